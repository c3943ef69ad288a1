"""The map tool with which the user clicks a broken main, and the search for what lies under a click."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCsException, QgsFeatureRequest, QgsGeometry, QgsPointXY, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeyEvent

from ...results.landmarks import Landmarks
from ...tools.question import Place

REACH = 10  # pixels; how far from a click a pipe or a marker is still hit
_CANDIDATES = 20  # landmarks; the nearest in the layer's CRS need not be the nearest on the map
_CLOSEST_SCALE = 1000


class Pointer(QgsMapTool):
    """A map tool that emits `clicked` on a left click, `undone` on a right click and `cleared` on Escape."""

    clicked = pyqtSignal(QgsPointXY, bool)  # in the map's CRS, and whether Ctrl or Shift is held
    undone = pyqtSignal()
    cleared = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        adding = event.modifiers() & (Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier)
        if event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(event.mapPoint(), bool(adding))
        elif event.button() == Qt.MouseButton.RightButton:
            self.undone.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.cleared.emit()

    def pixels(self, click: QgsPointXY, place: Place, pipes: QgsVectorLayer) -> float:
        """Return the distance in pixels from a click, in the map's CRS, to a place in the CRS of `pipes`."""
        return float(
            click.distance(self.toMapCoordinates(pipes, QgsPointXY(*place))) / self.canvas().mapUnitsPerPixel()
        )

    def nearest(self, click: QgsPointXY, places: Sequence[Place], pipes: QgsVectorLayer) -> tuple[float, int]:
        """Return the distance in pixels to the nearest of `places`, and its index; or (inf, -1) if none is in reach."""
        gaps = [(self.pixels(click, place, pipes), number) for number, place in enumerate(places)]
        return min((each for each in gaps if each[0] <= REACH), default=(math.inf, -1))

    def on_a_pipe(self, click: QgsPointXY, pipes: QgsVectorLayer) -> Place | None:
        """Return the point on a pipe that is nearest to a click, in the layer's CRS, or None if no pipe is in reach."""
        reach = REACH * self.canvas().mapUnitsPerPixel()
        places = []
        around = QgsRectangle(click.x() - reach, click.y() - reach, click.x() + reach, click.y() + reach)
        request = QgsFeatureRequest().setFilterRect(self.toLayerCoordinates(pipes, around)).setNoAttributes()
        transform = self.canvas().mapSettings().layerTransform(pipes)
        for feature in pipes.getFeatures(request):
            drawn = feature.geometry()
            try:
                drawn.transform(transform)
            except QgsCsException:
                continue
            seen = drawn.nearestPoint(QgsGeometry.fromPointXY(click))
            if not seen.isNull():  # a line that is straight on the map is not quite straight in the layer's CRS
                point = QgsGeometry.fromPointXY(self.toLayerCoordinates(pipes, seen.asPoint()))
                found = feature.geometry().nearestPoint(point).asPoint()
                places.append((found.x(), found.y()))
        number = self.nearest(click, places, pipes)[1]
        return places[number] if number >= 0 else None

    def find_landmark(self, click: QgsPointXY, landmarks: Landmarks, pipes: QgsVectorLayer) -> int:
        """Return the index of the landmark under a click, or -1. A tank wins over the nodes around it."""
        at = self.toLayerCoordinates(pipes, click)
        near = np.argsort(np.hypot(*(landmarks.xy - (at.x(), at.y())).T))[:_CANDIDATES]
        for rows in (near[landmarks.kind[near] == "tank"], near):
            if (found := self.nearest(click, landmarks.xy[rows].tolist(), pipes)[1]) >= 0:
                return int(rows[found])
        return -1

    def show_places(self, places: Sequence[Place], pipes: QgsVectorLayer, flash: bool = True) -> None:
        """Zoom to places in the CRS of `pipes`, with some of their surroundings."""
        canvas, points = self.canvas(), [QgsPointXY(*place) for place in places]
        shape = QgsGeometry.fromMultiPointXY([self.toMapCoordinates(pipes, point) for point in points])
        extent = shape.boundingBox()
        least = canvas.extent().height() * _CLOSEST_SCALE / canvas.scale()
        width, height = (max(side * 1.3, least) for side in (extent.width(), extent.height()))
        canvas.setExtent(QgsRectangle.fromCenterAndSize(extent.center(), width, height))
        canvas.refresh()
        if flash:
            canvas.flashGeometries([shape])
