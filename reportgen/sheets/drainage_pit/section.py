"""The pit's section, to scale. The top of the pit is level zero, and x runs from the inlet's wall.

Walls, pumps and pipes are symbols, so the layout is in millimetres on paper and only the pit itself is to scale.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from reportgen.calc.quantity import Quantity
from reportgen.figures.drawing import Area, Dimension, Drawing, Layer, LevelMark, Line, Point, Shape, Text
from reportgen.figures.lettering import spread, text_width, turned
from reportgen.figures.symbols import FIGURE_SIZE
from reportgen.language.numbers import format_number
from reportgen.language.texts import Language, say
from reportgen.sheets.drainage_pit import terms
from reportgen.sheets.drainage_pit.calculation import Drainage

_WIDTH, _ROOM_ACROSS, _ROOM_UP = 165.0, 66.0, 92.0
_LEFT_MARGIN, _RIGHT_MARGIN = 42.0, 57.0  # for the dimensions, and for the levels
_WALL, _EARTH, _INLET_BORE, _PIPE = 3.0, 5.0, 3.6, 0.7
_OUTSIDE = _WALL + _EARTH
_LABEL_PITCH = 3.9
_NARROWEST_PUMP = 9.0
_SCALES = (10, 15, 20, 25, 30, 40, 50, 75)


@dataclass(frozen=True)
class _Paper:
    """Turns millimetres on paper, from the pit's top left corner, into the drawing's metres."""

    per_metre: float

    def at(self, x: float, y: float) -> Point:
        return x / self.per_metre, y / self.per_metre

    def of(self, length: Quantity) -> float:
        return length.value * self.per_metre

    def through(self, *points: Point) -> tuple[Point, ...]:
        return tuple(self.at(*point) for point in points)

    def box(self, left: float, bottom: float, right: float, top: float) -> tuple[Point, ...]:
        return self.through((left, bottom), (right, bottom), (right, top), (left, top))

    def text(self, words: str, x: float, y: float, layer: Layer = "text") -> Text:
        return Text(words, self.at(x, y), (0, 0.3), "left", size=FIGURE_SIZE, layer=layer)


def draw_section(model: Drainage, language: Language) -> Drawing:
    pit = model.pit
    summit = max(0, model.levels.highest.value, pit.pump_height.value - pit.depth.value)
    needed = 1000 * max(pit.length.value / _ROOM_ACROSS, (summit + pit.depth.value) / _ROOM_UP)
    scale = next(step * 10**power for power in count() for step in _SCALES if step * 10**power >= needed)
    paper = _Paper(1000 / scale)
    length, floor = paper.of(pit.length), -paper.of(pit.depth)
    left = -_LEFT_MARGIN - (_WIDTH - _LEFT_MARGIN - _RIGHT_MARGIN - length) / 2
    # A very shallow pit still leaves its labels their room.
    header = max(summit * paper.per_metre + 9, floor + 7 * _LABEL_PITCH)
    bottom, top = floor - _OUTSIDE - 16, header + 9
    note = say(language, "drainage_pit.section.note", scale=scale, width=_named(pit.width, language))
    shapes = (
        *_structure(model, paper),
        *_water(model, paper),
        *_inlet(model, paper),
        *_pumps(model, paper, header, language),
        *_levels(model, paper, header - 2, language),
        *_dimensions(model, paper, language),
        Text(note, paper.at(left + _WIDTH / 2, bottom + 0.5), size=FIGURE_SIZE),
    )
    return Drawing(shapes, paper.at(left, bottom), paper.at(left + _WIDTH, top), _WIDTH, top - bottom, cad=True)


def _structure(model: Drainage, paper: _Paper) -> Iterator[Shape]:
    length, floor = paper.of(model.pit.length), paper.of(model.levels.floor)

    def trough(inner: float, outer: float) -> tuple[Point, ...]:
        outside = (-outer, 0), (-outer, floor - outer), (length + outer, floor - outer), (length + outer, 0)
        inside = (length + inner, 0), (length + inner, floor - inner), (-inner, floor - inner), (-inner, 0)
        return paper.through(*outside, *inside)

    yield Area("ground", trough(_WALL, _OUTSIDE), "earth", outline=False)
    yield Line("ground", paper.through((-_OUTSIDE, 0), (-_WALL, 0)))
    yield Line("ground", paper.through((length + _WALL, 0), (length + _OUTSIDE, 0)))
    yield Area("structure", trough(0, _WALL), "concrete")
    yield Area("equipment", paper.box(-_WALL / 2, 0, length + _WALL / 2, 0.8), "white")


def _water(model: Drainage, paper: _Paper) -> Iterator[Shape]:
    levels, length = model.levels, paper.of(model.pit.length)
    wet = paper.box(0, paper.of(levels.floor), length, min(0, paper.of(levels.start)))
    yield Area("water", wet, "water", outline=False)
    yield Line("structure", (paper.at(0, 0), wet[0], wet[1], paper.at(length, 0)))
    for level in (levels.stop, levels.start, levels.highest):
        ends = paper.through((0, paper.of(level)), (length, paper.of(level)))
        yield Line("water", ends, "solid" if level is levels.start else "dashed")


def _inlet(model: Drainage, paper: _Paper) -> Iterator[Shape]:
    invert = paper.of(model.levels.inlet)
    outer, crown = -_OUTSIDE - 1, invert + _INLET_BORE
    yield Area("pipe", paper.box(outer, invert, 1.5, crown), "white")
    yield Line("water", paper.through((outer + 1.5, (invert + crown) / 2), (0, (invert + crown) / 2)), arrow=True)
    yield Line("level", paper.through((1.5, invert), (paper.of(model.pit.length), invert)), "dotted")


def _pumps(model: Drainage, paper: _Paper, header: float, language: Language) -> Iterator[Shape]:
    pumps, length = model.pumps, paper.of(model.pit.length)
    floor, height = paper.of(model.levels.floor), paper.of(model.pit.pump_height)
    drawn = max(1, min(round(pumps.installed.value), int(length / _NARROWEST_PUMP)))
    slot = length * 0.88 / drawn
    width = min(0.55 * height, 0.55 * slot)
    bore = min(_PIPE, width / 8)
    centres = [length * 0.1 + slot * (index + 0.5) - 0.2 * width for index in range(drawn)]
    risers = [centre + 0.85 * width for centre in centres]
    outlet = length + _OUTSIDE + 6
    for centre, riser in zip(centres, risers, strict=True):
        branch = floor + 0.2 * height
        elbow = (centre, branch - bore), (riser + bore, branch - bore), (riser + bore, header)
        back = (riser - bore, header), (riser - bore, branch + bore), (centre, branch + bore)
        yield Area("pipe", paper.through(*elbow, *back), "white")
        yield from _check_valve(paper, riser, header - 4.5)
        # From the foot up: the stand, the volute, the motor and its cap.
        for half, low, high in ((0.35, 0, 0.1), (0.5, 0.1, 0.3), (0.3, 0.3, 0.92), (0.16, 0.92, 1)):
            part = paper.box(centre - half * width, floor + low * height, centre + half * width, floor + high * height)
            yield Area("equipment", part, "white")
    yield Area("pipe", paper.box(risers[0] - bore, header - bore, outlet, header + bore), "white")
    yield Line("water", paper.through((outlet + 1, header), (outlet + 8, header)), arrow=True)
    duty = say(language, "drainage_pit.section.duty", flow=pumps.pump_flow, head=pumps.pump_head)
    yield paper.text(
        f"{terms.RISING_MAIN.say(language)}, D = {pumps.diameter.say(language)}\n{duty}", length, header + 1.5
    )


def _check_valve(paper: _Paper, x: float, y: float) -> Iterator[Shape]:
    yield Area("equipment", paper.through((x, y), (x - 1.4, y - 1.6), (x + 1.4, y - 1.6)), "solid")
    yield Area("equipment", paper.through((x, y), (x - 1.4, y + 1.6), (x + 1.4, y + 1.6)), "white")


def _levels(model: Drainage, paper: _Paper, ceiling: float, language: Language) -> Iterator[Shape]:
    """Each level runs out to the right, where its label moves up or down if another is too near."""
    levels, length = model.levels, paper.of(model.pit.length)
    marked = [(0.0, say(language, "drainage_pit.section.top"), False)]
    for water, group in ((False, (levels.floor, levels.inlet)), (True, (levels.stop, levels.start, levels.highest))):
        marked += [(level.value, level.term.label.say(language), water) for level in group]
    marked.sort()
    heights = [level * paper.per_metre for level, _, _ in marked]
    shelves = spread(heights, _LABEL_PITCH, high=ceiling - _LABEL_PITCH / 2)
    start = length + _OUTSIDE
    for index, ((level, name, water), y, shelf) in enumerate(zip(marked, heights, shelves, strict=True)):
        crowded = index % 2 and min(abs(y - other) for other in heights[index - 1 : index + 2 : 2]) < 2
        yield Line("level", paper.through((length, y), (start + 6, y), (start + 8.5, shelf), (start + 48, shelf)))
        yield LevelMark("", (paper.at(start + (4.7 if crowded else 2.3), y)[0], level), water)
        yield paper.text(f"{format_number(level, 2, language, signed=True)} {name}", start + 9, shelf, "level")


def _dimensions(model: Drainage, paper: _Paper, language: Language) -> Iterator[Shape]:
    pit, levels = model.pit, model.levels
    zones = [
        (pit.cooling_depth, levels.floor.value, levels.stop.value),
        (pit.working_depth, levels.stop.value, levels.start.value),
        (pit.reserve_depth, levels.start.value, levels.highest.value),
    ]
    if pit.fits:
        zones += [(pit.spare_depth, levels.highest.value, levels.inlet.value), (pit.inlet_depth, levels.inlet.value, 0)]
    zones = [zone for zone in zones if (zone[0] > 0).value]
    wall, chain = paper.at(-_WALL, 0)[0], -_OUTSIDE - 4.5
    middles = [(low + high) / 2 * paper.per_metre for _, low, high in zones]
    places = spread(middles, _LABEL_PITCH, low=paper.of(levels.floor))
    for (size, low, high), middle, y in zip(zones, middles, places, strict=True):
        yield Dimension("", (wall, low), (wall, high), chain + _WALL)
        if abs(y - middle) > 0.5:
            yield Line("dimension", paper.through((chain, middle), (chain - 2, y)))
        yield from _with_subscript(size, language, paper.at(chain - 2.4, y), share=1)
    # The whole depth stands outside the chain's figures. Its extension lines stop short if one is in their way.
    outermost = chain - 23
    start = -_WALL if all(abs(y) > _LABEL_PITCH / 2 for y in places) else outermost + 4
    x = paper.at(start, 0)[0]
    yield Dimension("", (x, levels.floor.value), (x, 0), outermost - start)
    beside = paper.at(outermost - 2.8, paper.of(levels.floor) / 2)
    yield from _with_subscript(pit.depth, language, beside, share=0.5, rotation=90)
    under = levels.floor.value - _WALL / paper.per_metre
    yield Dimension(_named(pit.length, language), (0, under), (pit.length.value, under), -_EARTH - 5.5)


def _with_subscript(size: Quantity, language: Language, at: Point, share: float, rotation: float = 0) -> Iterator[Text]:
    """`H_N = 0,26` as the chapter prints it, with that share of its length before `at`."""
    letter, _, subscript = size.term.symbol.partition("_")
    pieces = (letter, FIGURE_SIZE, 0.0), (subscript, 1.8, -0.6), (f"\u00a0= {size.number(language)}", FIGURE_SIZE, 0.0)
    along = -share * sum(text_width(words, font) for words, font, _ in pieces)
    for words, font, drop in pieces:
        yield Text(words, at, turned((along, drop), rotation), "left", "center", font, rotation, layer="dimension")
        along += text_width(words, font)


def _named(size: Quantity, language: Language) -> str:
    return f"{size.term.symbol} = {size.number(language)}"
