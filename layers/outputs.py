"""The `Result` that a tool returns, and the ways to make its layers from the user's own."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ..base.errors import listing
from ..base.feedback import Doubt, Feedback, Rank
from ..base.messages import Message
from ..base.quantities import METRIC, UnitSystem
from ..base.typed_values import to_text
from ..engine.arrays import Texts
from ..engine.eps.storage import Drawdown
from ..schema.fields import Field, find_field
from ..schema.output_layers import get_output_layer
from .clock import Clock
from .customer_list import CustomerList
from .layer import Layer, Tables
from .looks.classes import Classification
from .looks.outline import Outline
from .looks.plots import Drawable
from .looks.qml import LayerStyle
from .marker import is_marker
from .result_columns import MARKER, REPORT_ONLY, Columns, EarlierResults, Update, plan_update
from .series import Series
from .stored_units import ATTRS_KEY

NETWORK_PARTS = {"pipes", "nodes", "valves", "customers"}  # the layers that carry the network's tables with them
_ADDED_KEY = "mainbreak_added"  # in a frame's attrs until the result is finished: the names of its result columns
_IN_LAYER_UNITS = ("elevation", "min_pressure", "required_pressure")


@dataclass(eq=False)
class Result:
    """What a tool returns: its layers, as `result.nodes` or `result["nodes"]`, and its `summary`.

    A study makes a result in SI, and the runner converts it to the user's units. A result can be given to another tool
    as its `network`.

    Attributes
    ----------
    layers
        A GeoDataFrame for each output layer and plain table, by its name in `schema.output_layers`.
    summary
        The numbers and lists that sum the run up, by name.
    tables
        The patterns, curves, controls and options that go with the network.
    columns
        The result columns that write-back adds to each input layer.
    text
        The text of an .inp file, for a tool that writes one in place of layers.
    files
        The text of other outputs by parameter, such as the SVG of ``plot``.
    series
        The layers over time. They stay on disk until they are asked for.
    classifications
        The map classes by layer, for both QGIS and the report. A layer that has none gets its default.
    outline
        The sections of the report.
    charts
        The charts, in SI, for ``plot`` and the report.
    customer_list
        The customers with their names and addresses.
    drawdowns
        The tanks that are losing water in a steady state after a break, in SI.
    clock
        The clock of an extended-period simulation.
    doubts
        The summary's warnings, each with its rank.
    units
        The units of the result fields and the summary.
    language
        The language of the legends and aliases in the styles that are saved with the layers.
    messages
        By layer and column, the sentences as they were before they were written out, for the report to translate.

    Examples
    --------
    >>> import mainbreak
    >>> result = mainbreak.outage("examples/town.gpkg", break_="P90", unit_system="us")  # doctest: +SKIP
    >>> result.summary["valves_to_close"]  # doctest: +SKIP
    >>> result.customers[result.customers["caused"]]["pressure"].min()  # in psi  # doctest: +SKIP
    """

    layers: dict[str, gpd.GeoDataFrame]
    summary: dict[str, Any]
    tables: Tables = field(default_factory=dict, repr=False)
    columns: dict[str, Columns] = field(default_factory=dict, repr=False)
    text: str | None = field(default=None, repr=False)
    files: dict[str, str] = field(default_factory=dict, repr=False)
    series: dict[str, Series] = field(default_factory=dict, repr=False)
    classifications: dict[str, Classification] = field(default_factory=dict, repr=False)
    outline: Outline = field(default_factory=Outline, repr=False)
    charts: list[Drawable] | None = field(default=None, repr=False)
    customer_list: CustomerList | None = field(default=None, repr=False)
    drawdowns: list[Drawdown] = field(default_factory=list, repr=False)
    clock: Clock | None = field(default=None, repr=False)
    doubts: list[Doubt] = field(default_factory=list, repr=False)
    units: UnitSystem = field(default=METRIC, repr=False)
    language: str = field(default="en", repr=False)
    messages: dict[str, Columns] = field(default_factory=dict, repr=False)
    _added: dict[str, list[str]] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        packed = json.dumps(self.tables)
        for name in self.layers.keys() & NETWORK_PARTS:
            self.layers[name].attrs[ATTRS_KEY] = packed

    def __getitem__(self, name: str) -> Any:
        if name == "summary":
            return self.summary
        return self.series[name].frame() if name in self.series else self.layers[name]

    def __getattr__(self, name: str) -> gpd.GeoDataFrame:
        names = self.names if "series" in vars(self) else []
        if name not in names:
            raise AttributeError(f"This result has no layer '{name}'. It has: {', '.join(names) or 'none'}.")
        if name in self.series:
            setattr(self, name, self[name])
        return vars(self)[name] if name in self.series else self.layers[name]

    def __repr__(self) -> str:
        sizes = ", ".join(f"{name}: {len(frame)}" for name, frame in {**self.layers, **self.series}.items())
        return f"<Result {sizes}; summary: {self.summary}>"

    @property
    def names(self) -> list[str]:
        """The names of all the layers, with those over time last."""
        return [*self.layers, *self.series]

    def list_result_columns(self, layer: str) -> list[str]:
        """Return the columns of a layer that Mainbreak computed, as against the user's own and the geometry."""
        if layer in self.series:
            return self.series[layer].names
        frame = self.layers[layer]
        if not get_output_layer(layer).from_input:
            return [name for name in frame.columns if name != frame.geometry.name]
        added = self._added.get(layer) or frame.attrs.get(_ADDED_KEY) or EarlierResults.of(frame).columns.values()
        return [name for name in added if name in frame and name != MARKER]

    def find_fields(self, layer: str) -> dict[str, Field]:
        """Return the declaration of each result column of a layer that has one."""
        return {name: found for name in self.list_result_columns(layer) if (found := find_field(name, layer))}

    def settle_fields(self) -> None:
        """Take over each frame's note of its result columns, which must not follow the frame into a later run."""
        self._added = {name: frame.attrs.pop(_ADDED_KEY, []) for name, frame in self.layers.items()}

    def make_style(self, layer: str) -> LayerStyle:
        """Return what the QGIS style of a layer is made from."""
        return LayerStyle(layer, self.classifications.get(layer), self.find_fields(layer), self.units, self.language)


def make_plain_table(table: pd.DataFrame) -> gpd.GeoDataFrame:
    """Return a table in the form that goes among a result's layers: a GeoDataFrame with no shapes."""
    return gpd.GeoDataFrame(table, geometry=np.full(len(table), None, object))


def add_result_columns(layer: Layer, columns: Columns, feedback: Feedback) -> gpd.GeoDataFrame:
    """Return a copy of the user's layer with result columns. A user's column of the same name is renamed."""
    frame = layer.frame.copy()
    frame.attrs = {}
    update = plan_update(frame, columns)
    update.apply(frame)
    note_result_columns(frame, columns)
    # A reservoir's `head` moves aside in every result, which is no news.
    warn_of_renames(layer, {old: new for old, new in update.renames.items() if old != layer.column("head")}, feedback)
    return frame


def extend_result_columns(frame: gpd.GeoDataFrame, label: str, columns: Columns, feedback: Feedback) -> None:
    """Add result columns to a layer of a result that is not yet finished. They have a value for every row."""
    added, own = frame.attrs[_ADDED_KEY], int(EarlierResults.of(frame).rows.sum())
    plan = plan_update(frame, dict.fromkeys([*added, *columns], np.zeros(own)))
    renames = {old: new for old, new in plan.renames.items() if old not in added}
    # A series of objects keeps each `Message`, where pandas would make a column of plain texts.
    series = {name: pd.Series(values, frame.index, values.dtype) for name, values in columns.items()}
    markers = {name: values for name, values in plan.columns.items() if is_marker(name)}
    Update(renames, {**series, **markers}).apply(frame)
    note_result_columns(frame, dict.fromkeys([*added, *columns]))
    _warn_of_renames_in(label, renames, feedback)


def note_result_columns(frame: gpd.GeoDataFrame, names: Iterable[str]) -> None:
    """Note which columns of a copy of the user's layer are results, so that only those have their units converted."""
    frame.attrs[_ADDED_KEY] = list(names)


def warn_of_renames(layer: Layer, renames: dict[str, str], feedback: Feedback) -> None:
    """Tell the user which of a layer's fields were renamed to make room for results."""
    _warn_of_renames_in(layer.label, renames, feedback)


def _warn_of_renames_in(label: str, renames: dict[str, str], feedback: Feedback) -> None:
    if renames:
        message = Message(
            "{layer}: fields named like a result are kept under another name: {changes}.",
            layer=Message(label),
            changes=listing((f"{old} → {new}" for old, new in renames.items()), 20),
        )
        feedback.warn(message, Rank.ROUTINE, "field")


def set_ids(frame: gpd.GeoDataFrame, column: str, ids: Texts | list[str] | None = None) -> None:
    """Turn a column into text, so that it can hold the ids that Mainbreak makes, and fill it with `ids` if given."""
    ids = [to_text(value) for value in frame[column]] if ids is None else ids
    frame[column] = pd.Series([name or None for name in ids], index=frame.index, dtype=object)


def show_as_modelled(layer: Layer, **fields: Any) -> Columns:
    """Return result columns that show what the model took some fields to be, in SI.

    A field that the layer lacks is added under its name. One that the layer has with other values, or in another unit
    than that of the results, is added as ``model_`` and its name.
    """
    columns, units = {}, layer.findings.feedback.units
    for name, values in fields.items():
        declared = find_field(name)
        shown = units.from_si(values, declared.quantity) if declared and declared.quantity else values
        if (own := layer.columns.own(name)) is None:
            columns[name] = values
        elif not is_same(layer.frame[own], shown, ignoring=pd.isna(values)):
            columns[f"model_{name}"] = values
    return columns


def is_same(column: pd.Series, values: Any, ignoring: Any) -> bool:
    """Tell whether a column holds `values`, apart from letter case and the way that numbers are stored."""
    column, values = column[~ignoring], values[~ignoring]
    if values.dtype != object:
        numbers = pd.to_numeric(column.astype(object), errors="coerce").to_numpy(float, na_value=np.nan)
        return bool(np.allclose(numbers, values.astype(float), rtol=1e-9, atol=0))
    pairs = set(zip(column.tolist(), values.tolist()))
    return all(one is other or to_text(one).lower() == to_text(other).lower() for one, other in pairs)


def append_points(
    frame: gpd.GeoDataFrame, layer: Layer, points: Texts, inputs: Columns, results: Columns
) -> gpd.GeoDataFrame:
    """Return `frame`, followed by points that show results and are no part of the user's network.

    `inputs` and `results` are in SI. The points get those `inputs` for which the frame has a column.
    """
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
            given[column] = values / layer.to_si(name) if name in _IN_LAYER_UNITS else values
        given[f"model_{name}" if layer.columns.own(name) else name] = values
    added = pd.DataFrame({**given, **results, MARKER: REPORT_ONLY})
    columns = {}
    for name in frame.columns.drop(frame.geometry.name):
        old = make_nullable(frame[name])
        if name not in added or added[name].isna().all():
            columns[name] = old.reindex(range(len(frame) + len(added)))
            continue
        new = added[name]
        if pd.api.types.is_numeric_dtype(new) and not pd.api.types.is_numeric_dtype(old):
            new = new.map(to_text)  # the user keeps these numbers as text
        elif pd.api.types.is_float_dtype(new):
            old = old.astype(float)
        elif pd.api.types.is_numeric_dtype(old) and not pd.api.types.is_numeric_dtype(new):
            new = pd.Series(None, new.index, old.dtype)  # the user keeps these words as codes
        columns[name] = pd.concat([frame[name] if name in results else old, new], ignore_index=True)
    columns[frame.geometry.name] = np.concatenate([layer.geometry, points])
    extended = gpd.GeoDataFrame(columns, geometry=frame.geometry.name, crs=frame.crs)[list(frame.columns)]
    extended.attrs = dict(frame.attrs)
    return extended


def make_nullable(column: pd.Series) -> pd.Series:
    """Return a column of integers or flags in a type that can also hold NULL."""
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "iub":
        return column.convert_dtypes()
    return column
