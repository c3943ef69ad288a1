"""Designs against the papers, the best known, EPANET, closed forms and a full search."""

import itertools

import mainbreak
import numpy as np
import pytest
from builders import by_id, junction, network, reservoir
from mainbreak import InputError
from random_networks import random_inp
from sizings import PUBLISHED, Y_CITY, catalogue, design_of, in_epanet, y_city

SIZES = np.array([80, 100, 150, 200, 250, 300])
PRICES = catalogue(SIZES, 20 + SIZES**1.5 / 20)
EPANET = 2e-3  # m


def loss(length, flow, diameter, roughness=120):
    """Hazen and Williams, in m, L/s and mm."""
    return 10.667 * length * (flow / 1000) ** 1.852 / (roughness**1.852 * (diameter / 1000) ** 4.871)


def main(demand=40.0, **pipe):
    """1,000 m, with 50 m of pressure at rest."""
    return network([reservoir("R", 0), junction("A", 1000, demand=demand)], {"R-A": {"length": 1000, **pipe}})


def test_the_program_of_head_losses_gives_changs_diameters(data):
    table, layers = y_city(data)
    result = mainbreak.size_pipes(**layers, **Y_CITY, method="headloss", min_diameter=199.5, max_diameter=450)
    assert (np.abs(result.pipes.lp_diameter - table.diameter_m * 1000) <= 4).sum() >= 27
    assert set(result.pipes.diameter) <= set(Y_CITY["catalogue"].diameter) and result.summary["lowest_margin"] >= 0


def test_split_pipes_at_changs_flows(data):
    summary = mainbreak.size_pipes(**y_city(data)[1], **Y_CITY).summary
    assert summary["split_cost"] == pytest.approx(1328, abs=0.5)
    assert summary["cost"] < 1413  # of the sizes that were built


@pytest.mark.parametrize(("name", "within"), [("TwoLoop_design", 0.01), ("Hanoi_design", 0.02)])
def test_near_the_best_known_design(data, name, within):
    path, (prices, pressure, best) = data / f"networks/{name}.inp", PUBLISHED[name]
    result = mainbreak.size_pipes(path, catalogue=prices, required_pressure=pressure)
    price = np.interp(result.pipes.diameter, prices.diameter, prices.price)
    assert result.summary["cost"] == pytest.approx(price @ result.pipes["length"])
    assert result.summary["cost"] <= best * (1 + within)
    theirs, ours = in_epanet(path, design_of(result))[0], by_id(result.nodes, "pressure")
    assert min(theirs.values()) >= pressure
    assert theirs == pytest.approx({name: ours[name] for name in theirs}, abs=0.01)


def test_one_main_gets_the_narrowest_size_that_holds():
    assert loss(1000, 40, 150) > 20 > loss(1000, 40, 200)
    result = mainbreak.size_pipes(**main(), catalogue=PRICES, required_pressure=30)
    assert by_id(result.nodes, "pressure")["A"] == pytest.approx(50 - loss(1000, 40, 200), abs=0.01)
    narrow = (20 - loss(1000, 40, 200)) / (loss(1000, 40, 150) - loss(1000, 40, 200))
    assert result.summary["split_cost"] == pytest.approx(1000 * PRICES.price[2:4] @ [narrow, 1 - narrow], rel=1e-4)
    exact = mainbreak.size_pipes(**main(), catalogue=PRICES, required_pressure=30, method="headloss").pipes
    assert loss(1000, 40, exact.lp_diameter[0]) == pytest.approx(20, abs=0.01) and exact.diameter[0] == 200


@pytest.mark.parametrize(
    ("given", "diameter"),
    [
        ({"max_velocity": 1.0}, 250),  # 40 L/s is 1.27 m/s in 200 mm
        ({"min_diameter": 260}, 300),
        ({"demand_factor": 0.5}, 150),
        ({"headloss": "manning", "defaults": "roughness=0.02", "fields": "pipes.roughness="}, 250),  # 35 m in 200 mm
    ],
)
def test_limits_and_loads(given, diameter):
    assert mainbreak.size_pipes(**main(), catalogue=PRICES, required_pressure=30, **given).pipes.diameter[0] == diameter


def test_demand_along_a_main_loses_less_than_at_its_end():
    layers = main(0.0)
    layers["pipes"]["demand"] = 40.0
    result = mainbreak.size_pipes(**layers, catalogue=PRICES, required_pressure=30)
    assert result.pipes.diameter[0] == 150
    assert result.summary["lowest_pressure"] == pytest.approx(50 - loss(1000, 40, 150) / 2.852, abs=0.01)


def test_what_cannot_be_served_is_named_with_what_it_lacks():
    lacking = 49.5 - (50 - loss(1000, 40, 300))
    with pytest.raises(InputError, match=f"node A lacks {lacking:.2f} m.\nYou can allow wider"):
        mainbreak.size_pipes(**main(), catalogue=PRICES, required_pressure=49.5)
    with pytest.raises(InputError, match=r"MAX_VELOCITY: R-A at 0\.57 m/s"):
        mainbreak.size_pipes(**main(), catalogue=PRICES, max_velocity=0.5)
    allowed = mainbreak.size_pipes(**main(), catalogue=PRICES, required_pressure=49.5, allow_short=True)
    assert allowed.summary["unserved"] == ["node A"] and allowed.pipes.diameter[0] == 200  # no worse than it is


def test_a_narrow_pipe_keeps_a_high_zone_from_draining():
    nodes = [reservoir("R", 0), junction("A", 1000, elevation=40.0), reservoir("L", 2000, head=20.0)]
    result = mainbreak.size_pipes(**network(nodes, {"R-A": {}, "A-L": {}}), catalogue=PRICES, required_pressure=17)
    assert list(result.pipes.diameter) == [150, 80]  # 100 mm before 80 mm loses a quarter of the 40 m


def test_a_flow_control_valve_that_starves_a_node_is_no_failure_to_converge(inp):
    text = "[JUNCTIONS]\nA 0 0\nB 0 20\n[RESERVOIRS]\nR 60\n[PIPES]\nP R A 100 100 120\n[VALVES]\nV A B 100 FCV 10\n"
    with pytest.raises(InputError, match=r"node B lacks 11\.25 m"):  # half its demand comes at a quarter of 15 m
        mainbreak.size_pipes(inp(text + "[OPTIONS]\nUNITS LPS\n[END]\n"), catalogue=PRICES)


def ring(inp, seed):
    """Two loops from one source, as an .inp."""
    rng = np.random.default_rng(seed)
    nodes = "\n".join(f"{name} {rng.uniform(0, 15):.1f} {rng.uniform(5, 25):.1f}" for name in "ABC")
    lengths = rng.integers(300, 1500, 5)
    pipes = "\n".join(f"{a}{b} {a} {b} {each} 100 120" for (a, b), each in zip(("RA", "RB", "AB", "AC", "BC"), lengths))
    text = f"[JUNCTIONS]\n{nodes}\n[RESERVOIRS]\nR 60\n[PIPES]\n{pipes}\n[OPTIONS]\nUNITS LPS\n[END]\n"
    return inp(text), dict(zip(("RA", "RB", "AB", "AC", "BC"), lengths))


@pytest.mark.parametrize(("seed", "breaks"), [(0, ()), (3, ("RB", "AC"))])
def test_as_cheap_as_a_full_search_with_epanet(inp, seed, breaks):
    (path, lengths), prices = ring(inp, seed), PRICES.iloc[[1, 2, 4]]
    price = dict(zip(prices.diameter, prices.price))

    def cost(sizes):
        return sum(price[size] * length for size, length in zip(sizes, lengths.values()))

    def holds(sizes):
        closures = [(), *([name] for name in breaks)]
        return all(min(in_epanet(path, dict(zip(lengths, sizes)), shut)[0].values()) >= 25 for shut in closures)

    best = next(filter(holds, sorted(itertools.product(price, repeat=5), key=cost)))
    result = mainbreak.size_pipes(path, catalogue=prices, required_pressure=25, breaks=breaks, starts=5)
    assert holds(result.pipes.diameter) and result.summary["cost"] == pytest.approx(cost(best))


def test_a_supply_ratio_through_a_break_is_cheaper_and_epanet_delivers_it(inp):
    given = {"network": (path := ring(inp, 2)[0]), "catalogue": PRICES, "required_pressure": 40, "breaks": "RA"}
    whole, most = (mainbreak.size_pipes(**given, supply_ratio=ratio, starts=2) for ratio in (1, 0.7))
    full = in_epanet(path, design_of(most))[1].supplied
    state = in_epanet(path, design_of(most), ["RA"], "pressure", (0, 40, 0.5))[1]
    assert 0.7 <= min(state.supplied[name] / full[name] for name in "ABC") < 1
    assert most.summary["cost"] < whole.summary["cost"]
    assert most.outcomes.supplied[0] == pytest.approx(sum(state.supplied[name] for name in "ABC"), abs=0.01)


@pytest.mark.parametrize("seed", range(3))
def test_epanet_confirms_designs_with_pumps_valves_and_tanks(inp, seed):
    path = inp(random_inp(seed, pressure_driven=False))
    given = {"method": ("cost", "headloss")[seed % 2], "starts": 1, "allow_short": True}
    result = mainbreak.size_pipes(path, catalogue=PRICES, required_pressure=10, **given)
    # Pressure-driven, since EPANET would otherwise draw the demand of a dry node through a closed link.
    pressure = in_epanet(path, design_of(result), analysis="pressure", limits=(0, 10, 0.5))[0]
    excused = {name.removeprefix("node ") for name in result.summary["unserved"]}
    held = set(result.nodes["id"][result.nodes.pressure.notna()]) & pressure.keys() - excused
    assert len(held) > len(pressure) / 2 and min(map(pressure.get, held)) >= 10 - EPANET
    assert set(design_of(result).values()) <= set(SIZES)


def test_a_selection_in_a_pumped_system_leaves_the_rest(data):
    path, chosen = data / "networks/Net1.inp", ["10", "11", "111"]
    result = mainbreak.size_pipes(path, catalogue=PRICES, selection=chosen, required_pressure=70, starts=3)
    design, rest = design_of(result), result.pipes[~result.pipes["id"].isin(chosen)]
    assert list(design) == chosen and rest.diameter.equals(rest.old_diameter) and rest.cost.isna().all()
    assert min(in_epanet(path, design)[0].values()) >= 70
    for name in (name for name in chosen if design[name] > SIZES[0]):
        narrower = {**design, name: SIZES[np.searchsorted(SIZES, design[name]) - 1]}
        assert min(in_epanet(path, narrower)[0].values()) < 70
