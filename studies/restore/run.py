"""The run of `restore`: search for the best plan, and map the outage with that plan carried out."""

from __future__ import annotations

from ...base.feedback import Feedback, Rank
from ...base.messages import Message, join_messages
from ...engine.restoration.actions import ActionKind
from ...layers.inputs import Inputs
from ...layers.outputs import Result
from ...model.scenario import Scenario
from ...model.simulator import Simulator
from ...results.steady import Summary, summarize_break
from ...schema.options.groups import RunOptions
from ...schema.options.restore import RestoreOptions
from ..outage.eps import simulate_eps
from ..outage.run import map_scenario, prepare_outage
from .layers import add_plan_layers
from .plans import Finding, Plan
from .presentation import present_plan
from .search import Restoration, find_plans

_UNAIDED = ("shortfall", "nodes_without_water", "customers_without_water", "people_without_water")
_TRIALS_TO_HALFWAY = 20  # of the progress, since the number of trials is not known beforehand


def restore_supply(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Build the network, search for plans, and return what `outage` gives with the best one, and the options."""
    simulator, scenario = prepare_outage(inputs, options, feedback)

    def report(number: int) -> None:
        if number < 10 or number % 10 == 0:
            percent = 32 + 28 * number / (number + _TRIALS_TO_HALFWAY)
            feedback.stage(percent, Message("Trying plan {number:,}", number=number))

    found = find_plans(simulator, scenario, options[RestoreOptions], report)
    plan = found.plans[0] if found.plans else None
    _tell_of_plan(found, feedback)
    with feedback.staying_above(60):
        unaided = _summarize_unaided(simulator, scenario, options) if plan else None
        result = map_scenario(simulator, plan.scenario if plan else scenario, options, feedback)
    result.summary.update({f"{name}_unaided": (unaided or result.summary)[name] for name in _UNAIDED})
    result.summary.update(_summarize_plan(plan or Plan((), scenario), feedback))
    advice = found.answer.render(units=feedback.units)
    result.summary.update(advice=advice, plans_tried=found.trials, cut_short=found.is_cut_short)
    add_plan_layers(result, simulator.system, found, feedback)
    present_plan(result, found)
    return result


def _tell_of_plan(found: Restoration, feedback: Feedback) -> None:
    """Warn of the price and the risks of the best plan, or say that nothing helps."""
    if found.plans:
        plan = found.plans[0]
        for risk in filter(None, (plan.price, *plan.risks)):
            feedback.warn(Message("About the plan: {risk}", risk=risk), Rank.BREAK)
    elif found.finding is not Finding.NOT_NEEDED:
        feedback.warn(join_messages(" ", [found.answer, *(each.describe() for each in found.bypasses)]), Rank.BREAK)
    for caution in found.cautions:
        feedback.warn(caution, Rank.BREAK)


def _summarize_unaided(simulator: Simulator, scenario: Scenario, options: RunOptions) -> Summary:
    """Return the figures that `outage` gives with no plan. Its warnings are not about the plan, and are dropped."""
    feedback = simulator.feedback
    with feedback.muted():
        if not simulator.options.duration:
            state = simulator.steady(scenario)
            assert state.outage is not None  # nosec B101 # for mypy
            return summarize_break(state.model, state.now, state.before, state.outage, feedback)
        results, outage = simulate_eps(simulator, scenario, options, feedback.quiet())
        assert outage is not None  # nosec B101 # for mypy
        figures = summarize_break(results.model, *results.mapped, outage, feedback)
        return {**figures, "shortfall": results.key_moment.shortfall}


def _summarize_plan(plan: Plan, feedback: Feedback) -> Summary:
    figures: Summary = {
        "valves_to_open": plan.list_ids(ActionKind.OPEN),
        "pumps_to_start": plan.list_ids(ActionKind.START),
        "further_valves_to_close": plan.list_ids(ActionKind.SHUT),
        "settings_to_change": [f"{name}={text}" for name, text in plan.list_settings(feedback.units)],
    }
    return {**figures, **(plan.effects.list_counts() if plan.effects else {})}
