import pytest
from fluids.packed_bed import Carman

from reportgen.hydraulics.filters import clean_bed_loss


def test_a_slow_bed_of_spheres_agrees_with_carman():
    pressure = Carman(dp=0.0006, voidage=0.45, vs=1e-4, rho=1000, mu=1e-3, L=0.4)
    assert clean_bed_loss.fast(5, 1e-6, 6, 0.45, 0.4, 0.0006, 1e-4) == pytest.approx(pressure / 9810, rel=0.005)
