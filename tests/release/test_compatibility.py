"""Programs written against a release keep working, and the files that it stored open whole."""

import json
import shutil

import pytest
import releases
from mainbreak.tools.catalogue import TOOLS

pytestmark = pytest.mark.parametrize("release", sorted(path.name for path in releases.FOLDER.iterdir()))


def recorded(release, part):
    return json.loads((releases.FOLDER / release / "recorded.json").read_text())[part]


def lost(then, now):
    return [(part, text) for part, texts in then.items() for text in texts if text not in now.get(part, ())]


def test_every_argument_flag_parameter_and_figure_is_still_there(release):
    for name, then in recorded(release, "interface").items():
        assert lost(then, releases.interface_of(TOOLS[name])) == [], name


def test_every_result_still_has_its_layers_fields_and_summary_keys(release, tmp_path):
    now = releases.results(tmp_path)
    for name, then in recorded(release, "fields").items():
        assert lost(then, releases.fields_of(now[name])) == [], name


@pytest.mark.parametrize("name", releases.BREAKS)
def test_a_stored_geopackage_gives_the_answer_that_it_gave(release, name, tmp_path):
    shutil.copy(releases.FOLDER / release / f"{name}.gpkg", tmp_path)
    answer = releases.answer_from(tmp_path / f"{name}.gpkg")
    for part, then in recorded(release, "answers")[name].items():
        assert answer[part] == pytest.approx(then, abs=1e-6), part


@pytest.mark.qgis
def test_processing_still_has_every_id(release, core):
    for name, then in recorded(release, "interface").items():
        algorithm = core.QgsApplication.processingRegistry().createAlgorithmById(f"mainbreak:{name}")
        parameters = {text.partition(":")[0] for text in then["parameters"]}
        sinks = {f"OUTPUT_{layer.upper()}" for layer in then["layers"]}
        figures = {text.partition(":")[0].upper() for text in then["figures"]}
        assert parameters | sinks <= {each.name() for each in algorithm.parameterDefinitions()}, name
        assert figures | sinks <= {each.name() for each in algorithm.outputDefinitions()}, name
