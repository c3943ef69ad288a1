"""The volumes of water that move in one water quality step, while the flows are steady.

Water mixes at *places*. They are the nodes, followed by an inlet for each reservoir and tank, whose own node serves
as its outlet. The two *ends* of link i are numbered 2i (its start) and 2i + 1.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csc_matrix
from scipy.sparse.linalg import splu

from ..arrays import Floats, Ints, sum_by
from ..eps.simulation import TimeStep
from ..hydraulics.outlets import Use
from ..network import Network

STILL = 1e-10  # m³/s; a smaller flow is numerical noise


class QualityGeometry:
    """The geometry that all quality steps of a network share: link volumes (m³), and the numbering of places."""

    def __init__(self, network: Network) -> None:
        self.network, nodes, links = network, network.nodes, network.links
        self.volume = np.where(links.is_pipe, np.nan_to_num(links.area * links.length), 0.0)
        self.sources = np.flatnonzero(~nodes.is_junction)
        self.count = len(nodes) + len(self.sources)
        self.inlet = np.arange(len(nodes))
        self.inlet[self.sources] = np.arange(len(nodes), self.count)
        self.tanks = np.flatnonzero(nodes.is_finite)
        self.node_at = np.column_stack([links.start, links.end]).ravel()  # the node at each link end


class StepVolumes:
    """The volumes (m³) that enter and leave each link and node in one quality step of `span` seconds.

    Outflow along a pipe shrinks all of its segments at the same rate, so the water slows as it travels.

    Attributes
    ----------
    entering
        By link end: the flow (m³/s) into the link.
    exits, taken, exit_place, arriving
        For each link end that water leaves by: the end, the volume to take from its segments, the place that receives
        the water, and the fraction that gets there without being drawn off on the way.
    entries
        Groups of link ends that water enters by, each with the volumes and the nodes that they come from.
    shrinking
        By link: the fraction of every segment that is drawn off along it. None if no pipe has such outflow.
    supply, given, consumed
        By node: the volume that comes from outside the network, all that leaves the node, and the part of that which
        leaves the network.
    mixed, total
        By place: the volume that arrives, and the same plus a tiny amount so that it is never zero.
    """

    def __init__(self, ways: QualityGeometry, time_step: TimeStep, span: float) -> None:
        assert time_step.solution is not None  # nosec B101 # for mypy
        self.ways, self.span, self.flow, count = ways, span, time_step.solution.flow, len(ways.inlet)
        entering, along, at_nodes = _split_flows(ways, time_step)
        self.entering = entering
        link = np.flatnonzero(np.maximum(entering[::2], entering[1::2]) > STILL)
        inlet = 2 * link + (entering[2 * link + 1] > entering[2 * link])
        inflow, other = entering[inlet] * span, entering[inlet ^ 1] * span
        outflow, second, volume = np.maximum(-other, 0.0), np.maximum(other, 0.0), ways.volume[link]

        # Of the water that was in the pipe at the start of the step, `old` is the volume that leaves by its outlet, and
        # `taken` is the volume that this water had before any was drawn off along the pipe.
        taken = old = np.minimum(outflow, volume)
        filled, self.shrinking = taken, None
        if along.any():
            taken, old, share = _apply_even_outflow(volume, outflow, along[link] * span)
            filled, self.shrinking = taken + (volume - taken) * share, sum_by(link, share, len(along))
        leaves, both, through = taken > 0, second > 0, outflow - old
        tail, head = ways.node_at[inlet], ways.inlet[ways.node_at[inlet ^ 1]]
        self.exits, self.taken, self.exit_place = inlet[leaves] ^ 1, taken[leaves], head[leaves]
        self.arriving = old[leaves] / self.taken
        first, rest = filled * (inflow / (inflow + second)), filled * (second / (inflow + second))
        sides = (inlet[first > 0], first[first > 0]), (inlet[both] ^ 1, rest[both])
        self.entries = [(ends, size, ways.node_at[ends]) for ends, size in sides if len(ends)]

        # By node: the volume sent into links, the volume lost to demands and spills, and the supply from outside.
        sent = sum_by(tail, inflow, count) + sum_by(ways.node_at[inlet ^ 1], second, count)
        drawn, self.supply = (each * span for each in at_nodes)
        self.given = sent + drawn
        kept = sum((sum_by(node, size, count) for _, size, node in self.entries), sum_by(tail, through, count))
        self.consumed = self.given - kept  # drawn at the node, or along its pipes within the same step
        self.mixed = sum_by(head, outflow, ways.count) + sum_by(ways.inlet, self.supply, ways.count)  # by place
        self.total = self.mixed + STILL * span
        self._order_mixing(tail[through > 0], head[through > 0], through[through > 0], time_step.solution.head)

    def _order_mixing(self, tail: Ints, head: Ints, through: Floats, height: Floats) -> None:
        """Factor the mixing equations of the places that are joined by links which water crosses within one step.

        Ordered by falling head, those places give a system that is triangular, or nearly so.
        """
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
        """Return the value at each place, including the water that crosses whole links within the step.

        `own` is the contribution of all the other water at each place.
        """
        value = own.copy()
        if len(self._joined):
            value[self._joined] = self._factors.solve(own[self._joined])
        return value

    def effects(self, places: Ints) -> Floats:
        """Return a column for each of `places`, with the change at every place when 1 is added at that one."""
        units = np.zeros((self.ways.count, len(places)))
        units[places, np.arange(len(places))] = 1.0
        return self.passed_on(units)


def _split_flows(ways: QualityGeometry, time_step: TimeStep) -> tuple[Floats, Floats, tuple[Floats, Floats]]:
    """Return the flows (m³/s) into each link end, out along each link, and (out of, into) the network at each node."""
    assert time_step.solution is not None  # nosec B101 # for mypy
    network, outlets, outflow = ways.network, time_step.solution.outlets, time_step.solution.outflow
    links, count = network.links, len(ways.inlet)
    entering, lateral = (
        np.column_stack([time_step.solution.flow, -time_step.solution.flow]).ravel(),
        outlets.use == Use.PIPE,
    )
    lateral[lateral] = (outflow[lateral] > 0) & (ways.volume[outlets.owner[lateral]] > 0)
    lateral &= network.options.outflow == "pipeline"
    link, node, drawn = outlets.owner[lateral], outlets.node[lateral], outflow[lateral]
    if len(link):
        at_start = np.where(links.start[link] == links.end[link], 0.5, node == links.start[link]) * drawn
        entering += sum_by(np.append(2 * link, 2 * link + 1), np.append(at_start, drawn - at_start), len(entering))
    leaving, coming = (sum_by(outlets.node, np.maximum(way * outflow, 0.0) * ~lateral, count) for way in (1, -1))
    leaving[ways.tanks] += time_step.spill
    return entering, sum_by(link, drawn, len(links)), (leaving, coming + time_step.conditions.inflow)


def _apply_even_outflow(volume: Floats, outflow: Floats, along: Floats) -> tuple[Floats, Floats, Floats]:
    """Work out one step for pipes that lose the volume `along` evenly over their length.

    Three arrays are returned: the starting volume of the pipe's water that reaches the outlet, the volume of that water
    which is left on arrival, and the fraction that the rest of the pipe's water loses.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        rate = np.where(along > 0, along / volume, 0.0)
        travel = np.where(along > 0, np.log1p(along / outflow) / rate, volume / outflow)  # in steps
        growth = np.where(along > 0, np.expm1(np.minimum(rate, 300.0)) / rate, 1.0)
    return np.minimum(outflow * growth, volume), outflow * np.fmin(travel, 1.0), -np.expm1(-rate)
