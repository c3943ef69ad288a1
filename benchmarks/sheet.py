"""The sheet to work from: python benchmarks/sheet.py ../shared/data/networks/BWSN_2.inp [towns]

It times a steady `outage` with and without the sheet, and follows the steps one by one on seeded towns.
"""

from __future__ import annotations

import logging
import statistics
import sys
import time
from pathlib import Path
from unittest import mock

import mainbreak

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests/support"))
from step_towns import list_faults, run_town


def time_outage(network: str, pipe: str) -> float:
    """Return the CPU time (s) of one steady outage."""
    start = time.process_time()
    mainbreak.outage(network, break_=pipe)
    return time.process_time() - start


def time_sheet(network: str) -> None:
    """Print the ratio of the times with and without the sheet, for the busiest mains and for some at random."""
    pipes = mainbreak.analyze(network, duration=0).pipes
    pipes = pipes[pipes.kind == "pipe"]
    for name, some in (
        ("4 random pipes", pipes.sample(4, random_state=0)),
        ("the 4 busiest mains", pipes.loc[pipes.flow.abs().nlargest(4).index]),
    ):
        ratios = []
        for pipe in [*some.id] * 2:
            with mock.patch("mainbreak.studies.outage.run.add_work_sheet"):
                without = time_outage(network, pipe)
            ratios.append(time_outage(network, pipe) / without)
        print(f"With the sheet over without, for {name}: median {statistics.median(ratios):.3f}")


def follow_steps(towns: int) -> None:
    """Print each fault in the steps of the seeded towns."""
    steps = faults = 0
    for seed in range(towns):
        layers, breaks, result = run_town(seed, analysis="pressure" if seed % 2 else "connectivity")
        steps += len(result.steps)
        for fault in list_faults(layers, breaks, result):
            print(f"Town {seed}: {fault}")
            faults += 1
    print(f"{towns} towns, {steps:,} steps, {faults} faults")


if __name__ == "__main__":
    logging.disable()
    follow_steps(int(sys.argv[2]) if len(sys.argv) > 2 else 300)
    time_sheet(sys.argv[1])
