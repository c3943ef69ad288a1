"""Many settings of a network solved together, each from the steady state with nothing varied."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..core import Core
from ..headloss import Law
from ..journal import Journal
from ..network import Links
from ..outlets import Outlets, Use
from ..service import Service
from ..states import State
from ..steady import Solver
from ..sweep.batch import Batch, Columns
from ..sweep.laws import Shifts, quick_law
from ..sweep.matrix import adding
from ..sweep.premises import Premises
from ..sweep.screen import ROOM, WIDTHS
from ..sweep.solver import LARGEST_DENSE, TOLERANCE
from ..timetable import at_start
from ..zones import Zone, zone_at
from .factors import Design
from .responses import Responses, steady_response

_OF_PIPES = ("length", "diameter", "roughness", "minor_loss")


class _Varied(Batch):
    """A batch whose pipes and outlets differ by column. Their fields have a column for each, or one for all."""

    def vary(self, design: Design, pipes: dict[str, Floats], outlets: dict[str, Floats]) -> None:
        self._design, self._pipes, self._outlets, self._width = design, pipes, outlets, 0

    def _narrow(self, columns: Ints) -> None:
        def flat(values: Floats) -> Any:
            return np.repeat(values, len(columns)) if values.ndim == 1 else values.take(columns, axis=1).ravel()

        if self._width != len(columns):
            self._width, network = len(columns), self._design.network
            pipes: Links = replace(network.links, **{name: flat(self._pipes[name]) for name in _OF_PIPES})
            self._law: Law = quick_law(pipes, network.options)
            self._tiled = Outlets(
                **{name: flat(each) for name, each in {**vars(self.outlets), **self._outlets}.items()}
            )

    def _outlets_for(self, now: Columns) -> Outlets:
        self._narrow(now.scenario)
        return self._tiled

    def _losses(self, now: Columns, shifts: Shifts, first: bool = False) -> tuple[Floats, Floats]:
        self._narrow(now.scenario)
        both = self._law(now.flow.astype(np.float32).reshape(-1, 1))
        loss, slope = self._laws.with_devices(now.flow, *(each.reshape(now.flow.shape) for each in both))
        return loss, np.maximum(slope, self._laws.first_floor) if first else slope


class Sampler:
    """A batch has the demand along a pipe at its ends. The little that this moves the heads is taken out again."""

    def __init__(self, design: Design, usual: Service, journal: Journal) -> None:
        assert usual.solution is not None
        network, conditions, count = design.network, usual.solution.conditions, len(design.network.nodes)
        self._design, self._usual, self._solution = design, steady_response(usual), usual.solution
        if network.links.demand.any():
            network = replace(network, options=replace(network.options, outflow="node"))
            self._solution = Solver(network, journal.quiet()).settle(conditions)
        solution, outlets = self._solution, self._solution.outlets
        self._place = np.where(outlets.use == Use.CUSTOMER, count + outlets.owner, outlets.node)
        self._follows, core = outlets.least < outlets.most, Core(network, np.ones(count, bool))
        self._tolerance = TOLERANCE * max(usual.totals[0], 1e-4)
        self._batch = _Varied(core, solution, outlets.take(self._follows), np.zeros(count), self._tolerance)
        self._premises = Premises(core, solution, self._batch.gates.rows)
        self._fixed = adding(outlets.node[~self._follows], np.flatnonzero(~self._follows), (count, len(outlets)))
        self.width = int(np.clip(ROOM // len(network.links), *WIDTHS))
        # A batch does not follow what the solution itself switches, nor the losses that a skeleton has left out.
        self.fit = not (
            replace(at_start(network), shut=conditions.shut).differing(conditions).any()
            or conditions.inflow[conditions.empty].any()
            or network.customers.loss.any()
            or self._premises.unsure
            or self._batch.matrix.size > LARGEST_DENSE
        )

    def solve(self, settings: Floats) -> tuple[Responses, Bools]:
        """The responses to those of the settings that a batch can solve, and which those are."""
        design, batch, solution, width = self._design, self._batch, self._solution, len(settings)
        links, nodes, outlets, conditions = (
            design.network.links,
            design.network.nodes,
            solution.outlets,
            solution.conditions,
        )
        draws, along = design.draws(settings).T, 1 + design.in_links("demand", settings).T
        times = np.where((outlets.use < Use.LOSS)[:, None], draws[self._place], 1.0)
        times[outlets.use == Use.PIPE] = along[outlets.owner[outlets.use == Use.PIPE]]
        scale = outlets.scale[:, None] * times
        pipes = {name: getattr(links, name) for name in _OF_PIPES}
        pipes.update(
            {name: (pipes[name] * (1 + design.in_links(name, settings))).T for name in ("roughness", "diameter")}
        )
        batch.vary(design, pipes, {"scale": scale[self._follows], **self._curves(settings)})

        wet = np.repeat(self._premises.wet[:, None], width, 1)
        closed, given = self._premises.closed(wet), np.where(nodes.is_store, nodes.elevation + nodes.level, nodes.head)
        head = batch.head[:, None] + (design.rises(settings) * np.nan_to_num(conditions.fixed_head / given, nan=1.0)).T
        states = np.where(closed[batch.gates.rows], State.CLOSED, batch.states[:, None])
        tapped, expected = wet[batch.outlets.node], batch.outflow[:, None] * times[self._follows]
        flow, draw = batch.flow[:, None] * ~closed, self._fixed @ scale
        start = Columns(np.arange(width), flow, head, wet, closed, draw, tapped, states.copy(), expected)
        with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
            found = batch.solve(start, Shifts.of(0), np.ones(width, bool), strict=True)
        solved = found.solved & self._premises.hold(found, wet, closed & False, (found.states != states).any(axis=0))

        supplied = found.supply + (~self._follows & (outlets.scale > 0) & self._premises.wet[outlets.node]) @ scale
        required = (
            np.append(conditions.at_nodes.clip(0), conditions.at_customers) @ draws + conditions.along_pipes @ along
        )
        share = supplied / np.where(required > 0, required, np.nan)
        return self._responses(found.head.T[solved], settings[solved], share[solved]), solved

    def _curves(self, settings: Floats) -> dict[str, Floats]:
        """Where the outlets that follow the pressure open."""
        usual, limits, outlets = self._design.limits, self._design.limits_at(settings), self._batch.outlets
        place, is_demand = self._place[self._follows], outlets.use < Use.LOSS

        def moved(name: str) -> Floats:
            return np.asarray((getattr(limits, name).take(place, axis=1) - getattr(usual, name)[place]) * is_demand)

        low, high, exponent = map(moved, ("low", "high", "exponent"))
        changes = {"floor": low, "span": high - low, "exponent": exponent}
        return {name: (getattr(outlets, name) + change).T for name, change in changes.items()}

    def _responses(self, head: Floats, settings: Floats, supplied: Floats) -> Responses:
        network, usual, limits = self._design.network, self._usual, self._design.limits_at(settings)
        nodes, conditions = network.nodes, self._solution.conditions
        rise = (head - self._solution.head) * nodes.is_junction
        pressure = usual.pressure + np.concatenate([rise, rise[:, network.customers.node]], axis=1)
        judged = np.append(nodes.is_junction, np.ones(len(network.customers), bool)) & (usual.zone[0] < Zone.CUT_OFF)
        demand = np.append(conditions.at_nodes, conditions.at_customers)
        follows = judged & ((demand == 0) | ((demand > 0) & network.options.pressure_driven))
        ratio = np.where(follows, limits.ratio(pressure), usual.ratio)
        zone = np.where(judged, zone_at(limits.progress(pressure)), usual.zone)
        return Responses(pressure, ratio, zone, np.broadcast_to(np.nan, pressure.shape), supplied)
