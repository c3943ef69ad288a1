"""One size a pipe: designs that forecasts propose and the solver confirms."""

from __future__ import annotations

import numpy as np

from ..arrays import Ints
from .forecast import Forecast, most_helpful, most_pipes
from .moves import Draft
from .problem import DesignCheck
from .tangent import Tangent

MAX_REPAIRS, PATIENCE = 40, 4  # rounds in all, and in a row that gain little
PROGRESS = 0.98  # of what was lacking
WORTH_A_ROUND = 5e-4  # of the cost


def tangents_of(trial: DesignCheck) -> list[Tangent]:
    return [Tangent(trial, case) for case in range(len(trial.solutions))]


def repaired(trial: DesignCheck, rounds: int = MAX_REPAIRS) -> DesignCheck:
    """The design that lacks least, of those that repairs lead to."""
    best, idle = trial, 0
    for _ in range(rounds):
        if not trial.short or idle == PATIENCE:
            break
        tangents = tangents_of(trial)
        draft = Draft(Forecast(trial, tangents, most_helpful(trial, tangents)))
        draft.repair()
        diameter = draft.diameters()
        if (diameter == trial.diameter).all() or not (following := trial.problem.tried(diameter, trial)):
            break
        trial = following
        idle = 0 if trial.short < PROGRESS * best.short else idle + 1
        best = trial if trial.is_better_than(best) else best
    return best


def economised(trial: DesignCheck, rounds: int) -> DesignCheck:
    """From a design that holds to a cheaper one that does, in so many forecasts of each pipe at most."""
    count, most = trial.problem.count, most_pipes(trial)
    wide = np.flatnonzero(trial.size)
    for pipes in [np.arange(count)] if count <= most else np.array_split(wide, len(wide) // most + 1):
        trial = _economised(trial, pipes, rounds) if len(pipes) else trial
    return trial


def _economised(trial: DesignCheck, pipes: Ints, rounds: int) -> DesignCheck:
    held = np.empty(0, int)  # the pipes on which a forecast was wrong
    for _ in range(rounds):
        draft = Draft(Forecast(trial, tangents_of(trial), pipes))
        steps = [(pipe, draft.diameters()) for pipe in draft.savings(held)]
        if not steps:
            break
        # The further a forecast goes, the more it errs.
        for last in sorted({len(steps) >> halvings for halvings in range(len(steps).bit_length())}, reverse=True):
            found = trial.problem.tried(steps[last - 1][1], trial)
            found = found and repaired(found, 2 * (last == len(steps)))
            if found and found.is_better_than(trial):
                break
        else:
            held = np.append(held, steps[0][0])
            continue
        trial, saved = found, 1 - found.cost / trial.cost
        if last == len(steps) and saved < WORTH_A_ROUND:
            break
    return trial
