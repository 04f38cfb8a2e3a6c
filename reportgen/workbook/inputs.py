"""Validated inputs: what the reader gives and a calculation takes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import NamedTuple, TypeAlias

from reportgen.calc.quantity import Quantity
from reportgen.calc.units import Unit
from reportgen.errors import Problem
from reportgen.language.texts import Language, Message
from reportgen.workbook.schema import Field, Form


@dataclass(frozen=True)
class Reference:
    """`@SHEET.PATH` in a number's cell, before the study has resolved it."""

    path: str  # without the `@`


@dataclass(frozen=True)
class Picture:
    name: str  # as typed
    content: bytes = field(repr=False)
    media_type: str


Value: TypeAlias = Quantity | Reference | Picture | date | str | bool | None


@dataclass(frozen=True)
class Entry:
    """One cell as it was understood. Its value is None only if it could not be read, which is reported already."""

    value: Value
    cell: str = ""  # `B7`, or `--set`
    note: str = ""
    default: bool = False
    typed: tuple[float, Unit] | None = None  # a number as it was given, so that it can be written back exactly
    reference: str = ""  # the path that a resolved value came from


class Address(NamedTuple):
    """A field, or one column of one row (counted from 0) of a table."""

    key: str
    table: str = ""
    row: int = 0


@dataclass(frozen=True)
class Record:
    """The fields of a sheet, or one row of a table. Blank fields have no entry, unless they have a default."""

    sheet: str
    language: Language
    fields: Mapping[str, Field]
    entries: Mapping[str, Entry]
    blank_cells: Mapping[str, str]  # where a blank value would be typed, for messages
    cell: str  # where the record starts

    def given(self, key: str) -> bool:
        """Whether the user filled it in, readably or not."""
        return key in self.entries and not self.entries[key].default

    def value(self, key: str) -> Value:
        if key not in self.fields:
            raise KeyError(key)
        return self.entries[key].value if key in self.entries else None

    def optional(self, key: str) -> Quantity | None:
        """The number, or None if it is blank, unreadable or a reference that is not resolved yet."""
        value = self.value(key)
        return value if isinstance(value, Quantity) else None

    def number(self, key: str) -> Quantity:
        """A number that validation has guaranteed."""
        value = self.entries[key].value
        assert isinstance(value, Quantity), key
        return value

    def count(self, key: str) -> int:
        return round(self.number(key).value)

    def text(self, key: str) -> str:
        """Text, a row's name or a choice's key; empty if blank."""
        value = self.value(key)
        return value if isinstance(value, str) else ""

    def problem(self, key: str, message: Message) -> Problem:
        """An error at that field's cell, or with no key at the record as a whole."""
        cell = self.entries[key].cell if key in self.entries else ""
        label = self.fields[key].label.say(self.language) if key else ""
        return Problem(message.say(self.language), self.sheet, cell or self.blank_cells.get(key, self.cell), label)


@dataclass(frozen=True)
class SheetInputs(Record):
    form: Form
    tables: Mapping[str, Sequence[Record]]

    def rows(self, table: str) -> Sequence[Record]:
        if table not in self.form.table_by_key:
            raise KeyError(table)
        return self.tables.get(table, ())

    def record(self, address: Address) -> Record:
        return self.tables[address.table][address.row] if address.table else self

    def walk(self) -> Iterator[tuple[Address, Entry]]:
        """Every entry, the fields first."""
        for key, entry in self.entries.items():
            yield Address(key), entry
        for table, rows in self.tables.items():
            for index, row in enumerate(rows):
                for key, entry in row.entries.items():
                    yield Address(key, table, index), entry

    def with_entries(self, changes: Mapping[Address, Entry]) -> "SheetInputs":
        entries, tables = dict(self.entries), {key: list(rows) for key, rows in self.tables.items()}
        for (key, table, index), entry in changes.items():
            if table:
                row = tables[table][index]
                tables[table][index] = replace(row, entries={**row.entries, key: entry})
            else:
                entries[key] = entry
        return replace(self, entries=entries, tables=tables)


@dataclass(frozen=True)
class StudyInputs:
    """A whole workbook, with `--set` applied and without its scratch sheets."""

    project: SheetInputs
    sheets: tuple[SheetInputs, ...]
    problems: tuple[Problem, ...] = ()  # kept, not raised, so that the study can add its own and list them all
    warnings: tuple[Problem, ...] = ()  # about values that are used
    notices: tuple[Problem, ...] = ()  # about skipped sheets; shown on the terminal and never stored

    @property
    def language(self) -> Language:
        return self.project.language
