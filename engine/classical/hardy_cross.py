"""The Hardy Cross method, which corrects the flow around one loop at a time."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import Floats, Groups, Ints
from ..hydraulics.newton import ENERGY_TOLERANCE, FLOW_TOLERANCE, MASS_TOLERANCE
from .search import LoopSearch
from .simultaneous_path import factor_loop_system

CREEP = 100  # a sweep may change the flows by this many times less than their remaining error
NEW_LOOPS = (50, 300, 1200)  # after these sweeps the loops are chosen again, by the slopes at the present flows
WINDOW, HEADWAY = 100, 0.99  # give up unless every WINDOW sweeps cut the residuals to HEADWAY of what they were


class Stalled(RuntimeError):
    """The residuals have stopped falling, so more sweeps would not help."""


class HardyCross(LoopSearch):
    """One iteration is a sweep over all the loops.

    Each correction allows for the earlier ones of its sweep, using the links' tangents.
    """

    name = "hardy_cross"
    max_iterations, max_quick_iterations = 5000, 1000
    patience = 100

    def factor(self, first: bool) -> None:
        if first:
            self._sweeps = 0  # since the link statuses last changed
        if first or self._sweeps in NEW_LOOPS:
            self._distances: list[float] = []  # the residuals at each sweep, as multiples of their tolerances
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
        """Return the flow changes of one sweep.

        The pressure-dependent outflows are corrected all together, along the tree, before and after the sweep.
        """
        circuit, misfit, gradient = self.by_energy, self.misfit, self.gradient
        loops = circuit.loops
        self.equations.note(unknowns=loops.matrix.shape[0] + len(circuit.outlets))
        refit = factor_loop_system(circuit.outlet_loops, circuit.outlet_loops, gradient)
        change = loops.carrying(-self.mass)
        change += refit(misfit + gradient * change)
        for loop, branch, sign in self.equations.remembered("turns", loops, lambda: group_disjoint_loops(loops.matrix)):
            slope = gradient[branch]
            misclosure = np.bincount(loop, sign * (misfit[branch] + slope * change[branch]))
            change[branch] -= sign * (misclosure / np.bincount(loop, slope))[loop]
        return change + refit(misfit + gradient * change)


def group_disjoint_loops(loops: csr_matrix) -> list[tuple[Ints, Ints, Floats]]:
    """Sort the loops into groups that share no branch, and return the loop, branch and sign of each group's entries.

    Correcting a whole group at once gives the same result as correcting its loops one by one.
    """
    taken = np.zeros(loops.shape[1], object)  # by branch: a bit for each group that uses it
    turn = np.empty(loops.shape[0], int)  # by loop: its group
    for row, branches in enumerate(Groups(loops.indices, np.diff(loops.indptr))):
        busy = np.bitwise_or.reduce(taken[branches])
        free = ~busy & (busy + 1)
        taken[branches] |= np.array(free, object)
        turn[row] = free.bit_length() - 1
    groups = (loops[rows].tocoo() for rows in Groups.of(turn, 0))
    return [(each.row.astype(np.intp), each.col.astype(np.intp), each.data) for each in groups]
