"""The volumes and levels of tanks and limited reservoirs."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ..arrays import Floats, Ints
from ..hydraulics.curves import Polylines
from ..hydraulics.solution import NO_FLOW, Solution
from ..network import Curve, Network


class Storage:
    """The tanks and limited reservoirs that can fill and empty.

    `rows` are their rows among the network's nodes, and every other array has an entry for each of them. Volumes are in
    m³, and count from each tank's lowest level.
    """

    def __init__(self, network: Network) -> None:
        self.rows = np.flatnonzero(network.nodes.is_finite)
        self.nodes = nodes = network.nodes.take(self.rows)
        if (unsized := np.isnan(nodes.area) & (nodes.volume_curve == "")).any():
            raise InputError(
                Message(
                    "Nodes: the tanks {tanks} have no size, so their level cannot be followed over time. Fill the "
                    "field area ({unit}) or volume_curve, or give an area in DEFAULTS. An area of 0 holds the level "
                    "where it is.",
                    tanks=listing(nodes.id[unsized]),
                    unit=Quantity.AREA,
                )
            )
        curves = [
            network.curves[name] if name else Curve("volume", np.array([0.0, 1.0]), np.array([0.0, area]))
            for name, area in zip(nodes.volume_curve, nodes.area)
        ]
        for name, curve in zip(nodes.id, curves):
            if len(curve.x) < 2 or (np.diff(curve.x) <= 0).any() or (np.diff(curve.y) <= 0).any():
                raise InputError(
                    Message(
                        "Nodes: the volume curve of {tank} needs two points or more, with a volume that rises with "
                        "the level. Correct the curve.",
                        tank=name,
                    )
                )
        self._volumes = Polylines(curves)
        self._levels = Polylines([Curve(curve.kind, curve.y, curve.x) for curve in curves])
        self.dead = self._volumes(nodes.min_level)[0]  # the volume below the lowest level
        bounded = np.isfinite(nodes.max_level)
        self.capacity = np.where(bounded, self.volume(np.where(bounded, nodes.max_level, 0.0)), np.inf)
        depth = nodes.max_level - nodes.min_level
        self.mean_area = np.divide(self.capacity, depth, out=np.full(len(depth), np.nan), where=bounded & (depth > 0))
        self.last_level = np.array([curve.x[-1] for curve in curves])  # of each volume curve

    def volume(self, level: Floats, which: Ints | None = None) -> Floats:
        """Return the volume of every tank at its `level` (m), or that of the tanks numbered in `which`."""
        return np.asarray(self._volumes(level, which)[0] - (self.dead if which is None else self.dead[which]))

    def level(self, volume: Floats) -> Floats:
        """Return the level (m) of every tank at its `volume`, within the limits of the tank."""
        nodes = self.nodes
        level = np.where(volume >= self.capacity, nodes.max_level, self._levels(volume + self.dead)[0])
        return np.where(volume <= 0, nodes.min_level, level)


def warn_of_swapped_curves(tanks: Storage, feedback: Feedback) -> None:
    """Warn of volume curves that reach far above their tanks and make them as thin as a pipe."""
    nodes = tanks.nodes
    swapped = (nodes.volume_curve != "") & (tanks.mean_area < 1) & (tanks.last_level > 2 * nodes.max_level)
    if swapped.any():
        feedback.warn(
            Message(
                "The tanks {tanks} hold at most {capacity:.2g}, since their volume curves ({curves}) seem to "
                "have levels and volumes swapped. Give the level first, and then the volume.",
                tanks=listing(nodes.id[swapped]),
                capacity=Amount(tanks.capacity[swapped].max(), Quantity.VOLUME),
                curves=listing(dict.fromkeys(nodes.volume_curve[swapped])),
            )
        )


@dataclass(frozen=True)
class Drawdown:
    """A tank that is losing water, and how long it would last at that rate. The time is NaN if the tank has no size."""

    id: str
    draw: float  # m³/s
    seconds: float


def measure_stored_water(network: Network) -> Floats:
    """Return each node's volume (m³) above its lowest level. It is NaN unless the node is a tank of known size."""
    nodes, water = network.nodes, np.full(len(network.nodes), np.nan)
    sized = nodes.is_finite & ~(np.isnan(nodes.area) & (nodes.volume_curve == ""))
    # A faulty curve stops only an extended-period simulation. If there is one, the tanks are tried one by one.
    for rows in (np.flatnonzero(sized), *np.flatnonzero(sized)[:, None]):
        if np.isnan(water[rows]).any():
            with suppress(InputError):
                water[rows] = Storage(replace(network, nodes=nodes.take(rows))).volume(nodes.level[rows]).clip(0)
    return water


def find_drawdowns(network: Network, solution: Solution) -> list[Drawdown]:
    """Return the tanks that are losing water in a steady state, starting with the first to empty."""
    draw = solution.given(network.links) - solution.conditions.inflow
    rows = np.flatnonzero(network.nodes.is_finite & (draw > NO_FLOW))
    seconds = measure_stored_water(network)[rows] / draw[rows] if len(rows) else np.empty(0)
    order = np.argsort(seconds, kind="stable")
    return [Drawdown(network.nodes.id[rows[at]], float(draw[rows[at]]), float(seconds[at])) for at in order]
