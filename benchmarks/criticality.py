"""Sweeps beside EPANET 2.3, in one run: python benchmarks/criticality.py ../shared/data/networks [PART ...]

The parts are speed, storage, accuracy, convergence and growth.
"""

from __future__ import annotations

import logging
import os
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests/support"))

import epanet_closures
import mainbreak
import numpy as np
from cities import city
from comparison import read_as
from mainbreak.engine.network import Status
from sweeps import plainly, swept
from timing import medians, run_python

SAMPLE = 500


def sample_of(path: Path) -> tuple[np.ndarray, np.ndarray]:
    """The rows and ids of random pipes. EPANET cannot close a check valve."""
    links = read_as(path, "pressure").links
    rows = np.random.default_rng(0).choice(np.flatnonzero(links.is_pipe & (links.status != Status.CV)), SAMPLE, False)
    return rows, links.id[rows]


def speed(networks: Path) -> None:
    print("| Network | Closures | EPANET, each | Sweep, each | Faster | Whole tool | Two workers | Peak memory |")
    print("|---" * 8 + "|")
    for name in ("Net6", "NJ1", "BWSN_2"):
        path, peer = networks / f"{name}.inp", []
        network, names = read_as(path, "pressure"), sample_of(path)[1]
        every = list(np.arange(len(network.links))[:, None])
        alone, whole, shared, _ = medians(
            5 if name == "Net6" else 1,
            partial(swept, network, every),
            partial(mainbreak.criticality, path, ignore_storage=True),
            partial(mainbreak.criticality, path, ignore_storage=True, workers=2),
            lambda: peer.append(epanet_closures.seconds_each(path, names)),  # noqa: B023
        )
        with tempfile.TemporaryDirectory() as folder:
            peak = run_python(
                output := Path(folder, "out.gpkg"), "-m", "mainbreak", "criticality", path, "--output", output
            )
        each, theirs = alone / len(every), np.median(peer)
        times = (
            f"{theirs * 1e3:.2f} ms | {each * 1e3:.2f} ms | {theirs / each:.1f}× | {theirs * len(every) / whole:.1f}×"
        )
        print(f"| {name} | {len(every):,} | {times} | {whole / shared:.2f}× | {peak:,.0f} MB |", flush=True)


def storage(networks: Path) -> None:
    """The check of storage: its cost, and its losses beside runs over time of the breaks that drain a store."""
    print("| Network | Time with the check | Breaks that empty a store and lose 20 m³ | Found | Within 25% | False |")
    print("|---" * 6 + "|")
    for name in ("Net3", "C-Town", "Micropolis", "ky10", "Net6"):
        run = partial(mainbreak.criticality, networks / f"{name}.inp")
        with_check, without = medians(5, run, partial(run, ignore_storage=True))
        steady = run().layers["ranking"].set_index("pipe")
        found = steady.unsupplied > steady.shortfall * 3.6 * 8 + 20
        draining = steady.storage_hours < min(8, 0.9 * steady.storage_hours.fillna(np.inf).median())
        timed = run(break_=steady.index[found | draining].tolist() or steady.index[0], duration=8, workers=0)
        timed = timed.layers["ranking"].set_index("pipe")
        steady, found = steady.loc[timed.index], found[timed.index]
        real = timed.first_empty_s.notna() & (timed.unsupplied > steady.shortfall * 3.6 * 8 + 20)
        close = (steady.unsupplied - timed.unsupplied).abs() <= 0.25 * timed.unsupplied
        counts = real.sum(), (real & found).sum(), (real & close).sum(), (found & ~real & ~close).sum()
        print(f"| {name} | {with_check / without:.2f}× | {' | '.join(map(str, counts))} |", flush=True)


def accuracy(networks: Path) -> None:
    print(
        "| Network | From a plain solve, % of demand | From EPANET | EPANET fails | Beyond 0.01% |\n" + "|---" * 5 + "|"
    )
    for name in ("Net6", "NJ1", "BWSN_2", "PacificCity", "ky10"):
        path = networks / f"{name}.inp"
        network, (rows, names), result = read_as(path, "pressure"), sample_of(path), mainbreak.criticality(path)
        ours, percent = result.pipes["shortfall"].to_numpy()[rows], 100 / result.summary["required"]
        plain = np.abs(ours - plainly(network, rows[:, None])[0] * 1000) * percent
        peer = np.abs(ours - epanet_closures.shortfalls(path, names)) * percent
        beyond = ", ".join(names[peer > 0.01])
        print(f"| {name} | {plain.max():.5f} | {np.nanmax(peer):.5f} | {np.isnan(peer).sum()} | {beyond} |", flush=True)


def convergence(networks: Path) -> None:
    for path in sorted(networks.glob("*.inp")):
        summary = mainbreak.criticality(path).summary
        print(f"{path.stem}: {summary['breaks']:,} closures, unconverged: {summary['unconverged']}", flush=True)


def growth(_: Path) -> None:
    print("| Pipes | One outage, files to files | Peak memory | A closure in a sweep |\n|---|---|---|---|")
    for pipes in (15_000, 150_000):
        with tempfile.TemporaryDirectory() as folder:
            saved, output = Path(folder, "city.gpkg"), Path(folder, "out.gpkg")
            layers = city(pipes)
            for name, frame in layers.items():
                frame.to_file(saved, layer=name)
            start = time.perf_counter()
            peak = run_python(output, "-m", "mainbreak", "outage", saved, "--break", "P100", "--output", output)
            taken = time.perf_counter() - start
        some = layers["pipes"]["id"].sample(2000, random_state=0).tolist()
        few, many = medians(1, *(partial(mainbreak.criticality, **layers, break_=ids) for ids in (some[:200], some)))
        print(
            f"| {len(layers['pipes']):,} | {taken:.1f} s | {peak:,.0f} MB | {(many - few) / 1.8:.1f} ms |", flush=True
        )


if __name__ == "__main__":
    logging.disable()
    for part in (speed, storage, accuracy, convergence, growth):
        if part.__name__ in sys.argv[2:] or not sys.argv[2:]:
            part(Path(sys.argv[1]).resolve())
