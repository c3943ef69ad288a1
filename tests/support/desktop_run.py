"""Runs inside the QGIS desktop: uses the tools' dialogs as a user would, and reports as JSON.

With MAINBREAK_SHOTS set to a folder, it saves screenshots there.
"""

import os
from pathlib import Path
from unittest.mock import patch

import processing
from desktop import start, wait, wait_until
from qgis.core import (
    QgsApplication,
    QgsProcessingException,
    QgsProject,
    QgsRenderContext,
    QgsVectorLayer,
    QgsVectorLayerTemporalContext,
)
from qgis.PyQt.QtCore import QObject, Qt, QTimer, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDialogButtonBox, QDockWidget, QGroupBox, QMessageBox, QTextEdit
from qgis.utils import iface, loadPlugin, startPlugin, unloadPlugin

PROJECT = QgsProject.instance()


class Browser(QObject):
    """Takes the place of the desktop's browser."""

    @pyqtSlot(QUrl)
    def open(self, url):
        self.page = Path(url.toLocalFile()).read_text("utf-8")


def click(button):
    QTest.mouseClick(button, Qt.MouseButton.LeftButton)


def shoot(widget, name):
    if folder := os.environ.get("MAINBREAK_SHOTS"):
        wait(500)
        widget.grab().save(f"{folder}/{name}.png")


def undrawn(layer):
    """How many features the layer's style has no symbol for."""
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    count = 0
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        count += not renderer.willRenderFeature(feature, context)
    renderer.stopRender(context)
    return count


def open_dialog(name, **parameters):
    dialog = processing.createAlgorithmDialog(f"mainbreak:{name}", parameters)
    dialog.show()
    return dialog


def press_run(dialog, answer="Cancel", **parameters):
    """Presses Run, gives the `answer` to each question, and tells what the project then has."""
    dialog.setParameters(parameters)
    tasks, asked, timer = [], [], QTimer()

    def reply():
        if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
            timer.stop()
            asked.append(box.text())
            shoot(box, f"question {box.text()[1:5]}")
            click(next(each for each in box.buttons() if answer in each.text().replace("&", "")))
            timer.start()

    timer.timeout.connect(reply)
    timer.start(30)
    QgsApplication.taskManager().taskAdded.connect(tasks.append)
    click(dialog.runButton())
    wait_until(lambda: dialog.runButton().isEnabled() and not QgsApplication.taskManager().countActiveTasks())
    QgsApplication.taskManager().taskAdded.disconnect(tasks.append)
    timer.stop()
    close, log = dialog.results().get("VALVES_TO_CLOSE"), dialog.findChild(QTextEdit, "txtLog").toPlainText()
    return {"tasks": len(tasks), "asked": asked, "close": close and close.split(","), "log": log, **describe_map()}


def describe_map():
    groups = PROJECT.layerTreeRoot().findGroups()
    layers = [node.layer() for node in groups[0].findLayers() if node.layer().isSpatial()]
    valves = [each for each in PROJECT.layerTreeRoot().checkedLayers() if each.name() == "Valves"]
    return {
        "groups": [group.name() for group in groups],
        "expanded": groups[0].isExpanded(),
        "layers": [layer.name() for layer in layers],
        "off": [node.name() for node in groups[0].findLayers() if not node.isVisible()],
        "files": sorted({Path(layer.source().partition("|")[0]).name for layer in layers}),
        "styles": sorted({layer.renderer().type() for layer in layers}),
        "undrawn": sum(map(undrawn, layers)),
        "labelled": [layer.name() for layer in layers if layer.labelsEnabled()],
        "on the map": [feature["id"] for layer in valves for feature in layer.getFeatures("action = 'close'")],
    }


def look_at_dialogs():
    found, browser = {}, Browser()
    QDesktopServices.setUrlHandler("file", browser.open)
    for algorithm in QgsApplication.processingRegistry().providerById("mainbreak").algorithms():
        dialog, browser.page = open_dialog(algorithm.name()), ""
        in_view = [key for key, each in dialog.mainWidget().wrappers.items() if each.wrappedWidget().isVisible()]
        click(dialog.buttonBox().button(QDialogButtonBox.StandardButton.Help))
        found[algorithm.name()] = {"in view": in_view, "help": browser.page}
        if algorithm.name() == "analyze":
            shoot(dialog, "no set-up")
        dialog.close()
    return found


def run_into_a_loaded_file(dialog, report):
    """Windows cannot rename or replace a file that is open, and here that rule is laid on Linux."""
    from mainbreak.layers.files import write

    path, real = str(Path("out.gpkg").resolve()), write.swap_files
    report["open while replaced"] = handles = []

    def count_handles(file):
        return sum(os.path.realpath(each) == str(file) for each in Path("/proc/self/fd").iterdir())

    def swap_files(changes, scratch):
        if Path(path) in changes:
            handles.append(count_handles(path))
            if len(handles) == 2:
                raise OSError("the disk is full")
        return real(changes, scratch)

    def check_replaceable(file, what):
        assert not count_handles(file)

    with patch.multiple(write, swap_files=swap_files, check_replaceable=check_replaceable):
        for step, pipe in (("named", "P3"), ("failed", "P90"), ("second", "P142")):
            report[step] = press_run(dialog, BREAK=pipe, OUTPUT=path)


def run_over_time(dialog, report):
    report["timed"] = press_run(dialog, BREAK="P90", DURATION="3", BREAK_TIME="1", REPAIR_TIME="1", TIME_STEP="60")
    controller = iface.mapCanvas().temporalController()
    span, now = controller.temporalExtents(), iface.mapCanvas().temporalRange().begin()
    nodes, context = PROJECT.mapLayersByName("Nodes over time")[0], QgsVectorLayerTemporalContext()
    context.setLayer(nodes)
    in_frame = nodes.temporalProperties().createFilterString(context, iface.mapCanvas().temporalRange())
    drawn = {feature["time_s"] for feature in nodes.getFeatures(in_frame)}
    report["controller"] = {
        "hours": [span.begin().time().hour(), span.end().time().hour()],
        "now": now.time().hour(),
        "step": controller.frameDuration().seconds(),
        "drawn": sorted(drawn),
        "shown": iface.mainWindow().findChild(QDockWidget, "Temporal Controller").isVisible(),
    }
    shoot(iface.mainWindow(), "timed")


def work():
    assert loadPlugin("mainbreak") and startPlugin("mainbreak")
    from mainbreak.algorithms.project_setup import ProjectSetup, write_project_setup

    names = ("pipes", "nodes", "valves", "customers")
    inputs = {name: QgsVectorLayer(f"{os.environ['TOWN']}|layername={name}", name) for name in names}
    PROJECT.addMapLayers(list(inputs.values()))
    report = {"plugin": __import__("mainbreak").__file__, "dialogs": look_at_dialogs()}

    write_project_setup(PROJECT, ProjectSetup(inputs, {"required_pressure": 15, "pressure_exponent": 0.505}))
    inputs["pipes"].selectByExpression("id = 'P90'")
    dialog = open_dialog("outage")
    given, widgets = dialog.createProcessingParameters(), dialog.mainWidget().wrappers
    report["from the set-up"] = {key: given[key] for key in ("REQUIRED_PRESSURE", "PRESSURE_EXPONENT")}
    spacing, peak, analysis = (widgets[key].wrappedWidget() for key in ("MAX_SPACING", "PEAK_FACTOR", "ANALYSIS"))
    report["shown"] = [spacing.placeholderText(), peak.text(), analysis.itemText(analysis.findData("pressure"))]
    shoot(dialog, "dialog")
    (advanced := dialog.findChild(QGroupBox, "grpAdvanced")).setProperty("collapsed", False)
    shoot(advanced, "advanced")
    advanced.setProperty("collapsed", True)
    report["first"] = press_run(dialog)
    shoot(dialog, "log")
    shoot(iface.mainWindow(), "first")
    try:
        processing.run("mainbreak:outage", {"BREAK": "P90"})
    except QgsProcessingException as error:
        report["script"] = str(error)

    run_into_a_loaded_file(dialog, report)
    run_over_time(dialog, report)
    dialog.close()

    dialog = open_dialog("outage", NETWORK=os.environ["TOWN"], BREAK="P3")
    given = dialog.createProcessingParameters()
    keys = ("PIPES", "VALVES", "BREAK_LAYER", "REQUIRED_PRESSURE")
    report["with a network"] = {key: given[key] or None for key in keys}
    dialog.close()

    dialog, fields = open_dialog("outage", WRITE_BACK=True), inputs["nodes"].fields().names()
    report["refused write-back"] = press_run(dialog)
    report["fields after refusing"] = inputs["nodes"].fields().names()[len(fields) :]
    press_run(dialog, "Use the prefix")
    report["written back"] = [feature["id"] for feature in inputs["valves"].getFeatures() if feature["mb_close"]]
    report["lost fields"] = sorted({*fields} - {*inputs["nodes"].fields().names()})
    report["whole layer"] = press_run(dialog, BREAK_LAYER=inputs["pipes"].id())
    dialog.close()

    report["network"] = press_run(dialog := open_dialog("insert_nodes"))
    PROJECT.removeMapLayer(inputs["valves"].id())
    report["in its place"] = dialog.createProcessingParameters()["VALVES"] or None
    report["lost layer"] = press_run(dialog)
    dialog.close()
    registry = QgsApplication.processingRegistry()
    report["unloaded"] = unloadPlugin("mainbreak") and registry.providerById("mainbreak") is None
    return report


start(work)
