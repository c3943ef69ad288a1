"""Valves, pipes and pumps that are opened, closed or set by hand."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..base.errors import InputError, listing
from ..base.feedback import Feedback, Rank
from ..base.messages import Message
from ..engine.arrays import Bools, Floats, Ints, Texts, make_mask
from ..engine.hydraulics.conditions import Faults
from ..engine.hydraulics.controls import find_switchable_links
from ..engine.network import LinkKind, Links, Network, Status
from ..engine.rules import Action
from .references import has_id, parse_ids
from .scenario import ChangeSetting, Fail, Scenario, SetStatus, Switch
from .split_network import SplitNetwork
from .valve_settings import find_settable_links

_REGULATING = (LinkKind.PIPE, LinkKind.PUMP, LinkKind.PRV, LinkKind.PSV, LinkKind.FCV, LinkKind.GPV)


def find_switched_links(model: SplitNetwork, event: Switch) -> dict[int, str]:
    """Return the links of the split network that an event names, each with its id.

    A valve wins over a pipe of its id.
    """
    links, valves = model.system.network.links, model.system.valves
    if isinstance(event, ChangeSetting):
        settable = find_settable_links(links)
        parse_ids([event.valve], links.id[settable], event.parameter, Message("control valve"))
        return dict.fromkeys(model.cut.main[settable & (links.id == event.valve)].tolist(), event.valve)
    allowed = (links.kind == LinkKind.PUMP) == event.is_pump
    if event.is_pump and not allowed.any():
        raise InputError(
            Message("{parameter}: the network has no pump. Clear the parameter.", parameter=event.parameter)
        )
    known = links.id[allowed] if event.is_pump else np.concatenate([valves.id, valves.given_id, links.id[allowed]])
    what = Message("pump") if event.is_pump else Message("valve or pipe")
    names = parse_ids(list(event.ids), known[known != ""], event.parameter, what)
    named = has_id(names, valves.id, valves.given_id) & (not event.is_pump)
    if (loose := named & (model.valves.link < 0)).any():
        raise InputError(
            Message(
                "{parameter}: {names} is no isolation valve on a pipe of the model, so it cannot be switched. See why "
                "in the layer of problems.",
                parameter=event.parameter,
                names=listing(valves.id[loose]),
            )
        )
    own = allowed & np.isin(links.id, list(set(names) - {*valves.id[named], *valves.given_id[named]}))
    return dict(
        zip([*model.valves.link[named].tolist(), *model.cut.main[own].tolist()], [*valves.id[named], *links.id[own]])
    )


def check_switches(model: SplitNetwork, events: Sequence[Switch], feedback: Feedback) -> None:
    """Refuse a link that is both opened and closed at one time, and warn of what changes nothing or may not work."""
    network, told = model.cut.network, dict[tuple[int, float], Switch]()
    is_closed, is_fixed = find_closed_links(network.links), ~find_switchable_links(network)
    stuck = make_mask(model.valves.link[~model.valves.operable & (model.valves.link >= 0)], len(network.links))
    for event in events:
        links = find_switched_links(model, event)
        for link, name in links.items():
            if (other := told.setdefault((link, event.time), event)).is_open != event.is_open:
                raise InputError(
                    Message(
                        "{name} is in both {one} and {other}. Take it out of one.",
                        name=name,
                        one=Message(other.parameter),
                        other=Message(event.parameter),
                    )
                )
        idle = [name for link, name in links.items() if is_fixed[link] and is_closed[link] != event.is_open]
        if idle and isinstance(event, SetStatus):
            feedback.warn(
                Message(
                    "{parameter}: {names} is in that state already.",
                    parameter=event.parameter,
                    names=listing(dict.fromkeys(idle)),
                ),
                Rank.BREAK,
            )
        if doubtful := [name for link, name in links.items() if stuck[link] and is_closed[link] == event.is_open]:
            feedback.warn(
                Message(
                    "{parameter}: {names} is recorded as inoperable. The results assume that it can be turned.",
                    parameter=event.parameter,
                    names=listing(doubtful),
                ),
                Rank.BREAK,
            )


def refuse_switching_what_fails(model: SplitNetwork, scenario: Scenario) -> None:
    """Refuse to start a pump as it fails, or to close a valve that will not shut."""
    valves, links = model.system.valves, model.system.network.links

    def list_named(texts: Sequence[str], *ids: Texts) -> Bools:
        return has_id([*texts, *(part.strip() for text in texts for part in text.split(","))], *ids)

    for event in scenario.list_events(SetStatus):
        if event.is_pump and event.is_open:
            pumps = [name for each in scenario.list_events(Fail) if each.time == event.time for name in each.pumps]
            other, failing = "FAILED_PUMPS", model.cut.main[list_named(pumps, links.id, links.id)]
        elif not (event.is_pump or event.is_open):
            failed = [name for each in scenario.isolations for name in each.failed_valves]
            stuck = list_named(failed, valves.id, valves.given_id)
            other, failing = "FAILED_VALVES", model.valves.link[stuck]
        else:
            continue
        if names := [name for link, name in find_switched_links(model, event).items() if link in failing]:
            raise InputError(
                Message(
                    "{name} is in both {one} and {other}. Take it out of one.",
                    name=listing(names),
                    one=Message(other),
                    other=Message(event.parameter),
                )
            )


def find_closed_links(links: Links) -> Bools:
    """Return the links that are closed, and the pumps whose speed is 0."""
    return np.asarray((links.status == Status.CLOSED) | ((links.kind == LinkKind.PUMP) & (links.setting <= 0)))


def find_open_states(links: Links) -> tuple[Ints, Floats]:
    """Return the status and setting that each link has once it is opened.

    A pump runs at its own speed, or else at full speed. A pressure or flow control valve regulates, and a throttle
    valve opens fully.
    """
    opened = np.where(np.isin(links.kind, _REGULATING), Status.OPEN, Status.FIXED_OPEN)
    is_idle_pump = (links.kind == LinkKind.PUMP) & ~(links.setting > 0)
    return np.where(links.status == Status.CLOSED, opened, links.status), np.where(is_idle_pump, 1.0, links.setting)


def make_switch_faults(network: Network, links: Ints, event: Switch) -> Faults:
    """Return the change that holds the `links` of an event open, closed or at their new setting."""
    named, none = make_mask(links, len(network.links)), Faults.none(network)
    if not event.is_open:
        return replace(none, shut=named)
    status, setting = find_open_states(network.links)
    if isinstance(event, ChangeSetting):
        status[links], setting[links] = Status.OPEN, event.setting
    return replace(none, held=named, status=status, setting=setting)


def hold_switches(model: SplitNetwork, events: Sequence[Switch]) -> SplitNetwork:
    """Return the model with the events in force for good, whatever their times."""
    found = [(event, link) for event in events for link in find_switched_links(model, event)]
    opened, closed = (np.array([link for each, link in found if each.is_open is state], int) for state in (True, False))
    settings = {link: each.setting for each, link in found if isinstance(each, ChangeSetting)}
    return hold_links(model, opened, closed, settings)


def hold_links(
    model: SplitNetwork, opened: Ints, closed: Ints, settings: Mapping[int, float] | None = None
) -> SplitNetwork:
    """Return the model with these links so for good: no control, rule or speed pattern acts on them.

    Some of the `opened` control valves may get new `settings`, by link.
    """
    network, links = model.cut.network, model.cut.network.links
    held, (status, setting) = np.append(opened, closed), find_open_states(links)
    for link, value in (settings or {}).items():
        status[link], setting[link] = Status.OPEN, value
    is_held, is_opened = make_mask(held, len(links)), make_mask(opened, len(links))
    links = replace(
        links,
        status=np.where(is_opened, status, np.where(is_held, Status.CLOSED, links.status)),
        setting=np.where(is_opened, setting, links.setting),
        pattern=np.where(is_held & (links.kind == LinkKind.PUMP), "", links.pattern),
    )
    names = set(links.id[held[np.isin(held, model.cut.main)]].tolist())
    network = replace(network, links=links, controls=tuple(each for each in network.controls if each.link not in names))
    return replace(model, cut=replace(model.cut, network=_drop_rule_actions(network, names)))


def _drop_rule_actions(network: Network, names: set[str]) -> Network:
    """Return the network with no rule acting on the named links."""

    def keep(actions: tuple[Action, ...]) -> tuple[Action, ...]:
        return tuple(action for action in actions if action.link not in names)

    rules = (replace(rule, then=keep(rule.then), otherwise=keep(rule.otherwise)) for rule in network.rules)
    return replace(network, rules=tuple(rules))
