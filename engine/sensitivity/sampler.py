"""Many settings of a network solved together on its core, each starting from the unvaried steady state."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...base.feedback import Feedback
from ..arrays import Bools, Floats, Ints, make_mask
from ..batch.laws import Shifts
from ..batch.matrix import build_summing_matrix
from ..batch.newton import BatchSolution, BatchState
from ..batch.screen import MAX_ARRAY_SIZE, WIDTHS
from ..batch.solver import LARGEST_DENSE
from ..batch.validity import BatchValidity, find_pressure_controls
from ..hydraulics.core import Core, find_irreducible_nodes
from ..hydraulics.link_statuses import State
from ..hydraulics.outlets import Use
from ..hydraulics.schedule import build_start_conditions
from ..hydraulics.steady import Solver
from ..network import LinkKind
from ..supply.pressure_demand import PressureDemandCurve
from ..supply.results import SupplyResults
from ..supply.zones import Zone, classify_zones
from .factors import Experiment
from .guessing import Guess
from .responses import Responses, make_steady_response
from .varied import Fields, VariedBatch, build_varied_law

TOLERANCE = 5e-6  # the accuracy of the supply, as a fraction of the total demand


class Sampler:
    """Solves settings in batches of `width`. `fit` is false if this network cannot be solved in batches.

    Only the demands with less than `margin` (m) of pressure to spare depend on the pressure. A setting that leaves any
    other demand short is reported as unsolved.

    A batch needs the demand along each pipe to be at the pipe's ends. The small shift that this causes in the unvaried
    heads is subtracted from the results.
    """

    def __init__(self, experiment: Experiment, usual: SupplyResults, margin: float, feedback: Feedback) -> None:
        assert usual.solution is not None  # nosec B101 # for mypy
        network, conditions, count = experiment.network, usual.solution.conditions, len(experiment.network.nodes)
        self._experiment, self._usual, self._solution = experiment, make_steady_response(usual), usual.solution
        if network.links.demand.any():
            network = replace(network, options=replace(network.options, outflow="node"))
            self._solution = Solver(network, feedback.quiet()).solve_conditions(conditions)
        solution, outlets, links = self._solution, self._solution.outlets, network.links
        self._place = np.where(outlets.use == Use.CUSTOMER, count + outlets.owner, outlets.node)
        varies, wet = outlets.least < outlets.most, ~np.isnan(solution.head[outlets.node])
        near = varies & (
            (solution.head[outlets.node] < outlets.floor + outlets.span + margin) | (outlets.use >= Use.LOSS)
        )
        named = (
            outlets.node[near],
            links.start[conditions.shut],
            links.end[conditions.shut],
            find_pressure_controls(network)[0],
        )
        self._core = core = Core(network, make_mask(np.concatenate(named), count) | find_irreducible_nodes(network))
        self._follows, self._ample, self._wet = near, np.flatnonzero(varies & ~near & wet), wet
        own = replace(outlets.take(near), node=core.row[outlets.node[near]])
        self._batch = VariedBatch(
            core, solution, own, np.zeros(len(core.nodes)), TOLERANCE * max(usual.totals[0], 1e-4)
        )
        self._validity, self._guess = BatchValidity(core, solution, self._batch.status_links.rows), Guess()
        fixed, inner = np.flatnonzero(~near & wet), len(core.branches.node)
        self._at_nodes = build_summing_matrix(outlets.node[fixed], fixed, (count, len(outlets)))
        self._at_roots = build_summing_matrix(core.row, np.arange(count), (len(core.nodes), count))
        self._at_ends = build_summing_matrix(core.branches.end, np.arange(inner), (inner + 1, inner))[:-1]
        self.width = int(np.clip(MAX_ARRAY_SIZE // 2 // len(core.links), *WIDTHS))
        # A batch cannot follow changes that the solution itself causes, or the losses that a skeleton has left out.
        self.fit = not (
            replace(build_start_conditions(network), shut=conditions.shut).differing(conditions).any()
            or conditions.inflow[conditions.empty].any()
            or network.customers.loss.any()
            or self._validity.unsure
            or self._batch.matrix.size > LARGEST_DENSE
        )

    def solve(self, settings: Floats) -> tuple[Responses, Bools]:
        """Return the responses to the settings that could be solved, and the mask of those settings."""
        experiment, outlets, conditions = self._experiment, self._solution.outlets, self._solution.conditions
        draws = experiment.draws(settings)
        along = 1 + experiment.in_links("demand", settings)
        limits = experiment.limits_at(settings)
        times = np.where(outlets.use < Use.LOSS, draws.take(self._place, axis=1), 1.0).T
        times[outlets.use == Use.PIPE] = along.T[outlets.owner[outlets.use == Use.PIPE]]
        scale = outlets.scale[:, None] * times
        with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
            found, head, solved = self._solve_heads(settings, scale, limits)
        needed = self._vary_curves(limits, self._ample)
        solved &= (head[outlets.node[self._ample]] >= needed["floor"] + needed["span"]).all(axis=0)
        supplied = found.supply + (~self._follows & self._wet & (outlets.scale > 0)) @ scale
        required = (
            draws @ np.append(conditions.at_nodes.clip(0), conditions.at_customers) + along @ conditions.along_pipes
        )
        responses = self._build_responses(head.T, limits, supplied / np.where(required > 0, required, np.nan))
        return responses if solved.all() else responses.take(solved), solved

    def _solve_heads(
        self, settings: Floats, scale: Floats, limits: PressureDemandCurve
    ) -> tuple[BatchSolution, Floats, Bools]:
        """Return the batch's solution, the head of every node, and the mask of the solved settings.

        `scale` is the full flow (m³/s) of each outlet under each setting.
        """
        core, batch, branches, every = self._core, self._batch, self._core.branches, np.arange(len(settings))
        demand, guess = self._at_nodes @ scale, self._guess(settings)
        running = np.cumsum(np.vstack([0.0 * every, demand[branches.node]]), axis=0)
        onward = running[branches.end] - running[:-1]
        pipes = self._vary_pipes(settings, np.append(core.links, branches.pipe[core.on_chain]))
        outlets = {"scale": scale[self._follows], **self._vary_curves(limits, np.flatnonzero(self._follows))}
        batch.vary(core.whole, pipes, core.way[:, None] * onward[core.on_chain], outlets, guess is not None)
        start = self._build_start(settings, self._at_roots @ demand, outlets["scale"], guess)
        wet, states, uncut = start.wet, start.states.copy(), start.closed & False
        found = batch.solve(start, Shifts.of(0), every >= 0, strict=True)
        solved = found.solved & self._validity.hold(found, wet, uncut, (found.states != states).any(axis=0))
        changes = np.vstack([found.flow - batch.flow[:, None], found.head - batch.head[:, None]])
        self._guess.learn(settings[solved], changes[:, solved])

        onward[core.on_chain] += core.way[:, None] * found.flow[core.chain]
        loss = build_varied_law(core.whole, self._vary_pipes(settings, branches.pipe), every)(onward)[0]
        head = found.head[core.row]
        loss = np.nan_to_num(loss.astype(float), copy=False)
        head[branches.node] -= np.cumsum(loss - self._at_ends @ loss, axis=0)
        return found, head, solved

    def _vary_pipes(self, settings: Floats, rows: Ints) -> Fields:
        """Return the fields that decide the head loss of the links in `rows`, under each setting."""
        links = self._experiment.network.links
        fields = {name: getattr(links, name)[rows] for name in ("length", "diameter", "roughness", "minor_loss")}
        for name in self._experiment.links.keys() & {"roughness", "diameter"}:
            fields[name] = (fields[name] * (1 + self._experiment.in_links(name, settings, rows))).T
        return fields

    def _build_start(self, settings: Floats, draw: Floats, scale: Floats, guess: Floats | None) -> BatchState:
        """Return the starting columns: the unvaried solution, moved by the `guess` if there is one."""
        batch, nodes, links, status_links = (
            self._batch,
            self._core.network.nodes,
            self._core.links,
            self._batch.status_links.rows,
        )
        wet = np.repeat(self._validity.wet[:, None], len(settings), 1)
        closed, given = self._validity.closed(wet), np.where(nodes.has_level, nodes.elevation + nodes.level, nodes.head)
        pattern = np.nan_to_num(self._validity.conditions.fixed_head / given, nan=1.0)
        head = batch.head[:, None] + (self._experiment.rises(settings)[:, self._core.nodes] * pattern).T
        flow, states = (
            batch.flow[:, None] * ~closed,
            np.where(closed[status_links], State.CLOSED, batch.states[:, None]),
        )
        if guess is not None:
            free = self._solution.passing[links] & (self._core.network.links.kind != LinkKind.FCV)
            change = guess[: len(links)] * free[:, None]
            change[status_links] = change[status_links].clip(
                -np.abs(flow[status_links]) / 2, np.abs(flow[status_links]) / 2
            )
            flow += change
            head += guess[len(links) :] * nodes.is_junction[:, None]
        expected = (batch.outflow / batch.outlets.scale)[:, None] * scale
        return BatchState(
            np.arange(len(settings)), flow, head, wet, closed, draw, wet[batch.outlets.node], states, expected
        )

    def _vary_curves(self, limits: PressureDemandCurve, rows: Ints) -> Fields:
        """Return the floor, span and exponent of the outlets in `rows`, under each setting."""
        usual, outlets, place = self._experiment.limits, self._solution.outlets, self._place[rows]

        def moved(name: str) -> Floats:
            change = getattr(limits, name).take(place, axis=1) - getattr(usual, name)[place]
            return np.asarray(change * (outlets.use[rows] < Use.LOSS))

        low, high, exponent = map(moved, ("low", "high", "exponent"))
        changes = {"floor": low, "span": high - low, "exponent": exponent}
        return {name: (getattr(outlets, name)[rows] + change).T for name, change in changes.items()}

    def _build_responses(self, head: Floats, limits: PressureDemandCurve, supplied: Floats) -> Responses:
        """Derive each place's pressure, supply ratio and zone from the heads, which have a row for each setting."""
        network, usual, conditions = self._experiment.network, self._usual, self._solution.conditions
        rise = (head - self._solution.head) * ~(network.nodes.has_level | np.isnan(network.nodes.elevation))
        pressure = usual.pressure + np.concatenate([rise, rise[:, network.customers.node]], axis=1)
        judged = np.append(network.nodes.is_junction, np.ones(len(network.customers), bool))
        judged &= usual.zone[0] < Zone.CUT_OFF
        demand = np.append(conditions.at_nodes, conditions.at_customers)
        follows = judged & ((demand == 0) | ((demand > 0) & network.options.pressure_driven))
        ratio = np.repeat(np.where(follows, 1.0, usual.ratio), len(head), 0)
        zone = np.repeat(np.where(judged, Zone.NORMAL, usual.zone).astype(np.int8), len(head), 0)
        low = np.flatnonzero(judged & (pressure < np.maximum(limits.high, limits.required)).any(axis=0))
        some = limits.take(low)
        zone[:, low] = classify_zones(some.progress(pressure[:, low]))
        ratio[:, low] = np.where(follows[low], some.ratio(pressure[:, low]), ratio[:, low])
        return Responses(pressure, ratio, zone, np.broadcast_to(np.nan, pressure.shape), supplied)
