"""The package as users get it: from a wheel or a git URL, far from this checkout."""

import ast
import os
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from importlib.metadata import packages_distributions, requires
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support import pdf as read

ROOT = Path(__file__).resolve().parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def run(*command, folder):
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHONPATH", "GIT_"))}
    result = subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def wheel(source):
    run(sys.executable, "-m", "build", "--no-isolation", folder=source)  # by way of the source distribution
    return str(next((source / "dist").glob("*.whl")))


def git_url(source):
    run("git", "init", folder=source)
    run("git", "add", ".", folder=source)
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")
    run("git", *identity, "commit", "--message", "Test", folder=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
def test_new_and_build_work_once_installed(package, tmp_path):
    source, home, work = tmp_path / "source", tmp_path / "Περιβάλλον", tmp_path / "Οι μελέτες μου"
    for name in ("reportgen", "templates", "fonts"):
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore", ".gitattributes"):
        shutil.copy(ROOT / name, source)
    work.mkdir()

    # The libraries are borrowed from this environment, so nothing is downloaded. Its link to the checkout is not.
    venv.create(home)
    paths = sysconfig.get_paths("venv", {"base": str(home), "platbase": str(home)})
    (Path(paths["purelib"]) / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    python, program = (shutil.which("python", path=paths["scripts"]), Path(paths["scripts"]) / "reportgen")
    options = ("--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed")
    run(python, "-m", "pip", "install", *options, package(source), folder=work)
    shutil.rmtree(source, ignore_errors=True)

    where = "import sys, reportgen.resources as r; print(r.FONTS.is_relative_to(sys.prefix))"
    assert run(python, "-c", where, folder=work).strip() == "True"
    run(program, "new", "μελέτη.xlsx", folder=work)
    run(program, "build", "μελέτη.xlsx", "--no-cache", folder=work)
    assert "Σελίδα 2 από" in read.page_texts(work / "μελέτη.pdf")[1]
    assert read.font_faults(work / "μελέτη.pdf") == []


def brought_in(requirements):
    """The distributions that installing these brings in."""
    seen, waiting = set(), [Requirement(line) for line in requirements]
    while waiting:
        requirement = waiting.pop()
        for extra in {"", *requirement.extras}:
            if (key := (canonicalize_name(requirement.name), extra)) not in seen:
                seen.add(key)
                needs = map(Requirement, requires(requirement.name) or ())
                waiting += [need for need in needs if not need.marker or need.marker.evaluate({"extra": extra})]
    return {name for name, _ in seen}


def test_the_package_imports_only_what_its_dependencies_bring():
    imported = set()
    for path in (ROOT / "reportgen").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    available, providers = brought_in(PROJECT["dependencies"]), packages_distributions()
    foreign = imported - sys.stdlib_module_names - {"reportgen"}
    assert {name for name in foreign if not available & set(map(canonicalize_name, providers[name]))} == set()


def test_every_library_is_pinned():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pinned = {canonicalize_name(line.partition("==")[0]) for line in lines if "==" in line}
    needed = brought_in(PROJECT["dependencies"] + PROJECT["optional-dependencies"]["dev"])
    # A virtual environment starts with setuptools, and only Windows needs colorama.
    assert needed - pinned - {"setuptools", "colorama"} == set()
