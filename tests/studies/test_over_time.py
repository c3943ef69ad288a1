"""`analyze` and `outage` with a duration."""

import csv
import tracemalloc
from xml.etree import ElementTree

import epanet_peer
import geopandas as gpd
import mainbreak
import numpy as np
import pandas as pd
import pytest
from builders import by_id, junction, ladder, network, ozger, reservoir, snapshot
from epanet_course import read_for, theirs
from hill_town import hill
from mainbreak import InputError
from mainbreak.base.errors import Cancelled
from mainbreak.base.feedback import Feedback
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.runner import execute
from places import TOWN


def limited_ozger(data):
    layers = ozger(data)
    nodes, sources = layers["nodes"], layers["nodes"]["kind"] == "reservoir"
    fields = {"kind": "limited_reservoir", "elevation": 58.96, "level": 2, "min_level": 0, "max_level": 5, "area": 1000}
    for name, value in {**fields, "head": np.nan, "inflow": np.array([2094.66, 839.34]) / 3.6}.items():
        nodes.loc[sources, name] = value
    return layers


def at(series, hours, field):
    return by_id(series[series["time_s"] == hours * 3600], field)


def test_ozger_intact_for_a_week(data):
    result = mainbreak.analyze(**limited_ozger(data), duration=168, time_step=60, max_spacing=0)
    with (data / "cases/ozger_normal_published.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["id"].startswith("J")]
    for hours in (0, 168):
        pressure = at(result.node_series, hours, "pressure")
        published = [float(row[f"limited_{hours}h_pressure_m"]) for row in rows]
        assert [pressure[row["id"]] for row in rows] == pytest.approx(published, abs=0.03)
    assert by_id(result.stores, "last_level") == pytest.approx({"R1": 2.58, "R2": 2.54}, abs=0.005)


@pytest.mark.parametrize(("minutes", "emptied"), [(1, 9639), (None, 9639), (60, 2 * 3600 + 39 * 60)])
def test_ozger_with_pipe_1_closed(data, minutes, emptied):
    result = mainbreak.outage(**limited_ozger(data), break_="Pipe1", duration=4, time_step=minutes)
    totals, stores = result.totals, result.stores.set_index("id")
    assert result.summary["first_empty_s"] == stores.loc["R2", "empty_s"] == pytest.approx(emptied, abs=60)
    assert totals["supplied"][0] * 3.6 == pytest.approx(1616.28, abs=0.01)
    assert list(totals["supplied"][totals["time_s"] > emptied - 60] * 3.6) == pytest.approx([839.34] * 3, abs=1e-4)
    assert stores.loc["R1", "full_s"] == round(3000 / 2094.66 * 3600)
    assert stores.loc["R1", "spilled"] == pytest.approx(4 * 2094.66 - 3000)
    assert result.summary["volume_supplied"] == pytest.approx(2000 + 4 * 839.34)


def test_reservoirs_become_limited_and_go_to_epanet_as_tanks(data, tmp_path):
    saved, exported = tmp_path / "limited.gpkg", tmp_path / "limited.inp"
    nodes = mainbreak.import_inp(data / "cases/ozger.inp", limited_reservoirs=True, output=saved).nodes[-2:]
    assert list(nodes["inflow"] * 3.6) == pytest.approx([2094.66, 839.34], abs=0.01)
    assert list(nodes["elevation"]) == [58.96] * 2 and set(nodes["kind"]) == {"limited_reservoir"}
    halved = {"limited_reservoirs": True, "reservoir_inflow": "R1=290,5", "reservoir_area": 9000}
    mainbreak.export_inp(data / "cases/ozger.inp", **halved, output=exported)
    levels = mainbreak.analyze(data / "cases/ozger.inp", **halved, duration=12).stores["last_level"]
    assert list(levels) == pytest.approx(theirs(exported, read_for(exported, 12)).level[-1], abs=0.002)
    assert levels.min() < 1 and mainbreak.outage(saved, break_="Pipe1", duration=3).summary["first_empty_s"]


BREAK = {"break_point": (400_600, 4_100_000)}


def test_the_course_of_a_break_by_hand():
    result = mainbreak.outage(**hill(overflow=True), **BREAK, duration=8, break_time=1, repair_time=3.5)
    homes, summary = result.customers.set_index("id"), result.summary
    lasts = 72 / 0.010 / 3600
    assert list(homes["first_short"]) == pytest.approx([1, 1 + lasts])
    assert list(homes["dry_hours"]) == pytest.approx([3.5, 3.5 - lasts])
    assert list(homes["unsupplied"]) == pytest.approx([3.5 * 3.6, (3.5 - lasts) * 36])
    assert list(homes["worst_zone"]) == list(homes["outage_zone"]) == ["isolated", "cut_off"] and homes["caused"].all()
    assert (summary["customer_hours"], summary["people_hours"]) == pytest.approx((5, 3 * 3.5 + 40 * 1.5))
    assert (summary["stores_empty"], summary["customer_hours_before"]) == (["T at 3:00:00"], 0)
    assert summary["latest_repair_time"] == pytest.approx(lasts, abs=1 / 60) and not summary["storage_lasts"]
    assert (summary["shortfall"], summary["worst_time"]) == pytest.approx((11, 3))
    assert list(result.events["event"][:6]) == ["full", "failure", "valves_shut", "empty", "repaired", "refilling"]
    assert result.stores["last_level"][0] == 2 and at(result.pipe_series, 2, "state")["R-A"] == "closed"
    assert at(result.node_series, 2, "level")["T"] == pytest.approx(1)


def test_the_latest_repair_allows_for_a_store_that_goes_on_falling():
    layers = hill(overflow=True)
    layers["pipes"].loc[0, "diameter"] = 80.0  # too thin for the peak that follows
    layers["customers"]["pattern"] = "0.4 0.4 0.4 0.4 1.1 1.1 1.1 0.1"
    given = {**layers, **BREAK, "duration": 8}
    latest = mainbreak.outage(**given).summary["latest_repair_time"]
    assert 0 < latest < 4
    assert mainbreak.outage(**given, repair_time=latest).summary["stores_empty"] == []
    assert mainbreak.outage(**given, repair_time=latest + 1 / 60).summary["stores_empty"]


def test_a_burst_leaks_as_an_emitter_does_in_epanet(inp):
    layers = network([reservoir("R", 0), junction("A", 1000)], {"R-A": {}})
    result = mainbreak.outage(**layers, break_="R-A", duration=2, response_time=0.75, burst_diameter=50)
    hole = 0.6 * np.pi / 4 * 0.05**2 * np.sqrt(2 * 9.81) * 1000
    text = "[JUNCTIONS]\nA 10 1\nM 10 0\n[RESERVOIRS]\nR 60\n[PIPES]\n1 R M 500 200 120\n2 M A 500 200 120\n"
    peer = epanet_peer.solve(inp(f"{text}[EMITTERS]\nM {hole}\n[OPTIONS]\nUNITS LPS\n[END]\n"))
    assert result.summary["water_lost"] == pytest.approx(peer.outflow["M"] * 0.75 * 3.6, rel=1e-3)
    assert at(result.node_series, 0, "head")["A"] == pytest.approx(peer.head["A"], abs=0.01)
    assert at(result.node_series, 0.75, "outage_zone")["A"] == "cut_off"


def test_a_burst_can_empty_a_store_before_any_repair():
    summary = mainbreak.outage(**hill(), **BREAK, duration=4, response_time=2).summary
    assert summary["latest_repair_time"] is None and summary["volume_imbalance"] < 1e-6
    assert any("No repair is quick enough" in each for each in summary["warnings"])
    assert any("as wide as the pipe" in each for each in summary["warnings"])


def test_sources_inflows_and_pumps_fail(data):
    assert mainbreak.outage(**hill(), failed_sources="R", duration=3).summary["first_empty_s"] == round(72 / 0.011)
    assert mainbreak.outage(**hill(), failed_sources="R,T").summary["supplied"] == 0
    spring = hill(kind="limited_reservoir", inflow=4.0, pattern="1 2", area=np.nan, volume_curve="0 0, 1 20, 2 72")
    given = {**spring, "failed_sources": "R", "duration": 6}
    assert mainbreak.outage(**given).summary["first_empty_s"] == 4 * 3600  # at 7, 3, 7 and 3 L/s
    assert mainbreak.outage(**given, failed_inflows="T").summary["first_empty_s"] == round(72 / 0.011)
    result = mainbreak.outage(data / "networks/Net1.inp", failed_pumps="9", duration=8)
    peer = 20 * np.pi / 4 * 50.5**2 * 7.48052  # gallons in store, used at 1,100, 1,320 and 1,540 a minute
    assert result.summary["first_empty_s"] == pytest.approx(14400 + (peer - 120 * 2420) / 1540 * 60, abs=1)
    assert result.energy["energy"][0] == 0 and result.summary["valves_to_close"] == []


@pytest.mark.parametrize(
    ("pattern", "curve"),
    [("1.0 2.0", "0 0 0.5 10 2 72"), ("1,0; 2,0", "0 0 0,5 10 2 72"), ("1,2,1,2", "0,0 1,20 2,72")],
)
def test_lists_are_read_with_any_commas(pattern, curve):
    spring = hill(kind="limited_reservoir", inflow=4.0, pattern=pattern, volume_curve=curve)
    assert mainbreak.outage(**spring, failed_sources="R", duration=5).summary["first_empty_s"] == 4 * 3600


def test_a_store_that_starts_empty_counts_once_it_has_filled():
    summary = mainbreak.outage(**hill(level=0.0, overflow=True), **BREAK, duration=6, break_time=2).summary
    assert (summary["stores_empty"], summary["storage_lasts"]) == (["T at 4:00:00"], False)


def test_shapefiles_know_their_results_from_the_users_fields(tmp_path):
    first = mainbreak.outage(**hill(), **BREAK, duration=1, output=tmp_path / "run")
    again = mainbreak.outage(tmp_path / "run", **BREAK, duration=1)
    assert [sorted(again[name].columns) == sorted(first[name].columns) for name in ("nodes", "pipes")] == [True] * 2


def test_hours_without_water_need_no_hydraulics():
    layers = ladder()
    layers["pipes"] = layers["pipes"].drop(columns="diameter")
    result = mainbreak.outage(**layers, break_="B-C", analysis="connectivity", duration=6, repair_time=2.5)
    assert result.summary["node_hours"] == 5 and result.summary["volume_unsupplied"] == pytest.approx(18)


def test_the_files_hold_the_series_the_plot_and_the_items_of_table_4(data, tmp_path):
    path, plot = data / "networks/Net1.inp", tmp_path / "plot.svg"
    result = mainbreak.analyze(path, output=tmp_path / "run.gpkg", plot=plot, plot_nodes="22", start_date="2026-03-31")
    mainbreak.analyze(path, output=tmp_path / "folder", start_date="2026-03-31")
    for name, count in (("node_series", 11), ("pipe_series", 13)):
        for saved in (
            gpd.read_file(tmp_path / "run.gpkg", layer=name),
            gpd.read_file(tmp_path / f"folder/{name}.gpkg", layer=name),
        ):
            assert len(saved) == 25 * count and saved.geometry.geom_equals(result[name].geometry).all()
            assert saved["pressure"].tolist() == pytest.approx(result[name]["pressure"].tolist(), nan_ok=True)
            assert pd.Timestamp(saved["date_time"].iloc[-1]).tz_localize(None) == pd.Timestamp("2026-04-01")
    texts = [each.text for each in ElementTree.parse(plot).iter()]
    assert {"Levels", "Supply", "22", "2"} <= set(texts)
    node, pipe = result.nodes.set_index("id").loc["22"], result.pipes.set_index("id").loc["10"]
    assert (node["initial_quality"], node["desired_head"] - node["min_head"]) == pytest.approx((0.5, 15))
    assert (pipe["bulk_coeff"], pipe["wall_coeff"]) == pytest.approx((-0.5, -0.3048))
    assert node["head"] == at(result.node_series, 0, "head")["22"]
    assert mainbreak.analyze(tmp_path / "run.gpkg").summary["energy"] == pytest.approx(result.summary["energy"])


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"response_time": 2}, "Give a DURATION"),
        ({"duration": 2, "break_time": 2}, "before the break"),
        ({"duration": 2, "repair_time": 0}, "nothing happens"),
        ({"duration": 2, "plot_nodes": "b"}, "Did you mean B"),
        ({"duration": 2, "start_date": "31/3"}, "not a date"),
        ({"duration": 1e6}, "Shorten"),
        ({"failed_pumps": "A-B"}, "has no pump"),
        ({"failed_sources": "A"}, "Give one of R, T"),
        ({"reservoir_area": 5}, "without LIMITED_RESERVOIRS"),
        ({"duration": 2, **hill(area=np.nan)}, "T have no size"),
        ({"duration": 2, **hill(volume_curve="0 5 2 5")}, "volume that rises"),
    ],
)
def test_bad_input(given, cause):
    with pytest.raises(InputError, match=cause):
        mainbreak.outage(**{**hill(), **BREAK, **given})


def test_steps_that_are_too_long_for_a_store_are_told():
    layers = hill(max_level=40.0, area=8.0, level=15.0)
    assert any("swings" in each for each in mainbreak.analyze(**layers, duration=6, time_step=60).summary["warnings"])
    assert not any(
        "swings" in each for each in mainbreak.analyze(**layers, duration=1, time_step=1).summary["warnings"]
    )


def test_a_run_shows_progress_and_leaves_nothing_if_cancelled(tmp_path):
    stages = []
    feedback = Feedback(lambda _, doing: stages.append(doing), is_cancelled=lambda: "Running: 5 of 10 h" in stages)
    with pytest.raises(Cancelled):
        execute(TOOLS["analyze"], {**hill(), "duration": 10, "output": tmp_path / "run.gpkg"}, feedback)
    assert stages[-2:] == ["Running: 4 of 10 h", "Running: 5 of 10 h"] and snapshot(tmp_path) == {}


def test_a_longer_run_holds_no_more_of_its_steps():
    def peak(hours):
        tracemalloc.start()
        try:
            mainbreak.analyze(TOWN, duration=hours, time_step=60)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(3) * 1.3 > peak(30)
