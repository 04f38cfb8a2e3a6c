from io import BytesIO

import pdfplumber
import pytest
from weasyprint import HTML
from weasyprint.text.fonts import FontConfiguration

from reportgen.figures.drawing import Area, Dimension, Drawing, LevelMark, Line, Text
from reportgen.figures.lettering import font_file, text_width
from reportgen.render.figures import lay_out, to_svg
from tests.support.figures import crossed_labels, label_faults

MM = 72 / 25.4


def drawing_of(*shapes):
    """10 mm to the metre across, and 20 mm up."""
    return Drawing(shapes, (0, 0), (10, 4), 100, 80)


def test_the_pdf_has_the_text_and_the_level_where_they_were_put():
    drawing = drawing_of(LevelMark("−2,65", (5, 1)), Text("Στάθμη ≥ 1", (2, 3), align="left", size=4))
    style = (
        f'@page{{size:100mm 80mm;margin:0}}@font-face{{font-family:"Study Sans";src:url({font_file(False).as_uri()})}}'
    )
    page = f"<style>{style}body{{margin:0}}svg{{display:block}}</style>{to_svg(drawing, 'el')}"
    with pdfplumber.open(BytesIO(HTML(string=page).write_pdf(font_config=FontConfiguration()))) as pdf:
        (printed,) = pdf.pages
        word = next(word for word in printed.extract_words(x_tolerance=1) if word["text"] == "Στάθμη")
        assert (word["x0"] / MM, word["x1"] / MM) == pytest.approx((20, 20 + text_width("Στάθμη", 4)), abs=0.1)
        assert min(curve["y0"] for curve in printed.curves) / MM == pytest.approx(20, abs=0.02)
        assert {letter["fontname"].split("+")[1] for letter in printed.chars} == {"Study-Sans"}


def test_hatching_stays_out_of_a_hollow():
    tank = (1, 1), (9, 1), (9, 3), (8, 3), (8, 1.5), (2, 1.5), (2, 3), (1, 3)
    _, hatch, _ = lay_out(drawing_of(Area("structure", tank, "concrete")), "el").items
    middles = [path.vertices.mean(axis=0) for path in hatch.paths]
    assert len(middles) > 60
    assert all(10 <= x <= 90 and 20 <= y <= 60 and not (20 < x < 80 and y > 30) for x, y in middles)


@pytest.mark.parametrize("offset", [-6, 0, 6])
@pytest.mark.parametrize("end", [(5, 3), (5, 2.1), (8, 2), (5.2, 2)])
def test_a_dimensions_figure_is_clear_of_its_own_lines(end, offset):
    canvas = lay_out(drawing_of(Dimension("10,25", (5, 2), end, offset)), "el")
    lines, figure = canvas.items
    line = lines.paths[0].vertices
    across = 0 if end[0] == 5 else 1
    assert list(line[:, across]) == pytest.approx([(50, 40)[across] + offset] * 2)
    sides = {corner[across] > line[0, across] for corner in figure.lettering.corners}
    assert len(sides) == 1


def test_the_search_for_faults_finds_them():
    drawing = drawing_of(
        Text("level", (5, 2)),
        Text("upright", (5, 2), rotation=90),
        Text("outside", (10, 1)),
        Text("struck", (2, 1), valign="center"),
        Line("pipe", ((1, 0.9), (3, 1.1))),
    )
    assert label_faults(drawing) == ["'outside' leaves the frame", "'level' overlaps 'upright'"]
    assert crossed_labels(drawing) == ["struck"]
