"""The sections of the crew sheet on hydrants and on emergency water. `report/relief.py` writes them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from ...base.translation import marked
from .outline import Section


class ReliefSection(Section):
    """One of the sections of this module."""

    title: ClassVar[str]


@dataclass(frozen=True)
class HydrantsSection(ReliefSection):
    """The hydrants that a break puts out of service, and those that it leaves under `least_pressure` (m)."""

    title = marked("Hydrants")
    least_pressure: float
    has_pressures: bool
