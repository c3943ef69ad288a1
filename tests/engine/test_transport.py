"""The transport of water quality, against EPANET, closed forms and the conservation of mass."""

from dataclasses import replace

import numpy as np
import pytest
from epanet_course import read_for
from epanet_quality import cases, close, ours, theirs, variant
from mainbreak.engine.eps.simulation import ExtendedPeriod
from mainbreak.engine.network import Status
from mainbreak.engine.quality.chemistry import Chemistry, NodeQuality, PipeCoefficients, Sources, select_chemistry
from mainbreak.engine.quality.currents import QualityGeometry
from mainbreak.engine.quality.segments import QualitySegments
from mainbreak.engine.quality.transport import Transport, advance_quality
from mainbreak.engine.splitting import find_guarding_cuts, split_links
from random_networks import random_inp, running_dry

DECAY = "GLOBAL BULK -0.8\nGLOBAL WALL -0.5"


def compared(path):
    own = ours(path)
    peer = theirs(path, own.network)
    assert np.ptp(peer.nodes) > 0.01 and own.error < 1e-8
    return own, peer


@pytest.mark.parametrize("case", ["age", "trace", "chlorine"])
@pytest.mark.parametrize("name", ["Net1", "Net2", "Net3", "C-Town", "BWSN_1"])
def test_public_networks_as_in_epanet(data, tmp_path, name, case):
    """The benchmark runs them whole, and counts the nodes where the water stands too."""
    choice, sections = cases(path := data / f"networks/{name}.inp")[case]
    own, peer = compared(variant(path, tmp_path, choice, "0:01", 24, **sections))
    assert close(own.nodes, peer.nodes)[own.passing].mean() >= 0.99


def assert_alike_on_net1(data, tmp_path, choice="Chlorine mg/L", scale=1, **sections):
    own, peer = compared(variant(data / "networks/Net1.inp", tmp_path, choice, "0:02", 30, **sections))
    pipes = own.network.links.is_pipe
    assert close(own.nodes * scale, peer.nodes).mean() >= 0.99
    assert close(own.links[:, pipes] * scale, peer.links[:, pipes]).mean() >= 0.99
    return own.nodes


@pytest.mark.parametrize("choice", ["AGE", "Chlorine mg/L"])
@pytest.mark.parametrize("model", ["MIXED", "2COMP 0.2", "FIFO", "LIFO"])
def test_each_tank_model_as_in_epanet(data, tmp_path, model, choice):
    assert_alike_on_net1(data, tmp_path, choice, mixing=f"2 {model}", quality="9 1\n2 0.3", reactions=DECAY)


@pytest.mark.parametrize(
    "sources",
    [
        *("9 CONCEN 2 1", "9 MASS 9000 1", "9 FLOWPACED 1.5", "2 CONCEN 0.5", "2 MASS 3000", "2 SETPOINT 1"),
        *("11 MASS 9000 1", "11 FLOWPACED 0.7 1", "9 CONCEN 1\n11 SETPOINT 0.9 1\n21 SETPOINT 1 1\n31 SETPOINT 0.7"),
    ],
)
def test_each_kind_of_source_as_in_epanet(data, tmp_path, sources):
    assert_alike_on_net1(data, tmp_path, sources=sources, reactions=DECAY)


@pytest.mark.parametrize(
    "reactions",
    [
        "ORDER BULK 0\nORDER TANK 0\nGLOBAL BULK -2",
        "ORDER BULK 2\nORDER TANK 1.5\nGLOBAL BULK -3",
        "ORDER BULK 0.5\nORDER TANK 0.5\nGLOBAL BULK -1",
        "GLOBAL BULK 2\nLIMITING POTENTIAL 3",
        "ORDER BULK 2\nORDER TANK 2\nGLOBAL BULK -4\nLIMITING POTENTIAL 0.4",
        "ORDER BULK -1\nORDER TANK -1\nGLOBAL BULK -2\nLIMITING POTENTIAL 2",
        "ORDER WALL 0\nGLOBAL WALL -10",
        "ROUGHNESS CORRELATION -200\nWALL 10 -0.1",
        "BULK 10 -3\nBULK 111 122 -5\nTANK 2 -2\nWALL 12 -4",
    ],
)
def test_each_kind_of_reaction_as_in_epanet(data, tmp_path, reactions):
    assert_alike_on_net1(data, tmp_path, quality="9 1\n10 32 0.8\n2 0.6", reactions=reactions)


def test_micrograms_become_milligrams(data, tmp_path):
    reactions = "ORDER BULK 2\nORDER WALL 0\nGLOBAL BULK -0.005\nGLOBAL WALL -2000\nLIMITING POTENTIAL 100"
    assert_alike_on_net1(data, tmp_path, "THM ug/L", 1000, quality="9 800", sources="11 MASS 1e6", reactions=reactions)


@pytest.mark.parametrize("seed", [*range(20), 91, 357])
def test_mass_is_conserved_and_no_value_is_made_up(inp, seed):
    """While stores empty, fill and spill, flows turn, and pipes lose water along their length."""
    rng = np.random.default_rng(seed)
    network = running_dry(read_for(inp(random_inp(seed))), seed)
    links = network.links
    links.demand[:] = rng.exponential(0.001, len(links)) * (links.is_pipe & (links.status == Status.OPEN)) * (seed % 2)
    network = split_links(network, *find_guarding_cuts(network)).network
    count, reacts = len(network.nodes), seed % 4 > 1
    nodes = NodeQuality.of(count, initial=rng.uniform(1, 2, count), mixing=rng.integers(0, 4, count), mixed_share=0.4)
    given = Chemistry("chemical", nodes, PipeCoefficients.of(len(network.links), bulk=-1e-4 * reacts), step=600)
    dosed = Sources.of(4, node=rng.choice(count, 4, False), dosing=np.arange(4), strength=[2, 1e-3, 3, 0.5])
    course, ways = ExtendedPeriod(network), QualityGeometry(network)
    plain, boosted, age = transports = [
        Transport(course, ways, select_chemistry(replace(given, sources=sources), kind, np.empty(0, int)))
        for kind, sources in (("chemical", given.sources), ("chemical", dosed), ("age", dosed))
    ]
    for now in course.time_steps():
        advance_quality(now, transports, ways, lambda *_: None)
        assert (1 - 1e-6) * (not reacts) <= plain.at_nodes.min() <= plain.at_nodes.max() <= 2 + 1e-6
        assert age.at_nodes.max() <= 2 + (now.time + now.span) / 3600 + 1e-6
    assert max(each.balance.error(each.stored) for each in transports) < 1e-6
    assert plain.pipes.summed(1.0) == pytest.approx(ways.volume, rel=1e-6) and boosted.balance.entered > 0


@pytest.mark.parametrize("seed", range(5))
def test_parcels_behave_as_lists(seed):
    rng, count = np.random.default_rng(seed), 6
    parcels, lists = QualitySegments(np.full(count, 5.0), np.zeros(count)), [[0.0] * 5 for _ in range(count)]
    for step in range(1, 120):
        side, size = rng.integers(0, 2, count), rng.integers(1, 4, count)
        parcels.put(2 * np.arange(count) + side, size * 1.0, np.full(count, float(step)), 0.0)
        lists = [own + [step] * n if end else [step] * n + own for own, end, n in zip(lists, side, size)]
        side, size = (
            rng.integers(0, 2, count),
            np.array([rng.integers(len(own) + 1) * (step % 30 == 0) for own in lists]),
        )
        taken = [sum(own[len(own) - n :] if end else own[:n]) for own, end, n in zip(lists, side, size)]
        lists = [own[: len(own) - n] if end else own[n:] for own, end, n in zip(lists, side, size)]
        assert parcels.take(2 * np.arange(count) + side, size * 1.0) == pytest.approx(taken)
