"""The course of a solve, with the one rule for stopping by which solvers are compared."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..arrays import Floats

LEAST_FLOW = 1e-4  # m³/s over all links; in a network at rest, changes are shares of this


@dataclass(eq=False)
class ConvergenceLog:
    """Stops a solve at Σ|ΔQ| / Σ|Q| ≤ `tolerance` (Park and Han), in place of the engine's own limits."""

    tolerance: float
    changes: list[float] = field(default_factory=list)  # that ratio, for each step
    sizes: dict[str, int] = field(default_factory=dict)  # the largest of each

    def add(self, flow: Floats, step: Floats) -> None:
        self.changes.append(_share(step, flow + step))

    def note(self, **sizes: int) -> None:
        self.sizes.update({name: max(size, self.sizes.get(name, 0)) for name, size in sizes.items()})

    def stops(self, flow: Floats, imbalance: Floats, exact: bool) -> bool:
        """Outflows that follow the pressure lag a step behind, so the nodes must balance as closely.

        A solve that is `exact` by the engine's limits also stops once rounding keeps its changes from falling.
        """
        stuck = exact and len(self.changes) > 1 and self.changes[-1] >= self.changes[-2]
        return stuck or max(self.changes[-1], _share(imbalance, flow)) <= self.tolerance


def _share(part: Floats, flow: Floats) -> float:
    return float(np.abs(part).sum() / max(np.abs(flow).sum(), LEAST_FLOW))
