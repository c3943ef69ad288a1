"""A sensitivity study: the responses to the factors, varied one at a time or all together by sampling."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Floats, Ints
from ..eps.incident import Incident
from ..quality.chemistry import Chemistry
from ..supply.zones import Zone
from .factors import Experiment
from .responses import Responses, make_steady_response, simulate_response, solve_steady_supply
from .sampler import Sampler

TAIL = 0.05  # the fraction of the samples that lies beyond each reported percentile
MARGINS = 8.0, np.inf  # m; the margins of the samplers that are tried in turn


class SensitivityStudy:
    """Solves a network under any settings of its factors.

    `usual` is the response with nothing varied, and `dry` tells for each link whether it is then cut off or isolated.
    In an extended-period simulation, results count from the time `since` (s).
    """

    def __init__(
        self,
        design: Experiment,
        incident: Incident | None,
        chemistry: Chemistry | None,
        since: float,
        feedback: Feedback,
    ) -> None:
        self.design, self.chemistry, self._incident, self._since = design, chemistry, incident, since
        self._feedback, self._steady_supply = feedback, None
        self._samplers: dict[float, Sampler] = {}
        self.dry: Ints
        if design.network.options.duration:
            self.usual, self.dry = simulate_response(design.network, incident, chemistry, since, feedback)
        else:
            self._steady_supply = solve_steady_supply(design.network, incident, feedback)
            self.usual, self.dry = make_steady_response(self._steady_supply), self._steady_supply.dry

    def alone(self, setting: Floats) -> Responses | None:
        """Solve one setting by itself. Return None if it has no solution."""
        network, feedback = self.design.network_at(setting), self._feedback.quiet()
        feedback.check_cancelled()
        try:
            if self._steady_supply:
                return make_steady_response(solve_steady_supply(network, self._incident, feedback))
            chemistry = self.chemistry and self.design.chemistry_at(self.chemistry, setting)
            return simulate_response(network, self._incident, chemistry, self._since, feedback)[0]
        except ConvergenceError:
            return None

    def sampler(self, margin: float) -> Sampler | None:
        """Return the sampler for a `margin` (m), or None if this study cannot be solved in batches."""
        if self._steady_supply and margin not in self._samplers:
            self._samplers[margin] = Sampler(self.design, self._steady_supply, margin, self._feedback)
        return self._samplers[margin] if self._steady_supply and self._samplers[margin].fit else None

    def sampled(self, settings: Floats, progress: Callable[[int], None]) -> Iterator[Responses]:
        """Yield the responses to `settings` in parts and in no fixed order, leaving out those with no solution.

        `progress` is called with the number of settings that are done.
        """
        width = sampler.width if (sampler := self.sampler(MARGINS[0])) else 1
        for first in range(0, len(settings), width):
            progress(first)
            rest = settings[first : first + width]
            for margin in MARGINS:
                if len(rest) and (sampler := self.sampler(margin)):
                    found, solved = sampler.solve(rest)
                    rest = rest[~solved]
                    yield found
            yield from filter(None, map(self.alone, rest))


def sample_latin_hypercube(factors: int, samples: int, seed: int) -> Floats:
    """Return a Latin hypercube sample of settings from −1 to 1, with a row for each sample."""
    from scipy.stats import qmc  # imported here because it is slow to load

    return np.asarray(2 * qmc.LatinHypercube(factors, seed=seed).random(samples) - 1)


class Range:
    """Finds the extremes and tail percentiles of each column over many rows, ignoring NaN.

    To save memory, only the lowest and highest `TAIL` of the values in each column are kept.
    """

    def __init__(self, samples: int) -> None:
        self._kept, self._tails = int(TAIL * samples) + 1, [np.empty(0, np.float32)] * 2
        self._waiting: list[Floats] = []
        self._count: Ints | int = 0

    def add(self, rows: Floats) -> None:
        self._waiting.append(rows.T.astype(np.float32))
        if sum(each.shape[1] for each in self._waiting) > 3 * self._kept:
            self._gather()

    def _gather(self) -> None:
        if self._waiting:
            new, self._waiting = np.concatenate(self._waiting, axis=1), []
            self._count = self._count + (new == new).sum(axis=1)
            for side, sign in enumerate((1, -1)):
                both = np.concatenate([self._tails[side].reshape(len(new), -1), sign * new], axis=1)
                both.partition(min(self._kept, both.shape[1]) - 1, axis=1)
                self._tails[side] = both[:, : self._kept].copy()

    def ends(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Return each column's minimum, its `TAIL` and 1 − `TAIL` quantiles, and its maximum."""
        self._gather()
        low, high = (np.sort(tail, axis=1).astype(float) for tail in self._tails)
        at = np.arange(len(low)), (TAIL * np.asarray(self._count)).astype(int)
        return low[:, 0], low[at], -high[at], -high[:, 0]


@dataclass(frozen=True, eq=False)
class SampleStatistics:
    """The statistics of the samples that were solved. `solved` is their number."""

    solved: int
    ranges: dict[str, Range]  # for the fields of `Responses`: pressure, ratio, supplied and perhaps quality
    chances: Floats  # by zone and place: the fraction of the samples in which the place is in that zone

    @classmethod
    def of(cls, parts: Iterator[Responses], samples: int, quality: bool) -> SampleStatistics:
        """Gather the statistics of at most `samples` responses. Raise `ConvergenceError` if there are none."""
        ranges = {name: Range(samples) for name in ("pressure", "ratio", "supplied", *["quality"] * quality)}
        solved, counts = 0, np.zeros((len(Zone), 1))
        for part in filter(None, parts):
            solved, counts = solved + len(part), counts + [(part.zone == int(zone)).sum(axis=0) for zone in Zone]
            for name, each in ranges.items():
                each.add(getattr(part, name).reshape(len(part), -1))
        if not solved:
            raise ConvergenceError("None of the samples has a solution. Narrow the spreads in FACTORS.")
        return cls(solved, ranges, counts / solved)
