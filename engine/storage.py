"""The water in tanks and limited reservoirs."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from .arrays import Floats, Ints
from .curves import Polylines
from .errors import InputError, listing
from .network import Curve, Network
from .solution import NO_FLOW, Solution


class Stores:
    """The stores that can fill and empty. Volumes are in m³, and count from each one's lowest level."""

    def __init__(self, network: Network) -> None:
        self.rows = np.flatnonzero(network.nodes.is_finite)
        self.nodes = nodes = network.nodes.take(self.rows)
        if (unsized := np.isnan(nodes.area) & (nodes.volume_curve == "")).any():
            raise InputError(
                f"Nodes: the stores {listing(nodes.id[unsized])} have no size, so their level cannot be followed over "
                "time. Fill the field area (m²) or volume_curve, or give an area in DEFAULTS. An area of 0 holds "
                "the level where it is."
            )
        curves = [
            network.curves[name] if name else Curve("volume", np.array([0.0, 1.0]), np.array([0.0, area]))
            for name, area in zip(nodes.volume_curve, nodes.area)
        ]
        for name, curve in zip(nodes.id, curves):
            if len(curve.x) < 2 or (np.diff(curve.x) <= 0).any() or (np.diff(curve.y) <= 0).any():
                raise InputError(
                    f"Nodes: the volume curve of {name} needs two points or more, with a volume that rises with the "
                    "level. Correct the curve."
                )
        self._volumes = Polylines(curves)
        self._levels = Polylines([Curve(curve.kind, curve.y, curve.x) for curve in curves])
        self.dead = self._volumes(nodes.min_level)[0]
        bounded = np.isfinite(nodes.max_level)
        self.capacity = np.where(bounded, self.volume(np.where(bounded, nodes.max_level, 0.0)), np.inf)

    def volume(self, level: Floats, which: Ints | None = None) -> Floats:
        """Of every store at its `level`, or of the stores numbered in `which`."""
        return np.asarray(self._volumes(level, which)[0] - (self.dead if which is None else self.dead[which]))

    def level(self, volume: Floats) -> Floats:
        nodes = self.nodes
        level = np.where(volume >= self.capacity, nodes.max_level, self._levels(volume + self.dead)[0])
        return np.where(volume <= 0, nodes.min_level, level)


@dataclass(frozen=True)
class Drawdown:
    """A store that is losing water, and how long it would last if that went on unchanged. NaN if it has no size."""

    id: str
    draw: float  # m³/s
    seconds: float


def drawdowns(network: Network, solution: Solution) -> list[Drawdown]:
    """The first to empty first."""
    nodes, draw = network.nodes, solution.given(network.links) - solution.conditions.inflow
    falling = nodes.is_finite & (draw > NO_FLOW)
    sized = falling & ~(np.isnan(nodes.area) & (nodes.volume_curve == ""))
    seconds = np.full(len(nodes), np.nan)
    with suppress(InputError):  # a faulty curve stops only a run over time
        stores = Stores(replace(network, nodes=nodes.take(sized)))
        seconds[sized] = stores.volume(nodes.level[sized]).clip(0) / draw[sized]
    rows = np.flatnonzero(falling)[np.argsort(seconds[falling], kind="stable")]
    return [Drawdown(nodes.id[row], float(draw[row]), float(seconds[row])) for row in rows]
