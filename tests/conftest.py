import os

import pytest

from reportgen.render.cache import FOLDER_VARIABLE
from reportgen.render.pdf import standing_by


def pytest_configure(config):
    """A warning of the layout fails the test that causes it, also in a command that the test runs."""
    config.addinivalue_line("filterwarnings", "error::reportgen.render.pdf.LayoutWarning")
    os.environ["PYTHONWARNINGS"] = "error:Layout"


@pytest.fixture(scope="session", autouse=True)
def _own_cache_and_workers(tmp_path_factory):
    """No test touches the user's cache, and workers are started once rather than for every PDF."""
    with pytest.MonkeyPatch.context() as patch, standing_by(start=False):
        patch.setenv(FOLDER_VARIABLE, str(tmp_path_factory.mktemp("cache")))
        yield
