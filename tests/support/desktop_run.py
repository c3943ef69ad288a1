"""Runs inside the QGIS desktop: fills in the outage dialog, presses Run five times, and reports as JSON."""

import os

import processing
from desktop import start, wait
from qgis.core import QgsApplication, QgsProject, QgsRenderContext, QgsSettings, QgsVectorLayer
from qgis.utils import iface, loadPlugin, startPlugin, unloadPlugin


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


def press_run(name, parameters):
    dialog = processing.createAlgorithmDialog(name, parameters)
    dialog.show()
    tasks = []
    QgsApplication.taskManager().taskAdded.connect(tasks.append)
    dialog.runButton().click()
    for _ in range(1200):
        wait(100)
        if dialog.runButton().isEnabled() and not QgsApplication.taskManager().countActiveTasks():
            break
    wait(300)
    QgsApplication.taskManager().taskAdded.disconnect(tasks.append)
    return dialog, {"tasks": len(tasks), "close": dialog.results().get("VALVES_TO_CLOSE")}


def work():
    QgsSettings().setValue("Processing/Configuration/PREFER_FILENAME_AS_LAYER_NAME", False)
    assert loadPlugin("mainbreak") and startPlugin("mainbreak")
    project, registry = QgsProject.instance(), QgsApplication.processingRegistry()
    names = ("pipes", "nodes", "valves", "customers")
    inputs = {name.upper(): QgsVectorLayer(f"{os.environ['TOWN']}|layername={name}", name) for name in names}
    project.addMapLayers(list(inputs.values()))
    kept = set(project.mapLayers())
    report = {"runs": [], "plugin": __import__("mainbreak").__file__}

    for algorithm in registry.providerById("mainbreak").algorithms():
        processing.createAlgorithmDialog(algorithm.id()).close()
    dialog, _ = press_run("mainbreak:insert_nodes", inputs)
    report["network"] = sorted(layer.name() for key, layer in project.mapLayers().items() if key not in kept)
    for number in range(5):
        dialog.close()
        project.removeMapLayers(list(set(project.mapLayers()) - kept))
        iface.setActiveLayer(project.layerTreeRoot().findLayers()[0].layer())
        parameters = {name: layer.id() for name, layer in inputs.items()}
        dialog, run = press_run("mainbreak:outage", {**parameters, "BREAK": "P90", "WRITE_BACK": number in (2, 3)})
        report["runs"].append(run)

    loaded = [node.layer() for node in project.layerTreeRoot().findLayers() if node.layerId() not in kept]
    report["layers"] = [layer.name() for layer in loaded]
    report["styles"] = [layer.renderer().type() for layer in loaded]
    report["undrawn"] = sum(map(undrawn, loaded))
    report["labelled"] = [layer.name() for layer in loaded if layer.labelsEnabled()]
    report["written_back"] = [feature["id"] for feature in inputs["VALVES"].getFeatures() if feature["close"]]
    dialog.close()
    report["unloaded"] = unloadPlugin("mainbreak") and registry.providerById("mainbreak") is None
    return report


start(work)
