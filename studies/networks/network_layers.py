"""A network as layers of our own, with a feature for each link and node, which later runs read as they are."""

from __future__ import annotations

from dataclasses import replace

import geopandas as gpd
import numpy as np
import shapely

from ...base.quantities import METRIC
from ...engine.arrays import Floats, Ints, Texts
from ...engine.inp.kept import rename_ids
from ...engine.isolation import Valves
from ...engine.network import Network
from ...engine.renaming import Renaming
from ...engine.splitting import SubPipes, find_end_elevations, find_even_cuts
from ...layers.conversion import convert_z
from ...layers.field_units import FieldScales
from ...layers.layer import Layer
from ...layers.lineage import Lineage
from ...layers.network_fields import list_link_fields, list_node_fields
from ...layers.outputs import Result
from ...layers.result_columns import Columns, plan_update
from ...layers.stored_units import record_units
from ...model.assembly.marked_hydrants import UNUSABLE, USABLE
from ...model.assembly.valves import INSET
from ...model.breaks import SEPARATOR
from ...model.gis_network import GisNetwork
from ...model.split_network import SplitNetwork, list_spacer_nodes, name_along_links, name_sub_pipes, split_on_ground
from .carried import Target, make_layer


def make_network_layers(system: GisNetwork, max_spacing: float, is_skeleton: bool = False) -> Result:
    """Return the network as layers in the user's units, with a summary in SI.

    Pipes are split at their tees, and to keep within `max_spacing` (m; 0 for no limit).
    """
    system = name_sub_pipes(system)
    inputs, whole = system.inputs, system.network
    link, share = find_even_cuts(whole.links, max_spacing)
    pieces = split_on_ground(system, whole, link, share)
    crs = inputs.nodes.frame.crs if inputs.nodes else system.plane.crs
    points, spacers = list_spacer_nodes(
        SplitNetwork(system, pieces, Valves.of(0), np.arange(len(link)), link, share), crs
    )
    ids = whole.links.id[pieces.parent]
    ids[pieces.sub_pipe_after] = name_along_links(
        whole.links.id, link, [*whole.links.id, *inputs.pipes.ids], "", first=2
    )
    network = replace(whole, nodes=whole.nodes.followed_by(spacers), links=replace(pieces.network.links, id=ids))

    def locate(layer: Layer | None, link: Ints, share: Floats) -> Columns:
        """Return the sub-pipe that each valve or customer is on, and in a skeleton how far along it (m).

        A skeleton's lines need not be to scale, so the map alone would not tell.
        """
        count = np.bincount(pieces.parent)[link]
        before = np.minimum((share * count).astype(int), count - 1)
        piece = pieces.first[link] + before
        along = np.where(link >= 0, (share * count - before) * network.links.length[piece], np.nan)
        exact = is_skeleton or (layer and layer.native and layer.column("along"))
        return {"pipe": np.where(link >= 0, ids[piece], ""), **({"along": along} if exact else {})}

    layers = {"pipes": _make_pipes(system, network, pieces, is_skeleton)}
    layers["nodes"] = _make_nodes(system, network, np.append(system.node_points(crs), points), crs, is_skeleton)
    if len(system.valves) or inputs.valves is not None:
        layers["valves"] = _make_valves(system, locate(inputs.valves, system.valves.link, system.valves.share))
    if inputs.customers is not None or len(system.taps.row):
        layers["customers"] = _make_customers(
            system, locate(inputs.customers, system.taps.customers.link, system.taps.share)
        )
    layers["problems"] = system.problems()

    piece_ids = {name: part.tolist() for name, part in zip(whole.links.id, np.split(ids, pieces.first[1:]))}
    renaming = Renaming({name: [name] for name in whole.nodes.id}, piece_ids)
    summary = {
        "nodes_inserted": len(link),
        "pipes_cut": len(np.unique(link)),
        "nodes": len(network.nodes),
        "pipes": len(ids),
        "longest_pipe": float(network.links.length.max()),
        "problems": len(layers["problems"]),
    }
    tables = replace(system, network=rename_ids(whole, renaming)).tables
    record_units(tables, inputs.pipes.findings.feedback.units)  # a skeleton is read back before its run ends
    return Result(layers, summary, tables)


def _describe_target(system: GisNetwork, name: str, crs: object) -> Target:
    options, wall_order = system.network.options, int(system.network.quality.reactions.wall_order)
    scales = FieldScales(options.headloss, options.emitter_exponent, wall_order)
    return Target(name, crs, system.inputs.pipes.findings.feedback.units, scales)


def _make_pipes(system: GisNetwork, network: Network, pieces: SubPipes, is_skeleton: bool) -> gpd.GeoDataFrame:
    lines, flat = system.lines[pieces.parent], system.flat_lines[pieces.parent]
    part = np.flatnonzero(pieces.finish - pieces.begin < 1)
    for along, cut in ((system.along, lines), (system.along_flat, flat)) if len(part) else ():
        cut[part] = along.stretches(pieces.parent[part], pieces.begin[part], pieces.finish[part])
    if system.ground:
        lines = _drape_on_dem(system, network, flat)
    people = system.people[pieces.parent] * (pieces.finish - pieces.begin)
    fields = {**list_link_fields(network), "trunk": system.trunk[pieces.parent], "population": people}
    # A pump that is out of order must not become one that merely stands by.
    fields["status"][system.stuck_links[pieces.parent] & (fields["status"] == "closed")] = "stuck closed"
    owners = system.link_lineage.owners(len(system.network.links)).take(pieces.parent)
    if is_skeleton or not system.inputs.pipes.native:
        fields["stands_for"] = _list_stood_for(system)[pieces.parent]
    layers = system.inputs.filled("pipes", "pumps", "control_valves")
    target = _describe_target(system, "pipes", system.plane.crs)
    lines = convert_z(lines, METRIC, target.units)
    return make_layer(target, fields, lines, owners, layers, None if is_skeleton else system.link_lineage)


def _list_stood_for(system: GisNetwork) -> Texts:
    """Return for each link the ids of the user's pipes that it stands for, besides its own id and `cut_from`."""
    links, pipes, lineage = system.network.links, system.inputs.pipes, system.link_lineage.within("pipes")
    family = np.where(links.cut_from == "", links.id, links.cut_from)
    found: list[dict[str, None]] = [{} for _ in family]
    for ids in (
        pipes.ids,
        np.where(pipes.given_ids == pipes.ids, "", pipes.given_ids),
        pipes.texts("cut_from"),
        pipes.texts("stands_for"),
    ):
        others = lineage.take((ids[lineage.row] != family[lineage.part]) & (ids[lineage.row] != ""))
        for link, name in zip(others.part.tolist(), ids[others.row].tolist()):
            found[link].update(dict.fromkeys(name.split(SEPARATOR)))
    return np.array(list(map(SEPARATOR.join, found)), object)


def _drape_on_dem(system: GisNetwork, network: Network, flat: Texts) -> Texts:
    """Return the lines with the DEM's heights (m) as Z, and a vertex for each cell, so later runs need no DEM."""
    step = system.ground.step(shapely.get_coordinates(flat[:1])[0])
    long = shapely.length(flat) > step
    flat = flat.copy()
    flat[long] = shapely.segmentize(flat[long], step)
    xy, line = shapely.get_coordinates(flat, return_index=True)
    first, last = np.searchsorted(line, line), np.searchsorted(line, line, "right") - 1
    distance = np.append(0.0, np.cumsum(np.hypot(*np.diff(xy, axis=0).T)))
    share = (distance - distance[first]) / np.maximum(distance[last] - distance[first], 1e-9)
    start, end = find_end_elevations(network)
    sloping, z = start[line] + share * (end - start)[line], system.ground.at(xy)
    z = np.where(np.isnan(z + sloping) | np.isin(np.arange(len(z)), [first, last]), sloping, z)
    vertices = np.column_stack([system.plane.restore_points(xy, system.plane.crs), np.nan_to_num(z)])
    return np.asarray(shapely.linestrings(vertices, indices=line), object)


def _make_nodes(
    system: GisNetwork, network: Network, points: Texts, crs: object, is_skeleton: bool
) -> gpd.GeoDataFrame:
    fields, layer = list_node_fields(network), system.inputs.nodes
    if not (len(network.demands) or (layer and layer.column("demand"))):
        fields["demand"] = np.full(len(points), np.nan)  # so that a later run asks for the demand
    if len(marked := system.marked_hydrants.take(system.marked_hydrants.layer == "nodes")):
        nodes, owner = system.node_lineage.parts_of("nodes", marked.row)
        fields["hydrant"] = np.full(len(points), "", object)
        fields["hydrant"][nodes] = np.where(marked.usable[owner], USABLE, UNUSABLE).tolist()
    owners = system.node_lineage.owners(len(points))
    layers = system.inputs.filled("nodes", "sources", "tanks")
    target = _describe_target(system, "nodes", crs)
    frame = make_layer(target, fields, points, owners, layers, None if is_skeleton else system.node_lineage)
    inserted = np.append(network.nodes.inserted, np.zeros(len(frame) - len(points), bool))
    plan_update(frame, {"inserted": inserted}).apply(frame)
    return frame


def _make_valves(system: GisNetwork, places: Columns) -> gpd.GeoDataFrame:
    """Return the isolation valves, each moved onto its pipe so that no later run has to guess."""
    valves, layer = system.valves, system.inputs.valves
    crs = layer.frame.crs if layer else system.plane.crs
    own = valves.layer == "valves"
    points = system.plane.restore(valves.point, crs)
    kept = np.ones(len(valves), bool)
    if layer:
        points[own], kept[own] = layer.geometry, layer.used
    moved = np.flatnonzero((valves.link >= 0) & ~(own & bool(layer and layer.native)))
    link = valves.link[moved]
    inset = np.minimum(INSET / np.maximum(shapely.length(system.flat_lines[link]), INSET), 0.25)
    points[moved] = system.plane.restore(
        system.along_flat.points(link, valves.share[moved].clip(inset, 1 - inset)), crs
    )
    fields = {
        "id": valves.id,
        "status": np.where(valves.closed, "closed", "open").astype(object),
        "operable": valves.operable,
        "kind": valves.role,
        **places,
    }
    owners = Lineage.of(len(valves), layer=np.where(own, "valves", ""), row=valves.row).take(kept)
    fields = {name: values[kept] for name, values in fields.items()}
    target = _describe_target(system, "valves", crs)
    frame = make_layer(target, fields, points[kept], owners, system.inputs.filled("valves"), owners)
    if system.doubtful_valves.any():
        doubtful = np.append(system.doubtful_valves[kept], np.zeros(len(frame) - kept.sum(), bool))
        plan_update(frame, {"doubtful": doubtful}).apply(frame)
    return frame


def _make_customers(system: GisNetwork, places: Columns) -> gpd.GeoDataFrame:
    """Return the customers in the order of the user's layer, followed by the demands that a skeleton has moved."""
    taps, layer, customers = system.taps, system.inputs.customers, system.taps.customers
    crs, own = layer.frame.crs if layer else system.plane.crs, taps.row >= 0
    if not len(own) and not layer:
        return gpd.GeoDataFrame(geometry=[], crs=crs)
    names = ("elevation", "pattern", "min_pressure", "required_pressure", "pressure_exponent", "supply_curve")
    fields = {**({} if own.all() else {"id": taps.id}), "demand": customers.base, "population": taps.people, **places}
    fields.update({name: getattr(customers, name) for name in names})
    fields["node"] = np.where(customers.node >= 0, system.network.nodes.id[customers.node], "")
    fields["service_loss"] = np.where(customers.loss != 0, customers.loss, np.nan)
    if (known := taps.buildings.storeys > 0).any():
        fields.update({**vars(taps.buildings), "storeys": np.where(known, taps.buildings.storeys, np.nan)})
    geometry = system.plane.restore(taps.points[~own], crs)
    geometry = np.append(layer.geometry[taps.row[own]], geometry) if layer else geometry
    owners = Lineage.of(len(own), layer=np.where(own, "customers", ""), row=taps.row)
    target = _describe_target(system, "customers", crs)
    frame = make_layer(target, fields, geometry, owners, system.inputs.filled("customers"), owners)
    rows = np.append(np.where(own, taps.row, len(frame)), np.setdiff1d(np.arange(len(layer or ())), taps.row))
    return frame.iloc[np.argsort(rows, kind="stable")].reset_index(drop=True)
