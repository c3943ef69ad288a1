import itertools

import geopandas as gpd
import mainbreak
import numpy as np
import pytest
import shapely
from builders import junction, network, point, reservoir
from places import TOWN


def check_polygons(result):
    zones = result.zones
    assert zones.is_valid.all() and not zones.is_empty.any()
    assert all(one.relate_pattern(other, "F********") for one, other in itertools.combinations(zones.geometry, 2))
    assert zones.demand_lost.sum() == pytest.approx(result.summary["required"] - result.summary["supplied"], abs=1e-6)


@pytest.mark.parametrize("crs", [32631, 4326, 3857])
def test_each_customer_lies_in_the_polygon_of_its_own_zone(crs):
    layers = {name: gpd.read_file(TOWN, layer=name).to_crs(crs) for name in ("pipes", "nodes", "valves", "customers")}
    result = mainbreak.outage(**layers, break_=["P90", "P40"])
    check_polygons(result)
    assert len(set(result.zones.outage_zone)) >= 5
    for zone in result.zones.itertuples():
        inside = result.customers[result.customers.within(zone.geometry)]
        assert set(inside.outage_zone) <= {zone.outage_zone}
        assert (len(inside), inside.population.sum()) == (zone.customers, zone.people)
    assert result.zones.customers.sum() == len(layers["customers"])
    assert result.zones.pipe_length.sum() == pytest.approx(gpd.read_file(TOWN, layer="pipes").length.sum(), rel=1e-3)


def test_polygons_keep_to_the_streets_and_change_where_the_pressure_does():
    nodes = [
        reservoir("R", -100),
        junction("A", 0, elevation=40.0, demand=0.0),
        junction("B", 1000, elevation=65.0, demand=0.0),
    ]
    result = mainbreak.analyze(**network(nodes, {"R-A": {}, "A-B": {}}), zone_width=30)
    zones = result.zones.set_index("outage_zone")
    # The pressure falls from 20 m to −5 m, so it is 15, 12 and 0 m at 200, 320 and 800 m.
    assert dict(zones.pipe_length) == pytest.approx(
        {"normal": 300, "reduced": 120, "severe": 480, "no_water": 200}, abs=0.01
    )
    assert zones.geometry["severe"].bounds == pytest.approx(
        (*point(320, -30).coords[0], *point(800, 30).coords[0]), abs=0.5
    )


@pytest.mark.parametrize("name", ["Net3", "ky4", "C-Town", "Anytown", "ky22_v", "Balerma"])
def test_polygons_of_real_networks(data, name):
    model = mainbreak.import_inp(data / f"networks/{name}.inp")
    broken = np.random.default_rng(1).choice(model.pipes.id, 6)
    result = mainbreak.outage(model, break_=broken, required_pressure=45)
    check_polygons(result)
    covered = shapely.union_all(list(result.zones.geometry))
    assert result.pipes.representative_point().intersects(covered).all()
