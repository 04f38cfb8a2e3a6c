"""What each operator of an expression computes. Printing and the spreadsheet look operators up by these names."""

import math
from collections.abc import Callable

RELATIVE_TOLERANCE = 1e-9
SMALLEST_SCALE = 1e-3


def slack(left: float, right: float) -> float:
    """How far apart two figures may be through floating-point error alone."""
    return RELATIVE_TOLERANCE * max(abs(left), abs(right), SMALLEST_SCALE)


def _extreme(pick: Callable[[tuple[float, ...]], float]) -> Callable[..., float]:
    # Python's max and min would drop a NaN, depending on where it stands.
    return lambda *values: math.nan if math.isnan(sum(values)) else pick(values)


def _round_up(value: float, step: float) -> float:
    return math.ceil(value / step - RELATIVE_TOLERANCE) * step


OPERATORS: dict[str, Callable[..., float]] = {
    "add": lambda a, b: a + b,
    "subtract": lambda a, b: a - b,
    "multiply": lambda a, b: a * b,
    "divide": lambda a, b: a / b,
    "power": math.pow,
    "negate": lambda a: -a,
    "sqrt": math.sqrt,
    "abs": abs,
    "exp": math.exp,
    "log10": math.log10,
    "erf": math.erf,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "acos": lambda a: math.degrees(math.acos(a)),
    "max": _extreme(max),
    "min": _extreme(min),
    "sum": lambda *values: math.fsum(values),
    "round_up": _round_up,
    # A figure exactly on a limit meets an inclusive one and misses a strict one, whatever the rounding error.
    "≤": lambda a, b: float(a <= b + slack(a, b)),
    "≥": lambda a, b: float(a >= b - slack(a, b)),
    "<": lambda a, b: float(a < b - slack(a, b)),
    ">": lambda a, b: float(a > b + slack(a, b)),
    "and": lambda *conditions: float(all(conditions)),
    "or": lambda *conditions: float(any(conditions)),
    "choose": lambda condition, then, otherwise: then if condition else otherwise,
}


def apply(operator: str, *values: float) -> float:
    """An undefined result is NaN, so that a branch that is not taken does no harm. No quantity accepts one."""
    try:
        return OPERATORS[operator](*values)
    except (ArithmeticError, ValueError):
        return math.nan
