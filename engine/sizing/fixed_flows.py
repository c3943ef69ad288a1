"""Sizing for flows that are fixed in advance: Chang's head-loss program, and the split-pipe program."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Floats, sum_by
from .problem import DesignCheck, Sizes, SizingProblem
from .program import Program, Split
from .tangent import Tangent

# Diameters offered from the smallest to the largest. Two would do, but the smallest may lose too much to be offered.
STEPS = 8


def solve_split_pipes(tangent: Tangent) -> Split | None:
    """Return the cheapest mix of the available sizes at the tangent's flows, or None if no mix closes the loops."""
    return Program([tangent]).solve(0.0)


def maximise_headloss(trial: DesignCheck, flow: Floats, least: Floats, most: Floats) -> Split | None:
    """Solve Chang's program: the diameters from `least` to `most` (m) that maximise the sum of L/D^4.87.

    At a fixed flow, head loss is linear in that term. So this is the split-pipe program, with minus that term as the
    cost. The exponent is that of the network's head-loss formula.
    """
    problem = trial.problem
    length = sum_by(problem.pipe[problem.sub_pipes], problem.network.links.length[problem.sub_pipes], problem.count)
    diameter = least[:, None] * (most / least)[:, None] ** np.linspace(0, 1, STEPS)
    free: SizingProblem = replace(problem, sizes=Sizes(diameter, -length[:, None] * diameter**-problem.power))
    start = trial.diameter.clip(least, most)
    return solve_split_pipes(Tangent(DesignCheck(free, start, free.built(start), trial.solutions), 0, flow))
