"""QGIS reads the styles that are saved with a result: the same classes as the report, and fields with their units."""

import mainbreak
import pytest
from places import TOWN

pytestmark = pytest.mark.qgis


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("styles") / "outage.gpkg"
    town = mainbreak.build(TOWN)
    return mainbreak.outage(town, break_="P90", required_pressure="25 m", unit_system="us", output=path), path


def test_fields_have_aliases_with_units_and_few_decimals(core, saved):
    nodes = core.QgsVectorLayer(f"{saved[1]}|layername=nodes")
    assert nodes.fields().field("pressure").alias() == "Pressure (psi)"
    assert nodes.fields().field("level").alias() == ""  # the user's own, which is in metres
    place = nodes.fields().indexOf("pressure")
    widget = nodes.editorWidgetSetup(place)
    formatter = core.QgsApplication.fieldFormatterRegistry().fieldFormatter(widget.type())
    assert formatter.representValue(nodes, place, widget.config(), None, 43.21987) == "43.2"


@pytest.mark.parametrize("name", ["pipes", "nodes", "customers", "valves", "zones"])
def test_each_rule_picks_the_features_that_the_report_draws(core, saved, name):
    result, path = saved
    layer = core.QgsVectorLayer(f"{path}|layername={name}")
    rules = {rule.label(): rule.filterExpression() for rule in layer.renderer().rootRule().children()}
    classes = list(result.classifications[name].classify(result[name]))
    assert list(rules) == [each.label for each, _ in classes]
    assert sum(rows.sum() for _, rows in classes) == layer.featureCount()
    for map_class, rows in (each for each in classes if each[0].condition):
        picked = sorted(feature.id() - 1 for feature in layer.getFeatures(rules[map_class.label]))
        assert picked == rows.nonzero()[0].tolist()
