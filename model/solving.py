"""From a tool's options to the engine's options, the solver and the simulator of a study."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..base.quantities import Amount, Quantity
from ..engine.arrays import Floats, Ints
from ..engine.classical.solver import NamedSolver
from ..engine.hydraulics.steady import Solver, SolverMaker
from ..engine.network import Options
from ..engine.skeleton.solver import SkeletonSolver
from ..engine.splitting import find_even_cuts
from ..schema.fields import LIMIT_FIELDS
from ..schema.options.general import OutputOptions
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import HydraulicOptions, SolverOptions
from ..schema.options.scenario import BREAK_TIMES, STEPS, BreakOptions, TimeOptions
from ..schema.parameters import Parameter
from .gis_network import GisNetwork
from .scenario import Switch
from .simulator import Simulator
from .skeleton_options import map_to_sub_pipes, read_skeleton_options
from .split_network import SplitNetwork

TIMED = TimeOptions.list_parameters(*STEPS, *BREAK_TIMES)
TIMED_WITH_PLOTS = (*TIMED, *OutputOptions.list_parameters("plot_nodes", "plot"))


def read_steady_options(system: GisNetwork, options: RunOptions, feedback: Feedback, intact: bool = False) -> Options:
    """Return the engine's options for a steady state.

    A pressure limit that is given wins, then that of a pressure-driven network, and then the default. In a tool that
    studies breaks, emitters draw water in only with LEAK_BACKFLOW. If that tool is given no break, and so runs
    `intact`, they also do where the network allows it.
    """
    stored, hydraulic, breaks = system.network.options, options[HydraulicOptions], options[BreakOptions]
    fallback = stored if stored.pressure_driven else Options()
    given = {name: getattr(hydraulic, name) for name in LIMIT_FIELDS}
    limits = {name: getattr(fallback, name) if value is None else value for name, value in given.items()}
    analysis = hydraulic.analysis if "analysis" in options.parameters else "pressure"
    backflow = stored.emitter_backflow
    if "leak_backflow" in options.parameters:
        backflow = breaks.leak_backflow or (intact and backflow)
    found = replace(
        stored,
        duration=0.0,
        pressure_driven=stored.pressure_driven if analysis is None else analysis == "pressure",
        outflow=hydraulic.outflow,
        fed_everywhere=analysis == "segment",
        affected_margin=breaks.affected_margin,
        emitter_backflow=backflow,
        **limits,
    )
    _check_limits(found)
    if found.supply_curve in ("storeys", *system.network.curves) and any(each is not None for each in given.values()):
        feedback.warn(
            "The supply curve is a table with limits of its own, so the pressure limits given do not change it."
        )
    feedback.assumed.update(
        limits, headloss=found.headloss, time_step=found.hydraulic_step, report_step=found.report_step
    )
    return found


def _check_limits(options: Options) -> None:
    if options.affected_margin > 1:
        raise InputError(
            Message(
                "AFFECTED_MARGIN: {margin:g} is over 1. It is a share, such as 0.05.", margin=options.affected_margin
            )
        )
    if options.required_pressure <= options.min_pressure:
        raise InputError(
            Message(
                "REQUIRED_PRESSURE ({required}) must be above MIN_PRESSURE ({minimum}). Raise the one, or lower the "
                "other.",
                required=Amount(options.required_pressure, Quantity.PRESSURE),
                minimum=Amount(options.min_pressure, Quantity.PRESSURE),
            )
        )


def add_duration(
    steady: Options, options: RunOptions, default: float = 0.0, needing_time: Iterable[Parameter] = TIMED_WITH_PLOTS
) -> Options:
    """Return the engine's options with the duration and steps of this run, in whole seconds.

    `default` is the duration if none is given. A steady state refuses the parameters that are `needing_time`.
    """
    times = options[TimeOptions]
    duration = float(round(default if times.duration is None else times.duration))
    if not duration and (idle := options.list_changed(needing_time)):
        raise InputError(
            Message(
                "{names}: a steady state has no time. Give a DURATION in hours, or clear these.", names=listing(idle, 9)
            )
        )
    return replace(
        steady,
        duration=duration,
        hydraulic_step=float(max(round(times.time_step), 1)) if times.time_step else steady.hydraulic_step,
        report_step=float(max(round(times.report_step), 1)) if times.report_step else steady.report_step,
    )


def choose_solver(options: RunOptions) -> SolverMaker:
    """Return what makes the solver that SOLVER names."""
    name = options[SolverOptions].solver
    if name == "gradient":
        return Solver
    if not options[HydraulicOptions].has_hydraulics:
        raise InputError(
            Message("SOLVER: {name} has nothing to solve with no hydraulics. Clear it, or change ANALYSIS.", name=name)
        )
    return partial(NamedSolver, name)


def _make_solver(model: SplitNetwork, options: RunOptions, feedback: Feedback) -> Solver | None:
    given, make = options[SolverOptions], choose_solver(options)
    if given.skeleton_tolerance and not given.skeleton_diameter:
        raise InputError("SKELETON_TOLERANCE has no effect while SKELETON_DIAMETER is 0. Set that too, or clear it.")
    if not options[HydraulicOptions].has_hydraulics:
        return None
    if given.skeleton_diameter and make is not Solver:
        feedback.warn(
            Message("{solver} solves the whole network, so SKELETON_DIAMETER is not used.", solver=given.solver)
        )
    elif given.skeleton_diameter:
        return SkeletonSolver(
            model.cut.network, map_to_sub_pipes(read_skeleton_options(model.system, given), model), feedback
        )
    return make(model.cut.network, feedback)


def read_spacing(system: GisNetwork, options: RunOptions) -> tuple[Ints, Floats]:
    """Return the link and the share along it of each node that MAX_SPACING inserts."""
    return find_even_cuts(system.network.links, options[HydraulicOptions].max_spacing)


def make_simulator(
    system: GisNetwork,
    engine_options: Options,
    options: RunOptions,
    feedback: Feedback,
    switches: tuple[Switch, ...] = (),
) -> Simulator:
    """Return the simulator with the spacing and the solver that the `options` ask for."""
    make_solver = partial(_make_solver, options=options, feedback=feedback)
    return Simulator(system, engine_options, read_spacing(system, options), feedback, make_solver, switches)
