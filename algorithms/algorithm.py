"""One Processing algorithm for each tool, made from its declaration."""

from __future__ import annotations

import html
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtGui import QIcon

from ..base.errors import MainbreakError
from ..base.messages import Translator
from ..schema.formats import names_a_sheet
from ..schema.parameters import ParameterKind
from ..tools.declaration import Tool
from ..tools.naming import name_by_labels
from .help_page import find_help_url
from .language import render_for_qgis, tr
from .main_thread import is_main_thread
from .outputs import make_output, make_sink
from .parameters import define_parameter, is_unset, resolve_index
from .requirements import describe_missing_packages

if TYPE_CHECKING:
    from .dialog import ToolDialog

_ICONS = Path(__file__).parent.parent / "icons"


def icon(name: str) -> QIcon:
    return QIcon(_find_icon(name))


def _find_icon(name: str) -> str:
    """Return the path of a tool's icon. One that has none gets that of `analyze`."""
    return str(path if (path := _ICONS / f"{name}.svg").exists() else _ICONS / "analyze.svg")


@contextmanager
def _as_processing_errors(translate: Translator) -> Iterator[None]:
    """Show a user's mistake as its message alone, with no traceback."""
    try:
        yield
    except MainbreakError as error:
        raise QgsProcessingException(error.render(translate)) from None


class ToolAlgorithm(QgsProcessingAlgorithm):
    """A tool in Processing. The instance that is made `for_dialog`, and the copies that run it, know that `dialog`."""

    def __init__(self, tool: Tool, for_dialog: bool = False, dialog: ToolDialog | None = None) -> None:
        super().__init__()
        self._tool, self._for_dialog, self.dialog = tool, for_dialog, dialog
        self._refusal: MainbreakError | None = None

    def createInstance(self) -> ToolAlgorithm:
        return ToolAlgorithm(self._tool, self.dialog is not None, self.dialog)

    def createCustomParametersWidget(self, parent: Any = None) -> ToolDialog | None:
        try:
            from .dialog import ToolDialog
        except ImportError:  # a QGIS whose Processing plugin has another form shows its own
            return None
        own = ToolAlgorithm(self._tool, for_dialog=True)
        own.setProvider(self.provider())
        own.initAlgorithm()
        return ToolDialog(self._tool, own, parent)

    def group(self) -> str:
        return tr(self._tool.group.value)

    def groupId(self) -> str:
        return self._tool.group.name.lower()

    def helpUrl(self) -> str:
        return find_help_url(self._tool)

    def _make_translator(self) -> Translator:
        """Return the translator for a run's messages. Outside the dialog, a label is followed by its id."""
        return name_by_labels(tr, self._tool, with_ids=self.dialog is None)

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
            f"{tr(each.label)}: {render_for_qgis(each.help)}"
            for each in self._tool.parameters
            if each.kind is ParameterKind.LAYER
        ]
        return html.escape("\n".join([render_for_qgis(self._tool.help).replace("\n\n", "\n"), *layers]), quote=False)

    def initAlgorithm(self, configuration: Any = None) -> None:
        in_view = self._tool.list_in_view()
        for parameter in (*in_view, *self._tool.list_advanced()):
            self.addParameter(define_parameter(parameter, self._tool, parameter in in_view, self._for_dialog))
        for layer in self._tool.layers:
            self.addParameter(make_sink(layer, self._tool, self._for_dialog))
        for figure in self._tool.figures:
            self.addOutput(make_output(figure))

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> tuple[bool, str]:
        """Check all but the spreadsheets, which we read ourselves and QGIS may not even open."""
        layers = {each.name.upper() for each in self._tool.parameters if each.kind is ParameterKind.LAYER}
        others = {name: value for name, value in parameters.items() if not (name in layers and names_a_sheet(value))}
        missed = parameters.keys() - others if is_unset(parameters.get("SETUP")) else layers
        if any(each.required and each.key in missed for each in self._tool.parameters):
            return True, ""  # QGIS would miss it, and the run checks every value anyway
        named = {
            each.key: resolve_index(each, others[each.key]) for each in self._tool.parameters if each.key in others
        }
        return super().checkParameterValues({**others, **named}, context)

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """Take hold of the layers. An error is kept for later, since one raised here loses its message."""
        try:
            if missing := describe_missing_packages():
                raise MainbreakError(missing)
            from .run import AlgorithmRun

            self._run = AlgorithmRun(self._tool, self, parameters, context, self.dialog)
        except MainbreakError as error:
            self._refusal = error
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        with _as_processing_errors(translate := self._make_translator()):
            if self._refusal:
                raise self._refusal
            outputs = self._run.process(parameters, context, feedback, translate)
            # In batch this is the main thread, and a failure here gives a failing exit status.
            if is_main_thread():
                self._run.write_back()
        feedback.setProgress(100)
        return outputs

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        if not self._refusal:
            with _as_processing_errors(self._make_translator()):
                try:
                    self._run.load_group(context)
                finally:
                    self._run.write_back()
        return {}
