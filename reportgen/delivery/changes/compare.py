"""Comparing two studies: inputs, then results, then verdicts."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from reportgen.delivery.archive.format import is_pdf_file, read_file
from reportgen.delivery.archive.record import read_record
from reportgen.delivery.changes.agreement import without_additions
from reportgen.delivery.changes.inputs import InputComparer, pair_sheets
from reportgen.delivery.changes.model import Change, Comparison, Revision
from reportgen.delivery.changes.results import ResultComparer
from reportgen.delivery.source import open_source
from reportgen.errors import InputError
from reportgen.sheets.registry import FORMS
from reportgen.study.as_json import to_dict
from reportgen.study.calculate import calculate
from reportgen.study.model import Study
from reportgen.workbook.reader import read_study


def compare_studies(old: Study, new: Study) -> Comparison:
    """In the new study's language."""
    return compare(revision_of(old), revision_of(new))


def compare_with_held(held: Mapping[str, Any], study: Study) -> Comparison:
    """Where a PDF's stored results (old) differ from what its own inputs give now (new)."""
    calculated = without_additions(held, to_dict(study))
    return compare(Revision(study.inputs, held, study), Revision(study.inputs, calculated, study), figures_too=True)


def revision_of(study: Study) -> Revision:
    return Revision(study.inputs, to_dict(study), study)


def open_revision(path: Path, overrides: Mapping[str, object] | None = None) -> Revision:
    """A workbook is calculated. A PDF stands for the results that it holds, whatever this release would find."""
    if overrides or not is_pdf_file(path):
        return revision_of(open_source(path, overrides).study)

    from reportgen.delivery.archive.study_pdf import open_pdf

    pdf = open_pdf(read_file(path), str(path))
    results = pdf.results()
    read_record(pdf.workbook())  # refuses a newer format
    inputs = read_study(pdf.workbook(), FORMS)
    study = None
    with suppress(InputError):
        study = calculate(inputs, sweeps=False)
    return Revision(inputs, results, study)


def compare(old: Revision, new: Revision, *, figures_too: bool = False) -> Comparison:
    language = new.inputs.language
    pairs = pair_sheets(old.inputs, new.inputs)
    old_sheets, new_sheets = ({sheet["name"]: sheet for sheet in each.results["sheets"]} for each in (old, new))
    input_comparer = InputComparer(language)
    results: list[Change] = []
    verdicts: list[Change] = []
    for first, second in pairs:
        old_name = "" if first is None else old.inputs.sheets[first].sheet
        new_name = "" if second is None else new.inputs.sheets[second].sheet
        comparer = ResultComparer(new_name or old_name, old.chapter(old_name), new.chapter(new_name), language)
        before, after = old_sheets.get(old_name), new_sheets.get(new_name)
        if before and after and first is not None and second is not None:
            found = list(comparer.results(before, after))
            told = {(change.label, change.old.text, change.new.text) for change in found}
            taken = input_comparer.taken(old, new, (first, second))
            results += [
                change for change in taken if (change.label, change.old.text, change.new.text) not in told
            ] + found
            verdicts += comparer.verdicts(before, after, figures_too=figures_too)
        else:
            # A whole chapter came or went, which is one change. Only its faults are worth a line of their own.
            checks = comparer.verdicts(before or {"checks": []}, after or {"checks": []}, figures_too=False)
            verdicts += (change for change in checks if "passed" not in (change.old.value, change.new.value))
    inputs = input_comparer.study(old.inputs, new.inputs, pairs)
    return Comparison(language, tuple(inputs), tuple(results), tuple(verdicts))
