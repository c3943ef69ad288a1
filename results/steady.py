"""The layers and the summary of a solved network, with or without a break."""

from __future__ import annotations

from typing import Any

import geopandas as gpd
import numpy as np
import shapely

from ..base.errors import listing
from ..base.feedback import Feedback, Rank
from ..base.messages import Message
from ..engine.arrays import Bools, Floats
from ..engine.eps.storage import Drawdown, find_drawdowns
from ..engine.isolation import Shutoff
from ..engine.network import HOUR
from ..engine.supply.results import SupplyResults
from ..engine.supply.zones import Zone
from ..layers.outputs import Result
from ..model.breaks import Breaks
from ..model.isolation import Outage
from ..model.split_network import SplitNetwork
from .customer_list import read_customer_list
from .doubts import measure_fed_share, warn_of_doubts, warn_of_gaps, warn_of_impossible
from .eps.statistics import ServiceStatistics
from .feature_results import make_feature_results
from .presentation import SUPPLY_OUTLINE, classify_supply, outline_crew_sheet
from .zone_layer import CLASS_CAUSED, CLASS_ZONE, count_people_by_class, join_stretches, make_zone_layer

Summary = dict[str, Any]  # in SI, until the result is finished
SHORTFALL_DIGITS = 11  # of m³/s: the solver's noise is rounded off, so that no loss is exactly 0


def make_supply_result(
    model: SplitNetwork,
    now: SupplyResults,
    zone_width: float,
    feedback: Feedback,
    outage: Outage | None = None,
    before: SupplyResults | None = None,
    demand_driven: SupplyResults | None = None,
    statistics: ServiceStatistics | None = None,
) -> Result:
    """Return the result for the state `now`, with outage zones that reach `zone_width` (m) from the pipes.

    After a break, `before` is the intact network, and `demand_driven` is the demand-driven state if that was asked for.
    `statistics` are those of an extended-period simulation, whose map this then is.
    """
    warn_of_gaps(model, before or now, feedback)
    warn_of_impossible(model, now.nodes.pressure, now.customers.pressure, feedback)
    layers, columns = make_feature_results(model, now, before, demand_driven, outage, statistics, feedback)
    figures = {**_summarize_state(model, now), "fed_share": measure_fed_share(model, before or now)}
    layers["problems"] = model.system.problems()
    if outage and before:
        warn_of_doubts(model, before, outage.shutoff, feedback)
        layers.update(make_break_layers(model, outage))
        figures.update(_summarize_outage(model, now, before, outage, feedback))
        compared = {
            "supplied_demand": (demand_driven or now).totals[1],
            **_count_short(model, demand_driven or now, "_demand"),
        }
        figures.update(compared if demand_driven else dict.fromkeys(compared))
    feedback.stage(70, "Drawing the zones")
    layers["zones"] = make_zone_layer(model, now, before, zone_width, feedback)
    figures["problems"] = len(layers["problems"])
    falling = _find_drawdowns(model, now) if outage and not statistics else []
    figures["storage_hours"] = _find_storage_hours(falling)
    return Result(
        layers,
        figures,
        model.system.tables_as_given,
        columns,
        classifications=classify_supply(after_break=bool(outage and before)),
        outline=outline_crew_sheet(outage.isolation) if outage and before else SUPPLY_OUTLINE,
        customer_list=read_customer_list(model.system.inputs.customers),
        drawdowns=falling,
    )


def summarize_break(
    model: SplitNetwork, now: SupplyResults, before: SupplyResults, outage: Outage, feedback: Feedback
) -> Summary:
    """Return the summary of a break in SI, without making any layer."""
    figures = {**_summarize_state(model, now), **_summarize_outage(model, now, before, outage, feedback)}
    return {**figures, "storage_hours": _find_storage_hours(_find_drawdowns(model, now))}


def _find_drawdowns(model: SplitNetwork, now: SupplyResults) -> list[Drawdown]:
    return find_drawdowns(model.cut.network, now.solution) if now.solution else []


def _find_storage_hours(falling: list[Drawdown]) -> float | None:
    """Return the hours until the first tank is empty, or None if a tank that is losing water has no size."""
    return falling[0].seconds / HOUR if falling and not np.isnan(falling[-1].seconds) else None


def make_break_layers(model: SplitNetwork, outage: Outage) -> dict[str, gpd.GeoDataFrame]:
    """Return the layers of the breaks and of the valve segments that are shut off."""
    return {"breaks": _make_break_layer(model, outage.breaks), "section": _make_section_layer(model, outage.shutoff)}


def _make_break_layer(model: SplitNetwork, breaks: Breaks) -> gpd.GeoDataFrame:
    system = model.system
    breaks = breaks.marked(system.network.links.id)
    points = shapely.force_2d(system.along.points(breaks.link, np.nan_to_num(breaks.share, nan=0.5)))
    table = {"pipe": system.network.links.id[breaks.link], "located": ~np.isnan(breaks.share)}
    return gpd.GeoDataFrame(table, geometry=points, crs=system.plane.crs)


def _make_section_layer(model: SplitNetwork, shutoff: Shutoff) -> gpd.GeoDataFrame:
    """Return the stretches of pipe that are shut off, which end at the boundary valves."""
    system, cut = model.system, model.cut
    inside = np.flatnonzero(shutoff.links & (cut.finish > cut.begin))
    link, begin, finish, _ = join_stretches(cut.parent[inside], cut.begin[inside], cut.finish[inside], 0 * inside)
    links = system.network.links
    table = {"pipe": links.id[link], "length": links.length[link] * (finish - begin)}
    lines = shapely.force_2d(system.along.stretches(link, begin, finish))
    return gpd.GeoDataFrame(table, geometry=lines, crs=system.plane.crs)


def summarize_supply(service: SupplyResults) -> Summary:
    """Return the total demand and supply (m³/s), and their ratio."""
    required, supplied = service.totals
    return {"required": required, "supplied": supplied, "supply_ratio": supplied / required if required else None}


def count_places(model: SplitNetwork, nodes: Bools, customers: Bools, people: Floats, ending: str) -> Summary:
    """Return the summary items, named with `ending`, that count the chosen junctions, customers and people."""
    own = model.system.network.nodes
    return {
        f"nodes_{ending}": int((nodes[: len(own)] & own.is_junction & ~own.inserted).sum()),
        f"customers_{ending}": int(customers.sum()) if len(customers) else None,
        f"people_{ending}": None if np.isnan(people).any() else float(people.sum()),
    }


def _count_short(model: SplitNetwork, service: SupplyResults, ending: str = "") -> Summary:
    """Return the counts of junctions, customers and people with no water, and with low pressure."""
    zones, people = (
        (service.nodes.zone, service.customers.zone, CLASS_ZONE),
        count_people_by_class(model, service, service),
    )
    dry = [zone >= Zone.NO_WATER for zone in zones]
    low = [(zone > Zone.NORMAL) & (zone < Zone.NO_WATER) for zone in zones]
    return {
        **count_places(model, dry[0], dry[1], people[dry[2]], f"without_water{ending}"),
        **count_places(model, low[0], low[1], people[low[2]], f"low_pressure{ending}"),
    }


def _find_lowest(values: Floats) -> float | None:
    return None if np.isnan(values).all() else float(np.nanmin(values))


def _summarize_state(model: SplitNetwork, now: SupplyResults) -> Summary:
    """Return the summary items that every solved network has."""
    solution = now.solution
    options = model.cut.network.options
    driven = "pressure" if options.pressure_driven else "demand"
    served = [places.pressure[places.required > 0] for places in (now.nodes, now.customers)]
    pieces = model.cut.network.links
    served += [now.nodes.pressure[end[now.required > 0]] for end in (pieces.start, pieces.end)]
    return {
        "analysis": driven if solution else "segment" if options.fed_everywhere else "connectivity",
        **summarize_supply(now),
        "leakage": float(now.leakage.sum()) if solution else None,
        "lowest_pressure": _find_lowest(np.concatenate(served)),
        **_count_short(model, now),
        "nodes_inserted": len(model.spacers),
        "converged": True,  # anything else has raised an error
        "iterations": solution.iterations if solution else 0,
        "mass_residual": solution.mass_residual if solution else None,
        "energy_residual": solution.energy_residual if solution else None,
        **_summarize_skeleton(model, solution.skeleton if solution else None),
    }


def _summarize_skeleton(model: SplitNetwork, skeleton: tuple[Bools, float] | None) -> Summary:
    count = len(model.system.network.nodes)
    values = (count, int(skeleton[0][:count].sum()), skeleton[1]) if skeleton else (None,) * 3
    return dict(zip(("nodes_before", "nodes_after", "pressure_difference"), values))


def _summarize_outage(
    model: SplitNetwork, now: SupplyResults, before: SupplyResults, outage: Outage, feedback: Feedback
) -> Summary:
    """Return the summary items of a break, and warn of sources and inflows inside its valve segment."""
    system, shutoff = model.system, outage.shutoff
    nodes = system.network.nodes
    valve_ids = system.valves.id
    sources = nodes.id[shutoff.nodes[: len(nodes)] & ~nodes.is_junction].tolist()
    if sources:
        feedback.warn(
            Message(
                "No valve lies between the break and the source {names}. The break runs until that source is itself "
                "shut off, and the results assume that it is.",
                names=listing(sources),
            ),
            Rank.BREAK,
        )
    inflows = nodes.id[(shutoff.nodes & (before.nodes.required < 0))[: len(nodes)]].tolist()
    if inflows:
        feedback.warn(
            Message(
                "The inflow at {names} is inside the shut-off segment, and must be stopped too.", names=listing(inflows)
            ),
            Rank.BREAK,
        )
    supplied_before = before.totals[1]
    affected = now.nodes.find_affected_since(before.nodes), now.customers.find_affected_since(before.customers)
    dried = [hit & (places.zone >= Zone.NO_WATER) for hit, places in zip(affected, (now.nodes, now.customers))]
    people = count_people_by_class(model, now, before)
    return {
        "broken_pipes": list(dict.fromkeys(system.network.links.id[outage.breaks.link].tolist())),
        "isolation": outage.isolation,
        "valves_to_close": valve_ids[shutoff.close].tolist(),
        "optional_valves": valve_ids[shutoff.boundary & ~shutoff.close].tolist(),
        "doubtful_valves": valve_ids[shutoff.boundary & system.doubtful_valves].tolist(),
        "backup_valves": [f"{name} ({others})" for name, others in zip(valve_ids, outage.backups) if others],
        "isolated_sources": sources + inflows,
        "isolated_length": float(model.cut.network.links.length[shutoff.links].sum()),
        "supplied_before": supplied_before,
        "shortfall": round(supplied_before - now.totals[1], SHORTFALL_DIGITS) + 0.0,
        **count_places(model, *affected, people[CLASS_CAUSED], "affected"),
        **count_places(model, dried[0], dried[1], people[CLASS_CAUSED & (CLASS_ZONE >= Zone.NO_WATER)], "dried"),
        **_count_short(model, before, "_before"),
    }
