"""Where the people are whom a break leaves without water, and how many they are."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
import shapely

from ..engine.arrays import Bools, Floats, Ints, Table, Texts, column, rank_within_groups, sum_by
from ..engine.network import Network
from ..engine.supply.results import DemandPoints, SupplyResults
from ..engine.supply.zones import Zone
from ..layers.customer_list import CustomerList
from ..layers.findings import Findings
from ..layers.layer import Layer
from ..model.assembly.population import PEOPLE_A_HOUSEHOLD, read_households
from ..model.gis_network import GisNetwork
from ..model.split_network import SplitNetwork
from .zone_layer import CLASS_CAUSED, CLASS_ZONE, classify_stretches

MAX_SAMPLES = 200_000  # along lines; beyond this they are spaced more widely


class Basis(IntEnum):
    """How the people at a place are known."""

    STATED = 0
    HOUSEHOLDS = 1
    DEMAND = 2
    CUSTOMERS = 3  # each is taken as one household


@dataclass(frozen=True, eq=False)
class DryPlaces(Table):
    """The customers, junctions and short stretches of pipe that lose their water. `x` and `y` are on the plane."""

    x: Floats = column(0.0)
    y: Floats = column(0.0)
    people: Floats = column(0.0)
    basis: Ints = column(Basis.STATED)
    id: Texts = column("")  # of a customer, and else empty
    priority: Bools = column(False)

    @property
    def xy(self) -> Floats:
        return np.column_stack([self.x, self.y])


def knows_of_people(system: GisNetwork) -> bool:
    """Tell whether the network has any customer, population or demand to count people by."""
    network = system.network
    return bool(
        len(system.taps.row)
        or any((each > 0).any() for each in (system.people, network.demands.base, network.links.demand))
    )


def find_dry_places(
    model: SplitNetwork,
    now: SupplyResults,
    before: SupplyResults,
    customers: CustomerList | None,
    use: float,
    spacing: float,
) -> DryPlaces:
    """Return the places that have no water because of the break.

    A demand with no population is turned into people by the `use` of a person (m³/s). People along a pipe are put at
    points that are at most `spacing` (m) apart.
    """
    system = model.system
    places = _list_customers(system, _find_dried(now.customers, before.customers), customers, use)
    # Customers who draw nothing, as with CUSTOMER_DEMAND at ignore, are the people behind the network's demand.
    if not len(system.taps.row) or (system.taps.customers.base > 0).any():
        places = places.followed_by(_list_junctions(system, _find_dried(now.nodes, before.nodes), use))
        places = places.followed_by(_list_stretches(model, now, before, use, spacing))
    elif (system.people > 0).any():
        places = places.followed_by(_list_stretches(model, now, before, np.inf, spacing))
    if (places.basis == Basis.DEMAND).any():
        system.inputs.pipes.heed("use_per_person")
    return places


def _find_dried(now: DemandPoints, before: DemandPoints) -> Ints:
    return np.flatnonzero(now.find_affected_since(before) & (now.zone >= Zone.NO_WATER))


def _average_demand(network: Network, base: Floats, patterns: Texts) -> Floats:
    """Return the mean (m³/s) of each demand over its pattern, since people are as many at night as at the peak."""
    means = {name: float(network.patterns[name].mean()) if name else 1.0 for name in set(patterns.tolist())}
    factors = np.fromiter(map(means.__getitem__, patterns.tolist()), float, len(patterns))
    return np.asarray(np.nan_to_num(base * factors * network.options.demand_multiplier).clip(0))


def _list_customers(system: GisNetwork, dry: Ints, customers: CustomerList | None, use: float) -> DryPlaces:
    """Return the `dry` customers. Their people are stated, or follow from their households, or else their demand."""
    taps, rows = system.taps, system.taps.row[dry]
    if not len(dry):
        return DryPlaces.of(0)
    people, by_households = taps.people[dry], np.append(_read_households(system.inputs.customers), np.nan)[rows]
    by_households *= PEOPLE_A_HOUSEHOLD
    demand = _average_demand(system.network, taps.customers.base[dry], taps.customers.pattern[dry])
    # A layer with households alone was given its people from them when it was read, so those are no statement.
    is_stated = ~np.isnan(people) & (not np.allclose(people, by_households))
    known = [is_stated, by_households > 0, demand > 0]
    basis = np.select(known, [Basis.STATED, Basis.HOUSEHOLDS, Basis.DEMAND], Basis.CUSTOMERS)
    people = np.select(known, [people, by_households, demand / use], PEOPLE_A_HOUSEHOLD)
    x, y = shapely.get_coordinates(taps.points[dry]).T
    ids = np.append(customers.ids, "")[rows] if customers else taps.id[dry]
    priority = np.append(customers.priority, False)[rows] if customers else False
    return DryPlaces.of(len(dry), x=x, y=y, people=people, basis=basis, id=ids, priority=priority)


def _read_households(given: Layer | None) -> Floats:
    """Return the households of each customer, or NaN. A built network still has them under the utility's own name."""
    if given is None:
        return np.empty(0)
    layer = Layer("Customers", given.frame, given.origin, legend=given.legend)
    layer.read_with(given.settings, Findings(given.findings.feedback.quiet()))
    return read_households(layer) if layer.column("households") else np.full(len(layer), np.nan)


def _list_junctions(system: GisNetwork, dry: Ints, use: float) -> DryPlaces:
    network = system.network
    demands = network.demands.take(np.isin(network.demands.node, dry))
    demand = sum_by(demands.node, _average_demand(network, demands.base, demands.pattern), len(network.nodes))
    nodes = np.flatnonzero(demand > 0)
    x, y = shapely.get_coordinates(system.flat_points[nodes]).T
    return DryPlaces.of(len(nodes), x=x, y=y, people=demand[nodes] / use, basis=Basis.DEMAND)


def _list_stretches(
    model: SplitNetwork, now: SupplyResults, before: SupplyResults, use: float, spacing: float
) -> DryPlaces:
    """Return points along the dry stretches of the pipes that have people, or else a demand, along them."""
    system, links = model.system, model.system.network.links
    is_stated = system.people > 0
    if not (is_stated.any() or (links.demand > 0).any()):
        return DryPlaces.of(0)
    people = np.where(is_stated, system.people, _average_demand(system.network, links.demand, links.pattern) / use)
    piece, begin, finish, classes = classify_stretches(model, now, before)
    link = model.cut.parent[piece]
    dry = CLASS_CAUSED[classes] & (CLASS_ZONE[classes] >= Zone.NO_WATER) & (people[link] > 0)
    link, begin, span = link[dry], begin[dry], (finish - begin)[dry]
    owner, middle, count = space_evenly(shapely.length(system.flat_lines[link]) * span, spacing)
    x, y = system.along_flat.coordinates(link[owner], begin[owner] + span[owner] * middle).T
    basis = np.where(is_stated[link], Basis.STATED, Basis.DEMAND)
    return DryPlaces.of(len(owner), x=x, y=y, people=(people[link] * span / count)[owner], basis=basis[owner])


def space_evenly(lengths: Floats, spacing: float) -> tuple[Ints, Floats, Ints]:
    """Cut lines into equal parts of at most `spacing` (m).

    Return the line of each part, the share of that line's length at the part's middle, and the number of parts by line.
    """
    count = np.ceil(lengths / max(spacing, lengths.sum() / MAX_SAMPLES)).clip(1).astype(int)
    owner = np.repeat(np.arange(len(lengths)), count)
    return owner, (rank_within_groups(count) + 0.5) / count[owner], count
