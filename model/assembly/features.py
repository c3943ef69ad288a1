"""Reads every layer, and sorts its features into future links, nodes and valves. Nothing is joined yet."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import shapely
from scipy.spatial import KDTree

from ...base.errors import InputError
from ...base.messages import Message
from ...base.names import Namer
from ...base.quantities import Quantity
from ...engine.arrays import Bools, Floats, Ints, Table, Texts, column, sum_by
from ...engine.graph import label_components
from ...engine.network import Demands, Links, Network, NodeKind, Nodes
from ...layers import tables as stored
from ...layers.inputs import Inputs
from ...layers.layer import Layer, find_id_rows
from ...layers.lineage import FeatureRows
from ...layers.plane import Plane, parse_crs
from ...layers.reprojection import convert_shapes
from ...layers.settings import Need
from ...layers.shapes import extract_lines, extract_points, find_dimensions, read_heights, select_usable
from ...schema.aliases import FIELDS
from ..topology.snapping import ASSET, PLAIN
from .inference import read_lengths, settle_units
from .link_fields import read_links
from .marked_hydrants import find_marked_hydrants
from .node_fields import find_node_kinds, read_demands, read_elevations, read_nodes
from .roles import CONTROL_ROLES, DEVICE_ROLES, is_among, read_roles
from .states import read_states
from .valve_points import ValvePoints, holds_nodes, read_valves

CLICK_REACH = 50.0  # m
CLICKED = "source"  # the id of a clicked source


@dataclass(frozen=True, eq=False)
class NodeFeatures(FeatureRows):
    """The features that are a node, or that stand at one."""

    point: Texts = column("")  # on the plane
    outline: Texts = column("")  # of a tank, or None
    height: Floats = column(np.nan)  # m; the point's Z
    standing: Ints = column(PLAIN)  # decides which of several features at one place becomes the node
    reach: Floats = column(0.0)  # m; how far a source may be from its pipe
    device: Ints = column(-1)  # for a pump or control valve, its row in `Features.links`


@dataclass(frozen=True, eq=False)
class LineParts(Table):
    """Single lines, each of which belongs to one of `Features.links`."""

    link: Ints = column(-1)
    line: Texts = column("")  # in the pipes' CRS
    flat: Texts = column("")  # on the plane
    from_name: Texts = column("")
    to_name: Texts = column("")


class Features:
    """The features of all layers, read and checked.

    `nodes` has a row for each of `sites`, and `links` has one for each of `link_features`. `strands` are the lines of
    the links, and `valves` the isolation valves.
    """

    def __init__(self, inputs: Inputs, network: Network) -> None:
        """Read the `inputs`. `network` has the stored options, patterns and curves, and gains those of the layers."""
        self.inputs, self._network, self.settings = inputs, network, inputs.pipes.settings
        self._states = {name: read_states(layer) for name, layer in inputs.layers.items()}
        self._roles = {name: read_roles(inputs.layers[name]) for name in self._states if "kind" in FIELDS[name]}
        settle_units(inputs)
        self.plane = _choose_plane(inputs)
        self.sites, self.nodes, self.demands = NodeFeatures.of(0), Nodes.of(0), Demands.of(0)
        self.link_features, self.links, self.strands = FeatureRows.of(0), Links.of(0), LineParts.of(0)
        self.valves = ValvePoints.of(0)

        for layer in inputs.filled("nodes", "sources", "tanks"):
            self._add_nodes(layer)
        self._add_click()
        self._index_names()
        self._add_links(inputs.pipes, self._roles["pipes"], inputs.pipes.used)
        for layer in inputs.filled("pumps", "control_valves", "nodes", "valves"):
            self._add_devices(layer)
        for layer in inputs.filled("valves", "nodes"):
            self._add_valves(layer)
        self.marked_hydrants = find_marked_hydrants(inputs, self._roles, self._states)
        self.links = replace(self.links, id=make_distinct(self.links.id))
        self.nodes = replace(self.nodes, id=make_distinct(self.nodes.id))
        self.valves = replace(self.valves, id=make_distinct(self.valves.id))

    @property
    def valve_points(self) -> Texts:
        """The isolation valves that have a geometry, as points on the plane."""
        return self.valves.point[~shapely.is_missing(self.valves.point)]

    def site_named(self, names: Texts) -> Ints:
        """Return the row in `sites` that each name stands for, or -1."""
        return np.append(self._named_sites, -1)[find_id_rows(self._names, names)]

    def _index_names(self) -> None:
        """Note the id of each site. An id that several nodes have names none of them."""
        names = np.full(len(self.sites), "", object)
        for name in set(self.sites.layer.tolist()) - {""}:
            here = self.sites.layer == name
            names[here] = self.inputs.layers[name].given_ids[self.sites.row[here]]
        _, group, counts = np.unique(names.astype(str), return_inverse=True, return_counts=True)
        self._named_sites = np.flatnonzero((counts[group] == 1) & (names != ""))
        self._names = names[self._named_sites]

    def _flatten_points(self, layer: Layer, rows: Ints) -> tuple[Texts, Floats]:
        """Return features as points on the plane, and their Z (m)."""
        points = extract_points(layer, rows)
        return self.plane.flatten(points, layer.frame.crs), layer.in_si("z", read_heights(points))

    def _add_sites(self, sites: NodeFeatures, nodes: Nodes) -> None:
        self.sites, self.nodes = self.sites.followed_by(sites), self.nodes.followed_by(nodes)

    def _add_nodes(self, layer: Layer) -> None:
        kind = find_node_kinds(layer, self._roles[layer.name])
        layer.used = select_usable(layer, layer.used, (0, 2), Message("a point or a polygon"))
        nodes = read_nodes(
            layer, kind, self._network.patterns, self._network.curves, self._network.options.emitter_exponent
        )
        rows = np.flatnonzero(layer.used)
        if not nodes.is_junction[rows].all():
            layer.heed("source_distance")
        if layer.name == "nodes":
            categories = stored.read_demand_categories(self.inputs.tables, nodes)
            demands = read_demands(layer, nodes, categories, self._network.patterns)
            demands = demands.take(layer.used[demands.node])
            self.demands = replace(demands, node=np.searchsorted(rows, demands.node))
        points, heights = self._flatten_points(layer, rows)
        nodes, outlines = nodes.take(rows), np.full(len(rows), None, object)
        wide = (find_dimensions(layer.geometry[rows]) == 2) & ~nodes.is_junction
        outlines[wide] = shapely.make_valid(self.plane.flatten(layer.geometry[rows[wide]], layer.frame.crs))
        unsized = wide & nodes.has_level & np.isnan(nodes.area) & (shapely.area(outlines) > 0)
        nodes.area[unsized] = shapely.area(outlines[unsized])
        sites = NodeFeatures.of(
            len(rows),
            layer=layer.name,
            row=rows,
            point=points,
            outline=outlines,
            height=heights,
            standing=PLAIN if layer.name == "nodes" else ASSET,
            reach=np.where(nodes.is_junction, 0.0, self.settings.source_distance),
        )
        self._add_sites(sites, nodes)

    def _add_click(self) -> None:
        """Add the reservoir that SOURCE_POINT and SOURCE_HEAD give."""
        point, head = self.settings.source_point, self.settings.source_head
        if point is None and head is not None:
            raise InputError("SOURCE_HEAD is given without SOURCE_POINT. Click the source on the map, or clear it.")
        if point is None:
            return
        if head is None and self.settings.need is Need.HYDRAULICS:
            raise InputError(
                Message(
                    "SOURCE_POINT needs a head. Set SOURCE_HEAD to the water's level there, in {unit} above datum.",
                    unit=Quantity.HEIGHT,
                )
            )
        crs = parse_crs(point[2], "SOURCE_POINT") if point[2] else None
        flat = self.plane.flatten(shapely.points([point[:2]]), crs)
        self.inputs.pipes.heed("source_distance")
        reach = max(CLICK_REACH, self.settings.source_distance)
        self._add_sites(
            NodeFeatures.of(1, point=flat, outline=None, standing=0, reach=reach),
            Nodes.of(1, id=CLICKED, kind=NodeKind.RESERVOIR, head=np.nan if head is None else head),
        )

    def _add_devices(self, layer: Layer) -> None:
        """Add the pumps and control valves of a layer as links."""
        roles = self._roles[layer.name]
        if layer.name == "pumps":
            roles = np.full(len(layer), "pump", object)
        elif layer.name == "control_valves":
            known = is_among(roles, *DEVICE_ROLES) & (roles != "pump")
            cure = Message(
                "Fill the field kind with one of {kinds} or check_valve, or set it in DEFAULTS.",
                kinds=", ".join(CONTROL_ROLES),
            )
            layer.hinder(~known, Message("no kind of control valve"), cure, "missing_value")
            roles = np.where(known, roles, "tcv")
        wanted = layer.used & is_among(roles, *DEVICE_ROLES)
        if layer.name == "valves":  # a valve becomes a link only if it says enough to be modelled
            unfilled = (layer.amounts("setting")[0] == 0) & layer.is_guessed("setting", layer.column("setting"))
            wanted &= (roles != "tcv") & ((roles == "check_valve") | ((layer.texts("setting") != "") & ~unfilled))
            wanted &= not (layer.native or holds_nodes(roles))
        if wanted.any():
            self._add_links(layer, roles, wanted)

    def _add_links(self, layer: Layer, roles: Texts, wanted: Bools) -> None:
        """Add a link for each feature of a layer, and the lines of the `wanted` ones."""
        first, own_ends = len(self.links), layer.name not in ("nodes", "valves")
        names = [
            layer.texts(field) if own_ends else np.full(len(layer), "", object) for field in ("from_node", "to_node")
        ]
        ends = np.array([self.site_named(each) for each in names])
        dimensions = find_dimensions(layer.geometry)
        is_device = is_among(roles, *DEVICE_ROLES)
        by_names = wanted & (ends >= 0).all(axis=0) & ((dimensions < 0) | ((dimensions == 0) & is_device))
        if layer.name == "pipes":
            layer.used = wanted = by_names | select_usable(layer, wanted & ~by_names, (1,), Message("a line"))
        elif own_ends:
            layer.used = wanted = by_names | select_usable(
                layer, wanted & ~by_names, (0, 1, 2), Message("a point or a line")
            )
        else:
            wanted = wanted & (dimensions >= 0)
        links = read_links(layer, roles, self._states[layer.name].status, wanted, self._network)

        rows, lines = extract_lines(layer, np.flatnonzero(wanted & ~by_names & (dimensions == 1)))
        flat = self.plane.flatten(lines, layer.frame.crs)
        if layer.frame.crs != self.plane.crs:
            lines = self.plane.restore(flat, self.plane.crs)
        undrawn = np.flatnonzero(by_names)
        if len(undrawn):
            xy = shapely.get_coordinates(self.sites.point[ends[:, undrawn].T.ravel()]).reshape(-1, 2, 2)
            cause = Message("no geometry, so drawn straight between their nodes")
            layer.report(by_names & ~is_device, "geometry", cause, Message("Draw them, or fill the field length."))
            rows, flat = np.append(rows, undrawn), np.append(flat, shapely.linestrings(xy))
            lines = np.append(lines, self.plane.restore(flat[len(lines) :], self.plane.crs))
        drawn, whole = shapely.length(flat), np.bincount(rows, minlength=len(layer))[rows] == 1
        if layer.name == "pipes":
            links.length[:] = read_lengths(layer, sum_by(rows, drawn, len(layer)), links.is_pipe)
            if self.plane.crs is None:
                layer.fault(
                    np.isnan(links.length) & links.is_pipe,
                    Message("no length, and no CRS to measure it in"),
                    Message("Fill it."),
                )

        real = (drawn > 0) | (whole & (names[0][rows] != "") & (names[1][rows] != ""))
        dots = wanted & (np.bincount(rows[real], minlength=len(layer)) == 0)
        layer.report(
            dots & ~is_device, "geometry", Message("a line of no length, so left out"), Message("Delete them.")
        )
        rows, whole = rows[real], whole[real]
        strands = LineParts(first + rows, lines[real], flat[real], *(np.where(whole, each[rows], "") for each in names))
        self.strands = self.strands.followed_by(strands.take(np.argsort(rows, kind="stable")))
        self.links = self.links.followed_by(replace(links, id=np.where(wanted, links.id, "")))
        self.link_features = self.link_features.followed_by(
            FeatureRows.of(len(layer), layer=layer.name, row=range(len(layer)))
        )
        self._add_device_sites(layer, np.flatnonzero(dots & is_device), first)

    def _add_device_sites(self, layer: Layer, rows: Ints, first: int) -> None:
        """Note where the pumps and control valves that are points stand. Their layer's links begin at `first`."""
        if layer.name == "nodes":
            here = np.flatnonzero(self.sites.layer == "nodes")
            self.sites.device[here[np.searchsorted(self.sites.row[here], rows)]] = first + rows
        elif len(rows):
            points, heights = self._flatten_points(layer, rows)
            pairs = KDTree(shapely.get_coordinates(points)).query_pairs(
                self.settings.snap_tolerance, output_type="ndarray"
            )
            group = label_components(len(rows), *pairs.T)
            points = points[np.unique(group, return_index=True)[1][group]]
            cause = Message("another within SNAP_TOLERANCE, so taken to work in parallel with it")
            layer.report(rows[np.unique(pairs)], "snapped", cause, Message("If they are in series, move them apart."))
            where = {"layer": layer.name, "row": rows, "point": points, "outline": None, "height": heights}
            self._add_sites(
                NodeFeatures.of(len(rows), **where, standing=ASSET, device=first + rows),
                Nodes.of(len(rows), elevation=read_elevations(layer)[rows]),
            )

    def _add_valves(self, layer: Layer) -> None:
        """Add the isolation valves of a layer, except those at a place where an earlier layer has one."""
        modelled = np.isin(np.arange(len(layer)), self.sites.row[self.sites.layer == "valves"])
        valves = read_valves(layer, self._roles[layer.name], self._states[layer.name], modelled, self.plane)
        known = shapely.STRtree(self.valves.point).query_nearest(valves.point, max_distance=0.01)[0]
        self.valves = self.valves.followed_by(valves.take(np.delete(np.arange(len(valves)), known)))


def make_distinct(ids: Texts) -> Texts:
    """Return ids from several layers with each repeat renamed. Empty ids stay empty."""
    named = np.flatnonzero(ids != "")
    if len(set(ids[named].tolist())) == len(named):
        return ids
    ids, namer, seen = ids.copy(), Namer(ids.tolist()), set()
    for row in named.tolist():
        if ids[row] in seen:
            ids[row] = namer(ids[row])
        seen.add(ids[row])
    return ids


def _choose_plane(inputs: Inputs) -> Plane:
    """Return the plane around the pipes. With no CRS, the stated lengths give it its scale."""
    pipes, bounds = inputs.pipes, shapely.bounds(inputs.pipes.geometry)
    if np.isnan(bounds).all() and inputs.nodes and pipes.frame.crs and pipes.column("from_node"):
        bounds = convert_shapes(inputs.nodes.frame.geometry, pipes.frame.crs).bounds.to_numpy()
    if not (drawn := np.isfinite(bounds).all(axis=1)).any():
        raise InputError(
            Message(
                "{label}: no feature has a geometry. Choose a line layer, or give NODES and the fields from_node "
                "and to_node.",
                label=pipes.title,
            )
        )
    x, y = np.median((bounds[drawn, :2] + bounds[drawn, 2:]) / 2, axis=0)
    scale = 1.0
    if pipes.frame.crs is None:
        stated, length = pipes.amounts("length")[0] * pipes.to_si("length"), shapely.length(pipes.geometry)
        if (both := (length > 0) & (stated > 0)).any():
            scale = float(np.median(stated[both] / length[both]))
    return Plane(pipes.frame.crs, (float(x), float(y)), scale)
