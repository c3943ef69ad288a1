"""What a report's map shows of each result layer, in the colours of the QGIS styles."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..base.translation import marked
from ..engine.arrays import Bools, Texts
from ..layers.looks.styles import (
    ALARM,
    ALREADY,
    LAID,
    LOST_SHARES,
    NEW_SIZES,
    SAME_SIZE,
    UNUSED,
    ZONE_LOOKS,
    Look,
    grades,
)
from ..layers.looks.themes import Theme
from ..layers.outputs import Result
from .places import flags, having, modelled, numbers, of_kind, results_only
from .words import ACTIONS

_NORMAL = ZONE_LOOKS["normal"]
_VALVES = {  # the most important last, on top
    "optional": ("diamond", "#ffffff", 3.2),
    "keep_closed": ("diamond", "#000000", 3.2),
    "stuck": ("triangle", "#f0e442", 3.8),
    "close": ("diamond", ALARM, 4.4),
}


@dataclass(frozen=True, eq=False)
class Symbol:
    """`shape` is area, line, dashes, dot, or a marker's. A `detail` is left out of a view that has very many."""

    layer: str
    rows: Bools
    shape: str
    look: Look
    names: Texts | None = None  # of every feature of the layer, if these are labelled
    detail: bool = False


def symbols(result: Result) -> list[Symbol]:
    """Bottom first."""
    layers, found = {name: results_only(result, name) for name in result.layers}, []

    def add(layer: str, shape: str, classes: Iterator[tuple[Look, Bools]]) -> None:
        for look, rows in classes:
            quiet = shape == "dot" and (look is _NORMAL or layer in result.themes)
            found.append(Symbol(layer, rows, "dashes" if look.dashed else shape, look, detail=quiet))

    def mark(layer: str, rows: Bools | bool, shape: str, look: Look, named: bool = False, detail: bool = False) -> None:
        names = modelled(layers[layer], "id") if named else None
        found.append(Symbol(layer, np.ones(len(layers[layer]), bool) & rows, shape, look, names, detail))

    for name in ("zones", "warning_area"):
        if name in layers:
            add(name, "area", (each for each in _classes(result, name) if each[0] is not _NORMAL))
    lines = "segments" if "segments" in layers else "pipes"
    if lines == "segments":
        mark("pipes", True, "line", Look(marked("Not tried"), UNUSED.colour, UNUSED.weight))
    if lines in layers:
        add(lines, "line", _classes(result, lines))
    if "section" in layers:
        mark("section", True, "line", Look(marked("Shut-off section"), ZONE_LOOKS["isolated"].colour, 1.5))
    places = "customers" if len(layers.get("customers", ())) else "nodes"
    if places in layers and (places in result.themes or "outage_zone" in layers[places]):
        add(places, "dot", _classes(result, places))
    if "nodes" in layers:
        sources = of_kind(layers["nodes"], "reservoir", "tank", "limited_reservoir")
        mark("nodes", sources, "square", Look(marked("Source or store"), "#56b4e9", 3.0), int(sources.sum()) <= 12)
    if "stores" in layers:
        mark("stores", numbers(layers["stores"], "empty_s") >= 0, "square", Look(marked("Empties"), ALARM, 3.6))
    if "problems" in layers and "zones" not in layers and not result.themes and lines == "pipes":
        serious = having(layers["problems"], "severity", "error", "warning")
        mark("problems", serious, "dot", Look(marked("Problems"), ALARM, 1.3))
    if "breaks" in layers:
        mark("breaks", True, "cross", Look(marked("Break"), ALARM, 4.6))
    if "valves" in layers and "close" in layers["valves"]:
        others = ~having(layers["valves"], "action", *ACTIONS)
        mark("valves", others, "diamond", Look(marked("Other valve"), "#999999", 1.4), detail=True)
        for action, (shape, colour, size) in _VALVES.items():
            mark("valves", having(layers["valves"], "action", action), shape, Look(ACTIONS[action], colour, size), True)
    return [symbol for symbol in found if symbol.rows.any()]


def _classes(result: Result, name: str) -> Iterator[tuple[Look, Bools]]:
    """Best first."""
    frame = result.layers[name] if name in result.themes else results_only(result, name)
    if name in result.themes:
        yield from _themed(frame, result.themes[name])
    elif "old_diameter" in frame and "change" in frame:
        laid, size = (
            frame["change"].isin(LAID).to_numpy(),
            numbers(result.layers[name], "diameter"),
        )
        yield SAME_SIZE, ~laid
        yield from ((look, laid & (size >= low) & (size < top)) for look, low, top in reversed(grades(NEW_SIZES)))
    elif "lost_share" in frame and "converged" in frame:
        share, solved = numbers(frame, "lost_share"), numbers(frame, "converged")
        yield Look(marked("Not tried"), UNUSED.colour, UNUSED.weight), np.isnan(solved)
        yield Look(marked("Less, or none"), _NORMAL.colour, _NORMAL.weight), share < LOST_SHARES.limits[-1]
        for look, low, high in reversed(grades(LOST_SHARES)):
            yield look, (share >= low) & (share < high)
        yield Look(marked("No solution: may be the worst"), ALARM, 1.3, dashed=True), solved == 0
    elif "outage_zone" in frame:
        yield from _zoned(frame)
    else:
        yield Look(marked("Pipe"), _NORMAL.colour, _NORMAL.weight), ~flags(frame, "too_long")
        yield Look(marked("Too long for the node method"), ALARM, 0.9), flags(frame, "too_long")


def _zoned(frame: pd.DataFrame) -> Iterator[tuple[Look, Bools]]:
    known, normal = having(frame, "outage_zone", *ZONE_LOOKS), having(frame, "outage_zone", "normal")
    partly = (numbers(frame, "dry_share") > 0) & (numbers(frame, "dry_share") < 1)
    coloured = normal | flags(frame, "caused") if "caused" in frame else known
    yield UNUSED, ~known
    yield ALREADY, known & ~coloured & ~partly
    for zone, look in reversed(ZONE_LOOKS.items()):
        yield look, having(frame, "outage_zone", zone) & coloured & ~partly
    yield Look(marked("Dry along a part"), "#4d4d4d", 0.4, dashed=True), partly


def _themed(frame: pd.DataFrame, theme: Theme) -> Iterator[tuple[Look, Bools]]:
    for band in reversed([each for each in theme if each.field in frame]):
        values = numbers(frame, band.field)
        rows = np.isnan(values) if band.low is None else (values >= band.low) & (values < band.high)
        yield Look(band.label, band.colour, band.weight, band.flag), values > 0 if band.flag else rows
