from tools.make_reference import TARGET, reference


def test_the_reference_of_inputs_is_current():
    assert TARGET.read_text(encoding="utf-8") == reference(), "run tools/make_reference.py"
