"""ANALYSIS segment: the valves and the dry customers from bare lines and points, with no source."""

import mainbreak
import pytest
from builders import X0, Y0, by_id, ladder, layer, point
from mainbreak.base.errors import InputError
from mainbreak.base.feedback import Rank
from mainbreak.tools.explorer import Explorer, Question


def bare(**changes):
    """The ladder with no nodes and no numbers, and with a customer inside A's segment, on B's, and on the dead end."""
    layers = ladder(**changes)
    homes = {"at_a": (250, 5), "at_b": (560, 5), "beyond": (790, 5)}
    customers = layer({"id": name, "geometry": point(*xy)} for name, xy in homes.items())
    return {"pipes": layers["pipes"][["id", "geometry"]], "valves": layers["valves"], "customers": customers}


def test_it_gives_every_boundary_valve_and_only_the_customers_inside():
    result = mainbreak.outage(**bare(), break_point=point(550), analysis="segment")
    assert result.summary["valves_to_close"] == ["ab2", "bc", "be"]
    assert by_id(result.customers, "outage_zone") == {"at_a": "normal", "at_b": "isolated", "beyond": "normal"}
    assert result.summary["customers_dried"] == 1
    assert result.summary["analysis"] == "segment"
    assert result.summary["fed_share"] is None
    assert result.doubts[0].rank is Rank.BLOCKER
    assert "No source is known" in result.summary["warnings"][0] and "not counted" in result.summary["warnings"][0]


def test_closed_and_stuck_valves_count_as_in_any_analysis():
    layers = bare(be={"status": "closed"})
    summary = mainbreak.outage(**layers, break_point=point(550), analysis="segment", failed_valves="bc").summary
    assert (summary["valves_to_close"], summary["optional_valves"]) == (["ab2"], ["be"])
    assert summary["customers_dried"] == 2


def test_with_a_source_it_says_that_the_source_is_not_followed():
    summary = mainbreak.outage(**ladder(), break_point=point(50), analysis="segment").summary
    assert summary["isolated_sources"] == ["R"]
    assert "not followed from its sources" in summary["warnings"][0]


def test_the_panel_the_sheet_and_a_timed_run_carry_the_warning(tmp_path):
    answer = Explorer({**bare(), "analysis": "segment"}).ask(Question(((X0 + 550, Y0),)))
    assert answer.figures["valves_to_close"] == ["ab2", "bc", "be"]
    assert "not counted" in answer.doubts[0].text
    times = {"duration": 6, "break_time": 1, "repair_time": 2}
    result = mainbreak.outage(**bare(), break_point=point(550), analysis="segment", **times, report=tmp_path / "a.html")
    assert result.summary["customer_hours"] == 2
    assert "not counted" in (tmp_path / "a.html").read_text("utf-8")


def test_what_needs_a_source_is_refused():
    with pytest.raises(InputError, match=r"there is no source.*ANALYSIS is segment"):
        mainbreak.outage(**bare(), break_point=point(550), analysis="connectivity")
    with pytest.raises(InputError, match="CLOSE_VALVES: with ANALYSIS set to segment"):
        mainbreak.outage(**bare(), close_valves="bc", analysis="segment")
    with pytest.raises(InputError, match="'segment' is not one of"):
        mainbreak.criticality(**bare(), analysis="segment")
