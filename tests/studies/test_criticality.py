"""`criticality` and `scenarios`, beside sums by hand and `outage`."""

import os
import signal
import socket
import subprocess
import sys

import geopandas as gpd
import mainbreak
import numpy as np
import pandas as pd
import pytest
from builders import by_id, ladder, layer, ozger, point
from cities import city
from hill_town import hill
from mainbreak import InputError
from mainbreak.base.errors import Cancelled, ConvergenceError
from mainbreak.base.feedback import Feedback
from mainbreak.cli import main
from mainbreak.engine.batch import problem, solver
from mainbreak.engine.hydraulics.steady import Solver
from mainbreak.studies.criticality import workers
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.runner import execute
from places import TOWN


@pytest.mark.parametrize("analysis", ["pressure", "connectivity"])
def test_the_ladder_by_hand(analysis):
    homes = [("clinic", 760, "yes"), ("house", 400, "no")]
    homes = layer(
        {"id": name, "demand": 0.5, "population": 9, "priority": first, "geometry": point(x, 5)}
        for name, x, first in homes
    )
    result = mainbreak.criticality(**ladder(), customers=homes, analysis=analysis)
    table = result.ranking
    assert list(table["shortfall"]) == [6, 6, 2.5, 1.5, 1, 1, 0.5] and list(table["rank"]) == [1, 1, 3, 4, 5, 5, 7]
    at_b = table.iloc[2]
    assert (at_b["isolated"], at_b["cut_off"], at_b["low_pressure"], at_b["valves"]) == (1, 1.5, 0, "ab2,be")
    assert (at_b["nodes_affected"], at_b["customers_affected"], at_b["people_affected"], at_b["priority_affected"]) == (
        2,
        1,
        9,
        1,
    )
    assert by_id(result.pipes, "shortfall") == {"R-A": 6, "A-B": 6, "B-C": 2.5, "A-D": 6, "D-E": 1, "B-E": 2.5}
    assert by_id(result.nodes, "short_breaks") == {"R": 0, "A": 2, "B": 3, "C": 4, "D": 3, "E": 3}
    assert by_id(result.customers, "worst_zone") == {"clinic": "isolated", "house": "isolated"}
    assert by_id(result.valves, "added_shortfall") == {
        "ra": 0,
        "ab1": 5.5,
        "ab2": 2.5,
        "bc": 1,
        "ad": 5,
        "de": 1,
        "be": 2.5,
    }
    assert result.segments.length.sum() == pytest.approx(1600) and result.summary["converged"]


def test_ozgers_first_pipe(data):
    first = mainbreak.criticality(**ozger(data)).ranking.iloc[0]
    assert first["pipe"] == "Pipe1" and first["low_pressure"] * 3.6 == pytest.approx(2926.08 - 1616.28, abs=0.4)


def test_segments_of_the_town_lose_what_their_outage_does():
    result = mainbreak.criticality(TOWN)
    for _, row in result.segments.iloc[[0, 3, 9, 30, 120]].iterrows():
        middle = max(row.geometry.geoms, key=lambda line: line.length).interpolate(0.5, normalized=True)
        peer = mainbreak.outage(TOWN, break_point=middle, max_spacing=0).summary
        assert row["shortfall"] == pytest.approx(peer["shortfall"], abs=1e-4 * peer["required"])
        assert row["valves"] == ",".join(peer["valves_to_close"])
        assert [row[f"{who}_affected"] for who in ("nodes", "customers")] == [
            peer["nodes_affected"],
            peer["customers_affected"],
        ]


def test_demand_along_pipes_goes_with_them():
    layers = city(300)
    layers["nodes"]["demand"], layers["pipes"]["demand"] = 0.0, 0.35
    result = mainbreak.criticality(**layers, required_pressure=44)
    for name in result.ranking["pipe"][[1, 5, 40, 200]]:
        peer = mainbreak.outage(**layers, required_pressure=44, break_=name).summary
        assert by_id(result.pipes, "shortfall")[name] == pytest.approx(peer["shortfall"], abs=1e-4 * peer["required"])
    assert result.pipes["isolated"].max() == pytest.approx(0.35) and result.pipes["low_pressure"].max() > 1


def test_a_selection_and_the_expected_loss(tmp_path):
    layers = ladder(**{"B-C": {"material": "Cast iron", "age": 70}, "R-A": {"material": "PVC", "break_rate": 0.1}})
    (tmp_path / "rates.csv").write_text("Material;Age;Rate\nCI;0;0,2\nCI;50;0,5\n;;0,05\n")
    result = mainbreak.criticality(
        **layers, isolation="pipe", break_rates=tmp_path / "rates.csv", repair_time=10, break_="B-C,R-A"
    )
    loss = by_id(result.pipes, "expected_loss")
    assert (loss["B-C"], loss["R-A"]) == pytest.approx((0.5 * 0.2 * 1 * 36, 0.1 * 0.2 * 5 * 36)) and np.isnan(
        loss["A-B"]
    )
    assert result.summary["expected_loss"] == pytest.approx(7.2) and result.summary["breaks"] == 2


def test_over_time_a_store_delays_the_loss():
    result = mainbreak.criticality(**hill(overflow=True), duration=8, break_time=1, repair_time=3.5)
    middle = result.ranking.set_index("valves").loc["v1,v2"]
    assert (middle["shortfall"], middle["first_empty_s"]) == (1, 3 * 3600)
    assert middle["unsupplied"] == pytest.approx(3.5 * 3.6 + 1.5 * 36, abs=1e-3)


def test_a_closure_with_no_solution_comes_first_and_has_no_rank(monkeypatch):
    def settle(self, conditions, *more):
        if conditions.shut[3]:
            raise ConvergenceError("No solution.")
        return real(self, conditions, *more)

    real, layers = Solver.solve_conditions, {**ladder(), "valves": None}
    monkeypatch.setattr(Solver, "solve_conditions", settle)
    monkeypatch.setattr(solver, "LARGEST_DENSE", 0)
    result = mainbreak.criticality(**layers)
    first = result.ranking.iloc[0]
    assert first["pipe"] == "A-D" and not first["converged"] and first[["rank", "shortfall"]].isna().all()
    assert result.summary["unconverged"] == ["A-D"] and not result.summary["converged"]


@pytest.mark.parametrize("target", ["ranks.gpkg", "ranks"])
def test_the_saved_result_is_a_network_with_its_ranks(town, tmp_path, target):
    given = {"break_": "P90,P12", "defaults": "break_rate=1"}
    first = mainbreak.criticality(town, **given, output=tmp_path / target, write_back=True)
    again = mainbreak.criticality(tmp_path / target, **given)
    assert sorted(again.pipes.columns) == sorted(first.pipes.columns)
    assert (
        gpd.read_file(town, layer="pipes")["rank"].astype(float).equals(again.pipes["rank"].astype(float))
        and again.pipes["rank"].count() > 1
    )


@pytest.fixture
def small_parts(monkeypatch):
    monkeypatch.setattr(problem, "PART", 40)
    return city(400)


def test_a_cancelled_sweep_goes_on_where_it_stopped(small_parts, cache, monkeypatch):
    whole, solved, real = mainbreak.criticality(**small_parts), [], problem.BatchRunner.solve
    monkeypatch.setattr(
        problem.BatchRunner, "solve", lambda self, rows: (real(self, rows), solved.append(len(rows)))[0]
    )
    with pytest.raises(Cancelled):
        execute(TOOLS["criticality"], small_parts, Feedback(is_cancelled=lambda: len(solved) == 4))
    assert mainbreak.criticality(**small_parts, break_="P1").summary["breaks"] == solved.pop() == 1  # another job
    resumed = mainbreak.criticality(**small_parts)
    assert sum(solved) == 400 and "had solved 160 of its 400" in resumed.summary["warnings"][-1]
    assert resumed.ranking.equals(whole.ranking) and resumed.nodes.equals(whole.nodes) and not list(cache.iterdir())


def test_workers_give_the_same_even_if_one_is_lost(small_parts, tmp_path, monkeypatch):
    def solve(self, rows):
        if os.getpid() != parent and 7 in rows and not (tmp_path / "killed").exists():
            (tmp_path / "killed").touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return real(self, rows)

    whole, real, parent = mainbreak.criticality(**small_parts), problem.BatchRunner.solve, os.getpid()
    monkeypatch.setattr(problem.BatchRunner, "solve", solve)
    shared = mainbreak.criticality(**small_parts, workers=2)
    assert shared.ranking.equals(whole.ranking)
    assert ("worker was lost" in shared.summary["warnings"][-1]) == ("qgis.core" not in sys.modules)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@pytest.mark.distributed
def test_a_cluster_gives_the_same_even_if_a_worker_is_lost(small_parts, tmp_path, monkeypatch):
    def dask(*words):
        command = [
            sys.executable,
            "-m",
            "dask",
            *words,
            "--host",
            "127.0.0.1",
            "--no-dashboard",
            "--dashboard-address",
            "127.0.0.1:0",
        ]
        started.append(subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL))

    def on_progress(_, doing):
        if doing.startswith("Solving") and len(started) == 2:
            started[1].kill()
            dask("worker", address, "--nthreads", "1", "--no-nanny")

    address, started = f"tcp://127.0.0.1:{(port := free_port())}", []
    monkeypatch.setattr(workers, "POLL", 0.01)
    try:
        dask("scheduler", "--port", str(port))
        dask("worker", address, "--nthreads", "1", "--no-nanny")
        result = execute(TOOLS["criticality"], {**small_parts, "scheduler": address}, Feedback(on_progress))
    finally:
        for process in started:
            process.kill()
            process.wait()
    assert len(started) == 3 and result.ranking.equals(mainbreak.criticality(**small_parts).ranking)
    monkeypatch.setattr(workers, "SCHEDULER_TIMEOUT", 1)
    with pytest.raises(InputError, match="scheduler is running"):
        mainbreak.criticality(**small_parts, scheduler=address)


def test_scenarios_are_each_their_own_outage(tmp_path):
    (tmp_path / "s.csv").write_text(
        "Name;Breaks;Failed valves;Demand factor\n=두 곳;P90;V117;\n=두 곳;P12 P3;;\npeak;P90;;1,5\n", "utf-8"
    )
    assert (
        main(["scenarios", str(TOWN), "--scenarios", str(tmp_path / "s.csv"), "--output", str(tmp_path / "o.csv")]) == 0
    )
    rows = pd.read_csv(tmp_path / "o.csv")
    peer = mainbreak.outage(TOWN, break_="P90,P12,P3", failed_valves="V117").summary
    assert list(rows["scenario"]) == ["'=두 곳", "peak"] and rows["valves_to_close"][0] == ",".join(
        peer["valves_to_close"]
    )
    assert (rows["shortfall"][0], rows["people_affected"][0]) == pytest.approx(
        (peer["shortfall"], peer["people_affected"])
    )
    assert rows["required"][1] == pytest.approx(1.5 * peer["required"])


def test_every_bad_scenario_is_named_before_any_is_solved():
    table = pd.DataFrame(
        {"scenario": ["a", "b", "c"], "breaks": ["A-X", "A-B", "B-C"], "failed_valves": ["", "", "zz"]}
    )
    with pytest.raises(InputError, match=r"(?s)'a'.*'A-X'.*'c'.*'zz'"):
        mainbreak.scenarios(**ladder(), scenarios=table)
    with pytest.raises(InputError, match="no column for breaks"):
        mainbreak.scenarios(**ladder(), scenarios=table[["scenario"]])


def test_scenarios_take_points_percent_and_blanks():
    table = {"scenario": ["a", "b"], "break_point": [",".join(map(str, point(400).coords[0])), "-"]}
    table = pd.DataFrame({**table, "failed_valves": "none", "demand factor (%)": [120, 100]})
    result = mainbreak.scenarios(**ladder(), scenarios=table)
    assert (
        list(result.outcomes["required"]) == pytest.approx([6, 5])
        and result.outcomes["valves_to_close"][0] == "ab1,ab2"
    )
    assert mainbreak.scenarios(**ladder(), scenarios=table[1:]).summary["worst_scenario"] is None


@pytest.mark.parametrize("closed", ["A-B", "B-C", "A-D", "D-E", "B-E"])
@pytest.mark.parametrize("without", ["ab1", "de", "be"])
@pytest.mark.numerical
def test_every_row_is_the_outage_at_its_point_even_on_a_closed_pipe(closed, without):
    layers = ladder(**{closed: {"status": "closed"}})
    layers["valves"] = layers["valves"][layers["valves"]["id"] != without]
    result, added = mainbreak.criticality(**layers), {}
    for row in result.ranking.itertuples():
        peer = mainbreak.outage(**layers, break_point=row.break_point).summary
        assert (row.shortfall, row.valves) == (pytest.approx(peer["shortfall"]), ",".join(peer["valves_to_close"]))
        for valve in peer["valves_to_close"]:
            stuck = pd.DataFrame({"break_point": [row.break_point], "failed_valves": [valve]})
            more = mainbreak.scenarios(**layers, scenarios=stuck).summary["shortfall"] - row.shortfall
            added[valve] = max(added.get(valve, -np.inf), more)
    assert by_id(result.valves.dropna(subset="added_shortfall"), "added_shortfall") == pytest.approx(added, abs=1e-5)
    assert result.ranking["length"].sum() == pytest.approx(1600, rel=1e-3)


@pytest.mark.parametrize(
    ("heading", "rate"),
    [
        ("break rate (per 100 km per year)", 50),
        ("breaks/mile/yr", 0.5 * 1.609344),
        ("Rate per 1,000 km per decade", 5000),
    ],
)
def test_break_rates_in_other_units_and_by_bands_of_age(heading, rate):
    layers = ladder()
    layers["pipes"] = layers["pipes"].assign(material="CI", age=60)
    table = pd.DataFrame({"material": "CI", "age": ["<20", "20-49", "50+"], heading: [0, 0, rate]})
    plain = mainbreak.criticality(**layers, defaults="break_rate=0.5").summary["expected_loss"]
    assert mainbreak.criticality(**layers, break_rates=table).summary["expected_loss"] == pytest.approx(plain)
    assert mainbreak.criticality(**layers, break_rates=table.assign(material="PE")).summary["expected_loss"] is None


def test_over_time_the_map_and_the_counts_show_what_comes_later(data, tmp_path):
    path, given = data / "networks/Net1.inp", {"duration": 48, "break_time": 2, "max_spacing": 0}
    result = mainbreak.criticality(path, breaks="10", **given, output=tmp_path / "ranks.csv")
    peer, row = mainbreak.outage(path, breaks="10", **given), pd.read_csv(tmp_path / "ranks.csv").iloc[0]
    assert row["shortfall"] == 0 and row["nodes_affected"] == peer.summary["nodes_affected"] > 0
    assert result.summary["unsupplied"] == pytest.approx(row["unsupplied"]) and result.nodes["short_breaks"].sum() > 0
    assert (tmp_path / "ranks.csv").read_text("utf-8").splitlines()[1].startswith("10,1,0,")
    two_days = 1100 * 3.785411784 / 1000 * 60 * 48
    assert row["lost_share"] == pytest.approx(100 * row["unsupplied"] / two_days, rel=1e-4)
