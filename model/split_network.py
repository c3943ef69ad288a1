"""The network that is solved: the GIS network's pipes, split at valves, customers and even spacing."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd
import shapely
from pyproj import CRS

from ..base.messages import Message
from ..base.names import Namer
from ..engine.arrays import Bools, Floats, Ints, Texts, make_mask
from ..engine.isolation import Valves
from ..engine.network import Network, Nodes, Options, Status
from ..engine.splitting import SubPipes, find_cuts_by_spacing, find_guarding_cuts, split_links
from ..engine.supply.pressure_demand import PressureDemandCurve
from ..layers.layer import Layer
from .assembly.model_valves import are_links
from .gis_network import GisNetwork

# Pieces that the user does not see, for the outflow along a pipe to follow its pressure.
FINE, ON_GROUND = 5.0, 25.0  # m: where it is short of water, and where the ground may rise between its ends
MAX_HIDDEN, MAX_HIDDEN_OVER_TIME = 200_000, 10_000


@dataclass(frozen=True, eq=False)
class SplitNetwork:
    """A GIS network with its pipes split into sub-pipes. `cut.network` is what the engine solves.

    `spacers` are the splits that keep the spacing, which are the only new nodes that the user sees.
    """

    system: GisNetwork
    cut: SubPipes
    valves: Valves
    spacers: Ints
    spacer_link: Ints
    spacer_share: Floats
    bursts: Ints = field(default_factory=lambda: np.empty(0, int))  # the node of each


def split_network(
    system: GisNetwork,
    options: Options,
    spacing: tuple[Ints, Floats],
    fine: Bools | None = None,
    bursts: tuple[Ints, Floats] | None = None,
) -> SplitNetwork:
    """Split the pipes at their valves, customers and `bursts`, and at the `spacing`.

    An isolation valve becomes a sub-pipe of no length, unless it is alone on a throttle valve.
    Where `fine` is given, pipes with demand along them follow the ground, and those that it marks are cut finely.
    """
    network, sites, taps = replace(system.network, options=options), system.valves, system.taps
    placed, links = sites.link >= 0, network.links
    own_piece = np.flatnonzero(placed & ~are_links(links, sites))
    twice, on_pipe = np.repeat(own_piece, 2), taps.customers.link >= 0
    lumped = on_pipe & (options.outflow == "node")
    # At a pipe's end, a valve lies outside the customers, so that it shuts off all of the pipe.
    groups = [
        _rank_splits(*spacing, 0),
        _rank_splits(sites.link[twice], sites.share[twice], 1),
        _rank_splits(taps.customers.link[on_pipe & ~lumped], taps.share[on_pipe & ~lumped], 0),
        _rank_splits(*(bursts or (spacing[0][:0], spacing[1][:0])), 0),
        _rank_splits(*find_guarding_cuts(network, make_mask(taps.customers.link[lumped], len(links))), 2),
        _rank_splits(*find_cuts_by_spacing(links, _choose_hidden_spacing(system, options, fine)), 0),
    ]
    pieces = split_on_ground(system, network, *(np.concatenate(column) for column in zip(*groups)))
    sizes = np.cumsum([len(link) for link, _, _ in groups])
    spacers, valve_cuts, tap_cuts, burst_cuts, *_ = np.split(np.arange(sizes[-1]), sizes[:-1])

    link = np.where(placed, pieces.main[sites.link], -1)
    link[own_piece] = pieces.sub_pipe_after[valve_cuts[::2]]
    pieces.network.links.status[link[sites.closed & (link >= 0)]] = Status.CLOSED
    network = _add_customers(system, pieces, tap_cuts, lumped)
    own, inputs = system.node_lineage.within("nodes"), system.inputs
    if inputs.nodes:
        _check_limits(inputs.nodes, own.row, PressureDemandCurve.of(network.nodes.take(own.part), network))
    if inputs.customers:
        _check_limits(inputs.customers, taps.row, PressureDemandCurve.of(network.customers, network))
    return SplitNetwork(
        system,
        replace(pieces, network=network),
        Valves(link, sites.operable),
        spacers,
        *spacing,
        pieces.node[burst_cuts],
    )


def _choose_hidden_spacing(system: GisNetwork, options: Options, fine: Bools | None) -> Floats:
    links = system.network.links
    if fine is None or not (options.pressure_driven and options.outflow == "pipeline"):
        return np.full(len(links), np.inf)
    hilly = bool(system.ground) or bool(shapely.has_z(system.lines[:1]).any())
    most = MAX_HIDDEN_OVER_TIME if options.duration else MAX_HIDDEN
    spacing = np.where(fine, FINE, np.where(hilly & (links.demand != 0), ON_GROUND, np.inf))
    return np.asarray(spacing * max(1.0, (links.length / spacing).sum() / most))


def _add_customers(system: GisNetwork, pieces: SubPipes, tap_cuts: Ints, lumped: Bools) -> Network:
    """Return the split network with its customers. Those that no pipe reaches draw from an unconnected node."""
    given, share, links = system.taps.customers, system.taps.share, pieces.network.links
    tapping, lost = (given.link >= 0) & ~lumped, (given.link < 0) & (given.node < 0)
    nodes = pieces.network.nodes.followed_by(Nodes.of(int(lost.any()), elevation=0.0, inserted=True))
    node, piece, within = np.where(lost, len(nodes) - 1, given.node), given.link.copy(), np.full(len(given), np.nan)
    node[tapping], piece[tapping] = pieces.node[tap_cuts], pieces.sub_pipe_after[tap_cuts]
    ground = nodes.elevation[node]
    if lumped.any():
        real = np.flatnonzero(pieces.finish > pieces.begin)
        here = real[np.searchsorted((2 * pieces.parent + pieces.finish)[real], (2 * given.link + share)[lumped])]
        within[lumped] = (share[lumped] - pieces.begin[here]) / (pieces.finish - pieces.begin)[here]
        piece[lumped], node[lumped] = here, links.start[here]
        start, end = nodes.elevation[links.start[here]], nodes.elevation[links.end[here]]
        ground[lumped] = system.elevations_along(
            given.link[lumped], share[lumped], start + within[lumped] * (end - start)
        )
    elevation = np.where(np.isnan(given.elevation), ground, given.elevation)
    customers = replace(given, node=node, link=piece, share=within, elevation=elevation, base=np.nan_to_num(given.base))
    return replace(pieces.network, nodes=nodes, customers=customers)


def split_on_ground(
    system: GisNetwork, network: Network, link: Ints, share: Floats, rank: Ints | None = None
) -> SubPipes:
    """Return the network split, with its new nodes at the height of the ground."""
    pieces = split_links(network, link, share, rank)
    elevation = pieces.network.nodes.elevation
    elevation[pieces.node] = system.elevations_along(link, share, elevation[pieces.node])
    return pieces


def list_spacer_nodes(model: SplitNetwork, crs: CRS | None) -> tuple[Texts, Nodes]:
    """Return the points in `crs` of the nodes that keep the spacing, and those nodes."""
    system, link, share = model.system, model.spacer_link, model.spacer_share
    if crs == system.plane.crs:
        points = shapely.force_2d(system.along.points(link, share))
    else:
        points = system.plane.restore(system.along_flat.points(link, share), crs)
    ids = name_along_links(system.network.links.id, link, system.network.nodes.id.tolist(), "n")
    return points, replace(model.cut.network.nodes.take(model.cut.node[model.spacers]), id=np.array(ids, object))


def _rank_splits(link: Ints, share: Floats, outward: int) -> tuple[Ints, Floats, Ints]:
    """Return splits with their rank. Of those at one place, the most `outward` is nearest the pipe's end."""
    return link, share, np.where(share < 0.5, -outward, outward)


def _check_limits(layer: Layer, rows: Ints, limits: PressureDemandCurve) -> None:
    layer.fault(
        rows[limits.required <= limits.minimum],
        Message("a required pressure that is not above the minimum pressure"),
        Message("Correct the fields min_pressure and required_pressure."),
    )
    layer.problems.raise_any()


def name_along_links(ids: Texts, link: Ints, taken: list[str], ending: str, first: int = 1) -> list[str]:
    """Return ids such as P7_n1, P7_n2 for new things along links, given in order."""
    namer = Namer(taken)
    numbers = pd.Series(link).groupby(pd.factorize(ids[link])[0]).cumcount().to_numpy() + first
    return [namer(name, f"_{ending}{number}") for name, number in zip(ids[link].tolist(), numbers.tolist())]


def name_sub_pipes(system: GisNetwork) -> GisNetwork:
    """Give each link its own id, for saving. A pipe's first link keeps the pipe's, so that controls still name it."""
    links = system.network.links
    ids = pd.Series(links.id, dtype=object)
    later, split = np.flatnonzero(ids.duplicated()), ids.duplicated(keep=False).to_numpy()
    names = links.id.copy()
    names[later] = name_along_links(links.id, later, [*links.id, *system.inputs.pipes.ids], "", first=2)
    links = replace(links, id=names, cut_from=np.where(split & (links.cut_from == ""), links.id, links.cut_from))
    return replace(system, network=replace(system.network, links=links))
