"""Solving each closure by the quickest method that gives a reliable answer."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Bools, Floats, Ints, make_mask, sum_by
from ..hydraulics.outlets import Use
from ..hydraulics.solution import Solution
from ..hydraulics.steady import Solver
from ..network import Network
from .closures import Closures, Outcomes
from .screen import Screen

TOLERANCE = 5e-5  # the accuracy of the supply, as a fraction of the total demand
NEARLY_SHORT = 2.0  # m; a node with less pressure than this to spare is pressure-dependent from the first method on
LARGEST_DENSE = 300  # unknowns in the dense system; with so many pressure valves, a batch gains nothing
FEW = 2  # so few closures are not worth building the full core for


class ClosureSolver:
    """Solves closures by four methods in turn, each taking the closures that the earlier ones left unsolved.

    1. In batches, with only the demands that are nearly short depending on the pressure.
    2. The same, with every head refined fully.
    3. In batches, with every demand depending on the pressure.
    4. One at a time, with the ordinary `Solver`.

    `limit` is the head (m) below which each node is listed in the outcomes. `watched` holds the rows of the sources
    whose outflow is wanted.
    """

    def __init__(self, network: Network, intact: Solution, limit: Floats, feedback: Feedback, watched: Ints) -> None:
        self.network, self._feedback, self._watched = network, feedback, watched
        self._plain = Solver(network, feedback.quiet(), reducing=False)
        self.intact = intact
        self._limit, self._start = limit, self._plain.schedule.at_start()
        links, conditions = network.links, intact.conditions
        # A batch cannot follow changes that the solution itself causes, such as those of pressure controls.
        switched = self._start.differing(conditions).any() or conditions.passing_on.any()
        self._fast = not (switched or conditions.inflow[conditions.empty].any())
        self._leaking = (links.leak_area != 0) | (links.leak_expansion != 0)
        # The number of closures that each method has solved; the last counts all that it was given.
        self.counts = [0, 0, 0, 0]

    @cached_property
    def _lumped(self) -> tuple[Network, Solution]:
        """The network and its intact solution, with the demand along each pipe moved to the pipe's ends.

        A batch needs that form. The small shift that it causes in the intact heads is subtracted from the results.
        """
        if not self.network.links.demand.any():
            return self.network, self.intact
        network = replace(self.network, options=replace(self.network.options, outflow="node"))
        return network, Solver(network, self._feedback.quiet()).solve()

    def _screen(self, margin: float) -> Screen | None:
        """Build a screen whose pressure-dependent nodes have under `margin` (m) to spare. None if it is too large."""
        network, intact = self._lumped
        outlets, offset = intact.outlets, np.nan_to_num(intact.head - self.intact.head)
        low = (intact.head[outlets.node] < outlets.floor + outlets.span + margin) & (outlets.least < outlets.most)
        tolerance = TOLERANCE * max(float(outlets.scale[outlets.use < Use.LOSS].clip(0).sum()), 1e-4)
        kept = make_mask(outlets.node[low], len(network.nodes))
        screen = Screen(network, intact, kept, self._limit + offset, tolerance, self._watched)
        return screen if screen.batch.matrix.size <= LARGEST_DENSE else None

    @cached_property
    def _lean(self) -> Screen | None:
        return self._screen(NEARLY_SHORT)

    @cached_property
    def _thorough(self) -> Screen | None:
        return self._screen(np.inf)

    def solve(self, closures: Closures) -> Outcomes:
        """Return the outcome of every closure. One that no method can solve is marked as unsolved."""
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
        """Solve one closure with the ordinary solver."""
        shut: Bools = make_mask(links, len(self.network.links))
        try:
            solution = self._plain.solve_conditions(replace(self._start, shut=shut), self.intact)
        except ConvergenceError:
            return Outcomes.unsolved(1, len(self._watched))
        node = np.flatnonzero(~(solution.head >= self._limit) & ~np.isnan(self.intact.head))
        shortfall = np.array([self.intact.supplied - solution.supplied])
        given = solution.given(self.network.links)[None, self._watched]
        return Outcomes(np.ones(1, bool), shortfall, 0 * node, node, solution.head[node], given)
