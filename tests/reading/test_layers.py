"""Formats, coordinate systems and the user's own attributes."""

import datetime
import json
import shutil
import sqlite3
from contextlib import closing

import epanet_peer
import geopandas as gpd
import mainbreak
import numpy as np
import pandas as pd
import pytest
import shapely
from builders import ladder, layer, line, load, point, save, snapshot
from every_section import EVERY_SECTION
from places import ROOT


def heads(result):
    return list(result.nodes["head"][~result.nodes.inserted].fillna(-1))


def stressed():
    layers = ladder()
    layers["nodes"]["demand"] *= 12
    return layers


@pytest.fixture(scope="module")
def clean():
    return mainbreak.outage(**stressed(), break_="D-E", isolation="pipe")


def run(layers, **more):
    return mainbreak.outage(**layers, break_="D-E", isolation="pipe", **more)


FEET = "+proj=utm +zone=52 +datum=WGS84 +units=us-ft"


@pytest.mark.parametrize("crs", [4326, 3857, 5186, FEET])
def test_any_crs_gives_the_same_heads_and_keeps_its_coordinates(clean, crs):
    layers = {name: frame.to_crs(crs) for name, frame in stressed().items()}
    result = run(layers)
    assert heads(result) == pytest.approx(heads(clean), abs=0.01)
    assert all(frame.crs == layers["pipes"].crs for frame in result.layers.values())
    assert result.pipes.geometry.geom_equals_exact(layers["pipes"].geometry, 0).all()
    inserted = result.nodes[result.nodes.inserted].to_crs(32652).geometry
    assert shapely.distance(list(inserted), [point(400), point(400, 200)]).max() < 0.05


def test_layers_in_different_crss(clean):
    layers = stressed()
    result = run({**layers, "nodes": layers["nodes"].to_crs(4326), "valves": layers["valves"].to_crs(3857)})
    assert heads(result) == pytest.approx(heads(clean))
    assert (result.nodes.crs.to_epsg(), result.valves.crs.to_epsg()) == (4326, 3857)
    assert result.nodes.to_crs(32652).geometry.iloc[-1].distance(point(400, 200)) < 1e-3


def test_a_crs_can_be_given_for_layers_that_lack_one(clean):
    bare = {
        name: gpd.GeoDataFrame(frame.drop(columns="geometry"), geometry=list(frame.geometry))
        for name, frame in stressed().items()
    }
    assert heads(run(bare, crs="EPSG:32652")) == heads(clean)
    assert bare["pipes"].crs is None


def test_letter_case_text_numbers_order_and_multi_parts_change_nothing(clean):
    layers = stressed()
    pipes, nodes = layers["pipes"], layers["nodes"]
    pipes["diameter"], nodes["kind"] = " 200,0 ", nodes.kind.str.upper()
    nodes["elevation"] = nodes.elevation.map({10.0: "10.0"})
    pipes["geometry"] = [shapely.MultiLineString([each]) for each in pipes.geometry]
    pipes.loc[1, "geometry"] = shapely.MultiLineString([line((400, 0), (600, 0)), line((200, 0), (400, 0))])
    layers["valves"]["operable"] = "Yes"
    upper = {
        name: frame.rename(columns=lambda name: name.upper() if name != "geometry" else name)
        for name, frame in layers.items()
    }
    upper["pipes"] = upper["pipes"].iloc[::-1].set_axis(list("uvwxyz")).rename_geometry("shape")
    assert heads(run(upper)) == pytest.approx(heads(clean))


@pytest.mark.parametrize("source", ["shp", "gpkg"])
@pytest.mark.parametrize("target", ["out.gpkg", "out"])
def test_files_in_and_out_keep_attributes_and_leave_the_inputs_alone(clean, tmp_path, source, target):
    layers = stressed()
    layers["nodes"]["year"] = pd.array([1990, None, 2001, 2002, 2003, 2004], "Int64")
    layers["nodes"]["street"] = ["=1+1", "<b>", "O'Neil;", "중앙로", None, "a"]
    (tmp_path / "in").mkdir()
    paths = save(layers, tmp_path / "in", source)
    before = snapshot(tmp_path / "in")
    run(paths, output=tmp_path / target)
    assert snapshot(tmp_path / "in") == before

    nodes = load(f"{tmp_path}/out.gpkg|layername=nodes" if "." in target else f"{tmp_path}/out/nodes.shp")
    assert list(nodes["supply_ratio" if "." in target else "sup_ratio"]) == pytest.approx(
        list(clean.nodes.supply_ratio)
    )
    assert list(nodes.pressure) == pytest.approx(list(clean.nodes.pressure), nan_ok=True) and nodes.pressure.hasnans
    assert list(nodes.street[:4]) == ["=1+1", "<b>", "O'Neil;", "중앙로"]
    assert list(nodes.year.isna()) == [False, True, False, False, False, False, True, True]
    again = run({"network": tmp_path / target})
    assert str(again.nodes.year.dtype) == "Int64"
    assert list(again.nodes.id) == list(clean.nodes.id) and heads(again) == pytest.approx(heads(clean))
    assert len(again.nodes.columns) == len(nodes.columns)


@pytest.mark.parametrize("target", ["out.gpkg", "out"])
def test_field_types_and_heights_survive_a_file(tmp_path, target):
    own = {"laid": datetime.date(1987, 5, 4), "bursts": 3, "cost": 1.25, "note": "007"}
    own |= {"seen": datetime.datetime(2020, 1, 2, 3, 4, 5), "lined": True} if "." in target else {}
    layers = ladder(**{"R-A": own})
    layers["pipes"]["bursts"] = layers["pipes"].bursts.astype("Int64")
    layers["pipes"]["geometry"] = shapely.force_3d(list(layers["pipes"].geometry), 7.5)
    mainbreak.analyze(**layers, output=tmp_path / target)
    pipes = mainbreak.analyze(tmp_path / target).pipes
    assert {name: pipes[name][0] for name in own} == own
    assert pipes[list(own)].iloc[1].isna().all() and pipes.geometry[0].coords[0][2] == 7.5


def test_a_column_named_like_a_result_is_kept_under_another_name(tmp_path):
    layers = stressed()
    layers["nodes"] = layers["nodes"].assign(
        Pressure=1.5, pressure_in="taken", sup_ratio=7, outage_zone="normal", inserted="May", fid=3
    )
    result = run(layers, output=tmp_path / "out.gpkg")
    for nodes in (result.nodes, load(f"{tmp_path}/out.gpkg|layername=nodes"), run({"network": result}).nodes):
        own = nodes.iloc[0]
        assert (own["Pressure_in_2"], own["pressure_in"], own["sup_ratio_in"], own["fid"]) == (1.5, "taken", 7, 3)
        assert (own["outage_zone_in"], own["inserted_in"], own["head_in"]) == ("normal", "May", 60)
    assert any("Pressure → Pressure_in_2" in warning for warning in result.summary["warnings"])


def test_ids_that_are_a_geopackages_key(tmp_path):
    layers = stressed()
    layers["pipes"].assign(id=[11, 12, 13, 14, 15, 16]).to_file(tmp_path / "pipes.gpkg", FID="id")
    result = mainbreak.outage(**{**layers, "pipes": tmp_path / "pipes.gpkg"}, break_=15.0)
    assert result.summary["broken_pipes"] == ["15"]


def test_a_geopackages_own_keys_are_kept(tmp_path):
    layers = stressed()
    layers["pipes"].assign(fid=[10, 20, 35, 36, 40, 99]).to_file(tmp_path / "pipes.gpkg")
    run({**layers, "pipes": tmp_path / "pipes.gpkg"}, output=tmp_path / "out.gpkg")
    assert list(mainbreak.analyze(tmp_path / "out.gpkg").pipes.fid) == [10, 20, 35, 36, 40, 99]


def test_layers_of_a_geopackage_bring_its_tables(data, tmp_path):
    path = data / "networks/Balerma.inp"  # Darcy-Weisbach, with a demand multiplier
    imported = mainbreak.import_inp(path, output=tmp_path / "net.gpkg")
    picked = {name: f"{tmp_path}/net.gpkg|layername={name}" for name in ("pipes", "nodes")}
    expected = heads(mainbreak.analyze(path))
    assert heads(mainbreak.analyze(**picked)) == pytest.approx(expected)
    assert heads(mainbreak.analyze(pipes=imported.pipes, nodes=imported.nodes)) == pytest.approx(expected)


def test_an_edited_demand_scales_its_categories(data):
    model = mainbreak.import_inp(data / "networks/L-Town.inp")
    before = mainbreak.analyze(model, duration=0).summary["required"]
    model.nodes["demand"] *= 2
    assert mainbreak.analyze(model, duration=0).summary["required"] == pytest.approx(2 * before)


def test_the_format_version_is_recorded_and_a_later_one_refused(tmp_path):
    run(stressed(), output=tmp_path / "out.gpkg")
    with closing(sqlite3.connect(tmp_path / "out.gpkg")) as database, database:
        assert database.execute("SELECT value FROM mainbreak_info WHERE key = 'format_version'").fetchall() == [("1",)]
        database.execute("UPDATE mainbreak_info SET value = '3' WHERE key = 'format_version'")
    with pytest.raises(mainbreak.InputError, match=r"format version 3.*Update Mainbreak"):
        mainbreak.analyze(tmp_path / "out.gpkg")


def test_a_geopackage_of_format_version_1_opens_whole(inp, tmp_path):
    """The fixture was written once, from this text. Never write it again."""
    stored = shutil.copy(ROOT / "tests/support/format_1.gpkg", tmp_path)
    mainbreak.export_inp(stored, output=tmp_path / "stored.inp")
    original = epanet_peer.whole_run(inp(EVERY_SECTION.replace('"F 1"', "F")))
    assert np.allclose(epanet_peer.whole_run(tmp_path / "stored.inp"), original, rtol=1e-6, atol=1e-6)


def test_a_second_output_replaces_the_first_whole(tmp_path):
    run(stressed(), output=tmp_path / "out")
    (tmp_path / "out/notes.txt").write_text("mine")
    mainbreak.analyze(**stressed(), output=tmp_path / "out")
    assert {path.stem for path in (tmp_path / "out").iterdir()} == {
        "mainbreak",
        "notes",
        "nodes",
        "pipes",
        "problems",
        "valves",
        "zones",
    }


def test_an_output_that_another_program_has_open_is_replaced_safely(tmp_path):
    run(stressed(), output=tmp_path / "out.gpkg")
    with closing(sqlite3.connect(tmp_path / "out.gpkg")) as reader:
        reader.execute("PRAGMA journal_mode = WAL")
        assert reader.execute("SELECT count(*) FROM nodes").fetchone() == (8,)
        run(stressed(), max_spacing=0, output=tmp_path / "out.gpkg")
        assert reader.execute("SELECT count(*) FROM nodes").fetchone() == (6,)
        assert reader.execute("PRAGMA integrity_check").fetchone() == ("ok",)


def test_people_use_water_at_the_stated_rate():
    customers = layer([{"population": 864, "geometry": point(300, 9)}])
    result = mainbreak.analyze(**ladder(), customers=customers, use_per_person=300)
    assert result.customers.required[0] == pytest.approx(3)
    assert any("300 L/day a person" in warning for warning in result.summary["warnings"])


def test_empty_valve_and_customer_layers(tmp_path):
    layers = ladder()
    empty = layers["valves"].iloc[:0]
    result = mainbreak.outage(
        **{**layers, "valves": empty}, customers=empty, break_="B-C", output=tmp_path / "out.gpkg"
    )
    assert (result.summary["isolation"], len(result.valves), len(result.customers)) == ("pipe", 0, 0)


def test_pipe_fields(clean):
    pipes = clean.pipes.set_index("id")
    nodes = clean.nodes.set_index("id")
    assert list(pipes.flow) == pytest.approx([60, 36, 12, 12, 0, 12])
    assert pipes.velocity["R-A"] == pytest.approx(0.06 / (np.pi * 0.01))
    assert pipes.headloss["A-B"] == pytest.approx(nodes["head"]["A"] - nodes["head"]["B"])
    assert pipes.pressure["A-B"] == pytest.approx(nodes.pressure["B"]) and np.isnan(pipes.pressure["D-E"])
    assert nodes.source_flow["R"] == pytest.approx(60)
    json.dumps(clean.summary, allow_nan=False)
