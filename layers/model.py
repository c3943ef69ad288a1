"""The network that is solved: a system's pipes, cut at valves, customers and even spacing."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..engine.arrays import Floats, Ints, Texts, ranks_within
from ..engine.cutting import Cut, cut, guarding_cuts
from ..engine.isolation import Valves
from ..engine.names import Namer
from ..engine.network import LinkKind, Options, Status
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
    twice = np.repeat(own_piece, 2)
    # At a pipe's end, a valve lies outside the customers, so that it shuts off all of the pipe.
    groups = [
        _ranked(*spacing, 0),
        _ranked(sites.link[twice], sites.share[twice], 1),
        _ranked(taps.customers.link, taps.share, 0),
        _ranked(*guarding_cuts(network), 2),
    ]
    pieces = cut(network, *(np.concatenate(column) for column in zip(*groups)))
    sizes = np.cumsum([len(link) for link, _, _ in groups])
    spacers, valve_cuts, tap_cuts, _ = np.split(np.arange(sizes[-1]), sizes[:-1])

    link = np.where(placed, pieces.main[sites.link], -1)
    link[own_piece] = pieces.piece_after[valve_cuts[::2]]
    pieces.network.links.status[link[sites.closed & (link >= 0)]] = Status.CLOSED

    node = pieces.node[tap_cuts]
    given = taps.customers.elevation
    elevation = np.where(np.isnan(given), pieces.network.nodes.elevation[node], given)
    customers = replace(taps.customers, node=node, link=pieces.piece_after[tap_cuts], elevation=elevation)
    inputs = system.inputs
    _check_limits(inputs.nodes, Limits.of(network.nodes, options))
    if inputs.customers:
        _check_limits(inputs.customers, Limits.of(customers, options))
    pieces = replace(pieces, network=replace(pieces.network, customers=customers))
    return Model(system, pieces, Valves(link, sites.operable), spacers, *spacing)


def _ranked(link: Ints, share: Floats, outward: int) -> tuple[Ints, Floats, Ints]:
    """Cuts with their rank: of those at one place, the most `outward` is nearest the pipe's end."""
    return link, share, np.where(share < 0.5, -outward, outward)


def _check_limits(layer: Layer, limits: Limits) -> None:
    layer.fault(
        limits.required <= limits.minimum,
        "a required pressure that is not above the minimum pressure",
        "Correct the fields min_pressure and required_pressure.",
    )
    layer.problems.raise_any()


def names_along(ids: Texts, link: Ints, taken: list[str], ending: str, first: int = 1) -> list[str]:
    """Ids such as P7_n1, P7_n2 for new things along links, given in order."""
    namer = Namer(taken)
    numbers = ranks_within(np.bincount(link)) + first
    return [namer(name, f"_{ending}{number}") for name, number in zip(ids[link].tolist(), numbers.tolist())]
