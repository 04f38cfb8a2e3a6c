"""Expressions as HTML mathematics.

The markup is small and regular, because the Word export reads it too: `<i>`, `<sub>`, `<sup>`, `.fr` (a fraction of
two spans), `.rt` (a root: its sign in `<b>`, then a span) and `.br` (one tall bracket). A fraction inside a fraction or
an exponent is written with a slash, so a line of mathematics has one of only two heights.
"""

import re
from collections.abc import Mapping
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup, escape

from reportgen.calc.expression import Expr, Number, Operation
from reportgen.calc.quantity import Quantity
from reportgen.calc.substitution import Digits
from reportgen.calc.units import DEGREE
from reportgen.language.numbers import MINUS, format_exact, format_number
from reportgen.language.texts import Language

_SYMBOL = re.compile(r"(?P<upright>[ΣΔ](?=[^_])|cos)?(?P<base>[^_]*)(?:_(?P<subscript>.*))?", re.DOTALL)
_FUNCTION_NAMES = {"log10": "log<sub>10</sub>", "acos": "arccos"}
_TRIGONOMETRIC = ("sin", "cos", "tan")
_LITERAL_DIGITS = 10


class Binding(IntEnum):
    """How tightly a piece holds together, which decides where brackets go."""

    NEGATIVE = 0
    SUM = 1
    QUOTIENT = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


class Piece(NamedTuple):
    html: str
    binding: Binding = Binding.ATOM
    tall: bool = False


@lru_cache(maxsize=1024)
def symbol(text: str) -> Markup:
    """`ΣH_f` with its letter in italics and its subscript."""
    match = _SYMBOL.fullmatch(text)
    assert match
    base = escape(match["base"])
    body = Markup("<i>{}</i>").format(base) if 0 < len(base) <= 2 else base
    subscript = Markup("<sub>{}</sub>").format(match["subscript"]) if match["subscript"] else ""
    return escape(match["upright"] or "") + body + subscript


def mathematics(formula: Expr, language: Language, digits: Mapping[Quantity, Digits] | None = None) -> Markup:
    """A formula from `as_taken`, in symbols, or in numbers if `digits` are given."""
    return Markup(_Writer(language, digits).write(formula, flat=False).html)


class _Writer:
    def __init__(self, language: Language, digits: Mapping[Quantity, Digits] | None) -> None:
        self.language = language
        self.digits = digits

    def write(self, node: Expr, flat: bool) -> Piece:
        if isinstance(node, Quantity):
            if self.digits is None:
                return Piece(str(symbol(node.term.symbol)))
            degrees = "°" if node.term.unit == DEGREE else ""
            return _number(format_number(*self.digits[node], self.language) + degrees)
        if isinstance(node, Number):
            return _number(node.sign or format_exact(node.value, self.language, _LITERAL_DIGITS))
        assert isinstance(node, Operation), "an implicit law prints only as a step of its own"
        return self._operation(node.operator, node.operands, flat)

    def _operation(self, operator: str, operands: tuple[Expr, ...], flat: bool) -> Piece:
        if operator == "divide":
            return self._fraction(*operands, flat=flat)
        if operator == "power":
            base, exponent = _held(self.write(operands[0], flat), Binding.ATOM), self.write(operands[1], True)
            opening = '<sup class="high">' if base.tall else "<sup>"
            return Piece(f"{base.html}{opening}{exponent.html}</sup>", Binding.POWER, base.tall)
        if operator == "round_up":
            whole = _fenced(self._fraction(*operands, flat=flat), "⌈", "⌉")
            return _joined(" · ", [whole, _held(self.write(operands[1], flat), Binding.PRODUCT)], Binding.PRODUCT)
        pieces = [self.write(operand, flat) for operand in operands]
        first = pieces[0]
        match operator:
            case "sum" if self.digits is None and len(set(pieces)) == 1:
                term = _held(first, Binding.POWER)
                return Piece(f"Σ{term.html}", Binding.PRODUCT, term.tall)
            case "add" | "sum":
                later = [piece if piece.html[0] != MINUS else _fenced(piece) for piece in pieces[1:]]
                return _joined(" + ", [first, *later], Binding.SUM)
            case "subtract":
                return _joined(f" {MINUS} ", [first, _held(pieces[1], Binding.QUOTIENT)], Binding.SUM)
            case "multiply":
                negative = first.binding == Binding.NEGATIVE
                factors = [first if negative else _held(first, Binding.PRODUCT), _held(pieces[1], Binding.PRODUCT)]
                return _joined(" · ", factors, Binding.NEGATIVE if negative else Binding.PRODUCT)
            case "negate":
                return Piece(MINUS + _held(first, Binding.QUOTIENT).html, Binding.NEGATIVE, first.tall)
            case "sqrt":
                classes = "rt tall" if first.tall else "rt"
                return Piece(
                    f'<span class="{classes}"><b>√</b><span>{first.html}</span></span>', Binding.POWER, first.tall
                )
            case "abs":
                return _fenced(first, "|", "|")
        if operator in _TRIGONOMETRIC and isinstance(operands[0], Number):
            pieces = [Piece(f"{first.html}°")]
        arguments = _fenced(_joined("; ", list(dict.fromkeys(pieces)) if self.digits is None else pieces, Binding.SUM))
        return Piece(_FUNCTION_NAMES.get(operator, operator) + arguments.html, Binding.POWER, arguments.tall)

    def _fraction(self, numerator: Expr, denominator: Expr, *, flat: bool) -> Piece:
        above, below = self.write(numerator, True), self.write(denominator, True)
        if flat:
            return _joined("/", [_held(above, Binding.PRODUCT), _held(below, Binding.POWER)], Binding.QUOTIENT)
        return Piece(f'<span class="fr"><span>{above.html}</span><span>{below.html}</span></span>', Binding.POWER, True)


def _number(text: str) -> Piece:
    return Piece(text, Binding.NEGATIVE if text[0] == MINUS else Binding.PRODUCT if "·" in text else Binding.ATOM)


def _joined(separator: str, pieces: list[Piece], binding: Binding) -> Piece:
    return Piece(separator.join(piece.html for piece in pieces), binding, any(piece.tall for piece in pieces))


def _held(piece: Piece, needed: Binding) -> Piece:
    return piece if piece.binding >= needed else _fenced(piece)


def _fenced(piece: Piece, opening: str = "(", closing: str = ")") -> Piece:
    if piece.tall:
        opening, closing = (f'<span class="br">{bracket}</span>' for bracket in (opening, closing))
    return Piece(opening + piece.html + closing, Binding.ATOM, piece.tall)
