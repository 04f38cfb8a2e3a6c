import os
import subprocess
import sys
from io import StringIO
from pathlib import Path

import ezdxf
import pytest
from ezdxf.lldxf.encoding import decode_dxf_unicode

from reportgen.delivery.export.dxf import write_drawings, write_dxf
from reportgen.figures.drawing import Area, Circle, Dimension, Drawing, LevelMark, Line, Text
from reportgen.figures.pens import HATCHES
from reportgen.render.figures import lay_out
from reportgen.render.figures.canvas import Ink, Words
from reportgen.sheets.registry import FORMS
from reportgen.study.calculate import calculate
from reportgen.workbook.reader import read_study
from tests.support.pits import SCHOOL, study_of

ROOT = Path(__file__).parents[3]
SQUARE = (10, 1), (20, 1), (20, 2), (10, 2)


def stretched(*shapes, **options):
    """1:1000 across and 1:50 up."""
    return Drawing(shapes, (0, -1), (100, 4), 100, 100, **options)


def opened(content):
    document = ezdxf.read(StringIO(content.decode("utf-8")))
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    return document.modelspace()


def drawn(drawing):
    return opened(write_dxf(drawing, "Title", "en"))


def texts(space, layer):
    return [decode_dxf_unicode(text.plain_text()) for text in space.query(f"TEXT[layer=='{layer}']")]


def marked_levels(space):
    """The y of each level triangle's tip."""
    triangles = [line for line in space.query("LWPOLYLINE[layer=='LEVEL']") if line.closed]
    return sorted(min(y for _, y in triangle.vertices()) for triangle in triangles)


def test_the_pit_has_the_calculated_levels_and_its_true_length():
    study = study_of(SCHOOL)
    (name, content), *others = write_drawings(study).items()
    assert (name, others) == ("ΦΑΛ", [])
    space, working = opened(content), study.chapters[0].calculation.results["working_depth"].value
    assert marked_levels(space) == pytest.approx([-1.25, -0.9, -0.9 + working, -0.8 + working, -0.35, 0], abs=1e-12)
    assert [x for x, _ in space.query("LWPOLYLINE[layer=='WATER']")[0].vertices()] == pytest.approx([0, 1.27])
    assert "−0,90 Στάση αντλίας" in texts(space, "LEVEL")
    assert "0" not in {entity.dxf.layer for entity in space}


def sample(name, kind):
    """The results of the sample's chapter of that kind, and its drawings in order."""
    study = calculate(read_study(ROOT / "inputs" / f"{name}.xlsx", FORMS), sweeps=False)
    chapter = next(chapter for chapter in study.chapters if chapter.kind.form.key == kind)
    files = write_drawings(study)
    return chapter.calculation.results, [opened(files[name]) for name in files if name.startswith(chapter.name)]


def test_each_mode_of_a_profile_has_the_calculated_levels():
    results, spaces = sample("lamia", "profile")
    assert len(spaces) == len(results["modes"]) > 1
    for mode, space in zip(results["modes"], spaces, strict=True):
        solids = [hatch.paths[0].vertices for hatch in space.query("HATCH[layer=='LEVEL']")]
        # From left to right; the lowest triangle is the legend's.
        tips = sorted(sorted((corners[0][:2] for corners in solids if len(corners) == 3), key=lambda tip: tip[1])[1:])
        assert [y for _, y in tips] == pytest.approx([unit["water_level"].value for unit in mode["units"]], abs=1e-9)


def test_the_outfall_has_the_calculated_levels():
    results, (space,) = sample("outfall", "diffuser")
    assert marked_levels(space)[-1] == pytest.approx(results["tank_level"].value, abs=1e-9)
    surfaces = {y for line in space.query("LWPOLYLINE[layer=='WATER']") for _, y in line.vertices()}
    for level in (0, results["still_level"].value, results["tank_level"].value):
        assert min(abs(level - y) for y in surfaces) < 1e-9


def test_two_scales_keep_the_levels_and_the_look_of_the_page():
    drawing = stretched(
        Dimension("40", (10, 1), (50, 1), 5), Text("Α\nΒγ", (60, 2), (1, 2), "left", rotation=30, layer="energy")
    )
    space, items = drawn(drawing), lay_out(drawing, "en").items
    on_paper = [
        tuple(point) for item in items if isinstance(item, Ink) for path in item.paths for point in path.vertices
    ]
    on_paper += [item.lettering.origin for item in items if isinstance(item, Words)][1:]
    in_file = [point for line in space.query("LWPOLYLINE") for point in line.vertices()]
    in_file += [text.dxf.insert.vec2 for text in space.query("TEXT[layer=='ENERGY']")]
    assert [(20 * x, 20 * (y + 1)) for x, y in in_file] == [pytest.approx(point) for point in on_paper]
    assert "Scale 1:1,000 horizontal and 1:50 vertical" in " ".join(texts(space, "TEXT"))


def test_a_schematic_states_no_scale_of_lengths():
    note = " ".join(texts(drawn(stretched(schematic=True)), "TEXT"))
    assert "not to scale" in note and "1:1,000" not in note


def test_every_shape_passes_the_audit():
    space = drawn(
        stretched(
            *(Area("structure", SQUARE, fill) for fill in HATCHES),
            Area("water", ((1, 1), (2, 1), (3, 1)), "water"),
            Line("energy", SQUARE, "chain", arrow=True),
            Circle("pipe", (5, 1), 2),
            LevelMark("+2,50", (30, 2.5), side="left"),
        )
    )
    assert {hatch.dxf.pattern_name for hatch in space.query("HATCH")} == {"SOLID", "CONCRETE", "SAND", "EARTH", "PLUME"}
    assert marked_levels(space) == [2.5]


@pytest.mark.parametrize("name", ["50%%d %%u%%%c", r"Α\PΒ {\fArial;Γ}", "x^2 ^J ^", r"\U+0041 \M+1", "=1;<b>\n0\nEOF"])
def test_users_text_stays_text(name):
    space = drawn(stretched(Text(name, (50, 1), layer="level")))
    assert "".join(texts(space, "LEVEL")).strip() == name.replace("\n", "")
    assert not any("%%" in text.dxf.text for text in space.query("TEXT"))


def test_the_bytes_are_the_same_in_every_run():
    code = (
        "import sys; from reportgen.delivery.export.dxf import write_drawings; from tests.support.pits import *;"
        "sys.stdout.buffer.write(write_drawings(study_of(SCHOOL))['ΦΑΛ'])"
    )
    other = subprocess.run(
        [sys.executable, "-c", code],
        env=os.environ | {"PYTHONHASHSEED": "7"},
        cwd=ROOT,
        capture_output=True,
        check=True,
    )
    assert other.stdout == write_drawings(study_of(SCHOOL))["ΦΑΛ"]
