"""A supply curve from the town's own buildings."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from ..base.feedback import Feedback
from ..base.quantities import Quantity
from ..schema import summary
from ..schema.options import shared
from ..schema.options.inputs import CRS, ENCODING, READING
from ..schema.parameters import Parameter, ParameterKind, SummaryItem
from .declaration import Tool

if TYPE_CHECKING:
    from ..layers.outputs import Result

_HINTS = {"fields": "buildings.storeys=FLOORS", "defaults": "buildings.storeys=2", "words": "buildings.cistern:O=true"}


def run(no_network: Any, arguments: SimpleNamespace, feedback: Feedback) -> Result:
    from ..model.reading import field_settings
    from ..studies.storey_curve import storey_curves

    layers = {name: layer for name in ("buildings", "districts") if (layer := getattr(arguments, name)) is not None}
    feedback.stage(40, "Adding up the storeys")
    arguments.settings = field_settings(arguments, layers, feedback)
    return storey_curves(arguments.buildings, arguments.districts, arguments.settings, feedback)


TOOL = Tool(
    name="storey_curve",
    title="Derive a supply curve from buildings",
    help=(
        "Works out the share of the use that each pressure supplies, from the storeys, cisterns and roof tanks of the "
        "buildings: for the whole town, and for each district.\n\nGive the table to the outage and analysis tools as "
        "their supply curve. A node or customer takes a district's curve by naming it in a field supply_curve."
    ),
    parameters=(
        Parameter(
            "buildings",
            ParameterKind.LAYER,
            "Buildings",
            "A layer or table with the field storeys, and perhaps use, cistern, roof_tank, basement and district.",
            choices=("table",),
            required=True,
        ),
        Parameter(
            "districts",
            ParameterKind.LAYER,
            "Districts",
            "Polygons, in place of a field district.",
            choices=("polygon",),
        ),
        *(replace(each, help=f"As in {_HINTS[each.name]}.") for each in READING if each.name in _HINTS),
        CRS,
        ENCODING,
        shared.PLOT,
        replace(
            shared.OUTPUT, label="Table of the curves", help="A .csv file, or a GeoPackage.", choices=("csv", "gpkg")
        ),
    ),
    layers=("curves",),
    figures=(
        SummaryItem("buildings", int, "Buildings counted"),
        SummaryItem("districts", int, "Districts"),
        SummaryItem("full_pressure", float, "Pressure that supplies them all", Quantity.PRESSURE),
        summary.WARNINGS,
    ),
    run=run,
)
