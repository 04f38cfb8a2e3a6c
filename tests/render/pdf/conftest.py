import pytest

from reportgen.render.cache import FOLDER_VARIABLE
from reportgen.render.pdf import parts, pool


@pytest.fixture
def cache_folder(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def jobs(monkeypatch):
    """Every job that reaches a worker."""
    sent = []

    def run_jobs(wanted, receive):
        sent.extend(wanted)
        pool.run_jobs(wanted, receive)

    monkeypatch.setattr(parts, "run_jobs", run_jobs)
    return sent
