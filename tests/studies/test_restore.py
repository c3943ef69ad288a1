"""The plans of `restore`: on small towns whose answers can be seen by eye, and beside EPANET 2.3."""

import mainbreak
import pytest
from builders import X0, Y0, by_id, junction, layer, network, point, reservoir, valve
from made_zones import choose_closures, compare_with_epanet, write_with_closures
from mainbreak.base.errors import ConvergenceError
from mainbreak.engine.hydraulics.steady import Solver
from mainbreak.engine.restoration import search
from places import ROOT
from zoned_towns import find_better_plan, make_town, read_plan

TWO_ZONES = ROOT / "examples" / "two_zones.gpkg"
BREAK = X0 + 300, Y0


def make_street(ties=(500,), head=60.0, tie=None, more_nodes=(), more_pipes=None, more_valves=(), source=None):
    """Return R-A-B-C-S. R feeds A and B, and S feeds C. The break is between A and B, and ties part B from C."""
    nodes = [reservoir("R", 0), *(junction(name, x) for name, x in zip("ABC", (200, 400, 600)))]
    nodes += [{**reservoir("S", 800, head=head), **(source or {})}, *more_nodes]
    valves = [valve("first", 220), valve("second", 380), *more_valves]
    valves += [valve(f"tie{x}", x, **{"status": "closed", **(tie or {})}) for x in ties]
    return network(nodes, {name: {} for name in ("R-A", "A-B", "B-C", "C-S")} | (more_pipes or {}), valves)


def restore(layers, **more):
    return mainbreak.restore(**layers, **{"break_point": BREAK, **more})


def list_reasons(result):
    return dict(zip(result.options.plan, result.options.reason))


def test_a_tie_restores_the_supply_and_makes_an_optional_valve_necessary():
    result = restore(make_street())
    summary, best = result.summary, result.options.iloc[0]
    assert (summary["valves_to_open"], summary["valves_to_close"]) == (["tie500"], ["first", "second"])
    assert (summary["shortfall"], summary["shortfall_unaided"]) == (0, pytest.approx(1))
    assert (best["rank"], best.also_shut, best.nodes_restored, best.nodes_worse_off) == (1, "second", 1, 0)
    assert by_id(result.nodes, "plan_effect")["B"] == "restored"
    assert result.switches.geometry[0].equals_exact(point(500), 1e-6)


def test_two_valves_in_series_are_opened_together_unless_only_one_action_is_allowed():
    assert restore(make_street((450, 550))).summary["valves_to_open"] == ["tie450", "tie550"]
    summary = restore(make_street((450, 550)), max_actions=1).summary
    assert summary["valves_to_open"] == []
    assert any("cut short by MAX_ACTIONS" in each for each in summary["warnings"])


@pytest.mark.parametrize(
    ("layers", "more", "reason"),
    [
        (make_street(head=90), {}, "to 80.0 m, above the limit of 70.0 m"),
        (make_street(tie={"operable": False}), {}, "inoperable"),
        (make_street(), {"failed_valves": "tie500"}, "FAILED_VALVES"),
        (make_street(), {"break_point": (X0 + 450, Y0)}, "would feed the break"),
    ],
)
def test_a_tie_is_refused_with_its_reason(layers, more, reason):
    result = restore(layers, **more)
    assert result.summary["valves_to_open"] == []
    assert reason in list_reasons(result)["Open tie500"]
    assert result.summary["advice"].startswith("Nothing helps")


def test_a_doubtful_valve_is_a_stated_risk():
    result = restore(make_street(tie={"condition": "buried"}))
    assert "tie500 is doubtful" in result.options.risks[0]


def test_a_higher_limit_allows_the_tie_in_any_unit():
    assert restore(make_street(head=90), max_pressure="120 psi").summary["valves_to_open"] == ["tie500"]


def test_a_low_street_is_shut_off_so_that_the_tie_can_be_opened():
    low = [junction("L", 400, -200, elevation=-5.0)]
    layers = make_street(head=75, more_nodes=low, more_pipes={"B-L": {}}, more_valves=[valve("low", 400, -20)])
    summary = restore(layers).summary
    assert (summary["valves_to_open"], summary["further_valves_to_close"]) == (["tie500"], ["low"])
    assert summary["shortfall"] == pytest.approx(1)


def test_a_tie_that_dries_a_hill_is_refused():
    hill = [junction("H", 600, 200, elevation=57.0, demand=0.1)]
    layers = make_street(more_nodes=hill, more_pipes={"C-H": {}, "C-S": {"diameter": 48.0}})
    result = restore(layers)
    assert result.summary["valves_to_open"] == []
    assert "takes the water of others, who would have had some: H" in list_reasons(result)["Open tie500"]


@pytest.mark.parametrize(("priority", "opened"), [(False, "tie500"), (True, "north")])
def test_a_priority_customer_comes_before_more_supply(priority, opened):
    nodes = [junction("D", 300, 0, demand=0.0), junction("E", 300, 200, demand=0.0), reservoir("T", 300, 400)]
    layers = make_street(
        more_nodes=nodes,
        more_pipes={"D-E": {}, "E-T": {}},
        more_valves=[valve("side", 300, 20), valve("north", 300, 300, status="closed")],
    )
    layers["customers"] = layer([{"id": "K", "demand": 0.2, "priority": priority, "geometry": point(305, 150)}])
    assert restore(layers, break_point=(X0 + 250, Y0), max_actions=1).summary["valves_to_open"] == [opened]


@pytest.mark.parametrize(("status", "opened"), [("closed", ["B-C"]), ("abandoned", []), ("stuck closed", [])])
def test_only_a_closed_pipe_that_can_carry_water_is_opened(status, opened):
    layers = make_street((), more_pipes={"B-C": {"status": status}})
    assert restore(layers).summary["valves_to_open"] == opened
    assert mainbreak.restore(mainbreak.build(**layers), break_point=BREAK).summary["valves_to_open"] == opened


def test_with_nothing_to_open_it_names_the_nearest_main_of_another_zone():
    result = restore(make_street((), more_pipes={"B-C": {"status": "abandoned"}}))
    bypass = result.bypass.iloc[0]
    assert "There is nothing to open" in result.summary["advice"]
    assert (bypass.from_pipe, bypass.other_zone) == ("C-S", True)
    assert (bypass["length"], bypass.pressure) == pytest.approx((200, 50), abs=0.01)


def test_with_no_hydraulics_it_says_that_pressures_were_not_checked():
    result = restore(make_street(head=90), analysis="connectivity")
    assert result.summary["valves_to_open"] == ["tie500"]
    assert "Pressures were not checked" in result.options.risks[0]


def test_a_plan_with_no_solution_is_not_offered(monkeypatch):
    solve = Solver.solve_conditions

    def fail_when_switched(self, conditions, *more, **named):
        if conditions.held.any():
            raise ConvergenceError("It did not converge.")
        return solve(self, conditions, *more, **named)

    monkeypatch.setattr(Solver, "solve_conditions", fail_when_switched)
    result = restore(make_street())
    assert result.summary["valves_to_open"] == []
    assert "could not be solved" in list_reasons(result)["Open tie500"]


@pytest.mark.parametrize(("repair", "verdict"), [(2, "offered"), (4, "at_a_price"), (8, "refused")])
def test_over_time_a_tank_that_empties_is_the_price_and_drying_others_is_refused(repair, verdict):
    """The tank holds 36 m³, and gives 1 L/s alone and 2 L/s with the tie."""
    tank = {"kind": "tank", "head": None, "elevation": 50.0, "level": 1.0, "max_level": 2.0, "area": 36.0}
    layers = make_street(source=tank)
    if verdict == "at_a_price":  # with nobody else on it, a tank of a third the size lasts B for 3.3 h
        layers["nodes"].loc[layers["nodes"].id == "C", "demand"] = 0.0
        layers["nodes"]["area"] /= 3
    result = restore(layers, duration=repair + 1, response_time=1, repair_time=repair, burst_diameter=5)
    assert result.options.verdict.tolist() == [verdict]
    if verdict == "at_a_price":
        assert any("empties the tank S 3.3 h after the shut-off" in each for each in result.summary["warnings"])
    if verdict == "offered":  # the tie stays shut while the burst runs
        assert result.stores.last_level[0] == pytest.approx(1 - (3.6 + 2 * 7.2) / 36, abs=1e-4)


PUMPED = """[JUNCTIONS]\nA 0 5\n[RESERVOIRS]\nR 0\n[TANKS]\nT 30 3 0 6 14 0\n[PIPES]\nTOWER A T 200 200 120
[PUMPS]\nDUTY R A HEAD H\nSPARE R A HEAD H\n[CURVES]\nH 12 38\n[STATUS]\nSPARE Closed
[CONTROLS]\nLINK DUTY CLOSED IF NODE T ABOVE 2\nLINK DUTY OPEN IF NODE T BELOW 1\n[OPTIONS]\nUNITS LPS
[COORDINATES]\nR 0 0\nA 100 0\nT 100 200\n[END]\n"""


def test_a_standby_pump_comes_before_one_that_a_control_has_stopped(inp):
    options = mainbreak.restore(inp(PUMPED), break_="TOWER").options
    assert options.start_pumps.tolist() == ["SPARE", "DUTY"]
    assert ["no standby pump" in (each or "") for each in options.risks] == [False, True]


def test_a_prv_is_raised_no_more_than_is_needed_and_the_plan_can_be_replayed(inp):
    text = """[JUNCTIONS]\nA 10 0\nB 10 0\nC 30 1\n[RESERVOIRS]\nR 100\nS 55
    [PIPES]\nRA R A 10 300 140\nBC B C 10 300 140
    SC S C 100 200 120\n[VALVES]\nV A B 300 PRV 22\n[OPTIONS]\nUNITS LPS
    [COORDINATES]\nR 0 0\nA 10 0\nB 20 0\nC 30 0\nS 130 0\n[END]\n"""
    result = mainbreak.restore(inp(text), break_="SC", required_pressure=14.5)
    assert result.summary["settings_to_change"] == ["V=35 m"]  # C stands 20 m above the valve
    replayed = mainbreak.outage(inp(text), break_="SC", valve_settings=result.options.valve_settings[0])
    assert by_id(replayed.nodes, "pressure")["C"] == pytest.approx(15, abs=0.01)


def test_the_example_town_has_a_remedy_and_a_refusal(tmp_path):
    result = mainbreak.restore(TWO_ZONES, break_="FEED", report=tmp_path / "sheet.html")
    summary, sheet = result.summary, (tmp_path / "sheet.html").read_text("utf-8")
    southfield = result.customers.id.str.startswith("SC")
    assert (summary["valves_to_open"], summary["customers_without_water"]) == (["TIE2"], 0)
    assert summary["customers_without_water_unaided"] == southfield.sum()
    assert (southfield == (result.customers.plan_effect == "restored")).all()
    assert "above the limit" in list_reasons(result)["Open TIE1"]
    assert all(words in sheet for words in ("Open TIE2", "Plans that were refused", "Restored by the plan"))


def test_a_search_that_is_cut_short_says_so():
    summary = restore(
        make_street(head=90, more_nodes=[junction("D", 600, 200)], more_pipes={"D-S": {}, "B-D": {"status": "closed"}}),
        max_trials=1,
    ).summary
    assert summary["cut_short"]
    assert any("Raise MAX_TRIALS" in each for each in summary["warnings"])


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"max_actions": 1.5}, "MAX_ACTIONS: 1.5 is not a whole number"),
        ({"max_actions": 0}, "MAX_ACTIONS"),
        ({"analysis": "segment"}, "no plan can be found"),
        ({"duration": 2, "response_time": 3}, "no repair to plan for"),
    ],
)
def test_a_run_that_cannot_be_planned_is_refused(values, words):
    with pytest.raises(mainbreak.InputError, match=words):
        restore(make_street(), **values)


@pytest.mark.parametrize("seed", range(4))
def test_no_plan_in_epanet_beats_the_one_found(tmp_path, seed):
    town, path = make_town(seed), tmp_path / "town.inp"
    assert find_better_plan(town, path, read_plan(town.restore(path).summary)) is None


def test_the_exhaustive_search_does_beat_doing_nothing(tmp_path):
    town, path = make_town(0), tmp_path / "town.inp"
    path.write_text(town.write())
    assert find_better_plan(town, path, {})


def test_the_leads_alone_find_two_valves_in_series_and_a_valve_to_shut(monkeypatch):
    monkeypatch.setattr(search, "FEW_CANDIDATES", 0)
    low = [junction("L", 400, -200, elevation=-5.0)]
    layers = make_street((450, 550), 75, None, low, {"B-L": {}}, [valve("low", 400, -20)])
    assert restore(layers).options.plan[0] == "Shut low; Open tie450; Open tie550"


def test_epanet_confirms_a_plan_for_c_town(data, tmp_path):
    closed, feeds = choose_closures(data / "networks/C-Town.inp", 25)
    path = write_with_closures(data / "networks/C-Town.inp", closed, tmp_path / "zones.inp")
    result = mainbreak.restore(path, break_=feeds[0], max_spacing=0, required_pressure=15)
    supply, pressure = compare_with_epanet(path, result, result.options.iloc[0])
    assert result.summary["shortfall"] < result.summary["shortfall_unaided"]
    assert supply < 1e-3
    assert pressure < 0.01
