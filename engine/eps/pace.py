"""Keeps a run from crawling where a small tank ends one time step after another."""

from __future__ import annotations

import copy
from dataclasses import replace

import numpy as np

from ...base.errors import CrawlError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ..arrays import Floats
from ..clock import format_clock
from ..hydraulics.conditions import Conditions
from ..hydraulics.solution import Solution
from .storage import Storage

MAX_BOUNCES = 4  # times that a tank may end a step within the length of one, with no link switched, before it is damped
WATCHED_STEPS = 100  # the last steps that a tank has ended, over which its pace is measured
CRAWLING_STEP = 10.0  # s; a tank whose steps are shorter than this on average makes the run crawl
MAX_CRAWLING_STEPS = 2000  # a run that needs more of such steps is refused


class StepGuard:
    """Watches the steps of one run.

    A tank that is too small for the time step overshoots its balance, and bounces between its limits. Such a tank is
    damped from then on: its level is solved with the flows, for the end of the step. A small tank whose controls
    really switch every few seconds cannot be helped so, and the run is refused.
    """

    def __init__(self, tanks: Storage, step: float, duration: float, feedback: Feedback) -> None:
        self._tanks, self._feedback = tanks, feedback
        self._step, self._duration = step, duration
        self.damped = np.zeros(len(tanks.rows), bool)
        # By tank, the last times (s) at which it has ended a step.
        self._bounces: dict[int, tuple[float, ...]] = {}
        self._ends: dict[int, tuple[float, ...]] = {}

    def copy(self) -> StepGuard:
        """Return a guard that has seen the same steps, and goes on by itself."""
        twin = copy.copy(self)
        twin.damped, twin._bounces, twin._ends = self.damped.copy(), dict(self._bounces), dict(self._ends)
        return twin

    def note_early_end(self, time: float, tank: int, rate: float, switched: bool) -> None:
        """Note that `tank`, filling at `rate` (m³/s), has ended a step, and whether any link has `switched` then."""
        self._ends[tank] = (*self._ends.get(tank, ()), time)[-WATCHED_STEPS:]
        self._refuse_crawl(time, tank)
        if switched:
            self._bounces.clear()
            return
        bounces = self._bounces[tank] = (*self._bounces.get(tank, ()), time)[-MAX_BOUNCES:]
        bouncing = len(bounces) == MAX_BOUNCES and time - bounces[0] < self._step
        if bouncing and 0 < self._tanks.capacity[tank] < abs(rate) * self._step and not self.damped[tank]:
            self.damped[tank] = True
            self._feedback.warn(
                Message(
                    "The tank {tank} is too small for steps of {step:g} s: its level swings from limit to "
                    "limit. It is taken to reach its balance within each step. Check its area or volume curve, or "
                    "shorten TIME_STEP.",
                    tank=self._describe(tank),
                    step=self._step,
                )
            )

    def damp(self, conditions: Conditions, volume: Floats) -> Conditions:
        """Return `conditions` with the damping of each damped tank, which is taken to have upright walls."""
        if not self.damped.any():
            return conditions
        tanks, damped = self._tanks, self.damped
        damping, fixed_head = conditions.damping.copy(), conditions.fixed_head.copy()
        damping[tanks.rows[damped]] = tanks.mean_area[damped] / self._step
        floor = (tanks.nodes.elevation + tanks.nodes.min_level)[damped]
        fixed_head[tanks.rows[damped]] = floor + volume[damped] / tanks.mean_area[damped]
        return replace(conditions, damping=damping, fixed_head=fixed_head)

    def show_levels(self, level: Floats, solution: Solution | None) -> Floats:
        """Return the level (m) of each tank to report: for a damped tank, the one that goes with the flows."""
        if solution is None or not self.damped.any():
            return level
        solved = solution.head[self._tanks.rows] - self._tanks.nodes.elevation
        return np.where(self.damped & ~np.isnan(solved), solved, level)

    def _refuse_crawl(self, time: float, tank: int) -> None:
        ends = self._ends[tank]
        if len(ends) < WATCHED_STEPS:
            return
        interval = (time - ends[0]) / (WATCHED_STEPS - 1)
        if interval < min(CRAWLING_STEP, self._step) and interval * MAX_CRAWLING_STEPS < self._duration - time:
            busy = [each for each, times in sorted(self._ends.items()) if sum(end >= ends[0] for end in times) > 10]
            raise CrawlError(
                Message(
                    "Nodes: at {time} from the start, the level of {tanks} reaches a limit or a control's threshold "
                    "every {interval:.2g} s, which is too often to follow. Check the area or the volume curve "
                    "(level first, then volume), and move the controls' thresholds further apart.",
                    time=format_clock(time),
                    tanks=listing(map(self._describe, busy)),
                    interval=interval,
                )
            )

    def _describe(self, tank: int) -> Message:
        nodes = self._tanks.nodes
        capacity = Amount(self._tanks.capacity[tank], Quantity.VOLUME)
        if curve := nodes.volume_curve[tank]:
            return Message(
                "{id} ({capacity:.3g} by the volume curve {curve})", id=nodes.id[tank], capacity=capacity, curve=curve
            )
        return Message("{id} ({capacity:.3g})", id=nodes.id[tank], capacity=capacity)
