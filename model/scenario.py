"""What happens to a network: timed events, and a factor on its demands."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, TypeVar, Union

from .breaks import Breaks


@dataclass(frozen=True, eq=False)
class Burst:
    """Pipes burst at `sites`, and lose water for the time that it `lasts` (s) until their valves are shut.

    With no `diameter` (m), a hole is as wide as its pipe.
    """

    time: float
    sites: Breaks
    diameter: float | None = None
    lasts: float = math.inf


@dataclass(frozen=True, eq=False)
class Isolate:
    """The `breaks` are shut off: by their boundary valves, or with the `method` 'pipe' by themselves."""

    time: float
    breaks: Breaks
    method: str | None = None  # by default valves, if the network has any
    failed_valves: Sequence[str] = ()


@dataclass(frozen=True)
class SetStatus:
    """Valves and pipes, or pumps, are opened or closed by hand. No control or rule undoes it."""

    time: float
    ids: Sequence[str]
    is_pump: bool
    is_open: bool

    @property
    def parameter(self) -> str:
        """The what-if that asks for this, for messages."""
        return (("CLOSE_VALVES", "OPEN_VALVES"), ("STOP_PUMPS", "START_PUMPS"))[self.is_pump][self.is_open]


@dataclass(frozen=True)
class ChangeSetting:
    """A control valve is set by hand, and regulates even if it was closed. No control or rule undoes it.

    The `setting` is a pressure (m), a flow (m³/s), a loss coefficient or a percentage open, by the kind of valve.
    """

    time: float
    valve: str
    setting: float
    is_open: ClassVar[bool] = True
    parameter: ClassVar[str] = "VALVE_SETTINGS"


@dataclass(frozen=True)
class AddDemand:
    """A junction draws a further `flow` (m³/s), as an open hydrant does."""

    time: float
    node: str
    flow: float


@dataclass(frozen=True)
class Fail:
    """Pumps stop, sources neither give nor take water, and limited reservoirs lose their inflow."""

    time: float
    pumps: Sequence[str] = ()
    sources: Sequence[str] = ()
    inflows: Sequence[str] = ()
    broken: Breaks | None = None  # the pumps and control valves among these stop too


@dataclass(frozen=True)
class Repair:
    """The `events` end, and what they changed is put back as it was. With none, all that have begun end."""

    time: float
    events: tuple[Event, ...] = ()  # the very objects that the scenario holds


Switch = Union[SetStatus, ChangeSetting]
Event = Union[Burst, Isolate, SetStatus, ChangeSetting, AddDemand, Fail, Repair]
SomeEvent = TypeVar("SomeEvent", Burst, Isolate, SetStatus, ChangeSetting, AddDemand, Fail, Repair)


@dataclass(frozen=True, eq=False)
class Scenario:
    """Events that name the user's own features, so that one scenario fits every splitting of the network.

    Parameters
    ----------
    events
        Each holds from its time (s from the start of the run) until a `Repair` ends it. A link is shut as long as
        any `Isolate` shuts it. A steady state has all of them in force, but for the bursts.
    demand_factor
        Multiplies all demands, in the intact network that the scenario is compared with too.

    Examples
    --------
    >>> night_work = Scenario((SetStatus(2 * 3600, ["PUMP1"], is_pump=True, is_open=False), Repair(6 * 3600)))
    >>> night_work.start, night_work.end
    (7200, 21600)
    >>> one, other = Isolate(0, Breaks.of(1, link=3)), Isolate(3600, Breaks.of(1, link=8))
    >>> two_jobs = Scenario((one, Repair(7200, (one,)), other, Repair(9000, (other,))))
    >>> two_jobs.find_end(one), two_jobs.end
    (7200, 9000)
    """

    events: tuple[Event, ...] = ()
    demand_factor: float = 1.0

    def __post_init__(self) -> None:
        own = set(map(id, self.events))
        for repair in self.list_events(Repair):
            if any(id(event) not in own or event.time > repair.time for event in repair.events):
                raise ValueError("A repair can end only events of its own scenario that have begun.")

    def list_events(self, kind: type[SomeEvent]) -> list[SomeEvent]:
        return [event for event in self.events if isinstance(event, kind)]

    @property
    def start(self) -> float:
        return min((event.time for event in self.events), default=0.0)

    @property
    def end(self) -> float:
        """The time at which the last event ends, which is infinite if one is never repaired."""
        return max((self.find_end(event) for event in self.events if not isinstance(event, Repair)), default=math.inf)

    def find_end(self, event: Event) -> float:
        """Return the time of the first repair that ends an event, or for a burst that at which it stops, if sooner."""
        ends = [
            repair.time
            for repair in self.list_events(Repair)
            if any(each is event for each in repair.events) or (not repair.events and repair.time >= event.time)
        ]
        return min([*ends, event.time + event.lasts if isinstance(event, Burst) else math.inf])

    @property
    def isolations(self) -> list[Isolate]:
        """Its isolations. A scenario with no break has one, which shuts nothing."""
        return self.list_events(Isolate) or [Isolate(self.start, Breaks.of(0))]

    @property
    def isolation(self) -> Isolate:
        """The first of its `isolations`."""
        return self.isolations[0]

    @property
    def switches(self) -> list[Switch]:
        """What is opened, closed or set by hand. The settings come last, so that they win over a mere opening."""
        return [*self.list_events(SetStatus), *self.list_events(ChangeSetting)]

    def with_isolation(self) -> Scenario:
        """Return the scenario with an isolation, if only one that shuts nothing, so that it has an outage to report."""
        return self if self.list_events(Isolate) else replace(self, events=(*self.events, self.isolation))

    def without_isolation(self) -> Scenario:
        """Return the scenario with no isolation, and with no repair that names one."""

        def isolates(event: Event) -> bool:
            return isinstance(event, Isolate) or (isinstance(event, Repair) and any(map(isolates, event.events)))

        return replace(self, events=tuple(event for event in self.events if not isolates(event)))

    @property
    def burst_sites(self) -> Breaks:
        sites = Breaks.of(0)
        for burst in self.list_events(Burst):
            sites = sites.followed_by(burst.sites)
        return sites

    @property
    def only_isolates(self) -> bool:
        """Whether nothing else fails or is switched."""
        failures = any(each.pumps or each.sources or each.inflows for each in self.list_events(Fail))
        return not (failures or any(isinstance(event, (SetStatus, ChangeSetting, AddDemand)) for event in self.events))
