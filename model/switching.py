"""Valves, pipes and pumps that are opened or closed by hand."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..base.errors import InputError, listing
from ..base.feedback import Feedback, Rank
from ..base.messages import Message
from ..engine.arrays import Bools, Floats, Ints, make_mask
from ..engine.hydraulics.conditions import Faults
from ..engine.hydraulics.controls import find_switchable_links
from ..engine.network import LinkKind, Links, Network, Status
from ..engine.rules import Action
from .references import has_id, parse_ids
from .scenario import SetStatus
from .split_network import SplitNetwork

_REGULATING = (LinkKind.PIPE, LinkKind.PUMP, LinkKind.PRV, LinkKind.PSV, LinkKind.FCV, LinkKind.GPV)


def find_switched_links(model: SplitNetwork, event: SetStatus) -> dict[int, str]:
    """Return the links of the split network that an event names, each with its id.

    A valve wins over a pipe of its id.
    """
    links, valves = model.system.network.links, model.system.valves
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


def check_switches(model: SplitNetwork, events: Sequence[SetStatus], feedback: Feedback) -> None:
    """Refuse a link that is both opened and closed at one time, and warn of what changes nothing or may not work."""
    network, told = model.cut.network, dict[tuple[int, float], SetStatus]()
    is_closed, is_fixed = _find_closed(network.links), ~find_switchable_links(network)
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
        if idle := [name for link, name in links.items() if is_fixed[link] and is_closed[link] != event.is_open]:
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


def _find_closed(links: Links) -> Bools:
    return np.asarray((links.status == Status.CLOSED) | ((links.kind == LinkKind.PUMP) & (links.setting <= 0)))


def find_open_states(links: Links) -> tuple[Ints, Floats]:
    """Return the status and setting that each link has once it is opened.

    A pump runs at its own speed, or else at full speed. A pressure or flow control valve regulates, and a throttle
    valve opens fully.
    """
    opened = np.where(np.isin(links.kind, _REGULATING), Status.OPEN, Status.FIXED_OPEN)
    is_idle_pump = (links.kind == LinkKind.PUMP) & ~(links.setting > 0)
    return np.where(links.status == Status.CLOSED, opened, links.status), np.where(is_idle_pump, 1.0, links.setting)


def make_switch_faults(network: Network, links: Ints, is_open: bool) -> Faults:
    """Return the change that holds `links` open or closed."""
    named, none = make_mask(links, len(network.links)), Faults.none(network)
    if not is_open:
        return replace(none, shut=named)
    status, setting = find_open_states(network.links)
    return replace(none, held=named, status=status, setting=setting)


def hold_links(model: SplitNetwork, opened: Ints, closed: Ints) -> SplitNetwork:
    """Return the model with these links so for good: no control, rule or speed pattern acts on them."""
    network, links = model.cut.network, model.cut.network.links
    held, (status, setting) = np.append(opened, closed), find_open_states(links)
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
