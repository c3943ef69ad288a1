"""The sections of the crew sheet on hydrants and on emergency water. `report/relief.py` writes them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from ...base.messages import Message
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


@dataclass(frozen=True)
class EmergencyWaterSection(ReliefSection):
    """The water to bring to those who have none: the `needs`, the `alerts`, the table of sites, and the `notes`."""

    title = marked("Emergency water")
    needs: Sequence[Message]
    alerts: Sequence[Message] = ()
    notes: Sequence[Message] = ()
