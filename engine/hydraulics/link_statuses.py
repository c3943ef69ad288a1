"""The status (open, closed or active) of check valves, pumps and control valves.

These are the *status links*: their status depends on the solution, and the equations depend on their status. Links at
an empty or a full tank are status links too, since they pass water in one direction only.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Ints, make_mask
from ..graph import Components, label_components, spread_from
from ..network import LinkKind, Network
from .conditions import Conditions
from .laws import LinkLaws

# How far a status link may be past a limit before it switches.
HEAD_MARGIN = 1e-5  # m
FLOW_MARGIN = 1e-8  # m³/s
DRAINED = -1e30  # the head that stands for a node with no water


class State:
    """The states of a status link. They are plain integers, which numpy compares much faster than enum members."""

    OPEN = 0
    CLOSED = 1
    ACTIVE = 2  # a control valve that is holding its pressure or flow setting


@dataclass(frozen=True, eq=False)
class LinkStatuses:
    """Which equation holds for each link and node, given one state for each status link."""

    states: Ints  # by status link
    wet: Bools  # by node: fed by a source
    conducting: Bools  # by link: it follows its head-loss law
    holding: Bools  # by link: an active PRV or PSV, which sets the head at one end and passes whatever flow that takes
    set_flow: Floats  # by link: the flow of a link that neither conducts nor holds (an active FCV's setting, else 0)
    afloat: Ints  # by node: a label shared by connected wet nodes whose head no source sets, else -1


class StatusLinks:
    """The links that open and close by themselves, and the rules that they follow.

    `rows` holds their rows in the network. Arrays of states are in that order.
    """

    def __init__(
        self, network: Network, conditions: Conditions, laws: LinkLaws, labels: Callable[[bytes], Ints] | None = None
    ) -> None:
        links = self._links = network.links
        kind = np.where(conditions.regulating, links.kind, -1)
        self._condensed = Components(network, conditions, kind == LinkKind.FCV, labels)
        self.rows = rows = self._condensed.status_links
        self._start, self._end = links.start[rows], links.end[rows]
        self._prv, self._psv = kind[rows] == LinkKind.PRV, kind[rows] == LinkKind.PSV
        self._loss_at_rest = laws.loss_at_rest[rows]
        self.flow_limit = np.where(kind[rows] == LinkKind.FCV, conditions.setting[rows], np.inf)
        # By link: the head (m) that a PRV or PSV holds.
        self.target = network.nodes.elevation[find_held_nodes(network)] + conditions.setting
        self._target = self.target[rows]
        self.held_heads = self._target[self._prv | self._psv]
        self._sinks = self._condensed.with_fixed_head & ~self._condensed.sources  # components whose tanks are all empty
        self._standing = conditions.empty & conditions.full
        if self._standing.any():  # a failed source is also both empty and full, but has no head to report
            self._standing &= network.nodes.has_no_room

    def connected(self, statuses: LinkStatuses) -> Bools:
        """Return the nodes that have a head to report.

        They are the wet nodes, the empty tanks that water would reach if it rose high enough, and the tanks with no
        room between their minimum and maximum levels.
        """
        return statuses.wet | self._standing | (self._sinks & self._condensed.fed())[self._condensed.of_node]

    def first_states(self, attempt: int) -> Ints:
        """Return the starting states for an attempt at a solve.

        Attempt 0 has the PRVs and FCVs active, attempt 1 has everything open, and later attempts are random but
        repeatable.
        """
        if attempt < 2:
            return np.where((self._prv | np.isfinite(self.flow_limit)) & (attempt == 0), State.ACTIVE, State.OPEN)
        return np.random.default_rng(attempt).choice([State.OPEN, State.CLOSED], len(self.rows))

    def statuses_for(self, states: Ints) -> LinkStatuses:
        """Work out which nodes are wet and which equations hold, for the given states. Links at dry nodes close."""
        condensed, links = self._condensed, self._links
        fed = condensed.fed(states != State.CLOSED)
        states = np.where(fed[condensed.start] & fed[condensed.end], states, State.CLOSED)
        wet = fed[condensed.of_node]
        conducting = condensed.free & wet[links.start]
        conducting[self.rows] = states == State.OPEN
        active = states == State.ACTIVE
        holds = active & (self._prv | self._psv)
        set_flow = np.zeros(len(links))
        set_flow[self.rows[active & ~holds]] = self.flow_limit[active & ~holds]

        # A pressure valve sets the heads on its held side only if its other side has a head, and so can take up the
        # flow.
        joins = states == State.OPEN
        held, other = np.where(self._prv, [condensed.end, condensed.start], [condensed.start, condensed.end])
        anchored = spread_from(
            condensed.with_fixed_head,
            np.concatenate([condensed.start[joins], condensed.end[joins], other[holds]]),
            np.concatenate([condensed.end[joins], condensed.start[joins], held[holds]]),
        )
        afloat = np.full(condensed.count, -1)
        if (loose := fed & ~anchored).any():
            afloat[loose] = label_components(condensed.count, condensed.start[joins], condensed.end[joins])[loose]
        return LinkStatuses(
            states, wet, conducting, make_mask(self.rows[holds], len(links)), set_flow, afloat[condensed.of_node]
        )

    def wanted(self, states: Ints, wet: Bools, flow: Floats, head: Floats, open_loss: Floats) -> Ints:
        """Return the state that each status link should take at these flows and heads.

        `open_loss` is the head loss of each link if it were fully open. The arrays may have a row for each scenario.
        """
        condensed, flow = self._condensed, flow[..., self.rows]
        wet_start, wet_end = wet[..., self._start], wet[..., self._end]
        # An empty tank feeds nothing, but water must still rise to its level to enter it.
        upstream = np.where(wet_start | self._sinks[condensed.start], head[..., self._start], DRAINED)
        downstream = np.where(wet_end | self._sinks[condensed.end], head[..., self._end], DRAINED)
        drive = upstream - downstream - self._loss_at_rest
        # How far (m) a pressure valve is from the head that it guards. It is negative once that head is passed.
        room = np.where(self._prv, self._target - downstream, np.where(self._psv, upstream - self._target, np.inf))

        wrong_way = np.where(flow > 0, ~condensed.forward, ~condensed.backward) & (np.abs(flow) > FLOW_MARGIN)
        pushed = (condensed.forward & wet_start & (np.minimum(drive, room) > HEAD_MARGIN)) | (
            condensed.backward & wet_end & (drive < -HEAD_MARGIN)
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

    def revived(self, statuses: LinkStatuses, states: Ints, head: Floats) -> Ints:
        """Return `states`, but with every status link opened that could feed nodes which would otherwise be dry."""
        condensed = self._condensed
        sustained = ~self._psv | (statuses.wet[self._start] & (head[self._start] > self._target + HEAD_MARGIN))
        while True:
            fed = condensed.fed(states != State.CLOSED)
            dry = ~fed & ~self._sinks
            feeds = (condensed.forward & fed[condensed.start] & dry[condensed.end] & sustained) | (
                condensed.backward & fed[condensed.end] & dry[condensed.start]
            )
            if not feeds.any():
                return states
            states = np.where(feeds, State.OPEN, states)


def find_held_nodes(network: Network) -> Ints:
    """Return, for each link, the node whose pressure it would hold: the start of a PSV, and otherwise the end."""
    links = network.links
    return np.where(links.kind == LinkKind.PSV, links.start, links.end)
