"""The algorithms on QGIS's own layers: selections, edits, temporary layers, chains, cancelling."""

import datetime

import mainbreak
import numpy as np
import pytest
from builders import ladder, layer, load, point, save, snapshot
from messy import WORDS, clean_town, saved_in, street
from places import TOWN
from rasters import hill, save_grid

pytestmark = pytest.mark.qgis
INPUTS = ("pipes", "nodes", "valves")


@pytest.fixture
def layers(core, tmp_path):
    """The ladder as memory layers in the project."""
    paths = save(ladder(), tmp_path, "gpkg")
    made = {name.upper(): core.QgsVectorLayer(paths[name]).materialize(core.QgsFeatureRequest()) for name in INPUTS}
    core.QgsProject.instance().addMapLayers(list(made.values()))
    return made


def values(layer, field):
    return {feature["id"]: feature[field] for feature in layer.getFeatures()}


def test_every_algorithm_has_an_icon_help_and_advanced_parameters(core):
    algorithms = core.QgsApplication.processingRegistry().providerById("mainbreak").algorithms()
    assert {each.name() for each in algorithms} == set(mainbreak.TOOL_NAMES)
    advanced = core.QgsProcessingParameterDefinition.Flag.FlagAdvanced
    for algorithm in algorithms:
        assert not algorithm.icon().pixmap(16).isNull() and len(algorithm.shortHelpString()) > 80
        assert 1 <= sum(not parameter.flags() & advanced for parameter in algorithm.parameterDefinitions()) <= 8
        assert algorithm.group() and algorithm.groupId()


def test_restore_gives_its_plan_and_its_options(run):
    results = run("restore", NETWORK=str(TOWN.with_name("two_zones.gpkg")), BREAK="FEED", OUTPUT_OPTIONS="memory:")
    assert (results["VALVES_TO_OPEN"], results["CUSTOMERS_WITHOUT_WATER"]) == ("TIE2", 0)
    assert [row["verdict"] for row in run.layer(results["OUTPUT_OPTIONS"]).getFeatures()][-1] == "refused"


def test_a_choice_is_given_by_its_name_or_its_number(run, layers):
    for given in ("pipe", 1, "1"):
        assert run("outage", **layers, BREAK="B-C", ISOLATION=given)["ISOLATION"] == "pipe"


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "memory"])
def test_a_renamed_field_keeps_its_settings_and_the_result_gets_none(core, run, layers, tmp_path, suffix):
    nodes = layers["NODES"]
    if suffix != "memory":
        (tmp_path / "files").mkdir()
        nodes = core.QgsVectorLayer(save(ladder(), tmp_path / "files", suffix)["nodes"])
        core.QgsProject.instance().addMapLayer(nodes)
    place = nodes.fields().indexOf("head")
    nodes.setFieldAlias(place, "Top water level")
    nodes.setEditorWidgetSetup(place, core.QgsEditorWidgetSetup("Range", {"Max": 99}))
    nodes.setDefaultValueDefinition(place, core.QgsDefaultValue("50"))
    nodes.setConstraintExpression(place, '"head" < 99')
    nodes.setRenderer(core.QgsGraduatedSymbolRenderer("head"))
    run("analyze", **{**layers, "NODES": nodes}, WRITE_BACK=True)
    own, ours = (
        (
            each.alias(),
            each.editorWidgetSetup().type(),
            each.defaultValueDefinition().expression(),
            each.constraints().constraintExpression(),
        )
        for each in map(nodes.fields().field, ("head_in", "head"))
    )
    assert own == ("Top water level", "Range", "50", '"head_in" < 99') and ours == ("", "", "", "")
    assert nodes.renderer().classAttribute() == "head_in"


@pytest.mark.parametrize(
    ("key", "name", "source"),
    [
        ("OUTPUT", "o.gpkg", "o.gpkg|layername=valves"),
        ("OUTPUT", "o", "o/valves.shp"),
        ("OUTPUT_VALVES", "v.gpkg", "v.gpkg"),
    ],
)
def test_a_loaded_output_shows_a_scripts_second_run(core, run, layers, tmp_path, key, name, source):
    run("outage", **layers, BREAK="D-E", **{key: str(tmp_path / name)})
    valves = core.QgsProject.instance().addMapLayer(core.QgsVectorLayer(f"{tmp_path}/{source}"))
    assert values(valves, "action")["ab2"] != "close"
    valves.setOpacity(0.5)
    run("outage", **layers, BREAK="B-C", **{key: str(tmp_path / name)})
    assert [name for name, action in values(valves, "action").items() if action == "close"] == ["ab2", "be"]
    assert valves.opacity() == 0.5


def test_the_selected_pipe_is_the_break(core, run, layers):
    layers["PIPES"].selectByExpression("id = 'B-C'")
    selected = core.QgsProcessingFeatureSourceDefinition(layers["PIPES"].id(), True)
    results = run("outage", **layers, BREAK_LAYER=selected, OUTPUT_NODES="TEMPORARY_OUTPUT")
    assert (results["BROKEN_PIPES"], results["VALVES_TO_CLOSE"], results["SHORTFALL"]) == ("B-C", "ab2,be", 2)
    assert values(run.layer(results["OUTPUT_NODES"]), "pressure")["C"] == core.NULL


def test_the_selected_pipe_is_sized_and_goes_on_to_an_analysis(core, run, layers):
    layers["PIPES"].selectByExpression("id = 'B-C'")
    selected = core.QgsProcessingFeatureSourceDefinition(layers["PIPES"].id(), True)
    made = run("size_pipes", **layers, SELECTION_LAYER=selected, OUTPUT_PIPES="TEMPORARY_OUTPUT")
    pipes = run.layer(made["OUTPUT_PIPES"])
    assert (values(pipes, "diameter")["B-C"], values(pipes, "diameter")["A-B"], made["PIPES_SIZED"]) == (50, 200, 1)
    assert run("analyze", PIPES=pipes, NODES=layers["NODES"])["LOWEST_PRESSURE"] == pytest.approx(
        made["LOWEST_PRESSURE"]
    )


def test_a_clicked_point_in_the_canvas_crs(core, run, layers):
    crs = core.QgsCoordinateReferenceSystem("EPSG:3857")
    move = core.QgsCoordinateTransform(layers["PIPES"].crs(), crs, core.QgsProject.instance())
    spot = move.transform(core.QgsPointXY(point(420).x, point(420).y))
    for given in (
        f"{spot.x()},{spot.y()} [EPSG:3857]",
        core.QgsReferencedPointXY(spot, crs),
        f"{point(420).x},{point(420).y}",
    ):
        assert run("outage", **layers, BREAK_POINT=given)["VALVES_TO_CLOSE"] == "ab1,ab2"


def test_unsaved_edits_count_and_block_write_back(core, run, layers):
    valves = layers["VALVES"]
    valves.startEditing()
    stuck = next(valves.getFeatures("id = 'ab2'"))
    valves.changeAttributeValue(stuck.id(), valves.fields().indexOf("operable"), False)
    assert run("outage", **layers, BREAK="B-C")["VALVES_TO_CLOSE"] == "ab1,be"
    with pytest.raises(core.QgsProcessingException, match="is being edited"):
        run("outage", **layers, BREAK="B-C", WRITE_BACK=True)
    assert "outage_zone" not in layers["NODES"].fields().names()


def test_write_back_to_memory_layers_twice(run, layers):
    run("outage", **layers, BREAK="R-A", WRITE_BACK=True)
    names = layers["NODES"].fields().names()
    run("outage", **layers, BREAK="D-E", WRITE_BACK=True)
    assert layers["NODES"].fields().names() == names
    assert [name for name, zone in values(layers["NODES"], "outage_zone").items() if zone != "normal"] == ["D", "E"]


def test_write_back_to_a_network_file(run, town):
    results = run("outage", NETWORK=str(town), BREAK="P90", WRITE_BACK=True)
    valves = load(f"{town}|layername=valves")
    assert ",".join(valves.id[valves.close.astype(bool)]) == results["VALVES_TO_CLOSE"]


@pytest.mark.parametrize("suffix", ["gpkg", "shp"])
def test_a_failed_write_back_is_undone(core, run, tmp_path, monkeypatch, suffix):
    from mainbreak.algorithms import write_back

    paths = save(ladder(), tmp_path, suffix)
    parameters = {name.upper(): path for name, path in paths.items()}
    real = write_back._update_by_provider
    monkeypatch.setattr(write_back, "_find_origin", lambda layer: None)  # as any other format, through the provider

    def fail_on_valves(change, undo):
        real(change, undo)
        if "close" in change.update.columns:
            raise mainbreak.InputError("the disk is full")

    for _ in ("on clean layers", "on earlier results"):
        before = {name: load(path) for name, path in paths.items()}
        with monkeypatch.context() as patch, pytest.raises(core.QgsProcessingException, match="disk is full"):
            patch.setattr(write_back, "_update_by_provider", fail_on_valves)
            run("outage", **parameters, BREAK="B-C", WRITE_BACK=True)
        assert all(load(path).equals(before[name]) for name, path in paths.items())
        run("outage", **parameters, BREAK="D-E", WRITE_BACK=True)


def test_attributes_keep_their_types(core, run, layers, tmp_path):
    from mainbreak.algorithms.features import make_field, to_qt

    own = {
        "laid": datetime.date(1987, 5, 4),
        "seen": datetime.datetime(2020, 1, 2, 3, 4, 5),
        "bursts": 3,
        "lined": True,
    }
    provider = layers["NODES"].dataProvider()
    first = provider.fields().count()
    provider.addAttributes([make_field(name, type(value)) for name, value in own.items()])
    provider.changeAttributeValues({1: dict(enumerate(map(to_qt, own.values()), first))})
    layers["NODES"].updateFields()
    results = run("analyze", **layers, OUTPUT_NODES="TEMPORARY_OUTPUT", OUTPUT=str(tmp_path / "out.gpkg"))
    for nodes in (run.layer(results["OUTPUT_NODES"]), core.QgsVectorLayer(f"{tmp_path}/out.gpkg|layername=nodes")):
        for name, value in own.items():
            assert (values(nodes, name)["R"], values(nodes, name)["A"]) == (to_qt(value), core.NULL), name
        assert nodes.crs().authid() == "EPSG:32652"


def test_temporary_layers_carry_the_networks_tables(run, data):
    path = data / "networks/Net3.inp"
    sinks = {"OUTPUT_PIPES": "TEMPORARY_OUTPUT", "OUTPUT_NODES": "TEMPORARY_OUTPUT"}
    results = run("import_inp", NETWORK=str(path), **sinks)
    results = run("insert_nodes", PIPES=results["OUTPUT_PIPES"], NODES=results["OUTPUT_NODES"], **sinks)
    results = run("outage", PIPES=results["OUTPUT_PIPES"], NODES=results["OUTPUT_NODES"], BREAK="247")
    assert results["SUPPLIED"] == pytest.approx(mainbreak.outage(path, break_="247").summary["supplied"])


@pytest.mark.parametrize("name", ["out.gpkg|layername=valves", "out/valves.shp"])
def test_files_from_the_command_open_styled(core, tmp_path, name):
    result = mainbreak.outage(TOWN, break_="P90", output=tmp_path / name.replace("/", "|").split("|")[0])
    layer = core.QgsVectorLayer(f"{tmp_path}/{name}")
    rule = layer.renderer().rootRule().children()[0]
    assert [feature["id"] for feature in layer.getFeatures(rule.filterExpression())] == result.summary[
        "valves_to_close"
    ]
    assert layer.labelsEnabled()


@pytest.mark.parametrize("name", ["nodes", "pipes", "zones"])
def test_only_what_the_break_caused_is_coloured(core, tmp_path, name):
    layers = ladder()
    layers["nodes"].loc[5, "elevation"] = 55.0
    mainbreak.outage(**layers, break_point=point(750), output=tmp_path / "out.gpkg")
    layer = core.QgsVectorLayer(f"{tmp_path}/out.gpkg|layername={name}")
    rules = layer.renderer().rootRule().children()
    drawn = [rule.label() for rule in rules for _ in layer.getFeatures(rule.filterExpression())]
    assert len(drawn) == layer.featureCount()
    assert "Short before the break" in drawn and not {"Severe", "Reduced"} & set(drawn)


def test_cancelling_writes_nothing(core, run, tmp_path):
    feedback = core.QgsProcessingFeedback()
    from qgis.PyQt.QtCore import Qt

    feedback.progressChanged.connect(
        lambda percent: percent >= 40 and feedback.cancel(), Qt.ConnectionType.DirectConnection
    )
    outputs = {"OUTPUT": str(tmp_path / "o.gpkg"), "OUTPUT_NODES": str(tmp_path / "n.shp")}
    with pytest.raises(core.QgsProcessingException, match="Cancelled"):
        run("outage", feedback, NETWORK=str(TOWN), BREAK="P90", **outputs)
    assert not list(tmp_path.iterdir())


def test_a_sink_never_replaces_an_input_or_another_sink(core, run, tmp_path):
    parameters = {name.upper(): path for name, path in save(ladder(), tmp_path, "shp").items()}
    before, both = snapshot(tmp_path), str(tmp_path / "both.gpkg")
    for sinks in ({"OUTPUT_NODES": parameters["NODES"]}, {"OUTPUT_NODES": both, "OUTPUT_PIPES": both}):
        with pytest.raises(core.QgsProcessingException, match="would be replaced"):
            run("analyze", **parameters, **sinks)
    assert snapshot(tmp_path) == before


def test_missing_libraries_are_named(core, run, monkeypatch):
    from mainbreak.algorithms import requirements

    monkeypatch.setitem(requirements.MIN_VERSIONS, "shapely", (99, 0))
    with pytest.raises(core.QgsProcessingException, match=r"needs shapely 99\.0 or later \(found 2"):
        run("analyze", NETWORK=str(TOWN))


def test_build_with_a_raster_layer_loads_styled_problems(core, run, tmp_path):
    dem = save_grid(tmp_path / "dem.asc", lambda x, y: np.where(np.abs(x - 900) < 30, np.nan, hill(x, y)))
    pipes = street(((0, 0), (900, 0)), ((450, 0.3), (450, 200)), ((700, 3), (700, 90)))["pipes"]
    given = {
        "source_point": f"{point(0).x},{point(0).y}",
        "source_head": 90,
        "total_demand": 3,
        "defaults": "roughness=99",
    }
    expected = mainbreak.build(pipes=pipes, dem=dem, **given)
    sinks = {"OUTPUT_NODES": "TEMPORARY_OUTPUT", "OUTPUT": str(tmp_path / "built.gpkg")}
    parameters = {name.upper(): value for name, value in {**given, **save({"pipes": pipes}, tmp_path, "gpkg")}.items()}
    results = run("build", **parameters, DEM=core.QgsRasterLayer(str(dem)), **sinks)
    elevations = values(run.layer(results["OUTPUT_NODES"]), "elevation")
    assert elevations.pop("source") == core.NULL
    assert list(elevations.values()) == pytest.approx(list(expected.nodes.elevation[1:]), abs=1e-3)
    assert sorted(elevations.values())[-1] == pytest.approx(75, abs=0.7)
    problems = core.QgsVectorLayer(results["OUTPUT_PROBLEMS"])
    rules = problems.renderer().rootRule().children()
    drawn = [rule.label() for rule in rules for _ in problems.getFeatures(rule.filterExpression())]
    assert len(drawn) == results["PROBLEMS"] == len(expected.problems) and {"Island", "Near miss"} <= set(drawn)


@pytest.mark.parametrize("encoding", WORDS)
def test_a_shapefile_with_no_cpg(run, tmp_path, encoding):
    layers = clean_town(1, size=3)
    parameters = {name.upper(): str(path) for name, path in saved_in(layers, tmp_path, encoding).items()}
    results = run("outage", **parameters, BREAK="J00-J10", OUTPUT_PIPES="TEMPORARY_OUTPUT", WRITE_BACK=True)
    expected = mainbreak.outage(**layers, break_="J00-J10").summary
    assert (results["VALVES_TO_CLOSE"], results["SUPPLIED"]) == (
        ",".join(expected["valves_to_close"]),
        pytest.approx(expected["supplied"]),
    )
    assert {feature["note"] for feature in run.layer(results["OUTPUT_PIPES"]).getFeatures()} == {
        WORDS[encoding]["note"]
    }


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_spreadsheet_with_a_title(run, layers, tmp_path, encoding):
    (tmp_path / "meters.csv").write_text(f"Meters\nid;x;y;demand\nM;{point(300).x};{point(300).y};2,5\n", encoding)
    assert run("analyze", **layers, CUSTOMERS=str(tmp_path / "meters.csv"))["REQUIRED"] == pytest.approx(7.5)


def test_split_pipes_go_whole_into_a_layer_of_a_geopackage(run, tmp_path):
    given = save(street(((0, 0), (400, 0)), ((100, 0), (100, 90))), tmp_path, "gpkg")
    sink = f"ogr:dbname='{tmp_path}/out.gpkg' table=\"pipes\" (geom)"
    run("build", **{name.upper(): path for name, path in given.items()}, OUTPUT_PIPES=sink)
    pipes = load(f"{tmp_path}/out.gpkg|layername=pipes")
    assert pipes[["id", "length", "fid_in"]].to_numpy().tolist() == [["P1", 100, 1], ["P1_2", 300, 1], ["P2", 90, 2]]


def test_customers_of_mixed_geometry_fill_a_temporary_layer(run, layers, tmp_path):
    layer({"demand": 1.0, "geometry": each} for each in (point(300, 9), point(700, 9).buffer(3))).to_file(
        tmp_path / "c.gpkg"
    )
    results = run("analyze", **layers, CUSTOMERS=str(tmp_path / "c.gpkg"), OUTPUT_CUSTOMERS="TEMPORARY_OUTPUT")
    assert run.layer(results["OUTPUT_CUSTOMERS"]).featureCount() == 2


def test_a_skeleton_with_its_mapping_table_goes_on_to_an_outage(core, run, tmp_path):
    made = run("skeletonize", NETWORK=str(TOWN), OUTPUT=str(tmp_path / "s.gpkg"), OUTPUT_MAPPING="TEMPORARY_OUTPUT")
    mapping = run.layer(made["OUTPUT_MAPPING"])
    assert not mapping.isSpatial() and mapping.featureCount() == made["NODES_BEFORE"] + made["PIPES_BEFORE"]
    assert not core.QgsVectorLayer(f"{made['OUTPUT']}|layername=mapping").isSpatial()
    whole, small = (run("analyze", NETWORK=each)["SUPPLIED"] for each in (str(TOWN), made["OUTPUT"]))
    assert small == pytest.approx(whole) and made["NODES_AFTER"] < made["NODES_BEFORE"]


def test_check_spacing_gives_a_plot_and_a_table(run, tmp_path):
    made = run("check_spacing", NETWORK=str(TOWN), PLOT=str(tmp_path / "p.svg"), OUTPUT_ERRORS=str(tmp_path / "e.csv"))
    assert "<svg" in (tmp_path / "p.svg").read_text() and made["LARGEST_DIFFERENCE"] > 0
    assert (tmp_path / "e.csv").read_text().startswith("spacing,difference")


@pytest.mark.parametrize("as_layer", [False, True])
def test_a_storey_curve_from_a_table_goes_on_to_an_analysis(core, run, tmp_path, as_layer):
    (tmp_path / "b.csv").write_text("storeys,use\n1,10\n30,20\n")
    source = str(tmp_path / "b.csv")
    source = core.QgsVectorLayer(source).materialize(core.QgsFeatureRequest()) if as_layer else source
    made = run("storey_curve", BUILDINGS=source, OUTPUT=str(tmp_path / "c.csv"), OUTPUT_CURVES="TEMPORARY_OUTPUT")
    assert made["FULL_PRESSURE"] == 96 and run.layer(made["OUTPUT_CURVES"]).featureCount() == 33
    assert run("analyze", NETWORK=str(TOWN), SUPPLY_CURVE=made["OUTPUT"])["SUPPLY_RATIO"] < 0.8


@pytest.mark.parametrize("place", ["TEMPORARY_OUTPUT", "memory:"])
def test_results_over_time_play_on_the_temporal_controller(core, run, layers, place):
    from mainbreak.algorithms.styling import apply_style
    from mainbreak.layers.looks.qml import LayerStyle
    from qgis.PyQt.QtCore import QDateTime

    course = {"BREAK": "B-C", "DURATION": 4, "BREAK_TIME": 1, "REPAIR_TIME": 1.5, "START_DATE": "2026-03-31"}
    results = run("outage", **layers, **course, OUTPUT_NODE_SERIES=place, OUTPUT_EVENTS="TEMPORARY_OUTPUT")
    series = run.layer(results["OUTPUT_NODE_SERIES"])
    apply_style(series, LayerStyle("node_series"))
    assert results["NODE_HOURS"] == 3 and run.layer(results["OUTPUT_EVENTS"]).featureCount() == 3
    for time, zone in (("00:30", "normal"), ("02:10", "isolated"), ("02:40", "normal")):
        begin = QDateTime.fromString(f"2026-03-31 {time}", "yyyy-MM-dd HH:mm")
        context = core.QgsVectorLayerTemporalContext()
        context.setLayer(series)
        shown = series.temporalProperties().createFilterString(context, core.QgsDateTimeRange(begin, begin.addSecs(60)))
        assert [each["outage_zone"] for each in series.getFeatures(shown) if each["id"] == "C"] == [zone]


def test_criticality_on_threads_is_styled_by_rank(core, run):
    from mainbreak.algorithms.styling import apply_style

    sinks = {f"OUTPUT_{name}": "TEMPORARY_OUTPUT" for name in ("SEGMENTS", "PIPES", "VALVES", "NODES", "RANKING")}
    results = run("criticality", NETWORK=str(TOWN), WORKERS=2, **sinks)
    expected = mainbreak.criticality(TOWN)
    assert results["SHORTFALL"] == expected.summary["shortfall"]
    assert run.layer(results["OUTPUT_RANKING"]).featureCount() == results["BREAKS"]
    for name in ("segments", "pipes", "valves", "nodes"):
        apply_style(shown := run.layer(results[f"OUTPUT_{name.upper()}"]), expected.make_style(name))
        rules = [rule for rule in shown.renderer().rootRule().children() if "or more" in rule.label()]
        assert sum(bool(list(shown.getFeatures(rule.filterExpression()))) for rule in rules) >= 2


def test_quality_and_sensitivity_load_with_classes_of_their_own(core, layers):
    sinks = {"quality": ("PIPES", "WARNING_AREA", "NODE_SERIES"), "sensitivity": ("PIPES", "NODES")}
    course = {"SOURCE_QUALITY": 1, "BULK_COEFF": -9, "DURATION": 6, "BREAK_TIME": 1, "REPAIR_TIME": 1}
    for tool, own in (("quality", course), ("sensitivity", {"FACTORS": "demand=20", "SAMPLES": 20})):
        context, feedback = core.QgsProcessingContext(), core.QgsProcessingFeedback()
        context.setProject(project := core.QgsProject.instance())
        wanted = {
            f"OUTPUT_{name}": core.QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project)
            for name in sinks[tool]
        }
        algorithm = core.QgsApplication.processingRegistry().createAlgorithmById(f"mainbreak:{tool}")
        algorithm.run({**layers, "BREAK": "D-E", **own, **wanted}, context, feedback, {}, False)
        assert len(context.layersToLoadOnCompletion()) == len(wanted)
        for name, details in context.layersToLoadOnCompletion().items():
            shown = core.QgsProcessingUtils.mapLayerFromString(name, context)
            details.postProcessor().postProcessLayer(shown, core.QgsProcessingContext(), feedback)
            filters = [rule.filterExpression() for rule in shown.renderer().rootRule().children()]
            drawn = {feature.id() for each in filters for feature in shown.getFeatures(each)}
            assert len(drawn) == shown.featureCount() > 0 and not any("outage_zone" in each for each in filters)
