"""One small pump station, as rows of cells, for the tests of the reader."""

import io
import subprocess
import zipfile
from copy import deepcopy

from reportgen.sheets.registry import FORMS
from reportgen.workbook.clean import fingerprint
from reportgen.workbook.reader import read_study
from tests.support.workbooks import book_of

PROJECT = [["Τίτλος", "Αποχέτευση οικισμού"]]
FIELDS = [
    ["Τύπος", "Αντλιοστάσιο"],
    ["Παροχή αντλίας", 550, "m³/h", "Από τη μελέτη δικτύου"],
    ["Στάθμη αναρρόφησης", -2.65, "m"],
    ["delivery_level", 5.96],
    ["head_margin", 3],
    ["viscosity", 1.01e-6],
]
PIPES = [
    ["Αγωγοί"],
    ["Όνομα", "Εσωτερική διάμετρος [mm]", "Μήκος [m]", "roughness", "side"],
    ["Συλλέκτης", 273.6, 3.5, 0.05, "suction"],
    ["Καταθλιπτικός", 450, 1750, 0.05, "delivery"],
]
FITTINGS = [
    ["fittings"],
    ["pipe", "name", "count", "k"],
    ["Συλλέκτης", "Είσοδος", 1, 0.5],
    ["Συλλέκτης", "Γωνία", 2, 0.3],
    ["Καταθλιπτικός", "Έξοδος", 1, 1],
]
# The pipes' header is in row 9, and the fittings' in row 14.
STATION = [*FIELDS, [], *PIPES, [], *FITTINGS]


def station_book(rows=STATION, project=PROJECT, **cells):
    """An openpyxl workbook, with some of the station's cells replaced: `B2="550"`."""
    book = book_of({"Έργο": deepcopy(project), "ΑΣ": deepcopy(rows)})
    for address, value in cells.items():
        book["ΑΣ"][address] = value
    return book


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def read(source, overrides=None):
    """From an openpyxl workbook, bytes or a path."""
    return read_study(saved(source) if hasattr(source, "save") else source, FORMS, overrides or {})


def meaning(source):
    """What a workbook says, provided that nothing is wrong with it."""
    inputs = read(source)
    assert (inputs.problems, inputs.warnings) == ((), ())
    return fingerprint(inputs)


def only_problem(source, overrides=None):
    (problem,) = read(source, overrides).problems
    return problem


def repacked(content, changes):
    """A zipped workbook with some parts changed: {name: new bytes | function of the old ones}."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as target:
        for name in dict.fromkeys([*source.namelist(), *changes]):
            change = changes.get(name, bytes)
            target.writestr(name, change(source.read(name)) if callable(change) else change)
    return result.getvalue()


def resaved(paths, extension, folder):
    """The workbooks as LibreOffice saves them in that format."""
    profile = (folder.parent / "libreoffice").as_uri()
    command = ["soffice", f"-env:UserInstallation={profile}", "--headless", "--convert-to", extension]
    subprocess.run([*command, "--outdir", folder, *paths], check=True, capture_output=True, timeout=300)
    return {path.stem: folder / f"{path.stem}.{extension}" for path in paths}
