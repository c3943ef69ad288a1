"""The problems of an assembled network, in groups with one cause each, and the worst first."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import shapely

from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...layers.findings import SEVERITIES
from ...model.gis_network import GisNetwork
from ...schema.fixes import CUSTOMER, VALVE, Fix, parse_fix

_MENDED_BY = {("valves", "unplaced"): VALVE, ("customers", "far_customer"): CUSTOMER}  # by layer and kind of problem


class Problem(NamedTuple):
    """One feature with a problem.

    `place` is in the pipes' CRS, and is None for a problem of a whole layer. `fix` is the entry of FIXES that would
    mend it, or ''. `cut_off` is the length of pipe (m) that it keeps from a source.
    """

    feature: str
    detail: str
    place: tuple[float, float] | None
    fix: str
    cut_off: float


class ProblemGroup(NamedTuple):
    """The problems that have one cause. A group that `leads` may make the whole answer wrong."""

    role: str
    kind: str
    severity: str
    leads: bool
    cause: str
    cure: str
    message: str
    total: int
    problems: tuple[Problem, ...]

    @property
    def cut_off(self) -> float:
        """The most pipe (m) that one of its problems keeps from a source."""
        return max((each.cut_off for each in self.problems), default=0.0)


def list_problems(system: GisNetwork) -> list[ProblemGroup]:
    """Return errors first, then what may spoil the whole answer, then what cuts off the most pipe.

    The layer of problems has the fixes, and the findings have the texts in a form that can still be translated.
    """
    layer, plane = system.problems(), system.plane
    rows = zip(layer["kind"], layer["layer"], layer.geometry.x, layer.geometry.y)
    fixes = {row: (fix, length) for row, fix, length in zip(rows, layer["fix"], layer["cut_off"]) if fix or length > 0}
    centre = shapely.get_coordinates(system.flat_points).mean(axis=0)
    nowhere = tuple(plane.restore_points(centre[None], plane.crs)[0].tolist())
    groups = []
    for each in system.inputs.pipes.findings.records(plane, centre):
        problems = []
        for name, x, y, detail in each.features:
            fix, length = fixes.get((each.kind, each.layer, x, y), (None, 0.0))
            place, length = None if (x, y) == nowhere else (x, y), 0.0 if math.isnan(length) else float(length)
            problems.append(Problem(name or "", detach_message(detail or "", False), place, fix or "", length))
        problems.sort(key=lambda problem: (-problem.cut_off, not problem.fix))
        texts = map(detach_message, (each.cause, each.cure, each.message))
        groups.append(
            ProblemGroup._make((each.layer, each.kind, each.severity, each.leads, *texts, each.total, tuple(problems)))
        )
    return _sort_groups(groups)


def start_fix(group: ProblemGroup, problem: Problem) -> Fix | None:
    """Return the fix of a problem without its pipe, which the user can choose. None if no pipe would mend it."""
    if problem.fix:
        name, _, value = problem.fix.partition("=")
        proposed = parse_fix(name, value)
        return Fix(proposed.kind, proposed.feature, "", proposed.place)
    if problem.place and problem.feature and (kind := _MENDED_BY.get((group.role, group.kind))):
        return Fix(kind, problem.feature, "", problem.place)
    return None


def _sort_groups(groups: Iterable[ProblemGroup]) -> list[ProblemGroup]:
    def rank(group: ProblemGroup) -> tuple[Any, ...]:
        has_fix = any(each.fix for each in group.problems)
        return SEVERITIES.index(group.severity), not group.leads, -group.cut_off, not has_fix, -group.total

    return sorted(groups, key=rank)


def detach_message(text: str, is_ours: bool = True) -> str:
    """Return a message that holds only plain values, so that it takes nothing of pyproj's to another thread.

    A plain text that `is_ours` becomes a message, so that it is translated.
    """
    if not isinstance(text, Message):
        return Message(text) if is_ours else text
    return Message(text.template, **{name: _detach_value(value) for name, value in text.values.items()})


def _detach_value(value: Any) -> Any:
    if isinstance(value, Exception) and value.args and isinstance(value.args[0], Message):
        value = value.args[0]
    if isinstance(value, str):
        return detach_message(value, False)
    return value if isinstance(value, (Amount, Quantity)) or hasattr(value, "__float__") else str(value)
