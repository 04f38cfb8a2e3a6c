import math

import fluids
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.hydraulics import drains
from reportgen.hydraulics.fixtures import FIXTURES, fixture, is_water_closet

QUICK = settings(derandomize=True, max_examples=60, deadline=None)


@QUICK
@given(st.floats(0.04, 0.6), st.floats(0.05, 1))
def test_the_wetted_section_agrees_with_fluids(diameter, fill):
    angle = drains.wetted_angle.fast(fill)
    area = fluids.geometry.A_partial_circle(diameter, fill * diameter)
    assert drains.wetted_area.fast(diameter, angle) == pytest.approx(area)
    perimeter = fluids.geometry.SA_partial_cylindrical_body(1, diameter, fill * diameter)
    assert drains.wetted_perimeter.fast(diameter, angle) == pytest.approx(perimeter)


@QUICK
@given(st.floats(0.04, 0.6), st.floats(0.002, 0.2), st.floats(0, 0.002))
def test_at_the_uniform_velocity_friction_equals_the_slope(diameter, slope, roughness):
    velocity = drains.uniform_velocity.fast(diameter, slope, roughness, 1.01e-6)
    factor = fluids.Colebrook(velocity * diameter / 1.01e-6, roughness / diameter)
    assert factor / diameter * math.pow(velocity, 2) / (2 * 9.81) == pytest.approx(slope)


@pytest.mark.parametrize(
    ("name", "value", "size"),
    [
        ("ΝΕΡΟΧΥΤΗΣ", 1.0, 50),
        (" νιπτηρες ", 0.5, 40),
        ("Λεκάνη W.C.", 2.5, 100),
        ("toilet", 2.5, 100),
        ("ουρητήριο", 0.5, 50),
        ("Ντουζιέρα", 1.0, 50),
        ("ποδολουτήρας", 1.0, 50),
        ("Bath", 1.0, 50),
        ("πλυντήριο 6-12kg", 1.5, 70),
        ("Πλυντήριο πιάτων", 2.0, 100),
        ("απορροή στραγγισμού (δαπέδου) DN50", 1.0, 50),
        ("Απορροή στραγγισμού DN 75", 1.5, 75),
        ("Σιφώνι δαπέδου Φ100", 2.0, 100),
    ],
)
def test_catalogue(name, value, size):
    assert (fixture(name).value, fixture(name).nominal_diameter) == (value, size)


def test_each_offered_name_finds_its_own_fixture():
    assert all(fixture(name) is item for item in FIXTURES for name in (item.label.el, item.label.en))


@pytest.mark.parametrize("name", ["Απορροή δαπέδου", "Απορροή δαπέδου DN150", "Πλυντήριο 20 kg", "Λεκάνη ντους"])
def test_a_part_of_a_name_is_no_match(name):
    assert fixture(name) is None


def test_a_water_closet_is_known_under_other_names():
    assert [is_water_closet(name) for name in ("Λεκάνη ΑμεΑ", "Staff WC", "Νιπτήρας", "Ψύκτης")] == [
        True,
        True,
        False,
        False,
    ]
