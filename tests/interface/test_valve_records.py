"""What a crew sheet says of each valve, where the streets put it, and when a steady outage ends."""

import csv
import json
import re

import geopandas as gpd
import mainbreak
import numpy as np
import pytest
import shapely
from mainbreak.base.feedback import Feedback
from mainbreak.base.quantities import UnitSystem
from mainbreak.model.preparation import prepare_study
from mainbreak.results.valve_register import ValveRegister
from mainbreak.schema.turning import read_direction
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.runner import Job
from pages import reported
from places import TOWN

CRS, ORIGIN = 32631, np.array([500_000.0, 100_000.0])  # on the central meridian, where grid north is true north


def line(*points):
    return shapely.linestrings(np.array(points) + ORIGIN)


def point(x, y):
    return shapely.points(np.add([x, y], ORIGIN))


def layer(shapes, **fields):
    return gpd.GeoDataFrame(fields, geometry=shapes, crs=CRS)


def village(**valve_fields):
    """A main runs north from a source to a second one, with valves at 50, 112 and 300 m. It breaks at 200 m."""
    return {
        "pipes": layer([line((0, 0), (0, 400))], id=["P"], diameter=[150.0], roughness=[120.0]),
        "sources": layer([point(0, 0), point(0, 400)], id=["S", "N"], head=[50.0, 50.0]),
        "valves": layer([point(0, 50), point(0, 112), point(0, 300)], id=["V0", "V1", "V2"], **valve_fields),
        "break_point": point(0, 200),
        "analysis": "connectivity",
    }


def streets(name="ST_NAME"):
    """Main St lies over the main, in two parts. Oak Ave crosses at 100 m, and Elm Rd ends 1 m short at 340 m."""
    main = shapely.multilinestrings([line((0, -50), (0, 200)), line((0, 200), (0, 450))])
    shapes = [main, line((-200, 100), (200, 100)), line((1, 340), (200, 340)), line((-200, 295), (0, 295)), None]
    return layer(shapes, **{name: ["Main St", "Oak Ave", "Elm Rd", None, "Lost Lane"]})


def read_csv(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


ESRI = {"DIAMETER": [6, 8, 6], "TURNSTOCLOSE": [19, 25.5, 0], "CLOCKTOCLOSE": [1, 0, 1], "LOCDESC": ["", "=A1", "<b>"]}


def test_the_records_reach_the_sheet_the_csv_and_the_layer(tmp_path):
    result, page = reported("outage", **village(**ESRI), valve_list=tmp_path / "unused.csv")
    shown = [[row[name] for name in ("Size (mm)", "Turns", "Direction", "Address")] for row in page.rows("Valves to")]
    assert shown == [["203.2", "25.5", "Shuts anticlockwise", "=A1"], ["152.4", "", "Shuts clockwise", "<b>"]]
    assert page.rows("If the water")[0]["Turns"] == "19" and "turns from TURNSTOCLOSE" in page.text
    assert (
        result.valves["listed_as"].tolist()[1:] == ["1", "2"] and result.valves["LOCDESC"].tolist() == ESRI["LOCDESC"]
    )
    mainbreak.outage(**village(**ESRI), valve_list=tmp_path / "valves.csv", unit_system="us", diameter_units="mm",
                     units={"valves.diameter": "in"})  # fmt: skip
    rows = read_csv(tmp_path / "valves.csv")
    assert [(row["listed_as"], row["id"], row["backup_for"], row["listed_size"]) for row in rows[:3]] == [
        ("1", "V1", "", "8"),
        ("2", "V2", "", "6"),
        ("", "V0", "V1", "6"),
    ]
    assert (rows[0]["listed_address"], rows[0]["listed_direction"], rows[0]["y"]) == (
        "'=A1",
        "shuts_anticlockwise",
        "100112",
    )


def test_a_wide_table_of_backups_names_the_backup_in_each_part():
    page = reported("outage", **village(**{**ESRI, "LOCDESC": ["By the old oak " * 4] * 3}), streets=streets())[1]
    parts = [[cell.text for cell in table.iter("th")] for table in page.body.iter("table")]
    parts = [headings for headings in parts if headings[0] == "Valve"]
    assert len(parts) > 1 and all(headings[1] == "If it fails, shut" for headings in parts)


def test_a_built_network_and_an_earlier_output_keep_the_records(tmp_path):
    given = village(**ESRI)
    broken = {name: given.pop(name) for name in ("break_point", "analysis")}
    mainbreak.build(**given, output=tmp_path / "built.gpkg")
    mainbreak.outage(**given, **broken, output=tmp_path / "earlier.gpkg")
    for name in ("built", "earlier"):
        valves = mainbreak.outage(tmp_path / f"{name}.gpkg", **broken).valves
        assert valves["listed_size"].tolist() == pytest.approx([152.4, 203.2, 152.4])
        assert valves["listed_direction"][1] == "shuts_anticlockwise" and "listed_size_in" not in valves


def test_fields_of_any_name_can_be_mapped_and_the_korean_schema_is_known():
    given = village(A=["DN150"] * 3, B=["18-20"] * 3, C=["7", "CW to open", None], D=["Yard"] * 3, listed_as=["x"] * 3)
    fields = {"valves.diameter": "A", "valves.turns": "B", "valves.direction": "C", "valves.address": "D"}
    valves = mainbreak.outage(**given, fields=fields).valves
    assert valves.loc[1, ["listed_size", "listed_turns", "listed_address"]].tolist() == [150, "18-20", "Yard"]
    assert valves["listed_direction"].tolist() == ["C: 7", "shuts_anticlockwise", None]
    assert valves["listed_as_in"].tolist() == ["x"] * 3
    korean = village(
        FTR_CDE=["SA200"] * 3, OFF_CDE=["OFF001"] * 3, SAE_CDE=["SAE001", "SAE002", "001"], TRO_CNT=[9] * 3
    )
    page = reported("outage", **korean)[1]
    assert [(row["Turns"], row["Direction"]) for row in page.rows("Valves to")] == [("9", "Right"), ("9", "Left")]
    assert "does not say if that opens or shuts" in page.text


@pytest.mark.parametrize(
    ("value", "heading", "meaning"),
    [
        ("Yes", "CLOCKTOCLO", "shuts_clockwise"),
        ("N", "clockwise_to_open", "shuts_clockwise"),
        ("L", "OPEN_DIR", "shuts_clockwise"),
        ("Counter-clockwise", "close_direction", "shuts_anticlockwise"),
        ("Open right", "direction", "shuts_anticlockwise"),
        ("Closes left", "OPEN_DIR", "shuts_anticlockwise"),
        ("반시계방향", "잠금방향", "shuts_anticlockwise"),
        ("우회전", "개폐방향", "right"),
        ("CCW", "direction", "left"),
        ("1", "direction", None),
        ("not left", "open_dir", None),
        ("open left, close right", "direction", None),
    ],
)
def test_a_direction_is_read_only_as_far_as_the_record_says(value, heading, meaning):
    assert read_direction(value, heading) == meaning


@pytest.mark.parametrize("crs", [CRS, 4326, 3857])
def test_valves_are_located_by_the_streets_in_any_crs(crs):
    result, page = reported("outage", **village(), streets=streets().to_crs(crs))
    expected = ["Main St, 50 m south of Oak Ave", "Main St, 12 m north of Oak Ave", "Main St, 40 m south of Elm Rd"]
    assert result.valves["street_position"].tolist() == expected
    assert [row["By the streets"] for row in page.rows("Valves to")] == expected[1:]
    assert "1 feature with no line" in page.text


def test_the_side_of_the_street_and_true_north_in_a_turned_grid():
    turned = "+proj=omerc +lat_0=0.9 +lonc=3 +alpha=89 +gamma=0 +datum=WGS84"
    for shift, expected in [
        (6, "Main St, 40 m south of Elm Rd (west side)"),
        (-30, "30 m east of Main St, 200 m north of Oak Ave"),
    ]:
        moved = streets().iloc[: 3 if shift > 0 else 2]
        given = {**village(), "streets": moved.set_geometry(moved.translate(shift))}
        given = {name: each.to_crs(turned) if hasattr(each, "crs") else each for name, each in given.items()}
        result = mainbreak.outage(**{**given, "break_point": None}, break_="P")
        assert result.valves["street_position"][2] == expected


def test_one_line_about_a_valve_in_the_readers_units():
    job = Job(TOOLS["outage"], {**village(**ESRI), "streets": streets("WEG"), "fields": "streets.name=WEG"}, Feedback())
    register = ValveRegister(prepare_study(job.inputs, job.options, job.feedback), job.options, job.feedback)
    said = register.describe("V1").render(units=UnitSystem("us"))
    assert said == "V1: 8 in; 25.5 turns; Shuts anticlockwise; =A1; Main St, 39 ft north of Oak Ave"


def test_streets_that_are_of_no_use_are_reported():
    far = streets().set_geometry(streets().translate(5000))
    for given, told in [(streets("WEG"), "streets.name=NAME"), (far, "Check the layer's CRS")]:
        result = mainbreak.outage(**village(), streets=given)
        assert "street_position" not in result.valves and any(told in each for each in result.summary["warnings"])
    with pytest.raises(mainbreak.InputError, match="Streets: the layer has no lines"):
        mainbreak.outage(**village(), streets=village()["valves"])


def test_the_names_of_a_dense_grid_of_streets_do_not_collide():
    steps = range(-300, 700, 25)
    shapes = [line((x, -400), (x, 800)) for x in steps] + [line((-400, y), (800, y)) for y in steps]
    grid = layer(shapes, name=[f"<Street> {number}" for number in range(len(shapes))])
    boxes = []
    for text in reported("outage", **village(), streets=grid)[1].maps[0].find("g[@class='streets']"):
        x, y, angle = map(float, re.findall(r"-?[\d.]+", text.get("transform")))
        half = np.array([len(text.text) * 27 * 0.27, 13])[:: 1 if abs(angle) < 45 else -1]
        boxes.append(shapely.box(*np.subtract([x, y], half), *np.add([x, y], half)))
        assert text.text.startswith("<Street>") and abs(angle) <= 90
    assert len(boxes) > 15 and shapely.union_all(boxes).area == pytest.approx(shapely.area(boxes).sum())


def test_a_steady_outage_tells_when_the_water_is_back(tmp_path):
    timed = {"break": "P90", "time_of_day": "22:30", "repair_time": 4, "start_date": "2026-03-31"}
    result = mainbreak.outage(TOWN, **timed, notices=tmp_path / "a.csv", report=tmp_path / "a.html")
    times = ("2026-03-31 22:30", "2026-04-01 02:30")
    assert (result.summary["broken_at"], result.summary["repaired_at"]) == times
    assert {(row["off_from"], row["back_by"]) for row in read_csv(tmp_path / "a.csv")} == {times}
    assert result.customers["back_by"].notna().tolist() == result.customers["caused"].tolist()
    assert f"Back by: <b>{times[1]}</b>" in (tmp_path / "a.html").read_text("utf-8")
    warnings = json.dumps(result.summary["warnings"])
    assert result.summary["storage_hours"] < 4 and "before the repair ends" in warnings
    assert "REPAIR_TIME" not in warnings and "counted from" not in warnings
    assert "counted from 00:00" in json.dumps(mainbreak.outage(**village(), repair_time=1).summary["warnings"])


def test_a_korean_sheet_shows_no_english_code():
    english, korean = (reported("outage", language, **village())[1] for language in ("en", "ko"))
    codes = {"valves", "connectivity", "metric", "add"}
    assert codes <= {cell.text for cell in english.body.iter("td")}
    assert not codes & {cell.text for cell in korean.body.iter("td")}
