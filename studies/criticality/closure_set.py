"""The closures of a sweep: each pipe or each valve segment, and each pair of segments that a stuck valve joins."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...base.feedback import Feedback
from ...engine.arrays import Bools, Groups, Ints, Texts, mask_of, sum_by
from ...engine.batch.closures import Closures
from ...engine.isolation import Segments, Shutoff, by_valves
from ...engine.network import Status
from ...model.isolation import closures_of, families
from ...model.split_network import SplitNetwork


@dataclass(frozen=True, eq=False)
class ClosureSet:
    """The breaks come first among the closures."""

    closures: Closures
    names: Texts  # by break: its pipe, or the longest of its segment, numbered if that is in several
    of_piece: Ints  # the break that each piece is part of, or -1
    valves: Groups | None = None  # by break: those to shut
    stuck: Ints | None = None  # for each of those: the closure if it fails
    piece: Ints | None = None  # by break: the longest of its segment


def _breakable(model: SplitNetwork) -> Bools:
    """The pieces of pipe that have a length, and the pumps and control valves."""
    cut, links = model.cut, model.system.network.links
    pieces = (cut.finish > cut.begin) & links.is_pipe[cut.parent]
    pieces[cut.main[~links.is_pipe]] = True
    return np.asarray(pieces & mask_of(model.system.link_lineage.part, len(links))[cut.parent])


def by_pipe(model: SplitNetwork, chosen: Bools | None) -> ClosureSet:
    """A pipe is all the links with its id. With `chosen` pieces, only their pipes are tried."""
    cut, (pipe, ids) = model.cut, pd.factorize(model.system.network.links.id)
    pieces = _breakable(model) if chosen is None else _breakable(model) & chosen
    tried = np.unique(pipe[cut.parent[pieces]])
    of_piece = _numbered(tried, len(ids))[pipe[cut.parent]]
    closures = Closures(Groups.of(of_piece, len(tried)), Groups.of(of_piece[cut.piece_after], len(tried), cut.node))
    return ClosureSet(closures, np.asarray(ids, object)[tried], np.where(_breakable(model), of_piece, -1))


@dataclass(frozen=True, eq=False)
class _Sections:
    """Breaks that are shut off by valves. `stuck` counts among the `wider` closures."""

    closures: Closures
    of_piece: Ints
    valves: Groups
    wider: Closures
    stuck: Ints

    def followed_by(self, other: _Sections) -> _Sections:
        return _Sections(
            self.closures.followed_by(other.closures),
            np.where(other.of_piece >= 0, other.of_piece + len(self.closures), self.of_piece),
            self.valves.followed_by(other.valves),
            self.wider.followed_by(other.wider),
            np.append(self.stuck, other.stuck + len(self.wider)),
        )


def by_segment(model: SplitNetwork, chosen: Bools | None, feedback: Feedback) -> ClosureSet:
    cut, own, family = model.cut, model.system.network.links, families(model)
    segments = Segments(cut.network, model.valves)
    # A valve that bounds segments is in none.
    pieces = _breakable(model) & (cut.network.links.is_pipe | (segments.sides[0] == segments.sides[1]))
    chosen = pieces if chosen is None else pieces & chosen
    closed = np.isin(family, family[own.is_pipe & (own.status == Status.CLOSED)])[cut.parent]
    stretch = np.where(pieces & closed, family[cut.parent] * segments.count + segments.sides[1], -1)
    found = _open_segments(model, segments, pieces & ~closed, chosen & ~closed)
    found = found.followed_by(_closed_pipes(model, stretch, chosen & closed, feedback))

    inside, length = np.flatnonzero(found.of_piece >= 0), cut.network.links.length
    whole = sum_by(cut.parent[inside], length[inside], len(cut.first))[cut.parent[inside]]
    longest, longest_last = np.empty(len(found.closures), int), inside[np.lexsort((whole, length[inside]))]
    longest[found.of_piece[longest_last]] = longest_last
    names = own.id[cut.parent[longest]]
    again = pd.Series(names, dtype=object).groupby(names).cumcount().to_numpy()
    names[again > 0] += np.array([f" ({number + 1})" for number in again[again > 0]], object)
    closures = found.closures.followed_by(found.wider)
    return ClosureSet(closures, names, found.of_piece, found.valves, found.stuck + len(names), longest)


def _open_segments(model: SplitNetwork, segments: Segments, pieces: Bools, chosen: Bools) -> _Sections:
    tried = np.unique(segments.sides[1, chosen])
    of_piece = np.where(pieces, _numbered(tried, segments.count)[segments.sides[1]], -1)
    shut = Groups.listed([segments.to_close(segment) for segment in tried.tolist()])
    sides = np.sort(segments.sides[:, model.valves.link[shut.items]], axis=0)
    keys, stuck = np.unique(sides[0] * segments.count + sides[1], return_inverse=True)
    wider = Closures(*(each.joined(*np.divmod(keys, segments.count)) for each in (segments.shut, segments.nodes)))
    return _Sections(Closures(segments.shut, segments.nodes).take(tried), of_piece, shut, wider, stuck)


def _closed_pipes(model: SplitNetwork, stretch: Ints, chosen: Bools, feedback: Feedback) -> _Sections:
    """A pipe's closure does not bound its own break, so each `stretch` of it is shut off as `outage` would do it."""
    network, valves, of_piece = model.cut.network, model.valves, np.full(len(stretch), -1)
    numbers: dict[bytes, int] = {}
    shutoffs, to_close, wider = list[tuple[Ints, Ints]](), list[Ints](), []
    for each in np.unique(stretch[chosen]).tolist():
        feedback.check_cancelled()
        broken = stretch == each
        leaky = closures_of(model, model.cut.parent[broken])
        shutoff = by_valves(network, valves, broken, leaky)
        key = np.packbits(np.append(shutoff.shut, shutoff.close)).tobytes()
        of_piece[broken] = number = numbers.setdefault(key, len(numbers))
        if number == len(shutoffs):
            shutoffs.append(_listed(shutoff))
            to_close.append(np.flatnonzero(shutoff.close))
            for valve in to_close[-1]:
                others = replace(valves, operable=valves.operable & (np.arange(len(valves)) != valve))
                wider.append(_listed(by_valves(network, others, broken, leaky)))
    return _Sections(_closures(shutoffs), of_piece, Groups.listed(to_close), _closures(wider), np.arange(len(wider)))


def _listed(shutoff: Shutoff) -> tuple[Ints, Ints]:
    return np.flatnonzero(shutoff.shut), np.flatnonzero(shutoff.nodes)


def _closures(listed: list[tuple[Ints, Ints]]) -> Closures:
    return Closures(Groups.listed([links for links, _ in listed]), Groups.listed([nodes for _, nodes in listed]))


def _numbered(rows: Ints, count: int) -> Ints:
    number = np.full(count, -1)
    number[rows] = np.arange(len(rows))
    return number
