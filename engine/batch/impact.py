"""The impact of each closure: who is affected, and how much supply is lost for each cause."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Groups, Ints, Table, column, pair_keys, sum_by
from ..network import Network
from ..supply.pressure_demand import PressureDemandCurve, read_pressure_limits
from ..supply.results import SupplyResults
from ..supply.zones import BOUNDS, MIN_FALL, Zone, find_worsened
from .closures import Closures, Outcomes

COUNTED = ("nodes", "customers", "people", "priority")


@dataclass(frozen=True, eq=False)
class NodeImpact(Table):
    """For a node or a customer: how many closures affect it, and the worst of those closures."""

    place: Ints = column(-1)  # the row of a node, or the number of nodes plus the row of a customer
    breaks: Ints = column(0)  # the number of closures that affect it
    zone: Ints = column(0)  # its zone in the worst closure
    shortfall: Floats = column(0.0)  # the whole network's loss of supply in that closure
    scenario: Ints = column(-1)  # that closure

    def merged(self) -> NodeImpact:
        """Return one row for each place. The worst closure gives the worst zone, with ties going to the larger loss."""
        impacts = self.take(np.lexsort((self.scenario, -self.shortfall.round(9), -self.zone, self.place)))
        first = np.flatnonzero(np.diff(impacts.place, prepend=-1))
        worst = impacts.take(first)
        return NodeImpact(
            worst.place, np.add.reduceat(impacts.breaks, first), worst.zone, worst.shortfall, worst.scenario
        )


class Impact:
    """Compares the heads under closures with the intact network, at every place that can be affected.

    The *places* are the nodes, then the customers, then the two halves of each link that has demand or people along it.
    `weights` has a row for each of `COUNTED`, and a column for each node, customer and link. The attribute `limit`
    holds, for each node, the head (m) below which some place at that node is affected.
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

        like = np.append(np.arange(self._shown), ends)  # each half of a link is judged like the node at its end
        judged = np.append(np.where(nodes.is_junction, nodes.elevation, -np.inf), customers.elevation + customers.loss)
        self._node = node
        self._judged = judged[like]  # the elevation from which each place's pressure is measured
        self._limits = PressureDemandCurve.joined(*read_pressure_limits(network)).take(like)
        least, span = self._judged + self._limits.minimum, self._limits.required - self._limits.minimum
        self._bounds = least + np.array(BOUNDS)[:, None] * span  # the heads at which the zones change, highest first
        self._of_source = np.append(~nodes.is_junction, np.zeros(len(customers), bool))[like]
        zone = np.append(intact.nodes.zone, intact.customers.zone)[like]
        self._zone = np.where(self._of_source, Zone.NO_WATER, zone)  # a source has nothing to lose
        ratio = np.append(intact.nodes.pressure_ratio, intact.customers.pressure_ratio)[like]
        self._fallen = self._judged + self._limits.pressure_for(ratio - max(intact.nodes.margin, MIN_FALL))
        self.limit = np.full(len(nodes), -np.inf)
        falling = np.flatnonzero(self._zone < Zone.NO_WATER)
        np.fmax.at(self.limit, node[falling], self._bounds[self._zone[falling], falling])
        np.fmax.at(self.limit, node, self._fallen)

    def __len__(self) -> int:
        return len(self._node)

    def _zone_at(self, head: Floats, places: Ints | slice) -> Ints:
        return np.where(np.isnan(head), Zone.CUT_OFF, (head < self._bounds[:, places]).sum(axis=0))

    def find_isolated(self, links: Ints, nodes: Ints) -> Ints:
        """Return the places on the shut `links`, and at the `nodes` inside the isolated segment."""
        return np.append(self._by_link.take(links).items, self._by_node.take(nodes).items)

    def judge(self, head: Floats, isolated: Ints) -> tuple[Ints, Floats]:
        """Return the zone and the supply ratio of each place, given the `head` (m) of each node."""
        head = head[self._node]
        zone, ratio = self._zone_at(head, slice(None)), np.nan_to_num(self._limits.ratio(head - self._judged))
        zone[isolated], ratio[isolated] = Zone.ISOLATED, 0.0
        zone[self._of_source], ratio[self._of_source] = Zone.NORMAL, 1.0
        return zone, ratio

    def of(self, closures: Closures, outcomes: Outcomes) -> tuple[dict[str, Floats], NodeImpact]:
        """Return the totals of each closure, and a row for each node or customer that each closure affects.

        The totals are the shortfall (m³/s), its three causes, and the counts of `COUNTED`. They are NaN for a closure
        that is not solved.
        """
        count, places = len(closures), len(self._zone)
        low = self._by_node.take(outcomes.node)
        inside = self._by_node.take(closures.nodes.items)
        shut = self._by_link.take(closures.links.items)
        scenario = np.concatenate(
            [closures.nodes.owner[inside.owner], closures.links.owner[shut.owner], outcomes.scenario[low.owner]]
        )
        head, isolated = outcomes.head[low.owner], len(inside.items) + len(shut.items)
        zone = np.append(np.full(isolated, Zone.ISOLATED), self._zone_at(head, low.items))
        fallen = np.append(np.zeros(isolated, bool), head < self._fallen[low.items])
        keys, first = np.unique(
            pair_keys(scenario, np.concatenate([inside.items, shut.items, low.items]), places), return_index=True
        )
        (scenario, place), zone, fallen = np.divmod(keys, places), zone[first], fallen[first]

        lost = {
            name: sum_by(scenario, self._supplied[place] * (zone == Zone[name.upper()]), count)
            for name in ("isolated", "cut_off")
        }
        dry = lost["isolated"] + lost["cut_off"]
        shortfall = np.where(np.isnan(outcomes.shortfall) & outcomes.solved, dry, outcomes.shortfall)
        is_affected = (find_worsened(self._zone[place], zone) | fallen) & outcomes.solved[scenario]
        counts, impacts = self.count(scenario[is_affected], place[is_affected], zone[is_affected], shortfall)
        totals = {"shortfall": shortfall, **lost, "low_pressure": shortfall - dry}
        return {
            **{name: np.where(outcomes.solved, values, np.nan) for name, values in totals.items()},
            **counts,
        }, impacts

    def count(self, scenario: Ints, place: Ints, zone: Ints, loss: Floats) -> tuple[dict[str, Floats], NodeImpact]:
        """Return the weighted counts of affected places for each closure, and the rows of the nodes and customers.

        A closure whose `loss` is NaN gets counts of NaN.
        """
        counts: dict[str, Floats] = {
            name: sum_by(scenario, weight[place], len(loss)) + 0 * loss for name, weight in zip(COUNTED, self._weights)
        }
        impacts = NodeImpact(place, np.ones(len(place), int), zone, loss[scenario], scenario)
        return counts, impacts.take(place < self._shown)
