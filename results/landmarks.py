"""What can be clicked in the panel besides a main: valves and pumps to switch, and nodes to chart."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..engine.arrays import Floats, Texts
from ..engine.network import LinkKind
from ..model.gis_network import GisNetwork
from ..model.switching import find_closed_links


@dataclass(frozen=True, eq=False)
class Landmarks:
    """Features with their places in the pipes' CRS. They hold no object of pyproj, so any thread may use them.

    The `kind` of a valve or pump is the what-if that changes its state, and that of a node is `tank` or `node`.
    """

    id: Texts
    kind: Texts
    xy: Floats


def locate_switches(system: GisNetwork) -> Landmarks:
    """Return the isolation valves, the pumps, the control valves, and the pipes that are closed."""
    links, valves = system.network.links, system.valves
    is_pump = links.kind == LinkKind.PUMP
    is_off = find_closed_links(links)
    placed, others = valves.link >= 0, np.flatnonzero(~links.is_pipe | is_off)
    of_links = np.array([["close_valves", "open_valves"], ["stop_pumps", "start_pumps"]])[1 * is_pump, 1 * is_off][
        others
    ]
    flat = [
        shapely.get_coordinates(valves.point[placed]),
        system.along_flat.coordinates(others, np.full(len(others), 0.5))[:, :2],
    ]
    return Landmarks(
        np.concatenate([valves.id[placed], links.id[others]]),
        np.concatenate([np.where(valves.closed[placed], "open_valves", "close_valves"), of_links]).astype(object),
        system.plane.restore_points(np.concatenate(flat), system.plane.crs),
    )


def locate_nodes(system: GisNetwork) -> Landmarks:
    """Return the nodes of the network."""
    nodes = system.network.nodes
    xy = system.plane.restore_points(shapely.get_coordinates(system.flat_points), system.plane.crs)
    return Landmarks(nodes.id, np.where(nodes.is_finite, "tank", "node").astype(object), xy)


def locate_customers(system: GisNetwork) -> Floats:
    """Return the place of each feature in the customers' layer. One that is not in the network has NaN."""
    places, taps = np.full((len(system.inputs.customers or ()), 2), np.nan), system.taps
    own = (taps.row >= 0) & ~shapely.is_missing(taps.points)
    places[taps.row[own]] = system.plane.restore_points(shapely.get_coordinates(taps.points[own]), system.plane.crs)
    return places
