"""The joined file, read back: page numbers, links, bookmarks, the running text and the fonts."""

from dataclasses import replace
from io import BytesIO
from itertools import combinations

import pdfplumber
import pytest

from reportgen.render.pdf import LayoutWarning, render_pdf
from tests.support import pdf as read
from tests.support.documents import NEW_PAGE, RUNNING, TITLES, document, part, small_study

BOTH_WAYS = part("both", '<p>Όρθια</p><section class="landscape"><p>Πλάγια</p></section>')


@pytest.fixture(scope="module")
def study():
    return render_pdf(small_study(extra_pages=8))


def test_the_contents_give_the_pages_on_which_the_headings_stand(study):
    pages = read.page_texts(study)
    printed = {" ".join(line.split()[:-1]): line.split()[-1] for line in pages[1].splitlines() if line.split()}
    expected = {"first": 3, "wide": 13, "second": 14, "contents": 2}
    for key, number in expected.items():
        assert printed[TITLES[key]] == str(number)
        assert TITLES[key].casefold() in pages[number - 1].casefold()


def test_a_page_number_follows_its_entry_for_a_reader_that_takes_text_in_order(study):
    assert "Αντλιοστάσιο 3 Πλατύς πίνακας 13 Διαχυτήρας 14" in read.flat_text(study)


def test_page_numbers_of_one_and_two_digits_end_together(study):
    with pdfplumber.open(BytesIO(study)) as file:
        words = file.pages[1].filter(lambda item: item.get("tag") != "Artifact").extract_words()
    ends = [word["x1"] for word in words if word["text"].isdigit()]
    assert len(ends) == 4
    assert max(ends) - min(ends) < 0.05


def test_links_lead_across_parts(study):
    found = read.links(study)
    assert {(2, "Πλατύς πίνακας", 13), (2, "13", 13), (2, "Περιεχόμενα", 2), (14, "κεφάλαιο 1", 3)} <= set(found)
    assert len(found) == 9


def test_bookmarks_go_three_levels_deep(study):
    assert [(depth, title.casefold(), page) for depth, title, page in read.bookmarks(study)] == [
        (depth, title.casefold(), page)
        for depth, title, page in [
            (1, "Περιεχόμενα", 2),
            (1, "Αντλιοστάσιο", 3),
            (2, "Δεδομένα", 3),
            (3, "Αγωγοί", 3),
            (2, "Πλατύς πίνακας", 13),
            (1, "Διαχυτήρας", 14),
        ]
    ]


def test_every_page_but_the_cover_has_the_header_and_the_footer(study):
    cover, *pages = read.page_texts(study)
    assert cover.split() == ["Εξώφυλλο"]
    for number, page in enumerate(pages, 2):
        header, *_, footer, fingerprint = (" ".join(line.split()) for line in page.splitlines() if line.strip())
        assert header == "ΔΕΥΑ ΔΟΚΙΜΗΣ ΕΡΓΟ: «Αγωγός»"
        assert footer == f"Γραφείο μελετών ΥΔΡΑΥΛΙΚΗ ΜΕΛΕΤΗ Σελίδα {number} από 15"
        assert fingerprint == RUNNING.fingerprint


def test_the_running_text_ends_at_the_margins_that_the_style_sheet_sets():
    rule = '<div style="height: 1mm; background: black"></div>'
    pdf = render_pdf(document(part("rules", f'{rule}<section class="landscape">{rule}</section>')))
    with pdfplumber.open(BytesIO(pdf)) as file:
        for page, width in zip(file.pages, (170, 257), strict=True):
            body, text = page.rects[-1], [letter for letter in page.chars if letter["tag"] == "Artifact"]
            assert body["width"] / read.MM == pytest.approx(width, abs=0.01)
            assert min(letter["x0"] for letter in text) == pytest.approx(body["x0"], abs=0.3)
            assert max(letter["x1"] for letter in text) == pytest.approx(body["x1"], abs=0.3)


@pytest.mark.parametrize("name", ["Δημοτική Επιχείρηση " * 6, "Ω" * 120, "Δημοτική Επιχείρηση " * 15, "ΨΩ " * 9000])
def test_long_names_neither_overflow_nor_collide(name):
    running = replace(RUNNING, authority=name, project=name, consultant=name, study_title=name)
    pdf = render_pdf(document(BOTH_WAYS, running=running))
    assert read.outside_text_area(pdf, tolerance=0.1) == []
    with pdfplumber.open(BytesIO(pdf)) as file:
        for page in file.pages:
            margin = page.filter(lambda item: item.get("tag") == "Artifact")
            words = margin.extract_words(use_text_flow=True, x_tolerance=1)
            for word in words:
                in_header = word["top"] > 6 * read.MM and word["bottom"] < 20 * read.MM
                in_footer = page.height - 17.5 * read.MM < word["top"] and word["bottom"] < page.height - 5 * read.MM
                assert in_header or in_footer
            for one, other in combinations(words, 2):
                across = min(one["x1"], other["x1"]) - max(one["x0"], other["x0"])
                down = min(one["bottom"], other["bottom"]) - max(one["top"], other["top"])
                assert across < 0 or down < 0
            text = "".join(word["text"] for word in words)
            assert text.count("".join(name.split())) == 4 or len(name) > 120


def test_a_name_too_long_for_any_size_is_visibly_cut():
    pdf = render_pdf(document(BOTH_WAYS, running=replace(RUNNING, authority="Δήμος " * 2000)))
    assert all("…" in page and RUNNING.project in page for page in read.page_texts(pdf))


def test_each_font_is_bundled_and_embedded_once(study):
    assert read.font_faults(study) == []
    assert {"StudySerif-Regular", "StudySerif-Bold", "StudySans-Regular"} <= {font.name for font in read.fonts(study)}


def test_signs_and_the_text_of_figures_can_be_copied(study):
    page = " ".join(read.page_texts(study)[2].split())
    assert "V = 1,75 m/s ≤ √2 − όριο H" in page
    assert "Παροχή [m³/h]" in page


def test_naming_a_font_of_the_system_does_not_bring_it_in():
    families = ("'DejaVu Sans'", "'Noto Serif'", "'OpenSymbol'", "monospace", "serif", "Arial")
    pdf = render_pdf(document(part("fonts", "".join(f'<p style="font-family: {name}">Αβ</p>' for name in families))))
    assert read.font_faults(pdf) == []


def test_characters_that_the_fonts_lack_are_marked_and_reported(caplog):
    study = document(part("odd", "<p>α漢β😀γ\x07δ 𝑄 ε\u0301</p>"), running=replace(RUNNING, authority="Δήμος ש"))
    for _ in "laid out", "cached":
        caplog.clear()
        pdf = render_pdf(study)
        assert "α\ufffdβ\ufffdγδ Q έ" in read.flat_text(pdf)
        assert "Δήμος \ufffd" in read.flat_text(pdf)
        assert read.font_faults(pdf) == []
        (message,) = caplog.messages
        assert all(code in message for code in ("U+6F22", "U+1F600", "U+05E9"))


def test_a_warning_of_weasyprint_comes_through_from_the_worker_and_from_the_cache():
    for _ in "laid out", "cached":
        with pytest.raises(LayoutWarning, match="colour"):
            render_pdf(document(part("wrong", '<p style="colour: red">Α</p>')))


def test_a_link_to_nowhere_is_a_warning():
    with pytest.raises(LayoutWarning, match="nowhere"):
        render_pdf(document(part("dead", '<a href="#nowhere">Α</a>')))


def test_the_judge_of_margins_notices_text_outside_them():
    pdf = render_pdf(document(part("wide", f'{NEW_PAGE}<p style="white-space: nowrap">{"Ω" * 90}</p>')))
    assert [set(text) for _, text in read.outside_text_area(pdf)] == [{"Ω"}]


@pytest.mark.parametrize("space", [" ", "\u00a0"])
def test_a_line_that_only_its_last_space_overflows_is_not_cut_to_one_word(space):
    text = f"The calculation is worked in full for the largest drain. Table{space}<i>1.6</i> gives the others."
    html = "".join(f'<p style="width: {width / 4}mm; font-size: 9.8pt">{text}</p>' for width in range(360, 440))
    lines = [
        line.split() for page in read.page_texts(render_pdf(document(part("a", html)))) for line in page.split("\n")
    ]
    lengths = [len(words) for words in lines if words[:1] == ["The"]]
    assert len(lengths) == 80
    assert min(lengths) >= 9
