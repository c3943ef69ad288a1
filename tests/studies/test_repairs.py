"""The order of repairs, beside closed forms and beside every permutation."""

import itertools

import mainbreak
import numpy as np
import pandas as pd
import pytest
from builders import by_id, junction, ladder, layer, line, network, point, reservoir
from mainbreak.base.errors import Cancelled, ConvergenceError, InputError
from mainbreak.base.feedback import Feedback
from mainbreak.engine.hydraulics.steady import Solver
from mainbreak.engine.repairs.crews import Crews
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.runner import execute
from repair_orders import make_event

M3 = 3.6  # in an hour of 1 L/s


def star(*demands, customers=(), **own):
    """Return a hub H, with a spoke H-A, H-B, … to each demand (L/s). `customers` are a spoke's name and fields."""
    angles = {name: 0.5 * number for number, name in enumerate("ABCDEFGIJK"[: len(demands)])}
    at = {name: (300 * np.cos(angle - 2), 300 * np.sin(angle - 2)) for name, angle in angles.items()}
    nodes = [reservoir("R", -200), junction("H", 0, demand=0.0)]
    nodes += [junction(name, *at[name], demand=demand) for name, demand in zip(at, demands)]
    layers = network(nodes, {"R-H": {}, **{f"H-{name}": own.get(name, {}) for name in at}})
    rows = [{"id": f"c{row}", "geometry": point(*at[name]), **fields} for row, (name, fields) in enumerate(customers)]
    return {**layers, **({"customers": layer(rows)} if rows else {})}


def table(*rows):
    return pd.DataFrame(rows, columns=["pipe", "break_time", "repair_time"])


def has_warning(result, words):
    return any(words in warning for warning in result.summary["warnings"])


def test_independent_breaks_go_by_their_loss_for_each_hour_of_repair():
    """Smith's rule: 3/1, then 10/5, then 1/2."""
    breaks = table(("H-A", 0, 2), ("H-B", 0, 5), ("H-C", 0, 1))
    result = mainbreak.schedule_repairs(
        **star(1, 10, 3, A={"diameter": 300.0}, B={"diameter": 250.0}), break_layer=breaks
    )
    summary = result.summary
    assert summary["order"] == ["H-C", "H-B", "H-A"]
    assert summary["best_of_all"]
    assert summary["supply_lost"] == pytest.approx((3 * 1 + 10 * 6 + 1 * 8) * M3)
    assert summary["volume_unsupplied"] == pytest.approx(summary["supply_lost"])
    assert summary["lost_largest_pipe"] == pytest.approx((1 * 2 + 10 * 7 + 3 * 8) * M3)
    assert summary["lost_largest_outage"] == pytest.approx((10 * 5 + 3 * 6 + 1 * 8) * M3)
    assert summary["gain_over_largest_pipe"] == pytest.approx(1 - 71 / 96)
    assert result.schedule["start"].tolist() == ["00:00", "01:00", "06:00"]
    assert result.schedule["finish"].tolist() == ["01:00", "06:00", "08:00"]
    assert dict(zip(result.breaks["pipe"], result.breaks["order"])) == {"H-C": 1, "H-B": 2, "H-A": 3}
    assert by_id(result.nodes, "dry_hours")["B"] == pytest.approx(6)
    assert by_id(result.nodes, "back_by")["A"] == "08:00"
    curve = result.restoration.set_index("time_s")
    assert curve["supply_ratio"][[0, 3600, 6 * 3600, 8 * 3600]].tolist() == pytest.approx([0, 3 / 14, 13 / 14, 1])
    assert curve["repairs_done"].iloc[-1] == 3


def test_a_crew_waits_for_a_large_break_that_is_about_to_come():
    result = mainbreak.schedule_repairs(**star(1, 20), break_layer=table(("H-A", 0, 6), ("H-B", 1, 2)))
    assert result.summary["order"] == ["H-B", "H-A"]
    assert result.summary["supply_lost"] == pytest.approx((20 * 2 + 1 * 9) * M3)
    assert result.summary["lost_largest_outage"] == pytest.approx((1 * 6 + 20 * 7) * M3)


def test_breaks_in_series_are_repaired_together_though_neither_helps_alone():
    nodes = [reservoir("R", 0), junction("A", 200, demand=0.0), junction("B", 400, demand=9.0), junction("C", 0, 200)]
    layers = network(nodes, {"R-A": {}, "A-B": {}, "R-C": {}})
    result = mainbreak.schedule_repairs(**layers, break_="R-C,A-B,R-A", repair_time=2)
    assert result.summary["order"][2] == "R-C"
    assert result.summary["supply_lost"] == pytest.approx((9 * 4 + 1 * 6) * M3)


@pytest.mark.parametrize("demand", [0.1, 0.0])
def test_priority_customers_come_first_whatever_their_demand(demand):
    customers = [("A", {"demand": demand, "priority": "yes"}), ("B", {"demand": 1.0, "priority": "no"})]
    result = mainbreak.schedule_repairs(**star(0, 20, customers=customers), break_="H-B,H-A", repair_time=3)
    assert result.summary["order"] == ["H-A", "H-B"]
    assert result.summary["priority_minutes"] == pytest.approx(180)
    assert result.schedule["customers_back"].tolist() == [1, 1]
    assert has_warning(result, "serves the priority customers first")


def test_the_six_scores_are_their_closed_forms():
    """A, with the hospital, is dry from 2 to 6 h, B to 10 h, and C to 12 h. D is never short."""
    customers = [(name, {"demand": demand, "priority": name == "A"}) for name, demand in zip("ABCD", (2, 10, 1, 12))]
    breaks = table(("H-A", 2, 4), ("H-B", 2, 4), ("H-C", 2, 2))
    summary = mainbreak.schedule_repairs(**star(0, 0, 0, 0, customers=customers), break_layer=breaks).summary
    assert summary["order"] == ["H-A", "H-B", "H-C"]
    assert summary["priority_minutes"] == pytest.approx(4 * 60)
    assert summary["recovery_minutes"] == pytest.approx(8 * 60)  # C is 4% of the demand
    assert summary["resilience_loss"] == pytest.approx((2 * 4 + 10 * 8 + 1 * 10) / 25 * 60)
    assert summary["mean_short_minutes"] == pytest.approx((4 + 8 + 10 + 0) / 4 * 60)
    assert summary["places_short_8h"] == 2
    assert summary["water_lost"] == 0


def test_each_burst_runs_for_the_response_time_and_then_waits_for_a_crew():
    layers = star(1, 2)
    layers["pipes"]["diameter"] = 1500.0
    times = {"response_time": 0.5, "burst_diameter": 20}
    result = mainbreak.schedule_repairs(**layers, break_layer=table(("H-A", 1, 2), ("H-B", 2, 2)), **times)
    alone = mainbreak.outage(**layers, break_="H-A", duration=3, repair_time=1, **times).summary["water_lost"]
    assert alone == pytest.approx(0.6 * np.pi * 0.01**2 * np.sqrt(2 * 9.81 * 50) * 1800, rel=1e-3)
    assert result.summary["water_lost"] == pytest.approx(2 * alone, rel=1e-4)
    assert result.schedule["shut_at"].tolist() == ["01:30", "02:30"]
    assert result.schedule["start"].tolist() == ["01:30", "03:30"]


@pytest.mark.parametrize(
    ("seed", "crews", "tanks", "later"),
    [(1, 1, False, True), (2, 2, False, False), (3, 1, True, False), (4, 2, True, True)],
)
def test_the_order_is_the_best_of_all_permutations(tmp_path, seed, crews, tanks, later):
    event = make_event(tmp_path, seed, 3 if tanks and crews == 1 else 4, crews, tanks, later)
    summary = event.schedule(**({"duration": 16} if tanks else {})).summary
    losses = event.simulate_orders(summary["duration"])
    assert max(losses.values()) > 1.05 * min(losses.values())
    assert losses[tuple(summary["order"])] == pytest.approx(min(losses.values()), abs=0.002)
    assert summary["volume_unsupplied"] == pytest.approx(min(losses.values()), abs=0.002)
    assert summary["supply_lost"] + summary["volume_unsupplied_before"] == pytest.approx(summary["volume_unsupplied"])


@pytest.mark.parametrize("minutes", [10, 0])
def test_the_heuristic_finds_smiths_order_and_says_what_it_is(minutes):
    demands, hours = np.array([5, 3, 8, 1, 9, 2, 7, 4]), np.array([4, 1, 7, 2, 5, 3, 2, 1])
    pipes = np.array([f"H-{name}" for name in "ABCDEFGI"])
    breaks = pd.DataFrame({"pipe": pipes, "repair_time": hours})
    result = mainbreak.schedule_repairs(
        **star(*demands), break_layer=breaks, analysis="connectivity", time_step=60, search_time=minutes
    )
    assert result.summary["order"] == pipes[np.argsort(-demands / hours)].tolist()
    assert not result.summary["best_of_all"]
    assert has_warning(result, "heuristic")


def test_a_search_that_is_cut_short_says_so_and_is_no_worse_than_the_rules():
    breaks = table(("H-A", 0, 2), ("H-B", 0, 5), ("H-C", 0, 1))
    result = mainbreak.schedule_repairs(**star(1, 10, 3), break_layer=breaks, search_time=0)
    assert result.summary["supply_lost"] == pytest.approx((10 * 5 + 3 * 6 + 1 * 8) * M3)
    assert not result.summary["best_of_all"]
    assert has_warning(result, "SEARCH_TIME")


def test_with_no_demand_the_customers_cut_off_decide():
    layers = star(0, 0, customers=[("A", {}), ("B", {}), ("B", {})])
    result = mainbreak.schedule_repairs(**layers, break_="H-A,H-B", repair_time=2, analysis="connectivity")
    assert result.summary["order"] == ["H-B", "H-A"]
    assert result.summary["customer_hours"] == pytest.approx(2 * 2 + 4)
    assert result.summary["supply_lost"] is None


def test_a_valve_is_opened_only_after_the_last_repair_that_needs_it(tmp_path):
    breaks = layer([{"repair_time": 1, "geometry": point(400)}, {"repair_time": 3, "geometry": point(560)}])
    result = mainbreak.schedule_repairs(**ladder(), break_layer=breaks, crews=2, report=tmp_path / "sheet.html")
    rows = result.schedule.sort_values("finish")
    assert rows["valves_to_close"].tolist() == ["ab1, ab2", "ab2, be"]
    assert rows["valves_to_reopen"].tolist() == ["ab1", "ab2, be"]
    assert rows["nodes_back"].tolist() == [0, 2]
    assert sorted(rows["crew"]) == [1, 2]
    page = (tmp_path / "sheet.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("Valves for each repair", "Restoration of the supply", "Crew 2"))


def test_the_run_lasts_until_a_drained_tank_has_stopped_causing_shortage(tmp_path):
    """The tank misses 12 h of its inflow, and so fails in the peak from 42 to 48 h, long after the repair."""
    path = tmp_path / "tight.inp"
    path.write_text(
        "[JUNCTIONS]\nW 0 -1\nA 0 1 use\n[TANKS]\nT 30 1 0 6 6 0\n[PIPES]\nIN W T 100 200 120\nOUT T A 100 200 120\n"
        f"[PATTERNS]\nuse {'0.5 ' * 7} 4.5\n[OPTIONS]\nUnits LPS\n[COORDINATES]\nW 0 0\nT 100 0\nA 200 0\n"
        "[TIMES]\nPattern Timestep 6:00\nHydraulic Timestep 6:00\nReport Timestep 6:00\n"
    )
    summary = mainbreak.schedule_repairs(path, break_="IN", repair_time=12).summary
    assert summary["duration"] > 48
    assert summary["supply_lost"] == pytest.approx(12 * M3 - np.pi * 3**2)


def test_an_order_with_no_solution_is_never_offered(monkeypatch):
    solve = Solver.solve_conditions

    def fail_with(*only):
        def solve_or_fail(solver, conditions, *more, **named):
            shut = {name[:3] for name in solver.network.links.id[conditions.shut]}
            if shut in only:
                raise ConvergenceError("No solution.")
            return solve(solver, conditions, *more, **named)

        monkeypatch.setattr(Solver, "solve_conditions", solve_or_fail)

    fail_with({"H-A"})
    result = mainbreak.schedule_repairs(**star(1, 10), break_="H-A,H-B", repair_time=1)
    assert result.summary["order"] == ["H-A", "H-B"]
    assert result.summary["lost_largest_outage"] is None
    assert has_warning(result, "no hydraulic solution")
    fail_with({"H-A"}, {"H-B"})
    with pytest.raises(ConvergenceError, match="No order"):
        mainbreak.schedule_repairs(**star(1, 10), break_="H-A,H-B", repair_time=1)


def test_the_search_reports_its_progress_and_can_be_cancelled(tmp_path):
    stages, values = [], {**star(1, 2, 3), "break": "H-A,H-B,H-C", "repair_time": 1, "output": tmp_path / "out.gpkg"}
    feedback = Feedback(lambda _, text: stages.append(text), is_cancelled=lambda: "Trying orders" in "".join(stages))
    with pytest.raises(Cancelled):
        execute(TOOLS["schedule_repairs"], values, feedback)
    assert stages[-1] == "Trying orders of repair: 0%"
    assert not list(tmp_path.iterdir())


def test_no_order_ends_after_the_latest_finish():
    random = np.random.default_rng(0)
    for count in (1, 2, 3, 5):
        crews = Crews(count, tuple(random.uniform(0, 6, 5)), tuple(random.uniform(1, 9, 5)))
        assert (
            max(max(crews.plan(order).finish) for order in itertools.permutations(range(5)))
            <= crews.latest_finish + 1e-9
        )


def read_times(columns, **more):
    breaks = pd.DataFrame({"pipe": ["H-A", "H-B"], "repair_time": 1, **columns})
    result = mainbreak.schedule_repairs(**star(1, 1), break_layer=breaks, crews=2, analysis="connectivity", **more)
    return result.schedule.sort_values("pipe"), result


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"break_time": ["1,5", "10:30 pm"]}, ["01:30", "22:30"]),
        ({"break_time": ["22:00", "01:00 +1d"]}, ["22:00", "01:00 +1d"]),
        (
            {"break_time": pd.to_datetime(["2026-04-01 01:00", "2026-03-31 22:00"])},
            ["2026-04-01 01:00", "2026-03-31 22:00"],
        ),
        ({"break_time": ["31/03/2026 22:00", "01/04/2026 01:00"]}, ["2026-03-31 22:00", "2026-04-01 01:00"]),
        ({"Date": ["3/31/2026", "4/1/2026"], "Time": ["10 pm", "1:00"]}, ["2026-03-31 22:00", "2026-04-01 01:00"]),
    ],
)
def test_break_times_are_read_as_people_type_them(columns, expected):
    assert read_times(columns)[0]["broken_at"].tolist() == expected


def test_a_heading_gives_the_unit_and_parameters_fill_the_gaps():
    breaks = pd.DataFrame({"Pipe ID": ["H-A", "H-B"], "Repair time (min)": [90, None], "break_time": [None, 1]})
    times = {"repair_time": 2, "break_time": "03:00", "analysis": "connectivity"}
    result = mainbreak.schedule_repairs(**star(1, 1), break_layer=breaks, **times)
    assert result.schedule[["start", "finish"]].to_numpy().tolist() == [["01:00", "03:00"], ["03:00", "04:30"]]
    assert has_warning(result, "with no repair_time")


def test_each_selected_line_is_a_repair():
    breaks = layer([{"repair_time": 2, "geometry": line((200, 200), (600, 200))}, {"geometry": line((600,), (800,))}])
    breaks["date"] = ["1968-05-01", "1994-10-01"]  # when the pipes were laid
    result = mainbreak.schedule_repairs(**ladder(), break_layer=breaks, repair_time=1, analysis="connectivity")
    assert dict(zip(result.schedule["pipe"], result.schedule["repair_time"])) == {"D-E": 2, "B-C": 1}


@pytest.mark.parametrize(
    ("columns", "more", "words"),
    [
        ({"break_time": ["soon", 1]}, {}, "'soon'"),
        ({"break_time": ["01/02/2026 10:00", "02/02/2026 10:00"]}, {}, "day cannot be told from the month"),
        ({"break_time": ["2026-03-30 10:00", 1]}, {"start_date": "2026-03-31"}, "before the run starts"),
        ({"break_time": [46112.5, 1]}, {}, "over 60 days"),
        ({"break_time": [5, 1]}, {"duration": 4}, "before the break in H-A"),
        ({"repair_time": [0, 1]}, {}, "no length of time"),
        ({"repair_time": [None, 1]}, {}, "no repair_time"),
        ({"pipe": ["H-A", "H-Z"]}, {}, "'H-Z'"),
        ({"pipe": ["H-A", None]}, {}, "no geometry and no pipe"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(columns, more, words):
    with pytest.raises(InputError, match=words):
        read_times(columns, **more)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({}, "No break"),
        ({"break_": "H-A"}, "REPAIR_TIME"),
        ({"break_": "H-A", "repair_time": 1, "crews": 1.5}, "whole"),
    ],
)
def test_bad_parameters_are_refused(given, words):
    with pytest.raises(InputError, match=words):
        mainbreak.schedule_repairs(**star(1, 1), **given)
