"""Designs for flows that are settled beforehand: Chang's program of head losses, and that of split pipes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Floats, sum_by
from .problem import DesignCheck, Sizes, SizingProblem
from .program import Program, Split
from .tangent import Tangent

STEPS = 8  # diameters from least to most. Any two would do, if the least did not lose so much


def split_pipes(tangent: Tangent) -> Split | None:
    """The cheapest shares of the sizes on sale."""
    return Program([tangent]).solve(0.0)


def most_headloss(trial: DesignCheck, flow: Floats, least: Floats, most: Floats) -> Split | None:
    """Chang's program: the diameters, of any size from `least` to `most`, with the largest sum of L/D^4.87.

    A loss is linear in that term, so this is the program of split pipes with the term's negative as its cost.
    """
    problem = trial.problem
    length = sum_by(problem.pipe[problem.pieces], problem.network.links.length[problem.pieces], problem.count)
    diameter = least[:, None] * (most / least)[:, None] ** np.linspace(0, 1, STEPS)
    free: SizingProblem = replace(problem, sizes=Sizes(diameter, -length[:, None] * diameter**-problem.power))
    start = trial.diameter.clip(least, most)
    return split_pipes(Tangent(DesignCheck(free, start, free.built(start), trial.solutions), 0, flow))
