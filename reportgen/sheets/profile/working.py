"""Which steps the page prints: each unit's, downstream first, but none that an earlier mode has shown."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from reportgen.calc.quantity import Quantity
from reportgen.sheets.profile.levels import Stage


class Entry(NamedTuple):
    number: int  # in its mode, from upstream
    stage: Stage
    first: bool  # whether the unit is worked out here for the first time


class Run(NamedTuple):
    """Neighbouring units that are all worked out here, or that all agree with the mode `same_as`."""

    same_as: str | None
    entries: list[Entry]


class Passes(NamedTuple):
    usual: list[Run]
    backed: list[Entry]  # units that stand higher under the highest tailwater


def passes(modes: Sequence[tuple[str, Sequence[Stage]]]) -> list[Passes]:
    shown: dict[Hashable, str] = {}
    met: set[int] = set()
    found = []
    for mode, stages in modes:
        usual, backed = [], []
        for number, stage in reversed(list(enumerate(stages, 1))):
            entry = Entry(number, stage, stage.unit.position not in met)
            if stage.discharge:
                met.add(stage.unit.position)
            steps = stage.discharge.steps if stage.discharge else ()
            levels = stage.flow, stage.ungated_level, stage.water_level, stage.static_level
            source = shown.setdefault(_mark(stage, (*steps, *levels)), mode)
            usual.append((None if source == mode else source, entry))
            again = _second_solution(stage)
            if again and shown.setdefault(("highest", _mark(stage, again)), mode) == mode:
                backed.append(entry)
        runs = [Run(source, [entry for _, entry in run]) for source, run in groupby(usual, lambda pair: pair[0])]
        found.append(Passes(runs, backed))
    return found


def _second_solution(stage: Stage) -> tuple[Quantity, ...]:
    """Its steps under the highest tailwater, or none if they lead to the usual level."""
    backwater, usual = stage.backwater, stage.ungated_level or stage.water_level
    if backwater is None or backwater.level.value == usual.value:
        return ()
    return backwater.discharge.tailwater, *backwater.steps, backwater.level


def _mark(stage: Stage, quantities: Iterable[Quantity | None]) -> Hashable:
    return stage.unit.position, tuple(quantity.value for quantity in quantities if quantity)
