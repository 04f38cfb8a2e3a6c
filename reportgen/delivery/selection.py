"""`--sheet`: which sheets are printed, and which others they cannot be calculated without."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.errors import InputError, Problem
from reportgen.language.letters import fold
from reportgen.language.texts import say
from reportgen.study.model import Chapter, Study
from reportgen.workbook.inputs import Reference, SheetInputs, StudyInputs

_QUOTES = re.compile("""[{}\\[\\]«»"']""")


def find_sheets(study: Study, wanted: Sequence[str]) -> tuple[str, ...]:
    """The sheets' own names, in the study's order."""
    names = [chapter.name for chapter in study.chapters]
    found = {each: [each] if each in names else [name for name in names if fold(name) == fold(each)] for each in wanted}
    if unknown := [each for each in wanted if not found[each]]:
        raise InputError(Problem(say(study.language, "archive.no_sheet", name=each, names=names)) for each in unknown)
    return tuple(name for name in names if any(name in matches for matches in found.values()))


def printed_chapters(study: Study, sheets: Sequence[str]) -> tuple[Chapter, ...]:
    return tuple(chapter for chapter in study.chapters if not sheets or chapter.name in sheets)


def inputs_for(inputs: StudyInputs, sheets: Sequence[str]) -> StudyInputs:
    """Those sheets and the ones that they refer to, so that a stand-alone sheet does not carry the whole study."""
    if not sheets:
        return inputs
    needed = set(sheets)
    pending = [inputs.project, *(sheet for sheet in inputs.sheets if sheet.sheet in needed)]
    while pending:
        mentions = list(_mentions(pending.pop()))
        for other in inputs.sheets:
            if other.sheet not in needed and any(_plain(f"@{other.sheet}.") in text for text in mentions):
                needed.add(other.sheet)
                pending.append(other)
    return replace(inputs, sheets=tuple(sheet for sheet in inputs.sheets if sheet.sheet in needed))


def _mentions(sheet: SheetInputs) -> Iterator[str]:
    for _, entry in sheet.walk():
        if isinstance(entry.value, Reference):
            yield _plain(f"@{entry.value.path}")
        elif isinstance(entry.value, str) and "@" in entry.value:
            yield _plain(entry.value)


def _plain(text: str) -> str:
    return _QUOTES.sub("", fold(text))
