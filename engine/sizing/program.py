"""The split-pipe linear program, which chooses the fraction of each pipe's length to lay in each size.

With the flows fixed, it is the program of Alperovits and Shamir. Where the flows may move, the head losses follow their
tangents.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import hstack

from ..arrays import Bools, Floats, Ints
from ..hydraulics.link_statuses import find_held_nodes
from ..network import LinkKind
from .problem import VELOCITY_WEIGHT
from .tangent import Entries, Tangent, assemble_matrix

MAX_LOSS = 2000.0  # m; a size that would lose more head is not offered
MAX_FOR_SIMPLEX = 4000  # equations; the interior-point method is quicker for more
PENALTY = 100.0  # the price of 1 m of deficit, as a multiple of the cost of going from all smallest to all largest


@dataclass(frozen=True, eq=False)
class Split:
    """The solution of a split-pipe program."""

    diameter: Floats  # by pipe: the single diameter (m) with the same resistance as its mix of sizes
    cost: float
    short: float  # the sum of the deficits (m)
    merit: float  # the cost plus the penalty for the deficits


class Program:
    """One split-pipe program, to be solved once.

    Any requirement may be missed at a steep price, so the program has an answer even if no design holds.
    """

    def __init__(self, tangents: list[Tangent], offered: Bools | bool = True) -> None:
        """`tangents` has one entry for each case, the intact one first. `offered` is a mask by pipe and size."""
        self._tangents, self._trial = tangents, tangents[0].trial
        self.problem = problem = self._trial.problem
        self._now = problem.sizes.shares(self._trial.diameter, problem.power)
        offered = offered & (np.arange(self._now.shape[1]) <= problem.sizes.top[:, None])
        for tangent in tangents:
            sub_pipe, size = np.nonzero(np.abs(tangent.loss_by_size) > MAX_LOSS)
            offered[problem.pipe[problem.sub_pipes[sub_pipe]], size] = False
        self._offered = offered | (self._now > 0)
        self._pipe, self._size = np.nonzero(self._offered)
        self._column = np.cumsum(self._offered).reshape(offered.shape) - 1
        self._unit = max(float(np.abs(tangents[0].flow).mean()), 1e-6)  # flows are scaled by this

        self._entries: list[Entries] = [(self._pipe, np.arange(len(self._pipe)), np.ones(len(self._pipe)))]
        self._right: list[Floats] = [np.ones(problem.count)]
        self._low: list[Floats] = [np.zeros(len(self._pipe))]
        self._high: list[Floats] = [np.full(len(self._pipe), np.inf)]

    def solve(self, reach: float) -> Split | None:
        """Solve the program. Return None if no mix of sizes closes the loops.

        Each flow may move by `reach` times the sum of its own size and the mean flow.
        """
        problem = self.problem
        lacking = [self._add_case(tangent, reach) for tangent in self._tangents]
        if len(problem.limited):
            lacking.append(self._add_velocities())
        right, low, high = (np.concatenate(parts) for parts in (self._right, self._low, self._high))
        soft = np.concatenate(lacking)
        matrix = assemble_matrix((len(right), len(low)), *self._entries)
        cost = problem.sizes.cost[self._offered]
        unit = max(float(np.ptp(problem.sizes.cost, axis=1).mean()), 1e-300)
        prices = np.concatenate(
            [cost / unit, np.zeros(len(low) - len(cost)), np.full(len(soft), PENALTY * problem.count)]
        )
        bounds = np.column_stack([np.append(low, 0 * soft), np.append(high, np.full(len(soft), np.inf))])
        method = "highs-ds" if len(right) < MAX_FOR_SIMPLEX else "highs-ipm"
        problem.feedback.check_cancelled()
        found = linprog(prices, A_eq=hstack([matrix, -matrix[:, soft]]), b_eq=right, bounds=bounds, method=method)
        if not found.success:
            return None
        share, diameter = found.x[: len(cost)].clip(0), problem.sizes.diameter
        resistance = np.bincount(self._pipe, share * diameter[self._offered] ** -problem.power)
        equivalent = (resistance ** (-1 / problem.power)).clip(diameter[:, 0], diameter[:, -1])
        return Split(equivalent, float(share @ cost), float(found.x[len(low) :].sum()), found.fun * unit)

    def _next(self) -> tuple[int, int]:
        """Return the numbers of the next row and the next column to be added."""
        return sum(map(len, self._right)), sum(map(len, self._low))

    def _add_case(self, tangent: Tangent, reach: float) -> Ints:
        """Add the equations of one case. Return the columns that may fall below their bounds, at a price."""
        problem, links, solution = self.problem, tangent.links, tangent.solution
        (row, column), passing, count = self._next(), solution.passing, len(links)
        parts = tangent.energy(np.flatnonzero(passing), tangent.slope * self._unit)
        parts += tangent.mass(tangent.shunt / self._unit if reach else 0 * tangent.shunt)

        # An active valve may lose any head beyond its open loss, but a PRV delivers no more than its setting.
        reducing = passing & (links.kind == LinkKind.PRV) & solution.conditions.regulating
        valves = np.flatnonzero(solution.active | reducing)
        parts.append((valves, tangent.size + np.arange(len(valves)), -np.ones(len(valves))))
        self._entries += [(row + rows, column + columns, values) for rows, columns, values in parts]

        sub_pipes, pipe = problem.sub_pipes, problem.pipe[problem.sub_pipes]
        loss = tangent.loss_by_size * passing[sub_pipes, None]
        sub_pipe, size = np.nonzero(self._offered[pipe] & (loss != 0))
        self._entries.append((row + sub_pipes[sub_pipe], self._column[pipe[sub_pipe], size], -loss[sub_pipe, size]))
        excess = tangent.loss - (tangent.head[links.start] - tangent.head[links.end])
        if tangent.flow is solution.flow:
            excess *= solution.active  # in other links the excess is only numerical noise
        excess[sub_pipes] -= (loss * self._now[pipe]).sum(axis=1)
        self._right += [excess * passing, 0 * tangent.head]

        move = reach * (np.abs(tangent.flow) / self._unit + 1) * passing
        need, most = np.full(len(tangent.head), -np.inf), np.full(len(tangent.head), np.inf)
        np.maximum.at(need, problem.node, problem.cases[tangent.case].need)
        held = find_held_nodes(problem.network)
        setting = problem.network.nodes.elevation[held] + solution.conditions.setting
        np.minimum.at(most, held[reducing], setting[reducing])
        sustaining = solution.active & (links.kind == LinkKind.PSV)
        np.maximum.at(need, held[sustaining], setting[sustaining])
        rise = np.where(tangent.unknown, (most - tangent.head).clip(0), 0.0)
        fall = np.where(tangent.unknown, np.minimum(need - tangent.head, rise), 0.0)
        self._low += [-move, fall, np.zeros(len(valves))]
        self._high += [move * ~(solution.active & (links.kind == LinkKind.FCV)), rise, np.full(len(valves), np.inf)]
        return column + count + np.flatnonzero(tangent.unknown & np.isfinite(need))

    def _add_velocities(self) -> Ints:
        """Add the velocity limits, and return their slack columns.

        A pipe's resistance may be at most that of the diameter which carries its flow at the allowed velocity.
        """
        problem, tangent, (row, column) = self.problem, self._tangents[0], self._next()
        sub_pipe, power = self._trial.busiest[0], problem.power
        flow = np.abs(tangent.flow[sub_pipe]) + tangent.outflow[sub_pipe] / 2
        needed = np.sqrt(flow / problem.fastest / (np.pi / 4))
        pipes = np.flatnonzero(needed > 0.7 * problem.sizes.diameter[:, 0])
        place, size = np.nonzero(self._offered[pipes])
        ratio = (needed[pipes[place]] / problem.sizes.diameter[pipes[place], size]) ** power
        each, sub_pipe = np.arange(len(pipes)), sub_pipe[pipes]
        self._entries += [
            (row + place, self._column[pipes[place], size], ratio),
            (
                row + each,
                len(self._pipe) + sub_pipe,
                power / 2 * self._unit * np.sign(tangent.flow[sub_pipe]) / flow[pipes],
            ),
            (row + each, column + each, np.full(len(pipes), power / 2 / VELOCITY_WEIGHT)),
        ]
        self._right.append(np.ones(len(pipes)))
        self._low.append(np.zeros(len(pipes)))
        self._high.append(np.full(len(pipes), np.inf))
        return column + each
