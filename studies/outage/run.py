"""From a tool's arguments to what fails, and to the result of `outage`, steady or over time."""

from __future__ import annotations

from functools import lru_cache, partial
from types import SimpleNamespace

import numpy as np

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Bools
from ...engine.eps.incident import Incident
from ...engine.hydraulics.conditions import Faults
from ...engine.hydraulics.steady import Solver
from ...engine.supply.results import SupplyResults, evaluate_supply, serve_despite
from ...layers.outputs import Result
from ...model.breaks import Breaks, find_breaks
from ...model.gis_network import GisNetwork
from ...model.incidents import burst_sites, faults_of, with_bursts
from ...model.isolation import Outage, shut_off
from ...model.refinement import refined
from ...model.solving import demand_driven, options_of, solver_of, spacing_of
from ...model.split_network import SplitNetwork, split_network
from ...results.eps.layers import report_eps
from ...results.steady import report_steady_state
from ...schema.options import shared, timing
from .eps import history_of, repair_times, timed

KEPT_MODELS = 5


class Failure:
    """The breaks, and the pumps and sources that fail, that a tool is given."""

    def __init__(self, system: GisNetwork, arguments: SimpleNamespace, feedback: Feedback) -> None:
        self.system, self.arguments, self.feedback = system, arguments, feedback
        self.failures = arguments.failed_pumps, arguments.failed_sources, arguments.failed_inflows
        given = getattr(arguments, "break"), arguments.break_point, arguments.break_layer
        self.breaks = find_breaks(system, *given, arguments.break_distance, feedback)
        self.given = bool(len(self.breaks) or any(self.failures))

    def check_times(self) -> None:
        """For a tool that also runs with no break."""
        about = (*timing.COURSE, shared.FAILED_VALVES, shared.ISOLATION)
        idle = [each.name.upper() for each in about if getattr(self.arguments, each.name, None)]
        if idle and not self.given:
            raise InputError(Message("{names}: no break is given. Set BREAK, or clear these.", names=listing(idle, 9)))

    def outage(self, model: SplitNetwork) -> Outage:
        return shut_off(model, self.breaks, self.arguments.isolation, self.arguments.failed_valves, self.feedback)

    def faults(self, model: SplitNetwork) -> Faults:
        return faults_of(model, self.breaks, *self.failures)

    def burst_sites(self) -> Breaks | None:
        arguments = self.arguments
        leaks = bool(arguments.response_time) and arguments.analysis != "connectivity"
        sites = burst_sites(self.system, self.breaks) if leaks else None
        if arguments.burst_diameter is not None and not sites:
            self.feedback.warn(
                "BURST_DIAMETER has no effect: a burst needs a broken pipe, hydraulics and a RESPONSE_TIME."
            )
        return sites

    def incident(self, model: SplitNetwork, sites: Breaks | None) -> Incident:
        arguments, faults = self.arguments, self.faults(model)
        if sites:
            diameter = None if arguments.burst_diameter is None else arguments.burst_diameter / 1000
            faults = with_bursts(faults, model, sites, diameter, self.feedback)
        return Incident(
            faults,
            self.outage(model).shutoff,
            *repair_times(arguments, model.cut.network.options.duration, self.feedback),
        )


class SteadyModels:
    """The models of a system, with their solvers and intact states. The last few are kept for the next break."""

    def __init__(self, system: GisNetwork, arguments: SimpleNamespace, feedback: Feedback) -> None:
        options, spacing = options_of(system, arguments, feedback), spacing_of(system, arguments)
        self._count = len(system.network.links)

        def solved(model: SplitNetwork) -> tuple[Solver | None, SupplyResults]:
            solver = solver_of(model, arguments, feedback)
            return solver, evaluate_supply(model.cut.network, solver)

        self._cut = lru_cache(KEPT_MODELS)(
            lambda fine: split_network(system, options, spacing, np.frombuffer(fine, bool))
        )
        self.solved = lru_cache(KEPT_MODELS)(solved)

    def cut(self, fine: Bools) -> SplitNetwork:
        return self._cut(fine.tobytes())

    def intact(self) -> tuple[SplitNetwork, SupplyResults]:
        model = self.cut(np.zeros(self._count, bool))
        return model, self.solved(model)[1]


class BreakStudy(Failure):
    def __init__(self, system: GisNetwork, arguments: SimpleNamespace, feedback: Feedback) -> None:
        self.options = timed(options_of(system, arguments, feedback), arguments, 0.0)
        feedback.stage(30, "Finding the valves to shut")
        super().__init__(system, arguments, feedback)
        if arguments.compare_demand and arguments.analysis != "pressure":
            raise InputError("COMPARE_DEMAND sets the demand-driven answer beside another. Set ANALYSIS to pressure.")
        if arguments.compare_demand and (self.options.duration or any(self.failures)):
            raise InputError(
                "COMPARE_DEMAND is for one steady state after a break. Clear it, or DURATION and failures."
            )
        if not self.given:
            raise InputError(
                "No break is given. Set BREAK to a pipe's id, BREAK_POINT to a point, or BREAK_LAYER; or name "
                "FAILED_PUMPS, FAILED_SOURCES or FAILED_INFLOWS."
            )

    def result(self) -> Result:
        if self.options.duration:
            return self._over_time()
        arguments, feedback = self.arguments, self.feedback
        model, before, after, outage = self.steady(SteadyModels(self.system, arguments, feedback))
        classical = demand_driven(model, outage.shutoff, feedback) if arguments.compare_demand else None
        return report_steady_state(model, after, arguments.zone_width, feedback, outage, before, classical)

    def steady(self, models: SteadyModels) -> tuple[SplitNetwork, SupplyResults, SupplyResults, Outage]:
        """The network before and after the break."""
        if any(self.failures) and self.arguments.skeleton_diameter:
            raise InputError("SKELETON_DIAMETER is for breaks alone. Set it to 0 to study pumps or sources that fail.")
        outage_in = lru_cache(1)(self.outage)

        def before_and_after(model: SplitNetwork) -> list[SupplyResults]:
            network, shutoff, faults = model.cut.network, outage_in(model).shutoff, self.faults(model)
            self.feedback.stage(40, "Solving before and after the break")
            solver, before = models.solved(model)
            if any(self.failures):
                return [before, serve_despite(network, solver, shutoff, faults)]
            return [before, evaluate_supply(network, solver, shutoff)]

        model, (before, after) = refined(models.cut, len(self.system.network.links), before_and_after)
        return model, before, after, outage_in(model)

    def _over_time(self) -> Result:
        arguments, feedback, sites = self.arguments, self.feedback, self.burst_sites()
        history = history_of(self.system, self.options, arguments, feedback, partial(self.incident, sites=sites), sites)
        return report_eps(history, arguments.zone_width, feedback, self.outage(history.model))
