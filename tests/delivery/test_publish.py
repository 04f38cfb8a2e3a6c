import io
import json
import os
import subprocess
import sys
import zipfile

import openpyxl
import pikepdf
import pytest

from reportgen.delivery.source import open_source
from reportgen.language.texts import say
from tests.support.pdf import flat_text
from tests.support.signoff import (
    STATION,
    attachments,
    build,
    edit_results,
    resave,
    run,
    run_json,
    swap_attachment,
    write_study,
)

THREE_STATIONS = {
    "Πρώτο": {**STATION, "title": "Άσχετο αντλιοστάσιο"},
    "Α.Σ. 2": {**STATION, "delivery_level": 9.5},
    "Τρίτο": {**STATION, "title": "Ζητούμενο", "suction_level": "@Α.Σ. 2.delivery_level"},
}


def everything_in(path):
    """The file, each of its streams decoded, and each part of its workbook."""
    with pikepdf.open(path) as pdf:
        objects = [
            item.read_bytes() if isinstance(item, pikepdf.Stream) else repr(item).encode() for item in pdf.objects
        ]
    with zipfile.ZipFile(io.BytesIO(attachments(path)["inputs.xlsx"])) as workbook:
        parts = [workbook.read(name) for name in workbook.namelist()]
    return b"".join([path.read_bytes(), flat_text(path).encode(), *objects, *parts])


def assert_reproduced(pdf):
    """From the PDF alone, in another folder, both directly and through `extract`."""
    folder = pdf.parent / "elsewhere"
    folder.mkdir()
    assert build(pdf, folder / "again.pdf").read_bytes() == pdf.read_bytes()
    run("extract", pdf, "-o", folder / "extracted.xlsx", expect=0)
    assert build(folder / "extracted.xlsx", folder / "extracted.pdf").read_bytes() == pdf.read_bytes()


def test_a_built_pdf_builds_to_the_same_bytes(built_pdf):
    assert_reproduced(built_pdf)


def test_another_time_zone_and_hour_give_the_same_bytes(built_pdf, tmp_path):
    command = [sys.executable, "-m", "reportgen", "build", "study.xlsx"]
    (tmp_path / "far").mkdir()
    source = write_study(tmp_path / "far" / "study.xlsx")
    settings = os.environ | {"TZ": "Pacific/Kiritimati", "PYTHONHASHSEED": "99"}
    subprocess.run(command, cwd=source.parent, env=settings, check=True, capture_output=True)
    assert source.with_suffix(".pdf").read_bytes() == built_pdf.read_bytes()


def test_the_embedded_results_are_those_of_check(built_pdf):
    assert json.loads(attachments(built_pdf)["results.json"]) == run_json("check", built_pdf)


def test_set_is_applied_to_the_embedded_workbook(built_pdf, tmp_path):
    changed = build(built_pdf, tmp_path / "changed.pdf", "--set", "ΑΣ.delivery_level=20")
    assert run_json("check", changed)["sheets"][1]["results"]["static_head"] == pytest.approx(18.8)
    assert_reproduced(changed)


def test_neither_scratch_sheets_nor_the_place_of_a_cell_reach_the_pdf(tmp_path):
    unlikely = {"ΑΣ": {**STATION, "head_margin": 0.1}}  # draws a warning that names its cell
    tidy = write_study(tmp_path / "tidy.xlsx", unlikely)
    book = openpyxl.load_workbook(tidy)
    book["ΑΣ"].insert_rows(1, 40)
    book.create_sheet("Xylophone", 1).append(["Zeppelin", 98765])
    book.properties.creator = "Quokka"
    book.save(tmp_path / "Marmalade.xlsx")

    result = run("build", tmp_path / "Marmalade.xlsx", expect=0)

    assert "Xylophone" in result.stderr and "B4" in result.stderr
    content = everything_in(tmp_path / "Marmalade.pdf")
    assert "Καταθλιπτικός".encode() in content
    for word in ("Xylophone", "Zeppelin", "Quokka", "Marmalade", tmp_path.name):
        assert all(word.encode(encoding) not in content for encoding in ("utf-8", "utf-16-be"))
    assert (tmp_path / "Marmalade.pdf").read_bytes() == build(tidy, tmp_path / "tidy.pdf").read_bytes()


def test_a_single_sheet_keeps_its_number_and_carries_only_what_it_needs(tmp_path):
    pdf = build(write_study(tmp_path / "study.xlsx", THREE_STATIONS), tmp_path / "one.pdf", "--sheet", "τριτο")

    assert "ΠΙΝΑΚΑΣ 3.1" in flat_text(pdf) and "ΠΙΝΑΚΑΣ 2.1" not in flat_text(pdf)
    assert [sheet["name"] for sheet in run_json("check", pdf)["sheets"]] == ["Α.Σ. 2", "Τρίτο"]
    assert all(word.encode() not in everything_in(pdf) for word in ("Άσχετο", "Πρώτο"))
    assert_reproduced(pdf)


def test_a_sheet_that_prose_quotes_is_carried_too(tmp_path):
    sheets = {**THREE_STATIONS, "Λόγια": {"kind": "text", "blocks": [{"text": "Ύψος @Τρίτο.static_head περίπου."}]}}
    pdf = build(write_study(tmp_path / "study.xlsx", sheets), tmp_path / "one.pdf", "--sheet", "Λόγια")
    assert [sheet["name"] for sheet in run_json("check", pdf)["sheets"]] == ["Α.Σ. 2", "Τρίτο", "Λόγια"]


def test_a_sheet_of_text_alone_can_be_built(built_pdf, tmp_path):
    assert_reproduced(build(built_pdf, tmp_path / "one.pdf", "--sheet", "Γενικά"))


def test_an_unknown_sheet_lists_the_real_ones(built_pdf, tmp_path):
    result = run("build", built_pdf, "--sheet", "ΑΣ9", "-o", tmp_path / "out.pdf", expect=2)
    assert "ΑΣ9" in result.stderr and "Γενικά" in result.stderr


class TestPrevious:
    @pytest.fixture
    def revised(self, built_pdf, tmp_path):
        return build(built_pdf, tmp_path / "b.pdf", "--previous", built_pdf, "--set", "ΑΣ.pump_flow=180")

    def test_the_page_shows_inputs_results_and_verdicts_and_is_reproduced(self, revised, built_pdf):
        text = flat_text(revised)
        assert "Παροχή αντλίας 120,00 m³/h 180,00 m³/h" in text
        assert "αναθεώρηση Α, 10/10/2022" in text
        assert "ΔΕΝ ΙΚΑΝΟΠΟΙΕΙΤΑΙ (1,62 m/s, όριο 1,50 m/s)" in text
        built_pdf.unlink()
        assert_reproduced(revised)

    def test_only_the_changed_chapter_is_marked(self, revised):
        assert open_source(revised).changes.changed_sheets == {"ΑΣ"}
        assert flat_text(revised).count(say("el", "report.changed_chapter")) == 1

    def test_the_page_is_dropped_when_it_no_longer_holds(self, revised, tmp_path):
        result = run("build", revised, "--set", "ΑΣ.pump_flow=150", "-o", tmp_path / "c.pdf", expect=0)
        assert "--previous" in result.stderr
        assert "180,00" not in flat_text(tmp_path / "c.pdf")

    def test_a_single_sheet_tells_nothing_of_the_others(self, tmp_path):
        old = write_study(tmp_path / "old.xlsx", THREE_STATIONS)
        changes = "--set", "Πρώτο.pump_flow=77.77", "--set", "Τρίτο.pump_flow=99.99"
        pdf = build(old, tmp_path / "one.pdf", "--sheet", "Τρίτο", "--previous", old, *changes)
        assert "120,00 m³/h 99,99 m³/h" in flat_text(pdf)
        assert all(word.encode() not in everything_in(pdf) for word in ("77,77", "Άσχετο"))
        assert_reproduced(pdf)


class TestNothingIsLost:
    def test_a_signed_pdf_is_never_replaced(self, built_pdf, signed_pdf):
        before = signed_pdf.read_bytes()
        for arguments in ([signed_pdf], [built_pdf, "-o", signed_pdf]):
            assert "-o" in run("build", *arguments, expect=2).stderr
        assert signed_pdf.read_bytes() == before

    def test_a_signed_pdf_builds_to_the_unsigned_one(self, built_pdf, signed_pdf, tmp_path):
        assert build(signed_pdf, tmp_path / "again.pdf").read_bytes() == built_pdf.read_bytes()

    def test_a_pdf_is_not_replaced_by_another_study_made_from_it(self, built_pdf, signed_pdf):
        before = built_pdf.read_bytes()
        run("build", built_pdf, "--no-source", expect=2)
        run("build", signed_pdf, "--previous", built_pdf, "-o", built_pdf, expect=2)
        assert built_pdf.read_bytes() == before

    def test_extract_leaves_an_existing_workbook_alone(self, built_pdf):
        original = write_study(built_pdf.with_suffix(".xlsx"))
        before = original.read_bytes()
        run("extract", built_pdf, expect=2)
        assert original.read_bytes() == before


class TestInput:
    def test_a_pdf_is_known_by_its_content(self, built_pdf, tmp_path):
        assert run_json("check", built_pdf.rename(tmp_path / "misnamed.xlsx"))["passed"]

    def test_no_source_leaves_the_attachments_out(self, built_pdf, tmp_path):
        bare = build(built_pdf, tmp_path / "bare.pdf", "--no-source")
        assert attachments(bare) == {}
        assert flat_text(bare) == flat_text(built_pdf)
        for command in ("check", "extract", "package"):
            assert "--no-source" in run(command, bare, expect=2).stderr

    def test_newer_results_are_refused(self, built_pdf):
        edit_results(built_pdf, lambda results: results.update(schema=2))
        for command in ("check", "verify", "package"):
            assert "νεότερη έκδοση" in run(command, built_pdf, expect=2).stderr

    def test_a_newer_workbook_is_refused(self, built_pdf):
        newer = io.BytesIO()
        with (
            zipfile.ZipFile(io.BytesIO(attachments(built_pdf)["inputs.xlsx"])) as old,
            zipfile.ZipFile(newer, "w") as new,
        ):
            for name in old.namelist():
                new.writestr(name, old.read(name).replace(b'{"format": 1', b'{"format": 2'))
        swap_attachment(built_pdf, "inputs.xlsx", newer.getvalue())
        for command in ("check", "extract", "verify"):
            assert "newer release" in run(command, built_pdf, expect=2).stderr

    def test_an_altered_pdf_draws_a_warning(self, built_pdf):
        resave(built_pdf, lambda pdf: pdf.pages.remove(p=2))
        assert "verify" in run("check", built_pdf, expect=0).stderr

    def test_a_workbook_opens_without_the_heavy_libraries(self, tmp_path):
        script = (
            "import sys, pathlib, reportgen.delivery.publish, reportgen.delivery.source as source;"
            "source.open_source(pathlib.Path(sys.argv[1]));"
            "print(*{'pikepdf', 'jinja2', 'pyhanko', 'weasyprint', 'matplotlib'} & set(sys.modules), end='')"
        )
        workbook = write_study(tmp_path / "study.xlsx")
        assert subprocess.run([sys.executable, "-c", script, workbook], capture_output=True, check=True).stdout == b""
