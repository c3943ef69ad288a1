"""The network as a crew finds it: what is closed, what a scenario switches, and where water can come from."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ...engine.arrays import Bools, Floats, Ints, make_mask
from ...engine.graph import Reach, label_joined_nodes
from ...engine.hydraulics.controls import find_switchable_links
from ...engine.hydraulics.schedule import build_start_conditions
from ...engine.network import LinkKind, Status
from ...engine.supply.results import SupplyResults
from ...model.hydrants import Hydrants
from ...model.isolation import Outage
from ...model.scenario import Scenario, Switch
from ...model.split_network import SplitNetwork
from ...model.switching import find_switched_links
from ..hydrants import find_sub_pipes


class Place(NamedTuple):
    """Where a step is done: at a valve, pump, control valve, pipe, node or source, with its point on the plane."""

    kind: str
    id: str
    point: shapely.Point
    valve: int = -1  # its row among the isolation valves


class Site:
    """One scenario on one split network, with the supply `now` and `before`. Links and nodes are the split network's.

    Attributes
    ----------
    is_closed, is_automatic, is_one_way
        By link: it is closed at first; a control, rule or pattern works it; it passes water only from start to end.
    switches
        By link: the last event that opens, closes or sets it by hand.
    """

    def __init__(
        self,
        model: SplitNetwork,
        scenario: Scenario,
        outage: Outage,
        now: SupplyResults,
        before: SupplyResults,
        hydrants: Hydrants,
    ) -> None:
        self._hydrants = hydrants.take(hydrants.usable)
        self.model, self.scenario, self.outage, self.now, self.before = model, scenario, outage, now, before
        self.network, self.shutoff = model.cut.network, outage.shutoff
        self.links = links = self.network.links
        self.is_pump = np.asarray(links.kind == LinkKind.PUMP)
        conditions = before.solution.conditions if before.solution else build_start_conditions(self.network)
        self.is_automatic = find_switchable_links(self.network) | (self.is_pump & (links.pattern != ""))
        self.is_closed = conditions.closed
        regulates = np.isin(links.kind, (LinkKind.PRV, LinkKind.PSV)) & (links.status != Status.FIXED_OPEN)
        self.is_one_way = np.asarray((links.status == Status.CV) | self.is_pump | regulates)
        self.switches: dict[int, Switch] = {
            link: event for event in scenario.switches for link in find_switched_links(model, event)
        }
        placed = np.flatnonzero(model.valves.link >= 0)
        self._valve_at = dict(zip(model.valves.link[placed].tolist(), placed.tolist()))

    @cached_property
    def is_source(self) -> Bools:
        """By node: it is a reservoir or a tank, or has a fixed inflow."""
        nodes, demands = self.network.nodes, self.network.demands
        return ~nodes.is_junction | make_mask(demands.node[demands.base < 0], len(nodes))

    @cached_property
    def volume(self) -> Floats:
        """By link: the water (m³) that it holds, or NaN if its diameter is not known."""
        links = self.links
        area = np.where(links.diameter > 0, links.area, np.nan)
        return np.where(links.is_pipe & (links.length > 0), area * links.length, 0.0)

    @cached_property
    def may_pass(self) -> Bools:
        """By link: it can pass water in the intact network, now or when its control opens it."""
        return ~self.is_closed | self.is_automatic

    @cached_property
    def passes_during_work(self) -> Bools:
        """By link: it can pass water while the segment is shut off and the switches are made."""
        passing = self.may_pass.copy()
        passing[list(self.switches)] = [event.is_open for event in self.switches.values()]
        return passing & ~self.shutoff.shut

    def find_wet_nodes(self, passing: Bools, backwards_too: bool = False, without: Bools | bool = False) -> Bools:
        """Return the nodes that the sources reach through the `passing` links, `without` those that have failed.

        With `backwards_too`, water is also taken to leak back through one-way links.
        """
        if self.network.options.fed_everywhere:
            return np.ones(len(self.network.nodes), bool)
        sources = self.is_source & np.logical_not(without)
        return Reach(self.links, passing, passing & (backwards_too | ~self.is_one_way), sources).fed

    def is_within_one_zone(self, link: int) -> bool:
        """Tell whether open pipes alone join the two ends of a link in the intact network."""
        zones = self._zones
        return self.before.solution is not None and bool(zones[self.links.start[link]] == zones[self.links.end[link]])

    @cached_property
    def _zones(self) -> Ints:
        is_plain = self.links.is_pipe | make_mask(np.array(list(self._valve_at), int), len(self.links))
        joining = is_plain & ~(self.is_closed | self.is_automatic | self.is_one_way)
        return label_joined_nodes(self.links, len(self.network.nodes), joining)

    def place_link(self, link: int) -> Place:
        """Return the isolation valve that a link is, or else its pipe, pump or control valve."""
        system, parent = self.model.system, self.model.cut.parent[link]
        if link in self._valve_at:
            valve = self._valve_at[link]
            return Place("valve", system.valves.id[valve], system.valves.point[valve], valve)
        own = system.network.links
        kind = "pipe" if own.is_pipe[parent] else "pump" if own.kind[parent] == LinkKind.PUMP else "control_valve"
        return Place(kind, own.id[parent], self.find_point(parent, 0.5))

    def place_node(self, node: int) -> Place:
        """Return a node that the user knows by its id, or else the pipe that it is on."""
        system, cut, nodes = self.model.system, self.model.cut, self.model.system.network.nodes
        if node < len(nodes) and not nodes.inserted[node]:
            return Place("source" if self.is_source[node] else "node", nodes.id[node], system.flat_points[node])
        end, link = np.nonzero(self.links.ends == node)
        best = np.argmax(self.shutoff.links[link])
        parent, share = cut.parent[link[best]], (cut.finish if end[best] else cut.begin)[link[best]]
        return Place("pipe", system.network.links.id[parent], self.find_point(parent, share))

    def find_hydrant(self, place: Place, links: Ints, nodes: Ints) -> tuple[str, float] | None:
        """Return the usable hydrant on those links and nodes that is nearest to a place, and its distance (m)."""
        hydrants = self._hydrants
        piece = find_sub_pipes(self.model, hydrants.link, hydrants.share)[0]
        rows = np.flatnonzero(np.where(hydrants.node >= 0, np.isin(hydrants.node, nodes), np.isin(piece, links)))
        gaps = shapely.distance(hydrants.point[rows], place.point)
        return (hydrants.id[rows[gaps.argmin()]], float(gaps.min())) if len(rows) else None

    def find_point(self, whole_link: int, share: float) -> shapely.Point:
        """Return the point on the plane at a share of the length of a link of the GIS network."""
        return shapely.force_2d(self.model.system.along_flat.points(np.array([whole_link]), np.array([share]))[0])
