"""`reportgen design`."""

import math
from collections.abc import Sequence
from pathlib import Path

import click

from reportgen.cli.shared import input_argument, out, progress, report, set_option
from reportgen.cli.verdicts import print_columns, print_exceptions, print_failures, print_tally
from reportgen.delivery.archive.format import is_pdf_file, read_file
from reportgen.errors import InputError, Problem
from reportgen.files import refuse_overwriting, write_whole
from reportgen.language.texts import Language, say
from reportgen.sheets.diffuser import terms
from reportgen.sheets.diffuser.inputs import PORT_DIAMETER, SECTIONS
from reportgen.sheets.registry import FORMS
from reportgen.study.calculate import calculate
from reportgen.study.design.rewriting import sheet_to_design, with_design
from reportgen.study.design.search import find_design
from reportgen.study.design.site import Site
from reportgen.study.design.trial import Trial, try_layout
from reportgen.workbook.clean import write_clean
from reportgen.workbook.reader import read_study


@click.command("design")
@input_argument
@click.option("--sheet", default="", metavar="NAME", help="The diffuser's sheet; needed if there are several.")
@click.option(
    "-o", "--output", required=True, metavar="NEW.xlsx", type=click.Path(path_type=Path), help="The copy to write."
)
@click.option(
    "--max-diameter",
    type=click.FloatRange(min=0, min_open=True),
    default=math.inf,
    metavar="METRES",
    help="The widest bore that a section may have.",
)
@set_option
def command(path: Path, sheet: str, output: Path, max_diameter: float, overrides: dict[str, str]) -> None:
    """Search for the diffuser that passes its checks with the lowest tank level.

    Exits 1, and writes nothing, if no layout passes.
    """
    inputs = read_study(_workbook(path), FORMS, overrides)
    language = inputs.language
    refuse_overwriting(path, output, language)
    if output.suffix.lower() != ".xlsx":
        raise InputError(say(language, "design.not_xlsx", path=str(output)))
    prepared = sheet_to_design(inputs, sheet)
    site = Site(prepared.sheet, max_diameter)
    if max(site.catalogue, default=0) < site.port_diameters[0]:
        raise InputError(say(language, "design.no_pipe", port=site.port_diameters[0]))
    report([*inputs.notices, *prepared.notices], "cli.notice", language)
    report(inputs.warnings, "cli.warning", language)

    with progress(language, "design.searching") as advance:
        design = find_design(site, advance)
    best, *others = design.shortlist
    out.print(say(language, "design.found" if best.passed else "design.nearest", count=design.tried), style="bold")
    _print_layout(site, best)
    if not best.passed:
        out.print(best.reason or say(language, "design.stopped_by"), style="bold")
        print_failures(best.failed, language)
        click.get_current_context().exit(1)
    _print_runners_up(site, [trial for trial in others if trial.passed])
    report(_cautions(site, best), "cli.warning", language)

    designed, notices = with_design(inputs, site, best.layout)
    report([*notices, Problem(say(language, "design.inputs_only"))], "cli.notice", language)
    workbook = write_clean(designed)
    write_whole(output, workbook, language)
    _print_consequences(workbook, language)
    out.print(say(language, "cli.written", path=str(output)))


def _workbook(path: Path) -> Path | bytes:
    if not is_pdf_file(path):
        return path
    from reportgen.delivery.archive.record import read_record
    from reportgen.delivery.archive.study_pdf import open_pdf

    workbook = open_pdf(read_file(path), str(path)).workbook()
    read_record(workbook)  # refuses a newer format
    return workbook


def _print_layout(site: Site, trial: Trial) -> None:
    language, sheet = site.sheet.language, site.sheet_with(trial.layout)
    figures = [terms.PORT_COUNT.fixed(trial.layout.port_count), sheet.number("port_diameter")]
    if not trial.reason:
        figures += [terms.TANK_LEVEL.fixed(trial.level), terms.FLOW_SPREAD.fixed(trial.spread)]
    print_columns(((each.term.label.say(language), each.say(language)), "") for each in figures)
    out.print()
    heading = [say(language, "design.section"), *(each.label.say(language) for each in SECTIONS.columns)]
    rows = [
        [str(number), *(row.number(each.key).say(language) for each in SECTIONS.columns), site.catalogue[section.bore]]
        for number, (row, section) in enumerate(zip(sheet.rows("sections"), trial.layout.sections, strict=True), 1)
    ]
    pipe = say(language, "design.pipe_of_series", sdr=site.sdr) if site.sdr else say(language, "design.pipe")
    print_columns((row, "") for row in ([*heading, pipe], *rows))
    out.print()


def _print_runners_up(site: Site, trials: Sequence[Trial]) -> None:
    if not trials:
        return
    language = site.sheet.language
    labels = (terms.TANK_LEVEL.label, terms.PORT_COUNT.label, PORT_DIAMETER.label, SECTIONS.label)
    rows = [
        [
            terms.TANK_LEVEL.fixed(trial.level).say(language),
            str(trial.layout.port_count),
            PORT_DIAMETER.term.from_catalogue(trial.layout.port_diameter).say(language),
            ", ".join(f"{ports} × {site.catalogue[bore]}" for ports, bore in trial.layout.sections),
        ]
        for trial in trials
    ]
    out.print(say(language, "design.runners_up"), style="bold")
    print_columns((row, "") for row in ([label.say(language) for label in labels], *rows))
    out.print()


def _cautions(site: Site, best: Trial) -> list[Problem]:
    language, layout, cautions = site.sheet.language, best.layout, []
    if not layout.follows(site.steps()):
        cautions.append(say(language, "design.off_the_bed", metres=round(site.departure(layout), 2)))
    if (added := layout.port_count - site.given.port_count) > 0:
        cautions.append(say(language, "design.longer", metres=round(added * site["port_spacing"], 2)))
    if layout.sections[-1].bore > site["outfall_diameter"]:
        cautions.append(say(language, "design.wider", outfall=site.sheet.number("outfall_diameter")))
    if (present := try_layout(site, site.given)).passed and present.level < best.level:
        cautions.append(say(language, "design.given_is_lower", level=terms.TANK_LEVEL.fixed(present.level)))
    return [Problem(caution, site.sheet.sheet) for caution in cautions]


def _print_consequences(workbook: bytes, language: Language) -> None:
    """Other sheets may take the diffuser's results, and fail or break with the new ones."""
    try:
        study = calculate(read_study(workbook, FORMS))
    except InputError as error:
        report(error.problems, "design.mend_in_copy", language)
    else:
        report((each for chapter in study.chapters for each in chapter.warnings), "cli.warning", language)
        print_exceptions(study.chapters, language)
        print_tally(study.chapters, language)
