"""A break is blamed for what it does, and for nothing else, by every tool alike."""

import mainbreak
import numpy as np
import pandas as pd
import pytest
from builders import by_id
from pumped_towns import SIDE, find_shares_by_minute, write_pumped_town

JUNCTIONS = [f"J{x}{y}" for x in range(SIDE) for y in range(SIDE)]
HILL = """
[JUNCTIONS]
LOW 0 {demand}
HILL 40 0.1
PEAK 70 0.1
[RESERVOIRS]
R 50
[PIPES]
BIG R LOW 1000 200 120
SMALL R LOW 1000 50 120
UP LOW HILL 100 100 120
TOP HILL PEAK 100 100 120
[OPTIONS]
UNITS LPS
[COORDINATES]
R 0 0
LOW 1000 0
HILL 1100 0
PEAK 1200 0
[VERTICES]
SMALL 500 100
[END]
"""


def find_blamed(result):
    nodes = result.layers["nodes"]
    return set(nodes.id[nodes.caused.fillna(False) & ~nodes.inserted.fillna(False)])


def count_by_every_tool(path, tmp_path, **options):
    (tmp_path / "s.csv").write_text("scenario,breaks\none,BIG\n")
    return [
        mainbreak.outage(path, break_="BIG", **options).summary["nodes_affected"],
        by_id(mainbreak.criticality(path, **options).layers["pipes"], "nodes_affected")["BIG"],
        mainbreak.scenarios(path, scenarios=tmp_path / "s.csv", **options).layers["outcomes"].nodes_affected[0],
        mainbreak.sensitivity(path, break_="BIG", samples=4, **options).summary["nodes_affected"],
    ]


def test_a_fall_within_one_zone_is_blamed_and_notified(inp, tmp_path):
    result = mainbreak.outage(inp(HILL.format(demand=0.9)), break_="BIG", notices=tmp_path / "n.csv")
    hill = result.layers["nodes"].set_index("id").loc["HILL"]
    assert (hill.zone_before, hill.outage_zone) == ("severe", "severe")
    assert hill.ratio_before == pytest.approx((10 / 15) ** 0.5, abs=0.002) and hill.supply_ratio < 0.5
    assert find_blamed(result) == {"HILL"}
    assert pd.read_csv(tmp_path / "n.csv").id.tolist() == ["HILL"]
    assert by_id(result.layers["pipes"], "caused")["UP"]
    zones = result.layers["zones"]
    assert zones.caused[zones.outage_zone == "severe"].any()


@pytest.mark.parametrize(("margin", "count"), [(None, 1), (0.2, 1), (0.7, 0)])
def test_every_tool_counts_by_the_same_margin(inp, tmp_path, margin, count):
    assert count_by_every_tool(inp(HILL.format(demand=0.9)), tmp_path, affected_margin=margin) == [count] * 4


def test_a_small_fall_within_a_zone_is_not_blamed(inp, tmp_path):
    assert count_by_every_tool(inp(HILL.format(demand=0.1)), tmp_path) == [0] * 4


def test_a_margin_in_percent_is_refused(inp):
    with pytest.raises(mainbreak.InputError, match=r"AFFECTED_MARGIN.*share"):
        mainbreak.outage(inp(HILL.format(demand=1)), break_="BIG", affected_margin=5)


def test_the_headline_leaves_out_who_was_dry_already(inp):
    summary = mainbreak.outage(inp(HILL.format(demand=1)), break_="UP").summary
    assert (summary["nodes_without_water"], summary["nodes_dried"], summary["nodes_affected"]) == (2, 1, 1)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.numerical
def test_a_small_dead_end_affects_nobody_else(inp, seed):
    path, random = inp(write_pumped_town(seed)), np.random.default_rng(seed)
    start, repair = int(random.integers(0, 12)), int(random.integers(2, 9))
    assert find_blamed(mainbreak.outage(path, break_="DEAD", time_of_day=start)) == {"STUB"}
    timed = {"break_": "DEAD", "duration": 24, "break_time": start, "repair_time": repair}
    result = mainbreak.outage(path, **timed)
    assert find_blamed(result) == {"STUB"}
    assert start <= result.summary["worst_time"] < start + repair
    stub = by_id(result.layers["nodes"], "required")["STUB"]
    assert 0 < result.summary["shortfall"] <= stub / 0.3 * 1.9
    assert mainbreak.criticality(path, **timed).layers["ranking"].nodes_affected.tolist() == [1]


@pytest.mark.filterwarnings("ignore:WARNING")
@pytest.mark.parametrize("seed", range(12))
@pytest.mark.numerical
def test_nobody_who_loses_a_tenth_for_an_hour_in_epanet_is_left_off(inp, tmp_path, seed):
    """The loss is net of what the place gains at other times, when the pump runs at other hours."""
    path, pipe = inp(write_pumped_town(seed)), ("P0010", "P0001", "P2333", "P3233")[seed % 4]
    usual = find_shares_by_minute(path, JUNCTIONS)
    fall = usual - find_shares_by_minute(inp(write_pumped_town(seed, pipe, (5, 11)), "peer.inp"), JUNCTIONS)
    losers = set(np.array(JUNCTIONS)[((fall[300:660] > 0.1).sum(axis=0) >= 60) & (fall.sum(axis=0) > 6)])
    timed = {"break_": pipe, "duration": 24, "break_time": 5, "repair_time": 6}
    result = mainbreak.outage(path, notices=tmp_path / "n.csv", **timed)
    assert losers <= set(pd.read_csv(tmp_path / "n.csv").id)
    assert mainbreak.criticality(path, **timed).layers["ranking"].nodes_affected[0] == result.summary["nodes_affected"]


def test_sensitivity_over_time_blames_as_outage_does(inp):
    timed = {"break_": "DEAD", "duration": 24, "break_time": 2, "repair_time": 4}
    result = mainbreak.sensitivity(inp(write_pumped_town(0)), method="sampling", samples=2, **timed)
    nodes = result.layers["nodes"]
    assert nodes.id[nodes.caused.fillna(False)].tolist() == ["STUB"]
