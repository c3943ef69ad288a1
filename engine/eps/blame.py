"""Finds the demand points that an incident affects in an extended-period simulation.

Two runs cannot be compared instant by instant. Any break moves the time at which a pump switches. For that minute a
whole pressure zone has less pressure in one run, and later in the other. So a demand point counts as affected in two
cases only:

- Its supply is worse at a time when both runs have the same links open, and the same tanks empty or full.
- Its supply is worse at some time, and its total shortage is greater, both while the incident lasts and over the
  whole run.

An incident lasts from its start until it is repaired and the tanks have recovered.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..network import HOUR
from ..supply.results import SupplyResults
from ..supply.zones import Zone, find_affected
from .incident import Incident
from .simulation import TimeStep

MIN_EXTRA_TIME = 900.0  # s more in a zone; a shorter time may only be a pump that switches a little later
CAUGHT_UP = 0.02  # a tank has recovered once it lacks less than this share of its volume in the intact run
_INSTANT = 1e-6  # s
_SHORT_ZONES = np.array([Zone.REDUCED, Zone.SEVERE, Zone.NO_WATER])[:, None]
T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class SupplyState:
    """How the demand points are supplied during one time step."""

    zone: Ints
    ratio: Floats  # the share of a demand that the pressure supplies
    setup: bytes  # the same in two runs whose links and tanks are in the same states
    volume: Floats  # m³ in each tank

    @classmethod
    def at(cls, step: TimeStep, zone: Ints, ratio: Floats) -> SupplyState:
        """Return the supply during a time step, from the `Zone` and the supply ratio of each demand point."""
        conditions = step.conditions
        states = conditions.status, np.nan_to_num(conditions.setting), step.empty, step.is_full
        return cls(zone, ratio, b"".join(each.tobytes() for each in states), step.volume)


def record_supply_state(step: TimeStep, service: SupplyResults) -> SupplyState:
    """Return the supply of the nodes, followed by that of the customers, during a time step."""
    nodes, customers = service.nodes, service.customers
    zone, ratio = np.append(nodes.zone, customers.zone), np.append(nodes.pressure_ratio, customers.pressure_ratio)
    return SupplyState.at(step, zone, ratio)


class IntactSteps(Generic[T]):
    """Reads the time steps of the intact run in step with another run, whose steps end at other times."""

    def __init__(self, steps: Iterable[tuple[float, float, T]]) -> None:
        """Take the time (s), the span (s) and any value for each time step of the intact run."""
        self._steps = iter(steps)
        self._now = next(self._steps)

    def during(self, time: float, span: float) -> Iterator[tuple[float, float, T]]:
        """Split a span at the intact run's steps, and yield each part's time, span and value. There is at least one."""
        end = time + span
        while True:
            while self._now[1] and self._now[0] + self._now[1] <= time + _INSTANT:
                self._now = next(self._steps)
            until = self._now[0] + self._now[1]
            is_last = not self._now[1] or until >= end - _INSTANT
            yield time, (end if is_last else until) - time, self._now[2]
            if is_last:
                return
            time = until


class Shortage:
    """Adds up the shortage of each demand point over time."""

    def __init__(self, count: int) -> None:
        self.zone_times = np.zeros((len(_SHORT_ZONES), count))  # s in each zone or a worse one
        self.lacking = np.zeros(count)  # s without water that the missing supply comes to

    def add(self, span: float, now: SupplyState) -> None:
        self.zone_times += (now.zone >= _SHORT_ZONES) * span
        self.lacking += (1 - now.ratio) * span

    def exceeds(self, usual: Shortage, margin: float) -> Bools:
        """Tell for each demand point whether its shortage exceeds the `usual` one by a margin.

        For the missing supply, the margin is less than twice `margin` for an hour, however much is usually missing.
        """
        longer = self.zone_times - usual.zone_times > np.maximum(MIN_EXTRA_TIME, margin * usual.zone_times)
        enough = margin * usual.lacking.clip(HOUR, 1.98 * HOUR)
        dried = (self.zone_times[-1] > 0) & (usual.zone_times[-1] == 0)
        return np.asarray(longer.any(axis=0) | (self.lacking - usual.lacking > enough) | dried)


class IncidentImpact:
    """Compares a run that has an incident with the intact run, step by step.

    `first` and `last` are the times (s from the start) at which each demand point begins and ceases to have a worse
    supply, or NaN.
    """

    def __init__(self, count: int, incident: Incident, margin: float) -> None:
        self._incident, self._margin = incident, margin
        self._has_recovered = False
        # Each pair has the shortage with the incident, and that of the intact run.
        self._during = Shortage(count), Shortage(count)
        self._in_all = Shortage(count), Shortage(count)
        self._certain = np.zeros(count, bool)
        self.first, self.last = np.full((2, count), np.nan)

    def add(self, time: float, span: float, now: SupplyState, before: SupplyState) -> Bools | None:
        """Add a time step, and return the demand points that are affected in it, or None outside the incident."""
        if time < self._incident.start:
            return None
        if time >= self._incident.open_at and (now.volume >= (1 - CAUGHT_UP) * before.volume).all():
            self._has_recovered = (
                self._has_recovered or now.setup == before.setup or not (now.zone >= Zone.NO_WATER).any()
            )
        for shortages in (self._in_all,) if self._has_recovered else (self._in_all, self._during):
            for shortage, standing in zip(shortages, (now, before)):
                shortage.add(span, standing)
        if self._has_recovered:
            return None
        is_affected = find_affected(before.zone, now.zone, before.ratio, now.ratio, self._margin)
        if now.setup == before.setup:
            self._certain |= is_affected & ((now.zone >= Zone.NO_WATER) | (before.ratio - now.ratio > self._margin))
        self.first[is_affected & np.isnan(self.first)], self.last[is_affected] = time, time + span
        return is_affected

    @property
    def places(self) -> Bools:
        """Whether each demand point is affected by the incident, over the steps that have been added."""
        during, in_all = (own.exceeds(usual, self._margin) for own, usual in (self._during, self._in_all))
        return np.asarray(self._certain | (~np.isnan(self.first) & during & in_all))
