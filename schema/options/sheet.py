"""The figures of practice that the sheet to work from rests on."""

from __future__ import annotations

from dataclasses import dataclass

from ...base.quantities import Quantity
from .groups import OptionGroup, number


@dataclass(frozen=True)
class SheetOptions(OptionGroup):
    title = "Flushing and warnings"
    flush_velocity: float = number(
        "Velocity for flushing",
        "The flow for flushing gives this velocity in the widest pipe of the segment. The default is typical.",
        Quantity.VELOCITY,
        0.91,
        least=0.01,
        advanced=True,
    )
    flush_volumes: float = number(
        "Pipe volumes to flush",
        "How many times the segment's water is changed by flushing. The default is typical.",
        default=3.0,
        least=0.1,
        advanced=True,
    )
    watch_pressure: float = number(
        "Pressure to watch for backflow",
        "Live mains that the break takes under this are mapped. The default is typical.",
        Quantity.PRESSURE,
        14.06,
        least=0,
        advanced=True,
    )
    boil_pressure: float = number(
        "Pressure for a boil-water notice",
        "Customers whose main falls to this or lower are on the boil-water list. The default is typical.",
        Quantity.PRESSURE,
        0.0,
        least=0,
        advanced=True,
    )
    stirring_velocity: float = number(
        "Velocity that stirs up sediment",
        "A pipe may be discoloured if it reaches this velocity, and its usual daily peak is lower.",
        Quantity.VELOCITY,
        0.3,
        least=0.01,
        advanced=True,
    )
    reversal_velocity: float = number(
        "Reversed velocity that stirs up sediment",
        "A pipe may be discoloured if its flow reverses and reaches this velocity.",
        Quantity.VELOCITY,
        0.1,
        least=0.01,
        advanced=True,
    )
    long_interruption: float = number(
        "Long interruption",
        "Customers who have no water for longer than this are also counted apart.",
        Quantity.HOURS,
        3.0,
        least=0,
        advanced=True,
    )
