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

from ..schema.output_layers import get_output_layer
from ..schema.parameters import SummaryItem
from ..tools.declaration import Tool
from .language import tr
from .parameters import GEOMETRY


def name_sink(layer: str) -> str:
    """Return the name of the Processing parameter that takes an output layer."""
    return f"OUTPUT_{layer.upper()}"


def make_sink(layer: str, tool: Tool, for_dialog: bool) -> QgsProcessingParameterFeatureSink:
    """Return the Processing parameter that takes one of a tool's output layers. A dialog loads them all without it."""
    declared = get_output_layer(layer)
    geometry = GEOMETRY.get(declared.geometry.value, QgsProcessing.SourceType.TypeVectorAnyGeometry)
    by_default = not (tool.makes_network or declared.advanced or for_dialog)
    sink = QgsProcessingParameterFeatureSink(name_sink(layer), tr(declared.title), geometry, None, True, by_default)
    if declared.over_time:  # so that a temporary layer is a file, and is not held in memory
        sink.setSupportsNonFileBasedOutput(False)
    sink.setFlags(sink.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return sink


def make_output(item: SummaryItem) -> Any:
    """Return the Processing output for an item of the summary. Its label has no unit, which each run chooses."""
    kinds = {bool: QgsProcessingOutputBoolean, int: QgsProcessingOutputNumber, float: QgsProcessingOutputNumber}
    return kinds.get(item.kind, QgsProcessingOutputString)(item.name.upper(), tr(item.label))


def convert_output(item: SummaryItem, value: Any) -> Any:
    """Return a value as Processing gives it. Ids are joined by commas, as BREAK takes them, and warnings by lines."""
    if value is None or item.kind is not list:
        return value
    return ("\n" if item.name == "warnings" else ",").join(value)
