"""Lift pits for tests."""

from io import BytesIO

from reportgen.sheets.registry import FORMS
from reportgen.study.calculate import calculate
from reportgen.workbook.reader import read_study
from tests.support.workbooks import book_of, plain_rows

# Pit ΦΑΛ-1 of a published school study.
SCHOOL = {
    "kind": "drainage_pit",
    "runoff_coefficient": 0.7,
    "main_diameter": 68.9,
    "main_length": 9,
    "friction_gradient": 0.03,
    "static_head": 5,
    "pit_length": 1.27,
    "pit_width": 1.25,
    "pit_depth": 1.25,
    "pump_height": 0.468,
    "cooling_depth": 0.35,
    "inlet_depth": 0.35,
    "fixtures": [
        {"name": "Λεκάνη", "count": 3},
        {"name": "Ουρητήριο", "count": 1},
        {"name": "Νιπτήρας", "count": 3},
        {"name": "Απορροή δαπέδου DN100", "count": 2},
        {"name": "Νεροχύτης", "count": 2},
    ],
}
# One fixture sets the flow, one pump sets the volume, and the pit and a drain are too small.
HOUSE = {
    "kind": "drainage_pit",
    "runoff_coefficient": 0.5,
    "continuous_flow": 0.3,
    "main_diameter": 53.1,
    "main_length": 22,
    "static_head": 3.4,
    "pit_length": 0.9,
    "pit_width": 0.9,
    "pit_depth": 1.2,
    "pump_height": 0.54,
    "inlet_depth": 0.45,
    "pumps_installed": 1,
    "fixtures": [{"name": "Λεκάνη", "count": 1}, {"name": "Νιπτήρας", "count": 2}],
    "drains": [
        {"name": "Α-Β", "connection_sum": 3.5, "largest_value": 2.5, "inner_diameter": 96, "slope": 1.5},
        {"name": "Β-Γ", "connection_sum": 90, "largest_value": 2.5, "inner_diameter": 96, "slope": 1, "fill": 0.7},
    ],
}


def study_of(inputs, language="el", **changes):
    """The study of one sheet, named «ΦΑΛ»."""
    sheets = {"project": {"title": "Δοκιμή", "language": language}, "ΦΑΛ": inputs | changes}
    content = BytesIO()
    book_of({name: plain_rows(rows) for name, rows in sheets.items()}).save(content)
    return calculate(read_study(content.getvalue(), FORMS))


def chapter_of(inputs, language="el", **changes):
    return study_of(inputs, language, **changes).chapters[0]
