"""What the studies that solve many outages on several cores share."""

from __future__ import annotations

import os
import threading
import time

from ...base.errors import InputError
from ...base.messages import Message

MAX_WORKERS = 256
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


def end_with_parent(parent: int) -> None:
    """Make this worker process end once its parent has, even if that was killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(1)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
