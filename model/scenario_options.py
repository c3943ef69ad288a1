"""From a tool's options to its scenario."""

from __future__ import annotations

import math

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..engine.network import DAY, HOUR
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import HydraulicOptions
from ..schema.options.scenario import BREAK_TIMES, BreakOptions, TimeOptions, WhatIfOptions
from ..schema.parameters import ClockTime
from .breaks import Breaks, find_breaks
from .gis_network import GisNetwork
from .incidents import find_burst_sites
from .scenario import Burst, Event, Fail, Isolate, Repair, Scenario, SetStatus
from .valve_settings import read_valve_settings

_NEEDING_SOURCES = (
    *BreakOptions.list_parameters("failed_pumps", "failed_sources", "failed_inflows"),
    *WhatIfOptions.list_parameters("close_valves", "start_pumps", "stop_pumps", "valve_settings"),
)


def read_breaks(system: GisNetwork, options: RunOptions, feedback: Feedback) -> Breaks:
    """Return the breaks that BREAK, BREAK_POINT and BREAK_LAYER give."""
    given = options[BreakOptions]
    return find_breaks(system, given.break_, given.break_point, given.break_layer, given.break_distance, feedback)


def read_switches(options: RunOptions, time: float = 0.0) -> tuple[SetStatus, ...]:
    """Return the what-ifs that open and close as events at `time` (s)."""
    given = options[WhatIfOptions]
    events = (
        SetStatus(time, given.open_valves or (), is_pump=False, is_open=True),
        SetStatus(time, given.close_valves or (), is_pump=False, is_open=False),
        SetStatus(time, given.start_pumps or (), is_pump=True, is_open=True),
        SetStatus(time, given.stop_pumps or (), is_pump=True, is_open=False),
    )
    return tuple(event for event in events if event.ids)


def has_events(options: RunOptions, breaks: Breaks) -> bool:
    """Tell whether anything breaks, fails or is switched."""
    given = options[BreakOptions]
    fails = given.failed_pumps or given.failed_sources or given.failed_inflows
    return bool(len(breaks) or fails or read_switches(options) or options[WhatIfOptions].valve_settings)


def refuse_times_without_events(options: RunOptions) -> None:
    """Refuse the options of a break, in a run that has none."""
    about = (*TimeOptions.list_parameters(*BREAK_TIMES), *BreakOptions.list_parameters("failed_valves", "isolation"))
    if idle := options.list_changed(about):
        raise InputError(Message("{names}: no break is given. Set BREAK, or clear these.", names=listing(idle, 9)))


def read_scenario(
    system: GisNetwork, options: RunOptions, breaks: Breaks, duration: float, feedback: Feedback
) -> Scenario:
    """Return what happens in a run of `duration` (s). Failures begin with the break.

    The what-ifs are the crew's work, so after a break or a failure they wait for the response.
    """
    given, times, factor = options[BreakOptions], options[TimeOptions], options[WhatIfOptions].demand_factor
    if options[HydraulicOptions].analysis == "segment" and (idle := options.list_changed(_NEEDING_SOURCES)):
        raise InputError(
            Message(
                "{names}: with ANALYSIS set to segment, the water is not followed from its sources, so the effect "
                "cannot be told. Clear these, or give a source and set ANALYSIS to connectivity.",
                names=listing(idle, 9),
            )
        )
    if not has_events(options, breaks):
        return Scenario(demand_factor=factor)
    start, response, repair = read_break_times(system, times, duration, feedback) if duration else (0.0, 0.0, math.inf)
    fails = len(breaks) or given.failed_pumps or given.failed_sources or given.failed_inflows
    switched_at = start + response if fails else start
    events: list[Event] = [
        Fail(start, given.failed_pumps or (), given.failed_sources or (), given.failed_inflows or (), breaks),
        *read_switches(options, switched_at),
        *read_valve_settings(system, options, feedback, switched_at),
        Isolate(start + response, breaks, given.isolation, given.failed_valves or ()),
        Repair(start + response + repair),
    ]
    leaks = bool(response) and options[HydraulicOptions].has_hydraulics
    if leaks and len(sites := find_burst_sites(system, breaks)):
        events.append(Burst(start, sites, times.burst_diameter, response))
    elif times.burst_diameter is not None:
        feedback.warn("BURST_DIAMETER has no effect: a burst needs a broken pipe, hydraulics and a RESPONSE_TIME.")
    return Scenario(tuple(events), factor)


def read_break_start(system: GisNetwork, times: TimeOptions) -> float:
    """Return the time of the break in whole seconds from the start of the run."""
    if isinstance(times.break_time, ClockTime):
        return float(round((times.break_time - system.network.options.clock_start) % DAY))
    return float(round(times.break_time or 0))


def read_break_times(
    system: GisNetwork, times: TimeOptions, end: float, feedback: Feedback
) -> tuple[float, float, float]:
    """Return the start of a break, its response time and its repair time, in s, for a run that lasts until `end`."""
    start, response = read_break_start(system, times), float(round(times.response_time or 0))
    repair = math.inf if times.repair_time is None else float(round(times.repair_time))
    if start >= end:
        raise InputError(
            Message("BREAK_TIME: the run ends at {hours:g} h, before the break. Lengthen DURATION.", hours=end / HOUR)
        )
    if not response + repair:
        raise InputError("REPAIR_TIME: with that and RESPONSE_TIME both 0, nothing happens. Give one, or clear both.")
    if start + response >= end:
        feedback.warn("The run ends before the repair begins, so it misses some of the harm. Lengthen DURATION.")
    elif end < start + response + repair < math.inf:
        feedback.warn("The run ends before the repair does, so it misses some of the harm. Lengthen DURATION.")
    return start, response, repair
