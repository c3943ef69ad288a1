"""From the pipes to size and what they must hold to a design that the solver has confirmed."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import ConvergenceError, InputError, listing
from ...base.messages import Message
from ...engine.arrays import Floats, mask_of
from ...engine.sizing.fixed_flows import most_headloss, split_pipes
from ...engine.sizing.problem import DesignCheck, SizingProblem, lack
from ...engine.sizing.program import Split
from ...engine.sizing.rounding import economised, repaired
from ...engine.sizing.search import ROUNDS, best_served, cheapest, rounded, usual_starts
from ...engine.sizing.tangent import Tangent, at_flows
from ...layers.layer import Layer
from ...layers.result_columns import MARKER
from ...layers.settings import Settings
from ...model.split_network import SplitNetwork
from ...schema.fields import LITRE
from .needs import Needs
from .scope import PLANNED, Scope

FLOW_SLIP, FLOW_SHARE = 0.05 * LITRE, 0.005  # and of the largest: how far given flows may be from balanced ones
MISSED = 1e-3  # m that a program may lack


@dataclass(frozen=True, eq=False)
class Design:
    trial: DesignCheck
    split: Split | None  # the program's answer, before rounding
    present: DesignCheck | None  # the network as it is, unless pipes are new
    least_deficit: Floats  # by case and place: in the design that serves best


class Designer:
    def __init__(
        self, model: SplitNetwork, scope: Scope, needs: Needs, problem: SizingProblem, allow_short: bool
    ) -> None:
        """Raises `InputError` if no design holds, unless that is allowed."""
        self._model, self._scope, self._feedback = model, scope, problem.feedback
        self._feedback.stage(35, "Looking for a design that holds")
        try:
            best = best_served(problem, scope.present)
        except ConvergenceError:  # as when a flow control valve cannot pass the demand, which then shows as a deficit
            needs = replace(
                needs, cases=[replace(c, conditions=replace(c.conditions, rationed=True)) for c in needs.cases]
            )
            best = best_served(problem := replace(problem, cases=tuple(needs.cases)), scope.present)
        self._present = problem.tried(scope.present, best) if scope.present.all() else None
        too_fast = problem.limited[lack(best.speed_margin) > 0]
        self._least = needs.deficits(best)
        deficit = np.where(needs.places.named, self._least, 0.0)
        lines = needs.told(deficit, deficit)
        if len(too_fast):
            ids, velocity = model.system.inputs.pipes.ids[scope.row[too_fast]], best.velocity[too_fast]
            speeds = listing((f"{name} at {speed:.2f} m/s" for name, speed in zip(ids, velocity)), 20)
            lines.append(f"Pipes stay over MAX_VELOCITY: {speeds}.")
            if allow_short:
                self._feedback.warn(lines[-1])
        if lines and not allow_short:
            cure = self._cure(needs, deficit, bool(len(too_fast)))
            raise InputError("\n".join(["No design was found that holds. Even in the best one:", *lines, cure]))
        if best.short:
            fastest = problem.fastest.copy()
            fastest[too_fast] = best.velocity[too_fast]
            best = replace(best, problem=replace(problem, cases=needs.relaxed(best, self._present), fastest=fastest))
        self._holding = best

    def by_cost(self, flows: Floats | None, starts: int | None) -> Design:
        problem = self._holding.problem
        if flows is None:
            trial = cheapest(self._holding, self._scope.present, starts or usual_starts(problem))
            split = split_pipes(Tangent(trial, 0)) if len(problem.cases) == 1 and trial.cost else None
            return self._confirmed(trial, split)
        split = self._checked(split_pipes(self._balanced(flows)))
        return self._confirmed(economised(self._rounded(split), ROUNDS), split)

    def by_headloss(self, flows: Floats | None, starts: int | None, least: Floats) -> Design:
        """With no `flows`, those of a cheap design are taken."""
        if flows is None:
            tangent = Tangent(cheapest(self._holding, self._scope.present, starts or 1), 0)
        else:
            tangent = self._balanced(flows)
        most = self._holding.problem.sizes.diameter[:, -1]
        split = self._checked(most_headloss(tangent.trial, tangent.flow, least, most))
        return self._confirmed(self._rounded(split, tangent.trial), split)

    def _confirmed(self, trial: DesignCheck, split: Split | None) -> Design:
        """The search went from one solution to the next. Control valves may settle otherwise from a standing start."""
        afresh = trial.problem.solved(trial.diameter)
        if afresh.short > MISSED:
            raise ConvergenceError(
                "The design has two steady states, and does not hold in one. Check the control valves and pressure "
                "controls, or set STARTS to search for another."
            )
        return Design(afresh, split, self._present, self._least)

    def _rounded(self, split: Split, holding: DesignCheck | None = None) -> DesignCheck:
        """If repairs fail, the pipes are widened to those of a design that holds; and failing that, it is taken."""
        holding = holding or self._holding
        found = rounded(holding, split.diameter)
        if found and found.short and (found := holding.problem.tried(np.maximum(found.diameter, holding.diameter))):
            found = repaired(found)
        if found and not found.short:
            return found
        self._feedback.warn("The program's diameters do not hold when rounded, so the design does not follow them.")
        return economised(holding, ROUNDS)

    def _checked(self, split: Split | None) -> Split:
        if split is None or split.short > MISSED:
            failing = "close the loops" if split is None else "give the required pressures and velocities"
            raise InputError(
                Message(
                    "At these flows, no diameters within the limits {failing}. Check the flows and their signs, "
                    "widen the limits, or use METHOD cost with no FLOW_FIELD.",
                    failing=failing,
                )
            )
        return split

    def _balanced(self, flows: Floats) -> Tangent:
        """`flows` are by pipe, at its start."""
        problem, pipes = self._holding.problem, self._model.system.inputs.pipes
        first = problem.pieces[np.unique(problem.pipe[problem.pieces], return_index=True)[1]]
        wanted = np.full(len(problem.pipe), np.nan)
        wanted[first] = flows - Tangent(self._holding, 0).outflow[first] / 2
        tangent = at_flows(self._holding, wanted)
        slip = np.abs(tangent.flow - wanted)[first]
        allowed = max(FLOW_SLIP, FLOW_SHARE * np.abs(flows).max())
        cure = "Give them in L/s, positive along the line, so that each node gets its demand."
        worst = pipes.ids[self._scope.row[slip.argmax()]]
        cause = f"a flow that does not balance, by up to {slip.max() / LITRE:.3g} L/s in {worst}"
        pipes.fault(self._scope.row[slip > allowed], cause, cure)
        pipes.problems.raise_any()
        pipes.report(self._scope.row[slip > 1e-3 * LITRE], "odd_value", f"{cause}, which is evened out", cure)
        return tangent

    def _cure(self, needs: Needs, deficit: Floats, too_fast: bool) -> str:
        system, low = self._model.system, bool((np.isfinite(deficit) & (deficit > 0)).any())
        ways = ["allow wider sizes"] * (low or too_fast) + ["raise MAX_VELOCITY"] * too_fast
        ways += ["select more pipes"] * bool(
            low and ((self._scope.of_link < 0) & (system.network.links.length > 0)).any()
        )
        ways += ["lower SUPPLY_RATIO"] * bool(low and needs.breaks)
        ways += ["raise a source's head", "lower the required pressure"] * low
        ways += ["join what has no path to a source"] * bool(np.isinf(deficit).any())
        cure = f"You can {', '.join(ways)}, or set ALLOW_SHORT to size for the rest."
        return f"{cure} {PLANNED}" if np.isinf(deficit).any() and not system.inputs.pipes.used.all() else cure


def flows_in(pipes: Layer, scope: Scope, field: str) -> Floats:
    """By pipe to size. The field may be the result of an earlier run."""
    table = Layer(pipes.label, pipes.source[pipes.earlier.rows].drop(columns=pipes.earlier.columns.get(MARKER, [])))
    table.read_with(Settings(), pipes.findings)
    units = {key: unit for key, unit in pipes.settings.units.items() if key == ("pipes", "flow")}
    fields = {("pipes", "flow"): str(table.columns.named(field, "FLOW_FIELD"))}
    table.read_with(Settings(fields=fields, units=units), pipes.findings)
    table.given_ids, wanted = pipes.given_ids, mask_of(scope.row, len(pipes))
    flows = table.stated("flow", wanted)
    table.problems.raise_any()
    table.fault(
        wanted & np.isnan(flows),
        Message("no flow"),
        Message("Fill the field {field} for every pipe to size.", field=field),
    )
    table.problems.raise_any()
    return flows[scope.row]
