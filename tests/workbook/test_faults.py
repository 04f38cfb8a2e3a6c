"""What is ambiguous or wrong gets a message with its cell and its cause, and never a default."""

from datetime import date

import pytest

from tests.support.cell_rows import FIELDS, FITTINGS, PIPES, PROJECT, STATION, only_problem, read, station_book
from tests.support.workbooks import book_of

ENGLISH = [*PROJECT, ["language", "en"]]
CASES = ["other_cases"], ["name", "pumps_running", "pump_flow"], ["Νύχτα", 1, 300]


def english(rows=STATION, **cells):
    return station_book(rows, ENGLISH, **cells)


@pytest.mark.parametrize(
    ("cells", "cell", "words"),
    [
        ({"B2": "πολύ"}, "B2", "“πολύ”, where a number"),
        ({"B2": None}, "B2", "a number in m³/h"),
        ({"B2": "-"}, "B2", "No value"),
        ({"B2": True}, "B2", "where a number"),
        ({"B2": "1,750"}, "B2", "1750 or 1.75"),
        ({"B2": date(2025, 5, 3)}, "B2", "date or a time (03/05/2025)"),
        ({"B2": "#REF!"}, "B2", "error #REF!"),
        ({"B2": "#NAME?"}, "B2", "apostrophe"),
        ({"B2": "=500+50"}, "B2", "Open the file in Excel and save it"),
        ({"B2": "@flow"}, "B2", "@SHEET.PATH"),
        ({"B2": "150 l/s"}, "B2", "Two different units"),
        ({"C2": "kPa"}, "C2", "measures something else"),
        ({"C2": "m3/hh"}, "C2", "Unknown unit"),
        ({"C5": 4}, "C5", "Unknown unit"),
        ({"B10": 0}, "B10", "greater than 0"),
        ({"B10": -200}, "B10", "greater than 0"),
        ({"C15": 1.5}, "C15", "whole number"),
        ({"C9": "Μήκος [kW]"}, "C9", "measures something else"),
        ({"C10": None}, "C10", "No value"),
        ({"E10": "sucton"}, "E10", "Did you mean “suction”"),
        ({"A15": "Συλέκτης"}, "A15", "Did you mean “Συλλέκτης”"),
        ({"B15": date(2025, 1, 2)}, "B15", "where text is wanted"),
        ({"B1": "pump_staton"}, "B1", "Did you mean “pump_station”"),
        ({"B1": None}, "A1", "kind is blank"),
        ({"A1": "knid"}, "A1", "Did you mean “kind”"),
        ({"A5": "head_margn"}, "A5", "Did you mean “head_margin”"),
        ({"A5": None}, "B5", "no label"),
        ({"A5": "head_margin: 3", "B5": None}, "A5", "both a label and a value"),
        ({"B5": None, "C5": "%", "D5": 3}, "D5", "move it to B5"),
        ({"F3": "temperature", "G3": 15}, "F3", "beside another field"),
        ({"A7": "Pump flow", "B7": 600}, "B7", "twice: here and in B2"),
        ({"A8": "Αγογοί"}, "A8", "Did you mean “Αγωγοί”"),
        ({"A13": "fitings"}, "A13", "Did you mean “fittings”"),
        ({"A13": "Τοπικές απώλειες"}, "A13", "Did you mean “Fittings”"),
        ({"A13": None}, "A14", "only the table's name"),
        ({"E9": "sied"}, "E9", "Did you mean “side”"),
        ({"E9": None}, "E10", "no heading"),
        ({"F9": "length", "F10": 4}, "F9", "twice: here and in C9"),
        ({"A12": "Συλλέκτης ", "B12": 200, "C12": 1}, "A12", "same name “Συλλέκτης”: this one and A10"),
    ],
)
def test_one_fault_gives_one_message(cells, cell, words):
    problem = only_problem(english(**cells))
    assert (problem.sheet, problem.cell) == ("ΑΣ", cell)
    assert words in problem.message


@pytest.mark.parametrize(
    ("rows", "cell", "words"),
    [
        ([["temperatur", 15], *STATION], "A1", "Did you mean “temperature”"),
        ([["temperature: 15"], *STATION], "A1", "both a label and a value"),
        ([["Ζέστη", 15], *STATION], "A1", "Unknown field"),
        ([*STATION, ["temperature", 15, "°C"]], "A18", "Move it above the first table"),
        ([*STATION, *CASES, ["voltage", 230, 1]], "A21", "Move it above the first table"),
        ([*STATION, *PIPES], "A18", "twice: here and in A8"),
        ([*FIELDS, *PIPES, FITTINGS[0], *FITTINGS[2:]], "A11", "header row is missing"),
        ([*FIELDS, PIPES[0], *(row[:2] for row in PIPES[1:])], "A7", "required column"),
        ([*FIELDS, *PIPES[:2]], "A7", "at least one row"),
        ([FIELDS[0], *STATION[2:]], "", "required field is missing"),
    ],
)
def test_faults_of_layout(rows, cell, words):
    problem = only_problem(english(rows))
    assert problem.cell == cell
    assert words in problem.message


def test_a_table_with_no_name_is_reported():
    assert "“Pipes”, is missing above" in only_problem(english(A8=None)).message


def test_a_number_merged_across_two_columns_is_refused():
    book = english()
    book["ΑΣ"].merge_cells("C10:D10")
    assert "merged" in only_problem(book).message


def test_every_fault_is_listed_in_the_language_of_the_study():
    problems = read(station_book(B2="1.750", B10=0, A17="Άλλος")).problems
    assert [problem.cell for problem in problems] == ["B2", "B10", "A17"]
    assert str(problems[0]).startswith(
        "ΑΣ!B2 (Παροχή αντλίας): Το κείμενο «1.750» διαβάζεται με δύο τρόπους: 1750 ή 1,75"
    )


def test_a_date_that_lost_its_format():
    assert "format to Date" in only_problem(station_book(project=[*ENGLISH, ["date", 45750]])).message


def test_a_workbook_with_no_calculation():
    assert "no calculation" in only_problem(book_of({"project": ENGLISH, "notes": [["a", 1]]})).message


def test_a_workbook_with_no_project():
    assert "Λείπει το φύλλο «Έργο»" in only_problem(book_of({"ΑΣ": STATION})).message


def test_sheets_whose_names_no_path_tells_apart():
    assert only_problem(book_of({"project": PROJECT, "ΑΣ 1": STATION, "ΑΣ1": STATION})).sheet == "ΑΣ1"


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"B10": 0.4}, "Did you mean 0.4\u00a0m, which is 400\u00a0mm?"),
        ({"A7": "pump_efficiency", "B7": 0.75}, "Did you mean 75\u00a0%?"),
    ],
)
def test_an_unlikely_value_is_used_with_a_warning(cells, words):
    inputs = read(english(**cells))
    assert inputs.problems == ()
    assert [warning.message.endswith(words) for warning in inputs.warnings] == [True]


def test_only_hidden_cells_that_are_used_give_a_warning():
    book = english()
    for row in (5, 7, 11):
        book["ΑΣ"].row_dimensions[row].hidden = True
    book.create_sheet("Πρόχειρο").sheet_state = "hidden"
    assert [warning.cell for warning in read(book).warnings] == ["B5", "A11"]
