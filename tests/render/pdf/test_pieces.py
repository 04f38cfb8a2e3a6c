"""A chapter that is laid out in pieces has the pages of one that is laid out whole."""

import re

import pytest

from reportgen.delivery.source import open_source
from reportgen.render.compose import compose
from reportgen.render.pdf import pool, render_pdf, splitting
from tests.support import pdf as read
from tests.support.documents import document, part
from tests.support.stations import SAMPLES


def words_and_places(pdf):
    listed = read.poppler(pdf, "pdftotext", "-bbox", "-", "-")
    found = re.findall(r'<page |xMin="([\d.]+)" yMin="([\d.]+)"[^>]*>([^<]*)', listed)
    return [word for *_, word in found], [float(length or 0) for *place, _ in found for length in place]


def test_every_word_stands_where_it_would_in_one_piece(monkeypatch):
    study = compose(open_source(next(path for path in SAMPLES if path.stem == "pump-selection")).study)
    assert max(len(run) for each in study.parts for run in splitting.split(each)) > 8
    words, places = words_and_places(render_pdf(study))
    monkeypatch.setattr(splitting, "SMALLEST_PIECE", 10**9)
    whole_words, whole_places = words_and_places(render_pdf(study))
    assert words == whole_words
    assert places == pytest.approx(whole_places, abs=0.02)


def chapter(*heights):
    sections = (f'<h2 id="s{n}">Τμήμα {n}</h2><p style="height:{mm}mm">Κείμενο</p>' for n, mm in enumerate(heights))
    return document(part("one", "<h1>Α</h1>" + "".join(sections) + '<p><a href="#s2">Β</a></p>'))


@pytest.fixture
def cut_everywhere(monkeypatch):
    monkeypatch.setattr(splitting, "SMALLEST_PIECE", 1)


def test_a_heading_stays_with_the_heading_or_the_lead_before_it(cut_everywhere):
    (run,) = splitting.split(part("one", '<h1>Α</h1>\n<h2>Β</h2><p class="lead">Γ</p><h3>Δ</h3><p>Ε</p><h3>Ζ</h3>'))
    assert [piece.html for piece in run][1:] == ["<h3>Ζ</h3>"]


def test_after_a_change_only_its_piece_is_laid_out(cut_everywhere, cache_folder, jobs):
    first = chapter(100, 100, 100)
    render_pdf(first)
    jobs.clear()
    render_pdf(document(part("one", first.parts[0].html.replace("Τμήμα 1", "Τμήμα 7"))))
    assert ["Τμήμα 7" in job.html for job in jobs] == [True]


def test_a_wrong_guess_of_where_a_piece_ends_changes_no_byte(cut_everywhere, cache_folder, jobs, monkeypatch):
    monkeypatch.setattr(pool, "cores", lambda: 2)
    render_pdf(chapter(100, 90, 20))
    jobs.clear()
    longer = render_pdf(chapter(140, 91, 20))
    assert len({job.start for job in jobs if "Τμήμα 1" in job.html}) == 2
    assert longer == render_pdf(chapter(140, 91, 20), cache=False)
    assert ["Τμήμα 2" in text for text in read.page_texts(longer)] == [False, True]
