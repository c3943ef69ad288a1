"""The area to warn after a break: where water from the depressurised pipes goes, and how soon."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Bools, Floats, Ints, sum_by
from ...engine.network import HOUR
from ...model.split_network import SplitNetwork
from ...results.polygons import draw_class_polygons, restore_polygons
from ...results.zone_layer import join_stretches

STAGE_HOURS = (1.0, 3.0, 6.0, 12.0, 24.0)  # from the end of the repair
_LIMITS = (-1e-9, *STAGE_HOURS, np.inf)
_CLEAN = len(_LIMITS) + 1  # the stage of a place that the water never reaches
_LABELS = (
    Message("depressurised"),
    Message("before the repair ends"),
    *(Message("within {hours:g} h of that", hours=hours) for hours in STAGE_HOURS),
    Message("later"),
)


def find_stages(depressurised: Bools, reached: Floats, opened: float) -> Ints:
    """Return the stage of each place: 0 where the pressure was lost, and then higher the later the water arrives.

    `reached` is when the water arrives, and `opened` when the valves open again, both in seconds from the start.
    """
    later = np.where(np.isnan(reached), _CLEAN, 1 + np.searchsorted(_LIMITS, (np.nan_to_num(reached) - opened) / HOUR))
    return np.where(depressurised, 0, later)


def draw_warning_area(
    model: SplitNetwork, pieces: Ints, nodes: Ints, customers: Ints, width: float, feedback: Feedback
) -> gpd.GeoDataFrame:
    """Return a polygon for each stage, from the stage of each sub-pipe, node and customer."""
    system, cut, real = model.system, model.cut, np.flatnonzero(model.cut.network.links.length > 0)
    link, *stretch, line_class = join_stretches(cut.parent[real], cut.begin[real], cut.finish[real], pieces[real])
    lines, points = system.along_flat.stretches(link, *stretch), np.append(system.flat_points, system.taps.points)
    point_class = np.append(nodes[: len(system.flat_points)], customers)
    # Clean pipes and points matter only where they compete for ground with those that are not clean.
    tree = shapely.STRtree(np.append(lines[line_class < _CLEAN], points[point_class < _CLEAN]))
    near_lines, near_points = (
        tree.query_nearest(shapes, max_distance=2 * width, all_matches=False)[0] for shapes in (lines, points)
    )
    near = lines[near_lines], line_class[near_lines], points[near_points], point_class[near_points]
    polygons = draw_class_polygons(*near, width, feedback) if len(tree) else {}
    codes = np.array([code for code, shape in sorted(polygons.items()) if code < _CLEAN and not shape.is_empty], int)
    table = {
        "reached": pd.Series([_LABELS[code] for code in codes], dtype=object),
        "stage": codes,
        "customers": np.bincount(customers, minlength=_CLEAN + 1)[codes],
        "people": count_people_by_stage(model, pieces, customers)[codes],
        "pipe_length": sum_by(pieces, cut.network.links.length, _CLEAN + 1)[codes],
    }
    geometry = restore_polygons([polygons[code] for code in codes], system.plane)
    return gpd.GeoDataFrame(pd.DataFrame(table), geometry=geometry, crs=system.plane.crs)


def is_warned(stage: Ints) -> Bools:
    """Return which places lose their pressure or are reached by the water."""
    return stage < _CLEAN


def count_people_by_stage(model: SplitNetwork, pieces: Ints, customers: Ints) -> Floats:
    """Return the people in each stage. All are NaN if no population is known."""
    cut, at_taps, along = model.cut, model.system.taps.people, model.system.people
    people = sum_by(customers, np.nan_to_num(at_taps), _CLEAN + 1)
    people += sum_by(pieces, np.nan_to_num(along)[cut.parent] * (cut.finish - cut.begin), _CLEAN + 1)
    return people * np.nan if np.isnan(at_taps).all() and np.isnan(along).all() else people
