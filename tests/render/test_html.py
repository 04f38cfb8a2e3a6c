"""The self-contained page, as a parser reads it and as plain WeasyPrint prints it."""

import re
import subprocess
import sys
from dataclasses import replace

import pytest
from lxml import html

from reportgen.render import figures
from reportgen.render.html import part_html, render_html
from tests.support import pdf as read
from tests.support.documents import PLOT, RUNNING, document, part, small_study

AWKWARD = 'Δήμος "Α" </style><b> \\ }'


@pytest.fixture(scope="module")
def page():
    return render_html(small_study(running=replace(RUNNING, authority=AWKWARD)))


def test_the_page_refers_to_nothing_outside_itself(page):
    tree = html.fromstring(page)
    addresses = [*tree.xpath("//@src | //@href"), *re.findall(r'url\("?([^")]*)', page)]
    assert {address[:5] for address in addresses if not address.startswith("#")} == {"data:"}
    assert page.count("data:font/ttf") == 7
    assert "Καμπύλη" in tree.xpath("//svg")[0].text_content()
    assert (tree.get("lang"), tree.findtext(".//title")) == ("el", "Μελέτη <Α & Β>")


def test_plain_weasyprint_prints_it_with_running_text_and_page_numbers(page):
    command = [sys.executable, "-m", "weasyprint", "--encoding", "utf-8", "-", "-"]
    printed = subprocess.run(command, input=page.encode(), capture_output=True, check=True)
    assert printed.stderr == b""
    cover, *pages = read.page_texts(printed.stdout)
    assert cover.split() == ["Εξώφυλλο"]
    for number, text in enumerate(pages, 2):
        assert f"Σελίδα {number} από 7" in text
        assert AWKWARD in text
    assert "Πλατύς πίνακας 5" in " ".join(pages[0].split())


def test_figures_do_not_share_ids_and_their_text_is_left_alone(monkeypatch):
    drawn = (
        '<?xml version="1.0"?><svg><clipPath id="c"/><g clip-path="url(#c)"/><use href="#c"/><text>url(#c)</text></svg>'
    )
    monkeypatch.setattr(figures, "to_svg", lambda figure, language: drawn)
    parts = [part(key, '<img src="figure:a"><img alt="Α" src="figure:a">', figures={"a": PLOT}) for key in "xy"]
    drawings = html.fromstring(render_html(document(*parts), cache=False)).xpath("//svg")
    ids = [drawing.xpath("string(.//@id)") for drawing in drawings]
    assert len(set(ids)) == 4
    for drawing, name in zip(drawings, ids, strict=True):
        assert drawing.xpath(".//@clip-path | .//@href") == [f"url(#{name})", f"#{name}"]
        assert drawing.text_content() == "url(#c)"


def test_a_figure_is_drawn_once(monkeypatch):
    chapter = small_study().parts[2]
    first = part_html(chapter, "el")
    monkeypatch.delattr(figures, "to_svg")
    assert part_html(chapter, "el") == first
