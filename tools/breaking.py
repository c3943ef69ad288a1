"""From the arguments of `outage` to its result, steady or over time."""

from __future__ import annotations

from types import SimpleNamespace

from ..engine.conditions import Faults
from ..engine.errors import InputError
from ..engine.incident import Incident
from ..engine.journal import Journal
from ..engine.service import Service, serve, serve_despite
from ..layers.breaks import find_breaks
from ..layers.chronicle import chronicle
from ..layers.incidents import burst_sites, faults_of, with_bursts
from ..layers.model import Model
from ..layers.outputs import Result
from ..layers.refinement import settled
from ..layers.shutoff import Outage, shut_off
from ..layers.study import report
from ..layers.system import System
from .running import history_of, repair_times, timed
from .solving import demand_driven, options_of, solver_of, spacing_of


class BreakStudy:
    def __init__(self, system: System, arguments: SimpleNamespace, journal: Journal) -> None:
        self.system, self.arguments, self.journal = system, arguments, journal
        self.options = timed(options_of(system, arguments, journal), arguments, 0.0)
        self.failures = arguments.failed_pumps, arguments.failed_sources, arguments.failed_inflows
        if arguments.compare_demand and arguments.analysis != "pressure":
            raise InputError("COMPARE_DEMAND sets the demand-driven answer beside another. Set ANALYSIS to pressure.")
        if arguments.compare_demand and (self.options.duration or any(self.failures)):
            raise InputError(
                "COMPARE_DEMAND is for one steady state after a break. Clear it, or DURATION and failures."
            )
        journal.stage(30, "Finding the valves to shut")
        given = getattr(arguments, "break"), arguments.break_point, arguments.break_layer
        self.breaks = find_breaks(system, *given, arguments.break_distance, journal)
        if not len(self.breaks) and not any(self.failures):
            raise InputError(
                "No break is given. Set BREAK to a pipe's id, BREAK_POINT to a point, or BREAK_LAYER; or name "
                "FAILED_PUMPS, FAILED_SOURCES or FAILED_INFLOWS."
            )

    def result(self) -> Result:
        return self._over_time() if self.options.duration else self._steady()

    def _outage(self, model: Model) -> Outage:
        return shut_off(model, self.breaks, self.arguments.isolation, self.arguments.failed_valves, self.journal)

    def _faults(self, model: Model) -> Faults:
        return faults_of(model, self.breaks, *self.failures)

    def _steady(self) -> Result:
        arguments, journal = self.arguments, self.journal
        if any(self.failures) and arguments.skeleton_diameter:
            raise InputError("SKELETON_DIAMETER is for breaks alone. Set it to 0 to study pumps or sources that fail.")

        def before_and_after(model: Model) -> list[Service]:
            network, shutoff, faults = model.cut.network, self._outage(model).shutoff, self._faults(model)
            solver = solver_of(model, arguments, journal)
            journal.stage(40, "Solving before and after the break")
            before = serve(network, solver)
            return [
                before,
                serve_despite(network, solver, shutoff, faults)
                if any(self.failures)
                else serve(network, solver, shutoff),
            ]

        model, (before, after) = settled(
            self.system, self.options, spacing_of(self.system, arguments), before_and_after
        )
        outage = self._outage(model)
        classical = demand_driven(model, outage.shutoff, journal) if arguments.compare_demand else None
        return report(model, after, arguments.zone_width, journal, outage, before, classical)

    def _over_time(self) -> Result:
        arguments, journal = self.arguments, self.journal
        leaks = bool(arguments.response_time) and arguments.analysis != "connectivity"
        sites = burst_sites(self.system, self.breaks) if leaks else None
        diameter = None if arguments.burst_diameter is None else arguments.burst_diameter / 1000
        if diameter is not None and not sites:
            journal.warn("BURST_DIAMETER has no effect: a burst needs a broken pipe, hydraulics and a RESPONSE_TIME.")

        def incident_in(model: Model) -> Incident:
            faults = self._faults(model)
            faults = with_bursts(faults, model, sites, diameter, journal) if sites else faults
            return Incident(faults, self._outage(model).shutoff, *repair_times(arguments, journal))

        history = history_of(self.system, self.options, arguments, journal, incident_in, sites)
        return chronicle(history, arguments.zone_width, journal, self._outage(history.model))
