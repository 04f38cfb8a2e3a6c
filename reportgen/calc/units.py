"""Units. Values are held in SI, with °C for temperature and degrees for angles."""

from dataclasses import dataclass

from reportgen.language.texts import Label

_YEAR = 365.25 * 86400
_PASCALS_PER_METRE_OF_WATER = 9810.0


@dataclass(frozen=True, slots=True)
class Unit:
    label: Label
    dimension: str
    factor: float = 1.0  # one of this unit, in SI

    @property
    def si(self) -> "Unit":
        return self if self.factor == 1 else _SI[self.dimension]


def _unit(symbol: str, dimension: str, factor: float = 1.0) -> Unit:
    return Unit(Label(symbol, symbol), dimension, factor)


def free_unit(symbol: str) -> Unit:
    """A unit that the user names and that is never converted, such as a concentration's."""
    return _unit(symbol, f"free:{symbol}")


ONE = _unit("", "ratio")
PIECES = Unit(Label("τεμ.", "no."), "ratio")
PERCENT = _unit("%", "ratio", 0.01)
PER_MILLE = _unit("‰", "ratio", 0.001)
PPM = _unit("ppm", "ratio", 1e-6)
M_PER_M = _unit("m/m", "ratio")
M_PER_KM = _unit("m/km", "ratio", 0.001)
M = _unit("m", "length")
CM = _unit("cm", "length", 0.01)
MM = _unit("mm", "length", 0.001)
KM = _unit("km", "length", 1000)
M_WATER = Unit(Label("μΣΥ", "m"), "length")
M2 = _unit("m²", "area")
M3 = _unit("m³", "volume")
LITRE = _unit("l", "volume", 0.001)
SECOND = _unit("s", "time")
MINUTE = _unit("min", "time", 60)
HOUR = _unit("h", "time", 3600)
YEAR = Unit(Label("έτη", "years"), "time", _YEAR)
PER_SECOND = _unit("1/s", "frequency")
PER_HOUR = _unit("1/h", "frequency", 1 / 3600)
M3_S = _unit("m³/s", "flow")
M3_H = _unit("m³/h", "flow", 1 / 3600)
L_S = _unit("l/s", "flow", 0.001)
M_S = _unit("m/s", "velocity")
M_H = _unit("m/h", "velocity", 1 / 3600)
MM_YEAR = Unit(Label("mm/έτος", "mm/year"), "velocity", 0.001 / _YEAR)
M_S2 = _unit("m/s²", "acceleration")
M2_S = _unit("m²/s", "diffusivity")
PA = _unit("Pa", "pressure")
KPA = _unit("kPa", "pressure", 1e3)
BAR = _unit("bar", "pressure", 1e5)
MPA = _unit("MPa", "pressure", 1e6)
GPA = _unit("GPa", "pressure", 1e9)
WATT = _unit("W", "power")
KW = _unit("kW", "power", 1e3)
VOLT = _unit("V", "voltage")
AMPERE = _unit("A", "current")
CELSIUS = _unit("°C", "temperature")
DEGREE = _unit("°", "angle")
KG_M3 = _unit("kg/m³", "density")
KG_M = _unit("kg/m", "mass per length")
KG_M4 = _unit("kg/m³/m", "density gradient")

UNITS = tuple(value for value in list(globals().values()) if isinstance(value, Unit))
_SI = {unit.dimension: unit for unit in reversed(UNITS) if unit.factor == 1}


def si_ratio(source: Unit, target: Unit) -> float | None:
    """What turns an SI value in `source` into one in `target`; None if their dimensions differ.

    Metres of water are both a length and a pressure.
    """
    if source.dimension == target.dimension:
        return 1.0
    if source == M_WATER and target.dimension == "pressure":
        return _PASCALS_PER_METRE_OF_WATER
    if target == M_WATER and source.dimension == "pressure":
        return 1 / _PASCALS_PER_METRE_OF_WATER
    return None
