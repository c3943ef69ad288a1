"""Which sections a result gets, by what it holds. So a new tool needs nothing here."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely

from ..base.messages import Translator
from ..layers.looks.styles import LAID
from ..layers.looks.themes import SURE
from ..layers.outputs import Result
from . import crew
from .charts import charts
from .maps import Maps
from .markup import Markup, joined, section
from .notices import Notices
from .places import modelled, numbers, results_only, shapes_of
from .tables import MAX_ROWS, table

MAX_SCENARIOS = 500
_HARM = ("shortfall", "unsupplied", "lost_share", "priority_affected", "customers_affected", "people_affected")
_FIELDS = {  # of the tables that do not show them all
    "ranking": (
        "rank",
        "pipe",
        *_HARM,
        "nodes_affected",
        "valves_to_shut",
        "storage_hours",
        "expected_loss",
        "converged",
        "break_point",
    ),
    "outcomes": (
        *("scenario", "breaks", "demand_factor", "converged", *_HARM, "nodes_affected", "customers_without_water"),
        *("nodes_without_water", "customers_low_pressure", "nodes_low_pressure", "pipe", "isolated", "cut_off"),
        *("supply_ratio", "lowest_pressure", "margin", "valves_to_close", "isolated_sources", "notes"),
    ),
    "events": ("clock", "time_s", "id", "event"),
    "stores": ("id", "empty_s", "empty_hours", "first_level", "lowest_level"),
    "problems": ("severity", "kind", "layer", "feature", "message", "cure"),
}
_LEFT_OUT = ("totals", "effects", "mapping", "curves")  # plotted, or only of use to a program


@dataclass(frozen=True)
class Given:
    """The parameters that a result does not tell."""

    break_time: float = 0.0  # h
    isolation: str | None = None
    plot_nodes: Sequence[str] = ()


def is_outage(result: Result) -> bool:
    return "zones" in result.layers and "breaks" in result.layers


def sections(result: Result, summary: Markup, titles: Mapping[str, str], given: Given, tr: Translator) -> list[str]:
    """`titles` are those of the layers."""
    # The area to warn has the colours of the quality, so each gets a map of its own.
    themed, stores = copy(result), result.layers.get("stores")
    themed.layers = {name: frame for name, frame in result.layers.items() if name != "warning_area"}
    maps = Maps(themed, tr)
    ids = {*given.plot_nodes, *(() if stores is None else stores["id"])}
    plots = joined(charts(text, tr, ids) for text in result.files.values() if text.startswith("<svg"))
    shown = [section(tr("Map"), maps.overviews())]
    if is_outage(result):
        notices = Notices(result, tr)
        first = [
            crew.valves(result, given.isolation, maps.close_ups(), tr),
            crew.storage(result, given.break_time, tr),
            *shown,
        ]
        rest = [section(tr("Plots"), plots), *_tables(result, titles, tr, "stores", "problems", "energy")]
        return [*first, crew.short_of_water(result, notices, tr), *rest, summary]
    if "warning_area" in result.layers:
        shown = [_area_to_warn(result, tr), *shown, crew.valves(result, given.isolation, maps.close_ups(), tr)]
    shown += [_to_warn(result, tr), _unsure(result, tr), _resized(result, tr), section(tr("Plots"), plots)]
    return [summary, *shown, *_tables(result, titles, tr), _costly_valves(result, tr)]


def _tables(result: Result, titles: Mapping[str, str], tr: Translator, *but: str) -> list[str]:
    found: list[str] = []
    for name, frame in result.layers.items():
        if name not in (*_LEFT_OUT, *but) and (name in _FIELDS or _is_plain(name, result)):
            rows = pd.DataFrame(frame.drop(columns=frame.geometry.name))
            if name == "events" and result.clock:
                rows["clock"] = result.clock.texts(numbers(rows, "time_s"))
            most = MAX_SCENARIOS if name == "outcomes" else MAX_ROWS
            failed = numbers(rows, "converged") == 0
            rows = rows if failed.any() else rows.drop(columns="converged", errors="ignore")
            found.append(section(titles.get(name, name), table(rows, tr, _FIELDS.get(name, ()), most, failed)))
    return found


def _is_plain(name: str, result: Result) -> bool:
    """A table of the tool's own, and not a user's layer that has no coordinates."""
    own = name not in ("nodes", "pipes", "valves", "customers", "section", "breaks", "segments", "zones")
    return own and name not in result.columns and bool(shapely.is_missing(shapes_of(result.layers[name])).all())


def _area_to_warn(result: Result, tr: Translator) -> Markup:
    plain, stages = copy(result), result.layers["warning_area"]
    plain.themes = {"warning_area": result.themes["warning_area"]}
    stages = stages.assign(reached=[tr(stage.capitalize()) for stage in stages["reached"]])
    fields = ("reached", *(("customers",) if result.roll else ()), "people", "pipe_length")
    return section(tr("Area to warn"), Maps(plain, tr).overviews(), table(stages, tr, fields))


def _to_warn(result: Result, tr: Translator) -> Markup:
    if "valves_to_close" not in result.summary or "nodes" not in result.layers:
        return Markup()
    notices = Notices(result, tr)
    wanted, fields = notices.suspect | notices.outside, ("notice", "warn_from", "clear_by", "outside_hours")
    listed = notices.table(wanted, fields, rest=tr("The CSV of notices has them all."))
    title = tr("Customers to warn") if notices.roll else tr("Junctions to warn")
    count = f" ({(wanted & notices.counted).sum():,})"
    return section(title + count, listed)


def _unsure(result: Result, tr: Translator) -> Markup:
    if result.summary.get("nodes_unsure") is None:
        return Markup()
    notices, fields = Notices(result, tr), ("outage_zone", "certainty", "pressure", "pressure_p5", "pressure_p95")
    unsure = numbers(notices.frame, "certainty") < SURE
    return section(tr("Where the zone is least sure"), notices.table(unsure, fields, MAX_ROWS))


def _resized(result: Result, tr: Translator) -> Markup:
    if "pipes_changed" not in result.summary:
        return Markup()
    pipes = result.layers["pipes"]
    rows = pipes.assign(id=modelled(results_only(result, "pipes"), "id"))[pipes["change"].isin(LAID)]
    fields = ("id", "old_diameter", "diameter", "cost")
    return section(tr("Pipes to lay"), table(rows.sort_values("cost", ascending=False), tr, fields, MAX_SCENARIOS))


def _costly_valves(result: Result, tr: Translator) -> Markup:
    if "added_shortfall" not in result.columns.get("valves", ()):
        return Markup()
    valves = results_only(result, "valves")
    added = numbers(valves, "added_shortfall")
    order = np.argsort(-added, kind="stable")[: (added > 0).sum()]
    rows = valves.assign(id=modelled(valves, "id")).iloc[order]
    return section(tr("Valves that must not stick"), table(rows, tr, ("id", "added_shortfall", "worst_break"), 20))
