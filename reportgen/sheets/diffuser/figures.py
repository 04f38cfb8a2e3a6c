"""The long section, and six quantities against the number of the port."""

from collections.abc import Sequence

from reportgen.figures.plot import Axis, Limit, Panel, Plot, Series
from reportgen.language.texts import Language, plain_symbol, say
from reportgen.sheets.diffuser.calculation import Diffuser
from reportgen.sheets.diffuser.long_section import draw_long_section
from reportgen.sheets.kind import Figure

_PLOTTED = ("pipe_flow", "flow", "exit_velocity", "pipe_velocity", "discharge_coefficient", "froude")
_HEIGHT, _LEGEND_HEIGHT = 168, 8


def figures(model: Diffuser, language: Language) -> dict[str, Figure]:
    return {"section": draw_long_section(model, language), "ports": _along_ports([("", model)], language)}


def sweep_figures(variants: Sequence[tuple[str, Diffuser]], language: Language) -> dict[str, Figure]:
    return {"ports": _along_ports(variants, language)}


def _along_ports(variants: Sequence[tuple[str, Diffuser]], language: Language) -> Plot:
    first = variants[0][1]
    ports_axis = Axis(say(language, "diffuser.plot.port"), whole=True)
    # A limit that is itself being varied has no one place.
    limits = tuple(
        Limit(f"{plain_symbol(limit.term.symbol)} = {limit.say(language)}", limit.shown)
        for index, limit in enumerate(first.velocity_limits)
        if all(model.velocity_limits[index].value == limit.value for _, model in variants)
    )

    def panel(name: str) -> Panel:
        term = getattr(first.ports[0], name).term
        unit = term.unit.label.say(language)
        series = tuple(
            Series(label, tuple((port.number, getattr(port, name).shown) for port in model.ports), "line_and_markers")
            for label, model in variants
        )
        axis = Axis(plain_symbol(term.symbol) + (f" [{unit}]" if unit else ""))
        return Panel(
            ports_axis, axis, series, limits if name == "pipe_velocity" else (), title=term.label.say(language)
        )

    return Plot(tuple(map(panel, _PLOTTED)), columns=2, height=_HEIGHT + (_LEGEND_HEIGHT if variants[0][0] else 0))
