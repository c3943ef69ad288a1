"""Keeps a run from crawling where a small tank ends one time step after another."""

from __future__ import annotations

from collections import defaultdict, deque
from dataclasses import replace

import numpy as np

from ...base.errors import CrawlError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ..arrays import Floats
from ..clock import clock
from ..hydraulics.conditions import Conditions
from ..hydraulics.solution import Solution
from .storage import Storage

MAX_BOUNCES = 4  # times that a tank may end a step within the length of one, with no link switched, before it is damped
WATCHED_STEPS = 100  # the last steps that a tank has ended, over which its pace is measured
CRAWLING_STEP = 10.0  # s; a tank whose steps are shorter on average is refused,
MAX_CRAWLING_STEPS = 2000  # if the run needs more than so many of them


class StepGuard:
    """Watches the steps of one run.

    A tank that is too small for the time step overshoots its balance, and bounces between its limits. Such a tank is
    damped from then on: its level is solved with the flows, for the end of the step. A small tank whose controls
    really switch every few seconds cannot be helped so, and the run is refused.
    """

    def __init__(self, stores: Storage, step: float, duration: float, feedback: Feedback) -> None:
        self._stores, self._step, self._duration, self._feedback = stores, step, duration, feedback
        self._damped = np.zeros(len(stores.rows), bool)
        self._bounces: dict[int, deque[float]] = defaultdict(lambda: deque(maxlen=MAX_BOUNCES))
        self._ends: dict[int, deque[float]] = defaultdict(lambda: deque(maxlen=WATCHED_STEPS))

    def note_early_end(self, time: float, store: int, rate: float, switched: bool) -> None:
        """Note that `store`, filling at `rate` (m³/s), has ended a step, and whether any link has `switched` then."""
        self._ends[store].append(time)
        self._refuse_crawl(time, store)
        if switched:
            self._bounces.clear()
            return
        bounces = self._bounces[store]
        bounces.append(time)
        bouncing = len(bounces) == MAX_BOUNCES and time - bounces[0] < self._step
        if bouncing and 0 < self._stores.capacity[store] < abs(rate) * self._step and not self._damped[store]:
            self._damped[store] = True
            self._feedback.warn(
                Message(
                    "The tank {describe} is too small for steps of {step:g} s: its level swings from limit to "
                    "limit. It is taken to reach its balance within each step. Check its area or volume curve, or "
                    "shorten TIME_STEP.",
                    describe=self._describe(store),
                    step=self._step,
                )
            )

    def damp(self, conditions: Conditions, volume: Floats) -> Conditions:
        """Return `conditions` with the damping of each damped tank, which is taken to have upright walls."""
        if not self._damped.any():
            return conditions
        stores, damped = self._stores, self._damped
        damping, fixed_head = conditions.damping.copy(), conditions.fixed_head.copy()
        damping[stores.rows[damped]] = stores.mean_area[damped] / self._step
        floor = (stores.nodes.elevation + stores.nodes.min_level)[damped]
        fixed_head[stores.rows[damped]] = floor + volume[damped] / stores.mean_area[damped]
        return replace(conditions, damping=damping, fixed_head=fixed_head)

    def show_levels(self, level: Floats, solution: Solution | None) -> Floats:
        """Return the level of each store to report: for a damped tank, the one that goes with the flows."""
        if solution is None or not self._damped.any():
            return level
        solved = solution.head[self._stores.rows] - self._stores.nodes.elevation
        return np.where(self._damped & ~np.isnan(solved), solved, level)

    def _refuse_crawl(self, time: float, store: int) -> None:
        ends = self._ends[store]
        if len(ends) < WATCHED_STEPS:
            return
        interval = (time - ends[0]) / (WATCHED_STEPS - 1)
        if interval < min(CRAWLING_STEP, self._step) and interval * MAX_CRAWLING_STEPS < self._duration - time:
            busy = [each for each, times in sorted(self._ends.items()) if sum(end >= ends[0] for end in times) > 10]
            raise CrawlError(
                Message(
                    "Nodes: at {time} from the start, the level of {names} reaches a limit or a control's threshold "
                    "every {interval:.2g} s, which is too often to follow. Check the area or the volume curve "
                    "(level first, then volume), and move the controls' thresholds further apart.",
                    time=clock(time),
                    names=listing(map(self._describe, busy)),
                    interval=interval,
                )
            )

    def _describe(self, store: int) -> str:
        nodes = self._stores.nodes
        curve = f" by the volume curve {nodes.volume_curve[store]}" if nodes.volume_curve[store] else ""
        return f"{nodes.id[store]} ({self._stores.capacity[store]:.3g} m³{curve})"
