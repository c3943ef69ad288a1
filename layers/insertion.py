"""Layers whose long pipes are really cut, for use as a network of their own."""

from __future__ import annotations

from dataclasses import replace

import geopandas as gpd
import numpy as np
import shapely

from ..engine.arrays import Floats, Ints, Texts
from ..engine.cutting import Cut, cut, even_cuts
from ..engine.inp.kept import renamed
from ..engine.isolation import Valves
from ..engine.journal import Journal
from . import tables
from .fields import TO_SI
from .layer import Layer
from .model import Model, names_along
from .outputs import Result, set_ids, with_columns, with_new_nodes
from .ownership import MARKER
from .study import spacer_nodes
from .system import System


def with_nodes_inserted(system: System, max_spacing: float, journal: Journal) -> Result:
    """A pipe's first piece keeps its id, so controls and rules still name it."""
    inputs, network = system.inputs, system.network
    link, share = even_cuts(network.links, max_spacing)
    pieces = cut(network, link, share)
    points, attributes = spacer_nodes(Model(system, pieces, Valves.of(0), np.arange(len(link)), link, share))
    nodes = with_columns(inputs.nodes, {"inserted": network.nodes.inserted}, journal)
    mark = nodes[MARKER].iloc[0]
    nodes = with_new_nodes(nodes, inputs.nodes, points, attributes, {"inserted": True}, mark)

    ids = network.links.id[pieces.parent]
    ids[pieces.piece_after] = names_along(network.links.id, link, network.links.id.tolist(), "", first=2)
    node_ids = np.concatenate([network.nodes.id, attributes["id"]])
    layers = {"pipes": _pipes(system, pieces, ids, node_ids), "nodes": nodes}
    if inputs.valves is not None:
        layers["valves"] = _on_pieces(inputs.valves, pieces, ids, system.valves.link, system.valves.share)
    if inputs.customers is not None:
        layers["customers"] = _on_pieces(inputs.customers, pieces, ids, system.taps.customers.link, system.taps.share)

    piece_ids = dict(zip(network.links.id, (part.tolist() for part in np.split(ids, pieces.first[1:]))))
    kept = renamed(network.kept, {name: [name] for name in network.nodes.id}, piece_ids)
    summary = {
        "nodes_inserted": len(link),
        "pipes_cut": len(np.unique(link)),
        "nodes": len(nodes),
        "pipes": len(ids),
        "longest_pipe": float(pieces.network.links.length.max()),
    }
    return Result(layers, summary, tables.tables_of(replace(network, kept=kept), system.plane.crs is None))


def _pipes(system: System, pieces: Cut, ids: Texts, node_ids: Texts) -> gpd.GeoDataFrame:
    layer, links = system.inputs.pipes, pieces.network.links
    frame = layer.frame.iloc[pieces.parent].reset_index(drop=True)
    part = np.flatnonzero(pieces.finish - pieces.begin < 1)
    geometry = layer.geometry[pieces.parent]
    lines = system.along.stretches(pieces.parent[part], pieces.begin[part], pieces.finish[part])
    multi = shapely.get_type_id(geometry[part]) == shapely.GeometryType.MULTILINESTRING
    lines[multi] = [shapely.MultiLineString([line]) for line in lines[multi]]
    geometry[part] = lines
    frame[frame.geometry.name] = gpd.GeoSeries(geometry, crs=frame.crs)

    for field in ("length", "minor_loss", "demand"):
        if column := layer.column(field):
            whole = layer.numbers(field) / TO_SI.get(field, 1.0)
            frame[column] = whole[pieces.parent] * (pieces.finish - pieces.begin)
    if column := layer.column("status"):
        status = layer.texts("status")[pieces.parent]
        later = pieces.piece_after[system.network.links.status[pieces.parent[pieces.piece_after]] != 0]
        status[later] = "open"
        set_ids(frame, column, status)
    if len(part):
        set_ids(frame, str(layer.column("id")), ids)
    # Always name the ends: new nodes of two pipes that cross may fall on the same spot.
    for field, node in (("from_node", links.start), ("to_node", links.end)):
        set_ids(frame, layer.column(field) or field, node_ids[node])
    set_ids(frame, layer.column("cut_from") or "cut_from", links.cut_from)
    return frame


def _on_pieces(layer: Layer, pieces: Cut, ids: Texts, link: Ints, share: Floats) -> gpd.GeoDataFrame:
    """Valves or customers, with their field `pipe` naming the piece that they are on."""
    frame = layer.frame.copy()
    if (column := layer.column("pipe")) and len(pieces.piece_after):
        count = np.bincount(pieces.parent)[link]
        piece = pieces.first[link] + np.minimum((share * count).astype(int), count - 1)
        names = layer.texts("pipe")
        set_ids(frame, column, np.where((names != "") & (link >= 0), ids[piece], names))
    return frame
