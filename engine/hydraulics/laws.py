"""The head that each link loses at a given flow while it is open: pipes, pumps and valves.

Every law rises with the flow, reverse flow included, so that Newton's method may cross
zero. Whether a link is open at all is decided in `states`.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from ..arrays import Bools, Floats, Ints, mask_of
from ..network import LinkKind, Network
from .chains import Chains
from .conditions import Conditions
from .curves import Polylines, open_flow_share, power_function
from .headloss import FOOT, MIN_SLOPE, Law, chord, minor_resistance, pipe_law, power_law, with_even_outflow

HEAD_FLOW_PER_WATT = 8.814 * FOOT**4 / 745.7
MAX_POWER_GAIN = 1e4  # m; beyond it the hyperbola of a constant-power pump runs on straight
TRICKLE = 1e-7  # m³/s
USUAL_VELOCITY = 0.3  # m/s
USUAL_GAIN = 100.0  # m


class Hardware:
    """What the laws of a network's links are made of, whatever their settings."""

    def __init__(self, network: Network, chains: Chains | None = None) -> None:
        links = network.links
        self.network, self.chains = network, chains
        self.pipes: Law = chains or pipe_law(links, network.options)
        self.usual_flow = np.nan_to_num(USUAL_VELOCITY * links.area)
        self.general = links.kind == LinkKind.GPV
        self.valve_rows = np.flatnonzero((links.kind > LinkKind.PUMP) & ~self.general)
        self.valves = links.take(self.valve_rows)
        self.general_rows = np.flatnonzero(self.general)
        self.loss_curves = Polylines([network.curves[name] for name in links.curve[self.general_rows]])

        pumps = np.flatnonzero(links.kind == LinkKind.PUMP)
        self.power_pumps, pumps = pumps[links.curve[pumps] == ""], pumps[links.curve[pumps] != ""]
        curves = [network.curves[name] for name in links.curve[pumps]]
        self.usual_flow[pumps] = [curve.x.mean() for curve in curves]
        fits = [power_function(curve) for curve in curves]
        fitted = np.array([fit is not None for fit in fits], bool)
        self.curve_pumps = [
            (pumps[fitted], _fitted_gain(*np.array([fit for fit in fits if fit]).reshape(-1, 3).T)),
            (pumps[~fitted], _line_gain(Polylines([curve for curve, fit in zip(curves, fits) if not fit]))),
        ]

    @cached_property
    def usual_slope(self) -> Floats:
        return self.pipes(self.usual_flow)[1]


def _fitted_gain(shutoff: Floats, resistance: Floats, exponent: Floats) -> Law:
    def gain(flow: Floats) -> tuple[Floats, Floats]:
        size = np.abs(flow)
        per_flow = resistance * np.maximum(size, TRICKLE) ** (exponent - 1)
        return shutoff - per_flow * flow, -per_flow * np.where(size > TRICKLE, exponent, 1.0)

    return gain


def _line_gain(lines: Polylines) -> Law:
    def gain(flow: Floats) -> tuple[Floats, Floats]:
        # A pump gives no more head than its first point, whatever flow that point has.
        flat = (flow < lines.x[:, 0]) & (lines.x[:, 0] > 0)
        head, slope = lines(flow)
        return np.where(flat, lines.y[:, 0], head), np.where(flat, 0.0, slope)

    return gain


class LinkLaws:
    """The laws of all links under given conditions.

    `usual_flow` is a plausible flow to start each link from, and `loss_at_rest` is what it
    takes to start a flow: for a pump, minus its shut-off head.
    """

    def __init__(self, hardware: Hardware, conditions: Conditions) -> None:
        network, links = hardware.network, hardware.network.links
        self._hardware, self._pipes, closed = hardware, hardware.pipes, conditions.closed
        self._setting = np.where(closed, 1.0, conditions.setting)  # any law will do for a closed link
        self.spread = np.flatnonzero((conditions.along_pipes != 0) & (network.options.outflow == "pipeline"))
        if len(self.spread):
            self._spread_law = pipe_law(links.take(self.spread), network.options)
        self.usual_flow = hardware.usual_flow.copy()

        powered = hardware.power_pumps
        self.power_pumps = powered[~(closed | conditions.stalled)[powered]]
        kinds: list[tuple[Ints, Callable[[Ints], Law]]] = [
            (hardware.valve_rows, partial(self._valves, conditions.regulating)),
            (hardware.general_rows, self._general_valves),
            (self.power_pumps, self._power_pumps),
            (powered[(closed | conditions.stalled)[powered]], _no_loss),
            *((rows, partial(self._at_speed, gain)) for rows, gain in hardware.curve_pumps),
        ]
        self.devices = [(rows, law_of(rows)) for rows, law_of in kinds if len(rows)]
        self.loss_at_rest = np.zeros(len(links))
        for rows, law in self.devices:
            self.loss_at_rest[rows] = law(np.zeros(len(rows)))[0]
        self.device_rows = np.concatenate([self.spread[:0], *(rows for rows, _ in self.devices)])
        self._rows = np.append(self.spread, self.device_rows)
        self._plain = ((self.loss_at_rest == 0) & ~hardware.general & ~mask_of(self.spread, len(links)))[self._rows]

    @cached_property
    def usual_slope(self) -> Floats:
        slope = self._hardware.usual_slope.copy()
        for rows, law in self.devices:
            slope[rows] = law(self.usual_flow[rows])[1]
        return slope + MIN_SLOPE

    def __call__(self, flow: Floats, outflow: Floats) -> tuple[Floats, Floats]:
        """Loss and slope at `flow`, while the pipes in `spread` lose `outflow` along the way."""
        loss, slope = self._pipes(flow)
        if len(self.spread):
            loss[self.spread], slope[self.spread] = with_even_outflow(self._spread_law, flow[self.spread], outflow)
        for rows, law in self.devices:
            loss[rows], slope[rows] = law(flow[rows])
        return loss + MIN_SLOPE * flow, slope + MIN_SLOPE

    def chords(self, flow: Floats, loss: Floats, slope: Floats, energy: Floats) -> Floats:
        """Slopes that aim each link at the flow that its present head drop would drive, if its loss is a power of that.

        The chord tends to the tangent near the solution. Far from it, a tangent only halves
        a flow that should vanish, step after step.
        """
        chains, rows = self._hardware.chains, self._rows
        aimed = chains.chords(energy, slope) if chains else chord(flow, loss, slope, energy)
        aimed[rows] = np.where(self._plain, chord(flow[rows], loss[rows], slope[rows], energy[rows]), slope[rows])
        return aimed

    def _valves(self, regulating: Bools, rows: Ints) -> Law:
        valves, setting, curves = self._hardware.valves, self._setting[rows], self._hardware.network.curves
        kind = np.where(regulating[rows], valves.kind, -1)
        coefficient = np.where(kind == LinkKind.TCV, setting, valves.minor_loss)
        for row in np.flatnonzero(kind == LinkKind.PCV):
            coefficient[row] /= open_flow_share(setting[row], curves.get(valves.curve[row])) ** 2
        open_law = power_law(minor_resistance(coefficient, valves.diameter), 2.0)
        forced = np.where((kind == LinkKind.PBV) & (setting > 0), setting, -np.inf)

        def law(flow: Floats) -> tuple[Floats, Floats]:
            loss, slope = open_law(flow)
            return np.maximum(loss, forced), np.where(loss < forced, 0.0, slope)

        return law

    def _general_valves(self, rows: Ints) -> Law:
        curves = self._hardware.loss_curves

        def law(flow: Floats) -> tuple[Floats, Floats]:
            # A curve may start above zero; below a trickle, a ramp joins it to the origin.
            size = np.maximum(np.abs(flow), TRICKLE)
            loss, slope = curves(size)
            per_flow = np.maximum(loss, 0.0) / size
            return per_flow * flow, np.where((size > TRICKLE) & (loss > 0), slope, per_flow)

        return law

    def _power_pumps(self, rows: Ints) -> Law:
        head_flow = HEAD_FLOW_PER_WATT * self._hardware.network.links.power[rows] * self._setting[rows] ** 3
        self.usual_flow[rows] = head_flow / USUAL_GAIN

        def law(flow: Floats) -> tuple[Floats, Floats]:
            at = np.maximum(flow, head_flow / MAX_POWER_GAIN)
            slope = head_flow / at**2
            return slope * (flow - 2 * at), slope

        return law

    def _at_speed(self, full_speed_gain: Law, rows: Ints) -> Law:
        """The affinity laws: flow goes with speed, and head with its square."""
        speed = self._setting[rows]
        self.usual_flow[rows] *= speed

        def law(flow: Floats) -> tuple[Floats, Floats]:
            gain, slope = full_speed_gain(flow / speed)
            return -(speed**2) * gain, -speed * slope

        return law


def _no_loss(rows: Ints) -> Law:
    return power_law(np.zeros(len(rows)), 2.0)
