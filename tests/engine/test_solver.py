"""Closed forms, conservation laws, and the cases in which EPANET is no reference."""

import epanet_peer
import mainbreak
import numpy as np
import pytest
from builders import by_id, junction, layer, network, point, reservoir
from comparison import compare, read_as
from mainbreak.engine.hydraulics.matrix import NodeMatrix
from mainbreak.engine.hydraulics.steady import Solver
from mainbreak.engine.inp.reader import read_inp
from physics import check_physics, hazen_williams
from random_networks import random_inp
from scipy.optimize import brentq


@pytest.mark.parametrize(("devices", "span"), [(0.2, 15.0), (0.5, 15.0), (0.3, 0.1)])
def test_random_networks_obey_the_physics(inp, devices, span):
    for seed in (*range(80), 449, 714, 2180, 2270):  # the last four send a first attempt round in circles
        model, _ = read_inp(inp(random_inp(seed, devices, span=span)))
        check_physics(model, Solver(model).solve())


def test_random_networks_give_epanets_flows(inp):
    compared = 0
    for seed in range(80):
        path = inp(random_inp(seed))
        if peer := epanet_peer.solve(path):
            assert compare(path, peer=peer).flow_gap.max() < 1, seed
            compared += 1
    assert compared > 70


@pytest.mark.parametrize("name", ["ky10", "ky15", "C-Town", "Net3"])
def test_closing_the_largest_mains_converges_and_conserves_water(data, name):
    model = read_as(data / f"networks/{name}.inp", "pressure")
    solver = Solver(model)
    for link in np.argsort(-np.abs(solver.solve().flow))[:25]:
        solution = solver.solve(np.arange(len(model.links)) == link)
        assert solution.flow[link] == 0
        sources = ~model.nodes.is_junction
        leaving = solution.flow[sources[model.links.start]].sum() - solution.flow[sources[model.links.end]].sum()
        assert leaving == pytest.approx(solution.outflow.sum(), abs=1e-6)


@pytest.mark.parametrize("seed", range(5))
def test_the_node_matrix_equals_a_dense_solve(seed):
    rng = np.random.default_rng(seed)
    count = 900
    start = np.concatenate([np.arange(1, count), rng.integers(count, size=300)])
    end = np.concatenate(
        [np.maximum(np.arange(1, count) - rng.integers(1, 4, count - 1), 0), rng.integers(count, size=300)]
    )
    weight, shunt, inflow = (
        rng.lognormal(0, 2, len(start)),
        rng.random(count) * (rng.random(count) < 0.1),
        rng.normal(size=count),
    )
    dense = np.diag(shunt)
    for one, other, sign in ((start, start, 1), (end, end, 1), (start, end, -1), (end, start, -1)):
        np.add.at(dense, (one, other), sign * weight)
    none = np.empty(0, int)
    solved, _ = NodeMatrix(count, start, end, none, none).solve(weight, shunt, inflow, none.astype(bool), none, none)
    assert solved == pytest.approx(np.linalg.solve(dense, inflow), abs=1e-7)


def test_each_node_follows_its_own_limits():
    limits = {"min_pressure": 5.0, "required_pressure": 45.0, "pressure_exponent": 0.7}
    layers = network([reservoir("R", 0), junction("A", 1000, demand=80.0, **limits)], {"R-A": {}})
    flow = brentq(lambda q: 0.08 * (max(50 - hazen_williams(q, 1000) - 5, 0) / 40) ** 0.7 - q, 0, 0.08)
    result = mainbreak.analyze(**layers, required_pressure=10, pressure_exponent=2)
    assert result.summary["supplied"] == pytest.approx(flow * 1000, rel=1e-4)


def test_a_given_limit_wins_over_a_stored_one_and_that_over_the_default(inp):
    text = "[JUNCTIONS]\nA 0 10\n[RESERVOIRS]\nR 8\n[PIPES]\nP R A 1 900 130\n[OPTIONS]\nUNITS LPS\n{}\n[END]"
    stored, unused = (
        inp(text.format(f"DEMAND MODEL {each}\nREQUIRED PRESSURE 32"), f"{each}.inp") for each in ("PDA", "DDA")
    )
    for path, given, required in ((stored, {}, 32), (stored, {"required_pressure": 50}, 50), (unused, {}, 15)):
        supplied = mainbreak.analyze(path, analysis="pressure", **given).summary["supplied"]
        assert supplied == pytest.approx(10 * (8 / required) ** 0.5, rel=1e-5)
    assert [mainbreak.analyze(path).summary["analysis"] for path in (stored, unused)] == ["pressure", "demand"]


@pytest.mark.parametrize("spacing", [0, 1000, 250])
def test_demand_along_a_dead_end_loses_18_315_m_at_any_spacing(spacing):
    pipe = {"diameter": 300.0, "roughness": 100.0, "demand": 100.0}
    layers = network([reservoir("R", 0), junction("A", 5000, demand=0.0)], {"R-A": pipe})
    result = mainbreak.analyze(**layers, analysis="demand", max_spacing=spacing)
    assert 60 - by_id(result.nodes, "head")["A"] == pytest.approx(18.315, abs=1e-3)
    assert (result.pipes.flow[0], result.pipes.supplied[0]) == pytest.approx((100, 100))


def test_demand_along_pipes_that_are_short_of_water_converges_and_balances(inp):
    for seed in range(25):
        model = mainbreak.import_inp(inp(random_inp(seed)))
        model.pipes["demand"] = np.random.default_rng(seed).exponential(5, len(model.pipes)) * (
            model.pipes.kind == "pipe"
        )
        result = mainbreak.analyze(model)
        drawn = result.summary["supplied"] + result.summary["leakage"]
        assert result.nodes.source_flow.sum() == pytest.approx(drawn, abs=1e-4), seed
        assert result.pipes.supply_ratio.between(0, 1 + 1e-12).all()


def test_a_customer_draws_where_it_is_and_at_its_own_height():
    layers = network([reservoir("R", 0), junction("A", 1000, demand=0.0)], {"R-A": {}})
    customers = [
        {"demand": 30.0, "geometry": point(400, 20)},
        {"demand": 5.0, "elevation": 70.0, "geometry": point(900, 9)},
    ]
    result = mainbreak.analyze(**layers, customers=layer(customers))
    assert list(result.customers["head"]) == pytest.approx([60 - hazen_williams(0.03, 400)] * 2, abs=1e-3)
    assert list(result.customers.outage_zone) == ["normal", "no_water"]
    assert result.summary["supplied"] == pytest.approx(30)


def test_a_pump_of_ten_kilowatts():
    nodes = [reservoir("R", 0), junction("A", 10, demand=20.0)]
    result = mainbreak.analyze(**network(nodes, {"R-A": {"kind": "pump", "power": 10.0}}))
    assert by_id(result.nodes, "head")["A"] - 60 == pytest.approx(10e3 / (9802 * 0.02), rel=1e-3)


def test_a_constant_power_pump_against_a_dead_end_is_reported():
    nodes = [reservoir("R", 0), junction("A", 10, demand=0.0)]
    result = mainbreak.analyze(**network(nodes, {"R-A": {"kind": "pump", "power": 10.0}}))
    assert by_id(result.nodes, "head")["A"] == pytest.approx(60)
    assert any("nowhere to send water" in warning for warning in result.summary["warnings"])


@pytest.mark.parametrize("analysis", ["demand", "pressure", "connectivity"])
@pytest.mark.parametrize(
    "barrier",
    [
        {"A-B": {"status": "closed"}},
        {"B-A": {"status": "cv"}},
        {"B-A": {"kind": "pump", "power": 5.0}},
        {"B-A": {"kind": "prv", "setting": 30.0}},
        {},
    ],
)
def test_no_path_to_a_source_is_cut_off(barrier, analysis):
    empty = {"id": "T", "kind": "tank", "elevation": 40.0, "level": 0.0, "geometry": point(900)}
    nodes = [reservoir("R", 0), junction("A", 200), junction("B", 400), junction("C", 600), empty]
    result = mainbreak.analyze(**network(nodes, {"R-A": {}, **barrier, "B-C": {}, "C-T": {}}), analysis=analysis)
    behind = result.nodes.set_index("id").loc[["B", "C"]]
    assert list(behind.outage_zone) == ["cut_off"] * 2
    assert behind[["head", "pressure"]].isna().all(axis=None)
    assert (result.summary["required"], result.summary["supplied"]) == pytest.approx((3, 1))


def test_a_flow_control_valve_that_starves_a_district():
    nodes = [reservoir("R", 0), junction("A", 100, demand=0.0), junction("B", 110, demand=10.0)]
    layers = network(nodes, {"R-A": {}, "A-B": {"kind": "fcv", "setting": 5.0}})
    assert by_id(mainbreak.analyze(**layers).nodes, "pressure")["B"] == pytest.approx(15 * 0.5**2)
    with pytest.raises(mainbreak.ConvergenceError, match="A-B cannot pass the demand"):
        mainbreak.analyze(**layers, analysis="demand")


def test_a_sustaining_valve_that_stays_shut_cuts_off_what_it_feeds():
    nodes = [reservoir("R", 0), junction("A", 100), junction("B", 110)]
    result = mainbreak.analyze(**network(nodes, {"R-A": {}, "A-B": {"kind": "psv", "setting": 55.0}}))
    assert by_id(result.nodes, "outage_zone")["B"] == "cut_off"


def test_reducing_valves_side_by_side_hold_the_higher_setting():
    nodes = [reservoir("R", 0), junction("A", 100), junction("B", 110)]
    layers = network(nodes, {"R-A": {}, "A-B": {"kind": "prv", "setting": 15.0}})
    pipes = layers["pipes"].iloc[[0, 1, 1, 1]].assign(id=["R-A", "one", "two", "low"], setting=[None, 15, 15, 9])
    result = mainbreak.analyze(pipes=pipes, nodes=layers["nodes"])
    assert by_id(result.nodes, "pressure")["B"] == pytest.approx(15)
    assert by_id(result.nodes, "outage_zone")["B"] == "normal"
    assert list(result.pipes.flow) == pytest.approx([2, 0.5, 0.5, 0], abs=1e-3)
