"""Whether results that were stored are still the ones that are calculated."""

import math
from collections.abc import Mapping
from typing import Any, TypeGuard

# Platforms differ in the last digits of their mathematics, and a solver magnifies that up to its own tolerance.
_RELATIVE = 1e-9
_ABSOLUTE = 1e-11  # a residual that should be zero has no digits to compare
_WORDING = {"reason"}  # sentences, which a later release may put better


def agrees(held: Mapping[str, Any], calculated: Mapping[str, Any]) -> bool:
    """Whether every stored figure and verdict is found again."""
    known = without_additions(held, calculated)
    return all(is_same(held.get(key), known[key]) for key in ("passed", "sheets"))


def without_additions(held: Mapping[str, Any], calculated: Mapping[str, Any]) -> dict[str, Any]:
    """The calculated results, less the keys and the passing checks that a later release has added."""
    stored = {sheet["name"]: sheet for sheet in held["sheets"]}
    sheets = []
    for sheet in calculated["sheets"]:
        if old := stored.get(sheet["name"]):
            known = set(map(check_key, old["checks"]))
            checks = [check for check in sheet["checks"] if check_key(check) in known or not check["passed"]]
            sheet = _pruned(old, {**sheet, "checks": checks})
        sheets.append(sheet)
    return {**calculated, "sheets": sheets}


def check_key(check: Mapping[str, Any]) -> tuple[str, str, str]:
    return check["id"], check["subject"], check["case"]


def is_same(old: object, new: object) -> bool:
    """Equal JSON values, but for the last digits of their numbers and the wording of their sentences."""
    if isinstance(old, dict) and isinstance(new, dict):
        return old.keys() == new.keys() and all(is_same(old[key], new[key]) for key in old.keys() - _WORDING)
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(is_same, old, new))
    if is_number(old) and is_number(new):
        return math.isclose(old, new, rel_tol=_RELATIVE, abs_tol=_ABSOLUTE)
    return type(old) is type(new) and old == new


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e308


def _pruned(held: object, calculated: Any) -> Any:
    if isinstance(held, dict) and isinstance(calculated, dict):
        return {key: _pruned(held[key], value) for key, value in calculated.items() if key in held}
    if isinstance(held, list) and isinstance(calculated, list) and len(held) == len(calculated):
        return list(map(_pruned, held, calculated))
    return calculated
