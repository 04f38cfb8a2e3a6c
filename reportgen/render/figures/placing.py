"""Finding free places for the labels inside a panel."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from reportgen.figures.drawing import Box, Point

Candidate = tuple[Box, float]  # a place, and how much less it is liked than the best one

_CELL = 0.5  # mm
_EDGE, _CLEARANCE = 0.6, 0.4
_LINE_COST, _LABEL_COST, _OUTSIDE_COST = 12.0, 1000.0, 1e8  # for each cell that is covered; for leaving the frame
_DIRECTIONS = ((1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0))
_DISTANCES = (1.3, 2.2, 4.0, 6.5, 10.0, 14.0, 19.0, 25.0)


class Occupancy:
    """A map of the panel that says how much it would cost to cover each spot."""

    def __init__(self, frame: Box) -> None:
        self.frame = frame
        self._costs = np.zeros((int(frame.width / _CELL) + 1, int(frame.height / _CELL) + 1))

    def add_line(self, points: Sequence[Point]) -> None:
        for (x0, y0), (x1, y1) in pairwise(points):
            steps = int(math.hypot(x1 - x0, y1 - y0) / _CELL) + 1
            for step in range(steps + 1):
                self._costs[self._cell(x0 + (x1 - x0) * step / steps, y0 + (y1 - y0) * step / steps)] += _LINE_COST

    def add_spot(self, centre: Point, radius: float) -> None:
        x, y = centre
        self._costs[self._cells(Box(x - radius, y - radius, x + radius, y + radius))] += 2 * _LINE_COST

    def take(self, candidates: Iterable[Candidate]) -> Box:
        """The cheapest of the places, which is then kept clear of later labels."""
        box, _ = min(candidates, key=lambda candidate: candidate[1] + self._cost(candidate[0]))
        self._costs[self._cells(box)] += _LABEL_COST
        return box

    def _cost(self, box: Box) -> float:
        frame = self.frame
        margin = min(box.left - frame.left, box.bottom - frame.bottom, frame.right - box.right, frame.top - box.top)
        padded = Box(box.left - _CLEARANCE, box.bottom, box.right + _CLEARANCE, box.top)
        return float(self._costs[self._cells(padded)].sum()) + _OUTSIDE_COST * max(0, _EDGE - margin)

    def _cell(self, x: float, y: float) -> tuple[int, int]:
        columns, rows = self._costs.shape
        column, row = int((x - self.frame.left) / _CELL), int((y - self.frame.bottom) / _CELL)
        return min(max(column, 0), columns - 1), min(max(row, 0), rows - 1)

    def _cells(self, box: Box) -> tuple[slice, slice]:
        (left, bottom), (right, top) = self._cell(box.left, box.bottom), self._cell(box.right, box.top)
        return slice(left, right + 1), slice(bottom, top + 1)


def around(point: Point, width: float, height: float) -> Iterator[Candidate]:
    """Places beside a point, the near ones first."""
    for distance in _DISTANCES:
        for rank, (across, up) in enumerate(_DIRECTIONS):
            gap = distance if across and up else distance + 0.5
            x, y = point[0] + across * (gap + width / 2), point[1] + up * (gap + height / 2)
            yield _centred(x, y, width, height), 1.5 * distance + 0.2 * rank


def along(frame: Box, position: float, upright: bool, width: float, height: float) -> Iterator[Candidate]:
    """Places on either side of a line across the frame, those at its right or upper end first."""
    start, end = (frame.top, frame.bottom) if upright else (frame.right, frame.left)
    length, depth = (height, width) if upright else (width, height)
    slack = start - end - length - 2.4
    for step in range(13):
        centre = start - 1.2 - length / 2 - slack * step / 12
        for gap in (1.0 if upright else 0.6, 2.0, 4.0, 7.5):
            for side in (1, -1):
                beside = position + side * (gap + depth / 2)
                x, y = (beside, centre) if upright else (centre, beside)
                yield _centred(x, y, width, height), 0.3 * min(step, 13 - step) + (side < 0) + 20 * gap


def nearest_point(box: Box, point: Point) -> Point:
    return min(max(point[0], box.left), box.right), min(max(point[1], box.bottom), box.top)


def _centred(x: float, y: float, width: float, height: float) -> Box:
    return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
