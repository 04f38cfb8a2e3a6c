import pytest

from reportgen.errors import InputError
from tests.support.pits import study_of
from tests.support.plants import layer, pipe, plant, unit
from tests.support.workbooks import book_of, plain_rows

END = unit("Τέλος", water_level=1)
MODES = [{"name": "Θέρος"}, {"name": "Χειμώνας"}]
WEIR = {"outlet": "sharp_weir", "width": 1}


def faults(inputs, language="el"):
    """Each error as its label and the first cell of the row that it names."""
    with pytest.raises(InputError) as caught:
        study_of(inputs, language)
    sheet = book_of({"ΦΑΛ": plain_rows(inputs)})["ΦΑΛ"]
    return [(problem.label, sheet.cell(sheet[problem.cell].row, 1).value) for problem in caught.value.problems]


@pytest.mark.parametrize(
    ("inputs", "label", "row"),
    [
        (plant(unit("Α", 2, water_level=1)), "Water level", "Α"),
        (plant(unit("Α", 0.5, 0.2), END), "Top of wall", "Α"),
        (plant(unit("Α", 3, crest_level=2, **WEIR), END), "Weir crest", "Α"),
        (plant(unit("Α", min_level=3, max_level=2), END), "Maximum operating level", "Α"),
        (plant(unit("Α"), unit("Β")), "Water level", "Β"),
        (plant(unit("Α"), END | {"mode": "Θέρος"}, modes=MODES), "Water level", "Α"),
        (plant(unit("Α", mode="Άνοιξη"), END, modes=MODES), "Mode", "Α"),
        (plant(unit("Α", mode="Θέρος"), END), "Mode", "Α"),
        (plant(END | {"mode": "Θέρος"}, modes=MODES), "Name", "Χειμώνας"),
        (plant(unit("Α"), unit("α", mode="Θέρος"), END, modes=MODES), "Name", "α"),
        (plant(unit("Α"), unit("α"), END), "Name", "α"),
        (plant(unit("Α", outlet="pumped"), END), "Water level", "Α"),
        (plant(unit("Α", outlet="orifice"), END), "Area", "Α"),
        (plant(unit("Α", outlet="orifice", area=1, coefficient=1.84), END), "Coefficient", "Α"),
        (plant(unit("Α", 0, outlet="uv_bank", width=1), END), "Coefficient", "Α"),
        (plant(unit("Α", outlet="channel", width=1, length=5), END), "Floor level", "Α"),
        (plant(unit("Α", **WEIR), END), "Weir crest", "Α"),
        (plant(unit("Α", crest_level=2, coefficient=0, **WEIR), END), "Coefficient", "Α"),
        (plant(unit("Α", crest_level=2, water_level=3, **WEIR), END), "Water level", "Α"),
        (plant(unit("Α", water_level=3), END), "Water level", "Α"),
        (plant(unit("Α", crest_level=3), END), "Weir crest", "Α"),
        (plant(unit("Α", crest_level=2, loss=0.1, **WEIR), END), "Loss", "Α"),
        (plant(unit("Α", min_depth=1), END), "Floor level", "Α"),
        (plant(unit("Α", overflow_crest=2), END), "Overflow width", "Α"),
        (plant(unit("Α", outlet="pipe"), END), "Outlet", "Α"),
        (plant(unit("Α", outlet="filter", area=9), END), "Outlet", "Α"),
        (plant(unit("Α"), END, pipes=[pipe("Σ", "Α")]), "Unit", "Σ"),
        (plant(unit("Α"), END, filter_layers=[layer("Α")]), "Unit", "Α"),
    ],
)
def test_input_that_makes_no_sense_is_one_error_in_its_row(inputs, label, row):
    assert faults(inputs, "en") == [(label, row)]


def test_one_run_lists_every_fault():
    inputs = plant(unit("Α", outlet="orifice", area="πολύ"), unit("Β", 2, 1), unit("Γ", outlet="pipe"), unit("Δ"))
    assert sorted(row for _, row in faults(inputs)) == ["Α", "Β", "Γ", "Δ"]
