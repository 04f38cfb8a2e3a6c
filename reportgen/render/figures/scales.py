"""The range and the ticks of an axis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.ticker import MaxNLocator

from reportgen.figures.lettering import text_width
from reportgen.figures.plot import Axis
from reportgen.language.numbers import exact_decimals, format_exact, format_number
from reportgen.language.texts import Language

TICK_SIZE = 2.5  # the font, in mm
_MARGIN = 0.04  # of the range, kept clear beyond the data
_FLAT = 1e-6  # a relative spread below this is a constant
_LEAST_POSITIVE = 1e-100  # a decay can end below this, where ratios overflow
_UPRIGHT_STEP, _LEVEL_STEP = 7.0, 13.0  # the least distance between ticks, in mm


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    ticks: tuple[tuple[float, str], ...]  # one with no text is a minor tick
    logarithmic: bool = False

    def fraction(self, value: float) -> float:
        if self.logarithmic:
            return (math.log(value) - math.log(self.low)) / (math.log(self.high) - math.log(self.low))
        return (value - self.low) / (self.high - self.low)


def can_show(axis: Axis, value: float) -> bool:
    return math.isfinite(value) and (value > _LEAST_POSITIVE or not axis.logarithmic)


def make_scale(
    axis: Axis, values: Sequence[float], length: float, language: Language, *, upright: bool, tight: bool = False
) -> Scale:
    """A scale that holds all the values, on `length` mm. A `tight` one ends where they do."""
    if axis.names:
        return Scale(-0.5, len(axis.names) - 0.5, tuple(enumerate(axis.names)))
    intervals = max(2, min(10, int(length / (_UPRIGHT_STEP if upright else _LEVEL_STEP))))
    while True:
        if axis.logarithmic:
            scale = _logarithmic(values or [1.0], intervals, language)
        else:
            scale = _linear(axis, values or [0.0], intervals, language, upright, tight)
        texts = [text for _, text in scale.ticks if text]
        widest = max((text_width(text, TICK_SIZE) for text in texts), default=0)
        if upright or intervals == 1 or (widest + 3) * len(texts) <= length:
            return scale
        intervals -= 1


def _linear(
    axis: Axis, values: Sequence[float], intervals: int, language: Language, upright: bool, tight: bool
) -> Scale:
    least, most = (min(0, *values), max(0, *values)) if axis.from_zero else (min(values), max(values))
    if most - least <= _FLAT * max(abs(least), abs(most), _FLAT):
        margin = 1.0 if axis.whole or abs(most) < _FLAT else abs(most) / 10
    else:
        margin = 0 if tight else (most - least) * _MARGIN
    low = max(0, least - margin) if least >= 0 and (axis.from_zero or upright or tight) else least - margin
    high = most + margin
    locator = MaxNLocator(intervals, steps=[1, 2, 5, 10], integer=axis.whole, min_n_ticks=2)
    ticks = [float(tick) for tick in locator.tick_values(low, high)]
    step = float(f"{ticks[1] - ticks[0]:.3g}")
    if upright:  # the grid closes the panel above and below
        low, high = math.floor(low / step + _FLAT) * step, math.ceil(high / step - _FLAT) * step
    first, last = math.ceil(low / step - _FLAT), math.floor(high / step + _FLAT)
    decimals = exact_decimals(step)
    shown = [index * step for index in range(first, last + 1)]
    if axis.whole:
        shown, decimals = [tick for tick in shown if tick == round(tick)], 0
    return Scale(low, high, tuple((tick, format_number(tick, decimals, language) if tick else "0") for tick in shown))


def _logarithmic(values: Sequence[float], intervals: int, language: Language) -> Scale:
    least, most = math.log10(min(values)), math.log10(max(values))
    margin = max(most - least, 0.5) * _MARGIN / 2
    first, last = math.floor(least - margin), math.ceil(most + margin)
    rounds = [digit * 10.0**power for power in range(first, last + 1) for digit in (1, 2, 5)]
    low = max(value for value in rounds if value <= 10 ** (least - margin))
    high = min(value for value in rounds if value >= 10 ** (most + margin))
    decades = math.log10(high / low)
    stride = math.ceil(decades / intervals)
    named = (1, 2, 5) if decades * 3 <= intervals + 1 or decades < 1.5 else (1,)
    ticks = []
    for power in range(first, last + 1):
        for digit in range(1, 10 if decades <= 6 else 2):
            if low <= (value := digit * 10.0**power) <= high:
                text = format_exact(value, language) if low >= 1e-4 and high < 2e6 else _power(digit, power)
                ticks.append((value, text if digit in named and power % stride == 0 else ""))
    return Scale(low, high, tuple(ticks), logarithmic=True)


def _power(digit: int, power: int) -> str:
    return (
        ("" if digit == 1 else f"{digit}·") + "10" + str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    )
