"""Each limit is refused with its cause and cure, and is the one that the manual states."""

import re

import mainbreak
import pandas as pd
import pytest
from builders import junction, ladder, network, reservoir, save
from every_section import EVERY_SECTION
from mainbreak.base import limits
from mainbreak.base import typed_values as typed
from mainbreak.engine import splitting as cutting
from mainbreak.engine.eps import simulation as course
from mainbreak.engine.inp import options, syntax
from mainbreak.results.eps import time_series as time_series
from mainbreak.studies.outage import workers
from mainbreak.studies.scenarios import table as scenarios
from mainbreak.studies.sensitivity import factors
from mainbreak.studies.sensitivity import run as varying
from places import TOWN, find_page


def test_the_page_states_the_limits():
    table = find_page("limits.md").read_text("utf-8").partition("## A full disk")[0]
    stated = {what: float(most.replace(",", "")) for what, most in re.findall(r"^\| (.*?) \| (\d.*?) \|", table, re.M)}
    constants = {
        "Bytes": limits.MAX_BYTES,
        "Features": limits.MAX_FEATURES,
        "Inserted nodes": cutting.MAX_INSERTED,
        "Hydraulic steps": course.MAX_STEPS,
        "Checks of the rules": course.MAX_RULE_CHECKS,
        "Rows of results": time_series.MAX_ROWS,
        "`SCENARIOS`": scenarios.MAX_SCENARIOS,
        "`SAMPLES`": varying.MAX_SAMPLES,
        "`GROUP_BY`": factors.MAX_GROUPS,
        "`WORKERS`": workers.MAX_WORKERS,
        "Size of a number": syntax.LARGEST_NUMBER,
        f"from {options.LEAST_OPTION}": options.MAX_OPTION,
        "Characters": typed.MAX_NUMBER_LENGTH,
    }
    assert {next(key for key in constants if key in what): most for what, most in stated.items()} == constants


@pytest.mark.parametrize(("name", "key"), [("a.inp", "network"), ("a.csv", "pipes"), ("a.geojson", "pipes")])
def test_a_file_too_large(tmp_path, name, key):
    with (tmp_path / name).open("wb") as file:
        file.truncate(limits.MAX_BYTES + 1)  # takes no room
    with pytest.raises(mainbreak.InputError, match=r"has 2,000,000,001 bytes, .* split it"):
        mainbreak.analyze(**{key: tmp_path / name})
    (tmp_path / name).unlink()


def test_too_many_features(tmp_path, inp, monkeypatch):
    ladder()["valves"].to_wkt().to_csv(tmp_path / "v.csv", header=False)
    given = [ladder(), save(ladder(), tmp_path, "shp"), save(ladder(), tmp_path, "gpkg")]
    given += [{**ladder(), "valves": tmp_path / "v.csv"}, {"network": inp(EVERY_SECTION)}]
    monkeypatch.setattr(limits, "MAX_FEATURES", 6)
    what = ["Valves has 7 features", *["the layer valves has 7 features"] * 2, "has 7 lines", "has 7 pipes"]
    for layers, cause in zip(given, what):
        with pytest.raises(mainbreak.InputError, match=f"{cause}, and the limit is 6. Select a part"):
            mainbreak.analyze(**layers)


NEEDED = {
    "outage": {"break_": "A-B"},
    "scenarios": {"scenarios": pd.DataFrame({"breaks": ["A-B"]})},
    "quality": {"quality": "age", "duration": 1},
    "sensitivity": {"factors": "demand=20"},
}


@pytest.mark.parametrize("tool", ["analyze", "insert_nodes", "criticality", "export_inp", *NEEDED])
def test_a_spacing_of_a_millimetre(tmp_path, tool):
    layers = network([reservoir("A", 0), junction("B", 3000)], {"A-B": {"demand": 1.0}})
    output = {"output": tmp_path / "a.inp"} if tool == "export_inp" else {}
    with pytest.raises(mainbreak.InputError, match=r"insert 2,999,999 nodes, .* 2,000,000\. Raise MAX_SPACING"):
        getattr(mainbreak, tool)(**layers, **NEEDED.get(tool, {}), **output, max_spacing=0.001)


@pytest.mark.parametrize(
    ("tool", "values", "message"),
    [
        ("analyze", {"duration": 1e6}, "more than 1,000,000 of them. Shorten"),
        ("outage", {"duration": 1e300}, "DURATION"),
        ("criticality", {"duration": 1e6}, "more than 1,000,000 of them. Shorten"),
        ("quality", {"duration": 1e5, "quality_step": 1}, "QUALITY_STEP: .* more than 1,000,000"),
        (
            "scenarios",
            {"scenarios": pd.DataFrame({"breaks": ["A-B"] * 100_001})},
            "100,001 rows. Give it from 1 to 100,000",
        ),
        ("sensitivity", {"samples": 100_001}, "up to 100,000"),
        ("criticality", {"workers": 257}, "up to 256"),
    ],
)
def test_too_much_work(tool, values, message):
    with pytest.raises(mainbreak.InputError, match=message):
        getattr(mainbreak, tool)(**ladder(), **{**NEEDED.get(tool, {}), **values})


def test_too_many_rows_over_time():
    with pytest.raises(mainbreak.InputError, match=r"REPORT_STEP: .* the limit is 50,000,000\. Raise it"):
        mainbreak.analyze(TOWN, duration=2e5)


def test_too_many_checks_of_the_rules(inp):
    with pytest.raises(mainbreak.InputError, match=r"more than 20,000,000 checks\. Shorten"):
        mainbreak.analyze(inp(EVERY_SECTION.replace("DURATION 6", "DURATION 6000\nRULE TIMESTEP 1 SEC")))


def test_too_many_groups(monkeypatch):
    monkeypatch.setattr(factors, "MAX_GROUPS", 5)
    with pytest.raises(mainbreak.InputError, match=r"13 values, and the limit is 5\. Choose"):
        mainbreak.sensitivity(**ladder(), factors="roughness=20", group_by="id")
