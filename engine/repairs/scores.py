"""The restoration curve of a run, and the six scores of the Battle of Post-Disaster Response and Restoration.

A shortage that the intact network has at the same time does not count in the scores.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...base.feedback import Feedback
from ..arrays import Bools, Floats
from ..eps.blame import IntactSteps
from ..eps.incident import Incident
from ..eps.simulation import ExtendedPeriod, TimeStep
from ..hydraulics.outlets import Use
from ..network import HOUR, Network
from ..supply.results import SupplyResults, read_supply
from ..supply.zones import Zone

HALF = 0.5  # of its demand; a place that gets this or less is without service
BACK = 0.95  # of the intact network's supply
LONG_TIME = 8 * HOUR
_ROUNDING, _INSTANT = 1e-9, 1e-3


class CurvePoint(NamedTuple):
    """The supply (m³/s) from `time` (s) until the next point, and how many places the breaks leave without water."""

    time: float
    required: float
    supplied: float
    supplied_before: float
    nodes_dried: int
    customers_dried: int


class Restoration:
    """Simulates an incident beside the intact network, and scores it. Times are in s.

    The places are the nodes, followed by the customers. `junctions` marks the nodes to count, and `priority` the
    customers that have it.

    Attributes
    ----------
    priority_time
        The time without service, added up over the priority customers.
    recovery_time
        From the first break until the supply stays at 95% or more. It is NaN if the supply is less at the end.
    resilience_loss
        The integral over time of the share of the demand that is lost.
    mean_time, long_without
        Among the places with a demand: the mean time without service, and how many are without for 8 h running.
    water_lost
        The volume (m³) that runs out of the bursts.
    regained
        By the time of each repair's end: the places that get their water back then.
    """

    def __init__(
        self,
        network: Network,
        incident: Incident,
        junctions: Bools,
        priority: Bools,
        hydraulics: bool,
        feedback: Feedback,
    ) -> None:
        self._network, self._hydraulics, self._feedback = network, hydraulics, feedback
        self._incident, self._junctions = incident, junctions
        self._without, self._running, self._longest = np.zeros((3, len(junctions) + len(priority)))
        self._has_demand = np.zeros(len(self._without), bool)
        self.curve: list[CurvePoint] = []
        self.regained: dict[float, Bools] = {}
        self.recovery_time = self.resilience_loss = self.water_lost = 0.0
        self._follow()
        is_customer = np.arange(len(self._without)) >= len(junctions)
        is_place = np.append(junctions, np.ones(len(priority), bool))
        counted = next(each for each in (self._has_demand, is_customer, is_place, ~is_customer) if each.any())
        self.priority_time = float(self._without[is_customer][priority].sum())
        self.mean_time = float(self._without[counted].mean())
        self.long_without = int((self._longest[counted] >= LONG_TIME - _INSTANT).sum())

    def _simulate(self, incident: Incident | None) -> Iterator[tuple[TimeStep, SupplyResults]]:
        course = ExtendedPeriod(self._network, self._feedback, self._hydraulics)
        for step in course.time_steps(incident):
            self._feedback.check_cancelled()
            shutoff = incident.shutoff_at(step.time) if incident else None
            yield step, read_supply(self._network, step.solution or step.conditions, shutoff, course.limits)

    def _follow(self) -> None:
        intact = IntactSteps((step.time, step.span, supply) for step, supply in self._simulate(None))
        finishes, was_dry = {each.until for each in self._incident.closures}, np.zeros(len(self._without), bool)
        for step, now in self._simulate(self._incident):
            parts, is_dry = list(intact.during(step.time, step.span)), _find_dry(now)
            for time, span, before in parts:
                self._add(time, span, now, before)
            if step.solution and step.conditions.burst.any():
                self.water_lost += float(step.solution.drawn(Use.BURST, len(self._junctions)).sum()) * step.span
            if step.time in finishes:
                self.regained[step.time] = was_dry & ~is_dry
            nodes, customers = np.split(is_dry & ~_find_dry(parts[0][2]), [len(self._junctions)])
            counts = int(nodes[self._junctions].sum()), int(customers.sum())
            self.curve.append(CurvePoint(step.time, *now.totals, parts[0][2].totals[1], *counts))
            was_dry = is_dry

    def _add(self, time: float, span: float, now: SupplyResults, before: SupplyResults) -> None:
        (required, supplied), usual = now.totals, before.totals[1]
        if required:
            self.resilience_loss += (usual - supplied) / required * span
        if supplied < (BACK - _ROUNDING) * usual and time >= self._incident.start:
            self.recovery_time = time + span - self._incident.start if span else np.nan
        is_without = (_list_ratios(now) <= HALF + _ROUNDING) & (_list_ratios(before) > HALF + _ROUNDING)
        self._without += is_without * span
        self._running = (self._running + span) * is_without
        self._longest = np.maximum(self._longest, self._running)
        self._has_demand |= np.append(now.nodes.required, now.customers.required) > 0


def _list_ratios(supply: SupplyResults) -> Floats:
    return np.append(supply.nodes.ratio, supply.customers.ratio)


def _find_dry(supply: SupplyResults) -> Bools:
    return np.append(supply.nodes.zone, supply.customers.zone) >= Zone.NO_WATER
