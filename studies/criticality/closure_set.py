"""Lists the closures that a criticality study solves.

There is one for each pipe or for each valve segment. With segments, there is also one for each pair of segments that
would be isolated together if the valve between them were stuck open.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...base.feedback import Feedback
from ...engine.arrays import Bools, Groups, Ints, Texts, make_mask, pair_keys, sum_by
from ...engine.batch.closures import Closures
from ...engine.isolation import Segments, Shutoff, isolate_by_valves
from ...engine.network import Status
from ...model.isolation import find_own_closures, number_pipes
from ...model.split_network import SplitNetwork


@dataclass(frozen=True, eq=False)
class ClosureSet:
    """The closures of a batch, and the breaks that they stand for.

    The first closures are the breaks, one each. Any further ones are the wider closures that stuck valves cause.
    `valves`, `stuck` and `piece` are None when breaks are isolated by pipe.
    """

    closures: Closures
    names: Texts  # by break: the id of its pipe, or of the longest pipe in its segment, numbered if that id repeats
    of_piece: Ints  # by sub-pipe: the break that it is part of, or -1
    valves: Groups | None = None  # by break: the boundary valves to close
    stuck: Ints | None = None  # for each entry of `valves`: the closure that results if that valve is stuck open
    piece: Ints | None = None  # by break: the longest sub-pipe of its segment


def _find_breakable(model: SplitNetwork) -> Bools:
    """Return, by sub-pipe, whether it can break: it is pipe with some length, a pump or a control valve.

    Connecting pipes, which come from none of the user's features, cannot break.
    """
    cut, links = model.cut, model.system.network.links
    sub_pipes = (cut.finish > cut.begin) & links.is_pipe[cut.parent]
    sub_pipes[cut.main[~links.is_pipe]] = True
    return np.asarray(sub_pipes & make_mask(model.system.link_lineage.part, len(links))[cut.parent])


def list_pipe_closures(model: SplitNetwork, chosen: Bools | None) -> ClosureSet:
    """Return one closure for each pipe, which closes all the links with that pipe's id.

    If `chosen` marks some sub-pipes, only the pipes that those belong to are included.
    """
    cut = model.cut
    (pipe, ids) = pd.factorize(model.system.network.links.id)
    sub_pipes = _find_breakable(model) if chosen is None else _find_breakable(model) & chosen
    included = np.unique(pipe[cut.parent[sub_pipes]])
    of_piece = _number_rows(included, len(ids))[pipe[cut.parent]]
    closures = Closures(
        Groups.of(of_piece, len(included)), Groups.of(of_piece[cut.sub_pipe_after], len(included), cut.node)
    )
    return ClosureSet(closures, np.asarray(ids, object)[included], np.where(_find_breakable(model), of_piece, -1))


@dataclass(frozen=True, eq=False)
class _SegmentBreaks:
    """Breaks that are isolated by valves, with fields as in `ClosureSet`. Here `stuck` indexes `wider`."""

    closures: Closures
    of_piece: Ints
    valves: Groups
    wider: Closures
    stuck: Ints

    def followed_by(self, other: _SegmentBreaks) -> _SegmentBreaks:
        """Return these breaks and then those of `other`, renumbered to follow them."""
        return _SegmentBreaks(
            self.closures.followed_by(other.closures),
            np.where(other.of_piece >= 0, other.of_piece + len(self.closures), self.of_piece),
            self.valves.followed_by(other.valves),
            self.wider.followed_by(other.wider),
            np.append(self.stuck, other.stuck + len(self.wider)),
        )


def list_segment_closures(model: SplitNetwork, chosen: Bools | None, feedback: Feedback) -> ClosureSet:
    """Return one closure for each valve segment, and one for each way in which a boundary valve can be stuck open.

    If `chosen` marks some sub-pipes, only the segments that hold those are included.
    """
    cut = model.cut
    own = model.system.network.links
    family = number_pipes(model)
    segments = Segments(cut.network, model.valves)
    # A valve link that lies between two segments belongs to neither.
    sub_pipes = _find_breakable(model) & (cut.network.links.is_pipe | (segments.sides[0] == segments.sides[1]))
    chosen = sub_pipes if chosen is None else sub_pipes & chosen
    closed = np.isin(family, family[own.is_pipe & (own.status == Status.CLOSED)])[cut.parent]
    stretch = np.where(sub_pipes & closed, pair_keys(family[cut.parent], segments.sides[1], segments.count), -1)
    found = _isolate_open_segments(model, segments, sub_pipes & ~closed, chosen & ~closed)
    found = found.followed_by(_isolate_closed_pipes(model, stretch, chosen & closed, feedback))

    inside = np.flatnonzero(found.of_piece >= 0)
    length = cut.network.links.length
    whole = sum_by(cut.parent[inside], length[inside], len(cut.first))[cut.parent[inside]]
    longest = np.empty(len(found.closures), int)
    longest_last = inside[np.lexsort((whole, length[inside]))]
    longest[found.of_piece[longest_last]] = longest_last
    names = own.id[cut.parent[longest]]
    again = pd.Series(names, dtype=object).groupby(names).cumcount().to_numpy()
    names[again > 0] += np.array([f" ({number + 1})" for number in again[again > 0]], object)
    closures = found.closures.followed_by(found.wider)
    return ClosureSet(closures, names, found.of_piece, found.valves, found.stuck + len(names), longest)


def _isolate_open_segments(model: SplitNetwork, segments: Segments, sub_pipes: Bools, chosen: Bools) -> _SegmentBreaks:
    """Return the breaks in pipes that are not closed: one for each segment that has a `chosen` sub-pipe."""
    included = np.unique(segments.sides[1, chosen])
    of_piece = np.where(sub_pipes, _number_rows(included, segments.count)[segments.sides[1]], -1)
    shut = Groups.listed([segments.to_close(segment) for segment in included.tolist()])
    sides = np.sort(segments.sides[:, model.valves.link[shut.items]], axis=0)
    keys, stuck = np.unique(pair_keys(sides[0], sides[1], segments.count), return_inverse=True)
    wider = Closures(*(each.joined(*np.divmod(keys, segments.count)) for each in (segments.shut, segments.nodes)))
    return _SegmentBreaks(Closures(segments.shut, segments.nodes).take(included), of_piece, shut, wider, stuck)


def _isolate_closed_pipes(model: SplitNetwork, stretch: Ints, chosen: Bools, feedback: Feedback) -> _SegmentBreaks:
    """Return the breaks in closed pipes, each isolated as the tool `outage` would isolate it.

    Nobody knows where along a pipe it is closed, so being closed does not bound the pipe's own break. `stretch` numbers
    the sub-pipes by their closed pipe and segment. Stretches that need the same isolation become one break.
    """
    network = model.cut.network
    valves = model.valves
    of_piece = np.full(len(stretch), -1)
    numbers: dict[bytes, int] = {}
    shutoffs = list[tuple[Ints, Ints]]()
    to_close = list[Ints]()
    wider = []
    for each in np.unique(stretch[chosen]).tolist():
        feedback.check_cancelled()
        broken = stretch == each
        leaky = find_own_closures(model, model.cut.parent[broken])
        shutoff = isolate_by_valves(network, valves, broken, leaky)
        key = np.packbits(np.append(shutoff.shut, shutoff.close)).tobytes()
        of_piece[broken] = number = numbers.setdefault(key, len(numbers))
        if number == len(shutoffs):
            shutoffs.append(_list_isolated(shutoff))
            to_close.append(np.flatnonzero(shutoff.close))
            for valve in to_close[-1]:
                others = replace(valves, operable=valves.operable & (np.arange(len(valves)) != valve))
                wider.append(_list_isolated(isolate_by_valves(network, others, broken, leaky)))
    return _SegmentBreaks(
        _gather_closures(shutoffs), of_piece, Groups.listed(to_close), _gather_closures(wider), np.arange(len(wider))
    )


def _list_isolated(shutoff: Shutoff) -> tuple[Ints, Ints]:
    """Return the rows of the links that an isolation shuts, and of the nodes inside it."""
    return np.flatnonzero(shutoff.shut), np.flatnonzero(shutoff.nodes)


def _gather_closures(listed: list[tuple[Ints, Ints]]) -> Closures:
    return Closures(Groups.listed([links for links, _ in listed]), Groups.listed([nodes for _, nodes in listed]))


def _number_rows(rows: Ints, count: int) -> Ints:
    """Return, for each of `count` rows, its index in `rows`, or -1."""
    number = np.full(count, -1)
    number[rows] = np.arange(len(rows))
    return number
