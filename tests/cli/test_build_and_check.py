import json
import os
import re
import subprocess
import sys

import pytest
from click.testing import CliRunner

import reportgen
from reportgen.cli import commands
from tests.support import pdf
from tests.support.stations import MAIN, loutraki
from tests.support.workbooks import write_plain


def run(*arguments):
    return CliRunner().invoke(commands, [str(argument) for argument in arguments], catch_exceptions=False)


@pytest.fixture
def workbook(tmp_path):
    return write_plain(tmp_path / "μελέτη μου.xlsx", {"ΑΣ γ": loutraki()})


def test_check_exits_by_its_verdicts(workbook):
    failing = run("check", workbook)
    assert failing.exit_code == 1
    assert "39,60 μΣΥ" in failing.stdout and "ΔΕΝ ΙΚΑΝΟΠΟΙΕΙΤΑΙ  5,11 m/s > 1,50 m/s" in failing.stdout
    assert run("check", workbook, "--set", "ΑΣ γ.max_velocity=6").exit_code == 0


def test_the_python_interface_gives_what_the_command_prints(workbook):
    printed = json.loads(run("check", workbook, "--json", "--set", f"ΑΣ γ.pipes.{MAIN}.length=900").stdout)
    assert reportgen.load(str(workbook), overrides={"ΑΣ γ.pipes.3.length": 900}).to_dict() == printed
    assert printed != reportgen.load(workbook).to_dict()
    assert (printed["schema"], printed["passed"], printed["warnings"]) == (1, False, [])
    assert set(printed["sheets"][0]["checks"][0]) == {"id", "subject", "case", "value", "limit", "passed", "waived"}
    assert sorted(reportgen.__all__) == ["InputError", "Study", "__version__", "load"]


def test_build_writes_beside_the_input_and_shows_failing_checks(workbook):
    result = run("build", workbook)
    assert result.exit_code == 0 and result.stdout.count("ΔΕΝ ΙΚΑΝΟΠΟΙΕΙΤΑΙ") == 2
    assert "39,60" in pdf.flat_text(workbook.with_suffix(".pdf"))


def test_bad_input_lists_every_error_and_leaves_the_earlier_pdf(tmp_path):
    station = loutraki(
        main_columns={"inner_diameter": 0}, pump_flow="πολλή", fittings=[{"pipe": "Άλλος", "name": "Ταυ", "count": 1}]
    )
    station["suction_levl"] = station.pop("suction_level")
    del station["delivery_level"]
    workbook = write_plain(tmp_path / "bad.xlsx", {"ΑΣ": station})
    (tmp_path / "bad.pdf").write_bytes(b"earlier")
    result = run("build", workbook)
    assert (result.exit_code, result.stdout) == (2, "")
    for said in ("ΑΣ!B2", "suction_levl", "Στάθμη κατάθλιψης", "ΑΣ!C12", "Άλλος"):
        assert said in result.stderr
    assert (tmp_path / "bad.pdf").read_bytes() == b"earlier"


@pytest.mark.parametrize(
    ("step", "error", "said"),
    [
        ("os.fsync", OSError(28, "No space left"), "δίσκος"),
        ("pathlib.Path.replace", PermissionError(13, "Denied"), "άλλο πρόγραμμα"),
        ("os.fsync", KeyboardInterrupt(), "διακόπηκε"),
    ],
)
def test_a_write_that_fails_leaves_the_earlier_file_whole(workbook, monkeypatch, step, error, said):
    def fail(*arguments):
        raise error

    target = workbook.with_suffix(".html")
    target.write_bytes(b"earlier")
    monkeypatch.setattr(step, fail)
    result = run("build", workbook, "-o", target, "--no-cache")
    assert result.exit_code == (130 if isinstance(error, KeyboardInterrupt) else 2) and said in result.stderr
    assert target.read_bytes() == b"earlier"
    assert sorted(workbook.parent.iterdir()) == sorted([workbook, target])


@pytest.mark.parametrize("encoding", ["cp1253", "cp737", "cp1252", "ascii"])
def test_a_console_that_is_not_utf8(workbook, encoding):
    def command(*options):
        arguments = [sys.executable, "-m", "reportgen", "check", workbook, *options]
        return subprocess.run(arguments, capture_output=True, env=os.environ | {"PYTHONIOENCODING": encoding})

    table = command()
    assert (table.returncode, table.stderr) == (1, b"")
    assert re.search(r"1,03 m/s (<=|≤) 1,50 m/s", table.stdout.decode(encoding))
    assert json.loads(command("--json").stdout)["sheets"][0]["name"] == "ΑΣ γ"


def test_check_loads_nothing_that_only_pages_need(workbook):
    script = "import sys, reportgen.cli.check, reportgen; reportgen.load(sys.argv[1]).to_dict(); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script, workbook], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"weasyprint", "matplotlib", "jinja2", "pikepdf", "pyhanko"} & set(loaded)
