"""The geometries of a layer as single lines and points, without those that are of no use."""

from __future__ import annotations

import numpy as np
import shapely

from ..base.messages import Message
from ..engine.arrays import Bools, Ints, Texts
from .layer import Layer
from .stored_messages import as_message

_POINT, _LINE = shapely.GeometryType.POINT, shapely.GeometryType.LINESTRING


def find_dimensions(geometry: Texts) -> Ints:
    """Return 0 for a point, 1 for a line, 2 for an area, and -1 for no geometry or one with a bad coordinate."""
    xy, owner = shapely.get_coordinates(geometry, return_index=True)
    whole = ~shapely.is_empty(geometry) & (
        np.bincount(owner[~np.isfinite(xy).all(axis=1)], minlength=len(geometry)) == 0
    )
    return np.where(whole, shapely.get_dimensions(geometry), -1)


def select_usable(layer: Layer, wanted: Bools, dimensions: tuple[int, ...], what: str) -> Bools:
    """Return the `wanted` features whose geometry has one of the `dimensions`, and report the others.

    If no feature has, the wrong layer was chosen, and the run stops. `what` names the geometry, as 'a line' does.
    """
    found = find_dimensions(layer.geometry)
    fitting, absent = np.isin(found, dimensions), found < 0
    wrong = wanted & ~fitting & ~absent
    if wanted.any() and absent.all():
        layer.problems.add(
            Message(
                "{label}: no feature has a geometry. Choose a map layer, or name a table's coordinates in FIELDS, "
                "as in {layer}.x=EAST; {layer}.y=NORTH.",
                label=layer.title,
                layer=layer.name,
            )
        )
    elif not fitting.any():
        layer.fault(
            wrong,
            Message("a geometry that is not {shape}", shape=as_message(what)),
            Message("Choose another layer, or convert this one."),
        )
    else:
        layer.report(
            wanted & absent, "geometry", Message("no geometry, so left out"), Message("Draw them, or delete them.")
        )
        cause = Message("a geometry that is not {shape}, so left out", shape=as_message(what))
        layer.report(wrong, "geometry", cause, Message("Redraw them."))
    return np.asarray(wanted & fitting)


def extract_lines(layer: Layer, rows: Ints) -> tuple[Ints, Texts]:
    """Return the row of each line string of the features in `rows`, and the lines. Parts that join are one line."""
    geometry = layer.geometry[rows]
    several = shapely.get_type_id(geometry) != _LINE
    if not several.any():
        return rows, geometry
    parted = several & (shapely.get_num_geometries(geometry) > 1)
    merged = shapely.line_merge(geometry[parted], directed=False)
    geometry[parted] = np.where(shapely.is_empty(merged), geometry[parted], merged)
    lines, owner = shapely.get_parts(geometry, return_index=True)
    real = (shapely.get_dimensions(lines) == 1) & ~shapely.is_empty(lines)
    lines, owner = lines[real], owner[real]
    layer.report(
        rows[np.bincount(owner, minlength=len(rows)) > 1],
        "geometry",
        Message("parts that do not join into one line, each taken as a pipe"),
        Message("If they are one pipe, draw the stretch between them."),
    )
    return rows[owner], lines


def extract_points(layer: Layer, rows: Ints) -> Texts:
    """Return each of the features in `rows` as one point. For an area, that is a point inside it."""
    geometry = layer.geometry[rows]
    several = (shapely.get_dimensions(geometry) == 0) & (shapely.get_num_geometries(geometry) > 1)
    layer.report(
        rows[several],
        "geometry",
        Message("several points, of which one is used"),
        Message("Split them into single parts."),
    )
    other = shapely.get_type_id(geometry) != _POINT
    single = other & (shapely.get_dimensions(geometry) == 0)
    geometry[single] = shapely.get_geometry(geometry[single], 0)
    geometry[other & ~single] = shapely.point_on_surface(
        shapely.make_valid(shapely.force_2d(geometry[other & ~single]))
    )
    return geometry


def read_heights(points: Texts) -> Texts:
    """Return the Z of points, with NaN where there is none. A layer that is mostly at 0 has none."""
    heights = shapely.get_z(points)
    return np.where(has_heights(heights) & (heights != 0) & is_ground(heights), heights, np.nan)


def is_ground(heights: Texts) -> Bools:
    """Tell which heights can be real, in metres or in feet. Numbers such as -9999 stand for unknown."""
    return (heights > -990) & (heights < 29_100) & (heights != 9999)


def has_heights(heights: Texts) -> bool:
    """Tell whether most of the heights are other than 0."""
    return bool(np.count_nonzero(np.nan_to_num(heights)) > len(heights) / 2)
