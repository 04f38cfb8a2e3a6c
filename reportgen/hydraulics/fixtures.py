"""The connection values AWs of sanitary fixtures and the sizes of their branches, by ΤΟΤΕΕ 2412/86."""

import re
from dataclasses import dataclass

from reportgen.hydraulics.catalogues import Item, by_name, find
from reportgen.language.letters import fold
from reportgen.language.texts import Label


@dataclass(frozen=True, kw_only=True)
class Fixture(Item):
    nominal_diameter: int  # mm


def _fixture(greek: str, english: str, value: float, nominal_diameter: int, other_names: str) -> Fixture:
    return Fixture(Label(greek, english), value, tuple(other_names.split(", ")), nominal_diameter=nominal_diameter)


def _floor_drain(value: float, *sizes: int) -> Fixture:
    """It is known only with its size, on which its value depends."""
    names = (
        "Απορροή δαπέδου, Απορροή στραγγισμού, Απορροή στραγγισμού δαπέδου, Απορροές δαπέδου, Απορροές στραγγισμού, "
        "Απορροή, Σιφώνι δαπέδου, Σιφόνι δαπέδου, Σιφώνια δαπέδου, Floor drain, Floor drains, Floor gully"
    )
    sized = (f"{name} {sign}{size}" for name in names.split(", ") for sign in ("DN", "Φ", "Ø", "") for size in sizes)
    return _fixture(f"Απορροή δαπέδου DN{sizes[0]}", f"Floor drain DN{sizes[0]}", value, sizes[0], ", ".join(sized))


WATER_CLOSET = _fixture(
    "Λεκάνη",
    "WC",
    2.5,
    100,
    "Λεκάνες, Λεκάνη WC, Λεκάνες WC, Λεκάνη αποχωρητηρίου, Λεκάνη τουαλέτας, Τουαλέτα, WCs, WC pan, Water closet, "
    "Toilet, Toilets",
)
FIXTURES = (
    _fixture("Νεροχύτης", "Sink", 1.0, 50, "Νεροχύτες, Νεροχύτης κουζίνας, Sinks, Kitchen sink"),
    _fixture("Νιπτήρας", "Washbasin", 0.5, 40, "Νιπτήρες, Washbasins, Basin, Hand basin, Wash hand basin"),
    WATER_CLOSET,
    _fixture("Ουρητήριο", "Urinal", 0.5, 50, "Ουρητήρια, Ουρητήρας, Urinals"),
    _fixture(
        "Ντουσιέρα",
        "Shower",
        1.0,
        50,
        "Ντουσιέρες, Ντουζιέρα, Ντους, Καταιονητήρας, Ντουσιέρα ή ποδολουτήρας, Showers, Shower tray, "
        "Shower or foot bath",
    ),
    _fixture("Ποδολουτήρας", "Foot bath", 1.0, 50, "Ποδολουτήρες, Foot baths"),
    _fixture("Λουτήρας", "Bath", 1.0, 50, "Λουτήρες, Μπανιέρα, Μπανιέρες, Baths, Bathtub"),
    _fixture(
        "Πλυντήριο 6–12 kg",
        "Washing machine 6–12 kg",
        1.5,
        70,
        "Πλυντήριο 6-12 kg, Πλυντήριο, Πλυντήριο ρούχων, Πλυντήρια ρούχων, Πλυντήριο ρούχων 6-12 kg, "
        "Washing machine 6-12 kg, Washing machine, Washing machines",
    ),
    _fixture("Πλυντήριο πιάτων", "Dishwasher", 2.0, 100, "Πλυντήρια πιάτων, Dishwashers"),
    _floor_drain(1.0, 50),
    _floor_drain(1.5, 75, 70),
    _floor_drain(2.0, 100),
)
_FIXTURES = by_name(*FIXTURES)
_PUNCTUATION = re.compile(r"[().,–—]")
_WC_WORDS = tuple(map(fold, ("λεκάν", "αποχωρητ", "τουαλέτ", "WC", "toilet", "closet")))


def fixture(name: str) -> Fixture | None:
    """By its whole name only: a guess from a part of it could put a wrong value in a signed study."""
    item = find(_FIXTURES, _PUNCTUATION.sub("", name))
    return item if isinstance(item, Fixture) else None


def is_water_closet(name: str) -> bool:
    """Also for a name that the catalogue lacks, such as «Λεκάνη ΑμεΑ»."""
    known = fixture(name)
    return known is WATER_CLOSET if known else any(word in fold(name) for word in _WC_WORDS)
