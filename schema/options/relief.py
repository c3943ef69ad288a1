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
    water_per_person: float = number(
        "Emergency water for a person",
        "What each person who has no water is brought. The tanker loads follow from it.",
        Quantity.DAILY_USE,
        15.0,
        least=1,
        advanced=True,
    )
    least_water_per_person: float = number(
        "Least emergency water for a person",
        "The lower end of the range that the sheet gives.",
        Quantity.DAILY_USE,
        7.5,
        least=0,
        advanced=True,
    )
    tanker_volume: float = number(
        "Volume of a tanker", "The water in one load.", Quantity.VOLUME, 10.0, least=0.01, advanced=True
    )
    walking_distance: float = number(
        "Walking distance",
        "How far people may be from a water site, in a straight line.",
        Quantity.LENGTH,
        500.0,
        least=10,
        advanced=True,
    )
    max_water_sites: float = number(
        "Most water sites",
        "Fewer are proposed if they reach everyone. With 0, none is.",
        None,
        10.0,
        least=0,
        advanced=True,
    )
