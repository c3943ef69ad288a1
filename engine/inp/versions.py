"""A network in terms that both EPANET 2.2 and 2.3 open, and that mean the same to both."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ..hydraulics.curves import open_flow_share
from ..network import LinkKind, Network, Options, Status
from .kept import named_in
from .rules import respell_rules
from .units import US_FLOWS, Units


def fit_both_versions(network: Network, feedback: Feedback) -> Network:
    """Leave out what only EPANET 2.3 reads. Where that would change the results, warn and keep it all."""
    if needs := _find_needs(network):
        feedback.warn(
            Message(
                "EPANET 2.2 will not open this file, and EPANET 2.3 will. It needs {names}.", names=" and ".join(needs)
            )
        )
        return _with_rules_respelled(network, network.options, feedback, can_disable=True)
    old, new = network.options, _choose_units(network)
    changes = [(old.flow_units, new.flow_units), (old.pressure_units, new.pressure_units)]
    network = _with_rules_respelled(_with_throttle_valves(network, feedback), new, feedback, can_disable=False)
    if network.options == new != old:
        units = " and ".join(f"{after} in place of {before}" for before, after in changes if before != after)
        feedback.warn(Message("The file has the units {units}, so that EPANET 2.2 reads it as 2.3 does.", units=units))
    if disabled := [control.link for control in network.controls if not control.enabled]:
        feedback.warn(
            Message(
                "EPANET 2.2 cannot disable a control, so the disabled ones of {names} are left out.",
                names=listing(disabled),
            )
        )
    return replace(network, controls=tuple(control for control in network.controls if control.enabled))


def _find_needs(network: Network) -> list[str]:
    """Name what the network's results depend on, and EPANET 2.2 lacks."""
    links, needs = network.links, []
    if (leaking := links.is_pipe & (links.leak_area + links.leak_expansion > 0)).any():
        needs.append(f"[LEAKAGE] for the pipes {listing(links.id[leaking])}")
    if not network.options.emitter_backflow:
        needs.append("BACKFLOW ALLOWED NO, or else emitters would draw water in where the pressure is negative")
    if len(positional := links.id[links.kind == LinkKind.PCV]):
        adjusted = {control.link for control in network.controls if control.enabled and not np.isnan(control.setting)}
        if moving := sorted((adjusted | named_in(network.kept)[1]).intersection(positional)):
            needs.append(f"the valve type PCV for {listing(moving)}, which controls or rules name")
    return needs


def _choose_units(network: Network) -> Options:
    """Return the options with the nearest units that both versions take alike.

    EPANET 2.2 has no CMS, BAR or FEET, and only psi beside US flows. Its metres are metres of water whatever the
    specific gravity, and with kPa its emitters' coefficients are for 1 kPa.
    """
    options = network.options
    wants_kpa = options.pressure_units in ("KPA", "BAR") or options.specific_gravity != 1
    metric = "KPA" if wants_kpa and not network.nodes.emitter.any() else "METERS"
    return replace(
        options,
        flow_units="LPS" if options.flow_units == "CMS" else options.flow_units,
        pressure_units="PSI" if options.flow_units in US_FLOWS else metric,
    )


def _with_throttle_valves(network: Network, feedback: Feedback) -> Network:
    """Replace each positional valve, whose position never changes, by a throttle valve with the same loss."""
    links = network.links
    if not (positional := links.kind == LinkKind.PCV).any():
        return network
    feedback.warn(
        Message(
            "EPANET 2.2 has no PCV, so {names} are written as TCVs with the same loss.",
            names=listing(links.id[positional]),
        )
    )
    setting = links.setting.copy()
    for row in np.flatnonzero(positional & (links.status == Status.OPEN)):
        share = open_flow_share(links.setting[row], network.curves.get(links.curve[row]))
        setting[row] = links.minor_loss[row] / share**2
    kind, curve = np.where(positional, LinkKind.TCV, links.kind), np.where(positional, "", links.curve)
    return replace(network, links=replace(links, kind=kind, setting=setting, curve=curve))


def _with_rules_respelled(network: Network, options: Options, feedback: Feedback, can_disable: bool) -> Network:
    """Give the network these options, and its rules in their units. Rules that cannot be read prevent both."""
    try:
        rules = respell_rules(network, Units(options))
    except InputError as error:
        feedback.warn(Message("The rules are written as they stand, and EPANET may refuse them. {error}", error=error))
        return network
    lines = []
    for enabled, own in rules:
        lines += own if enabled else [*own, "DISABLED"] if can_disable else [f";{line}" for line in own]
    if not can_disable and not all(enabled for enabled, _ in rules):
        feedback.warn("EPANET 2.2 cannot disable a rule, so the disabled ones are written as comments.")
    return replace(network, options=options, kept={**network.kept, "RULES": lines})
