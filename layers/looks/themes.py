"""Classes of a map whose limits depend on the result, as those of a concentration do."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor, inf, log10

import numpy as np

from ...engine.arrays import Floats

RAMP = ("#0072b2", "#56b4e9", "#f0e442", "#e69f00", "#b8400a", "#3b0f4f")  # from best to worst
SURE = 0.9  # the chance from which a zone counts as right
NOTHING = "#b0b0b0"


@dataclass(frozen=True)
class Band:
    """The features whose `field` is from `low` up to `high`; with no `low`, is NULL; or, for a `flag`, is true."""

    label: str
    field: str
    low: float | None
    high: float
    colour: str
    weight: float  # mm
    flag: bool = False


Theme = Sequence[Band]


def bands(field: str, limits: Sequence[float], unit: str, rising: bool = True, missing: str = "No water") -> list[Band]:
    """Worst first. If `rising`, more is worse."""
    edges = [-inf, *limits, inf]
    labels = [f"{low:g} to {high:g}" for low, high in zip(edges, edges[1:])]
    labels[0], labels[-1] = f"Under {limits[0]:g}", f"{limits[-1]:g} or more"
    ranks = np.linspace(0, len(RAMP) - 1, len(labels)).round().astype(int)[:: 1 if rising else -1].tolist()
    found = [
        Band(f"{label} ({unit})", field, low, high, RAMP[rank], 0.4 + 0.14 * rank)
        for label, low, high, rank in zip(labels, edges, edges[1:], ranks)
    ]
    return [*found[:: -1 if rising else 1], Band(missing, field, None, inf, NOTHING, 0.3)]


def round_limits(values: Floats) -> list[float]:
    """Up to five evenly spaced round numbers within most of the values."""
    known = values[np.isfinite(values)]
    low, high = np.percentile(known, [1, 99]) if len(known) else (0.0, 1.0)
    width = max(high - low, 1e-3 * abs(high), 1e-9)
    power = 10.0 ** floor(log10(width / 6))
    step = next(power * factor for factor in (1, 2, 2.5, 5, 10) if width / (power * factor) <= 6)
    first = floor(low / step + 1e-9) + 1
    return [float(f"{step * number:.6g}") for number in range(first, max(ceil(high / step - 1e-9), first + 1))][:5]
