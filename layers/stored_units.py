"""The units that an output records in its table `info`, so that it is read back right under any UNIT_SYSTEM.

The keys unit_system, pressure_units and flow_units give the units of the run, which are those of its result fields and
of a network that it made. A layer whose own fields were read in other units keeps them, and has the same three keys
after its name, as in pipes.unit_system. An output with no such keys is metric. The other tables are always metric.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ..base.errors import InputError
from ..base.messages import Message
from ..base.quantities import FLOW_UNITS, METRIC, PRESSURE_UNITS, UNIT_SYSTEMS, UnitSystem
from ..base.typed_values import to_text
from .field_units import find_unit

if TYPE_CHECKING:
    from .layer import Tables
    from .outputs import Result

ATTRS_KEY = "mainbreak"  # where a GeoDataFrame carries the tables, among its `attrs`
# Mainbreak 0.1 takes every file for metric, but refuses a version other than 1. So other units get version 2.
METRIC_VERSION, UNITS_VERSION = "1", "2"
_VERSION = "format_version"
_CHOICES = {"unit_system": UNIT_SYSTEMS, "pressure_units": PRESSURE_UNITS, "flow_units": FLOW_UNITS}


def _read_info(tables: Tables) -> dict[str, str]:
    return {to_text(row["key"]): to_text(row["value"]) for row in tables.get("info", [])}


def _spell_out(units: UnitSystem) -> tuple[str | None, ...]:
    """Return the values of the three keys, with the system's own units named too."""
    return units.name, find_unit("pressure", units), find_unit("flow", units)


def list_layer_units(layers: Mapping[str, UnitSystem]) -> list[dict[str, Any]]:
    """Return the rows of the table `info` that give the units of each layer's own fields."""
    return [
        {"key": f"{name}.{key}", "value": value}
        for name, units in layers.items()
        for key, value in zip(_CHOICES, _spell_out(units))
    ]


def record_units(output: Result | Tables, units: UnitSystem) -> None:
    """Note a run's `units` in the table `info` of a result, or of its tables. A second call changes nothing."""
    tables = output if isinstance(output, dict) else output.tables
    had_info, info = bool(tables.get("info")), _read_info(tables)
    layers = {name: read_units(tables, name) for key in info if (name := key.partition(".unit_system")[0]) != key}
    others = {name: own for name, own in layers.items() if _spell_out(own) != _spell_out(units)}
    is_metric = not others and _spell_out(units) == _spell_out(METRIC)
    kept = {key: value for key, value in info.items() if key != _VERSION and key.rpartition(".")[2] not in _CHOICES}
    rows = {_VERSION: METRIC_VERSION if is_metric else UNITS_VERSION, **kept, **dict(zip(_CHOICES, _spell_out(units)))}
    listed = [*({"key": key, "value": value} for key, value in rows.items()), *list_layer_units(others)]
    if isinstance(output, dict):
        output["info"] = listed
        return
    output.tables = {**tables, "info": listed}  # the old tables may be those of an input
    packed = json.dumps(output.tables)
    for frame in output.layers.values():
        if had_info and ATTRS_KEY in frame.attrs:  # with tables, a user's own layer would pass for one of ours
            frame.attrs[ATTRS_KEY] = packed


def read_units(tables: Tables, *layers: str) -> UnitSystem:
    """Return the units of the first of `layers` that has its own, or else those of the run that wrote the tables."""
    info = _read_info(tables)
    prefix = next((f"{name}." for name in layers if f"{name}.unit_system" in info), "")
    values = []
    for key, choices in _CHOICES.items():
        value = info.get(prefix + key, "").strip().lower()
        is_needed = key == "unit_system" and info.get(_VERSION) == UNITS_VERSION
        if value not in choices and (value or is_needed):
            raise InputError(
                Message(
                    "Table mainbreak_info: {key} is '{value}', so the units of the layers are not known. Set it to "
                    "one of {choices}.",
                    key=prefix + key,
                    value=value,
                    choices=", ".join(choices),
                )
            )
        values.append(value or None)
    name, pressure, flow = values
    system = UnitSystem(name or METRIC.name)
    _, own_pressure, own_flow = _spell_out(system)
    return UnitSystem(system.name, None if pressure == own_pressure else pressure, None if flow == own_flow else flow)


def check_format_version(tables: Tables, file_name: str) -> None:
    """Refuse the tables of a file that a later Mainbreak wrote."""
    version = _read_info(tables).get(_VERSION, "")
    if version not in (METRIC_VERSION, UNITS_VERSION):
        raise InputError(
            Message(
                "Network: {file} has format version {version}, and this Mainbreak reads up to version {newest}. "
                "Update Mainbreak.",
                file=file_name,
                version=version or Message("none"),
                newest=UNITS_VERSION,
            )
        )
