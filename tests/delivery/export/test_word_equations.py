"""Word's own equations are the PDF's: sign for sign, and when worked on a calculator."""

import re

import lxml.html
import pytest

from reportgen.delivery.export.word.package import write_document
from tests.support import pdf
from tests.support.calculator import evaluate
from tests.support.documents import document, part
from tests.support.office import convert
from tests.support.word import (
    EVERY_SAMPLE,
    cut_off,
    equations_of,
    find,
    markup_of,
    sample,
    schema_faults,
    squeezed,
    xml_of,
)

every_sample = pytest.mark.parametrize(("name", "language"), EVERY_SAMPLE)
LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")


def element(html):
    return lxml.html.fromstring(f"<span>{html}</span>")


def spelt(node):
    """On one line, with the reach of every fraction, root and script in braces."""
    if node.get("class") == "no":
        return ""
    inside = (node.text or "") + "".join(spelt(child) + (child.tail or "") for child in node)
    inside = re.sub("(?<=10)[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: f"^{{{power[0].translate(LOWERED)}}}", squeezed(inside))
    if node.tag in ("sub", "sup"):
        return f"{'_' if node.tag == 'sub' else '^'}{{{inside}}}"
    held = node.getparent() is not None and {"fr", "rt"} & set(node.getparent().classes)
    return f"{{{inside}}}" if held else inside


def sides_of(equation):
    """Fit for the calculator, with a power's base bracketed as Word holds it."""
    bracketed = equation.replace("<u>", "(").replace("</u>", ")")
    return [element(side) for side in re.split(r'=(?!")|→', bracketed)]


@every_sample
def test_each_equation_is_the_pdfs_sign_for_sign(name, language):
    printed, content = sample(name, language)
    written = [spelt(element(equation)) for equation in equations_of(xml_of(content))]
    assert written == [spelt(equation) for equation in markup_of(printed).find_class("eq")] != []


@every_sample
def test_each_substitution_works_out_as_the_pdfs_does(name, language):
    printed, content = sample(name, language)
    worked = 0
    for equation, copy in zip(markup_of(printed).find_class("eq"), equations_of(xml_of(content)), strict=True):
        for side, side_copy in zip(equation, sides_of(copy), strict=False):
            if side.get("class") == "numbers":
                assert evaluate(side_copy, language) == pytest.approx(evaluate(side, language), rel=1e-12)
                worked += 1
    assert worked > 10


def written(*sides):
    lines = "".join(f'<p class="eq"><span><i>x</i></span> <span class="numbers">= {side}</span></p>' for side in sides)
    return write_document(document(part("chapter", f"<h1>Chapter</h1>{lines}")))


def fraction(above, below):
    return f'<span class="fr"><span>{above}</span><span>{below}</span></span>'


TERMS = [f"{100 + number},25" for number in range(24)]
SUM = " + ".join(TERMS)
TOO_WIDE = [
    SUM,
    " · ".join(TERMS),
    f"max({'; '.join(TERMS)})",
    f"2 · ({SUM})<sup>2</sup> − 7",
    f"3 · {fraction(SUM, '4 + 1,5')} · 2",
    f"5 − |1 − ({SUM})|",
]


@pytest.mark.parametrize("side", TOO_WIDE)
def test_an_equation_wider_than_the_page_breaks_and_keeps_its_value(side):
    body = xml_of(written(side))
    assert len(find(body, "//m:oMathPara")) > 2
    (equation,) = equations_of(body)
    value = evaluate(element(equation.partition("=")[2]), "el")
    assert value == pytest.approx(evaluate(element(side), "el"), rel=1e-12)


def test_a_side_that_breaks_does_not_start_at_the_end_of_the_formulas_line():
    formula = '<span><i>x</i></span> <span class="formula">= <i>a</i> · <i>b</i> · <i>c</i> · <i>d</i></span>'
    line = f'<p class="eq">{formula} <span class="numbers">= 2 · ({SUM})</span></p>'
    first, second, *_ = find(xml_of(write_document(document(part("chapter", line)))), "//m:oMath")
    assert (find(first, "string()"), find(second, "string()")[:3]) == ("x=a⋅b⋅c⋅d", "= 2")


def test_libreoffice_cuts_off_none_of_a_wide_equation():
    sides = [*TOO_WIDE, f'<span class="rt"><b>√</b><span>{SUM}</span></span>']
    content = written(*sides)
    assert schema_faults(content) == []
    opened = convert({"wide.docx": content}, "pdf")["wide.docx"]
    text = pdf.flat_text(opened)
    assert [text.count(term) for term in TERMS] == [len(sides)] * len(TERMS)
    assert "¿" not in text
    assert cut_off(opened) == []
