import fluids
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.calc.quantity import Origin, ancestry
from reportgen.errors import InputError
from reportgen.study.as_json import to_dict
from tests.support.pits import HOUSE, SCHOOL, chapter_of, study_of

FEW = settings(derandomize=True, max_examples=15, deadline=None)


def sheet_of(inputs, **changes):
    return to_dict(study_of(inputs, **changes))["sheets"][0]


def failures(sheet):
    return {(check["id"], check["subject"]) for check in sheet["checks"] if not check["passed"]}


def warnings_of(inputs, **changes):
    return " ".join(map(str, study_of(inputs, "en", **changes).warnings))


def test_the_published_school():
    published = {
        "connection_sum": (15.5, 1e-6),
        "inflow": (0.00276, 1e-5),
        "required_pump_flow": (0.004133, 5e-6),
        "pump_flow": (15 / 3600, 1e-9),
        "velocity": (1.1, 0.05),
        "friction_loss": (0.27, 0.001),
        "local_loss": (0.405, 0.001),
        "pump_head": (7.0, 1e-6),
        "pit_area": (1.5875, 1e-4),
        "working_volume": (0.41, 0.005),
        "working_depth": (0.26, 0.005),
        "required_depth": (1.06, 0.005),
        "pit_volume": (1.98, 0.005),
    }
    sheet = sheet_of(SCHOOL)
    for key, (value, tolerance) in published.items():
        assert sheet["results"][key] == pytest.approx(value, abs=tolerance), key
    # The study prints 6.575 m, because it takes 1 bar as 10 m.
    assert sheet["results"]["required_head"] == pytest.approx(5 + 0.27 + 0.405 + 1e4 / 9810)
    assert failures(sheet) == set()


def test_a_house_whose_pit_and_drain_are_too_small():
    sheet = sheet_of(HOUSE)
    results = sheet["results"]
    expected = {"inflow": 0.0028, "pump_flow": 16 / 3600, "pump_head": 11, "working_volume": 0.5, "cooling_depth": 0.36}
    assert {key: results[key] for key in expected} == pytest.approx(expected)
    velocity = results["velocity"]
    factor = fluids.Colebrook(velocity * 0.0531 / 1.01e-6, 0.25 / 53.1)
    assert results["friction_loss"] == pytest.approx(factor * 22 / 0.0531 * velocity**2 / 19.62)
    assert [drain["flow"] for drain in results["drains"]] == pytest.approx([0.0025, 0.0047434], rel=1e-4)
    assert [drain["capacity"] for drain in results["drains"]] == pytest.approx([0.0030743, 0.0042006], rel=1e-4)
    assert failures(sheet) == {("pit_depth", ""), ("drain_capacity", "Β-Γ")}


@pytest.mark.parametrize(
    ("changes", "failure"),
    [
        ({"main_diameter": 100}, ("velocity_min", "")),
        ({"main_diameter": 40}, ("velocity_max", "")),
        ({"pump_flow": 14}, ("pump_flow", "")),
        ({"pit_depth": 1.05}, ("pit_depth", "")),
        (
            {"drains": [{"name": "Α", "connection_sum": 4, "inner_diameter": 150, "slope": 0.3}]},
            ("drain_velocity", "Α"),
        ),
    ],
)
def test_each_check_can_fail_alone(changes, failure):
    assert failures(sheet_of(SCHOOL, **changes)) == {failure}


def test_a_sum_of_coefficients_replaces_the_ratio():
    results = sheet_of(SCHOOL, local_loss_coefficient=4)["results"]
    assert results["local_loss"] == pytest.approx(4 * results["velocity"] ** 2 / 19.62)
    assert sheet_of(SCHOOL, local_loss_coefficient=0)["results"]["local_loss"] == 0
    assert "is not used" in warnings_of(SCHOOL, local_loss_coefficient=4, local_loss_ratio=2)


def test_a_fixture_with_no_count_sets_no_flow():
    fixtures = [{"name": "WC", "count": 0}, {"name": "Washbasin", "count": 1}]
    assert sheet_of(SCHOOL, fixtures=fixtures)["results"]["inflow"] == pytest.approx(0.0005)
    assert "cutter" not in warnings_of(SCHOOL, fixtures=fixtures)


def test_a_flow_that_is_already_whole_is_not_rounded_further():
    # 2.5 l/s · 2 = 18 m³/h
    results = sheet_of(SCHOOL, fixtures=[{"name": "WC", "count": 1}], run_pause_ratio=1)["results"]
    assert results["pump_flow"] * 3600 == pytest.approx(18)


def test_wc_waste_in_a_narrow_main_needs_a_cutter():
    assert "cutter" in warnings_of(SCHOOL)
    assert "cutter" not in warnings_of(SCHOOL, main_diameter=80)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"fixtures": [{"name": "Fountain", "count": 1}]}, "not in the catalogue"),
        ({"fixtures": [{"name": "WC", "count": 0}]}, "count of 0"),
        ({"inlet_depth": 1.3}, "below the floor"),
        ({"main_diameter": 0.0689}, "0.0689"),
        ({"min_velocity": 3}, "3.00"),
        ({"drains": [{"name": "A", "connection_sum": 4, "inner_diameter": 50, "slope": 1, "fill": 0.001}]}, "shallow"),
    ],
)
def test_nonsense_is_an_error_that_names_its_cell(changes, words):
    with pytest.raises(InputError) as raised:
        study_of(SCHOOL, "en", **changes)
    (problem,) = raised.value.problems
    assert words in problem.message
    assert problem.sheet == "ΦΑΛ" and problem.cell


def test_every_result_is_a_formula_of_the_inputs():
    chapter = chapter_of(HOUSE)
    behind = ancestry(chapter.calculation.quantities())
    assert Origin.FIXED not in {quantity.origin for quantity in behind}
    assert {entry.value for _, entry in chapter.inputs.walk() if hasattr(entry.value, "term")} <= behind


@FEW
@given(st.integers(1, 200), st.floats(0.5, 5), st.integers(1, 4), st.integers(4, 20), st.none() | st.floats(1, 200))
def test_no_inflow_starts_a_pump_more_often_than_allowed(basins, ratio, pumps, starts, pump_flow):
    results = sheet_of(
        SCHOOL,
        fixtures=[{"name": "Washbasin", "count": basins}],
        run_pause_ratio=ratio,
        pumps_installed=pumps,
        starts_per_hour=starts,
        pump_flow=pump_flow,
    )["results"]
    flow, volume = results["pump_flow"], results["working_volume"]
    inflows = [flow * share / 20 for share in range(1, 20)]
    most = max(3600 / (volume / inflow + volume / (flow - inflow)) for inflow in inflows)
    assert results["worst_starts_per_hour"] == pytest.approx(most)
    assert most / pumps <= starts * (1 + 1e-9)


@FEW
@given(st.integers(0, 40), st.integers(1, 40))
def test_more_fixtures_never_need_a_smaller_pump_or_pit(closets, more):
    before, after = (
        sheet_of(HOUSE, fixtures=[{"name": "WC", "count": count}])["results"] for count in (closets, closets + more)
    )
    assert all(after[key] >= before[key] for key in ("inflow", "pump_flow", "pump_head", "required_depth"))
    assert 0 <= after["pump_head"] - after["required_head"] < 0.5
