"""Our engine beside EPANET on one file."""

from dataclasses import replace
from types import SimpleNamespace

import epanet_peer
import numpy as np
from mainbreak.engine.hydraulics.outlets import Use
from mainbreak.engine.hydraulics.steady import Solver
from mainbreak.engine.inp.reader import read_inp
from mainbreak.engine.splitting import find_even_cuts, split_links

# All that EPANET solves: it rejects GoYang's old syntax, and the two design files have no real diameters.
NETWORKS = [
    *("Anytown", "BWSN_1", "BWSN_2", "Balerma", "C-Town", "Cheung_PDA", "EXNET_3", "Hanoi", "L-Town", "Micropolis"),
    *("Modena_MOD", "NJ1", "Net1", "Net2", "Net3", "Net6", "PacificCity", "Pescara", "Rural"),
    *("ky4", "ky8_v", "ky10", "ky15", "ky22_v"),
]


def read_as(path, analysis):
    network, _ = read_inp(path)
    if analysis is None:
        return network
    limits = {"min_pressure": 0.0, "required_pressure": 15.0, "pressure_exponent": 0.5}
    return replace(network, options=replace(network.options, pressure_driven=analysis == "pressure", **limits))


def compare(path, analysis=None, peer=None):
    """Head gaps in m (NaN where we find no source), and flow gaps as a share of 0.1% or 0.01 L/s."""
    network = read_as(path, analysis)
    ours, peer = Solver(network).solve(), peer or epanet_peer.solve(path, analysis)
    head = epanet_peer.in_order(peer.head, network.nodes.id)
    flow = epanet_peer.in_order(peer.flow, network.links.id)
    return SimpleNamespace(
        network=network,
        ours=ours,
        peer=peer,
        head_gap=np.abs(ours.head - head),
        flow_gap=np.abs(ours.flow * 1000 - flow) / np.maximum(0.01, 1e-3 * np.abs(flow)),
        required=ours.conditions.at_nodes * 1000,
        supplied=ours.drawn(Use.NODE, len(head)) * 1000,
        peer_supplied=epanet_peer.in_order(peer.supplied, network.nodes.id) * network.nodes.is_junction,
    )


def shift_by_insertion(network, spacing):
    """The most that inserting nodes moves an original node's head, in m."""
    whole = Solver(network).solve().head
    pieces = Solver(split_links(network, *find_even_cuts(network.links, spacing)).network).solve().head[: len(whole)]
    assert (np.isnan(whole) == np.isnan(pieces)).all()
    return np.nanmax(np.abs(whole - pieces))


def assert_agree(case):
    assert np.nanmax(case.head_gap) < 0.01
    assert case.flow_gap.max() < 1
