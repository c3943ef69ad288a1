"""Who is at each place of a split network."""

from __future__ import annotations

import numpy as np

from ..engine.arrays import Bools, Floats
from .split_network import SplitNetwork


def weigh_places(model: SplitNetwork, priority: Bools | None) -> Floats:
    """Return how many junctions, customers, people and priority customers each place counts for, as four rows.

    The places are the nodes, then the customers, and then the sub-pipes.
    """
    system, cut, network = model.system, model.cut, model.cut.network
    nodes, first, own = len(network.nodes), len(network.nodes) + len(network.customers), system.network.nodes
    weights = np.zeros((4, first + len(network.links)))
    weights[0, : len(own)], weights[1, nodes:first] = own.is_junction & ~own.inserted, 1
    weights[2, nodes:] = np.nan_to_num(
        np.append(system.taps.people, system.people[cut.parent] * (cut.finish - cut.begin))
    )
    weights[3, nodes:first] = 0 if priority is None else priority
    return weights
