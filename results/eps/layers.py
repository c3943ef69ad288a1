"""The layers, tables, figures and plot that report a run over time."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...base.errors import listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Floats
from ...engine.eps.balance import FLOWS, FlowBalance
from ...engine.eps.deadline import PRECISION, latest_repair
from ...engine.eps.energy import KILOWATT_HOUR
from ...engine.eps.incident import Incident
from ...engine.inp.syntax import clock
from ...engine.network import HOUR, NodeKind
from ...layers.looks.plots import MAX_NAMED, Chart, Series, stacked
from ...layers.network_fields import names_of
from ...layers.outputs import Result, plain_table
from ...layers.result_columns import Columns
from ...layers.series import date_times
from ...model.isolation import Outage
from ...schema.fields import LITRE
from ..columns import taken
from ..steady import Summary, report_steady_state, supply_figures
from .eps_results import EpsRecord, EpsResults


def report_eps(history: EpsResults, zone_width: float, feedback: Feedback, outage: Outage | None = None) -> Result:
    ledger, (now, before) = history.record.ledger, history.mapped
    figures = _figures(history)
    _warn_of_doubts(history, feedback)
    if history.incident and history.intact:
        figures.update(_incident_figures(history, history.incident, history.intact, feedback))
    statistics = history.record.statistics
    statistics.clock_times = _clock_times(history)
    result = report_steady_state(
        history.model, now, zone_width, feedback, outage, before if outage else None, statistics=statistics
    )
    result.summary.update(figures)
    result.series = {"node_series": history.time_series.nodes, "pipe_series": history.time_series.pipes}
    result.clock = history.clock
    if history.blame:
        history.time_series.keep_blame_to(now, before)
    result.layers.update(totals=_totals(history), events=_events(history))
    if len(ledger.stores.rows):
        result.layers["stores"] = _stores(history)
    if len(ledger.tariff.pumps) and now.solution:
        result.layers["energy"] = _energy(ledger)
    result.files["plot"] = stacked(_charts(history))
    return result


def _warn_of_doubts(history: EpsResults, feedback: Feedback) -> None:
    ledger, incident = history.record.ledger, history.incident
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
    if incident and incident.faults.burst.any() and not ledger.volumes["burst"]:
        feedback.warn("The burst loses no water, since the model has no pressure there. Check the pipe's elevations.")


def _clock_times(history: EpsResults) -> dict[str, Columns]:
    """When each place that the break harms is first worse off, and by when it is so no more, if that is in the run."""
    if not (history.blame and history.incident):
        return {}
    blame, end, count = history.blame, history.record.ledger.last.time, len(history.model.cut.network.nodes)
    back = blame.places & ((blame.last < end) | (history.incident.open_at == end))
    columns = {
        "off_from": history.clock.texts(np.where(blame.places, blame.first, np.nan)),
        "back_by": history.clock.texts(np.where(back, blame.last, np.nan), late=True),
    }
    return {"nodes": taken(columns, slice(count)), "customers": taken(columns, slice(count, None))}


def _known(value: float) -> float | None:
    return float(value) if np.isfinite(value) else None


def _hardship(record: EpsRecord, ending: str = "") -> Summary:
    statistics, nodes = record.statistics, record.model.system.network.nodes
    own = nodes.is_junction & ~nodes.inserted
    figures = {
        "volume_unsupplied": statistics.unsupplied,
        "node_hours": float(statistics.nodes.dry_hours[: len(nodes)][own].sum()),
        "customer_hours": float(statistics.customers.dry_hours.sum()) if len(statistics.customers.worst) else None,
        "people_hours": _known(statistics.people_hours),
    }
    return {name + ending: value for name, value in figures.items()}


def _figures(history: EpsResults) -> Summary:
    ledger, record = history.record.ledger, history.record
    solved, volumes = ledger.last.solution is not None, ledger.volumes
    emptied = [row for row in np.argsort(ledger.emptied, kind="stable") if not np.isnan(ledger.emptied[row])]
    pumped = solved and len(ledger.tariff.pumps) > 0
    return {
        "duration": ledger.last.time / HOUR,
        "steps": ledger.steps,
        "volume_required": volumes["required"],
        "volume_supplied": volumes["required"] - record.statistics.unsupplied,
        **_hardship(record),
        "volume_spilled": _known(volumes["spilled"]),
        "volume_imbalance": ledger.imbalance if solved else None,
        "stores_empty": [f"{ledger.stores.nodes.id[row]} at {clock(ledger.emptied[row])}" for row in emptied],
        "first_empty_s": round(float(ledger.emptied[emptied[0]])) if emptied else None,
        "energy": float(ledger.energy.sum() / KILOWATT_HOUR) if pumped else None,
        "energy_cost": ledger.total_cost if pumped else None,
        "iterations": ledger.iterations,
        "mass_residual": float(ledger.residuals[0] / LITRE) if solved else None,
        "energy_residual": float(ledger.residuals[1]) if solved else None,
    }


def _incident_figures(history: EpsResults, incident: Incident, intact: EpsRecord, feedback: Feedback) -> Summary:
    time, now, before, lost = history.key_moment
    emptied, end = np.fmin.reduce(history.record.ledger.emptied, initial=np.nan), history.record.ledger.last.time
    return {
        **supply_figures(now),
        "supplied_before": before.totals[1] / LITRE,
        "shortfall": round(lost / LITRE, 8) + 0.0,
        "storage_hours": _known((emptied - incident.start) / HOUR),
        "broken_at": history.clock.text(incident.start),
        "repaired_at": history.clock.text(incident.open_at, late=True) if incident.open_at <= end else None,
        "worst_time": time / HOUR,
        "water_lost": _known(history.record.ledger.volumes["burst"]),
        **_hardship(intact, "_before"),
        **_deadline(history.record, incident, intact.ledger, feedback),
    }


def _deadline(record: EpsRecord, incident: Incident, intact: FlowBalance, feedback: Feedback) -> Summary:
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

    def trying(repair: float) -> None:
        tried = f"a repair of {clock(repair)}" if np.isfinite(repair) else "no repair"
        feedback.stage(62, Message("Finding the latest repair time: trying {tried}", tried=tried))

    lasted = incident.open_at >= record.ledger.last.time and np.isnan(record.ledger.emptied[watched]).all()
    latest = np.inf if lasted else latest_repair(record.course, incident, watched, trying)
    if np.isnan(latest):
        feedback.warn("No repair is quick enough: the burst itself empties a store. The valves must be shut sooner.")
    sooner = (record.ledger.emptied < intact.emptied - PRECISION).any()
    lasts = None if latest == np.inf and sooner else bool(latest == np.inf)
    return {"latest_repair_time": _known(latest / HOUR), "storage_lasts": lasts}


def _timed(history: EpsResults, seconds: Floats, columns: dict[str, object]) -> gpd.GeoDataFrame:
    return plain_table(
        pd.DataFrame({"time_s": seconds, "date_time": date_times(history.clock.first, seconds), **columns})
    )


def _totals(history: EpsResults) -> gpd.GeoDataFrame:
    samples = history.reported
    columns: dict[str, object] = {name: [each.flows[name] / LITRE for each in samples] for name in FLOWS}
    columns["stored"] = [each.stored for each in samples]
    if history.incident:
        columns["supplied_before"] = [each.supplied_before / LITRE for each in samples]
    return _timed(history, np.array([each.time for each in samples]), columns)


def _phases(history: EpsResults) -> list[tuple[float, str]]:
    if not (incident := history.incident):
        return []
    named = zip(incident.times, ("failure", "valves_shut", "repaired"))
    valves = incident.shutoff.shut.any()
    end = history.record.ledger.last.time
    return [(time, what) for time, what in named if time <= end and (valves or what != "valves_shut")]


def _events(history: EpsResults) -> gpd.GeoDataFrame:
    events = [(time, "", what) for time, what in _phases(history)] + history.record.ledger.events
    events.sort(key=lambda event: event[0])
    columns: dict[str, object] = {
        "id": np.array([name or None for _, name, _ in events], object),
        "event": np.array([what for _, _, what in events], object),
    }
    return _timed(history, np.round([time for time, _, _ in events]), columns)


def _stores(history: EpsResults) -> gpd.GeoDataFrame:
    ledger, system = history.record.ledger, history.model.system
    stores = ledger.stores.nodes
    table = {
        "id": stores.id,
        "kind": names_of(NodeKind, stores.kind),
        "first_level": stores.level,
        "lowest_level": ledger.lowest,
        "last_level": ledger.last.level,
        "empty_s": np.round(ledger.emptied),
        "full_s": np.round(ledger.filled),
        "empty_hours": ledger.empty_time / HOUR,
        "spilled": ledger.spilled,
        **({"empty_s_before": np.round(history.intact.ledger.emptied)} if history.intact else {}),
    }
    points = shapely.force_2d(system.node_points(system.plane.crs)[ledger.stores.rows])
    return gpd.GeoDataFrame(table, geometry=points, crs=system.plane.crs)


def _energy(ledger: FlowBalance) -> gpd.GeoDataFrame:
    table = {
        "id": ledger.network.links.id[ledger.tariff.pumps],
        "hours": ledger.running / HOUR,
        "efficiency": ledger.efficiency / np.where(ledger.running > 0, ledger.running, np.nan),
        "energy": ledger.energy / KILOWATT_HOUR,
        "peak_power": ledger.peak / 1000,
        "cost": ledger.cost,
    }
    return plain_table(pd.DataFrame(table))


def _charts(history: EpsResults) -> list[Chart]:
    samples, ledger = history.plotted, history.record.ledger
    hours = np.array([each.time for each in samples]) / HOUR
    marks = [(time / HOUR, what.replace("_", " ")) for time, what in _phases(history)]

    def held(name: str, values: object) -> Series:
        """A value holds until the next time."""
        return name, np.repeat(hours, 2)[1:].tolist(), np.repeat(np.asarray(values, float), 2)[:-1].tolist()

    supply = [held(name, [each.flows[name] / LITRE for each in samples]) for name in ("required", "supplied")]
    if history.incident:
        supply.append(held("supplied, if intact", [each.supplied_before / LITRE for each in samples]))
    supply += [
        held(name, [each.flows[name] / LITRE for each in samples]) for name in ("burst",) if ledger.volumes[name] > 0
    ]
    charts = [Chart("Supply", "Hours", "L/s", supply, marks)]
    if len(ledger.stores.rows):
        stores, level = ledger.stores.nodes, np.array([each.level for each in samples])
        lowest = np.sort(np.argsort(ledger.lowest - stores.min_level, kind="stable")[:MAX_NAMED])
        title = "Levels" if len(lowest) == len(stores) else f"Levels of the {MAX_NAMED} stores that come nearest empty"
        lines = [(stores.id[row], hours.tolist(), level[:, row].tolist()) for row in lowest]
        charts.insert(0, Chart(title, "Hours", "m above the floor", lines, marks))
    if len(history.chosen):
        pressure, ids = (
            np.array([each.pressure for each in samples]),
            history.model.cut.network.nodes.id[history.chosen],
        )
        charts.append(Chart("Pressure (none where cut off)", "Hours", "m", list(map(held, ids, pressure.T)), marks))
    return charts
