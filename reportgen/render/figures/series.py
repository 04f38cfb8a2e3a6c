"""How each series looks, and the legend that says so."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.path import Path

from reportgen.figures.drawing import Point, Text
from reportgen.figures.lettering import text_height, text_width, wrap
from reportgen.figures.pens import ACCENT, INK, WHITE, Pen
from reportgen.figures.plot import Marker, Plot, Series
from reportgen.render.figures.canvas import Canvas, circle, polygon, polyline

MARKER_RADIUS = 0.8
_COLOURS = (ACCENT, INK, "#a8611c", "#3f7f76", "#7a4a78", "#66727e", "#4a86bd")
_DASHES = ((), (2.4, 1.0), (3.6, 0.8, 0.5, 0.8), (0.5, 0.7), (1.2, 1.2), (3.0, 0.7, 0.5, 0.7, 0.5, 0.7))
_MARKERS: tuple[Marker, ...] = ("dot", "square", "triangle", "diamond", "cross", "ring", "plus")
_OUTLINES = {
    "square": ((-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)),
    "triangle": ((-1.1, -0.8), (1.1, -0.8), (0, 1.2)),
    "diamond": ((-1.2, 0), (0, -1.2), (1.2, 0), (0, 1.2)),
}
_STROKES = {"cross": ((1, 1), (1, -1)), "plus": ((1.3, 0), (0, 1.3))}
_LINE_WIDTH, _MARKER_WIDTH = 0.42, 0.28
_LEGEND_SIZE, _SAMPLE, _SAMPLE_GAP, _COLUMN_GAP, _ROW_GAP = 2.6, 9.0, 1.5, 5.0, 1.0


@dataclass(frozen=True)
class Look:
    colour: str
    dashes: tuple[float, ...] | None  # None for no line
    marker: Marker | None
    marker_spacing: float = 0  # markers nearer than this along a line are left out

    def draw(self, canvas: Canvas, points: Sequence[Point], marked: Sequence[Point] | None = None) -> None:
        if self.dashes is not None and len(points) > 1:
            canvas.draw([polyline(*points)], Pen(self.colour, _LINE_WIDTH, self.dashes))
        if marker := self.marker or ("dot" if len(points) == 1 else None):
            centres = _thinned(points, self.marker_spacing) if marked is None else marked
            fill = None if marker in _STROKES else self.colour if marker in ("dot", "diamond") else WHITE
            paths = [path for centre in centres for path in _marker(marker, centre)]
            canvas.draw(paths, Pen(self.colour, _MARKER_WIDTH), fill)


def choose_looks(plot: Plot) -> tuple[dict[str, Look], list[list[Look]]]:
    """The look of each label that has points, and of each series of each panel. A label looks the same throughout."""
    named: dict[str, Series] = {}
    for panel in plot.panels:
        named |= {series.label: series for series in panel.series if series.label and series.label not in named}
    by_label = dict(zip(named, _looks(list(named.values())), strict=True))
    by_panel = []
    for panel in plot.panels:
        unnamed = [series for series in panel.series if not series.label]
        before = list(named.values()) if len(unnamed) < len(panel.series) else []
        spare = iter(_looks([*before, *unnamed])[len(before) :])
        by_panel.append([by_label[series.label] if series.label else next(spare) for series in panel.series])
    used = {series.label for panel in plot.panels for series in panel.series if series.points}
    return {label: look for label, look in by_label.items() if label in used}, by_panel


def draw_legend(canvas: Canvas, looks: dict[str, Look]) -> float:
    """Draws it along the foot of the canvas, where it covers no data, and returns its height."""
    if not looks:
        return 0
    sample = _SAMPLE if any(look.dashes is not None for look in looks.values()) else 3.0
    around = sample + _SAMPLE_GAP + _COLUMN_GAP
    # Long names may take two lines only while that leaves the panels their room.
    room = canvas.width / (1 if len(looks) < 4 else 2 if len(looks) < 13 else 4) - around
    labels = [wrap(label, room, _LEGEND_SIZE, most_lines=2 if len(looks) < 7 else 1) for label in looks]
    for rows in range(1, len(labels) + 1):
        columns = math.ceil(len(labels) / rows)
        widths = [around + text_width("\n".join(labels[index::columns]), _LEGEND_SIZE) for index in range(columns)]
        if sum(widths) <= canvas.width + _COLUMN_GAP / 2:
            break
    pitch = max(text_height(label, _LEGEND_SIZE) for label in labels) + _ROW_GAP
    for index, (label, look) in enumerate(zip(labels, looks.values(), strict=True)):
        row, column = divmod(index, columns)
        x, y = (canvas.width - sum(widths) + _COLUMN_GAP) / 2 + sum(widths[:column]), (rows - row - 0.5) * pitch
        look.draw(canvas, [(x, y), (x + sample, y)], [(x + sample / 2, y)])
        canvas.write(Text(label, (x + sample + _SAMPLE_GAP, y), align="left", valign="center", size=_LEGEND_SIZE))
    return rows * pitch + _ROW_GAP


def _looks(all_series: Sequence[Series]) -> list[Look]:
    looks: list[Look] = []
    asked = {series.marker for series in all_series}
    free = [marker for marker in _MARKERS if marker not in asked] or _MARKERS
    lines = markers = 0
    for index, series in enumerate(all_series):
        dashes, marker, spacing = None, series.marker, 0.0
        if series.style != "markers":
            dashes, spacing = _DASHES[lines % len(_DASHES)], 2.8 if series.style == "line_and_markers" else 12.0
            lines += 1
        # Once the dashes run out, plain lines take markers too.
        if marker is None and (series.style in ("markers", "line_and_markers") or lines > len(_DASHES)):
            marker = free[markers % len(free)]
            markers += 1
        looks.append(Look(_COLOURS[index % len(_COLOURS)], dashes, marker, spacing))
    return looks


def _thinned(points: Sequence[Point], spacing: float) -> list[Point]:
    kept = list(points[:1])
    for point in points[1:]:
        if math.dist(point, kept[-1]) >= spacing:
            kept.append(point)
    return kept


def _marker(marker: Marker, centre: Point) -> list[Path]:
    def at(across: float, up: float) -> Point:
        return centre[0] + across * MARKER_RADIUS, centre[1] + up * MARKER_RADIUS

    if marker in _STROKES:
        return [polyline(at(-across, -up), at(across, up)) for across, up in _STROKES[marker]]
    if marker in _OUTLINES:
        return [polygon([at(*corner) for corner in _OUTLINES[marker]])]
    return [circle(centre, MARKER_RADIUS * (0.85 if marker == "dot" else 1))]
