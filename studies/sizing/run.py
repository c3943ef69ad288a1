"""From the arguments of `size_pipes` to its result."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import shapely

from ...base.errors import ConvergenceError, InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...engine.arrays import Floats
from ...engine.hydraulics.steady import Solver
from ...engine.sizing.problem import SizingProblem
from ...layers.inputs import Inputs
from ...layers.layer import Layer
from ...layers.outputs import Result
from ...layers.settings import Need
from ...model.breaks import Breaks, find_breaks
from ...model.gis_network import GisNetwork
from ...model.hour import at_its_hour
from ...model.preparation import system_of
from ...model.solving import options_of, spacing_of
from ...model.split_network import SplitNetwork, split_network
from .catalogue import catalogue_in
from .design import Designer, flows_in
from .needs import needs_of
from .results import report_design
from .scope import Scope, scope_of, with_diameters_optional

SAME_HEAD = 0.01  # m


def size_pipes(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    system = system_of(with_diameters_optional(inputs), arguments, feedback, Need.HYDRAULICS)
    system = at_its_hour(system, arguments, feedback)
    feedback.stage(30, "Reading the catalogue")
    least, most = (arguments.min_diameter or 0.0) / 1000, (arguments.max_diameter or np.inf) / 1000
    catalogue = catalogue_in(arguments.catalogue, system.inputs.pipes).within(least, most, feedback)
    scope = scope_of(system, arguments.selection, arguments.selection_layer, feedback)
    flows = _flows(system, scope, arguments, feedback)
    given = getattr(arguments, "break"), arguments.break_point, arguments.break_layer
    breaks = find_breaks(system, *given, arguments.break_distance, feedback)
    _check(arguments, breaks)

    model = _model(system, breaks, arguments, feedback)
    needs = needs_of(model, breaks, arguments.supply_ratio, arguments.isolation, arguments.failed_valves, feedback)
    sizes, fastest = scope.sizes(catalogue, arguments.keep_existing), arguments.max_velocity or np.inf
    problem = SizingProblem(
        network=model.cut.network,
        pipe=scope.of_link[model.cut.parent],
        sizes=sizes,
        node=needs.places.node,
        cases=tuple(needs.cases),
        fastest=np.full(len(scope.row), fastest),
        feedback=feedback,
    )
    designer, starts = Designer(model, scope, needs, problem, arguments.allow_short), int(arguments.starts or 0)
    if arguments.method == "cost":
        design = designer.by_cost(flows, starts)
    else:
        lowest = np.where((sizes.cost[:, 0] > 0) & (least > 0), least, sizes.diameter[:, 0])
        design = designer.by_headloss(flows, starts, lowest)
    feedback.stage(75, "Making the layers")
    result = report_design(model, scope, needs, design, arguments.method == "cost", feedback)
    result.summary["method"] = arguments.method
    if not system.inputs.pipes.native:
        _read_again(inputs, result, dict(zip(needs.places.name, design.trial.heads[0])), arguments, feedback)
    return result


def _read_again(
    inputs: Inputs, result: Result, heads: dict[str, float], arguments: SimpleNamespace, feedback: Feedback
) -> None:
    """In raw layers, diameters also decide which pipes are trunk mains or duplicates, and how wide valves are."""
    cure = "To rule that out, size a network that was made with build."
    pipes, quiet = Layer("Pipes", result.pipes, None, inputs.pipes.tables, inputs.pipes.legend), feedback.quiet()
    try:
        system = system_of(replace(inputs, pipes=pipes), arguments, quiet, Need.HYDRAULICS)
        system = at_its_hour(system, arguments, quiet)
        model = _model(system, Breaks.of(0), arguments, quiet)
        head = Solver(model.cut.network, quiet).solve().head
    except (InputError, ConvergenceError) as error:
        feedback.warn(
            Message(
                "With their new diameters, these layers will stop a later run. {error} {cure}", error=error, cure=cure
            )
        )
        return
    places = needs_of(model, Breaks.of(0), 1.0, None, None, quiet).places
    places = places.take(places.named)
    drop = np.nan_to_num([heads.get(name, np.nan) for name in places.name] - head[places.node])
    if (drop > SAME_HEAD).any():
        feedback.warn(
            Message(
                "With their new diameters, a later run reads these layers otherwise, and {name} gets {drop:.2f} m "
                "less. Diameters tell it the trunk mains, duplicates and valves' sizes. {cure}",
                name=places.name[drop.argmax()],
                drop=drop.max(),
                cure=cure,
            )
        )


def _check(arguments: SimpleNamespace, breaks: Breaks) -> None:
    if arguments.supply_ratio > 1:
        raise InputError(
            Message(
                "SUPPLY_RATIO: {supply_ratio:g} is over 1. Give a share, such as 0.8.",
                supply_ratio=arguments.supply_ratio,
            )
        )
    if not len(breaks) and (arguments.supply_ratio < 1 or arguments.isolation or arguments.failed_valves):
        raise InputError(
            "SUPPLY_RATIO, ISOLATION and FAILED_VALVES have no effect without a break. Give BREAK, BREAK_POINT or "
            "BREAK_LAYER, or clear them."
        )


def _flows(system: GisNetwork, scope: Scope, arguments: SimpleNamespace, feedback: Feedback) -> Floats | None:
    pipes, field = system.inputs.pipes, arguments.flow_field
    own = pipes.columns.own("flow") if arguments.method == "headloss" else None
    if not field and own is not None and pipes.frame[own].iloc[scope.row].notna().all():
        field = pipes.field_name("flow")
        feedback.warn(
            Message("Pipes: the flows are taken from the field {field}. To take another, set FLOW_FIELD.", field=field)
        )
    return flows_in(pipes, scope, str(field)) if field else None


def _model(system: GisNetwork, breaks: Breaks, arguments: SimpleNamespace, feedback: Feedback) -> SplitNetwork:
    """Cut only where that tells something, and with every demand met whatever the pressure."""
    options = options_of(system, arguments, feedback, intact=not len(breaks))
    options = replace(options, demand_multiplier=options.demand_multiplier * arguments.demand_factor)
    links, (link, share) = system.network.links, spacing_of(system, arguments)
    telling = (links.demand != 0)[link] | bool(system.ground) | bool(shapely.has_z(system.lines[:1]).any())
    system = system if len(breaks) else system.with_valves(system.valves.closed)
    model = split_network(system, options, (link[telling], share[telling]), np.zeros(len(links), bool))
    network = replace(model.cut.network, options=replace(options, pressure_driven=False))
    return replace(model, cut=replace(model.cut, network=network))
