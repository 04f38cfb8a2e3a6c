"""Faults between the fields of a pump station."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from reportgen.calc.calculation import Findings
from reportgen.calc.quantity import Quantity
from reportgen.errors import Problem
from reportgen.language.texts import Message
from reportgen.sheets.piping.pipes import has_wall, out_of_order, pipe_problems
from reportgen.workbook.inputs import Record, SheetInputs

_FEWEST_POINTS = {"pump_curve": 3, "motor_curve": 2}


def validate(inputs: SheetInputs) -> Iterator[Problem]:
    yield from pipe_problems(inputs)
    yield from out_of_order(inputs, "suction_level", "max_suction_level")
    yield from out_of_order(inputs, "floor_level", "suction_level")
    yield from out_of_order(inputs, "floor_level", "wall_level")
    yield from _curve_problems(inputs, "pump_curve", "flow")
    yield from _curve_problems(inputs, "motor_curve", "load")
    yield from _rising_heads(inputs.rows("pump_curve"))
    yield from _missing_efficiencies(inputs)
    if inputs.given("npsh_required") and not inputs.given("pump_level"):
        yield inputs.problem("npsh_required", Message("pump_station.needs", label=inputs.fields["pump_level"].label))
    if inputs.given("stop_time"):
        yield from _surge_problems(inputs.rows("pipes"))


def in_order(rows: Sequence[Record], key: str) -> list[tuple[Quantity, Record]]:
    """The rows whose `key` is known, with it, from the smallest up."""
    known = [(value, row) for row in rows if (value := row.optional(key))]
    return sorted(known, key=lambda pair: pair[0].value)


def assume_order(values: Sequence[Quantity], findings: Findings) -> None:
    """The spreadsheet cannot sort a curve's points again, so it warns if an edit passes one over another."""
    for first, second in pairwise(values):
        findings.assume(second > first, Message("pump_station.order_kept", first=first, second=second))


def _curve_problems(inputs: SheetInputs, table: str, key: str) -> Iterator[Problem]:
    rows = inputs.rows(table)
    if 0 < len(rows) < _FEWEST_POINTS[table]:
        label = inputs.form.table_by_key[table].label
        yield rows[0].problem(
            "", Message("pump_station.few_points", table=label, found=len(rows), wanted=_FEWEST_POINTS[table])
        )
    for (first, _), (second, row) in pairwise(in_order(rows, key)):
        if not (second > first).value:
            yield row.problem(key, Message("pump_station.point_twice", value=second))


def _rising_heads(rows: Sequence[Record]) -> Iterator[Problem]:
    for (_, before), (_, row) in pairwise(in_order(rows, "flow")):
        earlier, head = before.optional("head"), row.optional("head")
        if earlier and head and head.value >= earlier.value:
            yield row.problem("head", Message("pump_station.head_not_falling", head=head, earlier=earlier))


def _missing_efficiencies(inputs: SheetInputs) -> Iterator[Problem]:
    curve = inputs.rows("pump_curve")
    if any(row.given("efficiency") for row in curve):
        for row in curve:
            flow, efficiency = row.optional("flow"), row.optional("efficiency")
            if not row.given("efficiency"):
                yield row.problem("efficiency", Message("pump_station.efficiency_everywhere"))
            elif (
                flow
                and efficiency
                and flow.value > 0
                and efficiency.value == 0
                and row is not in_order(curve, "flow")[-1][1]
            ):
                yield row.problem("efficiency", Message("pump_station.zero_efficiency"))
    elif not inputs.given("pump_efficiency"):
        needs = Message("pump_station.needs", label=inputs.fields["pump_efficiency"].label)
        if inputs.given("motor_efficiency"):
            yield inputs.problem("motor_efficiency", needs)
        for row in inputs.rows("motor_curve")[:1]:
            yield row.problem("", needs)


def _surge_problems(pipes: Sequence[Record]) -> Iterator[Problem]:
    lengths = [length.value for row in pipes if (length := row.optional("length"))]
    if not pipes or len(lengths) < len(pipes):
        return
    longest = pipes[lengths.index(max(lengths))]
    message = Message("pump_station.surge_needs", pipe=longest.text("name"))
    if not has_wall(longest):
        yield longest.problem("wall_thickness", message)
    if not longest.given("elastic_modulus"):
        yield longest.problem("elastic_modulus", message)
