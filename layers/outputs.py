"""What a tool returns, and output layers made from the user's own."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..engine.arrays import Texts
from ..engine.errors import listing
from ..engine.journal import Journal
from .layer import Layer, Tables, text_of
from .ownership import MARKER, Columns, update_for

ATTRS_KEY = "mainbreak"


@dataclass(eq=False)
class Result:
    """A tool's GeoDataFrames, as `result.nodes` or `result["nodes"]`, and its `summary`.

    A result can be given to another tool as its `network`.
    """

    layers: dict[str, gpd.GeoDataFrame]
    summary: dict[str, Any]
    tables: Tables = field(default_factory=dict, repr=False)
    columns: dict[str, Columns] = field(default_factory=dict, repr=False)  # what write-back adds to each input
    text: str | None = field(default=None, repr=False)  # an .inp file

    def __post_init__(self) -> None:
        packed = json.dumps(self.tables)
        for name in self.layers.keys() & {"pipes", "nodes"}:
            self.layers[name].attrs[ATTRS_KEY] = packed

    def __getitem__(self, name: str) -> Any:
        return self.summary if name == "summary" else self.layers[name]

    def __getattr__(self, name: str) -> gpd.GeoDataFrame:
        layers = vars(self).get("layers", {})
        if name not in layers:
            raise AttributeError(f"This result has no layer '{name}'. It has: {', '.join(layers) or 'none'}.")
        return layers[name]

    def __repr__(self) -> str:
        sizes = ", ".join(f"{name}: {len(frame)}" for name, frame in self.layers.items())
        return f"<Result {sizes}; summary: {self.summary}>"


def with_columns(layer: Layer, columns: Columns, journal: Journal) -> gpd.GeoDataFrame:
    """A copy of the layer with result columns. A user's column of the same name is kept under another."""
    frame = layer.frame.copy()
    frame.attrs = {}
    update = update_for(frame, columns)
    update.apply(frame)
    # A reservoir's `head` moves aside in every result, which is no news.
    warn_of_renames(layer, {old: new for old, new in update.renames.items() if old != layer.column("head")}, journal)
    return frame


def warn_of_renames(layer: Layer, renames: dict[str, str], journal: Journal) -> None:
    if renames:
        changes = listing((f"{old} → {new}" for old, new in renames.items()), 20)
        journal.warn(f"{layer.label}: fields named like a result are kept under another name: {changes}.")


def set_ids(frame: gpd.GeoDataFrame, column: str, ids: Texts | list[str] | None = None) -> None:
    """Make a column text, so that it can hold the ids that we make."""
    ids = [text_of(value) for value in frame[column]] if ids is None else ids
    frame[column] = pd.Series([name or None for name in ids], index=frame.index, dtype=object)


def with_new_nodes(
    frame: gpd.GeoDataFrame, layer: Layer, points: Texts, inputs: Columns, results: Columns, mark: str
) -> gpd.GeoDataFrame:
    """`frame`, followed by new junctions that have the `inputs` for which the layer has fields."""
    if not len(points):
        return frame
    if shapely.has_z(layer.geometry).any():
        points = shapely.force_3d(points, np.nan_to_num(inputs["elevation"]))
    set_ids(frame, str(layer.column("id")))
    given = {column: values for name, values in inputs.items() if (column := layer.column(name))}
    added = pd.DataFrame({**given, **results, MARKER: mark})
    columns = {}
    for name in frame.columns.drop(frame.geometry.name):
        old = _nullable(frame[name])
        if name not in added or added[name].isna().all():
            columns[name] = old.reindex(range(len(frame) + len(added)))
            continue
        new = added[name]
        if pd.api.types.is_numeric_dtype(new) and not pd.api.types.is_numeric_dtype(old):
            new = new.map(text_of)  # the user keeps these numbers as text
        elif pd.api.types.is_float_dtype(new):
            old = old.astype(float)
        columns[name] = pd.concat([frame[name] if name in results else old, new], ignore_index=True)
    columns[frame.geometry.name] = np.concatenate([layer.geometry, points])
    return gpd.GeoDataFrame(columns, geometry=frame.geometry.name, crs=frame.crs)[list(frame.columns)]


def _nullable(column: pd.Series) -> pd.Series:
    """Whole numbers and flags in types that stay so when a NULL joins them."""
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "iub":
        return column.convert_dtypes()
    return column
