"""Solves the rows of a table on several cores, and gives their outcomes in order."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import BrokenExecutor, Executor, ThreadPoolExecutor, wait
from typing import Any, TypeVar

from ...base.feedback import Feedback
from ..outage.workers import POLL, start_processes

Row = TypeVar("Row")
Outcome = TypeVar("Outcome")
_own = threading.local()


def map_in_order(
    solve: Callable[[Row], Outcome],
    make_solver: Callable[[], Callable[[Row], Outcome]],
    rows: Sequence[Row],
    workers: int,
    feedback: Feedback,
) -> Generator[Outcome, None, None]:
    """Yield the outcome of each row. `solve` works here, and each worker makes a solver of its own.

    The first row is always solved here, so that the warnings about the intact network reach the user.
    """
    done = 1
    yield solve(rows[0])
    if (workers := min(workers, len(rows) - 1)) > 1:
        pool = _start_pool(make_solver, workers)
        try:
            for future in [pool.submit(_solve, row) for row in rows[1:]]:
                while not wait([future], POLL).done:
                    feedback.check_cancelled()
                yield future.result()
                done += 1
        except BrokenExecutor:
            feedback.warn("A worker was lost, perhaps for lack of memory. The other scenarios are solved on one core.")
        finally:
            pool.shutdown(cancel_futures=True)
    for row in rows[done:]:
        feedback.check_cancelled()
        yield solve(row)


def _start_pool(make_solver: Callable[[], Any], workers: int) -> Executor:
    """Return processes where they can inherit the network, and else threads. In QGIS a new process is another QGIS."""
    if sys.platform != "linux" or "qgis.core" in sys.modules:
        return ThreadPoolExecutor(workers, initializer=_begin, initargs=(make_solver,))
    return start_processes(workers, "fork", _begin, make_solver)


def _begin(make_solver: Callable[[], Any]) -> None:
    _own.solve = make_solver()


def _solve(row: Any) -> Any:
    return _own.solve(row)
