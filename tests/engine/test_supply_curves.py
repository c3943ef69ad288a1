"""Supply at low pressure, after Hyun, Lee, Kim and Ahn, and the other curves."""

import mainbreak
import numpy as np
import pandas as pd
import pytest
import shapely
from builders import X0, Y0, by_id, junction, layer, network, ozger, point, reservoir
from random_networks import random_inp


def taps(pressures, **columns):
    """A junction at each pressure, on pipes so wide that they lose nothing."""
    nodes = [junction(f"J{n}", 10 * n + 10, elevation=100 - p) for n, p in enumerate(pressures)]
    names = ["R", *(node["id"] for node in nodes)]
    pipes = {f"{one}-{other}": {} for one, other in zip(names, names[1:])}
    layers = network([reservoir("R", 0, head=100.0), *nodes], pipes, diameter=5000.0)
    return {**layers, "nodes": layers["nodes"].assign(**{name: [None, *each] for name, each in columns.items()})}


def supplied(layers, **how):
    return mainbreak.analyze(**layers, **how).nodes.supplied[1:].to_numpy()


def test_every_published_row(data):
    rows = pd.read_csv(data / "cases/storey_curve_published.csv")
    found = supplied(taps(rows.pressure_m, demand=rows.required_m3s * 1000), supply_curve="storeys")
    assert found / 1000 == pytest.approx(rows.supplied_m3s.to_numpy(), abs=0.0005)


@pytest.mark.parametrize(
    ("name", "formula"),
    [
        ("wagner", lambda x: np.sqrt(x.clip(0, 1))),
        ("germanopoulos", lambda x: (1 - 10 * np.exp(-5 * x)).clip(0)),
        ("fujiwara", lambda x: 3 * x.clip(0, 1) ** 2 - 2 * x.clip(0, 1) ** 3),
        ("tanyimboh", lambda x: 1 / (1 + np.exp(4.595 - 11.502 * x))),
    ],
)
def test_closed_forms(name, formula):
    pressure = np.arange(-2.0, 40, 1.7)
    found = supplied(taps(pressure), supply_curve=name, min_pressure=5, required_pressure=25)
    assert found == pytest.approx(formula((pressure - 5) / 20), abs=1e-4)


def test_a_table_with_a_curve_for_each_node(tmp_path):
    (tmp_path / "c.csv").write_text("Curve;Pressure (m);Ratio\n;0;0\n;20;100\nHill;10;0\nHill;12,5;50\nHill;30;100\n")
    layers = taps([12.0] * 4, supply_curve=[None, "hill", "STOREYS", "wagner"])
    assert supplied(layers, supply_curve=tmp_path / "c.csv") == pytest.approx([0.6, 0.4, 0.8845, 0.8**0.5], abs=1e-6)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"pressure": [0, 5, 10], "ratio": [0, 0.8, 0.5]}, "under that of a lower pressure"),
        ({"pressure": [0, 5], "flow": [0, 1]}, "no column for ratio"),
        ({"pressure": [0, None], "ratio": [0, 1]}, "no pressure or no ratio"),
    ],
)
def test_a_bad_table_is_refused(table, message):
    with pytest.raises(mainbreak.InputError, match=message):
        supplied(taps([5.0]), supply_curve=pd.DataFrame(table))


def test_an_unknown_curve_is_refused():
    with pytest.raises(mainbreak.InputError, match="hill"):
        supplied(taps([5.0], supply_curve=["hill"]))


@pytest.mark.parametrize(
    "how",
    [
        {"supply_curve": pd.DataFrame({"pressure": [0, 30, 30.01, 45], "ratio": [0, 0.01, 0.99, 1]})},
        {"supply_curve": pd.DataFrame({"pressure": [30, 30], "ratio": [0, 1]})},
        {"supply_curve": "storeys"},
        *({"supply_curve": name, "min_pressure": 30, "required_pressure": 30.1} for name in ("wagner", "tanyimboh")),
    ],
)
def test_steep_curves_converge_and_balance(inp, how):
    for seed in range(12):
        result = mainbreak.analyze(inp(random_inp(seed, devices=0.1)), analysis="pressure", **how)
        drawn = result.summary["supplied"] + result.summary["leakage"]
        assert result.nodes.source_flow.sum() == pytest.approx(drawn, abs=1e-4), seed


def test_a_step_holds_the_pressure_at_the_step():
    layers = network([reservoir("R", 0), junction("A", 1000, demand=500.0)], {"R-A": {}})
    result = mainbreak.analyze(**layers, supply_curve=pd.DataFrame({"pressure": [30, 30], "ratio": [0, 1]}))
    flow = (20 * 120**1.852 * 0.2**4.871 / (10.667 * 1000)) ** (1 / 1.852)
    assert result.summary["supplied"] == pytest.approx(1000 * flow, rel=1e-4)


BUILDINGS = pd.DataFrame(
    {
        "storeys": [1, 2, 3, 6, 4, 2],
        "use": [10, 20, 30, 15, 5, 20],
        "cistern": [False, False, False, True, False, False],
        "roof_tank": [False, False, False, False, True, True],
        "district": ["=low", "=low", "high", "high", "high", "high"],
    }
)


def test_the_curve_follows_the_papers_rules():
    curves = mainbreak.storey_curve(BUILDINGS).curves
    town = curves[curves.curve.isna()]
    assert town.pressure.tolist() == [0, 3, 6, 9, 12, 15]
    assert town.ratio.tolist() == pytest.approx([0, 0.2, 0.2, 0.5, 0.9, 1])
    assert curves[curves.curve == "=low"].ratio.tolist() == pytest.approx([0, 0, 0, 2 / 3, 1])


@pytest.mark.parametrize("name", ["curves.csv", "curves.gpkg"])
def test_a_derived_curve_is_saved_and_used(tmp_path, name):
    mainbreak.storey_curve(BUILDINGS, output=tmp_path / name, plot=tmp_path / "plot.svg")
    found = supplied(taps([9.0, 9.0], supply_curve=[None, "=low"]), supply_curve=tmp_path / name)
    assert found == pytest.approx([0.5, 2 / 3], abs=1e-6)
    assert "Whole town" in (tmp_path / "plot.svg").read_text("utf-8")
    assert b"\n=low" not in (tmp_path / name).read_bytes()


def test_a_row_of_totals_and_the_case_of_a_name_change_nothing(tmp_path):
    (tmp_path / "b.csv").write_text("district,storeys,use\nSüd,1,10\nSU\u0308D,2,30\nTotal,3,40\n", "utf-8")
    result = mainbreak.storey_curve(tmp_path / "b.csv")
    assert (result.summary["buildings"], result.summary["districts"]) == (2, 1)
    assert result.curves[result.curves.curve == "Süd"].ratio.tolist() == pytest.approx([0, 0, 0, 25 / 40, 1])


def test_districts_from_polygons():
    buildings = layer({"storeys": n, "geometry": point(x, 5)} for n, x in ((1, 10), (3, 110)))
    areas = layer(
        {"name": name, "geometry": shapely.box(X0 + x, Y0, X0 + x + 99, Y0 + 9)} for name, x in (("w", 0), ("e", 100))
    )
    curves = mainbreak.storey_curve(buildings, districts=areas).curves
    assert curves.groupby("curve").pressure.max().to_dict() == {"w": 9, "e": 15}


def test_the_highest_storey_with_water():
    cases = [(5, 15.5, False, 3), (2, 40, False, 2), (3, 8.9, False, 0), (9, 3.5, True, 9), (9, 2.5, True, 0)]
    customers = layer(
        {"demand": 1e-3, "storeys": storeys, "elevation": 100 - p, "cistern": cistern, "geometry": point(5, 1)}
        for storeys, p, cistern, _ in cases
    )
    result = mainbreak.analyze(**taps([30.0]), customers=customers)
    assert result.customers.top_storey.tolist() == [case[3] for case in cases]


def test_the_demand_driven_answer_overstates_the_outage(data):
    result = mainbreak.outage(**ozger(data), break_="Pipe1", compare_demand=True)
    alone = mainbreak.outage(**ozger(data), break_="Pipe1", analysis="demand")
    assert by_id(result.nodes, "pressure_demand") == pytest.approx(by_id(alone.nodes, "pressure"), nan_ok=True)
    assert result.summary["nodes_without_water"] == 1 < result.summary["nodes_without_water_demand"]
    assert result.summary["supplied"] < result.summary["supplied_demand"] == pytest.approx(result.summary["required"])
