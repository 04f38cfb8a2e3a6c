"""A reviewer's calculator: reads the equations of a page from their markup, and shares no code with the product."""

import math
import re

import lxml.html

_SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")
_FUNCTIONS = {
    "sqrt": math.sqrt,
    "logten": math.log10,
    "exp": math.exp,
    "erf": math.erf,
    "max": max,
    "min": min,
    "abs": abs,
    "ceil": lambda x: math.ceil(x - 1e-9),
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "arccos": lambda x: math.degrees(math.acos(x)),
    "π": math.pi,
}
_IN_SI = {
    **{"m³/h": 1 / 3600, "l/s": 1e-3, "mm": 1e-3, "cm": 1e-2, "km": 1e3, "kW": 1e3, "%": 0.01, "‰": 1e-3, "l": 1e-3},
    **{"min": 60, "h": 3600, "1/h": 1 / 3600, "m/h": 1 / 3600, "m/km": 1e-3, "ppm": 1e-6, "bar": 1e5, "kPa": 1e3},
}


def disagreements(html, language):
    """How many substitutions there are, and those that miss their printed result by more than its last digit."""
    count, wrong = 0, []
    for equation in lxml.html.fromstring(f"<div>{html}</div>").find_class("eq"):
        sides = {role: equation.findall(f"span[@class='{role}']") for role in ("numbers", "si", "result")}
        printed = [_result(side.text_content(), language) for side in sides["si"] + sides["result"]]
        for side in sides["numbers"]:
            count += 1
            value, last_digit, _ = printed[0]
            if not abs(evaluate(side, language) - value) <= last_digit:
                wrong.append(f"{_linear(side)} is {evaluate(side, language)}, printed {value}")
        if len(printed) == 2:
            (in_si, _, _), (value, last_digit, unit) = printed
            if not abs(in_si / _IN_SI[unit] - value) <= last_digit:
                wrong.append(f"{in_si} in SI is not {value} {unit}")
    return count, wrong


def evaluate(element, language):
    source = _linear(element).lstrip("=\u00a0")
    source = re.sub(r"·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda power: f"*10**({power[1].translate(_SUPERSCRIPTS)})", source)
    source = re.sub(r"\|([^|]*)\|", r"abs(\1)", _NUMBER.sub(lambda number: _plain(number[0], language), source))
    for sign, python in {"−": "-", "·": "*", ";": ",", "°": "", "⌈": "ceil(", "⌉": ")"}.items():
        source = source.replace(sign, python)
    return eval(source, {"__builtins__": {}}, _FUNCTIONS)


def _linear(element):
    classes = element.get("class", "").split()
    if "fr" in classes:
        return "(({})/({}))".format(*map(_linear, element))
    if "rt" in classes:
        return f"sqrt({_linear(element[1])})"
    if element.tag == "sub":
        assert element.text == "10"
        return "ten"
    inside = (element.text or "") + "".join(_linear(child) + (child.tail or "") for child in element)
    return f"**({inside})" if element.tag == "sup" else inside


def _plain(number, language):
    return number.replace(".", "").replace(",", ".") if language == "el" else number.replace(",", "")


def _result(text, language):
    """The value, one unit of its last digit, and its unit."""
    sign, digits, power, unit = re.fullmatch(r"=\s([−+±]?)([\d.,]+)(?:·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?\s?(.*)", text).groups()
    scale, plain = 10.0 ** int((power or "0").translate(_SUPERSCRIPTS)), _plain(digits, language)
    value = float(plain) * scale * (-1 if sign == "−" else 1)
    return value, scale * 10.0 ** -len(plain.partition(".")[2]) if value else 1e-5, unit
