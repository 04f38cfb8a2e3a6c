"""Building drainage and its lift pit: fixtures, drains, pumps and volumes."""

from reportgen.sheets.drainage_pit.calculation import calculate
from reportgen.sheets.drainage_pit.figures import figures
from reportgen.sheets.drainage_pit.inputs import FORM
from reportgen.sheets.drainage_pit.terms import CRITERIA
from reportgen.sheets.drainage_pit.validation import validate
from reportgen.sheets.kind import Kind

KIND = Kind(FORM, CRITERIA, validate, calculate, figures)
