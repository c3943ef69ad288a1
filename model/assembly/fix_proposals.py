"""Proposes the entries of FIXES that would mend problems, for their field `fix`."""

from __future__ import annotations

import numpy as np
import shapely

from ...engine.arrays import Floats, Ints, Texts, keep_where
from ...layers.lineage import FeatureRows
from ...schema.fixes import JOIN, Fix
from .fixes import measure_fix_reach
from .layout import Layout


def propose_fixes(
    layout: Layout, kind: str, owners: FeatureRows, xy: Floats, pipes: FeatureRows, lines: Texts
) -> Texts:
    """Return the entries that put the features `owners`, which are at `xy` on the plane, on `pipes`.

    `lines` are stretches of those pipes. An entry is None where no pipe of the user's is meant.
    """
    entries, plane, layers = np.full(len(xy), None, object), layout.plane, layout.inputs.layers
    wanted = pipes.layer == "pipes"
    if kind == JOIN:
        is_whole = shapely.get_num_geometries(layers["pipes"].geometry[pipes.row * wanted]) == 1
        wanted &= (owners.layer == "pipes") & ~((owners.row == pipes.row) & is_whole)
    rows = np.flatnonzero(wanted)
    middles = shapely.get_coordinates(shapely.line_interpolate_point(lines[rows], 0.5, normalized=True))
    places, pipe_places = (plane.restore_points(each, plane.crs).tolist() for each in (xy[rows], middles))
    for row, (x, y), (pipe_x, pipe_y) in zip(rows.tolist(), places, pipe_places):
        name, pipe = layers[owners.layer[row]].given_ids[owners.row[row]], layers["pipes"].given_ids[pipes.row[row]]
        entries[row] = Fix(kind, name, pipe, (x, y), (pipe_x, pipe_y)).entry
    return entries


def propose_links(layout: Layout, kind: str, owners: FeatureRows, points: Texts, links: Ints) -> Texts:
    """Return the entries that put valves or customers, which are at `points` on the plane, on `links`."""
    if not len(links):
        return np.empty(0, object)
    pipes = layout.link_lineage.owners(len(layout.links)).take(links)
    entries = propose_fixes(layout, kind, owners, shapely.get_coordinates(points), pipes, layout.drawn[links])
    return keep_where(layout.links.is_pipe[links], entries)


def propose_joins(layout: Layout, links: Ints, xy: Floats, others: Ints) -> Texts:
    """Return the entries that join `links`, where they are nearest to `xy`, to the links `others`."""
    if not len(links):
        return np.empty(0, object)
    owners = layout.link_lineage.owners(len(layout.links)).take(links)
    on_line = shapely.get_point(shapely.shortest_line(layout.drawn[links], shapely.points(xy)), 0)
    fits = layout.links.is_pipe[links] & (
        shapely.distance(on_line, layout.drawn[others]) <= measure_fix_reach(layout.inputs)
    )
    return keep_where(fits, propose_links(layout, JOIN, owners, on_line, others))


def propose_island_joins(layout: Layout, island: Ints, mainland: Ints, wanted: Ints) -> Texts:
    """Return, for each `wanted` island, the entry that joins it to the `mainland` links across the narrowest gap.

    `island` has the island of each link. An entry is None where no pipe is within a fix's reach.
    """
    entries, is_pipe = np.full(len(wanted), None, object), layout.links.is_pipe
    own, mainland = np.flatnonzero(np.isin(island, wanted) & is_pipe), mainland[is_pipe[mainland]]
    if not (len(own) and len(mainland)) or layout.plane.crs is None:
        return entries
    (near, other), gaps = shapely.STRtree(layout.flat[mainland]).query_nearest(
        layout.flat[own], max_distance=measure_fix_reach(layout.inputs), return_distance=True, all_matches=False
    )
    links, others = own[near], mainland[other]
    # A dead end that stops just short is likelier to be the missing joint than a pipe that passes over.
    crosses = shapely.crosses(layout.flat[links], layout.flat[others])
    order = np.lexsort((gaps, crosses, island[links]))
    best = order[np.unique(island[links[order]], return_index=True)[1]]
    links, others = links[best], others[best]
    xy = shapely.get_coordinates(shapely.shortest_line(layout.flat[links], layout.flat[others]))[::2]
    found = dict(zip(island[links].tolist(), propose_joins(layout, links, xy, others)))
    entries[:] = [found.get(each) for each in wanted.tolist()]
    return entries
