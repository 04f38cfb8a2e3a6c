"""Commands that keep running, and a workbook that is saved under them."""

import os
import queue
import subprocess
import sys
import threading
from contextlib import contextmanager

from tests.support.workbooks import write_plain

PATIENCE = 60  # seconds; a bound on a hang, not a measure of speed


def save_as_excel_does(path, sheets, project=None):
    """To a temporary file; then the old one is moved away and the new one renamed."""
    temporary = write_plain(path.with_name("A1B2C3D4"), sheets, project)
    if path.exists():
        path.replace(path.with_name("E5F6.tmp"))
    temporary.replace(path)


@contextmanager
def running(*arguments):
    """Yields a function that waits for a line of output with the given words, and returns it."""
    command = [sys.executable, "-m", "reportgen", *map(str, arguments)]
    environment = os.environ | {"PYTHONIOENCODING": "utf-8"}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", env=environment
    ) as process:
        lines = queue.SimpleQueue()
        reader = threading.Thread(target=lambda: [*map(lines.put, process.stdout), lines.put(None)])
        reader.start()

        def line_with(words):
            seen = []
            while (line := lines.get(timeout=PATIENCE)) is not None:
                if words in line:
                    return line
                seen.append(line)
            raise AssertionError("".join(seen))

        try:
            yield line_with
        finally:
            process.terminate()
            reader.join()
