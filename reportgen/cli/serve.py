"""`reportgen serve`."""

import sys
import webbrowser
from contextlib import suppress
from pathlib import Path

import click

from reportgen.cli.shared import input_argument, open_study, out, set_option
from reportgen.language.texts import say


@click.command("serve")
@input_argument
@click.option("--port", type=click.IntRange(0, 65535), help="By default 8765, or any free port if that is taken.")
@click.option("--no-browser", is_flag=True, help="Do not open the page in the browser.")
@set_option
def command(path: Path, port: int | None, no_browser: bool, overrides: dict[str, str]) -> None:
    """Show the study on a local page that follows the workbook."""
    from reportgen.live.server import serve
    from reportgen.live.session import Session

    if not path.is_file():
        open_study(path, overrides)  # says what is wrong with the path; a fault inside a file is shown on the page
    session = Session(path, overrides)

    def announce(address: str) -> None:
        out.print(say(session.snapshot.language, "live.serving", address=address))
        if sys.stdout.isatty() and not no_browser:
            webbrowser.open(address)

    with suppress(KeyboardInterrupt):
        serve(session, port, announce)
