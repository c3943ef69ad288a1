"""The supply to each node, customer and sub-pipe in one hydraulic state of a network."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Bools, Floats, Ints, sum_by
from ..graph import find_fed_nodes
from ..hydraulics.conditions import Conditions, Faults
from ..hydraulics.outlets import Use
from ..hydraulics.schedule import build_start_conditions
from ..hydraulics.solution import Solution
from ..hydraulics.steady import Solver
from ..isolation import Shutoff
from ..network import Links, Network
from .pressure_demand import PressureDemandCurve, PressureDemandCurves, read_pressure_limits
from .zones import Zone, classify_zones, find_affected


@dataclass(frozen=True, eq=False)
class DemandPoints:
    """The state of the nodes, or of the customers. Heads and pressures are in m, and flows in m³/s.

    Heads and pressures are NaN where there is no water, and everywhere in a study without hydraulics.
    """

    head: Floats
    pressure: Floats
    progress: Floats  # the pressure, rescaled by `PressureDemandCurve.progress`
    pressure_ratio: Floats  # the fraction of a demand that this pressure would supply
    required: Floats
    supplied: Floats
    zone: Ints
    margin: float  # see `Options.affected_margin`
    blamed: Bools | None = None  # the affected points, if an extended-period simulation has already decided them

    def find_affected_since(self, before: DemandPoints) -> Bools:
        """Return the points that are affected, compared with their state `before` the break."""
        if self.blamed is not None and before is not self:
            return self.blamed
        return find_affected(before.zone, self.zone, before.pressure_ratio, self.pressure_ratio, self.margin)

    @property
    def ratio(self) -> Floats:
        """Supplied over required demand. A point with no demand has its `pressure_ratio`."""
        return compute_supply_ratio(self.supplied, self.required, self.pressure_ratio)


@dataclass(frozen=True, eq=False)
class SupplyResults:
    """The supply to every node, customer and link in one state. Flows are in m³/s.

    `required` and `supplied` are the demand along each link. `solution` is None in a study without hydraulics, and the
    flows and head losses are then NaN.
    """

    nodes: DemandPoints
    customers: DemandPoints
    leakage: Floats  # by node: emitters and leaks
    source_flow: Floats  # by node: the net outflow of a source
    # By link.
    dry: Ints  # CUT_OFF or ISOLATED where it has no water, else NORMAL
    required: Floats
    supplied: Floats
    flow: Floats  # at the start of the link
    headloss: Floats  # m, from start to end
    solution: Solution | None

    @cached_property
    def totals(self) -> tuple[float, float]:
        """The total demand and the total supply (m³/s). Inflows, which are negative demands, count in neither."""
        drawing = self.nodes.required > 0
        required = self.nodes.required[drawing].sum() + self.customers.required.sum() + self.required.sum()
        supplied = self.nodes.supplied[drawing].sum() + self.customers.supplied.sum() + self.supplied.sum()
        return float(required), float(supplied)


def find_affected_sub_pipes(links: Links, nodes: Bools | None, now: SupplyResults) -> Bools:
    """Return the links whose state may be attributed to a break: isolated links, and links at the affected `nodes`.

    If `nodes` is None, every link is returned.
    """
    if nodes is None:
        return np.ones(len(links), bool)
    return np.asarray(nodes[links.start] | nodes[links.end] | (now.dry == Zone.ISOLATED))


def compute_supply_ratio(supplied: Floats, required: Floats, without_demand: Floats) -> Floats:
    """Return `supplied` over `required`, or `without_demand` where nothing is required."""
    return np.divide(supplied, required, out=without_demand.copy(), where=required != 0)


def evaluate_supply(
    network: Network, solver: Solver | Solution | None, shutoff: Shutoff | None = None
) -> SupplyResults:
    """Return the supply at the start time, with the links of `shutoff` closed.

    `solver` may also be a solution that is already known. If it is None, no hydraulics are solved, and everything that
    is connected to a source counts as fully supplied.
    """
    shut = shutoff.shut if shutoff else None
    solution = solver.solve(shut) if isinstance(solver, Solver) else solver
    return read_supply(
        network, solution or build_start_conditions(network, shut), shutoff, read_pressure_limits(network)
    )


def evaluate_supply_with_faults(
    network: Network, solver: Solver | None, shutoff: Shutoff, faults: Faults
) -> SupplyResults:
    """Return the steady supply with the segment isolated and the pumps and sources in `faults` out of service."""
    conditions = replace(faults, shut=faults.shut | shutoff.shut).imposed_on(build_start_conditions(network))
    return read_supply(
        network, solver.solve_conditions(conditions) if solver else conditions, shutoff, read_pressure_limits(network)
    )


def read_supply(
    network: Network, state: Solution | Conditions, shutoff: Shutoff | None, limits: PressureDemandCurves
) -> SupplyResults:
    """Derive the supply and the zones from a solution, or from connectivity alone if `state` is `Conditions`."""
    nodes, links, customers = network.nodes, network.links, network.customers
    solution, conditions = (state, state.conditions) if isinstance(state, Solution) else (None, state)
    head = solution.head if solution else np.full(len(nodes), np.nan)
    wet = ~np.isnan(head) if solution else find_fed_nodes(network, conditions)
    node_dry = np.where(wet, Zone.NORMAL, Zone.CUT_OFF)
    link_dry = np.maximum(node_dry[links.start], node_dry[links.end])
    if shutoff:
        node_dry[shutoff.nodes] = Zone.ISOLATED
        on_edge = shutoff.shut & ~shutoff.links
        link_dry[on_edge] = np.minimum(node_dry[links.start], node_dry[links.end])[on_edge]
        link_dry[shutoff.links] = Zone.ISOLATED

    def supplied(use: Use, required: Floats, dry: Ints) -> Floats:
        return solution.drawn(use, len(required)) if solution else required * (dry == Zone.NORMAL)

    def describe_points(
        use: Use, head: Floats, elevation: Floats, limits: PressureDemandCurve, dry: Ints, judged: Bools
    ) -> DemandPoints:
        required = conditions.at_nodes if use == Use.NODE else conditions.at_customers
        head = np.where(dry == Zone.NORMAL, head, np.nan)
        judged_pressure = np.where(judged, head - elevation, np.nan)
        ratio = np.where(np.isnan(judged_pressure), dry == Zone.NORMAL, limits.ratio(judged_pressure))
        progress = limits.progress(judged_pressure)
        zone = np.maximum(dry, classify_zones(progress))
        drawn, margin = supplied(use, required, dry), network.options.affected_margin
        return DemandPoints(head, head - elevation, progress, ratio, required, drawn, zone, margin)

    surface = np.where(np.isnan(nodes.elevation), conditions.fixed_head, nodes.elevation)
    on_shut_pipe = (customers.link >= 0) & (link_dry[customers.link] == Zone.ISOLATED)
    customer_dry = np.where(on_shut_pipe, Zone.ISOLATED, node_dry[customers.node])
    everyone = np.ones(len(customers), bool)
    flow, headloss, source_flow, leakage = _find_flows(network, solution)
    return SupplyResults(
        nodes=describe_points(Use.NODE, head, surface, limits[0], node_dry, nodes.is_junction),
        customers=describe_points(
            Use.CUSTOMER,
            _find_customer_heads(network, head, conditions.at_customers, solution),
            customers.elevation,
            limits[1],
            customer_dry,
            everyone,
        ),
        leakage=leakage,
        source_flow=source_flow,
        dry=link_dry,
        required=conditions.along_pipes,
        supplied=supplied(Use.PIPE, conditions.along_pipes, link_dry),
        flow=flow,
        headloss=headloss,
        solution=solution,
    )


def _find_customer_heads(network: Network, head: Floats, required: Floats, solution: Solution | None) -> Floats:
    """Return the head (m) at each customer's tap, less the loss in the pipes that a skeleton has left out."""
    customers, links = network.customers, network.links
    between = (
        head[links.start[customers.link]] * (1 - customers.share) + head[links.end[customers.link]] * customers.share
    )
    at_tap = np.where(np.isnan(customers.share), head[customers.node], between)
    if solution is None or not customers.loss.any():
        return at_tap
    ratio = compute_supply_ratio(solution.drawn(Use.CUSTOMER, len(customers)), required, np.ones(len(customers)))
    return np.asarray(at_tap - customers.loss * ratio**2)


def _find_flows(network: Network, solution: Solution | None) -> tuple[Floats, ...]:
    """Return the start flow and the head loss of each link, and the source flow and the leakage of each node."""
    nodes, links = network.nodes, network.links
    if solution is None:
        return tuple(np.full(len(table), np.nan) for table in (links, links, nodes, nodes))
    outlets, outflow, count = solution.outlets, solution.outflow, len(nodes)
    along = np.flatnonzero((outlets.use == Use.PIPE) & (network.options.outflow == "pipeline"))
    near = along[(outlets.node[along] == links.start[outlets.owner[along]])]
    twice = 1 + (links.start == links.end)  # a link from a node to itself has both halves of its demand at its start
    flow = solution.flow + sum_by(outlets.owner[near], outflow[near], len(links)) / twice
    headloss = np.where(solution.passing, solution.head[links.start] - solution.head[links.end], 0.0)
    source_flow = np.where(nodes.is_junction, np.nan, solution.given(links))
    return flow, headloss, source_flow, solution.drawn(Use.LOSS, count)
