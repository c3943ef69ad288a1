"""Proposes a snap tolerance or a valve distance from the gaps that the data really has."""

from __future__ import annotations

import numpy as np

from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Floats
from ...layers.layer import Layer

MAX_PROPOSAL = 5.0  # m; a wider gap is not an error of digitising or surveying


def round_up_distance(gap: float) -> float:
    """Return the next round distance (m) above a gap (m), in steps that a person would type."""
    step = 0.1 if gap < 2 else 0.5 if gap < 20 else 1.0
    return round(float(np.floor(gap / step + 1e-6) + 1) * step, 1)


def propose_distance(pipes: Layer, parameter: str, gaps: Floats) -> str:
    """Return a sentence that proposes a larger value for a distance parameter, or '' if none would help.

    Gaps (m) that come from drawing errors crowd near 0, while things that are really apart lie at any distance. The
    proposal is where that crowd ends: the distance at which the share of the gaps reached is furthest ahead of an even
    spread. It is also stored in `pipes.findings.proposals`. The sentence starts with a space, so that it can be
    appended to a cure.
    """
    wider = np.sort(gaps[(gaps > getattr(pipes.settings, parameter)) & (gaps <= MAX_PROPOSAL)])
    if not len(wider):
        return ""
    ahead = np.arange(1, len(wider) + 1) / len(wider) - wider / MAX_PROPOSAL
    value = pipes.findings.proposals[parameter] = round_up_distance(wider[ahead.argmax()])
    return " " + Message(
        "A {parameter} of {distance} would reach {reached:,} of these {total:,} gaps."
        if len(gaps) > 1
        else "A {parameter} of {distance} would reach this gap.",
        parameter=parameter.upper(),
        distance=Amount(value, Quantity.LENGTH),
        reached=int((wider <= value).sum()),
        total=len(gaps),
    )
