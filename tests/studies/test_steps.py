"""The numbered steps of an outage. The expected volumes, flows and times are worked out here by hand."""

import mainbreak
import numpy as np
import pytest
import shapely
from builders import junction, ladder, network, point, reservoir, valve
from pages import reported
from places import TOWN
from step_towns import list_faults, run_town

PUMPED = """
[JUNCTIONS]
A 0 0
B 0 2
C 0 2
D 0 2
[RESERVOIRS]
R 0
HIGH 80
[TANKS]
T 30 3 0 6 14 0
[PIPES]
AB A B 400 150 120
BC B C 400 150 120
TOWER C T 200 200 120
DC D C 200 100 120
[PUMPS]
U R A HEAD H
SPARE R C HEAD H
[VALVES]
PRV HIGH0 D 100 PRV 20
[JUNCTIONS]
HIGH0 0 0
[PIPES]
FROM HIGH HIGH0 100 150 120
[CURVES]
H 12 38
[STATUS]
SPARE Closed
{controls}
[OPTIONS]
UNITS LPS
"""


def area(millimetres):
    return np.pi / 4 * (millimetres / 1000) ** 2


def list_steps(result, *phases):
    steps = result.steps[result.steps.phase.isin(phases)] if phases else result.steps
    return list(zip(steps.action, steps.id))


def get_step(result, action):
    (step,) = result.steps[result.steps.action == action].itertuples()
    return step


def hillside(**own):
    """R -a- A -- B -- C -c- S, with a hump at B and a rising dead end from C to D behind the valve d."""
    nodes = [reservoir("R", 0), reservoir("S", 1000), junction("A", 200, elevation=12.0)]
    nodes += [junction("B", 500, elevation=20.0), junction("C", 800, elevation=5.0)]
    nodes += [junction("D", 800, 200, elevation=25.0), junction("E", 800, 400, elevation=8.0)]
    pipes = {"R-A": {"diameter": 300.0}, "A-B": {}, "B-C": {}, "C-S": {"diameter": 100.0}, "C-D": {}, "D-E": {}}
    valves = [valve("c", 800, pipe="C-S"), valve("a", 200, pipe="R-A", turns=37), valve("d", 800, 0, pipe="C-D")]
    return network(nodes, {name: {**fields, **own.get(name, {})} for name, fields in pipes.items()}, valves)


@pytest.mark.parametrize("seed", range(14))
def test_no_step_feeds_the_break_and_all_is_put_back(seed):
    timed = {"duration": 2, "repair_time": 1, "time_step": 60} if seed % 7 == 1 else {}
    layers, breaks, result = run_town(seed, analysis="pressure" if seed % 2 else "connectivity", **timed)
    assert list_faults(layers, breaks, result) == []
    assert result.steps.step.tolist() == list(range(1, len(result.steps) + 1))
    assert result.steps.geometry.distance(shapely.union_all(layers["pipes"].geometry.to_numpy())).max() < 0.01


def test_the_crew_that_follows_the_steps_notices_a_missing_one():
    layers = ladder()
    result = mainbreak.outage(**layers, break_point=point(400))
    result.layers["steps"] = result.steps.iloc[1:-1]
    assert len(list_faults(layers, [point(400)], result)) >= 2


def test_large_feeds_first_then_refill_from_below_vent_the_hump_and_flush_the_far_end():
    result = mainbreak.outage(**hillside(), break_="A-B")
    assert list_steps(result) == [
        *[("shut", "a"), ("shut", "c"), ("drain", "C"), ("repair", "A-B")],
        *[("refill", "c"), ("vent", "B"), ("flush", "A"), ("open", "c"), ("open", "a")],
    ]
    assert ["throttled" in text for text in result.steps.instruction[:2]] == [False, True]
    assert (result.steps.listed_turns[0], result.valves.listed_as.tolist()) == ("37", ["2", "1", None])
    flush, volume = get_step(result, "flush"), 600 * area(200)
    assert (flush.flow, flush.volume) == pytest.approx((910 * area(200), 3 * volume))
    assert flush.minutes == pytest.approx(3 * 600 / 0.91 / 60)
    assert "29 L/s for 33 min (57 m³)" in flush.instruction
    # C-D rises from the low point, so all of it drains. D-E falls away behind the summit, and keeps its water.
    figures = [result.summary[name] for name in ("drain_volume", "drain_volume_beyond", "drains_through")]
    assert figures == [pytest.approx(volume), pytest.approx(200 * area(200)), ["d"]]


def test_only_what_is_above_the_sill_drains_from_beyond_an_optional_valve():
    layers = hillside()
    layers["nodes"].loc[layers["nodes"].id.isin(["D", "E"]), "elevation"] = [1.0, 9.0]
    summary = mainbreak.outage(**layers, break_="A-B").summary
    assert summary["drain_volume_beyond"] == pytest.approx((9 - 5) / (9 - 1) * 200 * area(200))


def test_the_flushing_follows_the_parameters_the_units_and_the_language():
    values = {"break_": "A-B", "flush_velocity": 5, "flush_volumes": 2, "unit_system": "us", "diameter_units": "mm"}
    flush = get_step(mainbreak.outage(**hillside(), **values, analysis="connectivity"), "flush")
    gallons = 600 * area(200) / 0.003785411784
    assert (flush.volume, flush.minutes) == pytest.approx((2 * gallons, 2 * 600 / (5 * 0.3048) / 60))
    assert f"gpm for 14 min ({2 * gallons:,.0f} gal)" in flush.instruction


def test_an_unknown_diameter_is_said_to_be_unknown():
    layers = hillside(**{"B-C": {"diameter": np.nan}})
    result = mainbreak.outage(**layers, break_="A-B", analysis="connectivity")
    assert (result.summary["drain_volume"], result.summary["unsized_length"]) == (None, pytest.approx(300))
    assert all("unknown" in get_step(result, action).instruction for action in ("drain", "flush"))
    for values in ({**layers, "default_diameter": 100}, {"network": mainbreak.build(**layers, default_diameter=100)}):
        result, page = reported("outage", **values, **{"break": "A-B"})
        assert result.summary["drain_volume"] == pytest.approx(300 * (area(200) + area(100)))
        assert "300 m of this pipe has no known diameter" in page.text


def test_a_closed_boundary_valve_is_checked_and_never_opened():
    result = mainbreak.outage(**ladder(ab2={"status": "closed"}), break_point=point(400), close_valves="ab2")
    assert [action for action, name in list_steps(result) if name == "ab2"] == ["check"]


def test_a_tie_to_another_zone_is_shut_before_the_segment_is_opened():
    result = mainbreak.restore(TOWN.with_name("two_zones.gpkg"), break_="FEED")
    assert list_steps(result, "shut", "restore") == [("shut", "SV2"), ("shut", "SV1"), ("open", "TIE2")]
    assert list_steps(result, "put_back") == [("shut", "TIE2"), ("open", "SV1"), ("open", "SV2")]
    assert get_step(result, "refill").id == "SV1"


def test_a_tie_within_the_zone_is_shut_last_so_that_nobody_loses_water_twice():
    result = mainbreak.outage(**ladder(de={"status": "closed"}), break_point=point(400), open_valves="de")
    assert list_steps(result, "shut", "restore") == [("shut", "ab2"), ("shut", "ab1"), ("open", "de")]
    assert list_steps(result, "put_back")[-1] == ("shut", "de")


@pytest.mark.parametrize(
    ("controls", "last"), [("", "start"), ("[CONTROLS]\nLINK U CLOSED IF NODE T ABOVE 5", "release")]
)
def test_pumps_and_settings_are_put_back(tmp_path, controls, last):
    (path := tmp_path / "pumped.inp").write_text(PUMPED.format(controls=controls))
    result = mainbreak.outage(path, break_="AB", start_pumps="SPARE", valve_settings="PRV=35")
    # With AB closed, U has nowhere to send its water.
    assert list_steps(result, "shut") == [("stop", "U"), ("shut", "AB"), ("shut", "AB")]
    assert list_steps(result, "restore") == [("start", "SPARE"), ("set", "PRV")]
    assert list_steps(result, "put_back") == [("set", "PRV"), ("stop", "SPARE"), *[("open", "AB")] * 2, (last, "U")]
    settings = result.steps.instruction[result.steps.action == "set"].tolist()
    assert settings == ["Set PRV to 35 m.", "Set PRV back to 20 m."]


def test_a_pump_that_is_the_only_feed_is_started_for_the_refill(tmp_path):
    text = PUMPED.format(controls="").replace("BC B C 400 150 120", "BC B C 400 150 120 0 Closed")
    (path := tmp_path / "pumped.inp").write_text(text)
    steps = list_steps(mainbreak.outage(path, break_="AB"), "shut", "refill", "put_back")
    assert steps[:4] == [("stop", "U"), ("shut", "AB"), ("refill", "AB"), ("start", "U")]
    assert steps[-1] == ("open", "AB")


def test_a_broken_pipe_that_was_closed_or_has_a_control_is_left_as_it_was(tmp_path):
    closed = PUMPED.replace("DC D C 200 100 120", "DC D C 200 100 120 0 Closed")
    (path := tmp_path / "pumped.inp").write_text(closed.format(controls=""))
    assert mainbreak.outage(path, break_="DC").steps.action.tolist() == ["check", "check", "drain", "repair"]
    path.write_text(closed.format(controls="[CONTROLS]\nLINK DC OPEN IF NODE T BELOW 1"))
    assert list_steps(mainbreak.outage(path, break_="DC"))[-1] == ("release", "DC")


def test_the_steps_are_in_the_language_of_the_run(monkeypatch):
    monkeypatch.setattr("mainbreak.results.finishing.translator", lambda code: lambda text: f"{code}:{text}")
    result = mainbreak.outage(**ladder(), break_point=point(400), language="ko", analysis="connectivity")
    assert result.steps.instruction[0] == "ko:Shut ab1."


def test_the_first_page_has_the_break_the_doubts_the_close_up_and_the_steps():
    result, page = reported("outage", network=TOWN, **{"break": "P90"}, time_of_day="03:00")
    first = page.body.find("div[@class='first-page']")
    assert [each.text for each in first.iter("h2")] == ["Steps"] and len(first.findall(".//svg[@class='map']")) == 1
    assert [row["What to do"] for row in page.rows("Steps")] == result.steps.instruction.tolist()
    text = " ".join(first.itertext())
    assert "P90" in text and "whole pipe is shut off" in text
    assert "lose their water" not in text.replace("may then lose their water", "") and "Valves to shut" in page.text
    assert "Closed valves nearby" not in [each.text for each in page.body.iter("h2")]
