"""The user's layers with their results: a feature for each of the user's, and then the nodes that those lack."""

from __future__ import annotations

from collections.abc import Callable

import geopandas as gpd
import numpy as np

from ..base.feedback import Feedback
from ..engine.arrays import Ints, Texts
from ..engine.network import NodeKind, Nodes, Status
from ..engine.supply.results import SupplyResults
from ..engine.supply.storeys import find_top_storey
from ..engine.supply.zones import name_zones
from ..layers.layer import Layer
from ..layers.lineage import Lineage
from ..layers.network_fields import name_codes
from ..layers.outputs import Result, add_result_columns, append_points, extend_result_columns, show_as_modelled
from ..layers.result_columns import Columns
from ..model.gis_network import GisNetwork
from ..model.isolation import Outage
from ..model.split_network import SplitNetwork, list_spacer_nodes
from ..schema.fields import LIMIT_FIELDS
from .columns import (
    fill_rows,
    make_link_columns,
    make_node_columns,
    make_place_columns,
    share_among_features,
    take_rows,
)
from .eps.statistics import ServiceStatistics
from .model_inputs import show_link_inputs, show_node_inputs

Frames = dict[str, gpd.GeoDataFrame]


def make_feature_results(
    model: SplitNetwork,
    now: SupplyResults,
    before: SupplyResults | None,
    demand_driven: SupplyResults | None,
    outage: Outage | None,
    statistics: ServiceStatistics | None,
    feedback: Feedback,
) -> tuple[Frames, dict[str, Columns]]:
    """Return the user's layers with the supply results, and the columns that write-back adds to each layer.

    `before` is the intact network, `demand_driven` the state after the break, and `statistics` are those of
    an extended-period simulation.
    """
    system = model.system
    at_nodes = {**make_node_columns(now, before), "inserted": model.cut.network.nodes.inserted}
    at_customers = make_place_columns(now.customers, before.customers if before else None)
    if statistics:
        at_nodes.update(statistics.place_columns("nodes"))
        at_customers.update(statistics.place_columns("customers"))
    if demand_driven:
        for found, places in ((at_nodes, demand_driven.nodes), (at_customers, demand_driven.customers)):
            found.update(pressure_demand=places.pressure, zone_demand=name_zones(places.zone))
    if system.taps.buildings.storeys.any() and now.solution:
        at_customers["top_storey"] = find_top_storey(system.taps.buildings, now.customers.pressure)

    def along(own: Lineage, count: int) -> Columns:
        over_time = statistics.link_columns(own, count) if statistics else {}
        return {**make_link_columns(model, now, before, own, count), **over_time}

    frames, columns = put_on_features(model, at_nodes, at_customers, along, feedback, bool(statistics))
    if len(system.valves) or "valves" in system.inputs.layers:
        columns["valves"] = make_valve_columns(model, outage) if outage else {}
        frames["valves"] = make_valve_layer(system, columns["valves"], feedback)
    return frames, {name: values for name, values in columns.items() if values}


def put_on_features(
    model: SplitNetwork,
    at_nodes: Columns,
    at_customers: Columns,
    along: Callable[[Lineage, int], Columns],
    feedback: Feedback,
    with_inputs: bool = False,
) -> tuple[Frames, dict[str, Columns]]:
    """Return the user's layers, apart from the valves, with result columns, and the columns for write-back.

    `at_nodes` and `at_customers` have a value for each node and customer of the model. `along` gives the columns of a
    layer of links from its lineage and its number of features. `with_inputs` also shows the inputs that a layer lacks.
    """
    system, at_nodes = model.system, {**at_nodes, "inserted": model.cut.network.nodes.inserted}
    layers = {"nodes": _make_empty_layer("Nodes", system), **system.inputs.layers}
    columns: dict[str, Columns] = {}
    shown: dict[str, Columns] = {}
    for name, layer in layers.items():
        if name in ("nodes", "sources", "tanks"):
            own = system.node_lineage.within(name)
            columns[name] = share_among_features(at_nodes, own, len(layer))
            fields = _describe_nodes(system.network.nodes.take(own.part))
            fields = fill_rows({key: fields[key] for key in ("kind", "elevation")}, own.row, len(layer))
            shown[name] = show_as_modelled(layer, id=layer.ids, **fields)
            shown[name].update(show_node_inputs(model, own, layer) if with_inputs else {})
        elif name in ("pipes", "pumps", "control_valves"):
            own = system.link_lineage.within(name)
            columns[name] = along(own, len(layer))
            shown[name] = show_as_modelled(layer, id=layer.ids)
            shown[name].update(show_link_inputs(model, own, layer) if with_inputs else {})
        elif name == "customers":
            columns[name] = fill_rows(at_customers, system.taps.row, len(layer))
    frames = {
        name: add_result_columns(layers[name], {**shown.get(name, {}), **values}, feedback)
        for name, values in columns.items()
    }
    frames["nodes"] = _append_other_nodes(model, frames["nodes"], layers["nodes"], at_nodes)
    return frames, columns


def add_place_columns(result: Result, model: SplitNetwork, columns: Columns, feedback: Feedback) -> None:
    """Add columns to the nodes and customers of a result in SI. They have a value for each node, and then customer."""
    system, count = model.system, len(model.cut.network.nodes)
    own = system.node_lineage.within("nodes")
    at_nodes = fill_rows(take_rows(columns, own.part), own.row, len(system.inputs.nodes or ()))
    others = np.append(np.setdiff1d(np.arange(len(system.network.nodes)), own.part), model.cut.node[model.spacers])
    with_others = {name: np.append(values, columns[name][others]) for name, values in at_nodes.items()}
    extend_result_columns(result.layers["nodes"], "Nodes", with_others, feedback)
    result.columns["nodes"].update(at_nodes)
    if "customers" in result.layers:
        given = take_rows(columns, slice(count, None))
        at_customers = fill_rows(given, system.taps.row, len(result.layers["customers"]))
        extend_result_columns(result.layers["customers"], "Customers", at_customers, feedback)
        result.columns["customers"].update(at_customers)


def make_valve_layer(system: GisNetwork, columns: Columns, feedback: Feedback) -> gpd.GeoDataFrame:
    """Return the user's valves, followed by those found in other layers, with `columns` that have a value for each."""
    valves, layer = system.valves, system.inputs.layers.get("valves", _make_empty_layer("Valves", system))
    results, others = take_rows(columns, slice(len(layer))), np.arange(len(layer), len(valves))
    frame = add_result_columns(layer, {**show_as_modelled(layer, id=valves.id[: len(layer)]), **results}, feedback)
    points = system.plane.restore(valves.point[others], layer.frame.crs)
    return append_points(frame, layer, points, {"id": valves.id[others]}, take_rows(columns, others))


def make_node_layer(system: GisNetwork, columns: Columns, feedback: Feedback) -> gpd.GeoDataFrame:
    """Return the user's nodes, followed by the other nodes, with `columns` that have a value for each network node."""
    layer, own = system.inputs.nodes or _make_empty_layer("Nodes", system), system.node_lineage.within("nodes")
    shown = {**show_as_modelled(layer, id=layer.ids), **fill_rows(take_rows(columns, own.part), own.row, len(layer))}
    others = np.setdiff1d(np.arange(len(system.network.nodes)), own.part)
    points, fields = (
        system.plane.restore(system.flat_points[others], layer.frame.crs),
        _describe_nodes(system.network.nodes.take(others)),
    )
    return append_points(add_result_columns(layer, shown, feedback), layer, points, fields, take_rows(columns, others))


def _make_empty_layer(label: str, system: GisNetwork) -> Layer:
    return Layer(label, gpd.GeoDataFrame(geometry=[], crs=system.plane.crs))


def _describe_nodes(nodes: Nodes) -> Columns:
    fields = {name: getattr(nodes, name) for name in ("id", "elevation", *LIMIT_FIELDS)}
    return {**fields, "kind": name_codes(NodeKind, nodes.kind), "demand": np.zeros(len(nodes))}


def _append_other_nodes(
    model: SplitNetwork, frame: gpd.GeoDataFrame, layer: Layer, at_nodes: Columns
) -> gpd.GeoDataFrame:
    """Append the sources and tanks of other layers, the nodes that were made, and those that keep the spacing."""
    system, lineage = model.system, model.system.node_lineage
    others: Ints = np.setdiff1d(np.arange(len(system.network.nodes)), lineage.within("nodes").part)
    spacer_points, spacers = list_spacer_nodes(model, layer.frame.crs)
    points: Texts = np.append(system.plane.restore(system.flat_points[others], layer.frame.crs), spacer_points)
    results = take_rows(at_nodes, np.append(others, model.cut.node[model.spacers]))
    made = ~np.isin(others, lineage.part) & system.network.nodes.is_junction[others]
    results["inserted"][: len(others)] = made & bool(len(layer))
    return append_points(
        frame, layer, points, _describe_nodes(system.network.nodes.take(others).followed_by(spacers)), results
    )


def make_valve_columns(model: SplitNetwork, outage: Outage) -> Columns:
    """Return what to do at each valve to isolate the breaks."""
    shutoff, link = outage.shutoff, model.valves.link
    closed = model.cut.network.links.status[link] == Status.CLOSED
    cases = [shutoff.close, shutoff.boundary & closed, shutoff.boundary, outage.stuck]
    action = np.select(cases, [1, 2, 3, 4], 0)
    return {
        "close": shutoff.close,
        "optional": shutoff.boundary & ~shutoff.close,
        "action": np.array([None, "close", "keep_closed", "optional", "stuck"], object)[action],
        "doubtful": model.system.doubtful_valves,
        "backup_valves": outage.backups,
    }
