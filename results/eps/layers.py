"""The layers, tables, summary and charts of an extended-period simulation."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...base.errors import listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Quantity
from ...base.translation import marked
from ...engine.arrays import Floats
from ...engine.clock import format_clock
from ...engine.energy import KILOWATT_HOUR
from ...engine.eps.balance import FLOWS, FlowBalance
from ...engine.eps.deadline import REPAIR_PRECISION, find_longest_repair
from ...engine.eps.incident import Incident
from ...engine.network import HOUR, NodeKind
from ...layers.looks.classes import Classification
from ...layers.looks.plots import MAX_NAMED, Chart, Drawable, Line
from ...layers.network_fields import name_codes
from ...layers.outputs import Result, make_plain_table
from ...layers.result_columns import Columns
from ...layers.series import make_date_times
from ...model.isolation import Outage
from ...schema.fields import EVENTS
from ..columns import take_rows
from ..steady import SHORTFALL_DIGITS, Summary, make_supply_result, summarize_supply
from .eps_results import EpsRecord, EpsResults


def make_eps_result(history: EpsResults, zone_width: float, feedback: Feedback, outage: Outage | None = None) -> Result:
    """Return the result of an extended-period simulation. After a break, its map shows each place at its worst."""
    ledger, (now, before) = history.record.balance, history.mapped
    figures = _summarize_run(history)
    _warn_of_doubts(history, feedback)
    if history.incident and history.intact:
        figures.update(_summarize_incident(history, history.incident, history.intact, feedback))
    statistics = history.record.statistics
    statistics.clock_times = _find_clock_times(history)
    result = make_supply_result(
        history.model, now, zone_width, feedback, outage, before if outage else None, statistics=statistics
    )
    result.summary.update(figures)
    result.series = {"node_series": history.time_series.nodes, "pipe_series": history.time_series.pipes}
    feedback.stage(78, "Drawing the zones over time")
    result.series.update(history.states.make_series(history.clock.first, now, before, outage, zone_width, feedback))
    zones, customers = (result.classifications[name] for name in ("zones", "customers"))
    result.classifications.update(zone_series=Classification(zones.classes[:-1]), customer_series=customers)
    result.clock = history.clock
    if history.blame:
        history.time_series.keep_blame_to(now, before)
    result.layers.update(totals=_make_totals(history), events=_make_events(history))
    if len(ledger.stores.rows):
        result.layers["stores"] = _make_storage_layer(history)
    if len(ledger.tariff.pumps) and now.solution:
        result.layers["energy"] = _make_energy_table(ledger)
    result.charts = _make_charts(history)
    return result


def _warn_of_doubts(history: EpsResults, feedback: Feedback) -> None:
    ledger, incident = history.record.balance, history.incident
    stores = ledger.stores.nodes
    if ledger.swinging.any():
        feedback.warn(
            Message(
                "The level of {names} swings up and down from step to step, so the steps are too long for its size, "
                "and the times when it empties are not sure. Shorten TIME_STEP.",
                names=listing(stores.id[ledger.swinging]),
            )
        )
    if (topless := np.isinf(stores.max_level)).any():
        feedback.warn(
            Message(
                "The stores {names} have no max_level, so they can rise without limit. Fill it.",
                names=listing(stores.id[topless]),
            )
        )
    if incident and incident.all_faults.burst.any() and not ledger.volumes["burst"]:
        feedback.warn("The burst loses no water, since the model has no pressure there. Check the pipe's elevations.")


def _find_clock_times(history: EpsResults) -> dict[str, Columns]:
    """Return when the break first affects each node and customer, and by when it does so no more within the run."""
    if not (history.blame and history.incident):
        return {}
    blame, end, count = history.blame, history.record.balance.last.time, len(history.model.cut.network.nodes)
    back = blame.places & ((blame.last < end) | (history.incident.open_at == end))
    columns = {
        "off_from": history.clock.texts(np.where(blame.places, blame.first, np.nan)),
        "back_by": history.clock.texts(np.where(back, blame.last, np.nan), late=True),
    }
    return {"nodes": take_rows(columns, slice(count)), "customers": take_rows(columns, slice(count, None))}


def _keep_finite(value: float) -> float | None:
    return float(value) if np.isfinite(value) else None


def _summarize_hardship(record: EpsRecord, ending: str = "") -> Summary:
    """Return the summary items, named with `ending`, for the volume not supplied and the hours without water."""
    statistics, nodes = record.statistics, record.model.system.network.nodes
    own = nodes.is_junction & ~nodes.inserted
    figures = {
        "volume_unsupplied": statistics.unsupplied,
        "node_hours": float(statistics.nodes.dry_hours[: len(nodes)][own].sum()),
        "customer_hours": float(statistics.customers.dry_hours.sum()) if len(statistics.customers.worst) else None,
        "people_hours": _keep_finite(statistics.people_hours),
    }
    return {name + ending: value for name, value in figures.items()}


def _summarize_run(history: EpsResults) -> Summary:
    ledger, record = history.record.balance, history.record
    solved, volumes = ledger.last.solution is not None, ledger.volumes
    emptied = [row for row in np.argsort(ledger.emptied, kind="stable") if not np.isnan(ledger.emptied[row])]
    pumped = solved and len(ledger.tariff.pumps) > 0
    return {
        "duration": ledger.last.time / HOUR,
        "steps": ledger.steps,
        "volume_required": volumes["required"],
        "volume_supplied": volumes["required"] - record.statistics.unsupplied,
        **_summarize_hardship(record),
        "volume_spilled": _keep_finite(volumes["spilled"]),
        "volume_imbalance": ledger.imbalance if solved else None,
        "stores_empty": [
            Message("{tank} at {time}", tank=ledger.stores.nodes.id[row], time=format_clock(ledger.emptied[row]))
            for row in emptied
        ],
        "first_empty_s": round(float(ledger.emptied[emptied[0]])) if emptied else None,
        "energy": float(ledger.energy.sum() / KILOWATT_HOUR) if pumped else None,
        "energy_cost": ledger.total_cost if pumped else None,
        "iterations": ledger.iterations,
        "mass_residual": float(ledger.residuals[0]) if solved else None,
        "energy_residual": float(ledger.residuals[1]) if solved else None,
    }


def _summarize_incident(history: EpsResults, incident: Incident, intact: EpsRecord, feedback: Feedback) -> Summary:
    time, now, before, lost = history.key_moment
    emptied, end = np.fmin.reduce(history.record.balance.emptied, initial=np.nan), history.record.balance.last.time
    return {
        **summarize_supply(now),
        "supplied_before": before.totals[1],
        "shortfall": round(lost, SHORTFALL_DIGITS) + 0.0,
        "storage_hours": _keep_finite((emptied - incident.start) / HOUR),
        "broken_at": history.clock.text(incident.start),
        "repaired_at": history.clock.text(incident.open_at, late=True) if incident.open_at <= end else None,
        "worst_time": time / HOUR,
        "water_lost": _keep_finite(history.record.balance.volumes["burst"]),
        **_summarize_hardship(intact, "_before"),
        **(_find_deadline(history.record, incident, intact.balance, feedback) if len(incident.closures) == 1 else {}),
    }


def _find_deadline(record: EpsRecord, incident: Incident, intact: FlowBalance, feedback: Feedback) -> Summary:
    """Return the longest repair that empties no tank. Tanks that empty even in the intact network do not count."""
    watched = np.isnan(intact.emptied)
    if not watched.all():
        feedback.warn(
            Message(
                "The stores {names} run dry even with no break, so the latest repair time does not count them.",
                names=listing(intact.stores.nodes.id[~watched]),
            )
        )
    if not watched.any():
        return {}

    def report_trial(repair: float) -> None:
        tried = (
            Message("a repair of {time}", time=format_clock(repair)) if np.isfinite(repair) else Message("no repair")
        )
        feedback.stage(62, Message("Finding the latest repair time: trying {tried}", tried=tried))

    lasted = incident.open_at >= record.balance.last.time and np.isnan(record.balance.emptied[watched]).all()
    latest = np.inf if lasted else find_longest_repair(record.course, incident, watched, report_trial)
    if np.isnan(latest):
        feedback.warn("No repair is quick enough: the burst itself empties a store. The valves must be shut sooner.")
    sooner = (record.balance.emptied < intact.emptied - REPAIR_PRECISION).any()
    lasts = None if latest == np.inf and sooner else bool(latest == np.inf)
    return {"latest_repair_time": _keep_finite(latest / HOUR), "storage_lasts": lasts}


def _make_timed_table(history: EpsResults, seconds: Floats, columns: dict[str, object]) -> gpd.GeoDataFrame:
    """Return a plain table with a row for each time (s from the start)."""
    return make_plain_table(
        pd.DataFrame({"time_s": seconds, "date_time": make_date_times(history.clock.first, seconds), **columns})
    )


def _make_totals(history: EpsResults) -> gpd.GeoDataFrame:
    samples = history.reported
    columns: dict[str, object] = {name: [each.flows[name] for each in samples] for name in FLOWS}
    columns["stored"] = [each.stored for each in samples]
    if history.incident:
        columns["supplied_before"] = [each.supplied_before for each in samples]
    return _make_timed_table(history, np.array([each.time for each in samples]), columns)


def _list_phases(history: EpsResults) -> list[tuple[float, str]]:
    """Return the times (s) within the run at which the failure happens, the valves are shut, and the repair ends."""
    if not (incident := history.incident):
        return []
    phases = [(time, "failure") for time in (incident.start, *incident.failures)]
    phases += [(each.since, "valves_shut") for each in incident.closures if each.shutoff.shut.any()]
    phases += [(each.until, "repaired") for each in incident.closures]
    end = history.record.balance.last.time
    return sorted((each for each in dict.fromkeys(phases) if each[0] <= end), key=lambda each: each[0])


def _make_events(history: EpsResults) -> gpd.GeoDataFrame:
    events = [(time, "", what) for time, what in _list_phases(history)] + history.record.balance.events
    events.sort(key=lambda event: event[0])
    columns: dict[str, object] = {
        "id": np.array([name or None for _, name, _ in events], object),
        "event": np.array([what for _, _, what in events], object),
    }
    return _make_timed_table(history, np.round([time for time, _, _ in events]), columns)


def _make_storage_layer(history: EpsResults) -> gpd.GeoDataFrame:
    ledger, system = history.record.balance, history.model.system
    stores = ledger.stores.nodes
    table = {
        "id": stores.id,
        "kind": name_codes(NodeKind, stores.kind),
        "first_level": stores.level,
        "lowest_level": ledger.lowest,
        "last_level": ledger.last.level,
        "empty_s": np.round(ledger.emptied),
        "full_s": np.round(ledger.filled),
        "empty_hours": ledger.empty_time / HOUR,
        "spilled": ledger.spilled,
        **({"empty_s_before": np.round(history.intact.balance.emptied)} if history.intact else {}),
    }
    points = shapely.force_2d(system.node_points(system.plane.crs)[ledger.stores.rows])
    return gpd.GeoDataFrame(table, geometry=points, crs=system.plane.crs)


def _make_energy_table(ledger: FlowBalance) -> gpd.GeoDataFrame:
    table = {
        "id": ledger.network.links.id[ledger.tariff.pumps],
        "hours": ledger.running / HOUR,
        "efficiency": ledger.efficiency / np.where(ledger.running > 0, ledger.running, np.nan),
        "energy": ledger.energy / KILOWATT_HOUR,
        "peak_power": ledger.peak,
        "cost": ledger.cost,
    }
    return make_plain_table(pd.DataFrame(table))


def _make_charts(history: EpsResults) -> list[Drawable]:
    """Return the charts of the tank levels, of the supply, and of the pressure at the chosen nodes."""
    samples, ledger = history.plotted, history.record.balance
    hours = np.array([each.time for each in samples]) / HOUR
    marks = [(time / HOUR, Message(EVENTS[event])) for time, event in _list_phases(history)]

    def make_steps(name: str, values: object) -> Line:
        """Return a line on which each value holds until the next time."""
        return name, np.repeat(hours, 2)[1:].tolist(), np.repeat(np.asarray(values, float), 2)[:-1].tolist()

    def make_chart(title: str, y_label: str, quantity: Quantity, lines: list[Line]) -> Chart:
        return Chart(title, Message("Hours"), Message(y_label, unit=quantity), lines, marks, y_quantity=quantity)

    charts: list[Drawable] = []
    if len(ledger.stores.rows):
        tanks, level = ledger.stores.nodes, np.array([each.level for each in samples])
        lowest = np.sort(np.argsort(ledger.lowest - tanks.min_level, kind="stable")[:MAX_NAMED])
        some = Message("Levels of the {count} tanks that come nearest empty", count=MAX_NAMED)
        levels: list[Line] = [(tanks.id[row], hours.tolist(), level[:, row].tolist()) for row in lowest]
        title = Message("Levels") if len(lowest) == len(tanks) else some
        charts.append(make_chart(title, marked("{unit} above the floor"), Quantity.HEIGHT, levels))

    supply = [
        make_steps(Message("required"), [each.flows["required"] for each in samples]),
        make_steps(Message("supplied"), [each.flows["supplied"] for each in samples]),
    ]
    if history.incident:
        supply.append(make_steps(Message("supplied, if intact"), [each.supplied_before for each in samples]))
    if ledger.volumes["burst"] > 0:
        supply.append(make_steps(Message("burst"), [each.flows["burst"] for each in samples]))
    charts.append(make_chart(Message("Supply"), "{unit}", Quantity.FLOW, supply))

    if len(history.chosen):
        ids = history.model.cut.network.nodes.id[history.chosen]
        pressures = list(map(make_steps, ids, np.array([each.pressure for each in samples]).T))
        charts.append(make_chart(Message("Pressure (none where cut off)"), "{unit}", Quantity.PRESSURE, pressures))
    return charts
