"""How well each node, customer and piece of pipe is served in one state of a network."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Bools, Floats, Ints, sum_by
from ..graph import fed_nodes
from ..hydraulics.conditions import Conditions, Faults
from ..hydraulics.outlets import Use
from ..hydraulics.schedule import at_start
from ..hydraulics.solution import Solution
from ..hydraulics.steady import Solver
from ..isolation import Shutoff
from ..network import Links, Network
from .pressure_demand import PressureDemandCurve, PressureDemandCurves, read_pressure_limits
from .zones import Zone, affected, zone_at


@dataclass(frozen=True, eq=False)
class DemandPoints:
    """Nodes or customers. Heads and pressures are NaN where there is no water, or no hydraulics."""

    head: Floats
    pressure: Floats
    progress: Floats  # see `Limits.progress`
    pressure_ratio: Floats  # the share of a demand that the pressure would supply
    required: Floats
    supplied: Floats
    zone: Ints
    margin: float  # see `Options.affected_margin`
    blamed: Bools | None = None  # where the whole of a run over time has shown whom its break harms

    def worse_than(self, before: DemandPoints) -> Bools:
        if self.blamed is not None and before is not self:
            return self.blamed
        return affected(before.zone, self.zone, before.pressure_ratio, self.pressure_ratio, self.margin)

    @property
    def ratio(self) -> Floats:
        return supply_ratio(self.supplied, self.required, self.pressure_ratio)


@dataclass(frozen=True, eq=False)
class SupplyResults:
    nodes: DemandPoints
    customers: DemandPoints
    leakage: Floats  # by node: emitters and leaks
    source_flow: Floats  # by node: the net outflow of a source
    # By link.
    dry: Ints  # CUT_OFF or ISOLATED where it has no water, else NORMAL
    required: Floats
    supplied: Floats
    flow: Floats  # at its start
    headloss: Floats  # from start to end
    solution: Solution | None

    @cached_property
    def totals(self) -> tuple[float, float]:
        """Demand and supply. Inflows, which are negative demands, are no part of either."""
        drawing = self.nodes.required > 0
        required = self.nodes.required[drawing].sum() + self.customers.required.sum() + self.required.sum()
        supplied = self.nodes.supplied[drawing].sum() + self.customers.supplied.sum() + self.supplied.sum()
        return float(required), float(supplied)


def blamed_pieces(links: Links, nodes: Bools | None, now: SupplyResults) -> Bools:
    """The links whose state may be put down to a break, where only these `nodes` may. With None, all."""
    if nodes is None:
        return np.ones(len(links), bool)
    return np.asarray(nodes[links.start] | nodes[links.end] | (now.dry == Zone.ISOLATED))


def supply_ratio(supplied: Floats, required: Floats, without_demand: Floats) -> Floats:
    return np.divide(supplied, required, out=without_demand.copy(), where=required != 0)


def evaluate_supply(
    network: Network, solver: Solver | Solution | None, shutoff: Shutoff | None = None
) -> SupplyResults:
    """Solve with `shutoff` in force, or take a solution. With no `solver`, whatever is connected is fully supplied."""
    shut = shutoff.shut if shutoff else None
    solution = solver.solve(shut) if isinstance(solver, Solver) else solver
    return read_supply(network, solution or at_start(network, shut), shutoff, read_pressure_limits(network))


def serve_despite(network: Network, solver: Solver | None, shutoff: Shutoff, faults: Faults) -> SupplyResults:
    """The same with pumps or sources out of order too."""
    conditions = replace(faults, shut=faults.shut | shutoff.shut).imposed_on(at_start(network))
    return read_supply(
        network, solver.solve_conditions(conditions) if solver else conditions, shutoff, read_pressure_limits(network)
    )


def read_supply(
    network: Network, state: Solution | Conditions, shutoff: Shutoff | None, limits: PressureDemandCurves
) -> SupplyResults:
    """A `state` with no hydraulics is conditions alone."""
    nodes, links, customers = network.nodes, network.links, network.customers
    solution, conditions = (state, state.conditions) if isinstance(state, Solution) else (None, state)
    head = solution.head if solution else np.full(len(nodes), np.nan)
    wet = ~np.isnan(head) if solution else fed_nodes(network, conditions)
    node_dry = np.where(wet, Zone.NORMAL, Zone.CUT_OFF)
    link_dry = np.maximum(node_dry[links.start], node_dry[links.end])
    if shutoff:
        node_dry[shutoff.nodes] = Zone.ISOLATED
        on_edge = shutoff.shut & ~shutoff.links
        link_dry[on_edge] = np.minimum(node_dry[links.start], node_dry[links.end])[on_edge]
        link_dry[shutoff.links] = Zone.ISOLATED

    def supplied(use: Use, required: Floats, dry: Ints) -> Floats:
        return solution.drawn(use, len(required)) if solution else required * (dry == Zone.NORMAL)

    def places(
        use: Use, head: Floats, elevation: Floats, limits: PressureDemandCurve, dry: Ints, judged: Bools
    ) -> DemandPoints:
        required = conditions.at_nodes if use == Use.NODE else conditions.at_customers
        head = np.where(dry == Zone.NORMAL, head, np.nan)
        felt = np.where(judged, head - elevation, np.nan)
        ratio = np.where(np.isnan(felt), dry == Zone.NORMAL, limits.ratio(felt))
        progress = limits.progress(felt)
        zone = np.maximum(dry, zone_at(progress))
        drawn, margin = supplied(use, required, dry), network.options.affected_margin
        return DemandPoints(head, head - elevation, progress, ratio, required, drawn, zone, margin)

    surface = np.where(np.isnan(nodes.elevation), conditions.fixed_head, nodes.elevation)
    on_shut_pipe = (customers.link >= 0) & (link_dry[customers.link] == Zone.ISOLATED)
    customer_dry = np.where(on_shut_pipe, Zone.ISOLATED, node_dry[customers.node])
    everyone = np.ones(len(customers), bool)
    flow, headloss, source_flow, leakage = _flows(network, solution)
    return SupplyResults(
        nodes=places(Use.NODE, head, surface, limits[0], node_dry, nodes.is_junction),
        customers=places(
            Use.CUSTOMER,
            _heads_at(network, head, conditions.at_customers, solution),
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


def _heads_at(network: Network, head: Floats, required: Floats, solution: Solution | None) -> Floats:
    """Of the customers."""
    customers, links = network.customers, network.links
    between = (
        head[links.start[customers.link]] * (1 - customers.share) + head[links.end[customers.link]] * customers.share
    )
    at_tap = np.where(np.isnan(customers.share), head[customers.node], between)
    if solution is None or not customers.loss.any():
        return at_tap
    ratio = supply_ratio(solution.drawn(Use.CUSTOMER, len(customers)), required, np.ones(len(customers)))
    return np.asarray(at_tap - customers.loss * ratio**2)


def _flows(network: Network, solution: Solution | None) -> tuple[Floats, ...]:
    """Flow and head loss by link; source flow and leakage by node."""
    nodes, links = network.nodes, network.links
    if solution is None:
        return tuple(np.full(len(table), np.nan) for table in (links, links, nodes, nodes))
    outlets, outflow, count = solution.outlets, solution.outflow, len(nodes)
    along = np.flatnonzero((outlets.use == Use.PIPE) & (network.options.outflow == "pipeline"))
    near = along[(outlets.node[along] == links.start[outlets.owner[along]])]
    twice = 1 + (links.start == links.end)  # a loop has both its halves at its start
    flow = solution.flow + sum_by(outlets.owner[near], outflow[near], len(links)) / twice
    headloss = np.where(solution.passing, solution.head[links.start] - solution.head[links.end], 0.0)
    source_flow = np.where(nodes.is_junction, np.nan, solution.given(links))
    return flow, headloss, source_flow, solution.drawn(Use.LOSS, count)
