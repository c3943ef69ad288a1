"""Puts the values and kept lines that Mainbreak takes, but EPANET refuses, into forms that EPANET takes."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ...base.errors import listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ..hydraulics.curves import Polylines
from ..network import Curve, Network
from .options import MIN_PRESSURE_RANGE, is_kept_setting, read_option, read_time
from .syntax import SECTIONS, BadLine, Line, match, split, split_among
from .units import Units

_DECIMAL_COMMA = re.compile(r"[-+]?\d*,\d+([eE][-+]?\d+)?")
_WITH_NUMBERS = ("ENERGY", "QUALITY", "SOURCES", "REACTIONS", "MIXING", "OPTIONS", "TIMES")


def fit_epanet_checks(network: Network, feedback: Feedback) -> Network:
    """Return the network with options, tanks, curves and kept lines that pass EPANET's checks of its input."""
    network = _fit_options(network, feedback)
    nodes = network.nodes
    nodes = replace(nodes, level=np.where(nodes.has_level, nodes.level.clip(nodes.min_level, nodes.max_level), np.nan))
    return replace(network, nodes=nodes, curves=_fit_curves(network, feedback), kept=_fit_kept_lines(network, feedback))


def _fit_options(network: Network, feedback: Feedback) -> Network:
    options, demands = network.options, network.demands
    minimum = max(options.min_pressure, 0.0)
    required = max(options.required_pressure, minimum + MIN_PRESSURE_RANGE * Units(options).pressure)
    if options.pressure_driven and max(minimum - options.min_pressure, required - options.required_pressure) > 1e-9:
        feedback.warn(
            Message(
                "EPANET takes no negative minimum pressure, nor a required one that is close to it, so they are "
                "{minimum:.3g} and {required:.3g}.",
                minimum=Amount(minimum, Quantity.PRESSURE),
                required=Amount(required, Quantity.PRESSURE),
            )
        )
    options = replace(options, min_pressure=minimum, required_pressure=required)
    if options.demand_multiplier <= 0:
        demands = replace(demands, base=demands.base * options.demand_multiplier)
        options = replace(options, demand_multiplier=1.0)
    return replace(network, options=options, demands=demands)


def _fit_curves(network: Network, feedback: Feedback) -> dict[str, Curve]:
    """Extend the volume curves over their tanks' levels, and drop the unused curves that do not run left to right."""
    nodes, curves = network.nodes, dict(network.curves)
    for row in np.flatnonzero(nodes.has_level & (nodes.volume_curve != "")):
        name, low, high = nodes.volume_curve[row], nodes.min_level[row], nodes.max_level[row]
        curve = curves[name]
        if len(curve.x) > 1 and (np.diff(curve.x) > 0).all() and (low < curve.x[0] or high > curve.x[-1]):
            levels = np.union1d(curve.x, [min(low, curve.x[0]), max(high, curve.x[-1])])
            curves[name] = Curve(curve.kind, levels, Polylines([curve])(levels, np.zeros(len(levels), int))[0])
    used = {*nodes.volume_curve, *network.links.curve, *(pump.curve for pump in network.energy.pumps.values())}
    used |= {word for text in network.kept.get("ENERGY", []) for word in split(text).words}
    if faulty := [name for name, curve in curves.items() if name not in used and (np.diff(curve.x) <= 0).any()]:
        feedback.warn(
            Message(
                "EPANET 2.3 takes no curve whose x does not rise, so the unused {curves} are left out.",
                curves=listing(faulty),
            )
        )
    return {name: curve for name, curve in curves.items() if name not in faulty}


def _fit_kept_lines(network: Network, feedback: Feedback) -> dict[str, list[str]]:
    """Return the kept lines with decimal points, and with those that EPANET would refuse turned into comments."""
    ids = {*network.nodes.id, *network.links.id, *network.patterns, *network.curves} if network.kept else set()
    kept: dict[str, list[str]] = {}
    refused = []
    for section, texts in network.kept.items():
        kept[section] = []
        for text in texts:
            line = split_among(text, ids) if section in _WITH_NUMBERS else split(text)
            if section in _WITH_NUMBERS:
                line = line.with_words(
                    [_replace_decimal_comma(word) if word not in ids else word for word in line.words]
                )
            text = line.text
            if section == "TITLE" and text.lstrip('" ').startswith("["):  # it would be taken for a section
                text = f"- {text}"
            elif line.words and _is_refused(section, line):
                refused.append(f"'{text[:40]}'")
                text = f";{text}"
            kept[section].append(text)
    if refused:
        feedback.warn(
            Message("EPANET could not use the lines {lines}, so they are written as comments.", lines=listing(refused))
        )
    if unknown := sorted(kept.keys() - set(SECTIONS)):
        feedback.warn(
            Message(
                "EPANET would refuse the sections {sections}, so they are written after [END].",
                sections=listing(unknown),
            )
        )
    return kept


def _replace_decimal_comma(word: str) -> str:
    return word.replace(",", ".") if _DECIMAL_COMMA.fullmatch(word) else word


def _is_refused(section: str, line: Line) -> bool:
    if section == "TAGS":
        return len(line.words) < 3 or not match(line.words[0], ["NODE", "LINK"])
    if section == "OPTIONS" and match(line.words[0], ["HYDRaulics"]) and match(line.optional(1), ["USE"]):
        return True  # that file holds the results of the network as it was
    if section in ("OPTIONS", "TIMES") and not is_kept_setting(section, line):
        try:
            return not (read_option if section == "OPTIONS" else read_time)(line)
        except BadLine:
            return True
    return False
