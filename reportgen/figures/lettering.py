"""Measuring, wrapping and spacing the texts of a figure. Lengths and font sizes are millimetres on paper."""

import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from reportgen.figures.drawing import Point, Text
from reportgen.resources import FONTS

# As fractions of the font's size. The ascent leaves room for the accent on a Greek letter.
ASCENT, DESCENT, LEADING, CAP_HEIGHT = 0.86, 0.24, 1.2, 0.714
_UNKNOWN_WIDTH = 1.0
_ELLIPSIS = "…"


@dataclass(frozen=True)
class Lettering:
    """One line of text in its place. `origin` is the left end of its baseline."""

    text: str
    origin: Point
    size: float
    rotation: float = 0
    bold: bool = False

    @property
    def corners(self) -> tuple[Point, ...]:
        width, low, high = text_width(self.text, self.size, self.bold), -DESCENT * self.size, ASCENT * self.size
        box = (0, low), (width, low), (width, high), (0, high)
        return tuple(turned(corner, self.rotation, self.origin) for corner in box)


def font_file(bold: bool) -> Path:
    return FONTS / f"NotoSans-{'Bold' if bold else 'Regular'}.ttf"


def lines_of(text: str) -> list[str]:
    """The lines as they print: single spaces, and no control characters."""
    lines = (unicodedata.normalize("NFC", line) for line in text.splitlines())
    printable = ("".join(" " if unicodedata.category(c) in ("Cc", "Cs", "Cn") else c for c in line) for line in lines)
    return [" ".join(filter(None, line.split(" "))) for line in printable]


def text_width(text: str, size: float = Text.size, bold: bool = False) -> float:
    """The width of its longest line."""
    return max((_line_width(line, size, bold) for line in lines_of(text)), default=0.0)


def text_height(text: str, size: float = Text.size) -> float:
    count = len(text.splitlines())
    return size * (ASCENT + DESCENT + LEADING * (count - 1)) if count else 0.0


def shorten(text: str, width: float, size: float = Text.size, bold: bool = False) -> str:
    """One line that fits. The middle gives way, since names often differ only in a number at their end."""
    line = " ".join(lines_of(text))
    if _line_width(line, size, bold) <= width:
        return line
    for kept in range(min(len(line) - 1, int(width / size * 5)), 0, -1):
        tail = kept // 3
        short = line[: kept - tail].rstrip() + _ELLIPSIS + line[len(line) - tail :].lstrip()
        if _line_width(short, size, bold) <= width:
            return short
    return _ELLIPSIS


def wrap(text: str, width: float, size: float = Text.size, bold: bool = False, most_lines: int | None = None) -> str:
    """The text with line breaks that keep it within `width`. What is left for the last line is shortened."""
    lines: list[str] = []
    for paragraph in filter(None, lines_of(text)):
        first, *words = paragraph.split(" ")
        lines.append(first)
        for word in words:
            if _line_width(f"{lines[-1]} {word}", size, bold) <= width:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
    if most_lines is not None and len(lines) > most_lines:
        lines[most_lines - 1 :] = [" ".join(lines[most_lines - 1 :])]
    return "\n".join(shorten(line, width, size, bold) for line in lines)


def spread(
    wanted: Sequence[float], sizes: Sequence[float] | float, low: float = -math.inf, high: float = math.inf
) -> list[float]:
    """Centres along a line for labels of those sizes: in the same order, apart, and as near as can be to `wanted`.

    They stay between `low` and `high`; if they cannot all fit, they run past `high`.
    """
    lengths = sizes if isinstance(sizes, Sequence) else [sizes] * len(wanted)
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    # With the labels before it taken out, each must merely not start before the last: pool those that do.
    pools: list[list[float]] = []
    packed, used = [], 0.0
    for index in order:
        packed.append(used + lengths[index] / 2)
        used += lengths[index]
        pools.append([wanted[index] - packed[-1]])
        while len(pools) > 1 and sum(pools[-2]) / len(pools[-2]) > sum(pools[-1]) / len(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    shifts = [max(low, min(high - used, sum(pool) / len(pool))) for pool in pools for _ in pool]
    centres = {index: shift + centre for index, shift, centre in zip(order, shifts, packed, strict=True)}
    return [centres[index] for index in range(len(wanted))]


def set_text(text: Text, anchor: Point) -> list[Lettering]:
    """The lines of a text whose point `at` falls on `anchor`. It is aligned first, then turned about its anchor."""
    pivot = anchor[0] + text.offset[0], anchor[1] + text.offset[1]
    top = text_height(text.text, text.size) * {"top": 0, "center": 0.5, "bottom": 1}[text.valign]
    share = {"left": 0, "center": 0.5, "right": 1}[text.align]
    placed = []
    for index, line in enumerate(lines_of(text.text)):
        start = -share * _line_width(line, text.size, text.bold), top - text.size * (ASCENT + LEADING * index)
        if line:
            placed.append(Lettering(line, turned(start, text.rotation, pivot), text.size, text.rotation, text.bold))
    return placed


def turned(offset: Point, degrees: float, pivot: Point = (0, 0)) -> Point:
    """The point at `offset` from the pivot, after turning anticlockwise about it."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return pivot[0] + offset[0] * cos - offset[1] * sin, pivot[1] + offset[0] * sin + offset[1] * cos


def _line_width(line: str, size: float, bold: bool) -> float:
    advances = _advances(bold)
    return size * sum(advances.get(letter, _UNKNOWN_WIDTH) for letter in line)


@cache
def _advances(bold: bool) -> dict[str, float]:
    import uharfbuzz  # only a command that draws needs it

    face = uharfbuzz.Face(font_file(bold).read_bytes())
    font = uharfbuzz.Font(face)
    return {chr(code): font.get_glyph_h_advance(font.get_nominal_glyph(code)) / face.upem for code in face.unicodes}
