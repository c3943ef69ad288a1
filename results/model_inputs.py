"""Result columns that show the inputs as the model used them, as in Table 4 of the paper on limited reservoirs.

The units of the emitter, wall and roughness coefficients depend on the network's own exponent, order and formula. They
have no `Quantity`, and are put into the user's units here.
"""

from __future__ import annotations

import numpy as np

from ..engine.network import Network
from ..engine.quality.chemistry import Chemistry
from ..engine.quality.stored import size_wall_coefficient, tabulate_quality
from ..engine.supply.pressure_demand import PressureDemandCurve
from ..layers.field_units import measure_emitter, measure_roughness, measure_wall_coefficient
from ..layers.layer import Layer
from ..layers.lineage import Lineage
from ..layers.network_fields import list_link_fields, list_node_fields
from ..layers.result_columns import Columns
from ..layers.tables import round_off_noise
from ..model.split_network import SplitNetwork
from ..schema.fields import LITRE
from .columns import fill_rows, take_rows


def show_node_inputs(model: SplitNetwork, lineage: Lineage, layer: Layer) -> Columns:
    """Return the model's inputs for the nodes of a layer, in SI, apart from those that the layer has itself."""
    network = model.system.network
    nodes, demands, fields = network.nodes, network.demands, list_node_fields(network)
    limits = PressureDemandCurve.of(nodes, model.cut.network)
    ground = np.where(nodes.is_junction, nodes.elevation, np.nan)
    emitter_size = LITRE * measure_emitter(layer.findings.feedback.units, network.options.emitter_exponent)
    category = np.full(len(nodes), "", object)
    for node, name in zip(demands.node[demands.category != ""], demands.category[demands.category != ""]):
        category[node] += ", " * bool(category[node]) + name
    columns = {
        **{name: fields[name] for name in ("demand", "pattern")},
        "category": category,
        "emitter": nodes.emitter / emitter_size,
        "initial_quality": np.nan_to_num(_read_chemistry(network).nodes.initial),
        "min_head": ground + limits.minimum,
        "desired_head": ground + limits.required,
        "pressure_exponent": limits.exponent + 0 * ground,
    }
    own = take_rows(columns, lineage.part)
    own["demand"] = own["demand"] * lineage.weight
    return _keep_missing(layer, fill_rows(own, lineage.row, len(layer)))


def show_link_inputs(model: SplitNetwork, lineage: Lineage, layer: Layer) -> Columns:
    """Return the model's inputs for the links of a layer, in SI, apart from those that the layer has itself."""
    network = model.system.network
    fields, (rows, first) = list_link_fields(network), np.unique(lineage.row, return_index=True)
    columns = {name: fields[name] for name in ("from_node", "diameter", "roughness", "status")}
    units = layer.findings.feedback.units
    columns["roughness"] = columns["roughness"] / measure_roughness(units, network.options.headloss)
    pipes, stored = np.where(network.links.is_pipe, 1.0, np.nan), _read_chemistry(network)
    columns["bulk_coeff"] = np.nan_to_num(stored.links.bulk) * pipes / size_wall_coefficient(1)
    wall_size = size_wall_coefficient(stored.wall_order) * measure_wall_coefficient(units, stored.wall_order)
    columns["wall_coeff"] = np.nan_to_num(stored.links.wall) * pipes / wall_size
    own = take_rows(columns, lineage.part[first])
    own["to_node"] = fields["to_node"][lineage.part[np.append(first[1:], len(lineage))[: len(first)] - 1]]
    own.update({name: np.add.reduceat(fields[name][lineage.part], first) for name in ("length", "minor_loss")})
    return _keep_missing(layer, fill_rows(own, rows, len(layer)))


def _read_chemistry(network: Network) -> Chemistry:
    """Return the network's own chemistry. A faulty line about quality is no reason to stop a run of hydraulics."""
    return tabulate_quality(network).chemistry


def _keep_missing(layer: Layer, columns: Columns) -> Columns:
    """Return the columns that the layer has no field for, with NULL for an empty text."""
    return {
        name: np.where(values == "", None, values) if values.dtype == object else round_off_noise(values)
        for name, values in columns.items()
        if layer.columns.own(name) is None
    }
