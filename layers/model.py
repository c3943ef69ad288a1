"""The network that is solved: a system's pipes, cut at valves, customers and even spacing."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import shapely
from pyproj import CRS

from ..engine.arrays import Floats, Ints, Texts
from ..engine.cutting import Cut, cut, guarding_cuts
from ..engine.isolation import Valves
from ..engine.names import Namer
from ..engine.network import LinkKind, Network, Nodes, Options, Status
from ..engine.outlets import Limits
from .layer import Layer
from .system import System


@dataclass(frozen=True, eq=False)
class Model:
    """`spacers` are the cuts that keep the spacing: the only new nodes that the user sees."""

    system: System
    cut: Cut
    valves: Valves
    spacers: Ints
    spacer_link: Ints
    spacer_share: Floats


def model_of(system: System, options: Options, spacing: tuple[Ints, Floats]) -> Model:
    """A valve becomes a piece of no length. But one that is alone on a throttle valve is that valve."""
    network, sites, taps = replace(system.network, options=options), system.valves, system.taps
    placed = sites.link >= 0
    alone = np.bincount(sites.link[placed], minlength=len(network.links))[sites.link] == 1
    own_piece = np.flatnonzero(placed & ~(alone & (network.links.kind[sites.link] == LinkKind.TCV)))
    twice, reached = np.repeat(own_piece, 2), taps.customers.link >= 0
    # At a pipe's end, a valve lies outside the customers, so that it shuts off all of the pipe.
    groups = [
        _ranked(*spacing, 0),
        _ranked(sites.link[twice], sites.share[twice], 1),
        _ranked(taps.customers.link[reached], taps.share[reached], 0),
        _ranked(*guarding_cuts(network), 2),
    ]
    pieces = cut_on_ground(system, network, *(np.concatenate(column) for column in zip(*groups)))
    sizes = np.cumsum([len(link) for link, _, _ in groups])
    spacers, valve_cuts, tap_cuts, _ = np.split(np.arange(sizes[-1]), sizes[:-1])

    link = np.where(placed, pieces.main[sites.link], -1)
    link[own_piece] = pieces.piece_after[valve_cuts[::2]]
    pieces.network.links.status[link[sites.closed & (link >= 0)]] = Status.CLOSED

    # Customers that no pipe reaches draw from a node that nothing joins.
    nodes = pieces.network.nodes.followed_by(Nodes.of(int(not reached.all()), elevation=0.0, inserted=True))
    node, piece = np.full(len(reached), len(nodes) - 1), np.full(len(reached), -1)
    node[reached], piece[reached] = pieces.node[tap_cuts], pieces.piece_after[tap_cuts]
    given = taps.customers.elevation
    elevation = np.where(np.isnan(given), nodes.elevation[node], given)
    customers = replace(
        taps.customers, node=node, link=piece, elevation=elevation, base=np.nan_to_num(taps.customers.base)
    )
    own, inputs = system.node_lineage.within("nodes"), system.inputs
    if inputs.nodes:
        _check_limits(inputs.nodes, own.row, Limits.of(network.nodes.take(own.part), options))
    if inputs.customers:
        _check_limits(inputs.customers, taps.row, Limits.of(customers, options))
    pieces = replace(pieces, network=replace(pieces.network, nodes=nodes, customers=customers))
    return Model(system, pieces, Valves(link, sites.operable), spacers, *spacing)


def cut_on_ground(system: System, network: Network, link: Ints, share: Floats, rank: Ints | None = None) -> Cut:
    """The network cut, with its new nodes at the height of the ground."""
    pieces = cut(network, link, share, rank)
    elevation = pieces.network.nodes.elevation
    elevation[pieces.node] = system.elevations_along(link, share, elevation[pieces.node])
    return pieces


def spacer_nodes(model: Model, crs: CRS | None) -> tuple[Texts, Nodes]:
    """The nodes that keep the spacing, and their points in `crs`."""
    system, link, share = model.system, model.spacer_link, model.spacer_share
    if crs == system.plane.crs:
        points = shapely.force_2d(system.along.points(link, share))
    else:
        points = system.plane.restore(system.along_flat.points(link, share), crs)
    ids = names_along(system.network.links.id, link, system.network.nodes.id.tolist(), "n")
    return points, replace(model.cut.network.nodes.take(model.cut.node[model.spacers]), id=np.array(ids, object))


def _ranked(link: Ints, share: Floats, outward: int) -> tuple[Ints, Floats, Ints]:
    """Cuts with their rank: of those at one place, the most `outward` is nearest the pipe's end."""
    return link, share, np.where(share < 0.5, -outward, outward)


def _check_limits(layer: Layer, rows: Ints, limits: Limits) -> None:
    layer.fault(
        rows[limits.required <= limits.minimum],
        "a required pressure that is not above the minimum pressure",
        "Correct the fields min_pressure and required_pressure.",
    )
    layer.problems.raise_any()


def names_along(ids: Texts, link: Ints, taken: list[str], ending: str, first: int = 1) -> list[str]:
    """Ids such as P7_n1, P7_n2 for new things along links, given in order."""
    namer = Namer(taken)
    numbers = pd.Series(link).groupby(pd.factorize(ids[link])[0]).cumcount().to_numpy() + first
    return [namer(name, f"_{ending}{number}") for name, number in zip(ids[link].tolist(), numbers.tolist())]


def with_pieces_named(system: System) -> System:
    """For a network that is saved. A pipe's first link keeps its id, so controls and rules still name it."""
    links = system.network.links
    ids = pd.Series(links.id, dtype=object)
    later, split = np.flatnonzero(ids.duplicated()), ids.duplicated(keep=False).to_numpy()
    names = links.id.copy()
    names[later] = names_along(links.id, later, [*links.id, *system.inputs.pipes.ids], "", first=2)
    links = replace(links, id=names, cut_from=np.where(split & (links.cut_from == ""), links.id, links.cut_from))
    return replace(system, network=replace(system.network, links=links))
