"""Searches for the order of repairs with the least loss: among all orders of a few breaks, and locally for more."""

from __future__ import annotations

import itertools
import math
import time
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ...base.errors import ConvergenceError
from ...base.messages import Message
from ..arrays import Floats
from ..network import HOUR
from .crews import Crews, Order, RepairPlan
from .estimates import SteadyEstimates
from .loss import compare_losses
from .runs import SharedRuns

MAX_EXACT = 6  # breaks, up to which every order is considered
STORAGE_TIMES = (12 * HOUR, 0.0, math.inf)  # for which the estimates take the tanks to last; the likeliest first
LONGEST_BLOCK = 3  # breaks that are moved together, since breaks in series help only together
MAX_ESTIMATES = 1000  # new steady states, for each proposal and for each list of neighbours
MAX_RUNS, MIN_STEPS = 10, 3000  # the local search simulates as many time steps as this many runs have, or this many


class Trial(NamedTuple):
    """A plan that has been simulated to the end, and its loss."""

    plan: RepairPlan
    loss: Floats


class OrderSearch:
    """Keeps the best of the plans that it tries, each simulated from the start to `end` (s).

    Parameters
    ----------
    tolerance
        Losses that differ by less than this are equal.
    urgency
        By break. Among equal losses, the least sum of each finish times its urgency wins.
    deadline
        The reading of `time.monotonic` at which the search is cut short.
    progress
        Is called now and then with the share of the search that is done.
    """

    def __init__(
        self,
        runs: SharedRuns,
        estimates: SteadyEstimates,
        crews: Crews,
        end: float,
        tolerance: Floats,
        urgency: Sequence[float],
        deadline: float,
        progress: Callable[[float], None],
    ) -> None:
        self._runs, self._estimates, self._crews, self._end = runs, estimates, crews, end
        self._tolerance, self._urgency, self._deadline, self._progress = tolerance, urgency, deadline, progress
        self._storage_times = STORAGE_TIMES if runs.has_storage else (math.inf,)
        self._tried: set[tuple[float, ...]] = set()
        self._best: Trial | None = None
        self.unsolved: dict[tuple[float, ...], ConvergenceError] = {}  # by the plan's finishes
        self.is_cut_short = False

    @property
    def tried(self) -> int:
        """The number of different plans that have been simulated or ruled out."""
        return len(self._tried)

    def measure(self, plan: RepairPlan) -> Floats | None:
        """Simulate a plan to the end however bad it is, and return its loss, or None if it has no solution."""
        return self._simulate(plan, None)

    def find_best(self, rankings: Sequence[Sequence[int]]) -> Trial:
        """Return the best plan, which is no worse than any of the `rankings`. Raise if no plan has a solution."""
        if len(self._urgency) <= MAX_EXACT:
            self._try_all()
        else:
            self._search_locally(rankings)
        if self._best is None:
            error = next(iter(self.unsolved.values()))
            raise ConvergenceError(Message("No order of the repairs has a hydraulic solution. {error}", error=error))
        return self._best._replace(plan=self._crews.sort_by_start(self._best.plan))

    def _try_all(self) -> None:
        """Try every order, the likeliest first, so that most of the others are given up early."""
        plans = sorted(map(self._crews.plan, itertools.permutations(range(len(self._urgency)))), key=self._grade)
        plans.sort(key=lambda plan: self._estimates.estimate(plan, self._storage_times[0]))
        for number, plan in enumerate(plans):
            if self._is_out_of_time():
                return
            self._progress(number / len(plans))
            self._try(plan)

    def _search_locally(self, rankings: Sequence[Sequence[int]]) -> None:
        """Try the plans that the estimates propose, and then move single breaks in the best, while that helps."""
        for ranking in rankings:
            self._try(self._crews.plan(ranking))
        for number, storage in enumerate(self._storage_times):
            self._progress(0.1 * number)
            if not (number and self._is_out_of_time()):
                self._try(self._propose(storage, rankings))
        first, budget = self._runs.steps, max(MAX_RUNS * self._runs.count_steps(self._end), MIN_STEPS)
        around = None
        while self._best and self._best is not around:
            around = self._best
            for plan in self._list_neighbours(around.plan):
                if self._is_out_of_time() or self._runs.steps - first > budget:
                    return
                self._progress(0.3 + 0.7 * (self._runs.steps - first) / budget)
                self._try(plan)
                if self._best is not around:
                    break

    def _propose(self, storage: float, rankings: Sequence[Sequence[int]]) -> RepairPlan:
        """Return a plan whose estimated loss no move of a few breaks makes smaller, as far as the budget goes."""
        crews, estimates = self._crews, self._estimates
        starts = [estimates.rank_from_the_last(storage < math.inf, self._is_out_of_time), *rankings]
        plans = [make(ranking) for ranking in starts for make in (crews.plan, crews.dispatch)]
        best = min(plans, key=lambda plan: (estimates.estimate(plan, storage), self._grade(plan)))
        least, most_solved = estimates.estimate(best, storage), estimates.solved + MAX_ESTIMATES
        moves, idle = list(_list_moves(len(best.order), LONGEST_BLOCK)), 0
        for move in itertools.cycle(moves):
            if idle >= len(moves) or estimates.solved > most_solved or self._is_out_of_time():
                break
            plan, idle = crews.plan(_move(best.order, *move)), idle + 1
            if (loss := estimates.estimate(plan, storage)) < least:
                best, least, idle = plan, loss, 0
        return best

    def _list_neighbours(self, around: RepairPlan) -> Iterator[RepairPlan]:
        """Yield the plans with one break moved: first those that an estimate favours, last those that none sees."""
        estimate, graded = self._estimates.estimate, list[tuple[float, int, RepairPlan]]()
        own = [estimate(around, storage) for storage in self._storage_times]
        most_solved = self._estimates.solved + MAX_ESTIMATES
        for move in _list_moves(len(around.order), 1):
            if self._estimates.solved > most_solved or self._is_out_of_time():
                break
            if (plan := self._crews.plan(_move(around.order, *move))).finish not in self._tried:
                changes = [estimate(plan, storage) - loss for storage, loss in zip(self._storage_times, own)]
                graded.append((min((change for change in changes if change), default=math.inf), len(graded), plan))
        return (plan for _, _, plan in sorted(graded))

    def _is_out_of_time(self) -> bool:
        """Tell whether to stop. The search goes on until it has a plan to offer."""
        self.is_cut_short = self._best is not None and time.monotonic() > self._deadline
        return self.is_cut_short

    def _grade(self, plan: RepairPlan) -> tuple[float, float, bool]:
        """Return a key by which the better of two plans with equal losses sorts first."""
        waited = sum(urgency * finish for urgency, finish in zip(self._urgency, plan.finish))
        return waited, max(plan.finish), not plan.starts_in_order

    def _loses(self, plan: RepairPlan, loss: Floats) -> bool:
        """Tell whether a plan with this loss, or a greater one, is no better than the best."""
        if self._best is None:
            return False
        verdict = compare_losses(loss, self._best.loss, self._tolerance)
        return verdict > 0 or (verdict == 0 and self._grade(plan) >= self._grade(self._best.plan))

    def _try(self, plan: RepairPlan) -> None:
        if plan.finish not in self._tried:
            self._simulate(plan, lambda least: self._loses(plan, least))

    def _simulate(self, plan: RepairPlan, is_hopeless: Callable[[Floats], bool] | None) -> Floats | None:
        self._tried.add(plan.finish)
        try:
            runs, end = self._runs, self._end
            loss = runs.measure(plan, end, is_hopeless) if is_hopeless else runs.measure_whole(plan, end)
        except ConvergenceError as error:
            self.unsolved[plan.finish] = error
            return None
        if loss is not None and not self._loses(plan, loss):
            self._best = Trial(plan, loss)
        return loss


def _list_moves(count: int, longest: int) -> Iterator[tuple[int, int, int]]:
    """Yield the place and the size of each block of up to `longest` breaks with each other place, the nearest first."""
    for distance in range(1, count):
        for size in range(1, min(longest, distance) + 1):
            for place in range(count - size - distance + 1):
                yield place, size, place + distance
                if distance > size:
                    yield place + distance, size, place


def _move(order: Order, place: int, size: int, to: int) -> Order:
    rest = order[:place] + order[place + size :]
    return rest[:to] + order[place : place + size] + rest[to:]
