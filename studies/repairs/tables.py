"""The tables, the layer of breaks and the summary of a schedule of repairs."""

from __future__ import annotations

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...engine.arrays import Bools, Floats
from ...engine.eps.incident import Incident
from ...engine.isolation import find_feedable_nodes
from ...engine.network import HOUR
from ...engine.repairs.crews import RepairPlan
from ...engine.repairs.ordering import Ordering
from ...engine.repairs.scores import Restoration
from ...layers.clock import MINUTE, Clock
from ...layers.outputs import make_plain_table
from ...layers.series import make_date_times
from ...model.gis_network import GisNetwork
from ...model.split_network import SplitNetwork
from ...results.steady import Summary
from .reported_breaks import ReportedBreak


def make_schedule(
    model: SplitNetwork,
    breaks: list[ReportedBreak],
    plan: RepairPlan,
    incident: Incident,
    restoration: Restoration,
    clock: Clock,
) -> gpd.GeoDataFrame:
    """Return a row for each repair, in order. The `incident` has a closure for each of the `breaks`."""
    valves, nodes = model.system.valves.id, model.system.network.nodes
    to_open, regained = _list_valves_to_open(model, plan, incident), _share_regained(model, plan, incident, restoration)
    first_customer, rows = len(model.cut.network.nodes), []
    for number, job in enumerate(plan.order, 1):
        each, shutoff, back = breaks[job], incident.closures[job].shutoff, regained.get(job)
        junctions = np.nan if back is None else (back[: len(nodes)] & nodes.is_junction & ~nodes.inserted).sum()
        rows.append(
            {
                "order": number,
                "pipe": each.pipe,
                "crew": plan.crew[job] + 1,
                "broken_at": clock.text(each.broken_at),
                "shut_at": clock.text(each.shut_at),
                "start": clock.text(plan.start[job]),
                "finish": clock.text(plan.finish[job], late=True),
                "repair_time": each.repair_time / HOUR,
                "valves_to_close": ", ".join(valves[shutoff.close]) or None,
                "isolated_sources": ", ".join(nodes.id[shutoff.nodes[: len(nodes)] & ~nodes.is_junction]) or None,
                "valves_to_reopen": ", ".join(valves[to_open[job]]) or None,
                "customers_back": np.nan
                if back is None or len(back) == first_customer
                else back[first_customer:].sum(),
                "nodes_back": junctions,
                "start_s": plan.start[job],
                "finish_s": plan.finish[job],
            }
        )
    return make_plain_table(pd.DataFrame(rows))


def _list_valves_to_open(model: SplitNetwork, plan: RepairPlan, incident: Incident) -> dict[int, Bools]:
    """Return the valves to open after each repair. One stays shut while another break's segment needs it."""
    closures, links, to_open = incident.closures, model.valves.link, {}
    opened_at, waiting = np.full(len(links), -np.inf), sorted(plan.order, key=plan.finish.__getitem__)
    while waiting:
        job = waiting.pop(0)
        time, is_shut, is_needed = plan.finish[job], np.zeros(len(links), bool), np.zeros(len(links), bool)
        for other, (since, _, shutoff) in enumerate(closures):
            if since <= time:
                is_shut |= shutoff.close & (since > opened_at)
                is_needed |= shutoff.shut[links] & (other in waiting)
        to_open[job] = is_shut & ~is_needed
        opened_at[to_open[job]] = time
    return to_open


def _share_regained(
    model: SplitNetwork, plan: RepairPlan, incident: Incident, restoration: Restoration
) -> dict[int, Bools]:
    """Return the places that get their water back at the end of each repair within the run.

    Of repairs that end together, a place goes to the last whose segment cuts it off, or else to the last.
    """
    network, shares = model.cut.network, {}
    for time, regained in restoration.regained.items():
        jobs = [job for job in reversed(plan.order) if plan.finish[job] == time]
        for job in jobs:
            cut_off = ~find_feedable_nodes(network, incident.closures[job].shutoff.shut)
            shares[job] = regained & np.append(cut_off, cut_off[network.customers.node])
            regained = regained & ~shares[job]
        shares[jobs[0]] |= regained
    return shares


def make_break_layer(
    system: GisNetwork, breaks: list[ReportedBreak], plan: RepairPlan, schedule: gpd.GeoDataFrame
) -> gpd.GeoDataFrame:
    """Return a point for each repair, in order."""
    marks = [breaks[job].sites.marked(system.network.links.id) for job in plan.order]
    link, share = np.array([each.link[0] for each in marks]), np.array([each.share[0] for each in marks])
    points = shapely.force_2d(system.along.points(link, np.nan_to_num(share, nan=0.5)))
    own = {name: schedule[name] for name in ("order", "pipe", "crew", "start", "finish")}
    table = {**own, "located": ~np.isnan(share)}
    return gpd.GeoDataFrame(table, geometry=points, crs=system.plane.crs)


def make_curve_table(restoration: Restoration, plan: RepairPlan, clock: Clock, has_customers: bool) -> gpd.GeoDataFrame:
    """Return the restoration curve, with a row for each time step."""
    curve = pd.DataFrame(restoration.curve)
    seconds = curve.pop("time").to_numpy()
    curve.insert(0, "time_s", seconds.round())
    curve.insert(1, "date_time", make_date_times(clock.first, seconds.round()))
    curve.insert(5, "supply_ratio", curve["supplied"] / curve["required"].where(curve["required"] > 0))
    curve["customers_dried"] = curve["customers_dried"] if has_customers else np.nan
    curve["repairs_done"] = np.searchsorted(np.sort(plan.finish), seconds, "right")
    return make_plain_table(curve.drop_duplicates("time_s", keep="last").reset_index(drop=True))


def summarize_order(
    breaks: list[ReportedBreak], ordering: Ordering, restoration: Restoration, has_priority: bool
) -> Summary:
    """Return the order, its loss beside that of the simple rules, and the scores."""
    by_volume, noise = ordering.measure == "volume", ordering.tolerance[1]

    def read_loss(loss: Floats) -> float:
        return float(loss[1]) if abs(loss[1]) > noise else 0.0

    own = read_loss(ordering.loss)
    summary: Summary = {
        "order": [breaks[job].pipe for job in ordering.plan.order],
        "best_of_all": ordering.is_best,
        "orders_tried": ordering.tried,
        "ordered_by": ordering.measure,
        "supply_lost": own if by_volume else None,
        "priority_minutes": restoration.priority_time / MINUTE if has_priority else None,
        "mean_short_minutes": restoration.mean_time / MINUTE,
        "places_short_8h": restoration.long_without,
    }
    if by_volume:
        summary["resilience_loss"] = round(restoration.resilience_loss / MINUTE, 6) + 0.0
        summary["recovery_minutes"] = (
            None if np.isnan(restoration.recovery_time) else restoration.recovery_time / MINUTE
        )
    for name, loss in ordering.by_rule.items():
        if loss is not None:
            other = read_loss(loss)
            summary[f"lost_{name}"] = other if by_volume else None
            summary[f"gain_over_{name}"] = 0.0 if abs(other - own) <= noise else 1 - own / other if other > 0 else None
    return summary
