import re
from pathlib import Path

import pytest

import reportgen
from reportgen.render.compose import compose
from tests.support.calculator import disagreements
from tests.support.pdf import flat_text, font_faults, outside_text_area
from tests.support.pits import HOUSE, SCHOOL, study_of

SAMPLE = Path(__file__).parents[3] / "inputs" / "school.xlsx"


def words_of(inputs, language, **changes):
    markup = "".join(part.html for part in compose(study_of(inputs, language, **changes)).parts)
    return " ".join(re.sub("<[^>]+>", "", markup).split())


def test_the_sample_prints_its_published_figures(tmp_path):
    pdf = tmp_path / "school.pdf"
    reportgen.load(SAMPLE).write_pdf(pdf)
    text = " ".join(flat_text(pdf).split())
    for printed in ("15,5", "2,76 l/s", "15,00 m³/h", "7,00 μΣΥ", "1,06 m", "−0,64 Εκκίνηση αντλίας", "κοπτήρα"):
        assert printed in text
    assert font_faults(pdf) + outside_text_area(pdf) == []


@pytest.mark.parametrize(
    ("inputs", "changes", "said", "unsaid"),
    [
        (SCHOOL, {}, "taken from the data", "Colebrook"),
        (HOUSE, {}, "not deep enough", "take turns"),
        (HOUSE, {"drains": [], "pumps_installed": 12}, "Kinematic viscosity of water", "Gravity drains"),
        (SCHOOL, {"pump_flow": 5}, "does not empty", "Rounded up to a whole"),
        (SCHOOL, {"local_loss_coefficient": 4, "main_diameter": 80}, "Sum of local loss", "Ratio of local"),
    ],
)
def test_the_prose_follows_the_calculation(inputs, changes, said, unsaid):
    text = words_of(inputs, "en", **changes)
    assert said in text and unsaid not in text


def test_number_agrees_in_greek():
    assert "προβλέπεται μία αντλία" in words_of(HOUSE, "el")
    assert "προβλέπονται τρεις αντλίες" in words_of(HOUSE, "el", pumps_installed=3)


@pytest.mark.parametrize("language", ["el", "en"])
@pytest.mark.parametrize("inputs", [SCHOOL, HOUSE, HOUSE | {"pump_flow": 10.1, "local_loss_coefficient": 5}])
def test_a_calculator_gets_each_printed_result(inputs, language):
    count, wrong = disagreements("".join(part.html for part in compose(study_of(inputs, language)).parts), language)
    assert count > 15 and wrong == []
