"""The one exception for input or a call that is wrong."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One error or warning, already in the workbook's language, with the place that it is about."""

    message: str
    sheet: str = ""
    cell: str = ""
    label: str = ""

    def __str__(self) -> str:
        joint = " " if self.cell.startswith("--") else "!"  # an option stands for the cell that it replaced
        place = joint.join(part for part in (self.sheet, self.cell) if part)
        if self.label:
            place = f"{place} ({self.label})".strip()
        return f"{place}: {self.message}" if place else self.message


class InputError(Exception):
    """The input or the call is wrong, and nothing was written. `problems` lists every fault found."""

    def __init__(self, problems: Iterable[Problem] | str) -> None:
        self.problems = (Problem(problems),) if isinstance(problems, str) else tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))
