"""The map tool gives what `outage` gives, in a real QGIS window and behind it."""

import datetime
import json
import os
import sqlite3
from contextlib import closing
from dataclasses import replace

import geopandas as gpd
import mainbreak
import numpy as np
import pytest
import shapely
from builders import ladder, layer, line, point
from mainbreak.tools.desk import Desk
from mainbreak.tools.explorer import Explorer, Question
from mainbreak.tools.incidents import KeptIncident, list_incidents, name_incident_file
from places import ROOT, TOWN
from qgis_programs import bare_environment, in_the_desktop, link_plugin, plugin_zip

ZONES = ROOT / "examples/two_zones.gpkg"
SAME = ("valves_to_close", "broken_pipes", "customers_without_water", "customers_low_pressure", "nodes_affected")


def assert_as_outage(figures, breaks, stuck=(), **others):
    points = gpd.GeoDataFrame(geometry=shapely.points(breaks), crs=gpd.read_file(TOWN, layer="pipes", rows=1).crs)
    expected = mainbreak.outage(TOWN, break_layer=points, failed_valves=stuck, **others)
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


def find_middle(name, town=TOWN):
    middle = gpd.read_file(town, layer="pipes").set_index("id").geometry[name].interpolate(0.5, normalized=True)
    return ((middle.x, middle.y),)


def test_conditions_in_any_order_are_as_each_alone():
    explorer, at = Explorer({"network": TOWN, "unit_system": "us"}), find_middle("P90")
    for question, values in (
        (Question(at, hour="17:30", demand_factor=1.4), {"time_of_day": "17:30", "demand_factor": 1.4}),
        (Question(at, switches=(("close_valves", "V45"),)), {"close_valves": "V45"}),
        (Question(at, hour="peak", repair_hours=4), {"time_of_day": "peak"}),
        (Question(at), {}),
    ):
        answer = explorer.ask(question)
        customers = assert_as_outage(answer.figures, at, unit_system="us", **values).customers
        listed = customers.iloc[answer.customers.rows]
        assert sorted(answer.customers.results["id"]) == sorted(customers.id[customers.caused])
        assert np.array(answer.customers.results["pressure"], float) == pytest.approx(listed.pressure, nan_ok=True)
        assert listed.outage_zone.iloc[0] == "isolated"


def test_a_what_if_needs_no_break():
    answer = Explorer({"network": TOWN}).ask(Question(switches=(("close_valves", "V117"),)))
    assert answer.figures["shortfall"] == pytest.approx(
        mainbreak.outage(TOWN, close_valves="V117").summary["shortfall"], abs=1e-4
    )
    assert [own for _, own in answer.shapes["switched"]] == [{"id": "V117", "action": "close_valves"}]


@pytest.mark.parametrize(
    ("lacking", "analysis", "words"),
    [((), "pressure", ""), (("diameter",), "connectivity", "diameter"), (("diameter", "kind"), "segment", "source")],
)
def test_layers_that_lack_hydraulics_still_give_the_valves(tmp_path, lacking, analysis, words):
    def read_values():
        layers = {name: gpd.read_file(TOWN, layer=name) for name in ("pipes", "nodes", "valves", "customers")}
        layers["pipes"] = layers["pipes"].drop(columns=[name for name in lacking if name == "diameter"])
        if "kind" in lacking:
            layers = {**layers, "nodes": None, "pipes": layers["pipes"][["id", "geometry"]]}
        return layers

    desk, question = Desk(read_values), Question(find_middle("P90"))
    answer, whole = desk.open().ask(question), Explorer({"network": TOWN}).ask(question).figures
    assert answer.figures["analysis"] == analysis
    assert set(whole["valves_to_close"]) <= set(answer.figures["valves_to_close"]) and answer.customers.rows
    sheet = " ".join(desk.run(question, {})[1].summary["warnings"])
    assert words in sheet and ("give no pressures" in sheet) == bool(lacking)
    if lacking:
        with pytest.raises(mainbreak.InputError, match=words):
            Desk(lambda: {**read_values(), "analysis": "pressure"}).open()


def test_a_doubt_at_the_break_has_its_place():
    layers = ladder()
    layers["valves"] = layers["valves"].assign(status="open")
    layers["valves"].loc[2, "status"] = "ajar?"
    answer = Explorer(layers).ask(Question((tuple(shapely.get_coordinates(point(400))[0]),)))
    odd = tuple(shapely.get_coordinates(layers["valves"].geometry[2])[0])
    assert answer.warnings and all(answer.places[text] == [pytest.approx(odd)] for text in answer.warnings)
    assert [own["near"] for _, own in answer.shapes["doubts"]] == [False, True]


@pytest.mark.parametrize("times", [{}, {"hour": "06:00", "repair_hours": 3, "hours_followed": 4}])
def test_the_panels_plans_are_those_of_restore(times):
    desk, at = Desk(lambda: {"network": ZONES, "unit_system": "us"}), find_middle("FEED", ZONES)
    question = Question(at, wants_plans=True, **times)
    values = {"break_time": "06:00", "repair_time": 3, "duration": 10} if times else {}
    expected = mainbreak.restore(ZONES, break_point=at[0], unit_system="us", **values)
    plans = desk.answer(question).suggestions.plans
    assert [each.title.render(units=expected.units) for each in plans] == list(expected["options"].plan)
    aided = replace(question, plan=plans[0].switches)
    summary = desk.run(aided, {})[1].summary
    assert [summary[name] for name in SAME] == [expected.summary[name] for name in SAME]
    assert desk.answer(aided).figures["valves_to_close"] == expected.summary["valves_to_close"]
    assert (
        replace(aided, hour="12:00").succeed(aided).plan == () != replace(aided, date="2027-01-01").succeed(aided).plan
    )


def test_a_kept_plan_that_is_no_longer_offered_leads_the_warnings():
    desk = Desk(lambda: {"network": ZONES})
    question = Question(find_middle("FEED", ZONES), wants_plans=True, plan=(("open_valves", "TIE1"),))
    assert Question.from_json(json.loads(json.dumps(question.to_json()))) == question
    for first in (desk.answer(question).doubts[0].text, desk.run(question, {})[1].summary["warnings"][0]):
        assert "Do not carry it out" in first


def test_an_incident_is_read_back_as_it_was_kept(tmp_path):
    desk, at = Desk(lambda: {"network": TOWN}), find_middle("P90")
    question = Question(at, (), (("close_valves", "V45"),), "22:00", "2026-03-31", 6.0, 12.0, 1.1)
    names = ["CON", "a/b: '누수'", "A_B_ '누수'", "x" * 300]
    for name in names:
        incident = KeptIncident(
            name_incident_file(tmp_path, name), name, question if name == "CON" else Question(at), ""
        )
        desk.run(incident.question, {}, incident)
    kept = {each.name: each for each in list_incidents(tmp_path)[0]}
    assert sorted(kept) == sorted(names) and kept["CON"].question == question and kept["CON"].path.name == "_CON.gpkg"
    assert name_incident_file(tmp_path, names[1]) == kept[names[1]].path
    dried = gpd.read_file(kept["CON"].path, layer="customers").dropna(subset="off_from")
    assert dried.off_from.min() == "2026-03-31 22:00"
    same, other = (desk.open().ask(Question(each)).figures for each in (at, find_middle("P30")))
    assert not kept[names[1]].describe_changes(same) and "V102" in kept[names[1]].describe_changes(other)
    assert mainbreak.analyze(kept[names[1]].path).summary["supply_ratio"] > 0.99
    with closing(sqlite3.connect(kept["CON"].path)) as database, database:
        database.execute("UPDATE mainbreak_info SET value = '[1' WHERE key = 'incident'")
    incidents, errors = list_incidents(tmp_path)
    assert len(incidents) == 3 and ["_CON.gpkg" in str(error) for error in errors] == [True]


@pytest.mark.qgis
def test_a_new_user_in_the_desktop(tmp_path):
    report = in_the_desktop("desktop_clicks.py", tmp_path, {**bare_environment(tmp_path), "ZIP": plugin_zip(tmp_path)})
    assert report["plugin"].startswith(str(tmp_path)) and report["ready"] == ["customers", "nodes", "pipes", "valves"]
    check_clicks(report, tmp_path)
    check_conditions(report)
    check_remedy(report)
    check_incidents(report, tmp_path)
    assert report["unready"][0] == "connectivity" and all(
        text in report["unready"][1] for text in ("guessed", "no pressures")
    )
    assert report["tutorial"]["analysis"] == "pressure"
    assert report["selected_in_a_table"] == report["tutorial"]["customers_affected"] > 50
    assert report["left"] == []
    assert report["without_geopandas"][0] is None and "needs geopandas" in report["without_geopandas"][1]


def check_clicks(report, folder):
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
    assert report["kept"] and report["asked"] == "Replace crew.html, crew_notices.csv?"
    assert (report["hasty"]["stuck"], report["hasty"]["broken_pipes"]) == (["V101", "V102"], ["P90"])
    assert report["all_closed"]["supplied"] == 0 and report["filtered"] == [report["stuck"]["drawn"], True]
    page, notices = ((folder / name).read_text("utf-8") for name in ("crew.html", "crew_notices.csv"))
    assert all(name in page for name in report["stuck"]["drawn"])
    assert len(notices.splitlines()) == 1 + report["stuck"]["customers_affected"]


def check_conditions(report):
    steady, timed = report["what_if"], report["timed"]
    customers = assert_as_outage(steady, steady["at"], time_of_day="17:30", close_valves="V45").customers
    assert (report["tool_lost"], steady["typed"], report["switched"]) == ([], "V45", ["V45"])
    assert report["selected"] == sorted(customers.id[customers.caused]) and report["listed"] == len(report["selected"])
    assert report["zoomed"] and "Under the required pressure of" in report["legend"]
    assert_as_outage(timed, timed["at"], break_time="17:30", duration=41.5, repair_time=6, close_valves="V45")
    assert timed["repaired_at"] == f"{timed['date']} 23:30"
    assert abs(datetime.date.fromisoformat(timed["date"]) - datetime.date.today()).days <= 1
    seconds, shown = report["played"]
    assert seconds >= 41.5 * 3600 and not {"zones", "customers", "valves", "pipes"} & set(shown)
    assert {"zone_series", "valve_series", "customer_series"} <= set(shown)
    assert "Tank" in report["chart"] and "polyline" in report["profile"] and report["chart"] != report["profile"]


def check_remedy(report):
    (rows, text), aided = report["offered"], report["aided"]
    best = mainbreak.restore(ZONES, break_point=aided["at"][0]).summary
    assert rows[1].startswith("1. Open TIE2") and "Open TIE1" in text.partition("refused")[2]
    assert aided["switched"] == best["valves_to_open"] and aided["drawn"] == best["valves_to_close"]
    assert aided["customers_without_water"] == best["customers_without_water"] < report["unaided"]["customers_dried"]
    assert "restored" in report["restored"] and report["plan_of_next_break"] == []
    assert report["bypasses"][0] and "Nothing helps" in report["bypasses"][1]


def check_incidents(report, folder):
    assert report["keeping"] == ["The incident is kept."] * 3 and report["cleared"] == [[], None, [], 1]
    assert sorted(path.name for path in (folder / "town_incidents").glob("*.gpkg")) == [
        "Elm St_ _b_2_b_.gpkg",
        "Over time.gpkg",
    ]
    for again, first in (("reopened", "timed"), ("chosen", "second_kept")):
        assert all(report[again][name] == report[first][name] for name in (*SAME, "at", "stuck"))
    assert (report["reopened"]["name"], report["invalid"]) == ("Over time", [])
    assert report["groups"] == ["Elm St: <b>2</b>", "Example town", "Main break", "Main break, over time", "Over time"]
    assert "have changed since this incident was kept" in report["changed"]
    assert "Customers" in report["lost"][0] and "Elm St: <b>2</b>" in report["lost"][1]


@pytest.mark.qgis
def test_the_canvas_always_shows_the_panels_answer(tmp_path):
    """MAINBREAK_CLICKS asks for more clicks than these few."""
    variables = {**link_plugin(tmp_path), "CLICKS": os.environ.get("MAINBREAK_CLICKS", "10")}
    report = in_the_desktop("desktop_hasty.py", tmp_path, {**bare_environment(tmp_path), **variables}, timeout=1800)
    assert report["stale"] == [] and report["answers"] > 1
