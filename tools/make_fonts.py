"""Write fonts/ from Debian's fonts-noto-core: `python tools/make_fonts.py [FOLDER_OF_NOTO_FONTS]`.

Every face gets the same characters, so no text ever needs a fallback font, and a family name of its own, so an
installed Noto font is never taken for it. Substitutions are dropped: one character is one glyph, and text that is
searched for or copied is the text that was typed.
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable

TARGET = Path(__file__).resolve().parent.parent / "fonts"
FACES = {"Serif": ("Regular", "Bold", "Italic", "BoldItalic"), "Sans": ("Regular", "Bold", "Italic")}
DONORS = ("NotoSansMath-Regular", "NotoSansSymbols2-Regular", "NotoSansSymbols-Regular")
BLOCKS = (
    (0x0020, 0x007E),  # Basic Latin
    (0x00A0, 0x024F),  # Latin-1, Latin Extended-A and -B
    (0x02B9, 0x02DD),  # spacing accents
    (0x0300, 0x0345),  # combining accents
    (0x0370, 0x03FF),  # Greek
    (0x0400, 0x045F),  # Cyrillic
    (0x0490, 0x0491),
    (0x1D62, 0x1D6A),  # subscript letters
    (0x1E00, 0x1EFF),  # Latin Extended Additional
    (0x1F00, 0x1FFF),  # polytonic Greek
    (0x2000, 0x2064),  # punctuation
    (0x2070, 0x209C),  # superscripts and subscripts
    (0x20A0, 0x20BF),  # currencies
    (0x2150, 0x215F),  # fractions
)
SIGNS = (
    "℃℉ℓ№™\u2126\u212a\u212b℮⅟ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩⅪⅫ←↑→↓↔↕↖↗↘↙⇐⇑⇒⇓⇔∀∂∃∅∆∇∈∉∏∑∓∕∗∘∙√∛∜∝∞∠∣∥∧∨∩∪∫∴∶∼≃≅≈≙≠≡≤≥≦≧≪≫⊥⋅⋯"
    "⌀⌈⌉⌊⌋⟨⟩⩽⩾①②③④⑤⑥⑦⑧⑨⑩■□▪▫▲△▶▷▸►▼▽◀◁◄◆◇◊○●◦★☆☐☑☒⚠✓✔✕✗✘➔➢➤\ufb01\ufb02\ufffd"
)
MINUS = 0x2212


def make_face(source: Path, family: str, style: str, donors: list[TTFont]) -> None:
    name = f"Noto{family}-{style}.ttf"
    font = TTFont(source / name, recalcTimestamp=False)
    wanted = {code for first, last in BLOCKS for code in range(first, last + 1)} | set(map(ord, SIGNS))
    options = subset.Options(hinting=False, layout_features=["kern", "mark", "mkmk"], notdef_outline=True)
    options.name_IDs = [0, 1, 2, 3, 4, 5, 6, 13, 14]
    options.drop_tables += ["GSUB"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=wanted)
    subsetter.subset(font)

    characters = dict(font.getBestCmap())
    characters[MINUS] = add_minus(font, characters[ord("+")])
    for code in sorted(set(map(ord, SIGNS)) - set(characters)):
        donor = next(donor for donor in donors if code in donor.getBestCmap())
        characters[code] = copy_glyph(font, donor, donor.getBestCmap()[code], code)
    seen = set()
    for code, glyph in sorted(characters.items()):
        if glyph in seen:
            characters[code] = copy_glyph(font, font, glyph, code)
        seen.add(glyph)
    table = CmapSubtable.newSubtable(4)
    table.platformID, table.platEncID, table.language, table.cmap = 3, 1, 0, characters
    font["cmap"].tables = [table]
    font["OS/2"].recalcUnicodeRanges(font)
    rename(font, f"Study {family}", style)
    font.save(TARGET / name)


def add_minus(font: TTFont, plus: str) -> str:
    """The bar of the face's own plus sign, so that the two match in weight and width."""
    points = font["glyf"][plus].coordinates
    left, right = min(x for x, _ in points), max(x for x, _ in points)
    ends = [y for x, y in points if x < left + (right - left) / 8]
    pen = TTGlyphPen(None)
    pen.moveTo((left, min(ends)))
    for corner in (left, max(ends)), (right, max(ends)), (right, min(ends)):
        pen.lineTo(corner)
    pen.closePath()
    return add_glyph(font, MINUS, pen, font["hmtx"][plus][0])


def copy_glyph(font: TTFont, donor: TTFont, name: str, code: int) -> str:
    glyphs = donor.getGlyphSet()
    outline, pen = DecomposingRecordingPen(glyphs), TTGlyphPen(None)
    glyphs[name].draw(outline)
    outline.replay(pen)
    return add_glyph(font, code, pen, glyphs[name].width)


def add_glyph(font: TTFont, code: int, pen: TTGlyphPen, width: int) -> str:
    name, glyph = f"added{code:04X}", pen.glyph()
    glyph.recalcBounds(font["glyf"])
    font["glyf"][name] = glyph
    font.setGlyphOrder(font["glyf"].glyphOrder)
    font["hmtx"][name] = (width, glyph.xMin)
    return name


def rename(font: TTFont, family: str, style: str) -> None:
    postscript = f"{family.replace(' ', '')}-{style}"
    version = font["name"].getDebugName(5).partition(";")[0]
    names = {1: family, 3: postscript, 4: f"{family} {font['name'].getDebugName(2)}", 5: version, 6: postscript}
    for number, text in names.items():
        font["name"].setName(text, number, 3, 1, 0x409)


def main() -> None:
    source = Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/fonts/truetype/noto")
    donors = [TTFont(source / f"{name}.ttf") for name in DONORS]
    for family, styles in FACES.items():
        for style in styles:
            make_face(source, family, style, donors)


if __name__ == "__main__":
    main()
