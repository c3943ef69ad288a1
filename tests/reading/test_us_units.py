"""Input fields that state no unit are read in the user's unit system."""

import mainbreak
import numpy as np
import pandas as pd
import pytest
import shapely
from builders import CRS, X0, Y0, junction, ladder, layer, network, point, reservoir
from mainbreak.base.feedback import Feedback
from mainbreak.base.quantities import UnitSystem
from mainbreak.layers.files.read import Reading, read_inputs, read_layer
from mainbreak.layers.raster import Raster
from mainbreak.layers.settings import Settings
from mainbreak.model.assembly.inference import diameter_units
from mainbreak.model.gis_network import assemble
from mainbreak.studies.criticality.break_rates import read_break_rates
from mainbreak.studies.sensitivity.factors import _read_spread
from mainbreak.studies.sizing.catalogue import read_catalogue
from us_units import FOOT, GALLON, GPM, HP, MILE, PSI, read_town, to_us

US = UnitSystem("us")


def read(layers, units=US, **settings):
    """Return the network that some layers make, in SI."""
    feedback = Feedback()
    feedback.units = units
    return assemble(read_inputs(None, layers, Reading(None, None, feedback)), Settings(**settings), feedback)


def read_table(**columns):
    return read_layer(pd.DataFrame(columns), "Table", Reading(None, None, Feedback()))


def name_table(name, **columns):
    table = read_table(**columns)
    table.name = name
    return table


def warnings_of(system):
    return " ".join(system.inputs.pipes.findings.feedback.warnings)


def chain(pipe=None, end=None, **common):
    nodes = [reservoir("R", 0, head=200), junction("A", 300), junction("B", 600, **(end or {}))]
    return network(nodes, {"R-A": {}, "A-B": pipe or {}}, **{"diameter": 8, **common})


def test_the_example_town_in_feet_inches_and_gpm_gives_the_metric_answer():
    metric = mainbreak.outage(**read_town(), break_="P90")
    us = mainbreak.outage(**to_us(read_town()), break_="P90", unit_system="us")
    for name in ("nodes", "customers"):
        assert us[name].supply_ratio.tolist() == pytest.approx(
            metric[name].supply_ratio.tolist(), abs=1e-6, nan_ok=True
        )
        assert us[name].outage_zone.tolist() == metric[name].outage_zone.tolist()
        np.testing.assert_allclose(us[name].pressure * PSI, metric[name].pressure, atol=1e-3)
    assert us.summary["supplied"] * GPM == pytest.approx(metric.summary["supplied"])
    assert us.summary["valves_to_close"] == metric.summary["valves_to_close"]
    assert len(us.summary["warnings"]) == len(metric.summary["warnings"])
    assert metric.customers.supply_ratio.between(0.01, 0.99).any()  # so the pressures count


def test_fields_of_nodes_and_tanks():
    tank = {"kind": "tank", "demand": None, "level": 10, "max_level": 20, "area": 1000, "min_volume": 500, "inflow": 30}
    layers = chain(end={**tank, "elevation": 150, "volume_curve": "0 0 20 100000"})
    layers["nodes"].loc[1, ["emitter", "required_pressure"]] = 2.0, 35.0
    found = read(layers).network
    nodes = found.nodes
    assert [nodes.head[0], nodes.elevation[2], nodes.level[2]] == pytest.approx([60.96, 45.72, 3.048])
    assert [nodes.area[2], nodes.min_volume[2]] == pytest.approx([92.90304, 500 * GALLON / 1e3])
    assert [nodes.inflow[2], found.demands.base[0]] == pytest.approx([30 * GPM / 1e3, GPM / 1e3])
    assert nodes.required_pressure[1] == pytest.approx(35 * PSI)
    assert nodes.emitter[1] * (25 * PSI) ** 0.5 == pytest.approx(10 * GPM / 1e3)  # 2 gpm at 1 psi is 10 at 25
    curve = found.curves[nodes.volume_curve[2]]
    assert [curve.x[1], curve.y[1]] == pytest.approx([6.096, 100 * GALLON])


@pytest.mark.parametrize(
    ("kind", "units", "setting"),
    [
        ("prv", US, 40 * PSI),
        ("fcv", US, 40 * GPM / 1e3),
        ("tcv", US, 40),
        ("prv", UnitSystem(pressure="kpa"), 40 / 9.80665),
        ("fcv", UnitSystem(flow="m3/h"), 40 / 3600),
    ],
)
def test_a_setting_has_the_unit_of_its_kind_of_valve(kind, units, setting):
    diameter = 8 if units == US else 200
    stated = read(chain({"kind": kind, "setting": 40}, diameter=diameter), units)
    by_default = read(chain({"kind": kind}, diameter=diameter), units, defaults={("pipes", "setting"): "40"})
    assert stated.network.links.setting[1] == pytest.approx(setting, rel=1e-6)
    assert by_default.network.links.setting[1] == pytest.approx(setting, rel=1e-6)


def test_pumps_leaks_and_darcy_weisbach_roughness():
    links = read(
        chain({"kind": "pump", "power": 10}, roughness=0.85, leak_area=2), headloss="darcy_weisbach"
    ).network.links
    assert links.power[1] == pytest.approx(1e4 * HP)
    assert links.roughness[0] == pytest.approx(0.00085 * FOOT)
    assert links.leak_area[0] == pytest.approx(2e-6 / (100 * FOOT))
    for pump in ({"curve": "500 100"}, {"flow": 500, "lift": 100}):
        (curve,) = read(chain({"kind": "pump", **pump})).network.curves.values()
        assert [curve.x[0], curve.y[0]] == pytest.approx([0.5 * GPM, 30.48])


def test_a_typical_roughness_is_the_same_in_both_systems_and_a_table_follows_the_system():
    layers = chain(roughness=None, material="PVC")
    typical = read(layers, UnitSystem(), headloss="darcy_weisbach").network.links.roughness[0]
    assert read(layers, headloss="darcy_weisbach").network.links.roughness[0] == typical
    table = name_table("roughness_table", material=["PVC"], roughness=[0.5])
    assert read(layers, headloss="darcy_weisbach", roughness_table=table).network.links.roughness[0] == pytest.approx(
        0.0005 * FOOT
    )


def test_a_stated_unit_wins_over_the_system():
    layers = chain({"diameter": "150 mm"}, diameter="8")
    layers["nodes"] = layers["nodes"].rename(columns={"elevation": "elevation (m)"})
    system = read(layers)
    assert system.network.links.diameter.tolist() == pytest.approx([0.2032, 0.15])
    assert system.network.nodes.elevation[1] == 10
    assert "feet are assumed for head, though elevation (m) of Nodes is in metres" in warnings_of(system)


def test_bare_defaults_are_in_the_users_units_and_shown_so():
    layers = chain({"diameter": None}, {"demand": None})
    system = read(layers, defaults={("pipes", "diameter"): "6", ("nodes", "demand"): "2 l/s"})
    assert system.network.links.diameter[1] == pytest.approx(0.1524)
    assert system.network.demands.base[1] == pytest.approx(0.002)
    assert "default of 6 in" in warnings_of(system)
    assert "default of 31.7 gpm" in warnings_of(system)


@pytest.mark.parametrize(
    ("values", "units"),
    [
        ([4, 6, 8, 12], ("in",)),
        ([5.9, 7.87, 13.8, 15.7, 23.6], ("in",)),
        ([30, 36, 48], ("in",)),
        ([25, 32, 40, 63], ("in", "mm")),
        ([100, 150, 300], ("mm",)),
        ([0.1, 0.15, 0.3], ("m",)),
    ],
)
def test_the_units_that_fit_diameters_where_inches_are_expected(values, units):
    assert diameter_units(np.array(values, float), "in") == units


def test_metric_layers_under_us_units_are_questioned_and_can_be_explained():
    with pytest.raises(mainbreak.InputError, match=r"could be ft or, with metric diameters.*ELEVATION_UNITS"):
        mainbreak.analyze(**ladder(), unit_system="us")
    result = mainbreak.build(**ladder(), unit_system="us", elevation_units="m", demand_units="l/s")
    assert any("diameter is read as mm, the only unit that fits" in text for text in result.summary["warnings"])
    assert result.pipes.diameter[0] == pytest.approx(200 / 25.4)
    assert result.pipes.diameter_in[0] == 200


def test_lengths_are_feet_unless_the_map_shows_metres():
    assert read(chain(length=1000)).network.links.length.tolist() == pytest.approx([304.8, 304.8])
    system = read(chain(length=301))
    assert system.network.links.length.tolist() == pytest.approx([301, 301])
    assert "length is read as metres" in warnings_of(system)


@pytest.mark.parametrize(("stated", "height"), [("", 30.48), ("m", 100.0)])
def test_a_dem_is_in_feet_unless_it_states_its_unit(stated, height):
    def cells(row, column, rows, columns):
        return np.full((rows, columns), 100.0)

    dem = Raster(CRS, (20, 20), (X0 - 500, 100, 0, Y0 + 500, 0, -100), cells, unit=stated)
    layers = chain()
    system = read({**layers, "nodes": layers["nodes"].drop(columns="elevation")}, dem=dem)
    assert system.network.nodes.elevation[1] == pytest.approx(height)
    assert ("read as feet" in warnings_of(system)) == (not stated)


def test_z_is_in_feet():
    layers = chain()
    nodes = layers["nodes"].drop(columns="elevation")
    nodes["geometry"] = shapely.force_3d(nodes.geometry.to_numpy(), 100.0)
    assert read({**layers, "nodes": nodes}).network.nodes.elevation[1] == pytest.approx(30.48)


def test_a_density_is_per_acre():
    acre = shapely.box(X0, Y0, X0 + 66 * FOOT, Y0 + 660 * FOOT)
    system = read({**chain(), "population": layer([{"density": 12, "geometry": acre}])})
    assert system.people.sum() == pytest.approx(12)


def test_raw_customers_beside_a_metric_model_are_questioned():
    homes = layer([{"demand": 2, "elevation": 30, "geometry": point(250, 9)}])
    result = mainbreak.build(mainbreak.build(**ladder()), customers=homes, unit_system="us")
    told = " ".join(result.summary["warnings"])
    assert "feet are assumed for elevation, though the model is in metres" in told
    assert "is read as gpm, though the model is in LPS" in told


def test_the_pressures_of_a_supply_curve_are_in_psi():
    table = name_table("supply_curve", pressure=[0, 20], ratio=[0, 1])
    assert read(chain(), supply_curve=table).network.curves["table"].x[-1] == pytest.approx(20 * PSI)


def test_break_rates_are_per_mile_unless_the_heading_says_otherwise():
    assert read_break_rates(read(chain(break_rate=0.2)), None)[0] == pytest.approx(0.2 / MILE)
    assert read_break_rates(read(chain(**{"break_rate (per km)": 0.2})), None)[0] == pytest.approx(0.2)
    assert read_break_rates(read(chain(), defaults={("pipes", "break_rate"): "0.2"}), None)[0] == pytest.approx(
        0.2 / MILE
    )
    table = name_table("break_rates", material=["any"], break_rate=[0.2])
    assert read_break_rates(read(chain()), table)[0] == pytest.approx(0.2 / MILE)


@pytest.mark.parametrize(("heading", "price"), [("price", 50 / FOOT), ("price (per m)", 50)])
def test_a_catalogue_is_in_inches_and_per_foot(heading, price):
    catalogue = read_catalogue(name_table("catalogue", **{"diameter": [16], heading: [50]}), read(chain()).inputs.pipes)
    assert [catalogue.diameter[0], catalogue.price[0]] == pytest.approx([0.4064, price])


@pytest.mark.parametrize(
    ("kind", "text", "spread"),
    [("tank_head", "3", 3 * FOOT), ("tank_head", "±2 m", 2), ("required_pressure", "5", 5 * PSI), ("demand", "5%", 5)],
)
def test_the_spreads_of_sensitivity(kind, text, spread):
    assert _read_spread(kind, text, US) == pytest.approx(spread)


@pytest.mark.parametrize(("order", "size"), [("first", 0.3048), ("zero", 1 / 0.3048**2)])
@pytest.mark.parametrize("as_field", [False, True])
def test_a_wall_coefficient_follows_the_unit_system(order, size, as_field):
    def trace(system, coefficient):
        built = mainbreak.build(**ladder())
        given = {"wall_coeff": coefficient}
        if as_field:
            built = mainbreak.build(built, unit_system=system)
            built.layers["pipes"]["wall_coeff"], given = coefficient, {}
        run = mainbreak.quality(built, unit_system=system, source_quality=1, wall_order=order, duration=12, **given)
        return run.summary["mass_reacted"]

    assert trace("us", -0.5) == pytest.approx(trace("metric", -0.5 * size), rel=1e-6)
