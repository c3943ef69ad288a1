"""Tries each start of a job, ranks the starts, and makes their table and charts."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import geopandas as gpd
import numpy as np
import pandas as pd

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Quantity
from ...engine.arrays import Bools
from ...engine.eps.incident import Incident
from ...engine.network import DAY, HOUR
from ...layers.clock import write_time_of_day
from ...layers.looks.plots import Chart, Drawable, Line
from ...layers.outputs import make_plain_table
from ...model.assembly.priorities import find_priority_customers
from ...model.incidents import make_incident
from ...model.scenario import Scenario
from ...model.simulator import Simulator
from ...model.split_network import SplitNetwork
from .harm import Harm, HarmMeter

SAME_VOLUME, SAME_SHARE = 1e-3, 1e-4  # two losses tie if they differ by less than a litre, or by this share
_VOLUMES = ("priority_unsupplied", "unsupplied")
_ORDER = ("priority_affected", *_VOLUMES, "customers_affected", "nodes_affected")  # what decides, from first to last
_FIGURES = (*_ORDER, "customers_dried", "nodes_dried")


@dataclass(frozen=True, eq=False)
class Start:
    """One start that was tried. If it has no solution, it has an `error` and no `figures`."""

    hour: float  # s after midnight
    time: float  # s from the start of the run
    figures: dict[str, float]  # by field of the table `starts`
    outlasts_run: bool = False
    error: str | None = None

    @property
    def name(self) -> str:
        return write_time_of_day(self.hour)


class Places:
    """The masks of the user's junctions, customers and priority customers among the rows of a `Harm`."""

    def __init__(self, model: SplitNetwork) -> None:
        own, network = model.system.network.nodes, model.cut.network
        self.junctions, self.customers, self.priority = np.zeros((3, len(network.nodes) + len(network.customers)), bool)
        self.junctions[: len(own)] = own.is_junction & ~own.inserted
        self.customers[len(network.nodes) :] = True
        if (priority := find_priority_customers(model.system)) is not None:
            self.priority[len(network.nodes) :] = priority

    def count_harm(self, harm: Harm) -> dict[str, float]:
        """Return the figures of a start, without those of a kind of place that the network lacks."""
        figures = {"unsupplied": harm.total_lost}
        for name, rows in (("nodes", self.junctions), ("customers", self.customers)):
            if rows.any():
                figures[f"{name}_affected"] = int(harm.affected[rows].sum())
                figures[f"{name}_dried"] = int(harm.dried[rows].sum())
        if self.priority.any():
            hit: Bools = harm.affected & self.priority
            figures.update(priority_affected=int(hit.sum()), priority_unsupplied=float(harm.lost[hit].sum()))
        return {name: round(value, 6) + 0.0 for name, value in figures.items()}  # the solver's noise is no loss


def find_run_time(hour: float, clock_start: float) -> float:
    """Return the s from the start of the run until the clock first shows `hour`, as BREAK_TIME does."""
    return float(round((hour - clock_start) % DAY))


def try_starts(
    simulator: Simulator, scenario: Scenario, hours: Sequence[float], hydraulics: bool, feedback: Feedback
) -> tuple[list[Start], HarmMeter]:
    """Move the scenario to each of the `hours` (s after midnight), and measure its harm.

    Where the outflow along some pipes proves uneven at any start, those are split finely and all are tried again.
    """

    def try_all(fine: Bools | None, report: Callable[[float], float]) -> tuple[list[Start], HarmMeter]:
        feedback.stage(report(0), "Running the intact network")
        model = simulator.split(scenario, fine)
        incident, places = make_incident(model, scenario, feedback.quiet())[0], Places(model)
        meter, starts = HarmMeter(model, hydraulics, feedback.quiet()), []
        for number, hour in enumerate(hours, 1):
            doing = Message("Trying a start at {hour}", hour=write_time_of_day(hour))
            feedback.stage(report(number / len(hours)), doing)
            starts.append(_try_start(meter, places, incident, hour))
        return starts, meter

    starts, meter = try_all(None, lambda done: 30 + 30 * done)
    return try_all(meter.needs_refining, lambda done: 60 + 10 * done) if meter.needs_refining.any() else (starts, meter)


def _try_start(meter: HarmMeter, places: Places, incident: Incident, hour: float) -> Start:
    time = find_run_time(hour, meter.model.cut.network.options.clock_start)
    try:
        harm = meter.measure(incident.moved_by(time - incident.start))
    except ConvergenceError as error:
        return Start(hour, time, {}, error=error.args[0])
    return Start(hour, time, places.count_harm(harm), harm.outlasts_run)


def rank_starts(starts: Sequence[Start]) -> list[Start]:
    """Return the starts that have a solution, the least harmful first. Of those that tie, the earlier comes first."""
    left, ranked = [start for start in starts if start.error is None], list[Start]()
    while left:
        best = left
        for name in (name for name in _ORDER if name in left[0].figures):
            least = min(start.figures[name] for start in best)
            margin = max(SAME_VOLUME, SAME_SHARE * abs(least)) if name in _VOLUMES else 0
            best = [start for start in best if start.figures[name] <= least + margin]
        ranked.append(best[0])
        left.remove(best[0])
    return ranked


def tabulate_starts(starts: Sequence[Start], ranked: Sequence[Start]) -> gpd.GeoDataFrame:
    """Return the table `starts`, in the order of the window."""
    figures = {name: np.array([start.figures.get(name, np.nan) for start in starts], float) for name in _FIGURES}
    still_short = Message("Some places are still short when the run ends.")
    notes = [start.error or (still_short if start.outlasts_run else None) for start in starts]
    columns = {
        "start": [start.hour / HOUR for start in starts],
        "start_time": [start.name for start in starts],
        "rank": [ranked.index(start) + 1 if start in ranked else np.nan for start in starts],
        **figures,
        "converged": [start.error is None for start in starts],
        "notes": pd.Series(notes, dtype=object),
    }
    return make_plain_table(pd.DataFrame(columns))


def chart_starts(starts: Sequence[Start], best: Start) -> list[Drawable]:
    """Return the charts of the volume lost and of the places affected, by the hour of the start."""

    def make_line(label: str, name: str) -> Line:
        points = [(start.hour / HOUR, start.figures.get(name, np.nan)) for start in starts]
        if (last := starts[-1].hour) < starts[0].hour - HOUR:  # the line has a gap over the hours outside the window
            points.append((last / HOUR + 0.5, np.nan))
        hours, values = zip(*sorted(points))
        return label, hours, values

    def make_lines(**labels: str) -> list[Line]:
        return [make_line(label, name) for name, label in labels.items() if name in best.figures]

    hour, marks = Message("Hour of the start"), [(best.hour / HOUR, Message("best start"))]
    volumes = make_lines(unsupplied=Message("all demand"), priority_unsupplied=Message("priority customers"))
    who, label = (
        ("customers", Message("Customers")) if "customers_dried" in best.figures else ("nodes", Message("Junctions"))
    )
    counts = make_lines(
        **{f"{who}_affected": Message("affected"), f"{who}_dried": Message("without water")},
        priority_affected=Message("priority customers"),
    )
    unit = Message("{unit}", unit=Quantity.VOLUME)
    return [
        Chart(Message("Supply lost, by start"), hour, unit, volumes, marks, counting=True, y_quantity=Quantity.VOLUME),
        Chart(Message("Places affected, by start"), hour, label, counts, marks, counting=True),
    ]
