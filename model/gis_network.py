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
from ..base.typed_values import number_of
from ..engine.arrays import Bools, Floats, Ints, Texts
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
from .assembly.checks import check
from .assembly.customers import Taps
from .assembly.demand import allocate
from .assembly.devices import add_devices, part_demands_from_sources, size_devices
from .assembly.elevation import Ground, settle_elevations
from .assembly.features import Features
from .assembly.joining import laid_out
from .assembly.layout import Layout
from .assembly.node_fields import doubt_sources
from .assembly.roles import among
from .assembly.sections import expand_sections
from .assembly.supply_curves import TABLE, curves_in
from .assembly.valves import ValveSites, place_valves

UNPLACED, READ_WITH = "unplaced", "read_with"  # in the table info
DISTANCES = ("snap_tolerance", "valve_distance")  # there too
_ADD_A_SOURCE = (
    "Give SOURCES, TANKS or a SOURCE_POINT, or set the field kind of a node to reservoir, with a head, or to tank, "
    "with an elevation and a level."
)


@dataclass(frozen=True, eq=False)
class GisNetwork:
    """A pipe is a link for each stretch between its tees. They share its id."""

    inputs: Inputs
    network: Network
    plane: Plane
    lines: Texts  # each link's line, from its start node to its end node, in the pipes' CRS
    flat_lines: Texts  # the same on the plane
    flat_points: Texts  # the nodes on the plane
    node_lineage: Lineage
    link_lineage: Lineage
    valves: ValveSites
    taps: Taps
    people: Floats  # by link: those who draw along it, or NaN
    trunk: Bools  # by link
    ground: Ground
    unplaced: str  # the pumps and valves that the network lacks
    as_read: Network | None = None  # where `network` is that at a later hour

    @cached_property
    def along(self) -> Lines:
        return Lines(self.lines, self.flat_lines)

    @cached_property
    def along_flat(self) -> Lines:
        return Lines(self.flat_lines, self.flat_lines)

    @property
    def tables(self) -> Tables:
        """For a network that is saved in our own fields. It remembers what was guessed in making it."""
        tables, pipes = self._tables(), self.inputs.pipes
        tables["info"] += [{"key": name, "value": repr(getattr(pipes.settings, name))} for name in DISTANCES]
        records = pipes.findings.records(self.plane, self._centre, lasting=True)
        return {**tables, "doubts": [record.row() for record in records]}

    @property
    def tables_as_given(self) -> Tables:
        """For results on the user's own features, which a later run must read as this one did."""
        inputs, settings = self.inputs, self.inputs.pipes.settings
        tables, raw = self._tables(), [name for name, layer in inputs.layers.items() if not layer.native]
        listed = {AS_GIVEN: raw, READ_WITH: settings.given}
        tables["info"] += [{"key": key, "value": ",".join(names)} for key, names in listed.items() if names]
        tables["info"] += [row for row in inputs.tables.get("info", []) if row["key"] in DISTANCES]
        tables["sections"] = inputs.tables.get("sections", [])
        tables["doubts"] = [record.row() for record in inputs.pipes.findings.inherited]
        tables["labels"] = [
            {"layer": name, **entry._asdict()} for name in raw for entry in inputs.layers[name].legend.entries
        ]
        if "nodes" in raw or settings.customer_demand == "replace":
            tables["demands"] = inputs.tables.get("demands", [])
        return tables

    def _tables(self) -> Tables:
        tables = stored.tables_of(self.as_read or self.network, schematic=self.plane.crs is None)
        tables["info"] += [{"key": UNPLACED, "value": self.unplaced}] if self.unplaced else []
        return tables

    @cached_property
    def doubtful_valves(self) -> Bools:
        """By valve: whether its place, state or type is in doubt."""
        names = self.inputs.pipes.findings.ids_in_doubt("valves", "doubtful_valve")
        return among(self.valves.id, *names) & (self.valves.link >= 0)

    @property
    def is_skeleton(self) -> bool:
        listed = stored.info(self.inputs.tables, "layers").split(",")
        return "mapping" in listed or bool(self.inputs.pipes.column("stands_for") or self.taps.customers.loss.any())

    def with_valves(self, kept: Bools) -> GisNetwork:
        return replace(self, valves=replace(self.valves, link=np.where(kept, self.valves.link, -1)))

    def node_points(self, crs: CRS | None) -> Texts:
        """The nodes in `crs`, with the very points of the node layer where those are in it."""
        points, layer = self.plane.restore(self.flat_points, crs), self.inputs.nodes
        if layer and layer.frame.crs == crs:
            own = self.node_lineage.within("nodes")
            own = own.take(own.own & (shapely.get_type_id(layer.geometry[own.row]) == shapely.GeometryType.POINT))
            points[own.part] = layer.geometry[own.row]
        return points

    def elevations_along(self, link: Ints, share: Floats, sloping: Floats) -> Floats:
        """The ground at places on pipes, where the straight line between their ends is at `sloping`."""
        from_dem = self.ground.at(self.along_flat.coordinates(link, share)) if self.ground else np.nan
        found = np.where(np.isnan(from_dem), self._by_z(link, share), from_dem)
        return np.where((share > 0) & (share < 1) & self.network.links.is_pipe[link] & ~np.isnan(found), found, sloping)

    def _by_z(self, link: Ints, share: Floats) -> Floats:
        """A line's Z, shifted to meet the elevations of its junctions. NaN where it has none."""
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
        """Where a problem that has no place of its own is drawn."""
        longest = np.array([self.network.links.length.argmax()])
        return np.asarray(self.along_flat.coordinates(longest, np.array([0.5]))[0])

    @cached_property
    def doubts(self) -> pd.DataFrame:
        return self.inputs.pipes.findings.doubts(self.plane, self._centre)

    def problems(self) -> gpd.GeoDataFrame:
        return self.inputs.pipes.findings.layer(self.plane, self._centre)


def assemble(inputs: Inputs, settings: Settings, feedback: Feedback) -> GisNetwork:
    """Read, repair and join the layers, or raise `InputError` with all that stands in the way."""
    findings, tables = Findings(feedback), inputs.tables
    settings = _with_distances_as_built(settings, inputs)
    _open(inputs, settings, findings)
    options, curves = stored.options_in(tables), stored.curves_in(tables)
    options = replace(options, supply_curve=_supply_curve(settings, curves, inputs.pipes))
    network = Network(
        Nodes.of(0),
        Links.of(0),
        patterns=stored.patterns_in(tables),
        curves=curves,
        options=replace(options, headloss=settings.headloss or options.headloss),
        kept=stored.kept_in(tables),
    )
    survey = Features(inputs, network)
    if survey.nodes.is_junction.all():
        _lack_a_source(inputs, "there is no source")
    if not len(survey.strands):
        findings.problems.raise_any()

    feedback.stage(20, "Joining the pipes")
    layout, site_node = laid_out(survey)
    expand_sections(layout, tables, network)
    add_devices(survey, layout, site_node)
    part_demands_from_sources(layout)
    size_devices(layout)
    valves = place_valves(layout, survey.valves)
    ground = Ground(settings, survey.plane, layout.xy)
    settle_elevations(layout, ground)
    feedback.stage(25, "Placing the demand")
    allocation = allocate(layout, ground, network)
    controls = stored.controls_in(tables, layout.nodes, layout.links, findings.problems)
    _doubt_sources(layout)
    for layer in inputs.layers.values():
        _tell_of_ids(layer)
        layer.tell_of_reading()
    findings.problems.raise_any()
    check(layout)
    findings.inherit([row for row in tables.get("doubts", []) if _still_holds(row["layer"], inputs)])
    return GisNetwork(
        inputs=inputs,
        network=replace(network, nodes=layout.nodes, links=layout.links, demands=layout.demands, controls=controls),
        plane=survey.plane,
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
        unplaced=listing(layout.unplaced) or (stored.info(tables, UNPLACED) if inputs.pipes.native else ""),
    )


def _with_distances_as_built(settings: Settings, inputs: Inputs) -> Settings:
    """A built network is read with the distances that made it, so that it gives the answers of its raw layers."""
    if not inputs.pipes.native or set(DISTANCES) & set(settings.given):
        return settings
    snap, valve = (number_of(stored.info(inputs.tables, name)) for name in DISTANCES)
    return replace(settings, snap_tolerance=snap, valve_distance=valve) if snap >= 0 and valve >= 0 else settings


def _still_holds(name: str, inputs: Inputs) -> bool:
    """Whether a built network's doubt about a layer does. Its valves or customers may be left out, or replaced."""
    layer = inputs.layers.get(name)
    return (layer is not None and layer.native) if name in ("valves", "customers") else inputs.pipes.native


def _open(inputs: Inputs, settings: Settings, findings: Findings) -> None:
    if not len(inputs.pipes):
        raise InputError("Pipes: the layer has no features. Check its filter, and 'Selected features only'.")
    for name, layer in inputs.layers.items():
        layer.name = name
        layer.read_with(settings, findings)
        if layer.frame.crs is None and len(layer) and stored.info(inputs.tables, "schematic") != "true":
            findings.problems.add(
                Message(
                    "{label}: the layer has no CRS, so lengths and distances cannot be measured. Assign it one (a "
                    "shapefile needs its .prj file), or set the parameter CRS.",
                    label=layer.label,
                )
            )
    findings.problems.raise_any()
    if (unplaced := stored.info(inputs.tables, UNPLACED)) and inputs.pipes.native and settings.need is Need.HYDRAULICS:
        findings.problems.add(
            Message(
                "Network: it was built without the pumps or valves {unplaced}, which had no clear inlet and outlet. "
                "Correct those and build it again, or add them and delete the row {unplaced2} of the table "
                "mainbreak_info.",
                unplaced=unplaced,
                unplaced2=UNPLACED,
            )
        )
    if settings.roughness_table is not None:
        settings.roughness_table.read_beside(inputs.pipes)
    if lacking := sorted(set(stored.info(inputs.tables, READ_WITH).split(",")) - {"", *settings.given}):
        cause = (
            f"these layers are the result of a run with {listing(map(str.upper, lacking), 20)}, which this one lacks"
        )
        inputs.pipes.remark("odd_value", cause, "Give them again, or keep the repaired network with the tool build.")


def _supply_curve(settings: Settings, curves: dict[str, Curve], pipes: Layer) -> str:
    """The name of the run's curve. Those of a table go into `curves`."""
    if isinstance(settings.supply_curve, str):
        return settings.supply_curve
    settings.supply_curve.read_beside(pipes)
    own = curves_in(settings.supply_curve)
    if taken := [name for name in own if name.lower() in BUILT_IN or (name in curves and curves[name].kind != SUPPLY)]:
        raise InputError(
            Message(
                "SUPPLY_CURVE: there is already a curve called {names}. Give it another name.", names=listing(taken)
            )
        )
    curves.update(own)
    if TABLE not in own and len(own) > 1:
        cause = "every curve has a name, so what names none of them in its field supply_curve follows Wagner's"
        settings.supply_curve.remark("guessed_value", cause, "To give them another, add rows with no name.")
    return TABLE if TABLE in own else WAGNER if len(own) > 1 else next(iter(own))


def _lack_a_source(inputs: Inputs, cause: str) -> None:
    layer = inputs.nodes or inputs.pipes
    if layer.settings.need is Need.RECORD:
        layer.remark("missing_value", cause, _ADD_A_SOURCE)
    else:
        layer.problems.add(
            Message("{label}: {cause}. {add_a_source}", label=layer.label, cause=cause, add_a_source=_ADD_A_SOURCE)
        )


def _doubt_sources(layout: Layout) -> None:
    sources = ~layout.nodes.is_junction
    if sources.any() and not layout.degree[sources].any():
        names = listing(layout.nodes.id[sources])
        _lack_a_source(layout.inputs, f"no source is on a pipe, or within SOURCE_DISTANCE of one ({names})")
    for layer in layout.inputs.filled("nodes", "sources", "tanks"):
        own, rows = layout.node_lineage.within(layer.name), Nodes.of(len(layer))
        own = own.take(own.own & sources[own.part])
        for name, values in vars(rows).items():
            values[own.row] = getattr(layout.nodes, name)[own.part]
        doubt_sources(layer, rows)


def _tell_of_ids(layer: Layer) -> None:
    if (name := layer.column("id")) is not None and layer.frame[name].dtype.kind == "f":
        cause = "an id that is too long for a field of real numbers, so its last digits may be wrong"
        long = np.abs(layer.frame[name].to_numpy(float, na_value=0.0)) >= 2.0**53
        layer.report(long, "id", cause, f"Keep the field {name} as text or as 64-bit integers.", severity="warning")
    if layer.name not in ("customers", "population"):
        missing, repeated = layer.given_ids == "", (layer.ids != layer.given_ids) & (layer.given_ids != "")
        cure = f"Fill the field {layer.field_name('id')}, or name the field of ids in FIELDS."
        for rows, cause in ((missing, "no id, so named by their row"), (repeated, "an id that another feature has")):
            layer.report(
                rows, "id", cause, cure, details=(f"now {name}" for name in layer.ids[rows]), once=bool(rows.all())
            )
