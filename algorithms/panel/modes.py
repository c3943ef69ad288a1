"""The buttons that say what a click on the map does."""

from __future__ import annotations

from enum import Enum
from functools import partial

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QHBoxLayout, QSizePolicy, QToolButton, QWidget

from ...base.translation import marked
from ..language import tr


class Mode(Enum):
    """What a click does. Each has the label of its button, and the line that tells the user what to click."""

    BREAK = marked("Break"), marked("Click the main that broke.")
    ADD = marked("Add a break"), marked("Click a further main that broke.")
    SWITCH = marked("Switch"), marked("Click a valve to open or close it, or a pump to start or stop it.")
    CHART = marked("Chart"), marked("Click a tank or a node for its chart over time.")
    PROFILE = marked("Profile"), marked("Click two points on the mains for the pressure between them.")

    @property
    def prompt(self) -> str:
        return tr(self.value[1])


def make_button(label: str, tip: str = "") -> QToolButton:
    """Return a button that takes little room."""
    button = QToolButton()
    button.setText(label)
    button.setToolTip(tip)
    button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return button


class ModeButtons(QWidget):
    """A row of buttons, of which none is down while QGIS has another map tool. Each takes the map tool back."""

    chosen = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.mode = Mode.BREAK
        self.buttons = {mode: make_button(tr(mode.value[0]), mode.prompt) for mode in Mode}
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(2)
        for mode, button in self.buttons.items():
            button.setCheckable(True)
            button.clicked.connect(partial(self.choose, mode))
            row.addWidget(button)

    def choose(self, mode: Mode, *_: object) -> None:
        self.mode = mode
        self.show_active(True)
        self.chosen.emit()

    def show_active(self, has_map_tool: bool) -> None:
        for mode, button in self.buttons.items():
            button.setChecked(has_map_tool and mode is self.mode)
