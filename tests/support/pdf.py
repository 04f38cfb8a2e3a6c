"""Reading a PDF back, with poppler and pdfplumber. Every function takes the file's bytes or its path."""

import subprocess
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path

import pdfplumber
import pikepdf

MM = 72 / 25.4
LEFT, RIGHT, TOP, BOTTOM = 22, 18, 25, 22  # the margins, in mm


@dataclass(frozen=True)
class Font:
    name: str  # without the subset's tag
    embedded: bool
    unicode: bool


def content(pdf):
    return pdf if isinstance(pdf, bytes) else Path(pdf).read_bytes()


def poppler(pdf, program, *options):
    result = subprocess.run([program, *options], input=content(pdf), capture_output=True, check=True)
    assert not result.stderr, result.stderr
    return result.stdout.decode()


def page_texts(pdf, *, layout=True):
    """Each page's text, with its header and footer. With `layout`, a row of a table is a line."""
    return poppler(pdf, "pdftotext", *["-layout"] * layout, "-", "-").split("\f")[:-1]


def flat_text(pdf):
    """All the text in the order in which it is painted, with single spaces, for finding a sentence that wraps."""
    return " ".join(poppler(pdf, "pdftotext", "-raw", "-", "-").split())


def fonts(pdf):
    rows = [line.split() for line in poppler(pdf, "pdffonts", "-").splitlines()[2:]]
    return [Font(row[0].rpartition("+")[2], row[-5] == "yes", row[-3] == "yes") for row in rows]


def font_faults(pdf):
    """Fonts that are not bundled, not embedded, or embedded more than once. Should be empty."""
    found = fonts(pdf)
    names = [font.name for font in found]
    return [
        font
        for font in found
        if not (font.name.startswith(("StudySerif-", "StudySans-")) and font.embedded and font.unicode)
        or names.count(font.name) > 1
    ]


def outside_text_area(pdf, *, tolerance=1.0):
    """Text and rules that reach more than `tolerance` mm into a margin, as (page, what). Should be empty.

    The header and the footer may stand above and below the text area. A page without them need only hold its text.
    """
    faults = []
    with pdfplumber.open(BytesIO(content(pdf))) as document:
        for page in document.pages:
            running = any(item["tag"] == "Artifact" for item in page.chars)
            items = page.chars + (page.rects + page.lines + page.images if running else [])
            outside = [item for item in items if _overhang(item, page, running) > tolerance * MM]
            if outside:
                faults.append((page.page_number, "".join(item.get("text", "▭") for item in outside)))
            page.close()
    return faults


def _overhang(item, page, running):
    if item.get("text", "x").isspace():
        return 0
    left, right = (LEFT * MM, RIGHT * MM) if running else (0, 0)
    top, bottom = (TOP * MM, BOTTOM * MM) if running and item.get("tag") != "Artifact" else (0, 0)
    return max(
        left - item["x0"], item["x1"] - page.width + right, top - item["top"], item["bottom"] - page.height + bottom
    )


def links(pdf):
    """(page, the text under the link, the page that it leads to), with pages from 1."""
    found = []
    with pikepdf.open(BytesIO(content(pdf))) as file, pdfplumber.open(BytesIO(content(pdf))) as document:
        for source, page in zip(file.pages, document.pages, strict=True):
            for annotation in source.get("/Annots", ()):
                if annotation.Subtype == "/Link":
                    left, bottom, right, top = map(float, annotation.Rect)
                    text = "".join(
                        letter["text"]
                        for letter in page.chars
                        if left <= (letter["x0"] + letter["x1"]) / 2 <= right
                        and bottom <= (letter["y0"] + letter["y1"]) / 2 <= top
                    )
                    found.append((page.page_number, text, pikepdf.Page(annotation.Dest[0]).index + 1))
            page.close()
    return found


def bookmarks(pdf):
    """(depth, title, page), both from 1, in order."""

    def walk(items, depth):
        for item in items:
            yield depth, item.title, pikepdf.Page(item.destination[0]).index + 1
            yield from walk(item.children, depth + 1)

    with pikepdf.open(BytesIO(content(pdf))) as file:
        return list(walk(file.open_outline().root, 1))
