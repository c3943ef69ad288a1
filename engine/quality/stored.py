"""The water quality data that a network holds by id, as arrays with a row for each node and link."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Texts
from ..network import Network, find_rows
from ..water_quality import ReactionUnits
from .chemistry import CHLORINE_DIFFUSIVITY, Chemistry, Mixing, NodeQuality, PipeCoefficients, Sources, SourceType


@dataclass(frozen=True, eq=False)
class StoredQuality:
    """`chemistry` has the kind that the network chose, or '' for none. A value that the network lacks is NaN."""

    chemistry: Chemistry
    trace_node: str


def size_wall_coefficient(order: float) -> float:
    """Return the size in SI of a wall coefficient of 1 m a day, or of 1 mg/m² a day at order 0."""
    return ReactionUnits().wall(order)


def tabulate_quality(network: Network, asked: Mapping[str, float] | None = None) -> StoredQuality:
    """Return `network.quality` as arrays. A run that depends on them must first call `network.check_read`.

    The values in `asked` replace the network's global ones. They are bulk_coeff, wall_coeff, bulk_order, wall_order
    and limiting_quality, in mg, m and days.
    """
    quality, reactions, asked = network.quality, network.quality.reactions, asked or {}
    node_ids, link_ids, typed_in = network.nodes.id, network.links.id, quality.typed_in
    bulk_order = asked.get("bulk_order", reactions.bulk_order)
    tank_order = asked.get("bulk_order", reactions.tank_order)
    wall_order = asked.get("wall_order", reactions.wall_order)

    # At another order, a coefficient keeps the number that was typed, and changes its unit.
    def find_bulk(own: Floats, own_order: float, order: float) -> Floats:
        default = reactions.bulk * (typed_in.bulk(order) / typed_in.bulk(reactions.bulk_order))
        default = asked["bulk_coeff"] * size_wall_coefficient(1) if "bulk_coeff" in asked else default
        return np.where(np.isnan(own), default, own * (typed_in.bulk(order) / typed_in.bulk(own_order)))

    wall_scale = typed_in.wall(wall_order) / typed_in.wall(reactions.wall_order)
    own_wall = _spread(reactions.pipe_wall, link_ids) * wall_scale
    default_wall = _find_default_wall(network) * wall_scale
    default_wall = asked["wall_coeff"] * size_wall_coefficient(wall_order) if "wall_coeff" in asked else default_wall
    links = PipeCoefficients(
        find_bulk(_spread(reactions.pipe_bulk, link_ids), reactions.bulk_order, bulk_order),
        np.where(np.isnan(own_wall), default_wall, own_wall),
    )
    nodes = NodeQuality.of(
        len(node_ids),
        initial=_spread(quality.initial, node_ids),
        bulk=find_bulk(_spread(reactions.tank_bulk, node_ids), reactions.tank_order, tank_order),
    )
    for name, row in find_rows(node_ids, set(quality.mixing)).items():
        nodes.mixing[row] = Mixing[quality.mixing[name].model.upper()]
        nodes.mixed_share[row] = quality.mixing[name].mixed_share
    chemistry = Chemistry(
        quality.kind,
        nodes,
        links,
        _tabulate_sources(network),
        bulk_order,
        tank_order,
        int(wall_order),
        asked.get("limiting_quality", reactions.limit),
        CHLORINE_DIFFUSIVITY if quality.diffusivity is None else quality.diffusivity,
        quality.step or Chemistry.step,
    )
    return StoredQuality(chemistry, quality.trace_node)


def _spread(values: Mapping[str, float], ids: Texts) -> Floats:
    """Return the value of each id, or NaN. The sub-pipes that share an id all get its value."""
    if not values:
        return np.full(len(ids), np.nan)
    return np.array([values.get(name, np.nan) for name in ids.tolist()], float)


def _find_default_wall(network: Network) -> Floats | float:
    """Return the wall coefficient of the pipes that have none of their own: the global one, or one by roughness."""
    links, reactions, formula = network.links, network.quality.reactions, network.options.headloss
    if not (factor := reactions.roughness_factor):
        return reactions.wall
    with np.errstate(divide="ignore", invalid="ignore"):
        if formula == "darcy_weisbach":
            return factor / np.abs(np.log(links.roughness / links.diameter))
        return factor * links.roughness if formula == "manning" else factor / links.roughness


def _tabulate_sources(network: Network) -> Sources:
    sources = network.quality.sources
    rows = find_rows(network.nodes.id, set(sources))
    return Sources.from_rows(
        [
            {
                "node": rows[name],
                "dosing": SourceType[own.dosing.upper()],
                "strength": own.strength,
                "pattern": own.pattern,
            }
            for name, own in sources.items()
            if name in rows
        ]
    )
