"""The options of `schedule_repairs`."""

from __future__ import annotations

from dataclasses import dataclass

from ...base.quantities import Quantity
from .groups import OptionGroup, number


@dataclass(frozen=True)
class RepairOptions(OptionGroup):
    title = "The crews"
    crews: float = number("Crews", "How many repairs can be under way at one time.", None, 1.0, least=1)
    search_time: float = number(
        "Longest search",
        "A search that takes longer than this gives the best order so far, with a warning.",
        Quantity.MINUTES,
        10.0,
        least=0,
        advanced=True,
    )
