"""Keeping the chapters that a save left alone, with their sweeps and their markup."""

from dataclasses import replace

from reportgen.calc.quantity import Quantity
from reportgen.study.model import Chapter, Study


def keeping_unchanged(study: Study, earlier: Study) -> Study:
    """The same study, with the earlier one's chapter wherever that has the very same inputs."""
    before = {chapter.name: chapter for chapter in earlier.chapters}
    chapters = (
        old if (old := before.get(new.name)) and _everything_given(old) == _everything_given(new) else new
        for new in study.chapters
    )
    return replace(study, chapters=tuple(chapters))


def _everything_given(chapter: Chapter) -> object:
    """A chapter follows from this alone: its references and quotations are already values."""
    entries = [
        (address, replace(entry, value=None), (value.value, value.term) if isinstance(value, Quantity) else value)
        for address, entry in chapter.inputs.walk()
        for value in [entry.value]
    ]
    return chapter.number, chapter.inputs.language, chapter.inputs.form.key, entries, chapter.warnings
