"""Faults between the fields of a dilution sheet."""

from collections.abc import Iterator

from reportgen.errors import Problem
from reportgen.language.texts import Message
from reportgen.workbook.inputs import SheetInputs


def validate(inputs: SheetInputs) -> Iterator[Problem]:
    sea, effluent = inputs.optional("sea_density"), inputs.optional("effluent_density")
    if sea and effluent and not (effluent < sea).value:
        key = "effluent_density" if inputs.given("effluent_density") else "sea_density"
        yield inputs.problem(key, Message("dilution.not_lighter", effluent=effluent, sea=sea))
    ports = inputs.optional("ports")
    if ports and ports.value > 1 and not inputs.given("port_spacing"):
        yield inputs.problem(
            "ports", Message("dilution.needs_spacing", ports=ports, label=inputs.fields["port_spacing"].label)
        )
    current = inputs.optional("current_speed")
    if inputs.rows("receptors") and current and not (current > 0).value:
        message = Message("dilution.needs_current", label=current.term.label)
        typed = inputs.given("current_speed")
        yield inputs.problem("current_speed", message) if typed else inputs.rows("receptors")[0].problem("", message)
