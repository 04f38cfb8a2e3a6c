"""Pipes as they are built: the rows of the workbook, with the catalogues filling their blanks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from reportgen.calc.calculation import Findings
from reportgen.calc.expression import total
from reportgen.calc.quantity import Quantity
from reportgen.calc.units import BAR, MM
from reportgen.errors import Problem
from reportgen.hydraulics import catalogues, water
from reportgen.language.texts import Message
from reportgen.sheets.piping import terms
from reportgen.sheets.piping.inputs import (
    INNER_DIAMETER,
    LOSS_COEFFICIENT,
    PRESSURE_RATING,
    ROUGHNESS,
    VISCOSITY,
    WALL_THICKNESS,
)
from reportgen.workbook.inputs import Record, SheetInputs


@dataclass(frozen=True)
class Fitting:
    name: str
    count: Quantity
    k: Quantity


@dataclass(frozen=True)
class Pipe:
    name: str
    material: str
    nominal_diameter: Quantity | None
    wall_thickness: Quantity | None
    diameter: Quantity
    length: Quantity
    parallel: Quantity
    new_roughness: Quantity
    roughness: Quantity
    fittings: tuple[Fitting, ...]
    k_sum: Quantity
    min_velocity: Quantity
    max_velocity: Quantity
    elastic_modulus: Quantity | None
    pressure_rating: Quantity | None


def viscosity_of(inputs: Record) -> Quantity:
    """The viscosity that was typed, or else that of the temperature."""
    typed = inputs.optional("viscosity") if "viscosity" in inputs.fields else None
    if typed:
        return typed
    tabulated = water.viscosity(inputs.number("temperature"))
    # The table has three digits on both sides of 10⁻⁶.
    term = replace(VISCOSITY.term, decimals=9) if tabulated.value < 1e-6 else VISCOSITY.term
    return term.of(tabulated)


def read_pipe(row: Record, inputs: SheetInputs, findings: Findings) -> Pipe:
    name = row.text("name")
    wall = row.optional("wall_thickness") or _catalogue_wall(row, findings)
    diameter = row.optional("inner_diameter")
    if diameter is None:
        assert wall is not None
        diameter = INNER_DIAMETER.term.of(row.number("nominal_diameter") - 2 * wall)
    new_roughness = row.optional("roughness") or _catalogue_roughness(row)
    fittings = tuple(_read_fitting(fitting) for fitting in inputs.rows("fittings") if fitting.text("pipe") == name)
    return Pipe(
        name=name,
        material=row.text("material"),
        nominal_diameter=row.optional("nominal_diameter"),
        wall_thickness=wall,
        diameter=diameter,
        length=row.number("length"),
        parallel=row.number("parallel"),
        new_roughness=new_roughness,
        roughness=terms.AGED_ROUGHNESS.of(
            new_roughness + inputs.number("ageing_rate") * inputs.number("service_years")
        ),
        fittings=fittings,
        k_sum=terms.K_SUM.of(total(fitting.count * fitting.k for fitting in fittings)),
        min_velocity=row.optional("min_velocity") or inputs.number("min_velocity"),
        max_velocity=row.optional("max_velocity") or inputs.number("max_velocity"),
        elastic_modulus=row.optional("elastic_modulus"),
        pressure_rating=_rating(row),
    )


def has_wall(row: Record) -> bool:
    return row.given("wall_thickness") or _polyethylene_wall_mm(row) is not None


def pipe_problems(inputs: SheetInputs) -> Iterator[Problem]:
    """Blanks that no catalogue can fill, and values that contradict each other."""
    yield from out_of_order(inputs, "min_velocity", "max_velocity")
    for row in inputs.rows("pipes"):
        yield from out_of_order(row, "min_velocity", "max_velocity")
        yield from _bore_problems(row)
        if not row.given("roughness") and catalogues.material(row.text("material")) is None:
            known = [item.label for item in catalogues.MATERIALS]
            yield row.problem("roughness", Message("piping.no_roughness", materials=known))
    for row in inputs.rows("fittings"):
        if not row.given("k") and row.text("name") and catalogues.fitting(row.text("name")) is None:
            known = [item.label for item in catalogues.FITTINGS]
            yield row.problem("k", Message("piping.no_coefficient", name=row.text("name"), fittings=known))


def out_of_order(record: Record, lower_key: str, upper_key: str) -> Iterator[Problem]:
    """An error if the first field is above the second, at the one that the user typed."""
    lower, upper = record.optional(lower_key), record.optional(upper_key)
    if lower and upper and lower.value > upper.value:
        message = Message(
            "piping.out_of_order", first=lower.term.label, lower=lower, second=upper.term.label, upper=upper
        )
        yield record.problem(upper_key if record.given(upper_key) else lower_key, message)


def warn_if_replaced(inputs: SheetInputs, unused: str, instead: str, findings: Findings) -> None:
    """A typed field is never set aside in silence."""
    if inputs.given(unused) and inputs.given(instead):
        labels = {"unused": inputs.fields[unused].label, "instead": inputs.fields[instead].label}
        findings.warnings.append(Message("piping.replaced", **labels))


def _bore_problems(row: Record) -> Iterator[Problem]:
    bore, roughness = row.optional("inner_diameter"), row.optional("roughness")
    if bore and roughness and roughness.value >= bore.value:
        yield row.problem("roughness", Message("piping.rougher_than_bore", roughness=roughness, bore=bore))
    if row.given("inner_diameter") or any(row.given(key) and not row.optional(key) for key in _CATALOGUE_KEYS):
        return
    outer, wall = row.optional("nominal_diameter"), row.optional("wall_thickness")
    if not (outer and _is_polyethylene(row)):
        yield row.problem("inner_diameter", Message("piping.no_diameter"))
    elif not has_wall(row):
        yield row.problem("inner_diameter", Message("piping.not_in_catalogue", outer=outer, classes=catalogues.SDRS))
    elif wall and 2 * wall.value >= outer.value:
        yield row.problem("wall_thickness", Message("piping.wall_too_thick", wall=wall, outer=outer))


_CATALOGUE_KEYS = ("nominal_diameter", "sdr", "pressure_rating")


def _read_fitting(row: Record) -> Fitting:
    k = row.optional("k")
    if k is None:
        item = catalogues.fitting(row.text("name"))
        assert item is not None
        k = LOSS_COEFFICIENT.term.from_catalogue(item.value)
    return Fitting(row.text("name"), row.number("count"), k)


def _catalogue_roughness(row: Record) -> Quantity:
    item = catalogues.material(row.text("material"))
    assert item is not None
    return ROUGHNESS.term.from_catalogue(item.value * MM.factor)


def _is_polyethylene(row: Record) -> bool:
    return catalogues.material(row.text("material")) is catalogues.POLYETHYLENE


def _rating(row: Record) -> Quantity | None:
    named = catalogues.class_in_name(row.text("material"), "PN")
    return row.optional("pressure_rating") or (
        PRESSURE_RATING.term.from_catalogue(named * BAR.factor) if named else None
    )


def _polyethylene_wall_mm(row: Record) -> float | None:
    outer, typed_sdr, rating = row.optional("nominal_diameter"), row.optional("sdr"), _rating(row)
    if not (outer and _is_polyethylene(row)):
        return None
    sdr = typed_sdr.value if typed_sdr else catalogues.class_in_name(row.text("material"), "SDR")
    if sdr is None and rating:
        sdr = catalogues.polyethylene_sdr(row.text("material"), rating.shown)
    return catalogues.polyethylene_walls(sdr).get(round(outer.shown, 6)) if sdr else None


def _catalogue_wall(row: Record, findings: Findings) -> Quantity | None:
    wall = _polyethylene_wall_mm(row)
    if wall is None:
        return None
    for key in filter(None, (row.optional("nominal_diameter"), row.optional("sdr") or row.optional("pressure_rating"))):
        findings.assume(
            (key >= key.value) & (key <= key.value),
            Message("piping.catalogue_row", pipe=row.text("name"), label=key.term.label, value=key),
        )
    return WALL_THICKNESS.term.from_catalogue(wall * MM.factor)
