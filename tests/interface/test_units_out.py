"""Results, summaries, charts and sheets in the user's units. The factors here are those of NIST SP 811."""

import csv
import io
import re
from xml.etree import ElementTree

import geopandas as gpd
import goldens
import mainbreak
import numpy as np
import pandas as pd
import pytest
from builders import ladder
from mainbreak.base.quantities import Quantity
from mainbreak.schema.fields import RESULT_FIELDS, Field, find_field
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.reporting import compose_notices_csv
from mainbreak.tools.summary import write_summary_lines
from pages import reported
from places import ROOT, TOWN

FOOT, GALLON = 0.3048, 3.785412e-3  # in m and m³
GPM = 6.309020e-2  # in L/s
KPA, PSI = 1 / 9.80665, 6.894757 / 9.80665  # in m of water
METRIC_UNIT = re.compile(r"(?:\d |\(|^)(?:m|mm|km|m²|m³|m/s|kW)(?:$|[\s),.])|L/s|m³|\bmetres?\b")
OVER_TIME = {"duration": 4, "break_time": 1, "time_step": 60}


def near(values):
    return pytest.approx(np.asarray(values, float), rel=1e-4, nan_ok=True)


def floats(column):
    return column.to_numpy(float)


@pytest.fixture(scope="module")
def town():
    """A built network records its units, so it is read as metric under any UNIT_SYSTEM."""
    return mainbreak.build(TOWN)


@pytest.fixture(scope="module")
def both(town):
    return [mainbreak.outage(town, break_="P90", **OVER_TIME, unit_system=name) for name in ("metric", "us")]


@pytest.mark.parametrize(
    ("layer", "field", "size"),
    [
        ("customers", "pressure", PSI),
        ("customers", "unsupplied", GALLON),
        ("nodes", "head", FOOT),
        ("nodes", "source_flow", GPM),
        ("nodes", "desired_head", FOOT),
        ("pipes", "velocity", FOOT),
        ("pipes", "headloss", FOOT),
        ("pipes", "short_hours", 1),
        ("zones", "demand_lost", GPM),
        ("stores", "lowest_level", FOOT),
        ("totals", "stored", GALLON),
        ("totals", "supplied", GPM),
        ("node_series", "pressure", PSI),
        ("pipe_series", "flow", GPM),
    ],
)
def test_result_fields_are_in_us_units(both, layer, field, size):
    metric, us = (floats(result[layer][field]) for result in both)
    assert np.nanmax(np.abs(metric)) > 0
    assert us * size == near(metric)


def test_the_summary_and_the_columns_for_write_back_are_in_us_units(both):
    metric, us = both
    for name, size in {"shortfall": GPM, "isolated_length": FOOT, "volume_unsupplied": GALLON, "duration": 1}.items():
        assert us.summary[name] * size == near(metric.summary[name])
    assert us.columns["customers"]["pressure"] * PSI == near(metric.columns["customers"]["pressure"])
    lines = write_summary_lines(TOOLS["outage"], us.summary, units=us.units)
    assert any(line.startswith("Pipe shut off (ft): ") for line in lines)


def test_a_name_has_the_quantity_of_its_layer():
    assert find_field("spilled", "totals").quantity is Quantity.FLOW
    assert find_field("spilled", "stores").quantity is Quantity.VOLUME


def test_the_users_own_fields_are_left_alone():
    pipes = gpd.read_file(TOWN, layer="pipes").assign(shortfall=7.0, flow=3.0)
    others = {name: gpd.read_file(TOWN, layer=name) for name in ("nodes", "valves", "customers")}
    result = mainbreak.outage(pipes=pipes, **others, break_="P90", pressure_units="psi", flow_units="gpm")
    assert set(result.pipes["shortfall"]) == {7.0}
    assert set(result.pipes["flow_in"]) == {3.0}
    assert list(result.customers["demand"]) == list(others["customers"]["demand"])


@pytest.mark.parametrize(("unit", "symbol", "size"), [("kpa", "kPa", KPA), ("kgf/cm2", "kgf/cm²", 10.0)])
def test_one_quantity_can_have_its_own_unit(town, unit, symbol, size):
    metric = mainbreak.outage(town, break_="P90")
    result, page = reported("outage", network=town, **{"break": "P90"}, pressure_units=unit, flow_units="m3/h")
    assert floats(result.customers["pressure"]) * size == near(metric.customers["pressure"])
    assert floats(result.pipes["flow"]) / 3.6 == near(metric.pipes["flow"])
    assert floats(result.nodes["head"]) == near(metric.nodes["head"])
    assert f"Pressure ({symbol})" in page.rows("Low pressure because")[0]
    assert "Losing (m³/h)" in page.rows("Storage")[0]
    listed = {row["id"]: row["pressure"] for row in csv.DictReader(io.StringIO(compose_notices_csv(result, "en")))}
    low = metric.customers[metric.customers["caused"] & metric.customers["pressure"].notna()]
    assert [float(listed[name]) * size for name in low["id"]] == pytest.approx(list(low["pressure"]), abs=0.006)


@pytest.mark.parametrize(
    ("tool", "values", "expected"),
    [
        ("outage", {"break": "P90"}, "Losing (gpm)"),
        ("outage", {"break": "P90", **OVER_TIME, "plot_nodes": "Tank"}, "ft above the floor"),
        ("criticality", {"break": "P1,P90"}, "Supply lost (gpm)"),
        ("scenarios", {"scenarios": ROOT / "examples/scenarios.csv"}, "Lowest pressure (psi)"),
        ("sensitivity", {"factors": "source_head=10", "method": "one_at_a_time"}, "source_head ±10 ft"),
        ("check_spacing", {}, "Largest spacing (ft)"),
        ("size_pipes", {"selection": "P90", "allow_short": True}, "Diameter now (in)"),
    ],
)
def test_a_us_report_has_no_metric_unit(town, tool, values, expected):
    """The table of parameters at the end quotes their help, and is not read here."""
    page = reported(tool, network=town, unit_system="us", **values)[1]
    texts = list(page.body.itertext())
    assert expected in texts
    assert [text for text in texts[: texts.index("As given")] if METRIC_UNIT.search(text)] == []


def test_the_scale_bar_measures_the_ground_in_feet(town):
    result, page = reported("outage", network=town, **{"break": "P90"}, analysis="connectivity", unit_system="us")
    shut, bar = page.maps[0].findall("path[@fill='#d7191c']")[-1], page.maps[0].find("g[@class='scale']")
    drawn = np.array(re.findall(r"M(\d+) (\d+)", shut.get("d")), float)
    feet = float(bar.find("text").text.removesuffix(" ft")) / float(re.search(r"h(\d+)", bar[0].get("d"))[1])
    ground = result.valves[result.valves["close"]].to_crs(32631).total_bounds
    assert np.ptp(drawn, axis=0) * feet * FOOT == pytest.approx(ground[2:] - ground[:2], abs=1.5)


def test_the_axis_of_a_plot_is_in_the_users_units():
    """The tallest of these buildings needs 96 m, which is 137 psi."""
    buildings = pd.DataFrame({"storeys": [1, 30], "use": [10, 20]})
    plot = mainbreak.storey_curve(buildings=buildings, unit_system="us").files["plot"]
    texts = [each.text for each in ElementTree.fromstring(plot).iter() if each.text]
    assert {"Pressure (psi)", "140"} <= set(texts)


def test_a_design_gives_its_diameters_in_inches(town):
    pipe = (
        mainbreak.size_pipes(town, selection="P90", allow_short=True, unit_system="us").pipes.set_index("id").loc["P1"]
    )
    millimetres = gpd.read_file(TOWN, layer="pipes").set_index("id").loc["P1", "diameter"]
    assert [pipe["diameter"] * 25.4, pipe["old_diameter"] * 25.4] == near([millimetres] * 2)


def test_an_emitter_leaks_by_its_formula_in_gpm_and_psi(tmp_path):
    """The file is in gpm and psi, so the results must obey its own coefficient."""
    (path := tmp_path / "leak.inp").write_text(
        "[JUNCTIONS]\nJ 0 50\n[RESERVOIRS]\nR 100\n[PIPES]\nP R J 1000 8 100\n[EMITTERS]\nJ 2.5\n"
        "[TIMES]\nDURATION 1\n[OPTIONS]\nUNITS GPM\n[COORDINATES]\nJ 0 0\nR 1000 0\n[END]\n"
    )
    layer = mainbreak.analyze(path, unit_system="us").nodes.set_index("id")
    assert layer.loc["J", "leakage"] == pytest.approx(2.5 * layer.loc["J", "pressure"] ** 0.5, rel=1e-3)


def test_counts_and_ranks_are_integers_that_can_be_null(tmp_path):
    result = mainbreak.criticality(**ladder(), break_="B-C", output=tmp_path / "ranks.csv")
    for name in ("rank", "nodes_affected", "valves_to_shut"):
        assert pd.api.types.is_integer_dtype(result.pipes[name])
        assert result.pipes[name].isna().any()
    assert next(csv.DictReader(io.StringIO((tmp_path / "ranks.csv").read_text("utf-8-sig"))))["rank"] == "1"


@pytest.mark.parametrize("name", goldens.RUNS)
def test_every_result_field_is_declared_and_fits_a_shapefile(name, tmp_path):
    """A field that is not declared would silently stay in SI."""
    result = goldens.RUNS[name](goldens.save_pumped(tmp_path))
    for layer in result.names:
        fields = result.find_fields(layer)
        assert list(fields) == result.list_result_columns(layer)
        if layer in result.layers and result[layer].geometry.notna().any():
            assert [each.name for each in fields.values() if len(each.short or each.name) > 10] == []


def test_a_new_field_needs_only_its_entry_and_its_column(monkeypatch, tmp_path):
    from mainbreak.results import feature_results

    surge = Field("surge_pressure", "Surge", "The highest transient pressure.", Quantity.PRESSURE, short="surge")
    monkeypatch.setitem(RESULT_FIELDS, surge.name, surge)
    compute = feature_results.make_node_columns

    def compute_with_surge(now, before):
        return {**compute(now, before), surge.name: np.full(len(now.nodes.head), 10.0)}

    monkeypatch.setattr(feature_results, "make_node_columns", compute_with_surge)
    mainbreak.analyze(**ladder(), pressure_units="kpa", output=tmp_path / "out")
    assert gpd.read_file(tmp_path / "out/nodes.shp")["surge"][0] == near(98.0665)
    alias = ElementTree.parse(tmp_path / "out/nodes.qml").find("aliases/alias[@field='surge']")
    assert alias.get("name") == "Surge (kPa)"
