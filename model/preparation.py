"""From a tool's inputs and options to the network that it works on."""

from __future__ import annotations

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..layers.inputs import Inputs
from ..layers.settings import Need
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import HydraulicOptions, ReservoirOptions
from ..schema.options.scenario import TimeOptions
from .gis_network import GisNetwork, assemble
from .hour import move_to_hour
from .limited_reservoirs import limit_reservoirs
from .reading import read_settings


def assemble_network(inputs: Inputs, options: RunOptions, feedback: Feedback, need: Need) -> GisNetwork:
    """Read, repair and join the layers as the options say."""
    feedback.stage(15, "Reading the fields")
    system = assemble(inputs, read_settings(options, inputs, need, feedback), feedback)
    return apply_reservoir_options(system, options, feedback)


def prepare_study(inputs: Inputs, options: RunOptions, feedback: Feedback, is_steady: bool | None = None) -> GisNetwork:
    """Return the network for a study, at TIME_OF_DAY if the study `is_steady`. By default it is with no DURATION."""
    need = Need.HYDRAULICS if options[HydraulicOptions].has_hydraulics else Need.CONNECTIVITY
    system = assemble_network(inputs, options, feedback, need)
    return move_to_hour(
        system, options, feedback, not options[TimeOptions].duration if is_steady is None else is_steady
    )


def find_links_with_valves(inputs: Inputs, options: RunOptions, feedback: Feedback) -> set[str]:
    """Return the ids of the links that the user's own valves lie on. It takes a trial at assembling the network."""
    if not inputs.valves:
        return set()
    if "fields" not in options.parameters:
        return set(inputs.valves.texts("pipe").tolist())
    quiet = feedback.quiet()
    system = assemble(inputs, read_settings(options, inputs, Need.RECORD, quiet), quiet)
    return set(system.network.links.id[system.valves.link[system.valves.link >= 0]].tolist())


def apply_reservoir_options(system: GisNetwork, options: RunOptions, feedback: Feedback) -> GisNetwork:
    """Return the network with limited reservoirs, if LIMITED_RESERVOIRS asks for them."""
    given = options[ReservoirOptions]
    if not given.limited_reservoirs:
        if idle := [each.key for each in ReservoirOptions.list_parameters() if options.is_changed(each.name)]:
            raise InputError(
                Message(
                    "{names}: this has no effect without LIMITED_RESERVOIRS. Set that, or clear it.",
                    names=listing(idle),
                )
            )
        return system
    if not options[HydraulicOptions].has_hydraulics:
        raise InputError("LIMITED_RESERVOIRS needs hydraulics. Clear it, or set ANALYSIS to pressure.")
    return limit_reservoirs(system, given, feedback)
