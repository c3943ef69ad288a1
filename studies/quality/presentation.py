"""The map classes, the chart and the report of `quality`."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.messages import Message
from ...base.translation import marked
from ...engine.arrays import Ints
from ...engine.network import HOUR
from ...engine.quality.chemistry import AGE, CHEMICAL, TRACE, UNITS
from ...layers.looks.classes import (
    RAMP,
    Classification,
    MapClass,
    Symbol,
    SymbolMaker,
    choose_round_limits,
    make_dot,
    make_line,
    make_ranges,
    make_square,
)
from ...layers.looks.conditions import ALWAYS, Between, IsTrue
from ...layers.looks.outline import (
    NEEDS_WARNING,
    ChartsSection,
    CustomersSection,
    ListingsSection,
    MapSection,
    Outline,
    SummarySection,
    TableSection,
    ValvesSection,
)
from ...layers.looks.plots import Chart, Line
from ...layers.looks.styles import BLACK, IS_SOURCE, SOURCE, TANK, VALVE_ACTIONS, get_default_classification
from ...layers.result_columns import Columns
from ...model.isolation import Outage
from ...schema.fields import EVENTS
from ...schema.output_layers import Listing
from .tracing import QualityRun
from .warning_area import STAGE_HOURS

TRACE_LIMITS = (1.0, 10.0, 25.0, 50.0, 90.0)  # percent
_TITLES = {AGE: Message("Water age"), TRACE: Message("Share of the traced water"), CHEMICAL: Message("Concentration")}
_SUSPECT = "#cc79a7"
# The usual blue of a source is a colour of the ramp.
_WHITE_SOURCE = replace(SOURCE, symbol=replace(TANK, colour="#ffffff"), condition=IS_SOURCE)
_DISCOLOURED = MapClass(
    marked("May be discoloured"), Symbol("line", BLACK, 0.35, pattern="dash"), IsTrue("discolouration")
)


def classify_quality(run: QualityRun, places: Columns) -> dict[str, Classification]:
    """Return the classes of each layer, from the result columns of the nodes and customers.

    The map shows each place at its worst, which for a substance with a lower limit is its least value. The layers over
    time show the value at each time, in the same ranges.
    """
    kind, more_is_worse = run.transport.chemistry.kind, not np.isfinite(run.watch.least)
    if more_is_worse:
        worst, legend = "quality_max", Message("{unit}, highest", unit=UNITS[kind])
    else:
        worst, legend = "quality_min", Message("{unit}, lowest", unit=UNITS[kind])
    limits = list(TRACE_LIMITS) if kind == TRACE else choose_round_limits(np.append(places[worst], places["quality"]))
    if kind != TRACE and not more_is_worse:
        limits = [run.watch.least, *(limit for limit in limits if limit > run.watch.least)][:5]

    def classify_worst(make_symbol: SymbolMaker) -> list[MapClass]:
        return make_ranges(worst, limits, legend, make_symbol, more_is_worse)

    def classify_each_time(make_symbol: SymbolMaker) -> list[MapClass]:
        is_suspect = Between("warn_share", run.watch.warn_share)
        suspect = [MapClass(marked("Water from the break"), make_symbol(_SUSPECT, 1.5), is_suspect)]
        ranges = make_ranges("quality", limits, UNITS[kind], make_symbol, more_is_worse)
        return suspect + ranges if run.suspicion else ranges

    discoloured = [_DISCOLOURED] if run.suspicion else []
    return {
        "nodes": Classification([_WHITE_SOURCE, *classify_worst(make_dot)]),
        "customers": Classification(classify_worst(make_square)),
        "pipes": Classification([*discoloured, *classify_worst(make_line)]),
        "node_series": Classification([_WHITE_SOURCE, *classify_each_time(make_dot)]),
        "pipe_series": Classification(classify_each_time(make_line)),
        "warning_area": _classify_stages(),
        "valves": VALVE_ACTIONS,
    }


def _classify_stages() -> Classification:
    labels = [
        Message("Depressurised"),
        Message("Before the repair ends"),
        *(Message("Within {hours:g} h of that", hours=hours) for hours in STAGE_HOURS),
        Message("Later"),
    ]
    colours = (RAMP[-1], _SUSPECT, *RAMP[-2::-1], "#808080")
    return Classification(
        [
            MapClass(label, Symbol("area", colour), Between("stage", stage, stage + 1))
            for stage, (label, colour) in enumerate(zip(labels, colours))
        ]
    )


def outline_quality(outage: Outage | None, has_customers: bool) -> Outline:
    """Return the outline of the report. The area to warn has the colours of the quality, so each gets its own map."""
    to_warn = CustomersSection(
        marked("Customers to warn"),
        NEEDS_WARNING,
        Listing(("notice", "warn_from", "clear_by", "outside_hours"), max_rows=100),
        junctions_title=marked("Junctions to warn"),
        notified=True,
    )
    if outage is None:
        return Outline([SummarySection(), MapSection(omit=["problems"]), to_warn, ChartsSection(), ListingsSection()])
    title = marked("Area to warn")
    stages = Listing(("reached", *(["customers"] if has_customers else []), "people", "pipe_length"))
    area = MapSection(
        title,
        omit=["problems", "customers"],
        focus={"warning_area": ALWAYS},
        classifications={layer: get_default_classification(layer) for layer in ("pipes", "nodes")},
        table=TableSection(title, "warning_area", stages),
    )
    omit = ["problems", "warning_area"]
    valves = ValvesSection(outage.isolation, omit)
    return Outline([SummarySection(), area, MapSection(omit=omit), valves, to_warn, ChartsSection(), ListingsSection()])


def chart_quality(run: QualityRun, plotted: Ints) -> Chart:
    """Return the chart of the quality over time: of all the water supplied, and at each of the `plotted` nodes."""
    names = [Message("supplied"), *run.model.cut.network.nodes.id[plotted]]

    def make_lines(source: QualityRun, labels: list[str]) -> list[Line]:
        hours = [time / HOUR for time, _ in source.samples]
        values = np.array([row for _, row in source.samples])
        return [(label, hours, column.tolist()) for label, column in zip(labels, values.T)]

    lines = make_lines(run, names)
    if run.suspicion:
        lines += make_lines(run.suspicion.usual, [Message("{what}, if intact", what=name) for name in names])
    incident, kind = run.incident, run.transport.chemistry.kind
    events = ((incident.start, "failure"), (incident.open_at, "repaired")) if incident else ()
    marks = [(time / HOUR, Message(EVENTS[event])) for time, event in events if time <= run.last.time]
    return Chart(_TITLES[kind], Message("Hours"), UNITS[kind], lines, marks)
