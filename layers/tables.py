"""The side tables, which hold what a network has beside its features: patterns, curves, controls and the like.

A GeoPackage stores each table as mainbreak_NAME. `COLUMNS` is format version 1, in which any table may be absent. The
tables are metric whatever the unit system of the run, with flows in L/s. The exception is `inp`, whose lines are in the
units that `options` names. The table `info` may have any keys, and a reader passes over those that it does not know.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import asdict, fields, replace
from typing import Any

import numpy as np

from ..base.errors import InputError, Problems
from ..base.messages import Message
from ..base.typed_values import to_text
from ..engine.arrays import Floats
from ..engine.hydraulics.headloss import FRICTION
from ..engine.inp.options import BOUNDED, LEAST_OPTION, MAX_OPTION
from ..engine.inp.syntax import LARGEST_NUMBER
from ..engine.inp.topics import write_topics
from ..engine.inp.units import FLOWS, PRESSURES
from ..engine.network import (
    Control,
    Curve,
    Demands,
    LinkKind,
    Links,
    Network,
    Nodes,
    Options,
    Status,
    find_rows,
)
from ..schema.fields import CURVE_TO_SI, LITRE
from .layer import Tables

FORMAT_VERSION = 1
VERSION_ROW = {"key": "format_version", "value": str(FORMAT_VERSION)}
COLUMNS = {
    "info": {"key": "TEXT", "value": "TEXT"},
    "options": {"key": "TEXT", "value": "TEXT"},
    "patterns": {"id": "TEXT", "multiplier": "REAL"},
    "curves": {"id": "TEXT", "kind": "TEXT", "x": "REAL", "y": "REAL"},
    "demands": {"node": "TEXT", "demand": "REAL", "pattern": "TEXT", "category": "TEXT"},
    "controls": {
        "link": "TEXT",
        "status": "TEXT",
        "setting": "REAL",
        "trigger": "TEXT",
        "node": "TEXT",
        "value": "REAL",
        "enabled": "BOOLEAN",
    },
    "sections": {
        "pipe": "TEXT",
        **dict.fromkeys(("length", "diameter", "roughness", "minor_loss", "demand"), "REAL"),
        "pattern": "TEXT",
        **dict.fromkeys(("finish", "elevation"), "REAL"),
    },
    "inp": {"section": "TEXT", "line": "TEXT"},
    "doubts": {
        **dict.fromkeys(("layer", "kind", "severity", "cause", "cure", "message"), "TEXT"),
        "total": "INTEGER",
        "leads": "BOOLEAN",
        "features": "TEXT",
        "wording": "TEXT",  # the templates and values of the row's texts, as JSON
    },
    "labels": dict.fromkeys(("layer", "field", "code", "label", "subtype_field", "subtype"), "TEXT"),
}
_CHOICES: dict[str, Iterable[str]] = {"headloss": FRICTION, "flow_units": FLOWS, "pressure_units": PRESSURES}
_TIMES = ("duration", "rule_step", "pattern_start", "clock_start")
_RUN_OPTIONS = {"fed_everywhere", "supply_curve", "outflow", "affected_margin"}  # options that are never stored
_POSITIVE = ("viscosity", "pattern_step", "hydraulic_step", "report_step")


def round_off_noise(values: Floats) -> Floats:
    """Return the numbers rounded to 14 significant digits, which removes the noise of a change of units."""
    size = np.where(np.isfinite(values) & (values != 0), np.abs(values), 1.0)
    scale = 10.0 ** np.clip(13 - np.floor(np.log10(size)), 0, 22)
    return np.round(values * scale) / scale


def read_info(tables: Tables | None, key: str) -> str:
    """Return the value of a key in the table `info`, or '' if there is none."""
    return next((to_text(row["value"]) for row in (tables or {}).get("info", []) if row["key"] == key), "")


def make_tables(network: Network, schematic: bool) -> Tables:
    """Return the side tables of a network. `schematic` records that the coordinates have no CRS on purpose."""
    demands = network.demands
    listed = (np.bincount(demands.node, minlength=len(network.nodes))[demands.node] > 1) | (demands.category != "")
    demands = demands.take(listed)
    rows: dict[str, Any] = {
        "info": [tuple(VERSION_ROW.values()), ("schematic", str(schematic).lower())],
        "options": [
            (key, str(value).lower() if isinstance(value, bool) else str(value))
            for key, value in asdict(network.options).items()
            if key not in _RUN_OPTIONS
        ],
        "patterns": [(name, value) for name, values in network.patterns.items() for value in values.tolist()],
        "curves": [
            (name, curve.kind, x, y)
            for name, curve in network.curves.items()
            for x, y in zip(
                round_off_noise(curve.x / CURVE_TO_SI.get(curve.kind, 1.0)).tolist(), round_off_noise(curve.y).tolist()
            )
        ],
        "demands": zip(
            network.nodes.id[demands.node],
            round_off_noise(demands.base / LITRE).tolist(),
            demands.pattern,
            demands.category,
        ),
        "controls": [
            (
                control.link,
                control.status.name.lower(),
                None if np.isnan(control.setting) else control.setting / size_stored_setting(network.links.kind[link]),
                control.trigger,
                control.node,
                control.value,
                control.enabled,
            )
            for control, (link, _) in zip(network.controls, network.control_rows)
        ],
        "inp": [(section, line) for section, lines in write_topics(network).items() for line in lines],
    }
    return {name: [dict(zip(columns, row)) for row in rows.get(name, ())] for name, columns in COLUMNS.items()}


def holds_more_than_layers(tables: Tables) -> bool:
    """Tell whether the layers would describe another network without these tables."""
    others = any(rows for name, rows in tables.items() if name not in ("info", "options", "doubts", "labels"))
    return others or read_options(tables) != Options()


def _read_number(row: dict[str, Any], column: str, table: str) -> float:
    try:
        if abs(value := float(row[column])) <= LARGEST_NUMBER:
            return value
    except (TypeError, ValueError):
        pass
    raise InputError(
        Message(
            "Table mainbreak_{table}: the row {row} has no number in '{column}'. Fill it.",
            table=table,
            row=tuple(row.values()),
            column=column,
        )
    )


def read_options(tables: Tables) -> Options:
    """Return the stored options, with the defaults for those that are absent."""
    options, known = Options(), {declared.name for declared in fields(Options)} - _RUN_OPTIONS
    for row in tables.get("options", []):
        if (key := row["key"]) not in known:
            continue
        text = to_text(row["value"])
        value: Any
        if key in _CHOICES or isinstance(getattr(options, key), bool):
            choices = (
                {name.lower(): name for name in _CHOICES[key]} if key in _CHOICES else {"true": True, "false": False}
            )
            value = choices.get(text.lower())
            allowed = Message("one of {choices}", choices=", ".join(choices))
        elif key in BOUNDED:
            allowed = Message("a positive number from {least} to {most}", least=LEAST_OPTION, most=MAX_OPTION)
            value = _read_number(row, "value", "options")
            value = value if LEAST_OPTION <= value <= MAX_OPTION else None
        else:
            allowed = Message("a positive number")
            value = _read_number(row, "value", "options")
            value = None if (key in _POSITIVE and value <= 0) or (key in _TIMES and value < 0) else value
        if value is None:
            raise InputError(
                Message(
                    "Table mainbreak_options: {key} is '{text}'. Set it to {allowed}.",
                    key=key,
                    text=text,
                    allowed=allowed,
                )
            )
        options = replace(options, **{key: value})
    return options


def _group_rows(tables: Tables, table: str, key: str) -> dict[str, list[dict[str, Any]]]:
    groups = defaultdict(list)
    for row in tables.get(table, []):
        groups[to_text(row[key])].append(row)
    return groups


def read_numbers(rows: list[dict[str, Any]], column: str, table: str) -> Floats:
    """Return a column of numbers, or raise `InputError` at the first row that has no number."""
    return np.array([_read_number(row, column, table) for row in rows])


def read_patterns(tables: Tables) -> dict[str, Floats]:
    """Return each stored pattern's multipliers, by name."""
    return {
        name: read_numbers(rows, "multiplier", "patterns")
        for name, rows in _group_rows(tables, "patterns", "id").items()
    }


def read_curves(tables: Tables) -> dict[str, Curve]:
    """Return the stored curves in SI, by name."""
    curves = {}
    for name, rows in _group_rows(tables, "curves", "id").items():
        kind = to_text(rows[0]["kind"]).lower()
        x, y = read_numbers(rows, "x", "curves"), read_numbers(rows, "y", "curves")
        curves[name] = Curve(kind, x * CURVE_TO_SI.get(kind, 1.0), y)
    return curves


def read_kept_lines(tables: Tables) -> dict[str, list[str]]:
    """Return the stored .inp lines by section. `read_topics` reads the rules, energy and quality out of them."""
    return {
        name: [to_text(row["line"]) for row in rows] for name, rows in _group_rows(tables, "inp", "section").items()
    }


def read_demand_categories(tables: Tables, nodes: Nodes) -> Demands:
    """Return the stored demand categories of the junctions that still exist."""
    rows = tables.get("demands", [])
    node_at = find_rows(nodes.id, {to_text(row["node"]) for row in rows})
    demands = Demands.of(
        len(rows),
        node=[node_at.get(to_text(row["node"]), -1) for row in rows],
        base=read_numbers(rows, "demand", "demands") * LITRE,
        pattern=[to_text(row["pattern"]) for row in rows],
        category=[to_text(row["category"]) for row in rows],
    )
    return demands.take((demands.node >= 0) & nodes.is_junction[demands.node])


def read_controls(tables: Tables, nodes: Nodes, links: Links, problems: Problems) -> tuple[Control, ...]:
    """Return the stored simple controls in SI, and add each faulty row to `problems`."""
    rows = [{**row, **{key: to_text(row[key]) for key in ("link", "node")}} for row in tables.get("controls", [])]
    link_at = find_rows(links.id, {row["link"] for row in rows})
    node_at = find_rows(nodes.id, {row["node"] for row in rows})
    controls = []
    for number, row in enumerate(rows, 1):
        trigger, status = to_text(row["trigger"]).lower(), to_text(row["status"]).upper()
        by_node = trigger in ("above", "below")
        where = Message("Table mainbreak_controls, row {number}", number=number)
        if row["link"] not in link_at or (by_node and row["node"] not in node_at):
            gone = (
                Message("node {id}", id=row["node"]) if row["link"] in link_at else Message("link {id}", id=row["link"])
            )
            problems.add(
                Message(
                    "{where}: the {feature} is not in the layers. Restore the feature, or delete the control.",
                    where=where,
                    feature=gone,
                )
            )
        elif status not in ("OPEN", "CLOSED") or not (by_node or trigger in ("time", "clocktime")):
            problems.add(
                Message(
                    "{where}: use the status open or closed, and the trigger above, below, time or clocktime.",
                    where=where,
                )
            )
        else:
            setting = np.nan if row["setting"] is None else _read_number(row, "setting", "controls")
            setting *= size_stored_setting(links.kind[link_at[row["link"]]])
            node = row["node"] if by_node else ""
            value = _read_number(row, "value", "controls")
            controls.append(Control(row["link"], Status[status], setting, trigger, node, value, row["enabled"] != 0))
    return tuple(controls)


def size_stored_setting(kind: int) -> float:
    """Return the factor that turns the stored setting of a link of this `LinkKind` into SI."""
    return LITRE if kind == LinkKind.FCV else 1.0
