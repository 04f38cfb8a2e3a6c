"""Whether results that were stored are still the ones that are calculated."""

import math
from collections.abc import Mapping
from typing import Any, TypeGuard

# Platforms differ in the last digits of their mathematics, and a solver magnifies that up to its own tolerance.
_RELATIVE = 1e-9
_ABSOLUTE = 1e-11  # a residual that should be zero has no digits to compare


def agrees(held: Mapping[str, Any], calculated: Mapping[str, Any]) -> bool:
    """Whether every stored figure and verdict is found again. Keys that a later release adds do not count."""
    return all(is_within(held.get(key), calculated[key]) for key in ("passed", "sheets"))


def is_within(held: object, calculated: object) -> bool:
    if isinstance(held, dict) and isinstance(calculated, dict):
        return all(key in calculated and is_within(value, calculated[key]) for key, value in held.items())
    if isinstance(held, list) and isinstance(calculated, list):
        return len(held) == len(calculated) and all(map(is_within, held, calculated))
    return same_value(held, calculated)


def same_value(old: object, new: object) -> bool:
    if is_number(old) and is_number(new):
        return math.isclose(old, new, rel_tol=_RELATIVE, abs_tol=_ABSOLUTE)
    return type(old) is type(new) and old == new


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e308
