"""The styles that the result layers have on a printed map. The layers in the project keep their own."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import (
    Qgis,
    QgsCentroidFillSymbolLayer,
    QgsExpression,
    QgsFeatureRenderer,
    QgsFillSymbol,
    QgsMapLayerStyle,
    QgsMemoryProviderUtils,
    QgsPalLayerSettings,
    QgsReadWriteContext,
    QgsRuleBasedLabeling,
    QgsSimpleLineCallout,
    QgsSymbol,
    QgsTextBackgroundSettings,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QSizeF
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtXml import QDomDocument

from ...layers.looks.classes import Classification, MapClass, Symbol
from ...layers.looks.conditions import find_column
from ...layers.looks.qml import LayerStyle
from ...layers.looks.styles import ALARM
from ...report.printed_maps import PrintedClass, TextLook
from .pages import Pages, TextStyle

# For each look: its letters, how far (mm) it is from its feature, and its priority from 0 to 10.
_LETTERS = {
    TextLook.NUMBER: (TextStyle(11, True, ALARM), 4.0, 10),
    TextLook.NAME: (TextStyle(8, True), 3.0, 9),
    TextLook.PRESSURE: (TextStyle(8, True), 0.8, 8),
}


def _make_renderer(classes: Sequence[MapClass], columns: list[str]) -> QgsFeatureRenderer:
    document = QDomDocument()
    document.setContent(LayerStyle("pipes", Classification(classes)).write_qml(columns))
    return QgsFeatureRenderer.load(document.documentElement().firstChildElement("renderer-v2"), QgsReadWriteContext())


def make_symbol(symbol: Symbol) -> QgsSymbol:
    """Return a symbol as QGIS draws it on the map."""
    renderer = _make_renderer([MapClass("", symbol)], [])
    return renderer.rootRule().children()[0].symbol().clone()


def make_style(pages: Pages, layer: QgsVectorLayer, classes: Sequence[PrintedClass]) -> str:
    """Return the style, as XML, that draws and labels a layer's `classes`, which are given bottom first."""
    columns = layer.fields().names()
    renderer = _make_renderer([each.map_class for each in reversed(classes)], columns)
    if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
        for rule in renderer.rootRule().children():
            if rule.symbol().type() == Qgis.SymbolType.Marker:
                rule.setSymbol(_put_inside_areas(rule.symbol()))
    labels = QgsRuleBasedLabeling.Rule(None)
    for each in (each for each in classes if each.look):
        test = each.map_class.condition.write_expression(columns) if each.map_class.condition else ""
        labels.appendChild(QgsRuleBasedLabeling.Rule(_make_labels(pages, each, columns), filterExp=test))
    stand_in = QgsMemoryProviderUtils.createMemoryLayer(layer.name(), layer.fields(), layer.wkbType(), layer.crs())
    stand_in.setRenderer(renderer)
    stand_in.setLabeling(QgsRuleBasedLabeling(labels))
    stand_in.setLabelsEnabled(True)
    style = QgsMapLayerStyle()
    style.readFromLayer(stand_in)
    return str(style.xmlData())


def _put_inside_areas(marker: QgsSymbol) -> QgsFillSymbol:
    """Return a symbol that draws a marker inside each area, for customers that are parcels."""
    inside = QgsCentroidFillSymbolLayer()
    inside.setPointOnSurface(True)
    inside.setSubSymbol(marker.clone())
    symbol = QgsFillSymbol()
    symbol.changeSymbolLayer(0, inside)  # given to the constructor, it would be freed twice
    return symbol


def _make_labels(pages: Pages, printed: PrintedClass, columns: list[str]) -> QgsPalLayerSettings:
    assert printed.look is not None  # nosec B101 # for mypy
    settings, (letters, distance, priority) = QgsPalLayerSettings(), _LETTERS[printed.look]
    column = QgsExpression.quotedColumnRef(find_column(columns, printed.field) or printed.field)
    settings.fieldName = f"round({column}, {printed.decimals})" if printed.look is TextLook.PRESSURE else column
    settings.isExpression, settings.dist, settings.priority, settings.zIndex = True, distance, priority, 100 + priority
    text_format = pages.make_format(letters)
    if printed.look is TextLook.NUMBER:
        text_format.setBackground(_make_disc())
    else:
        halo = text_format.buffer()
        halo.setEnabled(True)
        halo.setSize(0.7)
        text_format.setBuffer(halo)
    settings.setFormat(text_format)
    if printed.layer in ("valves", "steps"):
        _always_show(settings)
    return settings


def _make_disc() -> QgsTextBackgroundSettings:
    disc = QgsTextBackgroundSettings()
    disc.setEnabled(True)
    disc.setType(QgsTextBackgroundSettings.ShapeType.ShapeRectangle)
    disc.setSize(QSizeF(0.7, 0.1))
    disc.setRadii(QSizeF(1.2, 1.2))
    disc.setFillSymbol(QgsFillSymbol.createSimple({"color": "#ffffff", "outline_color": ALARM, "outline_width": "0.3"}))
    return disc


def _always_show(settings: QgsPalLayerSettings) -> None:
    """Have a label drawn even where it must cover another, with a line to its feature. A crew needs every one."""
    if hasattr(settings, "placementSettings"):  # from QGIS 3.26
        settings.placementSettings().setOverlapHandling(Qgis.LabelOverlapHandling.AllowOverlapIfRequired)
        settings.placementSettings().setAllowDegradedPlacement(True)
    else:
        settings.displayAll = True
    leader = QgsSimpleLineCallout()
    leader.setEnabled(True)
    leader.lineSymbol().setColor(QColor("#000000"))
    leader.lineSymbol().setWidth(0.3)
    settings.setCallout(leader)
