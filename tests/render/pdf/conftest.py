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

    def noted(jobs):
        sent.extend(jobs)
        return jobs

    def run_jobs(wanted, receive):
        pool.run_jobs(noted(wanted), lambda job, answer: noted(receive(job, answer)))

    monkeypatch.setattr(parts, "run_jobs", run_jobs)
    return sent
