from reportgen.render.pdf import render_pdf
from reportgen.render.pdf.splitting import split
from tests.support import pdf as read
from tests.support.documents import document, part, raster

WIDE, OWN = '<section class="landscape"><div>{}</div></section>\n', '<section class="own-page"><p>{}</p></section>\n'
PIECES = [
    "<p>Α</p>",
    WIDE.format("Β") + WIDE.format('Γ<img src="picture:a">'),
    f"<p>Δ</p><div>{WIDE.format('Ε')}</div><p>Ε</p>",
    OWN.format("Ζ") + "<p>Η</p>",
    WIDE.format("Θ"),
]
CHAPTER = part("chapter", "".join(PIECES), pictures={"a": raster()})


def test_a_part_is_cut_only_where_a_page_starts_at_its_top_level():
    pieces = [piece for (piece,) in split(CHAPTER)]
    assert [piece.html.strip() for piece in pieces] == [piece.strip() for piece in PIECES]
    assert [len(piece.pictures) for piece in pieces] == [0, 1, 0, 0, 0]


def test_the_pieces_give_the_pages_of_the_whole():
    whole = part("chapter", f"<div>{CHAPTER.html}</div>", pictures=CHAPTER.pictures)
    assert len(list(split(whole))) == 1
    cut, uncut = (read.poppler(render_pdf(document(each)), "pdftotext", "-bbox", "-", "-") for each in (CHAPTER, whole))
    assert cut == uncut
    assert cut.count("<page ") == 7
