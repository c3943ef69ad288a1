"""A utility's layers as one network, with everything placed on it and traced to its feature."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from pyproj import CRS

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..base.typed_values import parse_typed_number
from ..engine.arrays import Bools, Floats, Ints, Texts
from ..engine.inp.topics import read_topics
from ..engine.network import Curve, Links, Network, Nodes
from ..engine.supply.pressure_demand import BUILT_IN, SUPPLY, WAGNER
from ..layers import tables as stored
from ..layers.findings import Findings
from ..layers.inputs import Inputs
from ..layers.layer import AS_GIVEN, Layer, Tables
from ..layers.lineage import Lineage
from ..layers.lines import Lines
from ..layers.plane import Plane
from ..layers.settings import Need, Settings
from ..layers.stored_units import list_layer_units
from .assembly.checks import check_layout
from .assembly.customers import Taps
from .assembly.demand import allocate_demand
from .assembly.devices import add_devices, separate_demands_from_sources, size_devices
from .assembly.elevation import Ground, settle_elevations
from .assembly.features import Features
from .assembly.joining import join_features
from .assembly.layout import Layout
from .assembly.marked_hydrants import MarkedHydrants
from .assembly.node_fields import doubt_sources
from .assembly.roles import is_among
from .assembly.sections import expand_sections
from .assembly.supply_curves import TABLE, read_supply_curves
from .assembly.valves import PlacedValves, place_valves

UNPLACED, READ_WITH = "unplaced", "read_with"  # keys in the table info
DISTANCES = ("snap_tolerance", "valve_distance")  # keys there too, with values in m
_ADD_A_SOURCE = Message(
    "Give SOURCES, TANKS or a SOURCE_POINT, or set the field kind of a node to reservoir, with a head, or to tank, "
    "with an elevation and a level."
)


@dataclass(frozen=True, eq=False)
class GisNetwork:
    """A hydraulic network together with its place on the map and the user's features that it came from.

    A pipe becomes one link for each stretch between its tees, and those links share the pipe's id. `assemble` makes it.

    Attributes
    ----------
    inputs
        The layers that were read.
    network
        The nodes, links, demands and options, in SI.
    plane
        The flat map, in metres, on which distances are measured.
    node_lineage, link_lineage
        Which features each node and link comes from.
    valves, taps
        Where the isolation valves and the customers are on the links.
    ground
        The DEM, if there is one.

    Examples
    --------
    >>> feedback = Feedback()
    >>> inputs = read_network("examples/town.gpkg", Reading(None, None, feedback))
    >>> len(assemble(inputs, Settings(), feedback).network.links)
    264
    """

    inputs: Inputs
    network: Network
    plane: Plane
    lines: Texts  # each link's line, from its start node to its end node, in the pipes' CRS
    flat_lines: Texts  # the same on the plane
    flat_points: Texts  # the nodes on the plane
    node_lineage: Lineage
    link_lineage: Lineage
    valves: PlacedValves
    taps: Taps
    people: Floats  # by link: the people who draw along it, or NaN
    trunk: Bools  # by link: whether it is a trunk main, which serves nobody directly
    ground: Ground
    unplaced: str  # a list of the pumps and valves that could not be placed, for messages
    marked_hydrants: MarkedHydrants  # the features of the node and valve layers that are hydrants
    as_read: Network | None = None  # the network at its start time, if `network` is at a later time of day

    @cached_property
    def along(self) -> Lines:
        """Places along the links, in the pipes' CRS."""
        return Lines(self.lines, self.flat_lines)

    @cached_property
    def along_flat(self) -> Lines:
        """Places along the links, on the plane."""
        return Lines(self.flat_lines, self.flat_lines)

    @property
    def tables(self) -> Tables:
        """The tables of a network that is saved in our own fields. They remember what was guessed in making it."""
        tables, pipes = self._make_tables(), self.inputs.pipes
        tables["info"] += [{"key": name, "value": repr(getattr(pipes.settings, name))} for name in DISTANCES]
        records = pipes.findings.records(self.plane, self._centre, lasting=True)
        return {**tables, "doubts": [record.row() for record in records]}

    @property
    def tables_as_given(self) -> Tables:
        """The tables of results on the user's own features, which tell a later run to read those as this run did."""
        inputs, settings = self.inputs, self.inputs.pipes.settings
        tables, raw = self._make_tables(), [name for name, layer in inputs.layers.items() if not layer.native]
        listed = {AS_GIVEN: raw, READ_WITH: settings.given}
        tables["info"] += [{"key": key, "value": ",".join(names)} for key, names in listed.items() if names]
        tables["info"] += [row for row in inputs.tables.get("info", []) if row["key"] in DISTANCES]
        tables["info"] += list_layer_units({name: layer.bare_units for name, layer in inputs.layers.items()})
        tables["sections"] = inputs.tables.get("sections", [])
        tables["doubts"] = [record.row() for record in inputs.pipes.findings.inherited]
        tables["labels"] = [
            {"layer": name, **entry._asdict()} for name in raw for entry in inputs.layers[name].legend.entries
        ]
        if "nodes" in raw or settings.customer_demand == "replace":
            tables["demands"] = inputs.tables.get("demands", [])
        return tables

    def _make_tables(self) -> Tables:
        tables = stored.make_tables(self.as_read or self.network, schematic=self.plane.crs is None)
        tables["info"] += [{"key": UNPLACED, "value": self.unplaced}] if self.unplaced else []
        return tables

    @cached_property
    def doubtful_valves(self) -> Bools:
        """For each valve, whether its place, state or type is in doubt."""
        names = self.inputs.pipes.findings.ids_in_doubt("valves", "doubtful_valve")
        return is_among(self.valves.id, *names) & (self.valves.link >= 0)

    @cached_property
    def stuck_links(self) -> Bools:
        """For each link, whether its pipe, pump or control valve is recorded as inoperable."""
        stuck = np.zeros(len(self.network.links), bool)
        for name, layer in self.inputs.layers.items():
            own = self.link_lineage.within(name)
            stuck[own.part[layer.stuck[own.row]]] = True
        return stuck

    @property
    def is_skeleton(self) -> bool:
        """Whether the layers are those of a skeleton, or otherwise have links that stand for other pipes."""
        listed = stored.read_info(self.inputs.tables, "layers").split(",")
        return "mapping" in listed or bool(self.inputs.pipes.column("stands_for") or self.taps.customers.loss.any())

    def with_valves(self, kept: Bools) -> GisNetwork:
        """Return the network with only the `kept` isolation valves on its pipes."""
        return replace(self, valves=replace(self.valves, link=np.where(kept, self.valves.link, -1)))

    def node_points(self, crs: CRS | None) -> Texts:
        """Return the nodes as points in `crs`. A node layer in that CRS gives its very points, with no rounding."""
        points, layer = self.plane.restore(self.flat_points, crs), self.inputs.nodes
        if layer and layer.frame.crs == crs:
            own = self.node_lineage.within("nodes")
            own = own.take(own.own & (shapely.get_type_id(layer.geometry[own.row]) == shapely.GeometryType.POINT))
            points[own.part] = layer.geometry[own.row]
        return points

    def elevations_along(self, link: Ints, share: Floats, sloping: Floats) -> Floats:
        """Return the ground (m) at a `share` of each `link`, from the DEM or the line's Z.

        Where neither tells, `sloping` holds: the straight line between the link's ends.
        """
        from_dem = self.ground.at(self.along_flat.coordinates(link, share)) if self.ground else np.nan
        found = np.where(np.isnan(from_dem), self._interpolate_z(link, share), from_dem)
        return np.where((share > 0) & (share < 1) & self.network.links.is_pipe[link] & ~np.isnan(found), found, sloping)

    def _interpolate_z(self, link: Ints, share: Floats) -> Floats:
        """Return a line's Z (m), shifted to meet the elevations of its junctions, or NaN where the line has none."""
        if not shapely.has_z(self.lines[:1]).any():
            return np.full(len(link), np.nan)
        nodes, links = self.network.nodes, self.network.links
        start, here, end = (self.along.coordinates(link, at)[:, 2] for at in (0 * share, share, 0 * share + 1))
        ground = np.where(nodes.is_junction, nodes.elevation, np.nan)
        shifts = np.array([ground[links.start[link]] - start, ground[links.end[link]] - end])
        shifts = np.nan_to_num(np.where(np.isnan(shifts), shifts[::-1], shifts))
        return np.where(
            (start == 0) & (here == 0) & (end == 0), np.nan, here + (1 - share) * shifts[0] + share * shifts[1]
        )

    @property
    def _centre(self) -> Floats:
        """The point at which a problem that has no place of its own is drawn: the middle of the longest link."""
        longest = np.array([self.network.links.length.argmax()])
        return np.asarray(self.along_flat.coordinates(longest, np.array([0.5]))[0])

    @cached_property
    def doubts(self) -> pd.DataFrame:
        """A row for each feature that is in doubt, with its point on the plane."""
        return self.inputs.pipes.findings.doubts(self.plane, self._centre)

    def problems(self) -> gpd.GeoDataFrame:
        """Return the layer of problems."""
        return self.inputs.pipes.findings.layer(self.plane, self._centre)


def assemble(inputs: Inputs, settings: Settings, feedback: Feedback) -> GisNetwork:
    """Read, repair and join the layers into a network, or raise `InputError` with all that stands in the way."""
    findings, tables = Findings(feedback), inputs.tables
    settings = _use_distances_as_built(settings, inputs)
    _start_reading(inputs, settings, findings)
    options, curves = stored.read_options(tables), stored.read_curves(tables)
    options = replace(options, supply_curve=_choose_supply_curve(settings, curves, inputs.pipes))
    network = Network(
        Nodes.of(0),
        Links.of(0),
        patterns=stored.read_patterns(tables),
        curves=curves,
        options=replace(options, headloss=settings.headloss or options.headloss),
        kept=stored.read_kept_lines(tables),
    )
    features = Features(inputs, network)
    if features.nodes.is_junction.all():
        _complain_of_no_source(inputs, Message("there is no source"))
    if not len(features.strands):
        findings.problems.raise_any()

    feedback.stage(20, "Joining the pipes")
    layout, site_node = join_features(features)
    expand_sections(layout, tables, network)
    add_devices(features, layout, site_node)
    separate_demands_from_sources(layout)
    size_devices(layout)
    valves = place_valves(layout, features.valves)
    ground = Ground(settings, features.plane, layout.xy, feedback.field_units)
    settle_elevations(layout, ground)
    feedback.stage(25, "Placing the demand")
    allocation = allocate_demand(layout, ground, network)
    controls = stored.read_controls(tables, layout.nodes, layout.links, findings.problems)
    _doubt_sources(layout)
    for layer in inputs.layers.values():
        tell_of_ids(layer)
        layer.tell_of_reading()
    findings.problems.raise_any()
    check_layout(layout)
    findings.inherit([row for row in tables.get("doubts", []) if _still_holds(row["layer"], inputs)])
    return GisNetwork(
        inputs=inputs,
        network=read_topics(
            replace(network, nodes=layout.nodes, links=layout.links, demands=layout.demands, controls=controls)
        ),
        plane=features.plane,
        lines=layout.lines,
        flat_lines=layout.flat,
        flat_points=shapely.points(layout.xy),
        node_lineage=layout.node_lineage,
        link_lineage=layout.link_lineage,
        valves=valves,
        taps=allocation.taps,
        people=allocation.people,
        trunk=allocation.trunk,
        ground=ground,
        marked_hydrants=features.marked_hydrants,
        unplaced=listing(layout.unplaced) or (stored.read_info(tables, UNPLACED) if inputs.pipes.native else ""),
    )


def _use_distances_as_built(settings: Settings, inputs: Inputs) -> Settings:
    """Return the settings with the distances that a built network was made with, unless the user gives others.

    The built network then gives the same answers as its raw layers.
    """
    if not inputs.pipes.native or set(DISTANCES) & set(settings.given):
        return settings
    snap, valve = (parse_typed_number(stored.read_info(inputs.tables, name)) for name in DISTANCES)
    return replace(settings, snap_tolerance=snap, valve_distance=valve) if snap >= 0 and valve >= 0 else settings


def _still_holds(name: str, inputs: Inputs) -> bool:
    """Tell whether a built network's doubt about a layer still holds.

    The network's valves or customers may have been left out, or replaced by other layers.
    """
    layer = inputs.layers.get(name)
    return (layer is not None and layer.native) if name in ("valves", "customers") else inputs.pipes.native


def _start_reading(inputs: Inputs, settings: Settings, findings: Findings) -> None:
    """Give every layer its settings, and check what must hold before any field is read."""
    if not len(inputs.pipes):
        raise InputError("Pipes: the layer has no features. Check its filter, and 'Selected features only'.")
    for name, layer in inputs.layers.items():
        layer.name = name
        layer.read_with(settings, findings)
        if layer.frame.crs is None and len(layer) and stored.read_info(inputs.tables, "schematic") != "true":
            findings.problems.add(
                Message(
                    "{label}: the layer has no CRS, so lengths and distances cannot be measured. Assign it one (a "
                    "shapefile needs its .prj file), or set the parameter CRS.",
                    label=layer.title,
                )
            )
    findings.problems.raise_any()
    if (
        (unplaced := stored.read_info(inputs.tables, UNPLACED))
        and inputs.pipes.native
        and settings.need is Need.HYDRAULICS
    ):
        findings.problems.add(
            Message(
                "Network: it was built without the pumps or valves {names}, which had no clear inlet and outlet. "
                "Correct those and build it again, or add them and delete the row {key} of the table "
                "mainbreak_info.",
                names=unplaced,
                key=UNPLACED,
            )
        )
    if settings.roughness_table is not None:
        settings.roughness_table.read_beside(inputs.pipes)
    if lacking := sorted(set(stored.read_info(inputs.tables, READ_WITH).split(",")) - {"", *settings.given}):
        cause = Message(
            "these layers are the result of a run with {parameters}, which this one lacks",
            parameters=listing(map(str.upper, lacking), 20),
        )
        inputs.pipes.remark(
            "odd_value", cause, Message("Give them again, or keep the repaired network with the tool build.")
        )


def _choose_supply_curve(settings: Settings, curves: dict[str, Curve], pipes: Layer) -> str:
    """Return the name of the run's supply curve. The curves of a SUPPLY_CURVE table are added to `curves`."""
    if isinstance(settings.supply_curve, str):
        return settings.supply_curve
    settings.supply_curve.read_beside(pipes)
    own = read_supply_curves(settings.supply_curve)
    if taken := [name for name in own if name.lower() in BUILT_IN or (name in curves and curves[name].kind != SUPPLY)]:
        raise InputError(
            Message(
                "SUPPLY_CURVE: there is already a curve called {names}. Give it another name.", names=listing(taken)
            )
        )
    curves.update(own)
    if TABLE not in own and len(own) > 1:
        cause = Message("every curve has a name, so what names none of them in its field supply_curve follows Wagner's")
        settings.supply_curve.remark("guessed_value", cause, Message("To give them another, add rows with no name."))
    return TABLE if TABLE in own else WAGNER if len(own) > 1 else next(iter(own))


def _complain_of_no_source(inputs: Inputs, cause: str) -> None:
    layer = inputs.nodes or inputs.pipes
    if layer.settings.need is Need.RECORD:
        layer.remark("missing_value", cause, _ADD_A_SOURCE)
    elif layer.settings.needs_source:
        without = Message("With no source, the tool outage still finds the valves to shut if ANALYSIS is segment.")
        layer.refuse(cause, _ADD_A_SOURCE + " " + without)


def _doubt_sources(layout: Layout) -> None:
    """Check that a source is on a pipe, and check the levels of the tanks."""
    sources = ~layout.nodes.is_junction
    if sources.any() and not layout.degree[sources].any():
        names = listing(layout.nodes.id[sources])
        _complain_of_no_source(
            layout.inputs, Message("no source is on a pipe, or within SOURCE_DISTANCE of one ({names})", names=names)
        )
    for layer in layout.inputs.filled("nodes", "sources", "tanks"):
        own, rows = layout.node_lineage.within(layer.name), Nodes.of(len(layer))
        own = own.take(own.own & sources[own.part])
        for name, values in vars(rows).items():
            values[own.row] = getattr(layout.nodes, name)[own.part]
        doubt_sources(layer, rows)


def tell_of_ids(layer: Layer) -> None:
    """Report the ids that are missing, repeated, or too long for their field."""
    if (name := layer.column("id")) is not None and layer.frame[name].dtype.kind == "f":
        cause = Message("an id that is too long for a field of real numbers, so its last digits may be wrong")
        long = np.abs(layer.frame[name].to_numpy(float, na_value=0.0)) >= 2.0**53
        cure = Message("Keep the field {column} as text or as 64-bit integers.", column=name)
        layer.report(long, "id", cause, cure, severity="warning")
    if layer.name not in ("customers", "population"):
        missing, repeated = layer.given_ids == "", (layer.ids != layer.given_ids) & (layer.given_ids != "")
        cure = Message("Fill the field {column}, or name the field of ids in FIELDS.", column=layer.field_name("id"))
        for rows, cause in (
            (missing, Message("no id, so named by their row")),
            (repeated, Message("an id that another feature has")),
        ):
            details = (Message("now {id}", id=name) for name in layer.ids[rows])
            layer.report(rows, "id", cause, cure, details=details, once=bool(rows.all()))
