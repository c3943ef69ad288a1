"""The course of breaks in the engine's terms: what fails, what is shut off, and when each is put back."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from typing import NamedTuple

from ..hydraulics.conditions import Faults
from ..isolation import Shutoff
from ..network import Network


class Change(NamedTuple):
    """Faults that hold from `since` to `until` (s)."""

    since: float
    until: float
    faults: Faults


class Closure(NamedTuple):
    """A valve segment that is shut off from `since` to `until` (s)."""

    since: float
    until: float
    shutoff: Shutoff


@dataclass(frozen=True, eq=False)
class Incident:
    """What a scenario does to one network. Times are in s.

    A link is shut as long as any of the `closures` shuts it. So a valve between two segments stays shut until both are
    repaired, and a segment with two breaks is back when both are.

    Parameters
    ----------
    intact
        The faults of the intact network, to which the changes are added.
    changes
        Where two set the same link, the one that begins later wins.
    closures
        There is at least one, which may shut nothing.
    failures
        The times at which something breaks, for the list of events.
    """

    intact: Faults
    changes: tuple[Change, ...]
    closures: tuple[Closure, ...]
    failures: tuple[float, ...] = ()
    _latest: dict[int, tuple[Faults, Shutoff | None]] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of_closure(cls, network: Network, shutoff: Shutoff, start: float, repair: float) -> Incident:
        """Return the incident in which one segment is shut off at `start`, for the time `repair`."""
        return cls(Faults.none(network), (), (Closure(start, start + repair, shutoff),))

    @cached_property
    def times(self) -> tuple[float, ...]:
        """The times at which something changes, in order."""
        return tuple(sorted({time for each in (*self.changes, *self.closures) for time in each[:2]}))

    @property
    def start(self) -> float:
        return self.times[0]

    @property
    def shut_at(self) -> float:
        """When the first valves are shut."""
        return min(each.since for each in self.closures)

    @property
    def open_at(self) -> float:
        """When the last repair ends."""
        return self.times[-1]

    @cached_property
    def shutoff(self) -> Shutoff:
        """All that is shut off at some time."""
        return reduce(Shutoff.add, (each.shutoff for each in self.closures))

    @property
    def faults(self) -> Faults:
        """The faults with which it begins."""
        return self._gather([each for each in self.changes if each.since == self.start])

    @property
    def all_faults(self) -> Faults:
        """All its faults together, as a steady state has them."""
        return self._gather(list(self.changes))

    def shutoff_at(self, time: float) -> Shutoff | None:
        return self._find_state(time)[1]

    def faults_at(self, time: float) -> Faults | None:
        """Return what is out of order or shut at a time, or None before the start and after the last repair."""
        return self._find_state(time)[0] if self.start <= time < self.open_at else None

    def add(self, other: Incident) -> Incident:
        """Return both incidents together, each with its own times."""
        return Incident(
            self.intact, self.changes + other.changes, self.closures + other.closures, self.failures + other.failures
        )

    def moved_by(self, delay: float) -> Incident:
        """Return the same incident, later by `delay`."""
        return Incident(
            self.intact,
            tuple(Change(since + delay, until + delay, faults) for since, until, faults in self.changes),
            tuple(Closure(since + delay, until + delay, shutoff) for since, until, shutoff in self.closures),
            tuple(time + delay for time in self.failures),
        )

    def with_repair_time(self, repair: float) -> Incident:
        """Return the incident whose last repair ends `repair` after the first shut-off. Bursts keep their ends."""
        last, end = self.open_at, self.shut_at + repair
        changes = (
            each._replace(until=end) if each.until == last and not each.faults.burst.any() else each
            for each in self.changes
        )
        closures = (each._replace(until=end) if each.until == last else each for each in self.closures)
        return replace(
            self, changes=tuple(each for each in changes if each.since <= each.until), closures=tuple(closures)
        )

    def _gather(self, changes: list[Change]) -> Faults:
        return reduce(Faults.add, (each.faults for each in sorted(changes, key=lambda each: each.since)), self.intact)

    def _find_state(self, time: float) -> tuple[Faults, Shutoff | None]:
        """Return the faults and the shut-off in force. They are kept, since many time steps in a row share them."""
        period = bisect_right(self.times, time)
        if (state := self._latest.get(period)) is None:
            faults = self._gather([each for each in self.changes if each.since <= time < each.until])
            shutoffs = [each.shutoff for each in self.closures if each.since <= time < each.until]
            shutoff = reduce(Shutoff.add, shutoffs) if shutoffs else None
            state = replace(faults, shut=faults.shut | shutoff.shut) if shutoff else faults, shutoff
            self._latest.clear()
            self._latest[period] = state
        return state
