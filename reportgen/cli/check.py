"""`reportgen check`."""

from pathlib import Path

import click

from reportgen.cli.shared import input_argument, open_study, print_json, set_option
from reportgen.cli.verdicts import print_chapter, print_tally
from reportgen.study.as_json import to_dict


@click.command("check")
@input_argument
@click.option("--json", "as_json", is_flag=True, help="Print every result, unrounded and in SI, as JSON.")
@set_option
def command(path: Path, as_json: bool, overrides: dict[str, str]) -> None:
    """Calculate, and print key results and design checks.

    Exits 1 if a check fails and is not waived.
    """
    study = open_study(path, overrides).study
    if as_json:
        print_json(to_dict(study))
    else:
        for chapter in study.chapters:
            if chapter.calculation.results:
                print_chapter(chapter, study.language)
        print_tally(study.chapters, study.language)
    click.get_current_context().exit(0 if study.passed else 1)
