"""The tool `quality` on layers, against closed forms."""

import geopandas as gpd
import mainbreak
import numpy as np
import pytest
from builders import by_id, junction, ladder, layer, load, network, point, reservoir, save, valve
from places import TOWN

AREA = np.pi / 4 * 0.2**2


def main(*demands, along=0.0, **more):
    """R, then a junction every 1,000 m."""
    names = ["R", *"ABCD"[: len(demands)]]
    nodes = [junction(name, 1000 * at, demand=each) for at, (name, each) in enumerate(zip(names[1:], demands), 1)]
    pipes = {f"{start}-{end}": {} for start, end in zip(names, names[1:])}
    return network([reservoir("R", 0), *nodes], pipes, length=1000.0, demand=along, **more)


def hours(litres, metres=1000):
    return AREA * metres / litres * 1000 / 3600


@pytest.mark.parametrize("spacing", [0, 70])
def test_plug_flow_with_first_order_decay(spacing):
    run = {"duration": 8, "max_spacing": spacing, "quality_step": 1}
    result = mainbreak.quality(**main(3, 2), source_quality=1.2, bulk_coeff=-2, **run)
    found = by_id(result.nodes, "quality")
    assert found["A"] == pytest.approx(1.2 * np.exp(-2 * hours(5) / 24), rel=1e-4)
    assert found["B"] == pytest.approx(1.2 * np.exp(-2 * (hours(5) + hours(2)) / 24), rel=1e-4)
    mean = (1.2 - found["A"]) / (2 * hours(5) / 24)
    assert by_id(result.pipes, "quality")["R-A"] == pytest.approx(mean, rel=0.005)
    assert by_id(result.pipes, "reaction_rate")["R-A"] == pytest.approx(2 * mean, rel=0.005)
    assert result.summary["mass_imbalance"] < 1e-7


@pytest.mark.parametrize("spacing", [0, 250])
def test_outflow_along_the_pipe_slows_the_water(spacing):
    """With 8 L/s lost along it and 2 at its end, the water takes V/8·ln(10/2) to get there."""
    run = {**main(2, along=8.0), "duration": 8, "max_spacing": spacing, "quality_step": 1}
    age, chlorine = mainbreak.quality(**run), mainbreak.quality(**run, source_quality=1, bulk_coeff=-5)
    assert by_id(age.nodes, "quality")["A"] == pytest.approx(hours(8) * np.log(5), rel=2e-4)
    assert by_id(chlorine.nodes, "quality")["A"] == pytest.approx(5 ** (-5 * hours(8) / 24), rel=2e-4)
    assert max(age.summary["mass_imbalance"], chlorine.summary["mass_imbalance"]) < 1e-7


def test_a_pipe_that_is_fed_from_both_ends():
    """All its water is drawn at the rate w/V, so it is V/w old on average, and half of it is from each end."""
    layers = network([reservoir("R", 0), reservoir("S", 1000)], {"R-S": {}}, length=1000.0, demand=10.0)
    run = {**layers, "duration": 12, "max_spacing": 0, "quality_step": 0.5, "analysis": "demand"}
    assert mainbreak.quality(**run).pipes.quality[0] == pytest.approx(hours(10), rel=0.01)
    assert mainbreak.quality(**run, trace_nodes="R").pipes.quality[0] == pytest.approx(50, rel=1e-3)


def test_fields_win_over_parameters_and_a_booster_tops_up():
    layers = main(0, 0, 5)
    layers["pipes"]["Bulk_Coeff"] = ["-4,0", None, "0"]
    layers["nodes"]["source_quality"] = [2.0, None, 3.0, None]
    layers["nodes"]["source_type"] = [None, None, "SetPoint", None]
    found = by_id(mainbreak.quality(**layers, source_quality=9, bulk_coeff=-1, duration=9).nodes, "quality")
    assert [found[name] for name in "RABC"] == pytest.approx([2, 2 * np.exp(-4 * hours(5) / 24), 3, 3], rel=1e-4)


def test_a_limited_reservoir_mixes_its_inflow():
    layers = main(5)
    store = {"kind": "limited_reservoir", "elevation": 58.0, "level": 2.0, "max_level": 5.0, "area": 9.0, "inflow": 5.0}
    layers["nodes"] = layer([{"id": "R", **store, "geometry": point(0)}, junction("A", 1000, demand=5.0)])
    result = mainbreak.quality(**layers, source_quality=1, initial_quality=0, duration=2, quality_step=0.2)
    assert by_id(result.nodes, "quality")["R"] == pytest.approx(1 - np.exp(-0.005 * 7200 / 18), rel=1e-3)


@pytest.fixture(scope="module")
def bypassed():
    """A-B is shut off from 2 h to 5 h, while a thin pipe feeds B, and C beyond it. U lies upstream."""
    nodes = [reservoir("R", 0, head=90.0), junction("A", 1000), junction("B", 2000, demand=0.0)]
    nodes += [junction("C", 3000, demand=5.0), junction("U", 1000, 500), junction("D", 1500, -500, demand=0.0)]
    pipes = {"R-A": {}, "A-B": {}, "B-C": {}, "A-U": {}, "A-D": {"diameter": 80.0}, "D-B": {"diameter": 80.0}}
    layers = network(nodes, pipes, [valve("a", 1001), valve("b", 1999)], length=1000.0)
    layers["customers"] = layer(
        {"id": name, "population": 10, "demand": 0.0, "geometry": point(*xy)}
        for name, xy in {"inside": (1500, 5), "beyond": (2500, 5), "upstream": (500, 5)}.items()
    )
    return mainbreak.quality(
        **layers, break_point=point(1500), break_time=2, repair_time=3, duration=14, quality_step=1
    )


def test_the_area_to_warn_is_downstream_and_the_time_is_that_of_travel(bypassed):
    nodes, customers, summary = bypassed.nodes[~bypassed.nodes.inserted], bypassed.customers, bypassed.summary
    assert set(nodes.id[nodes.warn]) == {"B", "C"} and set(customers.id[customers.warn]) == {"inside", "beyond"}
    assert by_id(nodes, "warn_time")["C"] == pytest.approx(5 + hours(5), abs=0.1)
    assert by_id(customers, "warn_time")["inside"] == 5
    assert by_id(customers, "warn_time")["beyond"] == pytest.approx(5 + hours(5, 500), abs=0.1)
    share = 1 / (1 + (0.4**4.871 / 2) ** (1 / 1.852))  # of the flow that A-B takes
    assert by_id(nodes, "warn_share")["C"] == pytest.approx(100 * share, rel=1e-3)
    assert by_id(nodes, "warn_until")["C"] == pytest.approx(5 + hours(5) + hours(5 * share), abs=0.15)
    assert set(bypassed.pipes.id[bypassed.pipes.warn]) == {"A-B", "B-C"}
    assert (summary["nodes_to_warn"], summary["customers_to_warn"], summary["people_to_warn"]) == (2, 2, 20)
    assert summary["mass_imbalance"] < 1e-7 and summary["valves_to_close"] == ["a", "b"]
    area = bypassed.warning_area
    assert area.contains(point(2900)).any() and not area.contains(point(500)).any() and area.customers.sum() == 2


def test_water_stands_and_ages_in_the_section_and_the_bypass_surges(bypassed):
    series = bypassed.pipe_series
    age = series[series.id == "A-B"].set_index("time_s").quality
    assert age[5 * 3600] - age[2 * 3600] == pytest.approx(3, abs=0.01)
    assert set(bypassed.pipes.id[bypassed.pipes.discolouration]) == {"A-D", "D-B"}
    assert by_id(bypassed.pipes, "peak_velocity")["A-D"] == pytest.approx(0.005 / (np.pi / 4 * 0.08**2))


def test_a_flow_that_turns_is_flagged_and_a_dry_node_has_no_quality():
    result = mainbreak.quality(**ladder(), break_point=point(350, 200), break_time=1, repair_time=1, duration=3)
    assert set(result.pipes.id[result.pipes.reverses]) == {"B-E"}
    cut_off = mainbreak.quality(**ladder(), break_="B-C", break_time=1, repair_time=1, duration=3).node_series
    assert cut_off[cut_off.id == "C"].quality.isna().tolist() == [False, True, False, False]


def test_whose_chlorine_runs_out_for_the_break():
    run = {**main(1, 2), "source_quality": 0.5, "bulk_coeff": -2, "duration": 40, "warm_up": 10}
    run["valves"] = layer([valve("v", 1001)])
    result = mainbreak.quality(**run, break_point=point(1500), break_time=12, repair_time=10)
    assert by_id(result.nodes, "outside_before")["B"] == 0 and result.summary["nodes_outside_before"] == 0
    assert by_id(result.nodes, "first_outside")["B"] == 22 and result.summary["nodes_outside"] == 1
    assert by_id(result.nodes, "quality_min")["B"] < 0.2 < by_id(result.nodes, "min_before")["B"]


def test_a_burst_in_the_town_balances_and_is_saved_whole(tmp_path):
    course = {"break_": "P90", "break_time": 1, "response_time": 0.5, "repair_time": 2, "duration": 6}
    files = {"output": tmp_path / "out", "plot": tmp_path / "plot.svg"}
    result = mainbreak.quality(TOWN, source_quality=1, wall_coeff=-0.2, **course, **files)
    masses = {name[5:]: value for name, value in result.summary.items() if name.startswith("mass_")}
    given = masses["initial"] + masses["entered"] + masses["reacted"]
    assert given == pytest.approx(masses["left"] + masses["final"], rel=1e-6) and masses["reacted"] < 0
    saved = gpd.read_file(tmp_path / "out/pipes.shp")
    assert saved.qual_min.to_numpy() == pytest.approx(result.pipes.quality_min.to_numpy(), nan_ok=True)
    assert "qual_min" in (tmp_path / "out/pipes.qml").read_text() and "if intact" in files["plot"].read_text()
    assert not any("field names" in each or "254" in each for each in result.summary["warnings"])


def test_a_place_that_is_reached_during_the_repair_is_not_mapped_as_reached_after_it():
    result = mainbreak.quality(TOWN, break_="P90", repair_time=6, duration=7)
    area, customers = result.warning_area.set_index("reached").customers, result.customers
    assert area["within 1 h of that"] <= (customers.warn_time >= 6).sum() and area["before the repair ends"] > 0
    assert area["depressurised"] + area["before the repair ends"] >= (customers.warn_time < 6).sum()


def test_the_water_in_a_shut_pipe_counts_and_an_upper_limit_leaves_the_lower():
    run = {"source_quality": 1, "bulk_coeff": -9, "duration": 6, "max_quality": 4, "max_spacing": 0}
    pipe = mainbreak.quality(**ladder(), break_="D-E", isolation="pipe", **run).pipes.set_index("id").loc["D-E"]
    assert pipe.quality_min == pytest.approx(np.exp(-9 / 4)) and pipe.outside_hours > 0


def test_what_makes_a_result_doubtful_is_told():
    layers = main(3, 2)
    layers["nodes"]["source_quality"], layers["pipes"]["bulk_coeff"] = [1.0, None, None], -1.0
    told = " ".join(mainbreak.quality(**layers, duration=1).summary["warnings"])
    assert "starts under 0.2" in told
    told = " ".join(mainbreak.quality(**layers, duration=1, source_quality=2, bulk_coeff=-3).summary["warnings"])
    assert "SOURCE_QUALITY does not change" in told and "BULK_COEFF changes none" in told
    skeleton = mainbreak.skeletonize(**ladder())
    for result in (mainbreak.quality(skeleton, duration=1), mainbreak.sensitivity(skeleton, samples=2)):
        assert any("This is a skeleton" in each for each in result.summary["warnings"])


def test_write_back_and_a_second_run(tmp_path):
    paths = save(main(3, 2), tmp_path, "shp")
    mainbreak.analyze(**paths, duration=1, write_back=True)
    for _ in range(2):
        result = mainbreak.quality(**paths, duration=9, write_back=True)
    assert by_id(load(paths["nodes"]), "quality")["A"] == pytest.approx(hours(5))
    assert len(result.pipes) == 2


def test_the_networks_own_choice_and_initial_values(data):
    path = data / "networks/Net1.inp"
    stored, age = mainbreak.quality(path), mainbreak.quality(mainbreak.import_inp(path), quality="age", duration=1)
    assert (stored.summary["quality"], stored.summary["duration"]) == ("chemical", 24)
    assert by_id(stored.nodes, "quality")["9"] == 1 and by_id(age.nodes, "quality")["9"] == 0
    assert any("not those of a run of age" in each for each in age.summary["warnings"])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"duration": 0}, "DURATION: water quality takes time"),
        ({"quality": "trace"}, "TRACE_NODES is missing.*such as R"),
        ({"trace_nodes": "r"}, "Did you mean R"),
        ({"quality": "age", "bulk_coeff": -1}, "BULK_COEFF: this has no effect"),
        ({"repair_time": 2}, "REPAIR_TIME: no break"),
        ({"warm_up": 80}, "WARM_UP"),
        ({"min_quality": 2, "max_quality": 1}, "MIN_QUALITY must be under"),
        ({"duration": 5000, "quality_step": 0.02}, "QUALITY_STEP"),
        ({"source_quality": 1, "bulk_coeff": 5000}, "grows without bound"),
        ({"quality": "chemical", "defaults": "nodes.source_quality=1"}, r"Nodes: 1 feature \(id A\).*booster"),
        ({"quality": "chemical", "defaults": "nodes.initial_quality=-1"}, "negative initial_quality"),
    ],
)
def test_bad_input(given, message):
    with pytest.raises(mainbreak.InputError, match=message):
        mainbreak.quality(**main(2), **given)
