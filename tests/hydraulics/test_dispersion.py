import numpy as np
import pytest

from reportgen.hydraulics import dispersion


@pytest.mark.parametrize("duration", [1000, 10000])
def test_brookss_solution_is_that_of_the_diffusion_equation(duration):
    """A strip is spread by finite differences, with a diffusivity that follows its width by the four-thirds law."""
    width, cell = 70.0, 2.0
    across = np.arange(-400, 401) * cell
    concentration = (np.abs(across) < width / 2).astype(float)
    start, time = dispersion.eddy_diffusivity.fast(width), 0.0
    while time < duration:
        spread = np.sqrt(12 * np.sum(concentration * across**2) / np.sum(concentration))
        diffusivity = start * (spread / width) ** (4 / 3)
        step = min(0.2 * cell**2 / diffusivity, duration - time)
        concentration[1:-1] += diffusivity * step / cell**2 * np.diff(concentration, 2)
        time += step

    grown = dispersion.growth.fast(start, duration, width)
    assert dispersion.further_dilution.fast(grown) == pytest.approx(1 / concentration.max(), rel=0.003)
    assert dispersion.plume_width.fast(width, grown) == pytest.approx(spread, rel=0.003)
