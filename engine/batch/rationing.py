"""An estimate, from one more steady state, of whether the tanks outlast a closure and what is lost if they do not.

In that state each demand is its mean over the repair, and every link is open that the controls would open at some time
with the tanks low. Each tank gives at most its *ration*, which is its water spread over the repair, plus its own
inflow. It takes in only what it passes on. A tank that gives its whole ration would be empty before the repair ends,
and the shortfall of that state is the supply that is lost once the tank is empty.

Limited reservoirs count as tanks here.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.feedback import Feedback
from ..arrays import Floats, make_mask, sum_by
from ..eps.rules import RuleChecker, select_acting_rules
from ..eps.storage import Storage, measure_stored_water
from ..hydraulics.conditions import Conditions
from ..hydraulics.schedule import Schedule
from ..hydraulics.solution import NO_FLOW, Solution
from ..hydraulics.steady import Solver
from ..network import LinkKind, Links, Network, NodeKind, Status
from .closures import Closures
from .solver import ClosureSolver

LOW = 0.01  # a tank counts as low at this fraction of the way from its minimum level to its present level
CONTROL_CHECKS = 8  # the controls and rules are checked at least this many times during the repair
USED_UP = 0.999  # a tank that gives this fraction of its ration runs empty
RATION_VALVE_DIAMETER = 1.0  # m; the diameter of the valve that hands out a ration


class Rationing:
    """Estimates the losses from empty tanks, for closures that last `span` (s).

    Raises `ConvergenceError` if even the intact network has no solution with its tanks rationed.
    """

    def __init__(self, network: Network, intact: Solution, span: float, feedback: Feedback) -> None:
        water, self._span = measure_stored_water(network), span
        storage = Storage(
            replace(network, nodes=replace(network.nodes, area=np.where(np.isnan(water), 0.0, network.nodes.area)))
        )
        running = _with_mean_patterns(_with_all_running(network, intact, storage, span), span)
        self._rations = (water / span + Schedule(running).at_start().inflow)[storage.rows]
        rationed = _with_rations(running, storage, self._rations)
        sources, no_limit = len(network.nodes) + np.arange(len(storage.rows)), np.full(len(rationed.nodes), -np.inf)
        self.intact = Solver(rationed, feedback).solve()
        self._solvers = [ClosureSolver(rationed, self.intact, no_limit, feedback, sources)]
        if (stalled := self.intact.conditions.stalled).any():
            # A batch cannot handle a stalled pump. So try first with those pumps closed, and solve again with them only
            # the closures that then lose supply.
            links = replace(rationed.links, status=np.where(stalled, Status.CLOSED, rationed.links.status))
            without = replace(rationed, links=links)
            self._solvers.insert(
                0, ClosureSolver(without, Solver(without, feedback).solve(), no_limit, feedback, sources)
            )
        # A tank that is already empty is accounted for in the main batch.
        self._rations[self._rations <= NO_FLOW] = np.inf
        self._spare = self._rations - self.intact.given(rationed.links)[sources]

    def find_losses(self, closures: Closures) -> Floats:
        """Return the volume (m³) that each closure loses if it empties a tank, else 0. It is NaN with no solution."""
        flow, lost = np.abs(np.nan_to_num(self.intact.flow)), np.zeros(len(closures))
        stopped = sum_by(closures.links.owner, flow[closures.links.items], len(closures))
        # The tanks never have to make up more than the flow that a closure interrupts.
        rows = np.flatnonzero(stopped > max(float(self._spare.min()), NO_FLOW))
        for solver in self._solvers:
            if len(rows):
                found = solver.solve(closures.take(rows))
                used_up = (found.given >= USED_UP * self._rations).any(axis=1)
                lost[rows] = found.shortfall * self._span * used_up
                rows = rows[lost[rows] != 0]
        return lost


def _with_all_running(network: Network, intact: Solution, storage: Storage, span: float) -> Network:
    """Return the network with every link open that would open at some time within `span` while the tanks are low.

    Pumps run at the highest speed that they reach. Only the controls on junction pressures are kept.
    """
    nodes, links = network.nodes, network.links
    level = nodes.level.copy()
    level[storage.rows] = (nodes.min_level + LOW * (nodes.level - nodes.min_level))[storage.rows]
    orders = _follow_controls(network, intact, storage, level, span)
    status, setting = np.array([each.status for each in orders]), np.array([each.setting for each in orders])
    speed = np.where(links.kind == LinkKind.PUMP, np.nan_to_num(setting), 0.0)
    best = np.argmax((status != Status.CLOSED) * (1 + speed), axis=0), np.arange(len(links))
    pattern = np.where(links.kind == LinkKind.PUMP, "", links.pattern)
    on_pressure = [node >= 0 and nodes.is_junction[node] for _, node in network.control_rows]
    return replace(
        network,
        links=replace(links, status=status[best], setting=setting[best], pattern=pattern),
        controls=tuple(control for control, is_kept in zip(network.controls, on_pressure) if is_kept),
    )


def _follow_controls(
    network: Network, intact: Solution, storage: Storage, level: Floats, span: float
) -> list[Conditions]:
    """Return the conditions that the controls and rules set at times within `span`, if the tanks stay at `level`."""
    schedule, never, step = Schedule(network), np.zeros(len(level), bool), span / CONTROL_CHECKS
    rules, volume = (
        RuleChecker(network, select_acting_rules(network), storage, step),
        storage.volume(level[storage.rows]),
    )
    time, now, orders = 0.0, intact.conditions, []
    while time < span:
        now = schedule.at(time, now.status, now.setting, level, never, never)
        following = min((time // step + 1) * step, schedule.controls.next_time(schedule.controls.pending(now), time))
        following = max(following, time + 1.0)
        passing = ~now.closed & (intact.passing | intact.conditions.closed)
        _, now = rules.first_orders(
            replace(intact, conditions=now, passing=passing), volume, 0 * volume, time, following
        )
        orders.append(now)
        time = following
    return orders


def _with_mean_patterns(network: Network, span: float) -> Network:
    """Return the network with each pattern replaced by its mean over the first `span` seconds."""
    step, start = network.options.pattern_step, network.options.pattern_start
    periods = np.arange(start // step, np.ceil((start + span) / step)).astype(int)
    weights = np.diff((step * np.append(periods, periods[-1] + 1)).clip(start, start + span)) / span
    means = {name: np.array([weights @ values[periods % len(values)]]) for name, values in network.patterns.items()}
    return replace(network, patterns=means)


def _with_rations(network: Network, storage: Storage, rations: Floats) -> Network:
    """Return the network in which each tank is a junction, fed through a flow control valve from a full tank."""
    nodes, own, count = network.nodes, storage.nodes, len(storage.rows)
    tanks = replace(
        own, min_level=own.level - 1, max_level=own.level, overflow=own.overflow & False, inflow=0 * rations
    )
    valves = Links.of(
        count,
        id=own.id,
        kind=LinkKind.FCV,
        start=len(nodes) + np.arange(count),
        end=storage.rows,
        diameter=RATION_VALVE_DIAMETER,
        setting=rations,
        status=np.where(rations > NO_FLOW, Status.OPEN, Status.CLOSED),
    )
    junctions = replace(nodes, kind=np.where(make_mask(storage.rows, len(nodes)), NodeKind.JUNCTION, nodes.kind))
    return replace(
        network,
        nodes=junctions.followed_by(tanks),
        links=network.links.followed_by(valves),
        options=replace(network.options, pressure_driven=True),
    )
