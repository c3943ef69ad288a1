"""The parameters that were given and had no effect. A user who sets one believes that it has."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from types import SimpleNamespace

from ..base.errors import listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..layers.settings import EVERY_LAYER, Settings
from .declaration import Tool

_NO_HYDRAULICS = "a run of connectivity has no hydraulics"
_OF_A_POPULATION = "it is only for a demand that is estimated from a population, and there is none"
# The reading of the layers notes each of these in the feedback when it heeds it.
_UNLESS_HEEDED = {
    "peak_factor": f"{_OF_A_POPULATION}. To scale stated demands, use demand_factor in the tool scenarios",
    "use_per_person": _OF_A_POPULATION,
    "served_share": "there is no population that lacks a share of its own",
    "default_diameter": "no pipe lacks a diameter",
    "diameter_units": "no diameter is read as a bare number from a raw layer",
    "elevation_units": "no height is read as a bare number from a raw layer",
    "demand_units": "no demand is read as a bare number from a raw layer",
    "dem_units": "there is no DEM",
    "roughness_table": "no pipe takes its roughness from it",
    "valve_distance": "there are no isolation valves",
    "source_distance": "there is no source or tank",
    "trunk_diameter": "no pipe is that wide",
    "customer_demand": "it is for CUSTOMERS beside a network that has demands of its own",
    "crs": "every layer has a CRS of its own",
    "encoding": "no file needs it",
}
_ALSO_HEEDED_AS = {
    "default_diameter": ("defaults", "pipes", "diameter"),
    "diameter_units": ("units", EVERY_LAYER, "bore"),
    "elevation_units": ("units", EVERY_LAYER, "height"),
    "demand_units": ("units", EVERY_LAYER, "flow"),
}
_SUPPLY = ("required_pressure", "min_pressure", "pressure_exponent", "supply_curve")
# These are idle when other parameters make them so.
_WHEN: list[tuple[tuple[str, ...], Callable[[Callable[[str], object]], object], str]] = [
    (
        (*_SUPPLY, "headloss", "roughness_table", "skeleton_diameter", "protect", "source_head", "dem", "outflow"),
        lambda value: value("analysis") == "connectivity",
        _NO_HYDRAULICS,
    ),
    (("protect",), lambda value: value("skeleton_diameter") == 0, "SKELETON_DIAMETER is 0"),
    (
        ("break_distance",),
        lambda value: all(value(name) is None for name in ("break_point", "break_layer", "scenarios")),
        "no break is given as a point",
    ),
]


def tell_of_idle(tool: Tool, arguments: SimpleNamespace, settings: Settings | None, feedback: Feedback) -> None:
    """`settings` are those by which the layers were read, if any were."""
    reasons: dict[str, str] = {}
    for name, reason in _idle(arguments, feedback, settings is not None):
        reasons.setdefault(name, reason)
    for each in tool.parameters:
        value = getattr(arguments, each.name)
        is_default = value is None or (isinstance(value, (str, float, bool, list)) and value in (each.default, []))
        if each.name in reasons and not is_default:
            feedback.warn(Message("{key} has no effect, since {reasons}.", key=each.key, reasons=reasons[each.name]))
    for parameter, entries, reason in _entries(settings, arguments) if settings else ():
        if idle := [name for name, key in entries.items() if (parameter, *key) not in feedback.heeded]:
            feedback.warn(
                Message(
                    "{parameter}: {names} has no effect, since {reason}.",
                    parameter=parameter.upper(),
                    names=listing(idle, 12),
                    reason=reason,
                )
            )


def _idle(arguments: SimpleNamespace, feedback: Feedback, has_layers: bool) -> Iterator[tuple[str, str]]:
    for names, applies, reason in _WHEN:
        if applies(lambda name: getattr(arguments, name, None)):
            yield from ((name, reason) for name in names)
    for name, reason in _UNLESS_HEEDED.items():
        if (has_layers or name == "encoding") and _ALSO_HEEDED_AS.get(name, name) not in feedback.heeded:
            yield name, reason


def _entries(settings: Settings, arguments: SimpleNamespace) -> list[tuple[str, dict[str, tuple[str, ...]], str]]:
    """The entries of DEFAULTS, UNITS and WORDS, each as the user names it and as the feedback does."""
    own_parameter = ("pipes", "diameter") if getattr(arguments, "default_diameter", None) else None
    words: dict[str, tuple[str, ...]] = {
        f"{'.'.join(key)}:{word}": (*key, word) for key, each in settings.words.items() for word in each
    }
    return [
        (
            "defaults",
            {".".join(key): key for key in settings.defaults if key != own_parameter},
            "no feature lacks that value where this run needs it",
        ),
        (
            "units",
            {".".join(key): key for key in settings.units if key[0] != EVERY_LAYER},
            "no bare number is read from that field",
        ),
        ("words", words, "no feature has that word in a field that this run reads"),
    ]
