"""The zones layer: a polygon for each outage zone, with what lies in it."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..base.feedback import Feedback
from ..engine.arrays import Floats, Ints, sum_by
from ..engine.supply.results import DemandPoints, SupplyResults, find_affected_sub_pipes
from ..engine.supply.zones import SEVERE_BELOW, Zone, classify_zones, find_affected, name_zones
from ..model.split_network import SplitNetwork
from .columns import read_sub_pipe_ends
from .polygons import draw_class_polygons, restore_polygons

_CLASSES = 2 * len(Zone)
CLASS_ZONE, CLASS_CAUSED = np.arange(_CLASSES) // 2, np.arange(_CLASSES) % 2 == 1


def classify_places(now: DemandPoints, before: DemandPoints) -> Ints:
    """Return the class of each place: twice its outage zone, plus one if the break affects the place."""
    return 2 * now.zone + now.find_affected_since(before)


def classify_stretches(
    model: SplitNetwork, now: SupplyResults, before: SupplyResults
) -> tuple[Ints, Floats, Floats, Ints]:
    """Return the sub-pipe, begin, finish and class of stretches that end where the pressure crosses a zone's limit.

    The begin and the finish are shares of the length of the whole link.
    """
    cut = model.cut
    *ends, (fall, far_fall) = _read_ends(model, now, before)
    with np.errstate(divide="ignore", invalid="ignore"):
        crossings = [(limit - start) / (end - start) for start, end in ends for limit in (0, SEVERE_BELOW, 1)]
        crossings.append((now.nodes.margin - fall) / (far_fall - fall))
    marks = np.column_stack([np.zeros(len(cut.parent)), *crossings, np.ones(len(cut.parent))])
    marks = np.sort(np.nan_to_num(marks).clip(0, 1), axis=1)
    piece, slot = np.nonzero((np.diff(marks, axis=1) > 0) & (cut.finish > cut.begin)[:, None])
    low, high = marks[piece, slot], marks[piece, slot + 1]
    begin, finish = (cut.begin[piece] * (1 - at) + cut.finish[piece] * at for at in (low, high))
    return piece, begin, finish, classify_along(model, now, before, piece, (low + high) / 2)


def classify_along(model: SplitNetwork, now: SupplyResults, before: SupplyResults, piece: Ints, at: Floats) -> Ints:
    """Return the class at a share `at` of the length of each sub-pipe in `piece`."""
    *progress, fall = (start[piece] + (end - start)[piece] * at for start, end in _read_ends(model, now, before))
    zones = [np.maximum(service.dry[piece], classify_zones(each)) for service, each in zip((now, before), progress)]
    fallen = np.nan_to_num(fall) * (zones[0] < Zone.CUT_OFF)
    caused = find_affected(zones[1], zones[0], fallen, 0 * fallen, now.nodes.margin)
    return 2 * zones[0] + (caused & find_affected_sub_pipes(model.cut.network.links, now.nodes.blamed, now)[piece])


def _read_ends(model: SplitNetwork, now: SupplyResults, before: SupplyResults) -> list[Floats]:
    """Return the progress now, the progress before, and the fall in supply, each at both ends of every sub-pipe."""
    values = now.nodes.progress, before.nodes.progress, before.nodes.pressure_ratio - now.nodes.pressure_ratio
    ends = [read_sub_pipe_ends(model, each) for each in values]
    return [np.where(np.isnan(pair), pair[::-1], pair) for pair in ends]


def count_people_by_class(model: SplitNetwork, now: SupplyResults, before: SupplyResults) -> Floats:
    """Return the people in each class, at customers and along pipes. All are NaN if no population is known."""
    at_taps, along = model.system.taps.people, model.system.people
    people = sum_by(classify_places(now.customers, before.customers), np.nan_to_num(at_taps), _CLASSES)
    if np.isnan(along).all():
        return people * np.nan if np.isnan(at_taps).all() else people
    piece, begin, finish, classes = classify_stretches(model, now, before)
    return people + sum_by(classes, along[model.cut.parent[piece]] * (finish - begin), _CLASSES)


def join_stretches(link: Ints, begin: Floats, finish: Floats, classes: Ints) -> tuple[Ints, Floats, Floats, Ints]:
    """Join the ordered stretches that continue one another in the same class, and return the same four arrays."""
    continues = (link[1:] == link[:-1]) & (classes[1:] == classes[:-1]) & (begin[1:] == finish[:-1])
    first, last = np.append(True, ~continues)[: len(link)], np.append(~continues, True)[: len(link)]
    return link[first], begin[first], finish[last], classes[first]


def make_zone_layer(
    model: SplitNetwork, now: SupplyResults, before: SupplyResults | None, width: float, feedback: Feedback
) -> gpd.GeoDataFrame:
    """Return a polygon for each class, reaching `width` (m) from the pipes, with its demand, customers and pipe."""
    system, cut, earlier = model.system, model.cut, before or now
    piece, begin, finish, classes = classify_stretches(model, now, earlier)
    node_class = classify_places(now.nodes, earlier.nodes)
    customer_class = classify_places(now.customers, earlier.customers)
    length = system.network.links.length[cut.parent[piece]] * (finish - begin)
    piece_share = (finish - begin) / (cut.finish - cut.begin)[piece]

    def total(of_nodes: Floats, of_customers: Floats, of_pieces: Floats) -> Floats:
        drawing = now.nodes.required > 0
        return (
            sum_by(node_class, of_nodes * drawing, _CLASSES)
            + sum_by(customer_class, of_customers, _CLASSES)
            + sum_by(classes, of_pieces[piece] * piece_share, _CLASSES)
        )

    required = total(now.nodes.required, now.customers.required, now.required)
    supplied = total(now.nodes.supplied, now.customers.supplied, now.supplied)
    link, *stretch, line_class = join_stretches(cut.parent[piece], begin, finish, classes)
    polygons = draw_class_polygons(
        system.along_flat.stretches(link, *stretch),
        line_class,
        np.concatenate([system.flat_points, system.taps.points]),
        np.concatenate([node_class[: len(system.flat_points)], customer_class]),
        width,
        feedback,
    )
    codes = np.array(sorted(polygons, reverse=True))
    table = pd.DataFrame(
        {
            "outage_zone": name_zones(CLASS_ZONE[codes]),
            "caused": CLASS_CAUSED[codes],
            "required": required[codes],
            "supplied": supplied[codes],
            "demand_lost": (required - supplied)[codes].clip(0),
            "customers": np.bincount(customer_class, minlength=_CLASSES)[codes],
            "people": count_people_by_class(model, now, earlier)[codes],
            "pipe_length": sum_by(classes, length, _CLASSES)[codes],
        }
    )
    geometry = restore_polygons([polygons[code] for code in codes], system.plane)
    table = table if before else table.drop(columns="caused")
    # A node on the very spot of another has no ground of its own.
    void = shapely.is_empty(geometry) & ~table[["required", "customers", "pipe_length"]].any(axis=1).to_numpy()
    return gpd.GeoDataFrame(table, geometry=geometry, crs=system.plane.crs)[~void].reset_index(drop=True)
