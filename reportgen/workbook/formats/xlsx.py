"""Office Open XML, transitional or strict: .xlsx and .xlsm.

It is read directly because no library gives a formula's stored value, the lack of one and the cell's format in a
single pass, or passes over a million formatted rows without building them.
"""

import posixpath
import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple
from urllib.parse import unquote

from reportgen.workbook import limits
from reportgen.workbook.cells import Book, Broken, Cell, Content, Grid, Moment
from reportgen.workbook.faults import unreadable
from reportgen.workbook.formats.archive import Archive, Attributes, Event
from reportgen.workbook.formats.number_formats import as_shown, built_in_format, shows_month_only, suffix_of

FORMAT_PROPERTY = "reportgen.format"
FORMAT_VERSION = 1  # of the workbook that a study carries
PICTURE_MARK = "reportgen:"  # in a picture's description, before the name that cells call it by

_TRUE = ("1", "true")
_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,7})")
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_ROW_START = re.compile(rb"<(?:\w{1,8}:)?row ")
_CONTENT = (b"v>", b"is>", b"f>", b"f ", b"f/>")  # the tags of a value, an inline text and a formula
_EMPTY_CELLS = re.compile(rb'(?:<c r="[A-Z]+[0-9]+"(?: [st]="\w+")*(?: ?/>|></c>))+(?=<c r=|</row>)')
_LAST_COLUMN = 16384


class _Link(NamedTuple):
    kind: str
    part: str


def read_xlsx(archive: Archive) -> Book:
    links = _links(archive, "")
    main = _linked(links, "officeDocument") or "xl/workbook.xml"
    if main not in archive or not main.endswith(".xml"):
        raise unreadable("not_a_workbook")
    if properties := _linked(links, "custom-properties") or _linked(links, "customProperties"):
        _check_version(archive.events(properties))
    return _Reader(archive, main).read()


class _Reader:
    def __init__(self, archive: Archive, main: str) -> None:
        self.archive, self.main, self.book = archive, main, Book()
        self.links = _links(archive, main)
        strings, styles = _linked(self.links, "sharedStrings"), _linked(self.links, "styles")
        self.formats = _formats(archive.events(styles)) if styles else []
        # Read only as far as cells ask: most of them may belong to a large scratch sheet.
        self.more_strings = _strings(archive.events(strings)) if strings else iter(())
        self.strings: list[str] = []
        self.from_1904 = self.never_calculated = False

    def read(self) -> Book:
        sheets = []
        for tag, attributes in self.archive.elements(self.main):
            if tag == "workbookPr":
                self.from_1904 |= attributes.get("date1904") in _TRUE
            elif tag == "calcPr":
                self.never_calculated = attributes.get("fullCalcOnLoad") in _TRUE
            elif tag == "sheet":
                hidden = attributes.get("state", "visible") != "visible"
                grid = self.book.add_grid(_unescaped(attributes["name"]), hidden=hidden)
                sheets.append((grid, self.links[_prefixed(attributes, "id")]))
        if not sheets:
            raise unreadable("not_a_workbook")
        for grid, link in sheets:
            if link.kind == "worksheet":
                self._read_sheet(grid, link.part)
                self._read_pictures(link.part)
        return self.book

    def _read_sheet(self, grid: Grid, part: str) -> None:
        row = column = 0
        row_hidden = False
        hidden_columns: list[range] = []
        events = self.archive.events(part, _without_empty_cells)
        for tag, data in events:
            if not isinstance(data, dict):
                continue
            if tag == "c":
                row, column = _position(data["r"]) if "r" in data else (row, column + 1)
                if (content := self._content(data, events)) is not None:
                    hidden = row_hidden or any(column in columns for columns in hidden_columns)
                    suffix = suffix_of(self._format(data)) if isinstance(content, float) else ""
                    self.book.add_cell(grid, Cell(row, column, content, hidden, suffix))
                    if grid.is_scratch:
                        return
            elif tag == "row":
                row, column = int(data.get("r", row + 1)), 0
                row_hidden = data.get("hidden") in _TRUE or float(data.get("ht", 1)) == 0
            elif tag == "col" and data.get("hidden") in _TRUE and len(hidden_columns) < _LAST_COLUMN:
                hidden_columns.append(range(int(data["min"]), int(data["max"]) + 1))
            elif tag == "mergeCell" and len(grid.merges) < limits.FILLED_CELLS:
                first, _, last = data["ref"].partition(":")
                grid.merges[_position(first)] = _position(last or first)

    def _content(self, attributes: Attributes, events: Iterator[Event]) -> Content | None:
        text, tags = _gather(events, "c")
        kind = attributes.get("t", "n")
        if "f" in tags and not text and not (kind == "str" and "v" in tags):
            return Broken()
        if not text:
            return None
        if kind == "s":
            return self._shared_string(int(text))
        if kind in ("str", "inlineStr"):
            return _unescaped(text)
        if kind == "b":
            return text.strip() in _TRUE
        if kind == "e":
            return Broken(text[:20])
        code = self._format(attributes)
        if kind == "d":
            return Moment(date.fromisoformat(text[:10]) if text[4:5] == "-" else None, shows_month_only(code))
        # Some programs store 0 for every formula, and ask Excel to calculate them when it opens the file.
        if "f" in tags and self.never_calculated and text == "0":
            return Broken()
        return as_shown(float(text), code, from_1904=self.from_1904)

    def _format(self, attributes: Attributes) -> str:
        style = int(attributes.get("s", 0))
        return self.formats[style] if style < len(self.formats) else ""

    def _shared_string(self, index: int) -> str:
        while len(self.strings) <= index and (text := next(self.more_strings, None)) is not None:
            self.strings.append(text)
        return self.strings[index]

    def _read_pictures(self, sheet: str) -> None:
        if not (drawing := _linked(_links(self.archive, sheet), "drawing")):
            return
        links, name, parts = _links(self.archive, drawing), "", {}
        for tag, attributes in self.archive.elements(drawing):
            if tag == "cNvPr":
                name = attributes.get("descr", "")
            elif tag in ("blip", "svgBlip") and name.startswith(PICTURE_MARK):  # an SVG follows its stand-in
                parts[name.removeprefix(PICTURE_MARK)] = links[_prefixed(attributes, "embed")].part
        for name, part in parts.items():
            room = limits.PICTURES_BYTES - sum(map(len, self.book.pictures.values()))
            if room >= 0:
                self.book.pictures[name] = self.archive.read(part, room + 1)


def _without_empty_cells(chunk: bytes) -> bytes:
    """Drop what is only formatted, so that a sheet formatted to its last row costs little more than unpacking it."""
    if first := _ROW_START.search(chunk):
        start, end = first.start(), chunk.rfind(first[0])
        rows = chunk[start:end]
        # Looking for one byte is many times faster than for two, and usually settles it.
        if rows.startswith(first[0] + b'r="') and not any(mark[0] in rows and mark in rows for mark in _CONTENT):
            return chunk[:start] + chunk[end:]
    return _EMPTY_CELLS.sub(b"", chunk)


def _gather(events: Iterator[Event], until: str) -> tuple[str, set[str]]:
    """The value or text inside an element, and the tags that it holds."""
    text, inside, tags, phonetic = "", "", set(), False
    for tag, data in events:
        if isinstance(data, str):
            if inside in ("v", "t") and not phonetic and len(text) <= 8 * limits.CELL_CHARACTERS:
                text += data
        elif tag == until:
            break
        else:
            inside = "" if data is None else tag
            phonetic ^= tag == "rPh"
            tags.add(tag)
    return text, tags


def _strings(events: Iterator[Event]) -> Iterator[str]:
    return (_unescaped(_gather(events, "si")[0]) for tag, _ in events if tag == "si")


def _formats(events: Iterator[Event]) -> list[str]:
    """The number format of each cell style."""
    codes, numbers, section = {}, [], ""
    for tag, data in events:
        if tag in ("numFmts", "cellXfs"):
            section = "" if data is None else tag
        elif isinstance(data, dict) and (section, tag) == ("numFmts", "numFmt"):
            codes[int(data["numFmtId"])] = data.get("formatCode", "")
        elif isinstance(data, dict) and (section, tag) == ("cellXfs", "xf"):
            numbers.append(int(data.get("numFmtId", 0)))
    return [codes.get(number, built_in_format(number)) for number in numbers]


def _check_version(events: Iterator[Event]) -> None:
    for tag, data in events:
        if tag == "property" and isinstance(data, dict) and data.get("name") == FORMAT_PROPERTY:
            version = next((text for _, text in events if isinstance(text, str) and text.strip()), "0")
            if float(version) > FORMAT_VERSION:
                raise unreadable("newer_format", found=version, known=FORMAT_VERSION)


def _links(archive: Archive, part: str) -> dict[str, _Link]:
    """The parts inside the file that this one refers to."""
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    return {
        link["Id"]: _Link(
            link["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join("/", folder, unquote(link["Target"]))).lstrip("/"),
        )
        for tag, link in (archive.elements(listing) if listing in archive else ())
        if tag == "Relationship" and link.get("TargetMode") != "External"
    }


def _linked(links: dict[str, _Link], kind: str) -> str:
    return next((link.part for link in links.values() if link.kind == kind), "")


def _prefixed(attributes: Attributes, name: str) -> str:
    return next((value for key, value in attributes.items() if key.endswith(f":{name}")), "")


def _position(reference: str) -> tuple[int, int]:
    if not (match := _ADDRESS.fullmatch(reference)):
        raise ValueError(reference)
    column = 0
    for letter in match[1].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(match[2]), column


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text
