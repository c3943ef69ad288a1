"""Kills, full disks and open layers during what QGIS writes, and what it refuses to read."""

import faults
import mainbreak
import pytest
from builders import by_id, ladder, load, save, snapshot

pytestmark = [pytest.mark.qgis, pytest.mark.posix]


@pytest.fixture
def folder(tmp_path):
    import mainbreak.algorithms.run  # noqa: F401  (once, and not in each copy of the process)

    (tmp_path / "data").mkdir()
    return tmp_path / "data"


def upper(paths):
    return {name.upper(): path for name, path in paths.items()}


def opened(core, paths):
    layers = {name.upper(): core.QgsVectorLayer(path, name) for name, path in paths.items()}
    core.QgsProject.instance().addMapLayers(list(layers.values()))
    return layers


def zones(layer):
    field = next(name for name in layer.fields().names() if name in ("outage_zone", "out_zone"))
    return {feature["id"]: feature[field] for feature in layer.getFeatures() if feature[field]}


@pytest.mark.parametrize(
    ("suffix", "kind"),
    [("shp", "kill"), ("gpkg", "kill in a write")] + faults.THOROUGH * [("shp", "full"), ("gpkg", "full")],
)
def test_write_back(core, run, folder, tmp_path, suffix, kind):
    paths, others = save(ladder(), folder, suffix), save(ladder(), tmp_path, suffix)
    mainbreak.outage(**others, break_="B-C", write_back=True)
    before, after = (list(map(faults.contents, each.values())) for each in (paths, others))

    def work():
        run("outage", **upper(paths), BREAK="B-C", WRITE_BACK=True)

    tried = faults.kills(3) if kind == "kill" else faults.sizes(2500 if suffix == "shp" else 40000, 9, kind != "full")
    for ending in faults.trials(folder, tried, work, core.QgsProcessingException):
        now = list(map(faults.contents, paths.values()))
        if ending == faults.KILLED and suffix == "shp":
            assert all(each in either for each, *either in zip(now, before, after))
        else:
            assert now in {faults.DONE: [after], faults.REFUSED: [before], faults.KILLED: [before, after]}[ending]


@pytest.mark.parametrize(
    ("suffix", "kill"),
    [("shp", False), ("gpkg", True), ("csv", False)]
    + faults.THOROUGH * [("shp", True), ("gpkg", False), ("csv", True), ("geojson", False)],
)
def test_a_sink_over_an_earlier_file(core, run, folder, tmp_path, suffix, kill):
    paths, sink = upper(save(ladder(), tmp_path, "shp")), folder / f"nodes.{suffix}"

    def work(place=sink, spacing=20):
        run("insert_nodes", **paths, MAX_SPACING=spacing, OUTPUT_NODES=str(place))

    work(spacing=0), work(tmp_path / f"whole.{suffix}")
    before, after = faults.contents(sink), faults.contents(tmp_path / f"whole.{suffix}")
    tried = faults.sizes(50000 if suffix == "gpkg" else 3000, 20, kill)
    for ending in faults.trials(folder, tried, work, core.QgsProcessingException):
        assert faults.contents(sink) == (after if ending == faults.DONE else before)


@pytest.mark.parametrize("suffix", ["shp", "gpkg"])
def test_open_layers_show_the_results_of_a_selection_and_can_still_be_edited(core, run, folder, suffix):
    paths = save(ladder(), folder, suffix)
    layers, twin = opened(core, paths), opened(core, paths)["NODES"]
    twin.startEditing()
    with pytest.raises(core.QgsProcessingException, match="is being edited"):
        run("outage", **layers, BREAK="D-E", WRITE_BACK=True)
    twin.rollBack()
    run("outage", **layers, BREAK="D-E", WRITE_BACK=True)
    assert zones(twin) == zones(layers["NODES"]) and zones(twin)["D"] == "isolated"

    layers["VALVES"].selectByExpression("id <> 'ab2'")
    selected = core.QgsProcessingFeatureSourceDefinition(layers["VALVES"].id(), True)
    run("outage", **{**layers, "VALVES": selected}, BREAK="B-C", WRITE_BACK=True)
    close = {feature["id"]: feature["close"] for feature in layers["VALVES"].getFeatures()}
    assert close["ab2"] == core.NULL and [name for name, value in close.items() if value] == ["ab1", "be"]
    assert load(paths["valves"]).mb_fields.notna().all()

    with core.edit(twin):
        twin.changeAttributeValue(next(twin.getFeatures("id = 'C'")).id(), twin.fields().indexOf("demand"), 7)
    nodes = load(paths["nodes"])
    assert by_id(nodes, "demand")["C"] == 7 and nodes.head_in[0] == 60


def test_a_geopackage_opened_with_no_name_of_a_layer(core, run, folder):
    for name, frame in ladder().items():
        frame.to_file(folder / f"{name}.gpkg", layer=f"O'Neil; {name}")
    layers = opened(core, {name: str(folder / f"{name}.gpkg") for name in ladder()})
    run("outage", **layers, BREAK="D-E", WRITE_BACK=True)
    assert zones(layers["NODES"])["D"] == "isolated"


def test_a_shapefile_that_cannot_be_replaced_is_updated_in_place(core, run, folder, monkeypatch):
    monkeypatch.setattr("mainbreak.algorithms.write_back.can_be_replaced", lambda path: False)
    layers, place = opened(core, save(ladder(), folder, "shp")), (folder / "nodes.dbf").stat().st_ino
    run("outage", **layers, BREAK="D-E", WRITE_BACK=True)
    assert zones(layers["NODES"])["D"] == "isolated" and (folder / "nodes.dbf").stat().st_ino == place


def test_a_failure_in_a_file_takes_back_a_layer_in_memory(core, run, folder):
    layers = opened(core, save(ladder(), folder, "shp"))
    layers["NODES"] = layers["NODES"].materialize(core.QgsFeatureRequest())
    names, files = layers["NODES"].fields().names(), snapshot(folder)

    def work():
        with pytest.raises(core.QgsProcessingException, match="Nothing was changed"):
            run("outage", **layers, BREAK="D-E", WRITE_BACK=True)
        assert layers["NODES"].fields().names() == names

    assert faults.suffer(faults.no_room_past(500), work) == faults.DONE and snapshot(folder) == files


def test_the_command_writes_to_geopackages_that_qgis_has_open(core, run, folder):
    paths = save(ladder(), folder, "gpkg")
    mainbreak.outage(**paths, break_="B-C", output=folder / "out.gpkg")
    layers = opened(core, {"own": paths["nodes"], "out": f"{folder}/out.gpkg|layername=nodes"})
    for layer in layers.values():
        layer.startEditing()  # which gives the file a log
    mainbreak.outage(**paths, break_="D-E", output=folder / "out.gpkg", write_back=True)
    for layer in layers.values():
        layer.rollBack()
        layer.reload()
        layer.updateFields()
        assert zones(layer)["D"] == "isolated"
    core.QgsProject.instance().clear()
    assert by_id(load(f"{folder}/out.gpkg|layername=nodes"), "outage_zone")["D"] == "isolated"


def test_too_many_features_are_refused_unread(core, run, folder, monkeypatch):
    monkeypatch.setattr("mainbreak.base.limits.MAX_FEATURES", 6)
    with pytest.raises(core.QgsProcessingException, match="The layer valves has 7 features, and the limit is 6"):
        run("analyze", **opened(core, save(ladder(), folder, "shp")))


def test_a_sink_that_fails_leaves_the_loaded_result_as_it_was(core, run, folder, monkeypatch):
    from mainbreak.algorithms.loading import get_group_layers, load_group

    given = {**upper(save(ladder(), folder, "shp")), "OUTPUT": str(folder / "out.gpkg")}
    run("outage", **given, BREAK="D-E")
    group = load_group(core.QgsProject.instance(), given["OUTPUT"], "first")
    nodes = get_group_layers(group)["nodes"]
    with monkeypatch.context() as patch, pytest.raises(core.QgsProcessingException, match="could not be written"):
        patch.setattr("mainbreak.algorithms.sinks.check_whole", lambda path, count: int("cut short"))
        run("outage", **given, BREAK="B-C", OUTPUT_NODES=str(folder / "n.shp"))
    assert (group.name(), zones(nodes)["D"]) == ("first", "isolated")
    run("outage", **given, BREAK="B-C")
    assert (group.name()[:3], zones(nodes)["D"]) == ("B-C", "normal")
