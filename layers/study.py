"""The layers and figures that report a solved network, with or without a break."""

from __future__ import annotations

from typing import Any

import geopandas as gpd
import numpy as np
import shapely

from ..engine.arrays import Bools, Floats, Texts
from ..engine.errors import counted, listing
from ..engine.isolation import Shutoff
from ..engine.journal import Journal
from ..engine.network import Status
from ..engine.service import Service
from ..engine.zones import Zone, worsened
from .breaks import Breaks
from .fields import LIMIT_FIELDS, LITRE
from .model import Model, names_along
from .outputs import Result, with_columns, with_new_nodes
from .ownership import REPORT_ONLY, Columns
from .results import node_columns, pipe_columns, place_columns, taken
from .shutoff import Outage
from .zone_layer import joined, zones_layer

Figures = dict[str, Any]


def report(
    model: Model,
    now: Service,
    zone_width: float,
    journal: Journal,
    outage: Outage | None = None,
    before: Service | None = None,
) -> Result:
    system, inputs = model.system, model.system.inputs
    _warn_of_gaps(model, before or now, journal)

    at_nodes = {**node_columns(now, before), "inserted": model.cut.network.nodes.inserted}
    columns = {"nodes": taken(at_nodes, slice(len(inputs.nodes))), "pipes": pipe_columns(model, now, before)}
    if inputs.customers is not None:
        columns["customers"] = place_columns(now.customers, before.customers if before else None)
    if inputs.valves is not None and outage:
        columns["valves"] = _valve_columns(model, outage)
    layers = {name: with_columns(inputs.layers[name], values, journal) for name, values in columns.items()}
    if inputs.valves is not None and not outage:
        layers["valves"] = inputs.valves.frame.copy()
    points, attributes = spacer_nodes(model)
    at_spacers = taken(at_nodes, model.cut.node[model.spacers])
    layers["nodes"] = with_new_nodes(layers["nodes"], inputs.nodes, points, attributes, at_spacers, REPORT_ONLY)

    figures = _figures(model, now)
    if outage and before:
        layers["breaks"], layers["section"] = _break_layer(model, outage.breaks), _section_layer(model, outage.shutoff)
        figures.update(_outage_figures(model, now, before, outage, float(layers["section"]["length"].sum()), journal))
    journal.stage(70, "Drawing the zones")
    layers["zones"] = zones_layer(model, now, before, zone_width, journal)
    return Result(layers, figures, system.tables, columns)


def spacer_nodes(model: Model) -> tuple[Texts, Columns]:
    """The points and input fields of the nodes that keep the spacing."""
    system, new = model.system, model.cut.network.nodes.take(model.cut.node[model.spacers])
    crs = system.inputs.nodes.frame.crs
    if crs == system.plane.crs:
        points = shapely.force_2d(system.along.points(model.spacer_link, model.spacer_share))
    else:
        points = system.plane.restore(system.along_flat.points(model.spacer_link, model.spacer_share), crs)
    ids = names_along(system.network.links.id, model.spacer_link, system.network.nodes.id.tolist(), "n")
    attributes = {name: getattr(new, name) for name in ("elevation", *LIMIT_FIELDS)}
    return points, {"id": np.array(ids, object), "kind": "junction", "demand": 0.0, **attributes}


def _valve_columns(model: Model, outage: Outage) -> Columns:
    shutoff, link = outage.shutoff, model.valves.link
    closed = model.cut.network.links.status[link] == Status.CLOSED
    cases = [shutoff.close, shutoff.ring & closed, shutoff.ring, outage.stuck]
    action = np.select(cases, [1, 2, 3, 4], 0)
    return {
        "close": shutoff.close,
        "optional": shutoff.ring & ~shutoff.close,
        "action": np.array([None, "close", "keep_closed", "optional", "stuck"], object)[action],
    }


def _break_layer(model: Model, breaks: Breaks) -> gpd.GeoDataFrame:
    system = model.system
    points = shapely.force_2d(system.along.points(breaks.link, np.nan_to_num(breaks.share, nan=0.5)))
    table = {"pipe": system.network.links.id[breaks.link], "located": ~np.isnan(breaks.share)}
    return gpd.GeoDataFrame(table, geometry=points, crs=system.plane.crs)


def _section_layer(model: Model, shutoff: Shutoff) -> gpd.GeoDataFrame:
    """The stretches of pipe that are shut off, which end at the valves."""
    system, cut = model.system, model.cut
    inside = np.flatnonzero(shutoff.links & (cut.finish > cut.begin))
    link, begin, finish, _ = joined(cut.parent[inside], cut.begin[inside], cut.finish[inside], 0 * inside)
    links = system.network.links
    table = {"pipe": links.id[link], "length": links.length[link] * (finish - begin)}
    lines = shapely.force_2d(system.along.stretches(link, begin, finish))
    return gpd.GeoDataFrame(table, geometry=lines, crs=system.plane.crs)


def _totals(service: Service) -> tuple[float, float]:
    """Demand and supply in L/s. Inflows, which are negative demands, are no part of either."""
    drawing = service.nodes.required > 0
    required = service.nodes.required[drawing].sum() + service.customers.required.sum() + service.required.sum()
    supplied = service.nodes.supplied[drawing].sum() + service.customers.supplied.sum() + service.supplied.sum()
    return float(required / LITRE), float(supplied / LITRE)


def _counts(model: Model, nodes: Bools, customers: Bools, ending: str) -> Figures:
    """How many of the user's junctions, customers and people are in the given sets."""
    own, people = model.system.network.nodes, model.system.taps.people
    return {
        f"nodes_{ending}": int((nodes[: len(own)] & own.is_junction & ~own.inserted).sum()),
        f"customers_{ending}": int(customers.sum()) if len(customers) else None,
        f"people_{ending}": None if np.isnan(people).all() else float(np.nansum(people[customers])),
    }


def _lacking(model: Model, service: Service, ending: str = "") -> Figures:
    zones = service.nodes.zone, service.customers.zone
    dry = [zone >= Zone.NO_WATER for zone in zones]
    low = [(zone > Zone.NORMAL) & (zone < Zone.NO_WATER) for zone in zones]
    return {
        **_counts(model, dry[0], dry[1], f"without_water{ending}"),
        **_counts(model, low[0], low[1], f"low_pressure{ending}"),
    }


def _lowest(values: Floats) -> float | None:
    return None if np.isnan(values).all() else float(np.nanmin(values))


def _figures(model: Model, now: Service) -> Figures:
    solution, (required, supplied) = now.solution, _totals(now)
    driven = "pressure" if model.cut.network.options.pressure_driven else "demand"
    served = [places.pressure[places.required > 0] for places in (now.nodes, now.customers)]
    pieces = model.cut.network.links
    served += [now.nodes.pressure[end[now.required > 0]] for end in (pieces.start, pieces.end)]
    return {
        "analysis": driven if solution else "connectivity",
        "required": required,
        "supplied": supplied,
        "supply_ratio": supplied / required if required else None,
        "leakage": float(now.leakage.sum() / LITRE) if solution else None,
        "lowest_pressure": _lowest(np.concatenate(served)),
        **_lacking(model, now),
        "nodes_inserted": len(model.spacers),
        "converged": True,  # anything else has raised an error
        "iterations": solution.iterations if solution else 0,
        "mass_residual": solution.mass_residual / LITRE if solution else None,
        "energy_residual": solution.energy_residual if solution else None,
    }


def _outage_figures(
    model: Model, now: Service, before: Service, outage: Outage, length: float, journal: Journal
) -> Figures:
    system, shutoff = model.system, outage.shutoff
    nodes = system.network.nodes
    valve_ids = system.inputs.valves.ids if system.inputs.valves else np.empty(0, object)
    sources = nodes.id[shutoff.nodes[: len(nodes)] & ~nodes.is_junction].tolist()
    if sources:
        journal.warn(
            f"No valve lies between the break and the source {listing(sources)}. The break runs until that source "
            "is itself shut off, and the results assume that it is."
        )
    inflows = nodes.id[(shutoff.nodes & (before.nodes.required < 0))[: len(nodes)]].tolist()
    if inflows:
        journal.warn(f"The inflow at {listing(inflows)} is inside the shut-off section, and must be stopped too.")
    supplied_before = _totals(before)[1]
    affected = worsened(before.nodes.zone, now.nodes.zone), worsened(before.customers.zone, now.customers.zone)
    return {
        "broken_pipes": list(dict.fromkeys(system.network.links.id[outage.breaks.link].tolist())),
        "isolation": outage.isolation,
        "valves_to_close": valve_ids[shutoff.close].tolist(),
        "optional_valves": valve_ids[shutoff.ring & ~shutoff.close].tolist(),
        "isolated_sources": sources + inflows,
        "isolated_length": length,
        "supplied_before": supplied_before,
        "shortfall": supplied_before - _totals(now)[1],
        **_counts(model, *affected, "affected"),
        **_lacking(model, before, "_before"),
    }


def _warn_of_gaps(model: Model, intact: Service, journal: Journal) -> None:
    layer, network = model.system.inputs.nodes, model.system.network
    if (cut_off := intact.nodes.zone[: len(layer)] == Zone.CUT_OFF).any():
        journal.warn(f"{layer.describe(cut_off)} with no open path to a source, even in the intact network.")
    if rules := sum(line.split()[0].upper() == "RULE" for line in network.kept.get("RULES", []) if line):
        journal.warn(f"The network has {counted(rules, 'rule')}. As in EPANET, rules do not act at the start time.")
    if intact.solution and not _totals(intact)[0]:
        journal.warn("There is no demand at the start time, so the pressures are static ones.")
