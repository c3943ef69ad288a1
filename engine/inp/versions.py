"""Puts a network into terms that both EPANET 2.2 and 2.3 open, and that mean the same to both."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.errors import listing
from ...base.feedback import Feedback
from ...base.messages import Message, join_messages
from ...base.quantities import UnitSystem
from ..hydraulics.curves import find_open_flow_share
from ..network import LinkKind, Network, Status, Topic, find_rows
from ..rules import SYSTEM, Premise
from .conversion import FLOW_NAMES, PRESSURE_NAMES, change_units
from .rules import RuleWriter
from .units import US_FLOWS

_UNITS_OF_2_3 = ("CMS", "BAR")


def fit_both_versions(network: Network, feedback: Feedback, asked: UnitSystem | None = None) -> Network:
    """Leave out what only EPANET 2.3 reads. Where that would change the results, warn and keep it all.

    A unit of flow or of pressure that the user has `asked` for by name is never replaced.
    """
    asked_flow = FLOW_NAMES.get(asked.flow or "") if asked else None
    asked_pressure = PRESSURE_NAMES.get(asked.pressure or "") if asked else None
    network = _replace_junction_fill_times(network)
    if unread := network.unread.get(Topic.RULES):
        feedback.warn(
            Message("The rules are written as they stand, and EPANET may refuse them. {fault}", fault=unread.fault)
        )
    needs = _find_needs(network)
    needs += [Message("the unit {unit}", unit=unit) for unit in (asked_flow, asked_pressure) if unit in _UNITS_OF_2_3]
    if needs:
        feedback.warn(
            Message(
                "EPANET 2.2 will not open this file, and EPANET 2.3 will. It needs {needs}.",
                needs=join_messages("; ", needs),
            )
        )
        return network
    network = _replace_positional_valves(network, feedback)
    if not unread:  # the numbers in rules that are still text hold only in the units that they came in
        flow, pressure = _choose_units(network)
        network = _replace_units(network, flow, asked_pressure or pressure, feedback)
    return _drop_disabled_controls(_comment_out_disabled_rules(network, feedback), feedback)


def _find_needs(network: Network) -> list[Message]:
    """Name what the network's results depend on, and EPANET 2.2 lacks."""
    links, needs = network.links, []
    if (leaking := links.is_pipe & (links.leak_area + links.leak_expansion > 0)).any():
        needs.append(Message("[LEAKAGE] for the pipes {pipes}", pipes=listing(links.id[leaking])))
    if not network.options.emitter_backflow:
        needs.append(
            Message("BACKFLOW ALLOWED NO, or else emitters would draw water in where the pressure is negative")
        )
    if len(positional := links.id[links.kind == LinkKind.PCV]):
        adjusted = {control.link for control in network.controls if control.enabled and not np.isnan(control.setting)}
        if moving := sorted((adjusted | network.required_link_ids).intersection(positional)):
            needs.append(
                Message("the valve type PCV for {valves}, which controls or rules name", valves=listing(moving))
            )
    return needs


def _choose_units(network: Network) -> tuple[str, str]:
    """Return the nearest units of flow and of pressure that both versions take alike.

    EPANET 2.2 has no CMS, BAR or FEET, and only psi beside US flows. Its metres are metres of water whatever the
    specific gravity, and with kPa its emitters' coefficients are for 1 kPa.
    """
    options = network.options
    if options.flow_units in US_FLOWS:
        return options.flow_units, "PSI"
    wants_kpa = options.pressure_units in ("KPA", "BAR") or options.specific_gravity != 1
    pressure = "KPA" if wants_kpa and not network.nodes.emitter.any() else "METERS"
    return "LPS" if options.flow_units == "CMS" else options.flow_units, pressure


def _replace_units(network: Network, flow: str, pressure: str, feedback: Feedback) -> Network:
    pairs = (network.options.flow_units, flow), (network.options.pressure_units, pressure)
    if changes := [Message("{new} in place of {old}", new=new, old=old) for old, new in pairs if old != new]:
        feedback.warn(
            Message(
                "The file has the units {changes}, so that EPANET 2.2 reads it as 2.3 does.", changes=listing(changes)
            )
        )
    return change_units(network, flow, pressure)


def _replace_positional_valves(network: Network, feedback: Feedback) -> Network:
    """Replace each positional valve, whose position never changes, by a throttle valve with the same loss."""
    links = network.links
    if not (positional := links.kind == LinkKind.PCV).any():
        return network
    feedback.warn(
        Message(
            "EPANET 2.2 has no PCV, so {valves} are written as TCVs with the same loss.",
            valves=listing(links.id[positional]),
        )
    )
    setting = links.setting.copy()
    for row in np.flatnonzero(positional & (links.status == Status.OPEN)):
        share = find_open_flow_share(links.setting[row], network.curves.get(links.curve[row]))
        setting[row] = links.minor_loss[row] / share**2
    kind = np.where(positional, LinkKind.TCV, links.kind)
    curve = np.where(positional, "", links.curve)
    return replace(network, links=replace(links, kind=kind, setting=setting, curve=curve))


def _replace_junction_fill_times(network: Network) -> Network:
    """Replace each premise on when a junction fills or drains, which EPANET refuses, by another that never holds."""
    rows = find_rows(network.nodes.id, {name for rule in network.rules for name in rule.node_ids})
    is_junction = network.nodes.is_junction

    def fit(premise: Premise) -> Premise:
        if premise.variable in ("filltime", "draintime") and is_junction[rows[premise.id]]:
            return replace(premise, subject=SYSTEM, id="", variable="time", relation="<", value=0.0, in_words=False)
        return premise

    rules = tuple(replace(rule, premises=tuple(map(fit, rule.premises))) for rule in network.rules)
    return replace(network, rules=rules)


def _comment_out_disabled_rules(network: Network, feedback: Feedback) -> Network:
    if not (disabled := [replace(rule, enabled=True) for rule in network.rules if not rule.enabled]):
        return network
    feedback.warn("EPANET 2.2 cannot disable a rule, so the disabled ones are written as comments.")
    writer = RuleWriter(network)
    comments = [f";{line}" for rule in disabled for line in writer.write_rule(rule)]
    enabled = tuple(rule for rule in network.rules if rule.enabled)
    return replace(network, rules=enabled, kept={**network.kept, "RULES": comments})


def _drop_disabled_controls(network: Network, feedback: Feedback) -> Network:
    if disabled := [control.link for control in network.controls if not control.enabled]:
        feedback.warn(
            Message(
                "EPANET 2.2 cannot disable a control, so the disabled ones of {links} are left out.",
                links=listing(disabled),
            )
        )
    return replace(network, controls=tuple(control for control in network.controls if control.enabled))
