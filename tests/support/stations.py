"""Pump stations for tests, and a short way to calculate any sheets."""

from io import BytesIO
from pathlib import Path

import pytest

from reportgen import InputError
from reportgen.sheets.registry import FORMS
from reportgen.study.as_json import to_dict
from reportgen.study.calculate import calculate
from reportgen.workbook.reader import read_study
from tests.support.workbooks import TITLE, book_of, plain_rows

SAMPLES = sorted((Path(__file__).parents[2] / "inputs").glob("[!~]*.xlsx"))
RISER, HEADER, MAIN = "Καταθλιπτικός αντλίας", "Συλλέκτης", "Κεντρικός καταθλιπτικός"


def fittings(**by_pipe):
    return [
        {"pipe": pipe, "name": f"Εξάρτημα {number}", "count": count, "k": k}
        for pipe, pairs in by_pipe.items()
        for number, (count, k) in enumerate(pairs, 1)
    ]


def loutraki(header_length=3.5, main=(434.4, 1750), bends=(4, 4), main_columns=None, **changes):
    """By default, the first rising-main sheet of the Loutraki sewage works (2022)."""
    return {
        "kind": "pump_station",
        "pump_flow": 550,
        "pumps_installed": 2,
        "suction_level": -2.65,
        "delivery_level": 27,
        "head_margin": 3,
        "outlet_pressure": 0.1,
        "pipes": [
            {"name": RISER, "carries": "pump", "inner_diameter": 195.2, "length": 3, "roughness": 0.05},
            {"name": HEADER, "inner_diameter": 273.6, "length": header_length, "roughness": 0.05},
            {"name": MAIN, "inner_diameter": main[0], "length": main[1], "roughness": 0.05, **(main_columns or {})},
        ],
        "fittings": fittings(
            **{
                RISER: [(1, 0.4), (1, 0.5), (1, 0.19), (1, 0.6), (1, 0.2), (1, 0.6)],
                HEADER: [(1, 0.4), (2, 0.4), (1, 0.2), (1, 0.6)],
                MAIN: [(bends[0], 0.4), (bends[1], 0.3), (1, 1.0)],
            }
        ),
    } | changes


# The filter feed station of the Lamia water reuse plant (2014).
LAMIA = {
    "kind": "pump_station",
    "pump_flow": 500,
    "pumps_installed": 3,
    "pumps_running": 2,
    "suction_level": 5.15,
    "delivery_level": 6.4,
    "viscosity": 1e-6,
    "service_years": 30,
    "other_cases": [{"name": "Μία αντλία", "pumps_running": 1, "pump_flow": 750}],
    "pipes": [
        {"name": "A1", "carries": "pump", "material": "AISI 304", "inner_diameter": 317.9, "length": 1.6},
        {"name": "A2", "material": "AISI 304", "inner_diameter": 400, "length": 3},
        {"name": "A3", "parallel": 2, "material": "HDPE", "nominal_diameter": 450, "sdr": 17, "length": 215},
    ],
    "fittings": fittings(A1=[(1, 1), (2, 0.75), (1, 0.2), (1, 1), (1, 0.3), (1, 1.3)], A2=[(1, 1.3)], A3=[(6, 0.75)]),
}
CURVE = [{"flow": q, "head": h} for q, h in ((0, 52), (150, 47.5), (300, 39), (400, 30.5), (480, 21))]
# Made up, to use the curve, the motor, suction and surge.
SELECTION = loutraki(
    main_columns={"wall_thickness": 29.7, "elastic_modulus": 900, "pressure_rating": 10},
    pump_flow=300,
    pumps_installed=3,
    pumps_running=2,
    pump_efficiency=72,
    motor_efficiency=93,
    pump_level=-3.2,
    npsh_required=5.5,
    stop_time=4,
    max_velocity=3,
    pump_curve=CURVE,
)


def study_of(sheets, **project):
    content = BytesIO()
    everything = {"project": {"title": TITLE, **project}, **sheets}
    book_of({name: plain_rows(inputs) for name, inputs in everything.items()}).save(content)
    return calculate(read_study(content.getvalue(), FORMS))


def json_of(inputs, **project):
    """The JSON of one sheet, with the study's warnings."""
    whole = to_dict(study_of({"S": inputs}, **project))
    return whole["sheets"][0] | {"warnings": whole["warnings"]}


def problems_of(sheets, **project):
    with pytest.raises(InputError) as caught:
        study_of(sheets, **{"language": "en", **project})
    return caught.value.problems


def failing(sheet):
    return {(check["id"], check["subject"]) for check in sheet["checks"] if not check["passed"]}
