"""The map classes, the charts and the report of `schedule_repairs`."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...base.translation import marked
from ...engine.network import HOUR
from ...engine.repairs.crews import RepairPlan
from ...engine.repairs.ordering import Ordering
from ...engine.repairs.scores import Restoration
from ...layers.clock import Clock
from ...layers.looks.classes import Classification, MapLabels
from ...layers.looks.outline import (
    ChartsSection,
    IncidentSection,
    ListingsSection,
    MapSection,
    Outline,
    SentencesSection,
    ShortageSection,
    StorageSection,
    SummarySection,
    TableSection,
    ValvesSection,
)
from ...layers.looks.plots import WIDTH, Chart, Line, Pen
from ...layers.looks.styles import get_default_classification
from ...layers.outputs import Result
from ...results.steady import Summary
from ...schema.output_layers import Listing
from .reported_breaks import MAX_BREAKS, ReportedBreak

_WORK = Listing(("order", "pipe", "crew", "start", "finish", "customers_back", "nodes_back"), MAX_BREAKS)
_VALVES = Listing(("order", "pipe", "shut_at", "valves_to_close", "isolated_sources", "valves_to_reopen"), MAX_BREAKS)
_CREW_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
_LEFT, _RIGHT, _TOP, _ROW = 150, WIDTH - 90, 62, 20
_TICK_HOURS = (1, 2, 3, 6, 12, 24, 48, 96, 168, 336, 672)


def present_schedule(
    result: Result, breaks: list[ReportedBreak], ordering: Ordering, restoration: Restoration, clock: Clock
) -> None:
    """Number the breaks on the map, and give the result its charts and the outline of its report."""
    numbered = replace(get_default_classification("breaks").classes[0], label=marked("Break, by order of repair"))
    result.classifications["breaks"] = Classification(
        [replace(numbered, max_names=math.inf, name_field="order")], MapLabels("{order}")
    )
    # The crews' chart has the times of the breaks, whose marks would crowd the other charts.
    others = [replace(chart, marks=()) if isinstance(chart, Chart) else chart for chart in result.charts or ()]
    curve = _make_curve_chart(restoration, ordering.measure, clock)
    result.charts = [curve, CrewChart(breaks, ordering.plan, clock), *others]
    first_page = [
        TableSection(marked("Order of the repairs"), "schedule", _WORK),
        TableSection(marked("Valves for each repair"), "schedule", _VALVES),
    ]
    sections = [
        MapSection(omit=["problems", "valves"]),
        ChartsSection(),
        ValvesSection(result.summary["isolation"], omit=["problems"]),
        StorageSection(),
        ShortageSection(),
        ListingsSection(omit=["schedule", "stores", "problems", "energy"]),
        SummarySection(),
    ]
    lead = [SentencesSection(_state_answer(result.summary)), IncidentSection()]
    result.outline = Outline(sections, marked("Schedule of repairs"), lead, first_page)


def _state_answer(summary: Summary) -> list[Message]:
    """Return the order, and what it saves against the simple rules."""
    order = ", ".join(summary["order"])
    if summary["best_of_all"]:
        sentences = [Message("The best order of all is {order}.", order=order)]
    else:
        sentences = [Message("The best order that was found is {order}.", order=order)]
    losses = [summary.get(name) for name in ("supply_lost", "lost_largest_pipe", "lost_largest_outage")]
    if None not in losses:
        own, pipe, outage = (Amount(loss, Quantity.VOLUME) for loss in losses if loss is not None)
        told = Message(
            "It loses {own:,.0f} of supply, against {pipe:,.0f} with the largest pipe first, and {outage:,.0f} with "
            "the largest outage first.",
            own=own,
            pipe=pipe,
            outage=outage,
        )
        sentences.append(told)
    return sentences


def _make_curve_chart(restoration: Restoration, measure: str, clock: Clock) -> Chart:
    """Return the restoration curve: the share of the demand that is supplied, or with no demand the places dry."""
    time, required, supplied, before, nodes, customers = np.array(restoration.curve).T

    def make_steps(name: str, values: object) -> Line:
        return name, np.repeat(time / HOUR, 2)[1:].tolist(), np.repeat(np.asarray(values, float), 2)[:-1].tolist()

    if measure == "volume":
        whole, y_label = np.where(required > 0, required, np.nan) / 100, Message("% of the demand")
        lines = [
            make_steps(Message("supplied"), supplied / whole),
            make_steps(Message("supplied, if intact"), before / whole),
        ]
    else:
        y_label = Message("Customers") if measure == "customers" else Message("Junctions")
        lines = [make_steps(Message("without water"), customers if measure == "customers" else nodes)]
    return Chart(Message("Restoration of the supply"), Message("Hours from {time}", time=clock.text(0)), y_label, lines)


@dataclass(frozen=True)
class CrewChart:
    """A row for each repair, with a line for the time that the break waits, and a bar in the colour of its crew."""

    breaks: list[ReportedBreak]
    plan: RepairPlan
    clock: Clock

    def draw(self, pen: Pen) -> int:
        """Draw the chart, and return its height."""
        plan, bottom = self.plan, _TOP + _ROW * len(self.breaks)
        first, last = min(each.broken_at for each in self.breaks), max(plan.finish)
        step = HOUR * next(
            (hours for hours in _TICK_HOURS if (last - first) / HOUR <= 6 * hours), (last - first) // HOUR
        )
        low, high = (self.clock.start + first) // step, math.ceil((self.clock.start + last) / step)
        ticks = [number * step - self.clock.start for number in range(int(low), high + 1)]

        def place(time: float) -> float:
            return _LEFT + (time - ticks[0]) / (ticks[-1] - ticks[0]) * (_RIGHT - _LEFT)

        pen.write(Message("The crews' work"), x=70, y=26, font_size=16, font_weight="bold")
        pen.write(Message("A line shows how long a break waits, and a bar its repair."), x=70, y=46, fill="#555555")
        for time in ticks:
            pen.add("line", x1=place(time), x2=place(time), y1=_TOP - 4, y2=bottom, stroke="#dddddd")
            for number, part in enumerate(self.clock.text(max(time, -self.clock.start)).split(), 1):
                pen.write(part, x=place(time), y=bottom + 15 * number, text_anchor="middle", font_size=12)
        for row, job in enumerate(plan.order):
            each, middle = self.breaks[job], _TOP + _ROW * (row + 0.5)
            start, finish = place(plan.start[job]), place(plan.finish[job])
            colour = _CREW_COLOURS[plan.crew[job] % len(_CREW_COLOURS)]
            pen.write(f"{row + 1}. {each.pipe}", max_letters=19, x=_LEFT - 8, y=middle + 4, text_anchor="end")
            pen.add("line", x1=place(each.broken_at), x2=start, y1=middle, y2=middle, stroke="#555555")
            pen.add("rect", x=start, y=middle - 7, width=max(finish - start, 1.0), height=14, fill=colour)
            pen.write(Message("Crew {number}", number=plan.crew[job] + 1), x=finish + 5, y=middle + 4, font_size=12)
        return bottom + 45
