"""The run of `size_pipes`: diameters at least cost."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from ...base.errors import ConvergenceError, InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.arrays import Floats
from ...engine.hydraulics.steady import Solver
from ...engine.sizing.problem import SizingProblem
from ...layers.inputs import Inputs
from ...layers.layer import Layer
from ...layers.outputs import Result
from ...model.breaks import Breaks
from ...model.gis_network import GisNetwork
from ...model.preparation import prepare_study
from ...model.scenario import Scenario
from ...model.scenario_options import (
    read_breaks,
)
from ...model.simulator import Simulator
from ...model.solving import read_spacing, read_steady_options
from ...model.split_network import SplitNetwork
from ...schema.options.groups import RunOptions
from ...schema.options.scenario import BreakOptions, WhatIfOptions
from ...schema.options.studies import SizingOptions
from .catalogue import read_catalogue
from .design import Designer, read_flows
from .needs import compute_needs, describe_place
from .results import report_design
from .scope import Scope, allow_missing_diameters, select_scope

SAME_HEAD = 0.01  # m


def size_pipes(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Choose the diameters, check the design with the solver, and put it on the user's pipes."""
    system, given, broken = (
        prepare_study(allow_missing_diameters(inputs), options, feedback),
        options[SizingOptions],
        options[BreakOptions],
    )
    feedback.stage(30, "Reading the catalogue")
    least, most = round(given.min_diameter or 0.0, 12), round(given.max_diameter or np.inf, 12)
    catalogue = read_catalogue(given.catalogue, system.inputs.pipes).within(least, most, feedback)
    scope = select_scope(system, given.selection, given.selection_layer, feedback)
    flows = _read_design_flows(system, scope, given, feedback)
    breaks = read_breaks(system, options, feedback)
    _check_options(given, broken, breaks)

    model = _split_for_sizing(system, breaks, options, feedback)
    needs = compute_needs(model, breaks, given.supply_ratio, broken.isolation, broken.failed_valves, feedback)
    sizes, fastest = scope.sizes(catalogue, given.keep_existing), given.max_velocity or np.inf
    problem = SizingProblem(
        network=model.cut.network,
        pipe=scope.of_link[model.cut.parent],
        sizes=sizes,
        node=needs.places.node,
        cases=tuple(needs.cases),
        fastest=np.full(len(scope.row), fastest),
        feedback=feedback,
    )
    designer, starts = Designer(model, scope, needs, problem, given.allow_short), int(given.starts or 0)
    if given.method == "cost":
        design = designer.by_cost(flows, starts)
    else:
        lowest = np.where((sizes.cost[:, 0] > 0) & (least > 0), least, sizes.diameter[:, 0])
        design = designer.by_headloss(flows, starts, lowest)
    feedback.stage(75, "Making the layers")
    result = report_design(model, scope, needs, design, given.method == "cost", feedback)
    result.summary["method"] = given.method
    if not system.inputs.pipes.native:
        _read_again(inputs, result, dict(zip(needs.places.name, design.trial.heads[0])), options, feedback)
    return result


def _read_again(
    inputs: Inputs, result: Result, heads: dict[str, float], options: RunOptions, feedback: Feedback
) -> None:
    """Warn if the sized layers give other heads when they are read again.

    In raw layers, diameters also decide which pipes are trunk mains or duplicates, and how wide valves are.
    """
    cure = Message("To rule that out, size a network that was made with build.")
    pipes, quiet = Layer("Pipes", result.pipes, None, inputs.pipes.tables, inputs.pipes.legend), feedback.quiet()
    try:
        system = prepare_study(replace(inputs, pipes=pipes), options, quiet)
        model = _split_for_sizing(system, Breaks.of(0), options, quiet)
        head = Solver(model.cut.network, quiet).solve().head
    except (InputError, ConvergenceError) as error:
        feedback.warn(
            Message(
                "With their new diameters, these layers will stop a later run. {error} {cure}", error=error, cure=cure
            )
        )
        return
    places = compute_needs(model, Breaks.of(0), 1.0, None, None, quiet).places
    places = places.take(places.named)
    drop = np.nan_to_num([heads.get(name, np.nan) for name in places.name] - head[places.node])
    if (drop > SAME_HEAD).any():
        feedback.warn(
            Message(
                "With their new diameters, a later run reads these layers otherwise, and {name} gets {drop:.2f} "
                "less. Diameters tell it the trunk mains, duplicates and valves' sizes. {cure}",
                name=describe_place(places.name[drop.argmax()]),
                drop=Amount(drop.max(), Quantity.HEIGHT),
                cure=cure,
            )
        )


def _check_options(given: SizingOptions, broken: BreakOptions, breaks: Breaks) -> None:
    if given.supply_ratio > 1:
        raise InputError(
            Message(
                "SUPPLY_RATIO: {supply_ratio:g} is over 1. Give a share, such as 0.8.",
                supply_ratio=given.supply_ratio,
            )
        )
    if not len(breaks) and (given.supply_ratio < 1 or broken.isolation or broken.failed_valves):
        raise InputError(
            "SUPPLY_RATIO, ISOLATION and FAILED_VALVES have no effect without a break. Give BREAK, BREAK_POINT or "
            "BREAK_LAYER, or clear them."
        )


def _read_design_flows(system: GisNetwork, scope: Scope, given: SizingOptions, feedback: Feedback) -> Floats | None:
    pipes, field = system.inputs.pipes, given.flow_field
    own = pipes.columns.own("flow") if given.method == "headloss" else None
    if not field and own is not None and pipes.frame[own].iloc[scope.row].notna().all():
        field = pipes.field_name("flow")
        feedback.warn(
            Message("Pipes: the flows are taken from the field {field}. To take another, set FLOW_FIELD.", field=field)
        )
    return read_flows(pipes, scope, str(field)) if field else None


def _split_for_sizing(system: GisNetwork, breaks: Breaks, options: RunOptions, feedback: Feedback) -> SplitNetwork:
    """Return the network split only where that tells something, with every demand met whatever the pressure."""
    engine_options = read_steady_options(system, options, feedback, intact=not len(breaks))
    links, (link, share) = system.network.links, read_spacing(system, options)
    telling = (links.demand != 0)[link] | bool(system.ground) | bool(shapely.has_z(system.lines[:1]).any())
    system = system if len(breaks) else system.with_valves(system.valves.closed)
    model = Simulator(system, engine_options, (link[telling], share[telling]), feedback).split(
        Scenario(demand_factor=options[WhatIfOptions].demand_factor)
    )
    network = replace(model.cut.network, options=replace(model.cut.network.options, pressure_driven=False))
    return replace(model, cut=replace(model.cut, network=network))
