"""A skeleton gives the whole network's answer, and keeps what must survive."""

import epanet_peer
import mainbreak
import numpy as np
import pytest
from builders import by_id, junction, network, reservoir
from places import TOWN
from random_networks import random_inp


def street():
    """Three pipes of different sizes in a row, with a branch."""
    nodes = [reservoir("R", 0), *(junction(name, 300 * n + 300, demand=5.0) for n, name in enumerate("ABC"))]
    nodes += [junction("D", 600, 200, demand=3.0), junction("E", 1200, demand=4.0)]
    pipes = {"R-A": {}, "A-B": {"diameter": 150.0, "minor_loss": 4.0}, "C-B": {"roughness": 80.0, "demand": 6.0}}
    return network(nodes, {**pipes, "B-D": {"diameter": 80.0}, "C-E": {}})


def pressures(result):
    found = by_id(result.nodes, "pressure")
    return found | (by_id(result.customers, "pressure") if "customers" in result.layers else {})


@pytest.mark.parametrize("output", ["small.gpkg", "small"])
def test_merged_demand_stays_where_it_was(tmp_path, output):
    made = mainbreak.skeletonize(**street(), protect="E", output=tmp_path / output)
    assert made.nodes.id.tolist() == ["R", "E"] and made.summary["nodes_before"] == 6
    whole = pressures(mainbreak.analyze(**street(), analysis="demand"))
    found = pressures(mainbreak.analyze(tmp_path / output, analysis="demand"))
    assert [found[name] for name in "ABCDE"] == pytest.approx([whole[name] for name in "ABCDE"], abs=1e-5)
    mapping = made.mapping.set_index("id")
    assert len(mapping) == 11 and set(mapping.to_id) == {"R", "E", *made.pipes.id}
    assert mapping.action[["A", "D", "B-D", "E"]].tolist() == ["merged", "removed", "removed", "kept"]


def test_wider_pipes_stay():
    assert set(mainbreak.skeletonize(**street(), skeleton_diameter=100).nodes.id) == set("RABCE")


def test_an_edited_merged_pipe_is_taken_as_it_is():
    made = mainbreak.skeletonize(**street(), protect="E")
    made.pipes["diameter"] = 400.0
    assert any("differ from their sections" in each for each in mainbreak.analyze(made).summary["warnings"])


def test_a_break_on_a_pipe_that_the_skeleton_would_remove():
    whole, small = (mainbreak.outage(**street(), break_="B-D", skeleton_diameter=size) for size in (0, 305))
    assert by_id(small.nodes, "outage_zone") == by_id(whole.nodes, "outage_zone")
    assert pressures(small) == pytest.approx(pressures(whole), abs=1e-5, nan_ok=True)
    assert small.pipes.flow.tolist() == pytest.approx(whole.pipes.flow.tolist(), abs=1e-4)


def test_a_saved_skeleton_shuts_the_same_valves():
    pipes = mainbreak.build(TOWN).pipes
    small = mainbreak.skeletonize(TOWN)
    for line in pipes.geometry[::40]:
        spot = line.interpolate(0.43, normalized=True)
        whole, found = (mainbreak.outage(each, break_point=(spot.x, spot.y)).summary for each in (TOWN, small))
        assert sorted(found["valves_to_close"]) == sorted(whole["valves_to_close"])
        assert found["people_without_water"] == whole["people_without_water"]
        assert found["supplied"] == pytest.approx(whole["supplied"], rel=0.005)


@pytest.mark.parametrize("name", ["P1", "P2"])
def test_a_break_by_id_on_a_merged_pipe_says_that_it_breaks_more(name):
    summary = mainbreak.outage(mainbreak.skeletonize(TOWN), break_=name).summary
    assert summary["broken_pipes"] == ["P1"] and any("P2 and P1 are merged" in each for each in summary["warnings"])


def test_a_branch_that_is_short_of_water_stays():
    layers = street()
    layers["nodes"].loc[4, ["elevation", "demand"]] = 35.0, 15.0
    whole, inside = (mainbreak.analyze(**layers, skeleton_diameter=size) for size in (0, 305))
    assert (inside.summary["nodes_before"], whole.summary["nodes_before"]) == (6, None)
    small = mainbreak.skeletonize(**layers)
    assert "D" in set(small.nodes.id) and any("short of water" in each for each in small.summary["warnings"])
    for found in (inside, mainbreak.analyze(small)):
        assert pressures(found)["D"] == pytest.approx(pressures(whole)["D"], abs=1e-3)


def test_the_export_says_how_far_out_a_trimmed_demand_is(tmp_path):
    small = mainbreak.skeletonize(**street())
    small.customers["elevation"] = 50.0
    exported = mainbreak.export_inp(small, output=tmp_path / "s.inp").summary
    ours, peer = by_id(mainbreak.analyze(small).nodes, "head"), epanet_peer.solve(tmp_path / "s.inp").head
    worst = max(abs(peer[node] - ours[node]) for node in small.nodes.id)
    assert exported["head_difference"] == pytest.approx(worst, abs=1e-3) and worst > 0.01


@pytest.mark.parametrize("name", ["Balerma", "GoYang"])
def test_the_tolerance_holds_at_every_node(data, name):
    path, how = data / f"networks/{name}.inp", {"skeleton_diameter": 305, "skeleton_tolerance": 0.5}
    whole, small = (mainbreak.analyze(path, analysis="demand", **more).nodes["head"] for more in ({}, how))
    assert (whole - small).abs().max() <= 0.5 >= mainbreak.skeletonize(path, **how).summary["pressure_difference"]


def test_the_export_of_an_exact_skeleton_has_no_more_nodes(data, tmp_path):
    small = mainbreak.skeletonize(data / "networks/Net1.inp")
    assert mainbreak.export_inp(small, output=tmp_path / "s.inp").summary["nodes"] <= small.summary["nodes_before"]


@pytest.mark.parametrize("seed", range(16))
def test_skeletons_and_insertion_in_any_order_conserve_demand_and_keep_what_must_survive(inp, seed):
    rng = np.random.default_rng(seed)
    whole = mainbreak.import_inp(inp(random_inp(seed)))
    nodes, links = whole.nodes, whole.pipes
    links["demand"] = rng.exponential(1, len(links)) * (links.kind == "pipe") * (rng.random(len(links)) < 0.5)
    nodes["protect"] = rng.random(len(nodes)) < 0.15
    network, required = whole, mainbreak.analyze(whole).summary["required"]
    for step in rng.permutation(["exact", "insert", "loose", "insert"]):
        if step == "insert":
            network = mainbreak.insert_nodes(network, max_spacing=rng.uniform(80, 300))
        else:
            network = mainbreak.skeletonize(network, skeleton_tolerance=0.5 * (step == "loose"))
        assert mainbreak.analyze(network).summary["required"] == pytest.approx(required, rel=1e-9)
        assert set(nodes.id[nodes.protect | (nodes.kind != "junction")]) <= set(network.nodes.id)
        assert set(links.id[links.kind != "pipe"]) <= set(network.pipes.id)
        for status in ("closed", "cv"):
            assert (network.pipes.status == status).sum() == (links.status == status).sum()
        assert network.tables["controls"] == whole.tables["controls"]


@pytest.mark.parametrize(("name", "exact", "theirs", "error"), [("ky4", 345, 229, 0.235), ("Net6", 1260, 1154, 2.92)])
def test_public_networks(data, tmp_path, name, exact, theirs, error):
    """The counts and errors are WNTR's, which benchmarks/skeleton.py measures in the same run."""
    path = data / f"networks/{name}.inp"
    peer = epanet_peer.solve(path, "demand")
    inside = mainbreak.analyze(path, analysis="demand", max_spacing=0, skeleton_diameter=305, duration=0).nodes
    assert inside["head"].to_numpy() == pytest.approx(epanet_peer.in_order(peer.head, inside.id), abs=1e-3)
    for tolerance, most in ((0, exact), (error / 10, theirs)):
        small = mainbreak.skeletonize(path, skeleton_tolerance=tolerance)
        assert small.summary["nodes_after"] <= most
        mainbreak.export_inp(small, output=tmp_path / "small.inp")
        found = epanet_peer.solve(tmp_path / "small.inp", "demand").head
        worst = max(abs(found[node] - peer.head[node]) for node in small.nodes.id)
        assert worst <= small.summary["pressure_difference"] + 1e-3 <= tolerance + 1.1e-3


def test_breaks_on_the_exact_skeleton_when_half_the_nodes_are_short(data):
    whole = mainbreak.import_inp(data / "networks/ky4.inp")
    intact = mainbreak.analyze(whole)
    pipes = intact.pipes[intact.pipes.kind == "pipe"].sort_values("flow", key=abs).id
    for pipe in pipes.iloc[[-1, -20, 0]]:
        how = {"break_": pipe, "required_pressure": intact.nodes.pressure.median()}
        full, small = (mainbreak.outage(whole, **how, skeleton_diameter=size) for size in (0, 305))
        assert small.summary["supplied"] == pytest.approx(full.summary["supplied"], rel=0.005)
        assert (small.nodes.outage_zone == full.nodes.outage_zone).mean() >= 0.99
