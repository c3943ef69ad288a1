"""Runs a water quality simulation, and gathers its statistics as it goes."""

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
from ...engine.quality.chemistry import CHEMICAL, TRACE, Chemistry, select_chemistry
from ...engine.quality.currents import QualityGeometry, StepVolumes
from ...engine.quality.exposure import Exposure, PeakVelocities, extend_to_customers
from ...engine.quality.transport import Transport, advance_quality, check_steps
from ...engine.supply.results import read_supply
from ...layers.result_columns import Columns
from ...model.refinement import find_uneven_links
from ...model.split_network import SplitNetwork
from ...results.eps.time_series import TimeSeriesWriter


@dataclass(frozen=True)
class QualityLimits:
    """What a water quality run looks out for.

    Attributes
    ----------
    since
        The time (s) from which the quality counts in the statistics.
    least, most
        The lowest and the highest acceptable quality.
    warn_share
        The share (%) of suspect water above which a place needs a warning.
    """

    since: float = 0.0
    least: float = -np.inf
    most: float = np.inf
    warn_share: float = 0.1


class QualityRun:
    """One extended-period simulation of water quality, with or without an incident, and its statistics.

    An array by *place* has the nodes of the split network first, and then its customers.

    Attributes
    ----------
    exposure, in_pipes
        Statistics of the quality by place, and by sub-pipe.
    speeds
        Statistics of the velocity in each sub-pipe.
    depressurised
        By node: whether it is a junction that had a negative pressure, or no water, at some time.
    short
        By link of the GIS network: whether low pressure made the outflow along it uneven at a reported time.
    samples
        For each reported time: the time (s), and the mean quality supplied followed by that of each plotted node.
    suspicion
        The trace of suspect water, if `run` was given an intact run to compare with.
    """

    def __init__(
        self,
        model: SplitNetwork,
        chemistry: Chemistry,
        watch: QualityLimits,
        feedback: Feedback,
        incident: Incident | None = None,
    ) -> None:
        network = model.cut.network
        check_steps(network.options.duration, chemistry.step)
        self.model = model
        self.watch = watch
        self.incident = incident
        self._feedback = feedback
        self.course = ExtendedPeriod(network, feedback)
        self._waterways = QualityGeometry(network)
        self.transport = Transport(self.course, self._waterways, chemistry)
        self.exposure = Exposure(len(network.nodes) + len(network.customers), watch.least, watch.most)
        self.in_pipes = Exposure(len(network.links), watch.least, watch.most)  # sampled at the reported times
        self._reported = watch.since
        self.speeds = PeakVelocities(np.where(self._waterways.volume > 0, network.links.area, np.nan))
        self.depressurised = np.zeros(len(network.nodes), bool)  # at some time
        self.short: Bools = np.zeros(len(model.system.network.links), bool)
        self.samples: list[tuple[float, Floats]] = []  # for the plots
        self.steps = 0
        self.at_places = partial(extend_to_customers, network)
        self.suspicion: SuspectWater | None = None

    def run(
        self,
        usual: QualityRun | None = None,
        time_series: TimeSeriesWriter | None = None,
        plotted: Ints | None = None,
        progress: tuple[float, float] | None = None,
    ) -> QualityRun:
        """Simulate the whole period, and return this run.

        If this run has an incident, `usual` is the finished run of the intact network, and suspect water is traced too.
        `plotted` are the nodes to keep in `samples`. `progress` is the range (%) of the progress bar to fill.
        """
        network = self.model.cut.network
        incident = self.incident
        reported_tenth = -1
        options, transports = network.options, [self.transport]
        if usual:
            self.suspicion = SuspectWater(self, self._waterways, usual)
            transports.append(self.suspicion.transport)
        for now in self.course.time_steps(incident):
            assert now.solution is not None  # nosec B101 # for mypy
            if progress and (tenth := int(10 * now.time / options.duration)) > reported_tenth and now.span:
                doing = Message(
                    "Running with the break: {time:.4g}" if incident else "Running: {time:.4g}",
                    time=Amount(now.time, Quantity.HOURS),
                )
                self._feedback.stage(progress[0] + (progress[1] - progress[0]) * tenth / 10, doing)
                reported_tenth = tenth
            self.last, self._dry = now, now.solution.head * 0.0
            low = ~(now.solution.head - network.nodes.elevation >= -1e-6) & network.nodes.is_junction
            self.depressurised |= low
            if self.suspicion and incident and now.time >= incident.start:
                self.suspicion.mark(now, low, self._dry)
            if now.time >= self.watch.since:
                self.exposure.add(now.time, 0.0, self.at_places(self.at_nodes))
            if now.time % options.report_step == 0 or not now.span or (incident and now.time in incident.times):
                self._report(now, time_series, plotted)
            advance_quality(now, transports, self._waterways, partial(self._after_step, now))
        return self

    @property
    def at_nodes(self) -> Floats:
        """The present quality at each node, or NaN at a node that has no water."""
        return np.asarray(self.transport.at_nodes + self._dry)

    def in_pieces(self) -> Columns:
        """Return the present quality of each sub-pipe and, for a chemical, its reaction rate per day.

        A sub-pipe that is isolated still holds its water, so it has a quality.
        """
        assert self.last.solution is not None  # nosec B101 # for mypy
        columns = {"quality": self.transport.in_links()}
        if self.transport.chemistry.kind == CHEMICAL:
            columns["reaction_rate"] = np.abs(self.transport.reaction_rates(self.last.solution.flow) * DAY)
        return columns

    def _after_step(self, now: TimeStep, time: float, currents: StepVolumes) -> None:
        """Update the statistics after one quality step, which ends at `time` (s) within the hydraulic step `now`."""
        self._feedback.check_cancelled()
        self.steps += 1
        if time > self.watch.since:
            self.exposure.add(time, min(currents.span, time - self.watch.since), self.at_places(self.at_nodes))
        if time == now.time + currents.span and now.time >= (self.incident.start if self.incident else 0.0):
            self.speeds.add(currents.entering)
        if self.suspicion:
            self.suspicion.add(time, currents, self._dry)

    def _report(self, now: TimeStep, time_series: TimeSeriesWriter | None, plotted: Ints | None) -> None:
        """Record a reported time in the pipe statistics, the plot samples and the time series."""
        model = self.model
        solution = now.solution
        value = self.at_nodes
        assert solution is not None  # nosec B101 # for mypy
        if now.time >= self._reported:
            means = np.where(self._waterways.volume > 0, self.transport.in_links(), np.nan)
            self.in_pipes.add(now.time, now.time - self._reported, means)
            self._reported = now.time
        if plotted is not None:
            drawn = solution.outflow.clip(0)
            mean = np.nan_to_num(value[solution.outlets.node]) @ drawn / (drawn.sum() or np.nan)
            self.samples.append((now.time, np.append(mean, value[plotted])))
        if not (time_series or model.cut.network.links.demand.any()):
            return
        shutoff = self.incident.shutoff_at(now.time) if self.incident else None
        supply = read_supply(model.cut.network, solution, shutoff, self.course.limits)
        self.short |= find_uneven_links(model, supply)
        if time_series:
            nodes, pieces = {"quality": value}, self.in_pieces()
            if self.suspicion:
                nodes["warn_share"] = self.suspicion.transport.at_nodes + self._dry
                pieces["warn_share"] = self.suspicion.transport.in_links()
            time_series.add(now, nodes, supply, None, pieces)


class SuspectWater:
    """Traces suspect water: water that has stood in pipes that a break left without pressure."""

    def __init__(self, run: QualityRun, waterways: QualityGeometry, usual: QualityRun) -> None:
        self._run = run
        self._waterways = waterways
        self.usual = usual
        nowhere = np.empty(0, int)
        self.transport = Transport(run.course, waterways, select_chemistry(run.transport.chemistry, TRACE, nowhere))
        self.exposure = Exposure(len(run.exposure.lowest), most=run.watch.warn_share)
        self.nodes = np.zeros(len(waterways.inlet), bool)  # those that the break has left without pressure
        self.pieces = np.zeros(len(waterways.volume), bool)  # the sub-pipes that it has left without pressure
        self.reached = np.full(len(waterways.volume), np.nan)  # by sub-pipe: when (s) suspect water first enters

    def mark(self, now: TimeStep, low: Bools, dry: Floats) -> None:
        """Mark as wholly suspect the water at the nodes with `low` pressure, in their pipes and in the isolated pipes.

        A node that loses pressure at times even in the intact network is suspect only while it is isolated. `dry` is
        NaN at the nodes with no water, and 0 at the others.
        """
        links = self._waterways.network.links
        incident = self._run.incident
        nodes = low & ~self.usual.depressurised
        pieces = nodes[links.start] | nodes[links.end]
        if shutoff := incident and incident.shutoff_at(now.time):
            nodes = nodes | (shutoff.nodes & low)
            pieces = pieces | shutoff.links
        if pieces.any():
            self.transport.fill(pieces, nodes, 100.0)
            self.nodes = self.nodes | nodes
            self.pieces = self.pieces | (pieces & (self._waterways.volume > 0))
        self.exposure.add(now.time, 0.0, self._run.at_places(self.transport.at_nodes + dry))

    def add(self, time: float, currents: StepVolumes, dry: Floats) -> None:
        """Update the exposure to suspect water, and when it reached each sub-pipe, after one quality step."""
        share = self.transport.at_nodes + dry
        self.exposure.add(time, currents.span, self._run.at_places(share))
        for ends, size, node in currents.entries:
            entered = ends[(share[node] > self._run.watch.warn_share) & (size > 1e-7 * currents.span)] // 2
            self.reached[entered] = np.fmin(self.reached[entered], time - currents.span)
