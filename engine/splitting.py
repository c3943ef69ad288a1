"""Splitting pipes into sub-pipes, at an even spacing or wherever a valve, customer or break lies on them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..base.errors import InputError
from ..base.messages import Message
from ..base.quantities import Amount, Quantity
from .arrays import Bools, Floats, Ints, make_mask, rank_within_groups
from .hydraulics.controls import find_switchable_links
from .network import ON_PIPE, Links, Network, NodeKind, Nodes, Status

MAX_INSERTED = 2_000_000


@dataclass(frozen=True, eq=False)
class SubPipes:
    """A network whose links have been split, with the map back to the original links.

    The original nodes keep their rows, and the inserted nodes follow. Sub-pipes run in order along each link and share
    its id. The first sub-pipe of a pipe carries its closure or check valve. A pump or control valve is the sub-pipe
    that spans the middle of its link.
    """

    network: Network
    parent: Ints  # by sub-pipe: the original link
    begin: Floats  # by sub-pipe: where it starts, as a fraction of the original link's length
    finish: Floats  # by sub-pipe: where it ends, as such a fraction
    first: Ints  # by original link: its first sub-pipe
    main: Ints  # by original link: the sub-pipe that has its status, and on which controls act
    node: Ints  # by cut: the inserted node
    sub_pipe_after: Ints  # by cut: the sub-pipe that starts there


def find_even_cuts(links: Links, max_spacing: float) -> tuple[Ints, Floats]:
    """Return evenly spaced cuts that keep every sub-pipe within `max_spacing` (m; 0 for no cuts).

    Each cut is a link and a fraction of that link's length.
    """
    with np.errstate(over="ignore"):
        needed = (np.ceil(links.length[links.is_pipe] / (max_spacing or np.inf) - 1e-9) - 1).clip(0).sum()
    if needed > MAX_INSERTED:
        raise InputError(
            Message(
                "A spacing of {max_spacing:g} would insert {needed:,.12g} nodes, and the limit is "
                "{max_inserted:,}. Raise MAX_SPACING, and check the unit of the pipe lengths.",
                max_spacing=Amount(max_spacing, Quantity.LENGTH),
                needed=needed,
                max_inserted=MAX_INSERTED,
            )
        )
    return find_cuts_by_spacing(links, np.full(len(links), max_spacing or np.inf))


def find_cuts_by_spacing(links: Links, spacing: Floats) -> tuple[Ints, Floats]:
    """Return the link and fraction of each cut, for a maximum `spacing` (m) by link. Infinity leaves a link whole."""
    counts = np.maximum(links.is_pipe * np.ceil(links.length / spacing - 1e-9), 1).astype(int)
    link = np.repeat(np.arange(len(links)), counts - 1)
    return link, (rank_within_groups(counts - 1) + 1) / counts[link]


def find_guarding_cuts(network: Network, tapped: Bools | bool = False) -> tuple[Ints, Floats]:
    """Return cuts at the very ends of pipes that have demand along them, or are `tapped` by customers.

    A pipe is cut at its start if it can close, and at any end that is a source. The cut leaves a sub-pipe of zero
    length to do the closing, so that no demand is drawn from the wrong side of a closure or straight from a source.
    """
    nodes, links = network.nodes, network.links
    drawing = (links.demand != 0) | tapped
    closes = (links.status != Status.OPEN) | find_switchable_links(network)
    at_start = np.flatnonzero(drawing & (closes | ~nodes.is_junction[links.start]))
    at_end = np.flatnonzero(drawing & ~nodes.is_junction[links.end])
    return np.concatenate([at_start, at_end]), np.repeat([0.0, 1.0], [len(at_start), len(at_end)])


def find_end_elevations(network: Network) -> tuple[Floats, Floats]:
    """Return the elevation (m) at the start and at the end of each link.

    A reservoir with no elevation takes that of the link's other end, but no more than its own head.
    """
    nodes, links = network.nodes, network.links

    def ground(here: Ints, there: Ints) -> Floats:
        unknown = np.isnan(nodes.elevation[here]) & (nodes.kind[here] == NodeKind.RESERVOIR)
        other = np.fmin(nodes.elevation[there], nodes.head[there])
        return np.where(unknown, np.fmin(other, nodes.head[here]), nodes.elevation[here])

    return ground(links.start, links.end), ground(links.end, links.start)


def split_links(network: Network, link: Ints, share: Floats, rank: Ints | None = None) -> SubPipes:
    """Split each `link` at the fraction `share` of its length. Length, minor loss and demand are conserved.

    Cuts at the same place are made in order of `rank`, and then in the order given, with sub-pipes of zero length
    between them. An inserted node's elevation and pressure limits are interpolated between the link's ends.
    """
    nodes, links = network.nodes, network.links
    order = np.lexsort((share, link) if rank is None else (rank, share, link))
    sub_pipe_after = np.empty(len(link), int)
    sub_pipe_after[order] = link[order] + 1 + np.arange(len(link))
    node = len(nodes) + np.arange(len(link))

    count = np.bincount(link, minlength=len(links)) + 1
    parent = np.repeat(np.arange(len(links)), count)
    sub_pipes = links.take(parent)
    begin, finish = np.zeros(len(parent)), np.ones(len(parent))
    begin[sub_pipe_after] = finish[sub_pipe_after - 1] = share
    sub_pipes.start[sub_pipe_after] = sub_pipes.end[sub_pipe_after - 1] = node
    first = np.cumsum(count) - count
    main = first + np.bincount(link[(share <= 0.5) & ~links.is_pipe[link]], minlength=len(links))
    others = ~make_mask(main, len(parent))
    sub_pipes.status[others] = Status.OPEN
    for conserved in (sub_pipes.length, sub_pipes.minor_loss, sub_pipes.demand):
        conserved *= np.where(sub_pipes.is_pipe, finish - begin, 1.0)
    part = np.flatnonzero((count[parent] > 1) & sub_pipes.is_pipe & (sub_pipes.cut_from == ""))
    sub_pipes.cut_from[part] = sub_pipes.id[part]
    sub_pipes.cut_from[finish == begin] = ""
    _make_connectors(sub_pipes, np.flatnonzero(others & ~sub_pipes.is_pipe))
    share = np.where(links.is_pipe[link], share, share > 0.5)  # a device's connectors are level with its ends

    def between(at_start: Floats, at_end: Floats) -> Floats:
        return at_start[link] + share * (at_end[link] - at_start[link])

    limits = {
        name: between(getattr(nodes, name)[links.start], getattr(nodes, name)[links.end])
        for name in ("min_pressure", "required_pressure", "pressure_exponent")
    }
    limits["supply_curve"] = nodes.supply_curve[np.where(share < 0.5, links.start[link], links.end[link])]
    inserted = Nodes.of(
        len(link),
        id=ON_PIPE + links.id[link],
        elevation=between(*find_end_elevations(network)),
        inserted=True,
        **limits,
    )
    network = replace(network, nodes=nodes.followed_by(inserted), links=sub_pipes)
    return SubPipes(network, parent, begin, finish, first, main, node, sub_pipe_after)


def _make_connectors(sub_pipes: Links, rows: Ints) -> None:
    """Turn the sub-pipes on either side of a pump or control valve into pipes with no head loss."""
    plain = Links.of(len(rows), id="beside " + sub_pipes.id[rows], diameter=1.0, roughness=1.0)
    for name in vars(plain).keys() - {"start", "end"}:
        getattr(sub_pipes, name)[rows] = getattr(plain, name)
