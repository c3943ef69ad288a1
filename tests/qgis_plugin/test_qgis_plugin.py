"""The plugin zip in an empty profile: qgis_process, and the desktop under Xvfb."""

import json
import os
import shutil
import subprocess
import zipfile

import geopandas as gpd
import mainbreak
import pytest
from builders import ladder, save
from places import ROOT, TOWN
from qgis_programs import bare_environment, find_program, in_the_desktop, plugin_zip

pytestmark = pytest.mark.qgis
LAYERS = ("pipes", "nodes", "valves", "customers")


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("qgis")
    zipfile.ZipFile(plugin_zip(folder)).extractall(folder / "plugins")
    variables = {
        **bare_environment(folder),
        "QT_QPA_PLATFORM": "offscreen",
        "QGIS_PLUGINPATH": str(folder / "plugins"),
        "QGIS_CUSTOM_CONFIG_PATH": str(folder / "profile"),
    }
    assert qgis_process(variables, "plugins", "enable", "mainbreak").returncode == 0
    return variables


def qgis_process(variables, *words):
    command = [find_program("qgis_process"), *map(str, words)]
    return subprocess.run(command, env=variables, cwd=variables["HOME"], capture_output=True, text=True, timeout=300)


def run(variables, tool, *words, **parameters):
    pairs = [f"--{name}={value}" for name, value in parameters.items()]
    done = qgis_process(variables, "--json", "run", f"mainbreak:{tool}", *pairs, *words)
    assert done.returncode == 0, done.stderr + done.stdout
    return json.loads(done.stdout[done.stdout.index("{") :])["results"]


@pytest.fixture(scope="module")
def expected():
    return mainbreak.outage(TOWN, break_="P90")


def test_a_storey_curve_and_a_skeleton_in_an_outage(environment, tmp_path):
    (tmp_path / "b.csv").write_text("Survey of 2026\nStoreys;Use\n1;10,5\n6;20\n")
    curve = run(environment, "storey_curve", BUILDINGS=tmp_path / "b.csv", OUTPUT=tmp_path / "c.csv")["OUTPUT"]
    results = run(environment, "outage", NETWORK=TOWN, BREAK="P90", SUPPLY_CURVE=curve, SKELETON_DIAMETER=305)
    whole = mainbreak.outage(TOWN, break_="P90", supply_curve=curve).summary
    assert results["SUPPLIED"] == pytest.approx(whole["supplied"]) and results["NODES_AFTER"] < results["NODES_BEFORE"]


def test_outage_on_a_geopackage(environment, expected, tmp_path):
    results = run(environment, "outage", NETWORK=TOWN, BREAK="P90", ANALYSIS="pressure", OUTPUT=tmp_path / "out.gpkg")
    assert results["SUPPLIED"] == pytest.approx(expected.summary["supplied"])
    assert results["VALVES_TO_CLOSE"].split(",") == expected.summary["valves_to_close"]
    assert list(gpd.read_file(tmp_path / "out.gpkg", layer="nodes").outage_zone) == list(expected.nodes.outage_zone)


def test_outage_on_shapefiles_with_write_back(environment, expected, tmp_path):
    for name in LAYERS:
        gpd.read_file(TOWN, layer=name).to_file(tmp_path / f"{name}.shp")
    inputs = {name.upper(): tmp_path / f"{name}.shp" for name in LAYERS}
    run(environment, "outage", "--BREAK=P3", "--BREAK=P142", WRITE_BACK="true", **inputs)
    sinks = {"OUTPUT_NODES": tmp_path / "n.shp", "OUTPUT_ZONES": tmp_path / "z.gpkg"}
    run(environment, "outage", BREAK="P90", WRITE_BACK="true", **inputs, **sinks)

    assert list(gpd.read_file(tmp_path / "n.shp").out_zone) == list(expected.nodes.outage_zone)
    assert gpd.read_file(tmp_path / "z.gpkg").is_valid.all()
    customers = gpd.read_file(tmp_path / "customers.shp")
    assert list(customers.sup_ratio) == pytest.approx(list(expected.customers.supply_ratio))
    assert list(gpd.read_file(tmp_path / "valves.shp").close.astype(bool)) == list(expected.valves.close)
    assert gpd.read_file(tmp_path / "nodes.shp").head_in.dropna().tolist() == [84.0]


def test_the_other_tools_in_a_chain(environment, data, tmp_path):
    first, second, last = tmp_path / "a.gpkg", tmp_path / "b.gpkg", tmp_path / "c.inp"
    assert run(environment, "import_inp", NETWORK=data / "networks/Net3.inp", OUTPUT=first)["NODES"] == 97
    layers = {name.upper(): f"{first}|layername={name}" for name in LAYERS[:2]}
    assert run(environment, "insert_nodes", **layers, OUTPUT=second)["LONGEST_PIPE"] <= 250
    run(environment, "export_inp", NETWORK=second, OUTPUT=last)
    supplied = run(environment, "analyze", NETWORK=last, MAX_SPACING=0, DURATION=0)["SUPPLIED"]
    assert supplied == pytest.approx(mainbreak.analyze(data / "networks/Net3.inp", duration=0).summary["supplied"])


def test_scenarios_and_a_course_in_batch(environment, expected, tmp_path):
    table = run(
        environment, "scenarios", NETWORK=TOWN, SCENARIOS=ROOT / "examples/scenarios.csv", OUTPUT=tmp_path / "o.csv"
    )
    assert float(gpd.read_file(table["OUTPUT"])["shortfall"][0]) == pytest.approx(expected.summary["shortfall"])
    results = run(environment, "outage", NETWORK=TOWN, BREAK="P90", DURATION=3, OUTPUT_PIPE_SERIES=tmp_path / "p.gpkg")
    series = gpd.read_file(tmp_path / "p.gpkg", layer="pipe_series")
    assert results["FIRST_EMPTY_S"] in set(series["time_s"].round()) and len(series) == 5 * len(expected.pipes)


def test_the_example_model(environment, expected, tmp_path):
    inputs = [f"--{name.upper()}={TOWN}|layername={name}" for name in LAYERS]
    outputs = [f"--outage:{name}={tmp_path}/{name}.gpkg" for name in ("zones", "pipes", "valves", "customers")]
    done = qgis_process(environment, "run", ROOT / "examples/outage.model3", *inputs, "--BREAK=P90", *outputs)
    assert done.returncode == 0, done.stderr + done.stdout
    zones, pipes, valves, customers = (gpd.read_file(word.partition("=")[2]) for word in outputs)
    assert sorted(valves.id[valves.close.astype(bool)]) == sorted(expected.summary["valves_to_close"])
    assert customers.supplied.sum() == pytest.approx(expected.customers.supplied.sum())
    assert set(zones.outage_zone) == set(expected.zones.outage_zone)
    assert pipes.stands_for.any() and pipes["length"].max() <= 250


def test_the_example_batch_goes_on_after_a_bad_id(environment, expected, tmp_path):
    command = [ROOT / "examples/batch.sh", TOWN, tmp_path / "my breaks", "O'Neil; $HOME", "P90"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=300)
    assert (done.returncode, done.stdout) == (1, "break_1\tfailed\tO'Neil; $HOME\nbreak_2\tdone\tP90\n"), done.stderr
    assert sorted(os.listdir(command[2])) == ["break_2.gpkg", "break_2.json", "breaks.txt"]
    summary = json.loads((command[2] / "break_2.json").read_text())["results"]
    assert summary["SUPPLIED"] == pytest.approx(expected.summary["supplied"])


@pytest.mark.parametrize(
    ("tool", "own", "figure"),
    [
        ("criticality", {}, "shortfall"),
        ("quality", {"duration": 3, "source_quality": 1, "bulk_coeff": -5}, "lowest_quality"),
        ("sensitivity", {"samples": 20, "required_pressure": 50}, "nodes_unsure"),
        ("size_pipes", {"selection": "B-C"}, "cost"),
        ("schedule_repairs", {"break": "B-C,D-E", "repair_time": 2}, "supply_lost"),
        ("compare_solvers", {}, "iterations_frontal"),
        ("check_spacing", {"spread_demand": "true"}, "largest_difference"),
    ],
)
def test_each_other_algorithm_gives_what_python_does(environment, tmp_path, tool, own, figure):
    given = {**save(ladder(), tmp_path, "gpkg"), **own}
    results = run(
        environment, tool, **{name.upper(): each for name, each in given.items()}, OUTPUT_REPORT=tmp_path / "r.html"
    )
    assert results[figure.upper()] == pytest.approx(getattr(mainbreak, tool)(**given).summary[figure])
    assert results[figure.upper()] > 0 and "Summary" in (tmp_path / "r.html").read_text("utf-8")


def test_bad_input_is_a_message_and_no_files(environment, tmp_path):
    words = [f"--NETWORK={TOWN}", "--BREAK=P9999", f"--OUTPUT_NODES={tmp_path}/n.shp", f"--OUTPUT={tmp_path}/o.gpkg"]
    done = qgis_process(environment, "run", "mainbreak:outage", *words)
    assert done.returncode != 0
    assert "has the id 'P9999'" in done.stderr + done.stdout
    assert "Traceback" not in done.stderr + done.stdout
    assert not list(tmp_path.iterdir())


@pytest.fixture(scope="module")
def desktop(environment, tmp_path_factory):
    folder = tmp_path_factory.mktemp("desktop")
    town = shutil.copy(TOWN, folder)
    return in_the_desktop("desktop_run.py", folder, {**environment, "TOWN": town, "TZ": "KST-9"})


def test_every_dialog_is_short_and_its_help_opens_a_page(environment, desktop):
    assert desktop["plugin"].startswith(environment["QGIS_PLUGINPATH"]) and desktop["unloaded"]
    assert set(desktop["dialogs"]) == set(mainbreak.TOOL_NAMES)
    for name, dialog in desktop["dialogs"].items():
        assert 1 <= len(dialog["in view"]) <= 8, name
        assert "UNIT_SYSTEM" in dialog["help"], name


def test_a_dialog_starts_from_the_setup_and_the_selected_pipe(desktop, expected):
    first = desktop["first"]
    assert first["close"] == first["on the map"] == expected.summary["valves_to_close"] and first["tasks"]
    assert (first["groups"], first["expanded"]) == (["P90 · Map the outage after a main break"], False)
    on_top = ["Valves", "Steps", "Breaks", "Water sites", "Customers", "Nodes"]
    assert first["layers"] == [*on_top, "Shut-off segment", "Mains at risk", "Pipes", "Outage zones"]
    assert (first["styles"], first["undrawn"]) == (["RuleRenderer"], 0)
    assert first["labelled"] == ["Valves", "Steps", "Water sites"]
    assert desktop["from the set-up"] == {"REQUIRED_PRESSURE": "15 m", "PRESSURE_EXPONENT": 0.505}
    assert desktop["shown"] == ["Default: 250 m = 820.2 ft", "Default: 1", "Pressure-driven"]
    assert desktop["with a network"] == {"PIPES": None, "VALVES": None, "BREAK_LAYER": None, "REQUIRED_PRESSURE": None}
    assert "Give “Network file” (NETWORK)" in desktop["script"]


def test_likely_mistakes_are_questioned(desktop, expected):
    whole, lost = desktop["whole layer"], desktop["lost layer"]
    assert f"all {len(gpd.read_file(TOWN, layer='pipes'))} features of pipes would break" in whole["asked"][0]
    assert "“Isolation valves” is gone" in lost["asked"][0] and desktop["in its place"] is None
    assert not whole["tasks"] and not lost["tasks"]


def test_a_second_run_into_a_loaded_geopackage_replaces_the_first_unless_it_fails(desktop):
    valves = {name: mainbreak.outage(TOWN, break_=name).summary["valves_to_close"] for name in ("P3", "P142")}
    named, failed, second = (desktop[step] for step in ("named", "failed", "second"))
    assert named["on the map"] == failed["on the map"] == valves["P3"] and second["on the map"] == valves["P142"]
    assert named["groups"] == failed["groups"] and "the disk is full" in failed["log"]
    assert [name.split(" · ")[:2] for name in second["groups"]] == [
        ["P142", "out.gpkg"],
        ["P90", "Map the outage after a main break"],
    ]
    assert second["files"] == ["out.gpkg"] and desktop["open while replaced"] == [0, 0, 0]


def test_a_timed_run_plays(desktop):
    timed = desktop["timed"]
    assert desktop["controller"] == {"hours": [0, 4], "now": 1, "step": 3600, "drawn": [3600], "shown": True}
    assert {"Outage zones over time", "Valves over time", "Customers over time"} <= set(timed["layers"]) - set(
        timed["off"]
    )
    at_their_worst = {"Customers", "Nodes", "Outage zones", "Pipes", "Shut-off segment", "Valves", "Storage"}
    assert set(timed["off"]) == {*at_their_worst, "Mains at risk", "Steps", "Water sites"}


def test_a_write_back_asks_before_it_renames(desktop, expected):
    assert "head → head_in" in desktop["refused write-back"]["asked"][0] and desktop["fields after refusing"] == []
    assert desktop["written back"] == expected.summary["valves_to_close"] and desktop["lost fields"] == []


def test_a_network_is_loaded_as_a_group(desktop):
    assert desktop["network"]["layers"] == ["Valves", "Customers", "Nodes", "Pipes"]
