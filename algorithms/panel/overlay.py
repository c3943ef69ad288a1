"""The temporary layers that show the answer on the map."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsMapLayer,
    QgsProject,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...layers.looks.qml import LayerStyle
from ...layers.looks.styles import ALREADY, VALVE_ACTIONS, ZONE_LOOKS
from ...results.sketch import Sketch
from ...schema.output_layers import LAYER_TITLES
from ..language import tr
from ..styling import apply_style

MARK = "mainbreak/overlay"
_ZONED = "&field=outage_zone:string&field=caused:boolean"
_LAYERS = {  # top first: the geometry, the fields, and the layer of `outage` that has its title
    "breaks": ("Point", "", "breaks"),
    "valves": ("Point", "&field=id:string&field=action:string&field=close:boolean", "valves"),
    "customers": ("MultiPoint", _ZONED, "customers"),
    "section": ("LineString", "", "section"),
    "stretches": ("MultiLineString", _ZONED, "zones"),
}


def find_overlay_part(layer: QgsMapLayer) -> str | None:
    """Return which part of the overlay a layer is, or None. A copy, or one saved to a file, belongs to the user."""
    name, _, key = str(layer.customProperty(MARK) or "").partition(":")
    return name if key == layer.id() and layer.providerType() == "memory" else None


def remove_overlays(project: QgsProject) -> None:
    """Remove the overlay's layers and their group, including those that come back empty with a saved project."""
    project.removeMapLayers([key for key, layer in project.mapLayers().items() if find_overlay_part(layer)])
    root = project.layerTreeRoot()
    for group in (each for each in root.findGroups() if each.customProperty(MARK) and not each.children()):
        root.removeChildNode(group)


class Overlay:
    """The group of temporary layers that shows the latest answer."""

    def __init__(self, project: QgsProject) -> None:
        self._project = project

    @property
    def layers(self) -> dict[str, QgsVectorLayer]:
        return {name: layer for layer in self._project.mapLayers().values() if (name := find_overlay_part(layer))}

    def show(self, shapes: Sketch, crs: QgsCoordinateReferenceSystem) -> None:
        """Show the shapes of an answer, and make the layers first if they are missing."""
        if self.layers.keys() != _LAYERS.keys() or self.layers["breaks"].crs() != crs:
            self._make(crs)
        self._fill(shapes)
        if node := self._project.layerTreeRoot().findLayer(self.layers["valves"].id()):
            node.setItemVisibilityCheckedParentRecursive(True)

    def blank(self) -> None:
        """Empty the layers, and leave them in the project."""
        self._fill({})

    def _fill(self, shapes: Sketch) -> None:
        for name, layer in self.layers.items():
            features = []
            for wkb, fields in shapes.get(name, ()):
                feature, geometry = QgsFeature(layer.fields()), QgsGeometry()
                geometry.fromWkb(wkb)
                feature.setGeometry(geometry)
                feature.setAttributes([fields.get(each) for each in layer.fields().names()])
                features.append(feature)
            layer.dataProvider().truncate()
            layer.dataProvider().addFeatures(features)
            layer.updateExtents()
            layer.triggerRepaint()

    def _make(self, crs: QgsCoordinateReferenceSystem) -> None:
        remove_overlays(self._project)
        group = self._project.layerTreeRoot().insertGroup(0, tr("Main break"))
        group.setCustomProperty(MARK, True)
        options = QgsVectorLayer.LayerOptions()
        options.skipCrsValidation = True
        for name, (geometry, fields, like) in _LAYERS.items():
            layer = QgsVectorLayer(f"{geometry}?{fields[1:]}", tr(LAYER_TITLES[like]), "memory", options)
            layer.setCrs(crs)
            layer.setReadOnly(True)
            layer.setCustomProperty(MARK, f"{name}:{layer.id()}")
            layer.setCustomProperty("skipMemoryLayersCheck", 1)
            if fields == _ZONED:
                _style_by_zone(layer)
            else:
                apply_style(layer, LayerStyle(name, VALVE_ACTIONS if name == "valves" else None))
            group.addLayer(self._project.addMapLayer(layer, False)).setExpanded(name in ("valves", "stretches"))
        group.setExpanded(False)  # the panel of layers hears only of a change
        group.setExpanded(True)


def _style_by_zone(layer: QgsVectorLayer) -> None:
    """Colour a layer by outage zone. A pipe is drawn as a broad band, through which the user's map shows."""
    looks = {f"caused AND outage_zone = '{zone}'": look for zone, look in ZONE_LOOKS.items() if zone != "normal"}
    root = QgsRuleBasedRenderer.Rule(None)
    for test, look in {**looks, "NOT caused": ALREADY}.items():
        symbol = QgsSymbol.defaultSymbol(layer.geometryType())
        symbol.setColor(QColor(look.colour))
        symbol.setOutputUnit(QgsUnitTypes.RenderUnit.RenderMillimeters)
        if hasattr(symbol, "setWidth"):
            symbol.setWidth(4.0)
            symbol.symbolLayer(0).setPenCapStyle(Qt.PenCapStyle.RoundCap)
            layer.setOpacity(0.55)
        else:
            symbol.setSize(1.6)
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, test, tr(look.label)))
    layer.setRenderer(QgsRuleBasedRenderer(root))
