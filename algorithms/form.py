"""The form of a tool's dialog: QGIS's own, with the outputs under Advanced too, words for choices, and the defaults."""

from __future__ import annotations

import re
from html import escape
from typing import Any

from processing.gui.ParametersPanel import ParametersPanel
from qgis.core import QgsProcessingParameterDefinition
from qgis.PyQt.QtWidgets import QComboBox, QDoubleSpinBox, QLabel, QLineEdit, QWidget

from ..base.quantities import METRIC
from ..schema.choices import describe_choice
from ..schema.parameters import Parameter, ParameterKind
from ..schema.parsing import read_value
from ..tools.declaration import Tool
from .language import render_for_qgis, tr
from .parameters import is_unset


class Form(ParametersPanel):
    """The parameters of one tool, below a `banner`."""

    def __init__(self, dialog: QWidget, algorithm: Any, tool: Tool, banner: QWidget) -> None:
        self._parameters = {each.key: each for each in tool.parameters}
        self._banner, self._heading = banner, ""
        self._filled: dict[str, tuple[Any, Any]] = {}  # by id: what the widget made of a value, and the value itself
        super().__init__(dialog, algorithm)
        for key, parameter in self._parameters.items():
            _explain_widget(self.wrappers[key].wrappedWidget(), parameter)

    def initWidgets(self) -> None:
        super().addParameterLabel(self.algorithm().parameterDefinitions()[0], self._banner)
        super().initWidgets()

    def addParameterLabel(self, definition: Any, label: QWidget) -> None:
        self._add_heading(definition)
        super().addParameterLabel(definition, label)

    def addParameterWidget(self, definition: Any, widget: QWidget, stretch: int = 0) -> None:
        self._add_heading(definition)  # a check box has no label
        super().addParameterWidget(definition, widget, stretch)

    def addOutputLabel(self, label: QWidget) -> None:
        if _is_advanced(definition := self._get_newest_definition()):
            self.addParameterLabel(definition, label)
        else:
            super().addOutputLabel(label)

    def addOutputWidget(self, widget: QWidget, stretch: int = 0) -> None:
        if _is_advanced(definition := self._get_newest_definition()):
            self.addParameterWidget(definition, widget, stretch)
        else:
            super().addOutputWidget(widget, stretch)

    def _get_newest_definition(self) -> Any:
        """Return the parameter whose widgets QGIS is adding."""
        return list(self.wrappers.values())[-1].parameterDefinition()

    def _add_heading(self, definition: Any) -> None:
        if not _is_advanced(definition):
            return
        is_output = definition.isDestination()
        heading = tr("Further outputs") if is_output else tr(self._parameters[definition.name()].group.title)
        if heading != self._heading:
            self._heading = heading
            super().addParameterLabel(definition, QLabel(f"<h3>{escape(heading)}</h3>"))

    def get_value(self, key: str) -> Any:
        """Return what the widget of a parameter holds, or None if it is empty or the tool has no such parameter."""
        value = self.wrappers[key].parameterValue() if key in self.wrappers else None
        return None if is_unset(value) else value

    def fill(self, key: str, value: Any) -> None:
        """Show a value, or with None the default. Until the user changes it, the run gets the value itself.

        A widget may round a number, or give a point the project's CRS, and a text cannot hold every pair.
        """
        wrapper, shown = self.wrappers[key], value
        if value is None:
            shown = wrapper.parameterDefinition().defaultValueForGui()
        elif self._parameters[key].kind is ParameterKind.PAIRS:
            pairs = read_value(self._parameters[key], value, METRIC)
            shown = "; ".join(f"{name}={text}" for name, text in pairs or ())
            is_whole = all(";" not in name + text and "=" not in name for name, text in pairs or ())
            value = shown if is_whole else value
        wrapper.setParameterValue(shown, self.processing_context)
        self._filled[key] = self.get_value(key), value

    def is_as_filled(self, key: str) -> bool:
        """Tell whether the widget still has what `fill` gave it."""
        return key in self._filled and bool(self._filled[key][0] == self.get_value(key))

    def createProcessingParameters(self, *arguments: Any, **keywords: Any) -> dict[str, Any]:
        values = super().createProcessingParameters(*arguments, **keywords)
        exact = {key: value for key, (_, value) in self._filled.items() if value is not None and self.is_as_filled(key)}
        return {**values, **exact}


def _is_advanced(definition: Any) -> bool:
    return bool(definition.flags() & QgsProcessingParameterDefinition.Flag.FlagAdvanced)


def _explain_widget(widget: QWidget, parameter: Parameter) -> None:
    """Have an empty widget say what the run will take, and a drop-down show words. Its values stay as they are."""
    default = _describe_default(parameter)
    if isinstance(widget, QComboBox) and parameter.kind is ParameterKind.CHOICE:
        for row in range(widget.count()):
            value = widget.itemData(row)
            widget.setItemText(row, (default or tr("Not set")) if is_unset(value) else _name_choice(parameter, value))
        widget.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    elif isinstance(widget, QLineEdit):
        widget.setPlaceholderText(default)
    elif isinstance(widget, QDoubleSpinBox) and default and widget.specialValueText():
        widget.setSpecialValueText(default)
        widget.setMinimumWidth(1)  # or a long text would widen the dialog


def _name_choice(parameter: Parameter, value: str) -> str:
    """Return the words for a choice. Help and messages use its value, so that follows unless the words have it."""
    words = describe_choice(parameter, value).render(tr)
    return words if value in re.sub("[ -]", "_", words.lower()) else f"{words} [{value}]"


def _describe_default(parameter: Parameter) -> str:
    """Return the default in words. Where that depends on the network, it is the sentence of the help that tells it."""
    if parameter.default is not None:
        is_choice = parameter.kind is ParameterKind.CHOICE
        value = describe_choice(parameter, parameter.default).render(tr) if is_choice else parameter.describe_default()
        return tr("Default: {value}").format(value=value)
    english, shown = parameter.help.split(". "), render_for_qgis(parameter.help).split(". ")
    told = [text for source, text in zip(english, shown) if source.startswith("By default")]
    return told[0].removesuffix(".") if told and len(english) == len(shown) else ""
