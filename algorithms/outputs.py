"""A tool's layers and summary as Processing's sinks and outputs."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputBoolean,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFeatureSink,
)

from ..schema.formats import OVER_TIME, PLAIN_TABLES
from ..schema.output_layers import FURTHER_LAYERS, LAYER_TITLES
from ..schema.parameters import SummaryItem
from ..tools.declaration import Tool
from .language import tr
from .parameters import GEOMETRY

_SINK_GEOMETRY = {
    "nodes": "point",
    "valves": "point",
    "breaks": "point",
    "problems": "point",
    "pipes": "line",
    "section": "line",
    "segments": "line",
    "zones": "polygon",
    "warning_area": "polygon",
    **dict.fromkeys(PLAIN_TABLES, "table"),
    "stores": "point",
    "node_series": "point",
    "pipe_series": "line",
}


def sink_name(layer: str) -> str:
    return f"OUTPUT_{layer.upper()}"


def sink_of(layer: str, tool: Tool) -> QgsProcessingParameterFeatureSink:
    geometry = GEOMETRY.get(_SINK_GEOMETRY.get(layer, ""), QgsProcessing.SourceType.TypeVectorAnyGeometry)
    usual = not (tool.makes_network or layer in FURTHER_LAYERS)
    sink = QgsProcessingParameterFeatureSink(sink_name(layer), tr(LAYER_TITLES[layer]), geometry, None, True, usual)
    if layer in OVER_TIME:  # so that a temporary one is a file, and not in memory
        sink.setSupportsNonFileBasedOutput(False)
    if layer in FURTHER_LAYERS:
        sink.setFlags(sink.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return sink


def output_of(figure: SummaryItem) -> Any:
    kinds = {bool: QgsProcessingOutputBoolean, int: QgsProcessingOutputNumber, float: QgsProcessingOutputNumber}
    return kinds.get(figure.kind, QgsProcessingOutputString)(figure.name.upper(), figure.caption().render(tr))


def output_value(figure: SummaryItem, value: Any) -> Any:
    """Ids are joined by commas, as BREAK and FAILED_VALVES take them; warnings are a line each."""
    if value is None or figure.kind is not list:
        return value
    return ("\n" if figure.name == "warnings" else ",").join(value)
