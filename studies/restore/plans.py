"""The plans that a search gives, as plain values in SI."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any, NamedTuple

from ...base.messages import Message, join_messages
from ...base.quantities import Amount, Quantity, UnitSystem
from ...engine.arrays import Bools
from ...engine.restoration.actions import ActionKind
from ...model.scenario import ChangeSetting, Event, Scenario, SetStatus
from ...model.split_network import SplitNetwork

_PARAMETERS = {
    ActionKind.SHUT: "close_valves",
    ActionKind.OPEN: "open_valves",
    ActionKind.START: "start_pumps",
    ActionKind.SET: "valve_settings",
}


class WhatIf(NamedTuple):
    """One action of a plan. Only a PRV has a `setting` (m)."""

    kind: ActionKind
    id: str
    setting: float | None = None

    @property
    def parameter(self) -> str:
        """The parameter of `outage` that does the same, by its Python name."""
        return _PARAMETERS[self.kind]

    def describe(self) -> Message:
        """Return the action as an order to a crew."""
        if self.setting is not None:
            return Message("Set {name} to {pressure}", name=self.id, pressure=Amount(self.setting, Quantity.PRESSURE))
        if self.kind == ActionKind.START:
            return Message("Start {name}", name=self.id)
        return (
            Message("Open {name}", name=self.id)
            if self.kind == ActionKind.OPEN
            else Message("Shut {name}", name=self.id)
        )

    def make_event(self, time: float) -> Event:
        if self.setting is not None:
            return ChangeSetting(time, self.id, self.setting)
        return SetStatus(time, (self.id,), self.kind == ActionKind.START, self.kind != ActionKind.SHUT)


def sort_what_ifs(what_ifs: Sequence[WhatIf]) -> tuple[WhatIf, ...]:
    """Return the actions in the order of the work: what is shut comes before what is opened."""
    return tuple(sorted(what_ifs, key=lambda each: list(_PARAMETERS).index(each.kind)))


def add_what_ifs(scenario: Scenario, what_ifs: Sequence[WhatIf]) -> Scenario:
    """Return the scenario with a plan, which is carried out when the break is shut off."""
    return replace(
        scenario, events=(*scenario.events, *(each.make_event(scenario.isolation.time) for each in what_ifs))
    )


class Headcount(NamedTuple):
    """How many are in some state. A count is None if the network has no customers, people or priorities."""

    nodes: int
    customers: int | None
    people: float | None
    priority: int | None

    @property
    def shown(self) -> int:
        """The count of the customers, or of the junctions in a network that has none."""
        return self.nodes if self.customers is None else self.customers

    def describe(self) -> Message:
        """Return the count that is `shown`, with its noun."""
        if self.customers is None:
            return Message("1 junction") if self.nodes == 1 else Message("{count:,} junctions", count=self.nodes)
        return Message("1 customer") if self.customers == 1 else Message("{count:,} customers", count=self.customers)


@dataclass(frozen=True, eq=False)
class Effects:
    """What a plan does, against the same break with no plan.

    The masks are by place of the `model`: its nodes, then its customers, and then its sub-pipes.
    """

    restored: Headcount  # have water again, or a supply as good as it was
    worse_off: Headcount
    still_short: Headcount  # affected by the break even so, with those on the shut-off segment
    supply_restored: float  # m³/s; over time, the volume for each second of the repair
    highest_pressure: float | None  # m, among the places whose pressure the plan raises
    model: SplitNetwork = field(repr=False)
    is_restored: Bools = field(repr=False)
    is_worse_off: Bools = field(repr=False)

    def list_counts(self) -> dict[str, float | None]:
        """Return how many are restored and worse off, by the names of the result fields."""
        counts = {"restored": self.restored, "worse_off": self.worse_off}
        return {f"{who}_{how}": getattr(counts[how], who) for how in counts for who in ("nodes", "customers", "people")}


@dataclass(frozen=True, eq=False)
class Plan:
    """A few actions, and what comes of them.

    Attributes
    ----------
    what_ifs
        The actions, in the order of the work.
    scenario
        The break with the plan carried out, for a `Simulator`.
    effects
        None for a plan that was refused without a solution.
    also_shut
        The boundary valves that are optional with no plan, and must be shut with this one.
    risks
        What the engineer must know before ordering it.
    price
        The tanks that it empties before the repair ends, as a sentence, or None.
    refusal
        Why it is not offered, or None.
    """

    what_ifs: tuple[WhatIf, ...]
    scenario: Scenario = field(repr=False)
    effects: Effects | None = None
    also_shut: tuple[str, ...] = ()
    risks: tuple[Message, ...] = ()
    price: Message | None = None
    refusal: Message | None = None

    def describe(self) -> Message:
        """Return the actions in one line."""
        return join_messages("; ", (each.describe() for each in self.what_ifs))

    def list_ids(self, kind: ActionKind) -> list[str]:
        return [each.id for each in self.what_ifs if each.kind == kind]

    def list_settings(self, units: UnitSystem) -> list[tuple[str, str]]:
        """Return the new settings as VALVE_SETTINGS takes them, each with its unit."""
        return [
            (each.id, Amount(each.setting, Quantity.PRESSURE).describe(units, ".10g"))
            for each in self.what_ifs
            if each.setting is not None
        ]

    def list_values(self, units: UnitSystem) -> dict[str, Any]:
        """Return the checked values of the parameters with which `outage` carries the plan out."""
        values: dict[str, Any] = {name: self.list_ids(kind) for kind, name in _PARAMETERS.items()}
        return {**values, "valve_settings": self.list_settings(units)}


class Finding(Enum):
    """What a search comes to."""

    PLANNED = "planned"
    NOT_NEEDED = "not_needed"  # nobody is short
    NOTHING_TO_OPEN = "nothing_to_open"
    NOTHING_HELPS = "nothing_helps"
