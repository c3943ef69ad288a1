"""Finds the valves to fall back on if a boundary valve of the isolated segment fails to stop the water."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..engine.arrays import Bools, Texts, make_mask
from ..engine.isolation import Shutoff, Valves, isolate_by_valves
from .split_network import SplitNetwork


def find_backup_valves(model: SplitNetwork, valves: Valves, broken: Bools, leaky: Bools, shutoff: Shutoff) -> Texts:
    """Return, by valve, the ids of the further valves and sources to shut if that valve fails, or None.

    Backups are found for each valve that the crew must close, and for each doubtful valve that the isolation relies on
    to be closed already. `broken` and `leaky` are by sub-pipe, as for `isolate_by_valves`.
    """
    network, gis_network = model.cut.network, model.system
    nodes = gis_network.network.nodes
    backups = np.full(len(valves), None, object)
    relied_on = shutoff.close | (shutoff.boundary & gis_network.valves.closed & gis_network.doubtful_valves)
    for row in np.flatnonzero(relied_on):
        without = replace(valves, operable=valves.operable & ~make_mask(np.array([row]), len(valves)))
        wider = isolate_by_valves(network, without, broken, leaky | make_mask(valves.link[[row]], len(leaky)))
        sources = (wider.nodes & ~shutoff.nodes)[: len(nodes)] & ~nodes.is_junction
        backups[row] = ", ".join([*gis_network.valves.id[wider.close & ~shutoff.close], *nodes.id[sources]]) or None
    return backups
