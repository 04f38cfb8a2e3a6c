"""What every chapter's sheet may hold, besides the fields of its kind."""

from collections.abc import Mapping
from dataclasses import replace

from reportgen.language.texts import Label
from reportgen.workbook import labels
from reportgen.workbook.labels import PROJECT
from reportgen.workbook.schema import ChoiceField, Form, Table

__all__ = ["PROJECT", "chapter_form"]


def chapter_form(form: Form, checks: Mapping[str, Label]) -> Form:
    """Add a title and an introduction and, for a kind that has checks, waivers and sweeps."""
    columns = (ChoiceField("check", labels.CHECK, choices=checks), labels.SUBJECT, labels.REASON)
    waivers = Table("waivers", labels.WAIVERS, columns, optional=True, help=labels.WAIVERS_HELP)
    return replace(
        form,
        fields=(labels.TITLE, labels.INTRODUCTION, *form.fields),
        tables=(*form.tables, waivers, labels.SWEEPS) if checks else form.tables,
    )
