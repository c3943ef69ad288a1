"""The margins of designs near a solved one, foretold without solving them."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints, sum_by
from ..hydraulics.headloss import POWERS
from .problem import DRY, SPEED_WEIGHT, DesignCheck, lack
from .tangent import Tangent

MAX_PIPES, MAX_CELLS = 600, 1e7  # of a forecast, and of its pipes times the equations of all cases
NEWTON_STEPS = 12


def most_pipes(trial: DesignCheck) -> int:
    equations = (len(trial.network.links) + len(trial.network.nodes)) * len(trial.solutions)
    return int(np.clip(MAX_CELLS / equations, 50, MAX_PIPES))


def most_helpful(trial: DesignCheck, tangents: list[Tangent]) -> Ints:
    """The pipes whose losses have most to do with what is lacking, as many as a forecast takes."""
    problem = trial.problem
    if problem.count <= most_pipes(trial):
        return np.arange(problem.count)
    gain = np.zeros(problem.count)
    gain[problem.limited[lack(trial.speed_margin) > 0]] = np.inf
    for tangent, margin in zip(tangents, trial.margin):
        weight = sum_by(len(tangent.links) + problem.node, lack(margin) > 0, tangent.size)
        harm = tangent.factors.solve(weight, "T")[: len(tangent.links)] * tangent.loss * tangent.solution.passing
        gain -= sum_by(problem.pipe[problem.pieces], harm[problem.pieces], problem.count)
    gain = np.where((gain > 0) & (trial.size == problem.sizes.top), 0.0, np.abs(gain))
    return np.sort(np.argsort(-gain, kind="stable")[: most_pipes(trial)])


class Forecast:
    """The effects of changes to some `pipes` add up. A pipe is known by its place among those.

    The network is linear around each pipe, but the pipe keeps its own law, so water may turn to other paths.
    Margins are those of the places with a need in each case, and then of the velocities.
    """

    def __init__(self, trial: DesignCheck, tangents: list[Tangent], pipes: Ints) -> None:
        problem = trial.problem
        self.trial, self.pipes = trial, pipes
        self.cost, self.top = problem.sizes.cost[pipes], problem.sizes.top[pipes]
        self._place = np.full(problem.count, -1)
        self._place[pipes] = np.arange(len(pipes))

        margins, responses, doses = [], [], []
        for tangent, margin in zip(tangents, trial.margin):
            response, dose = self._response(tangent)
            watched = np.isfinite(margin) & (margin != DRY)
            margins.append(margin[watched])
            responses.append(response[len(tangent.links) + problem.node[watched]])
            doses.append(dose)
            if tangent is tangents[0]:
                piece = trial.busiest[0][problem.limited]
                capacity = (problem.fastest * np.pi / 4 * trial.diameter**2)[problem.limited]
                faster = response[piece] * (np.sign(tangent.flow[piece]) / capacity)[:, None]
        self.margin = np.concatenate([*margins, trial.speed_margin])
        self._response_of = np.ascontiguousarray(np.vstack([*responses, -SPEED_WEIGHT * faster]).T)
        self._dose = np.stack(doses, axis=-1)
        self._case = np.repeat([*range(len(tangents)), 0], [*map(len, margins), len(problem.limited)])

        row = np.full(problem.count, -1)
        row[problem.limited] = len(self.margin) - len(problem.limited) + np.arange(len(problem.limited))
        self._own_row = row[pipes]
        self._room = SPEED_WEIGHT * (problem.sizes.diameter[pipes] / trial.diameter[pipes, None]) ** 2

    def _response(self, tangent: Tangent) -> tuple[Floats, Floats]:
        """What follows if a pipe loses as much again at the same flow; and how many times that each size does."""
        problem, count = self.trial.problem, len(self.pipes)
        mine = np.flatnonzero(
            (self._place[problem.pipe[problem.pieces]] >= 0) & tangent.solution.passing[problem.pieces]
        )
        links = problem.pieces[mine]
        place, loss = self._place[problem.pipe[links]], tangent.loss[links]
        further = np.zeros((tangent.size, count), order="F")
        further[links, place] = loss
        response = tangent.factors.solve(further)

        total = np.maximum(sum_by(place, np.abs(loss), count), 1e-12)
        eased = sum_by(place, -np.sign(loss) * tangent.slope[links] * response[links, place], count) / total
        by_size = np.zeros_like(self.cost)
        np.add.at(by_size, place, np.abs(tangent.loss_by_size[mine]))
        exponent = POWERS[problem.network.options.headloss][0]
        return response, _dose(np.maximum(by_size, 1e-12) / total[:, None], eased.clip(1e-6, 1)[:, None], exponent)

    def change(self, pipe: Ints, old: Ints, new: Ints, row: Ints) -> Floats:
        """For each `pipe`, that of the margin in its `row` if it goes from one size to another."""
        case = self._case[row]
        change = self._response_of[pipe, row] * (self._dose[pipe, new, case] - self._dose[pipe, old, case])
        return change + (self._own_row[pipe] == row) * (self._room[pipe, new] - self._room[pipe, old])

    def gains(self, old: Ints, row: int) -> Floats:
        """The same for one margin, and each pipe going to each size."""
        level = self._dose[:, :, self._case[row]] * self._response_of[:, row, None]
        level[self._own_row == row] += self._room[self._own_row == row]
        return level - level[np.arange(len(old)), old, None]

    def changes(self, pipe: Ints, old: Ints, new: Ints) -> Floats:
        """The same for all margins, with a row for each move."""
        change = self._response_of[pipe] * (self._dose[pipe, new] - self._dose[pipe, old])[:, self._case]
        if len(self.trial.problem.limited):
            own = self._own_row[pipe]
            change[np.arange(len(pipe)), own] += (own >= 0) * (self._room[pipe, new] - self._room[pipe, old])
        return change


def _dose(ratio: Floats, eased: Floats, exponent: float) -> Floats:
    """For a pipe whose resistance grows by `ratio`, where other paths take the share `eased` off any further loss.

    Its flow changes by the factor x at which ratio·x^exponent meets the line of the rest of the network.
    """
    stiffness = exponent * (1 - eased) / eased
    x = np.minimum(((1 + stiffness) / ratio) ** (1 / exponent), 1 + 1 / np.maximum(stiffness, 1e-9))
    for _ in range(NEWTON_STEPS):
        loss = ratio * x**exponent
        x = x - (loss - 1 - stiffness * (1 - x)) / (exponent * loss / x + stiffness)
    return exponent * (1 - x) / eased
