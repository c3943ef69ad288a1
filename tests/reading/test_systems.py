"""The six public systems, from their files as they are."""

import json
import re

import geopandas as gpd
import numpy as np
import pytest
import shapely
import systems
from mainbreak.cli import main

COMMANDS = systems.commands()
TITLES = {"district": "Nanaimo, district", "city": "Nanaimo, city"}


@pytest.mark.parametrize("name", COMMANDS)
def test_the_manuals_command_gives_a_map(data, tmp_path, monkeypatch, capsys, name):
    monkeypatch.chdir(data / "gis")
    words, output = COMMANDS[name][:-1], tmp_path / "map.gpkg"
    assert main([*words, str(output), "--json"]) == 0
    summary = json.loads(capsys.readouterr().out)
    row = re.search(rf"(?im)^\| {TITLES.get(name, name)} \| `(\w+)` \| ([\d.]+)%", systems.MANUAL.read_text("utf-8"))
    assert (summary["analysis"], 100 * summary["fed_share"]) == (row[1], pytest.approx(float(row[2]), abs=0.05))

    file, _, layer = words[words.index("--pipes") + 1].partition("|layername=")
    given, pipes = gpd.read_file(file, layer=layer or None), gpd.read_file(output, layer="pipes")
    assert np.array_equal(*(shapely.get_coordinates(each.geometry) for each in (pipes, given)))
    zones = gpd.read_file(output, layer="zones")
    assert zones.is_valid.all() and zones.caused.any() and "isolated" in set(pipes.outage_zone)


def test_ky4s_layers_give_epanets_heads(data):
    assert systems.ky4_against_epanet(data) < 0.05


def test_ky4s_disconnected_copy_is_rejoined_by_geometry(data):
    ends, right, reported = systems.rejoined_ky4(data / "gis")
    assert right >= 0.98 * ends and reported >= 0.8 * (ends - right)


@pytest.mark.parametrize("name", ["qwat", "giswater"])
def test_geometry_recovers_what_the_node_references_state(data, name):
    stated, joined = systems.recovered(data / "gis", name)
    assert joined >= 0.99 * stated > 300


@pytest.mark.parametrize("name", ["narok", "qwat", "giswater"])
@pytest.mark.once
def test_nearly_every_valve_by_a_pipe_is_in_use_and_the_built_file_agrees(data, tmp_path, monkeypatch, name):
    monkeypatch.chdir(data / "gis")
    near, used = systems.valves_in_use(name)
    assert used >= 0.97 * near > 0 and systems.disagreements(name, tmp_path) == []
