"""Sweeps of the engine alone, beside plain solves."""

from dataclasses import replace

import numpy as np
from mainbreak.base.errors import ConvergenceError
from mainbreak.base.feedback import Feedback
from mainbreak.engine.arrays import Groups, make_mask
from mainbreak.engine.batch.closures import Closures
from mainbreak.engine.batch.problem import BatchProblem, BatchRunner, gather_parts
from mainbreak.engine.hydraulics.steady import Solver
from mainbreak.engine.supply.results import evaluate_supply


def swept(network, shut):
    """`shut` has a list of links for each closure. Returns the figures, and the sweeper."""
    network = replace(network, options=replace(network.options, duration=0))
    links = Groups(np.concatenate(shut), np.array(list(map(len, shut))))
    weights = np.zeros((4, len(network.nodes) + len(network.customers) + len(network.links)))
    weights[0, : len(network.nodes)] = network.nodes.is_junction
    closures = Closures(links, Groups(links.items[:0], 0 * links.sizes))
    sweeper = BatchRunner(BatchProblem(network, closures, len(shut), weights), Feedback().quiet())
    rows = sweeper.parts()
    return gather_parts(rows, [sweeper.solve(part) for part in rows])[0], sweeper


def plainly(network, shut):
    """The shortfall and the junctions worse off, each by a full solve from a standing start. NaN if there is none."""
    solver = Solver(network, Feedback().quiet(), reducing=False)
    before, rows = evaluate_supply(network, solver), []
    for links in shut:
        try:
            after = evaluate_supply(network, solver.solve(make_mask(links, len(network.links))))
        except ConvergenceError:
            rows.append((np.nan, np.nan))
            continue
        worse = after.nodes.find_affected_since(before.nodes) & network.nodes.is_junction
        rows.append((before.totals[1] - after.totals[1], worse.sum()))
    return np.array(rows).T
