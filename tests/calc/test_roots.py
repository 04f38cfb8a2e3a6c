import math
import random

import pytest
from scipy.optimize import brentq

from reportgen.calc.roots import find_root

SHAPES = {
    "power": lambda x, root, k: x**k - root**k,
    "logarithm": lambda x, root, k: k * math.log(x / root),
    "steep": lambda x, root, k: math.tanh(100 * k * (x / root - 1)),
    "flat": lambda x, root, k: -k * (x / root - 1) ** 5,
    "kinked": lambda x, root, k: (x - root) * (1 if x < root else 1000 * k),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_it_agrees_with_scipy(shape):
    pick, function = random.Random(shape), SHAPES[shape]
    for _ in range(300):
        root, k = 10 ** pick.uniform(-2, 6), pick.uniform(0.2, 5)
        bounds = root / 10 ** pick.uniform(0.001, 4), root * 10 ** pick.uniform(0.001, 4)
        expected = brentq(function, *bounds, (root, k), xtol=1e-15, rtol=1e-13, maxiter=1000)
        assert find_root(function, *pick.sample(bounds, 2), root, k) == pytest.approx(expected, rel=1e-12)


def test_a_root_on_a_bound_is_found():
    assert (find_root(math.sin, 0, 1), find_root(math.sin, -1, 0)) == (0, 0)


@pytest.mark.parametrize(
    ("function", "low", "high"),
    [
        (math.cos, -1, 1),
        (math.atan, math.nan, 1),
        (math.atan, -1, math.inf),
        (lambda x: math.nan if abs(x) < 0.5 else x, -1, 2),
    ],
)
def test_no_answer_is_nan(function, low, high):
    assert math.isnan(find_root(function, low, high))
