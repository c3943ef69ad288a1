"""The options that say what happens to the network, and when."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...base.quantities import Quantity
from ..parameters import ParameterKind
from .groups import Ids, OptionGroup, Pairs, Point, choice, declare, flag, ids, layer, number


@dataclass(frozen=True)
class BreakOptions(OptionGroup):
    title = "The break"
    break_: Ids | None = ids("Broken pipes (ids)", "The id of a broken pipe. Give several, or a list with commas.")
    break_point: Point | None = declare(
        ParameterKind.POINT,
        "Break on the map",
        'Give x,y in the pipes\' CRS, or name another, as in "127.03,37.5 [EPSG:4326]".',
    )
    break_layer: Any = layer(
        "Breaks from a layer",
        "Points at the breaks, the broken pipes themselves (selected ones, say), or polygons around them.",
        *("point", "line", "polygon"),
    )
    failed_valves: Ids | None = ids(
        "Valves that will not shut (ids)", "The id of a valve that cannot be shut. The valve segment widens past it."
    )
    failed_pumps: Ids | None = ids(
        "Pumps that fail (ids)", "The id of a pump that stops. No valves are shut for it.", advanced=True
    )
    failed_sources: Ids | None = ids(
        "Sources that fail (ids)", "The id of a source or tank that neither gives nor takes water.", advanced=True
    )
    failed_inflows: Ids | None = ids(
        "Inflows that fail (ids)", "The id of a limited reservoir that has only the water in it left.", advanced=True
    )
    isolation: str | None = choice(
        "Isolation",
        "valves: the boundary valves of the segment are shut. pipe: the broken pipe alone closes. By default valves, "
        "if there are any.",
        ("valves", "pipe"),
        advanced=True,
    )
    break_distance: float = number(
        "Largest distance from a break point to its pipe",
        "A break point that is further than this from every pipe is an error.",
        Quantity.LENGTH,
        50.0,
        least=0,
        advanced=True,
    )
    affected_margin: float = number(
        "Fall in supply ratio that counts as affected",
        "A place is affected if it is in a worse zone, and also if its supply ratio falls by more than this.",
        None,
        0.05,
        least=0,
        advanced=True,
    )
    leak_backflow: bool = flag(
        "Let leaks draw water in, as EPANET does",
        "Emitters at negative pressure then feed the network, which overstates the supply after a break.",
        advanced=True,
    )


BREAKS = ("break", "break_point", "break_layer", "failed_valves")
BREAK_SETTINGS = ("isolation", "break_distance", "affected_margin", "leak_backflow")
FAILURES = ("failed_pumps", "failed_sources", "failed_inflows")


@dataclass(frozen=True)
class WhatIfOptions(OptionGroup):
    title = "What if"
    open_valves: Ids | None = ids(
        "Valves to open (ids)",
        "The id of a closed valve or pipe to open. Controls do not close it again.",
        advanced=True,
    )
    close_valves: Ids | None = ids(
        "Further valves to close (ids)",
        "The id of a valve or pipe to close. Controls do not open it again.",
        advanced=True,
    )
    start_pumps: Ids | None = ids(
        "Pumps to start (ids)", "The id of a pump to run. Controls do not stop it again.", advanced=True
    )
    stop_pumps: Ids | None = ids(
        "Pumps to stop (ids)", "The id of a pump to stop. Controls do not start it again.", advanced=True
    )
    valve_settings: Pairs | None = declare(
        ParameterKind.PAIRS,
        "New settings of control valves",
        "Give them as in PRV1=45m; FCV2=12 L/s. The valve then regulates, even if it was closed, and controls do not "
        "change it again.",
        advanced=True,
    )
    demand_factor: float = number(
        "Factor on all demands",
        "Multiplies every demand, in the intact network too.",
        None,
        1.0,
        least=0,
        advanced=True,
    )


SWITCHES = ("open_valves", "close_valves", "start_pumps", "stop_pumps")


@dataclass(frozen=True)
class TimeOptions(OptionGroup):
    title = "Time"
    time_of_day: float | str | None = declare(
        ParameterKind.HOUR,
        "Time of day (17:30, or peak)",
        "The moment of a steady study, with the tank levels and pump states that the intact network has then. By "
        "default the network's start, which is mostly midnight.",
    )
    duration: float | None = number(
        "Duration", "The length of an extended-period simulation. 0 is one steady state.", Quantity.HOURS, least=0
    )
    break_time: float | None = number(
        "Time of the break",
        "A time by the clock, such as 22:00, or a number of hours from the start of the run. By default the start, "
        "which is mostly midnight.",
        Quantity.HOURS,
        least=0,
        by_the_clock=True,
    )
    response_time: float | None = number(
        "Time until the valves are shut", "The burst runs for this long. By default 0.", Quantity.HOURS, least=0
    )
    repair_time: float | None = number(
        "Time that the repair takes",
        "The time from shutting the valves to opening them. By default they stay shut to the end. A steady outage "
        "counts it from TIME_OF_DAY, to tell customers when their water is back.",
        Quantity.HOURS,
        least=0,
    )
    burst_diameter: float | None = number(
        "Width of the hole",
        "The burst is a round hole. By default it is as wide as the pipe.",
        Quantity.DIAMETER,
        least=0,
        advanced=True,
    )
    time_step: float | None = number(
        "Longest time step",
        "A step also ends at every event. By default the network's own, else 15 minutes.",
        Quantity.MINUTES,
        least=0.01,
        advanced=True,
    )
    report_step: float | None = number(
        "Time between results",
        "By default the network's own, else an hour.",
        Quantity.MINUTES,
        least=0.01,
        advanced=True,
    )
    start_date: Any = declare(
        ParameterKind.TEXT,
        "Date of the start (YYYY-MM-DD)",
        "It dates the sheet, the notices and the time series, which otherwise begin on 2000-01-01. The time of day is "
        "the network's own, else midnight.",
        advanced=True,
    )


BREAK_TIMES = ("break_time", "response_time", "repair_time", "burst_diameter")
STEPS = ("time_step", "report_step", "start_date")
