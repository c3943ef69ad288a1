"""The zones, valves and customers over time, the chart of a node, and the pressure profile."""

import geopandas as gpd
import mainbreak
import numpy as np
import pytest
import shapely
from builders import X0, Y0, by_id, junction, ladder, layer, line, network, point, reservoir
from mainbreak.base.errors import InputError
from mainbreak.base.feedback import Feedback
from mainbreak.base.quantities import UnitSystem
from mainbreak.layers.looks.plots import draw_charts
from mainbreak.model.preparation import prepare_study
from mainbreak.model.solving import make_simulator, read_steady_options
from mainbreak.results.node_chart import chart_node
from mainbreak.results.profile import chart_profile, trace_profile
from mainbreak.studies.outage.run import read_outage_scenario
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.runner import Job
from places import TOWN

TIMES = {"duration": 8, "break_time": 1, "response_time": 0.5, "repair_time": 3, "burst_diameter": 5}
SERIES = ("zone_series", "valve_series", "customer_series")


def list_spans(frame, *fields):
    ends = frame.time_s + (frame.until - frame.date_time).dt.total_seconds()
    return list(zip(frame.time_s / 3600, ends / 3600, *(frame[name].fillna("") for name in fields)))


@pytest.fixture(scope="module")
def broken():
    homes = layer(
        {"id": name, "demand": 0.1, "geometry": point(x, 5)} for name, x in (("a", 150), ("b", 560), ("c", 790))
    )
    return mainbreak.outage(**ladder(de={"status": "closed"}), customers=homes, break_point=point(550), **TIMES)


def test_a_customer_has_a_row_for_each_span_of_one_state(broken):
    rows = broken.customer_series
    assert list_spans(rows[rows.id == "a"], "outage_zone") == [(0, 9, "normal")]
    for name, zone in (("b", "isolated"), ("c", "cut_off")):
        spans = [(0, 1.5, "normal", False), (1.5, 4.5, zone, True), (4.5, 9, "normal", False)]
        assert list_spans(rows[rows.id == name], "outage_zone", "caused") == spans


def test_only_the_valves_that_the_crew_shuts_are_closed_and_only_during_the_repair(broken):
    rows = broken.valve_series
    assert set(rows.id) == {"ab2", "bc", "be", "de"}
    spans = [(0, 1.5, "open", ""), (1.5, 4.5, "closed", "close"), (4.5, 9, "open", "")]
    assert list_spans(rows[rows.id == "ab2"], "state", "action") == spans
    assert list_spans(rows[rows.id == "bc"], "state", "action")[1] == (1.5, 4.5, "open", "optional")
    assert list_spans(rows[rows.id == "de"], "state", "action") == [(0, 9, "closed", "")]


def test_the_zones_appear_with_the_shut_off_and_match_the_steady_map(broken):
    rows = broken.zone_series
    assert list_spans(rows, "outage_zone", "caused") == [(1.5, 4.5, "isolated", True), (1.5, 4.5, "cut_off", True)]
    for zone, shape in zip(rows.outage_zone, rows.geometry):
        (steady,) = broken.zones[broken.zones.outage_zone == zone].geometry
        assert shape.is_valid
        assert shape.symmetric_difference(steady).area < 0.05 * steady.area


def test_at_every_time_each_customer_lies_in_the_zone_that_it_has():
    result = mainbreak.outage(TOWN, break_="P90", duration=12, break_time=1, repair_time=8)
    zones, customers = result.zone_series, result.customer_series
    assert zones.time_s.nunique() > 2
    for time in result.totals.date_time:
        shapes, homes = (each[(each.date_time <= time) & (time < each.until)] for each in (zones, customers))
        assert len(homes) == len(result.customers)
        found = gpd.sjoin(homes, shapes, how="left", predicate="within")
        assert list(found.outage_zone_right.fillna("normal")) == list(homes.outage_zone)
    assert set(customers.id[customers.caused]) == set(result.customers.id[result.customers.caused])


@pytest.mark.parametrize("output", ["day.gpkg", "day"])
def test_the_files_hold_the_series_with_their_styles(tmp_path, output):
    result = mainbreak.outage(TOWN, break_="P90", duration=2, break_time=1, output=tmp_path / output)
    for name in SERIES:
        path = tmp_path / (output if output.endswith(".gpkg") else f"day/{name}.gpkg")
        saved = gpd.read_file(path, layer=name)
        assert shapely.equals(saved.geometry.array, result[name].geometry.array).all()
        assert list(saved.time_s) == list(result[name].time_s)
        styles = gpd.read_file(path, layer="layer_styles")
        assert 'startField="date_time"' in dict(zip(styles.f_table_name, styles.styleQML))[name]
    assert (
        mainbreak.outage(tmp_path / output, break_="P90").summary["valves_to_close"]
        == result.summary["valves_to_close"]
    )


def test_a_run_in_which_nothing_is_short_or_closed_has_no_such_layers():
    assert not set(SERIES) & set(mainbreak.analyze(**ladder(), duration=2).names)


def test_a_tank_and_a_node_are_charted_alike_from_a_result_and_its_file(tmp_path):
    tank = {"id": "T", "kind": "tank", "elevation": 40.0, "level": 4.0, "max_level": 5.0, "area": 36.0}
    layers = network([{**tank, "geometry": point(0)}, junction("A", 100), junction("B", 200)], {"T-A": {}, "A-B": {}})
    times = {"duration": 4, "break_time": 0.6, "repair_time": 2, "pressure_units": "psi"}
    result = mainbreak.outage(**layers, break_="A-B", **times, output=tmp_path / "day.gpkg")
    for source in (result, tmp_path / "day.gpkg"):
        chart = chart_node(source, "T")
        (_, hours, intact), (_, _, level) = chart.lines
        hours = np.array(hours)
        assert intact == pytest.approx(4 - 0.2 * hours)  # 2 L/s from 36 m²
        assert level == pytest.approx(4 - 0.2 * hours + 0.1 * (hours - 0.6).clip(0, 2))
        assert chart.marks == [(0.6, "failure"), (0.6, "valves shut"), (2.6, "repaired")]
        (_, hours, intact), (_, _, pressure) = chart_node(source, "B").lines
        assert intact[0] == pytest.approx(34, abs=0.01)
        assert list(np.isnan(pressure[::2])) == [0.6 <= hour < 2.6 for hour in hours[::2]]
        with pytest.raises(InputError, match="no node Z"):
            chart_node(source, "Z")
    with pytest.raises(InputError, match="DURATION"):
        chart_node(mainbreak.analyze(**layers), "T")


def solve(layers, **values):
    feedback = Feedback()
    job = Job(TOOLS["outage"], {**layers, **values}, feedback)
    system = prepare_study(job.inputs, job.options, feedback)
    simulator = make_simulator(system, read_steady_options(system, job.options, feedback), job.options, feedback)
    return simulator.steady(read_outage_scenario(simulator, job.options)) if values else simulator.steady()


def at(x, y=0):
    return X0 + x, Y0 + y


def test_a_profile_follows_hazen_williams_and_the_ground():
    nodes = [reservoir("R", 0), junction("A", 100, demand=0.0), junction("B", 500, elevation=30.0, demand=20.0)]
    layers = network(nodes, {"R-A": {"length": 100.0}, "A-B": {"length": 400.0}})
    profile = trace_profile(solve(layers), at(450, 3), at(150, -2))
    x = 450 - profile.distance
    assert (profile.distance[0], profile.distance[-1]) == pytest.approx((0, 300))
    assert profile.head == pytest.approx(60 - x * 10.67 * 0.02**1.852 / (120**1.852 * 0.2**4.871), abs=0.005)
    assert profile.ground == pytest.approx(10 + (x - 100) / 20)
    assert set(profile.required_pressure) == {15} and profile.head_before is None
    assert shapely.from_wkb(profile.path).hausdorff_distance(line((450, 0), (150, 0))) < 1e-6


def test_a_profile_shows_the_break_and_its_valves_in_any_units():
    state = solve(ladder(), break_point=point(400))
    profile = trace_profile(state, at(50), at(750))
    assert [name for _, name in profile.marks] == ["ab1", "break", "ab2"]
    assert [distance for distance, _ in profile.marks] == pytest.approx([250, 350, 450], rel=1e-3)
    dry = profile.distance[np.isnan(profile.head)]
    assert (dry.min(), dry.max()) == pytest.approx((250, 450), rel=1e-3)
    assert not np.isnan(profile.head_before).any()
    at_b = np.abs(profile.distance - 550).argmin()
    pressures = by_id(mainbreak.outage(**ladder(), break_point=point(400)).nodes, "pressure")
    assert profile.pressure[at_b] == pytest.approx(pressures["B"])
    drawn = draw_charts([chart_profile(state, at(50), at(750)), profile.chart_pressures()], units=UnitSystem("us"))
    assert all(text in drawn for text in ("Distance (ft)", "ft above datum", ">psi<", "with the break", "ground"))


def test_a_profile_goes_round_a_closed_valve_if_it_can():
    state = solve(ladder(ab1={"status": "closed"}, bc={"status": "closed"}))
    assert trace_profile(state, at(200), at(600)).distance[-1] == pytest.approx(800, rel=1e-3)
    assert trace_profile(state, at(600), at(800)).distance[-1] == pytest.approx(200, rel=1e-3)


def test_a_profile_that_cannot_be_had_is_refused():
    nodes = [reservoir("R", 0), junction("A", 100), junction("B", 300), junction("C", 400)]
    state = solve(network(nodes, {"R-A": {}, "B-C": {}}))
    for end, reason in (
        (at(350), "No pipes connect R-A and B-C"),
        (at(50, 90), "no pipe within 50 m"),
        (at(50), "same"),
    ):
        with pytest.raises(InputError, match=reason):
            trace_profile(state, at(50), end)
    with pytest.raises(InputError, match="needs pressures"):
        trace_profile(solve(ladder(), break_point=point(400), analysis="connectivity"), at(50), at(750))
