"""Which pipes and nodes a skeleton must keep."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..engine.skeleton.solver import SkeletonOptions
from .gis_network import GisNetwork
from .references import having, names_in
from .split_network import SplitNetwork


def rules_of(system: GisNetwork, diameter: float, tolerance: float, protect: list[str] | None) -> SkeletonOptions:
    """`diameter` is in mm. Features are protected by their id, or by a true field `protect`."""
    network, layers = system.network, system.inputs.filled("pipes", "nodes")
    names = names_in(protect or [], [name for layer in layers for name in layer.ids], layers[0], "PROTECT")
    masks = {"nodes": np.zeros(len(network.nodes), bool), "pipes": np.zeros(len(network.links), bool)}
    for layer in layers:
        rows = layer.flags("protect", False) | having(names, layer.ids, layer.given_ids)
        lineage = system.link_lineage if layer.name == "pipes" else system.node_lineage
        masks[layer.name][lineage.parts_of(layer.name, np.flatnonzero(rows))[0]] = True
    return SkeletonOptions(diameter * 1e-3, tolerance, masks["nodes"], masks["pipes"])


def on_pieces(rules: SkeletonOptions, model: SplitNetwork) -> SkeletonOptions:
    nodes = np.append(rules.nodes, np.zeros(len(model.cut.network.nodes) - len(rules.nodes), bool))
    return replace(rules, nodes=nodes, links=rules.links[model.cut.parent])
