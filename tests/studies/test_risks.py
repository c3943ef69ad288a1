"""The closed valves nearby, backflow, discolouration and the minutes lost, on networks that are solved by hand."""

import mainbreak
import pytest
from builders import by_id, junction, ladder, layer, network, point, reservoir, valve
from pages import reported

BYPASSED = """
[JUNCTIONS]
A 0 0
B 0 {demand} DAY
C 0 0.1 DAY
[RESERVOIRS]
R 60
[PIPES]
RA R A 100 400 120
WIDE A B 500 400 120
THIN A B 500 100 120
BC B C 100 100 120
[PATTERNS]
DAY 1 {peak}
[OPTIONS]
UNITS LPS
"""


def customers_at(*places):
    return layer({"id": name, "demand": 0.0, "geometry": point(x, y)} for name, x, y in places)


def stairs():
    """A high source H and a low one L, at either end of A to D, which fall from 45 m to 10 m and draw nothing."""
    heights = {"A": 45.0, "B": 41.0, "C": 30.0, "D": 10.0}
    nodes = [junction(name, 200 * at, elevation=z, demand=0.0) for at, (name, z) in enumerate(heights.items(), 1)]
    nodes += [reservoir("H", 0, head=70.0), reservoir("L", 1000, head=40.0)]
    pipes = {"H-A": {}, "A-B": {}, "B-C": {}, "C-D": {}, "L-D": {"status": "cv"}}
    taps = customers_at(*((name.lower(), 200 * at - 1, 5) for at, name in enumerate(heights, 1)))
    return {**network(nodes, pipes, [valve("h", 100), valve("a", 300)]), "customers": taps}


@pytest.mark.parametrize("timed", [{}, {"duration": 3, "break_time": 1, "repair_time": 1, "time_step": 60}])
def test_the_mains_that_lose_their_pressure_and_the_boil_water_list(timed):
    """With H shut off, the head is L's 40 m: B has -1 m, C 10 m and D 30 m."""
    result = mainbreak.outage(**stairs(), break_point=point(150), **timed)
    risks = result.customers.backflow_risk.fillna("").tolist()
    assert risks == ["drained", "negative", "low", ""]
    assert result.customers.boil_water.tolist() == [True, True, False, False]
    assert (result.summary["customers_to_boil"], result.summary["nodes_to_boil"]) == (2, 2)
    assert set(result.risks["pipe"][result.risks.risk == "negative"]) == {"A-B", "B-C"}
    assert result.summary["negative_pressure_length"] == pytest.approx(
        result.risks["length"][result.risks.risk == "negative"].sum()
    )
    assert 300 - 2 < result.summary["negative_pressure_length"] < result.summary["low_pressure_length"] < 500 + 1


def test_a_main_that_was_low_already_is_not_put_down_to_the_break():
    result = mainbreak.outage(**stairs(), break_point=point(150), watch_pressure=45)
    assert by_id(result.nodes.fillna({"backflow_risk": ""}), "backflow_risk")["C"] == ""  # it had 40 m
    assert by_id(result.nodes, "backflow_risk")["D"] == "low"  # it had 60 m


def test_with_no_hydraulics_only_the_drained_mains_are_known():
    result = mainbreak.outage(**stairs(), break_point=point(150), analysis="connectivity")
    assert result.customers.boil_water.tolist() == [True, False, False, False]
    assert [result.summary[name] for name in ("low_pressure_length", "customers_discoloured")] == [None, None]


@pytest.mark.parametrize("timed", [{}, {"duration": 2, "repair_time": 0.5, "time_step": 30}])
@pytest.mark.parametrize(("demand", "peak", "is_stirred"), [(2.2, 1, False), (2.4, 1, True), (2.4, 45, False)])
def test_a_pipe_is_stirred_from_the_limit_unless_it_passes_that_daily(tmp_path, demand, peak, is_stirred, timed):
    """THIN carries 2.36 L/s at 0.3 m/s. Intact, it has 1 / (1 + 4^2.63) of the flow, which is 2.5%."""
    (path := tmp_path / "bypassed.inp").write_text(BYPASSED.format(demand=demand, peak=peak))
    result = mainbreak.outage(path, break_="WIDE", **timed)
    assert result.summary["discoloured_length"] == pytest.approx(500 * is_stirred)
    warned = result.nodes[result.nodes.discolouration & ~result.nodes.inserted]
    assert set(warned.id) == ({"B", "C"} if is_stirred else set())


def test_a_flow_that_reverses_warns_those_downstream():
    """After the break, E draws 1 L/s from B, which used to draw from E. That is 0.032 m/s."""
    layers = {**ladder(), "customers": customers_at(("up", 50, 5), ("down", 605, 190))}
    assert mainbreak.outage(**layers, break_point=point(350, 200)).summary["discoloured_length"] == 0
    result = mainbreak.outage(**layers, break_point=point(350, 200), reversal_velocity=0.03)
    assert set(result.risks["pipe"]) == {"B-E"} and result.customers.discolouration.tolist() == [False, True]


@pytest.mark.parametrize("timed", [{}, {"duration": 6, "break_time": 1, "time_step": 60}])
@pytest.mark.parametrize(("hours", "is_long"), [(3, False), (3.5, True)])
def test_customer_minutes(timed, hours, is_long):
    layers = {**ladder(), "customers": customers_at(("up", 50, 5), ("one", 760, 5), ("two", 780, 5))}
    result = mainbreak.outage(**layers, break_point=point(750), repair_time=hours, **timed)
    assert result.customers.minutes_lost.tolist() == pytest.approx([0, 60 * hours, 60 * hours])
    figures = [result.summary[name] for name in ("customer_minutes", "customer_minutes_long", "customers_off_long")]
    assert figures == pytest.approx([120 * hours, 120 * hours * is_long, 2 * is_long])


def test_the_closed_valves_nearby_leave_out_those_of_the_segment():
    layers = ladder(de={"status": "closed"})
    result, page = reported("outage", **layers, break_point=point(400))
    assert result.summary["closed_valves_nearby"] == ["de"] and result.summary["customer_minutes"] is None
    assert (result.closed_valves.position[0], result.closed_valves["distance"][0]) == ("edge", pytest.approx(200))
    assert page.rows("Closed valves nearby")[0]["Id"] == "de" and "is not simulated" in page.text
    assert mainbreak.outage(**layers, break_point=point(400), open_valves="de").summary["closed_valves_nearby"] == []
    assert mainbreak.outage(**layers, break_point=point(500, 200)).summary["closed_valves_nearby"] == []
