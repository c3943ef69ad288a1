"""Head loss along chains: pipes in series, with demands between them, that the solver treats as one link."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints, sum_by
from ..network import Links, Options
from .headloss import MIN_SLOPE, chord, pipe_law


class Chains:
    """The head-loss law of the core's `links`, some of which stand for a whole chain.

    `pipes` are the other pipes of the chains, and `link` is the core link that stands for each of them. Such a pipe
    carries the flow of its core link plus an offset, which depends on the demands along the chain.
    """

    def __init__(self, links: Links, pipes: Links, link: Ints, options: Options) -> None:
        self._count = len(links)
        self._link = np.append(np.arange(len(links)), link)
        self._law, self._offset = pipe_law(links.followed_by(pipes), options), np.zeros(len(self._link))
        self._least = MIN_SLOPE * np.bincount(link, minlength=len(links))

    def set_offset(self, offset: Floats) -> None:
        """Set the flow (m³/s) that each of the chains' pipes carries in addition to the flow of its core link."""
        self._offset[self._count :] = offset

    def __call__(self, flow: Floats) -> tuple[Floats, Floats]:
        """Return the head loss (m) and its slope for each core link, summed over the link's chain."""
        along = flow[self._link] + self._offset
        loss, slope = self._law(along)
        self._last = along, loss, slope
        return self._total(loss) + self._least * flow, self._total(slope) + self._least

    def chords(self, energy: Floats, slope: Floats) -> Floats:
        """Return the chord slope of each core link at the flows of the last call (see `headloss.chord`).

        A link's `energy` residual is shared among the pipes of its chain in proportion to their slopes.
        """
        along, loss, own = self._last
        return self._total(chord(along, loss, own, own * (energy / slope)[self._link])) + self._least + MIN_SLOPE

    def _total(self, values: Floats) -> Floats:
        return sum_by(self._link[self._count :], values[self._count :], self._count) + values[: self._count]
