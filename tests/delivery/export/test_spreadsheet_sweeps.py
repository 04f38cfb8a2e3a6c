"""Sweeps in the exported spreadsheet: the study's values, which say that they are not live."""

import pytest

from reportgen.delivery.export.spreadsheet import write_spreadsheet
from tests.support.office import convert
from tests.support.spreadsheets import Spreadsheet, edited, results_of, study_of, workbook_of

MAIN = {"name": "Main", "material": "HDPE", "inner_diameter": 150, "length": 300}
STATION = {"kind": "pump_station", "pump_flow": 80, "suction_level": 0, "delivery_level": 9, "pipes": [MAIN]}
MANY = {"pump_flow": "70; 80", "delivery_level": 8, "suction_level": 1, "temperature": 12, "pipes.Main.length": 250}
SWEEPS = [
    {"sweep": "=Bore", "parameter": "pipes.Main.inner_diameter", "values": "100; 150"},
    {"sweep": "Two materials", "parameter": "pipes.Main.material", "values": "HDPE; AISI 304"},
    *({"sweep": "Many", "parameter": key, "values": str(values)} for key, values in MANY.items()),
]
WORKBOOK = workbook_of(
    {"Source": STATION, "S": STATION | {"delivery_level": "@Source.delivery_level", "sweeps": SWEEPS}}, language="en"
)


@pytest.fixture(scope="module")
def content():
    return write_spreadsheet(study_of(WORKBOOK))


def table(content, name):
    """The sweep's mark, and its two variants as {head: value}."""
    rows = list(Spreadsheet(content, "en").book["S"].values)
    top = next(number for number, row in enumerate(rows) if row[0] == name)
    return rows[top][-1], [dict(zip(rows[top + 1], row, strict=True)) for row in rows[top + 3 : top + 5]]


def test_each_variant_has_the_results_of_set_and_its_verdict(content):
    mark, (narrow, usual) = table(content, "=Bore")
    assert mark == "Not recalculated"
    for row, bore in (narrow, 100), (usual, 150):
        expected = results_of(study_of(WORKBOOK, {"S.pipes.Main.inner_diameter": bore}))["S.cases.1.total_head"]
        assert list(row.values())[1] == bore
        assert [value for head, value in row.items() if str(head).startswith("Total head")] == [pytest.approx(expected)]
    assert "Acceptable" in usual.values() and not usual["REASON"]
    assert "Rejected" in narrow.values() and "2.83\u00a0m/s > 1.50\u00a0m/s" in narrow["REASON"]


def test_a_parameter_may_be_words(content):
    assert [list(row.values())[1] for row in table(content, "Two materials")[1]] == ["HDPE", "AISI 304"]


def test_a_parameter_that_finds_no_column_is_named_in_its_row(content):
    label, *numbers = list(table(content, "Many")[1][0].values())[:5]
    assert numbers == [70, 8, 1, 12]
    assert label.startswith("Variant 1") and label.endswith("250.00\u00a0m")


def test_an_edit_marks_them_stale_even_through_a_reference(content):
    edits = {"own": {"S.pump_flow": 90}, "taken": {"Source.delivery_level": 5}, "unrelated": {"Source.pump_flow": 90}}
    files = convert({f"{name}.xlsx": edited(content, each, "en") for name, each in edits.items()}, "xlsx")
    marks = [table(each, "=Bore")[0] for each in files.values()]
    assert marks == ["STALE: the inputs changed", "STALE: the inputs changed", "Not recalculated"]
