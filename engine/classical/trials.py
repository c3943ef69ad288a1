"""One solver on one network, stopped by a common rule, with the time and memory that it takes."""

from __future__ import annotations

import tracemalloc
from contextlib import suppress
from dataclasses import dataclass
from threading import Lock
from time import perf_counter

from ...base.errors import Cancelled, ConvergenceError, InputError
from ...base.feedback import Feedback
from ..hydraulics.convergence_log import ConvergenceLog
from ..hydraulics.solution import Solution
from ..network import Network
from .solver import NamedSolver

MAX_TIMINGS, LONG_ENOUGH = 5, 0.1  # a quick solve is timed again until so many seconds are spent
TRACED_ITERATIONS = 60  # memory is watched for so many; it slows them severalfold
_TRACING = Lock()  # the whole process has one tracer


@dataclass(frozen=True, eq=False)
class SolverRun:
    """A solver that refused or failed has a `failure`, and only its trace besides."""

    name: str
    trace: ConvergenceLog
    solution: Solution | None = None
    seconds: float | None = None
    memory: int | None = None  # bytes
    failure: str | None = None


def trial(name: str, network: Network, tolerance: float, feedback: Feedback) -> SolverRun:
    """Each solve starts from nothing, so its time includes finding the loops and ordering the equations."""
    times: list[float] = []
    while len(times) < MAX_TIMINGS and sum(times) < LONG_ENOUGH:
        trace, start = ConvergenceLog(tolerance), perf_counter()
        try:
            solution = NamedSolver(name, network, feedback.quiet(), trace).solve()
        except (ConvergenceError, InputError) as error:
            return SolverRun(name, trace, failure=str(error))
        except MemoryError:
            return SolverRun(name, trace, failure=f"{name} ran out of memory.")
        times.append(perf_counter() - start)
    return SolverRun(name, trace, solution, min(times), _peak_memory(name, network, tolerance, feedback))


def _peak_memory(name: str, network: Network, tolerance: float, feedback: Feedback) -> int:
    trace = ConvergenceLog(tolerance)

    def enough() -> bool:
        feedback.check_cancelled()
        return len(trace.changes) >= TRACED_ITERATIONS

    with _TRACING:
        if ours := not tracemalloc.is_tracing():
            tracemalloc.start()
        try:
            tracemalloc.reset_peak()
            before = tracemalloc.get_traced_memory()[0]
            with suppress(Cancelled):
                NamedSolver(name, network, Feedback(is_cancelled=enough).quiet(), trace).solve()
            peak = tracemalloc.get_traced_memory()[1]
        finally:
            if ours:
                tracemalloc.stop()
    feedback.check_cancelled()
    return peak - before
