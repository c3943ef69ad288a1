"""What the model took each feature to be: the inputs in Table 4 of the paper on limited reservoirs."""

from __future__ import annotations

import numpy as np

from ..engine.arrays import Floats, Texts
from ..engine.inp.syntax import split
from ..engine.inp.units import Units
from ..engine.network import Network
from ..engine.supply import Limits
from ..engine.typed import number_of
from .layer import Layer
from .lineage import Lineage
from .model import Model
from .network_fields import in_our_units, link_fields, node_fields
from .ownership import Columns
from .results import spread, taken


def node_inputs(model: Model, lineage: Lineage, layer: Layer) -> Columns:
    network = model.system.network
    nodes, demands, fields = network.nodes, network.demands, node_fields(network)
    limits, ground = Limits.of(nodes, model.cut.network), np.where(nodes.is_junction, nodes.elevation, np.nan)
    category = np.full(len(nodes), "", object)
    for node, name in zip(demands.node[demands.category != ""], demands.category[demands.category != ""]):
        category[node] += ", " * bool(category[node]) + name
    columns = {
        **{name: fields[name] for name in ("demand", "pattern")},
        "category": category,
        "emitter": nodes.emitter,
        "initial_quality": _kept_values(network, "QUALITY", nodes.id, ""),
        "min_head": ground + limits.minimum,
        "desired_head": ground + limits.required,
        "pressure_exponent": limits.exponent + 0 * ground,
    }
    own = taken(columns, lineage.part)
    own["demand"] = own["demand"] * lineage.weight
    return _lacking(layer, spread(in_our_units(own), lineage.row, len(layer)))


def link_inputs(model: Model, lineage: Lineage, layer: Layer) -> Columns:
    network = model.system.network
    fields, (rows, first) = link_fields(network), np.unique(lineage.row, return_index=True)
    columns = {name: fields[name] for name in ("from_node", "diameter", "roughness", "status")}
    pipes = np.where(network.links.is_pipe, 1.0, np.nan)
    order = next((number_of(words[2]) for words in _words(network, "REACTIONS") if _keys(words) == ["ORDE", "WALL"]), 1)
    per_wall = Units(network.options).length ** (1 if order else -2)
    columns["bulk_coeff"] = _kept_values(network, "REACTIONS", network.links.id, "BULK") * pipes
    columns["wall_coeff"] = _kept_values(network, "REACTIONS", network.links.id, "WALL") * pipes * per_wall
    own = taken(columns, lineage.part[first])
    own["to_node"] = fields["to_node"][lineage.part[np.append(first[1:], len(lineage))[: len(first)] - 1]]
    own.update({name: np.add.reduceat(fields[name][lineage.part], first) for name in ("length", "minor_loss")})
    return _lacking(layer, spread(in_our_units(own), rows, len(layer)))


def _lacking(layer: Layer, columns: Columns) -> Columns:
    return {name: values for name, values in columns.items() if layer.columns.own(name) is None}


def _words(network: Network, section: str) -> list[list[str]]:
    return [words for words in (split(text).words for text in network.kept.get(section, [])) if len(words) > 1]


def _keys(words: list[str]) -> list[str]:
    return [word[:4].upper() for word in words[:2]] if len(words) == 3 else []


def _kept_values(network: Network, section: str, ids: Texts, key: str) -> Floats:
    """From lines such as 'id value', or with a `key`, 'key id value' and 'GLOBAL key value'. Else 0."""
    lines, usual = _words(network, section), 0.0
    if key:
        usual = next((number_of(words[2]) for words in lines[::-1] if _keys(words) == ["GLOB", key]), 0.0)
        lines = [words[1:] for words in lines if _keys(words)[:1] == [key]]
    given = {words[0]: number_of(words[1]) for words in lines if len(words) == 2}
    return np.array([given.get(name, usual) for name in ids.tolist()], float)
