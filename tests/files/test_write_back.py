import sqlite3
from contextlib import closing

import mainbreak
import pytest
from builders import by_id, ladder, load, point, save, snapshot
from mainbreak.layers.files import dbf

ZONE = {"shp": "out_zone", "gpkg": "outage_zone"}


def own_layers():
    layers = ladder()
    layers["nodes"] = layers["nodes"].assign(pressure="logged", street="중앙로")
    return layers


@pytest.mark.parametrize("suffix", ["shp", "gpkg"])
def test_a_second_run_updates_the_first(tmp_path, suffix):
    paths = save(own_layers(), tmp_path, suffix)
    mainbreak.outage(**paths, break_point=point(50), write_back=True)  # isolates the reservoir, so its head is NULL
    first = load(paths["nodes"])
    result = mainbreak.outage(**paths, break_point=point(550), write_back=True)
    nodes, valves = load(paths["nodes"]), load(paths["valves"])

    assert list(nodes.columns) == list(first.columns)
    assert list(nodes[ZONE[suffix]]) == ["normal", "normal", "isolated", "cut_off", "normal", "normal"]
    assert list(nodes.pressure) == pytest.approx(list(result.nodes.pressure[:6]), nan_ok=True)
    assert list(valves.id[valves.close.astype(bool)]) == ["ab2", "be"]
    assert set(nodes["pressur_in" if suffix == "shp" else "pressure_in"]) == {"logged"}
    assert set(nodes.street) == {"중앙로"} and nodes.head_in[0] == 60
    assert nodes.geometry.geom_equals(own_layers()["nodes"].geometry).all()

    mainbreak.analyze(**paths, write_back=True)
    assert load(paths["nodes"]).caused.isna().all()  # the break's fields would now mislead
    mainbreak.outage(**paths, break_point=point(550), write_back=True)
    assert list(load(paths["nodes"]).caused.astype(int)) == [0, 0, 1, 1, 0, 0]


def test_geodataframes_change_only_when_asked():
    layers = own_layers()
    mainbreak.outage(**layers, break_point=point(550))
    assert layers["nodes"].equals(own_layers()["nodes"])
    mainbreak.outage(**layers, break_point=point(550), write_back=True)
    assert by_id(layers["nodes"], "outage_zone")["C"] == "cut_off"


@pytest.mark.parametrize("kind", ["reservoir", "tank"])
def test_a_head_typed_into_the_result_field_is_pointed_out(kind):
    layers = own_layers()
    layers["nodes"].loc[0, ["kind", "elevation"]] = kind, 55.0
    mainbreak.analyze(**layers, write_back=True)
    layers["nodes"].loc[0, "head"] = 75
    assert any("read from the field head_in" in each for each in mainbreak.analyze(**layers).summary["warnings"])


def test_an_earlier_output_with_inserted_nodes_can_be_updated(tmp_path):
    mainbreak.analyze(**own_layers(), output=tmp_path / "out.gpkg")
    for _ in range(2):
        mainbreak.outage(tmp_path / "out.gpkg", break_point=point(550), write_back=True)
    nodes = load(f"{tmp_path}/out.gpkg|layername=nodes")
    assert list(nodes.outage_zone.fillna("")) == ["normal", "normal", "isolated", "cut_off", "normal", "normal", "", ""]


def test_a_shapefile_keeps_its_bytes_and_its_deleted_records(tmp_path):
    layers = own_layers()
    layers["nodes"] = layers["nodes"].iloc[[1, 0, 1, 2, 3, 4, 5]]
    paths = save(layers, tmp_path, "shp")
    table = bytearray((tmp_path / "nodes.dbf").read_bytes())
    header, record = int.from_bytes(table[8:10], "little"), int.from_bytes(table[10:12], "little")
    table[header] = ord("*")
    (tmp_path / "nodes.dbf").write_bytes(table)
    geometry = (tmp_path / "nodes.shp").read_bytes()
    mainbreak.outage(**paths, break_point=point(550), write_back=True)
    assert by_id(load(paths["nodes"]), "out_zone")["C"] == "cut_off"
    assert (tmp_path / "nodes.shp").read_bytes() == geometry
    assert table[header + record : header + 2 * record] in (tmp_path / "nodes.dbf").read_bytes()


def test_a_full_disk_at_the_last_layer_changes_nothing(tmp_path, monkeypatch):
    layers = own_layers()
    paths = {**save(layers, tmp_path, "shp"), **save({"nodes": layers["nodes"]}, tmp_path, "gpkg")}
    before, real = snapshot(tmp_path), dbf.update_table

    def fail_on_valves(table, update, rows):
        if "close" in update.columns:
            raise OSError(28, "No space left on device")
        return real(table, update, rows)

    monkeypatch.setattr(dbf, "update_table", fail_on_valves)
    with pytest.raises(mainbreak.InputError, match="No space left"):
        mainbreak.outage(**paths, break_="B-C", write_back=True, output=tmp_path / "out.gpkg")
    assert snapshot(tmp_path) == before


def test_a_geopackage_that_refuses_an_update_changes_nothing(tmp_path):
    paths = save(own_layers(), tmp_path, "gpkg")
    with closing(sqlite3.connect(tmp_path / "own.gpkg")) as database:
        database.execute("CREATE TRIGGER guard BEFORE UPDATE ON valves BEGIN SELECT RAISE(ABORT, 'frozen'); END")
    before = snapshot(tmp_path)
    with pytest.raises(mainbreak.InputError, match="frozen"):
        mainbreak.outage(**paths, break_="B-C", write_back=True)
    assert snapshot(tmp_path) == before


def test_a_read_only_layer_stops_it_before_it_starts(tmp_path):
    paths = save(own_layers(), tmp_path, "shp")
    (tmp_path / "valves.dbf").chmod(0o444)
    before = snapshot(tmp_path)
    with pytest.raises(mainbreak.InputError, match=r"valves\.dbf is read-only"):
        mainbreak.outage(**paths, break_="B-C", write_back=True)
    assert snapshot(tmp_path) == before
