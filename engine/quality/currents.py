"""The volumes that move in one step of water quality, while the flows are steady.

Water mixes at *places*: the nodes, and then an inlet for each source and store, whose own node is its outlet.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csc_matrix
from scipy.sparse.linalg import splu

from ..arrays import Floats, Ints, sum_by
from ..eps.simulation import TimeStep
from ..hydraulics.outlets import Use
from ..network import Network

STILL = 1e-10  # m³/s; less is rounding


class Waterways:
    """What the currents of a network have in common."""

    def __init__(self, network: Network) -> None:
        self.network, nodes, links = network, network.nodes, network.links
        self.volume = np.where(links.is_pipe, np.nan_to_num(links.area * links.length), 0.0)
        self.sources = np.flatnonzero(~nodes.is_junction)
        self.count = len(nodes) + len(self.sources)
        self.inlet = np.arange(len(nodes))
        self.inlet[self.sources] = np.arange(len(nodes), self.count)
        self.stores = np.flatnonzero(nodes.is_finite)
        self.node_at = np.column_stack([links.start, links.end]).ravel()  # by end of a link, as `Parcels` has them


class Currents:
    """Outflow along a pipe draws every parcel down at one rate, so the water slows as it goes."""

    def __init__(self, ways: Waterways, moment: TimeStep, span: float) -> None:
        assert moment.solution is not None
        self.ways, self.span, self.flow, count = ways, span, moment.solution.flow, len(ways.inlet)
        entering, along, at_nodes = _flows(ways, moment)
        self.entering = entering
        link = np.flatnonzero(np.maximum(entering[::2], entering[1::2]) > STILL)
        inlet = 2 * link + (entering[2 * link + 1] > entering[2 * link])
        inflow, other = entering[inlet] * span, entering[inlet ^ 1] * span
        outflow, second, volume = np.maximum(-other, 0.0), np.maximum(other, 0.0), ways.volume[link]

        # `old` is what leaves of the water that was in the pipe, and `taken` is the size that this had.
        taken = old = np.minimum(outflow, volume)
        filled, self.shrinking = taken, None
        if along.any():
            taken, old, share = _with_outflow(volume, outflow, along[link] * span)
            filled, self.shrinking = taken + (volume - taken) * share, sum_by(link, share, len(along))
        leaves, both, through = taken > 0, second > 0, outflow - old
        tail, head = ways.node_at[inlet], ways.inlet[ways.node_at[inlet ^ 1]]
        self.exits, self.taken, self.exit_place = inlet[leaves] ^ 1, taken[leaves], head[leaves]
        self.arriving = old[leaves] / self.taken
        first, rest = filled * (inflow / (inflow + second)), filled * (second / (inflow + second))
        sides = (inlet[first > 0], first[first > 0]), (inlet[both] ^ 1, rest[both])
        self.entries = [(ends, size, ways.node_at[ends]) for ends, size in sides if len(ends)]

        # By node: what it sends into links, what it gives to demands and spills, and what comes to it from outside.
        sent = sum_by(tail, inflow, count) + sum_by(ways.node_at[inlet ^ 1], second, count)
        drawn, self.supply = (each * span for each in at_nodes)
        self.given = sent + drawn
        kept = sum((sum_by(node, size, count) for _, size, node in self.entries), sum_by(tail, through, count))
        self.consumed = self.given - kept  # at the node, or at once along its pipes
        self.mixed = sum_by(head, outflow, ways.count) + sum_by(ways.inlet, self.supply, ways.count)  # by place
        self.total = self.mixed + STILL * span
        self._order_mixing(tail[through > 0], head[through > 0], through[through > 0], moment.solution.head)

    def _order_mixing(self, tail: Ints, head: Ints, through: Floats, height: Floats) -> None:
        """Water passes some links within a step. Taken downhill, the places that they join give a triangular system."""
        joined = np.flatnonzero(np.bincount(np.append(tail, head), minlength=self.ways.count))
        height = np.append(height, np.full(len(self.ways.sources), -np.inf))
        self._joined = joined = joined[np.argsort(-height[joined])]
        place, every = np.empty(self.ways.count, int), np.arange(len(joined))
        place[joined] = every
        if len(joined):
            entries = np.append(np.ones(len(joined)), -through / self.total[head])
            matrix = csc_matrix((entries, (np.append(every, place[head]), np.append(every, place[tail]))))
            self._factors = splu(matrix, permc_spec="NATURAL", diag_pivot_thresh=0.0, relax=1, panel_size=1)

    def passed_on(self, own: Floats) -> Floats:
        """The value of each place, from what it would be with no water that passes a link within the step."""
        value = own.copy()
        if len(self._joined):
            value[self._joined] = self._factors.solve(own[self._joined])
        return value

    def effects(self, places: Ints) -> Floats:
        """What adding 1 at each of `places` adds at every place, as columns."""
        units = np.zeros((self.ways.count, len(places)))
        units[places, np.arange(len(places))] = 1.0
        return self.passed_on(units)


def _flows(ways: Waterways, moment: TimeStep) -> tuple[Floats, Floats, tuple[Floats, Floats]]:
    """Into each end of each link; out along each link; and out of and into the network at each node."""
    assert moment.solution is not None
    network, outlets, outflow = ways.network, moment.solution.outlets, moment.solution.outflow
    links, count = network.links, len(ways.inlet)
    entering, lateral = np.column_stack([moment.solution.flow, -moment.solution.flow]).ravel(), outlets.use == Use.PIPE
    lateral[lateral] = (outflow[lateral] > 0) & (ways.volume[outlets.owner[lateral]] > 0)
    lateral &= network.options.outflow == "pipeline"
    link, node, drawn = outlets.owner[lateral], outlets.node[lateral], outflow[lateral]
    if len(link):
        at_start = np.where(links.start[link] == links.end[link], 0.5, node == links.start[link]) * drawn
        entering += sum_by(np.append(2 * link, 2 * link + 1), np.append(at_start, drawn - at_start), len(entering))
    leaving, coming = (sum_by(outlets.node, np.maximum(way * outflow, 0.0) * ~lateral, count) for way in (1, -1))
    leaving[ways.stores] += moment.spill
    return entering, sum_by(link, drawn, len(links)), (leaving, coming + moment.conditions.inflow)


def _with_outflow(volume: Floats, outflow: Floats, along: Floats) -> tuple[Floats, Floats, Floats]:
    """Of the water in each pipe: the size of what reaches its outlet, what is left of that, and the share that the
    rest loses.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        rate = np.where(along > 0, along / volume, 0.0)
        travel = np.where(along > 0, np.log1p(along / outflow) / rate, volume / outflow)  # in steps
        growth = np.where(along > 0, np.expm1(np.minimum(rate, 300.0)) / rate, 1.0)
    return np.minimum(outflow * growth, volume), outflow * np.fmin(travel, 1.0), -np.expm1(-rate)
