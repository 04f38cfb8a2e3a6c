"""Workbooks for tests, in the plainest layout: keys for labels, and no units."""

from pathlib import Path

import openpyxl

TITLE = "Δοκιμαστική μελέτη"


def plain_rows(inputs):
    """The rows of one sheet, from {key: value | rows}."""
    lines = [[key, value] for key, value in inputs.items() if not isinstance(value, list)]
    for key, rows in inputs.items():
        if isinstance(rows, list):
            columns = list(dict.fromkeys(column for row in rows for column in row))
            lines += [[], [key], columns, *([row.get(column) for column in columns] for row in rows)]
    return lines


def book_of(sheets):
    """An openpyxl workbook, from {sheet name: rows}."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def write_plain(path, sheets, project=None):
    """Write {sheet name: {key: value | rows}} after a project sheet, which has a title unless `project` gives one."""
    everything = {"project": {"title": TITLE, **(project or {})}, **sheets}
    book_of({name: plain_rows(inputs) for name, inputs in everything.items()}).save(path)
    return Path(path)
