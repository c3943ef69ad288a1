"""A supply curve from the town's own buildings."""

from __future__ import annotations

from ...base.quantities import Quantity
from ...schema import summary
from ...schema.options.general import OutputOptions
from ...schema.options.inputs import ReadingOptions
from ...schema.options.studies import (
    StoreyOptions,
)
from ...schema.parameters import SummaryItem
from ..declaration import Tool, ToolGroup

_HINTS = {"fields": "buildings.storeys=FLOORS", "defaults": "buildings.storeys=2", "words": "buildings.cistern:O=true"}
TOOL = Tool(
    name="storey_curve",
    title="Derive a supply curve from buildings",
    help=(
        "Works out the share of the use that each pressure supplies, from the storeys, cisterns and roof tanks of the "
        "buildings: for the whole town, and for each district.\n\nGive the table to the outage and analysis tools as "
        "their supply curve. A node or customer takes a district's curve by naming it in a field supply_curve."
    ),
    parameters=(
        *StoreyOptions.list_parameters(),
        *(ReadingOptions.get_parameter(name, help=f"As in {hint}.") for name, hint in _HINTS.items()),
        *ReadingOptions.list_parameters("crs", "encoding"),
        OutputOptions.get_parameter("plot"),
        OutputOptions.get_parameter(
            "output", label="Table of the curves", help="A .csv file, or a GeoPackage.", choices=("csv", "gpkg")
        ),
    ),
    layers=("curves",),
    figures=(
        SummaryItem("buildings", int, "Buildings counted"),
        SummaryItem("districts", int, "Districts"),
        SummaryItem("full_pressure", float, "Pressure that supplies them all", Quantity.PRESSURE),
        summary.WARNINGS,
    ),
    study=".storey_curve:derive_storey_curves",
    position=14,
    group=ToolGroup.NETWORKS,
)
