"""The method of Hardy Cross: one loop's correction at a time."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import Floats, Groups, Ints
from ..hydraulics.newton import ENERGY_TOLERANCE, FLOW_TOLERANCE, MASS_TOLERANCE
from .search import LoopSearch
from .simultaneous_path import together

CREEP = 100  # a sweep may move the flows by this many times less than their error
NEW_LOOPS = (50, 300, 1200)  # sweeps after which the loops are chosen again, by the slopes at the present flows
WINDOW, HEADWAY = 100, 0.99  # it gives up unless the residuals fall to this share in so many sweeps


class Stalled(RuntimeError):
    """More sweeps would not help."""


class HardyCross(LoopSearch):
    """An iteration is one sweep over the loops. Each correction sees those before it, along the links' tangents."""

    name = "hardy_cross"
    most_iterations, few_iterations = 5000, 1000
    patience = 100

    def factor(self, first: bool) -> None:
        if first:
            self._sweeps = 0  # since the gates last switched
        if first or self._sweeps in NEW_LOOPS:
            self._distances: list[float] = []  # from a solution, as these loops measure it
        if self._sweeps in NEW_LOOPS:
            self.chosen_by, self.choice_key = self.slope, object()
        self._sweeps += 1
        self._check_headway()
        super().factor(first)

    def _check_headway(self) -> None:
        (mass, energy), past = self.residuals(), self._distances
        past.append(max(mass / MASS_TOLERANCE, energy / ENERGY_TOLERANCE))
        if len(past) == 2 * WINDOW:
            if min(past[WINDOW:]) > HEADWAY * min(past[:WINDOW]):
                raise Stalled
            del past[:WINDOW]

    def settled(self, moved: float) -> bool:
        return (moved < FLOW_TOLERANCE / CREEP or (moved < FLOW_TOLERANCE and self.at_rest())) and self.balanced()

    def changes(self) -> Floats:
        """Outflows that follow the pressure are refitted together, along the tree, before the sweep and after it."""
        circuit, misfit, gradient = self.by_energy, self.misfit, self.gradient
        loops = circuit.loops
        self.equations.note(unknowns=loops.matrix.shape[0] + len(circuit.outlets))
        refit = together(circuit.outlet_loops, circuit.outlet_loops, gradient)
        change = loops.carrying(-self.mass)
        change += refit(misfit + gradient * change)
        for loop, branch, sign in self.equations.remembered("turns", loops, lambda: in_turns(loops.matrix)):
            slope = gradient[branch]
            misclosure = np.bincount(loop, sign * (misfit[branch] + slope * change[branch]))
            change[branch] -= sign * (misclosure / np.bincount(loop, slope))[loop]
        return change + refit(misfit + gradient * change)


def in_turns(loops: csr_matrix) -> list[tuple[Ints, Ints, Floats]]:
    """The loops in groups that share no branch. To correct a group at once is to correct its loops one by one."""
    taken, turn = np.zeros(loops.shape[1], object), np.empty(loops.shape[0], int)  # by branch: its turns, as bits
    for row, branches in enumerate(Groups(loops.indices, np.diff(loops.indptr))):
        busy = np.bitwise_or.reduce(taken[branches])
        free = ~busy & (busy + 1)
        taken[branches] |= np.array(free, object)
        turn[row] = free.bit_length() - 1
    groups = (loops[rows].tocoo() for rows in Groups.of(turn, 0))
    return [(each.row.astype(np.intp), each.col.astype(np.intp), each.data) for each in groups]
