"""The search for the cheapest design.

From each of several starts, a sequence of split-pipe programs lets the flows move. Each result is rounded to one size
for each pipe and repaired, and the best few are then made cheaper by local search.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, count, islice

import numpy as np

from ...base.messages import Message
from ..arrays import Floats
from .problem import DesignCheck, SizingProblem, measure_deficit
from .program import Program
from .rounding import economise_design, repair_design
from .tangent import Tangent

REACHES = (1.0, 1.0, 1.0, 0.6, 0.4, 0.2, 0.1, 0.03)  # how far the flows may move in each program of a sequence
WINDOW = 3  # a program may choose from this many sizes on either side of a pipe's present size
MAX_CASES = 6  # in one program; repairs take care of the other cases
ECONOMIC_VELOCITY = 1.5  # m/s; starting designs are sized for this
# By default the starts share an EFFORT. One start costs its links times its cases, plus the OVERHEAD.
MAX_STARTS, EFFORT, OVERHEAD = 24, 2100, 50
SHAKE = 0.35  # the standard deviation of the random change in a diameter's logarithm
THROTTLED = 0.15  # the fraction of the pipes that a random start nearly closes
FEW_STARTS = 5  # one more design gets the local search for every so many starts
ROUNDS = 8  # of that local search
PERCENT = 40, 68  # the part of the progress bar that the search covers


def count_default_starts(problem: SizingProblem) -> int:
    """Return the default number of starts, which is smaller for a larger problem."""
    affordable = EFFORT // (len(problem.network.links) * len(problem.cases) + OVERHEAD)
    return max(min(affordable, 2 * problem.count, MAX_STARTS), 1)


def find_best_served(problem: SizingProblem, present: Floats) -> DesignCheck:
    """Return a design that holds, or else the one found that leaves the fewest places short.

    The widest design is not always the best, since wide pipes can drain a high zone into a low one. `present` holds the
    existing diameters (m).
    """
    least, most = problem.sizes.diameter[:, [0, -1]].T
    if not (widest := problem.solved(most)).short:
        return widest
    best = min(widest, repair_design(widest), key=_rank_by_deficit)
    others = problem.tried(present.clip(least, most)), _size_for_velocity(problem, least)
    # On a large network, programs are run only if another design at least halves the deficit of some place.
    hopeful = any((measure_deficit(trial.margin) < measure_deficit(best.margin) / 2).any() for trial in others if trial)
    if best.short and (
        hopeful or measure_deficit(best.speed_margin).any() or count_default_starts(problem) >= FEW_STARTS
    ):
        for split in chain(
            islice(_generate_split_designs(widest, present), 2), (optimise_split_pipes(each)[1] for each in [widest])
        ):
            best = min(best, round_design(split, split.diameter) or best, key=_rank_by_deficit)
            if not best.short:
                break
    return best


def _rank_by_deficit(trial: DesignCheck) -> tuple[bool, int, float]:
    """Return a key that sorts designs from the best served to the worst."""
    return trial.short > 0, int(np.count_nonzero(measure_deficit(trial.margin))), round(trial.short, 3)


def find_cheapest(holding: DesignCheck, present: Floats, starts: int) -> DesignCheck:
    """Return the cheapest design that is found from a number of `starts`.

    It costs no more than the design `holding`, nor than the `present` diameters rounded up, if those hold.
    """
    problem, sizes, (first, last) = holding.problem, holding.problem.sizes, PERCENT
    if (narrowest := problem.tried(sizes.diameter[:, 0])) and not narrowest.short:
        return narrowest
    found = [holding, problem.tried(sizes.diameter_of(sizes.at_least(present)), holding)]
    splits = _generate_split_designs(holding, present)
    for number in range(starts):
        problem.feedback.stage(
            first + (last - first) * number / (starts + 1),
            Message("Sizing, start {number} of {starts}", number=number + 1, starts=starts),
        )
        found.append(round_design(split := next(splits), split.diameter))
    problem.feedback.stage(last - (last - first) / (starts + 1), "Looking for savings")
    distinct = {trial.cost: trial for trial in found if trial and not trial.short}
    finalists = [distinct[cost] for cost in sorted(distinct)[: 1 + starts // FEW_STARTS]]
    # Where existing pipes may stay at no cost, the programs keep to the present paths. Plain repairs can open new ones.
    if narrowest and not sizes.cost[:, 0].all() and not (widened := repair_design(narrowest)).short:
        finalists.append(widened)
    return min((economise_design(trial, ROUNDS) for trial in finalists), key=lambda trial: trial.cost)


def _generate_split_designs(solved: DesignCheck, present: Floats) -> Iterator[DesignCheck]:
    """Yield an endless series of split-pipe designs, each from a different start.

    Each cheap design has its own tree of main paths, and the programs stay near the tree that they start from. The
    first start uses the narrowest pipes, which show the shortest paths with no flow from source to source. Later starts
    perturb the best design so far, or nearly close random pipes.
    """
    problem, rng = solved.problem, np.random.default_rng(0)
    least, most = problem.sizes.diameter[:, 0], problem.sizes.diameter[:, -1]
    merit, best = optimise_split_pipes(_size_for_velocity(problem, least) or solved)
    yield best
    for number in count():
        noise = np.exp(rng.normal(0, SHAKE, problem.count))
        if number == 0 and (present > least).any():
            start = problem.tried(present.clip(least, most))
        elif number % 3 == 0:
            start = problem.tried((best.diameter * noise).clip(least, most), best)
        elif number % 3 == 1:
            start = _size_for_velocity(problem, np.sqrt(best.diameter * least) * noise)
        else:
            start = _size_for_velocity(problem, np.where(rng.random(problem.count) < THROTTLED, least / 3, least))
        found = optimise_split_pipes(start or solved)
        merit, best = found if found[0] < merit else (merit, best)
        yield found[1]


def _size_for_velocity(problem: SizingProblem, diameter: Floats) -> DesignCheck | None:
    """Solve the design `diameter`, and return the design that carries its flows at one common velocity."""
    if not (trial := problem.tried(diameter)):
        return None
    flow, (least, most) = trial.busiest[1], problem.sizes.diameter[:, [0, -1]].T
    velocity = np.minimum(max(ECONOMIC_VELOCITY, (flow / (np.pi / 4 * most**2)).max()), problem.fastest)
    return problem.tried(np.sqrt(flow / velocity / (np.pi / 4)).clip(least, most), trial)


def optimise_split_pipes(trial: DesignCheck) -> tuple[float, DesignCheck]:
    """Improve a design by a sequence of split-pipe programs. Return the last program's merit, and the design.

    After each program, every pipe gets the single diameter with the same resistance, and the solver finds the true
    flows.
    """
    problem, cases, merit = trial.problem, [0], np.inf
    for reach in REACHES:
        lacking = measure_deficit(trial.margin).sum(axis=1)
        lacking[cases] = 0
        cases += [case for case in np.argsort(-lacking, kind="stable")[:3].tolist() if lacking[case]]
        cases = cases[:MAX_CASES]
        offered = np.abs(np.arange(problem.sizes.cost.shape[1]) - trial.size[:, None]) <= WINDOW
        split = Program([Tangent(trial, case) for case in cases], offered).solve(reach)
        if split and (following := problem.tried(split.diameter, trial)):
            settled = np.allclose(following.diameter, trial.diameter, rtol=1e-5, atol=0)
            trial, merit = following, split.merit
            if settled:
                break
    return merit, trial


def round_design(near: DesignCheck, diameter: Floats) -> DesignCheck | None:
    """Round `diameter` to the nearest sizes and repair the design. If that does not hold, try rounding up."""
    problem, sizes, best = near.problem, near.problem.sizes, None
    for size in (sizes.nearest(diameter), sizes.at_least(diameter)):
        if found := problem.tried(sizes.diameter_of(size), near):
            found = repair_design(found)
            best = best if best and best.is_better_than(found) else found
            if not best.short:
                break
    return best
