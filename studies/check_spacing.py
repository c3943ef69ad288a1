"""The node method beside the pipeline method, and the spacing of nodes at which the two agree."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ..base.feedback import Feedback
from ..base.messages import Message
from ..engine.arrays import Floats, mask_of, sum_by
from ..engine.hydraulics.schedule import multipliers
from ..engine.network import Demands, Options, Status
from ..engine.splitting import cuts_within
from ..engine.supply.results import SupplyResults
from ..layers.looks.plots import line_chart
from ..layers.outputs import Result, as_modelled, plain_table, with_columns
from ..model.gis_network import GisNetwork
from ..model.refinement import no_cuts, settled, solved
from ..model.split_network import SplitNetwork, split_network
from ..results.columns import spread
from ..results.feature_results import nodes_with

SPACINGS = (2000.0, 1000.0, 500.0, 300.0, 200.0, 100.0, 50.0, 25.0, 10.0)  # m
MAX_PIECES = 300_000
NO_LOSS = 1e-3  # m; a percentage of less says nothing
TIGHTENINGS = 12


def with_demands_spread(system: GisNetwork) -> GisNetwork:
    """Each junction's demand at the start time goes along its open pipes, by their length."""
    network, links, demands = system.network, system.network.links, system.network.demands
    count, length = len(network.nodes), links.length * (links.status == Status.OPEN) * ~system.trunk
    reach = sum_by(links.start, length, count) + sum_by(links.end, length, count)
    moving = (demands.base > 0) & (reach[demands.node] > 0)
    drawn = sum_by(demands.node, demands.base * multipliers(network, demands.pattern) * moving, count)
    per_metre = np.divide(drawn, reach, out=np.zeros(count), where=reach > 0)
    along = links.demand * multipliers(network, links.pattern) + length * (
        per_metre[links.start] + per_metre[links.end]
    )
    left: Demands = demands.take(~moving)
    links = replace(links, demand=along, pattern=np.where(links.is_pipe, "", links.pattern))
    return replace(system, network=replace(network, links=links, demands=left))


def check_spacing(system: GisNetwork, options: Options, tolerance: float, feedback: Feedback) -> Result:
    system = system.with_valves(system.valves.closed)
    links, count, taps = system.network.links, len(system.network.nodes), system.taps.customers
    drawing = (links.demand != 0) | mask_of(taps.link[taps.link >= 0], len(links))
    if not drawing.any():
        feedback.warn("No demand lies along a pipe, so the two methods are the same. Try SPREAD_DEMAND.")
    model, (exact,) = settled(
        system, replace(options, outflow="pipeline"), no_cuts(), lambda each: [solved(each, feedback)]
    )

    def lumped(spacing: Floats | float) -> tuple[SplitNetwork, SupplyResults, float]:
        cuts = cuts_within(links, np.where(drawing, spacing, np.inf))
        found = split_network(system, replace(options, outflow="node"), cuts)
        state = solved(found, feedback.quiet())
        return found, state, float(np.nanmax(np.abs(state.nodes.head[:count] - exact.nodes.head[:count]), initial=0.0))

    as_it_is, classical, worst = lumped(np.inf)
    longest, total = float(links.length[drawing].max(initial=0.0)), links.length[drawing].sum()
    tried = [spacing for spacing in SPACINGS if spacing < longest and total / spacing < MAX_PIECES]
    feedback.stage(55, "Trying closer spacings")
    errors = pd.DataFrame({"spacing": [longest, *tried], "difference": [worst, *(lumped(each)[2] for each in tried)]})
    enough = errors.spacing[errors.difference[::-1].cummax()[::-1] <= tolerance]
    if not len(enough):
        feedback.warn(
            Message(
                "Even at a spacing of {spacing:g} m, the node method is out by over {tolerance:g} m.",
                spacing=errors.spacing.min(),
                tolerance=tolerance,
            )
        )

    # A pipe's error falls with the square of its pieces. They add up along a path, so its share is cut until they fit.
    own = np.abs(
        np.add.reduceat(classical.headloss, as_it_is.cut.first) - np.add.reduceat(exact.headloss, model.cut.first)
    )
    pieces, allowance, reached = np.ones(len(links)), tolerance, worst
    for _ in range(TIGHTENINGS):
        finer = np.where(drawing, np.ceil(np.sqrt(np.nan_to_num(own) / allowance)).clip(1), 1)
        if (reached <= tolerance and allowance < tolerance) or finer.sum() > MAX_PIECES + len(links):
            break
        if (finer != pieces).any():
            pieces, reached = finer, lumped(np.maximum(links.length, 1e-9) / finer)[2]
        allowance /= 3

    head, theirs = exact.nodes.head[:count], classical.nodes.head[:count]
    loss = np.nanmax(head) - head
    percent = np.divide(100 * (theirs - head), loss, out=np.full(count, np.nan), where=loss > NO_LOSS)
    at_nodes = {"head": head, "head_node": theirs, "difference": theirs - head, "percent": percent}
    layers = {"nodes": nodes_with(system, at_nodes, feedback), "pipes": _pipes(system, own, pieces, feedback)}
    summary = {
        "largest_difference": worst,
        "largest_percent": float(np.nanmax(np.abs(percent), initial=0.0)),
        "pipes_too_long": int(layers["pipes"]["too_long"].sum()),
        "spacing": float(enough.max()) if len(enough) and drawing.any() else None,
    }
    plot = line_chart(
        "The node method's error against the spacing of nodes",
        "Largest spacing (m)",
        "Largest difference in head (m)",
        [
            ("Node method", errors.spacing.tolist(), errors.difference.tolist()),
            ("Tolerance", [0.0, longest], [tolerance] * 2),
        ],
    )
    return Result({**layers, "errors": plain_table(errors)}, summary, system.tables_as_given, files={"plot": plot})


def _pipes(system: GisNetwork, error: Floats, pieces: Floats, feedback: Feedback) -> pd.DataFrame:
    layer, own = system.inputs.pipes, system.link_lineage.within("pipes")
    rows, first = np.unique(own.row, return_index=True)
    spacing = np.fmin.reduceat(np.where(pieces > 1, system.network.links.length / pieces, np.nan)[own.part], first)
    columns = {
        "difference": np.add.reduceat(error[own.part], first),
        "too_long": ~np.isnan(spacing),
        "spacing": spacing,
    }
    return with_columns(layer, {**as_modelled(layer, id=layer.ids), **spread(columns, rows, len(layer))}, feedback)
