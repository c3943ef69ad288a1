"""From an order of repairs to the times at which the crews start and finish them."""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

Order = tuple[int, ...]  # the numbers of the breaks


class RepairPlan(NamedTuple):
    """Who repairs each break, and when (s). All but `order` are by the number of the break."""

    order: Order
    crew: tuple[int, ...]
    start: tuple[float, ...]
    finish: tuple[float, ...]

    @property
    def starts_in_order(self) -> bool:
        """Whether no repair starts before one that comes earlier in the order, as it may while a crew waits."""
        return all(self.start[one] <= self.start[other] for one, other in zip(self.order, self.order[1:]))


@dataclass(frozen=True)
class Crews:
    """`count` crews, and for each break the time (s) at which it is shut off and the time that its repair takes."""

    count: int
    shut_at: tuple[float, ...]
    repair_time: tuple[float, ...]

    def plan(self, order: Sequence[int]) -> RepairPlan:
        """Give each break in turn to the crew that is free first, which waits if the break is not shut off yet."""
        free = [(0.0, crew) for crew in range(min(self.count, len(order)))]
        crews, start, finish = [0] * len(order), [0.0] * len(order), [0.0] * len(order)
        for job in order:
            time, crews[job] = free[0]
            start[job] = max(time, self.shut_at[job])
            finish[job] = start[job] + self.repair_time[job]
            heapq.heapreplace(free, (finish[job], crews[job]))
        return RepairPlan(tuple(order), tuple(crews), tuple(start), tuple(finish))

    def sort_by_start(self, plan: RepairPlan) -> RepairPlan:
        """Return the plan with its order as the repairs start, if that order gives the same times."""
        tidy = self.plan(sorted(plan.order, key=plan.start.__getitem__))
        return tidy if tidy.finish == plan.finish else plan

    def dispatch(self, ranking: Sequence[int]) -> RepairPlan:
        """Let each crew that comes free take the first of the `ranking` among the breaks that are shut off by then."""
        free, waiting, order = [0.0] * min(self.count, len(ranking)), list(ranking), []
        while waiting:
            time = max(free[0], min(self.shut_at[job] for job in waiting))
            order.append(next(job for job in waiting if self.shut_at[job] <= time))
            waiting.remove(order[-1])
            heapq.heapreplace(free, time + self.repair_time[order[-1]])
        return self.plan(order)

    @property
    def latest_finish(self) -> float:
        """A time by which every order has ended. After the last shut-off, no crew idles while a break waits."""
        if self.count >= len(self.shut_at):
            return max(map(sum, zip(self.shut_at, self.repair_time)))
        longest = max(self.repair_time)
        return max(self.shut_at) + (sum(self.repair_time) - longest) / self.count + longest

    def list_periods(self, plan: RepairPlan, times: Sequence[float]) -> Iterator[tuple[float, float, int]]:
        """Cut the time from 0 to the last of the `times` at each of those, and at each shut-off and each finish.

        Yields the start and the end of each period, and the breaks that are shut off during it as the bits of a number.
        """
        flips = dict.fromkeys(times, 0)
        for job, span in enumerate(zip(self.shut_at, plan.finish)):
            for time in span:
                flips[time] = flips.get(time, 0) ^ (1 << job)
        since, down, end = 0.0, 0, max(times)
        for time in sorted(flips):
            if since < time <= end:
                yield since, time, down
            since, down = time, down ^ flips[time]


def list_bits(bits: int) -> list[int]:
    """Return the numbers of the breaks in a set that `Crews.list_periods` gives."""
    return [job for job in range(bits.bit_length()) if bits >> job & 1]
