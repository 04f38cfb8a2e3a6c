import shutil
import subprocess
import zipfile
from pathlib import PureWindowsPath

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.delivery.package.letter import Enclosure, write_letter
from reportgen.delivery.package.manifest import MANIFEST_NAME, write_manifest
from reportgen.delivery.package.names import unique_name
from reportgen.delivery.source import open_source
from tests.support.pdf import flat_text, font_faults, outside_text_area, page_texts
from tests.support.signoff import (
    AUTHOR,
    STATION,
    attachments,
    build,
    edit_results,
    paint_over_page,
    run,
    run_json,
    update,
    write_study,
)

LETTER = "Διαβιβαστικό.pdf"


@pytest.fixture(scope="module")
def package(_signed, tmp_path_factory):
    pdf = shutil.copy(_signed, tmp_path_factory.mktemp("package") / "Μελέτη.pdf")
    assert "ΕΛΕΓΧΘΗΚΕ" in run("package", pdf, expect=0).stderr
    return pdf.with_suffix(".zip")


@pytest.fixture
def files(package):
    with zipfile.ZipFile(package) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture
def verify_failing(tmp_path):
    def verify(members):
        with zipfile.ZipFile(tmp_path / "edited.zip", "w") as archive:
            for name, content in members:
                archive.writestr(name, content)
        found = run_json("verify", tmp_path / "edited.zip", expect=1)
        assert [path.name for path in tmp_path.iterdir()] == ["edited.zip"]
        return found

    return verify


def test_it_holds_the_pdf_its_source_and_the_exports(files, signed_pdf):
    assert files["Μελέτη.pdf"] == signed_pdf.read_bytes()
    assert files["Μελέτη - δεδομένα.xlsx"] == attachments(signed_pdf)["inputs.xlsx"]
    assert files["Μελέτη - αποτελέσματα.json"] == attachments(signed_pdf)["results.json"]
    suffixes = sorted(name.rpartition(".")[2] for name in files)
    assert suffixes == ["docx", "inp", "json", "pdf", "pdf", "sha256", "xlsx", "xlsx"]


def test_sha256sum_accepts_the_manifest(package, files, tmp_path):
    shutil.unpack_archive(package, tmp_path)
    told = subprocess.run(["sha256sum", "--strict", "-c", MANIFEST_NAME], cwd=tmp_path, capture_output=True, check=True)
    assert len(told.stdout.splitlines()) == len(files) - 1


def test_the_same_pdf_gives_the_same_package(package, tmp_path):
    run("package", package.with_suffix(".pdf"), "-o", tmp_path / "again.zip", expect=0)
    assert (tmp_path / "again.zip").read_bytes() == package.read_bytes()


def test_the_exports_have_the_pdfs_own_sheets_and_page_of_changes(tmp_path):
    source = write_study(tmp_path / "study.xlsx", {"Α": STATION, "Β": STATION | {"suction_level": "@Α.suction_level"}})
    pdf = build(source, tmp_path / "one.pdf", "--sheet", "Β", "--previous", source, "--set", "Β.pump_flow=111")
    run("package", pdf, expect=0)
    run("export", pdf, "--to", "docx", expect=0)
    with zipfile.ZipFile(pdf.with_suffix(".zip")) as archive:
        assert [name for name in archive.namelist() if name.endswith(".inp")] == ["one - Β.inp"]
        assert archive.read("one.docx") == pdf.with_suffix(".docx").read_bytes()
    with zipfile.ZipFile(pdf.with_suffix(".docx")) as document:
        assert "ΜΕΤΑΒΟΛΕΣ" in document.read("word/document.xml").decode()


def test_the_letter_lists_the_files_on_one_page(files):
    text = flat_text(files[LETTER])
    assert len(page_texts(files[LETTER])) == 1
    assert all(name in text for name in files if name != LETTER)
    assert AUTHOR in text and "ΔΕΥΑ Δοκιμής" in text
    assert font_faults(files[LETTER]) == []


@pytest.mark.parametrize(("drawings", "words"), [(25, "Σχέδιο 24 της μελέτης.dxf"), (300, "300 αρχεία .dxf")])
def test_the_letter_stays_on_one_page(built_pdf, drawings, words):
    enclosures = [Enclosure("Μελέτη <b>.pdf", "study")]
    enclosures += [Enclosure(f"Σχέδιο {number} της μελέτης.dxf", "dxf") for number in range(drawings)]
    letter = write_letter(open_source(built_pdf).study, enclosures, signed_by=[], fingerprint="F", digest="0" * 64)
    assert len(page_texts(letter)) == 1 and outside_text_area(letter) == []
    assert words in flat_text(letter) and "Μελέτη <b>.pdf" in flat_text(letter)


def test_an_unsigned_pdf_draws_a_warning(built_pdf):
    assert "δεν είναι υπογεγραμμένη" in run("package", built_pdf, expect=0).stderr


def test_other_results_stop_it_and_are_shown(built_pdf):
    edit_results(built_pdf, lambda results: results["sheets"][1]["results"].update(static_head=13.0))
    assert "13,00 m → 13,30 m" in run("package", built_pdf, expect=2).stderr.replace("\xa0", " ")
    assert not built_pdf.with_suffix(".zip").exists()


def test_an_altered_pdf_is_not_packed(signed_pdf):
    assert "verify" in run("package", update(signed_pdf, paint_over_page), expect=2).stderr


@settings(derandomize=True, max_examples=200)
@given(st.lists(st.text() | st.sampled_from(["CON", "nul.x", "Α/Σ: 1?", "α/σ* 1|", "ω" * 300, " . "]), max_size=6))
def test_names_survive_windows(stems):
    taken = set()
    names = [unique_name(f"{stem}.dxf", taken) for stem in stems]
    assert len({name.lower() for name in names}) == len(stems)
    for name in names:
        assert name.isprintable() and not set(name) & set('<>:"/\\|?*') and name == name.strip(" .")
        assert PureWindowsPath(name).name.split(".")[0].upper() not in ("CON", "NUL") and len(name.encode()) < 255


class TestVerify:
    def test_the_manifest_and_the_pdf(self, package, trust):
        found = run_json("verify", package, "--trust", trust)
        assert found["manifest"] == {"listed": 7, "missing": [], "extra": [], "changed": []}
        assert found["signatures"][0]["trusted"] and found["results_match"]

    def test_missing_extra_and_changed_files(self, files, verify_failing):
        del files["Μελέτη.docx"]
        found = verify_failing({**files, LETTER: b"other", "../outside.txt": b""}.items())
        assert found["manifest"] == {
            "listed": 7,
            "missing": ["Μελέτη.docx"],
            "extra": ["../outside.txt"],
            "changed": [LETTER],
        }

    def test_a_second_file_of_the_same_name(self, files, verify_failing):
        with pytest.warns(UserWarning, match="Duplicate"):
            assert verify_failing([(LETTER, b"other"), *files.items()])["manifest"]["extra"] == [LETTER]

    def test_no_manifest(self, files, verify_failing):
        del files[MANIFEST_NAME]
        assert MANIFEST_NAME in verify_failing(files.items())["problems"][0]

    @pytest.mark.parametrize("name", ["Μελέτη.pdf", "Μελέτη - δεδομένα.xlsx"])
    def test_a_new_manifest_does_not_cover_for_a_change(self, files, verify_failing, name):
        del files[MANIFEST_NAME]
        files[name] += b"more"
        assert not verify_failing([*files.items(), (MANIFEST_NAME, write_manifest(files))])["manifest"]["changed"]

    def test_what_is_no_package(self, package, files, tmp_path):
        for content in (files["Μελέτη.docx"], package.read_bytes()[:-500]):
            (tmp_path / "other.zip").write_bytes(content)
            assert "package" in run("verify", tmp_path / "other.zip", expect=2).stderr
