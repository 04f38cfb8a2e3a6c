"""Excel 97–2003: .xls. A protected .xlsx has the same outer form, and is told apart here."""

import io
import struct
from typing import Any

import xlrd

from reportgen.workbook.cells import Book, Broken, Cell, Content, Grid
from reportgen.workbook.faults import unreadable
from reportgen.workbook.formats.number_formats import as_shown, built_in_format, suffix_of

_ENCRYPTED_PACKAGE = "EncryptedPackage".encode("utf-16-le")


def read_xls(content: bytes) -> Book:
    if _ENCRYPTED_PACKAGE in content:
        raise unreadable("password")
    book = Book()
    try:
        options = {"formatting_info": True, "on_demand": True, "ragged_rows": True, "logfile": io.StringIO()}
        source = xlrd.open_workbook(file_contents=content, **options)
        grids = [book.add_grid(name, hidden=False) for name in source.sheet_names()]
        for index, grid in enumerate(grids):
            _read_sheet(book, grid, source.sheet_by_index(index))
            source.unload_sheet(index)
    except xlrd.XLRDError as error:
        cause = "password" if "encrypted" in str(error) else "not_a_workbook" if "find workbook" in str(error) else ""
        raise unreadable(cause or "damaged") from error
    except (xlrd.compdoc.CompDocError, struct.error, AssertionError, AttributeError, TypeError) as error:
        raise unreadable("damaged") from error
    return book


def _read_sheet(book: Book, grid: Grid, sheet: Any) -> None:
    grid.hidden = bool(sheet.visibility)
    grid.merges = {(top + 1, left + 1): (bottom, right) for top, bottom, left, right in sheet.merged_cells}
    hidden_rows = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
    hidden_columns = {column for column, info in sheet.colinfo_map.items() if info.hidden}
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                hidden = row in hidden_rows or column in hidden_columns
                cell = sheet.cell(row, column)
                content = _content(sheet.book, cell)
                suffix = suffix_of(_format(sheet.book, cell)) if isinstance(content, float) else ""
                book.add_cell(grid, Cell(row + 1, column + 1, content, hidden, suffix))
        if grid.is_scratch:
            return


def _content(source: Any, cell: Any) -> Content:
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return str(cell.value)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Broken(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    return as_shown(float(cell.value), _format(source, cell), from_1904=bool(source.datemode))


def _format(source: Any, cell: Any) -> str:
    number = source.xf_list[cell.xf_index].format_key
    code = source.format_map[number].format_str if number in source.format_map else None
    return code or built_in_format(number)
