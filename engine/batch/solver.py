"""Closures of a network, each by the quickest way that is sure."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Bools, Floats, Ints, mask_of, sum_by
from ..hydraulics.outlets import Use
from ..hydraulics.solution import Solution
from ..hydraulics.steady import Solver
from ..network import Network
from .closures import Closures, Outcomes
from .screen import Screen

TOLERANCE = 5e-5  # of the total demand
NEARLY_SHORT = 2.0  # m
LARGEST_DENSE = 300  # unknowns; with more pressure valves than that allows, a batch gains nothing
FEW = 2  # closures that are not worth a screen of their own


class ClosureSolver:
    """Four ways, in turn: together, with only what is nearly short following the pressure; the same more closely;
    together, with all following it; and one at a time. `limit` is the head under which to list each node, and
    `watched` are the sources whose outflow is wanted.
    """

    def __init__(self, network: Network, intact: Solution, limit: Floats, feedback: Feedback, watched: Ints) -> None:
        self.network, self._feedback, self._watched = network, feedback, watched
        self._plain = Solver(network, feedback.quiet(), reducing=False)
        self.intact = intact
        self._limit, self._start = limit, self._plain.schedule.at_start()
        links, conditions = network.links, intact.conditions
        # A batch does not follow what the solution itself switches, such as pressure controls.
        switched = self._start.differing(conditions).any() or conditions.passing_on.any()
        self._fast = not (switched or conditions.inflow[conditions.empty].any())
        self._leaking = (links.leak_area != 0) | (links.leak_expansion != 0)
        self.counts = [0, 0, 0, 0]  # of the closures that each way has solved

    @cached_property
    def _lumped(self) -> tuple[Network, Solution]:
        """A batch has the demand along a pipe at its ends. The little that this moves the heads is taken out again."""
        if not self.network.links.demand.any():
            return self.network, self.intact
        network = replace(self.network, options=replace(self.network.options, outflow="node"))
        return network, Solver(network, self._feedback.quiet()).solve()

    def _screen(self, margin: float) -> Screen | None:
        network, intact = self._lumped
        outlets, offset = intact.outlets, np.nan_to_num(intact.head - self.intact.head)
        low = (intact.head[outlets.node] < outlets.floor + outlets.span + margin) & (outlets.least < outlets.most)
        tolerance = TOLERANCE * max(float(outlets.scale[outlets.use < Use.LOSS].clip(0).sum()), 1e-4)
        kept = mask_of(outlets.node[low], len(network.nodes))
        screen = Screen(network, intact, kept, self._limit + offset, tolerance, self._watched)
        return screen if screen.batch.matrix.size <= LARGEST_DENSE else None

    @cached_property
    def _lean(self) -> Screen | None:
        return self._screen(NEARLY_SHORT)

    @cached_property
    def _thorough(self) -> Screen | None:
        return self._screen(np.inf)

    def solve(self, closures: Closures) -> Outcomes:
        found, shut = Outcomes.unsolved(len(closures), len(self._watched)), closures.links
        fit = self._fast & (sum_by(shut.owner, self._leaking[shut.items], len(closures)) == 0)
        for way, name in enumerate(("_lean", "_lean", "_thorough")):
            self._feedback.check_cancelled()
            if len(rows := np.flatnonzero(fit & ~found.solved)) > (way == 2) * FEW and (screen := getattr(self, name)):
                part = screen.solve(closures.take(rows), strict=way > 0)
                offset = (self._lumped[1].head - self.intact.head)[part.node]
                found = found.with_those_of([(rows, replace(part, head=part.head - offset))])
                self.counts[way] += int(part.solved.sum())
        rest = np.flatnonzero(~found.solved)
        self.counts[3] += len(rest)
        return found.with_those_of([(np.array([row]), self.alone(shut[row])) for row in rest.tolist()])

    def alone(self, links: Ints) -> Outcomes:
        shut: Bools = mask_of(links, len(self.network.links))
        try:
            solution = self._plain.solve_conditions(replace(self._start, shut=shut), self.intact)
        except ConvergenceError:
            return Outcomes.unsolved(1, len(self._watched))
        node = np.flatnonzero(~(solution.head >= self._limit) & ~np.isnan(self.intact.head))
        shortfall = np.array([self.intact.supplied - solution.supplied])
        given = solution.given(self.network.links)[None, self._watched]
        return Outcomes(np.ones(1, bool), shortfall, 0 * node, node, solution.head[node], given)
