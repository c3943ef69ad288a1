"""Solves the parts of a batch of closures in this process, on several cores, or on a Dask cluster."""

from __future__ import annotations

import os
import sys
import threading
import time
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, ThreadPoolExecutor, wait
from contextlib import closing

from ... import __version__
from ...base.errors import InputError, MainbreakError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Floats, Ints
from ...engine.batch.impact import NodeImpact
from ...engine.batch.problem import BatchProblem, BatchRunner, Part, gather_parts
from ...layers.files.checkpoint import Checkpoint
from ..outage.workers import POLL, start_processes

SCHEDULER_TIMEOUT = 20  # s to wait for a scheduler to answer, and for it to have a worker
MAX_POOLS = 3  # how many pools may lose a worker before the remaining parts are solved in this process
Waiting = dict[int, Ints]
Done = Iterator[tuple[int, Part]]
_worker_state = threading.local()


def solve_batch(
    runner: BatchRunner, workers: int, scheduler: str | None, feedback: Feedback
) -> tuple[dict[str, Floats], NodeImpact]:
    """Solve every closure of a batch, and return the results by closure and the impact on each node.

    `workers` is the number of workers on this computer, where 0 means one for each core. With the address of a Dask
    `scheduler`, its cluster is used instead. Finished parts are saved in a checkpoint, so a run that was stopped
    resumes from them.
    """
    rows = runner.parts()
    checkpoint = Checkpoint((__version__, runner.problem, rows), feedback)
    total = sum(map(len, rows))
    waiting = {number: part for number, part in enumerate(rows) if number not in checkpoint.parts}
    if checkpoint.parts:
        kept = total - sum(map(len, waiting.values()))
        feedback.warn(
            Message(
                "An earlier run of this study had solved {kept:,} of its {total:,} closures, which are kept.",
                kept=kept,
                total=total,
            )
        )
    workers = min(workers or os.cpu_count() or 1, len(waiting))
    done = (
        _run_on_cluster(runner.problem, waiting, scheduler, feedback)
        if scheduler
        else _run_locally(runner, waiting, workers, feedback)
    )
    reported = -1
    try:
        with closing(done):  # type: ignore[type-var]
            for number, part in done:
                checkpoint.add(number, part)
                if (percent := 100 * len(checkpoint.parts) // len(rows)) // 5 > reported:
                    feedback.stage(
                        35 + 0.45 * percent,
                        Message("Solving {total:,} closures: {percent}%", total=total, percent=percent),
                    )
                    reported = percent // 5
    finally:
        checkpoint.close(finished=len(checkpoint.parts) == len(rows))
    return gather_parts(rows, [checkpoint.parts[number] for number in range(len(rows))])


def _run_locally(runner: BatchRunner, waiting: Waiting, workers: int, feedback: Feedback) -> Done:
    """Solve the `waiting` parts on this computer, and yield each with its number as it finishes."""
    for _ in range(MAX_POOLS if workers > 1 else 0):
        pool = _make_pool(runner, workers, feedback)
        try:
            futures = {pool.submit(_solve, rows): number for number, rows in waiting.items()}
            while futures:
                feedback.check_cancelled()
                for future in wait(futures, POLL, FIRST_COMPLETED).done:
                    yield futures[future], future.result()
                    del waiting[futures.pop(future)]
            return
        except BrokenExecutor:
            feedback.warn("A worker was lost, perhaps for lack of memory. Its closures are solved again.")
        finally:
            pool.shutdown(cancel_futures=True)
    for number, rows in waiting.items():
        feedback.check_cancelled()
        yield number, runner.solve(rows)


def _make_pool(runner: BatchRunner, workers: int, feedback: Feedback) -> Executor:
    """Return a pool of processes, or of threads inside QGIS, where a new process would start another QGIS."""
    if "qgis.core" in sys.modules:
        return ThreadPoolExecutor(workers, initializer=_start_worker, initargs=(runner.problem, feedback.quiet()))
    if sys.platform == "linux":  # forked workers inherit the solution of the intact network
        return start_processes(workers, "fork", _start_worker, runner)
    return start_processes(workers, "spawn", _start_worker, runner.problem)


def _start_worker(given: BatchProblem | BatchRunner, feedback: Feedback | None = None) -> None:
    """Give the current worker thread its own `BatchRunner`."""
    _worker_state.runner = (
        given if isinstance(given, BatchRunner) else BatchRunner(given, feedback or Feedback().quiet())
    )


def _solve(rows: Ints) -> Part:
    """Solve some closures with the current worker's runner."""
    runner: BatchRunner = _worker_state.runner
    return runner.solve(rows)


def _hold_problem(problem: BatchProblem, version: str) -> BatchProblem:
    """Return the problem, after checking that the Dask worker has the same `version` of Mainbreak as the client.

    Running this as a task lets the scheduler hand the problem out again when a worker is lost.
    """
    if version != __version__:
        raise InputError(
            Message(
                "SCHEDULER: a worker has Mainbreak {worker_version}, and this is {own_version}. Install the same.",
                worker_version=__version__,
                own_version=version,
            )
        )
    return problem


def _solve_on_cluster(problem: BatchProblem, key: str, rows: Ints) -> Part:
    """Solve some closures on a Dask worker, which keeps its runner for as long as the batch's `key` is the same."""
    if getattr(_worker_state, "key", None) != key:
        _start_worker(problem)
        _worker_state.key = key
    return _solve(rows)


def _run_on_cluster(problem: BatchProblem, waiting: Waiting, address: str, feedback: Feedback) -> Done:
    """Solve the `waiting` parts on a Dask cluster, and yield each with its number as it finishes."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError("SCHEDULER needs Dask. Install it with: pip install distributed") from None
    try:
        with Client(address.strip(), timeout=SCHEDULER_TIMEOUT, set_as_default=False) as client:
            if not client.nthreads():
                feedback.stage(
                    35, Message("The scheduler has no workers. Waiting {seconds} s for one", seconds=SCHEDULER_TIMEOUT)
                )
            key = uuid.uuid4().hex
            held = client.submit(_hold_problem, problem, __version__, key=f"problem-{key}")
            futures = {
                number: client.submit(_solve_on_cluster, held, key, rows, key=f"part-{key}-{number}", priority=-number)
                for number, rows in waiting.items()
            }
            has_workers = _make_worker_check(lambda: bool(client.nthreads()))
            while futures:
                feedback.check_cancelled()
                for number in [number for number, future in futures.items() if future.done()]:
                    yield number, futures.pop(number).result()
                has_workers()
                time.sleep(POLL * bool(futures))
    except MainbreakError:
        raise
    except Exception as error:  # Dask passes on whatever went wrong anywhere in the cluster
        raise InputError(
            Message(
                "SCHEDULER: {address} failed ({error_type}: {error}). Check that the scheduler is running, and has "
                "workers with Mainbreak installed. A new run goes on from here.",
                address=address,
                error_type=type(error).__name__,
                error=error,
            )
        ) from error


def _make_worker_check(has_workers: Callable[[], bool]) -> Callable[[], None]:
    """Return a check that raises `TimeoutError` once the cluster has had no worker for `SCHEDULER_TIMEOUT` seconds."""
    seen = time.monotonic()

    def check() -> None:
        nonlocal seen
        if time.monotonic() > seen + 1 and has_workers():
            seen = time.monotonic()
        if time.monotonic() > seen + SCHEDULER_TIMEOUT:
            raise TimeoutError(Message("no worker for {seconds} s", seconds=SCHEDULER_TIMEOUT))

    return check
