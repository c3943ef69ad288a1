"""An EPANET model as layers."""

from __future__ import annotations

from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from pyproj import CRS
from scipy.sparse import coo_matrix, diags
from scipy.sparse.csgraph import dijkstra
from scipy.sparse.linalg import spsolve

from ..engine.arrays import Bools, Floats, Texts, ranks_within, sum_by
from ..engine.errors import listing
from ..engine.graph import components
from ..engine.inp.reader import Drawing, read_inp
from ..engine.journal import Journal
from ..engine.network import LinkKind, Network, NodeKind, Status
from .fields import LITRE, TO_SI, roughness_to_si
from .layer import Layer
from .ownership import Columns
from .system import Inputs
from .tables import tables_of, tidy

_ALWAYS = ("kind", "elevation", "demand", "head", "diameter", "roughness", "length", "status", "minor_loss")


def layers_from_inp(path: Path, crs: CRS | None, journal: Journal) -> Inputs:
    network, drawing = read_inp(path, journal)
    points = _completed(network, drawing.points, path.name, journal)
    tables = tables_of(network, schematic=crs is None)
    pipes = _frame(_pipe_columns(network), _lines(network, Drawing(points, drawing.bends)), crs)
    nodes = _frame(_node_columns(network), shapely.points(points), crs)
    return Inputs(Layer("Pipes", pipes, tables=tables), Layer("Nodes", nodes, tables=tables))


def _frame(columns: Columns, geometry: Texts, crs: CRS | None) -> gpd.GeoDataFrame:
    """A layer in our units, without the optional fields that it has no use for."""
    table = {}
    for name, values in columns.items():
        if values.dtype == float:
            values = tidy(values / TO_SI.get(name, 1.0))
        elif values.dtype == object:
            values = np.where(values == "", None, values)
        if name in _ALWAYS or not pd.isna(values).all():
            table[name] = values
    return gpd.GeoDataFrame(table, geometry=geometry, crs=crs)


def _names(kinds: type[NodeKind | LinkKind | Status], codes: Texts) -> Texts:
    return np.array([kind.name.lower() for kind in kinds], object)[codes]


def _only(rows: Bools, values: Floats) -> Floats:
    return np.where(rows, values, np.nan)


def _node_columns(network: Network) -> Columns:
    nodes, demands = network.nodes, network.demands
    pattern = nodes.head_pattern.copy()
    single = np.bincount(demands.node, minlength=len(nodes))[demands.node] == 1
    single &= demands.category == ""
    pattern[demands.node[single]] = demands.pattern[single]
    storage = ("level", "min_level", "max_level", "area", "min_volume")
    return {
        "id": nodes.id,
        "kind": _names(NodeKind, nodes.kind),
        "elevation": nodes.elevation,
        "demand": _only(nodes.is_junction, sum_by(demands.node, demands.base, len(nodes))),
        "head": nodes.head,
        "pattern": pattern,
        **{name: _only(nodes.is_store, getattr(nodes, name)) for name in storage},
        "volume_curve": nodes.volume_curve,
        **({"overflow": nodes.overflow} if nodes.overflow.any() else {}),
        "emitter": _only(nodes.emitter != 0, nodes.emitter),
        "description": nodes.description,
    }


def _pipe_columns(network: Network) -> Columns:
    nodes, links = network.nodes, network.links
    return {
        "id": links.id,
        "kind": _names(LinkKind, links.kind),
        "from_node": nodes.id[links.start],
        "to_node": nodes.id[links.end],
        "length": _only(links.is_pipe, links.length),
        "diameter": links.diameter,
        "roughness": links.roughness / roughness_to_si(network.options.headloss),
        "minor_loss": links.minor_loss,
        "status": _names(Status, links.status),
        "setting": links.setting / np.where(links.kind == LinkKind.FCV, LITRE, 1.0),
        "power": links.power,
        "curve": links.curve,
        "pattern": links.pattern,
        "leak_area": _only(links.leak_area != 0, links.leak_area),
        "leak_expansion": _only(links.leak_expansion != 0, links.leak_expansion),
        "cut_from": links.cut_from,
        "description": links.description,
    }


def _lines(network: Network, drawing: Drawing) -> Texts:
    links = network.links
    bent = sorted(drawing.bends)
    count = np.full(len(links), 2)
    count[bent] += np.array([len(drawing.bends[row]) for row in bent], int)
    link, rank = np.repeat(np.arange(len(links)), count), ranks_within(count)
    last = rank == count[link] - 1
    vertices = drawing.points[np.where(last, links.end[link], links.start[link])]
    vertices[(rank > 0) & ~last] = np.reshape([point for row in bent for point in drawing.bends[row]], (-1, 2))
    return np.asarray(shapely.linestrings(vertices, indices=link), object)


def _completed(network: Network, points: Floats, name: str, journal: Journal) -> Floats:
    """Coordinates for every node. Missing ones lie among their neighbours, or in rows by distance."""
    missing = np.isnan(points[:, 0])
    if not missing.any():
        return points
    links, count = network.links, len(points)
    journal.warn(
        f"{name}: {missing.sum():,} nodes have no coordinates ({listing(network.nodes.id[missing])}), so their places "
        "on the map are made up. Lengths and results are not affected."
    )
    graph = coo_matrix((np.ones(len(links)), (links.start, links.end)), shape=(count, count)).tocsr()
    graph = graph + graph.T
    part = components(count, links.start, links.end)
    step = float(np.median(links.length[links.is_pipe])) if links.is_pipe.any() else 100.0
    if not missing.all():
        step = float(np.ptp(points[~missing], axis=0).max() / np.sqrt(count)) or step

    points = points.copy()
    adrift = np.flatnonzero(sum_by(part, ~missing, count)[part] == 0)
    if len(adrift):
        roots = adrift[np.unique(part[adrift], return_index=True)[1]]
        depth = dijkstra(graph, unweighted=True, indices=roots, min_only=True)[adrift].astype(int)
        row = np.empty(len(adrift))
        row[np.argsort(depth, kind="stable")] = ranks_within(np.bincount(depth))
        corner = np.zeros(2) if missing.all() else points[~missing].min(axis=0)
        points[adrift] = corner + step * np.column_stack([depth, -1 - row])
        missing[adrift] = False
    if missing.any():
        laplacian = (diags(np.asarray(graph.sum(axis=1)).ravel()) - graph).tocsr()[missing]
        # A small push keeps a dead end from landing on its neighbour.
        push = np.random.default_rng(0).normal(0, step / 20, (missing.sum(), 2))
        points[missing] = spsolve(laplacian[:, missing].tocsc(), push - laplacian[:, ~missing] @ points[~missing])
    return points


def with_tcvs_as_valves(inputs: Inputs, journal: Journal) -> Inputs:
    """`inputs` with a valve point on each throttle valve that has none."""
    pipes, given = inputs.pipes, inputs.valves
    known = set(given.texts("pipe").tolist()) if given else set()
    throttles = [row for row, kind in enumerate(pipes.texts("kind")) if kind.lower() == "tcv"]
    rows = [row for row in throttles if pipes.ids[row] not in known]
    if not throttles:
        journal.warn("TCV_VALVES is set, but the network has no throttle valves.")
    if not rows:
        return inputs
    lines = pipes.geometry[rows]
    points = np.where(
        shapely.length(lines) > 0, shapely.line_interpolate_point(lines, 0.5, normalized=True), shapely.centroid(lines)
    )
    status = ["closed" if text.lower() == "closed" else "open" for text in pipes.texts("status")[rows]]
    table = {"id": pipes.ids[rows], "status": status, "pipe": pipes.ids[rows]}
    frame = gpd.GeoDataFrame(table, geometry=points, crs=pipes.frame.crs)
    if given:
        frame = frame.to_crs(given.frame.crs) if frame.crs and given.frame.crs else frame
        frame = frame.rename(columns={name: given.column(name) or name for name in table})
        frame = pd.concat([given.frame.set_geometry(given.frame.geometry.rename("geometry")), frame], ignore_index=True)
    return Inputs(pipes, inputs.nodes, Layer("Valves", frame), inputs.customers)
