"""Valves and customers: their attributes, and where on the pipes they are."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..engine.arrays import Bools, Floats, Ints, Table, Texts, column, sum_by
from ..engine.conditions import DAY
from ..engine.errors import listing
from ..engine.journal import Journal
from ..engine.network import Customers, Network
from .attributes import limits_in, named_in, not_negative
from .fields import LITRE
from .layer import Layer
from .topology import SAME_PLACE, named_pipes, nearest_spots

FAR_CUSTOMER = 200.0  # m
LOST_CUSTOMER = 5000.0


@dataclass(frozen=True, eq=False)
class ValveSites(Table):
    link: Ints = column(-1)  # -1 for a valve that could not be placed
    share: Floats = column(0.0)
    closed: Bools = column(False)
    operable: Bools = column(True)


@dataclass(frozen=True, eq=False)
class Taps:
    """Customers on the uncut links, with no node yet, and NaN for an elevation that is the pipe's."""

    customers: Customers
    share: Floats
    people: Floats  # NaN where it is not known
    points: Texts  # on the plane

    @classmethod
    def none(cls) -> Taps:
        return cls(Customers.of(0), np.empty(0), np.empty(0), np.empty(0, object))


def place_valves(
    layer: Layer, points: Texts, pipes: Layer, lines: Texts, network: Network, tolerance: float, journal: Journal
) -> ValveSites:
    """A valve that cannot be placed for sure is left out, which can only widen a ring."""
    links, count = network.links, len(layer)
    closed = layer.choices("status", {"open": 0, "closed": 1}, 0) == 1
    spots = nearest_spots(points, lines, np.ones(len(links), bool), named_pipes(layer, pipes))
    length = shapely.length(lines[spots.link])
    at_tip = np.minimum(spots.share, 1 - spots.share) * length <= tolerance
    share = np.where(at_tip & (length > 0), np.round(spots.share), spots.share)

    # On a node between just two links, either one stops the same water. Any other tie is a doubt.
    node = np.where(spots.share < 0.5, links.start[spots.link], links.end[spots.link])
    degree = np.bincount(np.concatenate([links.start, links.end]), minlength=len(network.nodes))
    in_line = at_tip & (degree[node] == 2) & network.nodes.is_junction[node]
    ties = np.bincount(spots.point, minlength=count)
    doubtful = (ties > 2) | ((ties == 2) & (sum_by(spots.point, in_line, count) < 2))
    by_preference = np.lexsort((links.id[spots.link].astype(str), ~links.is_pipe[spots.link], spots.point))
    first = by_preference[np.cumsum(ties) - ties]
    astray = spots.distance[first] > tolerance + SAME_PLACE

    for rows, cause, cure in (
        (astray, f"no pipe within {tolerance:g} m", "Move them onto their pipes, or raise SNAP_TOLERANCE."),
        (
            doubtful & ~astray,
            "a place where several pipes meet",
            "Move each along the pipe that it shuts, or name that pipe in a field 'pipe'.",
        ),
    ):
        fatal = rows if (astray | doubtful).all() else rows & closed
        layer.fault(fatal, cause, cure)
        if (rows & ~fatal).any():
            journal.warn(f"{layer.describe(rows & ~fatal)} with {cause}, so not used to shut anything. {cure}")
    on_demand = (ties == 2) & ~doubtful & ~astray & np.isin(node[first], network.demands.node)
    if on_demand.any():
        journal.warn(
            f"{layer.describe(on_demand)} exactly on a node with a demand, and put on the pipe whose id sorts first "
            f"({listing(links.id[spots.link[first][on_demand]])}). To choose the side, name it in a field 'pipe'."
        )
    link = np.where(astray | doubtful, -1, spots.link[first])
    return ValveSites(link, share[first], closed, layer.flags("operable", True))


def place_customers(
    layer: Layer, points: Texts, pipes: Layer, lines: Texts, network: Network, use_per_person: float, journal: Journal
) -> Taps:
    """Each customer draws from the nearest point of the nearest pipe."""
    demand, people = not_negative(layer, "demand", np.nan), not_negative(layer, "population", np.nan)
    estimated = np.isnan(demand) & ~np.isnan(people)
    if estimated.any():
        journal.warn(
            f"{layer.describe(estimated)} with a population and no demand, taken to use {use_per_person:g} L a "
            "person a day. Set USE_PER_PERSON to change that."
        )
    demand = np.where(estimated, people * use_per_person * LITRE / DAY, demand)

    named = named_pipes(layer, pipes)
    is_pipe = network.links.is_pipe
    layer.fault((named >= 0) & ~is_pipe[named], "a pump or valve as their pipe", "Name a pipe.")
    spots = nearest_spots(points, lines, is_pipe, named).first_of_each()
    if len(spots.point) < len(layer):
        layer.problems.add(f"{layer.label}: the network has no pipe for them to draw from. Add the pipes.")
        return Taps.none()
    layer.fault(
        spots.distance > LOST_CUSTOMER,
        f"no pipe within {LOST_CUSTOMER:,.0f} m",
        "Check the layer's CRS, or leave out the customers that this network does not serve.",
    )
    if (far := spots.distance > FAR_CUSTOMER).any():
        journal.warn(f"{layer.describe(far)} over {FAR_CUSTOMER:g} m from the nearest pipe, and served by it anyway.")
    customers = Customers.of(
        len(layer),
        link=spots.link,
        base=demand,
        pattern=named_in(layer, "pattern", network.patterns, np.ones(len(layer), bool), "pattern"),
        elevation=layer.numbers("elevation"),
        **limits_in(layer),
    )
    return Taps(customers, spots.share, people, points)
