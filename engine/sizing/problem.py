"""What a design may choose from, what it must hold, and how well one does."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Floats, Ints
from ..hydraulics.conditions import Conditions
from ..hydraulics.headloss import POWERS, Law, pipe_law
from ..hydraulics.outlets import Use
from ..hydraulics.solution import Solution
from ..hydraulics.steady import Solver
from ..network import Network

ROUNDING = 1e-6  # m; so that a valve set to exactly the required pressure holds it
DRY = -1000.0  # m; the margin of a place that has lost its water
SPEED_WEIGHT = 10.0  # m; twice the allowed velocity counts as this much pressure lacking


@dataclass(frozen=True, eq=False)
class Sizes:
    """A row for each pipe, from narrow and cheap to wide and dear. A row with fewer sizes repeats its last."""

    diameter: Floats
    cost: Floats

    @cached_property
    def top(self) -> Ints:
        return np.argmax(self.diameter, axis=1)

    def diameter_of(self, size: Ints) -> Floats:
        return self.diameter[np.arange(len(size)), size]

    def cost_of(self, size: Ints) -> float:
        return float(self.cost[np.arange(len(size)), size].sum())

    def at_least(self, diameter: Floats) -> Ints:
        return np.minimum((self.diameter < diameter[:, None] * (1 - 1e-6)).sum(axis=1), self.top)

    def nearest(self, diameter: Floats) -> Ints:
        return np.argmin(np.abs(self.diameter - diameter[:, None]), axis=1)

    def shares(self, diameter: Floats, power: float) -> Floats:
        """The shares of its length in the two nearest sizes that give each pipe the resistance of `diameter`."""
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
    """A state that the design must hold: the intact network, or a break."""

    conditions: Conditions
    need: Floats  # by place: the least head, or -inf


@dataclass(frozen=True, eq=False)
class SizingProblem:
    network: Network
    pipe: Ints  # by link: the pipe to size that it is a piece of, or -1
    sizes: Sizes
    node: Ints  # by place
    cases: tuple[Case, ...]  # the first is the intact network
    fastest: Floats  # by pipe: the velocity allowed in the intact network, or inf
    feedback: Feedback

    @property
    def count(self) -> int:
        return len(self.fastest)

    @property
    def power(self) -> float:
        """Of the diameter, that the loss falls with."""
        return POWERS[self.network.options.headloss][1]

    @cached_property
    def pieces(self) -> Ints:
        return np.flatnonzero(self.pipe >= 0)

    @cached_property
    def limited(self) -> Ints:
        """The pipes whose velocity is."""
        return np.flatnonzero(np.isfinite(self.fastest))

    @cached_property
    def law_by_size(self) -> Law:
        """Of each piece in each of its sizes, a piece after another."""
        diameter = self.sizes.diameter[self.pipe[self.pieces]]
        links = self.network.links.take(np.repeat(self.pieces, diameter.shape[1]))
        return pipe_law(replace(links, diameter=diameter.ravel()), self.network.options)

    def built(self, diameter: Floats) -> Network:
        links = self.network.links
        return replace(self.network, links=replace(links, diameter=np.append(diameter, 0)[self.pipe] + self._others))

    @cached_property
    def _others(self) -> Floats:
        return np.where(self.pipe < 0, self.network.links.diameter, 0.0)

    def solved(self, diameter: Floats, near: DesignCheck | None = None) -> DesignCheck:
        network = self.built(diameter)
        solver, solutions = Solver(network, self.feedback.quiet(), reducing=False), []
        for number, case in enumerate(self.cases):
            solutions.append(solver.solve_conditions(case.conditions, near.solutions[number] if near else None))
        return DesignCheck(self, diameter, network, solutions)

    def tried(self, diameter: Floats, near: DesignCheck | None = None) -> DesignCheck | None:
        """None for a design whose hydraulics have no solution."""
        with suppress(ConvergenceError):
            return self.solved(diameter, near)
        return None


@dataclass(frozen=True, eq=False)
class DesignCheck:
    """A design, solved in every case."""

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
        """By case and place."""
        return np.array([solution.head[self.problem.node] for solution in self.solutions])

    @cached_property
    def margin(self) -> Floats:
        """By case and place: the head to spare."""
        need = np.array([case.need for case in self.problem.cases])
        return np.where(np.isfinite(need), np.nan_to_num(self.heads - need, nan=DRY), np.inf)

    @cached_property
    def busiest(self) -> tuple[Ints, Floats]:
        """By pipe: the piece with the largest flow in the intact network, and that flow."""
        intact, pieces = self.solutions[0], self.problem.pieces
        flow = (np.abs(intact.flow) + intact.drawn(Use.PIPE, len(intact.flow)) / 2)[pieces]
        pipe = self.problem.pipe[pieces]
        order = np.lexsort((-flow, pipe))
        first = order[np.searchsorted(pipe[order], np.arange(self.problem.count))]
        return pieces[first], flow[first]

    @property
    def velocity(self) -> Floats:
        return self.busiest[1] / (np.pi / 4 * self.diameter**2)

    @cached_property
    def speed_margin(self) -> Floats:
        """By pipe whose velocity is limited."""
        limited = self.problem.limited
        return SPEED_WEIGHT * (1 - (self.velocity / self.problem.fastest)[limited]) if len(limited) else np.empty(0)

    @cached_property
    def short(self) -> float:
        """All that is lacking, in m. A design holds if this is 0."""
        return float(lack(self.margin).sum() + lack(self.speed_margin).sum())

    def is_better_than(self, other: DesignCheck) -> bool:
        return (self.short, self.cost) < (other.short, other.cost)


def lack(margin: Floats) -> Floats:
    return np.maximum(-ROUNDING - margin, 0.0)
