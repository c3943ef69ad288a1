"""The chart of one tank or node over time, from a timed result or from its GeoPackage."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import pandas as pd

from ..base.errors import InputError
from ..base.messages import Message
from ..base.quantities import Quantity, UnitSystem
from ..engine.network import HOUR
from ..layers.files import geopackage
from ..layers.looks.plots import Chart, Line
from ..layers.outputs import Result
from ..layers.stored_units import read_units
from ..schema.fields import EVENTS

_PHASES = ("failure", "valves_shut", "repaired")
_NOT_TIMED = Message("This result has no times. Give the run a DURATION to chart a tank or a node.")


def chart_node(source: Result | str | Path, node: str) -> Chart:
    """Return the level of the tank, or else the pressure of the node, that has an id.

    The intact network's is beside it.

    `source` is a finished result of a timed run, or its GeoPackage. The chart is in SI, and `draw_charts` draws it in
    any units.
    """
    rows, events, units = _read_result(source, node) if isinstance(source, Result) else _read_file(Path(source), node)
    if rows.empty:
        raise InputError(Message("The result has no node {node} over time. Choose a junction or a tank.", node=node))
    rows = rows.sort_values("time_s")
    hours = rows["time_s"].to_numpy(float) / HOUR
    if rows["head"].isna().all() and ("pressure_before" not in rows or rows["pressure_before"].isna().all()):
        raise InputError(
            Message("The result has no pressure at {node}. It has no water, or the run had no hydraulics.", node=node)
        )
    is_tank = "level" in rows and bool(rows["level"].notna().any())
    field, quantity = ("level", Quantity.HEIGHT) if is_tank else ("pressure", Quantity.PRESSURE)

    def make_line(name: str, column: str) -> Line:
        """Return a line in SI. A level changes steadily, and a pressure holds until the next time."""
        values = rows[column].to_numpy(float, na_value=np.nan) * units.unit(quantity).size
        if is_tank:
            return name, hours.tolist(), values.tolist()
        return name, np.repeat(hours, 2)[1:].tolist(), np.repeat(values, 2)[:-1].tolist()

    lines = [make_line(node, field)]
    if f"{field}_before" in rows:
        lines = [make_line(Message("if intact"), f"{field}_before"), make_line(Message("with the break"), field)]
    phases = events[events["event"].isin(_PHASES)]
    marks = [(time / HOUR, Message(EVENTS[event])) for time, event in zip(phases["time_s"], phases["event"])]
    if is_tank:
        title, label = Message("Level of {node}", node=node), Message("{unit} above the floor", unit=quantity)
    else:
        title, label = Message("Pressure at {node} (none while cut off)", node=node), Message("{unit}", unit=quantity)
    since = Message("Hours from {time}", time=str(rows["date_time"].iloc[0])[11:16])
    return Chart(title, since, label, lines, marks, y_quantity=quantity)


def _read_result(result: Result, node: str) -> tuple[pd.DataFrame, pd.DataFrame, UnitSystem]:
    """Return a node's rows over time, the events, and the units of the rows."""
    if "node_series" not in result.series:
        raise InputError(_NOT_TIMED)
    parts = (
        pd.DataFrame({name: values[part["id"] == node] for name, values in part.items()})
        for part in result.series["node_series"].parts()
    )
    return pd.concat(parts), result.layers.get("events", pd.DataFrame(columns=["time_s", "event"])), result.units


def _read_file(path: Path, node: str) -> tuple[pd.DataFrame, pd.DataFrame, UnitSystem]:
    """Return the same as `_read_result`, with SQLite alone, so that only that node's rows are loaded."""
    names = geopackage.contents(path)
    if "node_series" not in names:
        raise InputError(_NOT_TIMED)
    with geopackage.reading(path) as database:
        rows = pd.DataFrame(map(dict, database.execute("SELECT * FROM node_series WHERE id = ?", [node])))
        events = list(map(tuple, database.execute("SELECT time_s, event FROM events"))) if "events" in names else []
    return rows, pd.DataFrame(events, columns=["time_s", "event"]), read_units(geopackage.read_tables(path) or {})
