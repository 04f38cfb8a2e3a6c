"""Pump stations: losses, head, duty points, power, suction and surge."""

from reportgen.sheets.kind import Kind
from reportgen.sheets.pump_station.calculation import calculate
from reportgen.sheets.pump_station.figures import figures
from reportgen.sheets.pump_station.inputs import FORM
from reportgen.sheets.pump_station.terms import CRITERIA
from reportgen.sheets.pump_station.validation import validate

KIND = Kind(FORM, CRITERIA, validate, calculate, figures)
