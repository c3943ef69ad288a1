"""How the benchmarks time things."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

HEADER = "| Job | Mainbreak | Peer | Ratio |\n|---|---|---|---|"


def medians(rounds: int, *jobs: Callable[[], object]) -> list[float]:
    """Seconds for each job. They take turns, so that a busy moment slows them alike."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(rounds):
        for job, taken in zip(jobs, times):
            start = time.perf_counter()
            job()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]


def row(what: str, ours: float, peer: float) -> None:
    print(f"| {what} | {ours * 1000:,.0f} ms | {peer * 1000:,.0f} ms | {ours / peer:.2f} |")


def run_python(output: Path, *words: object) -> float:
    """Run Python afresh to write `output`, and return its peak memory in MB."""
    output.unlink(missing_ok=True)
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen([sys.executable, *map(str, words)], cwd=output.parent, **quiet)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{words} failed")
    return usage.ru_maxrss / 1024
