"""What the studies that solve many outages on several cores share."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Executor, ProcessPoolExecutor
from typing import Any

from ...base.errors import InputError
from ...base.messages import Message

MAX_WORKERS = 256
MAX_WINDOWS_PROCESSES = 61  # Python refuses a larger pool there
POLL = 0.2  # s between looks at whether the run is cancelled


def count_workers(given: float) -> int:
    """Return the number of workers that WORKERS asks for. 0 is one for each core."""
    if given % 1 or given > MAX_WORKERS:
        raise InputError(
            Message(
                "WORKERS: {workers:g} is not a whole number up to {most}. Correct it.", workers=given, most=MAX_WORKERS
            )
        )
    return int(given) or os.cpu_count() or 1


def start_processes(workers: int, method: str, begin: Callable[..., None], *arguments: Any) -> Executor:
    """Return a pool of at most `workers` processes, each of which first calls `begin` with the `arguments`.

    `method` is fork or spawn. The processes end with this one, even if it is killed.
    """
    if sys.platform == "win32":
        workers = min(workers, MAX_WINDOWS_PROCESSES)
    return ProcessPoolExecutor(workers, multiprocessing.get_context(method), _begin_process, (begin, arguments))


def _begin_process(begin: Callable[..., None], arguments: tuple[Any, ...]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()
    begin(*arguments)


def _end_with_parent() -> None:
    """Wait for the parent to end, and then end this process.

    Each sign alone can miss that. Windows goes on giving the id of a parent that has ended, and a forked parent seems
    alive for as long as any later child of it is.
    """
    parent = multiprocessing.parent_process()
    while parent and parent.is_alive() and (sys.platform == "win32" or os.getppid() == parent.pid):
        parent.join(1)
    os._exit(1)
