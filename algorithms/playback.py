"""Opens QGIS's temporal controller on the layers over time of a run."""

from __future__ import annotations

import math
from collections import Counter
from itertools import accumulate

import qgis.utils
from qgis.core import (
    QgsDateTimeRange,
    QgsFeatureRequest,
    QgsInterval,
    QgsProject,
    QgsTemporalNavigationObject,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime, Qt
from qgis.PyQt.QtWidgets import QDockWidget

MAX_FRAMES = 600
ROUND_TIME = 900  # s


def open_temporal_controller(project: QgsProject, series: list[QgsVectorLayer]) -> None:
    """Give the project the range and the step of a run, and in the desktop show the first harm that a break does."""
    starts = sorted({time for layer in series for time in _list_times(layer, "date_time")})
    span = QgsDateTimeRange(starts[0], max(time for layer in series for time in _list_times(layer, "until")))
    ends = [*starts[1:], span.end()]
    seconds = _choose_step(list(map(QDateTime.secsTo, starts, ends)))
    units = QgsUnitTypes.TemporalUnit
    step, unit = (seconds / 60, units.TemporalMinutes) if seconds % 3600 else (seconds / 3600, units.TemporalHours)
    settings = project.timeSettings()
    settings.setTemporalRange(span)
    settings.setTimeStep(step)
    settings.setTimeStepUnit(unit)
    if (iface := qgis.utils.iface) is None:
        return
    controller = iface.mapCanvas().temporalController()
    controller.setNavigationMode(QgsTemporalNavigationObject.NavigationMode.Animated)
    controller.setTemporalExtents(span)
    controller.setFrameDuration(QgsInterval(step, unit))
    harmed = [time for layer in series if (time := _find_first_harm(layer))]
    controller.setCurrentFrameNumber(span.begin().secsTo(min(harmed, default=span.begin())) // seconds)
    if dock := iface.mainWindow().findChild(QDockWidget, "Temporal Controller"):
        dock.show()


def _choose_step(spans: list[int]) -> int:
    """Return a step (s) at which the round times, such as a break at 17:30, each begin a frame.

    If that gives too many frames, return the usual span between two times.
    """
    usual = max(Counter(spans).most_common(), key=lambda each: each[::-1])[0]
    common = math.gcd(usual, *(time for time in accumulate(spans[:-1]) if time % ROUND_TIME == 0))
    return common if sum(spans) <= MAX_FRAMES * common else usual


def _list_times(layer: QgsVectorLayer, field: str) -> list[QDateTime]:
    """Return the distinct times of a field. Some versions of QGIS give those of a GeoPackage as text."""
    values = layer.uniqueValues(layer.fields().indexOf(field))
    return [
        each if isinstance(each, QDateTime) else QDateTime.fromString(each, Qt.DateFormat.ISODate) for each in values
    ]


def _find_first_harm(layer: QgsVectorLayer) -> QDateTime | None:
    """Return the first time at which the break affects a feature. The rows are in the order of their times."""
    if "caused" not in layer.fields().names():
        return None
    request = QgsFeatureRequest().setFilterExpression('"caused" = 1').setLimit(1)
    return next((feature["date_time"] for feature in layer.getFeatures(request)), None)
