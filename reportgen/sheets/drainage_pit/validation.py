"""Faults between the fields of a building's drainage."""

from collections.abc import Iterator

from reportgen.errors import Problem
from reportgen.hydraulics.fixtures import FIXTURES, fixture
from reportgen.language.texts import Message
from reportgen.sheets.piping.pipes import out_of_order
from reportgen.workbook.inputs import Record, SheetInputs


def validate(inputs: SheetInputs) -> Iterator[Problem]:
    yield from out_of_order(inputs, "min_velocity", "max_velocity")
    fixtures = inputs.rows("fixtures")
    for row in fixtures:
        if not row.given("connection_value") and row.text("name") and fixture(row.text("name")) is None:
            message = Message("drainage_pit.unknown", name=row.text("name"), known=[item.label for item in FIXTURES])
            yield row.problem("connection_value", message)
    sources = [inputs.optional("continuous_flow"), *(row.optional("count") for row in fixtures)]
    if fixtures and all(source and source.value == 0 for source in sources):
        yield fixtures[0].problem("count", Message("drainage_pit.no_inflow"))
    inlet, depth = inputs.optional("inlet_depth"), inputs.optional("pit_depth")
    if inlet and depth and (inlet > depth).value:
        yield inputs.problem("inlet_depth", Message("drainage_pit.inlet_below_floor", inlet=inlet, depth=depth))
    yield from _too_rough(inputs, "main_roughness", "main_diameter")
    for row in inputs.rows("drains"):
        yield from _too_rough(row, "roughness", "inner_diameter")


def _too_rough(record: Record, roughness_key: str, bore_key: str) -> Iterator[Problem]:
    roughness, bore = record.optional(roughness_key), record.optional(bore_key)
    if roughness and bore and roughness.value >= bore.value:
        # Beside a default roughness, the fault is a diameter typed in metres.
        key = roughness_key if record.given(roughness_key) else bore_key
        yield record.problem(key, Message("piping.rougher_than_bore", roughness=roughness, bore=bore))
