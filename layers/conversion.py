"""Converts the input fields of a network's layers from one unit system to another, for a network that is saved."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..base.quantities import METRIC, UnitSystem
from ..base.typed_values import to_text
from ..engine.arrays import Texts
from ..schema.aliases import FIELDS
from ..schema.fields import spellings
from .field_units import FieldScales, measure_unit
from .inputs import Inputs
from .layer import Tables
from .result_columns import Columns
from .stored_units import list_layer_units
from .tables import read_options, round_off_noise

_OF_SKELETONS = ("along", "service_loss")  # fields that only a layer of our making has


def convert_columns(columns: Columns, layer: str, old: UnitSystem, new: UnitSystem, scales: FieldScales) -> Columns:
    """Return those of the `columns` whose unit changes, in the `new` units. They are arrays, by field name."""
    converted: Columns = {}
    if old == new:
        return converted
    kinds = np.array([to_text(kind).lower() for kind in columns.get("kind", [""])], object)
    for field, values in columns.items():
        ratio = scales.measure(layer, field, old, kinds) / scales.measure(layer, field, new, kinds)
        if np.any(ratio != 1):
            converted[field] = _scale_values(values, ratio)
    return converted


def _scale_values(values: Any, ratio: Any) -> Any:
    """Return a column times a ratio. In a column of text, a cell that is no bare number stays as it is."""
    column = pd.Series(values)
    numbers = round_off_noise(
        pd.to_numeric(column.astype(object), errors="coerce").to_numpy(float, na_value=np.nan) * ratio
    )
    if pd.api.types.is_numeric_dtype(column):
        return numbers
    return np.where(np.isnan(numbers), column.to_numpy(object), np.array(list(map(to_text, numbers)), object))


def convert_frame(
    frame: pd.DataFrame, layer: str, old: UnitSystem, new: UnitSystem, scales: FieldScales, skip: Collection[str] = ()
) -> pd.DataFrame:
    """Return a table with each column that has the name of one of a layer's fields in the `new` units."""
    present = {str(name).strip().lower(): name for name in reversed(frame.columns)}
    names = {
        field: present[name]
        for field in (*FIELDS[layer], *_OF_SKELETONS)
        for name in reversed(spellings(field))
        if name in present and field not in skip
    }
    converted = convert_columns({field: frame[name] for field, name in names.items()}, layer, old, new, scales)
    return frame.assign(**{names[field]: values for field, values in converted.items()}) if converted else frame


def convert_z(geometry: Texts, old: UnitSystem, new: UnitSystem) -> Texts:
    """Return geometries with their Z in the `new` unit of height."""
    ratio = measure_unit("height", old) / measure_unit("height", new)
    if ratio == 1 or not shapely.has_z(geometry).any():
        return geometry
    return np.asarray(shapely.transform(geometry, lambda xyz: xyz * [1, 1, ratio], include_z=True), object)


def convert_imported(
    inputs: Inputs, remade: dict[str, gpd.GeoDataFrame], units: UnitSystem
) -> tuple[dict[str, gpd.GeoDataFrame], Tables]:
    """Return the layers of an imported model in the user's `units`, and its tables, which say so.

    The metric layers in `remade` take the place of those in `inputs`. A layer that is not of our making stays as it is.
    """
    options = read_options(inputs.tables)
    scales = FieldScales(options.headloss, options.emitter_exponent)
    frames, recorded = {}, {}
    for name, layer in inputs.layers.items():
        frame, old = (remade[name], METRIC) if name in remade else (layer.frame, layer.recorded_units or units)
        recorded[name] = units if layer.native or name in remade else old
        frames[name] = frame = convert_frame(frame, name, old, recorded[name], scales)
        if name == "pipes" and old != recorded[name]:
            frames[name] = frame.assign(**{frame.geometry.name: convert_z(layer.geometry, old, units)})
    info = inputs.tables.get("info", [])
    return frames, ({**inputs.tables, "info": [*info, *list_layer_units(recorded)]} if info else inputs.tables)
