"""Whether the stores outlast a closure, and what is lost if they do not, from one more steady state.

In that state the demand is its mean over the repair, and everything runs that would run at some time with the stores
low. Each store gives at most its water spread over the repair, and takes only what it passes on. A store that gives all
of that is empty before the repair ends, and the supply that is then lacking is what is lost once it is.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.feedback import Feedback
from ..arrays import Floats, mask_of, sum_by
from ..eps.rules import RuleChecker
from ..eps.storage import Storage, stored_water
from ..hydraulics.conditions import Conditions
from ..hydraulics.schedule import Schedule
from ..hydraulics.solution import NO_FLOW, Solution
from ..hydraulics.steady import Solver
from ..inp.rules import rules_of
from ..network import LinkKind, Links, Network, NodeKind, Status
from .closures import Closures
from .solver import ClosureSolver

LOW = 0.01  # of the way from a store's lowest level to its present one
LOOKS = 8  # at the controls and rules, during the repair
USED_UP = 0.999  # of a ration
WIDE = 1.0  # m: the bore of the valve that hands out a ration


class Rationing:
    """Closures that last `span` (s). Raises `ConvergenceError` if the intact network has no solution on rations."""

    def __init__(self, network: Network, intact: Solution, span: float, feedback: Feedback) -> None:
        water, self._span = stored_water(network), span
        stores = Storage(
            replace(network, nodes=replace(network.nodes, area=np.where(np.isnan(water), 0.0, network.nodes.area)))
        )
        running = _with_mean_patterns(_with_all_running(network, intact, stores, span), span)
        self._rations = (water / span + Schedule(running).at_start().inflow)[stores.rows]
        rationed = _on_rations(running, stores, self._rations)
        sources, no_limit = len(network.nodes) + np.arange(len(stores.rows)), np.full(len(rationed.nodes), -np.inf)
        self.intact = Solver(rationed, feedback).solve()
        self._solvers = [ClosureSolver(rationed, self.intact, no_limit, feedback, sources)]
        if (stalled := self.intact.conditions.stalled).any():
            # A batch cannot follow a stalled pump. So it tries without them, and passes on the closures that lose.
            links = replace(rationed.links, status=np.where(stalled, Status.CLOSED, rationed.links.status))
            without = replace(rationed, links=links)
            self._solvers.insert(
                0, ClosureSolver(without, Solver(without, feedback).solve(), no_limit, feedback, sources)
            )
        self._rations[self._rations <= NO_FLOW] = np.inf  # a store that is empty already is so in the sweep itself
        self._spare = self._rations - self.intact.given(rationed.links)[sources]

    def find_losses(self, closures: Closures) -> Floats:
        """Return the volume that each closure loses if it uses up a store, else 0. NaN if it has no solution."""
        flow, lost = np.abs(np.nan_to_num(self.intact.flow)), np.zeros(len(closures))
        stopped = sum_by(closures.links.owner, flow[closures.links.items], len(closures))
        rows = np.flatnonzero(stopped > max(float(self._spare.min()), NO_FLOW))  # the stores make up no more than that
        for solver in self._solvers:
            if len(rows):
                found = solver.solve(closures.take(rows))
                used_up = (found.given >= USED_UP * self._rations).any(axis=1)
                lost[rows] = found.shortfall * self._span * used_up
                rows = rows[lost[rows] != 0]
        return lost


def _with_all_running(network: Network, intact: Solution, stores: Storage, span: float) -> Network:
    """Return the network with each link open that is so at some time within `span` while the `stores` are low."""
    nodes, links = network.nodes, network.links
    level = nodes.level.copy()
    level[stores.rows] = (nodes.min_level + LOW * (nodes.level - nodes.min_level))[stores.rows]
    orders = _orders_over_time(network, intact, stores, level, span)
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


def _orders_over_time(
    network: Network, intact: Solution, stores: Storage, level: Floats, span: float
) -> list[Conditions]:
    """Return what the controls and rules order at times within `span`, if the stores stay at `level`."""
    schedule, never, step = Schedule(network), np.zeros(len(level), bool), span / LOOKS
    rules, volume = RuleChecker(network, rules_of(network), stores, step), stores.volume(level[stores.rows])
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
    step, start = network.options.pattern_step, network.options.pattern_start
    periods = np.arange(start // step, np.ceil((start + span) / step)).astype(int)
    weights = np.diff((step * np.append(periods, periods[-1] + 1)).clip(start, start + span)) / span
    means = {name: np.array([weights @ values[periods % len(values)]]) for name, values in network.patterns.items()}
    return replace(network, patterns=means)


def _on_rations(network: Network, stores: Storage, rations: Floats) -> Network:
    """Return the network in which each store is a junction, fed through a flow control valve from a full tank."""
    nodes, own, count = network.nodes, stores.nodes, len(stores.rows)
    tanks = replace(
        own, min_level=own.level - 1, max_level=own.level, overflow=own.overflow & False, inflow=0 * rations
    )
    valves = Links.of(
        count,
        id=own.id,
        kind=LinkKind.FCV,
        start=len(nodes) + np.arange(count),
        end=stores.rows,
        diameter=WIDE,
        setting=rations,
        status=np.where(rations > NO_FLOW, Status.OPEN, Status.CLOSED),
    )
    junctions = replace(nodes, kind=np.where(mask_of(stores.rows, len(nodes)), NodeKind.JUNCTION, nodes.kind))
    return replace(
        network,
        nodes=junctions.followed_by(tanks),
        links=network.links.followed_by(valves),
        options=replace(network.options, pressure_driven=True),
    )
