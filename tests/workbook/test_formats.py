"""Each format gives the same result and the same messages. LibreOffice writes the files."""

import re
import struct
from datetime import date

import pytest
from openpyxl.comments import Comment
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from reportgen.errors import InputError
from tests.support.cell_rows import PROJECT, meaning, only_problem, read, repacked, resaved, saved, station_book

SHEET = "xl/worksheets/sheet2.xml"
REVISIONS = [["revisions"], ["revision", "date"], [1, date(2025, 3, 1)]]


def plain_book():
    return station_book(project=[*PROJECT, ["date", "Μάρτιος 2025"], *REVISIONS])


def ordinary_book():
    book = station_book(
        project=[*PROJECT, ["date", date(2025, 3, 1)], *REVISIONS],
        B2="=500+50",
        B5=0.03,
        A7="temperature",
        B7='=IF(1>2,1,"")',
        B15='="Είσο"&"δος"',
        D2="Από  τη μελέτη\nδικτύου",
    )
    book["Έργο"]["B2"].number_format = "mmm-yy"
    book["ΑΣ"]["B5"].number_format = "0%"
    book["ΑΣ"]["B3"].number_format = '[Red]0.00" m"'
    book["ΑΣ"].merge_cells("A15:A16")
    book["ΑΣ"]["A10"].comment = Comment("σχόλιο", "")
    return book


def faulty_book():
    book = station_book(B2="=1/0", B3=date(2025, 5, 3), B4="=NA()")
    sheet = book["ΑΣ"]
    sheet.row_dimensions[5].hidden = sheet.column_dimensions["E"].hidden = True
    sheet.sheet_state = "hidden"
    return book


@pytest.fixture(scope="module", params=["xlsx", "xlsm", "xls", "ods"])
def files(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")
    ordinary_book().save(folder / "ordinary.xlsx")
    faulty_book().save(folder / "faulty.xlsx")
    return resaved(sorted(folder.iterdir()), request.param, tmp_path_factory.mktemp(request.param))


def test_formulas_percentages_dates_and_merges(files):
    assert meaning(files["ordinary"]) == meaning(plain_book())


def test_errors_dates_and_hidden_cells(files):
    inputs = read(files["faulty"])
    found = {problem.cell: problem.message for problem in inputs.problems}
    assert list(found) == ["B2", "B3", "B4"]
    assert "#DIV/0!" in found["B2"]
    assert "03/05/2025" in found["B3"]
    assert "#N/A" in found["B4"]
    assert [warning.cell for warning in inputs.warnings] == ["B5", "E10", "E11", ""]


def test_a_wrong_extension_and_a_greek_path_while_it_is_open(files, tmp_path):
    path = tmp_path / "Οι μελέτες μου" / "Α Σ.xls.txt"
    path.parent.mkdir()
    path.write_bytes(files["ordinary"].read_bytes())
    path.with_name("~$" + path.name).write_bytes(b"owner")
    with path.open("rb"):
        assert meaning(path) == meaning(plain_book())


def test_a_damaged_file_is_refused_or_read_but_never_crashes(files):
    content = files["ordinary"].read_bytes()
    with pytest.raises(InputError, match="damaged"):
        read(content[: len(content) // 2])
    refused = 0
    for at in range(8, len(content), len(content) // 150):
        try:
            read(content[:at] + b"\xff\x7f\x00" + content[at + 3 :])
        except InputError:
            refused += 1
    assert refused


def test_a_formula_with_no_stored_value_in_ods(tmp_path):
    station_book(B2="=500+50").save(tmp_path / "a.xlsx")
    content = resaved([tmp_path / "a.xlsx"], "ods", tmp_path / "ods")["a"].read_bytes()
    stored = re.compile(rb'(table:formula="[^"]*")[^>]*><text:p>550</text:p>')
    assert (
        "αποθηκεύστε" in only_problem(repacked(content, {"content.xml": lambda xml: stored.sub(rb"\1>", xml)})).message
    )


def test_a_formula_with_a_stand_in_zero_is_not_believed():
    def store_zero(xml):
        return re.sub(rb"</f><v ?/>|</f><v></v>", b"</f><v>0</v>", xml)

    assert only_problem(repacked(saved(station_book(B3="=1-3")), {SHEET: store_zero})).cell == "B3"


def test_strict_open_xml():
    def strict(xml):
        xml = xml.replace(b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml")
        return xml.replace(b"schemas.openxmlformats.org/officeDocument/2006", b"purl.oclc.org/ooxml/officeDocument")

    book = plain_book()
    book.iso_dates = True
    parts = ["_rels/.rels", "xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/styles.xml", SHEET]
    assert meaning(repacked(saved(book), dict.fromkeys(parts, strict))) == meaning(plain_book())


def test_prefixed_elements_and_the_1904_calendar():
    def prefixed(xml):
        return re.sub(rb"<(/?)(?=[a-z])", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x=")

    book = plain_book()
    book.epoch = CALENDAR_MAC_1904
    assert meaning(repacked(saved(book), {SHEET: prefixed})) == meaning(plain_book())


@pytest.mark.parametrize("files", ["xls"], indirect=True)
def test_password_protection(files):
    content = files["ordinary"].read_bytes()
    # An .xls has a FILEPASS record after its first; a protected .xlsx is one stream in the same container.
    second = content.index(b"\x09\x08\x10\x00\x00\x06\x05\x00") + 20
    stream_name = content.index("Workbook".encode("utf-16-le"))
    for at, mark in ((second, struct.pack("<H", 0x2F)), (stream_name, "EncryptedPackage".encode("utf-16-le"))):
        with pytest.raises(InputError, match="password"):
            read(content[:at] + mark + content[at + len(mark) :])


@pytest.mark.parametrize("files", ["ods"], indirect=True)
def test_password_protection_in_ods(files):
    manifest = b"<manifest:manifest><manifest:encryption-data/></manifest:manifest>"
    with pytest.raises(InputError, match="password"):
        read(repacked(files["ordinary"].read_bytes(), {"META-INF/manifest.xml": manifest, "content.xml": b"\x8f\x01"}))


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.xlsx", b"", "is empty"),
        ("a.xlsx", b"kind;pump_station", "is not an .xlsx"),
        ("a.xlsx", b"PK\x05\x06" + bytes(18), "is not an .xlsx"),
        ("~$a.xlsx", b"owner", "lock file"),
        ("a.xlsx", None, "does not exist"),
    ],
)
def test_a_file_that_is_no_workbook(tmp_path, name, content, words):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=words):
        read(tmp_path / name)


@pytest.mark.parametrize("entity", ['"550"', 'SYSTEM "secret.txt"'])
def test_xml_entities_are_not_expanded(entity):
    def with_entity(xml):
        xml = re.sub(rb"<\?xml.*?\?>", b"", xml).replace(b"<v>550</v>", b"<v>&flow;</v>")
        return f"<!DOCTYPE worksheet [<!ENTITY flow {entity}>]>".encode() + xml

    with pytest.raises(InputError, match="XML entities"):
        read(repacked(saved(station_book()), {SHEET: with_entity}))
