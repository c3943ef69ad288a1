"""Valves and pumps that are switched by hand, and the demand factor, beside EPANET 2.3."""

import mainbreak
import numpy as np
import pandas as pd
import pytest
from builders import by_id, junction, network, reservoir, valve
from epanet import toolkit as en
from mainbreak.base.feedback import Feedback
from mainbreak.layers.files.read import Reading, read_inputs
from mainbreak.layers.settings import Settings
from mainbreak.model.gis_network import assemble
from mainbreak.model.refinement import make_no_splits
from mainbreak.model.scenario import AddDemand, Repair, Scenario, SetStatus
from mainbreak.model.simulator import Simulator
from pumped_towns import follow_in_epanet

TOWN = """
[JUNCTIONS]
A 0 4
B 5 3
C 5 2
[RESERVOIRS]
R 0
[TANKS]
T 30 3 0 6 14 0
[PIPES]
AB A B 400 150 120
AC A C 900 80 120
TIE B C 200 150 120 0 Closed
TOWER A T 200 200 120
[PUMPS]
U R A HEAD H
SPARE R A HEAD H
[CURVES]
H 12 38
[STATUS]
SPARE Closed
{status}
{controls}
[OPTIONS]
UNITS LPS
DEMAND MODEL PDA
REQUIRED PRESSURE 15
DEMAND MULTIPLIER {factor}
[TIMES]
Hydraulic Timestep 0:15
[COORDINATES]
R 0 0
A 100 0
B 500 0
C 500 200
T 100 200
[END]
"""
CONTROLS = """[CONTROLS]
LINK U OPEN IF NODE T BELOW 3.5
LINK SPARE CLOSED IF NODE T ABOVE 1
LINK TIE CLOSED AT TIME 2
LINK AC OPEN AT TIME 1"""
RULES = """[RULES]
RULE 1
IF TANK T LEVEL ABOVE 0.5
THEN PUMP U STATUS IS OPEN
AND PUMP SPARE STATUS IS CLOSED
AND PIPE TIE STATUS IS CLOSED
AND PIPE AC STATUS IS OPEN"""
CASES = [
    ({"open_valves": "TIE"}, "TIE Open"),
    ({"open_valves": "TIE", "close_valves": "AC"}, "TIE Open\nAC Closed"),
    ({"start_pumps": "SPARE"}, "SPARE Open"),
    ({"stop_pumps": "U"}, "U Closed"),
]


@pytest.fixture
def write(inp):
    return lambda status="", controls="", factor=1, name="net.inp": inp(
        TOWN.format(status=status, controls=controls, factor=factor), name
    )


def read_heads(result, hours=0):
    """Return the heads at A, B, C and T, at the end of the run."""
    nodes = result.node_series[result.node_series.time_s == hours * 3600] if hours else result.nodes
    return nodes.set_index("id")["head"][list("ABCT")].to_numpy(float)


@pytest.mark.parametrize("tool", ["outage", "analyze"])
@pytest.mark.parametrize("controls", ["", CONTROLS, RULES], ids=["alone", "controls", "rules"])
@pytest.mark.parametrize("hours", [0, 5])
@pytest.mark.parametrize(("what_if", "status"), CASES)
@pytest.mark.numerical
def test_a_what_if_is_epanets_status_with_no_controls(write, tool, controls, hours, what_if, status):
    result = getattr(mainbreak, tool)(write(controls=controls), duration=hours, demand_factor=1.3, **what_if)
    expected = follow_in_epanet(write(status, factor=1.3, name="peer.inp"), "ABCT", hours * 3600, en.HEAD)[1][-1]
    assert read_heads(result, hours) == pytest.approx(expected, abs=0.01)


def test_what_ifs_begin_with_the_break_and_end_with_the_repair(write):
    times = {"duration": 6, "break_time": 1, "repair_time": 3}
    result = mainbreak.outage(write(), open_valves="TIE", start_pumps="SPARE", **times)
    controls = "[CONTROLS]\n" + "".join(
        f"LINK {each} OPEN AT TIME 1\nLINK {each} CLOSED AT TIME 4\n" for each in ("TIE", "SPARE")
    )
    expected = follow_in_epanet(write(controls=controls, name="peer.inp"), "ABCT", 6 * 3600, en.HEAD)[1][-1]
    assert read_heads(result, 6) == pytest.approx(expected, abs=0.01)


def test_the_events_of_a_scenario_each_have_their_own_time(write):
    quiet = Feedback().quiet()
    system = assemble(read_inputs(write(), {}, Reading(None, None, quiet, ())), Settings(), quiet)
    scenario = Scenario((SetStatus(3600, ["TIE"], False, True), AddDemand(7200, "C", 0.005), Repair(10800)))
    state = Simulator(system, system.network.options, make_no_splits(), quiet).steady(scenario)
    peer = write("TIE Open", "[DEMANDS]\nC 7", name="peer.inp")
    assert state.now.nodes.head[:3] == pytest.approx(follow_in_epanet(peer, "ABC", 0, en.HEAD)[1][0], abs=0.01)
    assert (scenario.start, scenario.end) == (3600, 10800)


def make_two_zones():
    """Return R-A-B-C-S, in which the closed valve `tie` parts what R feeds from what S does."""
    nodes = [
        reservoir("R", 0),
        *(junction(name, x, demand=1.0) for name, x in zip("ABC", (200, 400, 600))),
        reservoir("S", 800),
    ]
    valves = [valve("first", 220), valve("second", 380), valve("tie", 500, status="closed")]
    return network(nodes, {name: {} for name in ("R-A", "A-B", "B-C", "C-S")}, valves)


def test_opening_a_tie_restores_supply_and_makes_an_optional_valve_necessary():
    alone, helped = (
        mainbreak.outage(**make_two_zones(), break_point=(400_300, 4_100_000), open_valves=each).summary
        for each in (None, "tie")
    )
    assert (alone["valves_to_close"], alone["optional_valves"], alone["shortfall"]) == (["first"], ["second"], 1)
    assert (helped["valves_to_close"], helped["shortfall"]) == (["first", "second"], 0)


@pytest.mark.parametrize("name", ["tie", "second"])
def test_a_valve_that_would_feed_the_break_is_refused(name):
    with pytest.raises(mainbreak.InputError, match=f"OPEN_VALVES: {name} .* would feed the break"):
        mainbreak.outage(**make_two_zones(), break_point=(400_450, 4_100_000), open_valves=name)


def test_a_scenario_that_would_feed_its_break_is_refused_by_name():
    table = pd.DataFrame([{"scenario": "rash", "break_point": "400450,4100000", "open_valves": "tie"}])
    with pytest.raises(mainbreak.InputError, match=r"'rash'.* would feed the break"):
        mainbreak.scenarios(**make_two_zones(), scenarios=table)


def test_a_failed_pump_cannot_be_started(write):
    with pytest.raises(mainbreak.InputError, match="U is in both FAILED_PUMPS and START_PUMPS"):
        mainbreak.outage(write(), failed_pumps="SPARE,U", start_pumps="U")


PRV = "[JUNCTIONS]\nD 0 0\n[PIPES]\nDC D C 50 150 120\n[VALVES]\nV A D 150 PRV {}\n[COORDINATES]\nD 300 200\n"


@pytest.mark.parametrize("tool", ["outage", "analyze"])
@pytest.mark.parametrize(("status", "hours"), [("", 0), ("V Closed", 0), ("V Open", 3)])
def test_a_new_setting_is_epanets_setting_with_no_controls(write, tool, status, hours):
    network = write(status, PRV.format(10) + "[CONTROLS]\nLINK V 5 AT TIME 1")
    result = getattr(mainbreak, tool)(network, duration=hours, close_valves="AC", valve_settings="V=1.5 bar")
    peer = write("AC Closed", PRV.format(1.5 * 10.19716), name="peer.inp")
    assert read_heads(result, hours) == pytest.approx(
        follow_in_epanet(peer, "ABCT", hours * 3600, en.HEAD)[1][-1], abs=0.01
    )


def test_a_setting_ends_with_the_repair_and_is_a_column_of_scenarios(write):
    network = write("AC Closed", PRV.format(25))
    result = mainbreak.outage(network, duration=3, repair_time=2, valve_settings={"V": 28.4467}, unit_system="us")
    at_d = result.node_series[result.node_series.id == "D"].pressure.to_numpy(float) * 0.7030696
    assert at_d == pytest.approx([20, 20, 25, 25], abs=0.001)
    table = pd.DataFrame([{"scenario": "shut", "valve_settings": "V=4m"}])  # below C, which stands at 5 m
    assert mainbreak.scenarios(network, scenarios=table).summary["shortfall"] == pytest.approx(2, abs=1e-3)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ("V=12 L/s", "is not a pressure"),
        ("V=-1", "is not a pressure"),
        ("V=20; V=30", "two settings"),
        ("AB=20", "no control valve has the id 'AB'"),
    ],
)
def test_a_setting_that_cannot_be_read_is_refused(write, settings, words):
    with pytest.raises(mainbreak.InputError, match=words):
        mainbreak.outage(write(controls=PRV.format(25)), valve_settings=settings)


def test_the_sheet_names_the_what_ifs(tmp_path):
    mainbreak.outage(**make_two_zones(), close_valves="second", open_valves="tie", report=tmp_path / "r.html")
    head = (tmp_path / "r.html").read_text("utf-8").partition("<h2")[0]
    assert "Valves to open" in head and "<b>tie</b>" in head and "<b>second</b>" in head


@pytest.mark.parametrize(
    ("what_if", "words"),
    [
        ({"open_valves": "tye"}, "OPEN_VALVES: no valve or pipe has the id 'tye'"),
        ({"open_valves": "tie", "close_valves": "tie"}, "both OPEN_VALVES and CLOSE_VALVES"),
        ({"failed_valves": "first", "close_valves": "first"}, "both FAILED_VALVES and CLOSE_VALVES"),
        ({"valve_settings": "tie=30"}, "VALVE_SETTINGS: the network has no control valve"),
        ({"start_pumps": "tie"}, "START_PUMPS: the network has no pump"),
    ],
)
def test_a_what_if_that_cannot_be_done_is_refused(what_if, words):
    with pytest.raises(mainbreak.InputError, match=words):
        mainbreak.outage(**make_two_zones(), **what_if)


def test_criticality_ranks_the_network_as_switched():
    closed, opened = (
        by_id(mainbreak.criticality(**make_two_zones(), isolation="pipe", open_valves=each).pipes, "shortfall")
        for each in (None, "tie")
    )
    assert (closed["R-A"], opened["R-A"]) == (2, 0)


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("times", [{}, {"duration": 4, "break_time": 1, "repair_time": 2}])
def test_each_scenario_is_the_outage_with_its_what_ifs(write, workers, times):
    rows = [
        {"breaks": "AC"},
        {"breaks": "AC", "open_valves": "TIE"},
        {"close_valves": "TOWER", "stop_pumps": "U", "demand_factor": 2},
        {"close_valves": "TOWER", "stop_pumps": "U", "start_pumps": "SPARE"},
    ]
    table = pd.DataFrame(rows).assign(scenario=list("abcd"))
    result = mainbreak.scenarios(write(controls=CONTROLS), scenarios=table, workers=workers, **times)
    assert result.outcomes.shortfall.to_numpy(float) == pytest.approx([2, 0, 18, 0], abs=1e-3)
    for row, outcome in zip(rows, result.outcomes.itertuples()):
        summary = mainbreak.outage(write(controls=CONTROLS), **row, **times).summary
        assert outcome.nodes_affected == summary["nodes_affected"]
    assert result.summary["worst_scenario"] == "c"
    if times:
        assert result.outcomes.unsupplied.to_numpy(float) == pytest.approx(np.array([2, 0, 18, 0]) * 7.2, abs=0.01)
