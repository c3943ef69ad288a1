"""The last step of every run: from a study's result in SI to the one that the user gets.

The layers, the time series and the summary are converted here and nowhere else. Charts and drawdowns stay in SI, and
are converted where they are drawn.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..base.messages import Message, Translator
from ..base.quantities import UnitSystem
from ..base.translation import translator
from ..layers.looks.plots import draw_charts
from ..layers.outputs import Result
from ..layers.result_columns import Columns
from ..layers.tables import round_off_noise
from ..schema.fields import Field, FieldType, find_field
from ..schema.output_layers import get_output_layer
from ..schema.parameters import SummaryItem


def finish_result(
    result: Result, items: Sequence[SummaryItem], units: UnitSystem, language: str | None = None
) -> Result:
    """Put a result into the user's units, in place, and return it. Call this once for a result.

    It converts the result fields of every layer, the columns for write-back, the time series and the summary, whose
    declaration is `items`. It also draws the charts, and writes the sentences in the result's `language`. The user's
    own fields are never touched. A layer that is for a crew has its sentences in `language`, if that is given.
    """
    result.units, translate = units, translator(result.language)
    result.settle_fields()
    for name, frame in result.layers.items():
        own = translator(language) if language and get_output_layer(name).is_for_crew else translate
        for column, field in result.find_fields(name).items():
            if field.type is FieldType.MESSAGE:
                result.messages.setdefault(name, {})[column] = frame[column].copy()
                frame[column] = _render_messages(frame[column], own, units)
            elif field.quantity or field.type is FieldType.INTEGER:
                frame[column] = _convert_values(frame[column], field, units)
    result.columns = {name: _convert_columns(columns, name, units) for name, columns in result.columns.items()}
    for name, series in result.series.items():
        fields = result.find_fields(name)
        series.unit_sizes = {column: units.unit(each.quantity).size for column, each in fields.items() if each.quantity}
    result.summary = convert_summary(result.summary, items, units)
    if result.charts is not None:
        result.files["plot"] = draw_charts(result.charts, translate, units)
    return result


def convert_summary(summary: Mapping[str, Any], items: Sequence[SummaryItem], units: UnitSystem) -> dict[str, Any]:
    """Return a copy of a summary in SI, with each of the `items` that has a quantity in the user's units."""
    quantities = {item.name: item.quantity for item in items if item.quantity}
    return {
        name: units.from_si(value, quantities[name]) if name in quantities and value is not None else value
        for name, value in summary.items()
    }


def _convert_columns(columns: Columns, layer: str, units: UnitSystem) -> Columns:
    return {
        name: _convert_values(values, field, units) if (field := find_field(name, layer)) else values
        for name, values in columns.items()
    }


def _convert_values(values: Any, field: Field, units: UnitSystem) -> Any:
    """Return a column in the user's units, or as integers that can be NULL if it holds counts."""
    if field.type is FieldType.INTEGER:
        return values if pd.api.types.is_integer_dtype(values) else pd.array(_as_floats(values).round(), "Int64")
    if field.quantity is None:
        return values
    converted = units.from_si(_as_floats(values), field.quantity)
    return round_off_noise(converted) if field.repeats_input else converted


def _as_floats(values: Any) -> Any:
    return pd.Series(values).to_numpy(float, na_value=np.nan)


def _render_messages(column: pd.Series, translate: Translator, units: UnitSystem) -> pd.Series:
    """Return a column of messages as plain text in the user's language and units. Many rows may share one message."""
    values = column.tolist()
    messages = {id(text): text for text in values if isinstance(text, Message)}
    texts = {key: message.render(translate, units) for key, message in messages.items()}
    return pd.Series([texts.get(id(text), text) for text in values], column.index, object)
