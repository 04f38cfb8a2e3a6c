"""Declarations. One for each field drives reading, validation, the blank workbook, the printed data and the manual."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property

from reportgen.calc.quantity import Term
from reportgen.calc.units import ONE, Unit
from reportgen.language.texts import Label


@dataclass(frozen=True, eq=False)
class Field:
    """A field of a sheet or a column of a table. It is required unless it has a default or is `optional`."""

    key: str
    label: Label
    _: KW_ONLY
    optional: bool = False
    help: Label | None = None
    group: Label | None = None  # the optional part that it belongs to; grouped in a new workbook
    aliases: tuple[str, ...] = ()  # other labels that are accepted, such as one from an earlier release


@dataclass(frozen=True, eq=False)
class NumberField(Field):
    """Default and limits are in `unit`."""

    symbol: str
    unit: Unit = ONE
    _: KW_ONLY
    default: float | None = None
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    likely: tuple[float, float] | None = None  # outside it, a warning of a probable unit slip
    whole: bool = False
    decimals: int = 2
    signed: bool = False

    @cached_property
    def term(self) -> Term:
        return Term(self.symbol, self.label, self.unit, 0 if self.whole else self.decimals, self.signed)


@dataclass(frozen=True, eq=False, kw_only=True)
class TextField(Field):
    prose: bool = False  # the engineer's own words: keeps line breaks, and may quote `@` paths
    lines: bool = False  # keeps line breaks
    suggestions: tuple[Label, ...] = ()  # offered in a drop-down; any other text is accepted too


@dataclass(frozen=True, eq=False, kw_only=True)
class ChoiceField(Field):
    choices: Mapping[str, Label]
    default: str | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class FlagField(Field):
    default: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class RowField(Field):
    """Names a row of another table of the sheet. It is read as that row's own spelling of its name."""

    table: str


@dataclass(frozen=True, eq=False)
class DateField(Field):
    """Read as a date, or kept as text where only a month or a year is given."""


@dataclass(frozen=True, eq=False)
class PictureField(Field):
    """A picture file in or under the workbook's folder."""


@dataclass(frozen=True, eq=False)
class Table:
    key: str
    label: Label
    columns: tuple[Field, ...]
    _: KW_ONLY
    optional: bool = False
    unique: tuple[str, ...] = ()  # columns that together tell its rows apart, usually ("name",)
    repeats: bool = False  # rows that those do not tell apart all count, with a warning
    help: Label | None = None
    aliases: tuple[str, ...] = ()

    @cached_property
    def by_key(self) -> dict[str, Field]:
        return {column.key: column for column in self.columns}


@dataclass(frozen=True, eq=False)
class Form:
    """Everything that one kind of sheet may hold."""

    key: str
    label: Label
    fields: tuple[Field, ...]
    tables: tuple[Table, ...] = ()
    # What `reportgen new` fills in: {field: value, table: [{column: value}]}, with a Label for text in both languages.
    example: Mapping[str, object] = field(default_factory=dict)
    aliases: tuple[str, ...] = ()

    @cached_property
    def by_key(self) -> dict[str, Field]:
        return {item.key: item for item in self.fields}

    @cached_property
    def table_by_key(self) -> dict[str, Table]:
        return {table.key: table for table in self.tables}
