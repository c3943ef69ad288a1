"""Opens the example town in the project."""

from __future__ import annotations

import shutil
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingUtils, QgsProject, QgsVectorLayer

from ...layers.looks.qml import LayerStyle
from ...schema.output_layers import LAYER_TITLES
from ..language import tr
from ..styling import apply_style

TOWN = Path(__file__).resolve().parents[2] / "examples" / "town.gpkg"


def open_example(canvas: Any) -> dict[str, QgsVectorLayer]:
    """Add a copy of the example town to the project, zoom to it, and return its layers. The copy can be edited."""
    project, path = QgsProject.instance(), shutil.copyfile(TOWN, QgsProcessingUtils.generateTempFilename(TOWN.name))
    was_empty, group = not project.mapLayers(), project.layerTreeRoot().insertGroup(0, tr("Example town"))
    layers = {}
    for name in ("valves", "nodes", "pipes", "customers"):
        layers[name] = layer = QgsVectorLayer(f"{path}|layername={name}", tr(LAYER_TITLES[name]))
        apply_style(layer, LayerStyle(name))
        group.addLayer(project.addMapLayer(layer, False)).setExpanded(False)
    layers["customers"].setOpacity(0.35)
    if was_empty:
        project.setCrs(layers["pipes"].crs())
    extent = canvas.mapSettings().layerExtentToOutputExtent(layers["pipes"], layers["pipes"].extent())
    extent.scale(1.08)
    canvas.setExtent(extent)
    canvas.refresh()
    return layers
