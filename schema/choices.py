"""The words that a drop-down shows for the choices of a parameter. A choice with none, such as a unit, shows itself."""

from __future__ import annotations

from ..base.messages import Message
from .parameters import Parameter

_LABELS = {
    "analysis": {
        "pressure": Message("Pressure-driven"),
        "demand": Message("Demand-driven"),
        "connectivity": Message("Connectivity only, with no pressures"),
        "segment": Message("Valve segment only, with no source"),
    },
    "isolation": {"valves": Message("Shut the boundary valves"), "pipe": Message("Close the broken pipe alone")},
    "time_of_day": {"peak": Message("The hour of peak demand")},
    "supply_curve": {"wagner": Message("Wagner's curve"), "storeys": Message("By the storeys of the buildings")},
    "outflow": {"pipeline": Message("Drawn along the pipes"), "node": Message("Drawn at the nodes")},
    "headloss": {
        "hazen_williams": Message("Hazen-Williams (C)"),
        "darcy_weisbach": Message("Darcy-Weisbach (roughness height)"),
        "manning": Message("Manning (n)"),
        "takakuwa": Message("Takakuwa's formula"),
    },
    "customer_demand": {
        "add": Message("Add it to the network's"),
        "replace": Message("Replace the network's"),
        "ignore": Message("Ignore it"),
    },
    "unit_system": {"metric": Message("Metric (m, mm, L/s)"), "us": Message("US (ft, in, psi, gpm)")},
    "language": {"en": Message("English"), "ko": Message("Korean")},
    "solver": {
        "gradient": Message("Gradient method"),
        "hardy_cross": Message("Hardy Cross method"),
        "simultaneous_path": Message("Simultaneous path method"),
        "frontal": Message("Frontal method"),
    },
    "quality": {
        "age": Message("Age of the water"),
        "trace": Message("Share of water from chosen nodes"),
        "chemical": Message("A chemical, such as chlorine"),
    },
    "wall_order": {"first": Message("First order"), "zero": Message("Zero order")},
    "method": {
        "cost": Message("Least cost"),
        "headloss": Message("Chang's linear program"),
        "both": Message("Both methods"),
        "one_at_a_time": Message("One factor at a time"),
        "sampling": Message("Random samples"),
    },
}


def describe_choice(parameter: Parameter, value: str) -> Message:
    """Return the words for one of a parameter's choices."""
    return _LABELS.get(parameter.name, {}).get(value) or Message("{choice}", choice=value)
