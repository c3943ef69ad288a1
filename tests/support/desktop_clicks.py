"""Runs inside the QGIS desktop as a new user: installs the zip, opens the example, and clicks with the mouse."""

import os
import sys
from pathlib import Path

import processing
import pyplugin_installer
from desktop import start, wait, wait_until
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsField,
    QgsPointXY,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QPoint, Qt, QVariant
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QDockWidget, QFileDialog, QMessageBox
from qgis.utils import iface, loadPlugin, plugins, startPlugin, unloadPlugin

FOLDER = Path(os.environ["REPORT"]).parent
window, canvas, project = iface.mainWindow(), iface.mapCanvas(), QgsProject.instance()


def trigger(name):
    window.findChild(QAction, f"mainbreak_{name}").trigger()
    wait(600)
    return plugins["mainbreak"].panel


def feature(panel, layer, name):
    return next(each for each in panel.choices.layers[layer].getFeatures() if each["id"] == name)


def click(panel, layer, name, held=Qt.KeyboardModifier.NoModifier, button=Qt.MouseButton.LeftButton):
    """Two pixels beside a valve, or beside the middle of a pipe."""
    shape = feature(panel, layer, name).geometry()
    point = (shape.interpolate(shape.length() / 2) if layer == "pipes" else shape).asPoint()
    pixel = canvas.getCoordinateTransform().transform(
        panel.pointer.toMapCoordinates(panel.choices.layers[layer], point)
    )
    QTest.mouseClick(canvas.viewport(), button, held, QPoint(round(pixel.x()), round(pixel.y()) + 2))
    return answer(panel)


def answer(panel):
    blank = panel.answer is None and not any(layer.featureCount() for layer in panel.overlay.layers.values())
    wait_until(lambda: panel.answer or panel.readout.text.toPlainText())
    assert panel.answer, panel.readout.text.toPlainText()
    drawn = [each["id"] for each in panel.overlay.layers["valves"].getFeatures() if each["close"]]
    asked = panel.question
    return {
        **panel.answer.figures,
        "drawn": drawn,
        "blank": blank,
        "at": asked.breaks,
        "stuck": list(dict(asked.stuck)),
    }


def picture(name):
    if folder := os.environ.get("MAINBREAK_SCREENSHOTS"):
        iface.messageBar().clearWidgets()
        wait(2000)
        window.grab().save(f"{folder}/{name}.png")


def clicking(report):
    panel = trigger("example")
    report["ready"] = canvas.mapTool() is panel.pointer and sorted(panel.choices.layers)
    report["break"] = click(panel, "pipes", "P90")
    explorer = panel.session._network.explorer
    picture("click")
    report["stuck"] = click(panel, "valves", "V101")
    picture("stuck")
    QFileDialog.getSaveFileName = lambda *_: (str(FOLDER / "crew"), "")
    panel.report.click()
    wait_until(panel.report.isEnabled)
    report["second"] = click(panel, "pipes", "P30", Qt.KeyboardModifier.ControlModifier)
    report["undone"] = click(panel, "pipes", "P30", button=Qt.MouseButton.RightButton)
    report["held"] = panel.session._network.explorer is explorer

    row = panel.readout.valves.findItems("V101", Qt.MatchFlag.MatchExactly)[0]
    row.setCheckState(2, Qt.CheckState.Unchecked)
    wait_until(lambda: not panel.question.stuck)
    report["freed"] = answer(panel)
    valves = panel.choices.layers["valves"]
    valves.startEditing()
    valves.deleteFeature(feature(panel, "valves", "V101").id())
    report["edited"] = answer(panel)
    valves.rollBack()
    report["rolled_back"] = answer(panel)
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    canvas.zoomToFullExtent()
    panel.clear.click()
    report["in_degrees"] = click(panel, "pipes", "P90")
    return panel


def mishaps(panel, report):
    """What a tired operator does."""
    pipes, valves = (panel.choices.layers[name] for name in ("pipes", "valves"))
    for name in ("V101", "V102"):  # the second before the answer to the first
        panel.click(panel.pointer.toMapCoordinates(valves, feature(panel, "valves", name).geometry().asPoint()))
    report["hasty"] = answer(panel)
    copy, kept = project.addMapLayer(panel.overlay.layers["section"].clone()), panel.overlay.layers["valves"]
    QgsVectorFileWriter.writeAsVectorFormatV3(
        kept, path := str(FOLDER / "kept.gpkg"), project.transformContext(), QgsVectorFileWriter.SaveVectorOptions()
    )
    kept.setDataSource(path, "kept", "ogr")
    counts = [copy.featureCount(), kept.featureCount()]
    panel.clear.click()
    click(panel, "pipes", "P90")
    report["kept"] = all(counts) and counts == [copy.featureCount(), QgsVectorLayer(path).featureCount()]
    project.removeMapLayers([copy.id(), kept.id()])
    field = pipes.addExpressionField("'closed'", QgsField("status", QVariant.String))
    report["all_closed"] = answer(panel)
    pipes.removeExpressionField(field)
    valves.setSubsetString("id <> 'V101'")
    report["filtered"] = answer(panel)["drawn"], "filter" in panel.readout.text.toPlainText()
    valves.setSubsetString("")
    answer(panel)
    QMessageBox.question = lambda *asked: report.update(asked=asked[2]) or QMessageBox.StandardButton.No
    panel.report.click()
    return panel


def reopening(panel, report):
    chosen = {name: layer.id() for name, layer in panel.choices.layers.items()}
    project.write(str(FOLDER / "town.qgs"))
    project.clear()
    wait(600)
    report["cleared"] = [list(panel.choices.layers), panel.answer, panel.question.breaks]
    project.read(str(FOLDER / "town.qgs"))
    wait(600)
    shown = {name: box.currentLayer().id() for name, box in panel.choices.boxes.items() if box.currentLayer()}
    report["reopened"] = shown == chosen and len(project.mapLayers())
    project.removeMapLayer(chosen["customers"])
    panel.choices.pressure.setValue(20)
    wait(600)
    report["lost"] = panel.readout.text.toPlainText()
    for place in (1, 0):
        panel.choices.unit_system.setCurrentIndex(place)
        panel.choices.unit_system.activated.emit(place)
        report.setdefault("units", []).append(panel.choices.settings)


def tutorial(report):
    """Its steps in the toolbox, and then a click on what they load."""
    project.clear()
    raw = Path(sys.modules["mainbreak"].__file__).parent / "examples/raw"
    names = {"PIPES": "mains", "NODES": "fittings", "VALVES": "valves"}
    given = {key: QgsVectorLayer(f"{raw}/assets.gpkg|layername={name}", name) for key, name in names.items()}
    given["CUSTOMERS"] = QgsVectorLayer(str(raw / "meters.csv"), "meters")
    project.addMapLayers(list(given.values()))
    own = set(project.mapLayers())
    for name, mended in (
        ("first", {}),
        ("network", {"DEFAULT_DIAMETER": 100, "SNAP_TOLERANCE": 2, "PEAK_FACTOR": 2.5}),
    ):
        project.removeMapLayers(list(set(project.mapLayers()) - own))
        processing.runAndLoadResults("mainbreak:build", {**given, **mended, "OUTPUT": str(FOLDER / f"{name}.gpkg")})
        for node in project.layerTreeRoot().findLayers():
            node.setItemVisibilityChecked(node.layerId() not in own)
            node.setExpanded(node.name() == "Problems")
        canvas.zoomToFullExtent()
        if not mended:
            plugins["mainbreak"].panel.hide()
            picture("problems")
    report["tutorial"] = click(trigger("click"), "pipes", "P90")


def work():
    report = {}
    window.resize(1500, 860)
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    pyplugin_installer.instance().installFromZipFile(os.environ["ZIP"])
    report["plugin"] = sys.modules["mainbreak"].__file__
    reopening(mishaps(clicking(report), report), report)

    panel = trigger("example")
    panel.click(
        QgsPointXY(panel.pointer.toMapCoordinates(panel.choices.layers["pipes"], QgsPointXY(*report["break"]["at"][0])))
    )
    assert unloadPlugin("mainbreak")  # while it works
    wait(200)
    report["left"] = [
        *(each.objectName() for each in window.findChildren((QAction, QDockWidget)) if "ainbreak" in each.objectName()),
        *(each.id() for each in QgsApplication.processingRegistry().providers() if each.id() == "mainbreak"),
    ]
    old = {name: module for name, module in sys.modules.items() if name.startswith("mainbreak")}
    geopandas, sys.modules["geopandas"] = sys.modules["geopandas"], None
    iface.messageBar().clearWidgets()
    assert loadPlugin("mainbreak") and startPlugin("mainbreak")
    report["without_geopandas"] = [trigger("example"), iface.messageBar().currentItem().text()]
    sys.modules["geopandas"] = geopandas
    report["reloaded"] = click(trigger("example"), "pipes", "P90")
    tutorial(report)
    report["left"] += [name for name, module in old.items() if sys.modules.get(name) is module]
    return report


start(work)
