"""Finds the best plans for a break on a `Simulator`, checks each by a plain run, and describes them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

import numpy as np

from ...base.errors import ConvergenceError, InputError
from ...base.messages import Message
from ...base.quantities import Quantity
from ...engine.arrays import Bools
from ...engine.eps.incident import Incident
from ...engine.restoration.actions import ActionKind, Actions
from ...engine.restoration.judging import NO_LOSS, Judge, Verdict
from ...engine.restoration.outcomes import ExtendedTrials, Outcome, SteadyTrials, Trials, sum_up_steady_state
from ...engine.restoration.search import WANTED_PLANS, Limits, Search
from ...engine.supply.results import SupplyResults, evaluate_supply_with_faults
from ...model.assembly.priorities import find_priority_customers
from ...model.incidents import make_incident
from ...model.isolation import Outage
from ...model.refinement import find_uneven_links
from ...model.scenario import Scenario
from ...model.simulator import Simulator
from ...model.split_network import SplitNetwork
from ...model.switching import find_open_states
from ...schema.options.restore import RestoreOptions
from .bypass import Bypass, find_bypasses
from .candidates import Switchgear
from .effects import Appraiser, list_action_risks
from .plans import Finding, Plan, WhatIf, add_what_ifs, sort_what_ifs

MAX_REFUSED = 4  # of the plans that were tried, and again of those that were barred


@dataclass(frozen=True, eq=False)
class Restoration:
    """What a search found.

    Attributes
    ----------
    plans
        The best few, the best first. Each has been checked by the plain solver.
    refused
        Those that would have helped most, and what is closed nearby but may not be opened.
    answer
        The finding, as a sentence or two.
    cautions
        What limits the answer, such as a search that was cut short.
    is_exact
        Whether no plan within the limit on the actions can restore more.
    """

    finding: Finding
    answer: Message
    plans: tuple[Plan, ...] = ()
    refused: tuple[Plan, ...] = ()
    cautions: tuple[Message, ...] = ()
    trials: int = 0
    is_exact: bool = True
    is_cut_short: bool = False
    _find_bypasses: Callable[[], list[Bypass]] = field(default=list, repr=False)

    @cached_property
    def bypasses(self) -> list[Bypass]:
        """The nearest live mains for an overland bypass, if no plan helps. They are found on demand."""
        return self._find_bypasses()


class _Bench:
    """The intact network and the unaided break on one split network, against which plans are judged."""

    def __init__(self, planner: _Planner, model: SplitNetwork, incident: Incident, now: SupplyResults | None) -> None:
        """`now` is the steady state with no plan, if that has been solved already."""
        simulator, network = planner.simulator, model.cut.network
        self.model, self.needs_refining = model, np.zeros(len(model.system.network.links), bool)
        self.trials: Trials
        if network.options.duration:
            self.trials = ExtendedTrials(
                network,
                simulator.make_solver(model),
                incident,
                lambda actions: make_incident(model, planner.add_plan(actions), simulator.feedback)[0],
                simulator.feedback,
                self._watch,
            )
        else:
            solver = simulator.get_solver(model)
            now = now or evaluate_supply_with_faults(network, solver, incident.shutoff, incident.all_faults)
            solved = simulator.solve_intact(model), now
            self.trials = SteadyTrials(network, solver, incident, solved, find_open_states(network.links))
        priority = np.zeros(len(network.customers), bool) if planner.priority is None else planner.priority
        self.judge = Judge(self.trials, priority, planner.options.max_pressure)
        self.appraiser = Appraiser(model, self.trials, self.judge, planner.priority)

    def _watch(self, service: SupplyResults) -> None:
        if service.required.any():
            self.needs_refining = self.needs_refining | find_uneven_links(self.model, service)

    def follow(self, incident: Incident | None) -> _Replay:
        """Run a plan's incident over time, from the start."""
        assert isinstance(self.trials, ExtendedTrials)  # nosec B101 # for mypy
        outcome = self.trials.follow(incident, self._watch)
        return _Replay(self, outcome, self.needs_refining)


@dataclass(frozen=True, eq=False)
class _Replay:
    bench: _Bench
    outcome: Outcome
    needs_refining: Bools


class _Planner:
    """One search, from the scenario to the described plans."""

    def __init__(self, simulator: Simulator, scenario: Scenario, options: RestoreOptions, priority: Bools | None):
        self.simulator, self.scenario, self.options, self.priority = simulator, scenario, options, priority
        self._benches: dict[SplitNetwork, _Bench] = {}
        if simulator.options.duration:
            self.bench, outage = simulator.extended(scenario, lambda model, _: self._get_bench(model))
        else:
            state = simulator.steady(scenario)
            self.bench, outage = self._get_bench(state.model, state.now, state.incident), state.outage
        assert outage is not None  # nosec B101 # for mypy
        self._outage: Outage = outage
        self.gear = Switchgear(self.bench.model, scenario, self.bench.trials, self.bench.judge)
        self.bench.trials.candidates = self.gear.candidates

    def _get_bench(
        self, model: SplitNetwork, now: SupplyResults | None = None, incident: Incident | None = None
    ) -> _Bench:
        if model not in self._benches:
            incident = incident or make_incident(model, self.scenario, self.simulator.feedback)[0]
            self._benches[model] = _Bench(self, model, incident, now)
        return self._benches[model]

    def _list_what_ifs(self, actions: Actions) -> tuple[WhatIf, ...]:
        chosen = ((self.gear.candidates[each.candidate], each.setting) for each in actions)
        return sort_what_ifs(
            [WhatIf(each.kind, each.name, setting if each.kind == ActionKind.SET else None) for each, setting in chosen]
        )

    def add_plan(self, actions: Actions) -> Scenario:
        return add_what_ifs(self.scenario, self._list_what_ifs(actions))

    def _replay(self, actions: Actions) -> tuple[_Bench, Outcome, Outage | None]:
        """Run a plan as `outage` would: by its ids, from a cold start, and with the pipes split as it needs."""
        simulator, scenario, bench = self.simulator, self.add_plan(actions), self.bench
        if not simulator.options.duration:
            state = simulator.steady(scenario)
            bench = self._get_bench(state.model)
            conditions = bench.judge.unaided.conditions
            return bench, sum_up_steady_state(state.model.cut.network, state.now, conditions), state.outage
        if not simulator.system.network.links.demand.any():  # nothing can be refined, so the trial was that very run
            return bench, bench.trials.run(actions), make_incident(bench.model, scenario, simulator.feedback)[1]
        replay, outage = simulator.extended(scenario, lambda model, incident: self._get_bench(model).follow(incident))
        return replay.bench, replay.outcome, outage

    def check(self, actions: Actions) -> Plan | None:
        """Return a plan as its replay finds it, which may refuse it after all, or None if it does not help."""
        try:
            bench, outcome, outage = self._replay(actions)
        except ConvergenceError as error:
            return self.refuse(Verdict(actions, NO_LOSS, error=error.args[0]))
        assert outage is not None  # nosec B101 # for mypy
        verdict, appraiser = bench.judge.assess(actions, outcome), bench.appraiser
        if not verdict.is_allowed:
            return self._describe_refused(verdict, bench, outcome)
        if not bench.judge.helps(verdict):
            return None
        chosen = [self.gear.candidates[each.candidate] for each in actions]
        risks = [risk for each in chosen for risk in list_action_risks(self.bench.model, self.gear, each)]
        also_shut = self.simulator.system.valves.id[outage.shutoff.close & ~self._outage.shutoff.close]
        return Plan(
            self._list_what_ifs(actions),
            self.add_plan(actions),
            appraiser.sum_up(outcome),
            tuple(also_shut.tolist()),
            (*risks, *appraiser.list_risks(outcome)),
            appraiser.state_price(outcome),
        )

    def refuse(self, verdict: Verdict) -> Plan:
        """Return a plan that its trial refused, with the reason."""
        if not verdict.error:
            return self._describe_refused(verdict, self.bench, self.bench.trials.run(verdict.actions))
        reason = Message("It could not be solved, so it is not offered. {error}", error=verdict.error)
        return Plan(self._list_what_ifs(verdict.actions), self.add_plan(verdict.actions), refusal=reason)

    def _describe_refused(self, verdict: Verdict, bench: _Bench, outcome: Outcome) -> Plan:
        effects, reason = bench.appraiser.sum_up(outcome), bench.appraiser.explain_refusal(verdict, outcome)
        return Plan(self._list_what_ifs(verdict.actions), self.add_plan(verdict.actions), effects, refusal=reason)

    def list_barred(self) -> Iterator[Plan]:
        for candidate, reason in self.gear.barred[:MAX_REFUSED]:
            what_ifs = (WhatIf(candidate.kind, candidate.name),)
            yield Plan(what_ifs, add_what_ifs(self.scenario, what_ifs), refusal=reason)

    def find_bypasses(self) -> list[Bypass]:
        return find_bypasses(self.bench.model, self.bench.judge)


def find_plans(
    simulator: Simulator,
    scenario: Scenario,
    options: RestoreOptions | None = None,
    report: Callable[[int], None] | None = None,
) -> Restoration:
    """Search for the plans that restore the most supply in a scenario with one isolation.

    It adds no warning of its trials to the simulator's feedback, and can be cancelled through that feedback.

    Parameters
    ----------
    simulator
        With a duration, each plan is followed over time.
    report
        Is told the number of each trial before it is run.

    Examples
    --------
    >>> found = find_plans(simulator, Scenario((Isolate(0, breaks),)))  # doctest: +SKIP
    >>> simulator.steady(found.plans[0].scenario)  # doctest: +SKIP
    """
    options, feedback = options or RestoreOptions(), simulator.feedback
    limits = _read_limits(simulator, scenario, options)
    priority = find_priority_customers(simulator.system)

    def begin_trial(number: int) -> None:
        feedback.check_cancelled()
        if report:
            report(number)

    with feedback.muted():
        planner = _Planner(simulator, scenario.with_isolation(), options, priority)
        judge = planner.bench.judge
        if not (judge.is_affected & judge.is_someone).any():
            return _answer_without_need(planner)
        search = Search(planner.bench.trials, judge, limits, begin_trial)
        search.run()
        plans, refused = list[Plan](), [planner.refuse(each) for each in islice(search.rank_refused(), MAX_REFUSED)]
        for verdict in search.rank_allowed():
            if plan := planner.check(search.soften(verdict).actions):
                (refused if plan.refusal else plans).append(plan)
            if len(plans) == WANTED_PLANS:
                break
        # A plan that empties a tank is ranked last, but the engineer must see one that restores more than the first.
        dearer = search.find_dearer() if plans and not any(each.price for each in plans) else None
        if dearer and (plan := planner.check(search.soften(dearer).actions)):
            (refused if plan.refusal else plans).append(plan)
        refused += planner.list_barred()
    finding, answer = _state_finding(planner, plans, search.is_cut_short)
    return Restoration(
        finding,
        answer,
        tuple(plans),
        tuple(refused),
        tuple(_list_cautions(search, limits, plans, dearer is not None)),
        search.tried,
        search.is_exact,
        search.is_cut_short,
        list if plans else planner.find_bypasses,
    )


def _read_limits(simulator: Simulator, scenario: Scenario, options: RestoreOptions) -> Limits:
    """Return the limits of the search, and refuse a run in which no plan can be judged."""
    if simulator.options.fed_everywhere:
        raise InputError(
            "With ANALYSIS set to segment, the water is not followed from its sources, so no plan can be found. Give a "
            "source, and set ANALYSIS to connectivity or pressure."
        )
    duration, shut_at = simulator.options.duration, scenario.isolation.time
    if duration and shut_at >= min(duration, scenario.end):
        raise InputError(
            "The valves are not shut at any time of the run, so there is no repair to plan for. Lengthen DURATION or "
            "REPAIR_TIME."
        )
    for name, value in (("MAX_ACTIONS", options.max_actions), ("MAX_TRIALS", options.max_trials or 1)):
        if value % 1:
            raise InputError(
                Message("{parameter}: {value:g} is not a whole number. Correct it.", parameter=name, value=value)
            )
    unit = simulator.feedback.units.unit(Quantity.PRESSURE).size
    step = unit * 10 ** round(-math.log10(unit))  # about a metre, and round in the user's unit
    return Limits(int(options.max_actions), step, int(options.max_trials) if options.max_trials else None)


def _answer_without_need(planner: _Planner) -> Restoration:
    """Return the answer where nobody outside the shut-off segment is affected."""
    judge = planner.bench.judge
    if not (judge.is_isolated & judge.is_someone & judge.unaided.find_worse_than(judge.intact)).any():
        return Restoration(Finding.NOT_NEEDED, Message("Nobody is short of water, so there is nothing to restore."))
    answer = Message(
        "Nothing helps. Only those on the shut-off segment lose their water, and no valve can reach them without "
        "feeding the break."
    )
    refused = tuple(planner.list_barred())
    return Restoration(Finding.NOTHING_HELPS, answer, refused=refused, _find_bypasses=planner.find_bypasses)


def _state_finding(planner: _Planner, plans: list[Plan], is_cut_short: bool) -> tuple[Finding, Message]:
    if plans and (effects := plans[0].effects):
        plan, restored, still_short = plans[0].describe(), effects.restored, effects.still_short
        if restored.shown:
            answer = Message("{plan}. This restores the supply of {who}.", plan=plan, who=restored.describe())
        else:
            answer = Message("{plan}. This eases the shortage.", plan=plan)
        if still_short.shown:
            answer += " " + Message("Dry or at low pressure even so: {who}.", who=still_short.describe())
        return Finding.PLANNED, answer
    if all(each.kind == ActionKind.SHUT for each in planner.gear.candidates):
        return Finding.NOTHING_TO_OPEN, Message(
            "Nothing helps. There is nothing to open: the network has no closed valve or pipe, standby pump or PRV "
            "that a crew may switch. If it should have, check the status of its valves."
        )
    if is_cut_short:
        return Finding.NOTHING_HELPS, Message("None of the plans that were tried helps.")
    return Finding.NOTHING_HELPS, Message(
        "Nothing helps. No plan was found that restores any supply within the limits."
    )


def _list_cautions(search: Search, limits: Limits, plans: list[Plan], has_dearer: bool) -> Iterator[Message]:
    if search.is_cut_short:
        yield Message(
            "The search was cut short after {count:,} trials, so a better plan may exist. Raise MAX_TRIALS to search "
            "on.",
            count=search.tried,
        )
    if search.may_gain_by_more_actions():
        yield Message(
            "The search was cut short by MAX_ACTIONS ({count}). A longer plan would reach others who are cut off, so "
            "raise it.",
            count=limits.max_actions,
        )
    if has_dearer and plans[-1].price:
        yield Message(
            "{plan} would restore more, at a price. {price}", plan=plans[-1].describe(), price=plans[-1].price
        )
