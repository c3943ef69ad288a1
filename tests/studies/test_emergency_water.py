"""The water for those whom a break leaves dry, and the sites to bring it to."""

import mainbreak
import numpy as np
import pytest
from builders import junction, layer, line, network, point, reservoir, valve
from pages import reported

HOMES = {"a": (300, 100), "b": (1100, 300), "c": (2500, 600), "d": (3900, 50)}  # the place along the main, and people


def village(demand=0.0, **fields):
    """One main of 4 km, which breaks behind its only valve. The hydrant H is before that valve."""
    nodes = [reservoir("R", 0), junction("A", 200, demand=0.0), junction("B", 4000, demand=demand)]
    given = network(nodes, {"R-A": {}, "A-B": {}}, [valve("V", 150)])
    customers = layer({"id": name, "geometry": point(x, 10)} for name, (x, _) in HOMES.items()).assign(**fields)
    hydrants = layer([{"id": "H", "geometry": point(100)}, {"id": "dry", "geometry": point(700)}])
    return {**given, **({"customers": customers} if fields else {}), "hydrants": hydrants, "break_point": point(180)}


def peopled(**fields):
    return village(population=[people for _, people in HOMES.values()], **fields)


def test_the_water_the_loads_and_the_fewest_sites():
    result, page = reported("outage", **peopled(), tanker_volume=5, repair_time=36, time_of_day="08:00")
    figures, sites = result.summary, result.water_sites
    assert (figures["people_to_supply"], figures["people_estimated"], figures["people_beyond_reach"]) == (1050, 0, 0)
    assert (figures["emergency_water"], figures["least_emergency_water"]) == pytest.approx((15_750, 7875))
    assert (figures["tanker_loads"], figures["repair_tanker_loads"], figures["water_sites"]) == (4, 5, 3)
    assert sites["people"].tolist() == [600, 400, 50]
    assert sites["emergency_water"].tolist() == pytest.approx([9000, 6000, 750])
    assert sites["tanker_loads"].tolist() == pytest.approx([1.8, 1.2, 0.15])
    assert set(sites["nearest_hydrant"]) == {"H"}
    assert sites["hydrant_distance"].tolist() == pytest.approx(sites.distance(point(100)).tolist())
    assert [row["People"] for row in page.rows("Emergency water")] == ["600", "400", "50"]
    assert "straight line" in page.text


def test_a_run_over_time_counts_from_the_break_to_the_end_of_the_repair():
    result = mainbreak.outage(**peopled(), duration=16, response_time=2, repair_time=10, tanker_volume=1)
    assert result.summary["repair_tanker_loads"] == 8  # 15.75 m³ a day for 12 h


def test_a_priority_customer_comes_before_any_number_of_people():
    plain = mainbreak.outage(**peopled(), max_water_sites=1)
    assert plain.summary["people_beyond_reach"] == 450
    result, page = reported("outage", **peopled(priority=[False, False, True, True]), max_water_sites=1)
    assert result.summary["priority_beyond_reach"] == ["d"]
    assert "Priority customers among them: d." in page.text
    first = mainbreak.outage(**peopled(priority=[False, False, False, True]), max_water_sites=1)
    assert first.water_sites["people"].tolist() == [50]


def test_the_sites_are_on_the_streets():
    streets = layer([{"name": "Long Lane", "geometry": line((0, 200), (2600, 200))}])
    result, page = reported("outage", **peopled(), streets=streets.to_crs(4326))
    assert result.water_sites.distance(streets.geometry[0]).max() < 0.01
    assert result.summary["people_beyond_reach"] == 50
    assert [row["By the streets"] for row in page.rows("Emergency water")] == ["Long Lane"] * 2


@pytest.mark.parametrize(
    ("given", "people", "told"),
    [
        (village(demand=1.0), 432, "from the mean demand"),  # 86,400 L a day, at 200 L each
        (village(name=list("abcd")) | {"analysis": "connectivity"}, 10, "from the number of customers"),
        (village(households=[1, 2, 3, 4]) | {"total_demand": 5}, 25, "from households"),
        (village(households=[1, 2, 3, None]), 17.5, "from households"),
        (village(population=[7, 7, 7, None]) | {"analysis": "connectivity"}, 23.5, "from the number of customers"),
        (village(demand=1.0, population=[7] * 4) | {"customer_demand": "ignore"}, 28, "People without water: 28."),
    ],
)
def test_an_unknown_population_is_estimated_and_says_how(given, people, told):
    result, page = reported("outage", **given)
    assert result.summary["people_to_supply"] == pytest.approx(people)
    assert told in page.text


def test_people_along_the_pipes_are_counted_where_they_are():
    area = layer([{"population": 3600, "geometry": line((400, 0), (4000, 0)).buffer(50, cap_style="flat")}])
    result = mainbreak.outage(**village(), population=area)
    assert result.summary["people_to_supply"] == pytest.approx(3600)
    assert result.summary["water_sites"] == 4  # each reaches 1 km of the 3.8 km pipe


def test_unknown_is_not_nobody():
    result, page = reported("outage", **village(), analysis="connectivity")
    assert result.summary["people_to_supply"] is None
    assert "not known how many people" in page.text


def test_with_nobody_dry_there_is_no_section():
    given = network([reservoir("R", 0), junction("A", 200), reservoir("S", 400)], {"R-A": {}, "A-S": {}})
    result, page = reported("outage", **given, break_point=point(100))
    assert result.summary["people_to_supply"] == 0
    assert "<h2>Emergency water" not in page.source


def test_us_units_give_gallons():
    given = {**peopled(), "diameter_units": "mm", "elevation_units": "m"}
    result = mainbreak.outage(**given, unit_system="us", water_per_person=2, tanker_volume=1000, walking_distance=100)
    assert result.summary["emergency_water"] == pytest.approx(2100)
    assert result.summary["tanker_loads"] == 3
    assert np.all(result.water_sites["longest_walk"] <= 100)
    assert len(result.water_sites) == 4
