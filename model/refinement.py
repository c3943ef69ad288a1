"""Splits pipes as finely as the outflow along them needs."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..base.feedback import Feedback
from ..engine.arrays import Bools, Floats, Ints, make_mask
from ..engine.hydraulics.steady import Solver
from ..engine.supply.results import SupplyResults, evaluate_supply
from ..engine.supply.zones import Zone
from .split_network import SplitNetwork

MAX_REFINEMENTS = 4
EVEN = 1e-4  # of the demand


def make_no_splits() -> tuple[Ints, Floats]:
    return np.empty(0, int), np.empty(0)


def solve_intact(model: SplitNetwork, feedback: Feedback) -> SupplyResults:
    return evaluate_supply(model.cut.network, Solver(model.cut.network, feedback))


def refine(
    model_with: Callable[[Bools], SplitNetwork], count: int, states: Callable[[SplitNetwork], list[SupplyResults]]
) -> tuple[SplitNetwork, list[SupplyResults]]:
    """Solve, split finely those of the `count` links whose outflow proves uneven, and solve again."""
    fine: Bools = np.zeros(count, bool)
    for _ in range(MAX_REFINEMENTS + 1):
        model = model_with(fine)
        services = states(model)
        short = np.logical_or.reduce([find_uneven_links(model, service) for service in services])
        if not (short & ~fine).any():
            break
        fine = fine | short
    return model, services


def find_uneven_links(model: SplitNetwork, service: SupplyResults) -> Bools:
    """Return the links whose outflow is uneven along them, because the pressure is too low for all of it."""
    cut, options = model.cut, model.cut.network.options
    ratio, links = service.nodes.pressure_ratio, cut.network.links
    least, most = (pick(ratio[links.start], ratio[links.end]) for pick in (np.minimum, np.maximum))
    short = (service.required > 0) & (service.dry == Zone.NORMAL) & (least < 1 - EVEN) & (most > 0)
    follows = service.solution is not None and options.pressure_driven and options.outflow == "pipeline"
    return make_mask(cut.parent[short & follows], len(cut.first))
