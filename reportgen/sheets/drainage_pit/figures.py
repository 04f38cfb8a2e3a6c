"""The pit's section, and its level and pumps over time."""

from functools import partial

from reportgen.figures.plot import Axis, Limit, Panel, Plot, Series
from reportgen.language.texts import Language, say
from reportgen.sheets.drainage_pit.calculation import Drainage
from reportgen.sheets.drainage_pit.section import draw_section
from reportgen.sheets.kind import Figure

_FEWEST_CYCLES = 4
_BAR = 0.28  # half the height of a running pump's bar, in rows


def figures(model: Drainage, language: Language) -> dict[str, Figure]:
    return {"section": draw_section(model, language), "cycle": _cycle(model, language)}


def _cycle(model: Drainage, language: Language) -> Plot:
    text = partial(say, language)
    levels, pause, run = model.levels, model.cycle.pause.shown, model.cycle.run.shown
    pumps = round(model.pumps.installed.value)
    runs = [(turn * (pause + run) + pause, (turn + 1) * (pause + run)) for turn in range(max(_FEWEST_CYCLES, pumps))]
    end = runs[-1][1] + pause / 2

    level = [(0.0, levels.stop.shown)]
    for start, stop in runs:
        level += [(start, levels.start.shown), (stop, levels.stop.shown)]
    level.append((end, (levels.stop.shown + levels.start.shown) / 2))
    limits = tuple(
        Limit(f"{each.term.label.say(language)} {each.say(language)}", each.shown)
        for each in (levels.start, levels.stop)
    )

    def trace(pump: int) -> Series:
        """High while the pump runs. The first pump is the top row."""
        row = pumps - 1 - pump
        switches = [point for on, off in runs[pump::pumps] for point in ((on, row + _BAR), (off, row - _BAR))]
        return Series("", ((0, row - _BAR), *switches, (end, row - _BAR)), "steps")

    time = Axis(text("drainage_pit.plot.time"), from_zero=True)
    names = tuple(text("drainage_pit.plot.pump", number=number) for number in range(pumps, 0, -1))
    panels = (
        Panel(time, Axis(text("drainage_pit.plot.level")), (Series("", tuple(level)),), limits),
        Panel(time, Axis("", names=names), tuple(map(trace, range(pumps))), title=text("drainage_pit.plot.running")),
    )
    return Plot(panels, height=max(100, 32 + 9 * pumps))
