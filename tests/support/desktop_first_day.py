"""Runs inside the QGIS desktop: from raw layers in a project to a PDF, with every click counted. TOWN says which."""

import os
from pathlib import Path

from desktop import start, wait, wait_until
from desktop_panel import (
    answer,
    canvas,
    click_feature,
    picture,
    project,
    read_text,
    tidy_window,
    trigger,
    wait_for_files,
    window,
)
from desktop_setup_steps import LEFT, NANAIMO, User, set_up
from qgis.core import QgsLayoutItemMap, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QDialogButtonBox, QFileDialog
from qgis.utils import iface, loadPlugin, plugins, startPlugin

FOLDER, TOWN = Path(os.environ["REPORT"]).parent, os.environ["TOWN"]


def load_nanaimo():
    folder = Path(os.environ["DATA"], "gis/nanaimo")
    project.addMapLayer(QgsRasterLayer(str(folder / "dem.tif"), "dem")).renderer().setOpacity(0.2)
    for name in ("parcels", "pipes", "source"):
        project.addMapLayer(QgsVectorLayer(str(folder / f"district/{name}.shp"), name)).setOpacity(
            0.2 if name == "parcels" else 1
        )
    wait(300)
    project.setCrs((pipes := project.mapLayersByName("pipes")[0]).crs())
    canvas.setExtent(pipes.extent())


def accept_file_dialog(user):
    """Press Save in the next file dialog, with the name that it proposes."""
    dialog = QApplication.activeModalWidget()
    if not isinstance(dialog, QFileDialog):
        QTimer.singleShot(100, lambda: accept_file_dialog(user))
        return
    QTest.mouseClick(dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Save), LEFT)
    user.clicks += 1


def work():
    tidy_window()
    assert loadPlugin("mainbreak") and startPlugin("mainbreak")
    load_nanaimo() if TOWN == "nanaimo" else trigger("korean_example")
    project.write(str(FOLDER / "town.qgz"))
    wait(300)

    user = User(window)
    user.click(iface.pluginToolBar().widgetForAction(window.findChild(QAction, "mainbreak_click")))
    panel = plugins["mainbreak"].panel
    wait_until(panel.view.set_up.isVisible)
    user.click(panel.view.set_up)
    in_setup = set_up(NANAIMO if TOWN == "nanaimo" else {})
    pipes = panel.layers["pipes"]
    main = max((each.geometry() for each in pipes.getFeatures(os.environ["BROKEN"])), key=lambda line: line.length())
    canvas.setCenter(main.centroid().asPoint())  # as the mouse's wheel would
    canvas.zoomScale(5000)
    click_feature(pipes, main)
    wait_until(lambda: panel.question.breaks)
    report = {"first": answer(panel), "text": read_text(panel), "typed": in_setup.typed}
    picture(f"first-day-{TOWN}")
    QTimer.singleShot(100, lambda: accept_file_dialog(user))
    user.click(panel.view.print)
    report.update(told=wait_for_files(panel), clicks=user.clicks + in_setup.clicks + 1)

    layers = {name: layer.name() for name, layer in panel.layers.items()}
    project.write()
    project.clear()
    iface.addProject(str(FOLDER / "town.qgz"))
    report.update(again=answer(panel), incident=panel.incidents.names.currentText())
    report["same_layers"] = layers == {name: layer.name() for name, layer in panel.layers.items()}
    maps = [
        item
        for item in project.layoutManager().layoutByName(report["incident"]).items()
        if isinstance(item, QgsLayoutItemMap)
    ]
    report["mapped"] = [sorted(layer.name() for layer in each.layers() if layer.isValid()) for each in maps]
    return {**report, "pipes": layers["pipes"]}


start(work)
