"""The valves to fall back on, when one of a ring fails to stop the water."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..engine.arrays import Bools, Texts, mask_of
from ..engine.isolation import Shutoff, Valves, by_valves
from .split_network import SplitNetwork


def backups_of(model: SplitNetwork, valves: Valves, broken: Bools, leaky: Bools, shutoff: Shutoff) -> Texts:
    """By valve: the further valves and sources to shut without it, or None.

    Each valve to shut has them, and so has a doubtful one that the ring relies on to be closed.
    """
    network, system = model.cut.network, model.system
    nodes, backups = system.network.nodes, np.full(len(valves), None, object)
    relied_on = shutoff.close | (shutoff.ring & system.valves.closed & system.doubtful_valves)
    for row in np.flatnonzero(relied_on):
        without = replace(valves, operable=valves.operable & ~mask_of(np.array([row]), len(valves)))
        wider = by_valves(network, without, broken, leaky | mask_of(valves.link[[row]], len(leaky)))
        sources = (wider.nodes & ~shutoff.nodes)[: len(nodes)] & ~nodes.is_junction
        backups[row] = ", ".join([*system.valves.id[wider.close & ~shutoff.close], *nodes.id[sources]]) or None
    return backups
