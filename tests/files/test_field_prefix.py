"""Write-back under FIELD_PREFIX, and the settings of a field that a write-back renames."""

import shutil
import sqlite3
from contextlib import closing

import mainbreak
import pytest
import releases
from builders import by_id, ladder, load, save, snapshot
from mainbreak.layers.field_settings import rename_fields_in_style

STYLE = '<qgis><alias index="3" field="head" name="head"/><rule filter="&quot;head&quot; &gt; 5" label="head"/></qgis>'
MOVED = STYLE.replace('field="head"', 'field="head_in"').replace("head&quot;", "head_in&quot;")


@pytest.mark.parametrize(("suffix", "zone"), [("gpkg", "MB_outage_zone"), ("shp", "MB_outzone")])
def test_no_column_is_renamed_and_later_runs_keep_the_prefix(tmp_path, suffix, zone):
    layers = ladder()
    layers["nodes"] = layers["nodes"].assign(pressure="mine", mb_head="mine too")
    paths = save(layers, tmp_path, suffix)
    own = load(paths["nodes"])
    mainbreak.outage(**paths, break_="B-C", write_back=True, field_prefix="MB_")
    first = load(paths["nodes"])
    mainbreak.outage(**paths, break_="D-E", write_back=True)
    second = load(paths["nodes"])
    assert second[own.columns].equals(own) and list(second) == list(first)
    assert all(name.lower().startswith("mb_") for name in second.columns.difference(own.columns))
    assert by_id(first, zone)["D"] == "normal" and by_id(second, zone)["D"] == "isolated"
    assert by_id(second, "MB_head_2")["R"] == 60


def test_another_prefix_clears_the_results_under_the_first():
    layers = ladder()
    mainbreak.outage(**layers, break_="B-C", write_back=True, field_prefix="a_")
    mainbreak.outage(**layers, break_="D-E", write_back=True, field_prefix="b_")
    assert layers["nodes"].a_outage_zone.isna().all() and by_id(layers["nodes"], "b_outage_zone")["D"] == "isolated"


def test_a_layer_that_the_release_wrote_back_takes_a_prefix(tmp_path):
    path = shutil.copy(min(releases.FOLDER.iterdir()) / "written_back.gpkg", tmp_path)
    given = {"break_": "A-B", "default_diameter": 100}
    before = mainbreak.outage(path, **given, write_back=True, field_prefix="mb_").summary
    nodes = load(f"{path}|layername=nodes")
    assert list(nodes.outage_zone) == list(nodes.mb_outage_zone) and by_id(nodes, "outage_zone")["D"] == "cut_off"
    assert by_id(nodes, "head_in")["R"] == 60
    assert mainbreak.outage(path, **given).summary["supplied"] == before["supplied"]


@pytest.mark.parametrize(("prefix", "cause"), [('a"; b', "cannot begin a field's name"), ("result_", "ten letters")])
def test_a_prefix_that_does_not_fit_changes_nothing(tmp_path, prefix, cause):
    paths = save(ladder(), tmp_path, "shp")
    before = snapshot(tmp_path)
    with pytest.raises(mainbreak.InputError, match=cause):
        mainbreak.analyze(**paths, write_back=True, field_prefix=prefix, output=tmp_path / "out.gpkg")
    assert snapshot(tmp_path) == before


def test_a_prefix_with_no_write_back_is_named():
    warnings = mainbreak.analyze(**ladder(), field_prefix="mb_").summary["warnings"]
    assert any(text.startswith("FIELD_PREFIX has no effect") for text in warnings)


def test_a_style_follows_the_field_and_keeps_its_texts():
    assert rename_fields_in_style(STYLE, {"head": "head_in"}) == MOVED


def test_the_style_beside_a_shapefile_follows_a_renamed_field(tmp_path):
    paths = save(ladder(), tmp_path, "shp")
    (tmp_path / "nodes.qml").write_text(STYLE)
    mainbreak.analyze(**paths, write_back=True)
    assert (tmp_path / "nodes.qml").read_text() == MOVED


def test_the_alias_and_style_in_a_geopackage_follow_a_renamed_field(tmp_path):
    paths = save(ladder(), tmp_path, "gpkg")
    with closing(sqlite3.connect(tmp_path / "own.gpkg", isolation_level=None)) as database:
        database.execute(
            "CREATE TABLE gpkg_data_columns (table_name, column_name, name, title, description, mime_type, "
            "constraint_name)"
        )
        database.execute(
            "INSERT INTO gpkg_data_columns (table_name, column_name, name) VALUES ('nodes', 'head', 'TWL')"
        )
        database.execute("CREATE TABLE layer_styles (f_table_name, styleQML)")
        database.executemany("INSERT INTO layer_styles VALUES (?, ?)", [("nodes", STYLE), ("pipes", STYLE)])
        mainbreak.analyze(**paths, write_back=True)
        assert database.execute("SELECT column_name, name FROM gpkg_data_columns").fetchall() == [("head_in", "TWL")]
        assert database.execute("SELECT styleQML FROM layer_styles").fetchall() == [(MOVED,), (STYLE,)]
