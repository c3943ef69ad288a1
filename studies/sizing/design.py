"""Runs the sizing method that the user chose, and returns a design that the solver has confirmed."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import ConvergenceError, InputError, listing
from ...base.messages import Message, join_messages
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Floats, make_mask
from ...engine.sizing.fixed_flows import maximise_headloss, solve_split_pipes
from ...engine.sizing.problem import DesignCheck, SizingProblem, measure_deficit
from ...engine.sizing.program import Split
from ...engine.sizing.rounding import economise_design, repair_design
from ...engine.sizing.search import ROUNDS, count_default_starts, find_best_served, find_cheapest, round_design
from ...engine.sizing.tangent import Tangent, linearise_at_flows
from ...layers.layer import Layer
from ...layers.result_columns import MARKER
from ...layers.settings import Settings
from ...model.split_network import SplitNetwork
from ...schema.fields import LITRE
from .needs import Needs
from .scope import PLANNED, Scope

# Given flows may differ from balanced ones by FLOW_SLIP (m³/s), or by FLOW_SHARE of the largest flow if that is more.
FLOW_SLIP, FLOW_SHARE = 0.05 * LITRE, 0.005
MISSED = 1e-3  # m; a smaller total deficit is accepted as numerical noise


@dataclass(frozen=True, eq=False)
class Design:
    """The chosen design, with what it is compared against."""

    trial: DesignCheck
    split: Split | None  # the linear program's answer, before rounding
    present: DesignCheck | None  # the network as it is now; None if some pipes are new, or it has no solution
    least_deficit: Floats  # m, by case and place: the deficit in the design that serves best


class Designer:
    """Finds a design that holds, and then sizes the pipes by either method."""

    def __init__(
        self, model: SplitNetwork, scope: Scope, needs: Needs, problem: SizingProblem, allow_short: bool
    ) -> None:
        """Raise `InputError` if no design holds. With `allow_short`, relax the requirements that cannot be met."""
        self._model, self._scope, self._feedback = model, scope, problem.feedback
        self._feedback.stage(35, "Looking for a design that holds")
        try:
            best = find_best_served(problem, scope.present)
        except ConvergenceError:
            # A flow control valve may be unable to pass the demand. Pressure-dependent demand shows that as a deficit.
            needs = replace(
                needs, cases=[replace(c, conditions=replace(c.conditions, rationed=True)) for c in needs.cases]
            )
            best = find_best_served(problem := replace(problem, cases=tuple(needs.cases)), scope.present)
        self._present = problem.tried(scope.present, best) if scope.present.all() else None
        too_fast = problem.limited[measure_deficit(best.speed_margin) > 0]
        self._least = needs.deficits(best)
        deficit = np.where(needs.places.named, self._least, 0.0)
        lines = needs.told(deficit, deficit)
        if len(too_fast):
            ids, velocity = model.system.inputs.pipes.ids[scope.row[too_fast]], best.velocity[too_fast]
            velocities = (
                Message("{pipe} at {velocity:.2f}", pipe=name, velocity=Amount(each, Quantity.VELOCITY))
                for name, each in zip(ids, velocity)
            )
            lines.append(Message("Pipes stay over MAX_VELOCITY: {pipes}.", pipes=listing(velocities, 20)))
            if allow_short:
                self._feedback.warn(lines[-1])
        if lines and not allow_short:
            cure = self._suggest_cure(needs, deficit, bool(len(too_fast)))
            heading = Message("No design was found that holds. Even in the best one:")
            raise InputError(join_messages("\n", [heading, *lines, cure]))
        if best.short:
            fastest = problem.fastest.copy()
            fastest[too_fast] = best.velocity[too_fast]
            best = replace(best, problem=replace(problem, cases=needs.relaxed(best, self._present), fastest=fastest))
        self._holding = best

    def by_cost(self, flows: Floats | None, starts: int | None) -> Design:
        """Return the cheapest design that is found, for the given `flows` (m³/s) or with the flows left free."""
        problem = self._holding.problem
        if flows is None:
            trial = find_cheapest(self._holding, self._scope.present, starts or count_default_starts(problem))
            split = solve_split_pipes(Tangent(trial, 0)) if len(problem.cases) == 1 and trial.cost else None
            return self._confirm(trial, split)
        split = self._require_feasible(solve_split_pipes(self._balance_flows(flows)))
        return self._confirm(economise_design(self._round(split), ROUNDS), split)

    def by_headloss(self, flows: Floats | None, starts: int | None, least: Floats) -> Design:
        """Return the design of Chang's head-loss program, with no diameter below `least` (m).

        With no `flows` (m³/s), those of a cheap design are used.
        """
        if flows is None:
            tangent = Tangent(find_cheapest(self._holding, self._scope.present, starts or 1), 0)
        else:
            tangent = self._balance_flows(flows)
        most = self._holding.problem.sizes.diameter[:, -1]
        split = self._require_feasible(maximise_headloss(tangent.trial, tangent.flow, least, most))
        return self._confirm(self._round(split, tangent.trial), split)

    def _confirm(self, trial: DesignCheck, split: Split | None) -> Design:
        """Solve the design again from a cold start, and check that it still holds.

        The search started each solve from the one before. Control valves may settle differently from a cold start.
        """
        afresh = trial.problem.solved(trial.diameter)
        if afresh.short > MISSED:
            raise ConvergenceError(
                "The design has two steady states, and does not hold in one. Check the control valves and pressure "
                "controls, or set STARTS to search for another."
            )
        return Design(afresh, split, self._present, self._least)

    def _round(self, split: Split, holding: DesignCheck | None = None) -> DesignCheck:
        """Round the program's diameters to real sizes, and return a design that holds.

        If repairs fail, no pipe is left narrower than in the design `holding`. If that fails too, `holding` itself is
        made cheaper and returned, with a warning.
        """
        holding = holding or self._holding
        found = round_design(holding, split.diameter)
        if found and found.short and (found := holding.problem.tried(np.maximum(found.diameter, holding.diameter))):
            found = repair_design(found)
        if found and not found.short:
            return found
        self._feedback.warn("The program's diameters do not hold when rounded, so the design does not follow them.")
        return economise_design(holding, ROUNDS)

    def _require_feasible(self, split: Split | None) -> Split:
        """Return the program's answer, or raise `InputError` if it has none that meets the requirements."""
        cure = Message("Check the flows and their signs, widen the limits, or use METHOD cost with no FLOW_FIELD.")
        if split is None:
            raise InputError(
                Message("At these flows, no diameters within the limits close the loops. {cure}", cure=cure)
            )
        if split.short > MISSED:
            raise InputError(
                Message(
                    "At these flows, no diameters within the limits give the required pressures and velocities. {cure}",
                    cure=cure,
                )
            )
        return split

    def _balance_flows(self, flows: Floats) -> Tangent:
        """Linearise the network at the balanced flows nearest to `flows` (m³/s, at the start of each pipe).

        A small imbalance is reported and evened out. A large one is an error.
        """
        problem, pipes = self._holding.problem, self._model.system.inputs.pipes
        first = problem.sub_pipes[np.unique(problem.pipe[problem.sub_pipes], return_index=True)[1]]
        wanted = np.full(len(problem.pipe), np.nan)
        wanted[first] = flows - Tangent(self._holding, 0).outflow[first] / 2
        tangent = linearise_at_flows(self._holding, wanted)
        slip = np.abs(tangent.flow - wanted)[first]
        allowed = max(FLOW_SLIP, FLOW_SHARE * np.abs(flows).max())
        cure = Message(
            "Give them in {unit}, positive along the line, so that each node gets its demand.", unit=Quantity.FLOW
        )
        worst = pipes.ids[self._scope.row[slip.argmax()]]
        cause = Message(
            "a flow that does not balance, by up to {flow:.3g} in {pipe}",
            flow=Amount(slip.max(), Quantity.FLOW),
            pipe=worst,
        )
        pipes.fault(self._scope.row[slip > allowed], cause, cure)
        pipes.problems.raise_any()
        evened = Message("{cause}, which is evened out", cause=cause)
        pipes.report(self._scope.row[slip > 1e-3 * LITRE], "odd_value", evened, cure)
        return tangent

    def _suggest_cure(self, needs: Needs, deficit: Floats, too_fast: bool) -> str:
        """List the changes that could make a design hold."""
        system = self._model.system
        low = bool((np.isfinite(deficit) & (deficit > 0)).any())
        unreachable = bool(np.isinf(deficit).any())
        has_other_pipes = ((self._scope.of_link < 0) & (system.network.links.length > 0)).any()
        remedies = (
            (low or too_fast, Message("allow wider sizes")),
            (too_fast, Message("raise MAX_VELOCITY")),
            (low and has_other_pipes, Message("select more pipes")),
            (low and needs.breaks, Message("lower SUPPLY_RATIO")),
            (low, Message("raise a source's head")),
            (low, Message("lower the required pressure")),
            (unreachable, Message("join what has no path to a source")),
        )
        cure = Message(
            "You can {remedies}, or set ALLOW_SHORT to size for the rest.",
            remedies=join_messages(", ", [remedy for applies, remedy in remedies if applies]),
        )
        return join_messages(" ", [cure, PLANNED]) if unreachable and not system.inputs.pipes.used.all() else cure


def read_flows(pipes: Layer, scope: Scope, field: str) -> Floats:
    """Read the flow (m³/s) of each pipe to size from `field`, which may be a result of an earlier run."""
    table = Layer(pipes.label, pipes.source[pipes.earlier.rows].drop(columns=pipes.earlier.columns.get(MARKER, [])))
    table.read_with(Settings(), pipes.findings)
    units = {key: unit for key, unit in pipes.settings.units.items() if key == ("pipes", "flow")}
    fields = {("pipes", "flow"): str(table.columns.named(field, "FLOW_FIELD"))}
    table.read_with(Settings(fields=fields, units=units), pipes.findings)
    table.recorded_units = pipes.units_of_column(fields["pipes", "flow"])
    table.given_ids, wanted = pipes.given_ids, make_mask(scope.row, len(pipes))
    flows = table.stated("flow", wanted)
    table.problems.raise_any()
    table.fault(
        wanted & np.isnan(flows),
        Message("no flow"),
        Message("Fill the field {field} for every pipe to size.", field=field),
    )
    table.problems.raise_any()
    return flows[scope.row]
