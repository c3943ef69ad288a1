"""The outage of each scenario of a table, as one row of figures."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache

import numpy as np
import pandas as pd
import shapely

from ...base.errors import ConvergenceError, InputError, Problems, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Floats, Ints
from ...engine.hydraulics.steady import Solver
from ...engine.network import Options
from ...engine.supply.results import SupplyResults, evaluate_supply, serve_despite
from ...layers.layer import Layer
from ...layers.outputs import Result, plain_table
from ...model.breaks import Breaks, at_points, find_breaks
from ...model.gis_network import GisNetwork
from ...model.incidents import faults_of
from ...model.isolation import Outage, shut_off, valves_of
from ...model.refinement import settled, short_along
from ...model.split_network import SplitNetwork, split_network
from ...results.steady import Summary, break_figures
from .table import LISTS, ScenarioRow, scenarios_in

COLUMNS = (
    *("shortfall", "required", "supplied", "supplied_before", "supply_ratio", "lowest_pressure", "valves_to_close"),
    *("isolated_sources", "isolated_length"),
    *(
        f"{who}_{state}"
        for state in ("affected", "without_water", "low_pressure", "dried")
        for who in ("nodes", "customers", "people")
    ),
)
NOTHING = 1e-5  # L/s
_TEXTS = ("valves_to_close", "isolated_sources")


class ScenarioRuns:
    def __init__(
        self,
        system: GisNetwork,
        options: Options,
        spacing: tuple[Ints, Floats],
        isolation: str | None,
        hydraulics: bool,
        reach: float,
        feedback: Feedback,
    ) -> None:
        """A break's point may be `reach` m from its pipe."""
        self._system, self._options, self._spacing, self._reach = system, options, spacing, reach
        self._isolation, self._hydraulics, self._feedback = isolation, hydraulics, feedback
        self._intact = lru_cache(4)(self._intact_at)
        self._model = self._model_at(1.0)

    def result(self, table: Layer) -> Result:
        system = self._system
        known = {*system.inputs.pipes.ids, *system.network.links.id, *system.network.nodes.id, *system.valves.id}
        scenarios = scenarios_in(table, system.inputs.pipes, known)
        self._check(scenarios)
        rows = []
        for number, scenario in enumerate(scenarios):
            self._feedback.check_cancelled()
            if number % max(len(scenarios) // 20, 1) == 0:
                self._feedback.stage(
                    35 + 45 * number / len(scenarios),
                    Message("Scenario {number:,} of {count:,}", number=number + 1, count=len(scenarios)),
                )
            rows.append(self._row(scenario))
        outcomes = pd.DataFrame(rows).astype({name: float for name in COLUMNS if name not in _TEXTS})
        failed, solved = outcomes["scenario"][~outcomes["converged"]].tolist(), outcomes[outcomes["converged"]]
        if failed:
            self._feedback.warn(
                Message(
                    "The scenarios {names} have no solution, and so no figures. See their notes.", names=listing(failed)
                )
            )
        if outcomes["notes"].any():
            self._feedback.warn("Some scenarios have guesses or doubts of their own. See the column notes.")
        worst = solved.loc[solved["shortfall"].idxmax()] if len(solved) else None
        summary = {"scenarios": len(rows), "unconverged": failed, "converged": not failed}
        summary["worst_scenario"], summary["shortfall"] = (
            (None, None)
            if worst is None
            else (worst["scenario"] if worst["shortfall"] > NOTHING else None, float(worst["shortfall"]))
        )
        return Result({"outcomes": plain_table(outcomes)}, summary)

    def _check(self, scenarios: list[ScenarioRow]) -> None:
        """Every id of every scenario, before any is solved."""
        problems = Problems()
        valves_of(self._model, self._isolation, None)
        for scenario in scenarios:
            try:
                valves_of(self._model, self._isolation, scenario.ids["failed_valves"])
                faults_of(
                    self._model,
                    self._breaks(scenario, self._feedback.quiet()),
                    *(scenario.ids[name] for name in LISTS[2:]),
                )
            except InputError as error:
                problems.add(Message("Scenarios, '{name}': {error}", name=scenario.name, error=error))
        problems.raise_any()

    def _breaks(self, scenario: ScenarioRow, feedback: Feedback) -> Breaks:
        breaks = find_breaks(self._system, scenario.ids["breaks"], None, None, 0.0, feedback)
        if not scenario.points:
            return breaks
        points = shapely.points(scenario.points)
        return breaks.followed_by(at_points(self._system, points, None, self._reach, "break_point", feedback))

    def _options_at(self, factor: float) -> Options:
        return replace(self._options, demand_multiplier=self._options.demand_multiplier * factor)

    def _model_at(self, factor: float) -> SplitNetwork:
        return split_network(
            self._system, self._options_at(factor), self._spacing, np.zeros(len(self._system.network.links), bool)
        )

    def _intact_at(self, factor: float) -> tuple[SplitNetwork, Solver | None, SupplyResults]:
        model = self._model_at(factor)
        return (model, *self._solved(model))

    def _solved(self, model: SplitNetwork) -> tuple[Solver | None, SupplyResults]:
        solver = Solver(model.cut.network, self._feedback, reducing=False) if self._hydraulics else None
        return solver, evaluate_supply(model.cut.network, solver)

    def _row(self, scenario: ScenarioRow) -> Summary:
        notes = self._feedback.quiet()
        if not (scenario.points or any(scenario.ids.values())):
            notes.warn("Nothing breaks or fails in this scenario.")
        try:
            figures = self._figures(scenario, notes)
        except ConvergenceError as error:
            notes.warn(str(error))
            figures = {}
        given = {
            "scenario": scenario.name,
            "breaks": ",".join(scenario.ids["breaks"]),
            "demand_factor": scenario.demand_factor,
        }
        found = {name: ",".join(figures.get(name, [])) if name in _TEXTS else figures.get(name) for name in COLUMNS}
        return {**given, "converged": bool(figures), **found, "notes": " ".join(notes.warnings)}

    def _figures(self, scenario: ScenarioRow, notes: Feedback) -> Summary:
        breaks, ids = self._breaks(scenario, notes), scenario.ids

        def outage_in(model: SplitNetwork) -> Outage:
            return shut_off(model, breaks, self._isolation, ids["failed_valves"], notes)

        def states(model: SplitNetwork, solver: Solver | None, before: SupplyResults) -> list[SupplyResults]:
            faults = faults_of(model, breaks, *(ids[name] for name in LISTS[2:]))
            return [before, serve_despite(model.cut.network, solver, outage_in(model).shutoff, faults)]

        model = self._intact(scenario.demand_factor)[0]
        before, now = states(*self._intact(scenario.demand_factor))
        if short_along(model, before).any() or short_along(model, now).any():
            options = self._options_at(scenario.demand_factor)
            model, (before, now) = settled(
                self._system, options, self._spacing, lambda finer: states(finer, *self._solved(finer))
            )
        return break_figures(model, now, before, outage_in(model), notes)
