"""The things that are varied, and a network with them varied.

A *setting* has a number from −1 to 1 for each factor. *Places* are the nodes, and then the customers.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Floats, Ints, sum_by
from ..network import Network
from ..quality.chemistry import Chemistry, InPipes
from ..supply.pressure_demand import PressureDemandCurve, read_pressure_limits

IN_METRES = ("source_head", "tank_head", "min_pressure", "required_pressure")  # the others go by a share


@dataclass(frozen=True)
class Factor:
    kind: str
    group: str  # '' for the whole network
    spread: float  # either way


@dataclass(frozen=True, eq=False)
class Experiment:
    """`links` and `places` give, for each kind, the factor that each link or place belongs to, or -1."""

    network: Network
    factors: list[Factor]
    links: dict[str, Ints]
    places: dict[str, Ints]

    def _changes(self, factor: Ints, settings: Floats) -> Floats:
        """With a row for each row of `settings`, if that has rows."""
        spreads = np.array([each.spread for each in self.factors])
        changes = np.concatenate([settings * spreads, np.zeros((*settings.shape[:-1], 1))], axis=-1)
        return changes.take(factor, axis=-1)

    def in_links(self, kind: str, settings: Floats, rows: Ints | slice = slice(None)) -> Floats:
        return self._changes(self.links.get(kind, np.full(len(self.network.links), -1))[rows], settings)

    def at_places(self, kind: str, settings: Floats) -> Floats:
        return self._changes(self.places.get(kind, np.full(len(self.limits.minimum), -1)), settings)

    def draws(self, settings: Floats) -> Floats:
        """What the demand, or else the inflow, of each place is multiplied by."""
        return 1 + self.at_places("demand", settings) + self.at_places("inflow", settings)

    def rises(self, settings: Floats) -> Floats:
        """Of each node's head, before its pattern."""
        rise = self.at_places("source_head", settings) + self.at_places("tank_head", settings)
        return rise[..., : len(self.network.nodes)]

    @cached_property
    def limits(self) -> PressureDemandCurve:
        """Of the places."""
        nodes, customers = read_pressure_limits(self.network)
        names = [name for name in vars(nodes) if name != "book"]
        joined: dict[str, Any] = {name: np.append(getattr(nodes, name), getattr(customers, name)) for name in names}
        return replace(nodes, **joined)

    def limits_at(self, settings: Floats) -> PressureDemandCurve:
        usual, lower = self.limits, self.at_places("min_pressure", settings)
        wider = (self.at_places("required_pressure", settings) - lower) / (usual.required - usual.minimum)
        moved: dict[str, Any] = {
            name: getattr(usual, name) + lower + wider * (getattr(usual, name) - usual.minimum)
            for name in ("minimum", "required", "low", "high")
        }
        return replace(usual, exponent=usual.exponent * (1 + self.at_places("pressure_exponent", settings)), **moved)

    def network_at(self, setting: Floats) -> Network:
        network, limits, draws, rises = self.network, self.limits_at(setting), self.draws(setting), self.rises(setting)
        nodes, links, demands, count = network.nodes, network.links, network.demands, len(network.nodes)

        def own(rows: slice) -> dict[str, Any]:
            values = limits.minimum[rows], limits.required[rows], limits.exponent[rows]
            return dict(zip(("min_pressure", "required_pressure", "pressure_exponent"), values))

        scaled: dict[str, Any] = {
            name: getattr(links, name) * (1 + self.in_links(name, setting))
            for name in ("roughness", "diameter", "demand")
        }
        raised = replace(nodes, head=nodes.head + rises, elevation=nodes.elevation + rises * nodes.is_store)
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
        nodes, links = chemistry.nodes, chemistry.links
        bulk, wall = (1 + self.in_links(kind, setting) for kind in ("bulk_coeff", "wall_coeff"))
        in_tanks = nodes.bulk * (1 + self.at_places("bulk_coeff", setting)[: len(nodes)])
        return replace(
            chemistry, nodes=replace(nodes, bulk=in_tanks), links=InPipes(links.bulk * bulk, links.wall * wall)
        )


def base_demands(network: Network) -> Floats:
    """By place. A negative one is an inflow."""
    return np.append(sum_by(network.demands.node, network.demands.base, len(network.nodes)), network.customers.base)
