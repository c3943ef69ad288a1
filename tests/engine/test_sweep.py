"""Many closures solved together, beside plain solves and EPANET."""

import epanet_closures
import numpy as np
import pytest
from comparison import read_as
from mainbreak.engine.batch.matrix import BatchMatrix
from mainbreak.engine.inp.reader import read_inp
from mainbreak.engine.network import Status
from random_networks import random_inp
from sweeps import plainly, swept


@pytest.mark.parametrize("seed", range(4))
def test_the_batch_matrix_matches_dense_solves(seed):
    rng, count, none = np.random.default_rng(seed), 150, np.empty(0, int)
    start, end = np.append(np.arange(1, count), rng.integers(0, count, 80)), rng.integers(0, count, count + 79)
    weight, (shunt, inflow) = rng.random((len(start), 3)) * 100, rng.random((2, count, 3))
    no_valves = np.empty((0, 3))
    found = BatchMatrix(count, start, end, none, none).solve(weight, shunt, inflow, no_valves > 0, none, no_valves)[0]
    incidence = np.eye(count)[start] - np.eye(count)[end]
    for column in range(3):
        dense = incidence.T @ (weight[:, [column]] * incidence) + np.diag(shunt[:, column])
        assert found[:, column] == pytest.approx(np.linalg.solve(dense, inflow[:, column]))


@pytest.mark.parametrize("seed", [*range(8), 122, 174, 468])
def test_random_closures_lose_what_plain_solves_do(inp, seed):
    network, rng = (
        read_inp(inp(random_inp(seed, devices=[0, 0.1, 0.25][seed // 3 % 3])))[0],
        np.random.default_rng(seed),
    )
    network.demands.base[:] *= 0.2 if seed % 2 else 1
    network.nodes.elevation[network.nodes.is_junction] *= 0.4 if seed % 4 < 2 else 1
    count = len(network.links)
    shut = [*np.arange(count)[:, None], *(rng.choice(count, size, replace=False) for size in rng.integers(2, 6, 12))]
    (figures, sweeper), (shortfall, nodes) = swept(network, shut), plainly(network, shut)
    assert figures["shortfall"] == pytest.approx(shortfall, abs=1e-4 * sweeper.intact.totals[0])
    assert list(figures["nodes"]) == list(nodes)


@pytest.mark.parametrize("name", ["Net3", "C-Town", "Balerma", "Net6"])
def test_public_networks_lose_what_they_do_in_epanet(data, name):
    network = read_as(path := data / f"networks/{name}.inp", "pressure")
    links, controlled = network.links, [control.link for control in network.controls]
    plain = np.flatnonzero(links.is_pipe & (links.status == Status.OPEN) & ~np.isin(links.id, controlled))
    rows = np.random.default_rng(0).choice(plain, 60, replace=False)
    figures, sweeper = swept(network, list(rows[:, None]))
    peer = epanet_closures.shortfalls(path, links.id[rows])
    assert figures["shortfall"] * 1000 == pytest.approx(peer, abs=0.1 * sweeper.intact.totals[0]) and peer.max() > 0.1
    assert sweeper.solver.counts[-1] <= 3  # solved alone
