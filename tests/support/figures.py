"""Finds the labels of a plot or a drawing that a reader could not read."""

from itertools import combinations, pairwise

from reportgen.render.figures import lay_out
from reportgen.render.figures.canvas import Ink, Words

TOUCH = 0.05  # mm
FINEST_PEN = 0.15  # thinner lines are grids, hatches and leaders


def label_faults(figure, language="el"):
    """Labels that overlap or leave the figure, in words: `assert label_faults(figure) == []`."""
    canvas = lay_out(figure, language)
    labels = _labels(canvas)
    faults = [
        f"{text!r} leaves the frame"
        for text, corners in labels
        if not all(-TOUCH <= x <= canvas.width + TOUCH and -TOUCH <= y <= canvas.height + TOUCH for x, y in corners)
    ]
    return faults + [f"{a!r} overlaps {b!r}" for (a, one), (b, other) in combinations(labels, 2) if _meet(one, other)]


def crossed_labels(figure, language="el"):
    """Labels that a line runs through, grids, hatches and dimension lines apart."""
    canvas = lay_out(figure, language)
    segments = [
        segment
        for item in canvas.items
        if isinstance(item, Ink) and item.pen and item.pen.width > FINEST_PEN and 0 not in item.pen.dashes
        for path in item.paths
        for segment in pairwise(map(tuple, path.vertices.tolist()))
        if segment[0] != segment[1]
    ]
    return [text for text, corners in _labels(canvas) if any(_meet(corners, segment) for segment in segments)]


def texts_of(figure, language="el"):
    """Every line of text that the figure prints."""
    return [text for text, _ in _labels(lay_out(figure, language))]


def _labels(canvas):
    return [(item.lettering.text, item.lettering.corners) for item in canvas.items if isinstance(item, Words)]


def _meet(one, other):
    """Two convex shapes meet unless a line along one of their edges parts them."""
    for shape in (one, other):
        for (x0, y0), (x1, y1) in pairwise(shape[:3]):
            length = ((x1 - x0) ** 2 + (y1 - y0) ** 2) ** 0.5
            if not length:
                continue
            a, b = ([(x * (y0 - y1) + y * (x1 - x0)) / length for x, y in points] for points in (one, other))
            if max(a) <= min(b) + TOUCH or max(b) <= min(a) + TOUCH:
                return False
    return True
