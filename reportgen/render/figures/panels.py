"""What stands inside a panel's frame: the grid, the limits, the series and the marks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from reportgen.figures.drawing import Box, Point, Text
from reportgen.figures.lettering import text_height, text_width, wrap
from reportgen.figures.pens import INK, WHITE, Pen
from reportgen.figures.plot import Limit, Panel, Series
from reportgen.render.figures.canvas import Canvas, circle, polygon, polyline
from reportgen.render.figures.placing import Occupancy, along, around, nearest_point
from reportgen.render.figures.scales import Scale, can_show
from reportgen.render.figures.series import MARKER_RADIUS, Look

_GRID, _MINOR_GRID, _FRAME = Pen("#d9dee3", 0.13), Pen("#eceff2", 0.1), Pen("#66727e", 0.2)
_LIMIT, _LEADER, _MARK = Pen("#9c3d1e", 0.25, (1.4, 0.7)), Pen(INK, 0.13), Pen(INK, 0.35)
_LABEL_SIZE = 2.4
_MARK_RADIUS = 0.95
_LEADER_FROM = 3.5  # a label further than this from its point is tied to it


@dataclass(frozen=True)
class Frame:
    box: Box
    x: Scale
    y: Scale

    def across(self, value: float) -> float:
        return self.box.left + self.x.fraction(value) * self.box.width

    def up(self, value: float) -> float:
        return self.box.bottom + self.y.fraction(value) * self.box.height

    def line_at(self, value: float, axis: str) -> tuple[Point, Point]:
        if axis == "x":
            return (self.across(value), self.box.bottom), (self.across(value), self.box.top)
        return (self.box.left, self.up(value)), (self.box.right, self.up(value))


def shown_points(panel: Panel, points: Sequence[Point]) -> list[Point]:
    return [(x, y) for x, y in points if can_show(panel.x, x) and can_show(panel.y, y)]


def shown_limits(panel: Panel) -> list[Limit]:
    return [limit for limit in panel.limits if can_show(panel.x if limit.axis == "x" else panel.y, limit.value)]


def draw_panel(canvas: Canvas, panel: Panel, frame: Frame, looks: Sequence[Look]) -> None:
    curves = [_curve(panel, series, frame) for series in panel.series]
    limits = [(limit, frame.line_at(limit.value, limit.axis)) for limit in shown_limits(panel)]
    marks = [
        (mark.label, (frame.across(x), frame.up(y)))
        for mark in panel.marks
        for x, y in shown_points(panel, [(mark.x, mark.y)])
    ]
    occupancy = Occupancy(frame.box)
    if limits or marks:
        _occupy(occupancy, curves, looks)
    for _, line in limits:
        occupancy.add_line(line)
    for _, point in marks:
        occupancy.add_spot(point, _MARK_RADIUS)
    labels, leaders = _place_labels(occupancy, limits, marks)

    _draw_grid(canvas, frame)
    canvas.draw([polygon(box.corners) for _, box, _ in labels], None, WHITE)  # hides the grid, and never the data
    canvas.draw([polygon(frame.box.corners)], _FRAME)
    canvas.draw([polyline(*line) for _, line in limits], _LIMIT)
    for curve, look in zip(curves, looks, strict=True):
        look.draw(canvas, curve)
    canvas.draw([polyline(*leader) for leader in leaders], _LEADER)
    canvas.draw([circle(point, _MARK_RADIUS) for _, point in marks], _MARK, WHITE)
    canvas.draw([circle(point, _MARK_RADIUS / 2.5) for _, point in marks], None, INK)
    for text, box, colour in labels:
        canvas.write(Text(text, box.centre, valign="center", size=_LABEL_SIZE), colour)


def _curve(panel: Panel, series: Series, frame: Frame) -> list[Point]:
    points = [(frame.across(x), frame.up(y)) for x, y in shown_points(panel, series.points)]
    if series.style != "steps":
        return points
    return points[:1] + [corner for (_, held), (x, y) in pairwise(points) for corner in ((x, held), (x, y))]


def _occupy(occupancy: Occupancy, curves: Sequence[Sequence[Point]], looks: Sequence[Look]) -> None:
    for curve, look in zip(curves, looks, strict=True):
        if look.dashes is not None:
            occupancy.add_line(curve)
        for point in curve if look.marker else ():
            occupancy.add_spot(point, MARKER_RADIUS)


def _place_labels(
    occupancy: Occupancy, limits: Sequence[tuple[Limit, tuple[Point, Point]]], marks: Sequence[tuple[str, Point]]
) -> tuple[list[tuple[str, Box, str]], list[tuple[Point, Point]]]:
    """Each label with its place and colour, and the leaders of those that had to stand off."""
    labels, leaders, frame = [], [], occupancy.frame

    def measured(label: str, share: float) -> tuple[str, float, float]:
        text = wrap(label, frame.width * share, _LABEL_SIZE, most_lines=3)
        return text, text_width(text, _LABEL_SIZE), text_height(text, _LABEL_SIZE)

    for label, point in marks:
        if label:
            text, width, height = measured(label, 0.42)
            box = occupancy.take(around(point, width, height))
            labels.append((text, box, INK))
            if math.dist(point, end := nearest_point(box, point)) > _LEADER_FROM:
                leaders.append((point, end))
                occupancy.add_line((point, end))
    for limit, ((x, y), _) in limits:
        if limit.label:
            upright = limit.axis == "x"
            text, width, height = measured(limit.label, 0.4 if upright else 0.9)
            box = occupancy.take(along(frame, x if upright else y, upright, width, height))
            labels.append((text, box, _LIMIT.colour))
            foot = (x, box.centre[1]) if upright else (box.centre[0], y)
            if math.dist(foot, end := nearest_point(box, foot)) > _LEADER_FROM:
                leaders.append((foot, end))
    return labels, leaders


def _draw_grid(canvas: Canvas, frame: Frame) -> None:
    ticks = [(axis, value, text) for axis, scale in (("x", frame.x), ("y", frame.y)) for value, text in scale.ticks]
    canvas.draw([polyline(*frame.line_at(value, axis)) for axis, value, text in ticks if not text], _MINOR_GRID)
    canvas.draw([polyline(*frame.line_at(value, axis)) for axis, value, text in ticks if text], _GRID)
