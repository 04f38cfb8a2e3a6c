"""`reportgen export`."""

from pathlib import Path
from typing import get_args

import click

from reportgen.cli.shared import input_argument, open_study, out, set_option
from reportgen.delivery.export import Format
from reportgen.delivery.export.saving import save_export
from reportgen.language.texts import say


@click.command("export")
@input_argument
@click.option(
    "--to",
    required=True,
    type=click.Choice(get_args(Format), case_sensitive=False),
    help="A spreadsheet with live formulas, a Word document, EPANET models or CAD drawings.",
)
@click.option("-o", "--output", metavar="PATH", help="A file or a folder; by default beside the input.")
@set_option
def command(path: Path, to: Format, output: str | None, overrides: dict[str, str]) -> None:
    """Write the study in a format that another program can edit."""
    source = open_study(path, overrides)
    for target in save_export(source, path, to, output):
        out.print(say(source.study.language, "cli.written", path=str(target)))
