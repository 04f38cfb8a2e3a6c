import copy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from reportgen.delivery.changes.agreement import agrees
from reportgen.delivery.changes.compare import compare_studies
from reportgen.delivery.changes.page import changes_page
from reportgen.delivery.changes.pairing import pair_by_content, pair_by_name
from reportgen.delivery.source import open_source
from tests.support.signoff import MAIN, RISER, STATION, TEXT, edit_results, run, run_json, write_study


@pytest.fixture
def diff(tmp_path):
    def compare(new, old=None, **project):
        before = write_study(tmp_path / "old.xlsx", old or {"ΑΣ": STATION})
        after = write_study(tmp_path / "new.xlsx", new, **project)
        return compare_studies(open_source(before).study, open_source(after).study)

    return compare


def told(changes):
    return [(each.label, each.old.text.replace("\xa0", " "), each.new.text.replace("\xa0", " ")) for each in changes]


def test_inputs_then_results_then_verdicts(built_pdf):
    lines = (
        run("diff", built_pdf, built_pdf, "--set", "ΑΣ.pump_flow=180", expect=0)
        .stdout.replace("\xa0", " ")
        .splitlines()
    )
    assert lines[:3] == ["Δεδομένα", "  ΑΣ", "    Παροχή αντλίας: 120,00 m³/h → 180,00 m³/h"]
    assert lines.index("Αποτελέσματα") < lines.index("Έλεγχοι")
    assert "ΙΚΑΝΟΠΟΙΕΙΤΑΙ (1,08 m/s, όριο 1,50 m/s) → ΔΕΝ ΙΚΑΝΟΠΟΙΕΙΤΑΙ (1,62 m/s, όριο 1,50 m/s)" in lines[-1]


def test_json_is_in_si(built_pdf):
    found = run_json("diff", built_pdf, built_pdf, "--set", "ΑΣ.pipes.2.inner_diameter=160")
    (change,) = found["inputs"]
    assert (change["path"], change["unit"]) == ("pipes.Καταθλιπτικός.inner_diameter", "m")
    assert (change["old"], change["new"]) == pytest.approx((0.1982, 0.160))
    assert [(each["id"], each["subject"], each["old"], each["new"]) for each in found["verdicts"]] == [
        ("velocity_max", "Καταθλιπτικός", "passed", "failed")
    ]


def test_a_workbook_and_its_pdf_do_not_differ(built_pdf, tmp_path):
    assert not run_json("diff", write_study(tmp_path / "study.xlsx"), built_pdf)["changed"]


def test_a_pdf_stands_for_the_results_that_it_holds(built_pdf, tmp_path):
    edit_results(built_pdf, lambda results: results["sheets"][1]["results"].update(static_head=13.0))
    found = run_json("diff", built_pdf, write_study(tmp_path / "study.xlsx"))
    assert not found["inputs"]
    assert [(each["path"], each["old"]) for each in found["results"]] == [("static_head", 13.0)]


def test_inserting_a_pipe_is_one_change(diff):
    found = diff({"ΑΣ": {**STATION, "pipes": [RISER, {**MAIN, "name": "Συλλέκτης", "length": 3}, MAIN]}})
    assert [(each.label, each.nature) for each in found.inputs] == [("Αγωγοί – Συλλέκτης", "added")]
    assert [each.label for each in found.results if "pipes" in each.place.keys] == ["Συλλέκτης"]
    assert {each.place.keys[1] for each in found.verdicts} == {"Συλλέκτης"}


def test_renaming_or_reordering_is_one_change(diff):
    renamed = diff({"ΑΣ": {**STATION, "pipes": [RISER, {**MAIN, "name": "Κύριος"}]}})
    assert told(renamed.inputs + renamed.results) == [("Αγωγοί – Κύριος – Όνομα", "Καταθλιπτικός", "Κύριος")]
    reordered = diff({"ΑΣ": {**STATION, "pipes": [MAIN, RISER]}})
    assert [each.nature for each in reordered.inputs + reordered.results] == ["reordered"]
    assert told(diff({"Νέο": STATION}).inputs) == [("Όνομα φύλλου", "ΑΣ", "Νέο")]


def test_another_unit_or_a_typed_default_is_no_change(diff):
    assert not diff({"ΑΣ": {**STATION, "delivery_level": "1450 cm", "temperature": 20}}).changed


def test_a_default_is_called_so(diff):
    found = diff({"ΑΣ": {**STATION, "temperature": 15}}, language="en")
    assert ("Temperature", "20 °C (default)", "15 °C") in told(found.inputs)


def test_a_small_change_shows_the_digits_that_differ(diff):
    found = diff({"ΑΣ": {**STATION, "delivery_level": 14.5004}})
    assert told(found.results)[0][1:] == ("13,3000 m", "13,3004 m")
    assert all(each.old.text != each.new.text for each in found.inputs + found.results)


def test_a_chapter_that_comes_or_goes_is_one_change_with_its_faults(diff):
    found = diff({"Γενικά": TEXT})
    assert [(each.sheet, each.nature) for each in found.inputs] == [("Γενικά", "added"), ("ΑΣ", "removed")]
    found = diff({"ΑΣ": STATION, "Νέο": {**STATION, "pump_flow": 180}})
    assert not found.results and [each.new.value for each in found.verdicts] == ["failed", "failed"]


def test_rows_with_no_name_are_matched_by_content(diff):
    blocks = [{"text": word} for word in ("Ένα", "Δύο", "Τρία")]
    old, new = ({"ΑΣ": STATION, "Κ": {"kind": "text", "blocks": each}} for each in (blocks[1:], blocks))
    assert [(each.place.keys, each.nature) for each in diff(new, old).inputs] == [(("blocks", "1"), "added")]


def test_a_waiver_changes_the_verdict(diff):
    fast = {**STATION, "pump_flow": 180}
    found = diff(
        {"ΑΣ": {**fast, "waivers": [{"check": "velocity_max", "subject": "Κλάδος", "reason": "Μικρό"}]}}, {"ΑΣ": fast}
    )
    assert [(each.old.value, each.new.value) for each in found.verdicts] == [("failed", "waived")]


def test_a_sweep_is_one_line(diff):
    swept = {**STATION, "sweeps": [{"sweep": "Παροχή", "parameter": "pump_flow", "values": "100; 150; 200"}]}
    found = diff({"ΑΣ": {**swept, "max_velocity": 1.2}}, {"ΑΣ": swept})
    assert [each[1:] for each in told(found.results)] == [
        ("2 αποδεκτές παραλλαγές από 3", "1 αποδεκτή παραλλαγή από 3")
    ]


def test_a_sweep_that_accepts_as_many_other_variants_is_shown_as_changed(diff):
    swept = {**STATION, "sweeps": [{"sweep": "Παροχή", "parameter": "pump_flow", "values": "100; 150; 200"}]}
    (change,) = diff({"ΑΣ": {**swept, "min_velocity": 1.2, "max_velocity": 2}}, {"ΑΣ": swept}).results
    assert change.visible
    assert change.new.text == f"{change.old.text}, με μεταβολές στις παραλλαγές"


def test_concentrations_follow_their_pollutants(diff):
    coli = {"name": "E. coli", "unit": "cfu/100 ml", "concentration": 1e5, "limit": 250}
    sea = {"kind": "dilution", "flow": 0.2, "ports": 10, "port_diameter": 0.1, "port_spacing": 5, "depth": 30}
    sea |= {"current_speed": 0.1, "receptors": [{"name": "Ακτή", "distance": 800, "use": "bathing"}]}
    old = {"Α": {**sea, "pollutants": [coli]}}
    found = diff(
        {"Α": {**sea, "pollutants": [{**coli, "name": "BOD", "unit": "mg/l", "concentration": 25}, coli]}}, old
    )
    assert {(each.label, each.nature) for each in found.results} == {
        ("BOD", "added"),
        ("Ακτή – Συγκέντρωση: BOD", "added"),
    }
    deeper = diff({"Α": {**old["Α"], "depth": 35}}, old)
    assert deeper.results and not any("_" in each.label for each in deeper.results)


def test_a_picture_is_compared_by_content(built_pdf, tmp_path):
    workbook = write_study(tmp_path / "study.xlsx")
    Image.new("L", (9, 9)).save(tmp_path / "site.png")
    assert [each["path"] for each in run_json("diff", built_pdf, workbook)["inputs"]] == ["blocks.1.image"]


def test_the_page_counts_details_but_lists_every_fault(tmp_path):
    pipes = [{**MAIN, "name": f"Αγωγός {number}"} for number in range(40)]
    old = write_study(tmp_path / "old.xlsx", {"ΑΣ": {**STATION, "pipes": pipes[:20], "fittings": []}})
    new = write_study(tmp_path / "new.xlsx", {"ΑΣ": {**STATION, "pipes": pipes, "fittings": [], "pump_flow": 180}})
    page = changes_page(old, open_source(new).study, ())
    (results,), (verdicts,) = page["results"], page["verdicts"]
    assert "Ολικό μανομετρικό" in [row[0] for row in results["rows"]]
    assert len(results["rows"]) <= 30 and results["further"] > 100
    assert (len(verdicts["rows"]), verdicts["further"]) == (40, 20)


def test_a_chapter_changes_with_what_it_takes_or_quotes(tmp_path):
    sheets = {
        "Γενικά": {"kind": "text", "blocks": [{"text": "Παροχή @Α.pump_flow."}]},
        "Α": STATION,
        "Β": {**STATION, "floor_level": "@Α.suction_level", "suction_level": 2},
        "Γ": {**STATION, "pump_flow": "@Α.pump_flow"},
    }
    old = write_study(tmp_path / "old.xlsx", sheets)
    new = open_source(old, {"Α.pump_flow": 125, "Α.suction_level": 1.5}).study
    assert changes_page(old, new, ())["changed_sheets"] == list(sheets)

    def rows(sheet):
        page = changes_page(old, new, (sheet,))
        assert not page["inputs"]
        return [[cell.replace("\xa0", " ") for cell in row] for row in page["results"][0]["rows"]]

    assert [row[1:] for row in rows("Γενικά")] == [["Παροχή 120,00 m³/h.", "Παροχή 125,00 m³/h."]]
    assert [row[1:] for row in rows("Β")] == [["+1,20 m", "+1,50 m"]]
    assert rows("Γ").count(["Παροχή αντλίας", "120,00 m³/h", "125,00 m³/h"]) == 1


def test_the_page_quotes_a_long_text_where_it_changed(tmp_path):
    def book(name, word):
        text = "Πολλά λόγια. " * 60 + f"Ο αγωγός είναι {word}. " + "Και άλλα. " * 60
        return write_study(tmp_path / name, {"ΑΣ": {**STATION, "introduction": text}})

    page = changes_page(book("old.xlsx", "χαλύβδινος"), open_source(book("new.xlsx", "πλαστικός")).study, ())
    ((_, old, new),) = page["inputs"][0]["rows"]
    assert old.startswith("… λόγια. Ο αγωγός είναι χαλύβδινος") and "πλαστικός" in new and len(new) < 250


@settings(derandomize=True, max_examples=100)
@given(st.lists(st.integers(0, 5)), st.lists(st.integers(0, 5)))
def test_every_row_is_paired_exactly_once(old, new):
    for pairs in (pair_by_content(old, new), pair_by_name(old, new, lambda a, b: (a + b) % 3 == 0)):
        assert sorted(first for first, _ in pairs if first is not None) == list(range(len(old)))
        assert [second for _, second in pairs if second is not None] == list(range(len(new)))


CHECK = {"id": "v", "subject": "", "case": "", "value": 1.2, "limit": 1.5, "passed": True, "waived": False}
HELD = {
    "passed": True,
    "sheets": [{"name": "ΑΣ", "results": {"cases": [{"head": 39.6, "rest": 0.0}]}, "checks": [CHECK]}],
}


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (lambda sheet: sheet["results"]["cases"][0].update(head=39.6 + 1e-12, rest=-3e-15), True),
        (lambda sheet: sheet["results"]["cases"][0].update(later=1), True),
        (lambda sheet: sheet["checks"].insert(0, {**CHECK, "id": "later"}), True),
        (lambda sheet: sheet["checks"].append({**CHECK, "id": "later", "passed": False}), False),
        (lambda sheet: sheet["results"]["cases"][0].update(head=39.600001), False),
        (lambda sheet: sheet["results"]["cases"][0].pop("head"), False),
        (lambda sheet: sheet["results"]["cases"].append({}), False),
        (lambda sheet: sheet["checks"][0].update(passed=1), False),
        (lambda sheet: sheet["checks"].clear(), False),
    ],
)
def test_what_counts_as_the_same_results(edit, expected):
    calculated = copy.deepcopy(HELD)
    edit(calculated["sheets"][0])
    assert agrees(HELD, calculated) is expected
