"""A tool's dialog. It is Processing's own, but starts from the project, and asks before what is likely a mistake."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from typing import TYPE_CHECKING, Any

import qgis.utils
from processing.gui.AlgorithmDialog import AlgorithmDialog
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProcessingUtils, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction, QCheckBox, QGridLayout, QLabel, QMessageBox, QPushButton, QWidget

from ..base.errors import InputError, listing
from ..base.messages import Message
from ..base.quantities import METRIC
from ..schema.options.general import UnitOptions
from ..schema.parameters import ParameterKind
from ..tools.declaration import Tool
from .form import Form
from .language import render_for_qgis, tr
from .parameters import is_unset
from .project_setup import LAYER_PARAMETERS, ProjectSetup, read_project_setup, setup_signals
from .starting_values import convert_setup, find_selected_pipes, is_of_lines

if TYPE_CHECKING:
    from .algorithm import ToolAlgorithm

USUAL_PREFIX = "mb_"
_OTHER_NETWORKS = ("NETWORK", "SETUP")  # the parameters that take the place of the project's set-up
_OTHER_PLACES = ("BREAK", "BREAK_POINT", "SELECTION")  # and those that take the place of the selected pipes
_MAX_UNASKED = 10  # points or polygons in a layer of breaks


class _Banner(QWidget):
    """Says above the form what the dialog has taken from the project."""

    def __init__(self) -> None:
        super().__init__()
        self.use_setup, self.text = QCheckBox(tr("Use the project's set-up")), QLabel()
        self.set_up = QPushButton(tr("Set up…"))
        self.set_up.setAutoDefault(False)
        self.text.setWordWrap(True)
        self.text.setTextFormat(Qt.TextFormat.RichText)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 6)
        grid.addWidget(self.use_setup, 0, 0)
        grid.addWidget(self.set_up, 0, 1)
        grid.addWidget(self.text, 1, 0, 1, 2)
        grid.setColumnStretch(0, 1)


class ToolDialog(AlgorithmDialog):
    """The dialog of one tool. All that it takes from the project stands in its form, and so in Processing's history."""

    def __init__(self, tool: Tool, algorithm: ToolAlgorithm, parent: QWidget | None) -> None:
        self._tool, self.banner = tool, _Banner()
        self._from_setup: dict[str, Any] = {}
        self._lacks: list[str] = []  # what the set-up has, and the run would not get
        self._is_filling = False
        super().__init__(algorithm, parent=parent)
        self._algorithm, algorithm.dialog = algorithm, self

        window = qgis.utils.iface.mainWindow() if qgis.utils.iface else None
        action = window.findChild(QAction, "mainbreak_setup") if window else None
        self.banner.set_up.setVisible(action is not None)
        if action is not None:
            self.banner.set_up.clicked.connect(action.trigger)
        self.banner.setVisible(tool.takes("pipes"))
        self.banner.use_setup.setChecked(True)
        self._follow_setup()
        self.banner.use_setup.toggled.connect(self._follow_setup)
        setup_signals.written.connect(self._follow_setup)
        QgsProject.instance().layersRemoved.connect(self._follow_setup)
        self._start_from_selection()
        for key in self.form.wrappers.keys() & {*_OTHER_NETWORKS, *_OTHER_PLACES}:
            self.form.wrappers[key].widgetValueHasChanged.connect(self._give_way)

    def getParametersPanel(self, algorithm: Any, parent: QWidget) -> Form:
        self.form = Form(parent, algorithm, self._tool, self.banner)
        return self.form

    def _follow_setup(self) -> None:
        """Fill the form from the set-up, or clear it of that. What the user has changed stays."""
        box, self._setup = self.banner.use_setup, ProjectSetup()
        values: dict[str, Any] = {}
        refused: Mapping[str, str] = {}
        try:
            self._setup = read_project_setup(QgsProject.instance())
            if box.isChecked():
                values, refused = convert_setup(self._tool, self._setup)
        except InputError as error:
            refused = {"PIPES": error.args[0]}
        self._is_filling = True
        for key in {**self._from_setup, **values}:
            is_unchanged = self.form.is_as_filled(key) if key in self._from_setup else not self.form.get_value(key)
            if is_unchanged or key in refused:  # a drop-down whose layer has gone jumps to another
                self.form.fill(key, values.get(key))
        self._from_setup, self._is_filling, setup = values, False, self._setup
        self._lacks = [text for key, text in refused.items() if not self.form.get_value(key)]
        box.setEnabled(bool(setup.layers or setup.values or setup.lost))
        box.setVisible(box.isEnabled())
        self.banner.text.setText(self._describe_setup(setup))

    def _describe_setup(self, setup: ProjectSetup) -> str:
        named = [
            f"{tr(each.label)}: {setup.layers[each.name].name()}"
            for each in LAYER_PARAMETERS
            if each.key in self._from_setup and self.form.is_as_filled(each.key)
        ]
        text = "; ".join(named) or tr("Set up the project once, or give the network under Advanced parameters.")
        if named and setup.guessed:
            text += ". " + tr("These layers are guessed. Check them in the set-up.")
        return "<br>".join([escape(text), *(f"<b>{escape(render_for_qgis(each))}</b>" for each in self._lacks)])

    def _start_from_selection(self) -> None:
        active = qgis.utils.iface.activeLayer() if qgis.utils.iface else None
        parameter = self._tool.find_selection_parameter()
        self._selection_key = None
        if parameter and (selected := find_selected_pipes(self._setup, active)):
            self.form.wrappers[parameter.key].setParameterValue(selected, self.form.processing_context)
            self._selection_key, self._selected = parameter.key, self.form.get_value(parameter.key)

    def _give_way(self) -> None:
        """Take back what came from the project once the user gives a network or a break in another way."""
        if self._is_filling:
            return
        if self._tool.takes("pipes") and any(map(self.form.get_value, _OTHER_NETWORKS)):
            self.banner.use_setup.setChecked(False)
        if self._selection_key and any(map(self.form.get_value, _OTHER_PLACES)):
            key, self._selection_key = self._selection_key, None
            if self.form.get_value(key) == self._selected:
                self.form.fill(key, None)

    def setParameters(self, parameters: Mapping[str, Any]) -> None:
        """Show the values of a script or of the history. If they name a network, the set-up adds nothing to them."""
        if any(not is_unset(parameters.get(key)) for key in (*_OTHER_NETWORKS, "PIPES")):
            self.banner.use_setup.setChecked(False)
        if self._selection_key in parameters:
            self._selection_key = None
        super().setParameters(parameters)
        for each in self._tool.parameters:
            if each.kind is ParameterKind.PAIRS and isinstance(parameters.get(each.key), (Mapping, list)):
                self.form.fill(each.key, parameters[each.key])
        self._give_way()

    def runAsBatch(self) -> None:
        self._algorithm.dialog = None
        super().runAsBatch()

    def runAlgorithm(self) -> None:
        self._follow_setup()
        for doubt in filter(None, [*self._lacks, self._doubt_units(), self._doubt_breaks()]):
            if self._ask(render_for_qgis(doubt), [tr("Run anyway")], default=None) is None:
                return
        super().runAlgorithm()

    def _doubt_units(self) -> Message | None:
        was = {"UNIT_SYSTEM": METRIC.name, **self._from_setup}
        keys = (each.key for each in UnitOptions.list_parameters())
        now = {key: self.form.get_value(key) for key in keys}
        now["UNIT_SYSTEM"] = now["UNIT_SYSTEM"] or METRIC.name
        changed = [key for key, value in now.items() if value != was.get(key)]
        if not (changed and "PIPES" in self._from_setup):
            return None
        return Message(
            "{names} is not as in the project's set-up. It applies to the results, and also to the fields of your "
            "layers that state no unit.",
            names=listing(changed),
        )

    def _doubt_breaks(self) -> Message | None:
        """Question a layer of breaks that is used whole, unless it is a few points or areas that were drawn as such."""
        value = self.form.get_value("BREAK_LAYER") if self._tool.breaks_at_once else None
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            one_by_one = (
                value.flags & QgsProcessingFeatureSourceDefinition.Flag.FlagCreateIndividualOutputPerInputFeature
            )
            if (
                value.selectedFeaturesOnly
                or one_by_one
                or value.featureLimit == 1
                or getattr(value, "filterExpression", "")
            ):
                return None
            value = value.source.staticValue()
        layer = value and QgsProcessingUtils.mapLayerFromString(str(value), self.form.processing_context)
        if not isinstance(layer, QgsVectorLayer):
            return None
        is_input = any(self.form.get_value(each.key) == value for each in LAYER_PARAMETERS)
        if 0 <= layer.featureCount() <= (1 if is_input or is_of_lines(layer) else _MAX_UNASKED):
            return None
        return Message(
            "BREAK_LAYER: all {count:,} features of {layer} would break at once. To break only some, select them on "
            "the map and tick “Selected features only”.",
            count=layer.featureCount(),
            layer=layer.name(),
        )

    def ask_for_prefix(self, renames: str) -> str | None:
        """Ask what to do about fields that a write-back would rename.

        Return a prefix, "" to rename, or None to stop.
        """
        question = Message(
            "Some of your fields have the names of results, and would be renamed: {renames}.\n\nWith FIELD_PREFIX, the "
            "results get names such as {prefix}pressure, and your fields stay as they are.",
            renames=renames,
            prefix=USUAL_PREFIX,
        )
        answers = [tr("Use the prefix {prefix}").format(prefix=USUAL_PREFIX), tr("Rename my fields")]
        answer = self._ask(render_for_qgis(question), answers, default=0)
        if answer == 0:
            self.form.fill("FIELD_PREFIX", USUAL_PREFIX)
        return None if answer is None else (USUAL_PREFIX, "")[answer]

    def _ask(self, question: str, answers: list[str], default: int | None) -> int | None:
        """Return the number of the answer that the user chooses, or None for Cancel."""
        box = QMessageBox(QMessageBox.Icon.Question, self.windowTitle(), question, parent=self)
        box.setTextFormat(Qt.TextFormat.PlainText)
        buttons = [box.addButton(text, QMessageBox.ButtonRole.AcceptRole) for text in answers]
        cancel = box.addButton(QMessageBox.StandardButton.Cancel)
        box.setDefaultButton(cancel if default is None else buttons[default])
        box.exec()
        clicked = box.clickedButton()
        box.deleteLater()
        return buttons.index(clicked) if clicked in buttons else None
