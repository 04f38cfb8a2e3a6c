"""The study as a reader meets it."""

import re

import lxml.html
import pdfplumber
import pikepdf
import pytest

import reportgen
from reportgen.calc.quantity import Origin, ancestry
from reportgen.delivery.source import open_source
from reportgen.render.compose import compose
from reportgen.render.pdf import render_pdf
from tests.support import pdf
from tests.support.calculator import disagreements
from tests.support.stations import LAMIA, SAMPLES, SELECTION, loutraki, study_of
from tests.support.workbooks import write_plain

SIGNERS = [
    {"role": "Ο συντάξας", "name": "Ονοματεπώνυμο μελετητή"},
    {"role": "Ελέγχθηκε", "name": "Ονοματεπώνυμο ελεγκτή"},
]


def text_of(html):
    return " ".join(lxml.html.fromstring(f"<div>{html}</div>").text_content().split())


@pytest.fixture(scope="module")
def lamia(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lamia")
    project = {
        "first_chapter": 4,
        "authority": "Δήμος",
        "consultant": "Γραφείο",
        "date": "10/10/2022",
        "signers": SIGNERS,
    }
    reportgen.load(write_plain(folder / "in.xlsx", {"Α.Τ.Φ.": LAMIA}, project)).write_pdf(folder / "out.pdf")
    return folder / "out.pdf"


@pytest.mark.parametrize("language", ["el", "en"])
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_every_printed_substitution_gives_its_printed_result(sample, language):
    document = compose(open_source(sample, {"project.language": language}).study)
    count, wrong = disagreements("".join(part.html for part in document.parts), language)
    assert count > 10
    assert wrong == []


def test_the_calculator_notices_a_stale_number():
    html = compose(study_of({"S": loutraki()})).parts[2].html
    assert disagreements(html, "el")[1] == []
    assert len(disagreements(html.replace("39,60\u00a0μΣΥ", "39,62\u00a0μΣΥ"), "el")[1]) == 1


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_the_samples_pass_and_print_every_default_that_they_use(sample):
    study = open_source(sample).study
    assert study.passed
    for chapter, part in zip(study.chapters, compose(study).parts[2:], strict=False):
        used = ancestry(chapter.calculation.quantities())
        rows = [text_of(row) for row in re.findall("<tr.*?</tr>", part.html, re.DOTALL)]
        for address, entry in chapter.inputs.walk():
            if not address.table and getattr(entry.value, "origin", None) is Origin.DEFAULT and entry.value in used:
                assert any(entry.value.term.label.el in row and "Προεπιλογή" in row for row in rows), address


def test_the_loss_table_reads_back_with_decimal_commas(lamia):
    pages = "\n".join(pdf.page_texts(lamia))
    table = pages[pages.index("ΥΠΟΛΟΓΙΣΜΟΣ ΑΠΩΛΕΙΩΝ Α.Τ.Φ. – ΔΥΟ ΑΝΤΛΙΕΣ ΣΕ ΛΕΙΤΟΥΡΓΙΑ") :]
    lines = [" ".join(line.split()) for line in table.splitlines()]
    for row in (
        "Παροχή σχεδιασμού m³/h 500,00 1.000,00 500,00 (×2)",
        "Εσωτερική διάμετρος mm 317,9 400,0 396,6",
        "Ταχύτητα V m/s 1,75 2,21 1,12",
        "Άθροισμα συντελεστών ΣΚ – 5,30 1,30 4,50",
        "Τοπικές απώλειες μΣΥ 0,83 0,32 0,29 1,44",
        "Σύνολο απωλειών μΣΥ 0,84 0,35 0,87 2,06",
    ):
        assert row in lines


def test_every_page_after_the_cover_is_numbered_and_named(lamia):
    cover, *pages = pdf.page_texts(lamia)
    assert "Σελίδα" not in cover and "10/10/2022" in cover
    for number, page in enumerate(pages, 2):
        assert f"Σελίδα {number} από {len(pages) + 1}" in page and "ΕΡΓΟ: «ΔΟΚΙΜΑΣΤΙΚΗ ΜΕΛΕΤΗ»" in page
    assert "Ο ΣΥΝΤΑΞΑΣ" in pages[-1] and "Colebrook" in pages[-1]
    assert pdf.font_faults(lamia) == []
    assert pdf.outside_text_area(lamia) == []


def test_the_summary_gives_the_page_of_each_failing_check(lamia):
    pages = pdf.page_texts(lamia)
    cited = re.findall(r"([\d,]+ m/s)\s+>\s+1,50 m/s\s+ΔΕΝ ΙΚΑΝΟΠΟΙΕΙΤΑΙ +(\d+)", pages[2].replace("\u00a0", " "))
    assert len(cited) == 4
    for value, page in cited:
        assert re.search(rf"{value}\s+>", pages[int(page) - 1].replace("\u00a0", " "))


@pytest.mark.parametrize("name", [("Πολύ μακρύ όνομα " * 8)[:118], "Ω" * 118], ids=["words", "unbroken"])
def test_nothing_leaves_the_page_with_eight_pipes_and_long_names(name):
    columns = {
        "material": name,
        "inner_diameter": 300,
        "length": 200,
        "roughness": 0.1,
        "wall_thickness": 20,
        "elastic_modulus": 900,
        "pressure_rating": 10,
    }
    pipes = [{"name": f"{name}.{number}", **columns} for number in range(8)]
    station = SELECTION | {
        "title": name,
        "pipes": pipes,
        "fittings": [{"pipe": pipe["name"], "name": name, "count": 2, "k": index} for index, pipe in enumerate(pipes)],
        "other_cases": [{"name": name, "pumps_running": 1, "pump_flow": 200}],
    }
    names = dict.fromkeys(
        ["title", "study_title", "authority", "consultant", "stage", "place", "document_number"], name
    )
    content = render_pdf(compose(study_of({"S": station}, **names, signers=[{"role": name, "name": name}] * 4)))
    assert pdf.outside_text_area(content) == []
    assert "(ΣΥΝΕΧΕΙΑ)" in pdf.flat_text(content)


def test_theory_is_explained_once_and_again_on_a_stand_alone_sheet():
    study = study_of({"A": loutraki(), "B": loutraki()})
    first, second = (text_of(part.html) for part in compose(study).parts[2:4])
    assert "Darcy–Weisbach" in first and "Darcy–Weisbach" not in second
    assert "βλ. σχέσεις (1.1), (1.2)." in second
    (alone,) = compose(study, sheets=["B"]).parts
    assert all(
        words in text_of(alone.html) for words in ("ΦΥΛΛΟ ΥΠΟΛΟΓΙΣΜΩΝ", "Darcy–Weisbach", "ΠΙΝΑΚΑΣ 2.1", "Ο ΣΥΝΤΑΞΑΣ")
    )
    assert "ΠΕΡΙΕΧΟΜΕΝΑ" not in alone.html


def test_prose_keeps_its_lines_and_lists():
    blocks = [{"heading": "Τίτλος", "text": "α\nβ\n\nγ\n- δ\n- ε\n3. στ\n-2 m"}]
    page = lxml.html.fromstring(compose(study_of({"T": {"kind": "text", "blocks": blocks}})).parts[2].html)
    assert [(each.tag, list(each.itertext())) for each in page[2:]] == [
        ("p", ["α", "β"]),
        ("p", ["γ"]),
        ("ul", ["δ", "ε"]),
        ("ol", ["3.", " στ"]),
        ("p", ["-2 m"]),
    ]


def test_users_text_is_never_a_template_or_markup():
    text = '{{ 7*7 }} {0} <img src="x"> $x_1$ &amp;'
    station = loutraki(
        title=text,
        introduction=text,
        pipes=[{"name": text, "material": text, "inner_diameter": 100, "length": 9, "roughness": 0.1}],
        fittings=[{"pipe": text, "name": text, "count": 1, "k": 1}],
        other_cases=[{"name": text, "pumps_running": 1, "pump_flow": 9}],
        waivers=[{"check": "velocity_max", "subject": text, "reason": text}],
    )
    sheets = {"S": station, "T": {"kind": "text", "blocks": [{"heading": text, "text": text}]}}
    for part in compose(study_of(sheets, title=text, authority=text, signers=[{"role": text, "name": text}])).parts:
        page = lxml.html.fromstring(f"<div>{part.html}</div>")
        assert all(image.get("src").startswith("figure:") for image in page.iter("img"))
        printed = page.text_content().lower()
        assert printed.count(text) == printed.count("7*7") > 0, part.key


def test_an_authority_of_several_lines_keeps_them_on_the_cover():
    document = compose(study_of({"S": loutraki()}, authority="Ελληνική  Δημοκρατία\n\nΔήμος"))
    assert "ΕΛΛΗΝΙΚΗ ΔΗΜΟΚΡΑΤΙΑ\nΔΗΜΟΣ" in document.parts[0].html
    assert document.running.authority == "ΕΛΛΗΝΙΚΗ ΔΗΜΟΚΡΑΤΙΑ – ΔΗΜΟΣ"


def test_a_link_to_a_table_shows_its_number_and_title(lamia):
    with pikepdf.open(lamia) as file, pdfplumber.open(lamia) as document:
        targets = [
            (pikepdf.Page(link.Dest[0]).index, float(link.Dest[3]))
            for page in file.pages
            for link in page.get("/Annots", ())
            if link.Subtype == "/Link"
        ]
        captions = [
            (index, page.height - found["top"])
            for index, page in enumerate(document.pages)
            for found in page.search(r"ΠΙΝΑΚΑΣ 4\.\d+")
        ]
    assert len(captions) > 5
    for index, top in captions:
        assert any(page == index and 0 <= height - top < 15 for page, height in targets)
