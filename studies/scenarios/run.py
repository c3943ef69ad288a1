"""The run of `scenarios`: the outage of each row of a table, as one row of outcomes."""

from __future__ import annotations

from contextlib import closing
from functools import partial

import numpy as np
import pandas as pd

from ...base.errors import ConvergenceError, InputError, Problems, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.hydraulics.steady import Solver
from ...engine.network import HOUR, Options
from ...layers.inputs import Inputs
from ...layers.outputs import Result, make_plain_table
from ...model.breaks import find_breaks_at_points
from ...model.gis_network import GisNetwork
from ...model.incidents import make_incident
from ...model.isolation import read_isolation_valves
from ...model.preparation import prepare_study
from ...model.scenario import Scenario
from ...model.scenario_options import read_breaks, read_scenario
from ...model.simulator import Simulator
from ...model.solving import add_duration, read_spacing, read_steady_options
from ...model.split_network import SplitNetwork
from ...results.eps.eps_results import EpsResults
from ...results.steady import Summary, summarize_break, summarize_supply
from ...schema.options.groups import RunOptions
from ...schema.options.hydraulics import HydraulicOptions, SolverOptions
from ...schema.options.scenario import BreakOptions, WhatIfOptions
from ...schema.options.studies import ScenarioTableOptions
from ..outage.eps import simulate_eps
from ..outage.workers import count_workers
from .pool import map_in_order
from .table import ScenarioRow, read_scenario_rows

COLUMNS = (
    *("shortfall", "required", "supplied", "supplied_before", "supply_ratio", "lowest_pressure", "valves_to_close"),
    *("isolated_sources", "isolated_length"),
    *(
        f"{who}_{state}"
        for state in ("affected", "without_water", "low_pressure", "dried")
        for who in ("nodes", "customers", "people")
    ),
)
EPS_COLUMNS = ("unsupplied", "storage_hours", "worst_time")
NO_LOSS = 1e-8  # m³/s
_LISTS = ("valves_to_close", "isolated_sources")


def run_scenarios(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Check every id in the table, and then solve its scenarios."""
    workers, system = count_workers(options[SolverOptions].workers), prepare_study(inputs, options, feedback)
    engine_options = add_duration(read_steady_options(system, options, feedback), options)
    known = {*inputs.pipes.ids, *system.network.links.id, *system.network.nodes.id, *system.valves.id}
    table = read_scenario_rows(options[ScenarioTableOptions].scenarios, inputs.pipes, known)
    make_runner = partial(ScenarioRunner, system, engine_options, options, feedback.quiet())
    runner = ScenarioRunner(system, engine_options, options, feedback)
    runner.check(table)
    rows = []
    with closing(map_in_order(runner, make_runner, table, workers, feedback)) as solved:
        for number, row in enumerate(solved):
            rows.append(row)
            if number % max(len(table) // 20, 1) == 0:
                doing = Message("Scenario {number:,} of {count:,}", number=number + 1, count=len(table))
                feedback.stage(35 + 45 * number / len(table), doing)
    return _report_outcomes(rows, bool(engine_options.duration), feedback)


class ScenarioRunner:
    """Solves one row of the table after another. The intact network is solved once for each demand factor."""

    def __init__(self, system: GisNetwork, engine_options: Options, options: RunOptions, feedback: Feedback) -> None:
        self._options, self._feedback = options, feedback
        self._simulator = Simulator(system, engine_options, read_spacing(system, options), feedback, self._make_solver)

    def _make_solver(self, model: SplitNetwork) -> Solver | None:
        hydraulics = self._options[HydraulicOptions].has_hydraulics
        return Solver(model.cut.network, self._feedback, reducing=False) if hydraulics else None

    def check(self, table: list[ScenarioRow]) -> None:
        """Raise one `InputError` for all the ids that are wrong, before anything is solved."""
        problems, model, quiet = Problems(), self._simulator.split(), self._feedback.quiet()
        read_isolation_valves(model, self._options[BreakOptions].isolation, None)
        for row in table:
            self._feedback.check_cancelled()
            try:
                read_isolation_valves(model, self._options[BreakOptions].isolation, row.ids["failed_valves"])
                scenario = self._read_scenario(row, quiet)
                # A what-if may contradict the isolation, which is otherwise left until the row is solved.
                make_incident(model, scenario if scenario.switches else scenario.without_isolation(), quiet)
            except InputError as error:
                problems.add(Message("Scenarios, '{name}': {error}", name=row.name, error=error))
        problems.raise_any()

    def _read_scenario(self, row: ScenarioRow, notes: Feedback) -> Scenario:
        """Return the scenario that `outage` would have with this row as its options."""
        simulator, system = self._simulator, self._simulator.system
        values = {"break" if name == "breaks" else name: ids for name, ids in row.ids.items()}
        parameters = (*BreakOptions.list_parameters(), *WhatIfOptions.list_parameters())
        options = self._options.with_parameters(
            parameters, **values, valve_settings=row.settings, demand_factor=row.demand_factor
        )
        breaks = read_breaks(system, options, notes)
        if len(row.points):
            reach = options[BreakOptions].break_distance
            breaks = breaks.followed_by(find_breaks_at_points(system, row.points, None, reach, "break_point", notes))
        scenario = read_scenario(system, options, breaks, simulator.options.duration, notes)
        if not scenario.events:
            notes.warn("Nothing breaks or fails in this scenario.")
        return scenario.with_isolation()

    def __call__(self, row: ScenarioRow) -> Summary:
        """Return the row of outcomes. A scenario with no solution has its name and notes alone."""
        notes = self._feedback.quiet()
        try:
            found = self._solve(self._read_scenario(row, notes), notes)
        except ConvergenceError as error:
            notes.warn(error.args[0])
            found = {}
        names = (*COLUMNS, *(EPS_COLUMNS if self._simulator.options.duration else ()))
        return {
            "scenario": row.name,
            "breaks": ",".join(row.ids["breaks"]),
            "demand_factor": row.demand_factor,
            "converged": bool(found),
            **{name: ",".join(found.get(name, [])) if name in _LISTS else found.get(name) for name in names},
            "notes": " ".join(notes.warnings),
        }

    def _solve(self, scenario: Scenario, notes: Feedback) -> Summary:
        if not self._simulator.options.duration:
            state = self._simulator.steady(scenario, notes)
            assert state.outage is not None  # nosec B101 # for mypy
            return summarize_break(state.model, state.now, state.before, state.outage, notes)
        results, outage = simulate_eps(self._simulator, scenario, self._options, notes)
        assert outage is not None  # nosec B101 # for mypy
        return {**summarize_break(results.model, *results.mapped, outage, notes), **_summarize_eps(results, scenario)}


def _summarize_eps(results: EpsResults, scenario: Scenario) -> Summary:
    """Return what the scenario costs over the whole run, and the supply at the moment when it takes the most."""
    assert results.intact is not None  # nosec B101 # for mypy
    worst, emptied = results.key_moment, np.fmin.reduce(results.record.balance.emptied, initial=np.nan)
    return {
        **summarize_supply(worst.now),
        "supplied_before": worst.before.totals[1],
        "shortfall": worst.shortfall,
        "unsupplied": results.record.statistics.unsupplied - results.intact.statistics.unsupplied,
        "storage_hours": (emptied - scenario.start) / HOUR,
        "worst_time": worst.time / HOUR,
    }


def _report_outcomes(rows: list[Summary], is_extended: bool, feedback: Feedback) -> Result:
    """Return the table of outcomes. The worst scenario loses the most volume, or in a steady state the most flow."""
    numbers = [name for name in (*COLUMNS, *EPS_COLUMNS) if name in rows[0] and name not in _LISTS]
    outcomes = pd.DataFrame(rows).astype(dict.fromkeys(numbers, float))
    failed, solved = outcomes["scenario"][~outcomes["converged"]].tolist(), outcomes[outcomes["converged"]]
    if failed:
        feedback.warn(
            Message(
                "The scenarios {names} have no solution, and so no figures. See their notes.", names=listing(failed)
            )
        )
    if outcomes["notes"].any():
        feedback.warn("Some scenarios have guesses or doubts of their own. See the column notes.")
    summary: Summary = {"scenarios": len(rows), "unconverged": failed, "converged": not failed}
    summary |= {"worst_scenario": None, "shortfall": None}
    if len(solved):
        worst = solved.loc[solved["unsupplied" if is_extended else "shortfall"].idxmax()]
        summary["worst_scenario"] = worst["scenario"] if worst["shortfall"] > NO_LOSS else None
        summary["shortfall"] = float(worst["shortfall"])
    return Result({"outcomes": make_plain_table(outcomes)}, summary)
