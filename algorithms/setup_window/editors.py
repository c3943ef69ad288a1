"""The widgets that edit one value each."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QToolButton,
    QToolTip,
    QWidget,
)

from ...base.messages import Message
from ...base.quantities import METRIC, UnitSystem
from ..language import render_for_qgis, tr
from .controls import Control, ControlKind, Key

PICK = object()  # as an editor's value: the user wants to click on the map
MAX_LIST_WIDTH = 520  # pixels


def say(text: str, units: UnitSystem = METRIC) -> str:
    """Return a message in QGIS's language. Any other text is the user's, and stays as it is."""
    return render_for_qgis(text, units) if isinstance(text, Message) else text


def make_tip(text: str) -> str:
    """Return a tool tip that wraps, and in which no text is taken for HTML."""
    return f"<p>{escape(text)}</p>" if text else ""


def make_button(text: str = "") -> QPushButton:
    """Return a button that Enter in a number's box does not press."""
    button = QPushButton(text)
    button.setAutoDefault(False)
    return button


class Editor(QWidget):
    """Shows the value of a `Control`, and emits `edited` with its key and each new value. None clears the value."""

    edited = pyqtSignal(object, object)

    def __init__(self, *parts: QWidget) -> None:
        super().__init__()
        self.control, self.units = Control(Key(""), ControlKind.FLAG), METRIC
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for part in parts:
            row.addWidget(part, int(part is parts[0]))
        self.input = parts[0]
        self.setFocusProxy(parts[0])

    def show_control(self, control: Control, value: Any, units: UnitSystem) -> None:
        self.control, self.units = control, units
        self.setToolTip(make_tip(say(control.help, units)))
        self.input.setAccessibleName(say(control.label, units))
        self._show_value(value)

    def _show_value(self, value: Any) -> None:
        raise NotImplementedError

    def commit(self) -> bool:
        """Emit what has been typed and not yet entered. Return whether the editor holds nothing invalid."""
        return True

    def _emit(self, value: Any) -> None:
        self.edited.emit(self.control.key, value)


class _NumberEditor(Editor):
    def __init__(self) -> None:
        self._unit = QLabel()
        super().__init__(QLineEdit(), self._unit)
        self.input.setMinimumWidth(50)
        self.input.editingFinished.connect(self.commit)

    def _show_value(self, value: Any) -> None:
        quantity = self.control.quantity
        self._unit.setText(self.units.unit(quantity).symbol if quantity else "")
        self._unit.setVisible(quantity is not None)
        self.input.setPlaceholderText(say(self.control.blank, self.units))
        text = self.control.show_number(value, self.units)
        if not self.input.isModified() and text != self.input.text():
            self.input.setText(text)

    def commit(self) -> bool:
        if not self.input.isModified():
            return True
        try:
            value = self.control.read_number(self.input.text(), self.units)
        except ValueError as error:
            self.input.setStyleSheet("border: 2px solid #d03030")
            QToolTip.showText(self.input.mapToGlobal(self.input.rect().bottomLeft()), say(error.args[0]), self.input)
            return False
        self.input.setStyleSheet("")
        self.input.setModified(False)
        self._emit(value)
        return True


class DropDown(QComboBox):
    """A drop-down whose texts do not widen the window, and which scrolling past it does not change."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)
        self.setMaxVisibleItems(20)
        self._items: list[tuple[Any, str]] = []

    def show_items(self, items: list[tuple[Any, str]], chosen: Any) -> None:
        """Show some values with their texts. The list is left alone while it is open."""
        if self.view().isVisible():
            return
        if items != self._items:
            self._items = items
            self.clear()
            self.addItems([text for _, text in items])
        self.setCurrentIndex(next((place for place, (value, _) in enumerate(items) if value == chosen), 0))

    @property
    def values(self) -> list[Any]:
        return [value for value, _ in self._items]

    @property
    def chosen(self) -> Any:
        return self._items[self.currentIndex()][0] if self._items else None

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 40, MAX_LIST_WIDTH))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class _ChoiceEditor(Editor):
    def __init__(self) -> None:
        super().__init__(DropDown())
        self.input.activated.connect(lambda _: self._emit(self.input.chosen))

    def _show_value(self, value: Any) -> None:
        choices = ((None, self.control.blank), *self.control.choices)
        items: list[tuple[Any, str]] = [(each, say(text, self.units)) for each, text in choices]
        if all(value != each for each, _ in items):  # an imported set-up may spell it in another way
            items.append((value, str(value)))
        self.input.show_items(items, value)
        self.input.setToolTip(make_tip(f"{self.input.currentText()}. {say(self.control.help)}".rstrip(". ")))


class _FlagEditor(Editor):
    def __init__(self) -> None:
        super().__init__(QCheckBox())
        self.input.clicked.connect(lambda is_on: self._emit(is_on or None))

    def _show_value(self, value: Any) -> None:
        self.input.setChecked(str(value).strip().lower() in ("true", "1", "yes"))


class _ButtonEditor(Editor):
    """A button that opens a page, undoes a fix, or sets the value that is offered."""

    def __init__(self) -> None:
        super().__init__(make_button())
        self.input.clicked.connect(lambda: self._emit(self.control.choices[0][0] if self.control.choices else None))

    def _show_value(self, value: Any) -> None:
        offer = self.control.choices[0] if self.control.choices else None
        self.input.setText(say(offer[1] if offer else self.control.label, self.units))
        self.input.setEnabled(offer is None or offer[0] != value)


class _ClearableEditor(Editor):
    """A button that asks for a point or a file, beside one that clears it."""

    def __init__(self) -> None:
        self._clear = QToolButton()
        super().__init__(make_button(), self._clear)
        self._clear.setText(tr("Clear"))
        self._clear.clicked.connect(lambda: self._emit(None))
        self.input.clicked.connect(self._ask)

    def _show_value(self, value: Any) -> None:
        self._clear.setVisible(value is not None)
        if self.control.kind is ControlKind.POINT:
            self.input.setText(tr("Click on the map…") if value is None else tr("Move it…"))
        else:
            self.input.setText(tr("Choose a file…") if value is None else Path(str(value)).name.replace("&", "&&"))
        self.input.setToolTip(make_tip(str(value or "")))

    def _ask(self) -> None:
        if self.control.kind is ControlKind.POINT:
            self._emit(PICK)
        elif path := QFileDialog.getOpenFileName(self, say(self.control.label), "", "*.csv *.xlsx *.ods")[0]:
            self._emit(path)


EDITORS: dict[ControlKind, Any] = {
    ControlKind.NUMBER: _NumberEditor,
    ControlKind.CHOICE: _ChoiceEditor,
    ControlKind.FLAG: _FlagEditor,
    **dict.fromkeys((ControlKind.POINT, ControlKind.FILE), _ClearableEditor),
    **dict.fromkeys((ControlKind.OFFER, ControlKind.UNDO, ControlKind.PAGE), _ButtonEditor),
}
