"""A tool that is added by the manual's recipe alone, in a copy of the package."""

import json
import os
import re
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing

import geopandas as gpd
import mainbreak
import pytest
from places import TOWN, find_page
from qgis_programs import plugin_zip

PSI = 6894.757 / 9806.65  # m
IN_QGIS = """
import os, sys
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback
import mainbreak
application = QgsApplication([], True)
application.initQgis()
plugin = mainbreak.classFactory(None)
plugin.initProcessing()
algorithm = application.processingRegistry().createAlgorithmById("mainbreak:high_pressure")
context = QgsProcessingContext()
given = {"NETWORK": sys.argv[1], "HIGHEST_PRESSURE": "40 m", "OUTPUT_HIGH_NODES": "memory:"}
made = algorithm.run(given, context, QgsProcessingFeedback(), {}, False)[0]
count = context.getMapLayer(made["OUTPUT_HIGH_NODES"]).featureCount()
print(made["EXCESS"], count, algorithm.icon().isNull(), flush=True)
os._exit(0)
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Returns the folder that holds a package with the recipe's tool."""
    folder = tmp_path_factory.mktemp("recipe")
    with zipfile.ZipFile(plugin_zip(folder)) as archive:
        archive.extractall(folder)
    page = find_page("adding-a-tool.md").read_text("utf-8")
    steps = re.findall(r"^(As|At the end of|In `(\w+)` in) `([\w/.]+)`:\n\n```\w+\n(.*?)```", page, re.M | re.S)
    assert [path for how, _, path, _ in steps if how == "As" or not path.startswith("schema/")] == [
        "tools/catalogue/high_pressure.py",
        "studies/high_pressure.py",
    ]
    for how, table, name, code in steps:
        path = folder / "mainbreak" / name
        text = "" if how == "As" else path.read_text("utf-8")
        path.write_text(
            text.replace(f"\n{table} = (\n", f"\n{table} = (\n{code}") if table else f"{text}\n{code}", "utf-8"
        )
    return folder


@pytest.fixture(scope="module")
def excess():
    nodes = mainbreak.analyze(TOWN, max_spacing=0).nodes
    pressure = nodes.pressure[nodes.kind == "junction"]
    return pressure[pressure > 40].to_numpy() - 40


def run_python(folder, *words):
    path = os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))  # conda's QGIS is on it
    variables = {**os.environ, "PYTHONPATH": path, "QT_QPA_PLATFORM": "offscreen"}
    variables["QGIS_CUSTOM_CONFIG_PATH"] = str(folder / "profile")
    done = subprocess.run([sys.executable, *map(str, words)], env=variables, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_it_is_a_function(folder, excess):
    program = f"import mainbreak; print(len(mainbreak.high_pressure({str(TOWN)!r}, highest_pressure=40).high_nodes))"
    assert int(run_python(folder, "-c", program)) == len(excess) > 0


def test_it_is_a_command_with_units_styles_and_a_report(folder, excess):
    flags = ["--highest-pressure=40m", "--pressure-units=psi", "--output=out.gpkg", "--report=out.html", "--json"]
    summary = json.loads(run_python(folder, "-m", "mainbreak", "high-pressure", TOWN, *flags))
    assert summary["excess"] == pytest.approx(excess.max() / PSI)
    assert gpd.read_file(folder / "out.gpkg", layer="high_nodes").excess.to_numpy() == pytest.approx(excess / PSI)
    with closing(sqlite3.connect(folder / "out.gpkg")) as database:
        ((style,),) = database.execute("SELECT styleQML FROM layer_styles WHERE f_table_name = 'high_nodes'")
    assert "SimpleMarker" in style and "Excess pressure (psi)" in style
    page = (folder / "out.html").read_text("utf-8")
    assert all(
        text in page
        for text in ("Find high pressures", "Junctions with high pressure", "Excess pressure (psi)", "<svg")
    )


@pytest.mark.qgis
def test_it_is_an_algorithm(folder, excess):
    largest, count, has_no_icon = run_python(folder, "-c", IN_QGIS, TOWN).split()
    assert (float(largest), int(count), has_no_icon) == (pytest.approx(excess.max()), len(excess), "False")
