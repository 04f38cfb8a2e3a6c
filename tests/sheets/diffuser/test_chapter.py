import pytest

from reportgen.render.compose import compose
from tests.support.calculator import disagreements
from tests.support.figures import crossed_labels, label_faults
from tests.support.outfalls import AS_PUBLISHED, SLOPING, THESIS, WITH_TANK, without
from tests.support.stations import study_of

SITES = {
    "tank": WITH_TANK | {"settling_velocity": 0.02},
    "sloping": SLOPING,
    "chen": SLOPING | {"friction_formula": "chen"},
    "given head": without(AS_PUBLISHED, "flow") | {"end_port_head": 30},
    "one port": THESIS | {"flow": 0.04, "sections": [{"ports": 1, "diameter": 0.2, "depth": 20}]},
    "many sections": THESIS | {"sections": [{"ports": 3, "diameter": n / 20, "depth": 40 - n} for n in range(5, 17)]},
}


@pytest.mark.parametrize("language", ["el", "en"])
@pytest.mark.parametrize("site", SITES)
def test_substitutions_hold_and_figures_are_readable(site, language):
    chapter = compose(study_of({"S": SITES[site]}, language=language)).parts[2]
    count, wrong = disagreements(chapter.html, language)
    assert count > 20 and wrong == []
    plots, section = chapter.figures.values()
    assert len(plots.panels) == 6
    assert label_faults(plots, language) + label_faults(section, language) == []
    assert crossed_labels(section, language) == []


def test_a_failing_port_is_named_as_a_port():
    assert "Minimum velocity: port\u00a01" in compose(study_of({"S": THESIS}, language="en")).parts[1].html


@pytest.mark.parametrize(
    ("changes", "named"),
    [({"friction_formula": "chen"}, 1), ({"port_type": "rounded", "discharge_coefficient": 0.8}, 1), ({}, 0)],
)
def test_a_typed_choice_that_is_set_aside_is_named(changes, named):
    html = compose(study_of({"S": THESIS | changes}, language="en")).parts[2].html
    assert html.count("is not used, because") == named
