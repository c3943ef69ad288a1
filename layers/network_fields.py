"""A network's nodes and links as columns under our own field names."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..engine.arrays import Bools, Floats, Texts, sum_by
from ..engine.network import LinkKind, Network, NodeKind, Status
from ..schema.fields import LIMIT_FIELDS, LITRE, TO_SI, roughness_to_si
from .result_columns import Columns
from .tables import round_off_noise

_ALWAYS = ("id", "kind", "elevation", "head", "diameter", "roughness", "length", "status", "minor_loss")


def convert_to_field_units(columns: Columns) -> Columns:
    """Return the columns of `list_node_fields` or `list_link_fields` in metric field units, with NULL for an empty
    text.
    """
    converted = {}
    for name, values in columns.items():
        if values.dtype == float:
            values = round_off_noise(values / TO_SI.get(name, 1.0))
        converted[name] = np.where(values == "", None, values) if values.dtype == object else values
    return converted


def is_wanted(name: str, values: Texts) -> bool:
    """Tell whether a layer gets a field. An optional field is left out where no feature has a use for it."""
    return name in _ALWAYS or not (pd.isna(values).all() or (name in ("overflow", "trunk") and not values.any()))


def name_codes(kinds: type[NodeKind | LinkKind | Status], codes: Texts) -> Texts:
    """Return the lower-case name of each code of an enumeration."""
    return np.array([kind.name.lower() for kind in kinds], object)[codes]


def _keep_where(rows: Bools, values: Floats) -> Floats:
    return np.where(rows, values, np.nan)


def list_node_fields(network: Network) -> Columns:
    """Return the fields of the nodes in SI, with NaN where a field does not apply."""
    nodes, demands = network.nodes, network.demands
    pattern = np.where(nodes.has_level, nodes.inflow_pattern, nodes.head_pattern)
    single = np.bincount(demands.node, minlength=len(nodes))[demands.node] == 1
    single &= demands.category == ""
    pattern[demands.node[single]] = demands.pattern[single]
    storage = ("level", "min_level", "max_level", "area", "min_volume")
    return {
        "id": nodes.id,
        "kind": name_codes(NodeKind, nodes.kind),
        "elevation": nodes.elevation,
        "demand": _keep_where(nodes.is_junction, sum_by(demands.node, demands.base, len(nodes))),
        "head": nodes.head,
        "pattern": pattern,
        **{
            name: _keep_where(nodes.has_level & np.isfinite(getattr(nodes, name)), getattr(nodes, name))
            for name in storage
        },
        "volume_curve": nodes.volume_curve,
        "overflow": nodes.overflow,
        "inflow": _keep_where(nodes.inflow != 0, nodes.inflow),
        "emitter": _keep_where(nodes.emitter != 0, nodes.emitter),
        **{name: getattr(nodes, name) for name in LIMIT_FIELDS},
        "supply_curve": nodes.supply_curve,
        "description": nodes.description,
    }


def list_link_fields(network: Network) -> Columns:
    """Return the fields of the links in SI, with NaN where a field does not apply.

    The units of roughness and setting depend on the formula and the link, so those two are in field units already: mm
    for Darcy-Weisbach, and L/s for a flow control valve.
    """
    nodes, links = network.nodes, network.links
    return {
        "id": links.id,
        "kind": name_codes(LinkKind, links.kind),
        "from_node": nodes.id[links.start],
        "to_node": nodes.id[links.end],
        "length": _keep_where(links.is_pipe, links.length),
        "diameter": links.diameter,
        "roughness": links.roughness / roughness_to_si(network.options.headloss),
        "minor_loss": links.minor_loss,
        "status": name_codes(Status, links.status),
        "demand": _keep_where(links.demand != 0, links.demand),
        "setting": links.setting / np.where(links.kind == LinkKind.FCV, LITRE, 1.0),
        "power": links.power,
        "curve": links.curve,
        "pattern": links.pattern,
        "leak_area": _keep_where(links.leak_area != 0, links.leak_area),
        "leak_expansion": _keep_where(links.leak_expansion != 0, links.leak_expansion),
        "cut_from": links.cut_from,
        "description": links.description,
    }
