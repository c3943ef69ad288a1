"""The sections of a crew sheet: the incident, the valves, how long storage lasts, and who is short of water."""

from __future__ import annotations

from collections.abc import Mapping

import geopandas as gpd
import numpy as np
import pandas as pd

from ..base.messages import Message, Translator
from ..base.quantities import Quantity
from ..engine.arrays import Bools
from ..engine.network import HOUR
from ..layers.looks.conditions import IsTrue, OneOf
from ..layers.outputs import Result
from ..schema.fields import ACTIONS, ZONES
from .markup import Markup, join_markup, section, tag, write_bullets, write_number
from .notices import Notices
from .places import find_positions, keep_results, name_crs, read_ids
from .tables import write_duration, write_grid, write_table

MAX_ALREADY = 30  # rows of the places that are short with or without the break
SLIVER_LENGTH, SLIVER_DEMAND = 0.1, 1e-9  # m and m³/s; a zone with less of both and no customer is not listed


def write_incident(result: Result, notices: Notices, changes: Mapping[str, list[str] | None], tr: Translator) -> Markup:
    """Return what broke or failed and when, followed by the few numbers that matter first."""
    summary = result.summary
    named = {tr("Broken pipes"): summary["broken_pipes"], **changes}
    facts = {label: ", ".join(ids or ()) for label, ids in named.items()}
    facts[tr("Time of day")] = summary["time_of_day"]
    facts[tr("Time of the break")] = summary["broken_at"]
    facts[tr("The valves open again")] = summary["repaired_at"]
    lines = [tag("p", label, ": ", tag("b", text)) for label, text in facts.items() if text]
    return join_markup([*lines, _write_tiles(result, notices, tr)])


def _write_tiles(result: Result, notices: Notices, tr: Translator) -> Markup:
    summary, caused = result.summary, notices.caused & notices.counted
    has_pressures = summary["analysis"] != "connectivity"
    who = Message("Customers") if notices.customer_list else Message("Junctions")
    counts = {
        tr("Valves to shut"): len(summary["valves_to_close"]) if summary["isolation"] == "valves" else None,
        tr(Message("{who} that lose their water", who=who)): (caused & notices.dry).sum(),
        tr(Message("{who} that lose pressure", who=who)): (caused & ~notices.dry).sum() if has_pressures else None,
        tr("Priority customers affected"): (caused & notices.priority).sum() if notices.priority.any() else None,
        tr("People affected"): summary["people_affected"],
    }
    tiles = {label: f"{count:,.0f}" for label, count in counts.items() if count is not None}
    if summary["first_empty_s"] is not None:
        time = result.clock.text(summary["first_empty_s"]) if result.clock else ""
        label = tr(Message("From the break until a tank is empty, at {time}", time=time))
        tiles[label] = write_duration(summary["storage_hours"] * HOUR, tr)
    return tag("div", *(tag("div", tag("b", text), label) for label, text in tiles.items()), class_="tiles")


def write_valves(result: Result, isolation: str | None, close_ups: Markup, tr: Translator) -> Markup:
    """Return the section of the valves to shut. Its tables are never cut short."""
    parts: list[str] = []
    if sources := result.summary.get("isolated_sources"):
        parts.append(tag("p", tag("b", tr("Sources to shut off"), ": ", ", ".join(sources)), class_="alert"))
    if isolation == "pipe":
        parts.append(tag("p", tr("The broken pipe alone is taken to close, so this sheet names no valves.")))
    elif not result.summary["valves_to_close"]:
        parts.append(tag("p", tr("No valve has to be shut.")))
    if "valves" in result.layers:
        valves = keep_results(result, "valves")
        by_action = [np.flatnonzero(OneOf("action", (action,)).select(valves)) for action in ACTIONS]
        boundary = valves.iloc[np.concatenate(by_action)]
        parts += [_write_boundary(boundary, tr), _write_backups(boundary, valves, tr)]
    if not result.layers["breaks"]["located"].all():
        parts.append(tag("p", tr("A break that was given by its pipe is drawn midway along it."), class_="note"))
    return section(tr("Valves to shut"), *parts, close_ups)


def _write_boundary(boundary: gpd.GeoDataFrame, tr: Translator) -> Markup:
    """Return the table of the boundary valves, with the position of each, and the notes that explain the table."""
    if not len(boundary):
        return Markup()
    to_shut, doubtful = OneOf("action", ("close",)).select(boundary), IsTrue("doubtful").select(boundary)
    rows = pd.DataFrame(
        {
            "id": read_ids(boundary),
            "action": boundary["action"].to_numpy(),
            "doubtful": np.where(doubtful, tr("doubtful"), ""),
            **find_positions(boundary),
            "done": np.where(to_shut, "☐", ""),
        }
    )
    notes = []
    if (rows["action"] == "optional").any():
        notes.append(tr("An optional valve has no water behind it in the model."))
    if doubtful.any():
        notes.append(tr("A doubtful valve may shut another pipe, or not be as its record says."))
    if boundary.crs:
        crs = name_crs(boundary.crs)
        notes.append(tr(Message("x and y are in {crs}. Longitude and latitude are in WGS 84.", crs=crs)))
    return join_markup(
        [write_table(rows, tr, max_rows=len(rows), strong=to_shut), tag("p", " ".join(notes), class_="note")]
    )


def _write_backups(boundary: pd.DataFrame, valves: gpd.GeoDataFrame, tr: Translator) -> Markup:
    """Return a row for each backup valve, with its position. The backups of doubtful valves come first."""
    if "backup_valves" not in boundary or boundary["backup_valves"].isna().all():
        return Markup()
    boundary = boundary[boundary["backup_valves"].notna()].sort_values("doubtful", ascending=False, kind="stable")
    ids, rows = read_ids(valves), []
    for name, listed, doubtful in zip(read_ids(boundary), boundary["backup_valves"], boundary["doubtful"]):
        # An id can itself hold a comma, so the list is searched for each id and is not split.
        rest = f", {listed}, "
        for row in [row for row, backup in enumerate(ids) if f", {backup}, " in rest]:
            rows.append((name, ids[row], row, doubtful))
            rest = rest.replace(f", {ids[row]}, ", ", ")
        if source := rest[2:-2]:
            rows.append((name, tr(Message("the source {name}", name=source)), -1, doubtful))
    backups = pd.DataFrame(rows, columns=["valve", "backup", "row", "doubtful"])
    for name, values in find_positions(valves.iloc[backups["row"]]).items():
        backups[name] = np.where(backups["row"] >= 0, values, np.nan)
    fields = [name for name in backups if name not in ("row", "doubtful")]
    listed = write_table(backups, tr, fields, len(backups), backups["doubtful"].to_numpy(bool))
    return join_markup([tag("h3", tr("If the water does not stop")), listed])


def write_storage(result: Result, tr: Translator) -> Markup:
    """Return the section that tells when the tanks run out, and how long the repair may take."""
    summary, title = result.summary, tr("Storage")
    if summary["analysis"] == "connectivity":
        return section(title, tag("p", tr("A run with no hydraulics does not tell when storage runs out.")))
    if not summary["duration"]:
        return section(title, _write_drawdowns(result, tr))
    if "stores" not in result.layers:
        return section(title, tag("p", tr("The network has no tank that can run out.")))
    assert result.clock is not None
    tanks, hours = result.layers["stores"].sort_values("empty_s", kind="stable"), write_number(summary["duration"])
    tanks["empty_at"] = result.clock.texts(tanks["empty_s"].to_numpy(float))
    tanks["empty_at_before"] = result.clock.texts(tanks["empty_s_before"].to_numpy(float))
    emptied = tanks["empty_s"].notna().to_numpy()
    if emptied.any():
        first = Message(
            "{tank} is the first to run out, {time} after the break, at {clock}.",
            tank=tanks["id"].iloc[0],
            time=write_duration(max(round(summary["storage_hours"] * HOUR), 0), tr),
            clock=tanks["empty_at"].iloc[0],
        )
        lines = [first]
    else:
        lines = [Message("No tank runs out in the {hours} h of this run.", hours=hours)]
    if summary["latest_repair_time"] is not None:
        latest = write_duration(summary["latest_repair_time"] * HOUR, tr)
        lines.append(Message("For no tank to run out, the repair may take at most {time}.", time=latest))
    elif summary["storage_lasts"]:
        lines.append(Message("Even with no repair, the break empties no tank within {hours} h.", hours=hours))
    fields = ("id", "empty_at", "empty_at_before", "empty_hours", "first_level", "lowest_level")
    return section(
        title, write_bullets(map(tr, lines)), write_table(tanks, tr, fields, max(int(emptied.sum()), 20), emptied)
    )


def _write_drawdowns(result: Result, tr: Translator) -> Markup:
    """Return how long each tank lasts at the rate at which it is losing water in a steady state."""
    rows = [
        (
            tank.id,
            write_number(result.units.from_si(tank.draw, Quantity.FLOW)),
            tr("its size is not known") if np.isnan(tank.seconds) else write_duration(tank.seconds, tr),
        )
        for tank in result.drawdowns
    ]
    headings = tr("Tank"), tr(Message("Losing ({unit})", unit=Quantity.FLOW)), tr("Lasts at that rate")
    listed = write_grid(headings, rows, (False, True, True)) or tag("p", tr("No tank is losing water at this moment."))
    caution = tr(
        "This is one steady state. The draw changes with demand and pumps, and more places may lose their water as "
        "tanks run down. Run it with a DURATION to find out."
    )
    return join_markup([listed, tag("p", caution)])


def write_shortage(result: Result, notices: Notices, tr: Translator) -> Markup:
    """Return the section that lists who has no water, who has low pressure, and who was short already."""
    caused, has_pressures = notices.caused, result.summary["analysis"] != "connectivity"
    parts = [_write_zones(result, tr)]

    def add_list(title: str, rows: Bools, listed: Markup) -> None:
        parts.extend([tag("h3", title, f" ({(rows & notices.counted).sum():,})"), listed or tag("p", tr("none"))])

    if not notices.customer_list:
        parts.append(tag("p", tr("No customers were given, so junctions are listed.")))
    if not has_pressures:
        parts.append(tag("p", tr("No pressures were computed, so others may have little water or none.")))
    if result.summary["duration"]:
        worst = tr("Each place is shown at its worst. One with no time to be back by is still short when the run ends.")
        parts.append(tag("p", worst))
    if (priority := notices.priority & caused).any():
        fields: tuple[str, ...] = ("notice", "outage_zone", "pressure", "off_from", "back_by")
        add_list(tr("Priority customers affected"), priority, notices.write_table(priority, fields))

    dry, fields = caused & notices.dry, ("outage_zone", "zone_before", "off_from", "back_by", "dry_hours")
    add_list(tr("No water because of the break"), dry, notices.write_table(dry, fields, in_csv=True))
    if has_pressures:
        low = caused & ~notices.dry
        fields = ("outage_zone", "zone_before", "pressure", "pressure_before", "supply_ratio", "off_from", "back_by")
        add_list(tr("Low pressure because of the break"), low, notices.write_table(low, fields, in_csv=True))
    already = ~caused & (notices.dry | notices.low)
    fields = ("outage_zone", "pressure", "pressure_before", "dry_hours", "dry_hours_before")
    listed = notices.write_table(already, fields, MAX_ALREADY)
    add_list(tr("Short without the break too, or only slightly and briefly"), already, listed)
    return section(tr("Who is short of water"), join_markup(parts))


def _write_zones(result: Result, tr: Translator) -> Markup:
    """Return the table of the outage zones that are short of water, with what the break caused first."""
    zones, units = result.layers["zones"], result.units
    is_sliver = (
        (zones["pipe_length"] < units.from_si(SLIVER_LENGTH, Quantity.LENGTH))
        & (zones["demand_lost"] < units.from_si(SLIVER_DEMAND, Quantity.FLOW))
        & (zones["customers"] == 0)
    )
    zones = zones.assign(order=zones["outage_zone"].map(list(ZONES).index))
    short = zones[(zones["outage_zone"] != "normal") & ~is_sliver]
    customers = ("customers",) if result.customer_list else ()
    demand = ("demand_lost",) if result.summary["required"] else ()
    fields = ("outage_zone", "caused", *customers, "people", *demand, "pipe_length")
    return write_table(short.sort_values(["caused", "order"], ascending=[False, True]), tr, fields)


def list_assumptions(result: Result, tr: Translator) -> list[str]:
    """Return what a sheet that names valves and customers takes for granted about them."""
    lines, customer_list = [], result.customer_list
    if result.summary["valves_to_close"]:
        lines.append(tr("Every valve is where the layer has it, and shuts tight. One that the layer lacks is unknown."))
    if customer_list and customer_list.priority_field is None:
        lines.append(tr("The customers have no field priority, so none is put first."))
    elif customer_list:
        priority = Message(
            "Priority customers are those whose field {field} is one of: {values}.",
            field=customer_list.priority_field,
            values=", ".join(customer_list.priority_words) or Message("none"),
        )
        lines.append(tr(priority))
    return lines
