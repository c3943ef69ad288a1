"""A layer of our own fields that also carries the attributes of the features that it was made from."""

from __future__ import annotations

from typing import Any, NamedTuple

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...base.errors import listing
from ...base.feedback import Rank
from ...base.messages import Message
from ...base.names import Namer
from ...base.quantities import METRIC, UnitSystem
from ...base.typed_values import to_text
from ...engine.arrays import Ints, Texts
from ...layers.conversion import convert_columns, convert_frame
from ...layers.field_units import FieldScales
from ...layers.layer import Layer
from ...layers.lineage import Lineage
from ...layers.network_fields import convert_to_field_units, is_wanted
from ...layers.outputs import is_same, make_nullable
from ...layers.reprojection import convert_shapes
from ...layers.result_columns import Columns
from ...layers.shapes import find_dimensions


class Target(NamedTuple):
    """The layer that is being made."""

    name: str
    crs: Any
    units: UnitSystem
    scales: FieldScales


def make_layer(
    target: Target, fields: Columns, geometry: Texts, owners: Lineage, layers: list[Layer], used: Lineage | None
) -> gpd.GeoDataFrame:
    """Return a layer with the `fields` (SI) in the target's units, beside the attributes of the user's `layers`.

    It has a row for each of `owners`, and then one for each feature that is not in the model. Such a feature is marked
    as a duplicate if it is in `used`, and else as out of service. If `used` is None, those rows are left out.

    A column of the user's that has the name of one of `fields` but says something else is kept with the ending _in.
    """
    fields, count, crs = convert_to_field_units(fields), len(geometry), target.crs
    fields.update(convert_columns(fields, target.name, METRIC, target.units, target.scales))
    left = [np.setdiff1d(np.arange(len(layer)), owners.row[owners.layer == layer.name]) for layer in layers]
    left = [rows[:0] for rows in left] if used is None else left
    total = count + sum(map(len, left))
    wanted = [name for name, values in fields.items() if is_wanted(name, values)]
    if total > count or not all(layer.native for layer in layers):
        fields.setdefault("status", np.full(count, None, object))
    table = {name: _lengthen(values, total) for name, values in fields.items()}

    parts, shapes, end = [], [geometry], count
    for layer, rows in zip(layers, left):
        here, after = np.flatnonzero(owners.layer == layer.name), np.arange(end, end + len(rows))
        end += len(rows)
        frame = pd.DataFrame(layer.frame).drop(columns=layer.frame.geometry.name).apply(make_nullable)
        # In a layer of the user's, what `table` replaces or UNITS describes is kept as it was given.
        as_given = [] if layer.native else [*(table.keys() - {"kind"}), *layer.units]
        frame = convert_frame(frame, layer.name, layer.bare_units, target.units, target.scales, as_given)
        frame = frame.iloc[np.append(owners.row[here], rows)].set_axis(np.append(here, after))
        if used is not None and len(rows):
            duplicate = np.isin(rows, used.row[used.layer == layer.name])
            table["status"][after] = np.where(duplicate, "duplicate", "out_of_service")
            if "id" in table:
                namer = Namer(table["id"][pd.notna(table["id"])].tolist())
                table["id"][after] = [namer(name) for name in layer.ids[rows]]
            shapes.append(_shape_left_out(layer, rows, crs, geometry))
        parts.append(_make_way(layer, frame, table, len(here)))
    table = {name: values for name, values in table.items() if name in wanted or pd.notna(values[count:]).any()}
    carried = _stack(parts, total)
    frame = pd.concat([pd.DataFrame(table, index=range(total)), carried], axis=1)
    geometry = np.concatenate(shapes)
    geometry = shapely.force_3d(geometry) if shapely.has_z(geometry).any() else geometry
    name = Namer(map(str, frame.columns))("geometry")
    frame[name] = gpd.GeoSeries(geometry, crs=crs)
    return gpd.GeoDataFrame(frame, geometry=name)


def _lengthen(values: Texts, total: int) -> Texts:
    """Return a column filled up to `total` rows with empty values."""
    nothing = {"f": np.nan, "b": False}.get(values.dtype.kind)
    return np.append(values, np.full(total - len(values), nothing, values.dtype))


def _make_way(layer: Layer, frame: pd.DataFrame, table: Columns, count: int) -> pd.DataFrame:
    """Return the user's columns without those that `table` stands for. The first `count` rows are in the model.

    The rows that are not in the model take their values in `table` from the dropped columns.
    """
    rows, namer, renames = frame.index.to_numpy(), Namer([*map(str, frame.columns), *table], 63), {}
    for name, values in table.items():
        if (own := layer.columns.own(name)) is None:
            continue
        column, set_here = frame[own], name in ("id", "status")
        told = slice(None if set_here else count)
        numbers = pd.to_numeric(column.astype(object), errors="coerce") if values.dtype != object else column
        readable = numbers.notna().equals(column.notna())
        if layer.native or (
            readable and is_same(column.iloc[told], values[rows[told]], column.iloc[told].isna().to_numpy())
        ):
            if not set_here:
                rest = numbers.iloc[count:].dropna()
                values[rest.index] = [to_text(each) for each in rest] if values.dtype == object else rest.to_numpy()
            frame = frame.drop(columns=own)
        else:
            renames[own] = namer(str(own), "_in")
    if renames:
        changes = listing((f"{old} → {new}" for old, new in renames.items()), 20)
        message = Message(
            "{label}: the values as given are kept in other fields: {changes}.", label=layer.title, changes=changes
        )
        layer.findings.feedback.warn(message, Rank.ROUTINE, "field")
    return frame.rename(columns=renames)


def _stack(parts: list[pd.DataFrame], total: int) -> pd.DataFrame:
    """Return the attributes of several layers as one table. A column whose type differs between them becomes text."""
    columns = {}
    for name in dict.fromkeys(name for part in parts for name in part.columns):
        found = [part[name] for part in parts if name in part]
        found = [column for column in found if column.notna().any()] or found[:1]
        kinds = {"number" if column.dtype.kind in "fiu" else pd.api.types.infer_dtype(column) for column in found}
        if len(kinds) > 1:
            found = [column.astype(object).map(lambda value: to_text(value) or None) for column in found]
        columns[name] = pd.concat(found).reindex(range(total))
    return pd.DataFrame(columns, index=range(total))


def _shape_left_out(layer: Layer, rows: Ints, crs: Any, like: Texts) -> Texts:
    """Return the geometries of features that are not in the model, in `crs` and of the same kind as `like`."""
    series = layer.frame.geometry.iloc[rows]
    shapes = np.array(convert_shapes(series, crs).array, object)
    found, wanted = find_dimensions(shapes), set(find_dimensions(like[:1000]).tolist())
    if wanted == {0}:
        shapes[found > 0] = shapely.centroid(shapes[found > 0])
    elif wanted == {1}:
        shapes[found != 1] = None
    single = (shapely.get_num_geometries(shapes) == 1) & (shapely.get_type_id(shapes) > shapely.GeometryType.POLYGON)
    shapes[single] = shapely.get_geometry(shapes[single], 0)
    return shapes
