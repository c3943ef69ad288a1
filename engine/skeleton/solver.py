"""Finds the smallest skeleton within a tolerance, solves it, and carries the solution back to the whole network."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ...base.errors import ConvergenceError
from ...base.feedback import Feedback
from ..arrays import Bools, Floats, Ints, make_mask, sum_by
from ..hydraulics.controls import find_switchable_links
from ..hydraulics.headloss import EXPONENTS
from ..hydraulics.outlets import Use, build_curve_book, build_outlets
from ..hydraulics.schedule import build_start_conditions
from ..hydraulics.solution import Solution
from ..hydraulics.steady import Solver
from ..network import Customers, Links, Network, NodeKind, Status
from .reduction import Reduction, ReductionLimits, SkeletonPlaces

MAX_TRIALS = 7  # of the threshold for merging parallel pipes
AMPLE_HEAD = 1e5  # m; a head that supplies any demand in full
MIN_HEAD_ERROR = 0.01  # m; a smaller error in head does not matter
_SUPPLY_COLUMNS = ("elevation", "min_pressure", "required_pressure", "pressure_exponent", "supply_curve")


@dataclass(frozen=True, eq=False)
class SkeletonOptions:
    """How far a network may be skeletonized."""

    diameter: float  # m; wider pipes stay as they are
    tolerance: float  # m; 0 allows only the steps that change no head
    nodes: Bools  # those that are protected
    links: Bools  # those that are protected


def solve_at_full_demand(network: Network, feedback: Feedback) -> tuple[Network, Solution]:
    """Return the network as demand-driven, and its solution. It is pressure-driven if valves cannot pass the demand."""
    driven = replace(network, options=replace(network.options, pressure_driven=False))
    try:
        return driven, Solver(driven, feedback).solve()
    except ConvergenceError:
        driven = replace(network, options=replace(network.options, pressure_driven=True))
        return driven, Solver(driven, feedback).solve()


def find_reducible(network: Network, options: SkeletonOptions) -> tuple[Bools, Bools, Bools]:
    """Return masks of the links that may be merged, those that may also be removed, and the nodes that must stay."""
    nodes, links, demands = network.nodes, network.links, network.demands
    node_names = network.required_node_ids | {control.node for control in network.controls}
    link_names = network.required_link_ids | {control.link for control in network.controls}
    kept = (
        options.nodes
        | ~nodes.is_junction
        | (nodes.emitter != 0)
        | make_mask(demands.node[demands.base < 0], len(nodes))
    )
    kept |= np.fromiter(map((node_names - {""}).__contains__, nodes.id.tolist()), bool, len(nodes))
    mergeable = (
        links.is_pipe & (links.diameter <= options.diameter + 1e-9) & (links.status == Status.OPEN) & ~options.links
    )
    mergeable &= ~find_switchable_links(network) & (links.leak_area == 0) & (links.leak_expansion == 0)
    mergeable &= ~np.fromiter(map(link_names.__contains__, links.id.tolist()), bool, len(links))
    return mergeable, mergeable & nodes.is_junction[links.start] & nodes.is_junction[links.end], kept


def scale_resistance(links: Links, scale: Floats, headloss: str) -> Links:
    """Return the links with diameters that multiply their resistance by `scale`, to stand for parallel pipes too."""
    widening = scale ** (-1 / EXPONENTS[headloss][1])
    return replace(links, diameter=links.diameter * widening, minor_loss=links.minor_loss * scale * widening**4)


def move_demands(
    network: Network, reduction: Reduction, gone: Bools, head: Floats
) -> tuple[Customers, SkeletonPlaces, Ints]:
    """Turn the demands of the removed nodes (`gone`) and pipes into customers on the skeleton.

    Return the customers, the place where each one draws, and the item of the `Reduction` that each came from. A
    customer keeps its elevation and supply curve, and the head that was lost on the way to it.
    """
    nodes, links = network.nodes, network.links
    demands = network.demands.take(gone[network.demands.node] & (network.demands.base != 0))
    along = np.flatnonzero(~reduction.alive & (links.demand != 0))
    hosts = reduction.of_nodes(demands.node).followed_by(reduction.along(along, np.full(len(along), 0.5)))
    one, other = (np.append(demands.node, end[along]) for end in (links.start, links.end))
    own = {name: getattr(nodes, name)[one] for name in _SUPPLY_COLUMNS}
    customers = Customers.of(
        len(one),
        **{**own, "elevation": (nodes.elevation[one] + nodes.elevation[other]) / 2},
        base=np.append(demands.base, links.demand[along]),
        pattern=np.append(demands.pattern, links.pattern[along]),
        loss=np.nan_to_num(interpolate_head(links, hosts, head) - (head[one] + head[other]) / 2),
    )
    return customers, hosts, np.append(demands.node, len(nodes) + along)


def interpolate_head(links: Links, hosts: SkeletonPlaces, head: Floats) -> Floats:
    """Return the head (m) at places on a skeleton, interpolated along the links."""
    between = head[links.start[hosts.link]] * (1 - hosts.share) + head[links.end[hosts.link]] * hosts.share
    return np.where(hosts.node >= 0, head[hosts.node], between)


def reduce_within_tolerance(
    network: Network, leeway: ReductionLimits, tolerance: float, error: Callable[[Reduction], float]
) -> Reduction:
    """Return the smallest skeleton found whose measured `error` in head is within `tolerance` (m)."""
    best, low, high = Reduction(network, leeway, None), tolerance * 1e-4, np.inf
    threshold = 4 * tolerance
    for _ in range(MAX_TRIALS if tolerance else 0):
        trial = Reduction(network, leeway, threshold)
        smaller = trial.visible.sum() < best.visible.sum() or trial.alive.sum() < best.alive.sum()
        if not smaller or error(trial) <= tolerance:
            best, low = trial if smaller else best, threshold
            if high == np.inf or high < 1.3 * low:
                break
        else:
            high = threshold
        threshold = max(np.sqrt(low * high), high / 4)
    return best


class Skeleton:
    """A network with some of its links left out. Nodes and links keep their rows, so that results carry over."""

    def __init__(self, whole: Network, reduction: Reduction, head: Floats) -> None:
        self.whole, self.reduction = whole, reduction
        links, given = whole.links, whole.customers
        self.gone = gone = ~reduction.visible & ~make_mask(
            np.append(links.start, links.end)[np.tile(reduction.alive, 2)], len(head)
        )
        moved, hosts, _ = move_demands(whole, reduction, gone, head)
        leaving = gone[given.node] | ((given.link >= 0) & ~reduction.alive[given.link])
        theirs = reduction.of_nodes(given.node[leaving])
        loss = given.loss[leaving] + np.nan_to_num(interpolate_head(links, theirs, head) - head[given.node[leaving]])
        moved, hosts = moved.followed_by(replace(given.take(leaving), loss=loss)), hosts.followed_by(theirs)
        customers = given.take(~leaving)
        # A demand between two nodes is shared between them, and the nearer node gets more.
        for end, weight in ((links.start, 1 - hosts.share), (links.end, hosts.share)):
            node, rows = np.where(hosts.node >= 0, hosts.node, end[hosts.link]), weight > 1e-9
            part = replace(moved, node=node, link=0 * node - 1, share=np.nan * weight, base=moved.base * weight)
            customers = customers.followed_by(part.take(rows))
        self.network = replace(
            whole,
            links=scale_resistance(links, reduction.scale, whole.options.headloss),
            demands=whole.demands.take(~gone[whole.demands.node]),
            customers=customers,
        )

    def solve(self, shut: Bools | None, feedback: Feedback) -> Solution:
        """Solve the skeleton with the links in `shut` closed."""
        return Solver(self.network, feedback).solve(
            ~self.reduction.alive if shut is None else ~self.reduction.alive | shut
        )

    def expand_solution(self, solved: Solution, shut: Bools | None, feedback: Feedback) -> Solution:
        """Return a solution of the whole network. What was trimmed or merged is solved from the heads at its edge."""
        whole, nodes, links = self.whole, self.whole.nodes, self.whole.links
        changed = ~self.reduction.alive | (self.reduction.scale != 1)
        ends, inner = np.append(links.start, links.end), np.ones(len(nodes), bool)
        inner[ends[~np.tile(changed, 2)]] = False
        inner &= make_mask(ends, len(nodes)) & ~self.reduction.visible
        fixed = ~inner & ~np.isnan(solved.head)
        edge = replace(
            nodes, kind=fixed * NodeKind.RESERVOIR, head=solved.head, head_pattern=np.full(len(nodes), "", object)
        )
        rest = Solver(replace(whole, nodes=edge, controls=()), feedback).solve(~changed)

        head, flow = np.where(inner, rest.head, solved.head), np.where(changed, rest.flow, solved.flow)
        switched = ("status", "setting", "stalled", "drawing", "forced", "passing_on")
        states = {name: getattr(solved.conditions, name) for name in switched}
        conditions = replace(build_start_conditions(whole, shut), **states)
        outlets = build_outlets(whole, conditions)
        outflow = np.where(
            np.isnan(head[outlets.node]), 0.0, outlets.flow(np.nan_to_num(head)[outlets.node], build_curve_book(whole))
        )
        surplus = (
            sum_by(links.end, flow, len(nodes))
            - sum_by(links.start, flow, len(nodes))
            - sum_by(outlets.node, outflow, len(nodes))
        )
        return Solution(
            head,
            flow,
            np.where(changed, rest.passing, solved.passing),
            solved.active,
            outlets,
            outflow,
            conditions,
            solved.iterations + rest.iterations,
            float(np.abs(surplus * nodes.is_junction).max()),
            max(solved.energy_residual, rest.energy_residual),
        )


def _find_leeway(network: Network, options: SkeletonOptions, base: Solution) -> ReductionLimits:
    """Return what a skeleton may change in a network whose customers are at nodes, or are lumped there."""
    customers, count, conditions = network.customers, len(network.nodes), base.conditions
    spread = base.drawn(Use.PIPE, len(network.links))
    at_nodes = conditions.at_nodes + sum_by(customers.node, conditions.at_customers, count)
    draws = make_mask(
        np.append(network.demands.node[network.demands.base != 0], customers.node[customers.base != 0]), count
    )
    mergeable, removable, kept = find_reducible(network, options)
    removable &= ~make_mask(customers.link[~np.isnan(customers.share)], len(removable))
    return ReductionLimits(
        mergeable,
        removable,
        kept,
        base.head,
        base.flow + spread / 2,
        at_nodes,
        spread,
        (draws, network.links.demand != 0),
    )


def find_short_nodes(network: Network, solution: Solution) -> Bools:
    """Tell for each node whether it has water but too little pressure.

    The head loss on the way to such a node is not the loss at full demand, which a skeleton assumes.
    """
    outlets = solution.outlets
    full = outlets.flow(np.full(len(outlets.node), AMPLE_HEAD), build_curve_book(network))
    short = (solution.outflow < full * (1 - 1e-9)) & (outlets.use != Use.LOSS) & ~np.isnan(solution.head[outlets.node])
    return make_mask(outlets.node[short], len(network.nodes))


class SkeletonSolver(Solver):
    """Solves a skeleton that keeps the closed links, and gives the results of the whole network.

    The error of the skeleton is measured at every node, in the same state that is being solved.
    """

    def __init__(self, network: Network, options: SkeletonOptions, feedback: Feedback) -> None:
        self.network, self._options, self._quiet = network, options, feedback.quiet()
        self._whole = Solver(network, feedback)
        self._base = solve_at_full_demand(network, self._quiet)[1]

    def solve(self, shut: Bools | None = None) -> Solution:
        options = self._options if shut is None else replace(self._options, links=self._options.links | shut)
        whole = self._whole.solve(shut)

        @cache
        def solved(reduction: Reduction) -> tuple[Solution, float]:
            skeleton = Skeleton(self.network, reduction, self._base.head)
            found = skeleton.expand_solution(skeleton.solve(shut, self._quiet), shut, self._quiet)
            return found, float(np.nanmax(np.abs(found.head - whole.head), initial=0.0))

        def error(reduction: Reduction) -> float:
            try:
                return solved(reduction)[1]
            except ConvergenceError:
                return np.inf

        leeway = _find_leeway(self.network, options, self._base)
        reduction = reduce_within_tolerance(self.network, leeway, options.tolerance, error)
        if error(reduction) > max(options.tolerance, MIN_HEAD_ERROR):
            leeway = replace(leeway, kept=leeway.kept | find_short_nodes(self.network, whole))
            reduction = reduce_within_tolerance(self.network, leeway, options.tolerance, error)
        solution, difference = solved(reduction)
        return replace(solution, skeleton=(reduction.visible, difference))
