"""The closed valves and pipes near a break, which might be opened to restore the supply."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..base.translation import marked
from ..layers.looks.classes import Classification, MapClass, MapLabels, Symbol
from ..layers.looks.styles import BLACK
from .steps.site import Site
from .valve_register import ValveRegister

CLOSED_VALVE_CLASSES = Classification(
    [MapClass(marked("Closed valve nearby"), Symbol("diamond", "#555555", 3.0, BLACK, 0.3), max_names=20)],
    MapLabels("{id}"),
)


def make_closed_valve_layer(site: Site, register: ValveRegister) -> gpd.GeoDataFrame:
    """Return what stays closed on the edge of the affected area or within it, the nearest to a break first.

    A valve of the segment that is shut off is left out, since it would feed the break.
    """
    system, links = site.model.system, site.links
    affected = site.now.nodes.find_affected_since(site.before.nodes)[links.ends]
    stays_closed = ~site.may_pass & ~site.passes_during_work & ~site.is_pump & ~site.shutoff.shut
    rows = np.flatnonzero(stays_closed & affected.any(axis=0))
    places = [site.place_link(link) for link in rows.tolist()]
    points, valves = np.array([each.point for each in places], object), np.array([each.valve for each in places], int)
    breaks = site.outage.breaks.marked(system.network.links.id)
    at_breaks = system.along_flat.points(breaks.link, np.nan_to_num(breaks.share, nan=0.5))
    distance = shapely.distance(points, shapely.multipoints(at_breaks)) if len(breaks) else np.full(len(rows), np.nan)
    table = {
        "id": pd.Series([each.id for each in places], dtype=object),
        "kind": pd.Series([each.kind for each in places], dtype=object),
        "position": np.where(affected[:, rows].all(axis=0), "within", "edge").astype(object),
        # A drawing with no CRS has no scale, but still tells which valve is nearer.
        "distance": distance if system.plane.crs else np.full(len(rows), np.nan),
        "can_turn": np.append(site.model.valves.operable, True)[valves],
        **{
            name: pd.Series(values, dtype=values.dtype)
            for name, values in register.list_records(valves, points).items()
        },
    }
    layer = gpd.GeoDataFrame(table, geometry=system.plane.restore(points, system.plane.crs), crs=system.plane.crs)
    return layer.iloc[np.argsort(distance, kind="stable")].reset_index(drop=True)
