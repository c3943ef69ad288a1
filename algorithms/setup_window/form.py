"""Shows rows of notes and controls, and keeps their widgets from one showing to the next."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QFrame, QGridLayout, QLabel, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from .controls import Cell, ControlKind, Key, Note, Row, Tone
from .draft import Draft
from .editors import EDITORS, Editor, make_tip, say

_HEADING = "font-weight: bold; padding-top: 6px;"
_STYLES = {  # the colours are for a light theme, and for a dark one
    Tone.PLAIN: ("", "", ""),
    Tone.HEADING: (_HEADING, "", ""),
    Tone.QUIET: ("", "#5c5c5c", "#b0b0b0"),
    Tone.GUESS: ("", "#8a5300", "#f0b84a"),
    Tone.BAD: ("font-weight: bold;", "#b02020", "#ff8a80"),
    Tone.READY: (_HEADING, "#1b6e2d", "#7fd98f"),
    Tone.NOT_READY: (_HEADING, "#b02020", "#ff8a80"),
}


class Form(QScrollArea):
    """A scrolling grid. A widget lives as long as its row, so a check that ends does not disturb the user's typing."""

    edited = pyqtSignal(object, object)  # a key, and its new value
    linked = pyqtSignal(object)  # the key of a link to a page

    def __init__(self, stretches: Sequence[int]) -> None:
        """Make a form with a column for each of the `stretches`."""
        super().__init__()
        self._grid, self._column_count = QGridLayout(), len(stretches)
        self._rows: Sequence[Row] = ()
        self._widgets: dict[tuple[str, int], Any] = {}
        self._places: dict[tuple[str, int], tuple[int, int, Any]] = {}
        for column, stretch in enumerate(stretches):
            self._grid.setColumnStretch(column, stretch)
        self._grid.setVerticalSpacing(4)
        body = QWidget()
        above = QVBoxLayout(body)
        above.addLayout(self._grid)
        above.addStretch()
        self.setWidget(body)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)

    @property
    def editors(self) -> list[Editor]:
        return [each for each in self._widgets.values() if isinstance(each, Editor)]

    def find_editor(self, key: Key) -> Editor | None:
        return next((each for each in self.editors if each.control.key == key), None)

    def show_rows(self, rows: Sequence[Row], draft: Draft) -> None:
        self._rows, units, places = rows, draft.units, {}
        cells = {(row.name, column): cell for row in rows for column, cell in enumerate(row.cells)}
        for name in [name for name, each in self._widgets.items() if type(each) is not _find_class(cells.get(name))]:
            self._remove(name)
        for number, row in enumerate({row.name: row for row in rows}.values()):
            for column, cell in enumerate(row.cells):
                widget = self._widgets.get((row.name, column)) or self._add((row.name, column), cell)
                if isinstance(cell, Note):
                    self._show_note(widget, cell, draft)
                else:
                    widget.show_control(cell, None if cell.kind is ControlKind.PAGE else draft.get(cell.key), units)
                span = self._column_count - column if column == len(row.cells) - 1 else 1
                places[row.name, column] = number, span, widget
        if places != self._places:
            self._lay_out(places)

    def show_values(self, draft: Draft) -> None:
        """Show the same rows with the values of another draft."""
        self.show_rows(self._rows, draft)

    def _show_note(self, label: QLabel, note: Note, draft: Draft) -> None:
        style, on_light, on_dark = _STYLES[note.tone]
        colour = on_dark if self.palette().window().color().lightness() < 128 else on_light
        style = f"QLabel {{{style}{f'color: {colour};' if colour else ''}}}"
        if style != label.styleSheet():
            label.setStyleSheet(style)
        label.setText(say(note.text, draft.units))
        label.setToolTip(make_tip(say(note.tip, draft.units)))

    def _add(self, name: tuple[str, int], cell: Cell) -> Any:
        self._widgets[name] = widget = _find_class(cell)()
        widget.setParent(self.widget())
        if isinstance(widget, Editor):
            widget.edited.connect(lambda key, value: self._pass_on(widget, key, value))
        else:
            widget.setTextFormat(Qt.TextFormat.PlainText)
            widget.setWordWrap(True)
            widget.setMinimumWidth(1)
            widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            widget.setText(" ")
        return widget

    def _pass_on(self, editor: Editor, key: Key, value: Any) -> None:
        if editor.control.kind is ControlKind.PAGE:
            self.linked.emit(key)
        else:
            self.edited.emit(key, value)

    def _remove(self, name: tuple[str, int]) -> None:
        widget = self._widgets.pop(name)
        widget.blockSignals(True)
        self._grid.removeWidget(widget)
        widget.hide()
        widget.deleteLater()

    def _lay_out(self, places: dict[tuple[str, int], tuple[int, int, Any]]) -> None:
        self._places = places
        for (_, column), (row, span, widget) in places.items():
            self._grid.removeWidget(widget)
            self._grid.addWidget(widget, row, column, 1, span)
            widget.show()
        inputs = [widget.input for _, _, widget in places.values() if isinstance(widget, Editor)]
        for first, second in zip(inputs, inputs[1:]):
            QWidget.setTabOrder(first, second)


def _find_class(cell: Cell | None) -> Any:
    return None if cell is None else QLabel if isinstance(cell, Note) else EDITORS[cell.kind]
