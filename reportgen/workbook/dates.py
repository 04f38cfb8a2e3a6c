"""Dates that were typed as text, day first."""

import re
from datetime import date

from reportgen.language.letters import fold
from reportgen.workbook.faults import unreadable
from reportgen.workbook.labels import MONTHS

_TIME = re.compile(r"[T ]\d{1,2}:\d\d(:\d\d(\.\d+)?)?\s*(Z|[AaPp][Mm]|[πμ]\.?μ\.?)?$")
_ORDINAL = re.compile(r"(?<=\d)(st|nd|rd|th|ης|η)\b")
_PARTS = re.compile(r"[0-9]+|[^\W\d_]+")
_SHAPE = re.compile(r"[\w\s./,'’-]{4,40}")
YEARS = range(1900, 2200)
_LAST_SHORT_YEAR = 69  # two digits up to this are of the present century


def parse_date(text: str) -> date | str:
    """The date or, for a year with or without a month, the text as it is."""
    bare = _ORDINAL.sub("", _TIME.sub("", text))
    parts = _PARTS.findall(bare) if _SHAPE.fullmatch(bare) else []
    if parts and len(parts[0]) == 4 and parts[0].isdecimal():
        parts.reverse()
    elif len(parts) == 3 and not parts[0].isdecimal():
        parts[:2] = parts[1], parts[0]
    try:
        match parts:
            case [day, month, year]:
                return date(_year(year), _month(month), int(day))
            case [month, year] if len(year) == 4 or not month.isdecimal():
                date(_year(year), _month(month), 1)
                return text
            case [year] if int(year) in YEARS:
                return text
    except (ValueError, OverflowError):
        pass
    raise unreadable("not_a_date", found=text)


def _year(text: str) -> int:
    year = int(text)
    if len(text) == 2:
        year += 2000 if year <= _LAST_SHORT_YEAR else 1900
    if year not in YEARS:
        raise ValueError(text)
    return year


def _month(text: str) -> int:
    if text.isdecimal():
        return int(text)
    typed = fold(text)
    # A Greek month is in the genitive after a day: its last letter changes.
    (month,) = (
        number
        for number, name in enumerate(MONTHS, 1)
        if any(len(typed) >= 3 and fold(form).startswith(typed) for form in (name.en, name.el, name.el[:-1] + "υ"))
    )
    return month
