"""OpenDocument spreadsheets: .ods."""

import re
from collections.abc import Iterator
from datetime import date

from reportgen.workbook import limits
from reportgen.workbook.cells import Book, Broken, Cell, Content, Grid, Moment, Percent
from reportgen.workbook.faults import unreadable
from reportgen.workbook.formats.archive import Archive, Attributes, Event

_MANIFEST = "META-INF/manifest.xml"
_CELLS = ("table-cell", "covered-table-cell")
_SPACING = {"s": " ", "tab": " ", "line-break": "\n"}
_ERROR = re.compile(r"#[\w/]+[!?]?|(Err|Σφάλμα):\d+")
_NUMBER_AND_SUFFIX = re.compile(r"\D*\d[\d\s.,']*(?:[eE][-+]?\d+)?(.*)")
_SHOWN_PARTS = re.compile(r"\w+")


def read_ods(archive: Archive) -> Book:
    if _MANIFEST in archive and any(tag == "encryption-data" for tag, _ in archive.elements(_MANIFEST)):
        raise unreadable("password")
    book, style, hidden_styles, is_spreadsheet = Book(), "", set(), False
    events = archive.events("content.xml")
    for tag, data in events:
        if not isinstance(data, dict):
            continue
        if tag == "style":
            style = data.get("style:name", "")
        elif tag == "table-properties" and data.get("table:display") == "false":
            hidden_styles.add(style)
        elif tag == "spreadsheet":
            is_spreadsheet = True
        elif tag == "table" and is_spreadsheet:
            grid = book.add_grid(data.get("table:name", ""), hidden=data.get("table:style-name") in hidden_styles)
            _read_sheet(book, grid, events)
    if not book.grids:
        raise unreadable("not_a_workbook")
    return book


def _read_sheet(book: Book, grid: Grid, events: Iterator[Event]) -> None:
    row = column = 1
    hidden_columns: list[range] = []
    for tag, data in events:
        if tag == "table" and data is None:
            return
        if not isinstance(data, dict) or grid.is_scratch:
            continue
        hidden = data.get("table:visibility", "visible") != "visible"
        if tag == "table-column":
            end = column + _count(data, "columns-repeated")
            hidden_columns += [range(column, end)] * hidden
            column = end
        elif tag == "table-row":
            cells, end = _read_row(events), row + _count(data, "rows-repeated")
            for number in range(row, end) if cells else ():
                for columns, content, suffix, (down, across) in cells if not grid.is_scratch else ():
                    for at in columns:
                        unseen = hidden or any(at in others for others in hidden_columns)
                        book.add_cell(grid, Cell(number, at, content, unseen, suffix))
                        if down or across:
                            grid.merges[number, at] = (number + down, at + across)
                if grid.is_scratch:
                    break
            row = end


def _read_row(events: Iterator[Event]) -> list[tuple[range, Content, str, tuple[int, int]]]:
    """Each filled cell's columns, content and suffix, and how much further it is merged, down and across."""
    cells, column = [], 1
    for tag, data in events:
        if tag == "table-row":
            break
        if tag in _CELLS and isinstance(data, dict):
            text = _text(events)
            content, end = _content(data, text), column + _count(data, "columns-repeated")
            if content is not None and tag == _CELLS[0]:
                span = (_count(data, "rows-spanned") - 1, _count(data, "columns-spanned") - 1)
                shown = _NUMBER_AND_SUFFIX.match(text or "") if isinstance(content, float) else None
                cells.append((range(column, end), content, shown[1].strip() if shown else "", span))
            column = end
    return cells


def _count(attributes: Attributes, name: str) -> int:
    return max(1, int(attributes.get(f"table:number-{name}", 1)))


def _text(events: Iterator[Event]) -> str | None:
    """The cell's own paragraphs, and not those of a comment or a shape; None if it has none."""
    paragraphs: list[str] = []
    depth, size, inside = 0, 0, False
    for tag, data in events:
        if isinstance(data, dict):
            depth += 1
            if depth == 1 and (inside := tag in ("p", "h")):
                paragraphs.append("")
            data = _SPACING.get(tag, "") * min(int(data.get("text:c", 1)), limits.CELL_CHARACTERS)
        elif data is None:
            depth -= 1
            if depth < 0:
                break
        if data and inside and depth and size <= limits.CELL_CHARACTERS:
            paragraphs[-1] += str(data)
            size += len(data)
    return "\n".join(paragraphs) if paragraphs else None


def _content(attributes: Attributes, text: str | None) -> Content | None:
    kind, is_formula = attributes.get("office:value-type"), "table:formula" in attributes
    if "error" in (kind, attributes.get("calcext:value-type")) or (is_formula and _ERROR.fullmatch(text or "")):
        return Broken((text or "#VALUE!")[:20])
    if kind in ("float", "currency", "percentage"):
        if "office:value" not in attributes:
            return Broken()
        number = float(attributes["office:value"])
        return Percent(number) if kind == "percentage" else number
    if kind == "date":
        day, shown = date.fromisoformat(attributes["office:date-value"][:10]), _SHOWN_PARTS.findall(text or "")
        return Moment(day, day.day == 1 and len(shown) == 2 and shown[1] in (f"{day.year}", f"{day.year % 100:02}"))
    if kind == "time":
        return Moment(None)
    if kind == "boolean":
        return attributes.get("office:boolean-value") == "true"
    if is_formula and kind is None and text is None:
        return Broken()
    return attributes.get("office:string-value") or text or None
