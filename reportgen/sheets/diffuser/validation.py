"""Faults between the fields of an outfall."""

from collections.abc import Iterator, Sequence

from reportgen.errors import Problem
from reportgen.language.texts import Message
from reportgen.sheets.diffuser.inputs import MOST_PORTS
from reportgen.sheets.piping.pipes import out_of_order
from reportgen.workbook.inputs import Record, SheetInputs

# The field that asks for a part, and what that part cannot do without.
_NEEDS = {
    "grain_size": ("solids_concentration",),
    "solids_concentration": ("grain_size",),
    "tank_area": ("tank_max_level", "tank_min_level"),
    "low_tide_level": ("crown_level",),
    "elastic_modulus": ("wall_thickness", "closing_time"),
    "ballast_weight": ("wall_thickness",),
    "pipe_material": ("wave_height",),
    "wave_height": ("pipe_material",),
}
_IN_ORDER = (
    ("min_velocity", "max_velocity"),
    ("min_port_diameter", "max_port_diameter"),
    ("tank_min_level", "tank_max_level"),
    ("low_tide_level", "tide_level"),
)


def validate(inputs: SheetInputs) -> Iterator[Problem]:
    yield from _exactly_one(inputs, ("flow", "end_port_head"))
    yield from _exactly_one(inputs, ("roughness", "manning_n", "friction_factor"))
    for lower, upper in _IN_ORDER:
        yield from out_of_order(inputs, lower, upper)
    for key, needed in _NEEDS.items():
        for missing in needed:
            if inputs.given(key) and not inputs.given(missing):
                yield inputs.problem(key, Message("diffuser.needs", label=inputs.fields[missing].label))
    sea, effluent = inputs.optional("sea_density"), inputs.optional("effluent_density")
    if sea and effluent and effluent.value >= sea.value:
        key = "effluent_density" if inputs.given("effluent_density") else "sea_density"
        yield inputs.problem(key, Message("diffuser.heavy_effluent", effluent=effluent, sea=sea))
    yield from _section_problems(inputs, inputs.rows("sections"))


def _exactly_one(inputs: SheetInputs, keys: Sequence[str]) -> Iterator[Problem]:
    given = [key for key in keys if inputs.given(key)]
    if len(given) != 1:
        labels = [inputs.fields[key].label for key in keys]
        message = Message("diffuser.only_one" if given else "diffuser.one_missing", labels=labels)
        yield inputs.problem(given[-1] if given else keys[0], message)


def _section_problems(inputs: SheetInputs, rows: Sequence[Record]) -> Iterator[Problem]:
    count = sum(round(ports.value) for row in rows if (ports := row.optional("ports")))
    if count > MOST_PORTS:
        yield rows[-1].problem("ports", Message("diffuser.too_many_ports", found=count, limit=MOST_PORTS))
    port, roughness = inputs.optional("port_diameter"), inputs.optional("roughness")
    bores = [(row, bore) for row in rows if (bore := row.optional("diameter"))]
    for row, bore in bores:
        if port and port.value > bore.value:
            yield row.problem("diameter", Message("diffuser.narrower_than_port", bore=bore, port=port))
    pipes = filter(None, (inputs.optional("outfall_diameter"), *(bore for _, bore in bores)))
    narrowest = min(pipes, key=lambda bore: bore.value, default=None)
    if roughness and narrowest and roughness.value >= narrowest.value:
        yield inputs.problem("roughness", Message("piping.rougher_than_bore", roughness=roughness, bore=narrowest))
