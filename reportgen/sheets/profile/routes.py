"""Which rows belong together: the units of a mode, and the pipes and layers of a unit."""

from collections.abc import Sequence

from reportgen.language.letters import fold
from reportgen.workbook.inputs import Record, SheetInputs

# The columns that each outlet cannot do without, and those that it may also take.
NEEDS: dict[str, tuple[str, ...]] = {
    "sharp_weir": ("width",),
    "broad_weir": ("width",),
    "orifice": ("area",),
    "uv_bank": ("width", "floor_level", "coefficient"),
    "channel": ("width", "floor_level", "length"),
    "filter": ("area",),
    "pumped": ("water_level",),
}
_WEIR = ("width", "crest_level", "water_level", "coefficient")
TAKES: dict[str, tuple[str, ...]] = {
    "open": ("loss",),
    "loss": ("loss",),
    "pumped": ("water_level",),
    "sharp_weir": _WEIR,
    "broad_weir": _WEIR,
    "orifice": ("area", "coefficient"),
    "uv_bank": ("width", "coefficient"),
    "channel": ("width", "coefficient", "length", "manning_n"),
    "filter": ("area", "loss", "bed_level"),
    "pipe": ("inlet_crown",),
}
OUTLET_COLUMNS = tuple(dict.fromkeys(key for keys in TAKES.values() for key in keys))


def routes(inputs: SheetInputs) -> dict[str, list[int]]:
    """For each mode, the positions of its rows in `units`. With no table of modes there is one, with no name."""
    names = [row.text("name") for row in inputs.rows("modes")] or [""]
    units = inputs.rows("units")
    return {name: [at for at, row in enumerate(units) if row.text("mode") in ("", name)] for name in names}


def feeding(inputs: SheetInputs) -> set[int]:
    """The positions of the units that have a next one in some mode."""
    return {at for route in routes(inputs).values() for at in route[:-1]}


def rows_of(unit: Record, rows: Sequence[Record]) -> list[Record]:
    """The pipes or layers that name this unit. Units of one name in different modes share them."""
    name = fold(unit.text("name"))
    return [row for row in rows if fold(row.text("unit")) == name]
