"""Builds in programs of their own, as users' scripts make them."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from reportgen.render.pdf import render_pdf
from tests.support.documents import document, part, small_study

ROOT = Path(__file__).resolve().parents[3]
PRELUDE = """
import sys
from pathlib import Path
from reportgen.errors import InputError
from reportgen.render.pdf import render_pdf
from tests.support.documents import document, part, small_study
"""
# Python imports `sitecustomize` at the start of every process, so this reaches the workers.
HIDE_LIBRARY = """
import cffi, pathlib
load = cffi.FFI.dlopen
def dlopen(self, name, flags=0):
    if {name!r} in name:
        pathlib.Path(__file__).with_name("asked").touch()
        raise OSError("cannot load library " + name)
    return load(self, name, flags)
cffi.FFI.dlopen = dlopen
"""
ENDLESS = "render_pdf(document(part('a', '<p>Α</p>'), part('b', '<p>Β</p>' * 200000)), cache=False, progress=tell)"


def start(folder, script, hidden=None, **environment):
    (folder / "script.py").write_text(PRELUDE + script, encoding="utf-8")
    (folder / "site").mkdir()
    if hidden:
        (folder / "site" / "sitecustomize.py").write_text(HIDE_LIBRARY.format(name=hidden))
    environment = {**os.environ, "PYTHONPATH": f"{folder / 'site'}{os.pathsep}{ROOT}", **environment}
    return subprocess.Popen(
        [sys.executable, "script.py"], cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )


def test_a_script_with_no_guard_gets_the_same_bytes_in_another_place_and_without_harfbuzz_subset(tmp_path):
    folder = tmp_path / "Άλλος φάκελος"
    folder.mkdir()
    script = "print('once')\nPath('study.pdf').write_bytes(render_pdf(small_study(), cache=False))"
    settings = {"TZ": "Pacific/Kiritimati", "PYTHONHASHSEED": "4321", "LC_ALL": "tr_TR.UTF-8", "SOURCE_DATE_EPOCH": "1"}
    output, errors = start(folder, script, hidden="subset", **settings).communicate()
    assert (output.split(), errors) == ([b"once"], b"")
    assert (folder / "site" / "asked").exists()
    assert (folder / "study.pdf").read_bytes() == render_pdf(small_study())


def test_without_pango_the_error_says_what_to_install(tmp_path):
    script = (
        "try:\n    render_pdf(small_study(language='en'), cache=False)\nexcept InputError as error:\n    print(error)"
    )
    output, errors = start(tmp_path, script, hidden="pango").communicate()
    assert errors == b""
    assert output.startswith(b"A PDF needs the Pango library")
    assert all(advice in output for advice in (b"pacman -S", b"brew install pango", b"apt install libpango"))


@pytest.mark.parametrize("how", ["interrupted", "killed"])
def test_workers_end_with_the_build(tmp_path, how):
    script = f"""
import signal
from reportgen.render.pdf import pool
signal.signal(signal.SIGINT, signal.default_int_handler)
pool.cores = lambda: 2
def tell(done, total):
    if done:
        print(flush=True)
try:
    {ENDLESS}
except KeyboardInterrupt:
    import time
    time.sleep(600)
"""
    with start(tmp_path, script) as process:
        try:
            assert process.stdout.readline()
            workers = psutil.Process(process.pid).children(recursive=True)
            assert len(workers) >= 2
            process.kill() if how == "killed" else process.send_signal(signal.SIGINT)
            deadline = time.monotonic() + 30
            while any(map(working, workers)) and time.monotonic() < deadline:
                time.sleep(0.05)
            assert not any(map(working, workers))
        finally:
            process.kill()


def working(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_fault_in_a_worker_names_the_part_and_spoils_no_later_build():
    with pytest.raises(RuntimeError, match=r"(?s)'broken'.*AttributeError"):
        render_pdf(document(part("broken", '<img src="figure:none">', figures={"none": None})))
    assert render_pdf(document(part("sound", "<p>Α</p>")), cache=False).startswith(b"%PDF")
