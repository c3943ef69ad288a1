"""Forecasts of the margins of designs near a solved design, made without solving them."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints, sum_by
from ..hydraulics.headloss import EXPONENTS
from .problem import DRY, VELOCITY_WEIGHT, DesignCheck, measure_deficit
from .tangent import Tangent

MAX_PIPES, MAX_CELLS = 600, 1e7  # the most pipes in a forecast, and the most pipes times equations of all cases
NEWTON_STEPS = 12


def count_forecast_pipes(trial: DesignCheck) -> int:
    """Return the number of pipes that one forecast can cover within its memory limit."""
    equations = (len(trial.network.links) + len(trial.network.nodes)) * len(trial.solutions)
    return int(np.clip(MAX_CELLS / equations, 50, MAX_PIPES))


def choose_helpful_pipes(trial: DesignCheck, tangents: list[Tangent]) -> Ints:
    """Return the pipes whose head losses most affect the deficits, as many as one forecast can cover."""
    problem = trial.problem
    if problem.count <= count_forecast_pipes(trial):
        return np.arange(problem.count)
    gain = np.zeros(problem.count)
    gain[problem.limited[measure_deficit(trial.speed_margin) > 0]] = np.inf
    for tangent, margin in zip(tangents, trial.margin):
        weight = sum_by(len(tangent.links) + problem.node, measure_deficit(margin) > 0, tangent.size)
        influence = tangent.factors.solve(weight, "T")[: len(tangent.links)] * tangent.loss * tangent.solution.passing
        gain -= sum_by(problem.pipe[problem.sub_pipes], influence[problem.sub_pipes], problem.count)
    gain = np.where((gain > 0) & (trial.size == problem.sizes.top), 0.0, np.abs(gain))
    return np.sort(np.argsort(-gain, kind="stable")[: count_forecast_pipes(trial)])


class Forecast:
    """Predicts how the margins change when some `pipes` change size, assuming that their effects add up.

    The rest of the network is linearised around each pipe, but the pipe keeps its own nonlinear law, so the forecast
    allows for water turning to other paths. The methods number a pipe by its position in `pipes`. `margin` holds the
    head margins of the places with a requirement in each case, and then the velocity margins.
    """

    def __init__(self, trial: DesignCheck, tangents: list[Tangent], pipes: Ints) -> None:
        problem = trial.problem
        self.trial, self.pipes = trial, pipes
        self.cost, self.top = problem.sizes.cost[pipes], problem.sizes.top[pipes]
        self._place = np.full(problem.count, -1)
        self._place[pipes] = np.arange(len(pipes))

        margins, responses, extra_losses = [], [], []
        for tangent, margin in zip(tangents, trial.margin):
            response, extra_loss = self._response(tangent)
            watched = np.isfinite(margin) & (margin != DRY)
            margins.append(margin[watched])
            responses.append(response[len(tangent.links) + problem.node[watched]])
            extra_losses.append(extra_loss)
            if tangent is tangents[0]:
                sub_pipe = trial.busiest[0][problem.limited]
                capacity = (problem.fastest * np.pi / 4 * trial.diameter**2)[problem.limited]
                faster = response[sub_pipe] * (np.sign(tangent.flow[sub_pipe]) / capacity)[:, None]
        self.margin = np.concatenate([*margins, trial.speed_margin])
        self._response_of = np.ascontiguousarray(np.vstack([*responses, -VELOCITY_WEIGHT * faster]).T)
        self._extra_loss = np.stack(extra_losses, axis=-1)
        self._case = np.repeat([*range(len(tangents)), 0], [*map(len, margins), len(problem.limited)])

        row = np.full(problem.count, -1)
        row[problem.limited] = len(self.margin) - len(problem.limited) + np.arange(len(problem.limited))
        self._own_row = row[pipes]
        self._room = VELOCITY_WEIGHT * (problem.sizes.diameter[pipes] / trial.diameter[pipes, None]) ** 2

    def _response(self, tangent: Tangent) -> tuple[Floats, Floats]:
        """Return the linear response to each pipe, and the multiple of that response which each size gives.

        The response is the change of every flow and head if the pipe's head loss is doubled at the same flow.
        """
        problem, count = self.trial.problem, len(self.pipes)
        mine = np.flatnonzero(
            (self._place[problem.pipe[problem.sub_pipes]] >= 0) & tangent.solution.passing[problem.sub_pipes]
        )
        links = problem.sub_pipes[mine]
        place, loss = self._place[problem.pipe[links]], tangent.loss[links]
        further = np.zeros((tangent.size, count), order="F")
        further[links, place] = loss
        response = tangent.factors.solve(further)

        total = np.maximum(sum_by(place, np.abs(loss), count), 1e-12)
        eased = sum_by(place, -np.sign(loss) * tangent.slope[links] * response[links, place], count) / total
        by_size = np.zeros_like(self.cost)
        np.add.at(by_size, place, np.abs(tangent.loss_by_size[mine]))
        exponent = EXPONENTS[problem.network.options.headloss][0]
        return response, _extra_loss(
            np.maximum(by_size, 1e-12) / total[:, None], eased.clip(1e-6, 1)[:, None], exponent
        )

    def change(self, pipe: Ints, old: Ints, new: Ints, row: Ints) -> Floats:
        """Return, for each `pipe`, the change of the margin in its `row` when it goes from size `old` to `new`."""
        case = self._case[row]
        change = self._response_of[pipe, row] * (self._extra_loss[pipe, new, case] - self._extra_loss[pipe, old, case])
        return change + (self._own_row[pipe] == row) * (self._room[pipe, new] - self._room[pipe, old])

    def gains(self, old: Ints, row: int) -> Floats:
        """Return the change of one margin for every pipe and size, starting from the sizes `old`."""
        level = self._extra_loss[:, :, self._case[row]] * self._response_of[:, row, None]
        level[self._own_row == row] += self._room[self._own_row == row]
        return level - level[np.arange(len(old)), old, None]

    def changes(self, pipe: Ints, old: Ints, new: Ints) -> Floats:
        """Return the change of all margins, with a row for each move of a `pipe` from size `old` to `new`."""
        change = self._response_of[pipe] * (self._extra_loss[pipe, new] - self._extra_loss[pipe, old])[:, self._case]
        if len(self.trial.problem.limited):
            own = self._own_row[pipe]
            change[np.arange(len(pipe)), own] += (own >= 0) * (self._room[pipe, new] - self._room[pipe, old])
        return change


def _extra_loss(ratio: Floats, eased: Floats, exponent: float) -> Floats:
    """Return the multiple of the linear response for a pipe whose resistance is multiplied by `ratio`.

    `eased` is the fraction of any added loss that is relieved by water turning to other paths. The pipe's flow changes
    by the factor x at which ratio·x^exponent meets the linear characteristic of the rest of the network.
    """
    stiffness = exponent * (1 - eased) / eased
    x = np.minimum(((1 + stiffness) / ratio) ** (1 / exponent), 1 + 1 / np.maximum(stiffness, 1e-9))
    for _ in range(NEWTON_STEPS):
        loss = ratio * x**exponent
        x = x - (loss - 1 - stiffness * (1 - x)) / (exponent * loss / x + stiffness)
    return exponent * (1 - x) / eased
