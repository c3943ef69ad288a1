"""The sections of a crew sheet: the incident, how long storage lasts, and who is short of water."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..base.messages import Message, Translator
from ..base.quantities import Quantity
from ..engine.arrays import Bools
from ..engine.network import HOUR
from ..layers.looks.conditions import OneOf
from ..layers.outputs import Result
from ..schema.fields import ZONES
from ..schema.options.hydraulics import WITHOUT_HYDRAULICS
from .blocks import Block, Paragraph, Table
from .markup import Markup, tag, write_number
from .notices import MAX_LISTED, Notices
from .places import keep_results
from .tables import tabulate, write_duration

MAX_ALREADY = 30  # rows of the places that are short with or without the break
MAX_PRINTED = 3000  # rows of a printed list of customers. A longer list says what it leaves out.
_NOT_PRINTED = ("zone_before", "supply_ratio", "dry_hours_before")
SLIVER_LENGTH, SLIVER_DEMAND = 0.1, 1e-9  # m and m³/s; a zone with less of both and no customer is not listed
_IS_TANK = OneOf("kind", ("tank", "limited_reservoir")) | OneOf("model_kind", ("tank", "limited_reservoir"))


def has_pressures(result: Result) -> bool:
    """Tell whether a run solved the hydraulics."""
    return result.summary["analysis"] not in WITHOUT_HYDRAULICS


def list_facts(result: Result, changes: Mapping[str, list[str] | None], tr: Translator) -> dict[str, str]:
    """Return what broke or failed and when, by label. `changes` has the ids of what fails or is switched."""
    summary = result.summary
    is_planned = "best_start" in summary
    named = {tr("Pipes to work on") if is_planned else tr("Broken pipes"): summary["broken_pipes"], **changes}
    facts: dict[str, str | None] = {label: ", ".join(ids or ()) for label, ids in named.items()}
    facts[tr("Time of day")] = None if summary["broken_at"] else summary["time_of_day"]
    begins = tr("The valves are shut") if is_planned else tr("Time of the break")
    facts[begins if summary["duration"] else tr("Off from")] = summary["broken_at"]
    facts[tr("The valves open again") if summary["duration"] else tr("Back by")] = summary["repaired_at"]
    return {label: text for label, text in facts.items() if text}


def write_facts(result: Result, changes: Mapping[str, list[str] | None], tr: Translator) -> Markup:
    """Return what broke or failed and when."""
    facts = [tag("span", label, ": ", tag("b", text)) for label, text in list_facts(result, changes, tr).items()]
    return tag("p", *facts, class_="facts")


def write_headlines(result: Result, notices: Notices, tr: Translator) -> Markup:
    """Return the few numbers that matter first."""
    tiles = [tag("div", tag("b", text), label) for label, text in count_headlines(result, notices, tr).items()]
    return tag("div", *tiles, class_="tiles")


def count_headlines(result: Result, notices: Notices, tr: Translator) -> dict[str, str]:
    """Return the few numbers that matter first, by label."""
    summary, caused, is_solved = result.summary, notices.caused & notices.counted, has_pressures(result)
    who = Message("Customers") if notices.customer_list else Message("Junctions")
    counts = {
        tr("Valves to shut"): len(summary["valves_to_close"]) if summary["isolation"] == "valves" else None,
        tr(Message("{who} that lose their water", who=who)): (caused & notices.dry).sum(),
        tr(Message("{who} that lose pressure", who=who)): (caused & ~notices.dry).sum() if is_solved else None,
        tr("Priority customers affected"): (caused & notices.priority).sum() if notices.priority.any() else None,
        tr("People affected"): summary["people_affected"],
    }
    tiles = {label: f"{count:,.0f}" for label, count in counts.items() if count is not None}
    if summary["first_empty_s"] is not None:
        time = result.clock.text(summary["first_empty_s"]) if result.clock else ""
        label = tr(Message("From the break until a tank is empty, at {time}", time=time))
        tiles[label] = write_duration(summary["storage_hours"] * HOUR, tr)
    return tiles


def list_storage_blocks(result: Result, tr: Translator) -> list[Block]:
    """Return when the tanks run out, and how long the repair may take. A network with no tank gives nothing."""
    summary = result.summary
    if not (result.drawdowns or "stores" in result.layers or _IS_TANK.select(keep_results(result, "nodes")).any()):
        return []
    if not has_pressures(result):
        return [Paragraph(tr("A run with no hydraulics does not tell when storage runs out."))]
    if not summary["duration"]:
        return _list_drawdowns(result, tr)
    if "stores" not in result.layers:
        return [Paragraph(tr("The network has no tank that can run out."))]
    assert result.clock is not None  # nosec B101 # for mypy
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
    listed = tabulate(tanks, tr, fields, max(int(emptied.sum()), 20), emptied)
    return [*(Paragraph(tr(line)) for line in lines), *listed]


def _list_drawdowns(result: Result, tr: Translator) -> list[Block]:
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
    steady = Paragraph(tr("No tank is losing water at this moment."))
    listed = Table(headings, rows, (False, True, True)) if rows else steady
    caution = tr(
        "This is one steady state. The draw changes with demand and pumps, and more places may lose their water as "
        "tanks run down. Run it with a DURATION to find out."
    )
    return [listed, Paragraph(caution)]


def list_shortage_blocks(result: Result, notices: Notices, tr: Translator, for_print: bool = False) -> list[Block]:
    """Return who has no water, who has low pressure, and who was short already.

    The print has longer lists with fewer columns, since a crew goes from door to door with it.
    """
    caused, blocks = notices.caused, _tabulate_zones(result, tr)
    max_rows, left_out = (MAX_PRINTED, _NOT_PRINTED) if for_print else (MAX_LISTED, ())

    def add_list(title: str, rows: Bools, fields: tuple[str, ...], most: int, in_csv: bool = True) -> None:
        title = f"{title} ({(rows & notices.counted).sum():,})"
        shown = [name for name in fields if name not in left_out]
        blocks.extend(notices.tabulate(rows, shown, most, in_csv, title))

    if not notices.customer_list:
        blocks.append(Paragraph(tr("No customers were given, so junctions are listed.")))
    if not has_pressures(result):
        blocks.append(Paragraph(tr("No pressures were computed, so others may have little water or none.")))
    if result.summary["duration"]:
        worst = tr("Each place is shown at its worst. One with no time to be back by is still short when the run ends.")
        blocks.append(Paragraph(worst))
    if not (caused & notices.counted).any():
        blocks.append(Paragraph(tr("No one is listed as short of water because of the break.")))
    if (priority := notices.priority & caused).any():
        fields: tuple[str, ...] = ("notice", "outage_zone", "pressure", "off_from", "back_by")
        add_list(tr("Priority customers affected"), priority, fields, max_rows)

    fields = ("outage_zone", "zone_before", "off_from", "back_by", "dry_hours")
    add_list(tr("No water because of the break"), caused & notices.dry, fields, max_rows)
    if has_pressures(result):
        fields = ("outage_zone", "zone_before", "pressure", "pressure_before", "supply_ratio", "off_from", "back_by")
        add_list(tr("Low pressure because of the break"), caused & ~notices.dry, fields, max_rows)
    already = ~caused & (notices.dry | notices.low)
    fields = ("outage_zone", "pressure", "pressure_before", "dry_hours", "dry_hours_before")
    add_list(tr("Short without the break too, or only slightly and briefly"), already, fields, MAX_ALREADY, False)
    return blocks


def _tabulate_zones(result: Result, tr: Translator) -> list[Block]:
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
    return tabulate(short.sort_values(["caused", "order"], ascending=[False, True]), tr, fields)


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
