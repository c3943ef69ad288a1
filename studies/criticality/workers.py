"""The parts of a sweep, solved here, on several cores, or on a Dask cluster."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
import time
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, ProcessPoolExecutor, ThreadPoolExecutor, wait
from contextlib import closing

from ... import __version__
from ...base.errors import InputError, MainbreakError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Floats, Ints
from ...engine.batch.impact import NodeImpact
from ...engine.batch.problem import BatchProblem, BatchRunner, Part, gathered
from ...layers.files.checkpoint import Checkpoint

POLL = 0.2  # s between looks at whether the run is cancelled
PATIENCE = 20  # s for a scheduler to answer, and to have a worker
POOLS = 3  # that may lose a process, before the rest is done here
Waiting = dict[int, Ints]
Done = Iterator[tuple[int, Part]]
_own = threading.local()


def sweep(
    sweeper: BatchRunner, workers: int, scheduler: str | None, feedback: Feedback
) -> tuple[dict[str, Floats], NodeImpact]:
    """0 `workers` is one for each core."""
    rows = sweeper.parts()
    checkpoint, total = Checkpoint((__version__, sweeper.problem, rows), feedback), sum(map(len, rows))
    waiting = {number: part for number, part in enumerate(rows) if number not in checkpoint.parts}
    if checkpoint.parts:
        kept = total - sum(map(len, waiting.values()))
        feedback.warn(
            Message(
                "An earlier run of this sweep had solved {kept:,} of its {total:,} closures, which are kept.",
                kept=kept,
                total=total,
            )
        )
    workers = min(workers or os.cpu_count() or 1, len(waiting))
    done = (
        _on_cluster(sweeper.problem, waiting, scheduler, feedback)
        if scheduler
        else _here(sweeper, waiting, workers, feedback)
    )
    told = -1
    try:
        with closing(done):  # type: ignore[type-var]
            for number, part in done:
                checkpoint.add(number, part)
                if (percent := 100 * len(checkpoint.parts) // len(rows)) // 5 > told:
                    feedback.stage(
                        35 + 0.45 * percent,
                        Message("Solving {total:,} closures: {percent}%", total=total, percent=percent),
                    )
                    told = percent // 5
    finally:
        checkpoint.close(finished=len(checkpoint.parts) == len(rows))
    return gathered(rows, [checkpoint.parts[number] for number in range(len(rows))])


def _here(sweeper: BatchRunner, waiting: Waiting, workers: int, feedback: Feedback) -> Done:
    for _ in range(POOLS if workers > 1 else 0):
        pool = _pool(sweeper, workers, feedback)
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
        yield number, sweeper.solve(rows)


def _pool(sweeper: BatchRunner, workers: int, feedback: Feedback) -> Executor:
    """Inside QGIS, a new process would be another QGIS."""
    if "qgis.core" in sys.modules:
        return ThreadPoolExecutor(workers, initializer=_begin, initargs=(sweeper.problem, feedback.quiet()))
    forks = sys.platform == "linux"  # then the workers inherit the intact solution
    context = multiprocessing.get_context("fork" if forks else "spawn")
    return ProcessPoolExecutor(workers, context, _begin_process, (sweeper if forks else sweeper.problem, os.getpid()))


def _begin(given: BatchProblem | BatchRunner, feedback: Feedback | None = None) -> None:
    _own.sweeper = given if isinstance(given, BatchRunner) else BatchRunner(given, feedback or Feedback().quiet())


def _begin_process(given: BatchProblem | BatchRunner, parent: int) -> None:
    def end_with_parent() -> None:
        while os.getppid() == parent:
            time.sleep(1)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to handle
    threading.Thread(target=end_with_parent, daemon=True).start()
    _begin(given)


def _solve(rows: Ints) -> Part:
    sweeper: BatchRunner = _own.sweeper
    return sweeper.solve(rows)


def _held(problem: BatchProblem, version: str) -> BatchProblem:
    """A task, so that the scheduler can hand the problem out again when a worker is lost."""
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
    if getattr(_own, "key", None) != key:
        _begin(problem)
        _own.key = key
    return _solve(rows)


def _on_cluster(problem: BatchProblem, waiting: Waiting, address: str, feedback: Feedback) -> Done:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("SCHEDULER needs Dask. Install it with: pip install 'mainbreak[cluster]'.") from None
    try:
        with Client(address.strip(), timeout=PATIENCE, set_as_default=False) as client:
            if not client.nthreads():
                feedback.stage(
                    35, Message("The scheduler has no workers. Waiting {seconds} s for one", seconds=PATIENCE)
                )
            key = uuid.uuid4().hex
            held = client.submit(_held, problem, __version__, key=f"problem-{key}")
            futures = {
                number: client.submit(_solve_on_cluster, held, key, rows, key=f"part-{key}-{number}", priority=-number)
                for number, rows in waiting.items()
            }
            has_workers = _watch(lambda: bool(client.nthreads()))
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


def _watch(has_workers: Callable[[], bool]) -> Callable[[], None]:
    """A check that fails once there has been no worker for a while."""
    seen = time.monotonic()

    def check() -> None:
        nonlocal seen
        if time.monotonic() > seen + 1 and has_workers():
            seen = time.monotonic()
        if time.monotonic() > seen + PATIENCE:
            raise TimeoutError(Message("no worker for {seconds} s", seconds=PATIENCE))

    return check
