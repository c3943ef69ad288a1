"""The solvers side by side on one network: a table, and a plot of how each converges."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..base.errors import ConvergenceError, InputError
from ..base.feedback import Feedback
from ..base.messages import Message
from ..engine.arrays import Floats, Ints
from ..engine.classical.solver import NamedSolver
from ..engine.classical.trials import SolverRun, time_solver
from ..engine.hydraulics.solution import Solution
from ..engine.network import Options
from ..layers.inputs import Inputs
from ..layers.looks.plots import Chart, Drawable, Line
from ..layers.outputs import Result, make_plain_table
from ..model.gis_network import GisNetwork
from ..model.preparation import prepare_study
from ..model.simulator import Simulator, SteadyState
from ..model.solving import read_spacing, read_steady_options
from ..model.split_network import SplitNetwork
from ..results.doubts import warn_of_gaps
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import SOLVERS
from ..schema.options.studies import SolverComparisonOptions

MEGABYTE = 1e6
FIRST_ITERATIONS = 20  # these get a chart of their own if some solver takes many more
ROUNDING = 1e-16  # a change of 0 is drawn at this value
_COLUMNS = {
    "solver": object,
    "converged": bool,
    "iterations": int,
    "seconds": float,
    "memory": float,
    "unknowns": "Int64",
    "loops": "Int64",
    "front_width": "Int64",
    "flow_difference": float,
    "worst_pipe": object,
    "head_difference": float,
    "mass_residual": float,
    "energy_residual": float,
    "notes": object,
}
_IN_SUMMARY = ("iterations", "seconds", "memory", "flow_difference")


def run_solver_comparison(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Run `compare_solvers`."""
    if (tolerance := options[SolverComparisonOptions].tolerance) >= 1:
        raise InputError(
            Message(
                "TOLERANCE: {tolerance:g} is no share of the flow. Give one under 1, as 0.005 is.", tolerance=tolerance
            )
        )
    system = prepare_study(inputs, options, feedback)
    engine_options, spacing = read_steady_options(system, options, feedback), read_spacing(system, options)
    return compare_solvers(system, engine_options, spacing, SOLVERS, tolerance, feedback)


def compare_solvers(
    system: GisNetwork,
    options: Options,
    spacing: tuple[Ints, Floats],
    names: Sequence[str],
    tolerance: float,
    feedback: Feedback,
) -> Result:
    """Solve the network with each of the solvers in `names`, and compare each with the exact solution."""
    feedback.stage(30, "Solving exactly, for reference")
    state = _solve_exactly(system, options, spacing, feedback)
    model, exact = state.model, state.now
    warn_of_gaps(model, exact, feedback)
    assert exact.solution is not None  # nosec B101 # for mypy
    network, trials = model.cut.network, []
    for number, name in enumerate(names):
        feedback.stage(40 + 45 * number / len(names), Message("Solving by {name}", name=name))
        trials.append(time_solver(name, network, tolerance, feedback))
        if failure := trials[-1].failure:
            feedback.warn(Message("{name} has no result. {failure}", name=name, failure=failure))

    rows = [_make_row(each, model, exact.solution) for each in trials]
    table = pd.DataFrame(
        {name: pd.Series([row.get(name) for row in rows], dtype=kind) for name, kind in _COLUMNS.items()}
    )
    steps = [(each.name, *step) for each in trials for step in enumerate(each.trace.changes, 1)]
    frontal = next((row for row in rows if "front_width" in row), {})
    summary = {
        "analysis": "pressure" if options.pressure_driven else "demand",
        **{f"{column}_{row['solver']}": row[column] for row in rows if row["converged"] for column in _IN_SUMMARY},
        "largest_difference": max((row["flow_difference"] for row in rows if row["converged"]), default=None),
        "front_width": frontal.get("front_width"),
        "unknowns": frontal.get("unknowns"),
        "unconverged": [each.name for each in trials if each.failure],
        "converged": not any(each.failure for each in trials),
    }
    layers = {"solvers": table, "convergence": pd.DataFrame(steps, columns=["solver", "iteration", "change"])}
    charts = _chart_convergence(trials, tolerance)
    return Result({name: make_plain_table(each) for name, each in layers.items()}, summary, charts=charts)


def _solve_exactly(
    system: GisNetwork, options: Options, spacing: tuple[Ints, Floats], feedback: Feedback
) -> SteadyState:
    """Solve to the engine's own limits, which are far tighter than the paper's tolerance."""

    def make_second_choice(model: SplitNetwork) -> NamedSolver:
        return NamedSolver("simultaneous_path", model.cut.network, feedback)

    try:
        return Simulator(system, options, spacing, feedback).steady()
    except ConvergenceError as error:
        try:
            found = Simulator(system, options, spacing, feedback, make_second_choice).steady()
        except ConvergenceError:
            raise error from None
    feedback.warn("gradient finds no exact solution, so the differences are from that of simultaneous_path.")
    return found


def _make_row(tried: SolverRun, model: SplitNetwork, exact: Solution) -> dict[str, Any]:
    """Return one solver's row of the table, in SI."""
    solution, network = tried.solution, model.cut.network
    row = {"solver": tried.name, "converged": solution is not None, "iterations": len(tried.trace.changes)}
    row |= {"notes": tried.failure, **tried.trace.sizes}
    if tried.name == "gradient":  # its unknowns are the heads
        row["unknowns"] = int(np.count_nonzero(network.nodes.is_junction & ~np.isnan(exact.head)))
    if solution is None or tried.memory is None:
        return row
    apart = np.abs(solution.flow - exact.flow)
    return {
        **row,
        "seconds": tried.seconds,
        "memory": tried.memory / MEGABYTE,
        "flow_difference": float(apart.max()),
        "worst_pipe": model.system.network.links.id[model.cut.parent[apart.argmax()]] if apart.any() else None,
        "head_difference": float(np.nanmax(np.abs(solution.head - exact.head), initial=0.0)),
        "mass_residual": solution.mass_residual,
        "energy_residual": solution.energy_residual,
    }


def _chart_convergence(trials: list[SolverRun], tolerance: float) -> list[Drawable]:
    def make_chart(title: str, iterations: int) -> Chart:
        changes = {each.name: np.maximum(each.trace.changes[:iterations], ROUNDING).tolist() for each in trials}
        lines: list[Line] = [(name, range(1, len(each) + 1), each) for name, each in changes.items()]
        lines.append((Message("tolerance"), [0, iterations], [tolerance] * 2))
        y_label = Message("Change of flow, Σ|ΔQ| / Σ|Q|")
        return Chart(title, Message("Iteration"), y_label, lines, logarithmic=True, counting=True)

    longest = max(1, *(len(each.trace.changes) for each in trials))
    charts: list[Drawable] = [make_chart(Message("How the solvers converge"), longest)]
    if longest > 2 * FIRST_ITERATIONS:
        charts.append(make_chart(Message("The first {count} iterations", count=FIRST_ITERATIONS), FIRST_ITERATIONS))
    return charts
