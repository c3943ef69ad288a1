"""The options for the hydrants that a break affects, and for the water that is brought to those who have none."""

from __future__ import annotations

from dataclasses import dataclass

from ...base.quantities import Quantity
from .groups import OptionGroup, number


@dataclass(frozen=True)
class ReliefOptions(OptionGroup):
    title = "Hydrants and emergency water"
    hydrant_pressure: float = number(
        "Least pressure at a hydrant",
        "A hydrant with less is not counted as working.",
        Quantity.PRESSURE,
        14.0,
        least=0,
        advanced=True,
    )
