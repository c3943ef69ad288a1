"""A design is for one moment and for pressure alone. These are the signs that something else may matter."""

from __future__ import annotations

import numpy as np

from ...base.errors import listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import mask_of, sum_by
from ...engine.eps.storage import drawdowns
from ...engine.hydraulics.schedule import Patterns
from ...engine.network import HOUR, LinkKind, Network
from ...engine.sizing.problem import DesignCheck
from ...layers.layer import Layer
from ...model.split_network import SplitNetwork
from ...schema.fields import LITRE
from .design import Design
from .scope import Scope

NEAR_PEAK = 0.95
NOTABLE = 0.02  # of the demand: a change in what a store gives
FAST, HIGH = 3.0, 100.0  # m/s and m, beyond what mains are usually built for
THROTTLED = 0.8  # of a pump's present flow


def warn_of_design(model: SplitNetwork, scope: Scope, design: Design, feedback: Feedback) -> None:
    trial = design.trial
    _tell_of_pipes(model.system.inputs.pipes, scope, trial)
    if (share := _share_of_peak(trial.network)) * trial.network.options.demand_multiplier < (
        NEAR_PEAK * model.system.network.options.demand_multiplier
    ):
        feedback.warn(
            Message("The design is for the demand at the start time, which is {share:.0%} of its peak. ", share=share)
            + (
                Message("Set DEMAND_FACTOR to {share:.2f} for a demand as large as that.", share=1 / share)
                if share
                else Message("Move the pattern.")
            )
        )
    _warn_of_pressure(trial, design.present, feedback)
    if design.present:
        _warn_of_pumps(trial, design.present, feedback)
    _warn_of_stores(trial, design.present, feedback)


def _tell_of_pipes(pipes: Layer, scope: Scope, trial: DesignCheck) -> None:
    problem, narrower = trial.problem, trial.diameter < scope.present * (1 - 1e-6)
    passing = np.any([solution.passing for solution in trial.solutions], axis=0)
    blocked = mask_of(problem.pipe[problem.pieces[~passing[problem.pieces]]], problem.count)
    pipes.report(
        scope.row[(blocked | (trial.busiest[1] < 1e-3 * LITRE)) & narrower],
        "odd_value",
        "no flow through them in the design, so made narrower",
        "If they carry water at other times, leave them out of the selection, or set KEEP_EXISTING.",
    )
    fast = (trial.velocity > FAST) & np.isinf(problem.fastest) & (narrower | (scope.present == 0))
    cause = f"a velocity over {FAST:g} m/s in the design, up to {trial.velocity[fast].max(initial=0):.1f}"
    pipes.report(scope.row[fast], "odd_value", cause, "Set MAX_VELOCITY to keep it lower.")


def _warn_of_pressure(trial: DesignCheck, present: DesignCheck | None, feedback: Feedback) -> None:
    """Narrow pipes raise the pressure behind a pump or a fixed inflow."""
    nodes, head = trial.network.nodes, trial.solutions[0].head
    usual = present.solutions[0].head if present else np.nanmax(head[~nodes.is_junction])
    if (raised := np.where(head > usual + 1, head - nodes.elevation, 0.0)).max() > HIGH:
        feedback.warn(
            Message(
                "The design raises the pressure to {raised:,.0f} m at {id}. If the pipes cannot bear that, set "
                "MAX_VELOCITY or MIN_DIAMETER.",
                raised=raised.max(),
                id=nodes.id[raised.argmax()],
            )
        )


def _warn_of_pumps(trial: DesignCheck, present: DesignCheck, feedback: Feedback) -> None:
    links, flow, usual = trial.network.links, trial.solutions[0].flow / LITRE, present.solutions[0].flow / LITRE
    if len(rows := np.flatnonzero((links.kind == LinkKind.PUMP) & (flow < THROTTLED * usual - 1e-3))):
        amounts = (f"{links.id[row]} from {usual[row]:.1f} to {flow[row]:.1f} L/s" for row in rows)
        feedback.warn(
            Message(
                "The design throttles pumps ({names}). To keep their flow, leave their mains out of the selection, "
                "or set KEEP_EXISTING.",
                names=listing(amounts),
            )
        )


def _warn_of_stores(trial: DesignCheck, present: DesignCheck | None, feedback: Feedback) -> None:
    nodes, links = trial.network.nodes, trial.network.links
    given = np.array([each.given(links) for each in trial.solutions])
    more = (given - ([each.given(links) for each in present.solutions] if present else 0.0)).max(axis=0)
    if (drained := nodes.is_finite & (more > NOTABLE * trial.solutions[0].supplied)).any():
        amounts = (f"{name} by {each / LITRE:.1f} L/s" for name, each in zip(nodes.id[drained], more[drained]))
        falling = [each for each in drawdowns(trial.network, trial.solutions[0]) if each.id in nodes.id[drained]]
        first = [
            f"At this draw, {each.id} is empty in {each.seconds / HOUR:.1f} h. "
            for each in falling
            if each.seconds >= 0
        ]
        feedback.warn(
            Message(
                "The design makes stores drain faster or fill more slowly ({names}), and does not see them empty. "
                "{names2}Run {choice} on it with a DURATION.",
                names=listing(amounts),
                names2="".join(first[:1]),
                choice="outage" if len(given) > 1 else "analyze",
            )
        )


def _share_of_peak(network: Network) -> float:
    """The total demand at the start time, over the largest in any period of the patterns."""
    patterns, pipes = Patterns(network), network.links.take(network.links.is_pipe)
    names = np.concatenate([network.demands.pattern, network.customers.pattern, pipes.pattern])
    base = np.concatenate([network.demands.base, network.customers.base, pipes.demand]).clip(0)
    by_pattern = sum_by(patterns.numbers(names), base, len(patterns.at(0.0)))
    periods = range(max(map(len, network.patterns.values()), default=1))
    totals = [float(by_pattern @ patterns.at(period * network.options.pattern_step)) for period in periods]
    return totals[0] / max(totals) if max(totals) > 0 else 1.0
