"""Exports the user's layers as an EPANET model."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from ...base.errors import ConvergenceError, InputError, counted, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.names import Namer
from ...base.quantities import Amount, Quantity, UnitSystem
from ...engine.arrays import Floats, make_mask
from ...engine.eps.simulation import ExtendedPeriod
from ...engine.graph import label_components
from ...engine.hydraulics.controls import find_switchable_links
from ...engine.hydraulics.headloss import FRICTION, hazen_williams
from ...engine.hydraulics.laws import TYPICAL_VELOCITY
from ...engine.hydraulics.steady import Solver
from ...engine.inp.connections import SMOOTH_WALL, separate_refused_ends
from ...engine.inp.conversion import apply_unit_system
from ...engine.inp.departures import find_departures
from ...engine.inp.reader import InpGeometry
from ...engine.inp.strictness import fit_epanet_checks
from ...engine.inp.topics import write_topics
from ...engine.inp.units import HEADLOSS
from ...engine.inp.versions import fit_both_versions
from ...engine.inp.writer import write_inp
from ...engine.network import Customers, Demands, LinkKind, Links, Network, Nodes, Status
from ...engine.splitting import MAX_INSERTED, find_cuts_by_spacing, find_even_cuts
from ...engine.supply.pressure_demand import SUPPLY
from ...layers.outputs import Result
from ...model.gis_network import GisNetwork
from ...model.refinement import make_no_splits
from ...model.simulator import Simulator
from ...model.split_network import SplitNetwork, name_along_links, name_sub_pipes, split_network
from ...schema.fields import LIMIT_FIELDS

HEAD_TOLERANCE = 0.01  # m; EPANET's heads need come no closer to ours
MIN_SPACING = 10.0  # m; a spacing of nodes that is not halved again
SHORTEST_PIPE = 0.001  # m; EPANET takes no pipe of no length
STAND_IN_AREA = 100.0  # m², for a tank that has none
STAND_IN_FREEBOARD = 1.0  # m, above the level of a tank with no max_level


def export_network(
    system: GisNetwork, all_valves: bool, max_spacing: float, feedback: Feedback, units: UnitSystem | None = None
) -> Result:
    """Return the network as the text of an .inp file, with a warning for each thing that EPANET cannot hold.

    Closed valves, or `all_valves`, become throttle valves with no loss, and customers become junctions. The file is in
    EPANET's nearest units to `units`. If that is None, it is in the units that the network came in, or else in L/s.
    """
    sites = system.valves
    system = _move_customers_to_junctions(name_sub_pipes(system).with_valves(sites.closed | all_valves))
    model, network, difference = _approximate_for_epanet(system, max_spacing, feedback)
    curves = {name: curve for name, curve in network.curves.items() if curve.kind != SUPPLY}
    network = replace(network, nodes=_complete_tanks(network.nodes, feedback), curves=curves)
    _warn_of_omissions(system, feedback)
    if all_valves and not sites.operable.all():
        feedback.warn(
            Message(
                "The valves {valves} are inoperable, which an .inp cannot record.",
                valves=listing(sites.id[~sites.operable]),
            )
        )
    network, drawing = _drop_sourceless_parts(network, _draw_network(model), feedback)
    network, drawing = _add_inflow_junctions(_allow_harmless_backflow(network, feedback), drawing, feedback)
    network, drawing = separate_refused_ends(network, drawing, feedback)
    if units is not None:
        network = apply_unit_system(network, units, feedback)
    network = fit_epanet_checks(fit_both_versions(network, feedback, units), feedback)
    for departure in find_departures(network):
        if not any(doubt.text.endswith(departure) for doubt in feedback.doubts):  # told when the .inp was read
            feedback.warn(Message("In the exported file, {departure}", departure=departure))
    summary = {"nodes": len(network.nodes), "links": len(network.links), "flow_units": network.options.flow_units}
    summary.update(nodes_inserted=len(model.spacers), head_difference=difference)
    return Result({}, summary, text=write_inp(network, drawing, feedback))


def _move_customers_to_junctions(system: GisNetwork) -> GisNetwork:
    """Attach each customer that is at a junction, and level with it, to that junction, so that it needs no new one."""
    nodes, links, given, share = system.network.nodes, system.network.links, system.taps.customers, system.taps.share
    node = np.where(share < 0.5, links.start[given.link], links.end[given.link])
    there = (given.link >= 0) & (np.minimum(share, 1 - share) * links.length[given.link] < SHORTEST_PIPE)
    there &= nodes.is_junction[node] & (np.abs(given.elevation - nodes.elevation[node]) < SHORTEST_PIPE)
    there &= ~np.isin(given.link, system.valves.link) & (links.status[given.link] == Status.OPEN)
    there &= ~find_switchable_links(system.network)[given.link]
    customers = replace(given, node=np.where(there, node, given.node), link=np.where(there, -1, given.link))
    return replace(system, taps=replace(system.taps, customers=customers))


def _approximate_for_epanet(
    system: GisNetwork, max_spacing: float, feedback: Feedback
) -> tuple[SplitNetwork, Network, float | None]:
    """Return the split network, its form for EPANET, and the largest difference (m) that this form makes to a head.

    EPANET has no demand along pipes. So the pipes that have some are split, and split again, until the heads come close
    to ours. The difference is None if the heads cannot differ, or if the network has no solution.
    """
    links, options = system.network.links, system.network.options
    # EPANET takes no pipe that ends where it starts, so such a pipe is split in two.
    loops = np.where((links.start == links.end) & links.is_pipe, links.length / 2, np.inf)

    def lump_demands(spacing: float, flow: Floats | None) -> tuple[SplitNetwork, Network]:
        model = split_network(
            system,
            options,
            find_cuts_by_spacing(links, np.minimum(loops, np.where(links.demand != 0, spacing, np.inf))),
        )
        network = _move_demands_to_nodes(_name_sub_pipes(model))
        return model, network if options.headloss in HEADLOSS.values() else _convert_to_hazen_williams(
            network, flow, model
        )

    spacing = max_spacing or np.inf
    find_even_cuts(links.take(links.demand != 0), max_spacing)  # refuses a spacing that would never end
    if not links.demand.any() and not len(system.taps.row) and options.headloss in HEADLOSS.values():
        return (*lump_demands(spacing, None), None)
    try:
        state = Simulator(system, replace(options, duration=0.0), make_no_splits(), feedback).steady()
        whole, ours = state.model, state.now
    except ConvergenceError as error:
        feedback.warn(
            Message("How close EPANET comes is not known, since the network has no solution. {error}", error=error)
        )
        return (*lump_demands(spacing, None), None)
    count = len(system.network.nodes)
    while True:
        model, network = lump_demands(spacing, ours.flow[whole.cut.first])
        theirs = Solver(network, feedback.quiet()).solve().head[:count]
        difference = float(np.nanmax(np.abs(theirs - ours.nodes.head[:count]), initial=0.0))
        too_many = 2 * links.length[links.demand != 0].sum() / spacing > MAX_INSERTED
        if difference <= HEAD_TOLERANCE or not MIN_SPACING < spacing < np.inf or not links.demand.any() or too_many:
            break
        spacing /= 2
    if options.headloss not in HEADLOSS.values():
        feedback.warn(
            "EPANET lacks Takakuwa's formula, so each pipe has the Hazen-Williams C of its loss at the start."
        )
    if links.demand.any():
        feedback.warn(
            Message(
                "EPANET has no demand along pipes, so it is put at nodes, with {nodes} inserted. EPANET's heads at "
                "the start time are then within {difference:.4f} of Mainbreak's.",
                nodes=counted(len(model.spacers), "node"),
                difference=Amount(difference, Quantity.HEIGHT),
            )
        )
    elif difference > HEAD_TOLERANCE:
        feedback.warn(
            Message(
                "EPANET's heads at the start time differ from Mainbreak's by up to {difference:.3f}, since a "
                "junction has one elevation and one supply curve for all that draw from it.",
                difference=Amount(difference, Quantity.HEIGHT),
            )
        )
    return model, network, difference


def _convert_to_hazen_williams(network: Network, flow: Floats | None, model: SplitNetwork) -> Network:
    """Give each pipe the Hazen-Williams C that has the same loss at its `flow`.

    A pipe with next to no flow is matched at a small flow, and every pipe at a typical velocity if `flow` is None.
    """
    links, options = network.links, replace(network.options, headloss="hazen_williams")
    usual = np.nan_to_num(TYPICAL_VELOCITY * links.area, nan=1.0)
    at = usual if flow is None else np.maximum(np.abs(flow[model.cut.parent]), usual / 100)
    unit = replace(links, length=np.ones(len(links)))
    own = FRICTION[network.options.headloss](unit, network.options)(at)[0]
    smooth = hazen_williams(replace(unit, roughness=np.ones(len(links))), options)(at)[0]
    return replace(network, options=options, links=replace(links, roughness=(smooth / own) ** (1 / 1.852)))


def _name_sub_pipes(model: SplitNetwork) -> Network:
    """Return the split network with an id for every sub-pipe and inserted node, and its valves as throttle valves."""
    system, pieces, network = model.system, model.cut, model.cut.network
    old_nodes, old_links = system.network.nodes, system.network.links
    later = np.sort(pieces.sub_pipe_after)
    others = np.flatnonzero(~make_mask(pieces.main, len(pieces.parent)))
    node_ids, link_ids = network.nodes.id.copy(), network.links.id.copy()
    node_ids[network.links.start[later]] = name_along_links(
        old_links.id, pieces.parent[later], old_nodes.id.tolist(), "n"
    )
    link_ids[others] = name_along_links(old_links.id, pieces.parent[others], old_links.id.tolist(), "", first=2)

    valve = np.flatnonzero((model.valves.link >= 0) & network.links.is_pipe[model.valves.link])
    namer = Namer(link_ids.tolist())
    link_ids[model.valves.link[valve]] = [namer(name) for name in system.valves.id[valve]]
    is_valve = make_mask(model.valves.link[valve], len(link_ids))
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


def _move_demands_to_nodes(network: Network) -> Network:
    """Turn the customers into demands at their nodes, and put half of each pipe's demand at each of its ends."""
    links, customers = network.links, network.customers
    along = np.flatnonzero(links.demand)
    demands = network.demands
    for node, base, pattern in (
        (customers.node, customers.base, customers.pattern),
        (links.start[along], links.demand[along] / 2, links.pattern[along]),
        (links.end[along], links.demand[along] / 2, links.pattern[along]),
    ):
        demands = demands.followed_by(Demands.of(len(node), node=node, base=base, pattern=pattern))
    elevation = network.nodes.elevation.copy()
    elevation[customers.node[customers.link >= 0]] = customers.elevation[customers.link >= 0]
    nodes, links = replace(network.nodes, elevation=elevation), replace(links, demand=0 * links.demand)
    return replace(network, nodes=nodes, links=links, demands=demands, customers=Customers.of(0))


def _complete_tanks(nodes: Nodes, feedback: Feedback) -> Nodes:
    """Give a stand-in area or top level to the tanks that lack one, since EPANET needs both."""
    no_area = nodes.has_level & np.isnan(nodes.area) & (nodes.volume_curve == "")
    no_top = nodes.has_level & np.isinf(nodes.max_level)
    if no_area.any():
        feedback.warn(
            Message(
                "The tanks {tanks} have no area, and are given {area}.",
                tanks=listing(nodes.id[no_area]),
                area=Amount(STAND_IN_AREA, Quantity.AREA),
            )
        )
    if no_top.any():
        feedback.warn(
            Message(
                "The tanks {tanks} have no max_level, and are given their level plus {freeboard}.",
                tanks=listing(nodes.id[no_top]),
                freeboard=Amount(STAND_IN_FREEBOARD, Quantity.HEIGHT),
            )
        )
    return replace(
        nodes,
        area=np.where(no_area, STAND_IN_AREA, nodes.area),
        max_level=np.where(no_top, nodes.level + STAND_IN_FREEBOARD, nodes.max_level),
    )


def _allow_harmless_backflow(network: Network, feedback: Feedback) -> Network:
    """Allow backflow through emitters, which EPANET 2.2 cannot forbid, if there would be none in the whole run."""
    nodes = network.nodes
    rows = np.flatnonzero(nodes.is_junction & (nodes.emitter > 0))
    if len(rows) and not network.options.emitter_backflow:
        try:
            for step in ExtendedPeriod(network, feedback.quiet()).time_steps():
                if not (step.solution and (step.solution.head[rows] >= nodes.elevation[rows]).all()):
                    return network
        except (ConvergenceError, InputError):
            return network
        feedback.warn(
            "No emitter has a negative pressure in this model's run, so BACKFLOW ALLOWED NO is left out, which EPANET "
            "2.2 would refuse. If you close pipes in EPANET, emitters may draw water in."
        )
    return replace(network, options=replace(network.options, emitter_backflow=True))


def _add_inflow_junctions(network: Network, drawing: InpGeometry, feedback: Feedback) -> tuple[Network, InpGeometry]:
    """Turn each limited reservoir that has an inflow into a tank that spills, fed by a negative demand beside it."""
    nodes, links = network.nodes, network.links
    if not len(rows := np.flatnonzero((nodes.inflow > 0) & nodes.is_finite)):
        return network, drawing
    feedback.warn(
        Message(
            "The limited reservoirs {reservoirs} are written as tanks that spill, each with a junction for its inflow. "
            "Once one is empty, EPANET does not pass that inflow on, and its results are not to be trusted.",
            reservoirs=listing(nodes.id[rows]),
        )
    )
    namer, new = Namer([*nodes.id, *links.id]), len(nodes) + np.arange(len(rows))
    names = [namer(name, "_inflow") for name in nodes.id[rows]]
    roughness = SMOOTH_WALL[network.options.headloss]
    feeds = Links.of(len(rows), id=names, start=new, end=rows, length=1.0, diameter=1.0, roughness=roughness)
    base = -nodes.inflow[rows] / (network.options.demand_multiplier or 1.0)
    network = replace(
        network,
        nodes=replace(nodes, overflow=nodes.overflow | make_mask(rows, len(nodes))).followed_by(
            Nodes.of(len(rows), id=names, elevation=nodes.elevation[rows])
        ),
        links=links.followed_by(feeds),
        demands=network.demands.followed_by(
            Demands.of(len(rows), node=new, base=base, pattern=nodes.inflow_pattern[rows])
        ),
    )
    aside = np.ptp(drawing.points, axis=0).max() / 200
    return network, InpGeometry(np.concatenate([drawing.points, drawing.points[rows] + aside]), drawing.bends)


def _warn_of_omissions(system: GisNetwork, feedback: Feedback) -> None:
    network = system.network
    tables = network.nodes, system.taps.customers
    own_limits = any(not np.isnan(getattr(table, name)).all() for table in tables for name in LIMIT_FIELDS)
    if own_limits or any(table.supply_curve.any() for table in tables):
        feedback.warn("EPANET has one supply curve for all nodes, so the features' own limits and curves are left out.")
    if system.inputs.tables.get("sections") or system.taps.customers.loss.any():
        feedback.warn("In EPANET, each section of a skeleton and each demand along one needs a node again.")


def _draw_network(model: SplitNetwork) -> InpGeometry:
    system, pieces = model.system, model.cut
    own = shapely.get_coordinates(system.node_points(system.plane.crs))
    new = system.along.coordinates(pieces.parent[pieces.sub_pipe_after], pieces.begin[pieces.sub_pipe_after])[:, :2]
    lines = system.along.stretches(pieces.parent, pieces.begin, pieces.finish)
    bent = np.flatnonzero(shapely.get_num_coordinates(lines) > 2).tolist()
    bends = {row: shapely.get_coordinates(lines[row])[1:-1].tolist() for row in bent}
    nowhere = np.zeros((len(pieces.network.nodes) - len(own) - len(new), 2))
    return InpGeometry(np.concatenate([own, new, nowhere]), bends)


def _drop_sourceless_parts(network: Network, drawing: InpGeometry, feedback: Feedback) -> tuple[Network, InpGeometry]:
    """Leave out the parts that have no source, which EPANET cannot solve. A part that a control may name stays."""
    nodes, links, demands = network.nodes, network.links, network.demands
    part, fed = label_components(len(nodes), links.start, links.end), ~nodes.is_junction
    fed[np.intersect1d(demands.node[demands.base < 0], [links.start, links.end])] = True
    fed[links.start] |= bool(network.controls or write_topics(network))
    kept = np.isin(part, part[fed])
    if kept.all():
        return network, drawing
    feedback.warn(
        Message(
            "EPANET cannot solve what has no path to a source, so {junctions} and their pipes are left out, with "
            "{demand:.6g} of demand.",
            junctions=counted(int((~kept).sum()), "junction"),
            demand=Amount(demands.base[~kept[demands.node]].sum(), Quantity.FLOW),
        )
    )
    number, rows = np.cumsum(kept) - 1, np.flatnonzero(kept[links.start])
    links, demands = links.take(rows), demands.take(kept[demands.node])
    bends = {new: drawing.bends[old] for new, old in enumerate(rows.tolist()) if old in drawing.bends}
    links = replace(links, start=number[links.start], end=number[links.end])
    network = replace(network, nodes=nodes.take(kept), links=links, demands=replace(demands, node=number[demands.node]))
    return network, InpGeometry(drawing.points[kept], bends)
