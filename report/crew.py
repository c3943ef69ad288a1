"""The sections of the crew sheet: the valves, who is short of water, and how long storage lasts."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd

from ..base.messages import Translator
from ..engine.network import HOUR
from ..layers.looks.styles import ZONE_LOOKS
from ..layers.outputs import Result
from ..schema.fields import LITRE
from .markup import Markup, amount, bullets, joined, section, tag
from .notices import Notices
from .places import crs_name, having, modelled, numbers, positions, results_only
from .tables import grid, shown, span, table
from .words import ACTIONS

MAX_ALREADY = 30


def tiles(result: Result, notices: Notices, tr: Translator) -> Markup:
    """The few figures that matter first."""
    summary, caused = result.summary, notices.caused & notices.counted
    solved, who = summary["analysis"] != "connectivity", tr("Customers") if notices.roll else tr("Junctions")
    counts = {
        tr("Valves to shut"): len(summary["valves_to_close"]) if summary["isolation"] == "valves" else None,
        tr("{who} that lose their water").format(who=who): (caused & notices.dry).sum(),
        tr("{who} that lose pressure").format(who=who): (caused & ~notices.dry).sum() if solved else None,
        tr("Priority customers worse off"): (caused & notices.priority).sum() if notices.priority.any() else None,
        tr("People worse off"): summary["people_affected"],
    }
    figures = {label: f"{count:,.0f}" for label, count in counts.items() if count is not None}
    if summary["first_empty_s"] is not None:
        label = tr("From the break until a store is empty, at {time}")
        at = result.clock.text(summary["first_empty_s"]) if result.clock else ""
        figures[label.format(time=at)] = span(summary["storage_hours"] * HOUR, tr)
    return tag("div", *(tag("div", tag("b", text), label) for label, text in figures.items()), class_="tiles")


def valves(result: Result, isolation: str | None, close_ups: Markup, tr: Translator) -> Markup:
    """Never cut short. `isolation` is as given, if it was."""
    parts: list[str] = []
    isolation = result.summary.get("isolation") or (isolation if "valves" in result.layers else "pipe")
    if sources := result.summary.get("isolated_sources"):
        parts.append(tag("p", tag("b", tr("Sources to shut off"), ": ", ", ".join(sources)), class_="alert"))
    if isolation == "pipe" and len(result.layers["breaks"]):
        parts.append(tag("p", tr("The broken pipe alone is taken to close, so this sheet names no valves.")))
    elif not result.summary["valves_to_close"]:
        parts.append(tag("p", tr("No valve has to be shut.")))
    if "valves" in result.layers:
        frame = results_only(result, "valves")
        ring = frame.iloc[np.concatenate([np.flatnonzero(having(frame, "action", action)) for action in ACTIONS])]
        shut = having(ring, "action", "close")
        columns = {"id": modelled(ring, "id"), "action": ring["action"].to_numpy() if len(ring) else []}
        doubtful = numbers(ring, "doubtful") == 1
        columns["doubtful"] = np.where(doubtful, tr("doubtful"), "")
        rows = pd.DataFrame({**columns, **positions(ring), "done": np.where(shut, "☐", "")})
        parts.append(table(rows, tr, most=len(rows), strong=shut))
        notes = (
            [tr("An optional valve has no water behind it in the model.")] if "optional" in list(rows.action) else []
        )
        if doubtful.any():
            notes.append(tr("A doubtful valve may shut another pipe, or not be as its record says."))
        if len(rows) and frame.crs:
            where = tr("x and y are in {crs}. Longitude and latitude are in WGS 84.")
            notes.append(where.format(crs=crs_name(frame.crs)))
        parts += [tag("p", " ".join(notes), class_="note"), _backups(ring, frame, tr)]
    if not result.layers["breaks"]["located"].all():
        parts.append(tag("p", tr("A break that was given by its pipe is drawn midway along it."), class_="note"))
    return section(tr("Valves to shut"), *parts, close_ups)


def _backups(ring: pd.DataFrame, valves: gpd.GeoDataFrame, tr: Translator) -> Markup:
    """A row for each, with its position. Those of the doubtful valves come first."""
    if "backup_valves" not in ring or ring["backup_valves"].isna().all():
        return Markup()
    ring = ring[ring["backup_valves"].notna()].sort_values("doubtful", ascending=False, kind="stable")
    ids, rows = [f", {name}, " for name in modelled(valves, "id")], []
    for name, listed, doubtful in zip(modelled(ring, "id"), ring["backup_valves"], ring["doubtful"]):
        rest = f", {listed}, "
        for row in [row for row, each in enumerate(ids) if each in rest]:
            rows.append((name, ids[row][2:-2], row, doubtful))
            rest = rest.replace(ids[row], ", ")
        rows += [(name, tr("the source {name}").format(name=rest[2:-2]), -1, doubtful)] * bool(rest[2:-2])
    backups = pd.DataFrame(rows, columns=["valve", "backup", "row", "doubtful"])
    for name, values in positions(valves.iloc[backups["row"]]).items():
        backups[name] = np.where(backups["row"] >= 0, values, np.nan)
    fields = [name for name in backups if name not in ("row", "doubtful")]
    listed = table(backups, tr, fields, len(backups), backups["doubtful"].to_numpy(bool))
    return joined([tag("h3", tr("If the water does not stop")), listed])


def storage(result: Result, break_time: float, tr: Translator) -> Markup:
    """`break_time` is in hours."""
    summary, title = result.summary, tr("Storage")
    if summary["analysis"] == "connectivity":
        return section(title, tag("p", tr("A run with no hydraulics does not tell when storage runs out.")))
    if not summary["duration"]:
        return section(title, _at_the_present_draw(result, tr))
    if "stores" not in result.layers:
        return section(title, tag("p", tr("The network has no store that can run out.")))
    stores, hours = result.layers["stores"].sort_values("empty_s", kind="stable"), amount(summary["duration"])
    emptied = stores["empty_s"].notna().to_numpy()
    assert result.clock is not None
    for name in ("empty_s", "empty_s_before"):
        stores[name.replace("_s", "_at", 1)] = result.clock.texts(stores[name].to_numpy(float))
    if emptied.any():
        first, time = stores["id"].iloc[0], span(max(stores["empty_s"].iloc[0] - break_time * HOUR, 0), tr)
        told = tr("{store} is the first to run out, {time} after the break, at {clock}.")
        lines = [told.format(store=first, time=time, clock=stores["empty_at"].iloc[0])]
    else:
        lines = [tr("No store runs out in the {hours} h of this run.").format(hours=hours)]
    if summary["latest_repair_time"] is not None:
        latest = span(summary["latest_repair_time"] * HOUR, tr)
        lines.append(tr("For no store to run out, the repair may take at most {time}.").format(time=latest))
    elif summary["storage_lasts"]:
        lines.append(tr("Even with no repair, the break empties no store within {hours} h.").format(hours=hours))
    fields = ("id", "empty_at", "empty_at_before", "empty_hours", "first_level", "lowest_level")
    return section(title, bullets(lines), table(stores, tr, fields, max(int(emptied.sum()), 20), emptied))


def _at_the_present_draw(result: Result, tr: Translator) -> Markup:
    rows = [
        (
            each.id,
            shown(each.draw / LITRE, tr),
            tr("its size is not known") if np.isnan(each.seconds) else span(each.seconds, tr),
        )
        for each in result.drawdowns
    ]
    listed = grid((tr("Store"), tr("Losing (L/s)"), tr("Lasts at that rate")), rows, (False, True, True))
    doubt = tr(
        "This is one steady state. The draw changes with demand and pumps, and more places may lose their water as "
        "stores run down. Run it with a DURATION to find out."
    )
    return joined([listed if rows else tag("p", tr("No store is losing water at this moment.")), tag("p", doubt)])


def short_of_water(result: Result, notices: Notices, tr: Translator) -> Markup:
    timed, caused, rest = bool(result.summary["duration"]), notices.caused, tr("The CSV of notices has them all.")
    dry: tuple[str, ...] = ("outage_zone", "zone_before", "off_from", "back_by", "dry_hours")
    low = ("outage_zone", "zone_before", "pressure", "pressure_before", "supply_ratio", "off_from", "back_by")
    already = ("outage_zone", "pressure", "pressure_before", "dry_hours", "dry_hours_before")
    groups = [
        (
            tr("No water because of the break"),
            caused & notices.dry,
            notices.table(caused & notices.dry, dry, rest=rest),
        ),
        (
            tr("Low pressure because of the break"),
            caused & ~notices.dry,
            notices.table(caused & ~notices.dry, low, rest=rest),
        ),
        (
            tr("Short with or without the break, and no worse off"),
            before := ~caused & (notices.dry | notices.low),
            notices.table(before, already, MAX_ALREADY),
        ),
    ]
    parts = [_zones(result, tr)]
    if not notices.roll:
        parts.append(tag("p", tr("No customers were given, so junctions are listed.")))
    if result.summary["analysis"] == "connectivity":
        parts.append(tag("p", tr("No pressures were computed, so others may have little water or none.")))
        del groups[1]
    if timed:
        parts.append(
            tag(
                "p",
                tr(
                    "Each place is shown at its worst. One with no time to be back by is still short when the run ends."
                ),
            )
        )
    if (first := notices.priority & caused).any():
        parts += [tag("h3", tr("Priority customers worse off"), f" ({first.sum():,})")]
        parts += [notices.table(first, ("notice", "outage_zone", "pressure", "off_from", "back_by"))]
    for title, rows, listed in groups:
        parts += [tag("h3", title, f" ({(rows & notices.counted).sum():,})"), listed or tag("p", tr("none"))]
    return section(tr("Who is short of water"), joined(parts))


def _zones(result: Result, tr: Translator) -> Markup:
    zones = result.layers["zones"]
    zones = zones.assign(order=zones["outage_zone"].map(list(ZONE_LOOKS).index))
    sliver = (zones["pipe_length"] < 0.1) & (zones["demand_lost"] < 1e-6) & ~(zones["customers"] > 0)
    short = zones[(zones["outage_zone"] != "normal") & ~sliver].sort_values(
        ["caused", "order"], ascending=[False, True]
    )
    counts = ("customers",) if result.roll else ()
    lost = ("demand_lost",) if result.summary["required"] else ()
    return table(short, tr, ("outage_zone", "caused", *counts, "people", *lost, "pipe_length"))


def assumptions(result: Result, tr: Translator) -> list[str]:
    summary, lines = result.summary, []
    if summary.get("valves_to_close"):
        lines.append(tr("Every valve is where the layer has it, and shuts tight. One that the layer lacks is unknown."))
    if summary.get("analysis") == "demand":
        lines.append(tr("Every connected demand is met whatever the pressure, which overstates the fall in pressure."))
    if summary.get("time_of_day") and summary.get("analysis") != "connectivity":
        told = tr("Demands, pumps and the levels of stores are those of the intact network at {time}.")
        lines.append(told.format(time=summary["time_of_day"]))
    if (roll := result.roll) and "valves_to_close" in summary:
        if roll.priority_field is None:
            lines.append(tr("The customers have no field priority, so none is put first."))
        else:
            taken = tr("Priority customers are those whose field {field} is one of: {values}.")
            lines.append(taken.format(field=roll.priority_field, values=", ".join(roll.priority_words) or tr("none")))
    return lines
