"""An output records its units, and is read back right under any unit system."""

import shutil
import sqlite3
from contextlib import closing

import mainbreak
import numpy as np
import pytest
import releases
import shapely
from builders import CRS, by_id, ladder
from mainbreak.base.feedback import Feedback
from mainbreak.base.messages import Message
from mainbreak.base.quantities import UnitSystem
from mainbreak.layers.files.read import Reading, read_network
from mainbreak.layers.settings import Settings
from mainbreak.layers.stored_messages import unpack_message
from mainbreak.model.gis_network import assemble
from us_units import FOOT, GPM, INCH, MILE, TOWN, read_town, to_us

SYSTEMS = [{}, {"unit_system": "us"}, {"pressure_units": "kpa", "flow_units": "m3/h"}]
US_MODEL = """[JUNCTIONS]
A 100 20
B 90 30
C 80 40
D 80 5
[RESERVOIRS]
R 150
[TANKS]
T 200 10 1 20 40 0
[PIPES]
AT A T 1000 8 0.85
CD C D 500 6 0.5
[PUMPS]
U R A POWER 10
[VALVES]
V A B 6 PRV 35
F A C 6 FCV 400
[EMITTERS]
B 1.5
[OPTIONS]
Units GPM
Headloss D-W
[COORDINATES]
R 400000 4100000
A 400100 4100000
B 400200 4100000
C 400100 4100100
D 400100 4100250
T 400100 4099700
[END]
"""


def read_si(source, **units):
    """Return the numbers of a network as they are read under a unit system, in SI."""
    feedback = Feedback()
    feedback.units = UnitSystem(
        units.get("unit_system", "metric"), units.get("pressure_units"), units.get("flow_units")
    )
    system = assemble(read_network(source, Reading(None, None, feedback)), Settings(), feedback)
    found = system.network
    tables = found.nodes, found.links, found.demands, system.taps.customers
    columns = [values for table in tables for values in vars(table).values() if values.dtype == float]
    return np.concatenate([*columns, system.taps.share])


def assert_same(one, other):
    np.testing.assert_allclose(one, other, rtol=1e-8, atol=1e-12)


def read_info(path):
    with closing(sqlite3.connect(path)) as database:
        return dict(database.execute("SELECT key, value FROM mainbreak_info"))


def execute(path, statement):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(statement)


@pytest.fixture
def model(tmp_path):
    (tmp_path / "us.inp").write_text(US_MODEL)
    return tmp_path / "us.inp"


def test_a_us_model_is_imported_with_the_numbers_of_its_file(model):
    result = mainbreak.import_inp(model, crs=CRS, unit_system="us")
    pipes, nodes = result.pipes.set_index("id"), result.nodes.set_index("id")
    assert pipes.loc["AT", ["length", "diameter", "roughness"]].tolist() == pytest.approx([1000, 8, 0.85])
    # EPANET's psi, gpm and hp differ from the exact ones in the fourth digit.
    assert [pipes.setting["V"], pipes.setting["F"], pipes.power["U"]] == pytest.approx([35, 400, 10], rel=1e-3)
    assert nodes.loc["B", ["elevation", "demand", "emitter"]].tolist() == pytest.approx([90, 30, 1.5], rel=1e-3)
    assert nodes.loc["T", ["level", "area"]].tolist() == pytest.approx([10, np.pi * 400])


@pytest.mark.parametrize("written", SYSTEMS)
@pytest.mark.parametrize("tool", ["import_inp", "build", "analyze"])
def test_a_model_is_the_same_whatever_units_write_and_read_it(model, tmp_path, tool, written):
    expected = read_si(mainbreak.import_inp(model, crs=CRS))
    spacing = {"max_spacing": 0} if tool == "analyze" else {}
    result = getattr(mainbreak, tool)(model, crs=CRS, output=tmp_path / "out.gpkg", **written, **spacing)
    for units in SYSTEMS:
        assert_same(read_si(tmp_path / "out.gpkg", **units), expected)
        assert_same(read_si(result, **units), expected)


@pytest.mark.parametrize("tool", ["insert_nodes", "skeletonize"])
def test_a_network_that_is_made_in_us_units_is_the_metric_one(tool):
    town = mainbreak.build(TOWN)
    metric, us = (getattr(mainbreak, tool)(town, unit_system=name) for name in ("metric", "us"))
    assert us.pipes.diameter.tolist() == pytest.approx((metric.pipes.diameter / INCH).tolist())
    assert us.customers.demand.tolist() == pytest.approx((metric.customers.demand / GPM).tolist())
    heights = [shapely.get_coordinates(each.pipes.geometry, include_z=True)[:, 2] for each in (us, metric)]
    assert_same(heights[0] * FOOT, heights[1])
    assert_same(read_si(us), read_si(metric))
    if tool == "skeletonize":
        assert_same(us.mapping.along * FOOT, metric.mapping.along)


def test_raw_us_layers_keep_their_fields_in_a_built_network():
    layers = to_us(read_town())
    built = mainbreak.build(**layers, unit_system="us")
    assert by_id(built.pipes, "diameter") == pytest.approx(by_id(layers["pipes"], "diameter"))
    assert not [name for name in (*built.pipes, *built.nodes, *built.customers) if name.endswith("_in")]


def test_carried_fields_and_unused_pipes_change_units_with_the_network():
    layers = ladder(**{"D-E": {"status": "abandoned"}})
    metric = mainbreak.build(**{**layers, "pipes": layers["pipes"].assign(break_rate=0.2)})
    pipes = mainbreak.build(metric, unit_system="us").pipes.set_index("id")
    assert pipes.diameter["D-E"] == pytest.approx(200 / INCH)
    assert pipes.break_rate.tolist() == pytest.approx([0.2 * MILE] * 6)


@pytest.mark.parametrize("form", ["result", "frames", "layers", "folder", "shapefiles"])
def test_the_results_of_a_us_run_on_raw_layers_are_read_back_under_metric(form, tmp_path):
    output = tmp_path / ("out.gpkg" if form == "layers" else "out")
    result = mainbreak.outage(**to_us(ladder()), break_="B-C", unit_system="us", output=output)
    given = {
        "result": {"network": result},
        "frames": {name: result[name] for name in ("pipes", "nodes")},
        "layers": {name: f"{output}|layername={name}" for name in ("pipes", "nodes")},
        "folder": {"network": output},
        "shapefiles": {name: output / f"{name}.shp" for name in ("pipes", "nodes")},
    }
    again, expected = mainbreak.analyze(**given[form]), mainbreak.analyze(**ladder())
    assert by_id(again.nodes, "pressure") == pytest.approx(by_id(expected.nodes, "pressure"), nan_ok=True)
    assert not any("differs from the last result" in text for text in again.summary["warnings"])
    assert_same(read_si(again, unit_system="us"), read_si(expected))


def test_only_a_file_that_the_release_would_misread_has_format_version_2(tmp_path):
    mainbreak.build(**ladder(), output=tmp_path / "metric.gpkg", flow_units="l/s")
    mainbreak.build(tmp_path / "metric.gpkg", output=tmp_path / "us.gpkg", unit_system="us")
    mainbreak.analyze(tmp_path / "us.gpkg", output=tmp_path / "mixed.gpkg")
    mainbreak.build(tmp_path / "us.gpkg", output=tmp_path / "back.gpkg")
    keys = "format_version", "unit_system", "pressure_units", "flow_units", "pipes.unit_system"
    found = {
        name: [read_info(tmp_path / f"{name}.gpkg").get(key) for key in keys]
        for name in ("metric", "us", "mixed", "back")
    }
    assert found["metric"] == found["back"] == ["1", "metric", "m", "l/s", None]
    assert found["us"] == ["2", "us", "psi", "gpm", None]
    assert found["mixed"] == ["2", "metric", "m", "l/s", "us"]


@pytest.mark.parametrize("name", ["built", "skeleton", "imported"])
def test_a_geopackage_of_the_release_is_metric_under_any_system(name, tmp_path):
    path = shutil.copy(min(releases.FOLDER.iterdir()) / f"{name}.gpkg", tmp_path)
    assert_same(read_si(path, unit_system="us", pressure_units="bar"), read_si(path))


@pytest.mark.parametrize("change", ["UPDATE mainbreak_info SET value = 'imperial'", "DELETE FROM mainbreak_info"])
def test_a_spoilt_record_of_units_is_an_error(change, tmp_path):
    mainbreak.build(**to_us(ladder()), output=tmp_path / "us.gpkg", unit_system="us")
    execute(tmp_path / "us.gpkg", f"{change} WHERE key = 'unit_system'")
    with pytest.raises(mainbreak.InputError, match=r"unit_system is .* Set it to one of metric, us"):
        mainbreak.analyze(tmp_path / "us.gpkg")


@pytest.fixture
def doubtful(tmp_path):
    layers = ladder(**{"B-C": {"diameter": None}})
    mainbreak.build(**layers, defaults={"pipes.diameter": "152.4"}, output=tmp_path / "built.gpkg")
    return tmp_path / "built.gpkg"


def find_doubt(path):
    result = mainbreak.outage(path, break_="B-C", unit_system="us")
    return next(doubt.text for doubt in result.doubts if "no diameter" in doubt.text), result


def test_a_stored_doubt_is_shown_in_the_units_and_language_of_a_later_run(doubtful):
    doubt, result = find_doubt(doubtful)
    wording = {"no {field}, so given the default of {default}": "kein {field}, daher {default}"}
    assert "kein diameter, daher 6 in" in doubt.render(lambda text: wording.get(text, text), UnitSystem("us"))
    assert "No diameter, so given the default of 6 in." in result.problems.message.tolist()
    assert not any(" mm" in text for text in result.summary["warnings"])


@pytest.mark.parametrize(
    "change",
    ["ALTER TABLE mainbreak_doubts RENAME COLUMN wording TO other", "UPDATE mainbreak_doubts SET wording = '[{'"],
)
def test_a_stored_doubt_with_no_usable_wording_keeps_its_text(doubtful, change):
    execute(doubtful, change)
    assert "default of 152.4 mm" in find_doubt(doubtful)[0].render(units=UnitSystem("us"))


@pytest.mark.parametrize("template", ["{n.real}", "{n:999999999}", "{other}", "{n} edited"])
def test_a_stored_template_is_used_only_if_it_is_plain_and_gives_the_stored_text(template):
    message = unpack_message({"template": template, "values": {"n": 5}}, "5")
    assert (message, message.template) == (Message("5"), "5")


@pytest.mark.qgis
def test_qgis_reads_single_layers_of_a_us_geopackage_in_their_units(core, run, tmp_path):
    mainbreak.build(**to_us(ladder()), unit_system="us", output=tmp_path / "us.gpkg")
    layers = {name.upper(): core.QgsVectorLayer(f"{tmp_path}/us.gpkg|layername={name}") for name in ("pipes", "nodes")}
    assert run("analyze", **layers)["REQUIRED"] == pytest.approx(5.0)
