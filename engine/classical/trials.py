"""Timing one solver on one network, under the common stopping rule, and measuring its peak memory."""

from __future__ import annotations

import tracemalloc
from contextlib import suppress
from dataclasses import dataclass
from threading import Lock
from time import perf_counter

from ...base.errors import Cancelled, ConvergenceError, InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ..hydraulics.convergence_log import ConvergenceLog
from ..hydraulics.solution import Solution
from ..network import Network
from .solver import NamedSolver

MAX_TIMINGS, LONG_ENOUGH = 5, 0.1  # a quick solve is repeated up to 5 times, until 0.1 s has been spent
TRACED_ITERATIONS = 60  # memory is traced for only this many iterations, since tracing slows them severalfold
_TRACING = Lock()  # tracemalloc is shared by the whole process


@dataclass(frozen=True, eq=False)
class SolverRun:
    """The result of one solver. If it refused or failed, only `name`, `trace` and `failure` are set."""

    name: str
    trace: ConvergenceLog
    solution: Solution | None = None
    seconds: float | None = None
    memory: int | None = None  # bytes
    failure: str | None = None


def time_solver(name: str, network: Network, tolerance: float, feedback: Feedback) -> SolverRun:
    """Solve the network with the named solver, and measure the best time and the peak memory.

    Each solve starts from nothing, so its time includes finding the loops and ordering the equations.
    """
    times: list[float] = []
    while len(times) < MAX_TIMINGS and sum(times) < LONG_ENOUGH:
        log, start = ConvergenceLog(tolerance), perf_counter()
        try:
            solution = NamedSolver(name, network, feedback.quiet(), log).solve()
        except (ConvergenceError, InputError) as error:
            return SolverRun(name, log, failure=error.args[0])
        except MemoryError:
            return SolverRun(name, log, failure=Message("{solver} ran out of memory.", solver=name))
        times.append(perf_counter() - start)
    return SolverRun(name, log, solution, min(times), _measure_peak_memory(name, network, tolerance, feedback))


def _measure_peak_memory(name: str, network: Network, tolerance: float, feedback: Feedback) -> int:
    """Return the peak memory (bytes) that Python and numpy allocate in the first iterations of a solve."""
    log = ConvergenceLog(tolerance)

    def enough() -> bool:
        feedback.check_cancelled()
        return len(log.changes) >= TRACED_ITERATIONS

    with _TRACING:
        if ours := not tracemalloc.is_tracing():
            tracemalloc.start()
        try:
            tracemalloc.reset_peak()
            before = tracemalloc.get_traced_memory()[0]
            with suppress(Cancelled):
                NamedSolver(name, network, Feedback(is_cancelled=enough).quiet(), log).solve()
            peak = tracemalloc.get_traced_memory()[1]
        finally:
            if ours:
                tracemalloc.stop()
    feedback.check_cancelled()
    return peak - before
