"""Runs inside the QGIS desktop as a new user: installs the zip, opens the example, and clicks with the mouse."""

import os
import sys
from pathlib import Path

import pyplugin_installer
from desktop import start, wait, wait_until
from desktop_panel import (
    LEFT,
    PLAIN,
    answer,
    canvas,
    click,
    feature,
    picture,
    point_at,
    press,
    project,
    read_text,
    tidy_window,
    trigger,
    type_into,
    wait_for_files,
    window,
)
from desktop_setup_steps import User
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsField,
    QgsPointXY,
    QgsProcessingUtils,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt, QVariant
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QDockWidget, QFileDialog, QInputDialog, QMessageBox
from qgis.utils import iface, loadPlugin, plugins, startPlugin, unloadPlugin

FOLDER = Path(os.environ["REPORT"]).parent


def clicking(report):
    panel = trigger("example")
    report["ready"] = canvas.mapTool() is panel.pointer and sorted(panel.layers)
    report["break"] = click(panel, "pipes", "P90")
    explorer = panel.session.desk.explorer
    picture("click")
    report["stuck"] = click(panel, "valves", "V101")
    picture("stuck")
    QFileDialog.getSaveFileName = lambda *_: (str(FOLDER / "crew"), "")
    press(panel.view.report)
    wait_for_files(panel)
    report["second"] = click(panel, "pipes", "P30", held=Qt.KeyboardModifier.ControlModifier)
    report["undone"] = click(panel, "pipes", "P30", button=Qt.MouseButton.RightButton)
    report["held"] = panel.session.desk.explorer is explorer

    row = panel.view.readout.valves.findItems("V101", Qt.MatchFlag.MatchExactly)[0]
    row.setCheckState(2, Qt.CheckState.Unchecked)
    wait_until(lambda: not panel.question.stuck)
    report["freed"] = answer(panel)
    valves = panel.layers["valves"]
    valves.startEditing()
    valves.deleteFeature(feature(panel, "valves", "V101").id())
    report["edited"] = answer(panel)
    valves.rollBack()
    report["rolled_back"] = answer(panel)
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    canvas.zoomToFullExtent()
    press(panel.view.clear)
    report["in_degrees"] = click(panel, "pipes", "P90")
    return panel


def mishaps(panel, report):
    """What a tired operator does."""
    pipes, valves = (panel.layers[name] for name in ("pipes", "valves"))
    for name in ("V101", "V102"):  # the second before the answer to the first
        panel.click(panel.pointer.toMapCoordinates(valves, feature(panel, "valves", name).geometry().asPoint()))
    report["hasty"] = answer(panel)
    copy, kept = project.addMapLayer(panel.overlay.layers["section"].clone()), panel.overlay.layers["valves"]
    QgsVectorFileWriter.writeAsVectorFormatV3(
        kept, path := str(FOLDER / "kept.gpkg"), project.transformContext(), QgsVectorFileWriter.SaveVectorOptions()
    )
    kept.setDataSource(path, "kept", "ogr")
    counts = [copy.featureCount(), kept.featureCount()]
    press(panel.view.clear)
    click(panel, "pipes", "P90")
    report["kept"] = all(counts) and counts == [copy.featureCount(), QgsVectorLayer(path).featureCount()]
    project.removeMapLayers([copy.id(), kept.id()])
    field = pipes.addExpressionField("'closed'", QgsField("status", QVariant.String))
    report["all_closed"] = answer(panel)
    pipes.removeExpressionField(field)
    valves.setSubsetString("id <> 'V101'")
    report["filtered"] = answer(panel)["drawn"], "filter" in read_text(panel)
    valves.setSubsetString("")
    answer(panel)
    QMessageBox.question = lambda *asked: report.update(asked=asked[2]) or QMessageBox.StandardButton.No
    press(panel.view.report)
    return panel


def conditions(panel, report):
    """The hour, a what-if, the customers, the doubts, and the map tool."""
    view, customers = panel.view, panel.layers["customers"]
    modes = {mode.name: button for mode, button in view.modes.buttons.items()}
    iface.actionPan().trigger()
    report["tool_lost"] = [name for name, button in modes.items() if button.isChecked()]
    press(modes["SWITCH"])
    point_at(panel, "valves", "V45")
    wait_until(lambda: panel.question.switches)
    type_into(view.conditions.hour.lineEdit(), "17:30")
    type_into(view.conditions.repair, "6")
    report["what_if"] = {**answer(panel), "typed": view.conditions.switches["close_valves"].text()}
    report["switched"] = [each["id"] for each in panel.overlay.layers["switched"].getFeatures()]
    view.tabs.setCurrentWidget(view.customers)
    press(view.customers.select)
    report["selected"] = sorted(each["id"] for each in customers.selectedFeatures())
    report["listed"] = view.customers.view.model().rowCount()
    whole = canvas.extent()
    press(view.zoom)
    valves = [
        panel.pointer.toMapCoordinates(panel.layers["valves"], feature(panel, "valves", name).geometry().asPoint())
        for name in report["what_if"]["drawn"]
    ]
    report["zoomed"] = canvas.extent().area() < whole.area() and all(map(canvas.extent().contains, valves))
    picture("customers")
    customers.removeSelection()
    canvas.setExtent(whole)
    view.tabs.setCurrentWidget(view.legend)
    report["legend"] = view.legend.toPlainText()
    picture("legend")
    view.tabs.setCurrentIndex(0)
    return modes


def over_time(panel, modes, report):
    """A run over time, the chart of the tank, and a profile."""
    press(panel.view.conditions.over_time)
    report["timed"] = {**answer(panel), "date": panel.question.date}
    controller = canvas.temporalController()
    span = controller.temporalExtents()
    report["played"] = [
        span.begin().secsTo(span.end()),
        sorted(each.customProperty("mainbreak/layer", "") for each in canvas.layers()),
    ]
    picture("over-time")
    press(modes["CHART"])
    point_at(panel, "nodes", "Tank")
    wait_until(lambda: panel.charts.svg)
    report["chart"] = panel.charts.svg
    picture("chart", panel.charts)
    press(modes["PROFILE"])
    for name in ("P30", "P150"):
        point_at(panel, "pipes", name)
    wait_until(lambda: panel.charts.svg)
    report["profile"] = panel.charts.svg
    picture("profile", panel.charts)
    panel.charts.close()
    press(modes["BREAK"])


def keep(panel, name):
    QInputDialog.getText = lambda *_, text: (name, True)
    press(panel.incidents.keep)
    return wait_for_files(panel)[0]


def choose(box, text):
    box.setCurrentIndex(box.findText(text))
    box.activated.emit(box.currentIndex())


def reopening(panel, report):
    """Two incidents and a project are saved, and opened again with no panel."""
    project.write(str(FOLDER / "town.qgs"))
    report["keeping"] = [keep(panel, "Over time")]
    press(panel.view.clear)
    click(panel, "pipes", "P90")
    report["second_kept"] = click(panel, "valves", "V101")
    QMessageBox.question = lambda *_: QMessageBox.StandardButton.Yes
    report["keeping"] += [keep(panel, "Elm St: <b>2</b>") for _ in range(2)]
    choose(panel.incidents.names, "Over time")
    answer(panel)
    project.write()
    project.clear()
    wait(500)
    report["cleared"] = [list(panel.layers), panel.answer, panel.question.breaks, panel.incidents.names.count()]
    assert unloadPlugin("mainbreak") and loadPlugin("mainbreak") and startPlugin("mainbreak")
    for temporary in Path(QgsProcessingUtils.tempFolder()).rglob("*.gpkg"):
        temporary.unlink()
    iface.addProject(str(FOLDER / "town.qgs"))
    panel = plugins["mainbreak"].panel
    report["reopened"] = {**answer(panel), "name": panel.incidents.names.currentText()}
    report["groups"] = sorted(group.name() for group in project.layerTreeRoot().findGroups())
    report["invalid"] = [each.name() for each in project.mapLayers().values() if not each.isValid()]
    choose(panel.incidents.names, "Elm St: <b>2</b>")
    report["chosen"] = answer(panel)
    panel.layers["valves"].setSubsetString("id <> 'V81'")
    answer(panel)
    report["changed"] = read_text(panel)
    project.removeMapLayer(panel.layers["customers"].id())
    wait_until(lambda: read_text(panel))
    report["lost"] = [
        read_text(panel),
        [each.name() for each in project.layerTreeRoot().findGroups() if each.isVisible()],
    ]


def remedy(report):
    """A break dries a zone, and a plan restores it."""
    project.clear()
    panel = trigger("two_zones")
    report["unaided"], plans = click(panel, "pipes", "FEED"), panel.view.plans
    press(panel.view.suggest)
    answer(panel)
    report["offered"] = [plans.plans.item(row).text() for row in range(plans.plans.count())], plans.text.toPlainText()
    QTest.mouseClick(plans.plans.viewport(), LEFT, PLAIN, plans.plans.visualItemRect(plans.plans.item(1)).center())
    wait_until(lambda: panel.question.plan)
    layers = answer(panel) and panel.overlay.layers
    report["aided"] = {**answer(panel), "switched": [each["id"] for each in layers["switched"].getFeatures()]}
    report["restored"] = [each["plan_effect"] for each in layers["restored"].getFeatures()]
    picture("plan")
    report["plan_of_next_break"] = click(panel, "pipes", "P90") and panel.question.plan
    press(panel.view.suggest)
    report["bypasses"] = answer(panel) and panel.overlay.layers["bypass"].featureCount(), plans.text.toPlainText()
    picture("bypass")


def tutorial(report):
    """Its steps in the set-up window, and then a click."""
    project.clear()
    raw = Path(sys.modules["mainbreak"].__file__).parent / "examples/raw"
    for name in ("mains", "fittings", "valves"):
        project.addMapLayer(QgsVectorLayer(f"{raw}/assets.gpkg|layername={name}", name))
    meters = project.addMapLayer(QgsVectorLayer(str(raw / "meters.csv"), "meters"))
    panel = trigger("click")
    canvas.zoomToFullExtent()
    report["unready"] = [click(panel, "pipes", "P90")["analysis"], read_text(panel)]
    press(panel.view.set_up)
    user = User()
    user.read_checklist()
    user.type_number(100, "default_diameter")
    user.read_checklist()
    user.open_page("demand")
    user.type_number(2.5, "peak_factor")
    user.read_checklist()
    user.open_page("problems")
    tree = user.window.tabs.problems.tree
    item = tree.topLevelItem([each.kind for each in user.window.review.problems].index("near_miss")).child(0)
    whole = canvas.extent()
    user.click(tree.viewport(), tree.visualItemRect(item).center())
    picture("problems", user.window)
    user.click(tree.itemWidget(item, 1))
    user.read_checklist()
    user.press("Ok")
    canvas.setExtent(whole)
    report["tutorial"] = answer(panel)
    panel.view.tabs.setCurrentWidget(panel.view.customers)
    press(panel.view.customers.select)
    report["selected_in_a_table"] = meters.selectedFeatureCount()


def work():
    report = {}
    tidy_window()
    pyplugin_installer.instance().installFromZipFile(os.environ["ZIP"])
    report["plugin"] = sys.modules["mainbreak"].__file__
    panel = mishaps(clicking(report), report)
    over_time(panel, conditions(panel, report), report)
    reopening(panel, report)
    project.clear()

    panel = trigger("example")
    panel.click(
        QgsPointXY(panel.pointer.toMapCoordinates(panel.layers["pipes"], QgsPointXY(*report["break"]["at"][0])))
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
    remedy(report)
    tutorial(report)
    report["left"] += [name for name, module in old.items() if sys.modules.get(name) is module]
    return report


start(work)
