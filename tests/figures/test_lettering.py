import subprocess
import sys
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import ImageFont

from reportgen.figures.lettering import font_file, shorten, spread, text_width, wrap

QUICK = settings(derandomize=True, max_examples=60, deadline=None)


@pytest.mark.parametrize("bold", [False, True])
def test_width_agrees_with_freetype(bold):
    text = "Δεξαμενή αερισμού −2,65 m³/h"
    font = ImageFont.truetype(font_file(bold), 1000, layout_engine=ImageFont.Layout.BASIC)
    assert text_width(text, 1, bold) == pytest.approx(sum(map(font.getlength, text)) / 1000, rel=1e-3)


def test_wrapping_keeps_words_and_line_breaks():
    assert wrap("Δεξαμενή τελικής καθίζησης\nΑ", 24) == "Δεξαμενή τελικής\nκαθίζησης\nΑ"


def test_shortened_names_keep_the_number_at_their_end():
    first, second = (shorten(f"Δεξαμενή τελικής καθίζησης {number}", 20) for number in (1, 2))
    assert first.startswith("Δεξαμ") and first.endswith("1") and second.endswith("2")


@QUICK
@given(st.text("αβΓΔ Wi\n\t\x00", max_size=80), st.floats(3, 60), st.integers(1, 4))
def test_wrapped_text_fits(text, width, lines):
    wrapped = wrap(text, width, most_lines=lines)
    assert text_width(wrapped) <= width
    assert len(wrapped.splitlines()) <= lines


def test_spreading_moves_only_the_labels_that_collide():
    assert spread([20, 5, 5.5], 3) == pytest.approx([20, 3.75, 6.75])


@QUICK
@given(st.lists(st.tuples(st.floats(-20, 120), st.floats(1, 10)), max_size=10))
def test_spread_labels_are_apart_in_order_and_inside(labels):
    wanted, sizes = [place for place, _ in labels], [size for _, size in labels]
    placed = sorted(zip(spread(wanted, sizes, 0, 100), sizes, wanted, strict=True))
    assert all(size / 2 - 1e-9 <= centre <= 100 - size / 2 + 1e-9 for centre, size, _ in placed)
    for (low, low_size, low_wanted), (high, high_size, high_wanted) in pairwise(placed):
        assert high - low >= (low_size + high_size) / 2 - 1e-9
        assert low_wanted <= high_wanted


def test_measuring_needs_no_matplotlib():
    code = "import sys, reportgen.figures.symbols as s; s.text_width('a'); sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
