"""Improving designs that have one size for each pipe. Forecasts propose the changes, and the solver checks them."""

from __future__ import annotations

import numpy as np

from ..arrays import Ints
from .forecast import Forecast, choose_helpful_pipes, count_forecast_pipes
from .moves import Draft
from .problem import DesignCheck
from .tangent import Tangent

MAX_REPAIRS, PATIENCE = 40, 4  # the most rounds of repair in all, and the most in a row without progress
PROGRESS = 0.98  # a round makes progress if it brings the deficit below this fraction of the best so far
WORTH_A_ROUND = 5e-4  # the search ends when a round saves less than this fraction of the cost


def linearise_cases(trial: DesignCheck) -> list[Tangent]:
    """Linearise a design in each of its cases."""
    return [Tangent(trial, case) for case in range(len(trial.solutions))]


def repair_design(trial: DesignCheck, rounds: int = MAX_REPAIRS) -> DesignCheck:
    """Resize pipes to remove the deficits, and return the best design that is found in so many `rounds`."""
    best, idle = trial, 0
    for _ in range(rounds):
        if not trial.short or idle == PATIENCE:
            break
        tangents = linearise_cases(trial)
        draft = Draft(Forecast(trial, tangents, choose_helpful_pipes(trial, tangents)))
        draft.repair()
        diameter = draft.diameters()
        if (diameter == trial.diameter).all() or not (following := trial.problem.tried(diameter, trial)):
            break
        trial = following
        idle = 0 if trial.short < PROGRESS * best.short else idle + 1
        best = trial if trial.is_better_than(best) else best
    return best


def economise_design(trial: DesignCheck, rounds: int) -> DesignCheck:
    """Return a design that holds and is no more expensive than `trial`, which must hold.

    The pipes are taken in groups that fit in one forecast, and each group gets at most `rounds` forecasts.
    """
    count, most = trial.problem.count, count_forecast_pipes(trial)
    wide = np.flatnonzero(trial.size)
    for pipes in [np.arange(count)] if count <= most else np.array_split(wide, len(wide) // most + 1):
        trial = _economise_group(trial, pipes, rounds) if len(pipes) else trial
    return trial


def _economise_group(trial: DesignCheck, pipes: Ints, rounds: int) -> DesignCheck:
    held = np.empty(0, int)  # the pipes for which a forecast proved wrong
    for _ in range(rounds):
        draft = Draft(Forecast(trial, linearise_cases(trial), pipes))
        steps = [(pipe, draft.diameters()) for pipe in draft.savings(held)]
        if not steps:
            break
        # A forecast errs more the further it goes. So try all of its steps, then half of them, and so on.
        for last in sorted({len(steps) >> halvings for halvings in range(len(steps).bit_length())}, reverse=True):
            found = trial.problem.tried(steps[last - 1][1], trial)
            found = found and repair_design(found, 2 * (last == len(steps)))
            if found and found.is_better_than(trial):
                break
        else:
            held = np.append(held, steps[0][0])
            continue
        trial, saved = found, 1 - found.cost / trial.cost
        if last == len(steps) and saved < WORTH_A_ROUND:
            break
    return trial
