"""Chooses the order of repairs and the length of the run, and compares the order with two simple rules."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Bools, Floats
from ..eps.incident import Incident
from ..network import DAY, Network
from .crews import Crews, RepairPlan
from .estimates import DIGITS, SteadyEstimates
from .loss import TOLERANCE, LossMeter
from .runs import SharedRuns, lengthen
from .search import MAX_EXACT, OrderSearch

MAX_EXTRA_DAYS = 7  # by which a run is lengthened while the supply is not back
# The supply is back in a day that loses less than this share of its demand, beyond this multiple of the usual loss.
BACK_SHARE, USUAL_MARGIN = 1e-3, 1.1


@dataclass(frozen=True, eq=False)
class Ordering:
    """The chosen plan. Each loss is as `LossMeter` has it, less the intact network's, from the start to `end` (s)."""

    plan: RepairPlan
    end: float
    measure: str
    loss: Floats
    by_rule: dict[str, Floats | None]  # of largest_pipe and largest_outage; None where the rule has no solution
    tolerance: Floats
    tried: int
    unsolved: int
    is_cut_short: bool
    is_back: bool  # the supply, by the end

    @property
    def is_best(self) -> bool:
        """Whether every order has been simulated or ruled out."""
        return len(self.plan.order) <= MAX_EXACT and not self.is_cut_short


def find_first_end(network: Network, crews: Crews, hydraulics: bool) -> float:
    """Return the first reported time (s) after every order has ended, and where tanks must refill, a day later."""
    has_storage, step = hydraulics and network.nodes.is_finite.any(), network.options.report_step
    return float((crews.latest_finish + DAY * has_storage) // step + 1) * step


def order_repairs(
    network: Network,
    breaks: Incident,
    crews: Crews,
    diameters: Sequence[float],
    priority: Bools,
    duration: float | None,
    hydraulics: bool,
    search_time: float,
    feedback: Feedback,
    progress: Callable[[float], None],
) -> Ordering:
    """Search for at most `search_time` (s) for the order with the least loss.

    `breaks` is as for `SharedRuns`, and `priority` is by customer. With no `duration` (s), all the orders are simulated
    until the supply is back.
    """
    step, deadline = network.options.report_step, time.monotonic() + search_time
    end, day = duration or find_first_end(network, crews, hydraulics), math.ceil(DAY / step) * step
    last_end = duration or end + MAX_EXTRA_DAYS * day
    network = lengthen(network, duration or last_end + day)
    meter = LossMeter(network, priority, max(network.options.duration, DAY))
    runs = SharedRuns(network, breaks, crews, meter, hydraulics, feedback)
    estimates = SteadyEstimates(network, runs.get_shutoff, crews, meter, hydraulics, feedback)
    runs.measure_intact(end)  # if that has no solution, no order is to blame
    jobs, whole = range(len(diameters)), meter.measure_all(DAY)[1] / DAY or 1.0
    rankings = {
        "largest_pipe": sorted(jobs, key=lambda job: -diameters[job]),
        "largest_outage": sorted(jobs, key=lambda job: -round(estimates.find_rate(1 << job)[1] / whole, DIGITS)),
    }
    urgency = [1.0 + meter.find_cut_off(each.shutoff.shut)[: len(priority)].sum() for each in breaks.closures]

    def is_short(plan: RepairPlan, since: float) -> bool:
        """Tell whether the plan still loses supply in the day from `since`."""
        try:
            own = runs.measure_whole(plan, since + day) - runs.measure_whole(plan, since)
            usual = runs.measure_intact(since + day) - runs.measure_intact(since)
        except ConvergenceError:
            return False  # beyond the end of the run, so that nothing which is reported rests on it
        return bool((own > USUAL_MARGIN * usual + BACK_SHARE * meter.measure_all(DAY)).any())

    starts = list[Sequence[int]](rankings.values())
    while True:
        tolerance = TOLERANCE * meter.measure_all(end)
        search = OrderSearch(runs, estimates, crews, end, tolerance, urgency, deadline, progress)
        by_rule = {name: search.measure(crews.dispatch(ranking)) for name, ranking in rankings.items()}
        best, later = search.find_best(starts), end
        while (is_still_short := runs.has_storage and not duration and is_short(best.plan, later)) and later < last_end:
            later += day
        if later == end:
            break
        end, starts = later, [*starts, best.plan.order]
    intact = runs.measure_intact(end)
    return Ordering(
        best.plan,
        end,
        meter.measure,
        best.loss - intact,
        {name: None if loss is None else loss - intact for name, loss in by_rule.items()},
        tolerance,
        search.tried,
        len(search.unsolved),
        search.is_cut_short,
        not is_still_short,
    )
