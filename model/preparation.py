"""From a tool's arguments to a system."""

from __future__ import annotations

from types import SimpleNamespace

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..layers.inputs import Inputs
from ..layers.settings import Need
from ..schema.options.timing import LIMITED
from .gis_network import GisNetwork, assemble
from .hour import at_its_hour
from .limited_reservoirs import with_limited_reservoirs
from .reading import settings_of


def system_of(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback, need: Need) -> GisNetwork:
    feedback.stage(15, "Reading the fields")
    arguments.settings = settings_of(arguments, inputs, need, feedback)  # to tell afterwards what had no effect
    system = assemble(inputs, arguments.settings, feedback)
    return limited(system, arguments, feedback) if hasattr(arguments, "limited_reservoirs") else system


def links_with_valves(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback) -> set[str]:
    """The ids of the links that the user's own valves lie on. It takes a trial at assembling the network."""
    if not inputs.valves:
        return set()
    if not hasattr(arguments, "fields"):
        return set(inputs.valves.texts("pipe").tolist())
    quiet = feedback.quiet()
    system = assemble(inputs, settings_of(arguments, inputs, Need.RECORD, quiet), quiet)
    return set(system.network.links.id[system.valves.link[system.valves.link >= 0]].tolist())


def limited(system: GisNetwork, arguments: SimpleNamespace, feedback: Feedback) -> GisNetwork:
    sizes = arguments.reservoir_area, arguments.reservoir_level, arguments.reservoir_depth
    if not arguments.limited_reservoirs:
        if idle := [each.name.upper() for each in LIMITED if getattr(arguments, each.name) not in (each.default, [])]:
            raise InputError(
                Message(
                    "{names}: this has no effect without LIMITED_RESERVOIRS. Set that, or clear it.",
                    names=listing(idle),
                )
            )
        return system
    if getattr(arguments, "analysis", None) == "connectivity":
        raise InputError("LIMITED_RESERVOIRS needs hydraulics. Clear it, or set ANALYSIS to pressure.")
    return with_limited_reservoirs(system, *sizes, arguments.reservoir_inflow or [], feedback)


def prepare(inputs: Inputs, arguments: SimpleNamespace, feedback: Feedback, own_duration: bool = False) -> GisNetwork:
    """For a study, which needs hydraulics unless it is of connectivity. It may take the network's `own_duration`."""
    need = Need.CONNECTIVITY if arguments.analysis == "connectivity" else Need.HYDRAULICS
    system = system_of(inputs, arguments, feedback, need)
    if own_duration and arguments.duration is None:
        lasts = need is Need.HYDRAULICS and arguments.time_of_day is None
        return at_its_hour(system, arguments, feedback, is_steady=not (lasts and system.network.options.duration))
    timed = getattr(arguments, "duration", None) or getattr(arguments, "quality", None)
    timed = timed or not hasattr(arguments, "time_of_day")
    return at_its_hour(system, arguments, feedback, is_steady=not timed)
