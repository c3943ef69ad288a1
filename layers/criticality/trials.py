"""The closures of a sweep: each pipe or each valve segment, and each pair of segments that a stuck valve joins."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...engine.arrays import Bools, Groups, Ints, Texts, mask_of, sum_by
from ...engine.isolation import Segments
from ...engine.sweep.closures import Closures
from ..model import Model


@dataclass(frozen=True, eq=False)
class Trials:
    """The breaks come first among the closures."""

    closures: Closures
    names: Texts  # by break: its pipe, or the longest of its segment, numbered if that is in several
    of_piece: Ints  # the break that each piece is part of, or -1
    valves: Groups | None = None  # by break: those to shut
    stuck: Ints | None = None  # by valve: the closure if it fails, or -1
    sides: Ints | None = None  # by valve, in two rows: the breaks for which it is shut, or -1


def _breakable(model: Model) -> Bools:
    """The pieces of pipe that have a length, and the pumps and control valves."""
    cut, links = model.cut, model.system.network.links
    pieces = (cut.finish > cut.begin) & links.is_pipe[cut.parent]
    pieces[cut.main[~links.is_pipe]] = True
    return np.asarray(pieces & mask_of(model.system.link_lineage.part, len(links))[cut.parent])


def by_pipe(model: Model, chosen: Bools | None) -> Trials:
    """A pipe is all the links with its id. With `chosen` pieces, only their pipes are tried."""
    cut, (pipe, ids) = model.cut, pd.factorize(model.system.network.links.id)
    pieces = _breakable(model) if chosen is None else _breakable(model) & chosen
    tried = np.unique(pipe[cut.parent[pieces]])
    of_piece = _numbered(tried, len(ids))[pipe[cut.parent]]
    closures = Closures(Groups.of(of_piece, len(tried)), Groups.of(of_piece[cut.piece_after], len(tried), cut.node))
    return Trials(closures, np.asarray(ids, object)[tried], np.where(_breakable(model), of_piece, -1))


def by_segment(model: Model, chosen: Bools | None) -> Trials:
    cut, valves, links = model.cut, model.valves, model.cut.network.links
    segments = Segments(cut.network, valves)
    # A closed pipe is closed at its start, so it goes with its end. A valve that bounds segments is in none.
    pieces = _breakable(model) & (links.is_pipe | (segments.sides[0] == segments.sides[1]))
    tried = np.unique(segments.sides[1, pieces if chosen is None else pieces & chosen])
    number = _numbered(tried, segments.count)
    of_piece = np.where(pieces, number[segments.sides[1]], -1)
    to_close = [segments.to_close(segment) for segment in tried.tolist()]
    shut = Groups(np.concatenate([np.empty(0, int), *to_close]), np.array(list(map(len, to_close)), int))

    sides = np.full((2, len(valves)), -1)
    sides[(segments.sides[1, valves.link[shut.items]] == tried[shut.owner]) * 1, shut.items] = shut.owner
    needed = np.flatnonzero((sides >= 0).any(axis=0))
    pairs, pair = np.unique(np.sort(segments.sides[:, valves.link[needed]], axis=0), axis=1, return_inverse=True)
    stuck = np.full(len(valves), -1)
    stuck[needed] = len(tried) + pair.ravel()
    groups = (each.take(tried).followed_by(each.joined(*pairs)) for each in (segments.shut, segments.nodes))

    inside = np.flatnonzero(of_piece >= 0)
    length = sum_by(cut.parent[inside], links.length[inside], len(cut.first))[cut.parent[inside]]
    names = np.empty(len(tried), object)
    longest_last = inside[np.lexsort((length, links.length[inside]))]
    names[of_piece[longest_last]] = model.system.network.links.id[cut.parent[longest_last]]
    again = pd.Series(names).groupby(names).cumcount().to_numpy()
    names[again > 0] += np.array([f" ({number + 1})" for number in again[again > 0]], object)
    return Trials(Closures(*groups), names, of_piece, shut, stuck, sides)


def _numbered(rows: Ints, count: int) -> Ints:
    number = np.full(count, -1)
    number[rows] = np.arange(len(rows))
    return number
