"""The layer `steps`, and how it looks on a map."""

from __future__ import annotations

import math
from collections import defaultdict

import geopandas as gpd
import numpy as np
import pandas as pd

from ...base.translation import marked
from ...layers.looks.classes import Classification, MapClass, MapLabels, Printed, Symbol
from ...layers.looks.conditions import IsNull, IsTrue, OneOf
from ...layers.looks.styles import BLACK, GREEN
from ...model.gis_network import GisNetwork
from ..valve_register import ValveRegister
from .step import Step

_IN_THE_MAIN = ("drain", "vent", "flush")
_LEADS = ~IsNull("steps_here") & ~(IsTrue("on_boundary") & OneOf("kind", ("valve",)))  # those have their own class
_AT_A_DEVICE = OneOf("action", ("stop", "shut", "open", "start", "set"))
STEP_CLASSES = Classification(
    [
        MapClass(
            marked("Place to shut, open or set, with its steps"),
            Symbol("circle", GREEN, 3.0, BLACK, 0.3),
            _LEADS & _AT_A_DEVICE,
            max_names=math.inf,
            name_field="steps_here",
        ),
        MapClass(
            marked("Drain, vent or flush, with its steps"),
            Symbol("circle", "#56b4e9", 2.2, BLACK, 0.3),
            _LEADS & OneOf("action", _IN_THE_MAIN),
            Printed.IN_CLOSE_UPS,
            max_names=math.inf,
            name_field="steps_here",
        ),
        MapClass(marked("Other step"), Symbol("circle", BLACK, 0.8), None, Printed.NEVER),
    ],
    MapLabels("{steps_here}"),
)


def make_step_layer(steps: list[Step], system: GisNetwork, register: ValveRegister) -> gpd.GeoDataFrame:
    """Return a point for each step, with the records of its valve."""
    points = np.array([step.place.point for step in steps], object)
    valves = np.array([step.place.valve for step in steps], int)
    table = {
        "step": np.arange(1, len(steps) + 1),
        "phase": [step.phase for step in steps],
        "action": [step.action for step in steps],
        "kind": [step.place.kind for step in steps],
        "id": [step.place.id for step in steps],
        "instruction": pd.Series([step.instruction for step in steps], dtype=object),
        "on_boundary": np.array([step.on_boundary for step in steps], bool),
        "doubtful": np.append(system.doubtful_valves, False)[valves],
        **{
            name: pd.Series(values, dtype=values.dtype)
            for name, values in register.list_records(valves, points).items()
        },
        "flow": np.array([step.flow for step in steps], float),
        "volume": np.array([step.volume for step in steps], float),
        "minutes": np.array([step.seconds for step in steps], float),
        "steps_here": pd.Series(_list_steps_by_place(steps), dtype=object),
    }
    return gpd.GeoDataFrame(table, geometry=system.plane.restore(points, system.plane.crs), crs=system.plane.crs)


def number_valves(steps: list[Step]) -> dict[int, int]:
    """Return the number of the step that shuts each boundary valve, by the valve's row."""
    shutting = (each for each in enumerate(steps, 1) if each[1].on_boundary and each[1].action == "shut")
    return {step.place.valve: number for number, step in shutting if step.place.valve >= 0}


def _list_steps_by_place(steps: list[Step]) -> list[str | None]:
    """Return the numbers of all the steps at a place on the first of them, so that a map has one label there."""
    numbers = defaultdict(list)
    for number, step in enumerate(steps, 1):
        is_apart = step.action in ("repair", "wait")
        numbers[step.place.point.wkb, step.place.valve, is_apart].append(number)
    labels = {own[0]: ", ".join(map(str, own)) for own in numbers.values()}
    return [labels.get(number) for number in range(1, len(steps) + 1)]
