"""The main job: which valves to shut, and who is short."""

import epanet_peer
import geopandas as gpd
import mainbreak
import numpy as np
import pandas as pd
import pytest
import shapely
from builders import by_id, junction, ladder, layer, line, network, ozger, point, reservoir, valve
from flood import Flood
from places import TOWN

JUNCTIONS = [f"J{number}" for number in range(1, 14)]


def in_zone(frame, zone):
    return sorted(frame.id[(frame.outage_zone == zone) & ~frame.get("inserted", pd.Series(False, frame.index))])


def ring(result):
    assert sorted(result.valves.id[result.valves.close]) == sorted(result.summary["valves_to_close"])
    assert sorted(result.valves.id[result.valves.optional]) == sorted(result.summary["optional_valves"])
    return sorted(result.summary["valves_to_close"]), sorted(result.summary["optional_valves"])


@pytest.mark.parametrize("spacing", [0, 250])
def test_ozger_with_pipe1_broken(data, spacing):
    result = mainbreak.outage(**ozger(data), break_="Pipe1", max_spacing=spacing)
    nodes = result.nodes.set_index("id").loc[JUNCTIONS]
    published = [8.57, 2.47, 7.23, 4.42, 12.84, 4.96, 5.69, 4.25, 3.23, 1.73, 0.69, -0.76, 6.01]
    assert result.summary["supplied"] * 3.6 == pytest.approx(1616.28, abs=0.01)
    assert list(nodes.pressure) == pytest.approx(published, abs=0.006)
    assert (nodes.outage_zone["J12"], nodes.outage_zone["J5"], nodes.outage_zone["J1"]) == (
        "no_water",
        "reduced",
        "severe",
    )
    intact = pd.read_csv(data / "cases/ozger_normal_published.csv", index_col="id").loc[JUNCTIONS]
    assert list(nodes.pressure_before) == pytest.approx(list(intact.pda_pressure_m), abs=0.03)


def test_ozger_demand_driven(data):
    nodes = mainbreak.outage(**ozger(data), break_="Pipe1", analysis="demand").nodes.set_index("id").loc[JUNCTIONS]
    for name, field in (("normal", "pressure_before"), ("pipe1_closed", "pressure")):
        published = pd.read_csv(data / f"cases/ozger_{name}_published.csv", index_col="id").loc[JUNCTIONS]
        assert list(nodes[field]) == pytest.approx(list(published.dda_pressure_m), abs=0.01)
        assert list(nodes.supplied * 3.6) == pytest.approx(list(published.dda_m3h))


def test_a_break_point_shuts_only_its_own_stretch():
    result = mainbreak.outage(**ladder(), break_point=point(420))
    assert ring(result) == (["ab1", "ab2"], [])
    assert in_zone(result.nodes, "isolated") == in_zone(result.nodes, "cut_off") == []
    assert result.summary["isolated_length"] == pytest.approx(200)
    assert result.section.geometry[0].hausdorff_distance(line((300, 0), (500, 0))) < 1e-6
    assert (by_id(result.pipes, "outage_zone")["A-B"], by_id(result.pipes, "dry_share")["A-B"]) == ("isolated", 0.5)


def test_an_id_shuts_the_whole_pipe_and_says_so():
    result = mainbreak.outage(**ladder(), break_="A-B")
    assert ring(result) == (["ra"], ["ad", "bc", "be"])
    assert (in_zone(result.nodes, "isolated"), in_zone(result.nodes, "cut_off")) == (["A", "B"], ["C", "D", "E"])
    assert any("Give BREAK_POINT" in warning for warning in result.summary["warnings"])


def test_a_valve_with_no_water_behind_it_is_optional():
    result = mainbreak.outage(**ladder(), break_point=point(550))
    assert ring(result) == (["ab2", "be"], ["bc"])
    nodes = result.nodes.set_index("id")
    assert (nodes.outage_zone["B"], nodes.outage_zone["C"]) == ("isolated", "cut_off")
    assert nodes.loc[["B", "C"], ["head", "pressure"]].isna().all(axis=None)
    assert list(nodes.supply_ratio[["B", "C", "E"]]) == [0, 0, 1]
    assert (result.summary["shortfall"], result.summary["nodes_affected"]) == (pytest.approx(2), 2)


@pytest.mark.parametrize("how", [{"layers": {"ab2": {"operable": False}}}, {"given": {"failed_valves": ["ab2"]}}])
def test_a_stuck_valve_widens_the_ring(how):
    result = mainbreak.outage(**ladder(**how.get("layers", {})), break_point=point(420), **how.get("given", {}))
    assert ring(result) == (["ab1", "be"], ["bc"])
    assert by_id(result.valves, "action")["ab2"] == "stuck"


@pytest.mark.parametrize("operable", [True, False])
def test_a_closed_valve_bounds_the_section_and_is_not_shut_again(operable):
    result = mainbreak.outage(**ladder(be={"status": "closed", "operable": operable}), break_point=point(550))
    assert ring(result) == (["ab2"], ["bc", "be"])
    assert by_id(result.valves, "action")["be"] == "keep_closed"


def test_several_breaks():
    breaks = layer([{"geometry": point(420)}, {"geometry": point(300, 203)}])
    result = mainbreak.outage(**ladder(), break_layer=breaks)
    assert ring(result) == (["ab1", "ad"], ["ab2", "de"])
    assert in_zone(result.nodes, "cut_off") == ["B", "C", "E"]


def test_the_ways_of_naming_a_pipe_agree():
    layers = ladder()
    chosen = layers["pipes"].iloc[[2, 4]]
    areas = layer([{"geometry": point(*xy).buffer(10)} for xy in ((750, 0), (300, 200))])
    for given in (
        {"break_": ["B-C", "D-E"]},
        {"break": "B-C, D-E"},
        {"break_layer": chosen},
        {"break_layer": chosen[["geometry"]].to_crs(4326)},
        {"break_layer": areas},
    ):
        assert mainbreak.outage(**layers, **given).summary["broken_pipes"] == ["B-C", "D-E"]


def test_a_break_point_in_another_crs():
    degrees = gpd.GeoSeries([point(420)], crs=32652).to_crs(4326)[0]
    result = mainbreak.outage(**ladder(), break_point=f"{degrees.x},{degrees.y} [EPSG:4326]")
    assert ring(result) == (["ab1", "ab2"], [])


def test_a_line_drawn_against_its_named_ends_keeps_its_valves_in_place():
    layers = ladder(**{"A-B": {"geometry": line((600, 0), (200, 0)), "from_node": "A", "to_node": "B"}})
    assert ring(mainbreak.outage(**layers, break_point=point(550))) == (["ab2", "be"], ["bc"])


def test_the_pipe_alone():
    result = mainbreak.outage(**ladder(**{"A-B": {"demand": 4.0}}), break_="A-B", isolation="pipe")
    assert ring(result) == ([], [])
    assert in_zone(result.pipes, "isolated") == ["A-B"] and in_zone(result.nodes, "isolated") == []
    assert (result.summary["required"], result.summary["supplied"]) == pytest.approx((9, 5))


def test_demand_along_a_pipe_is_lost_only_where_it_is_shut_off():
    result = mainbreak.outage(**ladder(**{"A-B": {"demand": 4.0}}), break_point=point(420))
    assert by_id(result.pipes, "supplied")["A-B"] == pytest.approx(2)


def test_customers_are_on_their_own_side_of_a_valve():
    customers = layer(
        {"id": x, "demand": 0.1, "population": 3, "geometry": point(x, -20).buffer(5)} for x in (295, 305)
    )
    result = mainbreak.outage(**ladder(), customers=customers, break_point=point(420))
    assert list(result.customers.outage_zone) == ["normal", "isolated"]
    assert (result.summary["customers_without_water"], result.summary["people_affected"]) == (1, 3)


def test_a_source_inside_the_section_is_named():
    result = mainbreak.outage(**ladder(), break_point=point(50))
    assert result.summary["isolated_sources"] == ["R"]
    assert result.summary["supplied"] == 0
    assert any("source R" in warning for warning in result.summary["warnings"])


def test_valves_at_the_ends_of_a_pipe():
    layers = ladder()
    layers["valves"] = layer([valve("a", 200, pipe="A-B"), valve("b", 599.8)])
    result = mainbreak.outage(**layers, break_="A-B")
    assert ring(result) == (["a", "b"], [])
    assert in_zone(result.pipes, "isolated") == ["A-B"] and result.summary["shortfall"] == pytest.approx(0)


def test_a_valve_on_a_tee_shuts_the_branch_and_is_not_trusted():
    layers = ladder(ab2={"geometry": point(600)})
    result = mainbreak.outage(**layers, break_point=point(420))
    assert ring(result) == (["ab1", "ab2"], ["bc"])
    assert result.summary["doubtful_valves"] == ["ab2"] and by_id(result.valves, "backup_valves")["ab2"] == "be"
    assert any("several pipes meet" in warning for warning in result.summary["warnings"])


def test_a_valve_on_a_node_between_two_pipes_works():
    assert ring(mainbreak.outage(**ladder(ad={"geometry": point(200, 200)}), break_point=point(300, 200)))[0] == [
        "ad",
        "de",
    ]


@pytest.mark.parametrize(("control", "expected"), [("", ["V1"]), ("LINK U OPEN AT TIME 3", ["V1", "V2"])])
def test_a_valve_is_shut_against_a_pump_that_may_start(inp, control, expected):
    path = inp(
        "[JUNCTIONS]\nA 0 1\nB 0 1\nC 0 1\n[RESERVOIRS]\nR 50\nS 10\n[PIPES]\nP A B 100 100 100\n"
        "[PUMPS]\nU S C POWER 5\n[VALVES]\nV1 R A 100 TCV 1\nV2 B C 100 TCV 1\n[STATUS]\nU CLOSED\n"
        f"[CONTROLS]\nLINK V1 OPEN AT TIME 0\n{control}\n[OPTIONS]\nUNITS LPS\n[END]"
    )
    result = mainbreak.outage(path, break_="P", tcv_valves=True)
    assert result.summary["valves_to_close"] == expected
    assert result.summary["supplied"] == 0  # the control does not open V1 again


def test_water_cannot_come_back_through_a_check_valve():
    layers = ladder(**{"D-E": {"status": "cv", "geometry": line((600, 200), (200, 200))}})
    result = mainbreak.outage(**layers, break_point=point(550))
    assert ring(result) == (["ab2"], ["bc", "be"])
    assert any(warning.startswith("The valves be are optional only") for warning in result.summary["warnings"])


def two_sources(middle, **valves):
    """R -x- A -x---x- B -x- S, with valves 10 m on each side of A and B."""
    nodes = [reservoir("R", 0), junction("A", 400), junction("B", 800), reservoir("S", 1200, head=30.0)]
    places = {"V1": 390, "V2": 410, "V3": 790, "V4": 810}
    points = [valve(name, x, **valves.get(name, {})) for name, x in places.items()]
    return network(nodes, {"R-A": {}, "A-B": middle, "B-S": {}}, points)


@pytest.mark.parametrize("device", [{"kind": "prv", "setting": 25.0}, {"kind": "pump", "power": 5.0}])
def test_valves_beside_a_pump_or_control_valve_are_valves_of_their_own(device, tmp_path):
    layers = two_sources(device)
    assert ring(mainbreak.outage(**layers, break_="A-B")) == (["V2", "V3"], [])
    assert ring(mainbreak.outage(**layers, break_point=point(395), failed_valves="V2")) == (["V1", "V3"], [])
    closed = mainbreak.outage(**two_sources(device, V2={"status": "closed"}), break_="A-B")
    assert by_id(closed.valves.fillna(""), "action") == {"V1": "", "V2": "keep_closed", "V3": "close", "V4": ""}

    layers["nodes"].loc[2, "elevation"] = 17.0
    without = mainbreak.analyze(pipes=layers["pipes"], nodes=layers["nodes"])
    assert list(mainbreak.analyze(**layers).pipes.flow) == pytest.approx(list(without.pipes.flow), abs=1e-3)
    mainbreak.export_inp(**layers, tcv_valves=True, output=tmp_path / "net.inp")
    assert ring(mainbreak.outage(tmp_path / "net.inp", tcv_valves=True, break_="A-B")) == (["V2", "V3"], [])


def test_a_broken_pipe_that_is_closed_may_have_water_from_either_end():
    layers = two_sources({"status": "closed"})
    assert ring(mainbreak.outage(**layers, break_point=point(600))) == (["V2", "V3"], [])
    layers["valves"] = layers["valves"].iloc[[0, 3]]
    for given in (layers, {"network": mainbreak.insert_nodes(**layers)}):
        assert ring(mainbreak.outage(**given, break_point=point(700))) == (["V1", "V4"], [])


def test_a_pipe_that_export_has_cut_still_breaks_whole(tmp_path):
    layers = two_sources({})
    mainbreak.export_inp(**layers, tcv_valves=True, output=tmp_path / "net.inp")
    assert epanet_peer.solve(tmp_path / "net.inp").flow["A-B"] > 0
    result = mainbreak.outage(tmp_path / "net.inp", tcv_valves=True, break_="A-B")
    assert ring(result) == ring(mainbreak.outage(**layers, break_="A-B")) == (["V1", "V4"], [])


def test_the_order_of_rows_does_not_choose_the_side_of_a_valve():
    layers = two_sources({}, V2={"geometry": point(400)})
    for pipes in (layers["pipes"], layers["pipes"].iloc[::-1]):
        result = mainbreak.outage(**{**layers, "pipes": pipes}, break_point=point(600))
        assert by_id(result.nodes, "outage_zone")["A"] == "normal"
        assert any("exactly on a node with a demand" in warning for warning in result.summary["warnings"])


def test_connectivity_needs_no_hydraulic_data():
    layers = ladder()
    layers["pipes"], layers["nodes"] = layers["pipes"][["id", "geometry"]], layers["nodes"][["id", "kind", "geometry"]]
    result = mainbreak.outage(**layers, break_point=point(550), analysis="connectivity")
    assert ring(result) == (["ab2", "be"], ["bc"])
    assert in_zone(result.nodes, "normal") == ["A", "D", "E", "R"]
    assert result.nodes.pressure.isna().all()


def test_what_was_short_already_is_not_blamed_on_the_break():
    nodes = [reservoir("R", 0), junction("A", 100), junction("Hill", 100, 200, elevation=55.0), junction("B", 300)]
    layers = network([*nodes, junction("Island", 900)], {"R-A": {}, "A-Hill": {}, "A-B": {}})
    result = mainbreak.outage(**layers, break_="A-B")
    assert by_id(result.nodes, "caused") == {"R": False, "A": False, "Hill": False, "B": True, "Island": False}
    summary = result.summary
    assert (summary["nodes_without_water"], summary["nodes_without_water_before"], summary["nodes_affected"]) == (
        2,
        1,
        1,
    )
    assert set(result.zones.outage_zone[result.zones.caused]) == {"isolated", "cut_off"}


def test_zones_follow_the_share_of_the_way_to_the_required_pressure():
    pressures = {"no_water": 0.0, "severe": 11.9, "reduced": 12.0, "normal": 15.0}
    nodes = [
        junction(zone, 100, 50 * row, elevation=60 - p, demand=0.0) for row, (zone, p) in enumerate(pressures.items())
    ]
    result = mainbreak.analyze(**network([reservoir("R", 0), *nodes], {f"R-{zone}": {} for zone in pressures}))
    assert list(result.nodes.outage_zone[1:]) == list(result.pipes.outage_zone) == list(pressures)
    assert list(result.nodes.supply_ratio[1:]) == pytest.approx([(p / 15) ** 0.5 for p in pressures.values()])


@pytest.mark.parametrize("pipe", ["101", "173", "231", "247"])
def test_a_break_in_net3_gives_epanets_supply(data, pipe):
    path = data / "networks/Net3.inp"
    peer = epanet_peer.solve(path, "pressure", closed=[pipe], limits=(0, 40, 0.5))
    nodes = mainbreak.outage(path, break_=pipe, required_pressure=40).nodes
    nodes = nodes[~nodes.inserted & (nodes.kind == "junction")]
    assert list(nodes.supplied) == pytest.approx(list(epanet_peer.in_order(peer.supplied, nodes.id)), abs=0.01)


@pytest.mark.numerical
def test_the_valves_to_shut_are_enough_and_each_is_needed():
    """With just those valves closed, a plain flood from the sources does not get to the break."""
    layers = {name: gpd.read_file(TOWN, layer=name) for name in ("pipes", "nodes", "valves")}
    rng = np.random.default_rng(3)
    for _ in range(12):
        spots = shapely.line_interpolate_point(
            rng.choice(list(layers["pipes"].geometry[:-2]), 2), rng.uniform(0.05, 0.95, 2), normalized=True
        )
        failed = list(rng.choice(layers["valves"].id[:-4], 25))
        result = mainbreak.outage(
            **layers,
            break_layer=gpd.GeoDataFrame(geometry=spots, crs=32631),
            failed_valves=failed,
            analysis="connectivity",
        )
        shut = set(result.summary["valves_to_close"])
        flood = Flood(layers, spots)
        assert shut and not shut & set(failed)
        assert not flood.reaches_a_break(shut)
        assert all(flood.reaches_a_break(shut - {name}) for name in shut)


@pytest.mark.wntr
@pytest.mark.parametrize("name", ["ky8_v", "ky22_v"])
def test_every_section_is_one_of_wntrs_valve_segments(data, name):
    import wntr
    from mainbreak.engine.inp.reader import read_inp
    from mainbreak.engine.isolation import Valves, isolate_by_valves

    path = data / f"networks/{name}.inp"
    model = wntr.network.WaterNetworkModel(str(path))
    valves = pd.DataFrame([{"link": key, "node": each.start_node_name} for key, each in model.tcvs()])
    node_segment, link_segment, _ = wntr.metrics.valve_segments(model.to_graph(), valves)
    link_segment = link_segment.drop(valves.link)

    def expected(pipe):
        segment = link_segment[pipe]
        return sorted(node_segment.index[node_segment == segment]), sorted(link_segment.index[link_segment == segment])

    ours, _ = read_inp(path)
    is_valve = np.isin(ours.links.id, valves.link)
    one_of_each = link_segment.drop_duplicates().index
    for pipe in one_of_each:
        found = isolate_by_valves(ours, Valves.of(is_valve.sum(), link=np.flatnonzero(is_valve)), ours.links.id == pipe)
        assert (sorted(ours.nodes.id[found.nodes]), sorted(ours.links.id[found.links & ~is_valve])) == expected(pipe)
    for pipe in one_of_each[:: len(one_of_each) // 4]:
        result = mainbreak.outage(path, break_=pipe, tcv_valves=True)
        pipes = result.pipes[result.pipes.kind != "tcv"]
        assert (in_zone(result.nodes, "isolated"), in_zone(pipes, "isolated")) == expected(pipe)
