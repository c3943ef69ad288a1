"""Chooses the units of an exported .inp file from those that the user asks for."""

from __future__ import annotations

import math
from dataclasses import replace

from ...base.errors import InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Quantity, UnitSystem
from ..network import Network, Topic
from .syntax import join_words, match, parse_number, split
from .units import US_FLOWS, Units

# EPANET's names for those of our units that it has.
FLOW_NAMES = {
    "l/s": "LPS",
    "l/min": "LPM",
    "ml/day": "MLD",
    "m3/s": "CMS",
    "m3/h": "CMH",
    "m3/day": "CMD",
    "gpm": "GPM",
    "mgd": "MGD",
    "cfs": "CFS",
}
PRESSURE_NAMES = {"m": "METERS", "kpa": "KPA", "bar": "BAR", "psi": "PSI"}
# The kept lines that end in a number with a unit: by section and first word, that unit's name in `Units`.
_MEASURED = {
    "OPTIONS": {"HEADERROR": "length", "FLOWCHANGE": "flow"},
    "REPORT": {
        "HEADLoss": "",  # for a pipe it is a ratio; it is listed so that HEAD does not match it
        **dict.fromkeys(("ELEVation", "HEAD", "LENGth", "VELOcity"), "length"),
        **dict.fromkeys(("DEMAnd", "FLOW"), "flow"),
        "PRESsure": "pressure",
        "DIAMeter": "diameter",
    },
}


def apply_unit_system(network: Network, units: UnitSystem, feedback: Feedback) -> Network:
    """Return the network with EPANET's nearest units to `units` in its options.

    In EPANET, the unit of flow decides between feet and metres, and so here it also gives the default unit of pressure.
    """
    flow = FLOW_NAMES.get(units.flow or "", "GPM" if units.name == "us" else "LPS")
    pressure = PRESSURE_NAMES.get(units.pressure or "", "PSI" if flow in US_FLOWS else "METERS")
    for asked, names, quantity, used in (
        (units.flow, FLOW_NAMES, Quantity.FLOW, flow),
        (units.pressure, PRESSURE_NAMES, Quantity.PRESSURE, pressure),
    ):
        if asked and asked not in names:
            symbol = units.unit(quantity).symbol
            feedback.warn(Message("EPANET has no unit {asked}, so the file is in {used}.", asked=symbol, used=used))
    if fault := _find_conversion_fault(network, flow, pressure):
        raise InputError(
            Message(
                "The file cannot be written in {flow} and {pressure}, since lines that cannot be read cannot be "
                "converted. {fault}",
                flow=flow,
                pressure=pressure,
                fault=fault,
            )
        )
    return change_units(network, flow, pressure)


def _find_conversion_fault(network: Network, flow: str, pressure: str) -> str:
    """Return the fault of the unread lines whose numbers would be wrong in these units, or '' if there are none."""
    old = network.options
    is_affected = {
        Topic.RULES: (flow, pressure) != (old.flow_units, old.pressure_units),
        Topic.QUALITY: (flow in US_FLOWS) != (old.flow_units in US_FLOWS),
    }
    return next((unread.fault for topic, unread in network.unread.items() if is_affected.get(topic)), "")


def change_units(network: Network, flow: str, pressure: str) -> Network:
    """Return the network with these units of EPANET's in its options, and its kept limits converted to them."""
    options = replace(network.options, flow_units=flow, pressure_units=pressure)
    old, new = Units(network.options), Units(options)
    kept = {name: [_convert_line(name, text, old, new) for text in lines] for name, lines in network.kept.items()}
    return replace(network, options=options, kept=kept)


def _convert_line(section: str, text: str, old: Units, new: Units) -> str:
    if section not in _MEASURED or len((line := split(text)).words) < 2:
        return text
    unit = _MEASURED[section].get(match(line.words[0], _MEASURED[section]))
    is_limit = section == "OPTIONS" or match(line.words[1], ["BELOW", "ABOVE"])
    value = parse_number(line.words[-1])
    if not (unit and is_limit) or math.isnan(value) or getattr(old, unit) == getattr(new, unit):
        return text
    return join_words([*line.words[:-1], value * getattr(old, unit) / getattr(new, unit)], line.comment)
