"""The QGIS plugin: its Processing provider, its menu and its toolbar button."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsApplication, QgsProcessingProvider, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from ..tools.catalogue import TOOLS
from .algorithm import ToolAlgorithm, icon
from .language import tr
from .panel.memory import has_question
from .requirements import describe_missing_packages

if TYPE_CHECKING:
    from .panel.dock import Panel
    from .setup_window.window import SetupWindow

MENU = "&Mainbreak"


class Provider(QgsProcessingProvider):
    """The Processing provider, which offers one algorithm for each tool."""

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
    """The object that QGIS loads. QGIS calls `initProcessing`, `initGui` and `unload`.

    The panel needs geopandas, which may be missing, so it is not made until the user first asks for it.
    """

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self.actions: dict[str, QAction] = {}
        self.panel: Panel | None = None
        self.setup_window: SetupWindow | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        for name, title, picture, job in (
            ("click", tr("Click a broken main"), "outage", self._start_clicking),
            ("setup", tr("Set up…"), "build", self._open_setup),
            ("example", tr("Open the example town"), "mainbreak", lambda: self._open_example("town.gpkg")),
            (
                "two_zones",
                tr("Open the example with two zones"),
                "mainbreak",
                lambda: self._open_example("two_zones.gpkg"),
            ),
            ("korean_example", tr("Open the Korean example"), "mainbreak", self._open_korean_example),
        ):
            self.actions[name] = action = QAction(icon(picture), title, self._iface.mainWindow())
            action.setObjectName(f"mainbreak_{name}")
            action.triggered.connect(job)
            self._iface.addPluginToMenu(MENU, action)
        self.actions["click"].setCheckable(True)
        self._iface.addToolBarIcon(self.actions["click"])
        self._iface.projectRead.connect(self._take_up_question)
        self._lacks_something()

    def unload(self) -> None:
        if self.actions:
            self._iface.projectRead.disconnect(self._take_up_question)
        if self.setup_window is not None:
            self.setup_window.release()
            self.setup_window.setParent(None)
            self.setup_window.deleteLater()
        if self.panel is not None:
            self.panel.release()
            self._iface.removeDockWidget(self.panel)
            self.panel.setParent(None)
            self.panel.deleteLater()
        for action in self.actions.values():
            self._iface.removePluginMenu(MENU, action)
            self._iface.removeToolBarIcon(action)
            action.setParent(None)
        self.panel, self.setup_window, self.actions = None, None, {}
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider("mainbreak")
            self._provider = None

    def _lacks_something(self) -> bool:
        """Return whether a required package is missing, and if so show a warning in the message bar."""
        if missing := describe_missing_packages():
            self._iface.messageBar().pushWarning("Mainbreak", missing)
            self.actions["click"].setChecked(False)
        return bool(missing)

    def _panel(self) -> Panel:
        """Return the panel, making and docking it on first use."""
        from .panel.dock import Panel

        if self.panel is None:
            self.panel = Panel(self._iface)
            self.panel.pointer.setAction(self.actions["click"])
            self.panel.setup_wanted.connect(self._open_setup)
            self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
        return self.panel

    def _start_clicking(self) -> None:
        """Make clicking a broken main the active map tool."""
        if not self._lacks_something():
            self._iface.mapCanvas().setMapTool(self._panel().pointer)
            self._panel().get_ready()  # QGIS does not activate a map tool that is already in use
            self.actions["click"].setChecked(True)

    def _open_setup(self) -> None:
        """Show the set-up window."""
        if not self._lacks_something():
            from .setup_window.window import SetupWindow

            self.setup_window = self.setup_window or SetupWindow(self._iface)
            self.setup_window.show()
            self.setup_window.raise_()

    def _open_example(self, file: str) -> None:
        if not self._lacks_something():
            from .panel.example import open_example

            open_example(self._iface.mapCanvas(), file)
            self._start_clicking()

    def _open_korean_example(self) -> None:
        if not self._lacks_something():
            from .panel.example import open_korean_example

            open_korean_example(self._iface.mapCanvas())

    def _take_up_question(self) -> None:
        """Open the panel if the project that has been opened was saved with a question in it."""
        if has_question(QgsProject.instance()) and not self._lacks_something():
            self._panel().setUserVisible(True)
