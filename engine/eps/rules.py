"""Rules: orders to links that depend on several conditions, checked at short intervals within a step."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Bools, Floats, sum_by
from ..hydraulics.conditions import Conditions
from ..hydraulics.controls import commanded
from ..hydraulics.outlets import Use
from ..hydraulics.solution import NO_FLOW, Solution
from ..network import DAY, LinkKind, Network, Status
from .storage import Storage

STATES = ("open", "closed", "active")
# Whether a reading that is `over` a premise's value meets it. As in EPANET, the margin widens < and >, not <= and >=.
_RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "=": lambda over, margin: abs(over) <= margin,
    "<>": lambda over, margin: abs(over) > margin,
    "<": lambda over, margin: over <= margin,
    ">": lambda over, margin: over >= -margin,
    "<=": lambda over, margin: over <= -margin,
    ">=": lambda over, margin: over >= margin,
}


@dataclass(frozen=True)
class Premise:
    """`variable` is a method of `_Readings`, time or clocktime. A status has its place in `STATES` as its value."""

    either: bool  # joined to the one before by OR, which binds tighter than AND
    variable: str
    row: int  # of the node or link; -1 for the system
    relation: str
    value: float
    margin: float


@dataclass(frozen=True)
class Action:
    """It gives a status from `STATES`, or else a setting."""

    link: int
    state: str
    setting: float


@dataclass(frozen=True)
class Rule:
    premises: tuple[Premise, ...]
    then: tuple[Action, ...]
    otherwise: tuple[Action, ...]
    priority: float


def find_active_throttles(network: Network) -> Bools:
    """Return the TCVs, PBVs and PCVs that count as active, not open, while they follow a setting.

    As in EPANET, those are the ones that start with a setting, or get one from a simple control.
    """
    links = network.links
    has_setting = links.status == Status.OPEN
    for control, (link, _) in zip(network.controls, network.control_rows):
        has_setting[link] |= control.enabled and not math.isnan(control.setting)
    return np.asarray(has_setting & np.isin(links.kind, (LinkKind.TCV, LinkKind.PBV, LinkKind.PCV)))


class _Readings:
    """What rules see within a step: the flows and pressures of its start, and the stores as they move."""

    def __init__(self, network: Network, solution: Solution, stores: Storage, rate: Floats, throttles: Bools) -> None:
        self._network, self._solution, self._stores, self._rate = network, solution, stores, rate
        self._throttles = throttles
        self._store = dict(zip(stores.rows.tolist(), range(len(rate))))

    def move_to(self, volume: Floats) -> None:
        self._volume, self._level = volume, self._stores.level(volume)

    @cached_property
    def _outflow(self) -> Floats:
        solution = self._solution
        drawn = sum_by(solution.outlets.node, solution.outflow, len(solution.head))
        return np.where(self._network.nodes.is_junction, drawn, -solution.given(self._network.links))

    def demand(self, node: int) -> float:
        if node >= 0:
            return float(self._outflow[node])
        outlets = self._solution.outlets
        return float(outlets.scale[outlets.use < Use.LOSS].clip(0).sum())

    def head(self, node: int) -> float:
        if node in self._store:
            return float(self._network.nodes.elevation[node] + self._level[self._store[node]])
        head = np.fmin(self._solution.head[node], self._solution.conditions.fixed_head[node])
        return -math.inf if math.isnan(head) else float(head)

    def pressure(self, node: int) -> float:
        nodes = self._network.nodes
        return self.head(node) - float(np.fmin(nodes.elevation[node], nodes.head[node]))

    def filltime(self, node: int) -> float:
        if (store := self._store.get(node)) is None or self._rate[store] < NO_FLOW:
            return math.nan
        return float((self._stores.capacity[store] - self._volume[store]) / self._rate[store])

    def draintime(self, node: int) -> float:
        if (store := self._store.get(node)) is None or self._rate[store] > -NO_FLOW:
            return math.nan
        return float(-self._volume[store] / self._rate[store])

    def flow(self, link: int) -> float:
        return float(abs(self._solution.flow[link]))

    def status(self, link: int) -> float:
        if not (self.is_open(link) or self._is_open_but_dry(link)):
            return STATES.index("closed")
        throttles = self._throttles[link] and self._solution.conditions.status[link] == Status.OPEN
        return STATES.index("active" if throttles or self._solution.active[link] else "open")

    def setting(self, link: int) -> float:
        conditions = self._solution.conditions
        if conditions.status[link] == Status.OPEN:
            return float(conditions.setting[link])
        return 0.0 if self._network.links.kind[link] == LinkKind.PUMP else math.nan

    def is_open(self, link: int) -> bool:
        return bool(self._solution.passing[link])

    def _is_open_but_dry(self, link: int) -> bool:
        """Tell whether a link that never shuts by itself is open, with no water in it."""
        links, conditions = self._network.links, self._solution.conditions
        is_passive = links.kind[link] not in (LinkKind.PUMP, LinkKind.PRV, LinkKind.PSV)
        is_dry = np.isnan(self._solution.head[[links.start[link], links.end[link]]]).all()
        is_open = conditions.status[link] in (Status.OPEN, Status.FIXED_OPEN) and not conditions.shut[link]
        return bool(is_passive and is_dry and is_open)

    def is_held_shut(self, link: int) -> bool:
        """Tell whether the heads at its ends keep a link shut, as they do a pump that cannot give the lift."""
        solution, links = self._solution, self._network.links
        is_wet = not np.isnan(solution.head[[links.start[link], links.end[link]]]).any()
        return is_wet and not (solution.passing[link] or solution.conditions.shut[link])


class RuleChecker:
    def __init__(self, network: Network, rules: list[Rule], stores: Storage, step: float) -> None:
        self._network, self._rules, self._stores, self._step = network, rules, stores, step
        self._throttles = find_active_throttles(network)

    def first_orders(
        self, solution: Solution, volume: Floats, rate: Floats, start: float, end: float
    ) -> tuple[float, Conditions]:
        """The first check after `start` at which a rule changes a link, else `end`; and the links' orders then."""
        readings, last = _Readings(self._network, solution, self._stores, rate, self._throttles), start
        while self._rules and last < end:
            time = min((last // self._step + 1) * self._step, end)
            readings.move_to(volume + rate * (time - start))
            if ordered := self._carried_out(self._actions(readings, last, time), readings, solution.conditions):
                return time, ordered
            last = time
        return end, solution.conditions

    def _actions(self, readings: _Readings, last: float, time: float) -> list[Action]:
        """One for each link: that of the highest priority, and of those the first."""
        chosen: dict[int, tuple[float, Action]] = {}
        for rule in self._rules:
            holds = True
            for premise in rule.premises:
                if not holds and not premise.either:
                    break
                if not (holds and premise.either):
                    holds = self._holds(premise, readings, last, time)
            for action in rule.then if holds else rule.otherwise:
                if action.link not in chosen or rule.priority > chosen[action.link][0]:
                    chosen[action.link] = rule.priority, action
        return [action for _, action in chosen.values()]

    def _holds(self, premise: Premise, readings: _Readings, last: float, time: float) -> bool:
        if premise.variable not in ("time", "clocktime"):
            over = getattr(readings, premise.variable)(premise.row) - premise.value
            return _RELATIONS[premise.relation](over, premise.margin)
        daily = premise.variable == "clocktime"
        now = (time + self._network.options.clock_start) % DAY if daily else time
        if premise.relation in ("=", "<>"):  # whether that time has come since the last check
            ago = (now - premise.value) % DAY if daily else now - premise.value
            return (0 <= ago < time - last) == (premise.relation == "=")
        return _RELATIONS[premise.relation](now - premise.value, 0.0 if "=" in premise.relation else -1e-9)

    def _carried_out(self, actions: list[Action], readings: _Readings, before: Conditions) -> Conditions | None:
        """None if they change nothing.

        As in EPANET, a link that passes water is open enough, whatever its setting, and one that the heads keep shut
        is closed enough. An order to be active does nothing.
        """
        changes = {}
        for action in actions:
            link, kind = action.link, LinkKind(self._network.links.kind[action.link])
            if before.held[link] or action.state == "active" or (action.state == "open" and readings.is_open(link)):
                continue
            if action.state == "closed" and readings.is_held_shut(link):
                continue
            status = Status.CLOSED if action.state == "closed" else Status.OPEN
            status, setting = commanded(kind, status, action.setting)
            reset = status == Status.OPEN and not math.isnan(setting) and setting != before.setting[link]
            if status != before.status[link] or reset:
                changes[link] = status, setting
        if not changes:
            return None
        statuses, settings = before.status.copy(), before.setting.copy()
        for link, order in changes.items():
            statuses[link], settings[link] = order
        return replace(before, status=statuses, setting=settings)
