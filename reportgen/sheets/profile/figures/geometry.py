"""Shapes in millimetres on paper, and their way back to a drawing whose y is the true level."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product

from reportgen.figures.drawing import Area, Box, Circle, Drawing, LevelMark, Line, Point, Shape, Text

_SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10)
_LARGEST_SCALE = 20
_CURVE_POINTS = 9


@dataclass(frozen=True)
class Elevation:
    """Levels on paper, at the scale 1:`scale`, with the level `datum` at the height `base`."""

    scale: float
    datum: float
    base: float

    @classmethod
    def fitting(cls, low: float, high: float, base: float, room: float) -> "Elevation":
        """The largest customary scale at which the levels fit in `room` above `base`."""
        needed = max(_LARGEST_SCALE, 1000 * (high - low) / room)
        decade = 10 ** math.floor(math.log10(needed))
        return cls(next(step * decade for step in _SCALES if step * decade >= needed), low, base)

    def y(self, level: float) -> float:
        return self.base + self.length(level - self.datum)

    def length(self, metres: float) -> float:
        return 1000 * metres / self.scale

    def level(self, y: float) -> float:
        return self.datum + (y - self.base) * self.scale / 1000

    def drawing(self, shapes: Iterable[Shape], width: float, height: float) -> Drawing:
        placed = tuple(map(self._placed, shapes))
        corners = self._world((0, 0)), self._world((width, height))
        return Drawing(placed, *corners, width, height, schematic=True)

    def _world(self, point: Point) -> Point:
        return point[0] * self.scale / 1000, self.level(point[1])

    def _placed(self, shape: Shape) -> Shape:
        if isinstance(shape, Line | Area):
            return replace(shape, points=tuple(map(self._world, shape.points)))
        if isinstance(shape, Circle):
            return replace(shape, centre=self._world(shape.centre))
        assert isinstance(shape, Text | LevelMark)
        return replace(shape, at=self._world(shape.at))


def concrete(boxes: Sequence[Box]) -> Iterator[Area]:
    """Walls and slabs as one casting, with no lines where they meet."""
    snapped = [Box(*(round(side, 3) for side in box)) for box in boxes]
    xs = sorted({x for box in snapped for x in (box.left, box.right)})
    ys = sorted({y for box in snapped for y in (box.bottom, box.top)})
    filled = {
        cell
        for box in snapped
        for cell in product(
            range(xs.index(box.left), xs.index(box.right)), range(ys.index(box.bottom), ys.index(box.top))
        )
    }
    # Each side that no other cell shares, directed anticlockwise.
    onward: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
    for i, j in sorted(filled):
        corners = (i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j)
        for (start, end), beyond in zip(
            pairwise(corners), ((i, j - 1), (i + 1, j), (i, j + 1), (i - 1, j)), strict=True
        ):
            if beyond not in filled:
                onward[start].append(end)
    for start in list(onward):
        loop, at = [], start
        while onward[at]:
            loop.append(at)
            at = onward[at].pop()
        around = zip([*loop[-1:], *loop[:-1]], loop, [*loop[1:], *loop[:1]], strict=True)
        if bends := [(xs[i], ys[j]) for (i0, j0), (i, j), (i1, j1) in around if i0 != i1 and j0 != j1]:
            yield Area("structure", tuple(bends), "concrete")


def pipe(axis: Sequence[Point], radius: float) -> Iterator[Shape]:
    """A pipe in section along its axis, full of water and open at both ends."""
    points = [axis[0], *(point for before, point in pairwise(axis) if point != before)]
    headings = [math.atan2(y1 - y0, x1 - x0) for (x0, y0), (x1, y1) in pairwise(points)]
    sides: tuple[list[Point], list[Point]] = [], []
    for (x, y), before, after in zip(points, [headings[0], *headings], [*headings, headings[-1]], strict=True):
        middle, mitre = (before + after) / 2, radius / math.cos((after - before) / 2)
        for side, sign in zip(sides, (1, -1), strict=True):
            side.append((x - sign * mitre * math.sin(middle), y + sign * mitre * math.cos(middle)))
    yield Area("pipe", (*sides[0], *reversed(sides[1])), "water", outline=False)
    yield from (Line("pipe", tuple(side)) for side in sides)


def falling(start: Point, end: Point) -> list[Point]:
    """A parabola that leaves `start` level."""
    return [(_between(start[0], end[0], t), _between(start[1], end[1], t * t)) for t in _steps()]


def easing(start: Point, end: Point) -> list[Point]:
    """A curve that is level at both ends."""
    return [(_between(start[0], end[0], t), _between(start[1], end[1], t * t * (3 - 2 * t))) for t in _steps()]


def clamp(value: float, low: float, high: float) -> float:
    return max(low, min(high, value))


def _steps() -> list[float]:
    return [index / (_CURVE_POINTS - 1) for index in range(_CURVE_POINTS)]


def _between(start: float, end: float, share: float) -> float:
    return start + (end - start) * share
