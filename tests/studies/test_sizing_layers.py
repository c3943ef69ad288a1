"""Sizing as a user meets it: selections, valves, catalogues, outputs that go on to other tools, and mistakes."""

import re
import shlex

import geopandas as gpd
import mainbreak
import numpy as np
import pandas as pd
import pytest
import shapely
from builders import by_id, junction, ladder, layer, network, point, reservoir, snapshot
from mainbreak import Cancelled, InputError
from mainbreak.base.feedback import Feedback
from mainbreak.cli import main
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.runner import execute
from places import ROOT, find_page
from sizings import catalogue

PRICES = catalogue([50, 100, 150, 200], [10, 20.5, 35, 50])


def fork(**pipes):
    """By Hazen and Williams, 150 mm loses 11.3 m in R-A, and 100 mm loses 11.3 m in A-B and 3.1 m in A-C."""
    nodes = [reservoir("R", 0), junction("A", 800, demand=9.0), junction("B", 1400, demand=10.0)]
    nodes.append(junction("C", 800, 600, demand=5.0))
    return network(nodes, {name: pipes.get(name, {}) for name in ("R-A", "A-B", "A-C")})


def size(layers, **given):
    return mainbreak.size_pipes(**layers, **{"catalogue": PRICES, "starts": 1, **given})


DESIGN = [150, 100, 100]


@pytest.mark.parametrize(
    ("column", "old", "given", "output"),
    [
        ("diameter", 200, {}, "shapes"),
        ("DIAMETER", "DN200", {}, "out.gpkg"),
        ("DN", 200, {}, "out.gpkg"),
        ("BORE", 200, {"fields": "pipes.diameter=BORE"}, "out.gpkg"),
        ("Diameter", 8, {"diameter_units": "in"}, "shapes"),
        ("DIAM", 8, {}, "out.gpkg"),
        ("diameter", 0.2, {"demand_units": "l/s"}, "out.gpkg"),
    ],
)
def test_the_output_is_the_new_network_and_keeps_the_old_diameters(tmp_path, column, old, given, output):
    layers = fork()
    layers["pipes"] = layers["pipes"].drop(columns="diameter").assign(**{column: old, "cost": "=1+1"})
    before = layers["pipes"].copy()
    result = size(layers, output=tmp_path / output, **given)
    pipes = result.pipes
    assert list(pipes.diameter) == DESIGN and np.allclose(pipes.old_diameter, 200, atol=3.3)
    assert any((pipes[name] == old).all() for name in pipes.columns if name.startswith(column))
    assert set(pipes.cost_in) == {"=1+1"} and layers["pipes"].equals(before)
    again = mainbreak.analyze(mainbreak.analyze(tmp_path / output, **given), max_spacing=0, **given)
    assert by_id(again.nodes, "pressure") == pytest.approx(by_id(result.nodes, "pressure"), nan_ok=True)


@pytest.mark.parametrize("none", [None, 0, "TBD"])
def test_an_extension_needs_no_diameter_but_the_rest_does(none):
    layers = fork(**{"A-B": {"diameter": none}})
    for chosen in ({"selection": "A-B"}, {"selection_layer": layers["pipes"].iloc[[1]]}):
        result = size(layers, **chosen)
        assert list(result.pipes.diameter) == [200, 100, 200] and result.pipes.change[1] == "new"
        assert result.summary["cost"] == pytest.approx(600 * 20.5, rel=1e-3) and not result.summary["warnings"]
    with pytest.raises(InputError, match=r"id A-B\) with no diameter.*select them too"):
        size(layers, selection="A-C")


def test_a_feature_gets_one_size_and_a_row_whatever_it_becomes():
    layers = fork()
    through = shapely.LineString([point(0), point(1400)])
    rows = [{"id": "main", "geometry": through}, {"id": "twin", "geometry": through}]
    rows += [{"id": "A-C", "geometry": layers["pipes"].geometry[2]}]
    rows += [{"id": "gone", "status": "abandoned", "geometry": shapely.LineString([point(0, 9), point(99, 9)])}]
    pipes = size({**layers, "pipes": layer(rows).assign(diameter=80, roughness=120)}).pipes
    assert list(pipes.diameter) == [150, 150, 100, 80]
    assert list(pipes.cost) == pytest.approx([1400 * 35, np.nan, 600 * 20.5, np.nan], rel=1e-3, nan_ok=True)


def test_a_customer_and_a_node_have_their_own_needs():
    flat = {"id": "flat", "demand": 0.01, "elevation": 40.0, "geometry": point(1390, 5)}
    result = size({**fork(), "customers": layer([flat])})
    assert result.customers.pressure[0] >= 15 and list(result.pipes.diameter) == [200, 150, 100]
    with pytest.raises(InputError, match="1 place cannot be served: customer flat lacks"):
        size({**fork(), "customers": layer([{**flat, "elevation": 50.0}])})
    layers = fork()
    layers["nodes"]["required_pressure"] = [None, None, 45, None]
    assert list(size(layers).pipes.diameter) == [200, 150, 100]


def test_an_island_with_demand_cannot_be_served():
    layers = network(
        [reservoir("R", 0), junction("A", 100), junction("B", 200), junction("C", 300)], {"R-A": {}, "B-C": {}}
    )
    with pytest.raises(InputError, match="node B has no path to a source"):
        size(layers)
    assert size(layers, allow_short=True).summary["unserved"] == ["node B", "node C"]


def test_the_few_pipes_to_upsize_for_a_break_with_valves():
    layers = ladder(**{name: {"diameter": 50.0} for name in ("A-D", "D-E", "B-E")})
    layers["nodes"]["demand"] = [None, 1, 3, 3, 1, 1]
    given = {"keep_existing": True, "break_point": point(400)}
    assert size(layers, keep_existing=True).summary["cost"] == 0
    assert mainbreak.outage(**layers, break_point=point(400)).summary["shortfall"] > 1
    result = size(layers, **given)
    assert [name for name, change in by_id(result.pipes, "change").items() if change == "wider"] == [
        "A-D",
        "D-E",
        "B-E",
    ]
    assert mainbreak.outage(result, break_point=point(400)).summary["shortfall"] == pytest.approx(0, abs=1e-6)
    # With a valve stuck, B is shut off and C is cut off, and neither counts.
    stuck = size(layers, **given, failed_valves="ab2")
    assert stuck.summary["cost"] == 0 and list(stuck.outcomes[["isolated", "cut_off"]].iloc[0]) == pytest.approx([3, 3])
    assert any("cuts off demand" in warning for warning in stuck.summary["warnings"])


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Tarif 2026\nDiamètre;Prix (€/m)\n200;50\n150;35\n100;20,5\n50;10\n", "cp1252"),
        ("관경\t단가\nDN50\t10\nDN100\t20.5\nDN150\t35\nDN200\t50\n", "utf-16"),
        ("DIAMETER,COST,note\n-,$,-\n0.05,$10.00,a\n0.1,$20.50,b\n0.125,$36.00,dear\n0.15,$35.00,c\n", "utf-8-sig"),
        *(
            (f"diameter (cm),{heading}\n5,3.048\n10,6.2484\n15,10.668\n", "ascii")
            for heading in ("price ($/ft)", "Unit cost ($/LF)", "Cost per linear foot", "price_per_ft", "price_ft")
        ),
        ("D_mm,Price\n50,$3.048/ft\n100,$6.2484/ft\n150,$10.668/ft\n", "ascii"),
        ("diameter,price (per 100 m)\n50,1000\n100,2050\n150,3500\n", "ascii"),
        ("diameter,Rate (KSh/6m) incl. VAT\n50,KSh 60\n100,KSh 123\n150,KSh 210\n", "ascii"),
        ("DN,Inside diameter (mm),price\n63,50,Rs. 10\n125,100,Rs. 20.5\n180,150,Rs. 35\n", "ascii"),
    ],
)
def test_catalogues_as_people_keep_them(tmp_path, text, encoding):
    (tmp_path / "c.csv").write_text(text, encoding)
    result = size(fork(), catalogue=tmp_path / "c.csv")
    assert list(result.pipes.diameter) == DESIGN
    assert result.summary["cost"] == pytest.approx(800 * 35 + 1200 * 20.5, rel=1e-3)


def test_the_default_catalogue_is_the_example_and_says_so():
    default, example = (size(fork(), catalogue=each).summary for each in (None, ROOT / "examples/catalogue.csv"))
    assert default["cost"] == example["cost"] and "example" in default["warnings"][0]
    assert [text for text in example["warnings"] if not text.startswith("Catalogue: reading")] == []


def test_flows_of_an_earlier_run_or_of_the_users_own_field():
    expected = list(size(fork(), method="headloss").pipes.lp_diameter)
    earlier = size({"network": mainbreak.analyze(**fork())}, method="headloss", flow_field="flow")
    own = size(fork(**{"R-A": {"flow": 24}, "A-B": {"flow": 10}, "A-C": {"flow": 5}}), method="headloss")
    assert list(earlier.pipes.lp_diameter) == pytest.approx(expected) == list(own.pipes.lp_diameter)
    assert any("flows are taken from" in warning for warning in own.summary["warnings"])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"catalogue": pd.DataFrame({"diameter": [100]})}, "no column for price .*catalogue.price=NAME"),
        ({"catalogue": catalogue([100, 150], [5, None])}, r"row 2\) with no diameter or no price"),
        ({"catalogue": catalogue([100, 150], ["5", "ask"])}, "price that cannot be read"),
        ({"catalogue": catalogue([100, 150], ["900", "1.2k"])}, "price that cannot be read"),
        ({"catalogue": catalogue([100, 150], ["650", "1.800"])}, "such as '1.800'.*no thousands marks"),
        ({"catalogue": pd.DataFrame({"diameter": [100], "price ($/kg)": [2]})}, "for one 'kg', which is no length"),
        ({"max_velocity": 0.1}, "You can allow wider sizes, raise MAX_VELOCITY, or set"),
        ({"catalogue": catalogue([100, 150], [5, -1])}, "negative price"),
        ({"catalogue": catalogue([12, 16, 40], [1, 2, 3])}, "could be in or cm or mm"),
        ({"min_diameter": 160, "max_diameter": 190}, "leave none of the sizes"),
        ({"selection": "a-b"}, "SELECTION: .*Did you mean A-B"),
        ({"selection": ","}, "SELECTION: ',' holds no id"),
        ({"selection_layer": fork()["pipes"].iloc[:0]}, "Select the pipes to size"),
        ({"supply_ratio": 0.8}, "no effect without a break"),
        ({"supply_ratio": 80, "breaks": "A-B"}, "over 1"),
        ({"flow_field": "nothing"}, "FLOW_FIELD: .* no field 'nothing'"),
        ({"flow_field": "roughness"}, "a flow that does not balance"),
    ],
)
def test_mistakes(given, message):
    with pytest.raises(InputError, match=message):
        size(fork(), **given)


def test_cautions_of_the_hour_and_the_tank(data):
    warnings = " ".join(size({"network": data / "networks/Net1.inp"}, catalogue=None).summary["warnings"])
    assert "Set DEMAND_FACTOR to 1.60" in warnings and "fill more slowly (2 by" in warnings
    assert "throttles pumps (9 from 117.7 L/s to" in warnings and "2 is empty in" in warnings


def test_a_design_that_forces_an_inflow_through_narrow_pipes_says_so(data):
    warnings = " ".join(size({"network": data / "networks/Net2.inp"}).summary["warnings"])
    assert "velocity over 3 m/s" in warnings and "raises the pressure to" in warnings


def test_planned_pipes_are_sized_as_the_error_advises():
    layers = fork(**{"A-B": {"diameter": None, "status": "planned"}})
    for chosen in ({"selection": "A-B"}, {}):
        with pytest.raises(InputError, match=r"pipes\.status:planned=open"):
            size(layers, **chosen)
    assert size(layers, selection="A-B", words="pipes.status:planned=open").pipes.diameter[1] == 100


def test_a_new_place_that_cannot_be_served_gets_nearly_its_best_and_is_shown_short():
    layers = fork(**{"A-B": {"diameter": None}})
    widest = by_id(mainbreak.analyze(**fork(), analysis="demand").nodes, "pressure")["B"]
    layers["nodes"]["required_pressure"] = [None, None, widest + 2, None]
    result = size(layers, selection="A-B", allow_short=True)
    assert result.summary["unserved"] == ["node B"] and by_id(result.nodes, "pressure")["B"] > widest - 1
    again = mainbreak.analyze(result, max_spacing=0)
    assert result.summary["supplied"] == pytest.approx(again.summary["supplied"]) and again.summary["supplied"] < 23.9
    assert by_id(result.nodes, "supply_ratio") == pytest.approx(by_id(again.nodes, "supply_ratio"), nan_ok=True)


def test_fields_names_the_columns_of_a_catalogue_and_the_networks_units_leave_it_alone():
    own = PRICES.rename(columns={"diameter": "Weite", "price": "Preis"})
    layers = fork()
    layers["pipes"]["diameter"] = 8
    result = size(layers, catalogue=own, fields="catalogue.diameter=Weite; price=Preis", diameter_units="in")
    assert list(result.pipes.diameter) == DESIGN


def test_a_point_that_may_mark_thousands_is_reported():
    result = size(fork(), catalogue=catalogue([100, 150], ["20.500", "35.000"]))
    assert any("'20.500' is read as a decimal point" in each for each in result.summary["warnings"])


def test_a_design_that_a_later_run_would_read_otherwise_says_so():
    layers = fork(**{"R-A": {"diameter": 100.0}, "A-B": {"diameter": 300.0}, "A-C": {"diameter": 100.0}})
    warnings = size(layers, total_demand=30, trunk_diameter=250).summary["warnings"]
    assert any(re.search(r"reads these layers otherwise, and node B gets \d", each) for each in warnings)


def test_progress_cancel_and_the_same_design_twice(tmp_path):
    values, stages = {**ladder(), "catalogue": PRICES, "starts": 2, "required_pressure": 45}, []
    first = execute(TOOLS["size_pipes"], values, Feedback(lambda percent, _: stages.append(percent)))
    assert stages == sorted(stages) and len(stages) >= 10
    assert first.pipes.equals(mainbreak.size_pipes(**values).pipes)
    stages.clear()
    feedback = Feedback(lambda percent, _: stages.append(percent), is_cancelled=lambda: max([0, *stages]) > 40)
    with pytest.raises(Cancelled):
        execute(TOOLS["size_pipes"], {**values, "output": tmp_path / "out.gpkg"}, feedback)
    assert not snapshot(tmp_path)


def test_the_manuals_example_holds_in_an_outage(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    page = find_page("sizing.md").read_text("utf-8")
    words = shlex.split(re.search(r"^mainbreak (size-pipes examples.*)", page.replace("\\\n", ""), re.M)[1])
    assert main([*words, "--starts", "1"]) == 0
    output, broken, ratio = (words[words.index(flag) + 1] for flag in ("--output", "--break", "--supply-ratio"))
    customers = mainbreak.outage(output, breaks=broken, required_pressure=10).customers
    assert float(ratio) <= customers.supply_ratio[customers.pressure.notna()].min() < 1
    assert 0 < (gpd.read_file(output, layer="pipes").change == "wider").sum() <= 3
    fields = {name for table in ("pipes", "outcomes") for name in gpd.read_file(output, layer=table, rows=1).columns}
    known = page + find_page("layers.md").read_text("utf-8")
    assert [name for name in fields - {"geometry"} if f"`{name}`" not in known] == []
