"""Turns the lines about rules, energy and water quality into a network's typed fields, and back into lines."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ...base.errors import InputError
from ..network import Network, Topic, Unread
from .energy import read_energy, write_energy
from .kept import Kept, find_commanded_ids, find_required_ids
from .quality import is_quality_line, read_quality, write_quality
from .rules import read_rules, write_rules
from .syntax import match, split
from .units import Units

# How each topic is read, and how its lines are told by their section and their text.
_TOPICS: dict[Topic, tuple[Callable[[Network], Any], Callable[[str, str], bool]]] = {
    Topic.RULES: (read_rules, lambda section, _: section == "RULES"),
    Topic.ENERGY: (read_energy, lambda section, _: section == "ENERGY"),
    Topic.QUALITY: (read_quality, is_quality_line),
}


def read_topics(network: Network) -> Network:
    """Return the network with its rules, energy and water quality read out of its kept lines.

    A topic that has a faulty line stays text as a whole, so that the user can still correct it. The fault is noted in
    `Network.unread`, and stops only the runs that need that topic.
    """
    kept, typed, unread = network.kept, {}, {}
    for topic, (read, is_own) in _TOPICS.items():
        own = {section: [text for text in lines if is_own(section, text)] for section, lines in kept.items()}
        try:
            typed[topic.value] = read(network)
        except InputError as error:
            unread[topic] = _describe_unread(error.args[0], own, network)
        else:
            kept = {section: [text for text in lines if not is_own(section, text)] for section, lines in kept.items()}
    return replace(network, **typed, kept=kept, unread=unread)


def write_topics(network: Network) -> Kept:
    """Return the network's kept lines together with those of its rules, energy and water quality, by section."""
    written = {"RULES": write_rules(network), "ENERGY": write_energy(network.energy)}
    written.update(write_quality(network.quality, Units(network.options)))
    kept = network.kept
    sections = {name: kept.get(name, []) + written.get(name, []) for name in {**kept, **written}}
    return {name: lines for name, lines in sections.items() if lines}


def _describe_unread(fault: str, lines: Kept, network: Network) -> Unread:
    rule_lines = lines.get("RULES", [])
    node_ids, link_ids = find_required_ids(lines)
    rule_count = sum(bool(match(split(text).optional(0), ["RULE"])) for text in rule_lines)
    return Unread(fault, node_ids, link_ids, find_commanded_ids(rule_lines, set(network.links.id)), rule_count)
