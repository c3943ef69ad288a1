"""A whole batch of closures, divided into parts that can be solved in any process and in any order."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Bools, Floats, Ints
from ..eps.storage import measure_stored_water
from ..graph import Components, Reach, find_flow_directions
from ..hydraulics.schedule import build_start_conditions
from ..hydraulics.solution import NO_FLOW
from ..hydraulics.steady import Solver
from ..network import Network
from ..supply.results import evaluate_supply
from .closures import Closures, Outcomes
from .impact import Impact, NodeImpact
from .rationing import Rationing
from .runs import ClosureRun, ClosureRuns
from .solver import ClosureSolver

PART, EPS_PART = 256, 4  # closures in one part, for steady states and for extended-period simulations
Part = dict[str, Floats]  # totals by closure, and the columns of `NodeImpact` with the prefix hit_


@dataclass(frozen=True, eq=False)
class BatchProblem:
    """Everything that a worker needs to evaluate the closures of a network.

    If the network's options have a duration, each break also gets an extended-period simulation, in which its links are
    shut at `start` (s) for `repair` (s). With no duration, `checks_storage` asks for an estimate of whether the tanks
    outlast the repair. Without `hydraulics`, only connectivity is checked.
    """

    network: Network
    closures: Closures
    breaks: int  # this many closures come first and are breaks; the rest are the wider closures when a valve is stuck
    weights: Floats  # see `Impact`
    hydraulics: bool = True
    start: float = 0.0
    repair: float = np.inf
    checks_storage: bool = False


class BatchRunner:
    """Solves the intact network once, and then any parts of a `BatchProblem`. It is not thread-safe."""

    def __init__(self, problem: BatchProblem, feedback: Feedback) -> None:
        self.problem, self._feedback, network = problem, feedback, problem.network
        self.intact = evaluate_supply(network, Solver(network, feedback) if problem.hydraulics else None)
        self._impact = Impact(network, self.intact, problem.weights)
        solution = self.intact.solution
        water = measure_stored_water(network)
        self._tanks = np.flatnonzero(~np.isnan(water))
        self._water = water[self._tanks]
        self.solver = ClosureSolver(network, solution, self._impact.limit, feedback, self._tanks) if solution else None
        self.rationing = self._prepare_rationing() if problem.checks_storage and len(self._tanks) else None

    def _prepare_rationing(self) -> Rationing | None:
        problem, solution = self.problem, self.intact.solution
        try:
            return Rationing(problem.network, solution, problem.repair, self._feedback.quiet()) if solution else None
        except ConvergenceError:
            self._feedback.warn(
                "Whether the tanks outlast each repair could not be worked out, so what is lost after they are empty "
                "is not counted. Give a DURATION to count it."
            )
            return None

    def parts(self) -> list[Ints]:
        """Divide the closures into parts, and return the rows of each part.

        The closures that interrupt the most flow come first and stay together, since they need the most iterations.
        """
        closures, flow = self.problem.closures, np.abs(np.nan_to_num(self.intact.flow))
        stopped = np.zeros(len(closures))
        np.maximum.at(stopped, closures.links.owner, flow[closures.links.items])
        size = EPS_PART if self.problem.network.options.duration else PART
        return np.array_split(np.argsort(-stopped.round(9), kind="stable"), -(-len(closures) // size))

    def solve(self, rows: Ints) -> Part:
        """Evaluate the closures in `rows`, and return their totals and the places that they affect."""
        closures = self.problem.closures.take(rows)
        outcomes = self.solver.solve(closures) if self.solver else self._check_connectivity(closures)
        breaks = rows < self.problem.breaks
        totals, impacts = self._impact.of(closures, outcomes)
        if self.intact.solution and len(self._tanks):
            draw = outcomes.given - self.intact.solution.conditions.inflow[self._tanks]
            totals["storage"] = np.fmin.reduce(self._water / np.where(draw > NO_FLOW, draw, np.nan), axis=1)
        if self.rationing:
            totals["on_rations"] = np.zeros(len(rows))
            totals["on_rations"][breaks] = self.rationing.find_losses(closures.take(np.flatnonzero(breaks)))
        if self.problem.network.options.duration:
            over_time, impacts = self._simulate_eps(closures, breaks)
            totals |= over_time
        impacts = replace(impacts, scenario=rows[impacts.scenario])
        return {
            **totals,
            **{
                f"hit_{name}": values
                for name, values in vars(impacts.take(impacts.scenario < self.problem.breaks).merged()).items()
            },
        }

    @cached_property
    def _reach(self) -> Reach:
        network, conditions = self.problem.network, build_start_conditions(self.problem.network)
        conditions = replace(conditions, empty=conditions.empty & (conditions.inflow == 0))
        condensed = Components(network, conditions)
        sources = condensed.sources[condensed.of_node] & (~network.nodes.is_junction | (conditions.at_nodes < 0))
        return Reach(network.links, *find_flow_directions(network.links, conditions), sources)

    def _check_connectivity(self, closures: Closures) -> Outcomes:
        """Return outcomes without hydraulics, which list only the nodes that each closure cuts off."""
        lost, count = [self._reach.lost_without(links) for links in closures.links], len(closures)
        scenario = np.repeat(np.arange(count), list(map(len, lost)))
        return replace(
            Outcomes.unsolved(count, 0),
            solved=np.ones(count, bool),
            scenario=scenario,
            node=np.concatenate(lost),
            head=scenario * np.nan,
        )

    @cached_property
    def _runs(self) -> ClosureRuns:
        return ClosureRuns(
            self.problem.network, self._impact, self.problem.start, self.problem.repair, self._feedback.quiet()
        )

    def _simulate_eps(self, closures: Closures, breaks: Bools) -> tuple[dict[str, Floats], NodeImpact]:
        """Run an extended-period simulation of each break, and return its totals and the places that it affects."""
        intact, count = self._runs.intact, len(self.problem.network.nodes)
        runs = [
            self._runs.without(links, nodes) if wanted else ClosureRun.failed(count)
            for links, nodes, wanted in zip(closures.links, closures.nodes, breaks)
        ]
        lost = intact.supplied - np.array([run.supplied for run in runs])
        scenario = np.repeat(np.arange(len(runs)), [len(run.places) for run in runs])
        places, zones = np.concatenate([run.places for run in runs]), np.concatenate([run.zones for run in runs])
        counts, impacts = self._impact.count(scenario, places, zones, lost)
        totals = {"unsupplied": lost, "unsupplied_share": lost / (intact.supplied or np.inf)}
        lasting = np.isnan(intact.emptied)  # the tanks that do not empty in the intact network
        totals["first_empty"] = np.array([np.fmin.reduce(run.emptied[lasting], initial=np.nan) for run in runs])
        return {**totals, **counts}, impacts


def gather_parts(rows: list[Ints], parts: list[Part]) -> tuple[dict[str, Floats], NodeImpact]:
    """Join the solved `parts`, whose closures are `rows`.

    Return the totals of all closures in their original order, and one row for each affected node or customer.
    """
    whole = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    order = np.argsort(np.concatenate(rows))
    impacts = NodeImpact.of(
        len(whole["hit_place"]), **{name[4:]: values for name, values in whole.items() if name.startswith("hit_")}
    )
    return {name: values[order] for name, values in whole.items() if not name.startswith("hit_")}, impacts.merged()
