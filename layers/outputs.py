"""What a tool returns, and output layers made from the user's own."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..base.errors import listing
from ..base.feedback import Doubt, Feedback, Rank
from ..base.quantities import METRIC, UnitSystem
from ..base.typed_values import text_of
from ..engine.arrays import Texts
from ..engine.eps.storage import Drawdown
from .clock import Clock
from .customer_list import CustomerList
from .layer import Layer, Tables
from .looks.themes import Theme
from .result_columns import MARKER, REPORT_ONLY, Columns, update_for
from .series import Series

ATTRS_KEY = "mainbreak"
NETWORK_PARTS = {"pipes", "nodes", "valves", "customers"}  # the layers that carry the tables with them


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
    files: dict[str, str] = field(default_factory=dict, repr=False)  # by parameter: the text of a plot, as SVG
    series: dict[str, Series] = field(default_factory=dict, repr=False)  # layers over time, read when asked for
    themes: dict[str, Theme] = field(default_factory=dict, repr=False)  # by layer, where not the usual look
    roll: CustomerList | None = field(default=None, repr=False)  # who the customers are
    drawdowns: list[Drawdown] = field(default_factory=list, repr=False)  # in a steady state after a break
    clock: Clock | None = field(default=None, repr=False)  # of a run over time
    doubts: list[Doubt] = field(default_factory=list, repr=False)  # the summary's warnings, each with its rank
    units: UnitSystem = field(default=METRIC, repr=False)  # of the fields and the summary

    def __post_init__(self) -> None:
        packed = json.dumps(self.tables)
        for name in self.layers.keys() & NETWORK_PARTS:
            self.layers[name].attrs[ATTRS_KEY] = packed

    def __getitem__(self, name: str) -> Any:
        return (
            self.summary
            if name == "summary"
            else self.series[name].frame()
            if name in self.series
            else self.layers[name]
        )

    def __getattr__(self, name: str) -> gpd.GeoDataFrame:
        names = self.names if "series" in vars(self) else []
        if name not in names:
            raise AttributeError(f"This result has no layer '{name}'. It has: {', '.join(names) or 'none'}.")
        if name in self.series:
            setattr(self, name, self[name])
        return vars(self)[name] if name in self.series else self.layers[name]

    @property
    def names(self) -> list[str]:
        return [*self.layers, *self.series]

    def __repr__(self) -> str:
        sizes = ", ".join(f"{name}: {len(frame)}" for name, frame in {**self.layers, **self.series}.items())
        return f"<Result {sizes}; summary: {self.summary}>"


def plain_table(table: pd.DataFrame) -> gpd.GeoDataFrame:
    """A table that goes among the layers, with no geometry."""
    return gpd.GeoDataFrame(table, geometry=np.full(len(table), None, object))


def with_columns(layer: Layer, columns: Columns, feedback: Feedback) -> gpd.GeoDataFrame:
    """A copy of the layer with result columns. A user's column of the same name is kept under another."""
    frame = layer.frame.copy()
    frame.attrs = {}
    update = update_for(frame, columns)
    update.apply(frame)
    # A reservoir's `head` moves aside in every result, which is no news.
    warn_of_renames(layer, {old: new for old, new in update.renames.items() if old != layer.column("head")}, feedback)
    return frame


def warn_of_renames(layer: Layer, renames: dict[str, str], feedback: Feedback) -> None:
    if renames:
        changes = listing((f"{old} → {new}" for old, new in renames.items()), 20)
        told = f"{layer.label}: fields named like a result are kept under another name: {changes}."
        feedback.warn(told, Rank.ROUTINE, "field")


def set_ids(frame: gpd.GeoDataFrame, column: str, ids: Texts | list[str] | None = None) -> None:
    """Make a column text, so that it can hold the ids that we make."""
    ids = [text_of(value) for value in frame[column]] if ids is None else ids
    frame[column] = pd.Series([name or None for name in ids], index=frame.index, dtype=object)


def as_modelled(layer: Layer, **fields: Any) -> Columns:
    """Result columns for what the model took a field to be, where the layer does not show that under its name."""
    columns = {}
    for name, values in fields.items():
        if (own := layer.columns.own(name)) is None:
            columns[name] = values
        elif not is_same(layer.frame[own], values, ignoring=pd.isna(values)):
            columns[f"model_{name}"] = values
    return columns


def is_same(column: pd.Series, values: Any, ignoring: Any) -> bool:
    """Whether a column says what `values` do, but for letter case and the way that numbers are stored."""
    column, values = column[~ignoring], values[~ignoring]
    if values.dtype != object:
        numbers = pd.to_numeric(column.astype(object), errors="coerce").to_numpy(float, na_value=np.nan)
        return bool(np.allclose(numbers, values.astype(float), rtol=1e-9, atol=0))
    pairs = set(zip(column.tolist(), values.tolist()))
    return all(one is other or text_of(one).lower() == text_of(other).lower() for one, other in pairs)


def with_new_points(
    frame: gpd.GeoDataFrame, layer: Layer, points: Texts, inputs: Columns, results: Columns
) -> gpd.GeoDataFrame:
    """`frame`, followed by points that only report. They have the `inputs` for which it has fields."""
    if not len(points):
        return frame
    if shapely.has_z(layer.geometry).any():
        points = shapely.force_3d(points, np.nan_to_num(inputs.get("elevation", 0.0)))
    given = {}
    for name, values in inputs.items():
        column = layer.column(name)
        if column and name == "id":
            set_ids(frame, column)
        if column and (name in ("id", "elevation") or not layer.is_guessed(name, column)):
            given[column] = values / layer.to_si(name) if name == "elevation" else values
        given[f"model_{name}" if layer.columns.own(name) else name] = values
    added = pd.DataFrame({**given, **results, MARKER: REPORT_ONLY})
    columns = {}
    for name in frame.columns.drop(frame.geometry.name):
        old = nullable(frame[name])
        if name not in added or added[name].isna().all():
            columns[name] = old.reindex(range(len(frame) + len(added)))
            continue
        new = added[name]
        if pd.api.types.is_numeric_dtype(new) and not pd.api.types.is_numeric_dtype(old):
            new = new.map(text_of)  # the user keeps these numbers as text
        elif pd.api.types.is_float_dtype(new):
            old = old.astype(float)
        elif pd.api.types.is_numeric_dtype(old) and not pd.api.types.is_numeric_dtype(new):
            new = pd.Series(None, new.index, old.dtype)  # the user keeps these words as codes
        columns[name] = pd.concat([frame[name] if name in results else old, new], ignore_index=True)
    columns[frame.geometry.name] = np.concatenate([layer.geometry, points])
    return gpd.GeoDataFrame(columns, geometry=frame.geometry.name, crs=frame.crs)[list(frame.columns)]


def nullable(column: pd.Series) -> pd.Series:
    """Whole numbers and flags in types that stay so when a NULL joins them."""
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "iub":
        return column.convert_dtypes()
    return column
