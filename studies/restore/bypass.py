"""Finds the live mains from which a hose could be laid overland to those whom no plan helps."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Bools, Floats, Ints, make_mask, sum_by
from ...engine.graph import label_joined_nodes
from ...engine.network import LinkKind
from ...engine.restoration.judging import Judge
from ...engine.supply.zones import Zone
from ...model.split_network import SplitNetwork


class Bypass(NamedTuple):
    """A straight line from a live main to one that is short. Pressures (m) are None with no hydraulics."""

    from_pipe: str
    to_pipe: str
    line: shapely.LineString  # in the pipes' CRS
    length: float | None  # m; None in a drawing with no scale
    pressure: float | None  # in the live main
    end_pressure: float | None  # that its head gives at the other end, with no flow
    is_other_zone: bool
    is_too_high: bool  # its head would lift some place in the short part above its limit
    to_segment: bool  # it leads to the shut-off segment

    def describe(self) -> Message:
        """Return where the bypass lies, and what to beware of."""
        names = {"source": self.from_pipe, "target": self.to_pipe}
        if self.is_other_zone:
            text = Message("For an overland bypass to {target}, the nearest main of another zone is {source}.", **names)
        else:
            text = Message(
                "For an overland bypass to {target}, the nearest live main of its zone is {source}.", **names
            )
        if self.length is not None:
            text += " " + Message("It is {length:,.0f} away.", length=Amount(self.length, Quantity.LENGTH))
        if self.pressure is not None and self.end_pressure is not None:
            text += " " + Message(
                "It has {pressure:.1f} of pressure, which gives at most {static:.1f} at the other end.",
                pressure=Amount(self.pressure, Quantity.PRESSURE),
                static=Amount(self.end_pressure, Quantity.PRESSURE),
            )
        if self.is_too_high:
            text += " " + Message("That is too much for the lowest mains, so fit a pressure reducer.")
        if self.to_segment:
            text += " " + Message("Connect it to the services, and not to the shut-off main.")
        else:
            text += " " + Message("Shut the optional valves too before it is connected.")
        return text


def find_bypasses(model: SplitNetwork, judge: Judge) -> list[Bypass]:
    """Return the bypass from the nearest main of another zone, and that from the same zone if it is shorter.

    A zone is what open pipes join in the intact network, up to its pumps, control valves and closed valves.
    """
    cut, links, now = model.cut, model.cut.network.links, judge.unaided.worst
    is_main = (cut.finish > cut.begin) & links.is_pipe
    is_short, to_segment = _find_neediest_part(model, judge)
    targets = is_main & (now.dry == Zone.ISOLATED if to_segment else is_short[links.ends].any(axis=0))
    joins = np.isin(links.kind, (LinkKind.PIPE, LinkKind.TCV)) & ~judge.intact.conditions.closed
    zone = label_joined_nodes(links, len(is_short), joins)
    is_other = ~np.isin(zone[links.end], zone[is_short])
    is_live = is_main & (now.nodes.zone[links.ends] == Zone.NORMAL).all(axis=0) & ~judge.unaided.conditions.closed
    is_live &= ~targets & ~judge.is_affected[links.ends].any(axis=0)
    if not targets.any():
        return []
    found = [
        _lay_bypass(model, judge, np.flatnonzero(donors), np.flatnonzero(targets), is_short, other, to_segment)
        for other in (True, False)
        if (donors := is_live & (is_other == other)).any()
    ]
    return [bypass for gap, bypass in found if bypass.is_other_zone or 0 < gap <= found[0][0]]


def _find_neediest_part(model: SplitNetwork, judge: Judge) -> tuple[Bools, bool]:
    """Return the nodes of the joined part that lacks the most, and whether that is the shut-off segment itself."""
    links, count = model.cut.network.links, len(model.cut.network.nodes)
    need = judge.weigh(judge.list_losses(judge.unaided))
    if not need.any():
        return judge.is_isolated[:count], True
    is_short = judge.is_affected[:count] | make_mask(judge.node_of[0, need > 0], count)
    is_dry = judge.unaided.worst.nodes.zone >= Zone.NO_WATER
    if (dry_need := need * is_dry[judge.node_of[0]]).any():  # those with no water come before those with little
        need, is_short = dry_need, is_short & is_dry
    part = label_joined_nodes(links, count, is_short[links.ends].all(axis=0) & ~judge.unaided.conditions.closed)
    return np.asarray(part == sum_by(part[judge.node_of[0]], need, count).argmax()), False


def _lay_bypass(
    model: SplitNetwork, judge: Judge, donors: Ints, targets: Ints, is_short: Bools, other: bool, to_segment: bool
) -> tuple[float, Bypass]:
    """Return the shortest line from any of the sub-pipes `donors` to any of the `targets`, with its length."""
    system, cut, network = model.system, model.cut, model.cut.network
    live, short = (system.along_flat.stretches(cut.parent[r], cut.begin[r], cut.finish[r]) for r in (donors, targets))
    (to, origin), gaps = shapely.STRtree(live).query_nearest(short, return_distance=True, all_matches=False)
    nearest = int(gaps.argmin())
    pieces, shapes = (donors[origin[nearest]], targets[to[nearest]]), (live[origin[nearest]], short[to[nearest]])
    line = shapely.shortest_line(*shapes)

    def read_at(end: int, values: Floats) -> float:
        share = np.nan_to_num(shapely.line_locate_point(shapes[end], shapely.get_point(line, end), normalized=True))
        ends = values[network.links.ends[:, pieces[end]]]
        ends = np.where(np.isnan(ends), ends[::-1], ends)
        return float(ends[0] + share * (ends[1] - ends[0]))

    head, ground = read_at(0, judge.unaided.worst.nodes.head), network.nodes.elevation
    pressures = [None if np.isnan(each) else each for each in (head - read_at(0, ground), head - read_at(1, ground))]
    source, target = system.network.links.id[cut.parent[list(pieces)]]
    return float(gaps[nearest]), Bypass(
        source,
        target,
        system.plane.restore(np.array([line]), system.plane.crs)[0],
        float(gaps[nearest]) if system.plane.crs else None,
        pressures[0],
        pressures[1],
        other,
        bool((head - ground > judge.limit[: len(ground)])[is_short].any()),
        to_segment,
    )
