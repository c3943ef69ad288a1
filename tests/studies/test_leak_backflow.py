"""After a break, an emitter at negative pressure feeds nobody, unless LEAK_BACKFLOW asks for EPANET's behaviour."""

import mainbreak
import pandas as pd
import pytest
from epanet import toolkit as en
from epanet_peer import opened

HILLSIDE = """
[JUNCTIONS]
FORK 8 0
HILL {hill} 0
TOWN 4 7
[RESERVOIRS]
R 55
[PIPES]
main R FORK 500 200 120 0 {main}
up FORK HILL 250 150 120
down FORK TOWN 350 150 120
bypass R FORK 2500 40 120
[EMITTERS]
HILL 2.5
[OPTIONS]
UNITS LPS
DEMAND MODEL PDA
REQUIRED PRESSURE 15
BACKFLOW ALLOWED {backflow}
[COORDINATES]
R 0 0
FORK 500 0
HILL 500 250
TOWN 850 0
[END]
"""


@pytest.fixture
def hillside(inp):
    return inp(HILLSIDE.format(hill=38, main="Open", backflow="YES"))


@pytest.fixture
def solve_in_epanet(inp):
    def solve(backflow, hill=38, main="Closed", what=en.DEMAND):
        """Return a result at TOWN, by default its supply (L/s) with the main closed."""
        with opened(inp(HILLSIDE.format(hill=hill, main=main, backflow=backflow), "peer.inp")) as project:
            en.setoption(project, en.ACCURACY, 1e-6)
            en.solveH(project)
            return en.getnodevalue(project, en.getnodeindex(project, "TOWN"), what)

    return solve


BOTH_WAYS = pytest.mark.parametrize(("given", "backflow"), [({}, "NO"), ({"leak_backflow": True}, "YES")])


@BOTH_WAYS
@pytest.mark.parametrize("duration", [0, 2])
def test_outage(hillside, solve_in_epanet, given, backflow, duration):
    summary = mainbreak.outage(hillside, break_="main", max_spacing=0, duration=duration, **given).summary
    assert summary["supplied"] == pytest.approx(solve_in_epanet(backflow), abs=0.005)
    assert any("clear LEAK_BACKFLOW" in each for each in summary["warnings"]) == bool(given)


@BOTH_WAYS
def test_criticality(hillside, solve_in_epanet, given, backflow):
    ranking = mainbreak.criticality(hillside, **given).ranking
    assert ranking.shortfall.max() == pytest.approx(7)  # of the pipe down
    assert sorted(ranking.shortfall)[-2] == pytest.approx(7 - solve_in_epanet(backflow), abs=0.005)


@BOTH_WAYS
def test_scenarios(hillside, solve_in_epanet, given, backflow):
    table = pd.DataFrame({"scenario": ["one"], "breaks": ["main"]})
    outcomes = mainbreak.scenarios(hillside, scenarios=table, max_spacing=0, **given).outcomes
    assert outcomes.shortfall.iloc[0] == pytest.approx(7 - solve_in_epanet(backflow), abs=0.005)


@pytest.mark.parametrize(
    ("tool", "given"),
    [
        ("quality", {"duration": 1}),
        ("sensitivity", {"method": "one_at_a_time"}),
        ("size_pipes", {"allow_short": True}),
    ],
)
def test_other_tools_let_leaks_draw_water_in_only_with_no_break_or_when_asked(inp, tool, given):
    path = inp(HILLSIDE.format(hill=60, main="Open", backflow="YES"))

    def draws_in(**more):
        return any(
            "draw water in" in each for each in getattr(mainbreak, tool)(path, **given, **more).summary["warnings"]
        )

    assert draws_in()
    assert not draws_in(break_="bypass")
    assert draws_in(break_="bypass", leak_backflow=True)


def test_analyze_agrees_with_epanet_and_the_baseline_of_a_break_has_no_backflow(inp, solve_in_epanet):
    path = inp(HILLSIDE.format(hill=60, main="Open", backflow="YES"))
    intact = mainbreak.analyze(path, max_spacing=0).nodes.set_index("id")
    broken = mainbreak.outage(path, break_="bypass", max_spacing=0).nodes.set_index("id")
    assert intact.pressure["TOWN"] == pytest.approx(solve_in_epanet("YES", 60, "Open", en.PRESSURE), abs=0.005)
    assert broken.pressure_before["TOWN"] == pytest.approx(solve_in_epanet("NO", 60, "Open", en.PRESSURE), abs=0.005)
