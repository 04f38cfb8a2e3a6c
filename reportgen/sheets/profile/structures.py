"""The units as they are built, which is the same in every mode."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.calc.expression import Expr, choose
from reportgen.calc.quantity import Origin, Quantity, Term
from reportgen.hydraulics import weirs
from reportgen.sheets.piping.pipes import Pipe
from reportgen.sheets.profile import terms
from reportgen.sheets.profile.inputs import COEFFICIENT, WEIRS
from reportgen.sheets.profile.outlets import (
    Channel,
    CrestSetting,
    Filter,
    Layer,
    Orifice,
    Outlet,
    Passage,
    Pipework,
    Weir,
)
from reportgen.sheets.profile.routes import feeding, rows_of
from reportgen.workbook.inputs import Record, SheetInputs

_DEFAULT_COEFFICIENTS = {
    "sharp_weir": weirs.SHARP_CRESTED,
    "broad_weir": weirs.BROAD_CRESTED,
    "orifice": weirs.SHARP_EDGED_ORIFICE,
    "channel": 0.0,
}


@dataclass(frozen=True)
class Structure:
    name: str
    position: int  # of its row
    outlet_type: str
    parallel: Quantity
    floor: Quantity | None
    wall: Quantity | None
    ground: Quantity | None
    given_level: Quantity | None
    max_level: Quantity | None
    min_level: Quantity | None
    min_depth: Quantity | None
    bed_level: Quantity | None
    inlet_crown: Quantity | None
    overflow_crest: Quantity | None
    overflow_width: Quantity | None
    default_coefficient: Quantity | None
    outlet: Outlet | None  # none if it is pumped, or if no unit ever follows it


def shared(flow: Quantity, parallel: Quantity) -> Expr:
    return choose(parallel > 1, flow / parallel, flow)


def read_structures(inputs: SheetInputs, viscosity: Quantity | None, pipes: Mapping[str, Pipe]) -> list[Structure]:
    feeders = feeding(inputs)
    structures = []
    for position, row in enumerate(inputs.rows("units")):
        flows_on = position in feeders and row.text("outlet") != "pumped"
        default = _default_coefficient(row) if flows_on else None
        structure = Structure(
            name=row.text("name"),
            position=position,
            outlet_type=row.text("outlet"),
            parallel=row.number("parallel"),
            floor=row.optional("floor_level"),
            wall=row.optional("wall_level"),
            ground=row.optional("ground_level"),
            given_level=row.optional("water_level"),
            max_level=row.optional("max_level"),
            min_level=row.optional("min_level"),
            min_depth=row.optional("min_depth"),
            bed_level=row.optional("bed_level"),
            inlet_crown=row.optional("inlet_crown"),
            overflow_crest=row.optional("overflow_crest"),
            overflow_width=row.optional("overflow_width"),
            default_coefficient=default,
            outlet=_read_outlet(row, inputs, default, viscosity, pipes) if flows_on else None,
        )
        structures.append(structure)
    return structures


def _default_coefficient(row: Record) -> Quantity | None:
    """The column has no default of its own, since that depends on the outlet."""
    value = _DEFAULT_COEFFICIENTS.get(row.text("outlet"))
    return None if value is None or row.given("coefficient") else Quantity(COEFFICIENT.term, value, Origin.DEFAULT)


def _read_outlet(
    row: Record, inputs: SheetInputs, default: Quantity | None, viscosity: Quantity | None, pipes: Mapping[str, Pipe]
) -> Outlet:
    def coefficient(term: Term) -> Quantity:
        return term.of(default or row.number("coefficient"))

    outlet = row.text("outlet")
    if outlet in WEIRS:
        return _read_weir(row, coefficient(terms.WEIR_COEFFICIENT), inputs.number("flow"))
    if outlet == "orifice":
        return Orifice(row.number("area"), coefficient(terms.DISCHARGE_COEFFICIENT))
    if outlet in ("uv_bank", "channel"):
        friction = (row.number("length"), row.number("manning_n")) if outlet == "channel" else (None, None)
        return Channel(row.number("floor_level"), row.number("width"), coefficient(terms.LOSS_COEFFICIENT), *friction)
    if outlet in ("open", "loss"):
        return Passage(row.number("loss"))
    assert viscosity
    if outlet == "filter":
        layers = tuple(map(_read_layer, rows_of(row, inputs.rows("filter_layers"))))
        return Filter(row.number("area"), row.number("loss"), viscosity, layers)
    return Pipework(viscosity, tuple(pipes[each.text("name")] for each in rows_of(row, inputs.rows("pipes"))))


def _read_weir(row: Record, coefficient: Quantity, design_flow: Quantity) -> Weir:
    width = row.number("width")
    if crest := row.optional("crest_level"):
        return Weir(width, coefficient, None, crest)
    flow = terms.SETTING_FLOW.of(shared(design_flow, row.number("parallel")))
    head = terms.SETTING_HEAD.of(weirs.free_head(flow, coefficient, width))
    level = row.number("water_level")
    return Weir(width, coefficient, CrestSetting(level, flow, head), terms.CREST.of(level - head))


def _read_layer(row: Record) -> Layer:
    return Layer(*map(row.number, ("thickness", "grain_size", "porosity", "shape_factor", "constant")))
