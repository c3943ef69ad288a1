"""The hydrants after a break: which of them still work, and the nearest that does for each of the others."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..base.translation import marked
from ..engine.arrays import Bools, Floats, Ints, Texts
from ..engine.supply.results import SupplyResults
from ..engine.supply.zones import Zone
from ..layers.looks.classes import Classification, MapClass, Printed, Symbol
from ..layers.looks.conditions import OneOf
from ..layers.looks.styles import BLACK, GREEN, IS_CAUSED, ZONE_LOOKS
from ..layers.outputs import Result
from ..layers.plane import Plane
from ..layers.result_columns import Columns
from ..model.assembly.valves import INSET
from ..model.hydrants import Hydrants
from ..model.split_network import SplitNetwork
from .streets import StreetLocator

MAX_NAMED = 20  # hydrants of a class, up to which a map has their ids


class HydrantService(IntEnum):
    """What a hydrant gives, from best to worst."""

    WORKING = 0
    LOW_PRESSURE = 1
    NO_WATER = 2
    UNUSABLE = 3  # by its record
    UNPLACED = 4


IS_OUT, IS_WEAK = (OneOf("service", (name,)) & IS_CAUSED for name in ("no_water", "low_pressure"))
IS_WORKING = OneOf("service", ("working",))
_CLASSES = Classification(
    [
        MapClass(
            marked("Hydrant put out of service"),
            Symbol("pentagon", ZONE_LOOKS["no_water"].colour, 3.2, BLACK),
            IS_OUT,
            max_names=MAX_NAMED,
        ),
        MapClass(
            marked("Hydrant left with low pressure"),
            Symbol("pentagon", "#f0e442", 3.0, BLACK),
            IS_WEAK,
            max_names=MAX_NAMED,
        ),
        MapClass(marked("Working hydrant"), Symbol("pentagon", GREEN, 2.2, BLACK), IS_WORKING, Printed.IN_CLOSE_UPS),
        MapClass(
            marked("Other hydrant, not working"), Symbol("pentagon", "#999999", 2.2, BLACK), None, Printed.IN_CLOSE_UPS
        ),
    ]
)


@dataclass(frozen=True, eq=False)
class HydrantStates:
    """The `HydrantService` and the pressure (m) of each hydrant in one state of the network.

    A pressure is NaN where there is no water, and in a study without hydraulics. There a hydrant works if it is fed.
    """

    hydrants: Hydrants
    service: Ints
    pressure: Floats

    @property
    def working(self) -> Bools:
        return np.asarray(self.service == HydrantService.WORKING)

    def find_nearest_working(self, points: Texts) -> Columns:
        """Return the id of the working hydrant that is nearest to each point on the plane, and the distance (m)."""
        ids, distances = np.full(len(points), None, object), np.full(len(points), np.nan)
        if self.working.any():
            tree = shapely.STRtree(self.hydrants.point[self.working])
            (rows, nearest), gaps = tree.query_nearest(points, return_distance=True, all_matches=False)
            ids[rows], distances[rows] = self.hydrants.id[self.working][nearest], gaps
        return {"nearest_hydrant": ids, "hydrant_distance": distances}


def assess_hydrants(hydrants: Hydrants, model: SplitNetwork, supply: SupplyResults, least: float) -> HydrantStates:
    """Return the state of each hydrant. One needs the `least` pressure (m) to count as working."""
    fed, head = np.zeros(len(hydrants), bool), np.full(len(hydrants), np.nan)
    if len(rows := np.flatnonzero(hydrants.link >= 0)):
        fed[rows], head[rows] = _read_heads(hydrants.take(rows), model, supply)
    pressure = np.where(fed, head - hydrants.elevation, np.nan)
    service = np.select(
        [hydrants.link < 0, ~hydrants.usable, ~fed | (pressure <= 0), pressure < least - 1e-7],
        [HydrantService.UNPLACED, HydrantService.UNUSABLE, HydrantService.NO_WATER, HydrantService.LOW_PRESSURE],
        HydrantService.WORKING,
    )
    return HydrantStates(hydrants, service, pressure)


def find_sub_pipes(model: SplitNetwork, link: Ints, share: Floats) -> tuple[Ints, Floats]:
    """Return the sub-pipe that holds each place on a link, and how far along that sub-pipe the place is."""
    cut = model.cut
    real = np.flatnonzero(cut.finish > cut.begin)
    piece = real[np.searchsorted((2 * cut.parent + cut.finish)[real], 2 * link + share)]
    return piece, ((share - cut.begin[piece]) / (cut.finish - cut.begin)[piece]).clip(0, 1)


def _read_heads(hydrants: Hydrants, model: SplitNetwork, supply: SupplyResults) -> tuple[Bools, Floats]:
    """Return whether each placed hydrant is fed, and its head (m).

    One level with a valve gets the worse side.
    """
    links, at_nodes = model.cut.network.links, supply.nodes.head
    step = INSET / 4 / shapely.length(model.system.flat_lines[hydrants.link])
    fed, head = np.ones(len(hydrants), bool), np.full(len(hydrants), np.inf)
    for side in (-step, step):
        piece, along = find_sub_pipes(model, hydrants.link, (hydrants.share + side).clip(0, 1))
        start, end = at_nodes[links.start[piece]], at_nodes[links.end[piece]]
        # A pipe with no head loss is level, or else it is closed at a place that nobody knows.
        here = np.where(supply.headloss[piece] == 0, np.nan, start + along * (end - start))
        head = np.minimum(head, np.where(np.isnan(here), np.fmin(start, end), here))
        fed &= supply.dry[piece] == Zone.NORMAL
    at_node = hydrants.node >= 0
    return np.where(at_node, supply.nodes.zone[hydrants.node] < Zone.CUT_OFF, fed), np.where(
        at_node, at_nodes[hydrants.node], head
    )


def make_point_layer(table: Columns, points: Texts, plane: Plane, locator: StreetLocator | None) -> gpd.GeoDataFrame:
    """Return a layer of `points` on the plane, with the columns of `table` and their places by the streets."""
    positions = locator.locate(points) if locator and locator.has_names else [None] * len(points)
    columns = {**table, "street_position": pd.Series(positions, dtype=object)}
    return gpd.GeoDataFrame(columns, geometry=plane.restore(points, plane.crs), crs=plane.crs)


def add_hydrants(
    result: Result, model: SplitNetwork, now: HydrantStates, before: HydrantStates, locator: StreetLocator | None
) -> None:
    """Add the layer `hydrants`, its map classes and its summary items to a result in SI."""
    system, hydrants = model.system, now.hydrants
    caused = now.service > before.service
    table = {
        "id": hydrants.id,
        "pipe": np.where(hydrants.link >= 0, system.network.links.id[hydrants.link], np.array(None)),
        "elevation": hydrants.elevation,
        "operable": hydrants.usable,
        "service": np.array([each.name.lower() for each in HydrantService], object)[now.service],
        "caused": caused,
        "pressure": now.pressure,
        "pressure_before": before.pressure,
        **now.find_nearest_working(np.where(now.working, np.array(None), hydrants.point)),
        "listed_address": np.where(hydrants.address == "", np.array(None), hydrants.address),
    }
    result.layers["hydrants"] = make_point_layer(table, hydrants.point, system.plane, locator)
    result.classifications["hydrants"] = _CLASSES
    result.summary.update(
        hydrants_out=hydrants.id[caused & (now.service == HydrantService.NO_WATER)].tolist(),
        hydrants_low_pressure=hydrants.id[caused & (now.service == HydrantService.LOW_PRESSURE)].tolist(),
    )
