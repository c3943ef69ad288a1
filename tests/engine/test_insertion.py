import mainbreak
import numpy as np
import pytest
import shapely
from builders import X0, Y0, by_id, junction, ladder, line, network, point, reservoir
from comparison import NETWORKS, read_as, shift_by_insertion
from mainbreak.engine.inp.reader import read_inp
from places import TOWN
from random_networks import random_inp


@pytest.mark.parametrize("name", NETWORKS)
def test_no_head_moves_by_a_millimetre(data, name):
    assert shift_by_insertion(read_as(data / f"networks/{name}.inp", "pressure"), 100) < 1e-3


def test_nor_with_check_valves_minor_losses_and_leaks(inp):
    for seed in range(40):
        assert shift_by_insertion(read_inp(inp(random_inp(seed)))[0], 120) < 1e-3, seed


@pytest.fixture
def bent():
    pipe = {"geometry": line((100, 0), (500, 0), (500, 500)), "minor_loss": 8.0, "demand": 6.0, "street": "Long Lane"}
    nodes = [reservoir("R", 0), junction("A", 100), junction("B", 500, 500, elevation=30.0)]
    return network(nodes, {"R-A": {}, "A-B": pipe})


def test_equal_pieces_along_the_real_line(bent):
    result = mainbreak.insert_nodes(**bent)
    new, pieces = result.nodes[result.nodes.inserted], result.pipes[result.pipes.cut_from == "A-B"]
    assert shapely.get_coordinates(new.geometry) - [X0, Y0] == pytest.approx(
        np.array([[325, 0], [500, 50], [500, 275]])
    )
    assert list(new.elevation) == pytest.approx([15, 20, 25])
    assert list(pieces.length) == pytest.approx([225] * 4)
    assert (pieces.minor_loss.sum(), pieces.demand.sum()) == pytest.approx((8, 6))
    assert list(pieces.id) == ["A-B", "A-B_2", "A-B_3", "A-B_4"] and set(pieces.street) == {"Long Lane"}
    assert list(pieces.from_node) == ["A", *new.id] and list(pieces.to_node) == [*new.id, "B"]


def test_the_cut_network_gives_the_same_heads(bent):
    whole = by_id(mainbreak.analyze(**bent, max_spacing=0).nodes, "head")
    for result in (mainbreak.analyze(**bent), mainbreak.analyze(mainbreak.insert_nodes(**bent))):
        assert result.nodes.inserted.sum() == 3
        assert {name: by_id(result.nodes, "head")[name] for name in whole} == pytest.approx(whole, abs=1e-3)


def test_a_study_keeps_one_feature_for_each_pipe(bent):
    result = mainbreak.analyze(**bent, max_spacing=50)
    assert result.pipes.geometry.geom_equals(bent["pipes"].geometry).all()
    assert len(result.nodes) == 3 + 1 + 17


def test_a_pipe_of_exactly_the_spacing_is_not_cut():
    assert mainbreak.insert_nodes(**ladder(), max_spacing=200).summary["pipes_cut"] == 2  # the two of 400 m


@pytest.mark.parametrize("status", ["closed", "cv"])
def test_a_pipe_closes_once_and_at_the_same_place_at_any_spacing(status):
    layers = ladder(**{"A-B": {"status": status, "demand": 9.0, "from_node": "B", "to_node": "A"}})
    heads = [mainbreak.analyze(**layers, max_spacing=spacing).nodes["head"][:6] for spacing in (0, 70)]
    heads.append(mainbreak.analyze(mainbreak.insert_nodes(**layers, max_spacing=70)).nodes["head"][:6])
    assert np.ptp(heads, axis=0).max() < 1e-3


def test_an_outage_is_the_same_on_the_cut_network(tmp_path):
    mainbreak.insert_nodes(TOWN, max_spacing=45, output=tmp_path / "cut.gpkg")
    whole, pieces = (mainbreak.outage(path, break_="P90") for path in (TOWN, tmp_path / "cut.gpkg"))
    assert pieces.summary["valves_to_close"] == whole.summary["valves_to_close"]
    assert pieces.summary["nodes_without_water"] == whole.summary["nodes_without_water"]
    assert pieces.summary["supplied"] == pytest.approx(whole.summary["supplied"])


def test_new_ids_clash_with_none_and_numeric_ids_survive(tmp_path):
    layers = network(
        [reservoir("R", 0), junction("7_n1", 600), junction("B", 700)], {"R-7_n1": {"id": 7}, "7_n1-B": {"id": 8}}
    )
    result = mainbreak.insert_nodes(**layers, output=tmp_path / "cut")
    assert list(result.nodes.id) == ["R", "7_n1", "B", "7_n1_2", "7_n2"]
    assert list(mainbreak.analyze(tmp_path / "cut").pipes.id) == ["7", "7_2", "7_3", "8"]


def test_heights_in_the_geometry_are_kept():
    lifted = shapely.LineString([(X0, Y0, 10), (X0 + 400, Y0, 30)])
    layers = network([reservoir("R", 0), junction("A", 400)], {"R-A": {"geometry": lifted}})
    assert mainbreak.insert_nodes(**layers).pipes.geometry[0].coords[-1] == (*point(200).coords[0], 20)
