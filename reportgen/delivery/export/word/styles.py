"""The document's styles: study.css, to the nearest half point. Word knows its own by these English names."""

from collections.abc import Iterator

from reportgen.delivery.export.word.numbering import BULLETS, HEADINGS
from reportgen.delivery.export.word.ooxml import Element, Look, Rule, Tab, setting, style_id, twips, w

SERIF, SANS, MATHEMATICS = "Study Serif", "Study Sans", "Cambria Math"
INK, ACCENT, MUTED, RULE, ALARM, WHITE = "1B2733", "1F4E79", "44546A", "C5CED8", "A02014", "FFFFFF"
_TINT = "EEF2F6"
TEXT_WIDTH, LANDSCAPE_TEXT_WIDTH = 170.0, 257.0
RULED_TABLE, PLAIN_TABLE, EQUATION_TABLE = "Study Table", "Study Layout", "Study Equations"
_CLOSE = 0.94  # of the fonts' own line, which is a tall one

_HEADING = Look(font=SANS, bold=True, colour=ACCENT, keep_next=True, keep_lines=True, leading=_CLOSE)
_TITLE = _HEADING | Look(size=11.5, before=6, after=3, rules=(Rule("bottom", 0.5, ACCENT, 3),))
_ENTRY = Look(font=SANS, size=9, after=0.5, left=11, hanging=11, leading=_CLOSE)
_ENTRY |= Look(tabs=(Tab(11), Tab(TEXT_WIDTH, "right", "dot")))
_CELL = Look(font=SANS, size=8.5, after=0, leading=_CLOSE)
# It reaches into the cell's margins, or a long word would break in a narrow column.
_COLUMN_HEADING = _CELL | Look(bold=True, colour=WHITE, align="center", left=-0.5, right=-0.5)
_RUNNING = Look(font=SANS, size=7.5, colour=MUTED, after=0, leading=_CLOSE)
_BOX = Look(before=3, after=3, left=3, keep_lines=True, fill=_TINT)

_BUILT_IN = {
    "Normal": Look(),
    "Body Text": Look(),
    "heading 1": _HEADING
    | Look(size=14, after=5, rules=(Rule("bottom", 1, ACCENT, 4),), numbering=(HEADINGS, 0), outline=0),
    "heading 2": _HEADING | Look(size=11.5, before=6, after=2.5, numbering=(HEADINGS, 1), outline=1),
    "heading 3": _HEADING | Look(size=10.5, before=5, after=2, numbering=(HEADINGS, 2), outline=2),
    "heading 4": _HEADING | Look(size=9.5, before=4, after=1.2, colour=INK, outline=3),
    "Title": _HEADING | Look(size=26, before=9, rules=(Rule("top", 1.5, ACCENT, 20),)),
    "Subtitle": Look(font=SANS, size=12, colour=MUTED),
    "TOC Heading": _TITLE,
    "toc 1": _ENTRY | Look(bold=True, before=2),
    "toc 2": _ENTRY,
    "table of figures": _ENTRY,
    "caption": Look(font=SANS, size=8.5, align="center", before=3.5, after=1.6, keep_lines=True, leading=_CLOSE),
    "List Bullet": Look(after=1, numbering=(BULLETS, 0)),
    "List Number": Look(after=1),
    "header": _RUNNING,
    "footer": _RUNNING,
}
_OWN = {
    "Authority": Look(font=SANS, size=13, bold=True),
    "Kicker": Look(font=SANS, size=9, bold=True, colour=MUTED),
    "Project": Look(font=SANS, size=17, bold=True, leading=_CLOSE),
    "Revised": _BOX | Look(font=SANS, size=8.5, before=0, keep_next=True, rules=(Rule("left", 3, INK, 6),)),
    "Outcome": _BOX
    | Look(rules=(Rule("top", 0.25, _TINT, 5), Rule("left", 3, ACCENT, 6), Rule("bottom", 0.25, _TINT, 5))),
    "Outcome Failed": _BOX
    | Look(
        fill="FBEEEC",
        rules=(Rule("top", 0.25, "FBEEEC", 5), Rule("left", 3, ALARM, 6), Rule("bottom", 0.25, "FBEEEC", 5)),
    ),
    "Step": Look(font=SANS, size=8.5, colour=MUTED, before=1.6, after=0, keep_next=True, leading=_CLOSE),
    "Equation": Look(size=10.5, before=0.8, after=1),
    "Equation Number": Look(align="right", after=0),
    "Where": Look(size=9, left=6, before=0.5, after=0.5, keep_next=True),
    "Symbol List": Look(size=8.5, left=22, hanging=16, after=0.2, tabs=(Tab(22),)),
    "Table Text": _CELL,
    "Table Text Dense": _CELL | Look(size=7.5),
    "Table Heading": _COLUMN_HEADING | Look(size=7.5),
    "Table Heading Dense": _COLUMN_HEADING | Look(size=6.5),
    "Table Note": _CELL | Look(size=7.5, colour=MUTED, before=1.2, after=4),
    "Figure": Look(align="center", before=3.5, after=1.6),
    "Statement": Look(size=9, before=8, rules=(Rule("top", 0.5, RULE, 8),)),
    "Place And Date": Look(align="center", before=5),
    "Gap": Look(size=1, after=0),  # where Word needs a paragraph and the page needs none
}
PARAGRAPH_STYLES = _BUILT_IN | _OWN


def style_elements(locale: str) -> Iterator[Element]:
    text = Look(font=SERIF, size=10, colour=INK).of_run()
    assert text is not None
    text.append(w("lang", val=locale))
    spacing = Look(after=2.2, leading=1).of_paragraph()
    yield w("docDefaults", w("rPrDefault", text), w("pPrDefault", spacing))
    for name, look in PARAGRAPH_STYLES.items():
        normal = name == "Normal"
        yield w(
            "style",
            w("name", val=name),
            setting("basedOn", None if normal else "Normal"),
            setting("next", "BodyText" if look.keep_next else None),
            w("qFormat"),
            w("pPr", w("widowControl")) if normal else look.of_paragraph(),
            look.of_run(),
            type="paragraph",
            default=normal or None,
            customStyle=name in _OWN or None,
            styleId=style_id(name),
        )
    yield w("style", w("name", val="Normal Table"), w("tblPr"), type="table", default=True, styleId="TableNormal")
    yield _table_style(RULED_TABLE, (Rule("bottom", 0.75, ACCENT), Rule("insideH", 0.25, RULE)), 0.7, 1.1)
    yield _table_style(PLAIN_TABLE, (), 0, 0)
    yield _table_style(EQUATION_TABLE, (), 0, 0)


def cell_margins(name: str, upright: float, across: float) -> Element:
    sides = {"top": upright, "left": across, "bottom": upright, "right": across}
    return w(name, *(w(side, w=twips(margin), type="dxa") for side, margin in sides.items()))


def _table_style(name: str, rules: tuple[Rule, ...], upright: float, across: float) -> Element:
    borders = w("tblBorders", *(rule.element() for rule in rules)) if rules else None
    properties = w("tblPr", borders, cell_margins("tblCellMar", upright, across))
    based = w("basedOn", val="TableNormal")
    return w("style", w("name", val=name), based, properties, type="table", customStyle=True, styleId=style_id(name))
