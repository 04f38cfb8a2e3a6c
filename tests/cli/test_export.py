"""Where `reportgen export` writes, and when it refuses."""

import shutil
import subprocess
import sys

import pytest
from click.testing import CliRunner

from reportgen.cli import commands
from tests.support.pits import HOUSE
from tests.support.spreadsheets import Spreadsheet
from tests.support.workbooks import write_plain

PIPES = [{"name": "Main", "inner_diameter": 150, "length": 300, "roughness": 0.1}]
STATION = {"kind": "pump_station", "pump_flow": 80, "suction_level": 0, "delivery_level": 9, "pipes": PIPES}
TEXT = {"kind": "text", "blocks": [{"text": "Words"}]}


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Exports study.xlsx, made of those sheets; gives the result and the files that appeared."""
    monkeypatch.chdir(tmp_path)

    def export(sheets, *arguments, source="study.xlsx"):
        before = write_plain(tmp_path / "study.xlsx", sheets, {"language": "en"}).read_bytes()
        there = set(tmp_path.rglob("*"))
        result = CliRunner().invoke(commands, ["export", source, *arguments], catch_exceptions=False)
        assert (tmp_path / "study.xlsx").read_bytes() == before
        return result, sorted(path.relative_to(tmp_path).as_posix() for path in set(tmp_path.rglob("*")) - there)

    return export


ONE, TWO = {"A": STATION}, {"A": STATION, 'B<"|>': STATION, 'b>"|<': STATION}


@pytest.mark.parametrize(
    ("sheets", "arguments", "written"),
    [
        (ONE, "--to xlsx", ["study - calculation.xlsx"]),
        (ONE, "--to docx", ["study.docx"]),
        (ONE, "--to inp", ["study - A.inp"]),
        ({"Pit": HOUSE}, "--to DXF", ["study - Pit.dxf"]),
        (ONE, "--to xlsx -o live.XLSX", ["live.XLSX"]),
        (ONE, "--to xlsx -o live", ["live.xlsx"]),
        (ONE, "--to xlsx -o .", ["study - calculation.xlsx"]),
        (ONE, "--to xlsx -o out/", ["out", "out/study - calculation.xlsx"]),
        (ONE, "--to inp -o net.inp", ["net.inp"]),
        (ONE, "--to inp -o out", ["out", "out/study - A.inp"]),
        (TWO, "--to inp -o net.inp", ["net - A.inp", "net - B____.inp", "net - b____ (2).inp"]),
    ],
)
def test_where_the_files_go(run, sheets, arguments, written):
    result, files = run(sheets, *arguments.split())
    assert (result.exit_code, files) == (0, written)
    assert result.stdout.count("Written: ") == len([name for name in written if "." in name])


@pytest.mark.parametrize(
    ("sheets", "arguments", "words"),
    [
        ({"Pit": HOUSE}, "--to inp -o out", "no pump station"),
        ({"T": TEXT}, "--to dxf", "no drawing"),
        ({"T": TEXT}, "--to xlsx", "no sheet that calculates"),
        (ONE, "--to xlsx -o study.xlsx", "is the input file"),
        (ONE, "--to xlsx -o study", "is the input file"),
        (ONE, "--to xlsx -o signed.pdf", "must end in .xlsx"),
        (ONE, "--to xlsx -o missing/live.xlsx", "folder does not exist"),
        (ONE, "--to inp --set A.pump_flow=-1", "--set"),
    ],
)
def test_a_refusal_exits_2_with_nothing_written(run, sheets, arguments, words):
    result, files = run(sheets, *arguments.split())
    assert (result.exit_code, files) == (2, [])
    assert words in result.stderr


def test_an_earlier_export_is_replaced_but_another_studys_workbook_is_not(run, tmp_path):
    run(ONE, "--to", "xlsx", "-o", "live.xlsx")
    assert run(ONE, "--to", "xlsx", "-o", "live.xlsx", "--set", "A.delivery_level=12")[0].exit_code == 0
    assert Spreadsheet((tmp_path / "live.xlsx").read_bytes(), "en").results["A.static_head"].value == 12
    other = shutil.copy(tmp_path / "study.xlsx", tmp_path / "other.xlsx")
    content = other.read_bytes()
    assert (run(ONE, "--to", "xlsx", "-o", "other.xlsx")[0].exit_code, other.read_bytes()) == (2, content)


def test_a_pdf_gives_the_same_files_as_its_workbook(run, tmp_path):
    for to in ("xlsx", "inp"):
        run(ONE, "--to", to, "-o", f"first.{to}")
    CliRunner().invoke(commands, ["build", "study.xlsx"], catch_exceptions=False)
    for to in ("xlsx", "inp"):
        run(ONE, "--to", to, "-o", f"second.{to}", source="study.pdf")
        assert (tmp_path / f"second.{to}").read_bytes() == (tmp_path / f"first.{to}").read_bytes()


def test_the_dispatch_loads_no_exporter():
    probe = "import sys, reportgen.cli.export; print({'xlsxwriter', 'docx', 'ezdxf'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", probe], capture_output=True, text=True).stdout == "set()\n"
