"""The engine over time: against EPANET, closed forms and the conservation of water."""

import itertools

import numpy as np
import pytest
from epanet import toolkit as en
from epanet_course import differences, ours, read_for, replaying, switchings, theirs
from epanet_peer import opened
from mainbreak import InputError
from mainbreak.base.feedback import Feedback
from mainbreak.engine.eps.balance import FlowBalance
from mainbreak.engine.eps.simulation import ExtendedPeriod
from mainbreak.engine.hydraulics import steady
from random_networks import random_inp, running_dry

FIRST_HOURS = {"C-Town": 48, "L-Town": 20, "Micropolis": 23, "Net6": 24}  # the benchmark runs them whole


def assert_alike(path, hours=None, seconds=60):
    network = read_for(path, hours)
    own = ours(network)
    found = differences(own, theirs(path, network))
    assert found.level < 0.05 and found.energy < 0.5 and found.delay <= seconds
    return own


@pytest.mark.parametrize(
    ("name", "hours"),
    [*((name, None) for name in ("Net1", "Net2", "Net3", "Anytown", "BWSN_1")), *FIRST_HOURS.items()],
)
def test_public_networks_run_as_in_epanet(data, name, hours):
    assert_alike(data / f"networks/{name}.inp", hours)


def test_micropolis_parts_only_where_a_rule_trips_one_check_apart(data):
    path = data / "networks/Micropolis.inp"
    network = read_for(path, 25)
    peer = theirs(path, network)
    assert differences(ours(network), peer).delay <= 360
    assert differences(ours(replaying(network, peer)), peer).level < 0.001


def accounts(network, feedback=None):
    course = ExtendedPeriod(network, feedback)
    ledger, moments = FlowBalance(course), list(course.time_steps())
    for now in moments:
        ledger.add(now)
    return ledger, moments


def test_bwsn_2_runs_past_the_hour_where_epanet_stops(data):
    ledger, _ = accounts(read_for(data / "networks/BWSN_2.inp"))
    assert ledger.last.time == 48 * 3600 and ledger.imbalance < 1e-6


PLANT = """
[JUNCTIONS]
A 10 0
B 12 8 day
C 5 6
D 5 0
[RESERVOIRS]
R 20 {tide}
[TANKS]
T 50.1 3 0.5 6 9 0 {tank} ;with a floor at 50, rounding makes EPANET pour water into the full tank, and lose it
[PIPES]
AB A B 500 200 120
BT B T 300 150 120
BD B D 400 150 120
spare B C 2500 50 100 0 Closed
[PUMPS]
U R A HEAD lift {pump}
[VALVES]
V D C 150 PRV 30
[DEMANDS]
C 4 day ;homes
C 2 ;works
[CURVES]
lift 25 42
bowl 0 0
bowl 2 60
bowl 6 400
eff 5 40
eff 25 80
eff 50 55
[PATTERNS]
day 0.4 0.8 1.6 1.2 0.7
tide 1 1.1 0.9
speeds 1 0 1.1 0.95
price 0.5 2
[TIMES]
DURATION 30
PATTERN TIMESTEP 2:00
HYDRAULIC TIMESTEP 0:30
START CLOCKTIME 5 AM
[OPTIONS]
UNITS LPS
{more}
[END]
"""
BAND = (
    "RULE 1\nIF TANK T LEVEL > 5\nTHEN PUMP U STATUS IS CLOSED\nRULE 2\nIF TANK T LEVEL < 2\nTHEN PUMP U STATUS IS OPEN"
)
LEVELS = "[CONTROLS]\nLINK U CLOSED IF NODE T ABOVE 5\nLINK U OPEN IF NODE T BELOW 2"


def rule(premises, then="PUMP U STATUS IS CLOSED", otherwise="PUMP U STATUS IS OPEN"):
    return {"more": f"[RULES]\nRULE r\nIF {premises}\nTHEN {then}" + f"\nELSE {otherwise}" * bool(otherwise)}


CASES = {
    "a full tank shuts": {},
    "a full tank spills": {"tank": "* YES"},
    "a volume curve": {"tank": "bowl", "more": LEVELS},
    "patterns of head and speed": {"tide": "tide", "pump": "PATTERN speeds", "tank": "* YES"},
    "an efficiency curve off speed": {"pump": "SPEED 0.95", "more": "[ENERGY]\nPUMP U EFFIC eff", "tank": "* YES"},
    "times": {"more": "[CONTROLS]\nLINK U CLOSED AT TIME 2.3\nLINK U 0.97 AT TIME 4:10\nLINK V 20 AT TIME 5"},
    "clock times": {"more": "[CONTROLS]\nLINK U CLOSED AT CLOCKTIME 7:20 AM\nLINK U OPEN AT CLOCKTIME 9:05 AM"},
    "a pressure control": {"more": "[CONTROLS]\nLINK U CLOSED IF NODE B ABOVE 43.5\nLINK U OPEN IF NODE B BELOW 39"},
    "rules on levels": {"more": f"[RULES]\n{BAND}"},
    "a rule step": {"more": f"[RULES]\n{BAND}\n[TIMES]\nRULE TIMESTEP 0:07"},
    "a disabled rule": {"more": f"[RULES]\n{BAND}\nRULE 3\nIF SYSTEM TIME > 1\nTHEN PUMP U STATUS IS CLOSED\nDISABLED"},
    "priorities": {"more": f"[RULES]\n{BAND}\nRULE 3\nIF SYSTEM TIME < 6\nTHEN PUMP U STATUS IS OPEN\nPRIORITY 2"},
    "or before and": rule("SYSTEM CLOCKTIME >= 9 PM\nOR SYSTEM CLOCKTIME < 9 AM\nAND TANK T LEVEL > 3.5"),
    "a time that is passed": rule("SYSTEM TIME = 3:07\nOR SYSTEM CLOCKTIME = 11:58 PM"),
    "fill time": rule("TANK T FILLTIME < 1.5"),
    "drain time": rule("TANK T DRAINTIME < 2", "PUMP U SETTING IS 1.05", "PUMP U STATUS IS CLOSED"),
    "head": rule("TANK T HEAD >= 54.5"),
    "pressure": rule("JUNCTION B PRESSURE ABOVE 43"),
    "demands": rule("SYSTEM DEMAND < 9\nOR JUNCTION B DEMAND < 6"),
    "flow": rule("LINK BD FLOW < 5", "PUMP U SETTING IS 0.9", "PUMP U SETTING IS 1"),
    "status and setting": rule("VALVE V STATUS IS ACTIVE\nAND VALVE V SETTING = 30\nAND TANK T LEVEL > 4"),
    "orders to a pipe and a valve": rule("TANK T LEVEL > 4", "PIPE spare STATUS IS OPEN\nAND VALVE V SETTING IS 9", ""),
}


def plant(tide="", tank="", pump="", more=""):
    return PLANT.format(tide=tide, tank=tank, pump=pump, more=more)


@pytest.mark.parametrize("case", CASES)
def test_each_kind_of_order_acts_as_in_epanet(inp, case):
    own = assert_alike(inp(plant(**CASES[case])), seconds=2)
    assert len(switchings(own)[0]) or np.ptp(own.level) > 2


def test_the_cost_of_pumping_is_that_of_epanets_report(inp, tmp_path):
    prices = "[ENERGY]\nGLOBAL PRICE 9\nPUMP U PRICE 0.2\nGLOBAL PATTERN price\nGLOBAL EFFIC 60\nDEMAND CHARGE 1"
    path = inp(plant(more=f"{LEVELS}\n{prices}\n[REPORT]\nENERGY YES\n[TIMES]\nDURATION 24"))
    with opened(path) as project:
        en.solveH(project)
        en.saveH(project)
        en.report(project)
        en.copyreport(project, str(tmp_path / "report.txt"))
    total = float((tmp_path / "report.txt").read_text().split("Total Cost:")[1].split()[0])
    assert accounts(read_for(path))[0].total_cost == pytest.approx(total, rel=0.005)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("IF TANK X LEVEL > 1\nTHEN PUMP U STATUS IS OPEN", "no node 'X'"),
        ("IF TANK T COLOUR > 1\nTHEN PUMP U STATUS IS OPEN", "attribute should be"),
        ("THEN PUMP U STATUS IS OPEN", "one of IF"),
    ],
)
def test_a_rule_that_cannot_be_read_is_named(inp, text, cause):
    with pytest.raises(InputError, match=cause):
        ExtendedPeriod(read_for(inp(plant(more=f"[RULES]\nRULE r\n{text}"))))


HILL = """
[JUNCTIONS]
A 0 0
B 0 {demand}
{junctions}
[TANKS]
T 40 2 0 4 {diameter} 0
[PIPES]
AB A B 100 200 120
{links}
[CURVES]
lift 20 30
[TIMES]
DURATION 8
[OPTIONS]
UNITS LPS
REQUIRED PRESSURE 15
DEMAND MODEL {model}
[END]
"""
OUTLETS = {"pipe": "out T A 50 200 120", "pump": "[PUMPS]\nout T A HEAD lift", "power": "[PUMPS]\nout T A POWER 3"}
INLET = "in F T 10 200 120\nRE R E 10 200 120\n[RESERVOIRS]\nR 90\n[VALVES]\nV E F 200 FCV 4\n[PIPES]\n"


@pytest.mark.parametrize(("outlet", "model", "inflow"), list(itertools.product(OUTLETS, ("DDA", "PDA"), (0, 4))))
def test_a_tank_empties_on_time_and_then_passes_on_its_inflow(inp, outlet, model, inflow):
    parts = {"junctions": "E 0 0\nF 0 0" * bool(inflow), "links": INLET * bool(inflow) + OUTLETS[outlet]}
    network = read_for(inp(HILL.format(demand=10, diameter=7, model=model, **parts)))
    ledger, moments = accounts(network)
    emptied = 2 * np.pi / 4 * 7**2 / ((10 - inflow) / 1000)
    assert ledger.emptied[0] == pytest.approx(emptied, abs=0.01)
    after = [now for now in moments if now.time > emptied - 1]
    assert [now.solution.outflow.sum() * 1000 for now in after] == pytest.approx([inflow] * len(after), abs=1e-5)
    assert [now.time for now in after[1:]] == [hour * 3600 for hour in range(int(emptied / 3600) + 1, 9)]
    assert all(now.level[0] == 0 for now in after)


def test_an_empty_tank_does_not_suck_more_through_its_inlet(inp):
    inlet = "in R T 1000 50 100\n[RESERVOIRS]\nR 60\n[PIPES]\n"
    text = HILL.format(demand=30, diameter=3, model="PDA", junctions="", links=inlet + OUTLETS["pipe"])
    free_fall = (20 * 100**1.852 * 0.05**4.871 / (10.667 * 1000)) ** (1 / 1.852)
    assert accounts(read_for(inp(text)))[0].last.solution.outflow.sum() == pytest.approx(free_fall, rel=1e-4)


def test_a_fixed_inflow_spills_from_a_full_tank(inp):
    feedback = Feedback(on_warning=lambda _: None)
    text = HILL.format(demand=-10, diameter=7, model="DDA", junctions="", links=OUTLETS["pipe"])
    ledger, _ = accounts(read_for(inp(text)), feedback)
    assert ledger.spilled[0] == pytest.approx(0.01 * 8 * 3600 - 2 * np.pi / 4 * 7**2)
    assert "taken to spill" in feedback.warnings[0]


@pytest.mark.parametrize("seed", range(30))
def test_water_is_conserved_while_stores_empty_and_fill(inp, seed):
    text = random_inp(seed, pressure_driven=seed % 3 > 0).replace("[OPTIONS]", "[OPTIONS]\nREQUIRED PRESSURE 15")
    network = running_dry(read_for(inp(text)), seed)
    ledger, moments = accounts(network)
    assert ledger.imbalance < 1e-6
    for now, following in zip(moments, moments[1:]):
        given = now.solution.given(network.links)[ledger.stores.rows]
        gained = (now.conditions.inflow[ledger.stores.rows] - given - now.spill) * now.span
        assert following.volume - now.volume == pytest.approx(gained, abs=1e-3)
        assert (following.volume >= 0).all() and (following.volume <= ledger.stores.capacity).all()


@pytest.mark.parametrize("seed", range(12))
def test_the_core_gives_what_the_whole_network_does(inp, seed, monkeypatch):
    text = random_inp(seed, devices=0.05, pressure_driven=seed % 2 > 0)
    whole = [now.solution for now in ExtendedPeriod(running_dry(read_for(inp(text)), seed)).time_steps()]
    monkeypatch.setattr(steady, "MIN_NODES_FOR_CORE", 0)
    monkeypatch.setattr(steady, "MAX_CORE_SHARE", 1)
    reduced = [now.solution for now in ExtendedPeriod(running_dry(read_for(inp(text)), seed)).time_steps()]
    for one, other in zip(whole[:3], reduced):
        assert other.head == pytest.approx(one.head, abs=1e-3, nan_ok=True)
        assert other.flow == pytest.approx(one.flow, abs=1e-5)
