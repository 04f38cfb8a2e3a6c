"""The user's own words and pictures in the Word file."""

from io import BytesIO

import docx
import pytest
from PIL import Image

from reportgen.delivery.export.word import write_docx
from reportgen.delivery.export.word.package import write_document
from reportgen.delivery.source import open_workbook
from reportgen.workbook.inputs import Picture
from tests.support import pdf
from tests.support.documents import document, part, raster
from tests.support.office import convert
from tests.support.plumes import WINTER
from tests.support.stations import loutraki, study_of
from tests.support.word import files_of, find, reference_faults, schema_faults, squeezed, styled, words_of, xml_of
from tests.support.workbooks import write_plain

HOSTILE = '+1=2; <W:P/> &AMP; ]]> {{ 7*7 }} {% X %} {PAGE} "%1" \\H'
UNIT = 'a"b}<c>=%\\'
SVG = '<svg xmlns="http://www.w3.org/2000/svg" {}><rect width="100%" height="100%" fill="#f00"/></svg>'


@pytest.fixture(scope="module")
def hostile():
    station = loutraki(title=HOSTILE, main_columns={"material": HOSTILE})
    station["fittings"][0]["name"] = HOSTILE
    text = f"{HOSTILE}\n=SUM(A1)\n\n- {HOSTILE}\n\n3. third\n4. fourth\n9. ninth"
    sheets = {
        "A": station,
        "B": {"kind": "text", "blocks": [{"heading": HOSTILE, "text": text}]},
        "C": WINTER | {"pollutants": [WINTER["pollutants"][0] | {"unit": UNIT}]},
    }
    project = dict.fromkeys(("title", "authority", "consultant", "stage", "place"), HOSTILE)
    signers = [dict.fromkeys(("role", "name", "position"), HOSTILE)]
    return write_docx(study_of(sheets, language="en", signers=signers, **project))


def test_hostile_text_leaves_the_file_sound(hostile):
    assert schema_faults(hostile) == reference_faults(hostile) == []


def test_hostile_text_stays_as_typed(hostile):
    body = xml_of(hostile)
    for style in ("Authority", "Project", "Subtitle", "Heading1", "Heading2", "ListBullet", "TableText"):
        assert HOSTILE in map(words_of, styled(body, style)), style
    assert f"{HOSTILE}\n=SUM(A1)" in map(words_of, styled(body, "BodyText"))
    assert any(text.endswith("a″b}<c>=%∖") for text in find(body, "//m:t/text()"))
    assert docx.Document(BytesIO(hostile)).core_properties.author == HOSTILE
    for name in ("header1", "footer1"):
        assert HOSTILE in words_of(xml_of(hostile, name))
    assert find(xml_of(hostile, "footer1"), "//w:instrText/text()") == [" PAGE ", " NUMPAGES "]


def test_libreoffice_shows_hostile_text_and_the_users_own_numbers(hostile):
    text = squeezed(pdf.flat_text(convert({"hostile.docx": hostile}, "pdf")["hostile.docx"]))
    assert squeezed(f"2.1 {HOSTILE} {HOSTILE} =SUM(A1) • {HOSTILE} 3. third 4. fourth 9. ninth") in text
    assert "¿" not in text  # LibreOffice's mark for a formula that it cannot read


def test_control_codes_are_left_out_as_in_the_pdf():
    odd = "a\x00\x07\x1b\x7f\ud800\uffff\u202e12\x0b3\t水"
    content = write_document(document(part("text", f"<p>{odd}</p>"), title=odd * 100, author=odd))
    assert words_of(xml_of(content)) == docx.Document(BytesIO(content)).core_properties.author == "a12 3 水"


def test_a_row_that_may_be_taller_than_a_page_can_split():
    revisions = [{"revision": "A", "description": "Short"}, {"revision": "B", "description": "word " * 3000}]
    body = xml_of(write_docx(study_of({"T": {"kind": "text", "introduction": "Words"}}, revisions=revisions)))
    whole = {words_of(row)[:1]: bool(find(row, "w:trPr/w:cantSplit")) for row in find(body, "//w:tr")}
    assert (whole["A"], whole["B"]) == (True, False)


def test_a_long_title_is_whole_on_the_cover_and_shortened_in_the_header():
    title = " ".join(["LONG TITLE"] * 100)
    content = write_docx(study_of({"T": {"kind": "text", "introduction": "Words"}}, title=title))
    assert title in words_of(xml_of(content))
    header = words_of(xml_of(content, "header1"))
    assert header.endswith(("LONG…", "TITLE…")) and len(header) < len(title) / 4


def test_markup_that_word_lacks_keeps_its_text_and_is_reported(caplog):
    content = write_document(document(part("text", "<blockquote>Kept</blockquote>"), language="en"))
    assert words_of(xml_of(content)) == "Kept"
    assert "<blockquote>" in caplog.text


def placed(picture):
    """The image that Word gets, and its width and height on the page in millimetres."""
    html = '<figure><img src="picture:own" class="picture"></figure>'
    content = write_document(document(part("text", html, pictures={"own": picture})))
    (image,) = [file for name, file in files_of(content).items() if name.startswith("word/media/")]
    (shape,) = docx.Document(BytesIO(content)).inline_shapes
    return Image.open(BytesIO(image)), (shape.width.mm, shape.height.mm)


def drawing(attributes):
    return Picture("drawing.svg", SVG.format(attributes).encode(), "image/svg+xml")


@pytest.mark.parametrize(
    ("picture", "size"),
    [
        (raster(size=(96, 48)), (25.4, 12.7)),
        (raster("RGBA", size=(4000, 1000)), (170, 42.5)),
        (raster("P", "GIF", size=(96, 48)), (25.4, 12.7)),
        (raster(kind="BMP", size=(96, 48)), (25.4, 12.7)),
        (raster(kind="JPEG", size=(500, 2000)), (47.5, 190)),
        (raster("CMYK", "JPEG", (0, 255, 255, 0), (96, 48)), (25.4, 12.7)),
        (drawing('width="80mm" height="20mm"'), (80, 20)),
        (drawing('width="96" height="192"'), (25.4, 50.8)),
        (drawing('viewBox="0 0 400 100"'), (170, 42.5)),
        (drawing('width="100%" height="100%" viewBox="0 0 400 100"'), (170, 42.5)),
        (drawing('height="20mm" viewBox="0 0 400 100"'), (80, 20)),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_a_picture_keeps_its_colour_and_shape_and_fits_the_page(picture, size):
    image, found = placed(picture)
    assert found == pytest.approx(size, abs=0.1)
    assert image.width / image.height == pytest.approx(size[0] / size[1], rel=0.01)
    assert image.convert("RGB").getpixel((image.width // 2, image.height // 2)) == pytest.approx((255, 0, 0), abs=3)


def test_a_photograph_is_turned_as_the_camera_recorded():
    output, exif = BytesIO(), Image.Exif()
    exif[0x0112] = 6  # a quarter turn
    Image.new("RGB", (96, 48)).save(output, "JPEG", exif=exif)
    image, size = placed(Picture("photo.jpg", output.getvalue(), "image/jpeg"))
    assert (image.size, size) == ((48, 96), pytest.approx((12.7, 25.4), abs=0.01))


@pytest.mark.parametrize("family", ["Arial", "serif", "monospace", "cursive"])
def test_a_drawings_greek_text_is_drawn_whatever_font_it_names(family):
    text = f'<svg width="90" height="30"><text y="20" font-family="{family}">Στάθμη</text></svg>'
    image, _ = placed(Picture("text.svg", text.encode(), "image/svg+xml"))
    assert image.getchannel("A").getbbox()


def test_a_drawing_that_cannot_be_drawn_is_named_in_its_place_and_reported(caplog):
    pictures = {"own": drawing('width="0" height="0"')}
    content = write_document(document(part("text", '<p><img src="picture:own"></p>', pictures=pictures)))
    assert "drawing.svg" in caplog.text
    assert words_of(xml_of(content)) == caplog.messages[0]


def test_the_logo_and_a_chapters_pictures_come_from_the_workbook(tmp_path):
    (tmp_path / "logo.svg").write_bytes(drawing('width="400" height="400"').content)
    (tmp_path / "site.jpg").write_bytes(raster(kind="JPEG", size=(96, 48)).content)
    blocks = [{"image": "site.jpg", "caption": "The <site>"}, {"image": "site.jpg"}]
    project = {"logo": "logo.svg", "language": "en"}
    path = write_plain(tmp_path / "study.xlsx", {"T": {"kind": "text", "blocks": blocks}}, project)
    content = write_docx(open_workbook(path).study)
    assert schema_faults(content) == reference_faults(content) == []
    assert [round(shape.height.mm, 1) for shape in docx.Document(BytesIO(content)).inline_shapes] == [22, 12.7, 12.7]
    assert [words_of(each) for each in styled(xml_of(content), "Caption")] == ["FIGURE 1.1 The <site>"]
    assert find(xml_of(content), "//wp:docPr/@descr") == ["", "The <site>", ""]
