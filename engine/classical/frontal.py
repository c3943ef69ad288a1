"""The linear method of Park and Han: continuity and loop energy equations in one system, solved by a front."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csc_matrix, csr_matrix, vstack

from ...base.errors import InputError
from ...base.messages import Message
from ..arrays import Floats, Ints
from .front import Front
from .search import LoopSearch

MAX_STORED = 250_000_000  # numbers put aside in one solve, which take 2 GB


class Frontal(LoopSearch):
    """Solves for all the flow changes at once. It needs no starting flows that balance."""

    name = "frontal"
    balances = False

    def changes(self) -> Floats:
        matrix, branches, front = self.equations.remembered("front", (self.by_energy, self.by_flow), self._system)
        self.equations.note(unknowns=len(branches), front_width=front.width)
        if front.stored > MAX_STORED:
            raise InputError(
                Message(
                    "SOLVER: the network is too densely looped for frontal, whose front would be {width:,} wide and "
                    "leave {gigabytes:.1f} GB to store. Use gradient or simultaneous_path.",
                    width=front.width,
                    gigabytes=front.stored * 8 / 1e9,
                )
            )
        in_loop = matrix.indices >= np.count_nonzero(self.unknown)
        values = matrix.data * np.where(in_loop, np.repeat(self.gradient[branches], np.diff(matrix.indptr)), 1.0)
        right = -np.append(self.mass[self.unknown], self.by_energy.all_loops @ self.misfit)
        change = np.zeros(len(self.gradient))
        change[branches] = front.solve(values, right)
        return change

    def _system(self) -> tuple[csc_matrix, Ints, Front]:
        """Return the matrix of signs, the branch of each of its columns, and its front.

        The matrix has a row for each junction, and then one for each loop.
        """
        joined, loops = self.by_flow, self.by_energy.all_loops
        branches = np.append(joined.loops.rows, joined.outlets)
        cells = np.append(joined.head[branches], joined.tail[branches]), np.tile(np.arange(len(branches)), 2)
        arriving = csr_matrix((np.repeat([1.0, -1.0], len(branches)), cells), (joined.loops.count, len(branches)))
        matrix = vstack([arriving[np.flatnonzero(self.unknown)], loops[:, branches]], "csc")
        matrix.eliminate_zeros()
        return matrix, branches, Front(matrix, self.equations.check_cancelled)
