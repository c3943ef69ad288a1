"""Local search on a design, which changes one pipe at a time and judges each move by a forecast."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import Floats, Ints
from .forecast import Forecast
from .problem import ROUNDING, measure_deficit

SHORTLIST = 12  # the number of moves that are evaluated on all the margins
HOPELESS = 0.02  # a deficit is given up if all the pipes together can remove less than this fraction of it
OVERSPEND = 2.0  # repairs after shrinking a pipe may cost this multiple of the saving, before further trims


class Draft:
    """A design under change. `size` holds the sizes of the forecast's pipes, and `margin` the predicted margins."""

    def __init__(self, forecast: Forecast) -> None:
        self._forecast, self._cost = forecast, forecast.cost
        self.size, self.margin = forecast.trial.size[forecast.pipes], forecast.margin
        self._each = np.arange(len(self.size))
        self._real = np.arange(forecast.cost.shape[1]) <= forecast.top[:, None]
        self._blocker = np.zeros(len(self.size), int)  # the margin that last stopped each pipe from shrinking

    @property
    def cost(self) -> float:
        return float(self._cost[self._each, self.size].sum())

    def diameters(self) -> Floats:
        """Return the diameters (m) of all the problem's pipes, including those outside the forecast."""
        trial = self._forecast.trial
        size = trial.size.copy()
        size[self._forecast.pipes] = self.size
        return trial.problem.sizes.diameter_of(size)

    def _after(self, pipe: Ints, size: Ints) -> Floats:
        return self.margin + self._forecast.changes(pipe, self.size[pipe], size)

    def _move(self, pipe: int, size: int, margin: Floats) -> None:
        self.size, self.margin = np.where(self._each == pipe, size, self.size), margin

    def repair(self, held: int = -1, budget: float = np.inf) -> bool:
        """Remove the deficits by the moves that gain most for their cost. Return whether none is left.

        The pipe `held` is not changed, and the moves may cost at most `budget` in all.
        """
        hopeless = np.zeros(len(self.margin), bool)
        while (lacking := measure_deficit(self.margin) * ~hopeless).any():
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
                gained = measure_deficit(self.margin).sum() - measure_deficit(after).sum(axis=1)
                if (gained > 1e-9).any():
                    chosen = np.argmax(np.where(gained > 1e-9, gained / np.maximum(price[some], 1e-9), -1))
                    self._move(pipe[some[chosen]], size[some[chosen]], after[chosen])
                    budget -= price[some[chosen]]
                    break
            else:
                if held >= 0:
                    return False
                hopeless[worst] = True
        return not measure_deficit(self.margin).any()

    def trim(self, held: Ints) -> bool:
        """Shrink by one size the pipe that saves most for the margin it uses. Return False if none can shrink.

        The `held` pipes are not shrunk.
        """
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
        """Move to ever cheaper designs, and yield after each move the pipe that was shrunk.

        First come the pipes that can simply be smaller, and then those for which other pipes can compensate.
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
        """Shrink one pipe, repair and trim the others, and keep the result only if it is cheaper."""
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
