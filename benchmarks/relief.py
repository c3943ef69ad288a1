"""The choice and the speed of water sites: python benchmarks/relief.py ../shared/data/networks"""

from __future__ import annotations

import logging
import sys
import time
from itertools import combinations
from pathlib import Path
from typing import Any
from unittest import mock

import geopandas as gpd
import mainbreak
import numpy as np
import shapely
from mainbreak.engine.siting import choose_sites
from mainbreak.studies.outage.relief import Relief

REACH = 500.0


def count_best(towns: int = 300) -> None:
    """Compare with all choices of up to 5 of 16 candidates: by priority customers, then people, then fewest sites."""
    same = 0
    for seed in range(towns):
        rng, limit, side = np.random.default_rng(seed), 1 + seed % 5, (1200, 1800, 2400)[seed % 3]
        places, candidates = rng.uniform(0, side, (150, 2)), rng.uniform(0, side, (16, 2))
        people, priority = rng.integers(1, 40, 150).astype(float), rng.random(150) < 0.03
        covers = np.linalg.norm(places[:, None] - candidates, axis=2) <= REACH
        choices = [list(each) for count in range(1, limit + 1) for each in combinations(range(16), count)]
        choices.append(choose_sites(places, people, priority, candidates, REACH, limit).sites.tolist())
        reached = [covers[:, each].any(axis=1) for each in choices]
        scores = [(priority[rows].sum(), people[rows].sum(), -len(each)) for rows, each in zip(reached, choices)]
        same += scores[-1] == max(scores)
    print(f"As good as the best of all choices: {same} of {towns} towns")


def time_sites() -> None:
    """Time the choice for customers who are spread over a square, with streets every 100 m."""
    for count, side, limit in (
        *((300, 2000, 10), (2000, 2000, 10), (2000, 4000, 10)),
        *((100_000, 5000, 10), (100_000, 5000, 100), (100_000, 20_000, 10), (100_000, 20_000, 1000)),
    ):
        rng = np.random.default_rng(1)
        places, people = rng.uniform(0, side, (count, 2)), rng.integers(1, 6, count).astype(float)
        grid = np.stack(np.meshgrid(*[np.arange(0.0, side + 1, 50)] * 2), axis=-1).reshape(-1, 2)
        start = time.process_time()
        found = choose_sites(places, people, np.arange(count) < 5, grid[(grid % 100 == 0).any(axis=1)], REACH, limit)
        seconds, share = time.process_time() - start, people[found.nearest >= 0].sum() / people.sum()
        circles = len(found.sites) * np.pi * REACH**2 / side**2
        print(
            f"{count:,} customers in {side / 1000:g} km square, at most {limit} sites: {len(found.sites)} reach "
            f"{share:.1%} (their circles: {circles:.1%} of the area) in {seconds:.2f} s; proven: {found.is_best}"
        )


def measure_share(what: str, **values: Any) -> Any:
    """Print by how much the hydrants and the water sites lengthen a run, from CPU times within that run."""
    spent = [0.0]

    def timed(method: Any) -> Any:
        def run(*arguments: Any) -> Any:
            start, found = time.process_time(), method(*arguments)
            spent[0] += time.process_time() - start
            return found

        return run

    with mock.patch.multiple(Relief, __init__=timed(Relief.__init__), add_to=timed(Relief.add_to)):
        start, result = time.process_time(), mainbreak.outage(**values)
        whole = time.process_time() - start
    figures = result.summary
    print(
        f"{what}: {figures['nodes_dried']} nodes dry, {figures['water_sites']} sites; "
        f"{spent[0] * 1000:.0f} ms of {whole * 1000:.0f}, {spent[0] / (whole - spent[0]):.1%} longer"
    )
    return result


def time_outage(network: Path) -> None:
    """Break the pipes that dry the most nodes, and some at random."""
    pipes = mainbreak.import_inp(network).pipes
    ids = pipes["id"][pipes["kind"] == "pipe"]
    ranking = mainbreak.criticality(network, analysis="connectivity").ranking
    worst = ranking.sort_values("nodes_affected", ascending=False)["pipe"].iloc[[0, 5, 20, 100]]
    for name in (*worst, *ids.sample(4, random_state=1)):
        measure_share(name, network=network, break_=name)
    hydrants = gpd.GeoDataFrame(geometry=shapely.line_interpolate_point(pipes.geometry[::5], 0.5, normalized=True))
    measure_share(f"With {len(hydrants):,} hydrants", network=network, break_=worst.iloc[1], hydrants=hydrants)


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    count_best()
    time_sites()
    time_outage(Path(sys.argv[1]) / "BWSN_2.inp")
