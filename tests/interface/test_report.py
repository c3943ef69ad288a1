"""The HTML report and the CSV of notices."""

import csv
import io
import os
import re
import shutil
import subprocess

import geopandas as gpd
import mainbreak
import numpy as np
import pytest
import shapely
from builders import junction, ladder, network, point, reservoir, snapshot
from mainbreak.cli import main
from mainbreak.layers.looks.classes import Classification, make_line, make_ranges
from mainbreak.layers.looks.plots import Chart
from mainbreak.layers.outputs import Result, make_plain_table
from mainbreak.schema.output_layers import OUTPUT_LAYERS, Geometry, OutputLayer
from mainbreak.schema.parameters import SummaryItem
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.declaration import Tool, add_general_parameters
from mainbreak.tools.reporting import compose_notices_csv, compose_report_html
from pages import Page, reported
from places import ROOT, TOWN, find_page, need

ODD = ["=1+1", "<b>", "O'Neil;", "two  words", "한빛 밸브", '"></text><script>&amp;']


def notices(result, language="en"):
    return list(csv.DictReader(io.StringIO(compose_notices_csv(result, language))))


@pytest.fixture(scope="module")
def odd_town():
    """With odd ids on the valves that shut off P90, and on its customers, of whom every 20th is a hospital."""
    layers = {name: gpd.read_file(TOWN, layer=name) for name in ("pipes", "nodes", "valves", "customers")}
    layers["valves"]["id"] = layers["valves"]["id"].replace(dict(zip(["V81", "V102", "V117", "V118", "V116"], ODD[1:])))
    customers = layers["customers"]
    customers["id"] = customers["id"].replace(dict(zip(["C214", "C215", "C216", "C268", "C269", "C270"], ODD)))
    customers["CRITICAL"] = np.where(customers.index % 20 == 0, "hospital", "no")
    customers["address"], customers["notice"] = "@" + customers.index.astype(str), "theirs"
    return {**layers, "valves": layers["valves"].to_crs(3857), "break": "P90"}


@pytest.fixture(scope="module")
def sheet(odd_town):
    return reported("outage", **odd_town)


def test_the_valves_are_listed_with_their_positions_and_labelled(sheet):
    result, page = sheet
    rows, valves = page.rows("Valves to shut"), result.valves.set_index("id").geometry
    in_steps = result.steps["id"][result.steps["action"] == "shut"].tolist()
    assert [row["Id"] for row in rows if row["Action"] == "Shut this valve"] == in_steps
    assert sorted(in_steps) == sorted(result.summary["valves_to_close"])
    for row in rows:
        own, degrees = valves[row["Id"]], valves.to_crs(4326)[row["Id"]]
        assert (float(row["x"]), float(row["y"])) == pytest.approx((own.x, own.y), abs=0.006)
        assert (float(row["Longitude"]), float(row["Latitude"])) == pytest.approx((degrees.x, degrees.y), abs=1e-6)
    assert "EPSG:3857" in page.text and len(page.maps) == 3
    assert all(set(ODD[1:]) <= {text.text for text in each.iter("text")} for each in page.maps[:2])


def in_crs(layers, crs):
    return {name: each if name == "break" else each.to_crs(crs) for name, each in layers.items()}


@pytest.mark.parametrize("crs", [4326, "+proj=utm +zone=31 +datum=WGS84 +units=ft"])
def test_the_scale_bar_measures_the_ground(odd_town, crs):
    result, page = reported("outage", **in_crs(odd_town, crs), analysis="connectivity")
    shut, bar = page.maps[0].findall("path[@fill='#d7191c']")[-1], page.maps[0].find("g[@class='scale']")
    drawn = np.array(re.findall(r"M(\d+) (\d+)", shut.get("d")), float)
    metres = float(bar.find("text").text.removesuffix(" m")) / float(re.search(r"h(\d+)", bar[0].get("d"))[1])
    ground = result.valves[result.valves["close"]].to_crs(32631).total_bounds
    assert np.ptp(drawn, axis=0) * metres == pytest.approx(ground[2:] - ground[:2], abs=1.5)
    assert bearing(page.maps[0]) == pytest.approx(0, abs=0.2)


def bearing(svg):
    return float(re.search(r"rotate\((.*)\)", svg.find("g[@class='north']").get("transform"))[1])


def test_the_arrow_turns_in_a_grid_that_is_not_north_up(odd_town):
    oblique = "+proj=omerc +lat_0=0.9 +lonc=3 +alpha=40 +gamma=10 +datum=WGS84"  # an azimuth of 40° is drawn at 10°
    layers = in_crs(odd_town, oblique)
    assert bearing(reported("outage", **layers, analysis="connectivity")[1].maps[0]) == pytest.approx(-30, abs=0.2)


def test_priority_customers_come_first_and_none_is_lost(sheet):
    result, page = sheet
    harmed = result.customers[result.customers["caused"]]
    first = set(harmed["id"][harmed["CRITICAL"] == "hospital"])
    assert {row["Id"] for row in page.rows("Priority customers")} == first and len(first) > 3
    dry, low = page.rows("No water because"), page.rows("Low pressure because")
    assert len(dry) == result.summary["customers_without_water"] and set(ODD) <= {row["Id"] for row in dry}
    assert {row["Id"] for row in dry + low} == set(harmed["id"])
    for rows in (dry, low):
        assert (flags := [row["Id"] in first for row in rows]) == sorted(flags, reverse=True)
    assert dry[0]["address"].startswith("@") and "field CRITICAL is one of: hospital" in page.text
    assert "Lasts at that rate" in page.text


def test_the_notices_keep_ids_as_text_and_carry_the_users_fields(sheet):
    result, rows = sheet[0], notices(sheet[0])
    assert len(rows) == result.summary["customers_affected"]
    assert {"'=1+1", *ODD[1:]} <= {row["id"] for row in rows}
    assert [row["priority"] for row in rows] == sorted((row["priority"] for row in rows), reverse=True)
    by_id = result.customers.set_index("id")
    for row in rows:
        own = by_id.loc[row["id"].lstrip("'")]
        assert (row["address"], row["notice_in"], row["outage_zone"]) == (f"'{own.address}", "theirs", own.outage_zone)
        assert float(row["x"]) == pytest.approx(own.geometry.x, abs=0.006)
    korean = notices(result, "ko")
    assert {row["안내 내용"] for row in korean} == {"단수", "수압저하"}
    assert {row["중요"] for row in korean} == {"예", "아니요"} and "차단 구간 내" in {row["등급"] for row in korean}
    same = {"id": "ID", "pressure": "수압 (m)", "longitude": "경도", "address": "address", "notice_in": "notice"}
    assert [[row[name] for name in same.values()] for row in korean] == [[row[name] for name in same] for row in rows]


def test_what_was_short_already_is_told_apart_and_not_notified():
    result, page = reported("outage", network=TOWN, **{"break": "P1"}, required_pressure=25)
    customers = result.customers
    already = set(customers["id"][~customers["caused"] & (customers["outage_zone"] != "normal")])
    assert f"({len(already)})" in page.text and f"The first 30 of {len(already)} rows" in page.text
    assert {row["Id"] for row in page.rows("Short without the break")} <= already
    assert {row["id"] for row in notices(result)} == set(customers["id"][customers["caused"]])
    assert {row["Name"]: row["Value"] for row in page.rows("As given")} == {
        "NETWORK": "town.gpkg",
        "BREAK": "P1",
        "REQUIRED_PRESSURE": "25",
    }
    defaults = {row["Name"]: row["Value"] for row in page.rows("By default")}
    assert (defaults["MIN_PRESSURE"], defaults["MAX_SPACING"], defaults["ISOLATION"]) == ("0", "250", "valves")
    assert all(warning in page.text for warning in result.summary["warnings"])


def test_over_time_it_tells_when_storage_runs_out():
    result, page = reported("outage", network=TOWN, **{"break": "P90"}, duration=4, break_time=1, time_step=60)
    hours, minutes = divmod(result.summary["first_empty_s"] // 60, 60)
    clock = f"{hours:02}:{minutes:02}"
    assert f"Tank is the first to run out, {hours - 1} h {minutes} min after the break, at {clock}." in page.text
    assert page.rows("Storage")[0]["Empty at"] == clock
    assert "the repair may take at most" in page.text and "m above the floor" in page.text


def test_it_claims_no_more_than_was_computed():
    layers = {name: frame for name, frame in ladder().items() if name != "valves"}
    result, page = reported("outage", **layers, **{"break": "B-C"}, analysis="connectivity")
    assert "No pressures were computed" in page.text and "Low pressure because" not in page.text
    assert "names no valves" in page.text and "junctions are listed" in page.text
    assert len(notices(result)) == result.summary["nodes_affected"]
    assert "names no valves" in reported("quality", **layers, **{"break": "B-C"}, duration=1)[1].text


def test_a_doubt_about_the_break_is_at_the_top_and_those_about_the_data_at_the_end(odd_town):
    pipes = odd_town["pipes"].replace({"id": {"P1": "P90"}})
    page = reported("outage", **{**odd_town, "pipes": pipes}, analysis="connectivity")[1]
    top = " ".join(page.body.find("div[@class='first-page']/div[@class='alert']").itertext())
    assert "all taken as broken" in top and "an id that another" not in top and "an id that another" in page.text


def test_a_users_field_named_like_a_result_is_not_shown_as_one(odd_town):
    customers = odd_town["customers"].assign(warn=True, dry_hours=99.0)
    result, page = reported("outage", **{**odd_town, "customers": customers}, analysis="connectivity")
    assert len(notices(result)) == result.summary["customers_affected"] and "Hours without water" not in page.text


def test_a_schematic_network_has_no_scale_and_no_north(data):
    page = reported("outage", network=data / "networks/Net1.inp", failed_pumps="9")[1]
    assert page.maps and not page.body.findall(".//g[@class]") and "no scale and no north" in page.text


def test_quality_names_the_area_and_the_customers_to_warn():
    result, page = reported("quality", network=TOWN, **{"break": "P90"}, duration=3, repair_time=1, time_step=60)
    assert sum(int(row["Customers"]) for row in page.rows("Area to warn")) == result.summary["customers_to_warn"]
    assert {row["id"] for row in notices(result)} == set(result.customers["id"][result.customers["warn"]])
    assert "Depressurised" in page.text
    assert any(each.label in page.text for each in result.classifications["pipes"].classes[1:])


def test_the_tables_of_the_studies():
    result, page = reported("criticality", network=TOWN, **{"break": "P1,P90,P263"})
    assert [row["Pipe"] for row in page.rows("Ranking")][:5] == result.summary["worst_breaks"]
    assert "10% of the supply lost or more" in page.text
    result, page = reported("scenarios", network=TOWN, scenarios=ROOT / "examples/scenarios.csv")
    assert [row["Scenario"] for row in page.rows("Outcomes")] == list(result.outcomes["scenario"]) and not page.maps
    result, page = reported("sensitivity", network=TOWN, **{"break": "P90"}, samples=10, factors="demand=20")
    assert float(page.rows("Where the zone")[0]["Chance that the zone is right"]) == result.customers["certainty"].min()
    assert "demand ±20%" in page.text


def test_any_tool_gets_its_summary_map_tables_and_plots(monkeypatch):
    monkeypatch.setitem(OUTPUT_LAYERS, "offers", OutputLayer("offers", "Offers", Geometry.TABLE))
    pipes = ladder()["pipes"].assign(cost=lambda frame: np.arange(len(frame)))
    offers = make_plain_table(pipes.drop(columns="geometry")[["id", "cost"]].assign(maker=ODD[1]))
    result = Result({"pipes": pipes, "offers": offers}, {"cost": 1234567.8})
    result.classifications["pipes"] = Classification(make_ranges("cost", [2.0], "won", make_line))
    result.charts = [Chart("Prices", "mm", "won", [(ODD[5], [0, 1], [1, 2])])]
    tool = add_general_parameters(
        Tool("price", "Price the pipes", "", (), ("pipes",), (SummaryItem("cost", float, "Cost"),), "")
    )
    page = Page(compose_report_html(tool, tool.read_options({}), result, "fr"))
    assert page.rows("Summary") == [{"Figure": "Cost", "Value": "1,234,568"}]
    assert page.rows("Offers")[1] == {"Id": pipes["id"][1], "Cost": "1", "maker": ODD[1]}
    assert all(text in page.text for text in ("Under 2 (won)", "2 or more (won)", "Prices", ODD[5][:22]))
    assert all("report" in [each.name for each in tool.parameters] for tool in TOOLS.values())


def test_a_new_layer_with_no_classes_is_styled_mapped_and_listed(monkeypatch):
    monkeypatch.setitem(OUTPUT_LAYERS, "gauges", OutputLayer("gauges", "Gauges", Geometry.POINT))
    pipes = ladder()["pipes"]
    gauges = gpd.GeoDataFrame({"id": ["G1"], "pressure": [31.5]}, geometry=[point(100)], crs=pipes.crs)
    result = Result({"pipes": pipes, "gauges": gauges}, {})
    page = Page(compose_report_html(TOOLS["build"], TOOLS["build"].read_options({}), result, "en"))
    assert page.rows("Gauges") == [{"Id": "G1", "Pressure (m)": "31.5"}]
    assert "Gauges" in list(page.body.find(".//div[@class='legend']").itertext())
    assert 'label="Gauges"' in result.make_style("gauges").write_qml(list(gauges.columns))
    with pytest.raises(LookupError, match="Add an OutputLayer"):
        Result({"meters": gauges}, {}).make_style("meters")


def test_a_city_stays_small():
    side = 93
    xy = np.array([(x, y) for x in range(side) for y in range(side)]) * 100.0 + 400_000
    lines = np.concatenate([np.stack([xy, xy + step], axis=1) for step in ([100, 0], [0, 100])])
    pipes = gpd.GeoDataFrame(geometry=shapely.segmentize(shapely.linestrings(lines), 10), crs=32652)
    text = compose_report_html(TOOLS["build"], TOOLS["build"].read_options({}), Result({"pipes": pipes}, {}), "en")
    assert len(pipes) > 17_000 and len(Page(text).maps[0][0].get("d").split("M")) > 17_000 and len(text) < 400_000


def test_the_documented_command_writes_all_or_nothing(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    words = re.search(r"^mainbreak (.*)", find_page("report.md").read_text("utf-8"), re.M)[1].split()
    assert main(words) == 0
    assert (tmp_path / "notify.csv").read_bytes().startswith(b"\xef\xbb\xbfid,priority,notice,")
    assert "V102" in (tmp_path / "crew.html").read_text("utf-8")
    (tmp_path / "examples").unlink()
    before = snapshot(tmp_path)

    def full(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr("mainbreak.layers.files.write.write_frame", full)
    with pytest.raises(mainbreak.InputError, match="Nothing was changed"):
        mainbreak.outage(**ladder(), break_="B-C", report="crew.html", notices="notify.csv", output="all.gpkg")
    assert snapshot(tmp_path) == before


def test_outputs_that_are_refused(tmp_path):
    (meters := tmp_path / "meters.csv").write_text("id,x,y,demand\nm,500010,10,1\n")
    refused = {
        "OUTPUT_NOTICES: .* is an input": {"customers": meters, "notices": meters},
        "OUTPUT_REPORT: name a file that ends in .html": {"report": tmp_path / "crew.pdf"},
        "name of a layer in OUTPUT": {"output": tmp_path / "all", "notices": tmp_path / "all/events.csv"},
        "LANGUAGE: 'xx' is not one of en, ko": {"language": "xx"},
    }
    for message, values in refused.items():
        with pytest.raises(mainbreak.InputError, match=message):
            mainbreak.outage(**ladder(), break_="B-C", **values)
    assert list(tmp_path.iterdir()) == [meters]


def test_chromium_prints_it_on_a4(sheet, tmp_path):
    need(browser := shutil.which("chromium"), "chromium")
    assert not re.search(r"<script|<img|<link|href=|src=|url\(", sheet[1].source)
    (tmp_path / "crew.html").write_text(sheet[1].source, "utf-8")
    quiet = ["gpu", "quic", "background-networking", "component-update", "sync"]
    flags = ["--headless", "--no-first-run", f"--user-data-dir={tmp_path}/profile", *(f"--disable-{x}" for x in quiet)]
    flags += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [browser, *flags, f"--print-to-pdf={tmp_path}/crew.pdf", (tmp_path / "crew.html").as_uri()]
    subprocess.run(command, check=True, capture_output=True, timeout=90)
    pages = np.array(re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", (tmp_path / "crew.pdf").read_bytes()), float)
    assert 3 <= len(pages) <= 12 and np.allclose(pages * 25.4 / 72, [210, 297], atol=0.5)


def test_a_design_lists_the_pipes_to_lay(tmp_path):
    mainbreak.size_pipes(**ladder(), selection="B-C", break_="D-E", report=tmp_path / "design.html")
    text = re.sub(r"\s*(<[^>]+>\s*)+", "|", (tmp_path / "design.html").read_text("utf-8"))
    assert re.search(r"Pipes to lay.*\|B-C\|200\|50\|.*Outcomes.*\|D-E\|", text)


def test_a_steady_run_tells_how_long_a_store_lasts_at_its_present_draw(tmp_path):
    """With its main broken, 2 m of water on 9 m² goes at 5 L/s."""
    tank = {"id": "T", "kind": "tank", "elevation": 40.0, "level": 3.0, "min_level": 1.0, "geometry": point(900)}
    nodes, pipes = [reservoir("R", 0), junction("A", 500, demand=5.0)], {"R-A": {}, "A-T": {}}
    sized = mainbreak.outage(
        **network([*nodes, {**tank, "area": 9.0}], pipes), break_="R-A", report=tmp_path / "a.html"
    )
    unsized = mainbreak.outage(**network([*nodes, tank], pipes), break_="R-A", report=tmp_path / "b.html")
    assert (sized.summary["storage_hours"], unsized.summary["storage_hours"]) == (pytest.approx(1), None)
    assert "1 h 0 min" in (tmp_path / "a.html").read_text("utf-8")
    assert "size is not known" in (tmp_path / "b.html").read_text("utf-8")
