"""Keeps a network's rules, energy and water quality in step when its nodes, links, patterns or curves are renamed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TypeVar

from ..base.errors import InputError
from ..base.messages import Message
from .energy import Energy
from .network import Network
from .rules import Action, Premise, Rule
from .water_quality import WaterQuality

T = TypeVar("T")


@dataclass(frozen=True)
class Renaming:
    """The new names of things, by their old ones.

    A pipe that is split has several new ids. A node or link that is not listed is gone, but a pattern or curve that is
    not listed keeps its name.
    """

    nodes: Mapping[str, list[str]]
    links: Mapping[str, list[str]]
    patterns: Mapping[str, str] = field(default_factory=dict)
    curves: Mapping[str, str] = field(default_factory=dict)


def rename_references(network: Network, names: Renaming) -> Network:
    """Return the network with the new names in its rules, energy and water quality.

    Each sub-pipe gets the values of its pipe, and a rule follows the first sub-pipe. The values of a feature that is
    gone are dropped, but a rule or a trace that names such a feature raises `InputError`.
    """
    return replace(
        network,
        rules=tuple(_rename_rule(rule, names) for rule in network.rules),
        energy=_rename_energy(network.energy, names),
        quality=_rename_quality(network.quality, names),
    )


def _find_new_id(old: str, new_ids: Mapping[str, list[str]], user: Message) -> str:
    if not new_ids.get(old):
        raise InputError(
            Message(
                "Network: {user} names {id}, which is not in the layers. Restore the feature, or edit that line in the "
                "table mainbreak_inp.",
                user=user,
                id=old,
            )
        )
    return new_ids[old][0]


def _rename_keys(values: Mapping[str, T], new_ids: Mapping[str, list[str]]) -> dict[str, T]:
    return {new: value for old, value in values.items() for new in new_ids.get(old, [])}


def _rename_rule(rule: Rule, names: Renaming) -> Rule:
    user = Message("the rule {name}", name=rule.name)

    def rename_premise(premise: Premise) -> Premise:
        if not (premise.is_on_node or premise.is_on_link):
            return premise
        return replace(premise, id=_find_new_id(premise.id, names.nodes if premise.is_on_node else names.links, user))

    def rename_action(action: Action) -> Action:
        return replace(action, link=_find_new_id(action.link, names.links, user))

    return replace(
        rule,
        premises=tuple(map(rename_premise, rule.premises)),
        then=tuple(map(rename_action, rule.then)),
        otherwise=tuple(map(rename_action, rule.otherwise)),
    )


def _rename_energy(energy: Energy, names: Renaming) -> Energy:
    patterns, curves = names.patterns, names.curves
    pumps = {
        pump: replace(own, pattern=patterns.get(own.pattern, own.pattern), curve=curves.get(own.curve, own.curve))
        for pump, own in _rename_keys(energy.pumps, names.links).items()
    }
    return replace(energy, pattern=patterns.get(energy.pattern, energy.pattern), pumps=pumps)


def _rename_quality(quality: WaterQuality, names: Renaming) -> WaterQuality:
    sources = {
        node: replace(source, pattern=names.patterns.get(source.pattern, source.pattern))
        for node, source in _rename_keys(quality.sources, names.nodes).items()
    }
    reactions = replace(
        quality.reactions,
        pipe_bulk=_rename_keys(quality.reactions.pipe_bulk, names.links),
        pipe_wall=_rename_keys(quality.reactions.pipe_wall, names.links),
        tank_bulk=_rename_keys(quality.reactions.tank_bulk, names.nodes),
    )
    trace_option = Message("the option QUALITY TRACE")
    return replace(
        quality,
        trace_node=quality.trace_node and _find_new_id(quality.trace_node, names.nodes, trace_option),
        initial=_rename_keys(quality.initial, names.nodes),
        sources=sources,
        mixing=_rename_keys(quality.mixing, names.nodes),
        reactions=reactions,
    )
