"""A plot on the canvas: its panels in a grid, each with margins measured from its own texts, and one legend."""

import math
from collections.abc import Sequence
from dataclasses import replace

from reportgen.figures.drawing import Box, Text
from reportgen.figures.lettering import LEADING, lines_of, shorten, text_height, text_width, wrap
from reportgen.figures.plot import Panel, Plot
from reportgen.language.texts import Language
from reportgen.render.figures.canvas import Canvas
from reportgen.render.figures.panels import Frame, draw_panel, shown_limits, shown_points
from reportgen.render.figures.scales import TICK_SIZE, Scale, make_scale
from reportgen.render.figures.series import choose_looks, draw_legend

_TITLE_SIZE, _AXIS_SIZE = 2.7, 2.6
_GAP, _EDGE, _GUTTER = 1.2, 0.3, 2.5
_USUAL_MARGIN = 14.0  # scales are chosen before the margins that depend on them are known
_LIMIT_LABEL = 3.6
_TICK_LINE = TICK_SIZE * LEADING
_TICK_COLOUR = "#3d4a57"


def lay_out_plot(plot: Plot, language: Language) -> Canvas:
    canvas = Canvas(plot.width, plot.height)
    legend, looks = choose_looks(plot)
    foot = draw_legend(canvas, legend)
    columns = max(1, min(plot.columns, len(plot.panels)))
    rows = max(1, math.ceil(len(plot.panels) / columns))
    width = (plot.width - _GUTTER * (columns - 1)) / columns
    height = (plot.height - foot - _GUTTER * (rows - 1)) / rows
    cells = [_Cell(panel, width, height, language) for panel in plot.panels]
    for index, cell in enumerate(cells):
        row, column = divmod(index, columns)
        # Frames line up along each row and each column.
        same_row, same_column = cells[row * columns : (row + 1) * columns], cells[column::columns]
        left, top = column * (width + _GUTTER), plot.height - row * (height + _GUTTER)
        box = Box(
            left + max(other.left_margin for other in same_column),
            top - height + max(other.bottom_margin for other in same_row),
            left + width - max(other.right_margin for other in same_column),
            top - max(other.top_margin for other in same_row),
        )
        frame = Frame(box, cell.x, cell.y)
        draw_panel(canvas, cell.panel, frame, looks[index])
        cell.write_texts(canvas, frame, left)
    return canvas


class _Cell:
    """A panel's scales and the texts around its frame."""

    def __init__(self, panel: Panel, width: float, height: float, language: Language) -> None:
        self.panel = panel
        across, up = _values(panel)
        up += _room_for_limits(panel, up, height - _USUAL_MARGIN)
        self.y_label = wrap(panel.y.label, height - _USUAL_MARGIN / 2, _AXIS_SIZE, most_lines=2)
        self.y = make_scale(panel.y, up, height - _USUAL_MARGIN, language, upright=True)
        if panel.y.names:
            lines = int((height - _USUAL_MARGIN) / len(panel.y.names) / _TICK_LINE)
            self.y = _renamed(
                self.y, [wrap(name, width / 4, TICK_SIZE, False, min(max(lines, 1), 3)) for name in panel.y.names]
            )
        widest = max((text_width(text, TICK_SIZE) for _, text in self.y.ticks), default=0)
        self.left_margin = _EDGE + text_height(self.y_label, _AXIS_SIZE) + widest + 2.5 * _GAP

        length = width - self.left_margin - 2 * _GAP
        self.x = make_scale(panel.x, across, length, language, upright=False, tight=_may_touch_frame(panel, across))
        self.turned = False
        if panel.x.names:
            self._fit_names(length / len(panel.x.names) - _GAP, height / 4)
        last, text = next((tick for tick in reversed(self.x.ticks) if tick[1]), (self.x.low, ""))
        overhang = 0 if self.turned else text_width(text, TICK_SIZE) / 2 - (1 - self.x.fraction(last)) * length * 0.8
        self.right_margin = _EDGE + max(_GAP, overhang)

        self.x_label = wrap(panel.x.label, length - 2 * _GAP, _AXIS_SIZE, most_lines=2)
        depth = text_width if self.turned else text_height
        self.tick_depth = max((depth(text, TICK_SIZE) for _, text in self.x.ticks), default=0) + 1.3 * _GAP
        self.bottom_margin = self.tick_depth + text_height(self.x_label, _AXIS_SIZE) + _GAP
        self.title = wrap(panel.title, length - 2 * _GAP, _TITLE_SIZE, bold=True, most_lines=2)
        self.top_margin = _EDGE + text_height(self.title, _TITLE_SIZE) + 1.3 * _GAP

    def _fit_names(self, slot: float, depth: float) -> None:
        """Category names stay level while each word fits its slot."""
        names = self.panel.x.names
        words = [word for name in names for line in lines_of(name) for word in line.split(" ")]
        self.turned = slot < 16 and any(text_width(word, TICK_SIZE) > slot for word in words)
        fitted = [
            shorten(name, depth, TICK_SIZE) if self.turned else wrap(name, slot, TICK_SIZE, False, 3) for name in names
        ]
        self.x = _renamed(self.x, fitted)

    def write_texts(self, canvas: Canvas, frame: Frame, left: float) -> None:
        box = frame.box
        for value, text in _legible(self.y, box.height, [text_height(text, TICK_SIZE) for _, text in self.y.ticks]):
            canvas.write(
                Text(text, (box.left - _GAP, frame.up(value)), (0, 0), "right", "center", TICK_SIZE), _TICK_COLOUR
            )
        breadth = text_height if self.turned else text_width
        for value, text in _legible(self.x, box.width, [breadth(text, TICK_SIZE) + 0.3 for _, text in self.x.ticks]):
            tick = Text(text, (frame.across(value), box.bottom - 1.3 * _GAP), valign="top", size=TICK_SIZE)
            canvas.write(
                replace(tick, align="right", valign="center", rotation=90) if self.turned else tick, _TICK_COLOUR
            )
        x, y = box.centre
        canvas.write(Text(self.x_label, (x, box.bottom - self.tick_depth - _GAP / 2), valign="top", size=_AXIS_SIZE))
        y = min(y, box.top + self.top_margin - _EDGE - text_width(self.y_label, _AXIS_SIZE) / 2)
        canvas.write(Text(self.y_label, (left + _EDGE, y), valign="top", size=_AXIS_SIZE, rotation=90))
        canvas.write(Text(self.title, (box.left, box.top + _GAP), align="left", size=_TITLE_SIZE, bold=True))


def _values(panel: Panel) -> tuple[list[float], list[float]]:
    """Everything that each axis must hold."""
    points = [point for series in panel.series for point in series.points] + [(mark.x, mark.y) for mark in panel.marks]
    shown, limits = shown_points(panel, points), shown_limits(panel)
    return (
        [x for x, _ in shown] + [limit.value for limit in limits if limit.axis == "x"],
        [y for _, y in shown] + [limit.value for limit in limits if limit.axis == "y"],
    )


def _may_touch_frame(panel: Panel, across: Sequence[float]) -> bool:
    """Plain lines may run from edge to edge, but a marker or an upright limit would be lost on the frame."""
    low, high = min(across, default=0), max(across, default=0)
    places = [mark.x for mark in panel.marks] + [limit.value for limit in panel.limits if limit.axis == "x"]
    clear = all(min(place - low, high - place) > (high - low) / 50 for place in places)
    return clear and all(series.style in ("line", "steps") for series in panel.series)


def _room_for_limits(panel: Panel, values: Sequence[float], length: float) -> list[float]:
    """Values just outside the labelled limits, so that a limit which bounds the data has its label clear of it."""
    limits = [limit.value for limit in shown_limits(panel) if limit.axis == "y" and limit.label]
    if not limits:
        return []
    share = _LIMIT_LABEL / max(length - 2 * _LIMIT_LABEL, 2 * _LIMIT_LABEL)
    if panel.y.logarithmic:
        factor = (max(values) / min(values)) ** share
        return [max(limits) * factor, min(limits) / factor]
    room = (max(values) - min(values)) * share
    below = min(limits) - room
    return [max(limits) + room, below if min(values) < 0 else max(0, below)]


def _renamed(scale: Scale, names: Sequence[str]) -> Scale:
    return replace(scale, ticks=tuple(enumerate(names)))


def _legible(scale: Scale, length: float, sizes: Sequence[float]) -> list[tuple[float, str]]:
    """The ticks whose texts do not run into the one before."""
    kept, free_from = [], -math.inf
    for (value, text), size in zip(scale.ticks, sizes, strict=True):
        centre = scale.fraction(value) * length
        if text and centre - size / 2 >= free_from:
            kept.append((value, text))
            free_from = centre + size / 2
    return kept
