"""The hour of a steady study, clock times, and what the stores can make up for."""

import re

import mainbreak
import numpy as np
import pandas as pd
import pytest
from builders import by_id
from epanet import toolkit as en
from pumped_towns import DAY, follow_in_epanet, write_pumped_town

AREA = np.pi * 8**2 / 4
MULTIPLIERS = np.array(DAY.split(), float)
ONE_FEED = """
[JUNCTIONS]
A 0 0
TOWN 0 10 {pattern}
[RESERVOIRS]
R 45
[TANKS]
T 30 {level} 0 4 8 0
[PIPES]
FEED R A 1000 200 120
TOWER A T 50 200 120
STREET A TOWN 300 200 120
[PATTERNS]
day {day}
[TIMES]
Start ClockTime {start}
[OPTIONS]
UNITS LPS
[COORDINATES]
R 0 0
A 1000 0
T 1000 50
TOWN 1300 0
[END]
"""


@pytest.fixture
def one_feed(inp):
    return lambda pattern="day", level=4, start="0:00": inp(ONE_FEED.format(**locals(), day=DAY))


def find_largest_gap(path, clock, seconds):
    nodes = mainbreak.analyze(path, time_of_day=clock).layers["nodes"]
    nodes = nodes[~nodes.inserted & nodes["head"].notna()]
    return np.abs(nodes["head"] - follow_in_epanet(path, nodes.id, seconds, en.HEAD)[1][-1]).max()


@pytest.mark.parametrize("seed", range(3))
def test_a_town_at_an_hour_is_as_in_epanet(inp, seed):
    assert find_largest_gap(inp(write_pumped_town(seed)), "17:30", 17.5 * 3600) < 0.01


@pytest.mark.numerical
@pytest.mark.parametrize("name", ["Net1", "Net3", "C-Town", "L-Town", "ky4"])
def test_a_public_network_at_an_hour_is_as_in_epanet(data, name):
    assert find_largest_gap(data / "networks" / f"{name}.inp", "07:00", 7 * 3600) < 0.01


@pytest.mark.parametrize("typed", ["17:30", "5:30 pm", "17h30", 17.5, "17,5"])
def test_the_hour_is_read_as_people_type_it(one_feed, typed):
    summary = mainbreak.analyze(one_feed(), time_of_day=typed).summary
    assert (summary["time_of_day"], summary["required"]) == ("17:30", pytest.approx(16))


def test_the_hour_counts_from_the_clock_of_the_network(one_feed):
    assert mainbreak.analyze(one_feed(start="6:00")).summary["time_of_day"] == "06:00"
    summary = mainbreak.analyze(one_feed(start="6:00"), time_of_day="peak").summary
    assert (summary["time_of_day"], summary["required"]) == ("13:00", pytest.approx(19))


@pytest.mark.parametrize(
    ("tool", "more"),
    [
        ("outage", {"break_": "TOWER"}),
        ("criticality", {}),
        ("sensitivity", {"samples": 4}),
        ("check_spacing", {}),
        ("compare_solvers", {}),
    ],
)
def test_every_steady_tool_states_its_hour_and_warns_of_the_peak(one_feed, tool, more):
    at_night, at_peak = (
        getattr(mainbreak, tool)(one_feed(), time_of_day=each, **more).summary for each in (None, "peak")
    )
    assert (at_night["time_of_day"], at_peak["time_of_day"]) == ("00:00", "07:00")
    assert any("21% of its peak at 07:00" in each for each in at_night["warnings"])
    assert not any("peak" in each for each in at_peak["warnings"])


@pytest.mark.parametrize(
    ("given", "words"), [({"time_of_day": "25:00"}, "17:30"), ({"time_of_day": "7:00", "duration": 5}, "BREAK_TIME")]
)
def test_an_hour_that_cannot_be_used_is_refused(one_feed, given, words):
    with pytest.raises(mainbreak.InputError, match=words):
        mainbreak.outage(one_feed(), break_="FEED", **given)


def test_the_sheet_counts_from_the_break_and_gives_clock_times(one_feed, tmp_path):
    files = {"report": tmp_path / "r.html", "notices": tmp_path / "n.csv"}
    times = {"break_time": "22:00", "repair_time": "7:30", "duration": 24, "start_date": "2026-12-24"}
    summary = mainbreak.outage(one_feed("", start="18:00"), break_="FEED", **times, **files).summary
    assert summary["storage_hours"] == pytest.approx(4 * AREA / 36, abs=0.001)  # 5 h 35 min
    assert (summary["broken_at"], summary["repaired_at"]) == ("2026-12-24 22:00", "2026-12-25 05:30")
    notice = pd.read_csv(files["notices"]).set_index("id").loc["TOWN"]
    assert (notice.off_from, notice.back_by) == ("2026-12-25 03:35", "2026-12-25 05:30")
    page = re.sub("<[^>]*>", " ", files["report"].read_text(encoding="utf-8"))
    assert re.search("5 h 35 min +From the break until a tank is empty, at 2026-12-25 03:35", page)


@pytest.mark.parametrize("pattern", ["", "day"])
def test_the_only_feed_loses_the_demand_of_the_repair_less_the_store(one_feed, pattern):
    result = mainbreak.criticality(one_feed(pattern), repair_time=12, defaults={"break_rate": 0.2})
    feed, shares = result.layers["ranking"].set_index("pipe").loc["FEED"], MULTIPLIERS[:12] if pattern else np.ones(12)
    assert feed.shortfall == 0
    assert feed.storage_hours == pytest.approx(4 * AREA / 36 / shares[0], abs=0.001)
    assert feed.unsupplied == pytest.approx(36 * shares.sum() - 4 * AREA, rel=1e-3)
    assert feed.expected_loss == pytest.approx(0.2 * feed.unsupplied)
    assert "FEED" in result.summary["worst_breaks"] and feed["rank"] < by_id(result.layers["pipes"], "rank")["TOWER"]


@pytest.mark.parametrize("given", [{"repair_time": 5}, {"repair_time": 12, "ignore_storage": True}])
def test_nothing_is_added_if_the_store_lasts_or_is_ignored(one_feed, given):
    pipes = mainbreak.criticality(one_feed(""), defaults={"break_rate": 0.2}, **given).layers["pipes"].set_index("id")
    assert pipes.expected_loss["FEED"] == 0 and pipes.storage_hours["FEED"] == pytest.approx(5.585)
    assert pipes.expected_loss["STREET"] == pytest.approx(0.2 * 0.3 * 36 * given["repair_time"])


@pytest.mark.parametrize("seed", range(4))
def test_a_resting_pump_makes_only_its_own_main_critical(inp, seed):
    path = inp(write_pumped_town(seed).replace("[CONTROLS]", "[STATUS]\nU CLOSED\n[CONTROLS]"))
    ranking = mainbreak.criticality(path, repair_time=20).layers["ranking"].set_index("pipe")
    timed = mainbreak.criticality(path, break_="FEED", duration=20).layers["ranking"]
    assert ranking.unsupplied["FEED"] == pytest.approx(timed.unsupplied[0], rel=0.25)
    assert set(ranking.index[:2]) == {"FEED", "U"}
    assert ranking.unsupplied["DEAD"] == pytest.approx(ranking.shortfall["DEAD"] * 3.6 * 20)


def test_each_break_has_the_storage_hours_of_its_outage(inp):
    path = inp(write_pumped_town(1).replace("[CONTROLS]", "[STATUS]\nU CLOSED\n[CONTROLS]"))
    hours = by_id(mainbreak.criticality(path).layers["pipes"], "storage_hours")
    for pipe in ("FEED", "DEAD", "P2333", "P1112"):
        assert hours[pipe] == pytest.approx(mainbreak.outage(path, break_=pipe).summary["storage_hours"], rel=0.03)


def test_a_store_with_no_size_is_named(one_feed):
    layers = mainbreak.import_inp(one_feed()).layers
    nodes = layers["nodes"].assign(area=np.nan, diameter=np.nan)
    warnings = mainbreak.criticality(
        pipes=layers["pipes"].drop(columns="pattern", errors="ignore"), nodes=nodes.drop(columns="pattern")
    ).summary["warnings"]
    assert any("stores T have no size" in each for each in warnings)


@pytest.mark.numerical
def test_the_plants_main_of_micropolis_loses_what_a_timed_outage_does(data):
    path = data / "networks" / "Micropolis.inp"
    timed = mainbreak.outage(path, break_="MA1008", duration=24, break_time="07:00", repair_time=8).summary
    ranking = mainbreak.criticality(path, time_of_day="07:00").layers["ranking"].set_index("pipe")
    assert ranking.unsupplied["MA1008"] == pytest.approx(timed["volume_unsupplied"], rel=0.25)
