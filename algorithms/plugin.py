"""The plugin and its Processing provider."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..tools.catalogue import TOOLS
from .algorithm import ToolAlgorithm, icon
from .requirements import what_is_missing


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "mainbreak"

    def name(self) -> str:
        return "Mainbreak"

    def icon(self) -> QIcon:
        return icon("mainbreak")

    def loadAlgorithms(self) -> None:
        for tool in TOOLS.values():
            self.addAlgorithm(ToolAlgorithm(tool))


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Provider | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        if missing := what_is_missing():
            self._iface.messageBar().pushWarning("Mainbreak", missing)

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider("mainbreak")
            self._provider = None
