"""From a study's inputs to the site of a design, and from the design back to inputs."""

from dataclasses import replace
from typing import NamedTuple

from reportgen.errors import InputError, Problem
from reportgen.language.letters import fold
from reportgen.language.texts import Message
from reportgen.sheets.diffuser import KIND, terms
from reportgen.study.design.site import Layout, Site, with_numbers
from reportgen.study.paths import split_sheet
from reportgen.study.references import Resolver
from reportgen.workbook.addresses import find_address
from reportgen.workbook.inputs import Record, Reference, SheetInputs, StudyInputs
from reportgen.workbook.values import Unreadable


class Prepared(NamedTuple):
    sheet: SheetInputs
    notices: tuple[Problem, ...]


def sheet_to_design(inputs: StudyInputs, name: str) -> Prepared:
    """The sheet with a flow, and without the waivers of its present layout, which need not have a solution."""
    resolver = Resolver(inputs)
    resolver.run()
    sheet = resolver.sheets[_find_diffuser(inputs, name)]
    resolved = not any(entry.value is None or isinstance(entry.value, Reference) for _, entry in sheet.walk())
    sound = resolved and sheet.given("flow") and not any(KIND.validate(sheet))
    problems = [*inputs.problems, *(each for each in resolver.problems if not (sound and each.sheet == sheet.sheet))]
    if problems:
        raise InputError(problems)

    notices = []
    if not sheet.given("flow"):
        flow = resolver.calculations[sheet.sheet].model.flow
        notices.append(sheet.problem("end_port_head", Message("design.flow_kept", flow=flow)))
        entries = with_numbers(sheet, flow=flow.value).entries
        sheet = replace(sheet, entries={key: entry for key, entry in entries.items() if key != "end_port_head"})
    of_layout = {criterion.id for criterion in terms.LAYOUT_CRITERIA}
    kept = [row for row in sheet.rows("waivers") if row.text("check") not in of_layout]
    notices += [
        row.problem("check", Message("design.waiver_dropped")) for row in sheet.rows("waivers") if row not in kept
    ]
    sheet = _without_own_references(sheet, list(resolver.sheets))
    return Prepared(replace(sheet, tables={**sheet.tables, "waivers": kept}), tuple(notices))


def with_design(inputs: StudyInputs, site: Site, layout: Layout) -> tuple[StudyInputs, list[Problem]]:
    """The whole study with that layout, and a notice for each sweep of a section that is no longer there."""
    sheet = site.sheet_with(layout)
    lost = [row for row in sheet.rows("sweeps") if _exists(site.sheet, row) and not _exists(sheet, row)]
    names = {fold(row.text("sweep")) for row in lost}
    sweeps = [row for row in sheet.rows("sweeps") if fold(row.text("sweep")) not in names]
    sheet = replace(sheet, tables={**sheet.tables, "sweeps": sweeps})
    sheets = tuple(sheet if each.sheet == sheet.sheet else each for each in inputs.sheets)
    notices = [row.problem("parameter", Message("design.sweep_dropped", name=row.text("sweep"))) for row in lost]
    return replace(inputs, sheets=sheets), notices


def _find_diffuser(inputs: StudyInputs, name: str) -> str:
    names = [sheet.sheet for sheet in inputs.sheets if sheet.form.key == KIND.form.key]
    found = [each for each in names if fold(each) == fold(name)] if name else names
    if len(found) == 1:
        return found[0]
    key = "design.no_diffuser" if not names else "design.not_a_diffuser" if name else "design.which_sheet"
    raise InputError([*inputs.problems, Problem(Message(key, name=name, names=names).say(inputs.language))])


def _without_own_references(sheet: SheetInputs, names: list[str]) -> SheetInputs:
    """A cell that takes its value from this sheet keeps it, or the site would move with the layout."""
    return sheet.with_entries(
        {
            address: replace(entry, reference="")
            for address, entry in sheet.walk()
            if entry.reference and split_sheet(entry.reference, names).sheet == sheet.sheet
        }
    )


def _exists(sheet: SheetInputs, sweep: Record) -> bool:
    try:
        find_address(sheet, sweep.text("parameter"))
    except Unreadable:
        return False
    return True
