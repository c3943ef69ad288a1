"""What the model took each feature to be: the inputs in Table 4 of the paper on limited reservoirs."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.errors import InputError
from ..engine.inp.quality import per_day, stored_quality
from ..engine.network import Network
from ..engine.quality.chemistry import Chemistry
from ..engine.supply.pressure_demand import PressureDemandCurve
from ..layers.layer import Layer
from ..layers.lineage import Lineage
from ..layers.network_fields import in_our_units, link_fields, node_fields
from ..layers.result_columns import Columns
from ..model.split_network import SplitNetwork
from .columns import spread, taken


def node_inputs(model: SplitNetwork, lineage: Lineage, layer: Layer) -> Columns:
    network = model.system.network
    nodes, demands, fields = network.nodes, network.demands, node_fields(network)
    limits, ground = (
        PressureDemandCurve.of(nodes, model.cut.network),
        np.where(nodes.is_junction, nodes.elevation, np.nan),
    )
    category = np.full(len(nodes), "", object)
    for node, name in zip(demands.node[demands.category != ""], demands.category[demands.category != ""]):
        category[node] += ", " * bool(category[node]) + name
    columns = {
        **{name: fields[name] for name in ("demand", "pattern")},
        "category": category,
        "emitter": nodes.emitter,
        "initial_quality": np.nan_to_num(_stored(network).nodes.initial),
        "min_head": ground + limits.minimum,
        "desired_head": ground + limits.required,
        "pressure_exponent": limits.exponent + 0 * ground,
    }
    own = taken(columns, lineage.part)
    own["demand"] = own["demand"] * lineage.weight
    return _lacking(layer, spread(in_our_units(own), lineage.row, len(layer)))


def link_inputs(model: SplitNetwork, lineage: Lineage, layer: Layer) -> Columns:
    network = model.system.network
    fields, (rows, first) = link_fields(network), np.unique(lineage.row, return_index=True)
    columns = {name: fields[name] for name in ("from_node", "diameter", "roughness", "status")}
    pipes, stored = np.where(network.links.is_pipe, 1.0, np.nan), _stored(network)
    columns["bulk_coeff"] = np.nan_to_num(stored.links.bulk) * pipes / per_day(1)
    columns["wall_coeff"] = np.nan_to_num(stored.links.wall) * pipes / per_day(stored.wall_order)
    own = taken(columns, lineage.part[first])
    own["to_node"] = fields["to_node"][lineage.part[np.append(first[1:], len(lineage))[: len(first)] - 1]]
    own.update({name: np.add.reduceat(fields[name][lineage.part], first) for name in ("length", "minor_loss")})
    return _lacking(layer, spread(in_our_units(own), rows, len(layer)))


def _stored(network: Network) -> Chemistry:
    """A faulty line about quality is no reason to stop a run of hydraulics."""
    try:
        return stored_quality(network).chemistry
    except InputError:
        return stored_quality(replace(network, kept={})).chemistry


def _lacking(layer: Layer, columns: Columns) -> Columns:
    return {name: values for name, values in columns.items() if layer.columns.own(name) is None}
