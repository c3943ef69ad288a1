"""What the user asks in the panel, and its form as JSON, in which a project and an incident keep it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from ..schema.options.scenario import SWITCHES

Place = tuple[float, float]  # in the pipes' CRS
Switches = tuple[tuple[str, str], ...]  # each is a what-if's parameter, and an id or else a setting such as PRV1=45 m
WHAT_IFS = (*SWITCHES, "valve_settings")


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
    wants_plans
        Whether plans to restore the supply are asked for.
    plan
        The actions of the one that is carried out.
    """

    breaks: tuple[Place, ...] = ()
    stuck: tuple[tuple[str, Place], ...] = ()
    switches: Switches = ()
    hour: str = ""
    date: str = ""
    repair_hours: float = 0.0
    hours_followed: float = 0.0
    demand_factor: float = 1.0
    wants_plans: bool = False
    plan: Switches = ()

    @property
    def is_asked(self) -> bool:
        """Whether anything breaks or is switched."""
        return bool(self.breaks or self.switches)

    @property
    def unaided(self) -> Question:
        """The question with no plan, and without what does not bear on the choice of one."""
        repair = self.repair_hours if self.hours_followed else 0.0
        return replace(self, wants_plans=False, plan=(), date="", repair_hours=repair)

    def succeed(self, earlier: Question) -> Question:
        """Return this question as it follows an `earlier` one. A plan holds only for the case that it was made for."""
        return self if self.unaided == earlier.unaided else replace(self, wants_plans=False, plan=())

    def list_switched(self, parameter: str, with_plan: bool = False) -> list[str]:
        return [name for owner, name in (*self.switches, *(self.plan if with_plan else ())) if owner == parameter]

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
            bool(stored.get("wants_plans")),
            tuple((str(parameter), str(name)) for parameter, name in stored.get("plan", ())),
        )
        if any(parameter not in WHAT_IFS for parameter, _ in (*question.switches, *question.plan)):
            raise ValueError(question.switches)
        return question
