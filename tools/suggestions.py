"""The plans that the panel suggests for a question, as plain values that any thread may use."""

from __future__ import annotations

from dataclasses import dataclass, replace

import shapely

from ..base.feedback import Doubt, Rank
from ..base.messages import Message
from ..base.quantities import UnitSystem
from ..results.sketch import Shape
from ..studies.restore.layers import make_restored_layer
from ..studies.restore.plans import Plan
from ..studies.restore.search import Restoration
from .explorer import Answer
from .question import Switches


@dataclass(frozen=True, eq=False)
class Suggestion:
    """One plan, offered or refused.

    Parameters
    ----------
    switches
        Its actions, as a question's `plan` takes them.
    outcome
        Who is restored and who is worse off, as sentences.
    risks
        Its price, if it has one, and its risks.
    stretches
        The mains that it restores or makes worse.
    """

    title: str
    switches: Switches
    outcome: list[str]
    risks: list[str]
    refusal: str | None
    stretches: list[Shape]


@dataclass(frozen=True, eq=False)
class Suggestions:
    """The finding of a search, with the plans that are offered first, the best at their head."""

    finding: list[str]
    plans: list[Suggestion]
    bypasses: list[Shape]

    def find_offered(self, switches: Switches) -> Suggestion | None:
        return next((each for each in self.plans if not each.refusal and set(each.switches) == set(switches)), None)

    def list_doubts(self, switches: Switches) -> list[Doubt]:
        """Return what must be known before a plan is carried out. The layers may have changed since it was chosen."""
        if not switches:
            return []
        if (plan := self.find_offered(switches)) is None:
            text = Message("This plan is no longer among those offered. Do not carry it out. Choose one under Plans.")
            return [Doubt(text, Rank.BLOCKER)]
        return [Doubt(Message("About the plan: {risk}", risk=risk), Rank.BREAK) for risk in plan.risks]

    def add_to(self, answer: Answer) -> Answer:
        """Return an answer with these suggestions, and with the doubts and the shapes of its own plan."""
        plan, doubts = self.find_offered(answer.question.plan), self.list_doubts(answer.question.plan)
        return replace(
            answer,
            suggestions=self,
            shapes={**answer.shapes, "bypass": self.bypasses, "restored": plan.stretches if plan else []},
            warnings=list(dict.fromkeys([*(each.text for each in doubts), *answer.warnings])),
            doubts=sorted(dict.fromkeys([*doubts, *answer.doubts]), key=lambda each: each.rank),
        )


def describe_restoration(found: Restoration, units: UnitSystem) -> Suggestions:
    """Return what a search found, with its settings written in `units`."""
    return Suggestions(
        [found.answer, *(each.describe() for each in found.bypasses), *found.cautions],
        [_describe_plan(plan, units) for plan in (*found.plans, *found.refused)],
        [(shapely.to_wkb(each.line), {"other_zone": each.is_other_zone}) for each in found.bypasses],
    )


def _describe_plan(plan: Plan, units: UnitSystem) -> Suggestion:
    switches = [(each.parameter, each.id) for each in plan.what_ifs if each.setting is None]
    switches += [("valve_settings", f"{name}={text}") for name, text in plan.list_settings(units)]
    outcome, stretches = list[str](), list[Shape]()
    if effects := plan.effects:
        counts = {name: getattr(effects, name).describe() for name in ("restored", "worse_off", "still_short")}
        outcome.append(
            Message(
                "Water back: {restored}. Worse off: {worse_off}. Left dry or at low pressure: {still_short}.", **counts
            )
        )
        if effects.restored.priority:
            outcome.append(Message("Priority customers restored: {count:,}.", count=effects.restored.priority))
    if plan.also_shut:
        outcome.append(Message("First shut {valves} too, or the break is fed.", valves=", ".join(plan.also_shut)))
    if effects and not plan.refusal:
        stretches = [
            (shapely.to_wkb(shapely.multilinestrings(own.geometry.to_numpy())), {"plan_effect": effect})
            for effect, own in make_restored_layer(effects).groupby("plan_effect")
        ]
    risks: list[str] = [risk for risk in (plan.price, *plan.risks) if risk]
    return Suggestion(plan.describe(), tuple(switches), outcome, risks, plan.refusal, stretches)
