"""The elevations of nodes: the stated ones, else the DEM's, else the Z of the geometry, else interpolated ones."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.sparse import coo_matrix, diags
from scipy.sparse.linalg import spsolve
from scipy.spatial import KDTree

from ...base.errors import InputError
from ...base.messages import Message
from ...base.quantities import METRIC, Amount, Quantity, UnitSystem
from ...base.units import FOOT, UNITS, parse_unit
from ...engine.arrays import Bools, Floats, sum_by
from ...engine.network import NodeKind
from ...layers.field_units import find_unit, spell_unit
from ...layers.plane import Plane, find_vertical_unit, parse_crs
from ...layers.settings import Need, Settings
from .attributes import OR_CONNECTIVITY
from .layout import CONNECTOR_LENGTH, Layout

OTHER_DATUM = 10.0  # m; stated elevations and a DEM that differ by more are not of the same ground
FEWEST_KNOWN = 0.05  # the share of the nodes that must have an elevation for the others to be interpolated
# Nodes that cannot be interpolated, as on a stub at a source, take the nearest known elevation while they are no more
# than this share of the known ones.
FEW_BLIND = 0.25
INLAND = 30.0  # m above the sea
FINEST_STEP = 5.0  # m
FALSE_ZERO = Message("an elevation of 0 where the DEM or Z is far higher, which is used instead")


class Ground:
    """The DEM as heights (m) at points on the plane. With no DEM, it is false and has no heights."""

    def __init__(self, settings: Settings, plane: Plane, nodes: Floats, units: UnitSystem = METRIC) -> None:
        """Lay the DEM on the plane. A DEM that states no unit is in that of `units`.

        Cells of 0 are taken as gaps if all the `nodes` in other cells are well above the sea.
        """
        self._dem, self._plane = settings.dem, plane
        self._crs = parse_crs(self._dem.crs, "DEM") if self._dem and self._dem.crs else plane.crs
        self.band_unit = self._dem.unit if self._dem else ""
        of_crs = find_vertical_unit(self._crs) if self._dem and self._dem.crs else None
        self.stated_unit = parse_unit(self.band_unit, "height") or of_crs
        self.assumed_unit = str(find_unit("height", units))
        self._scale = UNITS["height"][settings.dem_units or self.stated_unit or self.assumed_unit]
        if self._dem and self._dem.crs and plane.crs is None:
            raise InputError("DEM: the network has no CRS, so it cannot be laid on the raster. Set the parameter CRS.")
        self._zero_is_gap = True
        found = self.at(nodes)
        self._zero_is_gap = bool((found > INLAND).sum() > len(found) / 2 and not (found <= INLAND).any())

    def __bool__(self) -> bool:
        return self._dem is not None

    def at(self, xy: Floats) -> Floats:
        """Return the height (m) at each point, or NaN where the DEM has none."""
        if self._dem is None or not len(xy):
            return np.full(len(xy), np.nan)
        return self._dem.at(self._plane.restore_points(xy, self._crs, strict=False), self._zero_is_gap) * self._scale

    def step(self, near: Floats) -> float:
        """Return the side (m) of a cell near a point, or `FINEST_STEP` if that is more."""
        corner = self._plane.restore_points(near[None], self._crs, strict=False)
        side = np.array(self._dem.transform if self._dem else np.zeros(6))[[2, 5]]
        across = self._plane.flatten_points(corner + side, self._crs, strict=False) - near
        return float(np.fmax(np.nan_to_num(np.hypot(*across[0]), posinf=0.0), FINEST_STEP))


def drop_false_zeros(stated: Floats, surveyed: Floats) -> tuple[Floats, Bools]:
    """Return the elevations with NaN for each 0 where the ground is far higher, and where those zeros are."""
    zero = (stated == 0) & (surveyed > OTHER_DATUM)
    return np.where(zero, np.nan, stated), zero


def settle_elevations(layout: Layout, ground: Ground) -> None:
    """Give every junction and tank an elevation, and every tank a level.

    A reservoir needs no elevation, and gets none that is guessed.
    """
    nodes, pipes = layout.nodes, layout.inputs.pipes
    wanted, stated = nodes.kind != NodeKind.RESERVOIR, nodes.elevation
    from_dem = ground.at(layout.xy)
    if not (layout.inputs.nodes or pipes).native:
        stated, zero = drop_false_zeros(stated, np.where(np.isnan(from_dem), layout.height, from_dem))
        layout.report_nodes(
            np.flatnonzero(zero & wanted), "odd_value", FALSE_ZERO, Message("Fill the field, or clear it.")
        )
        layout.nodes = replace(nodes, elevation=stated)
    if ground:
        _doubt_dem(layout, ground, from_dem)
    elevation = np.where(np.isnan(stated) & wanted, np.where(np.isnan(from_dem), layout.height, from_dem), stated)
    if (by_z := np.isnan(stated) & np.isnan(from_dem) & ~np.isnan(elevation)).any():
        cause = Message(
            "{count:,} nodes have no elevation, and take the Z of their point or pipe"
            if by_z.sum() > 1
            else "1 node has no elevation, and takes the Z of its point or pipe",
            count=by_z.sum(),
        )
        pipes.remark(
            "field",
            cause,
            Message("If Z is not in {unit}, set ELEVATION_UNITS.", unit=spell_unit(pipes.unit("z") or "m")),
        )
    for layer in (each for each in layout.inputs.filled("nodes", "tanks") if "elevation" in each.defaults):
        own = layout.node_lineage.within(layer.name)
        values = np.zeros(len(layer))
        values[own.row] = np.where(wanted, elevation, 0.0)[own.part]
        elevation[own.part] = np.where(wanted[own.part], layer.filled("elevation", values)[own.row], stated[own.part])

    known, gaps = ~np.isnan(elevation) & nodes.is_junction, np.isnan(elevation) & wanted
    if pipes.settings.need is not Need.CONNECTIVITY:
        elevation = _fill_gaps(layout, elevation, known, gaps)
        _doubt_zeros(layout, stated, elevation)
        cause = Message("no elevation of their own, so their floor is taken to be at ground level")
        towers = np.flatnonzero(nodes.has_level & np.isnan(stated) & np.isnan(nodes.head) & ~np.isnan(elevation))
        layout.report_nodes(
            towers, "guessed_value", cause, Message("Fill the field elevation, above all for a water tower.")
        )
    by_head = nodes.has_level & np.isnan(nodes.level)
    level = np.where(by_head, nodes.head - elevation, nodes.level)
    head = np.where(nodes.has_level, np.nan, nodes.head)
    layout.nodes = replace(nodes, elevation=elevation, level=level, head=head)


def _doubt_zeros(layout: Layout, stated: Floats, elevation: Floats) -> None:
    """Warn of a field of elevations that is 0 throughout. With nothing else to go by, the zeros are used."""
    junction = layout.nodes.is_junction
    for layer in layout.inputs.filled("nodes", "tanks"):
        own = layout.node_lineage.within(layer.name)
        here = own.part[junction[own.part] == (layer.name == "nodes")]
        if layer.native or not (stated[here] == 0).any() or np.nan_to_num(stated[here]).any():
            continue
        if layer.name == "nodes" or (elevation[junction] > OTHER_DATUM).all():
            cause = Message(
                "the field {column} is 0 throughout, as if never filled, and is used",
                column=layer.field_name("elevation"),
            )
            layer.remark(
                "odd_value", cause, Message("Unless the ground is that flat, fill it, or give a DEM."), leads=True
            )


def _doubt_dem(layout: Layout, ground: Ground, from_dem: Floats) -> None:
    """Check that the DEM covers the nodes, and that its unit and datum agree with the stated elevations."""
    if np.isnan(from_dem).all():
        raise InputError(
            "DEM: the raster has no value at any node. Check its CRS, or choose one that covers the pipes."
        )
    stated, pipes = layout.nodes.elevation, layout.inputs.pipes
    given, assumed = pipes.settings.dem_units, ground.assumed_unit
    pipes.heed("dem_units")
    if given and ground.stated_unit not in (None, given):
        cause = Message(
            "the DEM is read as {unit}, by DEM_UNITS, though the file states {other}",
            unit=given,
            other=ground.stated_unit,
        )
        pipes.remark("unit", cause, Message("If the file is right, clear DEM_UNITS."), leads=True)
    elif not given and ground.stated_unit not in (None, assumed):
        cause = Message("the DEM is read as {unit}, as it states", unit=ground.stated_unit)
        pipes.remark("unit", cause, Message("If not, set DEM_UNITS."), "info")
    elif not given and not ground.stated_unit and ground.band_unit:
        cause = Message(
            "the DEM's unit '{text}' is not known, so it is read as {unit}",
            text=ground.band_unit,
            unit=spell_unit(assumed),
        )
        pipes.remark("unit", cause, Message("If it has another, set DEM_UNITS."), leads=True)
    both = layout.nodes.is_junction & ~np.isnan(stated + from_dem)
    if both.any() and np.median(np.abs(stated - from_dem)[both]) > OTHER_DATUM:
        own, theirs = float(np.median(stated[both])), float(np.median(from_dem[both]))
        cause = Message(
            "the nodes' elevations are about {stated:.0f} where the DEM has about {of_dem:.0f}",
            stated=Amount(own, Quantity.HEIGHT),
            of_dem=Amount(theirs, Quantity.HEIGHT),
        )
        cure = Message(
            "Set ELEVATION_UNITS or DEM_UNITS if one is in {unit}, or do without the one that has another datum.",
            unit=spell_unit("ft" if assumed == "m" else "m"),
        )
        differ_by_unit = min(abs(own * FOOT - theirs), abs(theirs * FOOT - own)) < 0.05 * min(abs(own), abs(theirs))
        if differ_by_unit and pipes.settings.need is not Need.CONNECTIVITY:
            raise InputError(Message("DEM: {cause}. {cure}", cause=cause, cure=cure))
        pipes.remark("unit", cause, cure)
    elif both.any() or given or ground.stated_unit:
        return
    elif assumed == "ft":
        cause = Message("the DEM states no unit and is read as feet, though many DEMs are in metres")
        pipes.remark("unit", cause, Message("Set DEM_UNITS to m, or to ft if that is right."))
    elif layout.plane.in_feet:
        pipes.remark(
            "unit",
            Message("the DEM is read as metres, though the CRS is in feet"),
            Message("If it is feet, set DEM_UNITS."),
        )


def _fill_gaps(layout: Layout, elevation: Floats, known: Bools, gaps: Bools) -> Floats:
    """Return the elevations with the `gaps` filled in from the `known` ones.

    The ground is linear along the pipes between known nodes, and level beyond the last. An island with no known node
    takes the nearest known elevation.
    """
    if not gaps.any():
        return elevation
    links, count, (part, fed) = layout.links, len(elevation), layout.parts()
    sparse = sum_by(part, known, count) < FEWEST_KNOWN * np.bincount(part, minlength=count)
    anchored = np.isin(part, part[known]) & ~(sparse[part] & fed)
    blind = gaps & ~anchored & (fed | (not known.any()))
    if blind.sum() > FEW_BLIND * known.sum():
        _ask_for_elevations(layout, blind)
        gaps = gaps & ~blind
    elevation, free = elevation.copy(), anchored & ~known
    if (gaps & anchored).any():
        weight = 1 / np.maximum(links.length, CONNECTOR_LENGTH)
        graph = coo_matrix((weight, (links.start, links.end)), shape=(count, count)).tocsr()
        graph = graph + graph.T
        laplacian = (diags(np.asarray(graph.sum(axis=1)).ravel()) - graph).tocsr()[free]
        solved = spsolve(laplacian[:, free].tocsc(), -(laplacian[:, known] @ elevation[known]))
        elevation[gaps & anchored] = solved[gaps[free]]
    if (adrift := gaps & ~anchored).any():
        elevation[adrift] = elevation[known][KDTree(layout.xy[known]).query(layout.xy[adrift])[1]]
    rows = np.flatnonzero(gaps)
    cure = Message("Fill the field elevation, or give a DEM that covers them.")
    details = np.array(
        [Message("{height:.1f}", height=Amount(value, Quantity.HEIGHT)) for value in elevation[rows]], object
    )
    layout.report_nodes(
        rows, "guessed_value", Message("no elevation at a node, so it is interpolated"), cure, details=details
    )
    return elevation


def _ask_for_elevations(layout: Layout, blind: Bools) -> None:
    """Complain of the `blind` nodes, whose elevations cannot be interpolated."""
    layer, advice = layout.inputs.nodes, Message(", or give a DEM") + OR_CONNECTIVITY
    own = layout.node_lineage.within("nodes")
    if layer and blind[own.part].any():
        missing = np.zeros(len(layer), bool)
        missing[own.row] = blind[own.part]
        layer.require("elevation", missing, advice, unreadable_too=True)
        return
    pipes = layout.inputs.pipes
    cause = Message(
        "{count:,} nodes have no elevation, and there are too few to go by"
        if blind.sum() > 1
        else "1 node has no elevation, and there are too few to go by",
        count=blind.sum(),
    )
    cure = Message("Give NODES with the field elevation{advice}.", advice=advice)
    if pipes.settings.need is Need.HYDRAULICS:
        pipes.refuse(cause, cure)
    else:
        pipes.remark("missing_value", cause, cure)
