"""The drawings of a hydraulic profile."""

from reportgen.language.texts import Language
from reportgen.sheets.kind import Figure
from reportgen.sheets.profile.calculation import Plant


def figures(plant: Plant, language: Language) -> dict[str, Figure]:
    return {}
