"""The order of repairs: python benchmarks/repairs.py exact [SEED ...] | gain NETWORK.inp [SEED ...]

`exact` sets the order of 6 breaks beside every permutation. `gain` sets that of 30 beside the two simple rules.
"""

from __future__ import annotations

import itertools
import logging
import os
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/support"))

import numpy as np
import pandas as pd
from mainbreak.engine.inp.reader import read_inp
from repair_orders import Event, make_event


def compare_with_all(seeds: Iterable[int]) -> None:
    """Print how much more the order loses than the best of all 720, and the ratio of the CPU times."""
    print(
        "| Seed | Tanks | Crews | Later breaks | Best (m³) | Worst | Ours, less the best | CPU time |\n"
        + "|---" * 8
        + "|"
    )
    for seed in seeds:
        tanks, crews, later = list(itertools.product((False, True), (1, 2), (False, True)))[seed % 8]
        with tempfile.TemporaryDirectory() as folder:
            event, start = make_event(folder, seed, 6, crews, tanks, later), time.process_time()
            summary, middle = event.schedule().summary, time.process_time()
            losses = event.simulate_orders(summary["duration"])
        best, ratio = min(losses.values()), (middle - start) / (time.process_time() - middle)
        figures = (
            f"{best:.2f} | {max(losses.values()):.2f} | {losses[tuple(summary['order'])] - best:.4f} | {ratio:.3f}"
        )
        print(f"| {seed} | {tanks} | {crews} | {later} | {figures} |", flush=True)


def compare_with_rules(path: Path, seeds: Iterable[int]) -> None:
    """Print the gain for 30 random pipes that break at once and take 2 to 8 h each, with 1, 2 and 3 crews in turn."""
    links = read_inp(path)[0].links
    print(
        "| Seed | Crews | Lost (m³) | Largest pipe | Gain | Largest outage | Gain | CPU time in runs |\n"
        + "|---" * 8
        + "|"
    )
    for seed in seeds:
        random = np.random.default_rng(seed)
        pipes = random.choice(links.id[links.is_pipe], 30, replace=False)
        breaks = pd.DataFrame({"pipe": pipes, "break_time": 0, "repair_time": random.integers(2, 9, 30)})
        event, start = Event(path, breaks, 3 - seed % 3), time.process_time()
        summary, middle = event.schedule(search_time=120).summary, time.process_time()
        event.simulate_orders(summary["duration"], [range(30)])
        runs = (middle - start) / (time.process_time() - middle)
        rules = (
            f"{summary[f'lost_largest_{name}']:,.0f} | {summary[f'gain_over_largest_{name}']:.0%}"
            for name in ("pipe", "outage")
        )
        print(
            f"| {seed} | {event.crews} | {summary['supply_lost']:,.0f} | {' | '.join(rules)} | {runs:.0f} |", flush=True
        )


if __name__ == "__main__":
    logging.disable()
    if sys.argv[1] == "exact":
        compare_with_all(map(int, sys.argv[2:]) if sys.argv[2:] else range(8))
    else:
        compare_with_rules(Path(sys.argv[2]), map(int, sys.argv[3:]) if sys.argv[3:] else range(6))
