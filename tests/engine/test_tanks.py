"""Full, empty and very small tanks: against EPANET, closed forms and the conservation of water."""

from dataclasses import replace

import numpy as np
import pytest
from epanet_course import differences, ours, read_for, theirs
from mainbreak import InputError
from mainbreak.base.errors import ConvergenceError
from mainbreak.base.feedback import Feedback
from mainbreak.engine.classical.solver import METHODS, NamedSolver
from mainbreak.engine.eps.balance import FlowBalance
from mainbreak.engine.eps.simulation import ExtendedPeriod
from mainbreak.engine.hydraulics.newton import Newton
from mainbreak.engine.hydraulics.steady import Solver
from mainbreak.engine.network import NodeKind
from random_networks import random_inp, running_dry

HOURS = 6


def write_inp(**sections):
    """Return the text of a metric .inp with these sections, whose lines are parted by commas."""
    sections = {"times": f"DURATION {HOURS}", **sections, "options": "UNITS LPS," + sections.get("options", "")}
    lines = [line for name, text in sections.items() for line in (f"[{name.upper()}]", *text.split(","))]
    return "\n".join([*lines, "[END]", ""])


def simulate(network, solver_for=Solver):
    feedback = Feedback(on_warning=lambda _: None)
    course = ExtendedPeriod(network, feedback, solver_for=solver_for)
    ledger, steps = FlowBalance(course), list(course.time_steps())
    for step in steps:
        ledger.add(step)
    return ledger, steps, " ".join(feedback.warnings)


def read_flows(network, steps, link):
    """Return the flow (L/s) of a link in each step."""
    return np.array([step.solution.flow[network.links.id == link][0] * 1000 for step in steps])


def read_heads(network, steps, node):
    return np.array([step.solution.head[network.nodes.id == node][0] for step in steps])


def hazen_williams_loss(flow, length, diameter):
    """Return the loss (m) at C 120, for a flow in L/s and a diameter in mm."""
    return 10.667 * length * (flow / 1000 / 120) ** 1.852 / (diameter / 1000) ** 4.871


def hazen_williams_flow(loss, length, diameter):
    return (loss / hazen_williams_loss(1, length, diameter)) ** (1 / 1.852)


INLETS = {
    "pipe": {"reservoirs": "R 60", "pipes": "in R T 500 150 120"},
    "pipe drawn backwards": {"reservoirs": "R 60", "pipes": "in T R 500 150 120"},
    "check valve": {"reservoirs": "R 60", "pipes": "in R T 500 150 120 0 CV"},
    "pump": {"reservoirs": "R 10", "pipes": "", "pumps": "in R T HEAD lift", "curves": "lift 30 40"},
    "constant-power pump": {"reservoirs": "R 10", "pipes": "", "pumps": "in R T POWER 12"},
    "flow control valve": {"reservoirs": "R 60", "pipes": "", "valves": "in R T 150 FCV 20"},
}


def supply_through_tank(inlet, demand="8 day", **more):
    """Return a network in which the full tank T, with its top at 44 m, is the only way to the junction A."""
    parts = {"junctions": f"A 0 {demand}", "tanks": "T 40 4 0 4 6 0", "patterns": "day 1 0.2 1.5", **INLETS[inlet]}
    return write_inp(**{**parts, "pipes": parts["pipes"] + ",out T A 400 150 120", **more})


@pytest.mark.parametrize("model", ["DDA", "PDA"])
@pytest.mark.parametrize("inlet", INLETS)
def test_a_tank_that_is_fed_faster_than_it_drains_takes_what_it_gives(inp, inlet, model):
    network = read_for(inp(supply_through_tank(inlet, options=f"DEMAND MODEL {model}")))
    ledger, steps, warnings = simulate(network)
    demand = 8 * np.resize([1, 0.2, 1.5], HOURS + 1)
    assert [step.level[0] for step in steps] == [4] * (HOURS + 1)
    assert np.abs(read_flows(network, steps, "in")) == pytest.approx(demand, abs=1e-4)
    assert read_heads(network, steps, "A") == pytest.approx(44 - hazen_williams_loss(demand, 400, 150), abs=1e-3)
    assert ledger.events == [(0, "T", "full")]
    assert ledger.spilled[0] == 0
    assert warnings == ""


@pytest.mark.parametrize("method", METHODS)
def test_every_solver_keeps_a_tank_full(inp, method):
    network = read_for(inp(supply_through_tank("pipe")))
    steps = simulate(network, lambda *given: NamedSolver(method, *given))[1]
    assert [step.level[0] for step in steps] == [4] * (HOURS + 1)


def test_a_full_tank_falls_when_its_inlet_cannot_keep_up(inp):
    network = read_for(inp(supply_through_tank("flow control valve", demand="25")), 4)
    levels = [step.level[0] for step in simulate(network)[1]]
    assert levels == pytest.approx(4 - 0.005 * 3600 * np.arange(5) / (np.pi * 9))


def test_a_full_tank_has_its_inlet_shut_in_a_steady_state_as_in_epanet(inp):
    network = read_for(inp(supply_through_tank("pipe")), 0)
    assert Solver(network).solve().flow * 1000 == pytest.approx([0, 8])


def test_a_tank_stays_full_as_it_does_in_epanet_with_very_short_steps(inp):
    text = write_inp(
        junctions="A 0 2",
        reservoirs="R 35",
        tanks="UPPER 15 3.2 0 4 5 0,LOWER 3 1 0 5 10 0",
        pipes="main R A 250 150 120,in A UPPER 350 100 120,out UPPER LOWER 400 80 120",
        times=f"DURATION {HOURS},HYDRAULIC TIMESTEP 0:00:02,REPORT TIMESTEP 0:02",
    )
    network = read_for(path := inp(text))
    own = ours(replace(network, options=replace(network.options, hydraulic_step=120)))
    assert differences(own, theirs(path, network)).level < 0.003
    assert len(own.time) == HOURS * 30 + 2


def test_a_cascade_of_full_tanks_stays_full(inp):
    tanks = ",".join(f"T{place} {80 - 15 * place} 3 0 3 0.05 0" for place in range(4))
    pipes = "in R T0 100 150 120,a T0 T1 100 150 120,b T1 T2 100 150 120,c T2 T3 100 150 120,out T3 A 100 150 120"
    network = read_for(inp(write_inp(junctions="A 0 7", reservoirs="R 100", tanks=tanks, pipes=pipes)))
    steps = simulate(network)[1]
    assert [step.level.tolist() for step in steps] == [[3] * 4] * (HOURS + 1)
    assert read_flows(network, steps, "in") == pytest.approx(7, abs=1e-4)


def test_a_full_tank_stays_full_with_demand_along_its_riser(inp):
    text = write_inp(
        junctions="A 0 1", reservoirs="R 60", tanks="T 40 4 0 4 3 0", pipes="main R A 300 200 120,up A T 200 150 120"
    )
    network = read_for(inp(text))
    network.links.demand[1] = 0.004
    steps = simulate(network)[1]
    assert [step.level[0] for step in steps] == [4] * (HOURS + 1)
    assert read_flows(network, steps, "main") == pytest.approx(5, abs=1e-4)


@pytest.mark.parametrize(("own", "by_pipe", "spill"), [(3, 5, 0), (11, 0, 3)])
def test_a_full_tank_uses_its_own_inflow_first(inp, own, by_pipe, spill):
    network = read_for(inp(supply_through_tank("pipe", demand="8")))
    network.nodes.inflow[network.nodes.has_level] = own / 1000
    steps = simulate(network)[1]
    assert read_flows(network, steps, "in") == pytest.approx(by_pipe, abs=1e-4)
    assert [step.spill[0] * 1000 for step in steps] == pytest.approx([spill] * (HOURS + 1), abs=1e-4)


@pytest.fixture
def iterations(monkeypatch):
    """Counts every Newton step, those of attempts that fail too."""
    count, step = [], Newton.step
    monkeypatch.setattr(Newton, "step", lambda self: count.append(1) or step(self))
    return count


WELLS = {
    "into the network": "well W A 200 150 120,riser A T 200 150 120",
    "into the tank": "well W T 200 150 120,out T A 200 150 120",
    "through a check valve": "well W T 200 150 120 0 CV,out T A 200 150 120",
}


@pytest.mark.parametrize("model", ["DDA", "PDA"])
@pytest.mark.parametrize("well", WELLS)
def test_a_fixed_inflow_spills_in_a_few_iterations(inp, iterations, well, model):
    text = write_inp(
        junctions="W 0 -18,A 0 6", tanks="T 30 4 0 4 8 0", pipes=WELLS[well], options=f"DEMAND MODEL {model}"
    )
    ledger, steps, warnings = simulate(read_for(inp(text)))
    assert ledger.spilled[0] == pytest.approx(0.012 * HOURS * 3600)
    assert "while T is full" in warnings
    assert len(iterations) <= 12 + 2 * len(steps)


def test_a_trapped_inflow_is_found_while_pumps_elsewhere_start_and_stop(data, iterations):
    network = read_for(data / "networks/NJ1.inp", 24)
    ledger, steps, warnings = simulate(
        replace(network, controls=(), options=replace(network.options, demand_multiplier=0.3))
    )
    assert "while 33673-WATA is full" in warnings
    assert ledger.imbalance < 1e-6
    assert len(iterations) <= 20 * len(steps)


def test_a_fixed_inflow_spills_in_a_steady_state_too(inp):
    text = write_inp(junctions="W 0 -18,A 0 6", tanks="T 30 4 0 4 8 0", pipes=WELLS["into the network"])
    solution = Solver(read_for(inp(text), 0), Feedback().quiet()).solve()
    assert solution.head[1] == pytest.approx(34 + hazen_williams_loss(12, 200, 150), abs=1e-3)


@pytest.mark.parametrize(("well", "by_pipe", "spill"), [(3, 5, 0), (11, 0, 3)])
def test_a_fixed_inflow_opens_no_other_inlet_and_no_other_tank(inp, well, by_pipe, spill):
    text = write_inp(
        junctions=f"W 0 {-well},A 0 8",
        reservoirs="R 60",
        tanks="T 40 4 0 4 6 0,OTHER 40 4 0 4 6 0",
        pipes="in R T 500 150 120,well W T 100 150 120,out T A 400 150 120,other R OTHER 100 150 120",
    )
    network = read_for(inp(text))
    ledger, steps, warnings = simulate(network)
    assert read_flows(network, steps, "in") == pytest.approx(by_pipe, abs=1e-4)
    assert ledger.spilled == pytest.approx([spill * HOURS * 3.6, 0], abs=1e-3)
    assert ("spill" in warnings) == bool(spill)


def test_a_fixed_inflow_with_no_way_out_is_named_at_once(inp, iterations):
    text = write_inp(junctions="W 0 -18,A 0 6", reservoirs="R 30", pipes="well W A 9 150 120,in R A 9 150 120 0 CV")
    with pytest.raises(ConvergenceError, match="fixed inflow at W is more than"):
        Solver(read_for(inp(text), 0)).solve()
    assert len(iterations) <= 10


@pytest.mark.parametrize("floor", [20, 70])
def test_a_tank_with_no_room_has_its_head_and_passes_nothing_as_in_epanet(inp, floor):
    text = write_inp(
        junctions="A 0 5", reservoirs="R 50", tanks=f"T {floor} 3 3 3 10 0", pipes="in R A 500 150 120,up A T 9 150 120"
    )
    network = read_for(inp(text))
    ledger, steps, warnings = simulate(network)
    assert np.isnan(ledger.emptied[0])
    assert read_heads(network, steps, "T") == pytest.approx(floor + 3)
    assert read_heads(network, steps, "A") == pytest.approx(50 - hazen_williams_loss(5, 500, 150), abs=1e-3)
    assert "The tanks T have no room" in warnings


@pytest.mark.parametrize("diameter", [0.003, 0.1, 0.5])
def test_a_tiny_tank_between_two_reservoirs_finds_the_head_of_a_junction(inp, diameter):
    text = write_inp(
        junctions="A 0 0",
        reservoirs="HIGH 50,LOW 30",
        tanks=f"T 35 1 0 10 {diameter} 0",
        pipes="in HIGH T 400 200 120,out T A 300 200 120,on A LOW 300 200 120",
    )
    network = read_for(inp(text))
    ledger, steps, warnings = simulate(network)
    assert len(steps) < 25
    assert steps[-1].level[0] == pytest.approx(50 - 20 * 0.4 - 35, abs=1e-3)
    assert read_flows(network, steps, "out")[-1] == pytest.approx(hazen_williams_flow(20, 1000, 200), rel=1e-3)
    assert ledger.imbalance < 1e-6
    assert "The tank T " in warnings


def test_a_swapped_volume_curve_is_named_and_the_run_is_quick(inp):
    text = write_inp(
        junctions="A 0 12",
        reservoirs="R 40",
        tanks="T1 20 16 8 20 1 0 V,T2 22 11 8 20 1 0 V",
        pipes="in R A 1000 150 120,one A T1 80 300 120,two A T2 150 300 120",
        curves="V 0 0,V 50000 20",
    )
    network = read_for(inp(text))
    _, steps, warnings = simulate(network)
    assert len(steps) < 30
    assert read_heads(network, steps, "A")[-1] == pytest.approx(40 - hazen_williams_loss(12, 1000, 150), abs=1e-3)
    assert "T1, T2 hold at most 0.0048 m³, since their volume curves (V) seem to have levels and volumes" in warnings


def cycle_pump(diameter):
    controls = "LINK in CLOSED IF NODE T ABOVE 3,LINK in OPEN IF NODE T BELOW 1"
    return supply_through_tank("pump", demand="8", tanks=f"T 40 2 0 4 {diameter} 0", controls=controls)


def test_a_tiny_tank_that_switches_a_pump_without_end_is_refused_by_name(inp):
    steps = []
    with pytest.raises(InputError, match=r"the level of T \(0.0314 m³\) reaches a limit or a control's threshold"):
        steps.extend(ExtendedPeriod(read_for(inp(cycle_pump(0.1)))).time_steps())
    assert len(steps) <= 100


def test_a_small_tank_that_switches_a_pump_every_minute_is_followed(inp):
    ledger, _, warnings = simulate(read_for(inp(cycle_pump(0.6)), 2))
    closed, opened = (np.array([e[0] for e in ledger.events if e[2] == what]) for what in ("closed", "opened"))
    assert len(opened) > 60
    assert opened - closed[: len(opened)] == pytest.approx(2 * np.pi * 0.3**2 / 0.008)
    assert warnings == ""


def make_town(inp, seed):
    """Return a random network with an unlimited source and no controls, in which a tank with several links is full."""
    text = random_inp(seed, devices=0.1, pressure_driven=True)
    network = running_dry(read_for(inp(text)), seed)
    nodes = network.nodes
    nodes.kind[nodes.id == "R"] = NodeKind.RESERVOIR
    inner = nodes.volume_curve == "bowl"
    nodes.level[inner], nodes.elevation[inner], nodes.overflow[:] = 3, nodes.head[nodes.id == "R"] - 20, False
    return replace(network, controls=())


@pytest.mark.parametrize("seed", range(20))
def test_a_full_tank_falls_only_if_it_would_with_its_inlets_open(inp, seed):
    network = make_town(inp, seed)
    ledger, steps, _ = simulate(network)
    assert ledger.imbalance < 1e-6
    assert ledger.spilled == pytest.approx(0, abs=1e-3)
    solver, rows = Solver(network, Feedback().quiet()), ledger.stores.rows
    for step in steps:
        if len(falling := rows[step.is_full & (step.rate < 0)]) == 1:
            full = step.conditions.full.copy()
            full[falling] = False
            assert solver.solve_conditions(replace(step.conditions, full=full)).given(network.links)[falling] > 0


@pytest.mark.parametrize("seed", range(12))
def test_tanks_that_hold_almost_nothing_take_few_steps_and_lose_no_water(inp, seed):
    network = make_town(inp, seed)
    network.nodes.volume_curve[:] = ""
    network.nodes.area[network.nodes.has_level] = 10 ** np.random.default_rng(seed).uniform(-4, -1, 2)
    ledger, steps, _ = simulate(network)
    assert len(steps) < 60
    assert ledger.imbalance < 1e-6
