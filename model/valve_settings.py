"""Reads VALVE_SETTINGS, whose values have the unit that fits each kind of control valve."""

from __future__ import annotations

import math

from ..base.errors import InputError, Problems
from ..base.feedback import Feedback
from ..base.messages import Message
from ..base.quantities import Quantity, UnitSystem
from ..base.typed_values import parse_typed_number
from ..engine.arrays import Bools
from ..engine.network import LinkKind, Links
from ..schema.options.groups import RunOptions
from ..schema.options.scenario import WhatIfOptions
from ..schema.parsing import read_amount
from .gis_network import GisNetwork
from .references import parse_ids
from .scenario import ChangeSetting

SETTING_QUANTITIES: dict[int, Quantity] = {
    LinkKind.PRV: Quantity.PRESSURE,
    LinkKind.PSV: Quantity.PRESSURE,
    LinkKind.PBV: Quantity.PRESSURE,
    LinkKind.FCV: Quantity.FLOW,
}
_PRESSURE = Message("a pressure of 0 or more, such as 45m or 64psi")
_WANTED: dict[int, Message] = {
    LinkKind.FCV: Message("a flow of 0 or more, such as 12 L/s"),
    LinkKind.TCV: Message("a loss coefficient of 0 or more"),
    LinkKind.PCV: Message("a percentage open, from 0 to 100"),
}


def find_settable_links(links: Links) -> Bools:
    """Return the control valves that have a setting. A general-purpose valve has a curve instead."""
    return (links.kind > LinkKind.PUMP) & (links.kind != LinkKind.GPV)


def read_valve_settings(
    system: GisNetwork, options: RunOptions, feedback: Feedback, time: float = 0.0
) -> tuple[ChangeSetting, ...]:
    """Return VALVE_SETTINGS as events at `time` (s)."""
    pairs, links = options[WhatIfOptions].valve_settings or [], system.network.links
    settable, problems, settings = find_settable_links(links), Problems(), dict[str, float]()
    if pairs and not settable.any():
        raise InputError("VALVE_SETTINGS: the network has no control valve with a setting. Clear the parameter.")
    kinds = dict(zip(links.id[settable].tolist(), links.kind[settable].tolist()))
    for names, text in pairs:
        for name in parse_ids([names], links.id[settable], "VALVE_SETTINGS", Message("control valve")):
            if math.isnan(setting := _read_setting(text, kinds[name], feedback.units)):
                wanted = _WANTED.get(kinds[name], _PRESSURE)
                problems.add(
                    Message(
                        "VALVE_SETTINGS: '{text}' for {name} is not {wanted}. Correct it, and put a semicolon between "
                        "two valves.",
                        text=text,
                        name=name,
                        wanted=wanted,
                    )
                )
            elif settings.setdefault(name, setting) != setting:
                problems.add(Message("VALVE_SETTINGS: {name} has two settings. Give it one.", name=name))
    problems.raise_any()
    return tuple(ChangeSetting(time, name, setting) for name, setting in settings.items())


def _read_setting(text: str, kind: int, units: UnitSystem) -> float:
    """Return a typed setting in SI, or NaN if it does not fit the kind of valve."""
    if kind in SETTING_QUANTITIES:
        setting = read_amount(text, SETTING_QUANTITIES[kind], units)
    else:
        setting = parse_typed_number(text.removesuffix("%") if kind == LinkKind.PCV else text)
    return setting if 0 <= setting <= (100 if kind == LinkKind.PCV else math.inf) and setting < math.inf else math.nan
