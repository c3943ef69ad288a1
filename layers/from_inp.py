"""Turns an EPANET model into layers."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from pyproj import CRS
from scipy.sparse import coo_matrix, diags
from scipy.sparse.csgraph import dijkstra
from scipy.sparse.linalg import spsolve

from ..base.errors import listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..engine.arrays import Floats, Ints, Texts, rank_within_groups, sum_by
from ..engine.graph import label_components
from ..engine.inp.reader import InpGeometry, read_inp
from ..engine.network import Network
from .inputs import Inputs
from .layer import Layer
from .network_fields import convert_to_field_units, is_wanted, list_link_fields, list_node_fields
from .outputs import make_nullable, set_ids
from .reprojection import convert_shapes
from .result_columns import Columns
from .tables import make_tables


def read_inp_layers(path: Path, crs: CRS | None, feedback: Feedback, encoding: str | None = None) -> Inputs:
    """Read an .inp file as a layer of pipes and a layer of nodes, which carry its side tables."""
    network, drawing = read_inp(path, feedback, encoding)
    points = _complete_coordinates(network, drawing.points, path.name, feedback)
    tables = make_tables(network, schematic=crs is None)
    pipes = _make_frame(list_link_fields(network), _draw_links(network, InpGeometry(points, drawing.bends)), crs)
    nodes = _make_frame(list_node_fields(network), shapely.points(points), crs)
    return Inputs(Layer("Pipes", pipes, tables=tables), Layer("Nodes", nodes, tables=tables))


def remake_nodes(network: Network, part: Ints, frame: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """Return the nodes of an imported `frame`, with the values that they now have in the network's rows `part`."""
    columns = {name: values[part] for name, values in list_node_fields(network).items()}
    return _make_frame(columns, np.asarray(frame.geometry.array, object), frame.crs)


def _make_frame(columns: Columns, geometry: Texts, crs: CRS | None) -> gpd.GeoDataFrame:
    table = {name: values for name, values in convert_to_field_units(columns).items() if is_wanted(name, values)}
    return gpd.GeoDataFrame(table, geometry=geometry, crs=crs)


def _draw_links(network: Network, drawing: InpGeometry) -> Texts:
    """Return the line of each link, from its start node through its vertices to its end node."""
    links = network.links
    bent = sorted(drawing.bends)
    count = np.full(len(links), 2)
    count[bent] += np.array([len(drawing.bends[row]) for row in bent], int)
    link, rank = np.repeat(np.arange(len(links)), count), rank_within_groups(count)
    last = rank == count[link] - 1
    vertices = drawing.points[np.where(last, links.end[link], links.start[link])]
    vertices[(rank > 0) & ~last] = np.reshape([point for row in bent for point in drawing.bends[row]], (-1, 2))
    return np.asarray(shapely.linestrings(vertices, indices=link), object)


def _complete_coordinates(network: Network, points: Floats, name: str, feedback: Feedback) -> Floats:
    """Return coordinates for every node, with a warning if some are made up.

    A node with no coordinates is put among its neighbours. A part of the network that has none at all is laid out in
    columns, by the number of links from its first node.
    """
    missing = np.isnan(points[:, 0])
    if not missing.any():
        return points
    links, count = network.links, len(points)
    feedback.warn(
        Message(
            "{name}: {count:,} nodes have no coordinates ({nodes}), so their places on the map are made up. Lengths "
            "and results are not affected."
            if missing.sum() > 1
            else "{name}: 1 node has no coordinates ({nodes}), so its place on the map is made up. Lengths and results "
            "are not affected.",
            name=name,
            count=missing.sum(),
            nodes=listing(network.nodes.id[missing]),
        )
    )
    graph = coo_matrix((np.ones(len(links)), (links.start, links.end)), shape=(count, count)).tocsr()
    graph = graph + graph.T
    part = label_components(count, links.start, links.end)
    step = float(np.median(links.length[links.is_pipe])) if links.is_pipe.any() else 100.0
    if not missing.all():
        step = float(np.ptp(points[~missing], axis=0).max() / np.sqrt(count)) or step

    points = points.copy()
    undrawn = np.flatnonzero(sum_by(part, ~missing, count)[part] == 0)
    if len(undrawn):
        roots = undrawn[np.unique(part[undrawn], return_index=True)[1]]
        depth = dijkstra(graph, unweighted=True, indices=roots, min_only=True)[undrawn].astype(int)
        row = np.empty(len(undrawn))
        row[np.argsort(depth, kind="stable")] = rank_within_groups(np.bincount(depth))
        corner = np.zeros(2) if missing.all() else points[~missing].min(axis=0)
        points[undrawn] = corner + step * np.column_stack([depth, -1 - row])
        missing[undrawn] = False
    if missing.any():
        laplacian = (diags(np.asarray(graph.sum(axis=1)).ravel()) - graph).tocsr()[missing]
        # A small push keeps a dead end from landing on its neighbour.
        push = np.random.default_rng(0).normal(0, step / 20, (missing.sum(), 2))
        points[missing] = spsolve(laplacian[:, missing].tocsc(), push - laplacian[:, ~missing] @ points[~missing])
    return points


def add_tcvs_as_valves(inputs: Inputs, feedback: Feedback, known: Collection[str] = ()) -> Inputs:
    """Return `inputs` with a valve point on each throttle valve, except for the ids that are `known` to have one."""
    pipes, given = inputs.pipes, inputs.valves
    throttles = [row for row, kind in enumerate(pipes.texts("kind")) if kind.lower() == "tcv"]
    rows = [row for row in throttles if pipes.ids[row] not in known]
    if not throttles:
        feedback.warn("TCV_VALVES is set, but the network has no throttle valves.")
    if not rows:
        return inputs
    lines = pipes.geometry[rows]
    points = np.where(
        shapely.length(lines) > 0, shapely.line_interpolate_point(lines, 0.5, normalized=True), shapely.centroid(lines)
    )
    status = ["closed" if text.lower() == "closed" else "open" for text in pipes.texts("status")[rows]]
    table = {"id": pipes.ids[rows], "status": status, "pipe": pipes.ids[rows]}
    frame = gpd.GeoDataFrame(table, geometry=points, crs=pipes.frame.crs)
    if not given:
        return replace(inputs, valves=Layer("Valves", frame))
    # The user's valves may have codes for their statuses. So the new valves get no status, and keep that of their link.
    if frame.crs and given.frame.crs:
        frame = frame.set_geometry(convert_shapes(frame.geometry, given.frame.crs))
    frame = frame.drop(columns="status").rename(columns={name: given.column(name) or name for name in ("id", "pipe")})
    own = gpd.GeoDataFrame(
        pd.DataFrame(given.frame).drop(columns=given.frame.geometry.name).apply(make_nullable),
        geometry=given.geometry,
        crs=given.frame.crs,
    )
    for column in own.columns.intersection(frame.columns).drop("geometry"):
        set_ids(own, column)
    return replace(inputs, valves=Layer("Valves", pd.concat([own, frame], ignore_index=True), legend=given.legend))
