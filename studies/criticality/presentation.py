"""The map classes and the report of `criticality`."""

from __future__ import annotations

from dataclasses import replace

from ...base.messages import Message
from ...base.quantities import Quantity, UnitSystem
from ...base.translation import marked
from ...layers.looks.classes import Classification, MapClass, Printed, Symbol, make_line
from ...layers.looks.conditions import ALWAYS, Between, Condition, IsNull, IsTrue
from ...layers.looks.outline import ListingsSection, MapSection, Outline, SummarySection, TableSection
from ...layers.looks.styles import ALARM, BLACK, FAINT_LINE, IS_SOURCE, OTHER_VALVE, PLAIN_LINE, SOURCE, make_grades
from ...schema.output_layers import Listing

LOST_SHARES = (10, 1, 0.1, 0.01)  # percent of the supply
BREAK_COUNTS = (50, 20, 10, 5)
ADDED_SHORTFALLS = (0.05, 0.01, 0.002, 0.0005)  # m³/s
_NOT_TRIED = MapClass(marked("Not tried"), FAINT_LINE, IsNull("converged"))


def classify_ranking(units: UnitSystem) -> dict[str, Classification]:
    """Return the classes of each layer: pipes by the supply lost, places by their breaks, and valves by their worth."""
    unsolved = ~IsNull("converged") & ~IsTrue("converged")
    labels = [Message("{percent:g}% of the supply lost or more", percent=limit) for limit in LOST_SHARES]
    pipes = [
        MapClass(marked("No solution: may be the worst"), Symbol("line", ALARM, 1.3, pattern="dash"), unsolved),
        *make_grades("lost_share", LOST_SHARES, labels, make_line),
        MapClass(marked("Less, or none"), PLAIN_LINE, Between("lost_share", high=LOST_SHARES[-1])),
        _NOT_TRIED,
    ]
    return {
        "pipes": Classification(pipes),
        "segments": Classification(pipes),
        "nodes": Classification([SOURCE, *_classify_places("circle", 1.5, ~IS_SOURCE)]),
        "customers": Classification(_classify_places("square", 1.1, ALWAYS)),
        "valves": Classification(_classify_valves(units)),
    }


def _classify_places(shape: str, size: float, only: Condition) -> list[MapClass]:
    labels = [Message("{count} breaks that leave it short, or more", count=limit) for limit in BREAK_COUNTS]
    classes = make_grades(
        "short_breaks", BREAK_COUNTS, labels, lambda hue, _: Symbol(shape, hue, size, "#333333"), only
    )
    return [replace(each, printed=Printed.NEVER) for each in classes]


def _classify_valves(units: UnitSystem) -> list[MapClass]:
    limits = [float(f"{units.from_si(limit, Quantity.FLOW):.0e}") for limit in ADDED_SHORTFALLS]  # round in any unit
    labels = [Message("{flow:g} {unit} added if it sticks, or more", flow=each, unit=Quantity.FLOW) for each in limits]
    classes = make_grades(
        "added_shortfall", limits, labels, lambda hue, width: Symbol("diamond", hue, 2 * width, BLACK)
    )
    return [replace(each, printed=Printed.NEVER) for each in (*classes, OTHER_VALVE)]


def outline_ranking(has_segments: bool) -> Outline:
    """Return the outline of the report. Where there are valve segments, the pipes are only their background."""
    background = {"pipes": Classification([replace(_NOT_TRIED, condition=ALWAYS)])} if has_segments else {}
    valves = TableSection(
        marked("Valves that must not stick"),
        "valves",
        Listing(("id", "added_shortfall", "worst_break"), max_rows=20),
        where=Between("added_shortfall", 1e-12),
        largest_first="added_shortfall",
    )
    overview = MapSection(omit=["problems"], classifications=background)
    return Outline([SummarySection(), overview, ListingsSection(), valves])
