"""A utility's layers as one network, feature for feature, with everything placed on it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from ..engine.arrays import Texts
from ..engine.errors import InputError, Problems
from ..engine.journal import Journal
from ..engine.network import Network, NodeKind, Nodes
from . import tables as stored
from .attributes import OR_CONNECTIVITY, check_units, read_demands, read_links, read_nodes
from .fittings import Taps, ValveSites, place_customers, place_valves
from .layer import Layer, Tables
from .lines import Lines
from .plane import Plane
from .topology import join_ends, lines_in, points_in


@dataclass(frozen=True, eq=False)
class Inputs:
    pipes: Layer
    nodes: Layer
    valves: Layer | None = None
    customers: Layer | None = None

    @property
    def layers(self) -> dict[str, Layer]:
        return {name: layer for name, layer in vars(self).items() if layer is not None}

    @property
    def tables(self) -> Tables:
        return self.pipes.tables or self.nodes.tables or {}


@dataclass(frozen=True, eq=False)
class System:
    """Rows of `network`, `valves` and `taps` are the rows of their layers."""

    inputs: Inputs
    network: Network
    plane: Plane
    lines: Texts  # each link's line, from its start node to its end node, in the pipes' CRS
    flat_lines: Texts  # the same on the plane
    flat_points: Texts  # the nodes on the plane
    valves: ValveSites
    taps: Taps

    @cached_property
    def along(self) -> Lines:
        return Lines(self.lines, self.flat_lines)

    @cached_property
    def along_flat(self) -> Lines:
        return Lines(self.flat_lines, self.flat_lines)

    @property
    def tables(self) -> Tables:
        return stored.tables_of(self.network, schematic=self.plane.crs is None)


def assemble(
    inputs: Inputs,
    journal: Journal,
    *,
    hydraulic: bool,
    headloss: str | None,
    snap_tolerance: float,
    use_per_person: float,
) -> System:
    """Check the layers and join them, or raise `InputError` with all that is wrong."""
    pipes, nodes, valves, customers, tables = inputs.pipes, inputs.nodes, inputs.valves, inputs.customers, inputs.tables
    problems = Problems()
    for layer in inputs.layers.values():
        layer.problems = problems
        _check_layer(layer, layer is customers, schematic=stored.info(tables, "schematic") == "true")
    for layer in (pipes, nodes):
        if not len(layer):
            raise InputError(
                f"{layer.label}: the layer has no features. Check its filter, and 'Selected features only'."
            )

    options, patterns, curves = stored.options_in(tables), stored.patterns_in(tables), stored.curves_in(tables)
    options = replace(options, headloss=headloss or options.headloss)
    lines, points = lines_in(pipes), points_in(nodes)
    valve_points = points_in(valves) if valves else np.empty(0, object)
    customer_points = points_in(customers, areas_too=True) if customers else np.empty(0, object)
    links = read_links(pipes, patterns, curves, options.headloss, hydraulic)
    junctions = read_nodes(nodes, patterns, curves, hydraulic)
    demands = read_demands(nodes, junctions, stored.categories_in(tables, junctions), patterns, journal)
    controls = stored.controls_in(tables, junctions, links, problems)
    if hydraulic:
        check_units(pipes, links, options.headloss, journal)
    if hydraulic and not (customers or pipes.column("demand")):
        nodes.require("demand", np.full(len(nodes), not nodes.column("demand")), ", or give CUSTOMERS")
    problems.raise_any()

    plane = _plane_for(pipes, lines, links.length)
    flat_lines, flat_points = plane.flatten(lines, plane.crs), plane.flatten(points, nodes.frame.crs)
    start, end, backwards = join_ends(
        pipes, flat_lines, nodes, shapely.get_coordinates(flat_points), snap_tolerance, journal
    )
    problems.raise_any()
    for geometry in (lines, flat_lines):
        geometry[backwards] = shapely.reverse(geometry[backwards])
    length = np.where(np.isnan(links.length), shapely.length(flat_lines), links.length)
    network = Network(
        nodes=junctions,
        links=replace(links, start=start, end=end, length=length),
        demands=demands,
        patterns=patterns,
        curves=curves,
        controls=controls,
        options=options,
        kept=stored.kept_in(tables),
    )

    sites, taps = ValveSites.of(0), Taps.none()
    if valves:
        flat = plane.flatten(valve_points, valves.frame.crs)
        sites = place_valves(valves, flat, pipes, flat_lines, network, snap_tolerance, journal)
    if customers:
        flat = plane.flatten(customer_points, customers.frame.crs)
        taps = place_customers(customers, flat, pipes, flat_lines, network, use_per_person, journal)
        unknown = np.isnan(taps.customers.base)
        if hydraulic and len(unknown):
            customers.require("demand", unknown, f", or give a population{OR_CONNECTIVITY}")
        taps.customers.base[unknown] = 0.0
    problems.raise_any()
    _warn_of_doubts(nodes, junctions, journal)
    return System(inputs, network, plane, lines, flat_lines, flat_points, sites, taps)


def _check_layer(layer: Layer, is_customers: bool, schematic: bool) -> None:
    if not is_customers:
        layer.require_unique_ids()
    if layer.frame.crs is None and len(layer) and not schematic:
        layer.problems.add(
            f"{layer.label}: the layer has no CRS, so lengths and distances cannot be measured. Assign it one "
            "(a shapefile needs its .prj file), or set the parameter CRS."
        )


def _plane_for(pipes: Layer, lines: Texts, stated_length: Texts) -> Plane:
    bounds = shapely.bounds(lines)
    x, y = np.median((bounds[:, :2] + bounds[:, 2:]) / 2, axis=0)
    scale = 1.0
    if pipes.frame.crs is None:
        pipes.require("length", np.isnan(stated_length), ": with no CRS it cannot be measured")
        drawn = shapely.length(lines)
        if (both := (drawn > 0) & (stated_length > 0)).any():
            scale = float(np.median(stated_length[both] / drawn[both]))
    return Plane(pipes.frame.crs, (float(x), float(y)), scale)


def _warn_of_doubts(layer: Layer, nodes: Nodes, journal: Journal) -> None:
    if "head" in layer.earlier.moved:
        by_head = nodes.is_store & (layer.texts("level") == "")
        given = np.where(by_head, nodes.elevation + nodes.level, nodes.head)
        edited = (np.abs(layer.earlier_result("head") - given) > 1e-3) & (nodes.head_pattern == "")
        if edited.any():
            journal.warn(
                f"{layer.describe(edited)} whose head differs from the last result. A source's head is read from "
                f"the field {layer.field_name('head')}; the field head holds results."
            )
    drained = (nodes.kind == NodeKind.LIMITED_RESERVOIR) & (nodes.level <= nodes.min_level)
    if drained.any() and (refilled := drained & (layer.numbers("inflow", 0.0) > 0)).any():
        journal.warn(f"{layer.describe(refilled)} empty, and taken to supply nothing: the inflow is not modelled.")
