"""Warns of the parameters that were given and had no effect. A user who sets one believes that it has."""

from __future__ import annotations

from collections.abc import Iterator

from ..base.errors import listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..layers.inputs import Inputs
from ..layers.settings import EVERY_LAYER, Settings
from ..model.reading import read_field_settings
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import SUPPLY, HydraulicOptions, SolverOptions

_OF_A_POPULATION = Message("it is only for a demand that is estimated from a population, and there is none")
# The reading of the layers notes each of these in the feedback when it heeds it.
_UNLESS_HEEDED = {
    "peak_factor": Message("{reason}. To scale stated demands, use DEMAND_FACTOR", reason=_OF_A_POPULATION),
    "use_per_person": _OF_A_POPULATION,
    "served_share": Message("there is no population that lacks a share of its own"),
    "default_diameter": Message("no pipe lacks a diameter"),
    "diameter_units": Message("no diameter is read as a bare number from a raw layer"),
    "elevation_units": Message("no height is read as a bare number from a raw layer"),
    "demand_units": Message("no demand is read as a bare number from a raw layer"),
    "dem_units": Message("there is no DEM"),
    "roughness_table": Message("no pipe takes its roughness from it"),
    "valve_distance": Message("there are no isolation valves"),
    "source_distance": Message("there is no source or tank"),
    "hydrant_distance": Message("this run uses no hydrants"),
    "trunk_diameter": Message("no pipe is that wide"),
    "customer_demand": Message("it is for CUSTOMERS beside a network that has demands of its own"),
    "crs": Message("every layer has a CRS of its own"),
    "encoding": Message("no file needs it"),
}
_ALSO_HEEDED_AS = {
    "default_diameter": ("defaults", "pipes", "diameter"),
    "diameter_units": ("units", EVERY_LAYER, "bore"),
    "elevation_units": ("units", EVERY_LAYER, "height"),
    "demand_units": ("units", EVERY_LAYER, "flow"),
}
_HYDRAULIC = (*SUPPLY, "headloss", "roughness_table", "skeleton_diameter", "protect", "source_head", "dem", "outflow")


def warn_of_idle(options: RunOptions, inputs: Inputs | None, feedback: Feedback) -> None:
    """Name each parameter, and each entry of DEFAULTS, UNITS and WORDS, that the run has not used."""
    reads_fields, reasons = "fields" in options.parameters, dict[str, Message]()
    for name, reason in _list_idle(options, feedback, reads_fields):
        reasons.setdefault(name, reason)
    for name, parameter in options.parameters.items():
        if name in reasons and options.is_changed(name):
            feedback.warn(Message("{name} has no effect, since {reason}.", name=parameter.key, reason=reasons[name]))
    if not reads_fields:
        return
    settings = read_field_settings(options, inputs.layers if inputs else {}, feedback.quiet())
    for owner, entries, reason in _list_entries(settings):
        if idle := [name for name, key in entries.items() if (owner, *key) not in feedback.heeded]:
            feedback.warn(
                Message(
                    "{parameter}: {names} has no effect, since {reason}.",
                    parameter=owner.upper(),
                    names=listing(idle, 12),
                    reason=reason,
                )
            )


def _list_idle(options: RunOptions, feedback: Feedback, reads_fields: bool) -> Iterator[tuple[str, Message]]:
    """Yield each parameter that would have had no effect, with the reason."""
    if not options[HydraulicOptions].has_hydraulics:
        yield from ((name, Message("a run of connectivity has no hydraulics")) for name in _HYDRAULIC)
    if not options[SolverOptions].skeleton_diameter:
        yield "protect", Message("SKELETON_DIAMETER is 0")
    if not any(options.is_changed(name) for name in ("break_point", "break_layer", "scenarios", "planned_jobs")):
        yield "break_distance", Message("no break is given as a point")
    for name, reason in _UNLESS_HEEDED.items():
        if (reads_fields or name == "encoding") and _ALSO_HEEDED_AS.get(name, name) not in feedback.heeded:
            yield name, reason


def _list_entries(settings: Settings) -> list[tuple[str, dict[str, tuple[str, ...]], Message]]:
    """Return the entries of DEFAULTS, UNITS and WORDS, each as the user names it and as `Feedback.heeded` does."""
    words: dict[str, tuple[str, ...]] = {
        f"{'.'.join(key)}:{word}": (*key, word) for key, each in settings.words.items() for word in each
    }
    return [
        (
            "defaults",
            {".".join(key): key for key in settings.defaults},
            Message("no feature lacks that value where this run needs it"),
        ),
        ("units", {".".join(key): key for key in settings.units}, Message("no bare number is read from that field")),
        ("words", words, Message("no feature has that word in a field that this run reads")),
    ]
