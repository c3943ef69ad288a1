"""A design that is changed a pipe at a time, on the word of a forecast."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import Floats, Ints
from .forecast import Forecast
from .problem import ROUNDING, lack

SHORTLIST = 12  # moves that are weighed on all margins
HOPELESS = 0.02  # of what a place lacks: if all pipes together give less, none is changed for it
OVERSPEND = 2.0  # times its saving, that the repair of a move may cost before others are made smaller


class Draft:
    def __init__(self, forecast: Forecast) -> None:
        self._forecast, self._cost = forecast, forecast.cost
        self.size, self.margin = forecast.trial.size[forecast.pipes], forecast.margin
        self._each = np.arange(len(self.size))
        self._real = np.arange(forecast.cost.shape[1]) <= forecast.top[:, None]
        self._blocker = np.zeros(len(self.size), int)  # the margin that last kept each pipe from the size below

    @property
    def cost(self) -> float:
        return float(self._cost[self._each, self.size].sum())

    def diameters(self) -> Floats:
        """Of all the problem's pipes."""
        trial = self._forecast.trial
        size = trial.size.copy()
        size[self._forecast.pipes] = self.size
        return trial.problem.sizes.diameter_of(size)

    def _after(self, pipe: Ints, size: Ints) -> Floats:
        return self.margin + self._forecast.changes(pipe, self.size[pipe], size)

    def _move(self, pipe: int, size: int, margin: Floats) -> None:
        self.size, self.margin = np.where(self._each == pipe, size, self.size), margin

    def repair(self, held: int = -1, budget: float = np.inf) -> bool:
        """Make the moves that gain most for their cost, but none of the `held` pipe. False if something still lacks."""
        hopeless = np.zeros(len(self.margin), bool)
        while (lacking := lack(self.margin) * ~hopeless).any():
            gain = self._forecast.gains(self.size, worst := int(lacking.argmax()))
            price = self._cost - self._cost[self._each, self.size, None]
            if held < 0 and gain.max(axis=1).sum() < HOPELESS * lacking[worst]:
                hopeless[worst] = True
                continue
            pipe, size = np.nonzero((gain > 1e-9) & (price < budget) & self._real & (self._each != held)[:, None])
            price = price[pipe, size]
            rate = price / np.minimum(gain[pipe, size], lacking[worst])
            if rate.min(initial=np.inf, where=price > 0) * lacking[worst] > budget and (price > 0).all():
                return False
            best = np.argsort(rate, kind="stable")
            for some in (best[price[best] > 0][:SHORTLIST], best[price[best] <= 0][:SHORTLIST]):
                after = self._after(pipe[some], size[some])
                gained = lack(self.margin).sum() - lack(after).sum(axis=1)
                if (gained > 1e-9).any():
                    chosen = np.argmax(np.where(gained > 1e-9, gained / np.maximum(price[some], 1e-9), -1))
                    self._move(pipe[some[chosen]], size[some[chosen]], after[chosen])
                    budget -= price[some[chosen]]
                    break
            else:
                if held >= 0:
                    return False
                hopeless[worst] = True
        return not lack(self.margin).any()

    def trim(self, held: Ints) -> bool:
        """Take the pipe a size down that saves most for the margin that it uses. False if none can go."""
        pipe = np.flatnonzero(self.size)
        size, row = self.size[pipe], self._blocker[pipe]
        pipe = pipe[self.margin[row] + self._forecast.change(pipe, size, size - 1, row) >= -ROUNDING]
        if not len(pipe := pipe[~np.isin(pipe, held)] if len(held) else pipe):
            return False
        size = self.size[pipe]
        after = self._after(pipe, size - 1)
        self._blocker[pipe] = after.argmin(axis=1)
        if not len(free := np.flatnonzero(after.min(axis=1) >= -ROUNDING)):
            return False
        used = ((self.margin - after[free]) / (self.margin + 2 * ROUNDING)).max(axis=1).clip(1e-3)
        chosen = free[np.argmax((self._cost[pipe, size] - self._cost[pipe, size - 1])[free] / used)]
        self._move(pipe[chosen], size[chosen] - 1, after[chosen])
        return True

    def savings(self, held: Ints) -> Iterator[int]:
        """Goes to ever cheaper designs, and yields at each the pipe that led there.

        First come the pipes that can simply be smaller, and then each that others can make up for.
        """
        before = self.size
        while self.trim(held):
            yield int(np.argmax(self.size != before))
            before = self.size
        saving = self._cost[self._each, self.size] - self._cost[self._each, (self.size - 1).clip(0)]
        for pipe in np.argsort(-saving, kind="stable").tolist():
            if self.size[pipe] and pipe not in held and self._exchange(pipe, self.size[pipe] - 1, held):
                yield pipe

    def _exchange(self, pipe: int, size: int, held: Ints) -> bool:
        self._forecast.trial.problem.feedback.check_cancelled()
        before, cost = (self.size, self.margin), self.cost
        self._move(pipe, size, self._after(np.array([pipe]), np.array([size]))[0])
        if self.repair(pipe, OVERSPEND * (cost - self.cost)):
            while self.trim(held):
                pass
            if self.cost < cost * (1 - 1e-12):
                return True
        self.size, self.margin = before
        return False
