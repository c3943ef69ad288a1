"""An extended-period simulation whose results are gathered as it runs, so that no time step has to be kept."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Bools, Floats, Ints, make_mask
from ...engine.eps.balance import FlowBalance
from ...engine.eps.blame import IncidentImpact, IntactSteps, record_supply_state
from ...engine.eps.incident import Incident
from ...engine.eps.simulation import ExtendedPeriod, TimeStep
from ...engine.hydraulics.solution import NO_FLOW
from ...engine.hydraulics.steady import Solver, SolverMaker
from ...engine.network import HOUR
from ...engine.quality.exposure import PeakVelocities
from ...engine.supply.results import SupplyResults, find_affected_sub_pipes, read_supply
from ...layers.clock import Clock
from ...layers.result_columns import Columns
from ...model.refinement import find_uneven_links
from ...model.split_network import SplitNetwork
from .envelope import Envelope
from .state_series import StateRecorder
from .statistics import ServiceStatistics
from .time_series import TimeSeriesWriter

PLOTTED_TIMES = 1500


@dataclass(frozen=True, eq=False)
class Sample:
    """The totals of the network at one time (s), with the tank levels and the pressures at the chosen nodes, in SI."""

    time: float
    flows: dict[str, float]
    supplied_before: float
    stored: float
    level: Floats
    pressure: Floats


class KeyMoment(NamedTuple):
    """The time step (s) that stands for the whole run, with the supply (m³/s) that the incident takes then."""

    time: float
    now: SupplyResults
    before: SupplyResults
    shortfall: float


@dataclass(frozen=True, eq=False)
class _Loss:
    """The supply (m³/s) that the network lacks against the intact one, in a time step that counts for the incident."""

    time: float
    total: float
    alike: bool  # both networks have the same links open, so the whole loss is the incident's
    is_shut: bool
    places: Ints  # if they are not alike: the places whose supply differs, and in `amounts` what each lacks
    amounts: Floats

    def of(self, blamed: Bools) -> float:
        """Return the part of the loss that is at the places which the incident is blamed for."""
        return self.total if self.alike else float(self.amounts[blamed[self.places]].sum())

    def grade(self, blamed: Bools) -> tuple[float, ...]:
        """Return a key by which the worst time step sorts last."""
        return round(self.of(blamed), 7), self.is_shut, self.alike


class EpsRecord:
    """One pass through an extended-period simulation, with or without an incident. Iterate over it to run it."""

    def __init__(
        self,
        model: SplitNetwork,
        incident: Incident | None,
        since: float,
        feedback: Feedback,
        hydraulics: bool,
        solver_for: SolverMaker = Solver,
    ) -> None:
        self.model, self.incident = model, incident
        self.course = ExtendedPeriod(model.cut.network, feedback, hydraulics, solver_for)
        self.balance, self.statistics = FlowBalance(self.course, since), ServiceStatistics(model)
        self.short: Bools = np.zeros(len(model.system.network.links), bool)  # somewhere along it, at some time

    def __iter__(self) -> Iterator[tuple[TimeStep, SupplyResults, dict[str, float]]]:
        for now in self.course.time_steps(self.incident):
            service = self._service(now)
            self.statistics.add(now.time, now.span, service)
            if service.required.any():
                self.short |= find_uneven_links(self.model, service)
            flows = self.balance.add(now)
            yield now, service, {**flows, "supplied": service.totals[1]}

    def _service(self, now: TimeStep) -> SupplyResults:
        shutoff = self.incident.shutoff_at(now.time) if self.incident else None
        return read_supply(self.model.cut.network, now.solution or now.conditions, shutoff, self.course.limits)

    def service_at(self, time: float) -> SupplyResults:
        """Run the simulation again up to `time` (s), and return the supply then."""
        moments = self.course.time_steps(self.incident)
        return self._service(next(now for now in moments if now.time + now.span > time + 1e-6 or not now.span))


class EpsResults:
    """Runs an extended-period simulation, and holds what it found.

    With an incident, the intact network runs alongside, to tell what the incident caused. `chosen` are the nodes whose
    pressure is plotted.
    """

    def __init__(
        self,
        model: SplitNetwork,
        incident: Incident | None,
        chosen: Ints,
        clock: Clock,
        feedback: Feedback,
        hydraulics: bool,
        solver_for: SolverMaker = Solver,
    ) -> None:
        self.model, self.incident, self.chosen, self.clock = model, incident, chosen, clock
        self.record = EpsRecord(model, incident, incident.start if incident else 0.0, feedback, hydraulics, solver_for)
        self.intact = EpsRecord(model, None, incident.start, feedback, hydraulics, solver_for) if incident else None
        self.record.statistics.before = self.intact.statistics if self.intact else None
        self.time_series = TimeSeriesWriter(model, clock.first, feedback)
        self.states = StateRecorder(model, incident)
        self.reported: list[Sample] = []
        self.plotted: list[Sample] = []
        network = model.cut.network
        count, self._envelope = len(network.nodes) + len(network.customers), Envelope(network.links)
        self.blame = IncidentImpact(count, incident, network.options.affected_margin) if incident else None
        self.speeds, self.usual_speeds = PeakVelocities.of(network), PeakVelocities.of(network)  # with an incident
        self._losses: list[_Loss] = []
        self._kept: tuple[tuple[float, ...], float, SupplyResults, SupplyResults] | None = None
        self._run(feedback)

    @property
    def needs_refining(self) -> Bools:
        """Which links are short of water somewhere along them at some time, in either network."""
        return self.record.short | (self.intact or self.record).short

    @cached_property
    def key_moment(self) -> KeyMoment:
        """The time step in which the incident takes the most supply, or with no incident the first."""
        assert self._kept is not None  # nosec B101 # for mypy
        if self.blame is None:
            return KeyMoment(*self._kept[1:], 0.0)
        nodes = self.blame.places[: len(self.model.cut.network.nodes)]
        blamed = np.append(
            self.blame.places, find_affected_sub_pipes(self.model.cut.network.links, nodes, self._kept[2])
        )
        worst = max(self._losses, key=lambda loss: loss.grade(blamed))
        services = self._kept[2:] if worst.time == self._kept[1] else self._rerun_to(worst.time)
        return KeyMoment(worst.time, *services, worst.of(blamed))

    @cached_property
    def mapped(self) -> tuple[SupplyResults, SupplyResults]:
        """The supply that the map shows, with the incident and without it."""
        _, now, before, _ = self.key_moment
        return self._envelope.mapped(self.blame.places, now, before) if self.blame else (now, before)

    def _rerun_to(self, time: float) -> tuple[SupplyResults, SupplyResults]:
        """Return the supply of both networks at `time`.

        No time step is kept, so both networks are run again if a step turns out to be the worst only at the end.
        """
        assert self.intact is not None  # nosec B101 # for mypy
        return self.record.service_at(time), self.intact.service_at(time)

    def _run(self, feedback: Feedback) -> None:
        options, told, was_empty = self.model.cut.network.options, -1, self.record.course.stores.rows < 0
        intact = self.intact and IntactSteps((now.time, now.span, (now, service)) for now, service, _ in self.intact)
        for now, service, flows in self.record:
            parts = list(intact.during(now.time, now.span)) if intact else []
            before = parts[0][2][1] if parts else None
            if (tenth := int(10 * now.time / options.duration)) > told and now.span:
                feedback.stage(
                    40 + 2 * tenth,
                    Message(
                        "Running: {time:.4g} of {duration:g} h", time=now.time / HOUR, duration=options.duration / HOUR
                    ),
                )
                told = tenth
            for time, span, earlier in parts:
                self._compare_step(time, span, (now, service), earlier)
            if not intact and self._kept is None:
                self._kept = (), now.time, service, service
            supplied_before = (before or service).totals[1]
            pressure = service.nodes.pressure[self.chosen]
            sample = Sample(now.time, flows, supplied_before, float(now.volume.sum()), now.level, pressure)
            turning = bool(self.incident and (now.time in self.incident.times or (now.empty & ~was_empty).any()))
            if turning or now.time % options.report_step == 0 or not now.span:
                self.reported.append(sample)
                self.time_series.add(now, self._store_columns(now, parts[0][2][0] if parts else None), service, before)
                self.states.add(now, service, before or service)
            last = self.plotted[-1].time if self.plotted else -np.inf
            if turning or not now.span or now.time >= last + options.duration / PLOTTED_TIMES:
                self.plotted.append(sample)
            was_empty = now.empty

    def _store_columns(self, now: TimeStep, intact: TimeStep | None) -> Columns:
        """Return the columns of the tanks. `intact` is the intact network's step, which may have begun earlier."""
        stores, first = self.record.course.stores, self.model.system.network.nodes.level
        columns = {"level": first.copy(), "empty": make_mask(stores.rows[now.empty], len(first))}
        columns["level"][stores.rows] = now.level
        if intact:
            columns["level_before"] = first.copy()
            later = stores.level(intact.volume + intact.rate * (now.time - intact.time))
            columns["level_before"][stores.rows] = np.where(
                intact.rate * (now.time - intact.time) != 0, later, intact.level
            )
        return columns

    def _compare_step(
        self, time: float, span: float, own: tuple[TimeStep, SupplyResults], intact: tuple[TimeStep, SupplyResults]
    ) -> None:
        """Compare a time step with the intact network's, and keep it if it is the worst so far."""
        assert self.incident and self.blame  # nosec B101 # for mypy
        self.usual_speeds.add_supply(self.model.cut.network, intact[1])
        if time < self.incident.start:
            return
        self.speeds.add_supply(self.model.cut.network, own[1])
        now, before, standings = own[1], intact[1], [record_supply_state(*each) for each in (own, intact)]
        worse = self.blame.add(time, span, *standings)
        self._envelope.add(now, before, worse)
        if worse is not None:
            lost, alike = _list_supplies(before) - _list_supplies(now), standings[0].setup == standings[1].setup
            rows = np.flatnonzero((np.abs(lost) > NO_FLOW) & (not alike))
            loss = _Loss(time, float(lost.sum()), alike, self.incident.shutoff_at(time) is not None, rows, lost[rows])
            self._losses.append(loss)
            grade = loss.grade(np.append(worse, np.ones(len(now.dry), bool)))
            if self._kept is None or grade > self._kept[0]:
                self._kept = grade, time, now, before


def _list_supplies(service: SupplyResults) -> Floats:
    """Return the supply (m³/s) of the nodes, then of the customers, and then along the sub-pipes."""
    at_nodes = service.nodes.supplied * (service.nodes.required > 0)
    return np.concatenate([at_nodes, service.customers.supplied, service.supplied])
