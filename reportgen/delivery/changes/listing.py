"""A comparison as lines of text, for the terminal and for messages."""

from collections.abc import Iterator
from itertools import groupby

from reportgen.delivery.changes.model import Comparison
from reportgen.language.texts import say


def list_changes(comparison: Comparison) -> Iterator[str]:
    for name, section in comparison.sections.items():
        if section:
            yield say(comparison.language, f"changes.heading.{name}")
        for sheet, changes in groupby(section, lambda change: change.sheet):
            yield f"  {one_line(sheet)}"
            for change in changes:
                yield f"    {one_line(f'{change.label}: {change.old.text} → {change.new.text}')}"


def one_line(text: str) -> str:
    """Text from a file cannot add a line of its own to a report, or steer the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in text)
