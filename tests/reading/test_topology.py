"""What joins what, in layers that were drawn by hand."""

import epanet_peer
import mainbreak
import numpy as np
import pandas as pd
import pytest
import shapely
from builders import by_id, junction, layer, line, network, point, reservoir, valve
from messy import WORDS, break_in, clean_town, found, saved_in, sorted_by_id, spoiled, street


def zones(layers, **more):
    return by_id(mainbreak.analyze(**layers, analysis="connectivity", **more).pipes, "outage_zone")


def assert_same_outage(result, clean):
    assert sorted(result.summary["valves_to_close"]) == sorted(clean.summary["valves_to_close"])
    assert result.summary["supplied"] == pytest.approx(clean.summary["supplied"], abs=0.01)
    for name in ("nodes", "customers"):
        ours, theirs = (sorted_by_id(each[name], "pressure", "pressure_before") for each in (result, clean))
        assert list(ours.index) == list(theirs.index)
        assert np.allclose(ours, theirs, atol=0.01, rtol=0, equal_nan=True)


@pytest.mark.parametrize("seed", range(9))
def test_a_spoiled_network_gives_the_clean_result(tmp_path, seed):
    layers = clean_town(seed)
    clean = mainbreak.outage(**layers, break_point=break_in(layers, seed))
    paths = saved_in(spoiled(layers, seed), tmp_path, list(WORDS)[seed % 3])
    assert_same_outage(mainbreak.outage(**paths, break_point=break_in(layers, seed)), clean)
    mainbreak.build(**paths, output=tmp_path / "built.gpkg")
    assert_same_outage(mainbreak.outage(tmp_path / "built.gpkg", break_point=break_in(layers, seed)), clean)


@pytest.mark.parametrize("seed", range(12))
def test_with_no_node_layer_too(seed):
    layers = clean_town(seed)
    layers["sources"] = layers.pop("nodes").iloc[:1]
    given = {"break_point": break_in(layers, seed), "analysis": "connectivity", "join_crossings": True}
    clean, result = (mainbreak.outage(**each, **given) for each in (layers, spoiled(layers, seed)))
    assert sorted(result.summary["valves_to_close"]) == sorted(clean.summary["valves_to_close"])
    assert sorted_by_id(result.customers, "outage_zone").equals(sorted_by_id(clean.customers, "outage_zone"))


@pytest.mark.parametrize(("gap", "zone", "kind"), [(0.4, "normal", "snapped"), (0.6, "cut_off", "near_miss")])
@pytest.mark.parametrize("branch", [lambda gap: ((200 + gap, 0), (300, 0)), lambda gap: ((100, gap), (100, 90))])
def test_ends_snap_within_the_tolerance_and_no_further(gap, zone, kind, branch):
    layers = street(((0, 0), (200, 0)), branch(gap))
    assert zones(layers)["P2"] == zone
    built = mainbreak.build(**layers)
    assert len(found(built, kind)) and len(found(built, "island")) == (zone == "cut_off")
    assert zones(layers, snap_tolerance=1)["P2"] == "normal"


def test_a_wide_tolerance_leaves_a_tee_where_it_is():
    pipes = mainbreak.build(**street(((0, 0), (900, 0)), ((200, 0), (200, 600))), snap_tolerance=250).pipes
    assert list(pipes["length"]) == pytest.approx([200, 700, 600])


def test_a_tee_splits_the_main_but_not_the_users_feature():
    nodes = [reservoir("R", 0), junction("A", 400), junction("T", 100), junction("B", 100, 100)]
    whole = network(nodes, {"R-A": {"minor_loss": 4.0, "demand": 8.0, "length": 800.0}, "T-B": {}})
    first, second = (
        {"minor_loss": 1.0, "demand": 2.0, "length": 200.0},
        {"minor_loss": 3.0, "demand": 6.0, "length": 600.0},
    )
    split = mainbreak.analyze(**network(nodes, {"R-T": first, "T-A": second, "T-B": {}}), max_spacing=0)
    result = mainbreak.analyze(**whole, max_spacing=0)
    assert by_id(result.nodes, "head") == pytest.approx(by_id(split.nodes, "head"))
    main = result.pipes.iloc[0]
    assert result.pipes.geometry.geom_equals_exact(whole["pipes"].geometry, 0).all()
    assert (main.flow, main.required, main.headloss) == pytest.approx((11, 8, split.pipes.headloss[:2].sum()))
    pipes = mainbreak.build(**whole).pipes
    assert pipes[["id", "from_node", "to_node", "length"]].to_numpy().tolist() == [
        ["R-A", "R", "T", 200],
        ["R-A_2", "T", "A", 600],
        ["T-B", "T", "B", 100],
    ]


def test_pipes_that_cross_stay_apart_unless_there_is_a_node_or_the_user_asks():
    layers = street(((0, 0), (200, 0)), ((100, -50), (100, 50)))
    assert zones(layers)["P2"] == "cut_off" and len(found(mainbreak.build(**layers), "crossing")) == 1
    assert zones(layers, join_crossings=True)["P2"] == "normal"
    for spot in ((100, 0), (100.2, 0.1)):
        assert zones({**layers, "nodes": layer([junction("X", *spot)])})["P2"] == "normal"


def test_mains_in_one_trench_are_not_joined():
    beside = [((20, 30), (20, 0.3), (100, 0.3)), ((100, 0.3), (180, 0.3), (180, 30))]
    assert zones(street(((0, 0), (100, 0)), ((100, 0), (200, 0)), *beside))["P3"] == "cut_off"
    branch = zones(street(((0, 0), (200, 0)), ((20, 30), (20, 0.3), (180, 0.3), (180, 30)), ((90, -0.1), (90, -50))))
    assert (branch["P2"], branch["P3"]) == ("cut_off", "normal")


@pytest.mark.parametrize(
    "others",
    [
        [((100.4, 0), (200, 0))],
        [((100.4, 0), (200, 0)), ((100, 0), (100, 50)), ((100.4, 0), (100.4, -50))],
        [((100.4, 0), (200, 0)), ((99.95, 0.1), (90, 50))],
        [((100.4, -50), (100.4, 50))],
    ],
)
def test_nothing_snaps_across_a_closed_valve(others):
    layers = street(((0, 0), (100, 0)), *others)
    for status, zone in (("closed", "cut_off"), ("open", "normal")):
        layers["valves"] = layer([valve("V", 100.2, status=status)])
        assert zones(layers)["P2"] == zone
        assert zones({"network": mainbreak.build(**layers)})["P2"] == zone


@pytest.mark.parametrize("nodes", [[], [junction("A", 100)], [junction("A", 100), junction("B", 100.3)]])
@pytest.mark.parametrize("slip", [0, 0.03])
def test_a_short_pipe_keeps_its_valve(nodes, slip):
    layers = street(((0, 0), (100 - slip, 0)), ((100, 0), (100.3, 0)), ((100.3, slip), (200, 0)))
    layers |= {"valves": layer([valve("V", 100.15)]), **({"nodes": layer(nodes)} if nodes else {})}
    assert mainbreak.outage(**layers, break_="P3", analysis="connectivity").summary["valves_to_close"] == ["V"]
    layers["valves"]["status"] = "closed"
    assert zones(layers)["P3"] == "cut_off"


@pytest.mark.parametrize("main", [[((0, 0), (200, 0))], [((0, 0), (100.2, 0)), ((100.2, 0), (200, 0))]])
def test_branches_stay_on_their_own_side_of_a_valve(main):
    layers = street(((100, 0), (100, 50)), ((100.4, 0), (100.4, -50)), *main)
    result = zones({**layers, "valves": layer([valve("V", 100.2, status="closed")])})
    assert (result["P1"], result["P2"]) == ("normal", "cut_off")


def test_a_stub_shorter_than_the_tolerance_is_not_bypassed():
    layers = street(((0, 0), (200, 0)), ((100, 0), (100, 0.4)), ((100, 0.4), (100, 50)))
    assert zones({**layers, "valves": layer([valve("V", 100, 0.2, status="closed")])})["P3"] == "cut_off"


def test_a_duplicate_neither_doubles_the_pipe_nor_bypasses_its_valve():
    nodes = [reservoir("R", 0), junction("A", 400, demand=30.0)]
    once = mainbreak.analyze(**network(nodes, {"R-A": {}}))
    twice = network(nodes, {"R-A": {}, "A-R": {}})
    result = mainbreak.analyze(**twice)
    assert by_id(result.nodes, "head") == pytest.approx(by_id(once.nodes, "head"))
    assert list(found(result, "duplicate").feature) == ["A-R"] and list(result.pipes.outage_zone) == ["normal"] * 2
    valves = layer([valve("V", 100)])
    assert mainbreak.outage(**twice, valves=valves, break_point=point(300)).summary["valves_to_close"] == ["V"]
    assert list(mainbreak.analyze(**twice, keep_duplicates=True).pipes.flow) == pytest.approx([15, -15])
    assert list(mainbreak.build(**twice).pipes.status) == ["open", "duplicate"]


def test_pipes_that_overlap_in_part():
    layers = street(((0, 0), (200, 0)), ((100, 0), (300, 0)))
    built = mainbreak.build(**layers)
    assert built.summary["pipe_length"] == pytest.approx(300) and len(found(built, "duplicate")) == 1
    assert zones({**layers, "valves": layer([valve("V", 150, status="closed")])})["P2"] == "cut_off"


def test_loops_that_return_to_their_start():
    ring = {"geometry": line((100, 0), (200, 0), (200, 100), (100, 100), (100, 0.2)), "demand": 8.0}
    layers = street(((0, 0), (100, 0)), ring, roughness=120.0)
    layers["nodes"] = layer([junction("A", 100, demand=0.0)])
    result = mainbreak.analyze(**layers)
    assert list(result.pipes.flow) == pytest.approx([8, 4]) and len(found(result, "loop")) == 1
    lasso = street(((0, 0), (200, 0), (200, 100), (100, 100), (100, 0.2)))
    lasso["valves"] = layer([valve("V", 150, status="closed")])
    assert zones(lasso)["P1"] == "normal"


def test_named_ends_win_over_the_drawing_in_a_model_but_not_where_tees_are_unsplit():
    nodes = [reservoir("R", 0), junction("A", 200), junction("B", 100), junction("C", 100, 50)]
    named = {name: dict(zip(("from_node", "to_node"), name.split("-"))) for name in ("R-A", "B-C", "C-A")}
    assert len(mainbreak.build(**network(nodes, named)).pipes) == 3
    del named["C-A"]
    assert zones(network(nodes, named))["B-C"] == "normal"


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("split", [False, True])
def test_a_point_pump_and_a_point_prv_face_away_from_the_source(backwards, split):
    lines = [((0, 0), (100, 0)), ((100, 0), (200, 0)), ((200, 0), (300, 0))] if split else [((0, 0), (300, 0))]
    layers = street(*(each[::-1] if backwards else each for each in lines), roughness=1e4)
    layers["nodes"] = layer([junction("M", 150, demand=0.0), junction("E", 300, demand=10.0)])
    layers["pumps"] = layer([{"name": "U", "flow": "36 m3/h", "head": 30, "geometry": point(100, 0.2)}])
    layers["control_valves"] = layer([{"name": "W", "type": "Réducteur", "setting": "2 bar", "geometry": point(200)}])
    for result in (mainbreak.analyze(**layers), mainbreak.analyze(mainbreak.build(**layers))):
        heads = by_id(result.nodes, "head")
        assert (heads["M"], heads["E"]) == pytest.approx((90, 10 + 20.394), abs=0.01)
    result = mainbreak.analyze(**layers)
    assert (result.pumps.flow[0], result.pumps.flow_in[0], result.pumps.headloss[0]) == (
        pytest.approx(10),
        "36 m3/h",
        pytest.approx(-30),
    )
    assert len(result.pipes) == len(lines) and len(found(result, "direction")) == 2


@pytest.mark.parametrize("backwards", [False, True])
def test_between_two_sources_a_pump_lifts_and_a_prv_lets_down(backwards):
    ends = ((0, 0), (200, 0))
    layers = street(ends[::-1] if backwards else ends, roughness=120.0)
    layers["nodes"] = layer([junction("A", 50), junction("B", 150)])
    layers["tanks"] = layer([{"id": "T", "elevation": 80.0, "level": 2.0, "geometry": point(200)}])
    spot = {"id": "X", "power": 5.0, "kind": "prv", "setting": 30.0, "geometry": point(100)}
    for name, inlet in (("pumps", "A"), ("control_valves", "B")):
        pipes = mainbreak.build(**layers, **{name: layer([spot])}).pipes
        node = by_id(pipes, "from_node")["X"]
        assert inlet in pipes.loc[(pipes.from_node == node) | (pipes.to_node == node), ["from_node", "to_node"]].values


def test_a_pump_that_is_on_no_pipe_stops_the_hydraulics():
    layers = street(((0, 0), (200, 0)), roughness=120.0)
    layers |= {"nodes": layer([junction("A", 200)]), "pumps": layer([{"power": 5.0, "geometry": point(100, 30)}])}
    with pytest.raises(mainbreak.InputError, match="no clear inlet and outlet"):
        mainbreak.analyze(**layers)
    assert list(found(mainbreak.build(**layers), "unplaced").severity) == ["error"]


def test_a_polygon_tank_joins_the_pipes_that_reach_it():
    pipes = street(((5.2, 0), (100, 0)), ((0, 3), (0, 100)), ((-3, -50), (-3, 50)), ((0, -7), (0, -100)))["pipes"]
    tank = layer(
        [{"elevation": 50.0, "level": 2.0, "geometry": shapely.box(*point(-5, -5).coords[0], *point(5, 5).coords[0])}]
    )
    assert list(zones({"pipes": pipes, "tanks": tank}).values()) == ["normal", "normal", "normal", "cut_off"]
    assert mainbreak.build(pipes=pipes, tanks=tank).nodes["area"][0] == pytest.approx(100)


def test_a_clicked_source():
    pipes = street(((0, 0), (1000, 0)), roughness=100.0)["pipes"]
    nodes = layer([junction("A", 0, demand=0.0), junction("B", 1000, demand=10.0)])
    result = mainbreak.analyze(pipes=pipes, nodes=nodes, source_point=point(400, 12), source_head=70)
    loss = 10.667 * 600 * 0.01**1.852 / (100**1.852 * 0.15**4.871)
    assert by_id(result.nodes, "head")["B"] == pytest.approx(70 - loss, abs=0.005)


def test_nodes_on_one_spot_are_one_and_keep_their_demands():
    nodes = [reservoir("R", 0), junction("Tap", 0, demand=3.0), junction("A", 100), junction("B", 100, demand=2.0)]
    layers = network(nodes, {"R-A": {}})
    result = mainbreak.analyze(**layers)
    assert by_id(result.nodes, "supplied") == pytest.approx({"R": 0, "Tap": 3, "A": 1, "B": 2})
    assert mainbreak.analyze(mainbreak.build(**layers)).summary["supplied"] == pytest.approx(6)


def test_bad_geometries_do_not_stop_the_rest():
    apart = shapely.MultiLineString([line((100, 0), (100, 50)), line((150, 0), (150, 50))])
    broken = shapely.LineString([point(1, 1).coords[0], (np.nan, np.nan), point(3, 3).coords[0]])
    shapes = [None, broken, point(5), line((9, 9), (9, 9)), apart]
    result = mainbreak.analyze(
        **street(((0, 0), (200, 0)), *({"geometry": each} for each in shapes)), analysis="connectivity"
    )
    assert list(result.pipes.outage_zone.fillna("")) == ["normal", "", "", "", "", "normal"]
    assert sorted(found(result, "geometry").feature) == ["P2", "P3", "P4", "P5", "P6"]


def test_a_slip_in_a_diameter_is_pointed_out():
    layers = street(((0, 0), (100, 0)), {"geometry": line((100, 0), (200, 0)), "diameter": 15.0}, ((200, 0), (300, 0)))
    assert list(found(mainbreak.build(**layers), "diameter_step").feature) == ["P2"]


def test_a_doubt_beside_the_section_is_told_to_the_crew():
    layers = street(((0, 0), (200, 0), (200, 90)), ((0, 0), (0, 50), (150, 50), (150, 2)))
    layers["valves"] = layer([valve("V", 20), valve("W", 200, 50)])
    result = mainbreak.outage(**layers, break_point=point(100), analysis="connectivity")
    assert any("touches 1 doubt" in warning and "near miss at P2" in warning for warning in result.summary["warnings"])


def to_close(layers, spot):
    """The valves to shut, which must be the same on the built network."""
    raw, built = (
        sorted(mainbreak.outage(**given, break_point=point(*spot), analysis="connectivity").summary["valves_to_close"])
        for given in (layers, {"network": mainbreak.build(**layers)})
    )
    assert raw == built
    return raw


@pytest.mark.parametrize("end", [0, -40])
@pytest.mark.parametrize("branch", [False, True])
def test_a_pipe_that_meets_itself_at_a_node_or_branch(end, branch):
    loop = ((0, 0), (200, 0), (200, 100), (100, 100), (100, end))
    layers = street(loop, ((100, 0), (60, -60))) if branch else {**street(loop), "nodes": layer([junction("J", 100)])}
    assert to_close({**layers, "valves": layer([valve("A", 150), valve("B", 100, 50)])}, (200, 50)) == ["A", "B"]


def test_valves_at_both_ends_of_a_loop():
    layers = street(((0, 0), (100, 0)), ((100, 0), (200, 0), (200, 100), (100, 100), (100, 0)))
    assert to_close({**layers, "valves": layer([valve("A", 100.3), valve("B", 100, 0.3)])}, (200, 50)) == ["A", "B"]


@pytest.mark.parametrize("status", ["open", "closed"])
def test_a_valve_on_an_abandoned_branch_does_not_shut_the_main(status):
    layers = street(((0, 0), (400, 0)), {"geometry": line((200, 0), (200, 90)), "status": "abandoned"})
    assert to_close({**layers, "valves": layer([valve("Y", 50), valve("Old", 200, 0.4, status=status)])}, (300, 0)) == [
        "Y"
    ]


def test_a_bypass_with_a_valve_of_its_own_is_no_duplicate():
    layers = street(((0, 0), (400, 0)), ((200, 0), (200.3, 0.3), (205.7, 0.3), (206, 0)))
    assert to_close({**layers, "valves": layer([valve("M", 203), valve("By", 203, 0.3)])}, (300, 0)) == ["By", "M"]


def test_a_short_pipe_inside_a_tank_keeps_its_valve_and_a_main_may_graze_the_tank():
    pipes = street(((400, 0), (406, 0)), ((406, 0), (800, 0)), ((300, 7.9), (500, 7.9)))["pipes"]
    layers = {"pipes": pipes, "tanks": layer([{"geometry": point(400).buffer(8)}]), "valves": layer([valve("X", 403)])}
    assert to_close(layers, (600, 0)) == ["X"] and zones(layers)["P3"] == "cut_off"


def test_a_break_on_a_duplicate_or_an_overlap_is_the_same_once_built():
    layers = street(((0, 0), (200, 0)), ((100, 0), (300, 0)), ((300, 0), (400, 0)), ((300, 0), (400, 0)))
    layers["valves"] = layer([valve("X", 50), valve("Y", 150), valve("Z", 290)])
    for given in (layers, {"network": mainbreak.build(**layers)}):
        for name, expected in (("P2", ["X"]), ("P4", ["Z"])):
            assert (
                mainbreak.outage(**given, break_=name, analysis="connectivity").summary["valves_to_close"] == expected
            )


def test_each_well_pumps_into_the_town_and_a_standby_is_in_parallel():
    layers = street(((0, 0), (900, 0)), roughness=120.0)
    layers["sources"] = layer({"head": head, "geometry": point(x)} for head, x in ((5.0, 0), (3.0, 900)))
    spots = ((50, 0.15, "open"), (50.1, -0.15, "closed"), (850, 0, "open"))
    layers["pumps"] = layer({"power": 3.0, "status": status, "geometry": point(x, y)} for x, y, status in spots)
    flows = mainbreak.analyze(**layers, nodes=layer([junction("A", 450, demand=10.0)])).pumps.flow
    assert (flows[0] > 4, flows[1], flows[0] + flows[2]) == (True, 0, pytest.approx(10))


def test_a_prv_after_a_pump_follows_the_drawing_with_a_warning():
    layers = street(((0, 0), (900, 0)))
    layers["tanks"] = layer([{"elevation": 70.0, "level": 3.0, "geometry": point(900)}])
    layers["pumps"] = layer([{"power": 9.0, "geometry": point(50)}])
    built = mainbreak.build(**layers, control_valves=layer([{"id": "W", "kind": "prv", "geometry": point(400)}]))
    pipes = built.pipes.set_index("id")
    assert pipes.to_node["W"] == pipes.from_node["P1_3"] and "warning" in set(found(built, "direction").severity)


def test_a_prv_drawn_as_a_line_on_a_main_is_not_bypassed_and_one_off_the_main_stops_the_built_network():
    layers = {**street(((0, 0), (400, 0)), roughness=1e4), "nodes": layer([junction("A", 400)])}
    prv = {"id": "W", "kind": "prv", "setting": 20.0}
    result = mainbreak.analyze(**layers, control_valves=layer([{**prv, "geometry": line((200, 0), (202, 0))}]))
    assert result.nodes.pressure[0] == pytest.approx(20, abs=0.01)
    built = mainbreak.build(**layers, control_valves=layer([{**prv, "geometry": point(200, 5)}]))
    with pytest.raises(mainbreak.InputError, match="built without the pumps or valves W"):
        mainbreak.analyze(mainbreak.insert_nodes(built))


def test_raw_layers_exported_give_epanet_the_same_heads(tmp_path):
    layers = spoiled(clean_town(2), 2)
    island = layer(
        [{"id": "Stray", "diameter": 100.0, "roughness": 99.0, "geometry": line((0, 900), (50, 950), (99, 900))}]
    )
    layers["pipes"] = pd.concat([island.to_crs(layers["pipes"].crs), layers["pipes"]], ignore_index=True)
    summary = mainbreak.export_inp(**layers, output=tmp_path / "net.inp").summary
    assert any("2 junctions and their pipes are left out" in warning for warning in summary["warnings"])
    peer = epanet_peer.solve(tmp_path / "net.inp", "demand").head
    ours = sorted_by_id(mainbreak.analyze(**layers, analysis="demand").nodes, "head")["head"].dropna()
    assert len(ours) > 20 and list(ours) == pytest.approx([peer[name] for name in ours.index], abs=0.01)
