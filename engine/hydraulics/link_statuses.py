"""Which check valves, pumps and control valves are open, closed or regulating."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Ints, mask_of
from ..graph import Components, components, spread_from
from ..network import LinkKind, Network
from .conditions import Conditions
from .laws import LinkLaws

HEAD_MARGIN = 1e-5  # m, and
FLOW_MARGIN = 1e-8  # m³/s: how far a gate may be past a limit before it switches
DRAINED = -1e30  # the head that a gate sees where there is no water


class State:
    """Plain numbers, which numpy compares much faster than the members of an enum."""

    OPEN = 0
    CLOSED = 1
    ACTIVE = 2


@dataclass(frozen=True, eq=False)
class LinkStatuses:
    """The equations that hold for one choice of gate states."""

    states: Ints  # by gate
    wet: Bools  # by node: fed by a source
    conducting: Bools  # by link: follows its head-loss law
    holding: Bools  # by link: sets the head at one end, and passes whatever that takes
    set_flow: Floats  # by link: the flow of any other link
    afloat: Ints  # by node: a label shared by wet nodes whose head no source sets, else -1


class StatusLinks:
    """The links that open and close by themselves, and the rules that they follow."""

    def __init__(
        self, network: Network, conditions: Conditions, laws: LinkLaws, labels: Callable[[bytes], Ints] | None = None
    ) -> None:
        links = self._links = network.links
        kind = np.where(conditions.regulating, links.kind, -1)
        self._districts = Components(network, conditions, kind == LinkKind.FCV, labels)
        self.rows = rows = self._districts.gates
        self._start, self._end = links.start[rows], links.end[rows]
        self._prv, self._psv = kind[rows] == LinkKind.PRV, kind[rows] == LinkKind.PSV
        self._loss_at_rest = laws.loss_at_rest[rows]
        self.flow_limit = np.where(kind[rows] == LinkKind.FCV, conditions.setting[rows], np.inf)
        self.target = network.nodes.elevation[held_nodes(network)] + conditions.setting  # head, by link
        self._target = self.target[rows]
        self.held_heads = self._target[self._prv | self._psv]
        self._sinks = self._districts.with_fixed_head & ~self._districts.sources
        self._standing = conditions.empty & conditions.full
        if self._standing.any():  # a source that has failed is both empty and full too
            self._standing &= network.nodes.has_no_room

    def connected(self, regime: LinkStatuses) -> Bools:
        """The wet nodes, the empty tanks that water would reach if it rose high enough, and the tanks with no room."""
        return regime.wet | self._standing | (self._sinks & self._districts.fed())[self._districts.of_node]

    def first_states(self, attempt: int) -> Ints:
        """Where to start: PRVs and FCVs regulating; failing that, everything open; failing that, by lot."""
        if attempt < 2:
            return np.where((self._prv | np.isfinite(self.flow_limit)) & (attempt == 0), State.ACTIVE, State.OPEN)
        return np.random.default_rng(attempt).choice([State.OPEN, State.CLOSED], len(self.rows))

    def regime(self, states: Ints) -> LinkStatuses:
        districts, links = self._districts, self._links
        fed = districts.fed(states != State.CLOSED)
        states = np.where(fed[districts.start] & fed[districts.end], states, State.CLOSED)
        wet = fed[districts.of_node]
        conducting = districts.free & wet[links.start]
        conducting[self.rows] = states == State.OPEN
        active = states == State.ACTIVE
        holds = active & (self._prv | self._psv)
        set_flow = np.zeros(len(links))
        set_flow[self.rows[active & ~holds]] = self.flow_limit[active & ~holds]

        # A pressure valve sets the heads on its held side only if the other side can take up its flow.
        joins = states == State.OPEN
        held, other = np.where(self._prv, [districts.end, districts.start], [districts.start, districts.end])
        anchored = spread_from(
            districts.with_fixed_head,
            np.concatenate([districts.start[joins], districts.end[joins], other[holds]]),
            np.concatenate([districts.end[joins], districts.start[joins], held[holds]]),
        )
        afloat = np.full(districts.count, -1)
        if (loose := fed & ~anchored).any():
            afloat[loose] = components(districts.count, districts.start[joins], districts.end[joins])[loose]
        return LinkStatuses(
            states, wet, conducting, mask_of(self.rows[holds], len(links)), set_flow, afloat[districts.of_node]
        )

    def wanted(self, states: Ints, wet: Bools, flow: Floats, head: Floats, open_loss: Floats) -> Ints:
        """The state that each gate would take at these flows and heads, which may have a row for each scenario."""
        districts, flow = self._districts, flow[..., self.rows]
        wet_start, wet_end = wet[..., self._start], wet[..., self._end]
        # An empty tank feeds nothing, yet water must rise to its level to enter it.
        upstream = np.where(wet_start | self._sinks[districts.start], head[..., self._start], DRAINED)
        downstream = np.where(wet_end | self._sinks[districts.end], head[..., self._end], DRAINED)
        drive = upstream - downstream - self._loss_at_rest
        # How far a pressure valve is from the limit that it guards.
        room = np.where(self._prv, self._target - downstream, np.where(self._psv, upstream - self._target, np.inf))

        wrong_way = np.where(flow > 0, ~districts.forward, ~districts.backward) & (np.abs(flow) > FLOW_MARGIN)
        pushed = (districts.forward & wet_start & (np.minimum(drive, room) > HEAD_MARGIN)) | (
            districts.backward & wet_end & (drive < -HEAD_MARGIN)
        )
        throttles = (room < -HEAD_MARGIN) | (flow > self.flow_limit + FLOW_MARGIN)
        wide_open = upstream - downstream < open_loss[..., self.rows] - HEAD_MARGIN
        closed, wanted = states == State.CLOSED, states.copy()
        wanted[(states == State.OPEN) & throttles] = State.ACTIVE
        wanted[(states == State.ACTIVE) & wide_open] = State.OPEN
        wanted[wrong_way] = State.CLOSED
        wanted[closed & pushed] = State.OPEN
        wanted[closed & pushed & (room < drive) & wet_end] = State.ACTIVE
        return wanted

    def revived(self, regime: LinkStatuses, states: Ints, head: Floats) -> Ints:
        """`states`, with every gate opened that would otherwise leave dry what it could feed."""
        districts = self._districts
        sustained = ~self._psv | (regime.wet[self._start] & (head[self._start] > self._target + HEAD_MARGIN))
        while True:
            fed = districts.fed(states != State.CLOSED)
            dry = ~fed & ~self._sinks
            feeds = (districts.forward & fed[districts.start] & dry[districts.end] & sustained) | (
                districts.backward & fed[districts.end] & dry[districts.start]
            )
            if not feeds.any():
                return states
            states = np.where(feeds, State.OPEN, states)


def held_nodes(network: Network) -> Ints:
    """For each link, the node whose pressure it would hold as a PRV or PSV."""
    links = network.links
    return np.where(links.kind == LinkKind.PSV, links.start, links.end)
