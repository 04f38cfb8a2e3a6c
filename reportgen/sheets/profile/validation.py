"""Faults between the fields of a hydraulic profile."""

from collections.abc import Iterator

from reportgen.errors import Problem
from reportgen.language.letters import fold
from reportgen.language.texts import Message
from reportgen.sheets.piping.pipes import out_of_order, pipe_problems
from reportgen.sheets.profile.inputs import OUTLETS, WEIRS
from reportgen.sheets.profile.routes import NEEDS, OUTLET_COLUMNS, TAKES, feeding, routes, rows_of
from reportgen.workbook.inputs import Record, SheetInputs

_ABOVE_FLOOR = (
    "wall_level",
    "water_level",
    "crest_level",
    "max_level",
    "min_level",
    "bed_level",
    "inlet_crown",
    "overflow_crest",
)
_GOES_WITH = {"min_depth": "floor_level", "overflow_crest": "overflow_width", "overflow_width": "overflow_crest"}
_TABLE_OF = {"pipe": "pipes", "filter": "filter_layers"}


def validate(inputs: SheetInputs) -> Iterator[Problem]:
    units = inputs.rows("units")
    # While a mode is unreadable, nobody knows which units come last.
    routed = not any(row.given("mode") and not row.text("mode") for row in units)
    ends = {route[-1] for route in routes(inputs).values() if route}
    feeders = feeding(inputs)
    for at, row in enumerate(units):
        yield from _level_problems(row)
        if row.text("outlet") and (at in feeders or (not routed and at < len(units) - 1)):
            yield from _outlet_problems(row, inputs, may_end=at in ends or not routed)
    if routed and units:
        yield from _route_problems(inputs)
    yield from _repeated_names(inputs)
    yield from _stray_rows(inputs)
    yield from pipe_problems(inputs)


def _level_problems(row: Record) -> Iterator[Problem]:
    floor = row.optional("floor_level")
    for key in _ABOVE_FLOOR:
        if floor and (level := row.optional(key)) and (level < floor).value:
            yield row.problem(key, Message("profile.below_floor", unit=row.text("name"), level=level, floor=floor))
    yield from out_of_order(row, "min_level", "max_level")
    for key, other in _GOES_WITH.items():
        if row.given(key) and not row.given(other):
            yield row.problem(other, Message("profile.goes_with", unit=row.text("name"), label=row.fields[key].label))


def _outlet_problems(row: Record, inputs: SheetInputs, *, may_end: bool) -> Iterator[Problem]:
    """`may_end`: the unit is also the last one of some mode, where its `water_level` is its own."""
    outlet = row.text("outlet")
    about = {"unit": row.text("name"), "outlet": OUTLETS[outlet]}
    for key in NEEDS.get(outlet, ()):
        if not row.given(key):
            yield row.problem(key, Message("profile.outlet_needs", **about))
    for key in OUTLET_COLUMNS:
        value = row.optional(key)
        harmless = (key == "water_level" and may_end) or (key == "loss" and value and value.value == 0)
        if row.given(key) and key not in TAKES[outlet] and not harmless:
            users = [OUTLETS[other] for other, keys in TAKES.items() if key in keys]
            message = "profile.level_is_calculated" if key == "water_level" else "profile.outlet_ignores"
            yield row.problem(key, Message(message, users=users, **about))
    if outlet in WEIRS and not (row.given("crest_level") or row.given("water_level")):
        yield row.problem("crest_level", Message("profile.no_crest", **about))
    if outlet in WEIRS and row.given("crest_level") and row.given("water_level") and not may_end:
        yield row.problem("water_level", Message("profile.crest_and_level", **about))
    if coefficient := row.optional("coefficient"):
        if outlet in WEIRS and coefficient.value == 0:
            yield row.problem("coefficient", Message("profile.zero_coefficient"))
        if outlet == "orifice" and not 0 < coefficient.value <= 1:
            yield row.problem("coefficient", Message("profile.orifice_coefficient", found=coefficient))
    if table := _TABLE_OF.get(outlet):
        rows = inputs.rows(table)
        if all(other.text("unit") for other in rows) and not rows_of(row, rows):
            label = inputs.form.table_by_key[table].label
            yield row.problem("outlet", Message("profile.no_rows", table=label, **about))


def _route_problems(inputs: SheetInputs) -> Iterator[Problem]:
    units, found = inputs.rows("units"), routes(inputs)
    for mode in inputs.rows("modes"):
        if not found[mode.text("name")]:
            yield mode.problem("name", Message("profile.empty_mode", mode=mode.text("name")))
    for at in sorted({route[-1] for route in found.values() if route}):
        if not units[at].given("water_level"):
            modes = [name for name, route in found.items() if route[-1:] == [at]]
            key = "profile.last_needs_level" if len(modes) == len(found) else "profile.last_of_mode_needs_level"
            yield units[at].problem("water_level", Message(key, unit=units[at].text("name"), modes=modes))


def _repeated_names(inputs: SheetInputs) -> Iterator[Problem]:
    """The reader finds a name twice in one mode; this finds it in one mode and again in all of them."""
    units = inputs.rows("units")
    everywhere = {fold(row.text("name")): row for row in units if not row.given("mode") and row.text("name")}
    for row in units:
        if row.text("mode") and (other := everywhere.get(fold(row.text("name")))):
            yield row.problem("name", Message("profile.name_twice", unit=row.text("name"), cell=other.cell))


def _stray_rows(inputs: SheetInputs) -> Iterator[Problem]:
    for outlet, table in _TABLE_OF.items():
        users = {fold(unit.text("name")) for unit in inputs.rows("units") if unit.text("outlet") in (outlet, "")}
        for row in inputs.rows(table):
            if row.text("unit") and fold(row.text("unit")) not in users:
                yield row.problem("unit", Message("profile.stray_row", unit=row.text("unit"), outlet=OUTLETS[outlet]))
