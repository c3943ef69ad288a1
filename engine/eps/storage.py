"""The water in tanks and limited reservoirs."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ..arrays import Floats, Ints
from ..hydraulics.curves import Polylines
from ..hydraulics.solution import NO_FLOW, Solution
from ..network import Curve, Network


class Storage:
    """The stores that can fill and empty. Volumes are in m³, and count from each one's lowest level."""

    def __init__(self, network: Network) -> None:
        self.rows = np.flatnonzero(network.nodes.is_finite)
        self.nodes = nodes = network.nodes.take(self.rows)
        if (unsized := np.isnan(nodes.area) & (nodes.volume_curve == "")).any():
            raise InputError(
                Message(
                    "Nodes: the stores {names} have no size, so their level cannot be followed over time. Fill the "
                    "field area (m²) or volume_curve, or give an area in DEFAULTS. An area of 0 holds the level "
                    "where it is.",
                    names=listing(nodes.id[unsized]),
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
                        "Nodes: the volume curve of {name} needs two points or more, with a volume that rises with "
                        "the level. Correct the curve.",
                        name=name,
                    )
                )
        self._volumes = Polylines(curves)
        self._levels = Polylines([Curve(curve.kind, curve.y, curve.x) for curve in curves])
        self.dead = self._volumes(nodes.min_level)[0]
        bounded = np.isfinite(nodes.max_level)
        self.capacity = np.where(bounded, self.volume(np.where(bounded, nodes.max_level, 0.0)), np.inf)
        depth = nodes.max_level - nodes.min_level
        self.mean_area = np.divide(self.capacity, depth, out=np.full(len(depth), np.nan), where=bounded & (depth > 0))
        self.last_level = np.array([curve.x[-1] for curve in curves])  # of each volume curve

    def volume(self, level: Floats, which: Ints | None = None) -> Floats:
        """Of every store at its `level`, or of the stores numbered in `which`."""
        return np.asarray(self._volumes(level, which)[0] - (self.dead if which is None else self.dead[which]))

    def level(self, volume: Floats) -> Floats:
        nodes = self.nodes
        level = np.where(volume >= self.capacity, nodes.max_level, self._levels(volume + self.dead)[0])
        return np.where(volume <= 0, nodes.min_level, level)


def warn_of_swapped_curves(stores: Storage, feedback: Feedback) -> None:
    """Warn of volume curves that reach far above their tanks and make them as thin as a pipe."""
    nodes = stores.nodes
    swapped = (nodes.volume_curve != "") & (stores.mean_area < 1) & (stores.last_level > 2 * nodes.max_level)
    if swapped.any():
        feedback.warn(
            Message(
                "The tanks {names} hold at most {capacity:.2g} m³, since their volume curves ({names2}) seem to "
                "have levels and volumes swapped. Give the level first, and then the volume.",
                names=listing(nodes.id[swapped]),
                capacity=stores.capacity[swapped].max(),
                names2=listing(dict.fromkeys(nodes.volume_curve[swapped])),
            )
        )


@dataclass(frozen=True)
class Drawdown:
    """A store that is losing water, and how long it would last if that went on unchanged. NaN if it has no size."""

    id: str
    draw: float  # m³/s
    seconds: float


def stored_water(network: Network) -> Floats:
    """Return the volume that each store has above its lowest level: NaN at other nodes, and where it has no size."""
    nodes, water = network.nodes, np.full(len(network.nodes), np.nan)
    sized = nodes.is_finite & ~(np.isnan(nodes.area) & (nodes.volume_curve == ""))
    for rows in (np.flatnonzero(sized), *np.flatnonzero(sized)[:, None]):
        if np.isnan(water[rows]).any():
            with suppress(InputError):  # a faulty curve stops only a run over time, and the others are read one by one
                water[rows] = Storage(replace(network, nodes=nodes.take(rows))).volume(nodes.level[rows]).clip(0)
    return water


def drawdowns(network: Network, solution: Solution) -> list[Drawdown]:
    """The first to empty first."""
    draw = solution.given(network.links) - solution.conditions.inflow
    rows = np.flatnonzero(network.nodes.is_finite & (draw > NO_FLOW))
    seconds = stored_water(network)[rows] / draw[rows] if len(rows) else np.empty(0)
    order = np.argsort(seconds, kind="stable")
    return [Drawdown(network.nodes.id[rows[at]], float(draw[rows[at]]), float(seconds[at])) for at in order]
