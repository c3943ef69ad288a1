"""The parameters and figures of runs over time."""

from __future__ import annotations

from dataclasses import replace

from ..parameters import Parameter, ParameterKind
from .shared import PLOT


def _number(name: str, label: str, help: str, default: float | None = None, least: float = 0) -> Parameter:
    return Parameter(name, ParameterKind.NUMBER, label, help, default, least=least, advanced=True)


DURATION = Parameter(
    "duration", ParameterKind.NUMBER, "Duration (h)", "In hours. 0 is one steady state.", least=0, minutes="span"
)
TIME_OF_DAY = Parameter(
    "time_of_day",
    ParameterKind.HOUR,
    "Time of day (17:30, or peak)",
    "The moment of a steady study, with the tank levels and pump states that the intact network has then. By default "
    "the network's start, which is mostly midnight.",
)
OVER_TIME = (
    _number(
        "time_step",
        "Longest time step (min)",
        "In minutes. By default the network's own, else 15. A step also ends at every event.",
        least=0.01,
    ),
    _number(
        "report_step",
        "Time between results (min)",
        "In minutes. By default the network's own, else 60.",
        least=0.01,
    ),
    Parameter(
        "start_date",
        ParameterKind.TEXT,
        "Date of the start (YYYY-MM-DD)",
        "It dates the sheet, the notices and the layers over time, which otherwise begin on 2000-01-01. "
        "The time of day is the network's own, else midnight.",
        advanced=True,
    ),
    Parameter(
        "plot_nodes",
        ParameterKind.IDS,
        "Nodes to plot (ids)",
        "The id of a node whose pressure is plotted.",
        advanced=True,
    ),
    replace(PLOT, label="Plot of levels, supply and chosen nodes", advanced=True),
)
COURSE = (
    Parameter(
        "break_time",
        ParameterKind.NUMBER,
        "Time of the break (22:00, or h)",
        "A time by the clock, or hours from the start of the run, which is midnight unless the network says otherwise. "
        "By default 0.",
        least=0,
        minutes="clock",
    ),
    Parameter(
        "response_time",
        ParameterKind.NUMBER,
        "Time until the valves are shut (h)",
        "Hours from the break, during which the burst runs. By default 0.",
        least=0,
        minutes="span",
    ),
    Parameter(
        "repair_time",
        ParameterKind.NUMBER,
        "Time that the repair takes (h)",
        "Hours from shutting the valves to opening them. By default they stay shut to the end.",
        least=0,
        minutes="span",
    ),
    _number(
        "burst_diameter", "Width of the hole (mm)", "The burst as a round hole, in mm. By default the pipe's bore."
    ),
)
TIME_STEP, PLOT_NODES, BREAK_TIME, REPAIR_TIME = OVER_TIME[0], OVER_TIME[3], COURSE[0], COURSE[2]
FAILURES = tuple(
    Parameter(name, ParameterKind.IDS, label, help, advanced=True)
    for name, label, help in (
        ("failed_pumps", "Pumps that fail (ids)", "The id of a pump that stops. No valves are shut for it."),
        ("failed_sources", "Sources that fail (ids)", "The id of a source or tank that neither gives nor takes water."),
        ("failed_inflows", "Inflows that fail (ids)", "The id of a limited reservoir that has only its store left."),
    )
)
LIMITED = (
    Parameter(
        "limited_reservoirs",
        ParameterKind.FLAG,
        "Reservoirs are limited",
        "Turn every unlimited reservoir into one with a store and an inflow, at the same head.",
        default=False,
        advanced=True,
    ),
    _number("reservoir_area", "Limited reservoirs: area (m²)", "In m².", 1000.0, 0.01),
    _number("reservoir_level", "Limited reservoirs: level at the start (m)", "In m above the floor.", 2.0),
    _number("reservoir_depth", "Limited reservoirs: level when full (m)", "In m above the floor.", 5.0, 0.01),
    Parameter(
        "reservoir_inflow",
        ParameterKind.PAIRS,
        "Limited reservoirs: inflows (id=L/s)",
        "As in R1=40; R2=12.5. By default, what each gives on average in the intact network.",
        advanced=True,
    ),
)

LAYERS = ("node_series", "pipe_series", "stores", "totals", "events", "energy")
