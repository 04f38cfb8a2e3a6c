"""The Python interface: `reportgen.load` and the study that it returns."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from reportgen.delivery.publish import write_study
from reportgen.delivery.source import Source, open_source
from reportgen.study.as_json import to_dict


class Study:
    """A calculated study. Get one from `load`."""

    def __init__(self, source: Source) -> None:
        self._source = source

    def to_dict(self) -> dict[str, Any]:
        """What `reportgen check --json` prints."""
        return to_dict(self._source.study)

    def write_pdf(self, path: str | os.PathLike[str]) -> None:
        """What `reportgen build` writes. Raises InputError if the file cannot be written or is a signed PDF."""
        write_study(self._source, Path(path))


def load(path: str | os.PathLike[str], overrides: Mapping[str, object] | None = None) -> Study:
    """Read and calculate a workbook, or a PDF that reportgen made. Raises InputError.

    `overrides` are those of `--set`: `{"ΑΣ γ.pump_flow": 600}`.
    """
    return Study(open_source(Path(path), overrides))
