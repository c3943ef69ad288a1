import importlib.util
import os
import shutil
from pathlib import Path

import mainbreak
import pytest
from places import DATA, TOWN, need

os.environ["PROJ_NETWORK"] = "OFF"  # conda turns PROJ's downloads on


def pytest_itemcollected(item):
    if item.path.parent.name in ("engine", "epanet_files"):
        item.add_marker("numerical")
    if item.path.parent.name in ("files", "reading", "release"):
        item.add_marker("libraries")


def pytest_runtest_setup(item):
    if item.get_closest_marker("posix"):
        need(os.name == "posix", "Linux or macOS")
    for module in ("qgis", "wntr", "distributed"):
        if item.get_closest_marker(module):
            need(importlib.util.find_spec(module), module)


@pytest.fixture(scope="session")
def data():
    need(DATA.is_dir(), "the test data in ../shared/data")
    return DATA


@pytest.fixture(autouse=True)
def cache(tmp_path_factory, monkeypatch):
    """Where a sweep keeps its progress."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(folder := tmp_path_factory.getbasetemp() / "cache"))
    return folder / "mainbreak"


@pytest.fixture(scope="session")
def core(tmp_path_factory):
    os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=str(tmp_path_factory.mktemp("profile")))
    from qgis import core

    core.application = core.QgsApplication([], True)  # kept alive to the end: QGIS cannot start twice
    core.QgsSettings().setValue("fonts/downloadMissingFonts", False)
    core.application.initQgis()
    core.plugin = mainbreak.classFactory(None)
    core.plugin.initProcessing()
    return core


@pytest.fixture
def run(core):
    context = core.QgsProcessingContext()
    context.setProject(core.QgsProject.instance())

    def run(tool, feedback=None, **parameters):
        algorithm = core.QgsApplication.processingRegistry().createAlgorithmById(f"mainbreak:{tool}")
        assert algorithm.checkParameterValues(parameters, context) == (True, "")
        return algorithm.run(parameters, context, feedback or core.QgsProcessingFeedback(), {}, False)[0]

    run.layer = lambda name: core.QgsProcessingUtils.mapLayerFromString(name, context)
    yield run
    core.QgsProject.instance().clear()


@pytest.fixture
def town(tmp_path):
    """A copy of the example town that a test may change."""
    return Path(shutil.copy(TOWN, tmp_path))


@pytest.fixture
def inp(tmp_path):
    """Saves text as an .inp file."""

    def save(text, name="net.inp"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return save
