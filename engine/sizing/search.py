"""The cheapest design that can be found: split pipes over moving flows, from several starts, then one size a pipe."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, count, islice

import numpy as np

from ...base.messages import Message
from ..arrays import Floats
from .problem import DesignCheck, SizingProblem, lack
from .program import Program
from .rounding import economised, repaired
from .tangent import Tangent

REACHES = (1.0, 1.0, 1.0, 0.6, 0.4, 0.2, 0.1, 0.03)  # the share by which flows may move in each program
WINDOW = 3  # sizes to either side that a program may choose from
MAX_CASES = 6  # in a program. Repairs see to the rest
ECONOMIC_VELOCITY = 1.5  # m/s
MAX_STARTS, EFFORT, OVERHEAD = 24, 2100, 50  # the starts share an effort, in links; each costs some more than it has
SHAKE, THROTTLED = 0.35, 0.15  # the spread of a diameter's logarithm; the share of the pipes that are nearly shut
FEW_STARTS = 5  # for each so many, one more design is economised
ROUNDS = 8  # of that
PERCENT = 40, 68  # of the run


def usual_starts(problem: SizingProblem) -> int:
    affordable = EFFORT // (len(problem.network.links) * len(problem.cases) + OVERHEAD)
    return max(min(affordable, 2 * problem.count, MAX_STARTS), 1)


def best_served(problem: SizingProblem, present: Floats) -> DesignCheck:
    """A design that holds, or else the one found that leaves fewest places short.

    The widest is not always best, since wide pipes can drain a high zone into a low one.
    """
    least, most = problem.sizes.diameter[:, [0, -1]].T
    if not (widest := problem.solved(most)).short:
        return widest
    best = min(widest, repaired(widest), key=_neglect)
    others = problem.tried(present.clip(least, most)), _fitted(problem, least)
    # On a large network, programs are spent only if some other design comes much nearer to serving a place.
    hopeful = any((lack(trial.margin) < lack(best.margin) / 2).any() for trial in others if trial)
    if best.short and (hopeful or lack(best.speed_margin).any() or usual_starts(problem) >= FEW_STARTS):
        for split in chain(islice(_splits(widest, present), 2), (relaxed(each)[1] for each in [widest])):
            best = min(best, rounded(split, split.diameter) or best, key=_neglect)
            if not best.short:
                break
    return best


def _neglect(trial: DesignCheck) -> tuple[bool, int, float]:
    return trial.short > 0, int(np.count_nonzero(lack(trial.margin))), round(trial.short, 3)


def cheapest(holding: DesignCheck, present: Floats, starts: int) -> DesignCheck:
    """No dearer than a design that is `holding`, nor than the `present` diameters rounded up, if they hold."""
    problem, sizes, (first, last) = holding.problem, holding.problem.sizes, PERCENT
    if (narrowest := problem.tried(sizes.diameter[:, 0])) and not narrowest.short:
        return narrowest
    found = [holding, problem.tried(sizes.diameter_of(sizes.at_least(present)), holding)]
    splits = _splits(holding, present)
    for number in range(starts):
        problem.feedback.stage(
            first + (last - first) * number / (starts + 1),
            Message("Sizing, start {number} of {starts}", number=number + 1, starts=starts),
        )
        found.append(rounded(split := next(splits), split.diameter))
    problem.feedback.stage(last - (last - first) / (starts + 1), "Looking for savings")
    distinct = {trial.cost: trial for trial in found if trial and not trial.short}
    finalists = [distinct[cost] for cost in sorted(distinct)[: 1 + starts // FEW_STARTS]]
    # Where pipes may stay for nothing, the programs keep to the present paths. Plain repairs can open new ones.
    if narrowest and not sizes.cost[:, 0].all() and not (widened := repaired(narrowest)).short:
        finalists.append(widened)
    return min((economised(trial, ROUNDS) for trial in finalists), key=lambda trial: trial.cost)


def _splits(solved: DesignCheck, present: Floats) -> Iterator[DesignCheck]:
    """Designs of split pipes, without end. Each cheap one has its own tree of paths, and the programs stay near it.

    Narrow pipes show the shortest paths, with no flow from source to source. Later starts shake the best so far.
    """
    problem, rng = solved.problem, np.random.default_rng(0)
    least, most = problem.sizes.diameter[:, 0], problem.sizes.diameter[:, -1]
    merit, best = relaxed(_fitted(problem, least) or solved)
    yield best
    for number in count():
        noise = np.exp(rng.normal(0, SHAKE, problem.count))
        if number == 0 and (present > least).any():
            start = problem.tried(present.clip(least, most))
        elif number % 3 == 0:
            start = problem.tried((best.diameter * noise).clip(least, most), best)
        elif number % 3 == 1:
            start = _fitted(problem, np.sqrt(best.diameter * least) * noise)
        else:
            start = _fitted(problem, np.where(rng.random(problem.count) < THROTTLED, least / 3, least))
        found = relaxed(start or solved)
        merit, best = found if found[0] < merit else (merit, best)
        yield found[1]


def _fitted(problem: SizingProblem, diameter: Floats) -> DesignCheck | None:
    """The design that carries the flows of `diameter` at one velocity."""
    if not (trial := problem.tried(diameter)):
        return None
    flow, (least, most) = trial.busiest[1], problem.sizes.diameter[:, [0, -1]].T
    velocity = np.minimum(max(ECONOMIC_VELOCITY, (flow / (np.pi / 4 * most**2)).max()), problem.fastest)
    return problem.tried(np.sqrt(flow / velocity / (np.pi / 4)).clip(least, most), trial)


def relaxed(trial: DesignCheck) -> tuple[float, DesignCheck]:
    """Split pipes, each as the one diameter with its resistance. The solver gives the flows after every program."""
    problem, cases, merit = trial.problem, [0], np.inf
    for reach in REACHES:
        lacking = lack(trial.margin).sum(axis=1)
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


def rounded(near: DesignCheck, diameter: Floats) -> DesignCheck | None:
    """To the nearest sizes, and repaired. Failing that, upwards."""
    problem, sizes, best = near.problem, near.problem.sizes, None
    for size in (sizes.nearest(diameter), sizes.at_least(diameter)):
        if found := problem.tried(sizes.diameter_of(size), near):
            found = repaired(found)
            best = best if best and best.is_better_than(found) else found
            if not best.short:
                break
    return best
