"""Carries out rule-based controls, which are checked at short intervals within each time step."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...base.errors import InputError, listing
from ...base.messages import Message
from ..arrays import Bools, Floats, Texts, sum_by
from ..hydraulics.conditions import Conditions
from ..hydraulics.controls import resolve_command
from ..hydraulics.outlets import Use
from ..hydraulics.solution import NO_FLOW, Solution
from ..network import DAY, LinkKind, Network, Status, Topic, find_rows
from ..rules import Action, Premise, Rule
from .storage import Storage

# Whether a reading that is `over` a premise's value meets it. As in EPANET, the margin widens < and >, not <= and >=.
_RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "=": lambda over, margin: abs(over) <= margin,
    "<>": lambda over, margin: abs(over) > margin,
    "<": lambda over, margin: over <= margin,
    ">": lambda over, margin: over >= -margin,
    "<=": lambda over, margin: over <= -margin,
    ">=": lambda over, margin: over >= margin,
}


def select_acting_rules(network: Network) -> list[Rule]:
    """Return the rules that are enabled and have an action, or raise `InputError` if the rules could not be read."""
    network.check_read(Topic.RULES)
    return [rule for rule in network.rules if rule.enabled and rule.then]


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
    """What rules see within a time step: the flows and pressures of its start, and the tanks' levels as they move.

    There is a method for each `Premise.variable` of a node or link, which takes the row of the node or link.
    """

    def __init__(self, network: Network, solution: Solution, tanks: Storage, rate: Floats, throttles: Bools) -> None:
        self._network, self._solution, self._tanks, self._rate = network, solution, tanks, rate
        self._throttles = throttles
        self._tank = dict(zip(tanks.rows.tolist(), range(len(rate))))

    def move_to(self, volume: Floats) -> None:
        """Set the volume (m³) that each tank holds at the next check."""
        self._volume, self._level = volume, self._tanks.level(volume)

    @cached_property
    def _outflow(self) -> Floats:
        solution = self._solution
        drawn = sum_by(solution.outlets.node, solution.outflow, len(solution.head))
        return np.where(self._network.nodes.is_junction, drawn, -solution.given(self._network.links))

    def demand(self, node: int) -> float:
        """Return the outflow (m³/s) at a node, or the demand of the whole system if `node` is -1."""
        if node >= 0:
            return float(self._outflow[node])
        outlets = self._solution.outlets
        return float(outlets.scale[outlets.use < Use.LOSS].clip(0).sum())

    def head(self, node: int) -> float:
        if node in self._tank:
            return float(self._network.nodes.elevation[node] + self._level[self._tank[node]])
        head = np.fmin(self._solution.head[node], self._solution.conditions.fixed_head[node])
        return -math.inf if math.isnan(head) else float(head)

    def pressure(self, node: int) -> float:
        nodes = self._network.nodes
        return self.head(node) - float(np.fmin(nodes.elevation[node], nodes.head[node]))

    level = pressure

    def filltime(self, node: int) -> float:
        if (tank := self._tank.get(node)) is None or self._rate[tank] < NO_FLOW:
            return math.nan
        return float((self._tanks.capacity[tank] - self._volume[tank]) / self._rate[tank])

    def draintime(self, node: int) -> float:
        if (tank := self._tank.get(node)) is None or self._rate[tank] > -NO_FLOW:
            return math.nan
        return float(-self._volume[tank] / self._rate[tank])

    def flow(self, link: int) -> float:
        return float(abs(self._solution.flow[link]))

    def status(self, link: int) -> str:
        if not (self.is_open(link) or self._is_open_but_dry(link)):
            return "closed"
        throttles = self._throttles[link] and self._solution.conditions.status[link] == Status.OPEN
        return "active" if throttles or self._solution.active[link] else "open"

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
    """Checks `rules` every `step` (s) of an extended-period simulation."""

    def __init__(self, network: Network, rules: list[Rule], stores: Storage, step: float) -> None:
        self._network, self._rules, self._tanks, self._step = network, rules, stores, step
        self._throttles = find_active_throttles(network)
        self._node_rows = _find_rows(network.nodes.id, {name for rule in rules for name in rule.node_ids})
        self._link_rows = _find_rows(network.links.id, {name for rule in rules for name in rule.link_ids})

    def first_orders(
        self, solution: Solution, volume: Floats, rate: Floats, start: float, end: float
    ) -> tuple[float, Conditions]:
        """Return the time (s) of the first check that changes a link, or else `end`, and the conditions then.

        The tanks hold `volume` (m³) at `start`, and fill at `rate` (m³/s).
        """
        readings = _Readings(self._network, solution, self._tanks, rate, self._throttles)
        last = start
        while self._rules and last < end:
            time = min((last // self._step + 1) * self._step, end)
            readings.move_to(volume + rate * (time - start))
            if ordered := self._carry_out(self._choose_actions(readings, last, time), readings, solution.conditions):
                return time, ordered
            last = time
        return end, solution.conditions

    def _choose_actions(self, readings: _Readings, last: float, time: float) -> list[Action]:
        """Return one due action for each link: the first of those with the highest priority."""
        chosen: dict[str, tuple[float, Action]] = {}
        for rule in self._rules:
            holds = True
            for premise in rule.premises:
                if not holds and not premise.is_alternative:
                    break
                if not (holds and premise.is_alternative):
                    holds = self._holds(premise, readings, last, time)
            for action in rule.then if holds else rule.otherwise:
                if action.link not in chosen or rule.priority > chosen[action.link][0]:
                    chosen[action.link] = rule.priority, action
        return [action for _, action in chosen.values()]

    def _holds(self, premise: Premise, readings: _Readings, last: float, time: float) -> bool:
        """Tell whether a premise holds at the check at `time`, which follows the check at `last`."""
        if premise.variable in ("time", "clocktime"):
            return self._is_due(premise, last, time)
        if premise.variable == "status":
            is_equal = readings.status(self._link_rows[premise.id]) == premise.state
            return not premise.is_senseless and is_equal == (premise.relation == "=")
        row = (self._link_rows if premise.is_on_link else self._node_rows).get(premise.id, -1)
        over = getattr(readings, premise.variable)(row) - premise.value
        return _RELATIONS[premise.relation](over, premise.margin)

    def _is_due(self, premise: Premise, last: float, time: float) -> bool:
        is_daily = premise.variable == "clocktime"
        now = (time + self._network.options.clock_start) % DAY if is_daily else time
        # A clock time of 24 hours or more is later than any other, and is reached at midnight.
        since = now - (min(premise.value, DAY) if is_daily else premise.value)
        if premise.relation in ("=", "<>"):
            has_come = 0 <= (since % DAY if is_daily else since) < time - last
            return has_come == (premise.relation == "=")
        return _RELATIONS[premise.relation](since, 0.0 if "=" in premise.relation else -1e-9)

    def _carry_out(self, actions: list[Action], readings: _Readings, before: Conditions) -> Conditions | None:
        """Return the conditions after the actions, or None if the actions change nothing.

        As in EPANET, a link that passes water is open enough, whatever its setting, and one that the heads keep shut
        is closed enough. An order to be active does nothing.
        """
        changes = {}
        for action in actions:
            link = self._link_rows[action.link]
            if before.held[link] or action.state == "active" or (action.state == "open" and readings.is_open(link)):
                continue
            if action.state == "closed" and readings.is_held_shut(link):
                continue
            status = Status.CLOSED if action.state == "closed" else Status.OPEN
            status, setting = resolve_command(self._network.links.kind[link], status, action.setting)
            is_reset = status == Status.OPEN and not math.isnan(setting) and setting != before.setting[link]
            if status != before.status[link] or is_reset:
                changes[link] = status, setting
        if not changes:
            return None
        statuses, settings = before.status.copy(), before.setting.copy()
        for link, order in changes.items():
            statuses[link], settings[link] = order
        return replace(before, status=statuses, setting=settings)


def _find_rows(ids: Texts, wanted: set[str]) -> dict[str, int]:
    rows = find_rows(ids, wanted)
    if missing := sorted(wanted - rows.keys()):
        raise InputError(
            Message(
                "Network: the rules name {ids}, which the network lacks. Restore the features, or edit the rules in "
                "the table mainbreak_inp.",
                ids=listing(missing),
            )
        )
    return rows
