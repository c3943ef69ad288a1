"""Heads within 0.01 m and flows within 0.1% or 0.01 L/s of EPANET 2.3. The validation page has the exceptions."""

import epanet_peer
import mainbreak
import numpy as np
import pytest
from builders import by_id
from comparison import NETWORKS, assert_agree, compare
from mainbreak.engine.network import Status

EXCEPTIONS = {("ky10", "demand"), ("ky10", "pressure"), ("ky15", "pressure")}
EXCEPTIONS |= {("NJ1", "pressure"), ("PacificCity", "pressure")}
CASES = [(name, kind) for name in NETWORKS for kind in ("demand", "pressure") if (name, kind) not in EXCEPTIONS]


@pytest.mark.parametrize(("name", "analysis"), CASES)
def test_public_networks(data, name, analysis):
    case = compare(data / f"networks/{name}.inp", analysis)
    assert_agree(case)
    # Nodes that we call cut off have no demand, and in EPANET only a seep through closed links.
    links, dry = case.network.links, np.isnan(case.ours.head)
    assert all(abs(case.peer.flow[link]) < 1e-3 for link in links.id[dry[links.start] != dry[links.end]])
    assert not case.required[dry].any()


@pytest.mark.parametrize("name", sorted(set(NETWORKS) - {"ky10"}))
def test_the_whole_tool_gives_the_same(data, name):
    path = data / f"networks/{name}.inp"
    result, peer = mainbreak.analyze(path, duration=0), epanet_peer.solve(path)
    nodes = result.nodes[~result.nodes.inserted & (result.nodes.outage_zone != "cut_off")]
    assert len(nodes) >= 0.999 * len(peer.head)
    assert list(nodes["head"]) == pytest.approx(list(epanet_peer.in_order(peer.head, nodes.id)), abs=0.01)
    assert by_id(result.pipes, "flow") == pytest.approx(peer.flow, abs=0.01, rel=1e-3)


@pytest.mark.parametrize("name", ["NJ1", "PacificCity"])
def test_epanet_supplies_more_than_is_asked(data, name):
    path = data / f"networks/{name}.inp"
    case = compare(path, "pressure")
    assert np.nanmax(case.head_gap) < 0.01
    assert (case.peer_supplied - case.required).sum() > 0.03
    assert case.supplied == pytest.approx(case.required, abs=1e-12)
    assert_agree(compare(path, "pressure", epanet_peer.solve(path, "demand")))  # as nothing is short


def test_epanet_draws_water_in_at_dry_nodes(data):
    case = compare(data / "networks/ky15.inp", "pressure")
    nodes, links = case.network.nodes, case.network.links
    apart = case.head_gap > 0.01
    assert sorted(nodes.id[apart]) == ["J-357", "J-428", "J-465", "O-RV-18", "O-RV-5"]
    assert case.flow_gap.max() < 1
    assert (case.peer_supplied[apart & (case.required > 0)] < 0).all()
    assert not case.supplied[apart].any()
    at_them = apart[links.start] | apart[links.end]
    assert case.ours.head[links.start[at_them]] == pytest.approx(case.ours.head[links.end[at_them]], abs=1e-6)


@pytest.mark.parametrize("analysis", ["demand", "pressure"])
def test_epanet_stops_a_pump_that_has_the_power(data, inp, analysis):
    path = data / "networks/ky10.inp"
    case = compare(path, analysis)
    links = case.network.links
    pump = list(links.id).index("~@Pump-11")
    flow, gain = case.ours.flow[pump], case.ours.head[links.end[pump]] - case.ours.head[links.start[pump]]
    assert case.peer.flow["~@Pump-11"] == 0
    assert 9802 * flow * gain == pytest.approx(20 * 745.7, rel=1e-3)

    # Given that duty as a curve, EPANET finds our solution everywhere.
    lines = [
        "~@Pump-11 I-Pump-11 O-Pump-11 HEAD duty" if line.split()[:2] == ["~@Pump-11", "I-Pump-11"] else line
        for line in path.read_text().splitlines()
    ]
    curve = f"[CURVES]\nduty {flow * 15850.3231} {gain / 0.3048}"
    assert_agree(compare(path, analysis, epanet_peer.solve(inp("\n".join(lines).replace("[CURVES]", curve)), analysis)))


FRAME = """
[JUNCTIONS]
A 10 5
B 12 8 day
C 30 6
[RESERVOIRS]
R 70
[TANKS]
T 40 5 1 9 12 0
[PIPES]
P1 R A 800 250 {roughness} 2
P2 B C 600 150 {roughness}
P3 C T 900 100 {roughness}
P4 A C 2500 80 {roughness}
[PATTERNS]
day 1.3 0.4 0.9
[CURVES]
one 20 30
three 0 50
three 20 42
three 45 12
steep 0 50
steep 20 25
steep 45 12
many 5 48
many 15 44
many 30 30
many 60 4
loss 0 0
loss 10 3
loss 40 20
position 20 5
position 60 45
position 100 100
[OPTIONS]
UNITS LPS
{more}
[END]
"""
PIPE = "[PIPES]\nX A B 300 150 110"
ELEMENTS = {
    "check valve with the flow": f"{PIPE} 0 CV",
    "check valve against it": "[PIPES]\nX B A 300 150 110 CV",
    "closed pipe": f"{PIPE} 0 Closed",
    **{f"pump {curve}": f"[PUMPS]\nX A B HEAD {curve}" for curve in ("one", "three", "steep", "many")},
    **{f"slow pump {curve}": f"[PUMPS]\nX A B HEAD {curve} SPEED 0.7" for curve in ("one", "three", "many")},
    "pump that cannot lift": "[PUMPS]\nX B A HEAD one SPEED 0.5",
    "speed pattern": "[PUMPS]\nX A B HEAD three PATTERN day\n[STATUS]\nX CLOSED",
    "speed as status": "[PUMPS]\nX A B HEAD three\n[STATUS]\nX 0.8",
    "opened pump": "[PUMPS]\nX A B HEAD three SPEED 0.6\n[STATUS]\nX OPEN",
    **{
        f"{kind} {setting}": f"[VALVES]\nX A B 100 {kind} {setting} 3"
        for kind, settings in {
            "PRV": (5, 40, 90),
            "PSV": (10, 58.5, 90),
            "FCV": (4, 400),
            "TCV": (0, 80),
            "PBV": (0.01, 7),
            "GPV": ("loss",),
            "PCV": (10, 100),
        }.items()
        for setting in settings
    },
    **{f"PCV curve {percent}": f"[VALVES]\nX A B 100 PCV {percent} 3 position" for percent in (10, 40, 80)},
    "FCV backwards": "[VALVES]\nX B A 100 FCV 4",
    "GPV backwards": "[VALVES]\nX B A 100 GPV loss",
    "PRV fixed open": "[VALVES]\nX B A 100 PRV 5 3\n[STATUS]\nX OPEN",
    "TCV fixed open": "[VALVES]\nX A B 100 TCV 500 3\n[STATUS]\nX OPEN",
    "setting as status": "[VALVES]\nX A B 100 PRV 5\n[STATUS]\nX 38",
    "emitters": f"EMITTER EXPONENT 0.8\n{PIPE}\n[EMITTERS]\nB 0.4\nC 0.2",
    "emitter backflow": f"{PIPE}\n[JUNCTIONS]\nH 90\n[PIPES]\nY C H 50 100 110\n[EMITTERS]\nH 0.4",
    "no backflow": f"BACKFLOW ALLOWED NO\n{PIPE}\n[JUNCTIONS]\nH 90\n[PIPES]\nY C H 50 100 110\n[EMITTERS]\nH 0.4",
    "leakage": f"{PIPE}\n[LEAKAGE]\nP1 4 0.05\nP4 2 0\nX 0 0.3",
    "pattern start": f"PATTERN day\nDEMAND MULTIPLIER 1.7\n{PIPE}\n[TIMES]\nPATTERN START 2:10\nPATTERN TIME 30 MIN",
    "head pattern": f"{PIPE}\n[RESERVOIRS]\nS 50 day\n[PIPES]\nY S C 400 100 110",
    "categories and an inflow": f"{PIPE}\n[DEMANDS]\nA 2 day\nA 3\nC -4",
    "empty tank": f"{PIPE}\n[TANKS]\nE 80 1 1 5 9 0\n[PIPES]\nY E C 100 150 110",
    "empty tank filling": f"{PIPE}\n[TANKS]\nE 30 1 1 5 9 0\n[PIPES]\nY E C 100 100 110",
    "full tank": f"{PIPE}\n[TANKS]\nF 20 5 1 5 9 0\n[PIPES]\nY C F 100 150 110",
    "overflowing tank": f"{PIPE}\n[TANKS]\nF 20 5 1 5 9 0 * YES\n[PIPES]\nY C F 100 100 110",
    "level control": f"{PIPE}\n[CONTROLS]\nLINK X CLOSED IF NODE T ABOVE 5\nLINK P4 CLOSED IF NODE T BELOW 2",
    "time controls": f"{PIPE} 0 Closed\n[CONTROLS]\nLINK X OPEN AT TIME 0\nLINK P1 CLOSED AT TIME 1",
    "clock control": f"{PIPE}\n[CONTROLS]\nLINK X CLOSED AT CLOCKTIME 3:30 PM\n[TIMES]\nSTART CLOCKTIME 15.5",
    "disabled control": f"{PIPE}\n[CONTROLS]\nLINK X CLOSED AT TIME 0 DISABLED",
    "pressure control": "[PUMPS]\nX A B HEAD one\n[STATUS]\nX CLOSED\n[CONTROLS]\nLINK X 0.9 IF NODE C BELOW 90",
    "valve control": "[VALVES]\nX A B 100 PRV 5\n[CONTROLS]\nLINK X 41 IF NODE T BELOW 6",
    "a rule does not act yet": f"{PIPE}\n[RULES]\nRULE 1\nIF TANK T LEVEL > 1\nTHEN PIPE X STATUS IS CLOSED",
}


@pytest.mark.parametrize("analysis", ["demand", "pressure"])
@pytest.mark.parametrize("element", ELEMENTS)
def test_elements(inp, element, analysis):
    assert_agree(compare(inp(FRAME.format(roughness=110, more=ELEMENTS[element])), analysis))


@pytest.mark.parametrize("multiplier", [0.002, 0.02, 0.05, 1])  # laminar, between and turbulent flow
@pytest.mark.parametrize(("formula", "roughness"), [("D-W", 0.5), ("C-M", 0.012)])
def test_head_loss_formulas(inp, formula, roughness, multiplier):
    more = f"HEADLOSS {formula}\nVISCOSITY 1.3\nDEMAND MULTIPLIER {multiplier}\n"
    more += f"[PIPES]\nX A B {min(300 / multiplier**2, 1e6)} 150 {roughness}"  # long enough to lose decimetres
    assert_agree(compare(inp(FRAME.format(roughness=roughness, more=more + "\n[STATUS]\nP3 CLOSED\nP4 CLOSED"))))


def test_constant_power_in_horsepower(inp):
    text = FRAME.format(roughness=110, more="UNITS GPM\n[PUMPS]\nX A B POWER 15 SPEED 0.9")
    text = text.replace(" 250 ", " 10 ").replace(" 150 ", " 6 ").replace("900 100", "900 4").replace(" 80 ", " 3 ")
    case = compare(inp(text))
    assert case.network.links.status[-1] == Status.OPEN and case.ours.flow[-1] > 0.01
    assert_agree(case)
