"""A solver that uses the method which the user names."""

from __future__ import annotations

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ...base.messages import Message
from ..hydraulics.conditions import Conditions
from ..hydraulics.convergence_log import ConvergenceLog
from ..hydraulics.newton import Equations, TrappedInflowError
from ..hydraulics.solution import Solution
from ..hydraulics.steady import MethodError, Solver
from ..network import Network
from .frontal import Frontal
from .hardy_cross import HardyCross
from .search import LoopEquations, LoopSearch
from .simultaneous_path import SimultaneousPath

METHODS: dict[str, type[LoopSearch]] = {each.name: each for each in (HardyCross, SimultaneousPath, Frontal)}


class NamedSolver(Solver):
    """Solves the whole network, never its reduced core, by `gradient` or by one of the `METHODS`."""

    def __init__(
        self, name: str, network: Network, feedback: Feedback | None = None, log: ConvergenceLog | None = None
    ) -> None:
        super().__init__(network, feedback, reducing=False)
        self._method, self._log = None if name == "gradient" else METHODS[name], log

    def _solve_fixed(self, conditions: Conditions, near: Solution | None) -> Solution:
        """Solve once. After a failure, use the gradient method to tell whether the method or the network is at fault.

        The gradient method's results are never returned in place of the chosen method's.
        """
        try:
            return super()._solve_fixed(conditions, near)
        except TrappedInflowError:
            raise
        except ConvergenceError as error:
            if self._method is None:
                raise
            Solver(self.network, self._feedback.quiet(), reducing=False)._solve_fixed(conditions, near)
            raise MethodError(
                Message("{error} The solver gradient does solve this network: set SOLVER to that.", error=error)
            ) from None

    def _equations_of(self, network: Network) -> Equations:
        if self._method:
            return LoopEquations(network, self._method, self._feedback.check_cancelled, self._log)
        equations = Equations(network)
        equations.log = self._log
        return equations
