"""One Processing algorithm for each tool, made from its declaration."""

from __future__ import annotations

import html
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtCore import QCoreApplication, QThread
from qgis.PyQt.QtGui import QIcon

from ..base.errors import MainbreakError
from ..schema.formats import names_a_sheet
from ..schema.parameters import ParameterKind
from ..tools.declaration import Tool
from .language import tr
from .outputs import make_output, make_sink
from .parameters import define_parameter, is_unset
from .requirements import describe_missing_packages

_ICONS = Path(__file__).parent.parent / "icons"


def icon(name: str) -> QIcon:
    return QIcon(_find_icon(name))


def _find_icon(name: str) -> str:
    """Return the path of a tool's icon. One that has none gets that of `analyze`."""
    return str(path if (path := _ICONS / f"{name}.svg").exists() else _ICONS / "analyze.svg")


@contextmanager
def _as_processing_errors() -> Iterator[None]:
    """Show a user's mistake as its message alone, with no traceback."""
    try:
        yield
    except MainbreakError as error:
        raise QgsProcessingException(error.render(tr)) from None


class ToolAlgorithm(QgsProcessingAlgorithm):
    def __init__(self, tool: Tool) -> None:
        super().__init__()
        self._tool = tool
        self._refusal: MainbreakError | None = None

    def createInstance(self) -> ToolAlgorithm:
        return ToolAlgorithm(self._tool)

    def name(self) -> str:
        return self._tool.name

    def displayName(self) -> str:
        return tr(self._tool.title)

    def icon(self) -> QIcon:
        return icon(self._tool.name)

    def svgIconPath(self) -> str:
        return _find_icon(self._tool.name)

    def tags(self) -> list[str]:
        return ["water", "network", "epanet", "hydraulic", *self._tool.name.split("_")]

    def shortHelpString(self) -> str:
        layers = [
            f"{tr(each.label)}: {tr(each.help)}" for each in self._tool.parameters if each.kind is ParameterKind.LAYER
        ]
        return html.escape("\n".join([tr(self._tool.help).replace("\n\n", "\n"), *layers]), quote=False)

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self._tool.parameters:
            self.addParameter(define_parameter(parameter, self._tool))
        for layer in self._tool.layers:
            self.addParameter(make_sink(layer, self._tool))
        for figure in self._tool.figures:
            self.addOutput(make_output(figure))

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> tuple[bool, str]:
        """Check all but the spreadsheets, which we read ourselves and QGIS may not even open."""
        layers = {each.name.upper() for each in self._tool.parameters if each.kind is ParameterKind.LAYER}
        others = {name: value for name, value in parameters.items() if not (name in layers and names_a_sheet(value))}
        missed = parameters.keys() - others if is_unset(parameters.get("SETUP")) else layers
        if any(each.required and each.key in missed for each in self._tool.parameters):
            return True, ""  # QGIS would miss it, and the run checks every value anyway
        return super().checkParameterValues(others, context)

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """Take hold of the layers. An error is kept for later, since one raised here loses its message."""
        try:
            if missing := describe_missing_packages():
                raise MainbreakError(missing)
            from .run import AlgorithmRun

            self._run = AlgorithmRun(self._tool, self, parameters, context)
        except MainbreakError as error:
            self._refusal = error
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        with _as_processing_errors():
            if self._refusal:
                raise self._refusal
            outputs = self._run.process(parameters, context, feedback)
            # In batch this is the main thread, and a failure here gives a failing exit status.
            if QThread.currentThread() == QCoreApplication.instance().thread():
                self._run.write_back()
        feedback.setProgress(100)
        return outputs

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        if not self._refusal:
            with _as_processing_errors():
                self._run.write_back()
        return {}
