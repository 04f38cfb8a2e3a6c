"""The benchmark's workbooks, put together from the samples' sheets."""

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reportgen.sheets.registry import FORMS, KINDS
from reportgen.workbook.guided import write_guided

SOURCES = Path(__file__).resolve().parent.parent / "tools" / "samples"
SAMPLES = ("lamia", "school", "outfall")  # the fewest that hold every kind of sheet

Sheets = dict[str, dict[str, Any]]


@dataclass(frozen=True)
class Change:
    """One input of the first sheet of a kind, and the step by which each round moves it."""

    kind: str
    key: str
    step: float

    def applied(self, sheets: Sheets, times: int) -> Sheets:
        name = next(name for name, sheet in sheets.items() if sheet.get("kind") == self.kind)
        field = sheets[name][self.key]
        field = field if isinstance(field, dict) else {"value": field}
        value = round(field["value"] + self.step * times, 6)
        return {**sheets, name: {**sheets[name], self.key: {**field, "value": value}}}


def study(copies: int = 1) -> Sheets:
    """Every chapter of the samples, `copies` times over, under the first sample's project sheet."""
    sheets: Sheets = {}
    for number, sample in enumerate(SAMPLES * copies, 1):
        texts = [file.read_text(encoding="utf-8") for file in sorted((SOURCES / sample).glob("*.toml"))]
        names = "|".join(re.escape(tomllib.loads(text)["sheet"]) for text in texts)
        for text in texts:
            # A number before each sheet's name keeps it distinct, and references to it follow.
            sheet = tomllib.loads(re.sub(f"@(?={names})", f"@{number} ", text))
            name = sheet.pop("sheet")
            if "kind" in sheet:
                sheets[f"{number} {name}"] = sheet
            elif not sheets:
                sheets[name] = sheet
    if absent := set(KINDS) - {sheet.get("kind") for sheet in sheets.values()}:
        raise SystemExit(f"The benchmark's study has no sheet of these kinds: {', '.join(sorted(absent))}")
    return sheets


def without_sweeps(sheets: Sheets) -> Sheets:
    return {name: {key: value for key, value in sheet.items() if key != "sweeps"} for name, sheet in sheets.items()}


def workbook(sheets: Sheets) -> bytes:
    return write_guided(sheets, FORMS, "el")
