"""The layers and the summary of a design."""

from __future__ import annotations

from dataclasses import replace

import geopandas as gpd
import numpy as np
import pandas as pd

from ...base.feedback import Feedback
from ...engine.arrays import Bools, Floats
from ...engine.hydraulics.steady import Solver
from ...engine.sizing.problem import DesignCheck
from ...engine.supply.pressure_demand import read_pressure_limits
from ...engine.supply.results import read_supply
from ...engine.supply.zones import Zone
from ...layers.outputs import Result, make_plain_table, show_as_modelled
from ...layers.result_columns import Columns
from ...model.split_network import SplitNetwork
from ...results.columns import fill_rows
from ...results.doubts import warn_of_gaps
from ...results.feature_results import make_feature_results
from ...results.steady import summarize_supply
from .cautions import warn_of_design
from .design import Design
from .needs import Needs
from .presentation import DESIGN_OUTLINE, classify_design
from .resized import resize_pipes
from .scope import Scope, read_stated_diameters


def report_design(
    model: SplitNetwork, scope: Scope, needs: Needs, design: Design, priced: bool, feedback: Feedback
) -> Result:
    """Return the result of a design. If the linear program was `priced`, its objective is reported as a cost."""
    trial, system, pipes = design.trial, model.system, model.system.inputs.pipes
    own = system.network.links
    own = replace(own, diameter=np.where(scope.of_link >= 0, trial.diameter[scope.of_link], own.diameter))
    warn_of_design(model, scope, design, feedback)
    deficit = needs.deficits(trial)
    for line in needs.told(deficit, design.least_deficit):
        feedback.warn(line)
    trial = _solve_as_supplied(trial, deficit)
    model = replace(
        model,
        system=replace(system, network=replace(system.network, links=own)),
        cut=replace(model.cut, network=trial.network),
    )
    intact = read_supply(trial.network, trial.solutions[0], None, read_pressure_limits(trial.network))
    warn_of_gaps(model, intact, feedback)

    layers, columns = make_feature_results(model, intact, None, None, None, None, feedback)
    changed = ~np.isclose(trial.diameter, scope.present, rtol=1e-6, atol=0)
    new, results = _pipe_columns(model, scope, design, changed)
    layers["pipes"] = resize_pipes(
        pipes, new, {**show_as_modelled(pipes, id=pipes.ids), **columns["pipes"], **results}, feedback
    )
    layers["problems"] = system.problems()
    if needs.breaks:
        layers["outcomes"] = _tabulate_outcomes(needs, trial)

    places, lacking = needs.places, deficit.max(axis=0)
    short = np.flatnonzero((lacking > 0) & places.named)
    held = np.isfinite(needs.cases[0].need) & places.named & ~np.isnan(trial.heads[0])
    summary = {
        "cost": trial.cost,
        "split_cost": design.split.cost if design.split and priced else None,
        "pipes_sized": len(scope.row),
        "pipes_changed": int(changed.sum()),
        "length_changed": float(scope.length[changed].sum()),
        "lowest_pressure": _find_least((trial.heads[0] - places.elevation)[held]),
        "lowest_margin": _find_least((trial.heads[0] - places.full)[held]),
        "highest_velocity": float(trial.velocity.max()),
        "breaks": len(needs.breaks),
        "unserved": places.name[short[np.argsort(-lacking[short], kind="stable")]].tolist(),
        **summarize_supply(intact),
        "problems": len(layers["problems"]),
        "converged": True,
    }
    classifications = classify_design(feedback.units)
    return Result(layers, summary, system.tables_as_given, classifications=classifications, outline=DESIGN_OUTLINE)


def _solve_as_supplied(trial: DesignCheck, deficit: Floats) -> DesignCheck:
    """Solve again, pressure-driven, each case that leaves a place short. The search itself met every demand."""
    solver, short = Solver(trial.network, trial.problem.feedback), np.isfinite(deficit) & (deficit > 0)
    solutions = [
        solver.solve_conditions(replace(case.conditions, rationed=True), found) if lacking.any() else found
        for case, found, lacking in zip(trial.problem.cases, trial.solutions, short)
    ]
    return replace(trial, solutions=solutions)


def _find_least(values: Floats) -> float | None:
    return float(values.min()) if len(values) else None


def _pipe_columns(model: SplitNetwork, scope: Scope, design: Design, changed: Bools) -> tuple[Floats, Columns]:
    """Return the new diameter (m) and the result columns, by feature. A duplicate has its twin's size, and no cost."""
    trial, pipes, lineage = design.trial, model.system.inputs.pipes, model.system.link_lineage.within("pipes")
    lineage = lineage.take(scope.of_link[lineage.part] >= 0)
    pipe, sizes = scope.of_link[lineage.part], trial.problem.sizes
    change = np.select([scope.present == 0, ~changed, trial.diameter > scope.present], [0, 1, 2], 3)
    by_pipe = {
        "new": trial.diameter,
        "change": np.array(["new", "same", "wider", "narrower"], object)[change],
        "lp_diameter": design.split.diameter if design.split else np.full(len(change), np.nan),
    }
    columns = fill_rows({name: values[pipe] for name, values in by_pipe.items()}, lineage.row, len(pipes))
    columns.update(fill_rows({"cost": sizes.cost[np.arange(len(change)), trial.size]}, scope.row, len(pipes)))
    return columns.pop("new"), {"old_diameter": read_stated_diameters(pipes) / 1000, **columns}


def _tabulate_outcomes(needs: Needs, trial: DesignCheck) -> gpd.GeoDataFrame:
    """Return the table of how the design fares in each break."""
    rows, limits, places = [], read_pressure_limits(trial.network), needs.places
    for case, (name, shutoff) in enumerate(needs.breaks, 1):
        service = read_supply(trial.network, trial.solutions[case], shutoff, limits)
        held = np.isfinite(need := needs.cases[case].need) & places.named & ~np.isnan(trial.heads[case])
        parts = [(each.required, each.zone) for each in (service.nodes, service.customers)]
        parts.append((service.required, service.dry))
        dry = {
            zone.name.lower(): sum(required[(zones == zone) & (required > 0)].sum() for required, zones in parts)
            for zone in (Zone.ISOLATED, Zone.CUT_OFF)
        }
        pressure, margin = (_find_least((trial.heads[case] - level)[held]) for level in (places.elevation, need))
        rows.append({"pipe": name, "lowest_pressure": pressure, "margin": margin, **dry, **summarize_supply(service)})
    return make_plain_table(pd.DataFrame(rows))
