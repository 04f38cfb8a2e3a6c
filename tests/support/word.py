"""Reading a Word file back, and judging whether Word would accept it."""

import re
import tempfile
from collections import Counter
from functools import cache
from html import escape
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import lxml.html
import pdfplumber
from lxml import etree
from openxml_audit import OpenXmlValidator

from reportgen.delivery.export.word import write_docx
from reportgen.delivery.source import open_workbook
from reportgen.render.compose import compose
from tests.support.pdf import MM, RIGHT
from tests.support.stations import SAMPLES

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
}
EVERY_SAMPLE = [(path.stem, language) for path in SAMPLES for language in ("el", "en")]
# The validator objects to it, but 0 is the format's own way to take a style's numbering off a paragraph.
_NO_NUMBERING = "Numbering definition '0' referenced but not found"
_LONGEST_BOOKMARK = 40
_NUMBER_COLUMN = 15  # mm


@cache
def sample(name, language):
    """The document that the PDF is laid out from, and the Word file."""
    study = open_workbook(SAMPLES[0].with_stem(name), {"Έργο.language": language}).study
    return compose(study), write_docx(study)


def markup_of(document):
    return lxml.html.fromstring(f"<div>{''.join(part.html for part in document.parts)}</div>")


def files_of(docx):
    with ZipFile(BytesIO(docx)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def xml_of(docx, name="document"):
    return etree.fromstring(files_of(docx)[f"word/{name}.xml"])


def find(node, path):
    return node.xpath(path, namespaces=NAMESPACES)


def styled(body, style):
    return find(body, f".//w:p[w:pPr/w:pStyle/@w:val='{style}']")


def words_of(node):
    """Its text outside equations."""
    stand_ins = {"br": "\n", "tab": "\t"}
    pieces = find(node, ".//w:r/w:t | .//w:r/w:br | .//w:r/w:tab")
    return "".join(stand_ins.get(etree.QName(each).localname, each.text or "") for each in pieces)


def squeezed(text):
    return "".join(text.split())


def equations_of(body):
    """Each one's lines joined, in the markup that the reviewer's calculator reads. Every base is in `<u>`."""
    return ["".join(map(_as_markup, find(row, ".//m:oMath"))) for row in find(body, ".//w:tr[w:tc/w:p/m:oMathPara]")]


def _as_markup(node):
    kind = etree.QName(node).localname
    if kind == "r":
        return escape(find(node, "string(m:t)")).replace("⋅", "·")
    parts = [_as_markup(child) for child in node if not child.tag.endswith("Pr")]
    if kind == "d":
        return "".join([*find(node, "m:dPr/m:begChr/@m:val"), *parts, *find(node, "m:dPr/m:endChr/@m:val")])
    patterns = {
        "f": '<span class="fr"><span>{}</span><span>{}</span></span>',
        "rad": '{}<span class="rt"><b>√</b><span>{}</span></span>',
        "sSub": "{}<sub>{}</sub>",
        "sSup": "<u>{}</u><sup>{}</sup>",
        "sSubSup": "{}<sub>{}</sub><sup>{}</sup>",
    }
    return patterns[kind].format(*parts) if kind in patterns else "".join(parts)


def cut_off(pdf):
    """In LibreOffice's PDF, text in the right margin and formulas that reach under their numbers. Should be empty."""

    def overhangs(letter, page):
        in_formula = "Study" not in letter["fontname"]
        return letter["x1"] > page.width - (RIGHT + _NUMBER_COLUMN if in_formula else RIGHT - 1) * MM

    with pdfplumber.open(BytesIO(pdf)) as file:
        pages = ["".join(each["text"] for each in page.chars if overhangs(each, page)) for page in file.pages]
    return [(number, text) for number, text in enumerate(pages, 1) if text.strip()]


def schema_faults(docx):
    """By a port of the validator in Microsoft's Open XML SDK. Should be empty."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "study.docx"
        path.write_bytes(docx)
        return [str(error) for error in OpenXmlValidator().validate(path).errors if error.description != _NO_NUMBERING]


def reference_faults(docx):
    """What Word repairs or prints as an error although the schema allows it. Should be empty."""
    body, faults = xml_of(docx), []
    for path in ("//w:bookmarkStart/@w:id", "//w:bookmarkStart/@w:name", "//wp:docPr/@id"):
        faults += [f"{path} repeats {value}" for value, count in Counter(find(body, path)).items() if count > 1]
    bookmarks = set(find(body, "//w:bookmarkStart/@w:name"))
    faults += [f"bookmark {name} is too long" for name in bookmarks if len(name) > _LONGEST_BOOKMARK]
    if sorted(find(body, "//w:bookmarkStart/@w:id")) != sorted(find(body, "//w:bookmarkEnd/@w:id")):
        faults.append("a bookmark does not end")
    cited = re.findall(r"REF (\S+)", " ".join(find(body, "//w:instrText/text()")))
    faults += [f"no bookmark {name}" for name in {*cited, *find(body, "//w:hyperlink/@w:anchor")} - bookmarks]
    styles = set(find(xml_of(docx, "styles"), "//@w:styleId"))
    faults += [f"no style {name}" for name in set(find(body, "(//w:pStyle | //w:tblStyle)/@w:val")) - styles]
    if len({len(find(body, f"//w:fldChar[@w:fldCharType='{mark}']")) for mark in ("begin", "separate", "end")}) > 1:
        faults.append("a field does not end")
    if find(body, "//w:tc[not(*[last()][self::w:p])] | //w:tbl[following-sibling::*[1][not(self::w:p)]]"):
        faults.append("a cell does not end in a paragraph, or none follows a table")
    for row in find(body, "//w:tr"):
        columns = find(row, "count(w:tc[not(w:tcPr/w:gridSpan)]) + sum(w:tc/w:tcPr/w:gridSpan/@w:val)")
        if columns != find(row, "count(../w:tblGrid/w:gridCol)"):
            faults.append(f"the row {words_of(row)} does not fill its table")
    return faults
