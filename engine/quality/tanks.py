"""The mixing of water in tanks and limited reservoirs.

A tank's outflow may depend on its inflow in the same step, so each step has two calls. First `release` returns a and b,
such that the outflow's value is a + b·(the inflow's value). Once the network has been mixed and the inflow's value is
known, `receive` updates the tank.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Floats, Ints
from ..eps.storage import Storage
from .chemistry import Mixing, NodeQuality
from .segments import QualitySegments

DROP = 1e-12  # m³; added to volumes so that an empty tank still has a value


class MixedTank:
    """Tanks with complete mixing or two compartments.

    The first compartment holds the inlet and the outlet, and overflows into the second above the volume `compartment`
    (m³). An infinite first compartment gives complete mixing.
    """

    def __init__(self, rows: Ints, volume: Floats, value: Floats, compartment: Floats) -> None:
        self.rows, self._most = rows, compartment
        self.size = np.array([np.minimum(volume, compartment), (volume - compartment).clip(0)])
        self.value = np.array([value, value])

    def spread(self, by_tank: Floats) -> Floats:
        """Return values by tank in a shape that broadcasts against `value`, as `QualitySegments.spread` does."""
        return by_tank

    @property
    def mass(self) -> float:
        return float((self.size * self.value).sum())

    @property
    def shown(self) -> Floats:
        """The value that is reported for each tank, which is that of its first compartment."""
        return np.asarray(self.value[0])

    def release(self, inflow: Floats, outflow: Floats) -> tuple[Floats, Floats]:
        """Return (a, b) for a step with these volumes (m³) of inflow and outflow. See the module's docstring."""
        (first, second), self._net = self.size, inflow - outflow
        self._back = np.minimum(second, np.maximum(-self._net, 0.0))
        total = first + inflow + self._back + DROP
        self._law = ((first + DROP) * self.value[0] + self._back * self.value[1]) / total, inflow / total
        return self._law

    def receive(self, value: Floats) -> None:
        """Finish the step, given the value of the inflow."""
        self.value[0] = self._law[0] + self._law[1] * value
        first = np.maximum(self.size[0] + self._net + self._back, 0.0)
        over = np.maximum(first - self._most, 0.0)
        self.size[0], self.size[1] = first - over, self.size[1] + over - self._back
        self.value[1] += (self.value[0] - self.value[1]) * over / (self.size[1] + DROP)


class PlugFlowTank(QualitySegments):
    """Tanks with plug flow: first in, first out (FIFO), or last in, first out (LIFO) where `stack` is 1."""

    def __init__(self, rows: Ints, volume: Floats, value: Floats, stack: Ints) -> None:
        super().__init__(volume, value)
        self.rows, self._volume, self._stack = rows, volume, stack == 1
        self._inlet = 2 * np.arange(len(rows))
        self._outlet, self.shown = self._inlet + 1 - stack, value

    def release(self, inflow: Floats, outflow: Floats) -> tuple[Floats, Floats]:
        """Return (a, b) for a step with these volumes (m³) of inflow and outflow. See the module's docstring."""
        old = np.minimum(np.where(self._stack, np.maximum(outflow - inflow, 0.0), outflow), self._volume)
        standing = np.where(self._volume > 1000 * DROP, self.at(self._outlet), self.shown)
        self._kept = np.maximum(inflow - outflow + old * ~self._stack, 0.0)
        self._volume = self._volume - old + self._kept
        on_top = self._stack & (self._kept > 0)
        total = outflow + DROP
        mean = (self.take(self._outlet, old) + DROP * standing) / total
        self._law = np.where(on_top, 0.0, mean), np.where(on_top, 1.0, (outflow - old) / total)
        return self._law

    def receive(self, value: Floats) -> None:
        """Finish the step, given the value of the inflow."""
        self.shown, filling = self._law[0] + self._law[1] * value, self._kept > 0
        self.put(self._inlet[filling], self._kept[filling], value[filling], 0.0)


def build_tank_models(storage: Storage, nodes: NodeQuality, value: Floats) -> list[MixedTank | PlugFlowTank]:
    """Build the mixing models of all the tanks. The dead volume below the minimum level mixes with the rest."""
    rows, own = storage.rows, storage.nodes
    dead = np.where((own.volume_curve == "") & (own.min_volume > 0), own.min_volume, storage.dead.clip(0))
    volume, mixing = dead + storage.volume(own.level).clip(0, storage.capacity), nodes.mixing[rows]
    compartment = np.where(
        mixing == Mixing.TWO_COMPARTMENT, nodes.mixed_share[rows] * (dead + storage.capacity), np.inf
    )
    tanks: list[MixedTank | PlugFlowTank] = []
    if (some := mixing < Mixing.FIFO).any():
        tanks.append(MixedTank(rows[some], volume[some], value[rows[some]], compartment[some]))
    if (some := ~some).any():
        tanks.append(PlugFlowTank(rows[some], volume[some], value[rows[some]], (mixing[some] == Mixing.LIFO) * 1))
    return tanks
