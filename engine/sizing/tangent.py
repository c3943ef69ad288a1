"""The equations of one solved case, linearised in the changes of its flows and heads."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy.sparse import coo_matrix, csc_matrix
from scipy.sparse.linalg import SuperLU, splu

from ..arrays import Floats, Ints, sum_by
from ..hydraulics.headloss import MIN_SLOPE, average_over_even_outflow
from ..hydraulics.laws import Hardware, LinkLaws
from ..hydraulics.link_statuses import find_held_nodes
from ..hydraulics.outlets import Use, build_curve_book
from ..network import LinkKind
from .problem import DesignCheck

TETHER = 1e-12  # m³/s per m; a weak shunt that fixes the heads between valves which only control flow
STIFF = 1e9  # m of head loss for each m³/s by which a flow departs from the one that is wanted
MAX_STEPS, SETTLED = 50, 1e-10  # the limit on Newton steps, and the step (m³/s) at which they end

Entries = tuple[Ints, Ints, Floats]  # rows, columns and values


def assemble_matrix(shape: tuple[int, int], *parts: Entries) -> csc_matrix:
    """Assemble a sparse matrix from groups of entries. Entries in the same cell add up."""
    rows, columns, values = map(np.concatenate, zip(*parts))
    return coo_matrix((values, (rows, columns)), shape).tocsc()


class Tangent:
    """One case of a design, linearised.

    Unknowns and equations are numbered alike: first the links (flow and energy), and then the nodes (head and mass).
    """

    def __init__(self, trial: DesignCheck, case: int, flow: Floats | None = None) -> None:
        """Linearise at the solution's own flows, or at `flow` (m³/s) if that is given."""
        network, solution = trial.network, trial.solutions[case]
        self.trial, self.case, self.solution, self.links = trial, case, solution, network.links
        self.flow = solution.flow if flow is None else flow
        self.outflow = solution.drawn(Use.PIPE, len(self.links))
        laws = LinkLaws(Hardware(network), solution.conditions)
        self.loss, self.slope = laws(self.flow, self.outflow[laws.spread])
        self.unknown = network.nodes.is_junction & ~np.isnan(solution.head)
        self.head = np.nan_to_num(solution.head)
        self.size = len(self.links) + len(self.head)
        self.shunt: Floats = np.zeros(len(self.head))
        if ((outlets := solution.outlets).least != outlets.most).any():
            slope = outlets.linearised(self.head[outlets.node], solution.outflow, build_curve_book(network))[1]
            self.shunt = sum_by(outlets.node, slope, len(self.head))

    @cached_property
    def loss_by_size(self) -> Floats:
        """The head loss (m) at the present flow, by sub-pipe and size."""
        problem = self.trial.problem
        flow, outflow = (
            np.repeat(each[problem.sub_pipes], problem.sizes.cost.shape[1]) for each in (self.flow, self.outflow)
        )
        law = problem.law_by_size
        loss = average_over_even_outflow(law, flow, outflow)[0] if outflow.any() else law(flow)[0]
        return loss.reshape(len(problem.sub_pipes), -1)

    def energy(self, rows: Ints, slope: Floats) -> list[Entries]:
        """Return the energy equations of the links in `rows`: the change of head drop, less slope times flow change."""
        ones, first = np.ones(len(rows)), len(self.links)
        return [
            (rows, first + self.links.start[rows], ones),
            (rows, first + self.links.end[rows], -ones),
            (rows, rows, -slope[rows]),
        ]

    def mass(self, shunt: Floats) -> list[Entries]:
        """Return the mass equations of the wet junctions: the change of inflow, less the change of outflow."""
        first, nodes = len(self.links), np.flatnonzero(self.unknown)
        into, out_of = np.flatnonzero(self.unknown[self.links.end]), np.flatnonzero(self.unknown[self.links.start])
        return [
            (first + self.links.end[into], into, np.ones(len(into))),
            (first + self.links.start[out_of], out_of, -np.ones(len(out_of))),
            (first + nodes, first + nodes, -shunt[nodes]),
        ]

    def _factored(self, slope: Floats, shunt: Floats) -> SuperLU:
        """Factor the linearised equations, with every valve and pump keeping its present state."""
        active, first = self.solution.active, len(self.links)
        conducting, holds = self.solution.passing & ~active, active & (self.links.kind != LinkKind.FCV)
        holding, still = np.flatnonzero(holds), np.flatnonzero(np.append(~(conducting | holds), ~self.unknown))
        return splu(
            assemble_matrix(
                (self.size, self.size),
                *self.energy(np.flatnonzero(conducting), slope),
                *self.mass(shunt + TETHER),
                (holding, first + find_held_nodes(self.trial.network)[holding], np.ones(len(holding))),
                (holding, holding, np.full(len(holding), MIN_SLOPE)),
                (still, still, np.ones(len(still))),
            )
        )

    @cached_property
    def factors(self) -> SuperLU:
        """The factors that turn an added head loss along each link into the change of every flow and head."""
        return self._factored(self.slope, self.shunt)

    def step_towards(self, wanted: Floats) -> Floats:
        """Return a Newton step in the flows, in which links with a `wanted` flow take whatever loss passes it."""
        given, solution = ~np.isnan(wanted), self.solution
        excess = self.loss - (self.head[self.links.start] - self.head[self.links.end])
        right = np.where(given, STIFF * (self.flow - wanted), excess) * (solution.passing & ~solution.active)
        factors = self._factored(np.where(given, STIFF, self.slope), 0 * self.shunt)
        return factors.solve(np.append(right, 0 * self.head))[: len(given)]


def linearise_at_flows(trial: DesignCheck, wanted: Floats) -> Tangent:
    """Linearise the intact network at the balanced flows that are nearest to those `wanted` (m³/s).

    A link whose wanted flow is NaN follows its own head-loss law.
    """
    tangent = Tangent(trial, 0)
    for _ in range(MAX_STEPS):
        step = tangent.step_towards(wanted)
        tangent = Tangent(trial, 0, tangent.flow + step)
        if np.abs(step).max() < SETTLED:
            break
    return tangent
