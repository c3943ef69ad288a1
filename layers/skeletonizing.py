"""A skeleton as small as the tolerance allows, with its error measured on the very layers that are saved."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

import numpy as np

from ..engine.journal import Journal
from ..engine.reduction import Reduction
from ..engine.service import Service, serve
from ..engine.skeleton import NOTICEABLE, Rules, at_full_demand, within_tolerance
from .files.read import Reading, read_network
from .model import Model, model_of, with_pieces_named
from .outputs import Result
from .refinement import no_cuts, solved
from .settings import Settings
from .skeleton import leeway_in, skeleton_layers
from .system import System, assemble


def skeletonized(system: System, rules: Rules, journal: Journal) -> Result:
    system, quiet = with_pieces_named(system), journal.quiet()
    model, base = _at_full_demand(system, journal)

    @cache
    def saved(reduction: Reduction) -> tuple[Result, System]:
        result = skeleton_layers(system, reduction, base)
        return result, assemble(read_network(result, Reading(None, None, quiet)), Settings(), quiet)

    @cache
    def error(reduction: Reduction) -> float:
        return _difference(system, base, reduction, _at_full_demand(saved(reduction)[1], quiet)[1])

    reduction = within_tolerance(system.network, leeway_in(model, base, rules), rules.tolerance, error)
    difference, (result, small) = error(reduction), saved(reduction)
    if system.network.options.pressure_driven:
        whole, found = (solved(model_of(each, each.network.options, no_cuts()), quiet) for each in (system, small))
        if (short := _difference(system, whole, reduction, found)) > max(rules.tolerance, NOTICEABLE):
            journal.warn(
                f"Trimmed branches are short of water, so pressure-driven, the skeleton is out by up to {short:.2f} m. "
                "Protect them, or lower SKELETON_DIAMETER."
            )
    result.summary.update(
        nodes_before=len(system.network.nodes),
        nodes_after=result.summary["nodes"],
        pipes_before=len(system.network.links),
        pipes_after=result.summary["pipes"],
        pressure_difference=difference,
    )
    return result


def _at_full_demand(system: System, journal: Journal) -> tuple[Model, Service]:
    model = model_of(system, system.network.options, no_cuts())
    network, solution = at_full_demand(model.cut.network, journal)
    return replace(model, cut=replace(model.cut, network=network)), serve(network, solution)


def _difference(system: System, base: Service, reduction: Reduction, found: Service) -> float:
    """At the nodes that stay, at the customers, and at the nodes whose demand became a customer."""
    whole, count = system.network, len(system.network.nodes)
    demands = whole.demands.take(~reduction.visible[whole.demands.node] & (whole.demands.base != 0))
    ours = np.append(base.customers.head, base.nodes.head[demands.node])
    differences = (
        found.nodes.head[: reduction.visible.sum()] - base.nodes.head[:count][reduction.visible],
        found.customers.head[: len(ours)] - ours,
    )
    return float(np.nanmax(np.abs(np.concatenate(differences)), initial=0.0))
