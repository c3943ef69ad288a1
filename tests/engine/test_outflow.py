"""The pipeline and node methods of Lee, Lyu and Hyun, and the tools that compare them."""

import xml.etree.ElementTree as ET

import epanet_peer
import mainbreak
import numpy as np
import pytest
import shapely
from builders import X0, Y0, by_id, junction, layer, network, point, reservoir
from scipy.integrate import quad

GROUND = {"R": 20.0, "A": 18.0, "B": 31.0, "C": 24.0, "D": 12.0}
PLACES = {"R": (0, 0), "A": (600, 0), "B": (1400, 0), "C": (1400, 700), "D": (600, 700)}
LOOP = {"R-A": (250, 10), "A-B": (150, 22), "B-C": (100, 14), "C-D": (150, 18), "A-D": (150, 12), "A-C": (100, 9)}


def dead_end(**pipe):
    own = {"diameter": 300.0, "roughness": 100.0, "demand": 100.0, **pipe}
    return network([reservoir("R", 0), junction("A", 5000, demand=0.0)], {"R-A": own})


def looped(demand=1.0, roughness=110.0):
    nodes = [{**reservoir("R", 0, head=50.0), "elevation": GROUND["R"]}]
    nodes += [junction(name, *PLACES[name], elevation=GROUND[name], demand=0.0) for name in "ABCD"]
    pipes = {name: {"diameter": float(size), "demand": drawn * demand} for name, (size, drawn) in LOOP.items()}
    return network(nodes, pipes, roughness=roughness)


def heads(layers, **how):
    found = by_id(mainbreak.analyze(**layers, **{"analysis": "demand", **how}).nodes, "head")
    return np.array([found[name] for name in layers["nodes"].id])


@pytest.mark.parametrize(("pieces", "loss"), [(1, 14.469), (5, 18.156), (20, 18.305)])
def test_the_node_method_on_the_dead_end(pieces, loss):
    assert 60 - heads(dead_end(), outflow="node", max_spacing=5000 / pieces)[1] == pytest.approx(loss, abs=1e-3)


@pytest.mark.parametrize(
    ("headloss", "roughness", "gradient"),
    [
        ("takakuwa", 30.0, lambda q: (q / (30 * 0.3**2.637)) ** (1 / 0.5124)),
        ("manning", 0.012, lambda q: (0.012 * q / (np.pi * 0.15**2 * 0.075 ** (2 / 3))) ** 2),
    ],
)
def test_other_laws_lose_the_integral_of_their_gradient(headloss, roughness, gradient):
    loss = quad(lambda x: gradient(0.1 * (1 - x / 5000)), 0, 5000)[0]
    found = 60 - heads(dead_end(roughness=roughness), headloss=headloss, max_spacing=0)[1]
    assert found == pytest.approx(loss, rel=1e-6 if headloss == "takakuwa" else 7e-3)  # EPANET rounds Manning's 4/3


def test_a_pipe_fed_from_both_ends_is_two_dead_ends():
    pipe = {"diameter": 300.0, "roughness": 100.0, "demand": 200.0}
    layers = network([reservoir("R", 0), reservoir("S", 10_000)], {"R-S": pipe})
    assert mainbreak.analyze(**layers, analysis="demand", max_spacing=0).pipes.flow[0] == pytest.approx(100)
    assert mainbreak.analyze(**layers, analysis="demand", max_spacing=5000).nodes["head"][2] == pytest.approx(
        60 - 18.315, abs=1e-3
    )


def test_spread_and_point_outflows_together():
    customer = layer([{"demand": 30.0, "geometry": point(2000, 5)}])
    flow = lambda x: 0.1 * (1 - x / 5000) + 0.03 * (x < 2000)  # noqa: E731
    loss = quad(lambda x: 10.667 * flow(x) ** 1.852 / (100**1.852 * 0.3**4.871), 0, 5000, points=[2000])[0]
    assert 60 - heads({**dead_end(), "customers": customer}, max_spacing=0)[1] == pytest.approx(loss, abs=2e-3)


@pytest.mark.parametrize(
    ("headloss", "roughness"), [("hazen_williams", 110), ("darcy_weisbach", 0.3), ("manning", 0.01)]
)
def test_the_pipeline_method_does_not_depend_on_the_spacing(headloss, roughness):
    found = [heads(looped(roughness=roughness), headloss=headloss, max_spacing=each) for each in (0, 300, 37)]
    assert np.ptp(found, axis=0).max() < 1e-3


def test_the_node_method_converges_to_it():
    exact = heads(looped())
    errors = [np.abs(heads(looped(), outflow="node", max_spacing=each) - exact).max() for each in (0, 300, 100, 10)]
    assert errors == sorted(errors, reverse=True) and errors[0] > 0.5 and errors[-1] < 1e-3


def difference(**how):
    exact, lumped = heads(looped(**how))[1:], heads(looped(**how), outflow="node", max_spacing=0)[1:]
    return lumped - exact, (lumped - exact) / (50 - exact)


@pytest.mark.parametrize("scaled", [{"demand": 0.4}, {"demand": 2.0}, {"roughness": 70.0}])
def test_their_relative_difference_does_not_change_with_demand_or_c(scaled):
    assert difference(**scaled)[1] == pytest.approx(difference()[1], abs=1e-5)


def test_their_difference_in_metres_grows_with_the_gradient():
    assert difference(demand=2.0)[0] == pytest.approx(difference()[0] * 2**1.852, rel=1e-3)


def hump(name, share):
    one, other = (GROUND[end] for end in name.split("-"))
    return one + share * (other - one) + 9 * (name == "C-D") * (1 - abs(2 * share - 1))


def in_pieces_of_5_m(ground):
    """The looped network as an .inp, with each piece's demand at its two ends."""
    junctions, pipes = {name: [GROUND[name], 0.0] for name in "ABCD"}, []
    for name, (size, drawn) in LOOP.items():
        one, other = name.split("-")
        length = np.hypot(*np.subtract(PLACES[one], PLACES[other]))
        count = round(length / 5)
        ids = [one, *(f"{name}{n}" for n in range(1, count)), other]
        junctions |= {ids[n]: [ground(name, n / count), 0.0] for n in range(1, count)}
        for n in range(count):
            pipes.append(f"{name}p{n} {ids[n]} {ids[n + 1]} {length / count} {size} 110")
            for end in {ids[n], ids[n + 1]} - {"R"}:
                junctions[end][1] += drawn / count / 2
    rows = "\n".join(f"{name} {z} {demand}" for name, (z, demand) in junctions.items())
    return f"[JUNCTIONS]\n{rows}\n[RESERVOIRS]\nR 50\n[PIPES]\n" + "\n".join(pipes) + "\n[OPTIONS]\nUNITS LPS\n[END]\n"


@pytest.mark.parametrize("spacing", [0, 250])
@pytest.mark.parametrize("over_a_hill", [False, True])
def test_a_loop_that_is_short_of_water_against_epanet_in_pieces_of_5_m(inp, spacing, over_a_hill):
    layers = looped()

    def ground(name, share):
        return hump(name, share) if over_a_hill else hump(name, 0) + share * (hump(name, 1) - hump(name, 0))

    def drawn(name):
        one, other = (np.add(PLACES[end], (X0, Y0)) for end in name.split("-"))
        return shapely.LineString([(*(one + share * (other - one)), ground(name, share)) for share in (0, 0.5, 1)])

    if over_a_hill:
        layers["pipes"] = layers["pipes"].set_geometry([drawn(name) for name in LOOP], crs=layers["pipes"].crs)
    peer = epanet_peer.solve(inp(in_pieces_of_5_m(ground)), "pressure")
    result = mainbreak.analyze(**layers, max_spacing=spacing)
    assert result.summary["supply_ratio"] < 0.92
    assert [by_id(result.nodes, "head")[name] for name in "ABCD"] == pytest.approx(
        [peer.head[name] for name in "ABCD"], abs=0.02
    )


@pytest.mark.parametrize("layers", [dead_end, looped])
def test_export_comes_as_close_in_epanet_as_it_says(tmp_path, layers):
    summary = mainbreak.export_inp(**layers(), output=tmp_path / "net.inp").summary
    peer = epanet_peer.solve(tmp_path / "net.inp")
    worst = np.abs(epanet_peer.in_order(peer.head, layers()["nodes"].id) - heads(layers(), analysis=None)).max()
    assert summary["nodes_inserted"] > 0 and worst <= 0.01
    assert summary["head_difference"] == pytest.approx(worst, abs=1e-3)


def test_check_spacing_on_the_dead_end(tmp_path):
    result = mainbreak.check_spacing(
        **dead_end(), tolerance=0.2, plot=tmp_path / "plot.svg", output=tmp_path / "o.gpkg"
    )
    assert result.nodes["difference"][1] == pytest.approx(18.315 - 14.469, abs=1e-3)
    assert result.nodes["percent"][1] == pytest.approx(100 * (18.315 - 14.469) / 18.315, abs=0.01)
    assert result.errors.set_index("spacing")["difference"][1000] == pytest.approx(18.315 - 18.156, abs=1e-3)
    assert (result.summary["spacing"], result.summary["pipes_too_long"]) == (1000, 1)
    assert ET.parse(tmp_path / "plot.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize("tolerance", [0.3, 0.02])
def test_the_spacing_that_is_advised_does(tolerance):
    result = mainbreak.check_spacing(**looped(), tolerance=tolerance)
    for spacing in (result.summary["spacing"], result.pipes.spacing.min()):
        assert np.abs(heads(looped(), outflow="node", max_spacing=spacing) - heads(looped())).max() <= tolerance


def test_check_spacing_says_when_there_is_nothing_to_compare():
    layers = network([reservoir("R", 0), junction("A", 3000, demand=40.0)], {"R-A": {}})
    assert "SPREAD_DEMAND" in mainbreak.check_spacing(**layers).summary["warnings"][-1]
    assert mainbreak.check_spacing(**layers, spread_demand=True).summary["largest_difference"] > 1
