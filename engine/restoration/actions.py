"""What a crew can switch, and the plans that are made of those actions."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple


class ActionKind(IntEnum):
    """What is done to a link."""

    OPEN = 0  # a closed valve or pipe
    START = 1  # a pump
    SET = 2  # a PRV gets another setting
    SHUT = 3  # an open valve; it only ever goes with one of the others


class Candidate(NamedTuple):
    """Something that a crew can switch. A pipe with tees along it has several `links`."""

    name: str
    kind: ActionKind
    links: tuple[int, ...]
    risks: int = 0  # of two plans that are otherwise as good, the one with fewer risks wins


class Action(NamedTuple):
    """The number of a candidate, and for a PRV its new setting (m)."""

    candidate: int
    setting: float = 0.0


Actions = tuple[Action, ...]  # in the order of their candidates


def list_links(actions: Actions, candidates: Sequence[Candidate]) -> list[int]:
    """Return the links that the actions switch."""
    return [link for action in actions for link in candidates[action.candidate].links]


def is_coherent(actions: Actions, candidates: Sequence[Candidate]) -> bool:
    """Tell whether the actions do more than shut valves, and switch no link twice."""
    links = list_links(actions, candidates)
    return len(set(links)) == len(links) and any(candidates[each.candidate].kind != ActionKind.SHUT for each in actions)
