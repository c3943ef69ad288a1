"""TEMP"""

from __future__ import annotations

from ..base.errors import InputError
from ..base.feedback import Feedback
from ..base.messages import Message
from ..layers.inputs import Inputs
from ..layers.outputs import Result
from ..model.preparation import prepare_study
from ..model.reading import read_field_settings
from ..model.solving import read_spacing, read_steady_options
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import SOLVERS
from ..schema.options.studies import SolverComparisonOptions, SpacingOptions, StoreyOptions
from .check_spacing import check_spacing, with_demands_spread
from .compare_solvers import compare_solvers
from .storey_curve import storey_curves


def run_spacing_check(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Run `check_spacing`."""
    system, given = prepare_study(inputs, options, feedback), options[SpacingOptions]
    feedback.stage(40, "Solving by both methods")
    system = with_demands_spread(system) if given.spread_demand else system
    return check_spacing(system, read_steady_options(system, options, feedback), given.tolerance, feedback)


def run_solver_comparison(inputs: Inputs, options: RunOptions, feedback: Feedback) -> Result:
    """Run `compare_solvers`."""
    if (tolerance := options[SolverComparisonOptions].tolerance) >= 1:
        raise InputError(
            Message(
                "TOLERANCE: {tolerance:g} is no share of the flow. Give one under 1, as 0.005 is.", tolerance=tolerance
            )
        )
    system = prepare_study(inputs, options, feedback)
    engine, spacing = read_steady_options(system, options, feedback), read_spacing(system, options)
    return compare_solvers(system, engine, spacing, SOLVERS, tolerance, feedback)


def derive_storey_curves(no_network: None, options: RunOptions, feedback: Feedback) -> Result:
    """Run `storey_curve`."""
    given = options[StoreyOptions]
    feedback.stage(40, "Adding up the storeys")
    settings = read_field_settings(options, {}, feedback)
    return storey_curves(given.buildings, given.districts, settings, feedback)
