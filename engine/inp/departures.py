"""Finds what in a network has another meaning here than in EPANET, or another in EPANET 2.2 than in 2.3."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ..network import LinkKind, Network
from .rules import doubt_rules
from .syntax import match, split
from .units import US_FLOWS


def find_departures(network: Network) -> Iterator[Message]:
    """Yield a sentence, with a small first letter, for each departure that may change this network's results."""
    nodes, links, options = network.nodes, network.links, network.options
    is_fixed = ~nodes.is_junction & ~nodes.is_finite
    if fixed := [nodes.id[node] for _, node in network.control_rows if node >= 0 and is_fixed[node]]:
        yield Message(
            "the controls on the level of {nodes} act only when their condition holds. EPANET carries out a control "
            "on a reservoir, or on a tank of no diameter, whatever the level.",
            nodes=listing(dict.fromkeys(fixed)),
        )
    step = min(options.hydraulic_step, options.pattern_step, options.report_step)
    if options.duration and network.patterns and options.pattern_start % step:
        yield Message(
            "the PATTERN START is no whole number of time steps. Mainbreak changes the patterns on time, and EPANET "
            "at its next step."
        )
    if (powered := ~np.isnan(links.power) & (links.curve == "")).any() and options.flow_units not in US_FLOWS:
        yield Message(
            "the pumps {pumps} have a constant power in kW. EPANET 2.3.5 gives such pumps 34% more power than "
            "EPANET 2.2 and Mainbreak do.",
            pumps=listing(links.id[powered]),
        )
    if conflict := _find_pressure_conflict(network):
        yield Message(
            "pressures have the meaning that EPANET 2.3 gives them. {conflict}, so its results differ.",
            conflict=conflict,
        )
    for words in (split(text).words for text in network.kept.get("OPTIONS", [])):
        if len(words) > 2 and match(words[0], ["HYDRaulics"]) and match(words[1], ["USE"]):
            yield Message("Mainbreak solves the hydraulics anew, and EPANET reads them from {file}.", file=words[2])
    yield from doubt_rules(network)


def _find_pressure_conflict(network: Network) -> Message | None:
    """Say what EPANET 2.2 does otherwise with the network's pressures, if anything depends on them."""
    options, has_emitters = network.options, bool(network.nodes.emitter.any())
    has_valves = np.isin(network.links.kind, (LinkKind.PRV, LinkKind.PSV, LinkKind.PBV)).any()
    is_watched = any(node >= 0 and network.nodes.is_junction[node] for _, node in network.control_rows)
    is_watched |= any(premise.variable == "pressure" for rule in network.rules for premise in rule.premises)
    is_used = has_valves or is_watched or options.pressure_driven
    unit, is_us = options.pressure_units, options.flow_units in US_FLOWS
    if is_used and is_us and unit in ("METERS", "KPA"):
        return Message("EPANET 2.2 takes them in psi whatever the PRESSURE option says")
    if is_us:
        return None
    if is_used and unit == "PSI":
        return Message("EPANET 2.2 takes them in metres whatever the PRESSURE option says")
    if has_emitters and unit == "KPA":
        return Message("EPANET 2.2 takes an emitter's coefficient as its flow at 1 kPa, not at 1 m")
    if (is_used or has_emitters) and unit == "METERS" and options.specific_gravity != 1:
        return Message("EPANET 2.2 takes them in metres of water, not of a fluid of this SPECIFIC GRAVITY")
    return None
