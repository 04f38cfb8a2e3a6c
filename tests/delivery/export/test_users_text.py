"""Awkward names in every kind of sheet, followed into each file of the package."""

import zipfile
from io import BytesIO, StringIO

import ezdxf
import openpyxl
import pytest
from ezdxf.lldxf.encoding import decode_dxf_unicode

from reportgen.delivery.source import open_source
from tests.support.office import convert
from tests.support.pdf import flat_text
from tests.support.pits import SCHOOL
from tests.support.plants import plant, unit
from tests.support.plumes import WINTER
from tests.support.signoff import build, run, run_json
from tests.support.spreadsheets import Spreadsheet, agrees, poisoned, results_of, workbook_of

NAME = "=1+1; <b>%%d\n+[END]"
PIPE = {"name": NAME, "inner_diameter": 150, "length": 300, "roughness": 0.1}
SHEETS = {
    "=A1": {"kind": "pump_station", "pump_flow": 80, "suction_level": 0, "delivery_level": 9, "pipes": [PIPE]},
    "+<b>;": SCHOOL | {"fixtures": [{"name": NAME, "count": 3, "connection_value": 2.5}]},
    "%%d": plant(unit(NAME, 0, 4, outlet="loss", loss=0.2), unit("@@end", 0, 4, water_level=2), modes=[{"name": NAME}]),
    "it's": {
        "kind": "diffuser",
        "flow": 0.1,
        "outfall_length": 500,
        "outfall_diameter": 0.35,
        "port_diameter": 0.1,
        "port_spacing": 3,
        "manning_n": 0.012,
        "sections": [{"ports": 4, "diameter": 0.3, "depth": 20}],
    },
    "-1": WINTER | {"receptors": [WINTER["receptors"][0] | {"name": NAME}]},
    "Words": {"kind": "text", "blocks": [{"heading": NAME, "text": NAME}]},
}


@pytest.fixture(scope="module")
def pdf(tmp_path_factory):
    path = tmp_path_factory.mktemp("text") / "study.xlsx"
    sheets = {name: sheet | {"title": NAME} for name, sheet in SHEETS.items()}
    path.write_bytes(workbook_of(sheets, language="en", title=NAME, authority=NAME))
    return build(path, path.with_suffix(".pdf"))


@pytest.fixture(scope="module")
def files(pdf):
    run("package", pdf, expect=0)
    with zipfile.ZipFile(pdf.with_suffix(".zip")) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_the_package_verifies_and_windows_accepts_its_names(pdf, files):
    assert run_json("verify", pdf.with_suffix(".zip"))["manifest"]["listed"] == len(files) - 1
    assert all(name.isprintable() and not set(name) & set('<>:"/\\|?*') for name in files)
    assert " ".join(NAME.split()) in flat_text(files["Transmittal.pdf"])


def test_no_name_becomes_a_formula(pdf, files):
    for name in ("inputs", "calculation"):
        book = openpyxl.load_workbook(BytesIO(files[f"study - {name}.xlsx"]))
        cells = [cell for page in book for row in page.rows for cell in row]
        named = [cell for cell in cells if "=1+1; <b>%%d" in str(cell.value)]
        assert {cell.data_type for cell in named} == {"s"}
        assert len({cell.parent.title for cell in named}) >= len(SHEETS)


def test_the_spreadsheet_still_calculates(pdf, files):
    sheet = Spreadsheet(convert({"a.xlsx": poisoned(files["study - calculation.xlsx"])}, "xlsx")["a.xlsx"], "en")
    expected = results_of(open_source(pdf).study)
    assert (sheet.errors, sheet.banner) == ([], "")
    assert [path for path, value in expected.items() if not agrees(sheet.results[path].value, value)] == []


def test_no_name_becomes_a_section_of_the_model(files):
    assert [line for line in files["study - =A1.inp"].splitlines() if b"[END]" in line] == [b"[END]"]


def test_no_name_becomes_a_code_in_a_drawing(files):
    drawings = [ezdxf.read(StringIO(content.decode())) for name, content in files.items() if name.endswith(".dxf")]
    assert len(drawings) == 3
    for drawing in drawings:
        texts, audit = drawing.modelspace().query("TEXT"), drawing.audit()
        assert (audit.errors, audit.fixes) == ([], [])
        assert not any("%%" in text.dxf.text for text in texts)
        assert "=1+1; <b>%%d" in "".join(decode_dxf_unicode(text.plain_text()) for text in texts)
