"""Mainbreak beside its peers, in one run: python benchmarks/speed.py ../shared/data/networks/BWSN_2.inp"""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

import epanet_peer
import mainbreak
import numpy as np
from comparison import read_as
from epanet import toolkit as en
from mainbreak.engine.steady import Solver

COPY_LAYERS = """
import sys, geopandas
for name in ("pipes", "nodes"):
    geopandas.read_file(sys.argv[1], layer=name).to_file(sys.argv[2], layer=name)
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


def time_solves(path: Path, analysis: str) -> None:
    """EPANET stops at the file's own accuracy; Mainbreak at its own tolerances, which are tighter."""
    network = read_as(path, analysis)
    solver = Solver(network)
    with epanet_peer.opened(path) as project:
        epanet_peer.set_demand_model(project, analysis)

        def solve() -> None:
            en.initH(project, en.INITFLOW)
            en.runH(project)

        def order_and_solve() -> None:
            en.openH(project)
            solve()
            en.closeH(project)

        row(f"{analysis}-driven, ordering and solve", *medians(21, lambda: Solver(network).solve(), order_and_solve))
        en.openH(project)
        row(f"{analysis}-driven, solve alone", *medians(21, solver.solve, solve))
        en.closeH(project)


def time_command(path: Path) -> None:
    network = read_as(path, "pressure")
    busiest = network.links.id[np.argmax(np.abs(Solver(network).solve().flow) * network.links.is_pipe)]
    peaks = []
    with tempfile.TemporaryDirectory() as folder:
        layers, result = Path(folder, "layers.gpkg"), Path(folder, "result.gpkg")
        mainbreak.import_inp(path, output=layers)

        def run(*words: object) -> int:
            result.unlink(missing_ok=True)
            quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            process = subprocess.Popen([sys.executable, *map(str, words)], cwd=folder, **quiet)
            _, status, usage = os.wait4(process.pid, 0)
            if status:
                raise SystemExit(f"{words} failed")
            return usage.ru_maxrss

        def outage() -> None:
            peaks.append(run("-m", "mainbreak", "outage", layers, "--break", busiest, "--output", result))

        row(f"outage on {busiest}, files to files", *medians(5, outage, lambda: run("-c", COPY_LAYERS, layers, result)))
    print(f"\nPeak memory of the command: {max(peaks) / 1024:,.0f} MB")


if __name__ == "__main__":
    print("| Job | Mainbreak | Peer | Ratio |\n|---|---|---|---|")
    for kind in ("demand", "pressure"):
        time_solves(Path(sys.argv[1]), kind)
    time_command(Path(sys.argv[1]))
