"""The heads and flows of a network at one moment."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import Bools, Floats, sum_by
from ..network import Links
from .conditions import Conditions
from .outlets import Outlets, Use

NO_FLOW = 1e-7  # m³/s; a smaller flow counts as none


@dataclass(frozen=True, eq=False)
class Solution:
    """A steady state that has passed the checks on mass balance, energy balance and link statuses."""

    head: Floats  # m, by node; NaN where no source feeds the node
    flow: Floats  # m³/s, midway along each link
    passing: Bools  # by link: open or regulating, with water in it
    active: Bools  # by link: a control valve that is holding its setting
    outlets: Outlets
    outflow: Floats  # m³/s, by outlet
    conditions: Conditions
    iterations: int
    mass_residual: float  # the largest at any node, m³/s
    energy_residual: float  # the largest along any link, m
    # If solved on a skeleton: the nodes kept, and the largest head error (m).
    skeleton: tuple[Bools, float] | None = None

    @property
    def supplied(self) -> float:
        """The total flow (m³/s) supplied to demands, without leaks, bursts and inflows."""
        return float(self.outflow[(self.outlets.use < Use.LOSS) & (self.outlets.scale > 0)].sum())

    def drawn(self, use: Use, count: int) -> Floats:
        """Return the outflow (m³/s) of one kind of use, for each of its `count` nodes, customers or pipes."""
        mine = self.outlets.use == use
        return sum_by(self.outlets.owner[mine], self.outflow[mine], count)

    def given(self, links: Links) -> Floats:
        """Return the flow (m³/s) that each node gives to the network: a source's net outflow, and 0 at a junction."""
        count = len(self.head)
        leaving = sum_by(links.start, self.flow, count) - sum_by(links.end, self.flow, count)
        return leaving + sum_by(self.outlets.node, self.outflow, count)
