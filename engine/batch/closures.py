"""Scenarios as sets of links that are shut, and what comes of them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Groups, Ints


@dataclass(frozen=True, eq=False)
class Closures:
    """For each scenario, the links that are shut, and the nodes inside its section."""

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
    """`scenario`, `node` and `head` list at least the nodes that lose their water (NaN) or fall under their limit."""

    solved: Bools  # by scenario. The rest says nothing of one that is not
    shortfall: Floats  # by scenario: the supply that it has less than the intact network
    scenario: Ints
    node: Ints
    head: Floats
    given: Floats  # by scenario and watched source: its net outflow

    @classmethod
    def unsolved(cls, count: int, watched: int) -> Outcomes:
        none, given = np.empty(0, int), np.full((count, watched), np.nan)
        return cls(np.zeros(count, bool), np.full(count, np.nan), none, none, np.empty(0), given)

    def with_those_of(self, parts: list[tuple[Ints, Outcomes]]) -> Outcomes:
        """Each part is of some rows of this."""
        solved, shortfall, listed = self.solved.copy(), self.shortfall.copy(), [(self.scenario, self.node, self.head)]
        given = self.given.copy()
        for rows, part in parts:
            given[rows] = np.where(part.solved[:, None], part.given, np.nan)
            solved[rows], shortfall[rows] = part.solved, np.where(part.solved, part.shortfall, np.nan)
            known = part.solved[part.scenario]
            listed.append((rows[part.scenario[known]], part.node[known], part.head[known]))
        scenario, node, head = map(np.concatenate, zip(*listed))
        return Outcomes(solved, shortfall, scenario, node, head, given)
