"""What happens to a network: timed events, and a factor on its demands."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, TypeVar, Union

from .breaks import Breaks


@dataclass(frozen=True, eq=False)
class Burst:
    """Pipes burst at `sites`, and lose water until they are isolated.

    With no `diameter` (m), a hole is as wide as its pipe.
    """

    time: float
    sites: Breaks
    diameter: float | None = None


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
    """Everything is put back as it was."""

    time: float


Switch = Union[SetStatus, ChangeSetting]
Event = Union[Burst, Isolate, SetStatus, ChangeSetting, AddDemand, Fail, Repair]
SomeEvent = TypeVar("SomeEvent", Burst, Isolate, SetStatus, ChangeSetting, AddDemand, Fail, Repair)


@dataclass(frozen=True, eq=False)
class Scenario:
    """Events that name the user's own features, so that one scenario fits every splitting of the network.

    Parameters
    ----------
    events
        Each holds from its time (s from the start of the run) until the `Repair`. There is at most one `Isolate`
        and one `Repair`. A steady state has all of them in force, but for the bursts.
    demand_factor
        Multiplies all demands, in the intact network that the scenario is compared with too.

    Examples
    --------
    >>> night_work = Scenario((SetStatus(2 * 3600, ["PUMP1"], is_pump=True, is_open=False), Repair(6 * 3600)))
    >>> night_work.start, night_work.end
    (7200, 21600)
    """

    events: tuple[Event, ...] = ()
    demand_factor: float = 1.0

    def __post_init__(self) -> None:
        if len(self.list_events(Isolate)) > 1 or len(self.list_events(Repair)) > 1:
            raise ValueError("A scenario has at most one isolation and one repair.")

    def list_events(self, kind: type[SomeEvent]) -> list[SomeEvent]:
        return [event for event in self.events if isinstance(event, kind)]

    @property
    def start(self) -> float:
        return min((event.time for event in self.events), default=0.0)

    @property
    def end(self) -> float:
        return min((event.time for event in self.list_events(Repair)), default=math.inf)

    @property
    def isolation(self) -> Isolate:
        """Its isolation. That of a scenario with no break shuts nothing."""
        return next(iter(self.list_events(Isolate)), Isolate(self.start, Breaks.of(0)))

    @property
    def switches(self) -> list[Switch]:
        """What is opened, closed or set by hand. The settings come last, so that they win over a mere opening."""
        return [*self.list_events(SetStatus), *self.list_events(ChangeSetting)]

    def with_isolation(self) -> Scenario:
        """Return the scenario with an isolation, if only one that shuts nothing, so that it has an outage to report."""
        return self if self.list_events(Isolate) else replace(self, events=(*self.events, self.isolation))

    def without_isolation(self) -> Scenario:
        return replace(self, events=tuple(event for event in self.events if not isinstance(event, Isolate)))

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
