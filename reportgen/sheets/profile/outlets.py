"""The ways in which water leaves a unit, each with the level that it needs upstream."""

from dataclasses import dataclass
from typing import TypeAlias

from reportgen.calc.expression import largest, total
from reportgen.calc.quantity import Quantity, Term
from reportgen.hydraulics import channels, filters, weirs
from reportgen.sheets.piping.losses import Losses, flow_through, in_series
from reportgen.sheets.piping.pipes import Pipe
from reportgen.sheets.profile import terms


@dataclass(frozen=True)
class Discharge:
    """An outlet at one flow and one tailwater. It has the quantities of its own type of outlet, in working order."""

    tailwater: Quantity
    submergence: Quantity | None = None
    head: Quantity | None = None
    critical_depth: Quantity | None = None
    end_depth: Quantity | None = None
    end_velocity: Quantity | None = None
    end_energy: Quantity | None = None
    end_radius: Quantity | None = None
    end_slope: Quantity | None = None
    depth: Quantity | None = None
    rate: Quantity | None = None
    layer_losses: tuple[Quantity, ...] = ()
    losses: Losses | None = None
    loss: Quantity | None = None  # a drop that does not depend on the tailwater

    @property
    def drowned(self) -> bool:
        return self.submergence is not None and bool((self.submergence > 0).value)

    @property
    def falls_freely(self) -> bool:
        """Whether the water leaves a channel at the critical depth."""
        return bool(self.end_depth and self.critical_depth and self.end_depth.value == self.critical_depth.value)

    @property
    def steps(self) -> tuple[Quantity, ...]:
        """What the page works out before the level; pipes have their loss table instead."""
        weir = self.submergence if self.drowned else None, self.head
        channel = self.critical_depth, self.end_depth, self.end_velocity, self.end_energy, self.end_radius
        loss = self.loss if self.loss and self.loss.term in (terms.ORIFICE_LOSS, terms.FILTER_LOSS) else None
        return tuple(filter(None, (*weir, *channel, self.end_slope, self.depth, self.rate, *self.layer_losses, loss)))


@dataclass(frozen=True)
class Passage:
    """An opening whose loss is given."""

    loss: Quantity

    def discharge(self, flow: Quantity, tailwater: Quantity) -> Discharge:
        return Discharge(tailwater, loss=self.loss)


@dataclass(frozen=True)
class CrestSetting:
    """The crest that holds a level at the design flow. Only a free weir holds one, so its head is the free one."""

    level: Quantity
    flow: Quantity
    head: Quantity


@dataclass(frozen=True)
class Weir:
    width: Quantity
    coefficient: Quantity
    setting: CrestSetting | None
    crest: Quantity

    def discharge(self, flow: Quantity, tailwater: Quantity) -> Discharge:
        submergence = terms.SUBMERGENCE.of(largest(tailwater - self.crest, 0))
        head = terms.WEIR_HEAD.of(weirs.weir_head(flow, self.coefficient, self.width, submergence))
        return Discharge(tailwater, submergence=submergence, head=head)


@dataclass(frozen=True)
class Orifice:
    area: Quantity
    coefficient: Quantity

    def discharge(self, flow: Quantity, tailwater: Quantity) -> Discharge:
        return Discharge(tailwater, loss=terms.ORIFICE_LOSS.of(weirs.orifice_loss(flow, self.coefficient, self.area)))


@dataclass(frozen=True)
class Channel:
    """With no length and no roughness it is a lamp bank."""

    floor: Quantity
    width: Quantity
    coefficient: Quantity
    length: Quantity | None = None
    roughness: Quantity | None = None

    def discharge(self, flow: Quantity, tailwater: Quantity) -> Discharge:
        critical = terms.CRITICAL_DEPTH.of(channels.critical_depth(flow, self.width))
        end_depth = terms.DOWNSTREAM_DEPTH.of(largest(tailwater - self.floor, critical))
        velocity = terms.DOWNSTREAM_VELOCITY.of(flow / (self.width * end_depth))
        energy = terms.DOWNSTREAM_ENERGY.of(channels.specific_energy(end_depth, velocity))
        balance = flow, self.width, self.coefficient, end_depth, energy
        radius = slope = None
        if self.length and self.roughness:
            radius = terms.DOWNSTREAM_RADIUS.of(channels.hydraulic_radius(self.width, end_depth))
            slope = terms.DOWNSTREAM_SLOPE.of(channels.friction_slope(self.roughness, velocity, radius))
            depth = channels.depth_above_reach(*balance, self.length, self.roughness, slope)
        else:
            depth = channels.depth_above_obstacle(*balance)
        return Discharge(
            tailwater,
            critical_depth=critical,
            end_depth=end_depth,
            end_velocity=velocity,
            end_energy=energy,
            end_radius=radius,
            end_slope=slope,
            depth=terms.UPSTREAM_DEPTH.of(depth),
        )


@dataclass(frozen=True)
class Layer:
    thickness: Quantity
    grain_size: Quantity
    porosity: Quantity
    shape_factor: Quantity
    constant: Quantity


@dataclass(frozen=True)
class Filter:
    area: Quantity
    floor_loss: Quantity
    viscosity: Quantity
    layers: tuple[Layer, ...]

    @property
    def thickness(self) -> float:
        return sum(layer.thickness.value for layer in self.layers)

    def discharge(self, flow: Quantity, tailwater: Quantity) -> Discharge:
        rate = terms.FILTRATION_RATE.of(flow / self.area)
        layers = tuple(self._layer_loss(layer, rate) for layer in self.layers)
        loss = terms.FILTER_LOSS.of(self.floor_loss + total(layers))
        return Discharge(tailwater, rate=rate, layer_losses=layers, loss=loss)

    def _layer_loss(self, layer: Layer, rate: Quantity) -> Quantity:
        bed = layer.shape_factor, layer.porosity, layer.thickness, layer.grain_size
        return terms.LAYER_LOSS.of(filters.clean_bed_loss(layer.constant, self.viscosity, *bed, rate))


@dataclass(frozen=True)
class Pipework:
    viscosity: Quantity
    pipes: tuple[Pipe, ...]

    def discharge(self, flow: Quantity, tailwater: Quantity) -> Discharge:
        losses = in_series(flow_through(pipe, flow, self.viscosity) for pipe in self.pipes)
        return Discharge(tailwater, losses=losses, loss=losses.total_loss)


Outlet: TypeAlias = Passage | Weir | Orifice | Channel | Filter | Pipework


def level_above(outlet: Outlet, discharge: Discharge, term: Term) -> Quantity:
    """The level that the outlet needs in its own unit."""
    if isinstance(outlet, Weir) and discharge.head:
        return term.of(outlet.crest + discharge.head)
    if isinstance(outlet, Channel) and discharge.depth:
        return term.of(outlet.floor + discharge.depth)
    assert discharge.loss
    return term.of(discharge.tailwater + discharge.loss)
