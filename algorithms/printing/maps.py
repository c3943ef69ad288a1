"""A map in a layout, with its north arrow, scale bar and legend under it, where they cannot hide a valve."""

from __future__ import annotations

import base64
from collections.abc import Mapping, Sequence

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayoutItemMap,
    QgsLayoutItemMarker,
    QgsLayoutItemPicture,
    QgsLayoutItemPolyline,
    QgsLayoutItemScaleBar,
    QgsLayoutItemShape,
    QgsLayoutPoint,
    QgsMapLayer,
    QgsRectangle,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QPointF, QRectF
from qgis.PyQt.QtGui import QPolygonF

from ...base.errors import InputError
from ...base.messages import Message
from ...base.translation import translator
from ...layers.looks.classes import Symbol
from ...report.framing import AT_THE_BREAK
from ...report.printed_maps import MapView, PrintedClass
from ...schema.output_layers import LAYER_TITLES
from .pages import GAP, NOTE, Pages, TextStyle
from .styles import make_style, make_symbol

SWATCH, KEY_HEIGHT = 6.5, 5.4  # mm
ARROW, SCALE_WIDTH = 10.5, 60.0  # mm; the north arrow, and the most that it and the scale bar take together
_KEY = TextStyle(8)
_ARROW = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-50 -50 100 100"><circle r="48" fill="#fff" stroke="#000"/>'
    '<path d="M0 -10l16 50l-16 -12l-16 12z"/><path d="M-9 -16v-22l18 22v-22" fill="none" stroke="#000" '
    'stroke-width="4" stroke-linejoin="round"/></svg>'
)
Key = tuple[str, list[Symbol]]  # a label of the legend, with each symbol that has it


def add_map(
    pages: Pages, view: MapView, own_layers: Sequence[QgsMapLayer], result_layers: Mapping[str, QgsVectorLayer]
) -> None:
    """Add a map of the full width, and under it the legend of the results that it shows."""
    classes = _keep_loaded(view.classes, result_layers)
    extent, legend = QgsRectangle(*view.bounds), _arrange_keys(pages, classes, SCALE_WIDTH if view.scale_bar else 0.0)
    height = pages.width * extent.height() / extent.width()
    strip = pages.take(height + GAP / 2 + max(len(legend), 2) * KEY_HEIGHT)
    where = QRectF(strip.left(), strip.top(), pages.width, height)
    top_first = list(dict.fromkeys(each.layer for each in reversed(classes)))
    styles = {
        result_layers[name].id(): make_style(
            pages, result_layers[name], [each for each in classes if each.layer == name]
        )
        for name in top_first
    }
    item = QgsLayoutItemMap(pages.layout)
    item.setId(view.title)
    pages.place(item, where)
    projected = QgsCoordinateReferenceSystem.fromProj(view.projection) if view.projection else None
    item.setCrs(projected or result_layers["pipes"].crs())
    item.setLayers([*(result_layers[name] for name in top_first), *(own_layers if view.scale_bar else ())])
    item.setKeepLayerSet(True)
    item.setLayerStyleOverrides(styles)
    item.setKeepLayerStyles(True)
    item.setDrawAnnotations(False)
    item.setMapFlags(QgsLayoutItemMap.MapItemFlags())  # no label is cut by the frame
    item.zoomToExtent(extent)
    item.setFrameEnabled(True)
    for row, keys in enumerate(legend):
        for left, key in keys:
            _place_key(pages, key, QPointF(strip.left() + left, where.bottom() + GAP / 2 + row * KEY_HEIGHT))
    if view.has_north:
        _place_north_arrow(pages, item, where)
    if view.scale_bar:
        _place_scale_bar(pages, item, where, *view.scale_bar)
    else:
        note = Message("The network has no CRS, so the map has no scale and no north.")
        pages.add_text(note.render(translator(pages.language)), NOTE)


def _keep_loaded(classes: Sequence[PrintedClass], layers: Mapping[str, QgsVectorLayer]) -> list[PrintedClass]:
    """Return the classes whose layers are there. A map without its pipes, break or valves is refused."""
    loaded = {name for name, layer in layers.items() if layer.isValid()}
    if lacking := sorted({"pipes", *(each.layer for each in classes if each.layer in AT_THE_BREAK)} - loaded):
        raise InputError(
            Message(
                "The result layer {layer} is not in the project, so the map cannot be printed. Run the break again.",
                layer=Message(LAYER_TITLES[lacking[0]]),
            )
        )
    return [each for each in classes if each.layer in loaded]


def _arrange_keys(pages: Pages, classes: Sequence[PrintedClass], kept: float) -> list[list[tuple[float, Key]]]:
    """Return the rows of the legend, with the distance of each key from the left. Classes of one label share a key.

    The first two rows leave a width that is `kept` at the right.
    """
    symbols: dict[str, dict[str, Symbol]] = {}
    for each in (each.map_class for each in reversed(classes) if each.is_in_view):
        symbols.setdefault(each.label, {})[each.symbol.shape] = each.symbol
    rows, left = list[list[tuple[float, Key]]](), pages.width
    for label, own in symbols.items():
        width = len(own) * SWATCH + pages.measure(label, _KEY) + 4
        if left + width > pages.width - kept * (len(rows) <= 2):
            rows.append([])
            left = 0.0
        rows[-1].append((left, (label, list(own.values()))))
        left += width
    return rows


def _place_key(pages: Pages, key: Key, corner: QPointF) -> None:
    layout, (label, symbols), middle = pages.layout, key, corner.y() + KEY_HEIGHT / 2
    for place, symbol in enumerate(symbols):
        left = corner.x() + place * SWATCH
        if symbol.is_marker:
            item = QgsLayoutItemMarker(layout)
            item.setSymbol(make_symbol(symbol))
            layout.addLayoutItem(item)
            item.attemptMove(QgsLayoutPoint(left + SWATCH / 2 - 0.5, middle), page=pages.page)
        elif symbol.shape == "line":
            start = layout.pageCollection().pagePositionToLayoutPosition(pages.page, QgsLayoutPoint(left, middle))
            item = QgsLayoutItemPolyline(QPolygonF([start, start + QPointF(SWATCH - 1, 0)]), layout)
            item.setSymbol(make_symbol(symbol))
            layout.addLayoutItem(item)
        else:
            item = QgsLayoutItemShape(layout)
            item.setSymbol(make_symbol(symbol))
            pages.place(item, QRectF(left, middle - 1.6, SWATCH - 1, 3.2))
    line = pages.measure_line(_KEY)
    where = QRectF(corner.x() + len(symbols) * SWATCH, middle - line / 2, pages.measure(label, _KEY) + 2, line + 1)
    pages.place_lines([label], _KEY, where)


def _place_north_arrow(pages: Pages, item: QgsLayoutItemMap, where: QRectF) -> None:
    arrow = QgsLayoutItemPicture(pages.layout)
    arrow.setPicturePath(f"base64:{base64.b64encode(_ARROW.encode()).decode()}", QgsLayoutItemPicture.Format.FormatSVG)
    pages.place(arrow, QRectF(where.right() - ARROW, where.bottom() + GAP / 2, ARROW, ARROW))
    arrow.setLinkedMap(item)
    arrow.setNorthMode(QgsLayoutItemPicture.NorthMode.TrueNorth)


def _place_scale_bar(
    pages: Pages, item: QgsLayoutItemMap, where: QRectF, metres: float, length: float, symbol: str
) -> None:
    bar = QgsLayoutItemScaleBar(pages.layout)
    pages.layout.addLayoutItem(bar)
    bar.setLinkedMap(item)
    bar.setStyle("Line Ticks Up")
    bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceMeters)
    bar.setMapUnitsPerScaleBarUnit(metres / length)
    bar.setUnitLabel(symbol)
    bar.setNumberOfSegmentsLeft(0)
    bar.setNumberOfSegments(1)
    bar.setUnitsPerSegment(metres)
    bar.setTextFormat(pages.make_format(_KEY))
    bar.setHeight(1.5)
    bar.setLabelBarSpace(0.8)
    bar.resizeToMinimumWidth()
    size = bar.minimumSize()
    left = where.right() - ARROW - GAP / 2 - size.width()
    pages.place(bar, QRectF(left, where.bottom() + GAP, size.width(), size.height()))
