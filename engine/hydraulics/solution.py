"""The heads and flows of a network at one moment."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import Bools, Floats, sum_by
from ..network import Links
from .conditions import Conditions
from .outlets import Outlets, Use

NO_FLOW = 1e-7  # m³/s


@dataclass(frozen=True, eq=False)
class Solution:
    """A steady state that has passed the checks on mass, energy and valve states."""

    head: Floats  # NaN at nodes that no source feeds
    flow: Floats  # midway along each link
    passing: Bools  # by link: open or regulating, with water in it
    active: Bools  # by link: regulating
    outlets: Outlets
    outflow: Floats  # by outlet
    conditions: Conditions
    iterations: int
    mass_residual: float
    energy_residual: float
    skeleton: tuple[Bools, float] | None = None  # the nodes that it kept, and its largest error in head

    @property
    def supplied(self) -> float:
        """To all demands."""
        return float(self.outflow[(self.outlets.use < Use.LOSS) & (self.outlets.scale > 0)].sum())

    def drawn(self, use: Use, count: int) -> Floats:
        """The outflow of one use, for each of its `count` nodes, customers or pipes."""
        mine = self.outlets.use == use
        return sum_by(self.outlets.owner[mine], self.outflow[mine], count)

    def given(self, links: Links) -> Floats:
        """What each node gives to the network: a source's net outflow, and nothing at a junction."""
        count = len(self.head)
        leaving = sum_by(links.start, self.flow, count) - sum_by(links.end, self.flow, count)
        return leaving + sum_by(self.outlets.node, self.outflow, count)
