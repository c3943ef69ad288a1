"""A saved set-up gives next month's study the layers and settings of this one."""

import json
import shutil

import geopandas as gpd
import mainbreak
import pytest
from builders import save
from mainbreak.cli import main
from mainbreak.tools.catalogue import TOOLS
from places import TOWN
from releases import raw_layers

SETTINGS = {
    "default_diameter": "4in",
    "fields": {"pipes.diameter": "RORDIM"},
    "words": ["valves.status:Q=closed"],
    "required_pressure": 70,
    "unit_system": "us",
    "elevation_units": "m",
    "diameter_units": "mm",
    "demand_units": "l/s",
    "trunk_mains": "id=R-A; id=A-D",
}
ANSWER = ("valves_to_close", "shortfall", "customers_affected", "lowest_pressure", "required", "warnings")


def answer(result):
    return {name: result.summary[name] for name in ANSWER}


@pytest.fixture
def saved(tmp_path):
    """Returns the folder with the layers and town.json, and the answer of the run that saved it."""
    layers = raw_layers()
    layers["pipes"] = layers["pipes"].rename(columns={"diameter": "RORDIM"})
    layers["valves"]["status"] = layers["valves"]["status"].replace("closed", "Q")
    (folder := tmp_path / "관망").mkdir()
    (folder / "data").mkdir()
    paths = save(layers, folder / "data", "shp")
    return folder, answer(mainbreak.outage(**paths, **SETTINGS, break_="A-B", save_setup=folder / "town.json"))


def edit(folder, change):
    document = json.loads((folder / "town.json").read_text("utf-8"))
    change(document)
    (folder / "town.json").write_text(json.dumps(document), "utf-8")
    return folder / "town.json"


def test_it_is_readable_and_has_no_break(saved):
    document = json.loads((saved[0] / "town.json").read_text("utf-8"))
    assert document["mainbreak_setup"] == 1 and document["layers"]["pipes"] == "data/pipes.shp"
    assert document["reading"]["default_diameter"] == "4 in" and document["hydraulics"] == {
        "required_pressure": "70 psi"
    }
    assert "A-B" not in json.dumps(document)


def test_it_can_be_moved_with_its_data(saved, tmp_path, capsys):
    moved = shutil.move(saved[0], tmp_path / "next month")
    assert main(["outage", "--setup", f"{moved}/town.json", "--break", "A-B", "--json"]) == 0
    summary = json.loads(capsys.readouterr().out)
    assert {name: summary[name] for name in ANSWER} == saved[1]


def test_a_given_parameter_wins_and_the_others_keep_their_size(saved):
    metric = mainbreak.outage(setup=saved[0] / "town.json", break_="A-B", unit_system="metric").summary
    assert metric["shortfall"] == pytest.approx(saved[1]["shortfall"] * 3.785411784 / 60, rel=1e-6)
    shares = [
        mainbreak.analyze(setup=saved[0] / "town.json", required_pressure=psi).summary["supply_ratio"]
        for psi in (20, None, 200)
    ]
    assert shares[0] == 1 > shares[2] and shares[0] >= shares[1] > shares[2]


def test_another_tool_takes_its_part_and_keeps_the_rest(saved):
    mainbreak.build(setup=saved[0] / "town.json", snap_tolerance="2 ft", save_setup=saved[0] / "town.json")
    document = json.loads((saved[0] / "town.json").read_text("utf-8"))
    assert (document["reading"]["snap_tolerance"], document["hydraulics"]["required_pressure"]) == ("2 ft", "70 psi")


def test_a_built_network_records_the_setup_that_made_it(saved):
    mainbreak.build(setup=saved[0] / "town.json", output=saved[0] / "built.gpkg")
    assert answer(mainbreak.outage(setup=saved[0] / "built.gpkg", break_="A-B")) == saved[1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_one_that_was_edited_on_windows_is_read(saved, encoding):
    path = saved[0] / "town.json"
    path.write_bytes(path.read_text("utf-8").replace("data/", "data\\\\").replace("\n", "\r\n").encode(encoding))
    assert answer(mainbreak.outage(setup=path, break_="A-B")) == saved[1]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (
            lambda each: each["reading"].update(snap_tolerence=1),
            "unknown key 'snap_tolerence'. Did you mean 'snap_tolerance'",
        ),
        (lambda each: each.update(snap_tolerance=1), "Put it in the section 'reading'"),
        (lambda each: each["layers"].update(valves="gone.shp"), "town.json: VALVES: there is no file .*gone.shp"),
        (lambda each: each["layers"].update(valves=None), "VALVES was no file"),
        (lambda each: each["reading"].update(snap_tolerance="far"), "town.json: SNAP_TOLERANCE: 'far' is not a number"),
        (lambda each: each.update(mainbreak_setup=2), "format 2, which is newer"),
        (lambda each: each.pop("mainbreak_setup"), "holds no Mainbreak set-up"),
    ],
)
def test_a_fault_is_a_clear_error(saved, change, words):
    with pytest.raises(mainbreak.InputError, match=words):
        mainbreak.outage(setup=edit(saved[0], change), break_="A-B")


def test_broken_json_names_its_line(saved):
    (saved[0] / "town.json").write_text('{\n"layers": {,}}')
    with pytest.raises(mainbreak.InputError, match="not valid JSON at line 2"):
        mainbreak.build(setup=saved[0] / "town.json")


def test_a_layer_that_is_no_file_must_be_given_again(tmp_path):
    layers = raw_layers()
    paths = {**save(layers, tmp_path, "gpkg"), "valves": layers["valves"]}
    result = mainbreak.build(**paths, save_setup=tmp_path / "s.json")
    assert any("VALVES is no file" in each for each in result.summary["warnings"])
    assert (
        mainbreak.build(setup=tmp_path / "s.json", valves=layers["valves"]).summary["valves"]
        == result.summary["valves"]
    )


def test_a_failed_run_saves_none(saved):
    with pytest.raises(mainbreak.InputError):
        mainbreak.outage(setup=saved[0] / "town.json", break_="nowhere", save_setup=saved[0] / "other.json")
    assert not (saved[0] / "other.json").exists()


def test_every_tool_that_takes_layers_has_it():
    assert [name for name, tool in TOOLS.items() if "setup" not in [each.name for each in tool.parameters]] == [
        "import_inp"
    ]


@pytest.mark.qgis
def test_processing_reads_and_saves_one(saved, run, tmp_path):
    made = run("outage", SETUP=str(saved[0] / "town.json"), BREAK="A-B", JOIN_CROSSINGS=False)
    assert made["SHORTFALL"] == pytest.approx(saved[1]["shortfall"])
    pipes, nodes = (str(saved[0] / f"data/{name}.shp") for name in ("pipes", "nodes"))
    run(
        "build",
        PIPES=pipes,
        NODES=nodes,
        SNAP_TOLERANCE="2 ft",
        SAVE_SETUP=str(saved[0] / "q.json"),
        OUTPUT=str(tmp_path / "b.gpkg"),
    )
    document = json.loads((saved[0] / "q.json").read_text("utf-8"))
    assert document["layers"] == {"pipes": "data/pipes.shp", "nodes": "data/nodes.shp"}
    assert document["reading"] == {"snap_tolerance": "0.6096 m"}


@pytest.mark.qgis
def test_processing_writes_back_to_the_layers_of_one(saved, run):
    run("outage", SETUP=str(saved[0] / "town.json"), BREAK="A-B", WRITE_BACK=True)
    assert "isolated" in set(gpd.read_file(saved[0] / "data/pipes.shp").out_zone)


def test_its_layers_keep_their_units_in_a_run_with_others(tmp_path):
    paths = save(
        {name: gpd.read_file(TOWN, layer=name) for name in ("pipes", "nodes", "valves", "customers")}, tmp_path, "shp"
    )
    metric = mainbreak.outage(**paths, break_="P90", save_setup=tmp_path / "s.json").summary
    for given in ({"unit_system": "us", "save_setup": tmp_path / "s.json"}, {}):
        us = mainbreak.outage(setup=tmp_path / "s.json", break_="P90", **given).summary
        assert us["storage_hours"] == pytest.approx(metric["storage_hours"])
        assert us["isolated_length"] == pytest.approx(metric["isolated_length"] / 0.3048)
        assert any("still read in the set-up's units" in each for each in us["warnings"])
