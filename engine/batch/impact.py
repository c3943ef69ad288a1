"""Who is worse off for each closure, and what supply is lost where."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Groups, Ints, Table, column, sum_by
from ..network import Network
from ..supply.pressure_demand import PressureDemandCurve, read_pressure_limits
from ..supply.results import SupplyResults
from ..supply.zones import BOUNDS, LEAST_FALL, Zone, worsened
from .closures import Closures, Outcomes

COUNTED = ("nodes", "customers", "people", "priority")


@dataclass(frozen=True, eq=False)
class NodeImpact(Table):
    """For a node or a customer: how many closures leave it worse off, and the worst of those."""

    place: Ints = column(-1)
    breaks: Ints = column(0)
    zone: Ints = column(0)
    shortfall: Floats = column(0.0)
    scenario: Ints = column(-1)

    def merged(self) -> NodeImpact:
        """One row a place. The worst is that of the worst zone, and then of the largest shortfall."""
        hits = self.take(np.lexsort((self.scenario, -self.shortfall.round(9), -self.zone, self.place)))
        first = np.flatnonzero(np.diff(hits.place, prepend=-1))
        worst = hits.take(first)
        return NodeImpact(worst.place, np.add.reduceat(hits.breaks, first), worst.zone, worst.shortfall, worst.scenario)


class Impact:
    """The places are the nodes, then the customers, then the two halves of each link that has demand or people.

    `weights` has a row for each of `COUNTED`, and a column for each node, customer and link.
    """

    def __init__(self, network: Network, intact: SupplyResults, weights: Floats) -> None:
        nodes, links, customers = network.nodes, network.links, network.customers
        self._count, self._shown = len(nodes), len(nodes) + len(customers)
        along = np.tile(np.flatnonzero((intact.supplied != 0) | weights[:, self._shown :].any(axis=0)), 2)
        ends = np.append(links.start[along[: len(along) // 2]], links.end[along[: len(along) // 2]])
        node = np.concatenate([np.arange(len(nodes)), customers.node, ends])
        link = np.concatenate([np.full(len(nodes), -1), customers.link, along])
        self._by_node, self._by_link = Groups.of(node, len(nodes)), Groups.of(link, len(links))
        self._weights = np.hstack([weights[:, : self._shown], weights[:, self._shown + along] / 2])
        self._supplied = np.concatenate(
            [intact.nodes.supplied.clip(0), intact.customers.supplied, intact.supplied[along] / 2]
        )

        like = np.append(np.arange(self._shown), ends)  # a half of a link is judged as its end is
        judged = np.append(np.where(nodes.is_junction, nodes.elevation, -np.inf), customers.elevation + customers.loss)
        self._node, self._judged, self._limits = (
            node,
            judged[like],
            PressureDemandCurve.joined(*read_pressure_limits(network)).take(like),
        )
        least, span = self._judged + self._limits.minimum, self._limits.required - self._limits.minimum
        self._bounds = least + np.array(BOUNDS)[:, None] * span  # heads, highest first
        self._of_source = np.append(~nodes.is_junction, np.zeros(len(customers), bool))[like]
        zone = np.append(intact.nodes.zone, intact.customers.zone)[like]
        self._zone = np.where(self._of_source, Zone.NO_WATER, zone)  # a source has nothing to lose
        ratio = np.append(intact.nodes.pressure_ratio, intact.customers.pressure_ratio)[like]
        self._fallen = self._judged + self._limits.pressure_for(ratio - max(intact.nodes.margin, LEAST_FALL))
        self.limit = np.full(len(nodes), -np.inf)  # the head of each node under which something there is worse off
        falling = np.flatnonzero(self._zone < Zone.NO_WATER)
        np.fmax.at(self.limit, node[falling], self._bounds[self._zone[falling], falling])
        np.fmax.at(self.limit, node, self._fallen)

    def __len__(self) -> int:
        return len(self._node)

    def _zone_at(self, head: Floats, places: Ints | slice) -> Ints:
        return np.where(np.isnan(head), Zone.CUT_OFF, (head < self._bounds[:, places]).sum(axis=0))

    def find_isolated(self, links: Ints, nodes: Ints) -> Ints:
        """Return the places on the shut `links`, and at the `nodes` inside a section."""
        return np.append(self._by_link.take(links).items, self._by_node.take(nodes).items)

    def judge(self, head: Floats, isolated: Ints) -> tuple[Ints, Floats]:
        """Return the zone of each place at the `head` of each node, and the share of a demand that it would get."""
        head = head[self._node]
        zone, ratio = self._zone_at(head, slice(None)), np.nan_to_num(self._limits.ratio(head - self._judged))
        zone[isolated], ratio[isolated] = Zone.ISOLATED, 0.0
        zone[self._of_source], ratio[self._of_source] = Zone.NORMAL, 1.0
        return zone, ratio

    def of(self, closures: Closures, outcomes: Outcomes) -> tuple[dict[str, Floats], NodeImpact]:
        """Figures for each closure, which are NaN where it is unsolved; and a row for each place that each one hits."""
        count, places = len(closures), len(self._zone)
        low, inside, shut = (
            self._by_node.take(outcomes.node),
            self._by_node.take(closures.nodes.items),
            self._by_link.take(closures.links.items),
        )
        scenario = np.concatenate(
            [closures.nodes.owner[inside.owner], closures.links.owner[shut.owner], outcomes.scenario[low.owner]]
        )
        head, isolated = outcomes.head[low.owner], len(inside.items) + len(shut.items)
        zone = np.append(np.full(isolated, Zone.ISOLATED), self._zone_at(head, low.items))
        fallen = np.append(np.zeros(isolated, bool), head < self._fallen[low.items])
        keys, first = np.unique(
            scenario * places + np.concatenate([inside.items, shut.items, low.items]), return_index=True
        )
        (scenario, place), zone, fallen = np.divmod(keys, places), zone[first], fallen[first]

        lost = {
            name: sum_by(scenario, self._supplied[place] * (zone == Zone[name.upper()]), count)
            for name in ("isolated", "cut_off")
        }
        dry = lost["isolated"] + lost["cut_off"]
        shortfall = np.where(np.isnan(outcomes.shortfall) & outcomes.solved, dry, outcomes.shortfall)
        hit = (worsened(self._zone[place], zone) | fallen) & outcomes.solved[scenario]
        counts, hits = self.count(scenario[hit], place[hit], zone[hit], shortfall)
        figures = {"shortfall": shortfall, **lost, "low_pressure": shortfall - dry}
        return {**{name: np.where(outcomes.solved, values, np.nan) for name, values in figures.items()}, **counts}, hits

    def count(self, scenario: Ints, place: Ints, zone: Ints, loss: Floats) -> tuple[dict[str, Floats], NodeImpact]:
        """Count the places that each closure hits. A closure whose `loss` is NaN has no counts."""
        counts: dict[str, Floats] = {
            name: sum_by(scenario, weight[place], len(loss)) + 0 * loss for name, weight in zip(COUNTED, self._weights)
        }
        hits = NodeImpact(place, np.ones(len(place), int), zone, loss[scenario], scenario)
        return counts, hits.take(place < self._shown)
