"""Sensitivity tables, as the values that the study printed."""


def write_sweeps(book, sheet, chapter, edited) -> None:  # type: ignore[no-untyped-def]
    pass
