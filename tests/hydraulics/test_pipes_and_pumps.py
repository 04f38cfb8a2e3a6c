import math

import fluids
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.interpolate import PchipInterpolator

from reportgen.calc.expression import Number
from reportgen.hydraulics import catalogues, pipes, water
from reportgen.hydraulics.pumps import cubic_between, pchip_slopes


@pytest.mark.parametrize("relative_roughness", [0, *np.logspace(-7, math.log10(0.05), 12)])
def test_friction_factors_equal_those_of_fluids_over_the_turbulent_range(relative_roughness):
    for reynolds in np.logspace(math.log10(2300), 8.5, 40):
        expected = fluids.friction.Clamond(reynolds, relative_roughness)
        assert pipes.friction_factor.fast(relative_roughness * 0.4, 0.4, reynolds) == pytest.approx(expected, rel=1e-10)


def test_laminar_friction():
    assert pipes.friction_factor.fast(1e-4, 0.1, 2299) == 64 / 2299


def test_water():
    assert water.viscosity.fast(20) == 1.01e-6
    assert water.viscosity.fast(12.5) == pytest.approx(1.225e-6)
    assert water.vapour_pressure.fast(20) == pytest.approx(2339, rel=0.005)  # steam tables


@given(st.lists(st.tuples(st.floats(0.005, 0.1), st.integers(0, 90)), min_size=3, max_size=8), st.floats(0, 1))
@settings(derandomize=True, deadline=None)
def test_pchip_equals_scipys(points, share):
    xs, ys = list(np.cumsum([step for step, _ in points])), [y for _, y in points]
    slopes = [slope.value for slope in pchip_slopes([Number(x) for x in xs], [Number(y) for y in ys])]
    for index in range(len(xs) - 1):
        x, span = xs[index] + share * (xs[index + 1] - xs[index]), slice(index, index + 2)
        assert cubic_between.fast(x, *xs[span], *ys[span], *slopes[span]) == pytest.approx(
            float(PchipInterpolator(xs, ys)(x)), abs=1e-9
        )


def test_polyethylene_bores_as_published():
    walls = catalogues.polyethylene_walls(17)
    assert [round(outer - 2 * walls[outer], 1) for outer in (450, 630)] == [396.6, 555.2]


@pytest.mark.parametrize(("sdr", "step"), list(zip(catalogues.SDRS, range(11, 4, -1), strict=True)))
def test_every_wall_follows_from_its_pipe_series(sdr, step):
    series = 10 ** (step / 10)  # S, of which the SDR is a rounded 2S + 1
    walls = catalogues.polyethylene_walls(sdr)
    hundredths = {outer: round(100 * outer / (2 * series + 1)) for outer in walls}
    raised = {32: 3.0} if sdr == 11 else {}  # as makers' tables have it
    assert walls == {outer: max(2, math.ceil(wall / 10) / 10) for outer, wall in hundredths.items()} | raised


@pytest.mark.parametrize("name", ["hdpe", "ΡΕ 100", "PE100 SDR 17", "Πολυαιθυλένιο", "PE, PN10"])
def test_polyethylene_by_any_name(name):
    assert catalogues.material(name) is catalogues.POLYETHYLENE
