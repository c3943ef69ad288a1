"""The options of the search for a plan that restores the supply."""

from __future__ import annotations

from dataclasses import dataclass

from ...base.quantities import Quantity
from .groups import OptionGroup, number


@dataclass(frozen=True)
class RestoreOptions(OptionGroup):
    title = "The plan"
    max_actions: float = number(
        "Most actions in a plan",
        "Each valve that is opened, shut or set counts as one, and so does each pump that is started. The valves "
        "around the break do not count.",
        None,
        3.0,
        least=1,
    )
    max_pressure: float = number(
        "Highest pressure allowed",
        "No plan lifts a place above this, or above its intact pressure if that is higher.",
        Quantity.PRESSURE,
        70.0,
        least=0,
    )
    max_trials: float | None = number(
        "Most plans to simulate",
        "The search ends after this many, and says so. By default the size of the network and the length of the run "
        "decide.",
        least=1,
        advanced=True,
    )
