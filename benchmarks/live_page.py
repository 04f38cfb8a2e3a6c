"""`reportgen serve`, with its page open in headless Chromium."""

import re
import shutil
import subprocess
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.timing import Cost
from reportgen.files import write_whole

_CHAPTERS = "[...document.querySelectorAll('.part[data-key^=chapter]')].map(part => part.dataset.digest).join()"
_PAINTED = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
_OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@contextmanager
def live_page(program: Path, path: Path, environment: Mapping[str, str]) -> Iterator[Callable[[bytes], Cost]]:
    """Gives a function that saves the workbook, and times how long it takes until the new chapter is painted."""
    command = [program, "serve", path, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as server:
        try:
            address = _address(server.stdout)
            with sync_playwright() as playwright:
                page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=_OFFLINE).new_page()
                page.goto(address)
                page.wait_for_selector(".part")
                page.evaluate(f"document.fonts.ready.then(() => {_PAINTED})")

                def save(workbook: bytes) -> Cost:
                    before = page.evaluate(_CHAPTERS)
                    write_whole(path, workbook, "en")
                    start = time.perf_counter()
                    page.wait_for_function(f"before => {_CHAPTERS} !== before", arg=before, polling=10)
                    page.evaluate(_PAINTED)
                    return Cost(time.perf_counter() - start, 0)

                yield save
        finally:
            server.terminate()


def _address(output: Iterable[bytes]) -> str:
    said = b""
    for line in output:
        if address := re.search(rb"http://[\d.:]+/", line):
            return address[0].decode()
        said += line
    raise SystemExit(f"reportgen serve failed:\n{said.decode(errors='replace')}")
