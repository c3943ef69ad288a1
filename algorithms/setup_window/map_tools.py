"""What the window does on the map: it takes a click that places a source or names a pipe, and marks a problem."""

from __future__ import annotations

from contextlib import suppress

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand, QgsVertexMarker
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QKeyEvent

from ...schema.fixes import Place

REACH = 8  # pixels; how far from a click a pipe is still hit
CLOSE_UP = 600  # the scale at which a problem is shown; a gap of half a metre is then three pixels wide


class PointPicker(QgsMapTool):
    """Takes one click, and gives the map tool back. `ended` has the point in the map's CRS, or None for no click."""

    ended = pyqtSignal(object)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._earlier: QgsMapTool | None = None
        self._point: QgsPointXY | None = None

    def start(self) -> None:
        self._earlier, self._point = self.canvas().mapTool(), None
        self.canvas().setMapTool(self)
        self.canvas().setFocus()

    def stop(self) -> None:
        if self.canvas().mapTool() is self:
            self.canvas().unsetMapTool(self)
            with suppress(RuntimeError):  # the earlier tool has been deleted
                if self._earlier is not None:
                    self.canvas().setMapTool(self._earlier)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        self._point = event.mapPoint() if event.button() == Qt.MouseButton.LeftButton else None
        self.stop()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.stop()

    def deactivate(self) -> None:
        super().deactivate()
        self.ended.emit(self._point)


def _transform_point(
    point: QgsPointXY, source: QgsCoordinateReferenceSystem, target: QgsCoordinateReferenceSystem
) -> QgsPointXY | None:
    """Return a point in another CRS, or None if it has no place there."""
    try:
        return QgsCoordinateTransform(source, target, QgsProject.instance()).transform(point)
    except QgsCsException:
        return None


def find_clicked_line(
    canvas: QgsMapCanvas, click: QgsPointXY, layer: QgsVectorLayer
) -> tuple[QgsFeature, Place] | None:
    """Return the feature under a click and the nearest point on it, in the layer's CRS. None if there is none."""
    settings, reach = canvas.mapSettings(), REACH * canvas.mapUnitsPerPixel()
    around = QgsRectangle(click.x() - reach, click.y() - reach, click.x() + reach, click.y() + reach)
    request = QgsFeatureRequest(settings.mapToLayerCoordinates(layer, around))
    request.setFlags(QgsFeatureRequest.Flag.ExactIntersect)
    point = QgsGeometry.fromPointXY(settings.mapToLayerCoordinates(layer, click))
    spots = [(each, each.geometry().nearestPoint(point).asPoint()) for each in layer.getFeatures(request)]
    if not spots:
        return None
    feature, spot = min(spots, key=lambda each: click.distance(settings.layerToMapCoordinates(layer, each[1])))
    return feature, (spot.x(), spot.y())


class Spotlight:
    """Zooms a map to a place, and rings the place."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        self._canvas = canvas
        self._ring: QgsVertexMarker | None = None
        self._line: QgsRubberBand | None = None

    def show(self, place: Place, crs: QgsCoordinateReferenceSystem) -> None:
        self.clear()
        canvas = self._canvas
        if (point := _transform_point(QgsPointXY(*place), crs, canvas.mapSettings().destinationCrs())) is None:
            return
        if canvas.extent().isEmpty():
            canvas.setExtent(QgsRectangle(point.x() - 1, point.y() - 1, point.x() + 1, point.y() + 1))
        canvas.setCenter(point)
        canvas.zoomScale(CLOSE_UP)
        self._ring = ring = QgsVertexMarker(canvas)
        ring.setCenter(point)
        ring.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
        ring.setIconSize(44)
        ring.setPenWidth(3)
        ring.setColor(QColor("#e0007a"))

    def highlight_line(self, layer: QgsVectorLayer, place: Place) -> None:
        """Draw over the line that passes through a place, which is in the layer's CRS."""
        point = self._canvas.mapSettings().layerToMapCoordinates(layer, QgsPointXY(*place))
        if found := find_clicked_line(self._canvas, point, layer):
            if self._line is None:
                self._line = QgsRubberBand(self._canvas)
                self._line.setColor(QColor(0, 120, 255, 110))
                self._line.setWidth(7)
            self._line.setToGeometry(found[0].geometry(), layer)

    def clear(self) -> None:
        for item in (self._ring, self._line):
            if item is not None:
                self._canvas.scene().removeItem(item)
        self._ring = self._line = None
