"""Units that a file states are honoured, and a value or a result that cannot be is never unremarked."""

import mainbreak
import numpy as np
import pytest
import shapely
from builders import CRS, X0, Y0, junction, ladder, layer, line, network, point, reservoir
from places import need
from registers import mentions
from stressed_town import CLEAN, heads, stressed

FOOT = 0.3048


def pressures(layers, **more):
    return list(mainbreak.analyze(**layers, max_spacing=0, **more).nodes.pressure[1:])


def told(layers, **more):
    return mainbreak.analyze(**layers, **more).summary["warnings"]


@pytest.mark.parametrize(
    ("name", "field", "heading", "size"),
    [
        *[("nodes", "elevation", heading, FOOT) for heading in ("Elevation (ft AMSL)", "ELEV_FT_NAVD88", "ElevFt")],
        *[
            ("nodes", "elevation", heading, FOOT)
            for heading in ("ELEVFT", "Elevation in feet", "Elev [US survey feet]")
        ],
        ("nodes", "elevation", "Elevation (NAVD88, ft)", FOOT),
        ("nodes", "elevation", "Elevation (cm)", 0.01),
        ("nodes", "head", "HGL (ft NAVD88)", FOOT),
        ("nodes", "demand", "Demand (gal/min)", 3.785411784 / 60),
        ("nodes", "demand", "Demand (avg, m3/h)", 1 / 3.6),
        ("pipes", "diameter", "Diameter (in. nominal)", 25.4),
        ("pipes", "diameter", "Diameter in cm", 10),
    ],
)
def test_a_unit_anywhere_in_a_heading(name, field, heading, size):
    layers = stressed()
    layers[name][heading] = layers[name].pop(field) / size
    assert pressures(layers) == pytest.approx(pressures(stressed()))


@pytest.mark.parametrize(("heading", "value"), [("setting (psig)", 30), ("setting", "30 psig"), ("SETTING_PSI", 30)])
def test_gauge_pressures(heading, value):
    layers = {**ladder(), "control_valves": layer([{"kind": "prv", heading: value, "geometry": point(750)}])}
    assert pressures(layers)[2] == pytest.approx(30 * 0.70307, abs=0.01)


def test_a_unit_that_is_not_known_or_is_lacking_beside_feet_is_said():
    layers = stressed()
    assert mentions(
        told({**layers, "nodes": layers["nodes"].rename(columns={"elevation": "Elev (fathoms)"})}), "fathoms"
    )
    in_feet = layers["nodes"].rename(columns={"elevation": "elev_ft"})
    assert "metres are assumed for head" in told({**layers, "nodes": in_feet})[0]


def save_dem(path, crs, unit):
    from osgeo import gdal, osr

    file, reference = (
        gdal.GetDriverByName("GTiff").Create(str(path), 120, 60, 1, gdal.GDT_Float64),
        osr.SpatialReference(),
    )
    reference.SetFromUserInput(crs)
    file.SetSpatialRef(reference)
    file.SetGeoTransform((X0 - 100, 10, 0, Y0 + 300, 0, -10))
    file.GetRasterBand(1).Fill(100.0)
    if unit:
        file.GetRasterBand(1).SetUnitType(unit)
    return str(path)


def save_dem_with_rasterio(path, crs, unit):
    import rasterio

    grid = {"width": 120, "height": 60, "transform": rasterio.Affine(10, 0, X0 - 100, 0, -10, Y0 + 300)}
    with rasterio.open(path, "w", driver="GTiff", count=1, dtype="float64", crs=crs, **grid) as file:
        file.write(np.full((60, 120), 100.0), 1)
        file.units = [unit]
    return str(path)


IN_FEET = pytest.mark.parametrize(("crs", "unit"), [(CRS, "ft"), (CRS, "US survey foot"), (f"{CRS}+6360", "")])


@IN_FEET
def test_a_dems_band_unit_and_vertical_crs(tmp_path, crs, unit):
    import importlib.util

    need(importlib.util.find_spec("rasterio") or importlib.util.find_spec("osgeo"), "rasterio")
    dem = (save_dem_with_rasterio if importlib.util.find_spec("rasterio") else save_dem)(
        tmp_path / "dem.tif", crs, unit
    )
    layers = stressed()
    layers["nodes"] = layers["nodes"].drop(columns="elevation")
    assert pressures(layers, dem=dem) == pytest.approx(pressures(stressed()))
    assert "though the file states ft" in told(layers, dem=dem, dem_units="m")[0]


@pytest.mark.qgis
@IN_FEET
def test_a_dems_unit_in_qgis(run, tmp_path, crs, unit):
    from builders import save

    layers = stressed()
    paths = save({**layers, "nodes": layers["nodes"].drop(columns="elevation")}, tmp_path, "gpkg")
    made = run("analyze", PIPES=paths["pipes"], NODES=paths["nodes"], DEM=save_dem(tmp_path / "dem.tif", crs, unit))
    assert made["LOWEST_PRESSURE"] == pytest.approx(min(pressures(stressed())), abs=0.01)


def test_a_layers_vertical_crs_holds_for_its_z_and_else_for_its_fields():
    layers = stressed()
    nodes = layers["nodes"].set_crs(f"{CRS}+6360", allow_override=True)
    by_z = nodes.drop(columns="elevation").set_geometry(shapely.force_3d(nodes.geometry.array, 100.0), crs=nodes.crs)
    by_fields = nodes.assign(elevation=nodes.elevation / FOOT, head=nodes["head"] / FOOT)
    for given in (by_z, by_fields):
        assert pressures({**layers, "nodes": given}) == pytest.approx(pressures(stressed()))


def pumped(**more):
    layers = network([reservoir("R", 0, head=20.0), junction("A", 100), junction("B", 300)], {"A-B": {}})
    return {**layers, "pumps": layer([{"flow": "2 l/s", "lift": 30.0, **more, "geometry": line((0, 0), (100, 0))}])}


def test_a_pumps_rated_speed_is_no_relative_one():
    for speed in (1450, 100):
        assert heads(pumped(SPEED=speed)) == heads(pumped()) and mentions(
            told(pumped(SPEED=speed)), "SPEED", str(speed)
        )
    assert heads(pumped(SPEED=0.9))[1] == pytest.approx(20 + 40 * 0.81 - 10, abs=0.01)
    with pytest.raises(mainbreak.InputError, match="percent or Hz"):
        heads(pumped(SPEED=50))


@pytest.mark.parametrize(
    ("name", "field", "value"),
    [
        ("nodes", "demand", -9999),
        ("nodes", "demand", 99999),
        ("pipes", "roughness", 9999),
        ("pipes", "minor_loss", -999),
    ],
)
def test_a_number_that_stands_for_unknown_is_an_empty_cell_that_is_named(name, field, value):
    spoilt, empty = stressed(), stressed()
    spoilt[name].loc[2, field], empty[name].loc[2, field] = value, np.nan
    assert heads(spoilt) == heads(empty) and mentions(told(spoilt), str(value), field, spoilt[name].id[2])


@pytest.mark.parametrize("head", [-9999.0, 0.0])
def test_a_source_whose_head_stands_for_unknown_is_refused(head):
    layers = stressed()
    layers["nodes"].loc[0, ["head", "elevation"]] = head, 60.0
    with pytest.raises(mainbreak.InputError, match=rf"id R\) with no head \('{head:g}' stands for unknown"):
        heads(layers)


def test_a_column_of_zeros_is_no_elevation():
    homes = layer({"demand": 0.1, "geometry": point(x, 5)} for x in (300, 750))
    zero, none = (mainbreak.analyze(**stressed(), customers=each) for each in (homes.assign(elevation=0.0), homes))
    assert list(zero.customers.pressure) == list(none.customers.pressure)
    assert mentions(zero.summary["warnings"], "Customers", "elevation of 0")
    layers = stressed()
    layers["nodes"]["elevation"] = 0.0
    assert "0 throughout" in told(layers)[0] and heads(layers) == pytest.approx(CLEAN)


@pytest.mark.parametrize("tool", ["analyze", "outage", "criticality", "sensitivity"])
def test_an_impossible_pressure_leads_the_warnings(tool):
    layers = ladder()
    layers["nodes"].loc[0, "head"] = 854.0
    more = {"outage": {"break_": "B-C"}, "sensitivity": {"samples": 4}}.get(tool, {})
    assert "844 m (1,200 psi)" in getattr(mainbreak, tool)(**layers, **more).summary["warnings"][0]


def test_a_tank_level_in_millimetres_and_a_network_that_starves_lead_too():
    tanks = layer([{"id": "T", "elevation": 45.0, "level": 2500.0, "geometry": point(800)}])
    assert "Tanks: 1 feature (id T) with a level over" in told({**ladder(), "tanks": tanks})[0]
    layers = stressed()
    layers["nodes"].loc[0, "head"] = 31.0
    assert "Even the intact network supplies only" in told(layers)[0]


def test_a_source_that_feeds_little_leads_the_warnings_with_the_gap():
    layers = ladder(**{"R-A": {"geometry": line((0, 0), (58, 0))}})
    far = {"id": "far", "diameter": 200.0, "roughness": 120.0, "geometry": line((60, 0), (200, 0))}
    layers["pipes"] = layer([*layers["pipes"].to_dict("records"), far])
    built = mainbreak.build(**layers)
    for first in (told(layers)[0], built.summary["warnings"][0], told({"network": built})[0]):
        assert all(text in first for text in ("only 4%", "2.00 m between R-A and far", "96% more", "TOLERANCE to 2.5"))
    assert built.problems.geometry[0].distance(point(59)) < 0.01 and built.summary["proposed_snap_tolerance"] == 2.5
    assert mainbreak.analyze(**layers, snap_tolerance=2.5).summary["fed_share"] == 1
    assert "behind ra" in told(ladder(ra={"status": "closed"}))[0]
