"""The sizing problem: the sizes on offer, the requirements, and the check of a design against them.

A *place* is a node or customer with a required head. A *margin* is the head (m) that a place has to spare, and a
*deficit* is a negative margin. A design *holds* if it has no deficit in any case.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Floats, Ints
from ..hydraulics.conditions import Conditions
from ..hydraulics.headloss import EXPONENTS, Law, pipe_law
from ..hydraulics.outlets import Use
from ..hydraulics.solution import Solution
from ..hydraulics.steady import Solver
from ..network import Network

ROUNDING = 1e-6  # m; lets a valve that is set to exactly the required pressure meet the requirement
DRY = -1000.0  # m; the margin of a place that has no water
VELOCITY_WEIGHT = 10.0  # m; twice the allowed velocity counts as a deficit of this much head


@dataclass(frozen=True, eq=False)
class Sizes:
    """The diameters (m) that each pipe may have, and the whole pipe's cost in each.

    Each pipe has a row, from narrow and cheap to wide and expensive. A pipe with fewer sizes repeats its last. A *size*
    is a column number.
    """

    diameter: Floats
    cost: Floats

    @cached_property
    def top(self) -> Ints:
        """The largest size of each pipe."""
        return np.argmax(self.diameter, axis=1)

    def diameter_of(self, size: Ints) -> Floats:
        """Return each pipe's diameter (m) in the given size."""
        return self.diameter[np.arange(len(size)), size]

    def cost_of(self, size: Ints) -> float:
        """Return the total cost of the pipes in the given sizes."""
        return float(self.cost[np.arange(len(size)), size].sum())

    def at_least(self, diameter: Floats) -> Ints:
        """Return each pipe's smallest size that is at least `diameter`, or its largest if none is."""
        return np.minimum((self.diameter < diameter[:, None] * (1 - 1e-6)).sum(axis=1), self.top)

    def nearest(self, diameter: Floats) -> Ints:
        """Return each pipe's size that is nearest to `diameter`."""
        return np.argmin(np.abs(self.diameter - diameter[:, None]), axis=1)

    def shares(self, diameter: Floats, power: float) -> Floats:
        """Return the length fractions, in each pipe's two nearest sizes, that give the resistance of `diameter`."""
        upper, rows = self.at_least(diameter), np.arange(len(diameter))
        lower = np.maximum(upper - 1, 0)
        least, most = self.diameter_of(upper) ** -power, self.diameter_of(lower) ** -power
        narrow = np.divide(diameter**-power - least, most - least, out=np.zeros(len(rows)), where=most > least)
        shares = np.zeros_like(self.diameter)
        shares[rows, lower] = narrow.clip(0, 1)
        shares[rows, upper] += 1 - narrow.clip(0, 1)
        return shares


@dataclass(frozen=True, eq=False)
class Case:
    """A state in which the design must hold: the intact network, or a break."""

    conditions: Conditions
    need: Floats  # by place: the required head (m), or -inf for none


@dataclass(frozen=True, eq=False)
class SizingProblem:
    """A network, the pipes in it that are to be sized, and the cases in which the design must hold."""

    network: Network
    pipe: Ints  # by link: the pipe to size of which it is a sub-pipe, or -1
    sizes: Sizes
    node: Ints  # by place: its node
    cases: tuple[Case, ...]  # the first is the intact network
    fastest: Floats  # by pipe: the velocity (m/s) allowed in the intact network, or inf
    feedback: Feedback

    @property
    def count(self) -> int:
        """The number of pipes to size."""
        return len(self.fastest)

    @property
    def power(self) -> float:
        """The exponent n in head loss ∝ 1 / diameter^n."""
        return EXPONENTS[self.network.options.headloss][1]

    @cached_property
    def sub_pipes(self) -> Ints:
        """The rows of the links that are sub-pipes of the pipes to size."""
        return np.flatnonzero(self.pipe >= 0)

    @cached_property
    def limited(self) -> Ints:
        """The pipes that have a velocity limit."""
        return np.flatnonzero(np.isfinite(self.fastest))

    @cached_property
    def law_by_size(self) -> Law:
        """The head-loss law of each sub-pipe in each of its sizes, with the sizes of one sub-pipe adjacent."""
        diameter = self.sizes.diameter[self.pipe[self.sub_pipes]]
        links = self.network.links.take(np.repeat(self.sub_pipes, diameter.shape[1]))
        return pipe_law(replace(links, diameter=diameter.ravel()), self.network.options)

    def built(self, diameter: Floats) -> Network:
        """Return the network with these diameters (m) in the pipes to size."""
        links = self.network.links
        return replace(self.network, links=replace(links, diameter=np.append(diameter, 0)[self.pipe] + self._others))

    @cached_property
    def _others(self) -> Floats:
        return np.where(self.pipe < 0, self.network.links.diameter, 0.0)

    def solved(self, diameter: Floats, near: DesignCheck | None = None) -> DesignCheck:
        """Solve a design in every case, starting from the design `near`. May raise `ConvergenceError`."""
        network = self.built(diameter)
        solver, solutions = Solver(network, self.feedback.quiet(), reducing=False), []
        for number, case in enumerate(self.cases):
            solutions.append(solver.solve_conditions(case.conditions, near.solutions[number] if near else None))
        return DesignCheck(self, diameter, network, solutions)

    def tried(self, diameter: Floats, near: DesignCheck | None = None) -> DesignCheck | None:
        """Solve a design in every case, or return None if its hydraulics have no solution."""
        with suppress(ConvergenceError):
            return self.solved(diameter, near)
        return None


@dataclass(frozen=True, eq=False)
class DesignCheck:
    """A design with its hydraulic solution in every case."""

    problem: SizingProblem
    diameter: Floats  # by pipe
    network: Network
    solutions: list[Solution]

    @cached_property
    def size(self) -> Ints:
        return self.problem.sizes.nearest(self.diameter)

    @cached_property
    def cost(self) -> float:
        return self.problem.sizes.cost_of(self.size)

    @cached_property
    def heads(self) -> Floats:
        """The head (m), by case and place."""
        return np.array([solution.head[self.problem.node] for solution in self.solutions])

    @cached_property
    def margin(self) -> Floats:
        """The head to spare (m), by case and place. It is infinite where nothing is required."""
        need = np.array([case.need for case in self.problem.cases])
        return np.where(np.isfinite(need), np.nan_to_num(self.heads - need, nan=DRY), np.inf)

    @cached_property
    def busiest(self) -> tuple[Ints, Floats]:
        """For each pipe, the sub-pipe with the largest flow in the intact network, and that flow (m³/s)."""
        intact, sub_pipes = self.solutions[0], self.problem.sub_pipes
        flow = (np.abs(intact.flow) + intact.drawn(Use.PIPE, len(intact.flow)) / 2)[sub_pipes]
        pipe = self.problem.pipe[sub_pipes]
        order = np.lexsort((-flow, pipe))
        first = order[np.searchsorted(pipe[order], np.arange(self.problem.count))]
        return sub_pipes[first], flow[first]

    @property
    def velocity(self) -> Floats:
        """The highest velocity (m/s) in each pipe of the intact network."""
        return self.busiest[1] / (np.pi / 4 * self.diameter**2)

    @cached_property
    def speed_margin(self) -> Floats:
        """The velocity to spare in each pipe that has a limit, scaled to metres by `VELOCITY_WEIGHT`."""
        limited = self.problem.limited
        return VELOCITY_WEIGHT * (1 - (self.velocity / self.problem.fastest)[limited]) if len(limited) else np.empty(0)

    @cached_property
    def short(self) -> float:
        """The sum of all the deficits (m). The design holds if this is 0."""
        return float(measure_deficit(self.margin).sum() + measure_deficit(self.speed_margin).sum())

    def is_better_than(self, other: DesignCheck) -> bool:
        """Compare by total deficit, and then by cost."""
        return (self.short, self.cost) < (other.short, other.cost)


def measure_deficit(margin: Floats) -> Floats:
    """Return the deficit (m) for each margin: how far it is below zero, less a rounding allowance."""
    return np.maximum(-ROUNDING - margin, 0.0)
