"""Which pipes and nodes a skeleton must keep."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..engine.skeleton.solver import SkeletonOptions
from ..schema.options.hydraulics import SolverOptions
from .gis_network import GisNetwork
from .references import has_id, parse_feature_ids
from .split_network import SplitNetwork


def read_skeleton_options(system: GisNetwork, given: SolverOptions) -> SkeletonOptions:
    """Return what a skeleton may change. Features are protected by their id, or by a true field `protect`."""
    network, layers = system.network, system.inputs.filled("pipes", "nodes")
    names = parse_feature_ids(
        given.protect or [], [name for layer in layers for name in layer.ids], layers[0], "PROTECT"
    )
    masks = {"nodes": np.zeros(len(network.nodes), bool), "pipes": np.zeros(len(network.links), bool)}
    for layer in layers:
        rows = layer.flags("protect", False) | has_id(names, layer.ids, layer.given_ids)
        lineage = system.link_lineage if layer.name == "pipes" else system.node_lineage
        masks[layer.name][lineage.parts_of(layer.name, np.flatnonzero(rows))[0]] = True
    return SkeletonOptions(given.skeleton_diameter, given.skeleton_tolerance, masks["nodes"], masks["pipes"])


def map_to_sub_pipes(rules: SkeletonOptions, model: SplitNetwork) -> SkeletonOptions:
    """Return the options for the nodes and sub-pipes of a split network."""
    nodes = np.append(rules.nodes, np.zeros(len(model.cut.network.nodes) - len(rules.nodes), bool))
    return replace(rules, nodes=nodes, links=rules.links[model.cut.parent])
