"""The node method beside the pipeline method, and the spacing of nodes at which the two agree."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ..base.feedback import Feedback
from ..base.messages import Message
from ..base.quantities import Amount, Quantity
from ..base.translation import marked
from ..engine.arrays import Floats, make_mask, sum_by
from ..engine.hydraulics.schedule import read_start_multipliers
from ..engine.network import Demands, Options, Status
from ..engine.splitting import find_cuts_by_spacing
from ..engine.supply.results import SupplyResults
from ..layers.inputs import Inputs
from ..layers.looks.classes import Classification, MapClass, Symbol
from ..layers.looks.conditions import IsTrue
from ..layers.looks.plots import Chart
from ..layers.looks.styles import ALARM, PLAIN_LINE
from ..layers.outputs import Result, add_result_columns, make_plain_table, show_as_modelled
from ..model.gis_network import GisNetwork
from ..model.preparation import prepare_study
from ..model.refinement import make_no_splits, solve_intact
from ..model.simulator import Simulator
from ..model.solving import read_steady_options
from ..model.split_network import SplitNetwork, split_network
from ..results.columns import fill_rows
from ..results.feature_results import make_node_layer
from ..schema.options.groups import RunOptions
from ..schema.options.studies import SpacingOptions

SPACINGS = (2000.0, 1000.0, 500.0, 300.0, 200.0, 100.0, 50.0, 25.0, 10.0)  # m
MAX_PIECES = 300_000
NO_LOSS = 1e-3  # m; a percentage of less says nothing
TIGHTENINGS = 12
_TOO_LONG = MapClass(marked("Too long for the node method"), Symbol("line", ALARM, 0.9), IsTrue("too_long"))
_PIPES = Classification([_TOO_LONG, MapClass(marked("Pipe"), PLAIN_LINE, None)])


def run_spacing_check(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Run `check_spacing`."""
    system, given = prepare_study(inputs, options, feedback), options[SpacingOptions]
    feedback.stage(40, "Solving by both methods")
    system = spread_demands(system) if given.spread_demand else system
    return check_spacing(system, read_steady_options(system, options, feedback), given.tolerance, feedback)


def spread_demands(system: GisNetwork) -> GisNetwork:
    """Return the network with each junction's demand at the start time spread along its open pipes, by length."""
    network, links, demands = system.network, system.network.links, system.network.demands
    count, length = len(network.nodes), links.length * (links.status == Status.OPEN) * ~system.trunk
    reach = sum_by(links.start, length, count) + sum_by(links.end, length, count)
    moving = (demands.base > 0) & (reach[demands.node] > 0)
    drawn = sum_by(demands.node, demands.base * read_start_multipliers(network, demands.pattern) * moving, count)
    per_metre = np.divide(drawn, reach, out=np.zeros(count), where=reach > 0)
    along = links.demand * read_start_multipliers(network, links.pattern) + length * (
        per_metre[links.start] + per_metre[links.end]
    )
    left: Demands = demands.take(~moving)
    links = replace(links, demand=along, pattern=np.where(links.is_pipe, "", links.pattern))
    return replace(system, network=replace(network, links=links, demands=left))


def check_spacing(system: GisNetwork, options: Options, tolerance: float, feedback: Feedback) -> Result:
    """Compare the two methods, and find the spacing at which their heads agree within `tolerance` (m)."""
    system = system.with_valves(system.valves.closed)
    links, count, taps = system.network.links, len(system.network.nodes), system.taps.customers
    drawing = (links.demand != 0) | make_mask(taps.link[taps.link >= 0], len(links))
    if not drawing.any():
        feedback.warn("No demand lies along a pipe, so the two methods are the same. Try SPREAD_DEMAND.")
    pipeline = Simulator(system, replace(options, outflow="pipeline"), make_no_splits(), feedback).steady()
    model, exact = pipeline.model, pipeline.now

    def solve_lumped(spacing: Floats | float) -> tuple[SplitNetwork, SupplyResults, float]:
        """Solve by the node method at a spacing (m), and return the model, its state and the largest error (m)."""
        cuts = find_cuts_by_spacing(links, np.where(drawing, spacing, np.inf))
        found = split_network(system, replace(options, outflow="node"), cuts)
        state = solve_intact(found, feedback.quiet())
        return found, state, float(np.nanmax(np.abs(state.nodes.head[:count] - exact.nodes.head[:count]), initial=0.0))

    as_it_is, classical, worst = solve_lumped(np.inf)
    longest, total = float(links.length[drawing].max(initial=0.0)), links.length[drawing].sum()
    tried = [spacing for spacing in SPACINGS if spacing < longest and total / spacing < MAX_PIECES]
    feedback.stage(55, "Trying closer spacings")
    errors = pd.DataFrame(
        {"spacing": [longest, *tried], "difference": [worst, *(solve_lumped(each)[2] for each in tried)]}
    )
    enough = errors.spacing[errors.difference[::-1].cummax()[::-1] <= tolerance]
    if not len(enough):
        feedback.warn(
            Message(
                "Even at a spacing of {spacing}, the node method is out by over {tolerance}.",
                spacing=Amount(errors.spacing.min(), Quantity.LENGTH),
                tolerance=Amount(tolerance, Quantity.HEIGHT),
            )
        )

    # A pipe's error falls with the square of its number of sub-pipes. The errors add up along a path, so the allowance
    # of each pipe is cut until the heads are within the tolerance.
    own = np.abs(
        np.add.reduceat(classical.headloss, as_it_is.cut.first) - np.add.reduceat(exact.headloss, model.cut.first)
    )
    pieces, allowance, reached = np.ones(len(links)), tolerance, worst
    for _ in range(TIGHTENINGS):
        finer = np.where(drawing, np.ceil(np.sqrt(np.nan_to_num(own) / allowance)).clip(1), 1)
        if (reached <= tolerance and allowance < tolerance) or finer.sum() > MAX_PIECES + len(links):
            break
        if (finer != pieces).any():
            pieces, reached = finer, solve_lumped(np.maximum(links.length, 1e-9) / finer)[2]
        allowance /= 3

    head, theirs = exact.nodes.head[:count], classical.nodes.head[:count]
    loss = np.nanmax(head) - head
    percent = np.divide(100 * (theirs - head), loss, out=np.full(count, np.nan), where=loss > NO_LOSS)
    at_nodes = {"head": head, "head_node": theirs, "difference": theirs - head, "percent": percent}
    layers = {
        "nodes": make_node_layer(system, at_nodes, feedback),
        "pipes": _make_pipe_layer(system, own, pieces, feedback),
    }
    summary = {
        "largest_difference": worst,
        "largest_percent": float(np.nanmax(np.abs(percent), initial=0.0)),
        "pipes_too_long": int(layers["pipes"]["too_long"].sum()),
        "spacing": float(enough.max()) if len(enough) and drawing.any() else None,
    }
    return Result(
        {**layers, "errors": make_plain_table(errors)},
        summary,
        system.tables_as_given,
        classifications={"pipes": _PIPES},
        charts=[_chart_errors(errors, tolerance)],
    )


def _chart_errors(errors: pd.DataFrame, tolerance: float) -> Chart:
    return Chart(
        Message("The node method's error against the spacing of nodes"),
        Message("Largest spacing ({unit})", unit=Quantity.LENGTH),
        Message("Largest difference in head ({unit})", unit=Quantity.HEIGHT),
        [
            (Message("Node method"), errors.spacing.tolist(), errors.difference.tolist()),
            (Message("Tolerance"), [0.0, errors.spacing.max()], [tolerance] * 2),
        ],
        x_quantity=Quantity.LENGTH,
        y_quantity=Quantity.HEIGHT,
    )


def _make_pipe_layer(system: GisNetwork, error: Floats, pieces: Floats, feedback: Feedback) -> pd.DataFrame:
    """Return the user's pipes with their error in head loss, and the spacing of nodes that each needs."""
    layer, own = system.inputs.pipes, system.link_lineage.within("pipes")
    rows, first = np.unique(own.row, return_index=True)
    spacing = np.fmin.reduceat(np.where(pieces > 1, system.network.links.length / pieces, np.nan)[own.part], first)
    columns = {
        "difference": np.add.reduceat(error[own.part], first),
        "too_long": ~np.isnan(spacing),
        "spacing": spacing,
    }
    return add_result_columns(
        layer, {**show_as_modelled(layer, id=layer.ids), **fill_rows(columns, rows, len(layer))}, feedback
    )
