"""The map tool gives what `outage` gives, in a real QGIS window and behind it."""

import geopandas as gpd
import mainbreak
import numpy as np
import pytest
import shapely
from builders import ladder, layer, line, point
from mainbreak.tools.explorer import Explorer, Question
from places import TOWN
from qgis_programs import bare_environment, in_the_desktop, plugin_zip

SAME = ("valves_to_close", "broken_pipes", "customers_without_water", "customers_low_pressure", "nodes_affected")


def assert_as_outage(figures, breaks, stuck=()):
    points = gpd.GeoDataFrame(geometry=shapely.points(breaks), crs=gpd.read_file(TOWN, layer="pipes", rows=1).crs)
    expected = mainbreak.outage(TOWN, break_layer=points, failed_valves=stuck)
    assert [figures[name] for name in SAME] == [expected.summary[name] for name in SAME]
    assert figures["shortfall"] == pytest.approx(expected.summary["shortfall"], abs=1e-4)
    return expected


def test_one_break_after_another_is_as_each_alone():
    explorer, pipes = Explorer({"network": TOWN}), mainbreak.analyze(TOWN).pipes
    for seed in range(4):
        places = pipes.sample(1 + seed % 2, random_state=seed).interpolate(0.4, normalized=True)
        answer = explorer.ask(Question(breaks := tuple(zip(places.x, places.y))))
        zones = assert_as_outage(answer.figures, breaks).zones
        drawn = {
            (own["outage_zone"], own["caused"]): shapely.from_wkb(wkb).length for wkb, own in answer.shapes["stretches"]
        }
        zones = zones[(zones.outage_zone != "normal") & (zones.pipe_length > 0)]
        assert drawn == pytest.approx(dict(zip(zip(zones.outage_zone, zones.caused), zones.pipe_length)), rel=0.01)


def test_a_stuck_valve_is_known_by_its_place_when_its_id_was_made():
    layers, at = ladder(), shapely.get_coordinates([point(400), point(500), point(0, 900)]).tolist()
    layers["valves"] = layers["valves"].drop(columns="id").iloc[::-1]
    explorer = Explorer(layers)
    answer = explorer.ask(Question((tuple(at[0]),), (("V3", tuple(at[1])), ("gone", tuple(at[2])))))
    assert [own["id"] for _, own in answer.shapes["valves"] if own["action"] == "stuck"] == ["V5"]
    assert any("gone" in each for each in answer.warnings)
    assert not any("gone" in each for each in explorer.ask(Question((tuple(at[0]),))).warnings)


def test_a_click_on_an_abandoned_pipe_does_not_break_the_one_beside_it():
    layers = ladder()
    old = {"id": "old", "status": "abandoned", "diameter": 100.0, "geometry": line((350, 1), (450, 1))}
    layers["pipes"] = layer([*layers["pipes"].to_dict("records"), old])
    explorer, (on_old, on_main) = Explorer(layers), shapely.get_coordinates([point(400, 1), point(400)]).tolist()
    with pytest.raises(mainbreak.InputError, match=r"\(id old\) out of service"):
        explorer.ask(Question((on_old,)))
    assert explorer.ask(Question((on_main,))).figures["broken_pipes"] == ["A-B"]


@pytest.mark.qgis
def test_a_new_user_in_the_desktop(tmp_path):
    report = in_the_desktop("desktop_clicks.py", tmp_path, {**bare_environment(tmp_path), "ZIP": plugin_zip(tmp_path)})
    assert report["plugin"].startswith(str(tmp_path)) and report["ready"] == ["customers", "nodes", "pipes", "valves"]
    for step in (report[name] for name in ("break", "stuck", "second")):
        assert_as_outage(step, step["at"], step["stuck"])
        assert step["drawn"] == step["valves_to_close"] and step["blank"]
    assert (report["stuck"]["stuck"], report["second"]["broken_pipes"]) == (["V101"], ["P90", "P30"])
    assert report["stuck"]["isolated_length"] > report["break"]["isolated_length"] and report["held"]
    for name, like in {"undone": "stuck", "edited": "stuck"}.items():
        assert report[name]["drawn"] == report[like]["drawn"] and report[name]["blank"]
    for name in ("freed", "rolled_back", "in_degrees", "reloaded", "tutorial"):
        assert report[name]["drawn"] == report["break"]["drawn"]
    assert np.hypot(*np.subtract(report["in_degrees"]["at"][0], report["break"]["at"][0])) < 20
    assert (report["cleared"], report["reopened"], report["left"]) == ([[], None, []], 4, [])
    assert (
        "customers" in report["lost"] and report["kept"] and report["asked"] == "Replace crew.html, crew_notices.csv?"
    )
    assert (report["hasty"]["stuck"], report["hasty"]["broken_pipes"]) == (["V101", "V102"], ["P90"])
    pressures = [(each["unit_system"], round(each["required_pressure"])) for each in report["units"]]
    assert pressures == [("us", 28), ("metric", 20)]  # 20 m of water is 28.45 psi
    assert report["all_closed"]["supplied"] == 0 and report["filtered"] == [report["stuck"]["drawn"], True]
    page, notices = ((tmp_path / name).read_text("utf-8") for name in ("crew.html", "crew_notices.csv"))
    assert all(name in page for name in report["stuck"]["drawn"])
    assert len(notices.splitlines()) == 1 + report["stuck"]["customers_affected"]
    assert report["without_geopandas"][0] is None and "needs geopandas" in report["without_geopandas"][1]
