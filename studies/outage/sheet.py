"""What makes an outage a sheet to work from: the steps, the closed valves nearby, the risks and the minutes lost."""

from __future__ import annotations

import numpy as np

from ...base.feedback import Feedback
from ...engine.arrays import Bools, Floats
from ...engine.network import HOUR
from ...engine.supply.zones import Zone
from ...layers.outputs import Result
from ...layers.result_columns import Columns
from ...results.closed_valves import CLOSED_VALVE_CLASSES, make_closed_valve_layer
from ...results.eps.eps_results import EpsResults
from ...results.feature_results import add_place_columns
from ...results.presentation import outline_work_sheet
from ...results.risks import WaterRisks, classify_risks, find_eps_extremes, find_steady_extremes
from ...results.steady import Summary
from ...results.steps.layer import STEP_CLASSES, make_step_layer, number_valves
from ...results.steps.order import WorkOrder
from ...results.steps.segments import Segment, find_segments
from ...results.steps.site import Site
from ...results.valve_register import ValveRegister
from ...schema.options.groups import RunOptions
from ...schema.options.scenario import TimeOptions
from ...schema.options.sheet import SheetOptions


def add_work_sheet(
    result: Result,
    site: Site,
    history: EpsResults | None,
    register: ValveRegister,
    options: RunOptions,
    feedback: Feedback,
) -> None:
    """Add the layers, fields, figures and sections of the sheet to a result in SI. A steady run has no `history`."""
    model, given, segments = site.model, options[SheetOptions], find_segments(site)
    steps = WorkOrder(site, segments, register.sizes, given).list_steps()
    register.add_to(result, number_valves(steps))
    extremes = find_eps_extremes(history) if history else find_steady_extremes(site.network, site.now, site.before)
    risks = WaterRisks(model, site.shutoff.links, *extremes, given)
    layers = {
        "steps": make_step_layer(steps, model.system, register),
        "closed_valves": make_closed_valve_layer(site, register),
        "risks": risks.make_layer(),
    }
    result.layers.update({name: layer for name, layer in layers.items() if len(layer)})
    result.classifications.update(steps=STEP_CLASSES, closed_valves=CLOSED_VALVE_CLASSES, risks=classify_risks(given))
    columns: Columns = risks.list_place_columns()
    result.summary.update(
        closed_valves_nearby=layers["closed_valves"]["id"].tolist(),
        **_summarize_draining(site, segments),
        **risks.measure_lengths(),
        **_count(site, risks.is_to_boil, "to_boil"),
        **(_count(site, risks.discoloured, "discoloured") if risks.has_hydraulics else {}),
    )
    if (lost := _measure_time_lost(site, history, options[TimeOptions].repair_time)) is not None:
        columns["minutes_lost"] = lost
        result.summary.update(_summarize_time_lost(site, lost, given.long_interruption))
    add_place_columns(result, model, columns, feedback)
    result.outline = outline_work_sheet(result.outline, given)


def _count(site: Site, places: Bools, ending: str) -> Summary:
    """Return the summary items that count the junctions and the customers among the chosen places."""
    own, customers = site.model.system.network.nodes, places[len(site.network.nodes) :]
    return {
        f"nodes_{ending}": int((places[: len(own)] & own.is_junction & ~own.inserted).sum()),
        f"customers_{ending}": int(customers.sum()) if len(customers) else None,
    }


def _summarize_draining(site: Site, segments: list[Segment]) -> Summary:
    if not segments:
        return {}
    links, inside = site.links, site.shutoff.links
    defaulted = site.model.system.inputs.pipes.findings.find_defaulted("pipes", "diameter", links.id[inside])
    volumes = {
        "drain_volume": sum(segment.volume for segment in segments),
        "drain_volume_beyond": sum(segment.backdrain.volume for segment in segments),
    }
    return {
        **{name: None if np.isnan(volume) else volume for name, volume in volumes.items()},
        "drains_through": [
            place.id for segment in segments for place in segment.backdrain.through if place.kind == "valve"
        ],
        "unsized_length": float(links.length[inside][np.isnan(site.volume[inside]) | defaulted].sum()),
    }


def _measure_time_lost(site: Site, history: EpsResults | None, repair_time: float | None) -> Floats | None:
    """Return how long (s) the break leaves each node and then each customer without water, if that is known."""
    pairs = (site.now.nodes, site.before.nodes), (site.now.customers, site.before.customers)
    affected = np.concatenate([now.find_affected_since(before) for now, before in pairs])
    if history and history.intact:
        own, usual = (
            np.append(record.statistics.nodes.dry_hours, record.statistics.customers.dry_hours)
            for record in (history.record, history.intact)
        )
        return np.asarray(((own - usual).clip(0) * affected * HOUR).round(3))
    is_dry = np.concatenate([now.zone >= Zone.NO_WATER for now, _ in pairs])
    return (affected & is_dry) * float(repair_time) if repair_time else None


def _summarize_time_lost(site: Site, lost: Floats, long_interruption: float) -> Summary:
    is_long, first = lost > long_interruption + 0.5, len(site.network.nodes)  # to the second
    minutes = lost[first:] / 60
    return {
        "customer_minutes": float(minutes.sum()) if len(minutes) else None,
        "customer_minutes_long": float(minutes[is_long[first:]].sum()) if len(minutes) else None,
        **_count(site, is_long, "off_long"),
    }
