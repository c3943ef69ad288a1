"""A skeleton as small as the tolerance allows, with its error measured on the very layers that are saved."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

import numpy as np

from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Bools, make_mask
from ...engine.skeleton.reduction import Reduction
from ...engine.skeleton.solver import (
    MIN_HEAD_ERROR,
    SkeletonOptions,
    find_short_nodes,
    reduce_within_tolerance,
    solve_at_full_demand,
)
from ...engine.supply.results import SupplyResults, evaluate_supply
from ...layers.files.read import Reading, read_network
from ...layers.outputs import Result
from ...layers.settings import Settings
from ...model.gis_network import GisNetwork, assemble
from ...model.refinement import make_no_splits, solve_intact
from ...model.split_network import SplitNetwork, name_sub_pipes, split_network
from .skeleton import find_leeway, make_skeleton_layers


def make_skeleton(system: GisNetwork, rules: SkeletonOptions, feedback: Feedback) -> Result:
    """Return the smallest skeleton whose heads stay within the tolerance of `rules`.

    In a pressure-driven network, places that are short of water stay if trimming them would change pressures.
    """
    system, quiet = name_sub_pipes(system), feedback.quiet()
    model, base = _solve_at_full_demand(system, feedback)

    @cache
    def saved(reduction: Reduction) -> tuple[Result, GisNetwork]:
        result = make_skeleton_layers(system, reduction, base)
        return result, assemble(read_network(result, Reading(None, None, quiet)), Settings(), quiet)

    @cache
    def error(reduction: Reduction) -> float:
        return _measure_error(system, base, reduction, _solve_at_full_demand(saved(reduction)[1], quiet)[1])

    leeway = find_leeway(model, base, rules)
    reduction = reduce_within_tolerance(system.network, leeway, rules.tolerance, error)
    if system.network.options.pressure_driven:
        (intact, whole), (_, found) = (_solve_as_given(each, quiet) for each in (system, saved(reduction)[1]))
        if (out := _measure_error(system, whole, reduction, found)) > max(rules.tolerance, MIN_HEAD_ERROR):
            feedback.warn(
                Message(
                    "What is short of water stays, since trimming it would change pressures by {change:.2f}.",
                    change=Amount(out, Quantity.PRESSURE),
                )
            )
            leeway = replace(leeway, kept=leeway.kept | _find_short_nodes(intact, whole))
            reduction = reduce_within_tolerance(system.network, leeway, rules.tolerance, error)
    difference, result = error(reduction), saved(reduction)[0]
    result.summary.update(
        nodes_before=len(system.network.nodes),
        nodes_after=result.summary["nodes"],
        pipes_before=len(system.network.links),
        pipes_after=result.summary["pipes"],
        pressure_difference=difference,
    )
    return result


def _solve_at_full_demand(system: GisNetwork, feedback: Feedback) -> tuple[SplitNetwork, SupplyResults]:
    """Solve the network with every demand met in full, whatever the pressure."""
    model = split_network(system, system.network.options, make_no_splits())
    network, solution = solve_at_full_demand(model.cut.network, feedback)
    return replace(model, cut=replace(model.cut, network=network)), evaluate_supply(network, solution)


def _solve_as_given(system: GisNetwork, feedback: Feedback) -> tuple[SplitNetwork, SupplyResults]:
    """Solve the network with its own demand model."""
    model = split_network(system, system.network.options, make_no_splits())
    return model, solve_intact(model, feedback)


def _find_short_nodes(model: SplitNetwork, service: SupplyResults) -> Bools:
    """Return the nodes that are short of water, and the end nodes of the pipes along which a demand is short."""
    assert service.solution is not None  # nosec B101 # for mypy
    whole, pieces = model.system.network, model.cut.network.links
    short, count = find_short_nodes(model.cut.network, service.solution), len(whole.nodes)
    link = model.cut.parent[short[pieces.start] & (pieces.start >= count)]
    return short[:count] | make_mask(np.append(whole.links.start[link], whole.links.end[link]), count)


def _measure_error(system: GisNetwork, base: SupplyResults, reduction: Reduction, found: SupplyResults) -> float:
    """Return the largest difference in head (m) between the whole network and the skeleton.

    Heads are compared at the nodes that stay, at the customers, and at the nodes whose demand became a customer.
    """
    whole, count = system.network, len(system.network.nodes)
    demands = whole.demands.take(~reduction.visible[whole.demands.node] & (whole.demands.base != 0))
    ours = np.append(base.customers.head, base.nodes.head[demands.node])
    differences = (
        found.nodes.head[: reduction.visible.sum()] - base.nodes.head[:count][reduction.visible],
        found.customers.head[: len(ours)] - ours,
    )
    return float(np.nanmax(np.abs(np.concatenate(differences)), initial=0.0))
