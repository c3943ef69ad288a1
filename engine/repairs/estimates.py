"""Quick estimates of the loss of a plan, from steady states. They propose orders, and never judge them."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Floats
from ..hydraulics.conditions import Conditions
from ..hydraulics.schedule import Schedule
from ..hydraulics.solution import Solution
from ..hydraulics.steady import Solver
from ..isolation import Shutoff
from ..network import DAY, HOUR, Network
from ..supply.pressure_demand import read_pressure_limits
from ..supply.results import read_supply
from .crews import Crews, RepairPlan
from .loss import LossMeter

PRIORITY_WEIGHT = 1e4  # of a share of the priority customers' supply, against the same share of all supply
DIGITS = 7  # of a share of the supply; the rest is the solver's noise


class SteadyEstimates:
    """Gives the rate of loss with any set of breaks shut off, at the mean demand of a day. Each is solved once.

    The tanks are at their first levels, or else `spent`: empty, so that they only pass on what they get.
    """

    def __init__(
        self,
        network: Network,
        get_shutoff: Callable[[int], Shutoff],
        crews: Crews,
        meter: LossMeter,
        hydraulics: bool,
        feedback: Feedback,
    ) -> None:
        self._network, self._get_shutoff, self._crews, self._meter = network, get_shutoff, crews, meter
        self._feedback, self._limits = feedback, read_pressure_limits(network)
        self._solver = Solver(network, feedback) if hydraulics else None
        self._conditions = _make_mean_conditions(network)
        self._last: dict[bool, Solution] = {}
        self._rates: dict[tuple[int, bool], Floats] = {}
        self._shares: dict[tuple[int, bool], float] = {}
        self._whole = meter.measure_all(DAY) / DAY

    @property
    def solved(self) -> int:
        """The number of steady states so far."""
        return len(self._rates)

    def find_rate(self, down: int, spent: bool = False) -> Floats:
        """Return the loss in a second. Where the hydraulics have no solution, it is that of the places cut off."""
        if (down, spent) not in self._rates:
            self._feedback.check_cancelled()
            shutoff = self._get_shutoff(down)
            state: Conditions | Solution = replace(self._conditions[spent], shut=shutoff.shut)
            if self._solver and isinstance(state, Conditions):
                try:
                    state = self._last[spent] = self._solver.solve_conditions(state, self._last.get(spent), True)
                except ConvergenceError:
                    self._last.pop(spent, None)
            supply = read_supply(self._network, state, shutoff, self._limits)
            self._rates[down, spent] = self._meter.measure_rate(supply)
        return self._rates[down, spent]

    def find_share(self, down: int, spent: bool) -> float:
        """Return the rate of loss as one number, in which the priority customers far outweigh the others."""
        if (down, spent) not in self._shares:
            shares = np.divide(self.find_rate(down, spent), self._whole, out=np.zeros(2), where=self._whole > 0)
            self._shares[down, spent] = float(shares.round(DIGITS) @ (PRIORITY_WEIGHT, 1.0))
        return self._shares[down, spent]

    def estimate(self, plan: RepairPlan, storage: float) -> float:
        """Return a plan's loss beyond the intact network's, if the tanks last `storage` (s) from the first break."""
        end, spent_at, loss = max(plan.finish), min(self._crews.shut_at) + storage, 0.0
        for since, until, down in self._crews.list_periods(plan, (min(spent_at, end), end)):
            spent = since >= spent_at
            loss += (self.find_share(down, spent) - self.find_share(0, spent)) * (until - since)
        return round(loss / HOUR, DIGITS)

    def rank_from_the_last(self, spent: bool, must_stop: Callable[[], bool]) -> list[int]:
        """Rank the breaks by putting last, again and again, the one that adds least loss for each hour of its repair.

        Of two breaks in series, the second adds nothing once the first is placed, so the two stay together. If the
        ranking `must_stop`, the breaks that are left go by their own loss for each hour.
        """
        times, down, ranking = self._crews.repair_time, 0, list[int]()
        waiting = sorted(range(len(times)), key=lambda job: -times[job])
        while waiting and not must_stop():
            so_far = self.find_share(down, spent)
            added = {job: (self.find_share(down | 1 << job, spent) - so_far) / times[job] for job in waiting}
            ranking.insert(0, min(added, key=added.__getitem__))
            waiting.remove(ranking[0])
            down |= 1 << ranking[0]
        return sorted(waiting, key=lambda job: -self.find_share(1 << job, False) / times[job]) + ranking


def _make_mean_conditions(network: Network) -> dict[bool, Conditions]:
    """Return the conditions at the mean demand, by whether the tanks are spent."""
    nodes, schedule = network.nodes, Schedule(network)
    first, step = schedule.at_start(), max(network.options.pattern_step, HOUR / 4)
    times = np.arange(math.ceil(DAY / step)) * step
    day = [schedule.at(time, first.status, first.setting, nodes.level, first.empty, first.full) for time in times]
    means = {
        name: np.mean([getattr(each, name) for each in day], axis=0)
        for name in ("at_nodes", "at_customers", "along_pipes")
    }
    lowest = np.where(nodes.is_finite, nodes.min_level, nodes.level)
    spent = schedule.at(0.0, first.status, first.setting, lowest, nodes.is_finite, np.zeros(len(nodes), bool))
    return {False: replace(first, **means), True: replace(spent, **means)}
