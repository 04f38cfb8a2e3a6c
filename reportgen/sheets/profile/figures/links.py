"""What stands between two units: a wall with its weir or opening, a pipe, or a pump. Millimetres on paper."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from reportgen.figures.drawing import Area, Box, Circle, Line, Point, Shape, Text
from reportgen.figures.lettering import text_width
from reportgen.language.numbers import format_exact
from reportgen.language.texts import Language
from reportgen.sheets.piping.losses import Losses
from reportgen.sheets.profile.figures.bays import HALF_WALL, NAME_SIZE, SLAB, Bay
from reportgen.sheets.profile.figures.geometry import Elevation, clamp, easing, falling, pipe
from reportgen.sheets.profile.figures.tanks import highest_ground

_BROAD_CREST, _PLATE = 1.5, 2.2
_PUMP_RADIUS, _RISER_RADIUS, _OVER_WALL = 1.8, 0.5, 2.4
_SIPHON_DIP = 4.5


@dataclass
class Link:
    walls: list[Box] = field(default_factory=list)
    surface: list[Point] = field(default_factory=list)  # the end of the upstream water line, if it is not level
    water: list[Shape] = field(default_factory=list)  # painted under the walls
    fittings: list[Shape] = field(default_factory=list)  # painted over them


def end_wall(bay: Bay, x: float) -> list[Box]:
    return [_wall(x, bay.y.floor, bay.y.top)] if bay.shown == "whole" else []


def link_between(up: Bay, down: Bay, ground: Sequence[Point], elevation: Elevation, language: Language) -> Link:
    outlet, discharge = up.stage.unit.outlet_type, up.stage.discharge
    ends = end_wall(up, up.right) + end_wall(down, down.left)
    if discharge is None:
        return Link(ends, fittings=[*pump(up), *_rising_main(up, down)])
    if discharge.losses:
        return Link(ends, fittings=list(_pipeline(up, down, ground, discharge.losses, elevation, language)))
    if up.y.crest is not None:
        link = _weir(up, down, up.y.crest, sharp=outlet == "sharp_weir")
    elif outlet in ("orifice", "filter"):
        link = _opening(up, down)
    else:
        link = _passage(up, down, elevation)
    if down.y.sand_top is not None and outlet not in ("orifice", "filter") and up.y.crest is None:
        link.walls.append(_wall(up.right, down.y.floor, down.y.sand_top))
    if up.stage.unit.wall or down.stage.unit.wall:  # where the far wall steps or ends
        tops = (bay.y.top if bay.stage.unit.wall else up.y.water for bay in (up, down))
        link.water.append(Line("level", tuple((up.right, top) for top in tops)))
    return link


def pump(bay: Bay) -> Iterator[Shape]:
    if bay.shown != "whole":
        return
    x, y = _pump_centre(bay)
    yield Area("equipment", Box(x - 1.2, bay.y.floor, x + 1.2, y - _PUMP_RADIUS + 0.1).corners, "solid")
    yield Circle("equipment", (x, y), _PUMP_RADIUS)
    yield Area("equipment", ((x, y + 1.5), (x - 1.3, y - 0.75), (x + 1.3, y - 0.75)), "solid")


def last_pump(bay: Bay) -> Iterator[Shape]:
    """The pump of the last unit, which delivers to somewhere outside the drawing."""
    x, y = _pump_centre(bay)
    over = max(_over(bay), y + 2 * _PUMP_RADIUS)
    yield from pump(bay)
    yield from pipe([(x, y + _PUMP_RADIUS), (x, over), (bay.right, over)], _RISER_RADIUS)
    yield Line("pipe", ((bay.right, over), (bay.right + 3, over)), arrow=True)


def _wall(x: float, floor: float, top: float, half: float = HALF_WALL) -> Box:
    return Box(x - half, floor - SLAB, x + half, top)


def _weir(up: Bay, down: Bay, crest: float, *, sharp: bool) -> Link:
    x, floor = up.right, min(up.y.floor, down.y.floor)
    if not sharp:
        return _overfall(Link([_wall(x, floor, crest, _BROAD_CREST)]), up, down, (x + _BROAD_CREST, crest))
    foot = max(crest - _PLATE, min(crest, max(up.y.floor, down.y.floor)))
    plate = Area("equipment", ((x + 0.1, foot), (x + 0.1, crest), (x + 0.55, crest - 0.5), (x + 0.55, foot)), "solid")
    return _overfall(Link([_wall(x, floor, foot)], fittings=[plate]), up, down, (x + HALF_WALL, crest))


def _overfall(link: Link, up: Bay, down: Bay, brink: Point, surface: float | None = None) -> Link:
    """The water that passes `brink`: a nappe, or a dip of the surface if the tailwater stands above it."""
    x, (edge, sill), tail = up.right, brink, max(down.y.water, down.y.floor)
    head = (up.y.water if surface is None else surface) - sill
    end, start = x + down.inlet - 0.3, (x if surface is not None else x - 2.5, sill + head)
    if tail >= sill:
        upper, under = easing(start, (end, tail)), []
    else:
        reach = min(end - edge, 0.8 + 0.5 * head + 0.7 * (sill - tail) ** 0.5)
        over = edge, sill + 0.75 * head
        upper = [*falling(start, over), *falling(over, (edge + reach, tail))[1:]]
        under = falling(brink, (edge + reach - clamp(0.5 * head, 0.4, 0.55 * reach), tail))
    beyond = [point for point in upper if point[0] > x]
    before = [point for point in upper if point[0] <= x]
    joint = x, (before[-1][1] + beyond[0][1]) / 2
    link.surface = [*before, joint]
    below = [*reversed(under), (x - 0.2, sill)] if under else [(end, tail - 0.3), (x - 0.2, tail - 0.3)]
    link.water += [Area("water", ((x - 0.2, joint[1]), *beyond, *below), "water", outline=False)]
    link.water += [Line("water", (before[-1], joint, *beyond)), *([Line("level", tuple(under))] if under else [])]
    return link


def _opening(up: Bay, down: Bay) -> Link:
    x, floor, top = up.right, min(up.y.floor, down.y.floor), max(up.y.top, down.y.top)
    sill = max(up.y.floor, down.y.floor)
    if up.y.sand_bottom is None:
        height = clamp(0.25 * (down.y.water - sill), 0.8, 5)
        sill += 0.6 * height
    else:
        height = clamp(up.y.sand_bottom - sill - 0.8, 0.8, 5)
    link = Link([_wall(x, floor, sill), Box(x - HALF_WALL, sill + height, x + HALF_WALL, max(top, sill + height))])
    if height > 1.8 and sill + height < down.y.water:
        link.fittings.append(Line("water", ((x - 2.5, sill + height / 2), (x + 3.5, sill + height / 2)), arrow=True))
    return link


def _passage(up: Bay, down: Bay, elevation: Elevation) -> Link:
    x, sill, discharge = up.right, max(up.y.floor, down.y.floor), up.stage.discharge
    assert discharge
    link = Link([_wall(x, min(up.y.floor, down.y.floor), sill)])
    if discharge.end_depth and not up.stage.ungated_level:
        brink = up.y.floor + elevation.length(discharge.end_depth.value)
        start = min(up.mark_x + 1.5, x - 1), up.y.water
        if discharge.falls_freely:
            _overfall(link, up, down, (x + HALF_WALL, up.y.floor), brink)
        link.surface = (falling if discharge.falls_freely else easing)(start, (x, brink))
    elif up.y.water > max(down.y.water, sill) + 0.01:
        _overfall(link, up, down, (x + HALF_WALL, sill), up.y.water)
        if not up.stage.ungated_level:  # a screen stands for whatever causes the given loss
            top = max(up.y.top, up.y.water)
            link.fittings += [Line("equipment", ((x + side, sill), (x + side, top)), "dashed") for side in (-0.3, 0.3)]
    else:
        link.water.append(Line("dimension", ((x, sill), (x, max(sill, min(up.y.top, down.y.top)))), "chain"))
    return link


def _pump_centre(bay: Bay) -> Point:
    return bay.right - HALF_WALL - _PUMP_RADIUS - 1.0, bay.y.floor + _PUMP_RADIUS + 0.5


def _over(bay: Bay) -> float:
    return max(bay.y.top, bay.y.highest, bay.y.floor + 2 * _PUMP_RADIUS) + _OVER_WALL


def _rising_main(up: Bay, down: Bay) -> Iterator[Shape]:
    x, y = _pump_centre(up)
    leaves, arrives = _over(up), _over(down)
    if abs(leaves - arrives) < 4 * _OVER_WALL:
        leaves = arrives = max(leaves, arrives)
    middle, spout = (up.right + down.left) / 2, down.left + HALF_WALL + 1.6
    axis = [(x, y + _PUMP_RADIUS), (x, leaves)] if up.shown == "whole" else [(up.right, leaves)]
    axis += [(middle, leaves), (middle, arrives)]
    if down.shown == "whole":
        mouth = min(down.y.highest + 3.2, arrives - 1.2)
        yield from pipe([*axis, (spout, arrives), (spout, mouth)], _RISER_RADIUS)
        yield Line("water", ((spout, mouth), (spout, mouth - 2.8)), arrow=True)
    else:
        yield from pipe([*axis, (down.left, arrives)], _RISER_RADIUS)
        yield Line("pipe", ((down.left, arrives), (down.left + 3, arrives)), arrow=True)


def _pipeline(
    up: Bay, down: Bay, ground: Sequence[Point], losses: Losses, elevation: Elevation, language: Language
) -> Iterator[Shape]:
    radius = clamp(elevation.length(losses.pipes[0].pipe.diameter.value) / 2, 0.5, 1.4)
    start, end = (bay.y.floor + radius + clamp(0.2 * (bay.y.water - bay.y.floor) - radius, 0, 3) for bay in (up, down))
    left, right, run = up.right + 2.5, down.left - 2.5, down.left - up.right - 5
    if up.stage.unit.inlet_crown:
        start = start if up.y.crown is None or up.shown != "whole" else up.y.crown - radius
        dip = min(up.y.floor, down.y.floor) - _SIPHON_DIP
        between = [(left, start), (left + 0.25 * run, dip), (right - 0.25 * run, dip), (right, end)]
    else:
        between = [(left, start), (right, end)]
    yield from pipe([(up.right - HALF_WALL - 0.2, start), *between, (down.left + HALF_WALL + 0.2, end)], radius)
    if down.shown == "pipe":
        yield Line("pipe", ((down.left, end), (down.left + 3.3, end)), arrow=True)
    elif up.shown != "pipe":
        inlet = elevation.y((up.stage.ungated_level or up.stage.water_level).value)
        yield Line("energy", ((up.right + HALF_WALL, inlet), (down.left - HALF_WALL, down.y.water)), "chain")
    clear = (
        max(up.y.water, down.y.water, start + radius, end + radius, highest_ground(ground, up.right, down.left)) + 1.2
    )
    lines = [line for line in _particulars(up, losses, language) if text_width(line, NAME_SIZE) < run + 3]
    yield Text("\n".join(lines), ((up.right + down.left) / 2, clear), size=NAME_SIZE)


def _particulars(up: Bay, losses: Losses, language: Language) -> Iterator[str]:
    if len(losses.pipes) == 1:
        only = losses.pipes[0].pipe
        lines = round(up.stage.unit.parallel.value * only.parallel.value)
        count = f"{lines} × " if lines > 1 else ""
        yield f"{count}Ø{format_exact(round((only.nominal_diameter or only.diameter).shown), language)}"
    yield f"L = {format_exact(sum(flow.pipe.length.value for flow in losses.pipes), language)} m"
