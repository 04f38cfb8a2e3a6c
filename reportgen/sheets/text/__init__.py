"""A chapter of the engineer's own words and pictures."""

from collections.abc import Iterator

from reportgen.calc.calculation import Calculation, Findings
from reportgen.errors import Problem
from reportgen.language.texts import Message
from reportgen.sheets.kind import Kind
from reportgen.sheets.text.inputs import FORM
from reportgen.workbook.inputs import SheetInputs


def _validate(inputs: SheetInputs) -> Iterator[Problem]:
    if not inputs.rows("blocks") and not inputs.given("introduction"):
        yield inputs.problem("", Message("text.empty"))
    for block in inputs.rows("blocks"):
        if block.given("caption") and not block.given("image"):
            yield block.problem("caption", Message("text.caption_alone"))


KIND: Kind[None] = Kind(
    FORM,
    criteria=(),
    validate=_validate,
    calculate=lambda inputs: Calculation(None, {}, (), Findings()),
    figures=lambda model, language: {},
)
