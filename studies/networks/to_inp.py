"""Layers as an EPANET model."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from ...base.errors import ConvergenceError, InputError, counted, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.names import Namer
from ...base.quantities import UnitSystem
from ...engine.arrays import Floats, mask_of
from ...engine.eps.simulation import ExtendedPeriod
from ...engine.graph import components
from ...engine.hydraulics.controls import switchable
from ...engine.hydraulics.headloss import FRICTION, hazen_williams
from ...engine.hydraulics.laws import USUAL_VELOCITY
from ...engine.hydraulics.steady import Solver
from ...engine.inp.connections import SMOOTH_WALL, separate_refused_ends
from ...engine.inp.conversion import apply_unit_system
from ...engine.inp.departures import find_departures
from ...engine.inp.reader import InpGeometry
from ...engine.inp.strictness import fit_epanet_checks
from ...engine.inp.topics import write_topics
from ...engine.inp.units import HEADLOSS
from ...engine.inp.versions import fit_both_versions
from ...engine.inp.writer import inp_text
from ...engine.network import Customers, Demands, LinkKind, Links, Network, Nodes, Status
from ...engine.splitting import MAX_INSERTED, cuts_within, even_cuts
from ...engine.supply.pressure_demand import SUPPLY
from ...layers.outputs import Result
from ...model.gis_network import GisNetwork
from ...model.refinement import no_cuts, settled, solved
from ...model.split_network import SplitNetwork, names_along, split_network, with_pieces_named
from ...schema.fields import LIMIT_FIELDS, LITRE

CLOSE, CLOSEST = 0.01, 10.0  # m: the difference in head that will do, and the spacing that is not halved again
SHORTEST_PIPE = 0.001  # m; EPANET takes no pipe of no length
STAND_IN_AREA = 100.0  # m², for a tank that has none
STAND_IN_FREEBOARD = 1.0  # m, above the level of a tank with no max_level


def exported(
    system: GisNetwork, all_valves: bool, max_spacing: float, feedback: Feedback, units: UnitSystem | None = None
) -> Result:
    """Return the network as the text of an .inp file, with a warning for each thing that EPANET cannot hold.

    Closed valves, or `all_valves`, become throttle valves with no loss, and customers become junctions. The file is in
    EPANET's nearest units to `units`. If that is None, it is in the units that the network came in, or else in L/s.
    """
    sites = system.valves
    system = _with_taps_at_nodes(with_pieces_named(system).with_valves(sites.closed | all_valves))
    model, network, difference = _near_enough(system, max_spacing, feedback)
    curves = {name: curve for name, curve in network.curves.items() if curve.kind != SUPPLY}
    network = replace(network, nodes=_with_whole_tanks(network.nodes, feedback), curves=curves)
    _warn_of_losses(system, feedback)
    if all_valves and not sites.operable.all():
        feedback.warn(
            Message(
                "The valves {names} are inoperable, which an .inp cannot record.",
                names=listing(sites.id[~sites.operable]),
            )
        )
    network, drawing = _without_strays(network, _drawing(model), feedback)
    network, drawing = _with_inflows(_with_harmless_backflow(network, feedback), drawing, feedback)
    network, drawing = separate_refused_ends(network, drawing, feedback)
    if units is not None:
        network = apply_unit_system(network, units, feedback)
    network = fit_epanet_checks(fit_both_versions(network, feedback, units), feedback)
    for departure in find_departures(network):
        if not any(doubt.text.endswith(departure) for doubt in feedback.doubts):  # told when the .inp was read
            feedback.warn(Message("In the exported file, {departure}", departure=departure))
    summary = {"nodes": len(network.nodes), "links": len(network.links), "flow_units": network.options.flow_units}
    summary.update(nodes_inserted=len(model.spacers), head_difference=difference)
    return Result({}, summary, text=inp_text(network, drawing, feedback))


def _with_taps_at_nodes(system: GisNetwork) -> GisNetwork:
    """A customer at a junction, and level with it, needs no junction of its own."""
    nodes, links, given, share = system.network.nodes, system.network.links, system.taps.customers, system.taps.share
    node = np.where(share < 0.5, links.start[given.link], links.end[given.link])
    there = (given.link >= 0) & (np.minimum(share, 1 - share) * links.length[given.link] < SHORTEST_PIPE)
    there &= nodes.is_junction[node] & (np.abs(given.elevation - nodes.elevation[node]) < SHORTEST_PIPE)
    there &= ~np.isin(given.link, system.valves.link) & (links.status[given.link] == Status.OPEN)
    there &= ~switchable(system.network)[given.link]
    customers = replace(given, node=np.where(there, node, given.node), link=np.where(there, -1, given.link))
    return replace(system, taps=replace(system.taps, customers=customers))


def _near_enough(
    system: GisNetwork, max_spacing: float, feedback: Feedback
) -> tuple[SplitNetwork, Network, float | None]:
    """EPANET's form of the network, and the most that its heads differ from ours, if they can.

    It has no demand along pipes, so those that have some are cut, and cut again, until it comes close.
    """
    links, options = system.network.links, system.network.options
    loops = np.where((links.start == links.end) & links.is_pipe, links.length / 2, np.inf)  # it takes none of those

    def lumped(spacing: float, flow: Floats | None) -> tuple[SplitNetwork, Network]:
        model = split_network(
            system, options, cuts_within(links, np.minimum(loops, np.where(links.demand != 0, spacing, np.inf)))
        )
        network = _with_demands_at_nodes(_with_names(model))
        return model, network if options.headloss in HEADLOSS.values() else _in_hazen_williams(network, flow, model)

    spacing = max_spacing or np.inf
    even_cuts(links.take(links.demand != 0), max_spacing)  # refuses a spacing that would never end
    if not links.demand.any() and not len(system.taps.row) and options.headloss in HEADLOSS.values():
        return (*lumped(spacing, None), None)
    try:
        whole, (ours,) = settled(
            system, replace(options, duration=0.0), no_cuts(), lambda model: [solved(model, feedback)]
        )
    except ConvergenceError as error:
        feedback.warn(
            Message("How close EPANET comes is not known, since the network has no solution. {error}", error=error)
        )
        return (*lumped(spacing, None), None)
    count = len(system.network.nodes)
    while True:
        model, network = lumped(spacing, ours.flow[whole.cut.first])
        theirs = Solver(network, feedback.quiet()).solve().head[:count]
        difference = float(np.nanmax(np.abs(theirs - ours.nodes.head[:count]), initial=0.0))
        too_many = 2 * links.length[links.demand != 0].sum() / spacing > MAX_INSERTED
        if difference <= CLOSE or not CLOSEST < spacing < np.inf or not links.demand.any() or too_many:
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
                "the start time are then within {difference:.4f} m of Mainbreak's.",
                nodes=counted(len(model.spacers), "node"),
                difference=difference,
            )
        )
    elif difference > CLOSE:
        feedback.warn(
            Message(
                "EPANET's heads at the start time differ from Mainbreak's by up to {difference:.3f} m, since a "
                "junction has one elevation and one supply curve for all that draw from it.",
                difference=difference,
            )
        )
    return model, network, difference


def _in_hazen_williams(network: Network, flow: Floats | None, model: SplitNetwork) -> Network:
    """With the C that gives each pipe the same loss at its `flow`, or at a usual one where that is next to nothing."""
    links, options = network.links, replace(network.options, headloss="hazen_williams")
    usual = np.nan_to_num(USUAL_VELOCITY * links.area, nan=1.0)
    at = usual if flow is None else np.maximum(np.abs(flow[model.cut.parent]), usual / 100)
    unit = replace(links, length=np.ones(len(links)))
    own = FRICTION[network.options.headloss](unit, network.options)(at)[0]
    smooth = hazen_williams(replace(unit, roughness=np.ones(len(links))), options)(at)[0]
    return replace(network, options=options, links=replace(links, roughness=(smooth / own) ** (1 / 1.852)))


def _with_names(model: SplitNetwork) -> Network:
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


def _with_demands_at_nodes(network: Network) -> Network:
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


def _with_whole_tanks(nodes: Nodes, feedback: Feedback) -> Nodes:
    no_area = nodes.is_store & np.isnan(nodes.area) & (nodes.volume_curve == "")
    no_top = nodes.is_store & np.isinf(nodes.max_level)
    if no_area.any():
        feedback.warn(
            Message(
                "The tanks {names} have no area, and are given {stand_in_area:g} m².",
                names=listing(nodes.id[no_area]),
                stand_in_area=STAND_IN_AREA,
            )
        )
    if no_top.any():
        feedback.warn(
            Message(
                "The tanks {names} have no max_level, and are given their level plus {stand_in_freeboard:g} m.",
                names=listing(nodes.id[no_top]),
                stand_in_freeboard=STAND_IN_FREEBOARD,
            )
        )
    return replace(
        nodes,
        area=np.where(no_area, STAND_IN_AREA, nodes.area),
        max_level=np.where(no_top, nodes.level + STAND_IN_FREEBOARD, nodes.max_level),
    )


def _with_harmless_backflow(network: Network, feedback: Feedback) -> Network:
    """Allow backflow through emitters, which EPANET 2.2 cannot forbid, if there would be none in the whole run."""
    nodes = network.nodes
    rows = np.flatnonzero(nodes.is_junction & (nodes.emitter > 0))
    if len(rows) and not network.options.emitter_backflow:
        try:
            for moment in ExtendedPeriod(network, feedback.quiet()).moments():
                if not (moment.solution and (moment.solution.head[rows] >= nodes.elevation[rows]).all()):
                    return network
        except (ConvergenceError, InputError):
            return network
        feedback.warn(
            "No emitter has a negative pressure in this model's run, so BACKFLOW ALLOWED NO is left out, which EPANET "
            "2.2 would refuse. If you close pipes in EPANET, emitters may draw water in."
        )
    return replace(network, options=replace(network.options, emitter_backflow=True))


def _with_inflows(network: Network, drawing: InpGeometry, feedback: Feedback) -> tuple[Network, InpGeometry]:
    """A store with an inflow becomes a tank that spills, fed through a short pipe by a negative demand."""
    nodes, links = network.nodes, network.links
    if not len(rows := np.flatnonzero((nodes.inflow > 0) & nodes.is_finite)):
        return network, drawing
    feedback.warn(
        Message(
            "The limited reservoirs {names} are written as tanks that spill, each with a junction for its inflow. "
            "Once one is empty, EPANET does not pass that inflow on, and its results are not to be trusted.",
            names=listing(nodes.id[rows]),
        )
    )
    namer, new = Namer([*nodes.id, *links.id]), len(nodes) + np.arange(len(rows))
    names = [namer(name, "_inflow") for name in nodes.id[rows]]
    roughness = SMOOTH_WALL[network.options.headloss]
    feeds = Links.of(len(rows), id=names, start=new, end=rows, length=1.0, diameter=1.0, roughness=roughness)
    base = -nodes.inflow[rows] / (network.options.demand_multiplier or 1.0)
    network = replace(
        network,
        nodes=replace(nodes, overflow=nodes.overflow | mask_of(rows, len(nodes))).followed_by(
            Nodes.of(len(rows), id=names, elevation=nodes.elevation[rows])
        ),
        links=links.followed_by(feeds),
        demands=network.demands.followed_by(
            Demands.of(len(rows), node=new, base=base, pattern=nodes.inflow_pattern[rows])
        ),
    )
    aside = np.ptp(drawing.points, axis=0).max() / 200
    return network, InpGeometry(np.concatenate([drawing.points, drawing.points[rows] + aside]), drawing.bends)


def _warn_of_losses(system: GisNetwork, feedback: Feedback) -> None:
    network = system.network
    tables = network.nodes, system.taps.customers
    own_limits = any(not np.isnan(getattr(table, name)).all() for table in tables for name in LIMIT_FIELDS)
    if own_limits or any(table.supply_curve.any() for table in tables):
        feedback.warn("EPANET has one supply curve for all nodes, so the features' own limits and curves are left out.")
    if system.inputs.tables.get("sections") or system.taps.customers.loss.any():
        feedback.warn("In EPANET, each section of a skeleton and each demand along one needs a node again.")


def _drawing(model: SplitNetwork) -> InpGeometry:
    system, pieces = model.system, model.cut
    own = shapely.get_coordinates(system.node_points(system.plane.crs))
    new = system.along.coordinates(pieces.parent[pieces.piece_after], pieces.begin[pieces.piece_after])[:, :2]
    lines = system.along.stretches(pieces.parent, pieces.begin, pieces.finish)
    bent = np.flatnonzero(shapely.get_num_coordinates(lines) > 2).tolist()
    bends = {row: shapely.get_coordinates(lines[row])[1:-1].tolist() for row in bent}
    nowhere = np.zeros((len(pieces.network.nodes) - len(own) - len(new), 2))
    return InpGeometry(np.concatenate([own, new, nowhere]), bends)


def _without_strays(network: Network, drawing: InpGeometry, feedback: Feedback) -> tuple[Network, InpGeometry]:
    """EPANET cannot solve a network that has a part with no source. One that a control or rule may name stays."""
    nodes, links, demands = network.nodes, network.links, network.demands
    part, fed = components(len(nodes), links.start, links.end), ~nodes.is_junction
    fed[np.intersect1d(demands.node[demands.base < 0], [links.start, links.end])] = True
    fed[links.start] |= bool(network.controls or write_topics(network))
    kept = np.isin(part, part[fed])
    if kept.all():
        return network, drawing
    feedback.warn(
        Message(
            "EPANET cannot solve what has no path to a source, so {junctions} and their pipes are left out, with "
            "{count:.6g} L/s of demand.",
            junctions=counted(int((~kept).sum()), "junction"),
            count=demands.base[~kept[demands.node]].sum() / LITRE,
        )
    )
    number, rows = np.cumsum(kept) - 1, np.flatnonzero(kept[links.start])
    links, demands = links.take(rows), demands.take(kept[demands.node])
    bends = {new: drawing.bends[old] for new, old in enumerate(rows.tolist()) if old in drawing.bends}
    links = replace(links, start=number[links.start], end=number[links.end])
    network = replace(network, nodes=nodes.take(kept), links=links, demands=replace(demands, node=number[demands.node]))
    return network, InpGeometry(drawing.points[kept], bends)
