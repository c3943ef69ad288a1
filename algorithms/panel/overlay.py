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

from ...base.translation import marked
from ...layers.looks.classes import Classification, MapClass, MapLabels, Symbol
from ...layers.looks.conditions import IsTrue, OneOf
from ...layers.looks.qml import LayerStyle
from ...layers.looks.styles import ALREADY, BLACK, GREEN, VALVE_ACTIONS, ZONE_LOOKS
from ...results.sketch import Shape, Sketch
from ...schema.output_layers import LAYER_TITLES
from ...studies.restore.presentation import CLASSIFICATIONS as OF_PLANS
from ..language import tr
from ..styling import apply_style
from .conditions import SWITCH_LABELS

MARK = "mainbreak/overlay"
_ZONED = "&field=outage_zone:string&field=caused:boolean"
_LAYERS = {  # top first: the geometry, the fields, and the title
    "breaks": ("Point", "", LAYER_TITLES["breaks"]),
    "switched": ("Point", "&field=id:string&field=action:string", marked("What if")),
    "valves": ("Point", "&field=id:string&field=action:string&field=close:boolean", LAYER_TITLES["valves"]),
    "doubts": ("MultiPoint", "&field=near:boolean", marked("Doubts")),
    "customers": ("MultiPoint", _ZONED, LAYER_TITLES["customers"]),
    "section": ("LineString", "", LAYER_TITLES["section"]),
    "bypass": ("LineString", "&field=other_zone:boolean", LAYER_TITLES["bypass"]),
    "restored": ("MultiLineString", "&field=plan_effect:string", LAYER_TITLES["restored"]),
    "stretches": ("MultiLineString", _ZONED, LAYER_TITLES["zones"]),
}
DOUBT_COLOUR = "#e69f00"
DOUBT_LABELS = {True: marked("Doubt at this break"), False: marked("Doubt elsewhere")}
_CLASSES = {
    "valves": VALVE_ACTIONS,
    **{name: OF_PLANS[name] for name in ("bypass", "restored")},
    "switched": Classification(
        [
            MapClass(label, Symbol("circle", GREEN, 4.0, BLACK, 0.4), OneOf("action", (name,)))
            for name, label in SWITCH_LABELS.items()
        ],
        MapLabels("{id}"),
    ),
    "doubts": Classification(
        [
            MapClass(DOUBT_LABELS[True], Symbol("star", DOUBT_COLOUR, 7.0, BLACK, 0.3), IsTrue("near")),
            MapClass(
                DOUBT_LABELS[False], Symbol("triangle", DOUBT_COLOUR, 2.4, BLACK), ~IsTrue("near"), max_scale=5000
            ),
        ]
    ),
}


def find_overlay_part(layer: QgsMapLayer) -> str | None:
    """Return which part of the overlay a layer is, or None. A copy, or one saved to a file, belongs to the user."""
    name, _, key = str(layer.customProperty(MARK) or "").partition(":")
    return name if key == layer.id() and layer.providerType() == "memory" else None


def remove_overlays(project: QgsProject) -> None:
    """Remove the overlay's layers and their group, including those that come back empty with a saved project."""
    project.removeMapLayers([key for key, layer in project.mapLayers().items() if find_overlay_part(layer)])
    _remove_empty_groups(project)


def _remove_empty_groups(project: QgsProject) -> None:
    root = project.layerTreeRoot()
    for group in (each for each in root.findGroups() if each.customProperty(MARK) and not each.children()):
        root.removeChildNode(group)


class Overlay:
    """The group of temporary layers that shows the latest answer.

    A layer is never refilled, but replaced. A drawing job that is still at work on the old features puts its picture in
    the canvas's cache under the layer's id, and the canvas would go on showing that picture.
    """

    def __init__(self, project: QgsProject) -> None:
        self._project = project

    @property
    def layers(self) -> dict[str, QgsVectorLayer]:
        found = {find_overlay_part(layer): layer for layer in self._project.mapLayers().values()}
        return {name: found[name] for name in _LAYERS if name in found}

    def show(self, shapes: Sketch, crs: QgsCoordinateReferenceSystem) -> None:
        """Show the shapes of an answer, and make the layers first if they are missing."""
        layers, root = self.layers, self._project.layerTreeRoot()
        in_tree = all(root.findLayer(layer.id()) for layer in layers.values())
        if layers.keys() != _LAYERS.keys() or layers["breaks"].crs() != crs or not in_tree:
            self._make(crs)
        self._replace(shapes)
        for name in ("breaks", "valves"):
            root.findLayer(self.layers[name].id()).setItemVisibilityCheckedParentRecursive(True)

    def blank(self) -> None:
        """Empty the layers, and leave them in the project."""
        self._replace({})

    def _replace(self, shapes: Sketch) -> None:
        """Put a layer with the `shapes` in the place of each, with the looks that the user may have given it."""
        root, gone = self._project.layerTreeRoot(), []
        for name, old in self.layers.items():
            if not (shapes.get(name) or old.featureCount()):
                continue
            gone.append(old.id())
            if (node := root.findLayer(old.id())) is None:
                continue
            new = _fill(_mark(old.clone(), name), shapes.get(name, []))
            self._project.addMapLayer(new, False)
            added = node.parent().insertLayer(node.parent().children().index(node), new)
            added.setItemVisibilityChecked(node.itemVisibilityChecked())
            added.setExpanded(node.isExpanded())
            if root.hasCustomLayerOrder():
                root.setCustomLayerOrder(
                    [new if each is old else each for each in root.customLayerOrder() if each is not new]
                )
        self._project.removeMapLayers(gone)
        _remove_empty_groups(self._project)

    def _make(self, crs: QgsCoordinateReferenceSystem) -> None:
        remove_overlays(self._project)
        group = self._project.layerTreeRoot().insertGroup(0, tr("Main break"))
        group.setCustomProperty(MARK, True)
        options = QgsVectorLayer.LayerOptions()
        options.skipCrsValidation = True
        for name, (geometry, fields, title) in _LAYERS.items():
            layer = _mark(QgsVectorLayer(f"{geometry}?{fields[1:]}", tr(title), "memory", options), name)
            layer.setCrs(crs)
            layer.setReadOnly(True)
            layer.setCustomProperty("skipMemoryLayersCheck", 1)
            _style(layer, name)
            group.addLayer(self._project.addMapLayer(layer, False)).setExpanded(name in ("valves", "stretches"))
        group.setExpanded(False)  # the panel of layers hears only of a change
        group.setExpanded(True)


def _mark(layer: QgsVectorLayer, name: str) -> QgsVectorLayer:
    layer.setCustomProperty(MARK, f"{name}:{layer.id()}")
    return layer


def _fill(layer: QgsVectorLayer, shapes: list[Shape]) -> QgsVectorLayer:
    features = []
    for wkb, fields in shapes:
        feature, geometry = QgsFeature(layer.fields()), QgsGeometry()
        geometry.fromWkb(wkb)
        feature.setGeometry(geometry)
        feature.setAttributes([fields.get(each) for each in layer.fields().names()])
        features.append(feature)
    layer.dataProvider().truncate()
    layer.dataProvider().addFeatures(features)
    layer.updateExtents()
    return layer


def _style(layer: QgsVectorLayer, name: str) -> None:
    if _LAYERS[name][1] == _ZONED:
        _style_by_zone(layer)
    else:
        apply_style(layer, LayerStyle(name if name in LAYER_TITLES else "breaks", _CLASSES.get(name)))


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
