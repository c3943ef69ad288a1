"""The breaks that wait for a crew, each with its own times, and the scenario in which they are repaired."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...base.errors import InputError, listing
from ...base.feedback import Feedback, Rank
from ...base.messages import Message
from ...engine.arrays import Bools
from ...engine.network import DAY
from ...layers.clock import Clock
from ...layers.layer import Layer
from ...layers.shapes import find_dimensions
from ...model.breaks import Breaks, find_breaks, find_breaks_by_feature, find_breaks_by_id, list_break_ids
from ...model.gis_network import GisNetwork
from ...model.incidents import find_burst_sites
from ...model.scenario import Burst, Event, Fail, Isolate, Repair, Scenario
from ...model.scenario_options import read_break_start
from ...schema.options.groups import RunOptions
from ...schema.options.hydraulics import HydraulicOptions
from ...schema.options.scenario import BreakOptions, TimeOptions, WhatIfOptions
from .break_times import has_only_lines, read_break_moments, read_repair_times

MAX_BREAKS = 200
LONGEST_WAIT = 60 * DAY  # from the start to a break, and for one repair
_FIELDS = ("pipe", "break_time", "break_date", "repair_time")


@dataclass(frozen=True, eq=False)
class ReportedBreak:
    """One job for a crew. Times are in s from the start of the run."""

    pipe: str
    sites: Breaks
    broken_at: float
    shut_at: float
    repair_time: float


def read_reported_breaks(
    system: GisNetwork, options: RunOptions, clock: Clock, feedback: Feedback
) -> tuple[list[ReportedBreak], Clock]:
    """Return a break for each id in BREAK, for BREAK_POINT and for each row of BREAK_LAYER; and the run's clock."""
    given, times = options[BreakOptions], options[TimeOptions]
    names = list(dict.fromkeys(list_break_ids(system, given.break_))) if given.break_ else []
    if len(names) > MAX_BREAKS:
        raise InputError(
            Message(
                "BREAK: {count:,} breaks are too many to order. Give up to {most}.", count=len(names), most=MAX_BREAKS
            )
        )
    places = [(name, find_breaks_by_id(system, [name], "BREAK", feedback)) for name in names]
    if given.break_point:
        places.append(("", find_breaks(system, None, given.break_point, None, given.break_distance, feedback)))
    broken_at, repair = [math.nan] * len(places), [math.nan] * len(places)
    if (layer := given.break_layer) is not None:
        places += _find_places(system, layer, given.break_distance, feedback)
        repair += read_repair_times(layer).tolist()
        moments, clock = read_break_moments(layer, clock, feedback)
        broken_at += moments.tolist()
        _tell_of_gaps(layer, options, np.isnan(moments), np.isnan(repair[-len(layer) :]), feedback)
    if not places:
        raise InputError("No break is given. Set BREAK to the ids of the broken pipes, or give BREAK_LAYER.")
    usual_repair, response = float(round(times.repair_time or 0)), float(round(times.response_time or 0))
    if np.isnan(repair).any() and not usual_repair:
        raise InputError("REPAIR_TIME is missing or 0. Set it to the hours that a crew needs for one break.")
    for name, own in (("repair_time", repair), ("break_time", broken_at)):
        if options.is_changed(name) and not np.isnan(own).any():
            reason = Message("every break has its own")
            feedback.warn(
                Message("{name} has no effect, since {reason}.", name=options.parameters[name].key, reason=reason)
            )
    starts = np.nan_to_num(broken_at, nan=read_break_start(system, times)).tolist()
    breaks = [
        ReportedBreak(name or _name_break(system, sites, feedback), sites, start, start + response, hours)
        for (name, sites), start, hours in zip(places, starts, np.nan_to_num(repair, nan=usual_repair).tolist())
    ]
    _check_breaks(breaks, feedback)
    return breaks, clock


def _find_places(system: GisNetwork, layer: Layer, reach: float, feedback: Feedback) -> list[tuple[str, Breaks]]:
    """Return where each row's break is: at its geometry, or else on its `pipe`, whose id then comes with it."""
    layer.read_beside(system.inputs.pipes)
    is_drawn = find_dimensions(layer.geometry) >= 0
    layer.check_table(*(() if is_drawn.any() else ("pipe",)), most=MAX_BREAKS)
    names, links = layer.texts("pipe"), system.network.links
    layer.fault(~is_drawn & (names == ""), Message("no geometry and no pipe"), Message("Give one, or delete them."))
    layer.problems.raise_any()
    drawn = find_breaks_by_feature(system, layer, reach, feedback)
    elsewhere = [
        row
        for row, sites in drawn.items()
        if names[row] not in {"", *links.id[sites.link], *links.cut_from[sites.link]}
    ]
    if elsewhere:
        told = Message(
            "{features} drawn on another pipe than the field {column} names. The drawing is taken. Check both.",
            features=layer.describe(np.array(elsewhere)),
            column=layer.field_name("pipe"),
        )
        feedback.warn(told, Rank.BREAK)
    return [
        ("", drawn[row]) if row in drawn else (name, find_breaks_by_id(system, [name], layer.label, feedback))
        for row, name in enumerate(names.tolist())
    ]


def _tell_of_gaps(layer: Layer, options: RunOptions, no_time: Bools, no_repair: Bools, feedback: Feedback) -> None:
    """Refuse a break with no repair time at all, and warn of the times that the layer leaves to the parameters."""
    times = options[TimeOptions]
    if not times.repair_time:
        cure = Message("Fill the field {column}, or set REPAIR_TIME.", column=layer.field_name("repair_time"))
        layer.fault(no_repair, Message("no repair_time"), cure)
    layer.problems.raise_any()
    for field, gaps, parameter in (("break_time", no_time, "BREAK_TIME"), ("repair_time", no_repair, "REPAIR_TIME")):
        if gaps.any() and (layer.column(field) or not gaps.all()):
            told = Message(
                "{features} with no {field}, so {parameter} holds for them.",
                features=layer.describe(gaps),
                field=field,
                parameter=parameter,
            )
            feedback.warn(told, Rank.BREAK)
    read = {layer.column(field) for field in (*_FIELDS, "id")}
    unread = [] if has_only_lines(layer) else [name for name in layer.columns.names if name not in read]
    if unread and (no_time.all() or no_repair.all()):
        told = Message(
            "{label}: the columns {names} are not used. If one holds a time, set FIELDS to break_layer.{field}=NAME.",
            label=layer.title,
            names=listing(unread),
            field="break_time" if no_time.all() else "repair_time",
        )
        feedback.warn(told)
    layer.tell_of_reading()


def _name_break(system: GisNetwork, sites: Breaks, feedback: Feedback) -> str:
    names = list(dict.fromkeys(system.network.links.id[sites.link].tolist()))
    if len(names) > 1:
        told = Message(
            "One break is on {names}. It is one repair, listed as {name}.", names=listing(names), name=names[0]
        )
        feedback.warn(told, Rank.BREAK)
    return str(names[0])


def _check_breaks(breaks: list[ReportedBreak], feedback: Feedback) -> None:
    if late := [each.pipe for each in breaks if max(each.shut_at, each.repair_time) > LONGEST_WAIT]:
        raise InputError(
            Message(
                "The break in {names} is over {days:g} days from the start, or its repair takes that long. Give the "
                "breaks of one event, and check their times and START_DATE.",
                names=listing(late),
                days=LONGEST_WAIT / DAY,
            )
        )
    counts = Counter((each.pipe, each.sites.share.tobytes()) for each in breaks)
    if twice := [pipe for (pipe, _), count in counts.items() if count > 1]:
        told = Message(
            "The break in {names} is given more than once, and each is a repair of its own.", names=listing(twice)
        )
        feedback.warn(told, Rank.BREAK)


def make_scenario(
    system: GisNetwork, breaks: Sequence[ReportedBreak], finishes: Sequence[float], options: RunOptions
) -> Scenario:
    """Return the scenario in which each break runs, is shut off, and is back in service at its finish (s)."""
    given, events = options[BreakOptions], list[Event]()
    for each, finish in zip(breaks, finishes):
        failure = Fail(each.broken_at, broken=each.sites)
        isolation = Isolate(each.shut_at, each.sites, given.isolation, given.failed_valves or ())
        events += [failure, isolation, Repair(finish, (failure, isolation))]
        lasts, sites = each.shut_at - each.broken_at, find_burst_sites(system, each.sites)
        if lasts and len(sites) and options[HydraulicOptions].has_hydraulics:
            events.append(Burst(each.broken_at, sites, options[TimeOptions].burst_diameter, lasts))
    return Scenario(tuple(events), options[WhatIfOptions].demand_factor)
