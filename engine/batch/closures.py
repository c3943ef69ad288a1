"""Closures, which are sets of shut links, and their hydraulic outcomes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Groups, Ints


@dataclass(frozen=True, eq=False)
class Closures:
    """For each scenario, the links that are shut and the nodes inside the isolated valve segment."""

    links: Groups
    nodes: Groups

    def __len__(self) -> int:
        return len(self.links)

    def take(self, rows: Ints) -> Closures:
        return Closures(self.links.take(rows), self.nodes.take(rows))

    def followed_by(self, other: Closures) -> Closures:
        return Closures(self.links.followed_by(other.links), self.nodes.followed_by(other.nodes))


@dataclass(frozen=True, eq=False)
class Outcomes:
    """The hydraulic results of some closures.

    `scenario`, `node` and `head` (m) form one table. It lists at least every node that loses its water (with a head of
    NaN) or falls below its limit, which is the head under which something at the node is affected.
    """

    solved: Bools  # by scenario; the other fields mean nothing where this is false
    shortfall: Floats  # by scenario: how much less is supplied than in the intact network (m³/s)
    scenario: Ints
    node: Ints
    head: Floats
    given: Floats  # by scenario and watched source: the source's net outflow (m³/s)

    @classmethod
    def unsolved(cls, count: int, watched: int) -> Outcomes:
        """Return outcomes in which none of `count` scenarios is solved, for a number of `watched` sources."""
        none, given = np.empty(0, int), np.full((count, watched), np.nan)
        return cls(np.zeros(count, bool), np.full(count, np.nan), none, none, np.empty(0), given)

    def with_those_of(self, parts: list[tuple[Ints, Outcomes]]) -> Outcomes:
        """Return these outcomes with `parts` filled in. Each part is a pair of scenario rows and their outcomes."""
        solved, shortfall, listed = self.solved.copy(), self.shortfall.copy(), [(self.scenario, self.node, self.head)]
        given = self.given.copy()
        for rows, part in parts:
            given[rows] = np.where(part.solved[:, None], part.given, np.nan)
            solved[rows], shortfall[rows] = part.solved, np.where(part.solved, part.shortfall, np.nan)
            known = part.solved[part.scenario]
            listed.append((rows[part.scenario[known]], part.node[known], part.head[known]))
        scenario, node, head = map(np.concatenate, zip(*listed))
        return Outcomes(solved, shortfall, scenario, node, head, given)
