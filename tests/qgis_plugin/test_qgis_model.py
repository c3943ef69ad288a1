"""The example model as the model designer and the toolbox take it."""

import pytest
from builders import ladder, save
from places import ROOT

pytestmark = pytest.mark.qgis


def test_it_is_valid_needs_no_valves_and_loads_only_what_is_asked_for(core, run, tmp_path):
    model = core.QgsProcessingModelAlgorithm()
    assert model.fromFile(str(ROOT / "examples/outage.model3")) and model.validate() == (True, [])
    paths, context = save(ladder(), tmp_path, "shp"), core.QgsProcessingContext()
    context.setProject(project := core.QgsProject.instance())
    given = {"PIPES": paths["pipes"], "NODES": paths["nodes"], "BREAK": "B-C", "MAX_SPACING": 90}
    given["outage:pipes"] = core.QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project)
    results, _ = model.create().run(given, context, core.QgsProcessingFeedback(), {}, False)
    assert list(context.layersToLoadOnCompletion()) == [results["outage:pipes"]]
    pipes = list(core.QgsProcessingUtils.mapLayerFromString(results["outage:pipes"], context).getFeatures())
    assert sum(each["length"] for each in pipes if each["outage_zone"] == "isolated") == pytest.approx(200)
    assert max(each["length"] for each in pipes) <= 90
