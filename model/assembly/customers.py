"""Customers: the demand of each, and the place on a pipe that it draws from."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Bools, Floats, Ints, Texts, keep_where, make_mask
from ...engine.network import Customers, Network
from ...engine.supply.storeys import Buildings
from ...layers.layer import Layer, find_id_rows
from ...layers.lineage import FeatureRows
from ...layers.settings import Need
from ...layers.shapes import extract_points, read_heights, select_usable
from ...schema.fixes import CUSTOMER
from ..references import find_named_links, locate_along_pipes
from ..topology.spots import Spots, find_nearest_spots, project_onto_lines
from .attributes import read_limit_fields, read_not_negative, read_pattern_names
from .elevation import FALSE_ZERO, OTHER_DATUM, Ground, drop_false_zeros
from .fix_proposals import propose_links
from .fixes import find_fixed_spots
from .layout import Layout
from .node_fields import read_elevations
from .population import compute_people_demand, read_people
from .supply_curves import read_buildings, read_supply_curve_names

FAR_CUSTOMER = 200.0  # m
LOST_CUSTOMER = 5000.0  # m
LARGE_MAIN = 0.45  # m of diameter
BEYOND_ISLAND = 25.0  # m; how much further a customer goes to reach a pipe that has a source


@dataclass(frozen=True, eq=False)
class Taps:
    """Customers on the links before those are split, with a row for each.

    A customer on a pipe has no node yet, and its elevation is NaN where the pipe's holds. A customer that draws from a
    node, or that no pipe reaches, has the link -1. A demand that is not stated is NaN until it has been settled.
    """

    customers: Customers
    id: Texts
    row: Ints  # in the layer, or -1 for a demand that a skeleton has moved
    share: Floats  # of the link's length, from its start node
    people: Floats  # NaN where it is not known
    points: Texts  # on the plane
    buildings: Buildings

    @classmethod
    def none(cls) -> Taps:
        """Return a table with no customers."""
        return cls(
            Customers.of(0),
            np.empty(0, object),
            np.empty(0, int),
            np.empty(0),
            np.empty(0),
            np.empty(0, object),
            Buildings.of(0),
        )


def place_customers(layer: Layer, layout: Layout, serving: Bools, ground: Ground, stored: Network) -> Taps:
    """Read the customers, and put each on the nearest point of the nearest `serving` pipe, or of the pipe it names."""
    layer.used = select_usable(layer, layer.used, (0, 2), Message("a point or a polygon"))
    rows = np.flatnonzero(layer.used)
    own_points = extract_points(layer, rows)
    points = layout.plane.flatten(own_points, layer.frame.crs)
    demand, people = _read_demands(layer, layout)
    node = find_id_rows(layout.nodes.id, layer.texts("node")[rows] if layer.native else np.full(len(rows), "", object))
    serving = serving | (node >= 0).all()  # a skeleton may have no pipe left
    if len(rows) and not serving.any():
        layer.problems.add(
            Message("{label}: no pipe can serve them. Check TRUNK_MAINS and TRUNK_DIAMETER.", label=layer.title)
        )
    owners = FeatureRows.of(len(rows), layer=layer.name, row=rows)
    fixed = find_fixed_spots(layout, CUSTOMER, owners, points)
    if not (len(rows) and serving.any()):
        return Taps.none()

    free = ~make_mask(fixed.point, len(rows))
    spots = _choose_spots(layer, layout, serving, owners, points, free)
    stated, link, share = locate_along_pipes(layer, layout)
    spots.put(np.searchsorted(rows, stated), Spots(stated, link, share, 0 * share))
    spots.put(fixed.point, fixed)
    node[fixed.point] = -1
    spots.distance[node >= 0] = 0.0
    lost = spots.distance > LOST_CUSTOMER
    cause = Message("no pipe within {distance}", distance=Amount(LOST_CUSTOMER, Quantity.LENGTH))
    cure = Message("Check their coordinates and CRS, or leave out the customers that this network does not serve.")
    if lost.all():
        layer.fault(rows, cause, cure)
    far = (spots.distance > FAR_CUSTOMER) & ~lost & free
    for here, said in (
        (lost & ~lost.all(), Message("{cause}, so counted as cut off", cause=cause)),
        (
            far,
            Message(
                "a pipe over {distance:.0f} away, and served by it anyway",
                distance=Amount(FAR_CUSTOMER, Quantity.LENGTH),
            ),
        ),
    ):
        details = (Message("{gap:,.0f}", gap=Amount(gap, Quantity.LENGTH)) for gap in spots.distance[here])
        fixes = propose_links(layout, CUSTOMER, owners.take(here), points[here], spots.link[here])
        layer.report(rows[here], "far_customer", said, cure, details=details, fixes=keep_where(~lost[here], fixes))

    elevation, surveyed = read_elevations(layer), ground.at(shapely.get_coordinates(points))
    surveyed = np.where(np.isnan(surveyed), layer.in_si("z", read_heights(own_points)), surveyed)
    if not layer.native:
        elevation[rows] = _drop_unknown_zeros(
            layer, rows, elevation[rows], surveyed, _find_pipe_elevations(layout, spots)
        )
        guessed = free & ~lost
        _doubt_large_mains(layer, layout, serving, owners.take(guessed), points[guessed], spots.link[guessed])
    elevation[rows] = np.where(np.isnan(elevation[rows]), surveyed, elevation[rows])
    customers = Customers.of(
        len(layer),
        base=demand,
        loss=layer.numbers("service_loss", 0.0, layer.native),
        pattern=read_pattern_names(layer, stored.patterns, layer.used),
        supply_curve=read_supply_curve_names(layer, stored.curves),
        elevation=layer.filled("elevation", elevation),
        **read_limit_fields(layer),
    ).take(rows)
    customers.link[:], customers.node[:] = np.where(lost | (node >= 0), -1, spots.link), node
    return Taps(
        customers, layer.given_ids[rows], rows, spots.share, people[rows], points, read_buildings(layer).take(rows)
    )


def _read_demands(layer: Layer, layout: Layout) -> tuple[Floats, Floats]:
    """Return the demand (m³/s) and the people of each feature, with NaN for unknown."""
    settings = layer.settings
    if settings.ignores_meters:
        return np.zeros(len(layer)), read_people(layer, layout.plane)
    demand = read_not_negative(layer, "demand", np.nan)
    stated = layout.demands.base.any() or layout.links.demand.any() or settings.total_demand is not None
    last_resort = not stated and np.isnan(demand).all() and settings.need is not Need.CONNECTIVITY
    people = read_people(layer, layout.plane, by_households=bool(last_resort) and not layer.native)
    return np.where(
        np.isnan(demand), compute_people_demand(layer, np.where(np.isnan(demand), people, np.nan)), demand
    ), people


def _find_pipe_elevations(layout: Layout, spots: Spots) -> Floats:
    """Return the elevation (m) of the lower junction at the ends of each spot's pipe."""
    ground = np.where(layout.nodes.is_junction, layout.nodes.elevation, np.nan)
    return np.asarray(np.fmin(ground[layout.links.start[spots.link]], ground[layout.links.end[spots.link]]))


def _drop_unknown_zeros(layer: Layer, rows: Ints, stated: Floats, surveyed: Floats, of_pipes: Floats) -> Floats:
    """Return the elevations with NaN for each 0 that stands for unknown.

    A 0 does so where the ground or the pipe is far higher, and in a field that holds nothing else.
    """
    elevation, zero = drop_false_zeros(stated, surveyed)
    layer.report(rows[zero], "odd_value", FALSE_ZERO, Message("Fill the field, or clear it."))
    never_filled = not np.nan_to_num(stated).any() and bool(np.nan_to_num(of_pipes).any())
    zero = (elevation == 0) & ((of_pipes > OTHER_DATUM) | never_filled)
    cause = Message("an elevation of 0 that stands for unknown, so given that of the ground or of their pipe")
    layer.report(rows[zero], "odd_value", cause, Message("Fill the field, or clear it."), once=never_filled)
    return np.where(zero, np.nan, elevation)


def _doubt_large_mains(
    layer: Layer, layout: Layout, serving: Bools, owners: FeatureRows, points: Texts, link: Ints
) -> None:
    """Warn of customers whose nearest `link` is so large that it is likely a trunk main, and propose a smaller one."""
    rows, diameter = owners.row, layout.links.diameter[link]
    large = (diameter >= LARGE_MAIN) & (layer.texts("pipe")[rows] == "") & (layer.settings.trunk_diameter is None)
    if large.any():
        least = Amount(diameter[large].min(), Quantity.DIAMETER)
        cause = Message(
            "a main of {diameter} or more as their nearest pipe, and taken to draw from it, as few customers do",
            diameter=least,
        )
        cure = Message(
            "If such mains serve nobody directly, set TRUNK_DIAMETER to {diameter} or just under, or TRUNK_MAINS.",
            diameter=least,
        )
        details = (Message("{diameter}", diameter=Amount(size, Quantity.DIAMETER)) for size in diameter[large])
        others = find_nearest_spots(points[large], layout.flat, serving & ~(layout.links.diameter >= LARGE_MAIN))
        others, fixes = others.take(others.distance <= FAR_CUSTOMER).first_of_each(), np.full(large.sum(), None, object)
        moved = np.flatnonzero(large)[others.point]
        fixes[others.point] = propose_links(layout, CUSTOMER, owners.take(moved), points[moved], others.link)
        layer.report(rows[large], "large_main", cause, cure, details=details, fixes=fixes)


def _choose_spots(
    layer: Layer, layout: Layout, serving: Bools, owners: FeatureRows, points: Texts, free: Bools
) -> Spots:
    """Return the place that each customer draws from: on its named pipe, or else on the nearest that has a source.

    Only the `free` customers, which no fix places, are reported.
    """
    rows = owners.row
    spots = find_nearest_spots(points, layout.flat, serving).first_of_each()
    fed = layout.parts()[1][layout.links.start] & serving
    if fed.any() and len(stranded := np.flatnonzero(~fed[spots.link])):
        other = find_nearest_spots(points[stranded], layout.flat, fed).first_of_each()
        near = other.distance <= spots.distance[stranded] + BEYOND_ISLAND
        spots.put(stranded[near], other.take(near))
        cause = Message("a nearest pipe that is joined to no source, so put on the next one that is")
        cure = Message("Join that pipe to the network, or name it in a field 'pipe'.")
        moved = stranded[near & free[stranded] & (layer.texts("pipe")[rows[stranded]] == "")]
        fixes = propose_links(layout, CUSTOMER, owners.take(moved), points[moved], spots.link[moved])
        layer.report(rows[moved], "doubtful_join", cause, cure, fixes=fixes)

    row, link, retired = find_named_links(layer, layout, make_mask(rows[free], len(layer)))
    is_pipe = layout.links.is_pipe[link]
    retired[row[~is_pipe]] = True
    cause = Message("a pipe that is out of service, or is a pump or valve, so put on the nearest")
    layer.report(retired, "odd_value", cause, layer.ask_to_correct("pipe"))
    named = project_onto_lines(
        points, layout.flat, np.searchsorted(rows, row[is_pipe]), link[is_pipe]
    ).nearest_of_each()
    spots.put(named.point, named)
    return spots
