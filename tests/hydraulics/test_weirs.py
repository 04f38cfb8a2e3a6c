from itertools import pairwise

import pytest
from fluids.open_flow import Q_weir_rectangular_full_Kindsvater_Carter
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.hydraulics import weirs

quick = settings(derandomize=True, max_examples=100, deadline=None)
flows, widths, coefficients = st.floats(0.005, 10), st.floats(0.2, 20), st.floats(1.4, 2.2)


def test_a_sharp_crest_agrees_with_kindsvater_and_carter():
    flow = Q_weir_rectangular_full_Kindsvater_Carter(h1=0.3, h2=1.2, b=2)
    assert weirs.free_head.fast(flow, weirs.SHARP_CRESTED, 2) == pytest.approx(0.3, rel=0.01)


def test_a_broad_crest_passes_the_critical_flow():
    critical_depth = (0.5**2 / 9.81) ** (1 / 3)
    assert weirs.free_head.fast(0.5, weirs.BROAD_CRESTED, 1) == pytest.approx(1.5 * critical_depth, rel=0.003)


@quick
@given(flows, coefficients, widths, st.floats(0.001, 20))
def test_a_drowned_head_satisfies_villemonte(flow, coefficient, width, share):
    submergence = share * (flow / (coefficient * width)) ** (2 / 3)
    head = weirs.weir_head.fast(flow, coefficient, width, submergence)
    assert coefficient * width * head**1.5 * (1 - (submergence / head) ** 1.5) ** 0.385 == pytest.approx(flow, rel=1e-7)


@quick
@given(flows, coefficients, widths)
def test_a_drowned_weir_tends_to_the_free_one_as_the_tailwater_falls(flow, coefficient, width):
    free = (flow / (coefficient * width)) ** (2 / 3)
    heads = [weirs.weir_head.fast(flow, coefficient, width, free * 10.0**-power) for power in range(7)]
    assert all(higher > lower > free for higher, lower in pairwise(heads))
    assert heads[-1] == pytest.approx(free, rel=1e-9)
    assert weirs.weir_head.fast(flow, coefficient, width, 0) == pytest.approx(free, rel=1e-12)


def test_a_trickle_over_a_deeply_drowned_weir_stands_at_the_tailwater():
    assert weirs.weir_head.fast(1e-7, 1.84, 50, 8) == pytest.approx(8, abs=1e-12)


def test_an_orifice_follows_torricelli():
    assert weirs.orifice_loss.fast(0.62 * 0.5 * (2 * 9.81 * 0.2) ** 0.5, 0.62, 0.5) == pytest.approx(0.2)
