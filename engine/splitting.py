"""Cutting pipes into pieces, at even spacing or wherever something sits on them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..base.errors import InputError
from ..base.messages import Message
from .arrays import Bools, Floats, Ints, mask_of, ranks_within
from .hydraulics.controls import switchable
from .network import Links, Network, NodeKind, Nodes, Status

MAX_INSERTED = 2_000_000


@dataclass(frozen=True, eq=False)
class SubPipes:
    """A network with cuts made. The original nodes keep their rows, and the new ones follow.

    Pieces run in order along each link and share its id. A pipe's closure or check valve
    sits in its first piece. A pump or control valve sits in its middle one.
    """

    network: Network
    parent: Ints  # by piece: the link that it is part of
    begin: Floats  # by piece: shares of the parent's length
    finish: Floats
    first: Ints  # by original link: its first piece
    main: Ints  # by original link: the piece that has its status, and that controls act on
    node: Ints  # by cut: the new node
    piece_after: Ints  # by cut: the piece that starts there


def even_cuts(links: Links, max_spacing: float) -> tuple[Ints, Floats]:
    """The link and share of its length of each cut that keeps pieces within `max_spacing` (m; 0: none)."""
    with np.errstate(over="ignore"):
        needed = (np.ceil(links.length[links.is_pipe] / (max_spacing or np.inf) - 1e-9) - 1).clip(0).sum()
    if needed > MAX_INSERTED:
        raise InputError(
            Message(
                "A spacing of {max_spacing:g} m would insert {needed:,.12g} nodes, and the limit is "
                "{max_inserted:,}. Raise MAX_SPACING, and check that pipe lengths are in metres.",
                max_spacing=max_spacing,
                needed=needed,
                max_inserted=MAX_INSERTED,
            )
        )
    return cuts_within(links, np.full(len(links), max_spacing or np.inf))


def cuts_within(links: Links, spacing: Floats) -> tuple[Ints, Floats]:
    """The same for a spacing of each link's own, which is infinite for none."""
    pieces = np.maximum(links.is_pipe * np.ceil(links.length / spacing - 1e-9), 1).astype(int)
    link = np.repeat(np.arange(len(links)), pieces - 1)
    return link, (ranks_within(pieces - 1) + 1) / pieces[link]


def guarding_cuts(network: Network, tapped: Bools | bool = False) -> tuple[Ints, Floats]:
    """Cuts at the very ends of pipes with demand along them, or `tapped` ones, where the pipe can close.

    They leave a piece of no length to do the closing, so that no demand is drawn from the
    wrong side of it, or straight from a source.
    """
    nodes, links = network.nodes, network.links
    drawing = (links.demand != 0) | tapped
    closes = (links.status != Status.OPEN) | switchable(network)
    at_start = np.flatnonzero(drawing & (closes | ~nodes.is_junction[links.start]))
    at_end = np.flatnonzero(drawing & ~nodes.is_junction[links.end])
    return np.concatenate([at_start, at_end]), np.repeat([0.0, 1.0], [len(at_start), len(at_end)])


def ground_at_ends(network: Network) -> tuple[Floats, Floats]:
    """The elevation of each link's ends. A reservoir with none takes that of the other end."""
    nodes, links = network.nodes, network.links

    def ground(here: Ints, there: Ints) -> Floats:
        unknown = np.isnan(nodes.elevation[here]) & (nodes.kind[here] == NodeKind.RESERVOIR)
        other = np.fmin(nodes.elevation[there], nodes.head[there])
        return np.where(unknown, np.fmin(other, nodes.head[here]), nodes.elevation[here])

    return ground(links.start, links.end), ground(links.end, links.start)


def cut(network: Network, link: Ints, share: Floats, rank: Ints | None = None) -> SubPipes:
    """Cut each `link` at a `share` of its length. Length, minor loss and demand are conserved.

    Cuts at one place are made in order of `rank`, then as given, with pieces of no length between.
    """
    nodes, links = network.nodes, network.links
    order = np.lexsort((share, link) if rank is None else (rank, share, link))
    piece_after = np.empty(len(link), int)
    piece_after[order] = link[order] + 1 + np.arange(len(link))
    node = len(nodes) + np.arange(len(link))

    count = np.bincount(link, minlength=len(links)) + 1
    parent = np.repeat(np.arange(len(links)), count)
    pieces = links.take(parent)
    begin, finish = np.zeros(len(parent)), np.ones(len(parent))
    begin[piece_after] = finish[piece_after - 1] = share
    pieces.start[piece_after] = pieces.end[piece_after - 1] = node
    first = np.cumsum(count) - count
    main = first + np.bincount(link[(share <= 0.5) & ~links.is_pipe[link]], minlength=len(links))
    others = ~mask_of(main, len(parent))
    pieces.status[others] = Status.OPEN
    for conserved in (pieces.length, pieces.minor_loss, pieces.demand):
        conserved *= np.where(pieces.is_pipe, finish - begin, 1.0)
    part = np.flatnonzero((count[parent] > 1) & pieces.is_pipe & (pieces.cut_from == ""))
    pieces.cut_from[part] = pieces.id[part]
    pieces.cut_from[finish == begin] = ""
    _make_connectors(pieces, np.flatnonzero(others & ~pieces.is_pipe))
    share = np.where(links.is_pipe[link], share, share > 0.5)  # a device's connectors are level with its ends

    def between(at_start: Floats, at_end: Floats) -> Floats:
        return at_start[link] + share * (at_end[link] - at_start[link])

    limits = {
        name: between(getattr(nodes, name)[links.start], getattr(nodes, name)[links.end])
        for name in ("min_pressure", "required_pressure", "pressure_exponent")
    }
    limits["supply_curve"] = nodes.supply_curve[np.where(share < 0.5, links.start[link], links.end[link])]
    inserted = Nodes.of(
        len(link), id="on pipe " + links.id[link], elevation=between(*ground_at_ends(network)), inserted=True, **limits
    )
    network = replace(network, nodes=nodes.followed_by(inserted), links=pieces)
    return SubPipes(network, parent, begin, finish, first, main, node, piece_after)


def _make_connectors(pieces: Links, rows: Ints) -> None:
    """Turn the pieces on either side of a pump or control valve into pipes with no loss."""
    plain = Links.of(len(rows), id="beside " + pieces.id[rows], diameter=1.0, roughness=1.0)
    for name in vars(plain).keys() - {"start", "end"}:
        getattr(pieces, name)[rows] = getattr(plain, name)
