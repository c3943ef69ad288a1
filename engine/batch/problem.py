"""A whole sweep, in parts that can be solved anywhere and in any order."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Bools, Floats, Ints
from ..eps.storage import stored_water
from ..graph import Components, Reach, ways
from ..hydraulics.schedule import at_start
from ..hydraulics.solution import NO_FLOW
from ..hydraulics.steady import Solver
from ..network import Network
from ..supply.results import evaluate_supply
from .closures import Closures, Outcomes
from .impact import Impact, NodeImpact
from .rationing import Rationing
from .runs import ClosureRun, ClosureRuns
from .solver import ClosureSolver

PART, PART_OVER_TIME = 256, 4  # closures
Part = dict[str, Floats]  # figures by closure, and the columns of `NodeImpact` with the prefix hit_


@dataclass(frozen=True, eq=False)
class BatchProblem:
    """With a duration in its options, each break is also run over time: shut from `start` for `repair` (s).

    With none, and `checks_storage`, each break is checked for whether the stores outlast its `repair`.
    """

    network: Network
    closures: Closures
    breaks: int  # how many of the closures, from the first, are breaks. The others are what a stuck valve makes of one
    weights: Floats  # see `Impact`
    hydraulics: bool = True
    start: float = 0.0
    repair: float = np.inf
    checks_storage: bool = False


class BatchRunner:
    """Not for several threads at once."""

    def __init__(self, problem: BatchProblem, feedback: Feedback) -> None:
        self.problem, self._feedback, network = problem, feedback, problem.network
        self.intact = evaluate_supply(network, Solver(network, feedback) if problem.hydraulics else None)
        self._harm = Impact(network, self.intact, problem.weights)
        solution = self.intact.solution
        water = stored_water(network)
        self._stores = np.flatnonzero(~np.isnan(water))
        self._water = water[self._stores]
        self.solver = ClosureSolver(network, solution, self._harm.limit, feedback, self._stores) if solution else None
        self.rationing = self._ration() if problem.checks_storage and len(self._stores) else None

    def _ration(self) -> Rationing | None:
        problem, solution = self.problem, self.intact.solution
        try:
            return Rationing(problem.network, solution, problem.repair, self._feedback.quiet()) if solution else None
        except ConvergenceError:
            self._feedback.warn(
                "Whether the stores outlast each repair could not be worked out, so what is lost after they are empty "
                "is not counted. Give a DURATION to count it."
            )
            return None

    def parts(self) -> list[Ints]:
        """The closures that stop the most flow come first, and together, since they take the most steps."""
        closures, flow = self.problem.closures, np.abs(np.nan_to_num(self.intact.flow))
        stopped = np.zeros(len(closures))
        np.maximum.at(stopped, closures.links.owner, flow[closures.links.items])
        size = PART_OVER_TIME if self.problem.network.options.duration else PART
        return np.array_split(np.argsort(-stopped.round(9), kind="stable"), -(-len(closures) // size))

    def solve(self, rows: Ints) -> Part:
        closures = self.problem.closures.take(rows)
        outcomes, breaks = (
            self.solver.solve(closures) if self.solver else self._connected(closures),
            rows < self.problem.breaks,
        )
        figures, hits = self._harm.of(closures, outcomes)
        if self.intact.solution and len(self._stores):
            draw = outcomes.given - self.intact.solution.conditions.inflow[self._stores]
            figures["storage"] = np.fmin.reduce(self._water / np.where(draw > NO_FLOW, draw, np.nan), axis=1)
        if self.rationing:
            figures["on_rations"] = np.zeros(len(rows))
            figures["on_rations"][breaks] = self.rationing.find_losses(closures.take(np.flatnonzero(breaks)))
        if self.problem.network.options.duration:
            over_time, hits = self._over_time(closures, breaks)
            figures |= over_time
        hits = replace(hits, scenario=rows[hits.scenario])
        return {
            **figures,
            **{
                f"hit_{name}": values
                for name, values in vars(hits.take(hits.scenario < self.problem.breaks).merged()).items()
            },
        }

    @cached_property
    def _reach(self) -> Reach:
        network, conditions = self.problem.network, at_start(self.problem.network)
        conditions = replace(conditions, empty=conditions.empty & (conditions.inflow == 0))
        districts = Components(network, conditions)
        sources = districts.sources[districts.of_node] & (~network.nodes.is_junction | (conditions.at_nodes < 0))
        return Reach(network.links, *ways(network.links, conditions), sources)

    def _connected(self, closures: Closures) -> Outcomes:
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
            self.problem.network, self._harm, self.problem.start, self.problem.repair, self._feedback.quiet()
        )

    def _over_time(self, closures: Closures, breaks: Bools) -> tuple[dict[str, Floats], NodeImpact]:
        intact, count = self._runs.intact, len(self.problem.network.nodes)
        runs = [
            self._runs.without(links, nodes) if wanted else ClosureRun.failed(count)
            for links, nodes, wanted in zip(closures.links, closures.nodes, breaks)
        ]
        lost = intact.supplied - np.array([run.supplied for run in runs])
        scenario = np.repeat(np.arange(len(runs)), [len(run.places) for run in runs])
        places, zones = np.concatenate([run.places for run in runs]), np.concatenate([run.zones for run in runs])
        counts, hits = self._harm.count(scenario, places, zones, lost)
        figures = {"unsupplied": lost, "unsupplied_share": lost / (intact.supplied or np.inf)}
        lasting = np.isnan(intact.emptied)  # the stores that do not empty anyway
        figures["first_empty"] = np.array([np.fmin.reduce(run.emptied[lasting], initial=np.nan) for run in runs])
        return {**figures, **counts}, hits


def gathered(rows: list[Ints], parts: list[Part]) -> tuple[dict[str, Floats], NodeImpact]:
    """The figures of every closure, in order, and the hits of all."""
    whole, order = (
        {name: np.concatenate([part[name] for part in parts]) for name in parts[0]},
        np.argsort(np.concatenate(rows)),
    )
    hits = NodeImpact.of(
        len(whole["hit_place"]), **{name[4:]: values for name, values in whole.items() if name.startswith("hit_")}
    )
    return {name: values[order] for name, values in whole.items() if not name.startswith("hit_")}, hits.merged()
