"""The area to warn after a break: where water from the depressurised pipes goes, and how soon."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...base.feedback import Feedback
from ...engine.arrays import Bools, Floats, Ints, sum_by
from ...engine.network import HOUR
from ...layers.looks.themes import RAMP, Band
from ...model.split_network import SplitNetwork
from ...results.polygons import class_polygons, on_map
from ...results.zone_layer import joined

WITHIN = (-1e-9, 1.0, 3.0, 6.0, 12.0, 24.0, np.inf)  # hours from the end of the repair
_CLEAN = len(WITHIN) + 1
_LABELS = (
    "depressurised",
    "before the repair ends",
    *(f"within {hours:g} h of that" for hours in WITHIN[1:-1]),
    "later",
)
_COLOURS = (RAMP[-1], "#cc79a7", *RAMP[-2::-1], "#808080")
AREA_THEME = [
    Band(label.capitalize(), "stage", stage, stage + 1, _COLOURS[stage], 1.0) for stage, label in enumerate(_LABELS)
]


def stages(depressurised: Bools, reached: Floats, opened: float) -> Ints:
    """0 where the pressure was lost, then by how soon the water comes."""
    later = np.where(np.isnan(reached), _CLEAN, 1 + np.searchsorted(WITHIN, (np.nan_to_num(reached) - opened) / HOUR))
    return np.where(depressurised, 0, later)


def warning_area(
    model: SplitNetwork, pieces: Ints, nodes: Ints, customers: Ints, width: float, feedback: Feedback
) -> gpd.GeoDataFrame:
    """A polygon for each stage, from that of each piece, node and customer."""
    system, cut, real = model.system, model.cut, np.flatnonzero(model.cut.network.links.length > 0)
    link, *stretch, line_class = joined(cut.parent[real], cut.begin[real], cut.finish[real], pieces[real])
    lines, points = system.along_flat.stretches(link, *stretch), np.append(system.flat_points, system.taps.points)
    point_class = np.append(nodes[: len(system.flat_points)], customers)
    # What is clean matters only where it shares the ground with what is not.
    tree = shapely.STRtree(np.append(lines[line_class < _CLEAN], points[point_class < _CLEAN]))
    near_lines, near_points = (
        tree.query_nearest(shapes, max_distance=2 * width, all_matches=False)[0] for shapes in (lines, points)
    )
    near = lines[near_lines], line_class[near_lines], points[near_points], point_class[near_points]
    polygons = class_polygons(*near, width, feedback) if len(tree) else {}
    codes = np.array([code for code, shape in sorted(polygons.items()) if code < _CLEAN and not shape.is_empty], int)
    table = {
        "reached": np.array(_LABELS, object)[codes],
        "stage": codes,
        "customers": np.bincount(customers, minlength=_CLEAN + 1)[codes],
        "people": people_by_stage(model, pieces, customers)[codes],
        "pipe_length": sum_by(pieces, cut.network.links.length, _CLEAN + 1)[codes],
    }
    geometry = on_map([polygons[code] for code in codes], system.plane)
    return gpd.GeoDataFrame(pd.DataFrame(table), geometry=geometry, crs=system.plane.crs)


def is_warned(stage: Ints) -> Bools:
    return stage < _CLEAN


def people_by_stage(model: SplitNetwork, pieces: Ints, customers: Ints) -> Floats:
    """NaN if none are known."""
    cut, at_taps, along = model.cut, model.system.taps.people, model.system.people
    people = sum_by(customers, np.nan_to_num(at_taps), _CLEAN + 1)
    people += sum_by(pieces, np.nan_to_num(along)[cut.parent] * (cut.finish - cut.begin), _CLEAN + 1)
    return people * np.nan if np.isnan(at_taps).all() and np.isnan(along).all() else people
