"""How the benchmarks time things."""

from __future__ import annotations

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

HEADER = "| Job | Mainbreak | Peer | Ratio |\n|---|---|---|---|"
# A process starts with its parent's peak memory as its own, so a small one stands between.
_LAUNCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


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
    command = [sys.executable, "-c", _LAUNCHER, sys.executable, *map(str, words)]
    return int(subprocess.run(command, cwd=output.parent, stdout=subprocess.PIPE, check=True).stdout) / 1024
