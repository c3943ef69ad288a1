"""A run over time of a model, gathered as it goes, so that no step need be kept."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...engine.arrays import Bools, Floats, Ints, mask_of
from ...engine.course import Course, Moment
from ...engine.incident import Incident
from ...engine.journal import Journal
from ...engine.ledger import Ledger
from ...engine.service import Service, service_in
from ...engine.steady import Solver, SolverMaker
from ..model import Model
from ..ownership import Columns
from ..refinement import short_along
from .playback import Playback
from .tallies import HOUR, Envelope, Tallies

PLOTTED_TIMES = 1500


@dataclass(frozen=True, eq=False)
class Sample:
    """The network as a whole at one time, and the chosen nodes."""

    time: float
    flows: dict[str, float]
    supplied_before: float
    stored: float
    level: Floats
    pressure: Floats


class Record:
    """One pass through the time of a run, with or without an incident."""

    def __init__(
        self,
        model: Model,
        incident: Incident | None,
        since: float,
        journal: Journal,
        hydraulics: bool,
        solver_for: SolverMaker = Solver,
    ) -> None:
        self.model, self.incident = model, incident
        self.course = Course(model.cut.network, journal, hydraulics, solver_for)
        self.ledger, self.tallies = Ledger(self.course, since), Tallies(model)
        self.short: Bools = np.zeros(len(model.system.network.links), bool)  # somewhere along it, at some time

    def __iter__(self) -> Iterator[tuple[Moment, Service, dict[str, float]]]:
        network, incident = self.model.cut.network, self.incident
        for now in self.course.moments(incident):
            shutoff = incident.shutoff_at(now.time) if incident else None
            service = service_in(network, now.solution or now.conditions, shutoff, self.course.limits)
            self.tallies.add(now.time, now.span, service)
            if service.required.any():
                self.short |= short_along(self.model, service)
            flows = self.ledger.add(now)
            yield now, service, {**flows, "supplied": service.totals[1]}


class History:
    """With an incident, the intact network runs alongside, to tell what the incident caused."""

    def __init__(
        self,
        model: Model,
        incident: Incident | None,
        chosen: Ints,
        start: np.datetime64,
        journal: Journal,
        hydraulics: bool,
        solver_for: SolverMaker = Solver,
    ) -> None:
        self.model, self.incident, self.chosen, self.start = model, incident, chosen, start
        self.record = Record(model, incident, incident.start if incident else 0.0, journal, hydraulics, solver_for)
        self.intact = Record(model, None, incident.start, journal, hydraulics, solver_for) if incident else None
        self.record.tallies.before = self.intact.tallies if self.intact else None
        self.playback = Playback(model, start, journal)
        self.reported: list[Sample] = []
        self.plotted: list[Sample] = []
        self._envelope: Envelope | None = None
        self._worst: tuple[tuple[float, bool], float, Service, Service] | None = None
        self._run(journal)

    @property
    def short(self) -> Bools:
        return self.record.short | (self.intact or self.record).short

    @property
    def key_moment(self) -> tuple[float, Service, Service]:
        """The time when the incident takes the most supply, else the start; and the network then, and intact."""
        assert self._worst is not None
        return self._worst[1:]

    @property
    def mapped(self) -> tuple[Service, Service]:
        _, now, before = self.key_moment
        return self._envelope.with_flows_of(now, before) if self._envelope else (now, before)

    def _run(self, journal: Journal) -> None:
        options, alongside = self.model.cut.network.options, iter(self.intact or ())
        earlier, told, was_empty = next(alongside, None), -1, self.record.course.stores.rows < 0
        for now, service, flows in self.record:
            while earlier and earlier[0].span and earlier[0].time + earlier[0].span <= now.time + 1e-6:
                earlier = next(alongside)
            before = earlier[1] if earlier else None
            if (tenth := int(10 * now.time / options.duration)) > told and now.span:
                journal.stage(40 + 2 * tenth, f"Running: {now.time / HOUR:.4g} of {options.duration / HOUR:g} h")
                told = tenth
            self._weigh(now.time, service, before)
            supplied_before = (before or service).totals[1]
            pressure = service.nodes.pressure[self.chosen]
            sample = Sample(now.time, flows, supplied_before, float(now.volume.sum()), now.level, pressure)
            turning = bool(self.incident and (now.time in self.incident.times or (now.empty & ~was_empty).any()))
            if turning or now.time % options.report_step == 0 or not now.span:
                self.reported.append(sample)
                self.playback.add(now, self._store_columns(now), service, before)
            last = self.plotted[-1].time if self.plotted else -np.inf
            if turning or not now.span or now.time >= last + options.duration / PLOTTED_TIMES:
                self.plotted.append(sample)
            was_empty = now.empty

    def _store_columns(self, now: Moment) -> Columns:
        level, rows = self.model.system.network.nodes.level.copy(), self.record.course.stores.rows
        level[rows] = now.level
        return {"level": level, "empty": mask_of(rows[now.empty], len(level))}

    def _weigh(self, time: float, now: Service, before: Service | None) -> None:
        if not (self.incident and before):
            self._worst = self._worst or ((0.0, False), time, now, now)
        elif time >= self.incident.start:
            self._envelope = self._envelope or Envelope(now, before)
            self._envelope.add(now, before)
            harm = round(before.totals[1] - now.totals[1], 7), self.incident.shutoff_at(time) is not None
            if self._worst is None or harm > self._worst[0]:
                self._worst = harm, time, now, before
