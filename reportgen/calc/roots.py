"""The one root finder: bracketed, bounded in steps, and never a guess.

It is Chandrupatla's method: inverse quadratic interpolation where the last three points make that safe, and else
bisection. SciPy's `brentq` would do as well, but importing it takes longer than calculating a whole study.
"""

import math
from collections.abc import Callable

_MOST_STEPS = 200
_RELATIVE, _ABSOLUTE = 5e-14, 5e-16


def find_root(function: Callable[..., float], low: float, high: float, *arguments: float) -> float:
    """Where `function(x, *arguments)` is zero between the bounds, to 13 digits; NaN if it has no such place."""
    # The root lies between a, which is the newest point, and b. The point that was dropped last is c.
    a, b, at_a, at_b = low, high, function(low, *arguments), function(high, *arguments)
    if at_a == 0 or at_b == 0:
        return float(a if at_a == 0 else b)
    if not (at_a < 0 < at_b or at_b < 0 < at_a):
        return math.nan
    share = 0.5
    for _ in range(_MOST_STEPS):
        x = a + share * (b - a)
        at_x = function(x, *arguments)
        if at_x == 0 or math.isnan(at_x):
            return x if at_x == 0 else math.nan
        if (at_x < 0) == (at_a < 0):
            c, at_c = a, at_a
        else:
            c, at_c, b, at_b = b, at_b, a, at_a
        a, at_a = x, at_x
        best = a if abs(at_a) < abs(at_b) else b
        tolerance = _RELATIVE * abs(best) + _ABSOLUTE
        if abs(b - a) <= 2 * tolerance:
            return float(best)
        along, up = (a - b) / (c - b), (at_a - at_b) / (at_c - at_b)
        share = 0.5
        if up * up < along and (1 - up) * (1 - up) < 1 - along:
            share = at_a / (at_b - at_a) * at_c / (at_b - at_c)
            share += (c - a) / (b - a) * at_a / (at_c - at_a) * at_b / (at_c - at_b)
            least = tolerance / abs(b - a)
            share = least if share < least else 1 - least if share > 1 - least else share
    return math.nan
