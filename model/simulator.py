"""Solves scenarios on one network, split as finely as each needs."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Protocol, TypeVar

import numpy as np

from ..base.feedback import Feedback
from ..engine.arrays import Bools, Floats, Ints
from ..engine.batch.problem import BatchProblem, BatchRunner
from ..engine.eps.incident import Incident
from ..engine.hydraulics.steady import Solver
from ..engine.network import Options
from ..engine.supply.results import SupplyResults, evaluate_supply, evaluate_supply_with_faults
from .gis_network import GisNetwork
from .incidents import make_incident
from .isolation import Outage
from .refinement import refine
from .scenario import Scenario, Switch
from .split_network import SplitNetwork, split_network
from .switching import check_switches, hold_switches

KEPT_NETWORKS = 5
INTACT = Scenario()


@dataclass(frozen=True, eq=False)
class SteadyState:
    """One scenario solved, beside the intact network. With no events, `now` is `before`, and there is no outage."""

    model: SplitNetwork
    before: SupplyResults
    now: SupplyResults
    outage: Outage | None
    incident: Incident | None = None


class Simulation(Protocol):
    @property
    def needs_refining(self) -> Bools:
        """By link of the GIS network: its outflow was uneven at some time, for lack of pressure."""


SomeSimulation = TypeVar("SomeSimulation", bound=Simulation)


class Simulator:
    """Owns the split network, its refinement, the solver and the intact baseline.

    It is not for several threads at once.

    Parameters
    ----------
    system
        The user's network.
    options
        The hydraulic options, with the duration of an extended-period simulation.
    spacing
        The link and the share along it of each node to insert.
    make_solver
        Gives the solver of a split network, or None for a study of connectivity. By default the gradient method.
    switches
        Statuses and settings that hold in the intact network too, for a study that compares with nothing else.

    Examples
    --------
    >>> simulator = Simulator(system, system.network.options, make_no_splits(), feedback)  # doctest: +SKIP
    >>> state = simulator.steady(Scenario((Isolate(0, breaks),)))  # doctest: +SKIP
    >>> state.now.nodes.find_affected_since(state.before.nodes).sum()  # doctest: +SKIP
    """

    def __init__(
        self,
        system: GisNetwork,
        options: Options,
        spacing: tuple[Ints, Floats],
        feedback: Feedback,
        make_solver: Callable[[SplitNetwork], Solver | None] | None = None,
        switches: tuple[Switch, ...] = (),
    ) -> None:
        self.system, self.options, self.feedback = system, options, feedback
        self._spacing, self._switches = spacing, switches
        self.make_solver = make_solver or (lambda model: Solver(model.cut.network, feedback))
        self._unrefined = np.zeros(len(system.network.links), bool)
        self._split_for = lru_cache(KEPT_NETWORKS)(self._split_by_key)
        self._solve_intact = lru_cache(KEPT_NETWORKS)(self._solve_from_scratch)

    def split(self, scenario: Scenario = INTACT, fine: Bools | None = None) -> SplitNetwork:
        """Return the network split at its valves, customers and bursts, and finely along the `fine` links."""
        fine = self._unrefined if fine is None else fine
        if self.options.duration and len(sites := scenario.burst_sites):
            return self._split(scenario.demand_factor, fine, (sites.link, sites.share))
        return self._split_for(scenario.demand_factor, fine.tobytes())

    def split_plainly(self, scenario: Scenario) -> SplitNetwork:
        """Return the network with no hidden nodes for the outflow along pipes, for a study that solves it often."""
        sites = scenario.burst_sites
        return self._split(scenario.demand_factor, None, (sites.link, sites.share) if len(sites) else None)

    def solve_intact(self, model: SplitNetwork) -> SupplyResults:
        """Return the baseline of a split network. Those of the last few are kept."""
        return self._solve_intact(model)[1]

    def get_solver(self, model: SplitNetwork) -> Solver | None:
        """Return the solver that solved the baseline of a split network, or None in a study of connectivity."""
        return self._solve_intact(model)[0]

    def steady(self, scenario: Scenario = INTACT, feedback: Feedback | None = None) -> SteadyState:
        """Solve one steady state. The warnings about this scenario go to `feedback`, if that is given."""
        notes, made = feedback or self.feedback, list[tuple[Outage, Incident]]()

        def solve(model: SplitNetwork) -> list[SupplyResults]:
            if not scenario.events:
                return [self.solve_intact(model)] * 2
            incident, outage = make_incident(model, scenario, notes)
            made.append((outage, incident))
            solver, before = self._solve_intact(model)
            network, faults = model.cut.network, incident.all_faults
            if scenario.only_isolates and not (faults.shut & ~outage.shutoff.shut).any():
                return [before, evaluate_supply(network, solver, outage.shutoff)]
            return [before, evaluate_supply_with_faults(network, solver, outage.shutoff, faults)]

        model, (before, now) = refine(lambda fine: self.split(scenario, fine), len(self._unrefined), solve)
        return SteadyState(model, before, now, *(made[-1] if made else (None, None)))

    def extended(
        self,
        scenario: Scenario,
        simulate: Callable[[SplitNetwork, Incident | None], SomeSimulation],
        feedback: Feedback | None = None,
    ) -> tuple[SomeSimulation, Outage | None]:
        """Run an extended-period simulation, which `simulate` gathers as its study needs.

        Where the outflow along some pipes proves uneven, those are split finely and it runs once more.
        """

        def run(fine: Bools | None) -> tuple[SomeSimulation, Outage | None]:
            model = self.split(scenario, fine)
            if not scenario.events:
                return simulate(model, None), None
            incident, outage = make_incident(model, scenario, feedback or self.feedback)
            return simulate(model, incident), outage

        found = run(None)
        return run(uneven) if (uneven := found[0].needs_refining).any() else found

    def split_for_batch(self, scenario: Scenario, refined: bool) -> SplitNetwork:
        """Return the one split network on which all closures are tried: `refined` for the intact state, or plain."""
        return self.steady(scenario).model if refined else self.split_plainly(scenario)

    def batch(self, problem: BatchProblem) -> BatchRunner:
        """Return what solves the many closures of a `problem` together, from the intact solution."""
        return BatchRunner(problem, self.feedback)

    def _split_by_key(self, demand_factor: float, fine: bytes) -> SplitNetwork:
        return self._split(demand_factor, np.frombuffer(fine, bool))

    def _split(
        self, demand_factor: float, fine: Bools | None, bursts: tuple[Ints, Floats] | None = None
    ) -> SplitNetwork:
        options = replace(self.options, demand_multiplier=self.options.demand_multiplier * demand_factor)
        model = split_network(self.system, options, self._spacing, fine, bursts)
        if not self._switches:
            return model
        check_switches(model, self._switches, self.feedback)
        return hold_switches(model, self._switches)

    def _solve_from_scratch(self, model: SplitNetwork) -> tuple[Solver | None, SupplyResults]:
        solver = self.make_solver(model)
        return solver, evaluate_supply(model.cut.network, solver)
