"""Elevations from fields, Z and a DEM."""

import mainbreak
import numpy as np
import pyproj
import pytest
import shapely
from builders import CRS, X0, Y0, by_id, junction, layer, network, point, reservoir
from mainbreak.layers import raster
from messy import found, street
from rasters import hill, save_grid


def over_the_hill(**end):
    return network([reservoir("R", -50), junction("A", 0), junction("B", 1000, **end)], {"R-A": {}, "A-B": {}})


def test_a_hilltop_between_two_junctions_shows(tmp_path):
    dem = save_grid(tmp_path / "dem.asc", hill)
    assert set(mainbreak.analyze(**over_the_hill()).pipes.outage_zone) == {"normal"}
    mainbreak.build(**over_the_hill(), dem=dem, output=tmp_path / "built.gpkg")
    for result in (
        mainbreak.analyze(**over_the_hill(), dem=dem),
        mainbreak.analyze(tmp_path / "built.gpkg"),
        mainbreak.analyze(mainbreak.insert_nodes(**over_the_hill(), dem=dem)),
    ):
        assert list(result.nodes.elevation[result.nodes.inserted]) == pytest.approx([10.56, 55, 10.56], abs=0.6)
        assert result.nodes.pressure[1:].min() == pytest.approx(5, abs=0.02) and "severe" in set(
            result.pipes.outage_zone
        )


def test_a_dem_in_degrees_and_feet_read_in_tiles(tmp_path, monkeypatch):
    monkeypatch.setattr(raster, "TILE", 16)
    corner = pyproj.Transformer.from_crs(CRS, 4326, always_xy=True).transform(X0 - 100, Y0 - 300)
    dem = save_grid(tmp_path / "dem.asc", lambda x, y: (20 + 0.01 * x + 0.05 * y) / 0.3048, 4326, corner, 1.2e-4)
    layers = {**street(((0, 0), (900, 200))), "customers": layer([{"demand": 1.0, "geometry": point(300, -40)}])}
    result = mainbreak.analyze(**layers, dem=dem, dem_units="ft", max_spacing=40)
    x, y = (shapely.get_coordinates(result.nodes.geometry) - [X0, Y0])[1:].T
    assert list(result.nodes.elevation[1:]) == pytest.approx(list(20 + 0.01 * x + 0.05 * y), abs=1e-3)
    assert (result.customers["head"] - result.customers.pressure)[0] == pytest.approx(21, abs=1e-3)


def test_a_field_wins_over_the_dem_unless_it_is_in_feet(tmp_path):
    dem = save_grid(tmp_path / "dem.asc", hill)
    assert by_id(mainbreak.build(**over_the_hill(elevation=12.0), dem=dem).nodes, "elevation")["B"] == 12
    layers = over_the_hill()
    layers["nodes"]["elevation"] /= 0.3048
    with pytest.raises(mainbreak.InputError, match="ELEVATION_UNITS or DEM_UNITS"):
        mainbreak.analyze(**layers, dem=dem)


def test_a_dem_elsewhere_is_refused(tmp_path):
    with pytest.raises(mainbreak.InputError, match="no value at any node"):
        mainbreak.analyze(**over_the_hill(), dem=save_grid(tmp_path / "dem.asc", hill, corner=(X0 + 9000, Y0)))


@pytest.mark.parametrize("gap", [None, -9999, 0, "n/a"])
def test_gaps_are_interpolated_along_the_pipes_and_reported(gap):
    heights = {"A": (100, 110), "B": (200, gap), "C": (500, 150), "D": (600, gap)}
    nodes = [reservoir("R", 0, head=200.0), *(junction(name, x, elevation=z) for name, (x, z) in heights.items())]
    result = mainbreak.analyze(**network(nodes, {name: {} for name in ("R-A", "A-B", "B-C", "C-D")}), max_spacing=0)
    assert list((result.nodes["head"] - result.nodes.pressure)[1:]) == pytest.approx([110, 120, 150, 150])
    assert list(found(result, "guessed_value").feature) == ["B", "D"]
    assert list(result.nodes.model_elevation[1:]) == pytest.approx([110, 120, 150, 150])


def test_a_hole_in_the_dem(tmp_path):
    dem = save_grid(tmp_path / "dem.asc", lambda x, y: np.where(np.abs(x - 300) < 40, np.nan, 10 + x / 20))
    built = mainbreak.build(**street(((0, 0), (100, 0)), ((100, 0), (300, 0)), ((300, 0), (900, 0))), dem=dem)
    assert list(built.nodes.elevation[1:]) == pytest.approx([15, 25, 55])
    assert sum("interpolated" in message for message in built.problems.message) == 1


def lifted(*heights):
    return {"geometry": shapely.LineString([(X0 + 250 * step, Y0, z) for step, z in enumerate(heights)])}


def test_elevations_from_z():
    nodes = mainbreak.analyze(**street(lifted(20, 48, 30)), total_demand=0.01).nodes
    assert list(nodes.pressure[1:]) == pytest.approx([30, 12], abs=1e-3)


def test_z_that_is_mostly_zero_is_no_elevation():
    with pytest.raises(mainbreak.InputError, match="no elevation"):
        mainbreak.analyze(**street(lifted(0, 0, 25)), total_demand=1)


def test_a_zero_is_ground_unless_something_says_otherwise(tmp_path):
    nodes = [reservoir("R", 0), *(junction(name, x, elevation=z) for name, x, z in (("A", 100, 0.0), ("B", 200, 55.0)))]
    layers = network(nodes, {"R-A": {}, "A-B": {}})
    assert by_id(mainbreak.build(**layers).nodes, "elevation")["A"] == 0
    dem = save_grid(tmp_path / "dem.asc", lambda x, y: np.where(np.abs(x - 150) < 20, 0, 50 + 0 * x))
    nodes = mainbreak.analyze(**layers, dem=dem, max_spacing=50).nodes
    assert list((nodes["head"] - nodes.pressure)[1:]) == pytest.approx([50, 55, 50, 52.5])


def test_a_customers_z_of_minus_9999_is_a_gap():
    homes = layer({"demand": 0.0, "geometry": shapely.Point(X0 + 5, Y0, z)} for z in (-9999, 20, 21))
    result = mainbreak.analyze(**over_the_hill(demand=0.0), customers=homes)
    assert list(result.customers.pressure) == pytest.approx([50, 40, 39], abs=0.01)
