"""A record of each iteration of a solve, with the common stopping rule under which solvers are compared."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..arrays import Floats

MIN_TOTAL_FLOW = 1e-4  # m³/s; the floor on Σ|Q|, so that the relative change is defined in a network at rest


@dataclass(eq=False)
class ConvergenceLog:
    """Records a solve, and stops it at Σ|ΔQ| / Σ|Q| ≤ `tolerance`, the rule of Park and Han.

    The rule takes the place of the engine's own tolerances.
    """

    tolerance: float
    changes: list[float] = field(default_factory=list)  # Σ|ΔQ| / Σ|Q| at each iteration
    sizes: dict[str, int] = field(default_factory=dict)  # the largest value of each size given to `note`

    def add(self, flow: Floats, step: Floats) -> None:
        """Record an iteration that changes `flow` by `step`."""
        self.changes.append(_relative_size(step, flow + step))

    def note(self, **sizes: int) -> None:
        """Record sizes of the problem, such as the number of loops, keeping the largest value of each."""
        self.sizes.update({name: max(size, self.sizes.get(name, 0)) for name, size in sizes.items()})

    def stops(self, flow: Floats, imbalance: Floats, exact: bool) -> bool:
        """Return whether the solve has converged.

        Pressure-dependent outflows lag one iteration behind, so the `imbalance` at the nodes must meet the tolerance
        too. A solve that is `exact` by the engine's own tolerances also stops once rounding keeps its changes from
        falling.
        """
        stuck = exact and len(self.changes) > 1 and self.changes[-1] >= self.changes[-2]
        return stuck or max(self.changes[-1], _relative_size(imbalance, flow)) <= self.tolerance


def _relative_size(part: Floats, flow: Floats) -> float:
    return float(np.abs(part).sum() / max(np.abs(flow).sum(), MIN_TOTAL_FLOW))
