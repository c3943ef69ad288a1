"""The last step of every run: from a study's result to the one that the user gets."""

from __future__ import annotations

from collections.abc import Sequence

from ..base.quantities import UnitSystem
from ..layers.outputs import Result
from ..schema.parameters import SummaryItem


def finish_result(result: Result, items: Sequence[SummaryItem], units: UnitSystem) -> Result:
    """Return the result in the user's units."""
    result.units = units
    return result
