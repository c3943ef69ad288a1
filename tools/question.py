"""What the user asks in the panel, and its form as JSON, in which a project and an incident keep it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from ..schema.options.scenario import SWITCHES

Place = tuple[float, float]  # in the pipes' CRS


@dataclass(frozen=True)
class Question:
    """The breaks that the user has clicked, and the conditions under which they happen.

    Parameters
    ----------
    breaks
        Where the mains are broken.
    stuck
        The valves that will not shut. Each is known by its place too, since an edit can change an id made for it.
    switches
        The what-ifs, each as its parameter and an id, such as ("open_valves", "V7").
    hour
        The time of the break, as TIME_OF_DAY takes it. If it is empty, the network's start.
    date
        The day of the break, as YYYY-MM-DD.
    repair_hours
        How long the valves stay shut. 0 is unknown.
    hours_followed
        How long the network is followed after the break. 0 is one steady state.
    demand_factor
        Multiplies every demand.
    """

    breaks: tuple[Place, ...] = ()
    stuck: tuple[tuple[str, Place], ...] = ()
    switches: tuple[tuple[str, str], ...] = ()
    hour: str = ""
    date: str = ""
    repair_hours: float = 0.0
    hours_followed: float = 0.0
    demand_factor: float = 1.0

    @property
    def is_asked(self) -> bool:
        """Whether anything breaks or is switched."""
        return bool(self.breaks or self.switches)

    def list_switched(self, parameter: str) -> list[str]:
        return [name for owner, name in self.switches if owner == parameter]

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Question:
        """Read what `to_json` gave. If it is spoilt, raise `KeyError`, `TypeError` or `ValueError`."""
        question = cls(
            tuple((float(x), float(y)) for x, y in stored["breaks"]),
            tuple((str(name), (float(x), float(y))) for name, (x, y) in stored["stuck"]),
            tuple((str(parameter), str(name)) for parameter, name in stored["switches"]),
            str(stored["hour"]),
            str(stored["date"]),
            float(stored["repair_hours"]),
            float(stored["hours_followed"]),
            float(stored["demand_factor"]),
        )
        if any(parameter not in SWITCHES for parameter, _ in question.switches):
            raise ValueError(question.switches)
        return question
