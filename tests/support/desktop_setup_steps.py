"""A user's steps inside the set-up window, for scripts that run in the QGIS desktop. Every click is real, and counted.

The steps know the window, and no data set: the numbers that a user would type are given to them.
"""

from desktop import wait, wait_until
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox
from qgis.utils import iface

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def find_window():
    return next(each for each in iface.mainWindow().findChildren(QDialog, "mainbreak_setup_window") if each.isVisible())


class User:
    """Works the open set-up window. `clicks` counts the clicks, and `typed` lists all that was typed."""

    def __init__(self, window=None):
        self.window, self.clicks, self.typed = window or find_window(), 0, []

    def click(self, widget, at=None):
        """Click what can be seen. Nothing is scrolled to, since that would be another step."""
        at = at or widget.rect().center()
        assert widget.isEnabled() and widget.visibleRegion().contains(at), f"{widget} cannot be clicked"
        QTest.mouseClick(widget, LEFT, PLAIN, at)
        self.clicks += 1
        wait(30)

    def read_checklist(self):
        """Wait for the check to end, and return whether each stage is ready."""
        wait_until(lambda: self.window.review and not self.window.checker.is_busy)
        wait(30)
        return {name: stage.is_ready for name, stage in self.window.review.stages.items()}

    def open_page(self, name):
        bar = self.window.tabs.tabBar()
        self.click(bar, bar.tabRect(list(self.window.forms).index(name)).center())

    def find(self, parameter, entry=""):
        """Return the widget that edits a value, in the checklist or else on the page in front."""
        forms = self.window.forms["checklist"], *self.window.forms.values()
        found = (form.find_editor((parameter, entry)) for form in forms if form.isVisible())
        return next(each for each in found if each is not None).input

    def type_number(self, number, parameter, entry=""):
        box = self.find(parameter, entry)
        self.click(box)
        box.selectAll()
        QTest.keyClicks(box, str(number))
        QTest.keyClick(box, Qt.Key.Key_Return)
        self.typed.append(str(number))

    def pick(self, box, value):
        """Choose from a drop-down, in two clicks."""
        self.click(box)
        wait(150)  # Qt ignores a release that comes at once after the list has opened
        view, item = box.view(), box.model().index(box.values.index(value), 0)
        view.scrollTo(item)
        at = QPoint(10, view.visualRect(item).center().y())
        QTest.mouseMove(view.viewport(), at + QPoint(2, 0))
        view.setCurrentIndex(item)
        wait(400)
        self.click(view.viewport(), at)
        wait_until(lambda: not view.isVisible())

    def choose(self, value, parameter, entry=""):
        self.pick(self.find(parameter, entry), value)

    def click_map(self, canvas, point):
        """Click a point, which is in the map's CRS."""
        pixel = canvas.getCoordinateTransform().transform(point)
        self.click(canvas.viewport(), QPoint(round(pixel.x()), round(pixel.y())))

    def press(self, name):
        """Press Ok, Apply or Cancel."""
        self.click(self.window.buttons.button(getattr(QDialogButtonBox.StandardButton, name)))


def set_up(numbers=None, window=None):
    """Accept the guesses, type some numbers where the checklist asks for them, and press OK. Return the `User`.

    `numbers` is by parameter, or by "parameter/entry". The set-up must then be ready for pressures.
    """
    user = User(window)
    user.read_checklist()
    for name, number in (numbers or {}).items():
        user.type_number(number, *name.split("/"))
    assert user.read_checklist()["pressures"], user.window.review.stages
    user.press("Ok")
    assert not user.window.isVisible()
    return user


# Nanaimo's layers have no diameters for services and no demand. These are the assumptions of docs/how-to/systems.md.
NANAIMO = {"default_diameter": 20, "defaults/customers.population": 2.5, "use_per_person": 300, "peak_factor": 3}
