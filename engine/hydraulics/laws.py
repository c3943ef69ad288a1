"""The head loss of every kind of link while it is open: pipes, pumps and valves.

A pump's head gain is a negative loss. Every law rises with the flow, also in reverse flow, so that Newton's method may
cross zero. `link_statuses` decides whether a link is open at all.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from ..arrays import Bools, Floats, Ints, make_mask
from ..network import LinkKind, Network
from .chains import Chains
from .conditions import Conditions
from .curves import Polylines, find_open_flow_share, fit_power_function
from .headloss import FOOT, MIN_SLOPE, Law, average_over_even_outflow, chord, minor_resistance, pipe_law, power_law

HEAD_FLOW_PER_WATT = 8.814 * FOOT**4 / 745.7  # a constant-power pump's head times its flow (m⁴/s), for each W
MAX_POWER_GAIN = 1e4  # m; above this head, a constant-power pump's hyperbola continues as a straight line
TRICKLE = 1e-7  # m³/s; below this flow, pump and valve curves are linear
TYPICAL_VELOCITY = 0.3  # m/s; gives each pipe and valve a typical flow
TYPICAL_GAIN = 100.0  # m; gives each constant-power pump a typical flow


class Hardware:
    """The parts of the links' laws that do not depend on statuses or settings, prepared once for a network."""

    def __init__(self, network: Network, chains: Chains | None = None) -> None:
        links = network.links
        self.network, self.chains = network, chains
        self.pipes: Law = chains or pipe_law(links, network.options)
        self.usual_flow = np.nan_to_num(TYPICAL_VELOCITY * links.area)
        self.general = links.kind == LinkKind.GPV
        self.valve_rows = np.flatnonzero((links.kind > LinkKind.PUMP) & ~self.general)
        self.valves = links.take(self.valve_rows)
        self.general_rows = np.flatnonzero(self.general)
        self.loss_curves = Polylines([network.curves[name] for name in links.curve[self.general_rows]])

        pumps = np.flatnonzero(links.kind == LinkKind.PUMP)
        self.power_pumps, pumps = pumps[links.curve[pumps] == ""], pumps[links.curve[pumps] != ""]
        curves = [network.curves[name] for name in links.curve[pumps]]
        self.usual_flow[pumps] = [curve.x.mean() for curve in curves]
        fits = [fit_power_function(curve) for curve in curves]
        fitted = np.array([fit is not None for fit in fits], bool)
        self.curve_pumps = [
            (pumps[fitted], _fitted_gain(*np.array([fit for fit in fits if fit]).reshape(-1, 3).T)),
            (pumps[~fitted], _line_gain(Polylines([curve for curve, fit in zip(curves, fits) if not fit]))),
        ]

    @cached_property
    def usual_slope(self) -> Floats:
        """The slope of each pipe's law at its typical flow."""
        return self.pipes(self.usual_flow)[1]


def _fitted_gain(shutoff: Floats, resistance: Floats, exponent: Floats) -> Law:
    """Return the head gain and its slope at full speed, for pumps with the curve shutoff − resistance·q^exponent."""

    def gain(flow: Floats) -> tuple[Floats, Floats]:
        size = np.abs(flow)
        per_flow = resistance * np.maximum(size, TRICKLE) ** (exponent - 1)
        return shutoff - per_flow * flow, -per_flow * np.where(size > TRICKLE, exponent, 1.0)

    return gain


def _line_gain(lines: Polylines) -> Law:
    """Return the head gain and its slope at full speed, for pumps with piecewise-linear curves."""

    def gain(flow: Floats) -> tuple[Floats, Floats]:
        # A pump gives no more head than at the first point of its curve, even if that point is at a positive flow.
        flat = (flow < lines.x[:, 0]) & (lines.x[:, 0] > 0)
        head, slope = lines(flow)
        return np.where(flat, lines.y[:, 0], head), np.where(flat, 0.0, slope)

    return gain


class LinkLaws:
    """The head-loss laws of all links under given conditions.

    Attributes
    ----------
    usual_flow
        A typical flow (m³/s) for each link, from which a solve can start.
    loss_at_rest
        The head loss (m) at zero flow. For a pump it is minus the shut-off head.
    spread
        The rows of the pipes whose demand leaves along their length.
    devices
        The rows and the law of each kind of pump and valve.
    power_pumps
        The rows of the constant-power pumps that are running.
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
        self._plain = ((self.loss_at_rest == 0) & ~hardware.general & ~make_mask(self.spread, len(links)))[self._rows]

    @cached_property
    def usual_slope(self) -> Floats:
        """The slope of each link's law at its typical flow."""
        slope = self._hardware.usual_slope.copy()
        for rows, law in self.devices:
            slope[rows] = law(self.usual_flow[rows])[1]
        return slope + MIN_SLOPE

    def __call__(self, flow: Floats, outflow: Floats) -> tuple[Floats, Floats]:
        """Return each link's loss (m) and slope at `flow`. `outflow` leaves along each of the pipes in `spread`."""
        loss, slope = self._pipes(flow)
        if len(self.spread):
            loss[self.spread], slope[self.spread] = average_over_even_outflow(
                self._spread_law, flow[self.spread], outflow
            )
        for rows, law in self.devices:
            loss[rows], slope[rows] = law(flow[rows])
        return loss + MIN_SLOPE * flow, slope + MIN_SLOPE

    def chords(self, flow: Floats, loss: Floats, slope: Floats, energy: Floats) -> Floats:
        """Return slopes that aim each link at the flow which its present head difference would drive.

        The chord tends to the tangent near the solution. Far from the solution it does better, since a tangent only
        halves, at each iteration, a flow that should vanish. Links whose loss is not a power of the flow keep their
        tangent.
        """
        chains, rows = self._hardware.chains, self._rows
        aimed = chains.chords(energy, slope) if chains else chord(flow, loss, slope, energy)
        aimed[rows] = np.where(self._plain, chord(flow[rows], loss[rows], slope[rows], energy[rows]), slope[rows])
        return aimed

    def _valves(self, regulating: Bools, rows: Ints) -> Law:
        """Return the law of control valves that are open: a minor loss, or the set head loss of a PBV."""
        valves, setting, curves = self._hardware.valves, self._setting[rows], self._hardware.network.curves
        kind = np.where(regulating[rows], valves.kind, -1)
        coefficient = np.where(kind == LinkKind.TCV, setting, valves.minor_loss)
        for row in np.flatnonzero(kind == LinkKind.PCV):
            coefficient[row] /= find_open_flow_share(setting[row], curves.get(valves.curve[row])) ** 2
        open_law = power_law(minor_resistance(coefficient, valves.diameter), 2.0)
        forced = np.where((kind == LinkKind.PBV) & (setting > 0), setting, -np.inf)

        def law(flow: Floats) -> tuple[Floats, Floats]:
            loss, slope = open_law(flow)
            return np.maximum(loss, forced), np.where(loss < forced, 0.0, slope)

        return law

    def _general_valves(self, rows: Ints) -> Law:
        """Return the law of general-purpose valves (GPV), which follow a head-loss curve."""
        curves = self._hardware.loss_curves

        def law(flow: Floats) -> tuple[Floats, Floats]:
            # A curve may start above zero loss. Below `TRICKLE`, a straight ramp joins it to the origin.
            size = np.maximum(np.abs(flow), TRICKLE)
            loss, slope = curves(size)
            per_flow = np.maximum(loss, 0.0) / size
            return per_flow * flow, np.where((size > TRICKLE) & (loss > 0), slope, per_flow)

        return law

    def _power_pumps(self, rows: Ints) -> Law:
        """Return the law of constant-power pumps, and set their typical flows."""
        head_flow = HEAD_FLOW_PER_WATT * self._hardware.network.links.power[rows] * self._setting[rows] ** 3
        self.usual_flow[rows] = head_flow / TYPICAL_GAIN

        def law(flow: Floats) -> tuple[Floats, Floats]:
            at = np.maximum(flow, head_flow / MAX_POWER_GAIN)
            slope = head_flow / at**2
            return slope * (flow - 2 * at), slope

        return law

    def _at_speed(self, full_speed_gain: Law, rows: Ints) -> Law:
        """Return the law of pumps by the affinity laws: flow scales with speed, and head with its square."""
        speed = self._setting[rows]
        self.usual_flow[rows] *= speed

        def law(flow: Floats) -> tuple[Floats, Floats]:
            gain, slope = full_speed_gain(flow / speed)
            return -(speed**2) * gain, -speed * slope

        return law


def _no_loss(rows: Ints) -> Law:
    return power_law(np.zeros(len(rows)), 2.0)
