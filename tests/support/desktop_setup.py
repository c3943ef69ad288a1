"""Runs inside the QGIS desktop: a user sets the Korean example up in the window, mends it, and keeps the set-up."""

import os
import shutil
from pathlib import Path

import processing
import pyplugin_installer
from desktop import start, wait
from desktop_setup_steps import User, set_up
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtWidgets import QFileDialog, QLabel, QMessageBox
from qgis.utils import iface

FOLDER = Path(os.environ["REPORT"]).parent
canvas, project = iface.mapCanvas(), QgsProject.instance()


def picture(window, name):
    if folder := os.environ.get("MAINBREAK_SCREENSHOTS"):
        wait(1500)
        window.grab().save(f"{folder}/{name}.png")


def read_kept():
    from mainbreak.algorithms.project_setup import read_project_setup

    setup = read_project_setup(project)
    layers = {role: layer.name() for role, layer in setup.layers.items()}
    return {"layers": layers, "values": setup.values, "guessed": setup.guessed, "lost": setup.lost}


def read_texts(widget):
    return [each.text() for each in widget.findChildren(QLabel) if each.isVisible()]


def list_kinds(user):
    user.read_checklist()
    return [each.kind for each in user.window.review.problems]


def find_layer(name):
    return project.mapLayersByName(name)[0]


def find_pipe(name):
    return next(each for each in find_layer("WTL_PIPE_LM").getFeatures() if each["FTR_IDN"] == name).geometry()


def click_problem(user, kind):
    tree = user.window.tabs.problems.tree
    item = tree.topLevelItem(list_kinds(user).index(kind)).child(0)
    user.click(tree.viewport(), tree.visualItemRect(item).center())
    return tree.itemWidget(item, 1)


def accept_guesses(window, report):
    from mainbreak.algorithms.setup_window.guessing import guess_setup

    pipes, tanks = find_layer("WTL_PIPE_LM"), find_layer("WTL_SERV_PS")
    given = {"PIPES": pipes, "TANKS": tanks, "ANALYSIS": "connectivity", "BREAK": "10095"}
    processing.runAndLoadResults("mainbreak:outage", {**given, "OUTPUT_PIPES": "TEMPORARY_OUTPUT"})
    project.addMapLayer(QgsVectorLayer(f"{FOLDER / 'result.gpkg'}|layername=nodes", "nodes"))
    guessed = guess_setup(project)
    report["guessed"] = {role: guessed.layers[role].name() for role in guessed.guessed}
    window.show()
    User(window).read_checklist()
    report["size"] = [window.width(), window.height()]
    report["guesses_shown"] = sum(text.startswith("Guessed") for text in read_texts(window.forms["layers"]))
    picture(window, "setup")
    report["clicks"], report["accepted"] = set_up().clicks, read_kept()


def mend(window, report):
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    window.show()
    user = User(window)
    user.read_checklist()
    user.open_page("problems")
    button = click_problem(user, "near_miss")
    centre = canvas.mapSettings().mapToLayerCoordinates(find_layer("WTL_PIPE_LM"), canvas.center())
    report["zoomed"] = [min(map(centre.distance, find_pipe(10031).mergeLines().asPolyline())), canvas.scale()]
    user.click(button)
    report["joined"] = "near_miss" not in list_kinds(user)
    user.click(window.forms["problems"].editors[0].input)
    report["undone"] = "near_miss" in list_kinds(user)
    user.click(click_problem(user, "near_miss"))

    click_problem(user, "doubtful_valve")
    picture(window, "setup-problems")
    user.click(window.tabs.problems.pick)
    close_up = window.tabs.problems.close_up
    west = QgsPointXY(close_up.center().x() - 8, close_up.center().y())
    report["picked"] = sorted(
        (each.geometry().distance(each.geometry().fromPointXY(spot)), each["FTR_IDN"])
        for spot in [close_up.mapSettings().mapToLayerCoordinates(find_layer("WTL_PIPE_LM"), west)]
        for each in find_layer("WTL_PIPE_LM").getFeatures()
    )[0][1]
    user.click_map(close_up, west)
    report["mended"] = list_kinds(user)

    user.open_page("codes")
    user.choose("operable", "words", "valves.condition:CST005")
    user.open_page("demand")
    user.type_number("1,200", "use_per_person")
    user.press("Ok")
    report["refused"] = window.isVisible()
    user.type_number(250, "use_per_person")
    user.press("Ok")
    report["edited"] = read_kept()


def keep(window, report):
    project.write(str(FOLDER / "town.qgs"))
    window.show()
    user = User(window)
    QFileDialog.getSaveFileName = lambda *_: (str(FOLDER / "setup"), "")
    user.click(window.commands["export"])
    project.clear()
    report["cleared"] = [user.read_checklist(), dict(window.draft.layers)]
    QFileDialog.getOpenFileName = lambda *_: (str(FOLDER / "setup.json"), "")
    for _ in range(2):  # the second time, the project has the layers
        user.click(window.commands["import"])
    user.press("Apply")
    report["imported"] = [read_kept(), len(project.mapLayers())]
    project.read(str(FOLDER / "town.qgs"))
    report["reopened"] = [read_kept(), user.read_checklist(), dict(window.draft.values)]
    return user


def place_source(user, report):
    window = user.window
    project.removeMapLayer(find_layer("WTL_SERV_PS").id())
    report["lost"] = [user.read_checklist()["valves"], read_texts(window.forms["checklist"])]
    user.choose(None, "tanks")
    report["no_source"] = user.read_checklist()
    spot = canvas.mapSettings().layerToMapCoordinates(find_layer("WTL_PIPE_LM"), find_pipe(10095).centroid().asPoint())
    canvas.setCenter(spot)
    tool = canvas.mapTool()
    user.click(user.find("source_point"))
    report["stepped_aside"] = not window.isVisible()
    user.click_map(canvas, spot)
    user.read_checklist()
    user.type_number(90, "source_head")
    report["placed"] = [user.read_checklist(), canvas.mapTool() is tool]
    picture(window, "setup-source")
    QMessageBox.question = lambda *asked: report.update(asked=asked[2]) or QMessageBox.StandardButton.No
    window.close()
    report["discarded"] = not window.isVisible() and "source_point" not in read_kept()["values"]


def work():
    report = {}
    pyplugin_installer.instance().installFromZipFile(os.environ["ZIP"])
    from mainbreak.algorithms.setup_window.window import SetupWindow

    canvas.setRenderFlag(bool(os.environ.get("MAINBREAK_SCREENSHOTS")))
    town = Path(shutil.copytree(os.environ["TOWN"], FOLDER / "korea"))
    project.addMapLayer(QgsRasterLayer(str(town / "dem.tif"), "dem"))
    project.addMapLayers([QgsVectorLayer(str(each), each.stem) for each in sorted(town.glob("*.shp"))])
    wait(200)
    window = SetupWindow(iface)
    accept_guesses(window, report)
    mend(window, report)
    place_source(keep(window, report), report)
    window.release()
    return report


start(work)
