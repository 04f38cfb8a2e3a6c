"""A part reads its own pictures, and nothing from the disk or the network."""

import socket
from base64 import b64encode
from io import BytesIO

import pikepdf
import pytest

from reportgen.render.pdf import LayoutWarning, render_pdf
from reportgen.workbook.inputs import Picture
from tests.support import pdf as read
from tests.support.documents import document, part, raster

SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink" width="200" height="80">{}</svg>'


@pytest.fixture(params=["file", "server"])
def outside(request, tmp_path):
    """The address of a folder with a picture, a drawing and a style sheet, or of a server that must hear nothing."""
    if request.param == "file":
        (tmp_path / "a.png").write_bytes(raster().content)
        (tmp_path / "a.svg").write_text(SVG.format('<text id="t" y="20">private</text>'))
        (tmp_path / "a.css").write_text("text, p { display: none }")
        yield tmp_path.as_uri()
        return
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield f"http://127.0.0.1:{server.getsockname()[1]}"
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def with_drawing(content):
    picture = Picture("σχέδιο.svg", SVG.format(content).encode(), "image/svg+xml")
    return render_pdf(document(part("one", '<img src="picture:a">', pictures={"a": picture})))


def pictures_in(pdf):
    with pikepdf.open(BytesIO(pdf)) as file:
        return sum(isinstance(item, pikepdf.Stream) and item.get("/Subtype") == "/Image" for item in file.objects)


def test_markup_loads_nothing_from_outside(outside):
    html = f'<link rel="stylesheet" href="{outside}/a.css"><p>shown</p><img src="{outside}/a.png">'
    with pytest.warns(LayoutWarning, match="only a part's own"):
        pdf = render_pdf(document(part("one", html)))
    assert "shown" in read.flat_text(pdf)
    assert pictures_in(pdf) == 0


@pytest.mark.filterwarnings("ignore::reportgen.render.pdf.LayoutWarning")
@pytest.mark.parametrize(
    "reference",
    [
        '<style>@import "{}/a.css";</style>',
        '<style>@font-face {{ font-family: a; src: url("{}/a.ttf") }}</style>',
        '<use href="{}/a.svg#t"/>',
        '<image x:href="{}/a.png" width="9" height="9"/>',
        '<image href="{}/a.svg" width="90" height="40"/>',
    ],
)
def test_a_drawing_loads_nothing_from_outside(outside, reference):
    pdf = with_drawing(reference.format(outside))
    assert "private" not in read.flat_text(pdf)
    assert pictures_in(pdf) == 0


def test_the_user_is_told_of_a_drawing_that_cannot_be_printed(caplog):
    with_drawing('<path d="M 0 0 L 5 5" stroke="black" transform="rotate(x)"/>')
    assert ["σχέδιο.svg" in message for message in caplog.messages] == [True]


def test_a_drawing_keeps_the_picture_inside_it_and_is_lettered_in_the_bundled_fonts():
    inner = b64encode(raster().content).decode()
    pdf = with_drawing(
        f'<image href="data:image/png;base64,{inner}" width="9" height="9"/>'
        '<text y="60" font-family="DejaVu Serif">α&#x6f22;β</text>'
    )
    assert pictures_in(pdf) == 1
    assert "α\ufffdβ" in read.flat_text(pdf)
    assert read.font_faults(pdf) == []
