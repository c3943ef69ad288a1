"""A network's responses to its factors: one at a time, or all at once by sampling."""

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
from .responses import Responses, response_over_time, steady_response, steady_service
from .sampler import Sampler

TAIL = 0.05
MARGINS = 8.0, np.inf  # m


class Study:
    """`usual` is the response with nothing varied, and `dry` says of each link whether it is cut off or isolated."""

    def __init__(
        self,
        design: Experiment,
        incident: Incident | None,
        chemistry: Chemistry | None,
        since: float,
        feedback: Feedback,
    ) -> None:
        self.design, self.chemistry, self._incident, self._since = design, chemistry, incident, since
        self._feedback, self._service = feedback, None
        self._samplers: dict[float, Sampler] = {}
        self.dry: Ints
        if design.network.options.duration:
            self.usual, self.dry = response_over_time(design.network, incident, chemistry, since, feedback)
        else:
            self._service = steady_service(design.network, incident, feedback)
            self.usual, self.dry = steady_response(self._service), self._service.dry

    def alone(self, setting: Floats) -> Responses | None:
        """None if there is no solution."""
        network, feedback = self.design.network_at(setting), self._feedback.quiet()
        feedback.check_cancelled()
        try:
            if self._service:
                return steady_response(steady_service(network, self._incident, feedback))
            chemistry = self.chemistry and self.design.chemistry_at(self.chemistry, setting)
            return response_over_time(network, self._incident, chemistry, self._since, feedback)[0]
        except ConvergenceError:
            return None

    def sampler(self, margin: float) -> Sampler | None:
        """None if a batch cannot solve this network."""
        if self._service and margin not in self._samplers:
            self._samplers[margin] = Sampler(self.design, self._service, margin, self._feedback)
        return self._samplers[margin] if self._service and self._samplers[margin].fit else None

    def sampled(self, settings: Floats, progress: Callable[[int], None]) -> Iterator[Responses]:
        """In parts, and in any order. A setting with no solution is left out."""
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


def latin_hypercube(factors: int, samples: int, seed: int) -> Floats:
    from scipy.stats import qmc  # it is slow to load

    return np.asarray(2 * qmc.LatinHypercube(factors, seed=seed).random(samples) - 1)


class Range:
    """Of many rows, of which only the lowest and highest few in each column are kept. NaN is no value."""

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
        """The least, those with a `TAIL` of the values under and over them, and the most."""
        self._gather()
        low, high = (np.sort(tail, axis=1).astype(float) for tail in self._tails)
        at = np.arange(len(low)), (TAIL * np.asarray(self._count)).astype(int)
        return low[:, 0], low[at], -high[at], -high[:, 0]


@dataclass(frozen=True, eq=False)
class Spread:
    """What the samples that were solved have in common."""

    solved: int
    ranges: dict[str, Range]  # of the pressure, the ratio and the quality, and of the share supplied
    chances: Floats  # by zone and place

    @classmethod
    def of(cls, parts: Iterator[Responses], samples: int, quality: bool) -> Spread:
        ranges = {name: Range(samples) for name in ("pressure", "ratio", "supplied", *["quality"] * quality)}
        solved, counts = 0, np.zeros((len(Zone), 1))
        for part in filter(None, parts):
            solved, counts = solved + len(part), counts + [(part.zone == int(zone)).sum(axis=0) for zone in Zone]
            for name, each in ranges.items():
                each.add(getattr(part, name).reshape(len(part), -1))
        if not solved:
            raise ConvergenceError("None of the samples has a solution. Narrow the spreads in FACTORS.")
        return cls(solved, ranges, counts / solved)
