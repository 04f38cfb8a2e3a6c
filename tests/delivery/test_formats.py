"""What each released format stored must still open whole. The files in `formats` are never made again."""

import json
import zipfile
from pathlib import Path

import pytest

from reportgen.delivery.archive.format import FORMAT
from reportgen.delivery.changes.agreement import agrees
from reportgen.delivery.source import open_source
from reportgen.render.compose import compose
from reportgen.workbook.clean import fingerprint
from tests.support.signoff import attachments, run, run_json


@pytest.fixture(params=range(1, FORMAT + 1))
def kept(request):
    return Path(__file__).parent / "formats" / str(request.param)


@pytest.mark.parametrize("name", ["workbook.xlsx", "study.pdf"])
def test_it_calculates_what_the_pdf_holds(kept, name):
    held = json.loads(attachments(kept / "study.pdf")["results.json"])
    assert len({sheet["kind"] for sheet in held["sheets"]}) >= 6
    assert agrees(held, run_json("check", kept / name))


@pytest.mark.parametrize("name", ["study.pdf", "package.zip"])
def test_it_verifies(kept, name):
    run("verify", kept / name, "--trust", kept / "authority.pem", expect=0)


def test_the_pdf_gives_back_its_inputs_its_logo_and_its_page_of_changes(kept, tmp_path):
    run("extract", kept / "study.pdf", "-o", tmp_path / "inputs.xlsx", expect=0)
    source = open_source(tmp_path / "inputs.xlsx")
    assert fingerprint(source.study.inputs) == fingerprint(open_source(kept / "workbook.xlsx").study.inputs)
    cover, front, *_ = compose(source.study, changes=source.changes).parts
    assert [picture.content for picture in cover.pictures.values()] == [(kept / "logo.png").read_bytes()]
    assert source.changes.changed_sheets == {"ΦΑΛ-1"} and "4,00" in front.html


def test_the_packaged_sheet_keeps_its_chapter_number(kept, tmp_path):
    with zipfile.ZipFile(kept / "package.zip") as package:
        source = open_source(Path(package.extract("sheet.pdf", tmp_path)))
    assert [(chapter.number, chapter.name) for chapter in source.study.chapters] == [(4, "Α.Τ.Φ.")]
    assert source.sheets == ("Α.Τ.Φ.",)
