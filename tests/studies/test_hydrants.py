"""Where hydrants are placed, and which of them a break puts out of service."""

import geopandas as gpd
import mainbreak
import pytest
from builders import junction, ladder, layer, line, network, point, reservoir, valve
from mainbreak.base.feedback import Feedback
from mainbreak.report.blocks import Table
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.print_sheet import compose_print_sheet
from mainbreak.tools.runner import Job
from pages import reported
from places import TOWN

MIDDLE = {"break_point": point(400)}  # of the ladder's pipe A-B, between the valves at 300 and 500 m


def hydrant(name, x, y=3, **more):
    return {"id": name, "geometry": point(x, y), **more}


def services(result):
    return dict(zip(result.hydrants["id"], result.hydrants["service"]))


def told(result, *words):
    return any(all(word in warning for word in words) for warning in result.summary["warnings"])


@pytest.mark.parametrize(
    "how", [{}, {"analysis": "connectivity"}, {"max_spacing": 7}, {"duration": 3, "repair_time": 1, "response_time": 0}]
)
def test_a_hydrant_is_on_its_own_side_of_a_valve(how):
    places = {"before": 299.7, "level": 300, "after": 300.3, "last": 499, "beyond": 502}
    hydrants = layer(hydrant(name, x) for name, x in places.items())
    result = mainbreak.outage(**ladder(), **MIDDLE, hydrants=hydrants, **how)
    assert result.summary["hydrants_out"] == ["level", "after", "last"]
    rows = result.hydrants.set_index("id")
    assert rows.loc[["after", "last"], "nearest_hydrant"].tolist() == ["before", "beyond"]
    assert rows.loc[["after", "last"], "hydrant_distance"].tolist() == pytest.approx([0.6, 3.0])


def test_the_flushing_names_a_hydrant_on_the_segment_and_none_beyond_its_valves():
    hydrants = layer([hydrant("before", 299), hydrant("inside", 400, 0), hydrant("beyond", 501)])
    steps = mainbreak.outage(**ladder(), **MIDDLE, hydrants=hydrants).steps
    assert steps.instruction[steps.action == "flush"].item().endswith("on the segment is inside, 100 m away.")
    steps = mainbreak.outage(**ladder(), **MIDDLE, hydrants=hydrants.drop(1)).steps
    assert not steps.instruction.str.contains("on the segment is").any()


def test_a_hydrant_at_a_node_is_outside_the_valve_at_the_end_of_a_pipe():
    nodes = [reservoir("R", 0), junction("A", 200, kind="hydrant"), junction("B", 400, kind="Fire Hydrant")]
    given = network(nodes, {"R-A": {}, "A-B": {}}, [valve("V", 200, pipe="A-B")])
    expected = {"A": "working", "B": "no_water"}
    assert services(mainbreak.outage(**given, break_="A-B")) == expected
    assert services(mainbreak.outage(mainbreak.build(**given), break_="A-B")) == expected


def test_the_pressure_is_that_at_the_hydrant_s_own_height():
    """Nothing flows, so the head is that of the higher source, and after the break that of the lower one."""
    nodes = [reservoir("H", 0, head=60.0), junction("A", 200, demand=0.0), junction("B", 400, demand=0.0)]
    pipes = {"H-A": {}, "A-B": {}, "L-B": {"check_valve": True}}
    given = network([*nodes, reservoir("L", 600, head=27.0)], pipes, [valve("V", 190)])
    hydrants = layer(
        [hydrant("ground", 250), hydrant("bank", 300, elevation=15.0), hydrant("hill", 350, elevation=28.0)]
    )
    result, page = reported("outage", **given, hydrants=hydrants, break_point=point(100))
    assert result.hydrants["pressure_before"].tolist() == pytest.approx([50, 45, 32], abs=1e-3)
    assert result.hydrants["pressure"].tolist() == pytest.approx([17, 12, -1], abs=1e-3)
    assert [row["Id"] for row in page.rows("Put out of service (1)")] == ["hill"]
    assert [(row["Id"], row["Nearest working hydrant"]) for row in page.rows("Left under 14 m")] == [("bank", "ground")]
    lenient = mainbreak.outage(**given, hydrants=hydrants, break_point=point(100), hydrant_pressure=10)
    assert lenient.summary["hydrants_low_pressure"] == []


def test_a_hydrant_in_doubt_is_reported_and_never_offered():
    hydrants = [
        hydrant("out", 400),
        hydrant("far", 400, -60),
        hydrant("retired", 280, status="abandoned"),
        hydrant("broken", 270, operable=False),
        hydrant("shut", 250),
        hydrant("on old main", 400, 25),
        hydrant("gate", 520, type="gate valve"),
        hydrant("good", 700, type="hydrant"),
    ]
    given = ladder()
    old = {"id": "old", "diameter": 100.0, "status": "abandoned", "geometry": line((350, 26), (450, 26))}
    given["pipes"] = layer([*given["pipes"].to_dict("records"), old])
    given["valves"] = layer(
        [*given["valves"].to_dict("records"), valve("aux", 250, 1, kind="hydrant", status="closed")]
    )
    result = mainbreak.outage(**given, **MIDDLE, hydrants=layer(hydrants))
    assert services(result) == {
        "out": "no_water",
        "far": "unplaced",
        "on old main": "unplaced",
        "good": "working",
        **dict.fromkeys(("retired", "broken", "shut"), "unusable"),
    }
    assert set(result.hydrants["nearest_hydrant"].dropna()) == {"good"}
    assert {"far", "retired", "broken", "aux", "on old main", "gate"} <= set(result.problems["feature"])
    assert told(result, "id far", "HYDRANT_DISTANCE")
    assert (
        "far"
        in mainbreak.outage(**ladder(), **MIDDLE, hydrants=layer(hydrants), hydrant_distance=70).summary["hydrants_out"]
    )


def test_a_named_pipe_settles_a_corner():
    given = {**ladder(), "break_point": point(250)}
    guessed = mainbreak.outage(**given, hydrants=layer([hydrant("H", 205, 5.2)]))
    assert told(guessed, "two pipes about as near")
    named = mainbreak.outage(**given, hydrants=layer([hydrant("H", 205, 5.2, pipe="A-B")]))
    assert (guessed.hydrants["pipe"][0], named.hydrants["pipe"][0]) == ("A-D", "A-B")
    assert not told(named, "two pipes about as near")


def test_the_hydrants_of_a_valve_layer_outlive_a_build():
    given = ladder()
    given["valves"] = layer([*given["valves"].to_dict("records"), valve("H1", 420, 4, kind="FH")])
    assert mainbreak.outage(**given, **MIDDLE).summary["hydrants_out"] == ["H1"]
    assert mainbreak.outage(mainbreak.build(**given), **MIDDLE).summary["hydrants_out"] == ["H1"]


def test_a_wrong_layer_is_refused():
    with pytest.raises(mainbreak.InputError, match=r"Hydrants: .* not a point"):
        mainbreak.outage(**ladder(), **MIDDLE, hydrants=ladder()["pipes"])
    with pytest.raises(mainbreak.InputError, match="Hydrants: the layer has no CRS"):
        mainbreak.outage(**ladder(), **MIDDLE, hydrants=gpd.GeoDataFrame([hydrant("H", 0)]))


def test_the_print_lists_the_korean_hydrants():
    layers = {"pipes": "PIPE_LM", "valves": "VALV_PS", "tanks": "SERV_PS", "hydrants": "FIRE_PS"}
    given = {name: TOWN.with_name("korea") / f"WTL_{file}.shp" for name, file in layers.items()}
    job = Job(TOOLS["outage"], {**given, "analysis": "connectivity", "failed_sources": "60001"}, Feedback())
    result = job.compute()
    tables = [each for each in compose_print_sheet(job.options, result, "en").blocks if isinstance(each, Table)]
    (listed,) = [each for each in tables if each.title.startswith("Put out of service")]
    assert [row[0] for row in listed.rows] == [str(each) for each in job.options.values["hydrants"].frame["FTR_IDN"]]
