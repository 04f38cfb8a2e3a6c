from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.figures.drawing import LevelMark
from tests.support.figures import crossed_labels, label_faults, texts_of
from tests.support.pits import HOUSE, SCHOOL, chapter_of


def figures_of(inputs, language="el", **changes):
    chapter = chapter_of(inputs, language, **changes)
    return chapter.kind.figures(chapter.calculation.model, language)


@pytest.mark.parametrize("language", ["el", "en"])
@pytest.mark.parametrize("inputs", [SCHOOL, HOUSE])
def test_labels_are_clear(inputs, language):
    for figure in figures_of(inputs, language).values():
        assert label_faults(figure, language) + crossed_labels(figure, language) == []


def test_the_section_is_to_its_stated_scale_with_its_levels():
    section = figures_of(SCHOOL)["section"]
    assert section.scale == pytest.approx((50, 50))
    assert any("1:20" in text for text in texts_of(section))
    levels = [shape.at[1] for shape in section.shapes if isinstance(shape, LevelMark)]
    assert levels == pytest.approx([-1.25, -0.9, -0.64, -0.54, -0.35, 0], abs=0.001)


def test_the_pumps_take_turns_while_the_level_falls():
    level, pumps = figures_of(SCHOOL)["cycle"].panels
    falls = [(start, end) for (start, high), (end, low) in pairwise(level.series[0].points) if low < high]
    for turn, trace in enumerate(pumps.series):
        assert [time for time, _ in trace.points[1:-1]] == [time for fall in falls[turn::2] for time in fall]
    # The pause is 60 / (8 · 3) minutes, and the run nearly twice that.
    assert falls[0] == pytest.approx((2.5, 7.38), abs=0.01)


def test_a_pump_that_cannot_keep_up_is_shown_at_half_its_flow():
    (_, _), (pause, _), (period, _), *_ = figures_of(SCHOOL, pump_flow=5)["cycle"].panels[0].series[0].points
    assert period == pytest.approx(2 * pause)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.floats(0.3, 20), st.floats(0.3, 15), st.floats(0, 1), st.floats(0.1, 3), st.integers(1, 12), st.floats(0, 1))
def test_labels_stay_apart_in_any_pit(length, depth, inlet, height, pumps, reserve):
    sizes = {"pit_length": length, "pit_depth": depth, "inlet_depth": inlet * depth, "pump_height": height}
    for figure in figures_of(SCHOOL, **sizes, pumps_installed=pumps, reserve_depth=reserve).values():
        assert label_faults(figure) == []
