"""The head loss along each link of a core, for many scenarios at once."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Bools, Floats, Ints, Table, column
from ..hydraulics.core import Core
from ..hydraulics.headloss import EXPONENTS, FRICTION, Law, minor_resistance, pipe_law
from ..hydraulics.laws import Hardware, LinkLaws
from ..hydraulics.solution import Solution
from ..network import Links, Options
from .matrix import build_summing_matrix

# Floors on a link's slope, as fractions of its typical slope, for the first step and for later steps. Without them a
# step would send a huge flow through an idle link.
FIRST_FLOOR, FLOOR = 0.1, 0.01
MIN_BATCH_SLOPE = 1e-3  # m per m³/s


@dataclass(frozen=True, eq=False)
class Shifts(Table):
    """Changes to the flow in the pipes of chains, where a closure has shut off some of the demand beyond them."""

    pipe: Ints = column(-1)  # its position in `Core.on_chain`
    scenario: Ints = column(-1)
    flow: Floats = column(0.0)  # the change, m³/s

    def within(self, scenarios: Bools) -> Shifts:
        """Keep the rows of the scenarios in a mask, and renumber those scenarios from 0."""
        some = self.take(scenarios[self.scenario])
        return Shifts(some.pipe, (np.cumsum(scenarios) - 1)[some.scenario], some.flow)


class BatchLaws:
    """The head-loss laws of the core's links, for arrays with a row for each link and a column for each scenario.

    Slopes have a floor, which alters the steps but not the solution.
    """

    def __init__(self, core: Core, intact: Solution) -> None:
        network, branches, every = core.network, core.branches, np.arange(len(core.links))
        self.single = single = LinkLaws(Hardware(network), core.conditions(intact.conditions))
        # The core's own links come first, and then every pipe of every chain.
        pipes = core.whole.links.take(np.append(core.links, branches.pipe[core.on_chain]))
        self.link, self._law = np.append(every, core.chain), build_quick_law(pipes, network.options)
        self._total = build_summing_matrix(self.link, np.arange(len(pipes)), (len(every), len(pipes))).astype(
            np.float32
        )
        flow = intact.flow[core.links]
        along = np.append(flow, core.way * (branches.sign * intact.flow[branches.pipe])[core.on_chain])
        self._offset = (along - flow[self.link]).astype(np.float32)[:, None]

        exact, devices = pipe_law(pipes, network.options), single.device_rows
        self._pipe_slope, usual = exact(along)[1], self._total @ exact(single.usual_flow[self.link])[1]
        usual[devices] = single.usual_slope[devices] * (single.loss_at_rest[devices] == 0)
        self.first_floor, self._floor = (
            np.maximum(part * usual, MIN_BATCH_SLOPE)[:, None] for part in (FIRST_FLOOR, FLOOR)
        )
        self._intact = self(flow[:, None], Shifts.of(0))

    def __call__(self, flow: Floats, shifts: Shifts) -> tuple[Floats, Floats]:
        """Return the head loss (m) and its slope for each link and scenario."""
        along = flow.astype(np.float32).take(self.link, axis=0)
        along += self._offset
        along[len(flow) + shifts.pipe, shifts.scenario] += shifts.flow
        return self.by_link(flow, *self._law(along))

    def by_link(self, flow: Floats, *of_pipes: Floats) -> tuple[Floats, Floats]:
        """Sum the losses and slopes of the pipes into those of the core links, and add the pumps and valves."""
        loss, slope = ((self._total @ each).astype(float) for each in of_pipes)
        for rows, law in self.single.devices:
            loss[rows], slope[rows] = (each.T for each in law(flow[rows].T))
        return loss, np.maximum(slope, self._floor, out=slope)

    def at_first(self, count: int, shifts: Shifts) -> tuple[Floats, Floats]:
        """Return the losses and slopes for the first step: those of the intact flows, linearised for the `shifts`."""
        loss, pipe = np.repeat(self._intact[0], count, 1), len(self._floor) + shifts.pipe
        np.add.at(loss, (self.link[pipe], shifts.scenario), self._pipe_slope[pipe] * shifts.flow)
        return loss, np.maximum(self._intact[1], self.first_floor)


def build_quick_law(pipes: Links, options: Options) -> Law:
    """Return a fast pipe law for single-precision flows with a column for each scenario, accurate to about 10⁻⁶.

    In single precision, numpy takes a logarithm and an exponential many times faster than a power.
    """
    if options.headloss == "darcy_weisbach":
        exact = pipe_law(pipes, options)

        def transposed(flow: Floats) -> tuple[Floats, Floats]:
            loss, slope = exact(flow.T)
            return loss.T, slope.T

        return transposed
    exponent, rows = np.float32(EXPONENTS[options.headloss][0]), np.flatnonzero(pipes.minor_loss)
    resistance = FRICTION[options.headloss](pipes, options)(np.ones(len(pipes.length)))[0].astype(np.float32)[:, None]
    minor = minor_resistance(pipes.minor_loss[rows], pipes.diameter[rows]).astype(np.float32)[:, None]

    def law(flow: Floats) -> tuple[Floats, Floats]:
        per_flow = np.abs(flow)
        minor_per_flow = minor * per_flow[rows]
        per_flow += np.float32(1e-15)
        np.log(per_flow, out=per_flow)
        per_flow *= exponent - np.float32(1)
        np.exp(per_flow, out=per_flow)
        per_flow *= resistance
        slope = per_flow * exponent
        per_flow[rows] += minor_per_flow
        slope[rows] += 2 * minor_per_flow
        per_flow *= flow
        return per_flow, slope

    return law
