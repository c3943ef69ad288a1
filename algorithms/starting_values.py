"""What a tool's dialog starts from: the project's set-up, and the selected pipes. A script's call gets neither."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import QgsMapLayer, QgsProcessingFeatureSourceDefinition, QgsVectorLayer, QgsWkbTypes

from ..base.errors import InputError
from ..base.messages import Message
from ..base.typed_values import parse_typed_number
from ..schema.options.general import UnitOptions
from ..schema.parameters import ParameterKind
from ..schema.parsing import is_blank, read_value
from ..tools.declaration import Tool
from .project_setup import ProjectSetup


def convert_setup(tool: Tool, setup: ProjectSetup) -> tuple[dict[str, Any], dict[str, Message]]:
    """Return the values that a set-up has for a tool, by Processing id, and why it cannot have the others."""
    values: dict[str, Any] = {}
    refused: dict[str, Message] = {}
    units = tool.read_units(setup.values)
    for parameter in tool.parameters:
        name, value = parameter.name, setup.values.get(parameter.name)
        if not parameter.group.setup_section or not (tool.takes("pipes") or parameter.group is UnitOptions):
            continue
        if name in setup.lost:
            refused[parameter.key] = Message(
                "The set-up's layer for {parameter} is gone, or cannot be opened.", parameter=parameter.key
            )
        elif name in setup.layers:
            values[parameter.key] = setup.layers[name].id()
        elif not is_blank(value):
            try:
                checked = read_value(parameter, value, units)
            except InputError as error:
                refused[parameter.key] = Message("This tool cannot take a value of the set-up. {error}", error=error)
                continue
            if parameter.quantity and not math.isnan(parse_typed_number(str(value))):
                value = f"{value} {units.unit(parameter.quantity).symbol}"
            elif parameter.kind is ParameterKind.POINT:
                pipes = setup.layers.get("pipes")
                crs = checked[2] or (pipes.crs().authid() if pipes else "")
                value = f"{checked[0]!r},{checked[1]!r}" + (f" [{crs}]" if crs else "")
            values[parameter.key] = checked if parameter.kind in (ParameterKind.CHOICE, ParameterKind.FLAG) else value
    return values, refused


def find_selected_pipes(setup: ProjectSetup, active: QgsMapLayer | None) -> QgsProcessingFeatureSourceDefinition | None:
    """Return the selected features of the set-up's pipes. With no such pipes, the active layer's lines count."""
    layer = setup.layers.get("pipes", active)
    if is_of_lines(layer) and layer.selectedFeatureCount():
        return QgsProcessingFeatureSourceDefinition(layer.id(), True)
    return None


def is_of_lines(layer: QgsMapLayer | None) -> bool:
    return isinstance(layer, QgsVectorLayer) and layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
