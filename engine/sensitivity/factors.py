"""The factors that are varied, and the network that results from varying them.

A *setting* has one number from −1 to 1 for each factor, which is multiplied by the factor's spread. An array of
`settings` has a row for each setting. The *places* are the nodes, followed by the customers.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Floats, Ints, sum_by
from ..network import Network
from ..quality.chemistry import Chemistry, PipeCoefficients
from ..supply.pressure_demand import PressureDemandCurve, read_pressure_limits

# These kinds of factor are varied by a number of metres. All others are varied by a fraction of their value.
IN_METRES = ("source_head", "tank_head", "min_pressure", "required_pressure")


@dataclass(frozen=True)
class Factor:
    """One input that is varied, such as the roughness of a group of pipes."""

    kind: str
    group: str  # '' for the whole network
    spread: float  # the largest change in either direction: in m for `IN_METRES`, else a fraction


@dataclass(frozen=True, eq=False)
class Experiment:
    """A network and the factors that are varied in it.

    `links` and `places` hold, for each kind of factor, the number of the factor that each link or place belongs to, or
    -1.
    """

    network: Network
    factors: list[Factor]
    links: dict[str, Ints]
    places: dict[str, Ints]

    def _changes(self, factor: Ints, settings: Floats) -> Floats:
        """Return the change for each factor number in `factor` (0 for -1), with a row for each row of `settings`."""
        spreads = np.array([each.spread for each in self.factors])
        changes = np.concatenate([settings * spreads, np.zeros((*settings.shape[:-1], 1))], axis=-1)
        return changes.take(factor, axis=-1)

    def in_links(self, kind: str, settings: Floats, rows: Ints | slice = slice(None)) -> Floats:
        """Return the change that factors of one `kind` make in each link, or in the links in `rows`."""
        return self._changes(self.links.get(kind, np.full(len(self.network.links), -1))[rows], settings)

    def at_places(self, kind: str, settings: Floats) -> Floats:
        """Return the change that factors of one `kind` make at each place."""
        return self._changes(self.places.get(kind, np.full(len(self.limits.minimum), -1)), settings)

    def draws(self, settings: Floats) -> Floats:
        """Return the multiplier of each place's demand or inflow."""
        return 1 + self.at_places("demand", settings) + self.at_places("inflow", settings)

    def rises(self, settings: Floats) -> Floats:
        """Return the rise (m) in the head of each reservoir and tank, by node, before any head pattern is applied."""
        rise = self.at_places("source_head", settings) + self.at_places("tank_head", settings)
        return rise[..., : len(self.network.nodes)]

    @cached_property
    def limits(self) -> PressureDemandCurve:
        """The pressure-demand curves of the places, with nothing varied."""
        nodes, customers = read_pressure_limits(self.network)
        names = [name for name in vars(nodes) if name != "book"]
        joined: dict[str, Any] = {name: np.append(getattr(nodes, name), getattr(customers, name)) for name in names}
        return replace(nodes, **joined)

    def limits_at(self, settings: Floats) -> PressureDemandCurve:
        """Return the pressure-demand curves of the places, shifted and stretched by the settings."""
        usual, lower = self.limits, self.at_places("min_pressure", settings)
        wider = (self.at_places("required_pressure", settings) - lower) / (usual.required - usual.minimum)
        moved: dict[str, Any] = {
            name: getattr(usual, name) + lower + wider * (getattr(usual, name) - usual.minimum)
            for name in ("minimum", "required", "low", "high")
        }
        return replace(usual, exponent=usual.exponent * (1 + self.at_places("pressure_exponent", settings)), **moved)

    def network_at(self, setting: Floats) -> Network:
        """Return the network with one setting applied."""
        network, limits, draws, rises = self.network, self.limits_at(setting), self.draws(setting), self.rises(setting)
        nodes, links, demands, count = network.nodes, network.links, network.demands, len(network.nodes)

        def own(rows: slice) -> dict[str, Any]:
            values = limits.minimum[rows], limits.required[rows], limits.exponent[rows]
            return dict(zip(("min_pressure", "required_pressure", "pressure_exponent"), values))

        scaled: dict[str, Any] = {
            name: getattr(links, name) * (1 + self.in_links(name, setting))
            for name in ("roughness", "diameter", "demand")
        }
        raised = replace(nodes, head=nodes.head + rises, elevation=nodes.elevation + rises * nodes.has_level)
        return replace(
            network,
            nodes=replace(raised, inflow=nodes.inflow * draws[:count], **own(slice(count))),
            links=replace(links, **scaled),
            demands=replace(demands, base=demands.base * draws[demands.node]),
            customers=replace(
                network.customers, base=network.customers.base * draws[count:], **own(slice(count, None))
            ),
        )

    def chemistry_at(self, chemistry: Chemistry, setting: Floats) -> Chemistry:
        """Return the chemistry with one setting applied to its reaction coefficients."""
        nodes, links = chemistry.nodes, chemistry.links
        bulk, wall = (1 + self.in_links(kind, setting) for kind in ("bulk_coeff", "wall_coeff"))
        in_tanks = nodes.bulk * (1 + self.at_places("bulk_coeff", setting)[: len(nodes)])
        return replace(
            chemistry, nodes=replace(nodes, bulk=in_tanks), links=PipeCoefficients(links.bulk * bulk, links.wall * wall)
        )


def sum_base_demands(network: Network) -> Floats:
    """Return the base demand (m³/s) of each place. A negative demand is an inflow."""
    return np.append(sum_by(network.demands.node, network.demands.base, len(network.nodes)), network.customers.base)
