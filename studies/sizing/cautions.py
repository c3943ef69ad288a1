"""Warnings about a design. Sizing looks at one moment and at pressure, so other things may also matter."""

from __future__ import annotations

import numpy as np

from ...base.errors import listing
from ...base.feedback import Feedback
from ...base.messages import Message, join_messages
from ...base.quantities import Amount, Quantity
from ...engine.arrays import make_mask, sum_by
from ...engine.eps.storage import find_drawdowns
from ...engine.hydraulics.schedule import Patterns
from ...engine.network import LinkKind, Network
from ...engine.sizing.problem import DesignCheck
from ...layers.layer import Layer
from ...model.split_network import SplitNetwork
from ...schema.fields import LITRE
from .design import Design
from .scope import Scope

NEAR_PEAK = 0.95  # a design demand below this fraction of the peak gets a warning
NOTABLE = 0.02  # a tank's outflow may grow by this fraction of the total supply without a warning
FAST, HIGH = 3.0, 100.0  # a velocity (m/s) and a pressure (m) beyond what mains are usually built for
THROTTLED = 0.8  # a pump that falls below this fraction of its present flow gets a warning


def warn_of_design(model: SplitNetwork, scope: Scope, design: Design, feedback: Feedback) -> None:
    """Warn of an off-peak demand, idle or fast pipes, high pressures, throttled pumps and draining tanks."""
    trial = design.trial
    _report_pipes(model.system.inputs.pipes, scope, trial)
    if (share := _share_of_peak(trial.network)) * trial.network.options.demand_multiplier < (
        NEAR_PEAK * model.system.network.options.demand_multiplier
    ):
        feedback.warn(
            Message("The design is for the demand at the start time, which is {share:.0%} of its peak. ", share=share)
            + (
                Message("Set DEMAND_FACTOR to {factor:.2f} for a demand as large as that.", factor=1 / share)
                if share
                else Message("Move the pattern.")
            )
        )
    _warn_of_pressure(trial, design.present, feedback)
    if design.present:
        _warn_of_pumps(trial, design.present, feedback)
    _warn_of_tanks(trial, design.present, feedback)


def _report_pipes(pipes: Layer, scope: Scope, trial: DesignCheck) -> None:
    """Report the pipes that were narrowed because they carry no flow, and those that the design makes too fast."""
    problem, narrower = trial.problem, trial.diameter < scope.present * (1 - 1e-6)
    passing = np.any([solution.passing for solution in trial.solutions], axis=0)
    blocked = make_mask(problem.pipe[problem.sub_pipes[~passing[problem.sub_pipes]]], problem.count)
    pipes.report(
        scope.row[(blocked | (trial.busiest[1] < 1e-3 * LITRE)) & narrower],
        "odd_value",
        Message("no flow through them in the design, so made narrower"),
        Message("If they carry water at other times, leave them out of the selection, or set KEEP_EXISTING."),
    )
    fast = (trial.velocity > FAST) & np.isinf(problem.fastest) & (narrower | (scope.present == 0))
    cause = Message(
        "a velocity over {limit:.3g} in the design, up to {highest:.1f}",
        limit=Amount(FAST, Quantity.VELOCITY),
        highest=Amount(trial.velocity[fast].max(initial=0), Quantity.VELOCITY),
    )
    pipes.report(scope.row[fast], "odd_value", cause, Message("Set MAX_VELOCITY to keep it lower."))


def _warn_of_pressure(trial: DesignCheck, present: DesignCheck | None, feedback: Feedback) -> None:
    """Warn if the design raises a pressure above `HIGH`, as narrow pipes do behind a pump or a fixed inflow."""
    nodes, head = trial.network.nodes, trial.solutions[0].head
    usual = present.solutions[0].head if present else np.nanmax(head[~nodes.is_junction])
    if (raised := np.where(head > usual + 1, head - nodes.elevation, 0.0)).max() > HIGH:
        feedback.warn(
            Message(
                "The design raises the pressure to {pressure:,.0f} at {node}. If the pipes cannot bear that, set "
                "MAX_VELOCITY or MIN_DIAMETER.",
                pressure=Amount(raised.max(), Quantity.PRESSURE),
                node=nodes.id[raised.argmax()],
            )
        )


def _warn_of_pumps(trial: DesignCheck, present: DesignCheck, feedback: Feedback) -> None:
    """Warn of the pumps whose flow the design reduces by much."""
    links, flow, usual = trial.network.links, trial.solutions[0].flow, present.solutions[0].flow
    if len(rows := np.flatnonzero((links.kind == LinkKind.PUMP) & (flow < THROTTLED * usual - 1e-3 * LITRE))):
        changes = (
            Message(
                "{pump} from {before:.1f} to {after:.1f}",
                pump=links.id[row],
                before=Amount(usual[row], Quantity.FLOW),
                after=Amount(flow[row], Quantity.FLOW),
            )
            for row in rows
        )
        feedback.warn(
            Message(
                "The design throttles pumps ({pumps}). To keep their flow, leave their mains out of the selection, "
                "or set KEEP_EXISTING.",
                pumps=listing(changes),
            )
        )


def _warn_of_tanks(trial: DesignCheck, present: DesignCheck | None, feedback: Feedback) -> None:
    """Warn of the tanks from which the design draws more, since a steady state cannot show them running empty."""
    nodes, links = trial.network.nodes, trial.network.links
    given = np.array([each.given(links) for each in trial.solutions])
    more = (given - ([each.given(links) for each in present.solutions] if present else 0.0)).max(axis=0)
    if (drained := nodes.is_finite & (more > NOTABLE * trial.solutions[0].supplied)).any():
        changes = (
            Message("{tank} by {flow:.1f}", tank=name, flow=Amount(each, Quantity.FLOW))
            for name, each in zip(nodes.id[drained], more[drained])
        )
        finding = Message(
            "The design makes tanks drain faster or fill more slowly ({tanks}), and does not see them empty.",
            tanks=listing(changes),
        )
        emptying = [
            Message(
                "At this draw, {tank} is empty in {time:.1f}.", tank=each.id, time=Amount(each.seconds, Quantity.HOURS)
            )
            for each in find_drawdowns(trial.network, trial.solutions[0])
            if each.id in nodes.id[drained] and each.seconds >= 0
        ]
        cure = Message("Run {tool} on it with a DURATION.", tool="outage" if len(given) > 1 else "analyze")
        feedback.warn(join_messages(" ", [finding, *emptying[:1], cure]))


def _share_of_peak(network: Network) -> float:
    """Return the total demand at the start time, as a fraction of the largest total in any pattern period."""
    patterns, pipes = Patterns(network), network.links.take(network.links.is_pipe)
    names = np.concatenate([network.demands.pattern, network.customers.pattern, pipes.pattern])
    base = np.concatenate([network.demands.base, network.customers.base, pipes.demand]).clip(0)
    by_pattern = sum_by(patterns.numbers(names), base, len(patterns.at(0.0)))
    periods = range(max(map(len, network.patterns.values()), default=1))
    totals = [float(by_pattern @ patterns.at(period * network.options.pattern_step)) for period in periods]
    return totals[0] / max(totals) if max(totals) > 0 else 1.0
