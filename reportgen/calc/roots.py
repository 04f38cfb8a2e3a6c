"""The one root finder: bracketed, bounded in steps, and never a guess."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

_MOST_STEPS = 200


def find_root(function: Callable[..., float], low: float, high: float, *arguments: float) -> float:
    """Where `function(x, *arguments)` is zero between the bounds, to 13 digits; NaN if it has no such place."""
    try:
        return float(_brent()(function, low, high, arguments, xtol=1e-15, rtol=1e-13, maxiter=_MOST_STEPS))
    except (ValueError, RuntimeError):
        return math.nan


@cache
def _brent() -> Any:
    from scipy.optimize import brentq  # slow to import, and not every command solves anything

    return brentq
