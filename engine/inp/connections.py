"""Inserts short pipes where EPANET refuses a connection that Mainbreak solves."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.errors import listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.names import Namer
from ...base.quantities import Amount, Quantity
from ..arrays import Bools, Floats, Ints
from ..network import LinkKind, Links, Network, Nodes
from .reader import InpGeometry
from .writer import MAX_ID_BYTES

SHORT_PIPE = 0.1  # m
PUMP_DIAMETER = 0.5  # m; a pump has none of its own
SMOOTH_WALL = {"hazen_williams": 150.0, "darcy_weisbach": 1e-6, "manning": 0.009}
_OUT_OF_REACH = 100.0  # m
_DRAWN_SHARE = 0.1  # of the way to the link's next point, where the new junction is drawn


def find_refused_ends(network: Network) -> Bools:
    """Return the links that EPANET would refuse at their start node, and in a second row at their end node.

    A PRV, PSV or FCV may not touch a tank or a reservoir. The node whose pressure a PRV holds may not be a node of
    another PRV, nor feed a PSV or an FCV. For a PSV, the same holds upstream. No link may end where it starts.
    And EPANET 2.2 needs at least one junction.
    """
    nodes, links = network.nodes, network.links
    start, end = links.start, links.end
    prv, psv, fcv = (links.kind == kind for kind in (LinkKind.PRV, LinkKind.PSV, LinkKind.FCV))
    refused = (prv | psv | fcv) & ~nodes.is_junction[[start, end]]
    beside_prv = np.bincount(np.append(end[prv], start[prv | psv | fcv]), minlength=len(nodes))
    beside_psv = np.bincount(np.append(start[psv], end[psv | fcv]), minlength=len(nodes))
    refused[0] |= psv & (beside_psv[start] > 1)
    refused[1] |= (prv & (beside_prv[end] > 1)) | (start == end)
    refused[1, :1] |= not (nodes.is_junction.any() or refused.any())
    return np.asarray(refused)


def _choose_elevations(nodes: Nodes, links: Links, side: Ints) -> Floats:
    """Return the elevation of the junction that stands in for each node, at that `side` of its link.

    A valve's pressure counts from the elevation of the node that it holds. A reservoir with no elevation has no
    pressure, so the valve never throttles, and the junction is put where the setting is out of reach.
    """
    direction = np.where(side, links.kind == LinkKind.PRV, -1.0 * (links.kind == LinkKind.PSV))
    offset = np.where(direction != 0, direction * _OUT_OF_REACH - np.nan_to_num(links.setting), 0.0)
    return np.where(np.isnan(nodes.elevation), nodes.head + offset, nodes.elevation)


def separate_refused_ends(network: Network, drawing: InpGeometry, feedback: Feedback) -> tuple[Network, InpGeometry]:
    """Move each refused end to a junction of its own, which a pipe with next to no loss joins to its node."""
    nodes, links = network.nodes, network.links
    side, rows = np.nonzero(find_refused_ends(network))
    if not len(rows):
        return network, drawing
    feedback.warn(
        Message(
            "EPANET takes no PRV, PSV or FCV at a tank, at a reservoir or at certain other valves, no link that "
            "ends where it starts and no network without a junction. So each of {links} is joined on by a new "
            "junction and a pipe of {length}.",
            links=listing(dict.fromkeys(links.id[rows])),
            length=Amount(SHORT_PIPE, Quantity.LENGTH),
        )
    )
    ends = np.array([links.start, links.end])
    old, new = ends[side, rows], len(nodes) + np.arange(len(rows))
    toward = drawing.points[ends[1 - side, rows]]
    for place, row in enumerate(rows.tolist()):
        if row in drawing.bends:
            toward[place] = drawing.bends[row][-side[place]]
    points = drawing.points[old] + _DRAWN_SHARE * (toward - drawing.points[old])

    namer = Namer([*nodes.id, *links.id], MAX_ID_BYTES)
    names = [namer(name, "_out" if at_end else "_in") for name, at_end in zip(links.id[rows], side)]
    elevation = _choose_elevations(nodes.take(old), links.take(rows), side)
    pipes = Links.of(
        len(rows),
        id=names,
        start=np.where(side, new, old),
        end=np.where(side, old, new),
        length=SHORT_PIPE,
        diameter=2 * np.nan_to_num(links.diameter[rows], nan=PUMP_DIAMETER),
        roughness=SMOOTH_WALL[network.options.headloss],
    )
    ends[side, rows] = new
    network = replace(
        network,
        nodes=nodes.followed_by(Nodes.of(len(rows), id=names, elevation=elevation)),
        links=replace(links, start=ends[0], end=ends[1]).followed_by(pipes),
    )
    return network, InpGeometry(np.concatenate([drawing.points, points]), drawing.bends)
