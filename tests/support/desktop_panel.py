"""For scripts that run inside the QGIS desktop: the mouse and the eyes of a user of the panel."""

import os

from desktop import wait, wait_until
from qgis.core import QgsMapRendererParallelJob, QgsProject
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QDockWidget
from qgis.utils import iface, plugins

window, canvas, project = iface.mainWindow(), iface.mapCanvas(), QgsProject.instance()
LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def tidy_window():
    window.resize(1500, 860)
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")


def trigger(name):
    window.findChild(QAction, f"mainbreak_{name}").trigger()
    wait(500)
    return plugins["mainbreak"].panel


def press(button):
    assert button.isVisible() and button.isEnabled(), button.text()
    QTest.mouseClick(button, LEFT, PLAIN, QPoint(8, button.height() // 2))


def type_into(widget, text):
    widget.setFocus()
    widget.selectAll()
    QTest.keyClicks(widget, text)
    QTest.keyClick(widget, Qt.Key.Key_Return)


def feature(panel, layer, name):
    return next(each for each in panel.layers[layer].getFeatures() if name in each.attributes())


def click_feature(layer, shape, held=PLAIN, button=LEFT):
    """Two pixels beside a point, or beside the middle of a line."""
    point = (shape.interpolate(shape.length() / 2) if shape.length() else shape).asPoint()
    pixel = canvas.getCoordinateTransform().transform(canvas.mapSettings().layerToMapCoordinates(layer, point))
    QTest.mouseClick(canvas.viewport(), button, held, QPoint(round(pixel.x()), round(pixel.y()) + 2))


def point_at(panel, layer, name, held=PLAIN, button=LEFT):
    click_feature(panel.layers[layer], feature(panel, layer, name).geometry(), held, button)


def click(panel, *what, **how):
    point_at(panel, *what, **how)
    return answer(panel)


def read_text(panel):
    return panel.view.readout.text.toPlainText()


def answer(panel):
    blank = panel.answer is None and not any(layer.featureCount() for layer in panel.overlay.layers.values())
    wait_until(lambda: panel.answer or read_text(panel))
    assert panel.answer, read_text(panel)
    drawn = [each["id"] for each in panel.overlay.layers["valves"].getFeatures() if each["close"]]
    asked = panel.question
    found = {"drawn": drawn, "blank": blank, "at": asked.breaks, "stuck": list(dict(asked.stuck))}
    return {**panel.answer.figures, **found}


def wait_for_files(panel):
    wait_until(lambda: not panel.saver.is_busy)
    return iface.messageBar().currentItem().title(), iface.messageBar().currentItem().text()


def shows_the_layers():
    """Whether the canvas, once it is at rest, has the picture that its layers give when drawn with no cache.

    QGIS may be between two drawings at the first look. A stale picture stays, so it is still there at the second.
    """
    return _compare_canvas() or wait(1000) or _compare_canvas()


def _compare_canvas():
    for _ in range(2):
        wait_until(lambda: not canvas.isDrawing())
    settings = canvas.mapSettings()
    settings.setLayers(canvas.layers())
    (job := QgsMapRendererParallelJob(settings)).start()
    job.waitForFinished()
    pictures = canvas.viewport().grab().toImage(), job.renderedImage()
    shown, drawn = (each.copy(pictures[1].rect()).convertToFormat(QImage.Format.Format_RGB32) for each in pictures)
    return shown == drawn


def picture(name, widget=window):
    if folder := os.environ.get("MAINBREAK_SCREENSHOTS"):
        iface.messageBar().clearWidgets()
        wait(2000)
        wait_until(lambda: not canvas.isDrawing())
        widget.grab().save(f"{folder}/{name}.png")
