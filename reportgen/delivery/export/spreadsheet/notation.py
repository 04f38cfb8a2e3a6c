"""A step's formula in symbols, on one line, for whoever reads the worksheet on paper."""

from reportgen.calc.expression import Expr, Number, Operation
from reportgen.calc.law import Applied
from reportgen.calc.quantity import Origin, Quantity
from reportgen.language.numbers import MINUS, format_exact
from reportgen.language.texts import Language, plain_symbol

_LONGEST = 75
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_INFIX = {
    "add": (" + ", _SUM),
    "sum": (" + ", _SUM),
    "subtract": (f" {MINUS} ", _SUM),
    "multiply": ("·", _PRODUCT),
    "divide": ("/", _PRODUCT),
    "power": ("^", _POWER),
}
_NAMES = {"sqrt": "√", "log10": "log", "negate": MINUS, "round_up": "ceiling"}
_RAISED = {2: "²", 3: "³"}


class _HasNoOneLine(Exception):
    """It branches, and an edit may take the other branch; or it is solved by a search."""


def in_symbols(quantity: Quantity, language: Language) -> str:
    if quantity.origin is not Origin.DERIVED or quantity.definition is None or isinstance(quantity.definition, Number):
        return ""
    try:
        text = _written(quantity.definition, language)[0]
    except _HasNoOneLine:
        return ""
    return f"{plain_symbol(quantity.term.symbol)} = {text}" if len(text) <= _LONGEST else ""


def _written(node: Expr, language: Language) -> tuple[str, int]:
    if isinstance(node, Applied):
        return _written(node.expand(), language)
    if isinstance(node, Quantity):
        return plain_symbol(node.term.symbol), _PRODUCT if "/" in node.term.symbol else _ATOM
    if isinstance(node, Number):
        text = node.sign or format_exact(node.value, language)
        return text, _PRODUCT if node.value < 0 or "·" in text else _ATOM
    if type(node) is not Operation or node.operator == "choose":
        raise _HasNoOneLine
    parts = [_written(operand, language) for operand in node.operands]
    if node.operator in ("sum", "max", "min") and len(set(parts)) == 1 < len(parts):
        name = "Σ" if node.operator == "sum" else node.operator
        return f"{name}({parts[0][0]})", _ATOM
    if node.operator not in _INFIX:
        text = f"{_NAMES.get(node.operator, node.operator)}({'; '.join(text for text, _ in parts)})"
        return text, _PRODUCT if node.operator == "negate" else _ATOM
    if len(parts) == 1:
        return parts[0]
    sign, rank = _INFIX[node.operator]
    least = [_ATOM if rank == _POWER else rank, *[rank + 1] * (len(parts) - 1)]
    texts = [text if own >= needed else f"({text})" for (text, own), needed in zip(parts, least, strict=True)]
    exponent = node.operands[-1]
    if rank == _POWER and isinstance(exponent, Number) and exponent.value in _RAISED:
        return texts[0] + _RAISED[int(exponent.value)], rank
    return sign.join(texts), rank
