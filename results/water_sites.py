"""The sites where a tanker should stand, on the streets or along the mains, for the people who have no water."""

from __future__ import annotations

from dataclasses import dataclass

import geopandas as gpd
import numpy as np
import shapely
from scipy.spatial import KDTree

from ..base.feedback import Feedback
from ..base.translation import marked
from ..engine.arrays import Floats, Ints, Texts, sum_by
from ..engine.network import DAY
from ..engine.siting import choose_sites, group_by_cell
from ..layers.lines import Lines
from ..layers.looks.classes import Classification, MapClass, MapLabels, Symbol
from ..layers.looks.styles import BLACK
from ..layers.outputs import Result
from ..model.gis_network import GisNetwork
from ..schema.options.relief import ReliefOptions
from .dry_places import DryPlaces, space_evenly
from .hydrants import HydrantStates, make_point_layer
from .streets import StreetLocator, Streets

SPACINGS = 10  # candidates along a line, in one walking distance
CLEAR_OF_BREAK = 20.0  # m; no tanker stands nearer to where the crew digs
_CLASSES = Classification(
    [MapClass(marked("Water site"), Symbol("star", "#56b4e9", 5.0, BLACK, 0.3), max_names=30)], MapLabels("{id}")
)


@dataclass(frozen=True, eq=False)
class WaterSites:
    """The chosen sites, with the most important first.

    Attributes
    ----------
    points
        Their coordinates on the plane.
    nearest
        For each dry place, its nearest site within the walking distance, or -1.
    on_streets
        Whether the sites are on the streets, and not along the mains.
    is_best
        Whether it is proven that no other choice among the candidates does better.
    is_to_scale
        Whether the map has a CRS. If not, its distances are only as true as the drawing.
    """

    points: Floats
    nearest: Ints
    on_streets: bool
    is_best: bool
    is_to_scale: bool


def plan_water_sites(
    system: GisNetwork,
    dry: DryPlaces,
    streets: Streets | None,
    breaks: gpd.GeoDataFrame | None,
    options: ReliefOptions,
    feedback: Feedback,
) -> WaterSites:
    """Choose the sites on the `streets`, or along the mains if no street is within reach of anyone."""
    places, reach, plane = dry.xy, options.walking_distance, system.plane
    candidates = _list_candidates(streets.flatten(plane)[0], places, reach) if streets else np.empty((0, 2))
    if not (on_streets := len(candidates) > 0):
        candidates = _list_candidates(system.flat_lines[system.network.links.is_pipe], places, reach)
    if breaks is not None and len(pits := shapely.get_coordinates(breaks.geometry.array)):
        is_clear = KDTree(plane.flatten_points(pits, plane.crs)).query(candidates)[0] >= CLEAR_OF_BREAK
        candidates = candidates[is_clear] if is_clear.any() else candidates
    sites, nearest, is_best = choose_sites(
        places, dry.people, dry.priority, candidates, reach, int(options.max_water_sites), feedback.check_cancelled
    )
    served = nearest >= 0
    order = np.lexsort(
        [-sum_by(nearest[served], each[served], len(sites)) for each in (dry.people, dry.priority * 1.0)]
    )
    nearest = np.append(np.argsort(order), -1)[nearest]
    return WaterSites(candidates[sites[order]], nearest, on_streets, is_best, plane.crs is not None)


def _list_candidates(lines: Texts, places: Floats, reach: float) -> Floats:
    """Return evenly spaced points along the lines, and their ends, as far as they are within `reach` (m) of a place."""
    bounds = shapely.bounds(lines)
    is_near = (bounds[:, :2] <= places.max(axis=0) + reach) & (bounds[:, 2:] >= places.min(axis=0) - reach)
    if not len(lines := lines[is_near.all(axis=1)]):
        return np.empty((0, 2))
    owner, share, _ = space_evenly(shapely.length(lines), reach / SPACINGS)
    each = np.arange(len(lines))
    owner, share = np.concatenate([owner, each, each]), np.concatenate([share, 0 * each, 0 * each + 1])
    points = Lines(lines, lines).coordinates(owner, share)
    points = points[np.sort(group_by_cell(points, reach / SPACINGS / 2)[0])]
    return np.asarray(points[np.isfinite(KDTree(places).query(points, distance_upper_bound=reach)[0])])


def add_water_sites(
    result: Result,
    system: GisNetwork,
    dry: DryPlaces,
    sites: WaterSites,
    options: ReliefOptions,
    hydrants: HydrantStates,
    locator: StreetLocator | None,
) -> None:
    """Add the layer `water_sites` and its map classes to a result in SI."""
    count, points = len(sites.points), shapely.points(sites.points)
    served, site = dry.take(sites.nearest >= 0), sites.nearest[sites.nearest >= 0]
    people, walk = sum_by(site, served.people, count), np.zeros(count)
    np.maximum.at(walk, site, np.hypot(*(served.xy - sites.points[site]).T))
    known = 1.0 if len(system.taps.row) else np.nan
    table = {
        "id": np.array([f"W{number + 1}" for number in range(count)], object),
        "people": people,
        "customers": np.bincount(site[served.id != ""], minlength=count) * known,
        "priority_customers": np.bincount(site[served.priority], minlength=count) * known,
        "emergency_water": people * options.water_per_person,
        "tanker_loads": people * options.water_per_person * DAY / options.tanker_volume,
        "longest_walk": walk,
        **hydrants.find_nearest_working(points),
    }
    result.layers["water_sites"] = make_point_layer(table, points, system.plane, locator)
    result.classifications["water_sites"] = _CLASSES
