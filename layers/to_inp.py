"""Layers as an EPANET model."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from ..engine.arrays import mask_of
from ..engine.errors import counted, listing
from ..engine.graph import components
from ..engine.inp.reader import Drawing
from ..engine.inp.units import US_FLOWS
from ..engine.inp.writer import inp_text
from ..engine.journal import Journal
from ..engine.names import Namer
from ..engine.network import Demands, LinkKind, Network, NodeKind, Nodes
from .fields import LIMIT_FIELDS, LITRE
from .model import Model, model_of, names_along, with_pieces_named
from .outputs import Result
from .system import System

SHORTEST_PIPE = 0.001  # m; EPANET takes no pipe of no length
STAND_IN_AREA = 100.0  # m², for a tank that has none
STAND_IN_FREEBOARD = 1.0  # m, above the level of a tank with no max_level


def exported(system: System, all_valves: bool, journal: Journal) -> Result:
    """Closed valves, or `all_valves`, become throttle valves with no loss, and customers become junctions."""
    system = with_pieces_named(system)
    sites = system.valves
    kept_valves = replace(sites, link=np.where(sites.closed | all_valves, sites.link, -1))
    links = system.network.links
    loops = np.flatnonzero(links.start == links.end)  # EPANET takes no link from a node to itself
    model = model_of(replace(system, valves=kept_valves), system.network.options, (loops, np.full(len(loops), 0.5)))
    network = _with_demands_at_nodes(_with_names(model), journal)
    network = replace(network, nodes=_with_whole_tanks(network.nodes, journal))
    _warn_of_losses(system, journal)
    if all_valves and not sites.operable.all():
        journal.warn(f"The valves {listing(sites.id[~sites.operable])} are inoperable, which an .inp cannot record.")
    network, drawing = _without_strays(network, _drawing(model), journal)
    summary = {"nodes": len(network.nodes), "links": len(network.links), "flow_units": network.options.flow_units}
    return Result({}, summary, text=inp_text(network, drawing, journal))


def _with_names(model: Model) -> Network:
    """The model's network with an id for every piece and cut, and its valves as throttle valves."""
    system, pieces, network = model.system, model.cut, model.cut.network
    old_nodes, old_links = system.network.nodes, system.network.links
    later = np.sort(pieces.piece_after)
    others = np.flatnonzero(~mask_of(pieces.main, len(pieces.parent)))
    node_ids, link_ids = network.nodes.id.copy(), network.links.id.copy()
    node_ids[network.links.start[later]] = names_along(old_links.id, pieces.parent[later], old_nodes.id.tolist(), "n")
    link_ids[others] = names_along(old_links.id, pieces.parent[others], old_links.id.tolist(), "", first=2)

    valve = np.flatnonzero((model.valves.link >= 0) & network.links.is_pipe[model.valves.link])
    namer = Namer(link_ids.tolist())
    link_ids[model.valves.link[valve]] = [namer(name) for name in system.valves.id[valve]]
    is_valve = mask_of(model.valves.link[valve], len(link_ids))
    links = replace(
        network.links,
        id=link_ids,
        kind=np.where(is_valve, LinkKind.TCV, network.links.kind),
        setting=np.where(is_valve, 0.0, network.links.setting),
        length=np.maximum(network.links.length, SHORTEST_PIPE),
        leak_area=network.links.leak_area * ~is_valve,
        leak_expansion=network.links.leak_expansion * ~is_valve,
    )
    return replace(network, nodes=replace(network.nodes, id=node_ids), links=links)


def _with_demands_at_nodes(network: Network, journal: Journal) -> Network:
    links, customers = network.links, network.customers
    along = np.flatnonzero(links.demand)
    if len(along):
        journal.warn(
            "EPANET has no demand along pipes, so half of each pipe's goes to either end. That understates the head "
            "loss in long pipes: run insert_nodes first to come closer."
        )
    demands = network.demands
    for node, base, pattern in (
        (customers.node, customers.base, customers.pattern),
        (links.start[along], links.demand[along] / 2, links.pattern[along]),
        (links.end[along], links.demand[along] / 2, links.pattern[along]),
    ):
        demands = demands.followed_by(Demands.of(len(node), node=node, base=base, pattern=pattern))
    elevation = network.nodes.elevation.copy()
    elevation[customers.node] = customers.elevation
    return replace(network, demands=demands, nodes=replace(network.nodes, elevation=elevation))


def _with_whole_tanks(nodes: Nodes, journal: Journal) -> Nodes:
    no_area = nodes.is_store & np.isnan(nodes.area) & (nodes.volume_curve == "")
    no_top = nodes.is_store & np.isinf(nodes.max_level)
    if no_area.any():
        journal.warn(f"The tanks {listing(nodes.id[no_area])} have no area, and are given {STAND_IN_AREA:g} m².")
    if no_top.any():
        journal.warn(
            f"The tanks {listing(nodes.id[no_top])} have no max_level, and are given their level plus "
            f"{STAND_IN_FREEBOARD:g} m."
        )
    return replace(
        nodes,
        area=np.where(no_area, STAND_IN_AREA, nodes.area),
        max_level=np.where(no_top, nodes.level + STAND_IN_FREEBOARD, nodes.max_level),
    )


def _warn_of_losses(system: System, journal: Journal) -> None:
    network = system.network
    tables = network.nodes, system.taps.customers
    if any(not np.isnan(getattr(table, name)).all() for table in tables for name in LIMIT_FIELDS):
        journal.warn("EPANET has one set of pressure limits for all nodes, so the features' own limits are left out.")
    if (limited := network.nodes.kind == NodeKind.LIMITED_RESERVOIR).any():
        journal.warn(
            f"The limited reservoirs {listing(network.nodes.id[limited])} are written as tanks with no inflow."
        )
    if (powered := ~np.isnan(network.links.power)).any() and network.options.flow_units not in US_FLOWS:
        journal.warn(
            f"The pumps {listing(network.links.id[powered])} have a constant power in kW. EPANET 2.3.5 gives such "
            "pumps 34% more power than that; check its heads."
        )


def _drawing(model: Model) -> Drawing:
    system, pieces = model.system, model.cut
    own = shapely.get_coordinates(system.node_points(system.plane.crs))
    new = system.along.coordinates(pieces.parent[pieces.piece_after], pieces.begin[pieces.piece_after])[:, :2]
    lines = system.along.stretches(pieces.parent, pieces.begin, pieces.finish)
    bent = np.flatnonzero(shapely.get_num_coordinates(lines) > 2).tolist()
    bends = {row: shapely.get_coordinates(lines[row])[1:-1].tolist() for row in bent}
    nowhere = np.zeros((len(pieces.network.nodes) - len(own) - len(new), 2))
    return Drawing(np.concatenate([own, new, nowhere]), bends)


def _without_strays(network: Network, drawing: Drawing, journal: Journal) -> tuple[Network, Drawing]:
    """EPANET cannot solve a network that has a part with no source. One that a control or rule may name stays."""
    nodes, links, demands = network.nodes, network.links, network.demands
    part, fed = components(len(nodes), links.start, links.end), ~nodes.is_junction
    fed[demands.node[demands.base < 0]] = True
    fed[links.start] |= bool(network.controls or network.kept)
    kept = np.isin(part, part[fed])
    if kept.all():
        return network, drawing
    journal.warn(
        f"EPANET cannot solve what has no path to a source, so {counted(int((~kept).sum()), 'junction')} and their "
        f"pipes are left out, with {demands.base[~kept[demands.node]].sum() / LITRE:.6g} L/s of demand."
    )
    number, rows = np.cumsum(kept) - 1, np.flatnonzero(kept[links.start])
    links, demands = links.take(rows), demands.take(kept[demands.node])
    bends = {new: drawing.bends[old] for new, old in enumerate(rows.tolist()) if old in drawing.bends}
    links = replace(links, start=number[links.start], end=number[links.end])
    network = replace(network, nodes=nodes.take(kept), links=links, demands=replace(demands, node=number[demands.node]))
    return network, Drawing(drawing.points[kept], bends)
