"""A run of water quality of a model, gathered as it goes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Bools, Floats, Ints
from ...engine.eps.incident import Incident
from ...engine.eps.simulation import ExtendedPeriod, TimeStep
from ...engine.network import DAY
from ...engine.quality.chemistry import CHEMICAL, TRACE, Chemistry, chosen
from ...engine.quality.currents import Currents, Waterways
from ...engine.quality.exposure import Exposure, Speeds, at_places
from ...engine.quality.transport import Transport, carry, check_steps
from ...engine.supply.results import read_supply
from ...layers.result_columns import Columns
from ...model.refinement import short_along
from ...model.split_network import SplitNetwork
from ...results.eps.time_series import TimeSeriesWriter


@dataclass(frozen=True)
class Watch:
    """From when the quality counts (s), its limits, and the share of suspect water (%) that calls for a warning."""

    since: float = 0.0
    least: float = -np.inf
    most: float = np.inf
    warn_share: float = 0.1


class QualityRun:
    """Its *places* are the model's nodes, and then its customers."""

    def __init__(
        self,
        model: SplitNetwork,
        chemistry: Chemistry,
        watch: Watch,
        feedback: Feedback,
        incident: Incident | None = None,
    ) -> None:
        network = model.cut.network
        check_steps(network.options.duration, chemistry.step)
        self.model, self.watch, self.incident, self._feedback = model, watch, incident, feedback
        self.course, self._ways = ExtendedPeriod(network, feedback), Waterways(network)
        self.transport = Transport(self.course, self._ways, chemistry)
        self.exposure = Exposure(len(network.nodes) + len(network.customers), watch.least, watch.most)
        self.in_pipes = Exposure(len(network.links), watch.least, watch.most)  # at the reported times
        self._reported = watch.since
        self.speeds = Speeds(np.where(self._ways.volume > 0, network.links.area, np.nan))
        self.depressurised = np.zeros(len(network.nodes), bool)  # at some time
        self.short: Bools = np.zeros(len(model.system.network.links), bool)
        self.samples: list[tuple[float, Floats]] = []  # of the chosen nodes, and the mean of what is supplied
        self.steps, self.at_places = 0, partial(at_places, network)
        self.suspicion: Suspicion | None = None

    def run(
        self,
        usual: QualityRun | None = None,
        time_series: TimeSeriesWriter | None = None,
        plotted: Ints | None = None,
        progress: tuple[float, float] | None = None,
    ) -> QualityRun:
        """`usual` is the finished run of the intact network, if this has an incident."""
        network, incident, told = self.model.cut.network, self.incident, -1
        options, transports = network.options, [self.transport]
        if usual:
            self.suspicion = Suspicion(self, self._ways, usual)
            transports.append(self.suspicion.transport)
        for now in self.course.moments(incident):
            assert now.solution is not None
            if progress and (tenth := int(10 * now.time / options.duration)) > told and now.span:
                doing = Message(
                    "Running with the break: {time:.4g}" if incident else "Running: {time:.4g}",
                    time=Amount(now.time, Quantity.HOURS),
                )
                self._feedback.stage(progress[0] + (progress[1] - progress[0]) * tenth / 10, doing)
                told = tenth
            self.last, self._dry = now, now.solution.head * 0.0
            low = ~(now.solution.head - network.nodes.elevation >= -1e-6) & network.nodes.is_junction
            self.depressurised |= low
            if self.suspicion and incident and now.time >= incident.start:
                self.suspicion.mark(now, low, self._dry)
            if now.time >= self.watch.since:
                self.exposure.add(now.time, 0.0, self.at_places(self.at_nodes))
            if now.time % options.report_step == 0 or not now.span or (incident and now.time in incident.times):
                self._report(now, time_series, plotted)
            carry(now, transports, self._ways, partial(self._after_step, now))
        return self

    @property
    def at_nodes(self) -> Floats:
        return np.asarray(self.transport.at_nodes + self._dry)

    def in_pieces(self) -> Columns:
        """As they are now. A piece that is shut off still holds its water."""
        assert self.last.solution is not None
        columns = {"quality": self.transport.in_links()}
        if self.transport.chemistry.kind == CHEMICAL:
            columns["reaction_rate"] = np.abs(self.transport.reaction_rates(self.last.solution.flow) * DAY)
        return columns

    def _after_step(self, now: TimeStep, time: float, currents: Currents) -> None:
        self._feedback.check_cancelled()
        self.steps += 1
        if time > self.watch.since:
            self.exposure.add(time, min(currents.span, time - self.watch.since), self.at_places(self.at_nodes))
        if time == now.time + currents.span and now.time >= (self.incident.start if self.incident else 0.0):
            self.speeds.add(currents.entering)
        if self.suspicion:
            self.suspicion.add(time, currents, self._dry)

    def _report(self, now: TimeStep, time_series: TimeSeriesWriter | None, plotted: Ints | None) -> None:
        model, solution, value = self.model, now.solution, self.at_nodes
        assert solution is not None
        if now.time >= self._reported:
            means = np.where(self._ways.volume > 0, self.transport.in_links(), np.nan)
            self.in_pipes.add(now.time, now.time - self._reported, means)
            self._reported = now.time
        if plotted is not None:
            drawn = solution.outflow.clip(0)
            mean = np.nan_to_num(value[solution.outlets.node]) @ drawn / (drawn.sum() or np.nan)
            self.samples.append((now.time, np.append(mean, value[plotted])))
        if not (time_series or model.cut.network.links.demand.any()):
            return
        shutoff = self.incident.shutoff_at(now.time) if self.incident else None
        service = read_supply(model.cut.network, solution, shutoff, self.course.limits)
        self.short |= short_along(model, service)
        if time_series:
            nodes, pieces = {"quality": value}, self.in_pieces()
            if self.suspicion:
                nodes["warn_share"] = self.suspicion.transport.at_nodes + self._dry
                pieces["warn_share"] = self.suspicion.transport.in_links()
            time_series.add(now, nodes, service, None, pieces)


class Suspicion:
    """Follows the water that has stood in pipes that a break left with no pressure."""

    def __init__(self, run: QualityRun, ways: Waterways, usual: QualityRun) -> None:
        self._run, self._ways, self.usual, nowhere = run, ways, usual, np.empty(0, int)
        self.transport = Transport(run.course, ways, chosen(run.transport.chemistry, TRACE, nowhere))
        self.exposure = Exposure(len(run.exposure.lowest), most=run.watch.warn_share)
        self.nodes, self.pieces = np.zeros(len(ways.inlet), bool), np.zeros(len(ways.volume), bool)  # depressurised
        self.reached = np.full(len(ways.volume), np.nan)  # when such water first enters each piece

    def mark(self, now: TimeStep, low: Bools, dry: Floats) -> None:
        """A place that has no pressure at times even in the intact network is suspect only if it is shut off."""
        links, incident = self._ways.network.links, self._run.incident
        nodes = low & ~self.usual.depressurised
        pieces = nodes[links.start] | nodes[links.end]
        if shutoff := incident and incident.shutoff_at(now.time):
            nodes, pieces = nodes | (shutoff.nodes & low), pieces | shutoff.links
        if pieces.any():
            self.transport.fill(pieces, nodes, 100.0)
            self.nodes, self.pieces = self.nodes | nodes, self.pieces | (pieces & (self._ways.volume > 0))
        self.exposure.add(now.time, 0.0, self._run.at_places(self.transport.at_nodes + dry))

    def add(self, time: float, currents: Currents, dry: Floats) -> None:
        share = self.transport.at_nodes + dry
        self.exposure.add(time, currents.span, self._run.at_places(share))
        for ends, size, node in currents.entries:
            entered = ends[(share[node] > self._run.watch.warn_share) & (size > 1e-7 * currents.span)] // 2
            self.reached[entered] = np.fmin(self.reached[entered], time - currents.span)
