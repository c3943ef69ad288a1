"""Whom an incident harms in a run over time.

Two runs cannot be compared instant by instant. Any break moves the moment at which a pump switches, and for that minute
a whole zone is worse off in one run, and later in the other. So a place is blamed on the incident in two cases:

- It is worse off at a moment when both runs have the same links open and the same stores empty or full.
- It is worse off at some moment, and it goes through more in all, both while the incident tells and in the whole run.

An incident tells from its start until it is repaired and the stores have caught up.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..network import HOUR
from ..supply.results import SupplyResults
from ..supply.zones import Zone, affected
from .incident import Incident
from .simulation import TimeStep

LEAST_SPELL = 900.0  # s more in a zone; less is a pump that switches a little later
CAUGHT_UP = 0.02  # of the water that a store has in the intact network
_INSTANT = 1e-6  # s
_STEPS = np.array([Zone.REDUCED, Zone.SEVERE, Zone.NO_WATER])[:, None]
T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Standing:
    """How the places are served at one moment of a run."""

    zone: Ints
    ratio: Floats  # the share of a demand that the pressure supplies
    setup: bytes  # the same in two runs whose links and stores are in the same states
    volume: Floats  # by store

    @classmethod
    def at(cls, moment: TimeStep, zone: Ints, ratio: Floats) -> Standing:
        conditions = moment.conditions
        states = conditions.status, np.nan_to_num(conditions.setting), moment.empty, moment.is_full
        return cls(zone, ratio, b"".join(each.tobytes() for each in states), moment.volume)


def standing_of(moment: TimeStep, service: SupplyResults) -> Standing:
    """Of the nodes, and then the customers."""
    nodes, customers = service.nodes, service.customers
    zone, ratio = np.append(nodes.zone, customers.zone), np.append(nodes.pressure_ratio, customers.pressure_ratio)
    return Standing.at(moment, zone, ratio)


class Alongside(Generic[T]):
    """What the intact run has at each of its moments, read in step with another run."""

    def __init__(self, moments: Iterable[tuple[float, float, T]]) -> None:
        """Each with its time and its span."""
        self._moments = iter(moments)
        self._now = next(self._moments)

    def during(self, time: float, span: float) -> Iterator[tuple[float, float, T]]:
        """The parts of a span, each with its time, its own span and what holds then. There is at least one."""
        end = time + span
        while True:
            while self._now[1] and self._now[0] + self._now[1] <= time + _INSTANT:
                self._now = next(self._moments)
            until = self._now[0] + self._now[1]
            is_last = not self._now[1] or until >= end - _INSTANT
            yield time, (end if is_last else until) - time, self._now[2]
            if is_last:
                return
            time = until


class _Ordeal:
    """What each place goes through: the time in each zone or a worse one, and the time that its lack comes to."""

    def __init__(self, count: int) -> None:
        self.spells, self.lacking = np.zeros((len(_STEPS), count)), np.zeros(count)

    def add(self, span: float, now: Standing) -> None:
        self.spells += (now.zone >= _STEPS) * span
        self.lacking += (1 - now.ratio) * span

    def exceeds(self, usual: _Ordeal, margin: float) -> Bools:
        """Each by a margin. For supply that is under twice the margin for an hour, whatever is usually lacking."""
        longer = self.spells - usual.spells > np.maximum(LEAST_SPELL, margin * usual.spells)
        enough = margin * usual.lacking.clip(HOUR, 1.98 * HOUR)
        dried = (self.spells[-1] > 0) & (usual.spells[-1] == 0)
        return np.asarray(longer.any(axis=0) | (self.lacking - usual.lacking > enough) | dried)


class Blame:
    """`first` and `last` are when each place begins and ceases to be worse off, in s from the start, or NaN."""

    def __init__(self, count: int, incident: Incident, margin: float) -> None:
        self._incident, self._margin, self._over = incident, margin, False
        self._meanwhile, self._in_all = ((_Ordeal(count), _Ordeal(count)) for _ in range(2))
        self._surely = np.zeros(count, bool)
        self.first, self.last = np.full((2, count), np.nan)

    def add(self, time: float, span: float, now: Standing, before: Standing) -> Bools | None:
        """Returns who is worse off at this moment, or None if the incident does not tell at it."""
        if time < self._incident.start:
            return None
        if time >= self._incident.open_at and (now.volume >= (1 - CAUGHT_UP) * before.volume).all():
            self._over = self._over or now.setup == before.setup or not (now.zone >= Zone.NO_WATER).any()
        for ordeals in (self._in_all,) if self._over else (self._in_all, self._meanwhile):
            for ordeal, standing in zip(ordeals, (now, before)):
                ordeal.add(span, standing)
        if self._over:
            return None
        worse = affected(before.zone, now.zone, before.ratio, now.ratio, self._margin)
        if now.setup == before.setup:
            self._surely |= worse & ((now.zone >= Zone.NO_WATER) | (before.ratio - now.ratio > self._margin))
        self.first[worse & np.isnan(self.first)], self.last[worse] = time, time + span
        return worse

    @property
    def places(self) -> Bools:
        meanwhile, in_all = (own.exceeds(usual, self._margin) for own, usual in (self._meanwhile, self._in_all))
        return np.asarray(self._surely | (~np.isnan(self.first) & meanwhile & in_all))
