"""The group of layers that plays the panel's run over time. Its file is temporary: an incident keeps a run."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProcessingUtils, QgsProject, QgsTemporalNavigationObject
from qgis.PyQt.QtWidgets import QDockWidget
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from ..language import tr
from ..loading import get_group_layers, load_group, release_layers
from .overlay import MARK

PLAYED = ("valves", "customers", "section", "stretches")  # the parts of the overlay that the run's layers replace
PLAYED_MARK = "mainbreak/played"


def remove_leftovers(project: QgsProject) -> None:
    """Remove the empty layers that a run over time has left in a saved project."""
    layers = project.mapLayers().items()
    project.removeMapLayers([key for key, layer in layers if layer.customProperty(PLAYED_MARK) == key])


class Player:
    """Shows one run over time, and takes it away again."""

    def __init__(self, project: QgsProject, iface: Any) -> None:
        self._project, self._iface, self._paths = project, iface, list[Path]()
        self._has_controller = False  # it has opened the temporal controller
        project.writeMapLayer.connect(self._save_without_file)

    def name_file(self) -> Path:
        """Return the place for the next run."""
        self._paths.append(Path(QgsProcessingUtils.generateTempFilename("over_time.gpkg")))
        return self._paths[-1]

    def play(self, path: Path) -> None:
        """Load a run below the overlay, and open the temporal controller on it."""
        root = self._project.layerTreeRoot()
        loaded = load_group(self._project, path, tr("Main break, over time"))
        loaded.setCustomProperty(MARK, True)
        self._has_controller = True
        for layer in get_group_layers(loaded).values():
            layer.setCustomProperty(PLAYED_MARK, layer.id())
            layer.setCustomProperty("skipMemoryLayersCheck", 1)
        if len(root.children()) > 1 and root.children()[1].customProperty(MARK):
            root.insertChildNode(2, loaded.clone())
            root.removeChildNode(loaded)

    def stop(self) -> None:
        """Take the run off the map, and delete its file."""
        for path in self._paths:
            release_layers(self._project, path)
            with suppress(OSError):  # QGIS empties its temporary folder when it ends
                path.unlink()
        self._paths = []

    def close_controller(self) -> None:
        """Close the temporal controller, if it was opened for a run."""
        if self._has_controller:
            self._has_controller, controller = False, self._iface.mapCanvas().temporalController()
            controller.setNavigationMode(QgsTemporalNavigationObject.NavigationMode.NavigationOff)
            if dock := self._iface.mainWindow().findChild(QDockWidget, "Temporal Controller"):
                dock.hide()

    def release(self) -> None:
        self.stop()
        self._project.writeMapLayer.disconnect(self._save_without_file)

    def _save_without_file(self, layer: QgsMapLayer, element: QDomElement, document: QDomDocument) -> None:
        """Save a layer of the run as an empty one. Its file will be gone, and QGIS would ask the user to find it."""
        if layer.customProperty(PLAYED_MARK) == layer.id():
            for tag, text in (("datasource", "None"), ("provider", "memory")):
                node = element.firstChildElement(tag)
                node.replaceChild(document.createTextNode(text), node.firstChild())
