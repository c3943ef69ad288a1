"""Pump and valve curves."""

from __future__ import annotations

import numpy as np

from ...base.messages import Message
from ..arrays import Floats, Ints
from ..network import Curve


def fit_power_function(curve: Curve) -> tuple[float, float, float] | None:
    """Fit head = a − b·q^c to a one- or three-point pump curve, and return (a, b, c). Other curves give None.

    As in EPANET, a single point stands for three: a third more head at zero flow, and no head at twice the flow. A
    three-point curve is fitted only if it starts at zero flow.
    """
    if len(curve.x) == 1:
        flows, heads = curve.x[0] * np.array([0, 1, 2]), curve.y[0] * np.array([1.33334, 1, 0])
    elif len(curve.x) == 3 and curve.x[0] == 0:
        flows, heads = curve.x, curve.y
    else:
        return None
    drop = heads[0] - heads
    exponent = np.log(drop[2] / drop[1]) / np.log(flows[2] / flows[1])
    return float(heads[0]), float(drop[1] / flows[1] ** exponent), float(exponent)


def find_curve_fault(curve: Curve) -> Message | None:
    """Return the reason why the solver cannot use a curve, or None if the curve is sound."""
    rise = np.diff(curve.y)
    if curve.kind != "other" and (np.diff(curve.x) <= 0).any():
        return Message("its x values must rise from point to point")
    if curve.kind == "pump" and ((rise >= 0).any() or curve.x[-1] <= 0 or curve.y[0] <= 0):
        return Message("a pump's head must be positive and fall as its flow rises")
    if curve.kind == "headloss" and (len(curve.x) < 2 or (rise < 0).any()):
        return Message("it needs two points or more, and the head loss must not fall as the flow rises")
    return None


class Polylines:
    """Several piecewise-linear curves that are evaluated together. Each is extrapolated beyond its ends."""

    def __init__(self, curves: list[Curve]) -> None:
        width = max((len(curve.x) for curve in curves), default=2) - 1
        self.x = np.full((len(curves), width), np.inf)
        self.y, self.slope = np.zeros_like(self.x), np.zeros_like(self.x)
        for row, curve in enumerate(curves):
            segments = len(curve.x) - 1
            self.x[row, :segments], self.y[row, :segments] = curve.x[:-1], curve.y[:-1]
            self.slope[row, :segments] = np.diff(curve.y) / np.diff(curve.x)

    def __call__(self, x: Floats, which: Ints | None = None) -> tuple[Floats, Floats]:
        """Return the value and the slope of each curve, or of the curves numbered in `which`, each at its own `x`."""
        rows = np.arange(x.shape[-1]) if which is None else which
        at = rows, (self.x[rows, 1:] <= x[..., None]).sum(axis=-1)
        return self.y[at] + self.slope[at] * (x - self.x[at]), self.slope[at]


def find_open_flow_share(percent_open: float, curve: Curve | None) -> float:
    """Return the fraction of its fully open flow that a positional control valve (PCV) passes."""
    x, y = (curve.x, curve.y) if curve else (np.empty(0), np.empty(0))
    inside = (x > 0) & (x < 100)
    share = np.interp(percent_open, [0, *x[inside], 100], [0, *y[inside], 100]) / 100
    return float(np.clip(share, 1e-6, 1.0))
