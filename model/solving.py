"""From a tool's arguments to the options and the solver of a study."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from types import SimpleNamespace

from ..base.errors import ConvergenceError, InputError
from ..base.feedback import Feedback
from ..base.messages import Message
from ..engine.arrays import Floats, Ints
from ..engine.classical.solver import NamedSolver
from ..engine.hydraulics.steady import Solver, SolverMaker
from ..engine.isolation import Shutoff
from ..engine.network import Options
from ..engine.skeleton.solver import SkeletonOptions, SkeletonSolver
from ..engine.splitting import even_cuts
from ..engine.supply.results import SupplyResults, evaluate_supply
from ..schema.fields import LIMIT_FIELDS
from .gis_network import GisNetwork
from .skeleton_options import on_pieces, rules_of
from .split_network import SplitNetwork


def options_of(system: GisNetwork, arguments: SimpleNamespace, feedback: Feedback, intact: bool = False) -> Options:
    """A given limit wins, then that of a pressure-driven network, then the default. They are for a steady state.

    In a tool that studies breaks, emitters draw water in only with LEAK_BACKFLOW. If it is given no break, and so
    runs `intact`, they also do where the network allows it.
    """
    stored = system.network.options
    fallback = stored if stored.pressure_driven else Options()
    given = {name: getattr(arguments, name, None) for name in LIMIT_FIELDS}
    limits = {name: getattr(fallback, name) if value is None else value for name, value in given.items()}
    analysis = getattr(arguments, "analysis", "pressure")
    driven = stored.pressure_driven if analysis is None else analysis == "pressure"
    options = replace(
        stored, duration=0.0, pressure_driven=driven, outflow=getattr(arguments, "outflow", "pipeline"), **limits
    )
    options = replace(options, affected_margin=getattr(arguments, "affected_margin", options.affected_margin))
    if options.affected_margin > 1:
        raise InputError(
            Message(
                "AFFECTED_MARGIN: {affected_margin:g} is over 1. It is a share, such as 0.05.",
                affected_margin=options.affected_margin,
            )
        )
    if hasattr(arguments, "leak_backflow"):
        options = replace(options, emitter_backflow=arguments.leak_backflow or (intact and stored.emitter_backflow))
    if options.required_pressure <= options.min_pressure:
        raise InputError(
            Message(
                "REQUIRED_PRESSURE ({required_pressure:g} m) must be above MIN_PRESSURE ({min_pressure:g} m). Raise "
                "the one, or lower the other.",
                required_pressure=options.required_pressure,
                min_pressure=options.min_pressure,
            )
        )
    if options.supply_curve in ("storeys", *system.network.curves) and any(
        value is not None for value in given.values()
    ):
        feedback.warn(
            "The supply curve is a table with limits of its own, so the pressure limits given do not change it."
        )
    arguments.options = options  # for the report
    return options


def rules_in(system: GisNetwork, arguments: SimpleNamespace) -> SkeletonOptions:
    return rules_of(system, arguments.skeleton_diameter, arguments.skeleton_tolerance, arguments.protect)


def chosen_solver(arguments: SimpleNamespace) -> SolverMaker:
    name = getattr(arguments, "solver", "gradient")
    if name == "gradient":
        return Solver
    if arguments.analysis == "connectivity":
        raise InputError(
            Message("SOLVER: {name} has nothing to solve with no hydraulics. Clear it, or change ANALYSIS.", name=name)
        )
    return partial(NamedSolver, name)


def solver_of(model: SplitNetwork, arguments: SimpleNamespace, feedback: Feedback) -> Solver | None:
    if arguments.skeleton_tolerance and not arguments.skeleton_diameter:
        raise InputError("SKELETON_TOLERANCE has no effect while SKELETON_DIAMETER is 0. Set that too, or clear it.")
    solver_for = chosen_solver(arguments)
    if arguments.analysis == "connectivity":
        return None
    if arguments.skeleton_diameter and solver_for is not Solver:
        feedback.warn(
            Message("{solver} solves the whole network, so SKELETON_DIAMETER is not used.", solver=arguments.solver)
        )
    elif arguments.skeleton_diameter:
        return SkeletonSolver(model.cut.network, on_pieces(rules_in(model.system, arguments), model), feedback)
    return solver_for(model.cut.network, feedback)


def spacing_of(system: GisNetwork, arguments: SimpleNamespace) -> tuple[Ints, Floats]:
    return even_cuts(system.network.links, arguments.max_spacing)


def demand_driven(model: SplitNetwork, shutoff: Shutoff, feedback: Feedback) -> SupplyResults | None:
    """The same break with every demand met, whatever the pressure."""
    network = replace(model.cut.network, options=replace(model.cut.network.options, pressure_driven=False))
    try:
        return evaluate_supply(network, Solver(network, feedback), shutoff)
    except ConvergenceError as error:
        feedback.warn(Message("COMPARE_DEMAND: there is nothing to compare with. {error}", error=error))
        return None
