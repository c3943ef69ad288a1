"""Hardy Cross, simultaneous path and frontal, beside EPANET and closed forms; and their comparison."""

import json
from xml.etree import ElementTree

import epanet_course
import epanet_peer
import mainbreak
import numpy as np
import pandas as pd
import pytest
from builders import by_id, junction, ladder, layer, network, point, reservoir
from comparison import read_as
from mainbreak.base.feedback import Feedback
from mainbreak.cli import main
from mainbreak.engine.classical import frontal
from mainbreak.engine.classical.hardy_cross import HardyCross
from mainbreak.engine.classical.solver import NamedSolver
from mainbreak.engine.hydraulics.convergence_log import ConvergenceLog
from mainbreak.engine.inp.reader import read_inp
from mainbreak.layers.looks.plots import Chart, draw_charts
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.runner import execute
from physics import check_physics, hazen_williams
from places import TOWN
from random_networks import random_inp
from scipy.optimize import brentq
from solver_cases import CLASSICAL, PUMPED, SOLVERS, small_cases

each_classical = pytest.mark.parametrize("solver", CLASSICAL)


def flows_by_epanet(path, model, analysis=None):
    return epanet_peer.in_order(epanet_peer.solve(path, analysis).flow, model.links.id)


@pytest.mark.parametrize("name", ["Ozger", "Hanoi", "Y city", "Pumped"])
def test_the_four_agree_with_each_other_and_epanet(data, tmp_path, name):
    path = small_cases(data, tmp_path)[name]
    model = read_as(path, "demand")
    for tolerance in (None, 1e-8):
        solutions = [NamedSolver(each, model, log=tolerance and ConvergenceLog(tolerance)).solve() for each in SOLVERS]
        flows = np.array([each.flow * 1000 for each in solutions])
        assert np.ptp(flows, axis=0).max() < 0.01
        assert np.abs(flows - flows_by_epanet(path, model, "demand")).max() < 0.01


@pytest.mark.parametrize("name", ["Net3", "Balerma", "C-Town", "L-Town"])
def test_public_networks_give_epanets_heads(data, name):
    model = read_as(path := data / f"networks/{name}.inp", "pressure")
    expected = epanet_peer.in_order(epanet_peer.solve(path, "pressure").head, model.nodes.id)
    for solver in CLASSICAL:
        solution = NamedSolver(solver, model).solve()
        assert solution.head == pytest.approx(expected, abs=0.01)
        assert solution.energy_residual < 1.01e-6 and solution.mass_residual < 1e-8


@each_classical
def test_random_networks_obey_the_physics_and_give_epanets_flows(inp, solver):
    compared = 0
    for seed in range(12):
        model, _ = read_inp(path := inp(random_inp(seed)))
        solution = NamedSolver(solver, model).solve()
        check_physics(model, solution)
        if epanet_peer.solve(path):
            assert solution.flow * 1000 == pytest.approx(flows_by_epanet(path, model), rel=1e-3, abs=0.01), seed
            compared += 1
    assert compared > 9


def test_frontal_needs_no_sparse_solver_and_keeps_modenas_front_narrow(data, monkeypatch):
    monkeypatch.setattr("scipy.sparse.linalg._dsolve._superlu.gstrf", None)
    model, trace = read_as(path := data / "networks/Modena_MOD.inp", "demand"), ConvergenceLog(1e-8)
    flow = NamedSolver("frontal", model, log=trace).solve().flow
    assert flow * 1000 == pytest.approx(flows_by_epanet(path, model, "demand"), abs=0.01)
    assert (trace.sizes["unknowns"], trace.sizes["loops"]) == (317, 317 - 268)
    assert trace.sizes["front_width"] < 317 / 4


@each_classical
def test_a_pseudo_loop_between_two_reservoirs(solver):
    nodes = [reservoir("R", 0), junction("A", 1000, demand=10.0), reservoir("S", 1500, head=50.0)]
    first = brentq(lambda q: hazen_williams(q, 1000) + hazen_williams(q - 0.01, 500) - 10, 0.01, 1)
    result = mainbreak.analyze(**network(nodes, {"R-A": {}, "A-S": {}}), solver=solver)
    assert list(result.pipes.flow) == pytest.approx([first * 1000, first * 1000 - 10], rel=1e-4)


@each_classical
def test_a_customer_short_of_water_beside_a_part_that_is_cut_off(solver):
    nodes = [reservoir("R", 0), junction("A", 1000, demand=0.0), junction("B", 1200), junction("C", 1300)]
    layers = network(nodes, {"R-A": {}, "B-A": {"status": "cv"}, "B-C": {}})
    customer = layer([{"demand": 60.0, "elevation": 50.0, "geometry": point(400, 20)}])
    flow = brentq(lambda q: 0.06 * (max(10 - hazen_williams(q, 400), 0) / 15) ** 0.5 - q, 0, 0.06)
    result = mainbreak.analyze(**layers, customers=customer, solver=solver)
    assert result.summary["supplied"] == pytest.approx(flow * 1000, rel=1e-4)
    assert by_id(result.nodes, "outage_zone")["C"] == "cut_off"


@each_classical
def test_demand_along_a_pipe_that_is_fed_from_both_ends(solver):
    """Each half is METHODS' dead end of 5,000 m, which loses 18.315 m."""
    pipe = {"diameter": 300.0, "roughness": 100.0, "demand": 200.0}
    layers = network([reservoir("R", 0), reservoir("S", 10_000)], {"R-S": pipe})
    result = mainbreak.analyze(**layers, analysis="demand", max_spacing=5000, solver=solver)
    assert 60 - result.nodes["head"].min() == pytest.approx(18.315, abs=1e-3)


@each_classical
def test_a_stored_duration_is_followed_by_that_solver(data, solver, monkeypatch):
    path = data / "networks/Net1.inp"
    peer = epanet_course.theirs(path, epanet_course.read_for(path))
    monkeypatch.setattr("mainbreak.engine.hydraulics.newton.NodeMatrix", None)  # which the gradient method needs
    result = mainbreak.analyze(path, solver=solver, max_spacing=0)
    assert (result.summary["duration"], result.summary["solver"]) == (24, solver)
    assert result.node_series.query("id == '2'").level.iloc[-1] == pytest.approx(peer.level[-1, 0], abs=0.01)


@each_classical
def test_an_empty_store_passes_on_its_inflow(solver, monkeypatch):
    store = {"id": "R", "kind": "limited_reservoir", "elevation": 40.0, "level": 0.0, "max_level": 3.0, "area": 50.0}
    nodes = [{**store, "inflow": 4.0, "geometry": point(0)}, junction("A", 100, demand=10.0)]
    monkeypatch.setattr("mainbreak.engine.hydraulics.newton.NodeMatrix", None)
    result = mainbreak.analyze(**network(nodes, {"R-A": {}}), solver=solver)
    assert result.summary["supplied"] == pytest.approx(4)
    assert by_id(result.nodes, "pressure")["A"] == pytest.approx(15 * 0.4**2, abs=1e-3)


@each_classical
def test_a_valve_that_starves_a_district_is_named_as_the_networks_fault(solver):
    nodes = [reservoir("R", 0), junction("A", 100, demand=0.0), junction("B", 110, demand=10.0)]
    layers = network(nodes, {"R-A": {}, "A-B": {"kind": "fcv", "setting": 5.0}})
    assert by_id(mainbreak.analyze(**layers, solver=solver).nodes, "pressure")["B"] == pytest.approx(15 * 0.5**2)
    with pytest.raises(mainbreak.ConvergenceError, match="A-B cannot pass the demand"):
        mainbreak.analyze(**layers, analysis="demand", solver=solver)


@pytest.mark.parametrize("duration", [0, 1])
def test_a_solver_that_fails_names_the_place_and_another_solver(inp, tmp_path, monkeypatch, capsys, duration):
    monkeypatch.setattr(HardyCross, "max_iterations", 3)
    words = ["analyze", inp(PUMPED), "--solver", "hardy-cross", "--duration", duration, "--output", tmp_path / "o.gpkg"]
    assert main(list(map(str, words))) == 3
    message = capsys.readouterr().err
    assert "hardy_cross did not converge" in message and "along link" in message and "gradient does solve" in message
    assert not (tmp_path / "o.gpkg").exists()


@pytest.mark.parametrize("status", ["open", "closed"])
def test_networks_with_no_loop_or_nothing_to_solve(status):
    layers = network([reservoir("R", 0), junction("A", 100)], {"R-A": {"status": status}})
    for solver in CLASSICAL:
        assert mainbreak.analyze(**layers, solver=solver).summary["supplied"] == (status == "open")
    assert mainbreak.compare_solvers(**layers).solvers.converged.all()


def test_choices_that_do_not_go_with_a_solver():
    with pytest.raises(mainbreak.InputError, match="SOLVER: frontal has nothing to solve"):
        mainbreak.analyze(**ladder(), solver="frontal", analysis="connectivity")
    summary = mainbreak.analyze(**ladder(), solver="frontal", skeleton_diameter=300).summary
    assert any("SKELETON_DIAMETER is not used" in each for each in summary["warnings"])
    assert summary["nodes_after"] is None
    with pytest.raises(mainbreak.InputError, match="TOLERANCE: 5 is no share"):
        mainbreak.compare_solvers(**ladder(), tolerance=5)


def test_the_comparison_stops_each_solver_at_the_papers_tolerance(inp, tmp_path, capsys):
    assert main(["compare-solvers", str(inp(PUMPED)), "--output", str(tmp_path / "t.csv"), "--json"]) == 0
    summary, table = json.loads(capsys.readouterr().out), pd.read_csv(tmp_path / "t.csv", index_col="solver")
    assert list(table.index) == list(SOLVERS) and (table[["seconds", "memory"]] > 0).all(axis=None)
    assert list(table.unknowns) == [7, 6, 6, 13]  # junctions; three loops and three pseudo-loops; links
    assert summary["largest_difference"] == pytest.approx(table.flow_difference.max())
    assert summary["front_width"] == table.front_width["frontal"] <= 13

    result = mainbreak.compare_solvers(inp(PUMPED), plot=tmp_path / "p.svg")
    model = read_as(inp(PUMPED), None)
    for name, steps in result.convergence.groupby("solver"):
        assert steps.change.iloc[-1] <= 0.005 < steps.change.iloc[:-1].min()
        assert len(steps) == summary[f"iterations_{name}"]
        apart = NamedSolver(name, model, log=ConvergenceLog(0.005)).solve().flow * 1000 - flows_by_epanet(
            inp(PUMPED), model
        )
        assert table.flow_difference[name] == pytest.approx(np.abs(apart).max(), abs=0.005)
    assert {*SOLVERS, "0.01"} <= set(ElementTree.parse(tmp_path / "p.svg").getroot().itertext())


def test_the_comparison_does_not_stop_before_the_supply_follows_the_pressure():
    """Balanced flows in a tree need no correction, until the demand turns out not to be met."""
    layers = network([reservoir("R", 0), junction("A", 1000, demand=150.0)], {"R-A": {}})
    assert mainbreak.compare_solvers(**layers).summary["largest_difference"] < 0.005 * 150


@pytest.mark.parametrize("demand", [0.0, 1.0])
def test_a_tolerance_finer_than_rounding_still_ends(demand):
    layers = ladder()
    layers["nodes"]["demand"] *= demand
    summary = mainbreak.compare_solvers(**layers, tolerance=1e-15).summary
    assert summary["converged"] and summary["largest_difference"] < 0.01


def test_solvers_that_fail_or_refuse_leave_the_others_rows(inp, monkeypatch):
    monkeypatch.setattr(HardyCross, "max_iterations", 2)
    monkeypatch.setattr(frontal, "MAX_STORED", 10)
    result = mainbreak.compare_solvers(inp(PUMPED))
    table = result.solvers.set_index("solver")
    assert list(table.converged) == list(table.flow_difference.notna()) == [True, False, True, False]
    assert "Use gradient or simultaneous_path" in table.notes["frontal"]
    assert result.summary["unconverged"] == ["hardy_cross", "frontal"] and result.summary["seconds_frontal"] is None


@each_classical
def test_a_solve_can_be_cancelled(inp, solver):
    trace = ConvergenceLog(1e-9)
    with pytest.raises(mainbreak.Cancelled):
        NamedSolver(solver, read_as(inp(PUMPED), None), Feedback(is_cancelled=lambda: trace.changes), trace).solve()
    assert len(trace.changes) == 1


def test_the_comparison_tells_its_progress_and_can_be_cancelled(tmp_path):
    told = []
    feedback = Feedback(lambda _, doing: told.append(doing), is_cancelled=lambda: "Solving by hardy_cross" in told)
    with pytest.raises(mainbreak.Cancelled):
        execute(TOOLS["compare_solvers"], {"network": TOWN, "output": tmp_path / "t.csv"}, feedback)
    assert told[-2] == "Solving by gradient" and not list(tmp_path.iterdir())


def test_a_logarithmic_chart_spaces_decades_evenly():
    chart = Chart("", "", "", [("a", [1, 2, 3], [1, 1e-3, 1e-6])], logarithmic=True)
    heights = [float(each.get("cy")) for each in ElementTree.fromstring(draw_charts([chart])).iter() if each.get("cy")]
    assert heights[1] - heights[0] == pytest.approx(heights[2] - heights[1], abs=0.01) and heights[1] > heights[0]
