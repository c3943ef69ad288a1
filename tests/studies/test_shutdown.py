"""`plan_shutdown`: the best start, the notices, and jobs that clash. The volumes are worked out by hand."""

import csv

import geopandas as gpd
import mainbreak
import numpy as np
import pandas as pd
import pytest
import shapely
from mainbreak.base.feedback import Feedback
from mainbreak.engine.eps.simulation import ExtendedPeriod
from mainbreak.engine.inp.reader import read_inp
from mainbreak.schema.options.shutdown import ShutdownOptions
from mainbreak.studies.shutdown.window import list_start_hours
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.runner import execute
from pages import Page
from pumped_towns import write_pumped_town

DAILY = [5, 4, 3, 2, 1, 2, 6, 9, 9, 8, 7, 7, 7, 7, 6, 6, 7, 8, 9, 9, 8, 7, 6, 5]
# Two mains feed A, and B hangs on A.
STREET = """
[JUNCTIONS]
A 0 {demand} {pattern}
B 0 1 {pattern}
[RESERVOIRS]
R 50
[PIPES]
NORTH R A 1000 300 120
SOUTH R A 1000 300 120
END A B 100 200 120
[PATTERNS]
daily {daily}
night 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 0.1 0.1 3
[TIMES]
START CLOCKTIME {clock}
[OPTIONS]
UNITS LPS
[COORDINATES]
R 0 0
A 1000 0
B 1100 0
[VERTICES]
SOUTH 500 -100
[END]
"""
# 5 L/s enter a full tank of 36 m³. The town draws 2 L/s, and from 07:00 to 09:00 it draws 9 L/s.
TOWER = """
[JUNCTIONS]
IN 0 0
OUT 0 0
TOWN 0 1 peak
[RESERVOIRS]
R 90
[TANKS]
T 40 1 0 1 6.770275 0
[PIPES]
MAIN R IN 100 300 120
FILL OUT T 100 300 120
DOWN T TOWN 100 300 120
[VALVES]
V IN OUT 300 FCV 5
[PATTERNS]
peak 2 2 2 2 2 2 2 9 9 2 2 2 2 2 2 2 2 2 2 2 2 2 2 2
[OPTIONS]
UNITS LPS
[COORDINATES]
R 0 0
IN 100 0
OUT 110 0
T 200 0
TOWN 300 0
[END]
"""


@pytest.fixture
def street(inp):
    def save(pattern="daily", clock="0:00", demand=1):
        return inp(STREET.format(pattern=pattern, clock=clock, demand=demand, daily=" ".join(map(str, DAILY))))

    return save


def make_customers(**more):
    table = {"id": ["c1", "c2"], "demand": 0.01, "Name": ["Ann <b>Lee</b>", "=Clinic"], "Address": ["1 Way", "2 Way"]}
    points = shapely.points([[1040, 5], [1060, 5]])
    return gpd.GeoDataFrame({**table, "owner_debt": "owes money", "priority": ["", "yes"], **more}, geometry=points)


def find_warnings(result, words):
    return [text for text in result.summary["warnings"] if words in text]


def read_rows(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_the_best_start_loses_least(street):
    result = mainbreak.plan_shutdown(street(), break_="END", repair_time=3)
    lost = [3.6 * sum((DAILY * 2)[hour : hour + 3]) for hour in range(24)]
    assert result.starts["start"].tolist() == list(range(24))
    assert result.starts["unsupplied"].tolist() == pytest.approx(lost)
    assert [result.summary[name] for name in ("best_start", "worst_start", "duration")] == [3, 18, 50]
    assert (result.summary["broken_at"], result.summary["repaired_at"]) == ("03:00", "06:00")
    assert result.summary["volume_unsupplied"] == pytest.approx(18)
    assert not find_warnings(result, "pattern")


@pytest.mark.parametrize(
    ("window", "hours"),
    [
        ({"earliest": "22:00", "latest": 2}, [22, 23, 0, 1, 2]),
        ({"earliest": "8:30", "latest": "10:15"}, [8.5, 9, 10, 10.25]),
        ({"earliest": 21}, [21, 22, 23]),
        ({"earliest": "23:30"}, [23.5]),
        ({"latest": "1 am"}, [0, 1]),
        ({"earliest": 23, "latest": 24}, [23, 0]),
        ({"earliest": 0, "latest": 24}, list(range(24))),
        ({"earliest": 5, "latest": "5:00"}, [5]),
    ],
)
def test_the_window(window, hours):
    options = TOOLS["plan_shutdown"].read_options({"repair_time": 1, **window})
    assert [each / 3600 for each in list_start_hours(options[ShutdownOptions])] == hours


def test_harm_after_the_valves_open_counts(inp):
    """Three hours draw 21.6 m³, an hour refills 10.8 m³, and the peak needs 28.8 m³."""
    result = mainbreak.plan_shutdown(inp(TOWER), break_="MAIN", repair_time=3, earliest=1, latest=4, duration=14)
    assert result.starts["unsupplied"].tolist() == pytest.approx([0, 0, 3.6, 14.4], abs=1e-3)
    assert result.starts["rank"].tolist() == [1, 2, 3, 4]  # of two that tie, the earlier wins


def test_priority_customers_come_before_the_supply_lost(street):
    values = {"break_": "END", "repair_time": 2, "earliest": 20, "latest": 4, "duration": 26, "unit_system": "metric"}
    ordinary = mainbreak.plan_shutdown(street(), customers=make_customers(pattern="night", priority=""), **values)
    with_clinic = mainbreak.plan_shutdown(street(), customers=make_customers(pattern="night"), **values)
    assert (ordinary.summary["best_start"], with_clinic.summary["best_start"]) == (3, 21)
    assert with_clinic.starts["priority_unsupplied"][1] == pytest.approx(0.01 * 0.2 * 3.6)


def assert_rows_equal_outage(network, job, window):
    plan = mainbreak.plan_shutdown(**network, **job, **window)
    for row in plan.starts.itertuples():
        alone = mainbreak.outage(**network, **job, break_time=row.start_time).summary
        lost = alone["volume_unsupplied"] - alone["volume_unsupplied_before"]
        assert row.unsupplied == pytest.approx(lost, abs=1e-3)
        assert (row.nodes_affected, row.nodes_dried) == (alone["nodes_affected"], alone["nodes_dried"])
        if row.rank == 1:
            assert {name: plan.summary[name] for name in alone} == {**alone, "warnings": plan.summary["warnings"]}
    assert plan.starts["unsupplied"].max() > 1


def test_each_row_is_a_run_of_outage(inp):
    job = {"break_": "MAIN", "repair_time": 4, "duration": 12}
    assert_rows_equal_outage({"network": inp(TOWER)}, job, {"earliest": "2:30", "latest": 4})


def test_each_row_is_a_run_of_outage_where_the_demand_lies_along_pipes(street):
    built = mainbreak.import_inp(street())
    built.layers["pipes"]["demand"] = 5.0
    built.layers["pipes"]["diameter"] = [300, 100, 100]
    job = {"break_": "NORTH", "repair_time": 2, "duration": 9}
    assert_rows_equal_outage({"network": built}, job, {"earliest": 5, "latest": 6})


def test_a_resumed_run_takes_the_same_steps(inp):
    simulation = ExtendedPeriod(read_inp(inp(write_pumped_town(1)))[0])
    steps = list(simulation.time_steps())
    for first in (len(steps) - 6, len(steps) // 2):
        resumed = list(simulation.time_steps(since=steps[first].state))
        assert [step.time for step in resumed] == pytest.approx([step.time for step in steps[first:]])
        assert np.allclose(resumed[-1].level, steps[-1].level, rtol=0, atol=1e-9)


def test_a_demand_with_no_pattern_is_told(street):
    result = mainbreak.plan_shutdown(street(pattern=""), break_="END", repair_time=1, earliest=9, latest=11)
    assert find_warnings(result, "all hours are alike")
    assert (result.summary["best_start"], result.summary["worst_start"]) == (9, None)


@pytest.mark.parametrize("only_with_no_repair", [False, True])
def test_a_start_with_no_solution_is_named_and_never_chosen(inp, monkeypatch, only_with_no_repair):
    solve = ExtendedPeriod.time_steps

    def fail_at_one(self, incident=None, *resuming):
        if incident and incident.start == 3600 and (incident.open_at == np.inf or not only_with_no_repair):
            raise mainbreak.ConvergenceError("It diverges.")
        return solve(self, incident, *resuming)

    monkeypatch.setattr(ExtendedPeriod, "time_steps", fail_at_one)
    values = {"break_": "MAIN", "repair_time": 3, "earliest": 1, "duration": 10}
    result = mainbreak.plan_shutdown(inp(TOWER), latest=3, **values)
    assert (result.summary["best_start"], result.summary["unconverged"]) == (2, ["01:00"])
    assert result.starts["converged"].tolist() == [False, True, True]
    assert result.starts["notes"][0] == "It diverges."
    assert find_warnings(result, "The starts at 01:00 have no solution")
    with pytest.raises(mainbreak.ConvergenceError, match="No start has a solution"):
        mainbreak.plan_shutdown(inp(TOWER), latest=1, **values)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"repair_time": None}, "REPAIR_TIME is missing"),
        ({"repair_time": 0}, "REPAIR_TIME: with 0"),
        ({"earliest": 25}, "EARLIEST: 25 is no hour of the day"),
        ({"duration": 24}, "DURATION: the run ends at 24 h, but the repair after the latest start only at 25 h"),
        ({"start_date": "31/03/2027"}, "START_DATE"),
        ({"break_": None}, "No break is given"),
    ],
)
def test_bad_input_is_refused(street, values, message):
    with pytest.raises(mainbreak.InputError, match=message):
        mainbreak.plan_shutdown(street(), **{"break_": "END", "repair_time": 2, **values})


def test_progress_only_rises_and_the_run_can_be_cancelled(street, tmp_path):
    values, stages = {"network": street(), "break": "END", "repair_time": 1, "latest": 2, "duration": 4}, []
    execute(TOOLS["plan_shutdown"], values, Feedback(lambda percent, _: stages.append(percent)))
    assert stages == sorted(stages)
    stages.clear()
    feedback = Feedback(lambda _, doing: stages.append(doing), is_cancelled=lambda: "at 01:00" in "".join(stages))
    with pytest.raises(mainbreak.Cancelled):
        execute(TOOLS["plan_shutdown"], {**values, "letters": tmp_path / "letters.html"}, feedback)
    assert not (tmp_path / "letters.html").exists()


def write_notices(network, tmp_path, **values):
    files = {"letters": tmp_path / "letters.html", "notices": tmp_path / "notices.csv"}
    values = {"break_": "END", "repair_time": 3, "earliest": 23, "latest": 23, "duration": 28, **values}
    result = mainbreak.plan_shutdown(network, **files, **values)
    return result, Page(files["letters"].read_text("utf-8")), read_rows(files["notices"])


def test_each_customer_gets_a_dated_letter_and_a_row(street, tmp_path):
    texts = {"notice_reason": "A new <valve>", "notice_contact": "The depot", "notice_area": "Way End"}
    _, page, rows = write_notices(street(), tmp_path, customers=make_customers(), start_date="2027-03-31", **texts)
    clinic, ann = (" ".join(each.itertext()) for each in page.body.findall("article"))
    for words in (
        "Ann <b>Lee</b>",
        "1 Way",
        "2027-03-31 (Wednesday) 23:00",
        "2027-04-01 (Thursday) 02:00",
        *texts.values(),
    ):
        assert words in ann
    assert ["priority" in clinic, "priority" in ann] == [True, False]
    assert "owes money" not in page.text
    assert [rows[1][name] for name in ("id", "notice", "date", "off_from", "back_by", "Address")] == [
        *("c1", "No water", "2027-03-31", "2027-03-31 23:00", "2027-04-01 02:00", "1 Way")
    ]


def test_notices_with_no_date_say_so(street, tmp_path):
    result, page, rows = write_notices(street(), tmp_path, customers=make_customers(), address_fields="owner_debt")
    assert find_warnings(result, "The notices have no date")
    for words in ("Not yet set", "02:00 on the next day", "owes money"):
        assert words in page.text
    assert "2000" not in page.text
    assert [rows[0][name] for name in ("date", "off_from", "back_by")] == ["no date is set", "23:00", "02:00 +1d"]
    with pytest.raises(mainbreak.InputError, match="ADDRESS_FIELDS: the customers have no field town"):
        write_notices(street(), tmp_path, customers=make_customers(), address_fields="Name,town")


@pytest.mark.parametrize(("day", "off_from"), [("2027-03-31", "2027-03-31 02:00"), (None, "02:00")])
def test_the_work_is_on_its_day_though_the_network_starts_at_eight(street, tmp_path, day, off_from):
    result, page, rows = write_notices(street(clock="8:00"), tmp_path, earliest=2, latest=2, start_date=day)
    assert result.summary["best_start_loss"] == pytest.approx(3.6 * sum(DAILY[18:21]))
    assert [(row["id"], row["off_from"]) for row in rows] == [("B", off_from)]
    assert "next day" not in page.text
    assert (len(page.body.findall("article")), len(page.maps)) == (1, 1)  # one letter for the area


def test_a_start_after_midnight_tells_its_date(street):
    values = {"earliest": 23, "latest": 1, "duration": 25, "start_date": "2027-03-31"}
    result = mainbreak.plan_shutdown(street(), break_="END", repair_time=1, **values)
    assert result.summary["broken_at"] == "2027-03-31 01:00"
    assert find_warnings(result, "set START_DATE to 2027-04-01")


def test_two_segments_that_clash_are_named(street):
    values = {"repair_time": 2, "earliest": 3, "latest": 3, "duration": 6}
    result = mainbreak.plan_shutdown(street(), break_=["NORTH", "SOUTH", "END"], **values)
    assert result.summary["clashing_jobs"] == ["NORTH + SOUTH"]
    assert result.clashes["nodes_harmed"].tolist() == ["A,B"]
    assert result.clashes["added_loss"].tolist() == pytest.approx([2 * 3.6 * (2 + 1)])
    assert find_warnings(result, "The jobs NORTH and SOUTH together do harm that neither does alone, to 2 of the")


def plan_beside(network, jobs, **values):
    values = {"repair_time": 2, "earliest": 1, "latest": 5, "duration": 9, "start_date": "2027-03-31", **values}
    return mainbreak.plan_shutdown(network, break_="NORTH", planned_jobs=jobs, **values)


def test_a_clash_with_a_planned_job_names_who_is_harmed_and_a_clear_start(street):
    jobs = {"job": ["Lining", "Tap", "Later"], "pipe": ["SOUTH", "END", "SOUTH"], "repair_time": ["6", "1h", "2"]}
    jobs["start"] = ["2027-03-30 22:00", "7:00", "2027-04-20 01:00"]
    result = plan_beside(street(), pd.DataFrame(jobs), customers=make_customers())
    (warning,) = find_warnings(result, "The jobs NORTH and Lining together")
    assert "with the priority customers c2" in warning
    assert "clashes with no planned job is 04:00" in warning
    assert result.clashes["customers_harmed"].tolist() == ["c2,c1"]
    for words in ("Later lie outside the run", "Lining begin before the run", "no date, so taken to be on the day"):
        assert find_warnings(result, words)


def test_jobs_that_never_overlap_clash_through_the_tank(inp):
    """Each draws 21.6 m³ of the 36 m³, and the half hour between them refills 5.4 m³."""
    jobs = gpd.GeoDataFrame({"start": ["13:30"], "repair_time (min)": [180]}, geometry=shapely.points([[150, 0]]))
    values = {"repair_time": 3, "earliest": 17, "latest": 17, "duration": 24}
    result = mainbreak.plan_shutdown(inp(TOWER), break_="MAIN", planned_jobs=jobs, **values)
    assert result.clashes[["other_job", "nodes_harmed"]].to_numpy().tolist() == [["FILL", "IN,OUT,TOWN"]]
    assert result.clashes["added_loss"].tolist() == pytest.approx([1.8], abs=1e-3)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ({"start": "03/04/2027 02:00"}, "could be either of two days"),
        ({"start": "2027-03-31"}, "no start that can be read"),
        ({"start": 0.0833}, "no start that can be read"),
        ({"date": "soon"}, "a date that cannot be read"),
        ({"repair_time": "long"}, "no repair_time that can be read"),
        ({"pipe": ""}, "neither a pipe nor a geometry"),
        ({"pipe": "WEST"}, "has the id 'WEST'"),
    ],
)
def test_a_planned_job_that_cannot_be_read_is_refused(street, row, message):
    with pytest.raises(mainbreak.InputError, match=message):
        plan_beside(street(), pd.DataFrame([{"pipe": "SOUTH", "start": "2:00", "repair_time": 2, **row}]))
