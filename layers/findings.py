"""Everything that was found or repaired in the layers: as warnings, and as a layer of problems."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..engine.arrays import Floats, Ints, Texts
from ..engine.errors import Problems
from ..engine.journal import Journal

if TYPE_CHECKING:
    from .layer import Layer
    from .plane import Plane

ERROR, WARNING, INFO = SEVERITIES = ("error", "warning", "info")
KINDS = {
    "field": INFO,
    "unit": WARNING,
    "id": INFO,
    "geometry": WARNING,
    "out_of_service": INFO,
    "not_isolating": INFO,
    "missing_value": ERROR,
    "guessed_value": WARNING,
    "odd_value": WARNING,
    "snapped": INFO,
    "tee": INFO,
    "crossing": INFO,
    "made_node": INFO,
    "duplicate": WARNING,
    "loop": INFO,
    "doubtful_join": WARNING,
    "near_miss": WARNING,
    "island": WARNING,
    "unplaced": WARNING,
    "direction": INFO,
    "diameter_step": WARNING,
    "far_customer": WARNING,
}


@dataclass(frozen=True, eq=False)
class Finding:
    """One cause, at some features. With no `rows`, it is about the whole layer."""

    layer: Layer
    rows: Ints | None
    kind: str
    severity: str
    cause: str
    cure: str
    at: Floats | None = None  # on the plane; by default, at each feature
    details: list[str] | None = None


class Findings:
    def __init__(self, journal: Journal) -> None:
        self.journal = journal
        self.problems = Problems()  # what stops the run
        self._found: list[Finding] = []

    def add(self, finding: Finding, message: str) -> None:
        self._found.append(finding)
        self.journal.warn(message)

    def layer(self, plane: Plane, centre: Floats) -> gpd.GeoDataFrame:
        """A point for each thing found, worst first. What has no place of its own is put at `centre`."""
        columns = ["kind", "severity", "layer", "feature", "message", "cure"]
        tables = [pd.DataFrame(columns=columns, dtype=object)]
        places: list[Floats] = [np.empty((0, 2))]
        for found in sorted(self._found, key=lambda found: SEVERITIES.index(found.severity)):
            cause = found.cause[0].upper() + found.cause[1:]
            messages = [f"{cause} ({detail})." for detail in found.details] if found.details else f"{cause}."
            ids = [None] if found.rows is None else found.layer.ids[found.rows]
            values = found.kind, found.severity, found.layer.name, ids, messages, found.cure
            tables.append(pd.DataFrame(dict(zip(columns, values)), dtype=object))
            if found.rows is None:
                places.append(centre[None])
            else:
                places.append(_places(found.layer, found.rows, plane, centre) if found.at is None else found.at)
        points = shapely.points(plane.restore_points(np.concatenate(places), plane.crs))
        return gpd.GeoDataFrame(pd.concat(tables, ignore_index=True), geometry=points, crs=plane.crs)


def _places(layer: Layer, rows: Ints, plane: Plane, centre: Floats) -> Floats:
    geometry: Texts = layer.geometry[rows]
    xy, owner = shapely.get_coordinates(geometry, return_index=True)
    present = np.isin(np.arange(len(rows)), np.setdiff1d(owner, owner[~np.isfinite(xy).all(axis=1)]))
    lines = present & (shapely.get_dimensions(geometry) == 1) & (shapely.length(geometry) > 0)
    lines &= shapely.get_type_id(geometry) != shapely.GeometryType.GEOMETRYCOLLECTION
    geometry[lines] = shapely.line_interpolate_point(geometry[lines], 0.5, normalized=True)
    places = np.tile(centre, (len(rows), 1))
    xy = shapely.get_coordinates(shapely.centroid(geometry[present]))
    places[present] = plane.flatten_points(xy, layer.frame.crs, strict=False)
    return np.where(np.isfinite(places), places, centre)
