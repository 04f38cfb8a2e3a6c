from tests.support import pdf
from tests.support.running import running, save_as_excel_does
from tests.support.stations import loutraki


def test_watch_rebuilds_on_each_save_and_outlives_errors(tmp_path):
    workbook, target = tmp_path / "study.xlsx", tmp_path / "study.pdf"
    save_as_excel_does(workbook, {"S": loutraki()})
    with running("build", workbook, "--watch") as line_with:
        line_with("Αναμονή")
        first = target.read_bytes()
        assert "39,60" in pdf.flat_text(first)

        save_as_excel_does(workbook, {"S": loutraki(pump_flow="πολλή")})
        assert "πολλή" in line_with("S!B2")
        line_with("Αναμονή")
        assert target.read_bytes() == first

        save_as_excel_does(workbook, {"S": loutraki(delivery_level=37)})
        line_with("Γράφτηκε")
        assert "49,90" in pdf.flat_text(target)
