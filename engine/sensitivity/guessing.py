"""Starting points for Newton's method, from a regression on the settings that have been solved so far."""

from __future__ import annotations

import numpy as np

from ..arrays import Floats

MAX_FOR_SQUARES = 10  # with more factors than this, the regression stays linear
AMPLE = 2.5  # the solved settings that are needed for each term of the regression


class Guess:
    """Predicts how the flows and heads change with a setting: linearly at first, then by a quadratic."""

    def __init__(self) -> None:
        self._settings: list[Floats] = []
        self._changes: list[Floats] = []
        self._degree, self._weights = 0, np.empty(0)

    def __call__(self, settings: Floats) -> Floats | None:
        """Return the predicted changes, with a column for each setting, or None until enough has been learnt."""
        return self._weights @ _terms(settings, self._degree).T if self._degree else None

    def learn(self, settings: Floats, changes: Floats) -> None:
        """Add solved settings and their changes, and fit the next degree once there are enough of them."""
        if self._degree == (2 if settings.shape[1] <= MAX_FOR_SQUARES else 1):
            return
        self._settings.append(settings)
        self._changes.append(changes)
        terms = _terms(np.concatenate(self._settings), self._degree + 1)
        if len(terms) >= AMPLE * terms.shape[1]:
            self._degree, self._weights = self._degree + 1, np.hstack(self._changes) @ np.linalg.pinv(terms).T


def _terms(settings: Floats, degree: int) -> Floats:
    one, other = np.triu_indices(settings.shape[1] * (degree - 1))
    return np.hstack([settings, settings[:, one] * settings[:, other]])
