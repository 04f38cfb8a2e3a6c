import re
import tomllib
from string import Formatter

import pytest

from reportgen.language.letters import capitals, fold
from reportgen.language.numbers import format_number
from reportgen.render.compose import compose
from reportgen.resources import TEMPLATES
from reportgen.sheets.registry import FORMS, KINDS
from tests.support.stations import study_of

GREEK_WORD = re.compile("[Α-Ωά-ώ]{3,}")
TEXT_FILES = sorted((TEMPLATES / "texts").glob("*.toml"))


@pytest.mark.parametrize(
    ("value", "decimals", "greek", "english"),
    [
        (1750, 2, "1.750,00", "1,750.00"),
        (986664.2, 0, "986.664", "986,664"),
        (-2.645, 2, "−2,65", "−2.65"),
        (-0.001, 2, "0,00", "0.00"),
        (1.01e-6, 8, "1,01·10⁻⁶", "1.01·10⁻⁶"),
        (2e9, 0, "2·10⁹", "2·10⁹"),
    ],
)
def test_number_formats(value, decimals, greek, english):
    assert (format_number(value, decimals, "el"), format_number(value, decimals, "en")) == (greek, english)


@pytest.mark.parametrize(
    ("text", "upper"),
    [
        ("Πίνακας", "ΠΙΝΑΚΑΣ"),
        ("προϋπολογισμός", "ΠΡΟΫΠΟΛΟΓΙΣΜΟΣ"),
        ("Μάιος", "ΜΑΪΟΣ"),
        ("Μαΐου", "ΜΑΪΟΥ"),
        ("είσοδος ή έξοδος", "ΕΙΣΟΔΟΣ Ή ΕΞΟΔΟΣ"),
        ("ροή, ζωή, ήλιος", "ΡΟΗ, ΖΩΗ, ΗΛΙΟΣ"),
        ("café", "CAFÉ"),
    ],
)
def test_greek_capitals_take_no_accent(text, upper):
    assert capitals(text) == upper


def test_labels_match_whatever_their_spelling():
    assert fold("EΡΓΟ:") == fold(" έργο") == fold("ε\u0301ργο")
    assert fold("Μήκος") != fold("Μήκη")


def _entries(table, prefix=""):
    for name, entry in table.items():
        yield from _entries(entry, f"{prefix}{name}.") if isinstance(entry, dict) else [(prefix + name, entry)]


@pytest.mark.parametrize("file", TEXT_FILES, ids=lambda file: file.stem)
def test_every_text_has_both_languages_with_the_same_parameters(file):
    for name, entry in _entries(tomllib.loads(file.read_text(encoding="utf-8"))):
        assert isinstance(entry, list) and len(entry) == 2 and all(entry), name
        greek, english = ({field for _, field, _, _ in Formatter().parse(text) if field} for text in entry)
        assert greek == english, name
        assert not GREEK_WORD.search(re.sub("“.*?”|ΤΟΤΕΕ", "", entry[1])), name


@pytest.mark.parametrize("kind", KINDS)
def test_every_label_has_both_languages(kind):
    form = FORMS[kind]
    declared = [
        form,
        *form.fields,
        *form.tables,
        *(c for table in form.tables for c in table.columns),
        *KINDS[kind].criteria,
    ]
    for item in declared:
        assert item.label.el and item.label.en and not GREEK_WORD.search(item.label.en)


def _in_english(value):
    if isinstance(value, list):
        return [{key: _in_english(cell) for key, cell in row.items()} for row in value]
    return getattr(value, "en", value)


def test_an_english_study_has_no_greek_word_or_number():
    sheets = {
        kind: {"kind": kind} | {key: _in_english(value) for key, value in FORMS[kind].example.items()} for kind in KINDS
    }
    document = compose(study_of(sheets, title="Works", language="en"))
    for part in document.parts:
        text = re.sub("<[^>]*>", " ", part.html) + repr(list(part.figures.values()))
        assert GREEK_WORD.findall(text.replace("ΤΟΤΕΕ", "")) == [], part.key
        assert re.findall(r"\b\d+,\d{1,2}\b(?= (?:m|kW|l/s)\b)", text.replace("\u00a0", " ")) == [], part.key
