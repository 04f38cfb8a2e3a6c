"""How the reader reports what it cannot accept."""

from dataclasses import dataclass, field

from reportgen.errors import Problem
from reportgen.language.texts import Language, Message

_QUOTED_CHARACTERS = 80


class Unreadable(Exception):
    """One value, path or file cannot be understood. The caller knows where it stands."""

    def __init__(self, message: Message) -> None:
        super().__init__(message.key)
        self.message = message


def fault(name: str, /, **parameters: object) -> Message:
    """A sentence of `workbook.toml`, with what was found cut to a length that fits in a message."""
    found = parameters.get("found")
    if isinstance(found, str):
        found = " ".join(found.split())
        parameters["found"] = found if len(found) <= _QUOTED_CHARACTERS else found[:_QUOTED_CHARACTERS] + "…"
    return Message(f"workbook.{name}", **parameters)


def unreadable(name: str, /, **parameters: object) -> Unreadable:
    return Unreadable(fault(name, **parameters))


@dataclass(frozen=True)
class Remark:
    """A problem that is not yet in words, because the language is itself a cell of the workbook."""

    message: Message
    cell: str = ""
    label: str = ""

    def problem(self, sheet: str, language: Language) -> Problem:
        return Problem(self.message.say(language).strip(), sheet, self.cell, self.label)


@dataclass
class Remarks:
    errors: list[Remark] = field(default_factory=list)
    warnings: list[Remark] = field(default_factory=list)
    notices: list[Remark] = field(default_factory=list)
