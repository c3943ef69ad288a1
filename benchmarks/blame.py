"""Whom timed breaks of dead ends are blamed on: python benchmarks/blame.py ../shared/data/networks [NAME ...]"""

from __future__ import annotations

import logging
import os
import sys
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import mainbreak
import numpy as np
from mainbreak.engine.arrays import sum_by
from mainbreak.engine.inp.reader import read_inp

BREAKS = 20


def choose_dead_ends(path: Path) -> list[tuple[str, str]]:
    """Return random pipes that alone feed one junction with a demand, each with that junction."""
    network = read_inp(path)[0]
    nodes, links = network.nodes, network.links
    demand = sum_by(network.demands.node, network.demands.base, len(nodes))
    is_tip = (np.bincount(links.ends.ravel(), minlength=len(nodes)) == 1) & (demand > 0)
    side, rows = np.nonzero(is_tip[links.ends] & links.is_pipe)
    chosen = np.random.default_rng(0).permutation(len(rows))[:BREAKS]
    return list(zip(links.id[rows[chosen]], nodes.id[links.ends[side, rows][chosen]]))


def report(path: Path) -> None:
    """Break each at some hour for four hours, in a run of a day. Where there are few, each is broken again."""
    dead_ends, exceptions = choose_dead_ends(path), []
    for number in range(BREAKS):
        (pipe, tip), hour = dead_ends[number % len(dead_ends)], 7 * number % 16
        nodes = mainbreak.outage(path, break_=pipe, duration=24, break_time=hour, repair_time=4).layers["nodes"]
        blamed = set(nodes.id[nodes.caused & ~nodes.inserted])
        if blamed != {tip}:
            exceptions.append(f"{pipe} at {hour} h: {len(blamed - {tip})} more" + ", not its own" * (tip not in blamed))
    print(f"| {path.stem} | {BREAKS - len(exceptions)} of {BREAKS} | {'; '.join(exceptions)} |", flush=True)


if __name__ == "__main__":
    logging.disable()
    print("| Network | Breaks that blame only their own junction | Exceptions |\n|---|---|---|")
    for name in sys.argv[2:] or ("C-Town", "Net3", "Net6", "Micropolis"):
        report(Path(sys.argv[1], f"{name}.inp"))
