"""The simultaneous path method: the corrections of all loops from one system of equations."""

from __future__ import annotations

from collections.abc import Callable

from scipy.sparse import csr_matrix
from scipy.sparse.linalg import splu

from ..arrays import Floats
from .search import LoopSearch, scale_columns


class SimultaneousPath(LoopSearch):
    """Corrects all the loops together at each iteration, which is Newton's method on the loop flows."""

    name = "simultaneous_path"

    def changes(self) -> Floats:
        loops = self.by_energy.all_loops
        self.equations.note(unknowns=loops.shape[0])
        close = factor_loop_system(loops, self.by_flow.all_loops, self.gradient)
        balancing = self.by_flow.loops.carrying(-self.mass)
        return balancing + close(self.misfit + self.gradient * balancing)


def factor_loop_system(loops: csr_matrix, paths: csr_matrix, gradient: Floats) -> Callable[[Floats], Floats]:
    """Return a function from the branches' misfits to the flows around `paths` that close all the `loops`."""
    if not loops.shape[0]:
        return lambda misfit: 0 * misfit
    circulating = paths.T
    factors = splu((scale_columns(loops, gradient) @ circulating).tocsc())
    return lambda misfit: circulating @ factors.solve(-(loops @ misfit))
