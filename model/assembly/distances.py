"""The tolerances that the data's own gaps ask for."""

from __future__ import annotations

import numpy as np

from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Floats
from ...layers.layer import Layer

FURTHEST = 5.0  # m; a wider gap is no slip of the hand or of the survey


def rounded_up(gap: float) -> float:
    """To a figure that one would type."""
    step = 0.1 if gap < 2 else 0.5 if gap < 20 else 1.0
    return round(float(np.floor(gap / step + 1e-6) + 1) * step, 1)


def propose(pipes: Layer, parameter: str, gaps: Floats) -> str:
    """A sentence on the value that the `gaps` beyond the present one ask for, or ''.

    Slips crowd near 0, while things that are truly apart lie at any distance. The value is where the crowd ends: there
    the share of the gaps that it reaches is furthest ahead of an even spread.
    """
    wider = np.sort(gaps[(gaps > getattr(pipes.settings, parameter)) & (gaps <= FURTHEST)])
    if not len(wider):
        return ""
    ahead = np.arange(1, len(wider) + 1) / len(wider) - wider / FURTHEST
    value = pipes.findings.proposals[parameter] = rounded_up(wider[ahead.argmax()])
    return " " + Message(
        "A {parameter} of {distance} would reach {reached:,} of these {total:,} gaps.",
        parameter=parameter.upper(),
        distance=Amount(value, Quantity.LENGTH),
        reached=int((wider <= value).sum()),
        total=len(gaps),
    )
