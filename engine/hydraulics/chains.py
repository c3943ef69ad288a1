"""Pipes in series with demands between them, as one link."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints, sum_by
from ..network import Links, Options
from .headloss import MIN_SLOPE, chord, pipe_law


class Chains:
    """The law of `links`, some of which stand for further `pipes`.

    Each of those carries the flow of its `link` and an `offset`, which changes with the demands.
    """

    def __init__(self, links: Links, pipes: Links, link: Ints, options: Options) -> None:
        self._count = len(links)
        self._link = np.append(np.arange(len(links)), link)
        self._law, self._offset = pipe_law(links.followed_by(pipes), options), np.zeros(len(self._link))
        self._least = MIN_SLOPE * np.bincount(link, minlength=len(links))

    def set_offset(self, offset: Floats) -> None:
        self._offset[self._count :] = offset

    def __call__(self, flow: Floats) -> tuple[Floats, Floats]:
        along = flow[self._link] + self._offset
        loss, slope = self._law(along)
        self._last = along, loss, slope
        return self._total(loss) + self._least * flow, self._total(slope) + self._least

    def chords(self, energy: Floats, slope: Floats) -> Floats:
        """At the flows of the last call. Each pipe takes a part of the residual that goes with its slope."""
        along, loss, own = self._last
        return self._total(chord(along, loss, own, own * (energy / slope)[self._link])) + self._least + MIN_SLOPE

    def _total(self, values: Floats) -> Floats:
        return sum_by(self._link[self._count :], values[self._count :], self._count) + values[: self._count]
