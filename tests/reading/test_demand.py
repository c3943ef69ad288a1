"""Demand from meters, parcels, population and a total."""

import mainbreak
import numpy as np
import pytest
import shapely
from builders import X0, Y0, by_id, junction, layer, line, point, valve
from messy import clean_town, found, street


def two_mains(**more):
    """A trunk main along y = 0, and a street along y = 100."""
    trunk = {"geometry": line((0, 0), (400, 0)), "use": "Transmission", "diameter": 600.0}
    layers = street(trunk, ((400, 0), (400, 100)), ((400, 100), (0, 100)), use="Distribution")
    return {**layers, "nodes": layer([junction("A", 400, demand=None), junction("B", 0, 100, demand=None)]), **more}


def box(west, south, east, north):
    return shapely.box(X0 + west, Y0 + south, X0 + east, Y0 + north)


@pytest.mark.parametrize("how", [{"trunk_mains": "USE=transmission"}, {"trunk_diameter": 600}])
def test_a_trunk_main_serves_nobody(how):
    layers = two_mains(customers=layer([{"demand": 1.0, "geometry": point(100, 10)}]))
    assert list(mainbreak.build(**layers).customers["pipe"]) == ["P1"]
    built = mainbreak.build(**layers, **how)
    assert list(built.customers["pipe"]) == ["P3"]
    assert list(mainbreak.analyze(built, total_demand=6).pipes.required) == pytest.approx([0, 1, 4])


def test_a_total_is_spread_by_length_or_among_the_customers_that_state_none():
    assert list(mainbreak.analyze(**two_mains(), total_demand=18).pipes.required) == pytest.approx([8, 2, 8])
    homes = layer({"demand": demand, "geometry": point(100, 90)} for demand in (4.0, None, None))
    assert list(mainbreak.analyze(**two_mains(customers=homes), total_demand=10).customers.required) == pytest.approx(
        [4, 3, 3]
    )


def test_the_papers_estimate_from_population():
    """6.6 ha × 450 /ha × 80% × 390 L/day = 10.7 L/s."""
    areas = layer([{"density": 450, "geometry": box(0, -60, 300, 160)}])
    given = {**two_mains(population=areas), "served_share": 80, "use_per_person": 390}
    result = mainbreak.analyze(**given)
    assert result.summary["required"] == pytest.approx(10.725)
    assert list(result.pipes.required) == pytest.approx([5.3625, 0, 5.3625], abs=0.05)
    assert mainbreak.analyze(**given, peak_factor=1.5).summary["required"] == pytest.approx(1.5 * 10.725)
    for layers in (given, {"network": mainbreak.build(**given)}):
        summary = mainbreak.outage(**layers, break_="P3").summary
        assert (summary["people_affected"], summary["shortfall"]) == pytest.approx((1188, 5.3625), rel=0.01)


def test_a_customer_has_its_own_elevation_and_side_of_a_valve_on_an_unsplit_main():
    homes = layer(
        {"demand": 0.0, "elev": z, "geometry": box(x, 102, x + 8, 120)} for x, z in ((205, 20.0), (185, 50.0))
    )
    layers = two_mains(customers=homes, valves=layer([valve("V", 200, 100.3)]))
    result = mainbreak.outage(**layers, break_point=point(50, 100), total_demand=0)
    assert list(result.customers.pressure_before) == pytest.approx([40, 10])
    assert list(result.customers.zone_before) == ["normal", "severe"]
    assert list(result.customers.outage_zone) == ["normal", "isolated"]


def test_far_customers_are_reported_and_still_counted():
    rows = {"near": point(100, 90), "far": point(100, 700), "lost": point(100, 9000), "nowhere": None}
    homes = layer({"id": name, "demand": 1.0, "geometry": shape} for name, shape in rows.items())
    for given in (two_mains(customers=homes), {"network": mainbreak.build(**two_mains(customers=homes))}):
        result = mainbreak.outage(**given, break_="P2")
        assert list(result.customers.zone_before.fillna("")) == ["normal", "normal", "cut_off", ""]
        assert (result.summary["required"], result.summary["supplied_before"]) == pytest.approx((3, 2))
        assert sorted(found(result, "far_customer").feature) == ["far", "lost"]


def test_a_customer_passes_over_a_stray_stub_and_follows_the_pipe_that_it_names():
    layers = street(((0, 0), (200, 0)), ((100, 5), (100, 20)), ((200, 0), (200, 90)))
    layers["customers"] = layer({"id": name, "fk_pipe": name, "geometry": point(100, 22)} for name in ("Q", "P2", "P3"))
    assert by_id(mainbreak.build(**layers).customers, "pipe") == {"Q": "P1", "P2": "P2", "P3": "P3"}


@pytest.mark.parametrize("seed", range(4))
def test_the_total_is_conserved(seed, tmp_path):
    rng, layers = np.random.default_rng(seed), clean_town(seed)
    shapes = [point(*rng.uniform(-200, 700, 2)).buffer(rng.uniform(1, 200)) for _ in range(6)]
    layers["population"] = layer({"Habitants": rng.integers(1, 900), "geometry": shape} for shape in shapes)
    stated = (
        layers["nodes"].demand.sum() + layers["customers"].demand.sum() + layers["population"].Habitants.sum() / 432
    )
    for total in (None, 99.0):
        mainbreak.build(**layers, total_demand=total, output=tmp_path / "built.gpkg")
        for result in (mainbreak.analyze(**layers, total_demand=total), mainbreak.analyze(tmp_path / "built.gpkg")):
            parts = sum(result[name].required.sum() for name in ("nodes", "pipes", "customers"))
            assert [result.summary["required"], parts, result.zones.required.sum()] == pytest.approx(
                [total or stated] * 3
            )
            assert result.zones.people.sum() == pytest.approx(layers["population"].Habitants.sum())
