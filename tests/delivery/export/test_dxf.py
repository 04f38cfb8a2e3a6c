import os
import subprocess
import sys
from io import StringIO

import ezdxf
import pytest
from ezdxf.lldxf.encoding import decode_dxf_unicode

from reportgen.delivery.export.dxf import write_drawings, write_dxf
from reportgen.figures.drawing import Area, Circle, Dimension, Drawing, LevelMark, Line, Text
from reportgen.figures.pens import HATCHES
from reportgen.render.figures import lay_out
from reportgen.render.figures.canvas import Ink, Words
from tests.support.pits import SCHOOL, study_of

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


def test_two_scales_keep_the_levels_and_the_look_of_the_page():
    drawing = stretched(Dimension("40", (10, 1), (50, 1), 5), Text("Α\nΒγ", (60, 2), (1, 2), "left", rotation=30))
    space, items = drawn(drawing), lay_out(drawing, "en").items
    on_paper = [
        tuple(point) for item in items if isinstance(item, Ink) for path in item.paths for point in path.vertices
    ]
    on_paper += [item.lettering.origin for item in items if isinstance(item, Words)][1:]
    in_file = [point for line in space.query("LWPOLYLINE") for point in line.vertices()]
    in_file += [text.dxf.insert.vec2 for text in space.query("TEXT[layer=='TEXT']")]
    assert [(20 * x, 20 * (y + 1)) for x, y in in_file] == [pytest.approx(point) for point in on_paper]
    assert "Scale 1:1,000 horizontal and 1:50 vertical" in " ".join(texts(space, "FRAME"))


def test_a_schematic_states_no_scale_of_lengths():
    note = " ".join(texts(drawn(stretched(schematic=True)), "FRAME"))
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
    space = drawn(stretched(Text(name, (50, 1))))
    assert "".join(texts(space, "TEXT")).strip() == name.replace("\n", "")
    assert not any("%%" in text.dxf.text for text in space.query("TEXT"))


def test_the_bytes_are_the_same_in_every_run():
    code = (
        "import sys; from reportgen.delivery.export.dxf import write_drawings; from tests.support.pits import *;"
        "sys.stdout.buffer.write(write_drawings(study_of(SCHOOL))['ΦΑΛ'])"
    )
    other = subprocess.run(
        [sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": "7"}, capture_output=True, check=True
    )
    assert other.stdout == write_drawings(study_of(SCHOOL))["ΦΑΛ"]
