"""A kill, a full disk or another program during a write leaves the user's data whole."""

import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import faults
import mainbreak
import pytest
from builders import ladder, load, save, snapshot
from mainbreak.base.feedback import Feedback
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.runner import Job


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "data").mkdir()
    return tmp_path / "data"


def saving(tool, **values):
    """The last stage of a run."""
    job = Job(TOOLS[tool], values, Feedback().quiet())
    result = job.compute()
    return lambda: job.save(result)


def outcome(folder, work, read):
    """What `read` finds after `work`, which is then taken back."""
    original = shutil.copytree(folder, folder.with_name("kept"))
    work()
    found = read()
    shutil.rmtree(folder)
    original.rename(folder)
    return found


@pytest.mark.parametrize(
    ("suffix", "kind"),
    [("shp", "full"), ("shp", "kill"), ("gpkg", "full")] + faults.THOROUGH * [("gpkg", "kill in a write")],
)
@pytest.mark.posix
def test_write_back(folder, suffix, kind):
    paths = save(ladder(), folder, suffix)
    work, files = saving("outage", **paths, write_back=True, **{"break": "B-C"}), snapshot(folder)

    def read():
        return list(map(faults.contents, paths.values()))

    before, after, endings = read(), outcome(folder, work, read), []
    tried = faults.kills(2) if kind == "kill" else faults.sizes(2000, 20, kill=kind != "full")
    for ending in faults.trials(folder, tried, work):
        now = read()
        if ending == faults.KILLED and suffix == "shp":
            assert all(each in either for each, *either in zip(now, before, after))
        else:
            assert now == (after if ending == faults.DONE else before)
        assert ending != faults.REFUSED or snapshot(folder) == files
        endings.append(ending)
    assert endings[0] == (faults.REFUSED if kind == "full" else faults.KILLED)


def killed_in_a_commit(folder):
    paths = save(ladder(), folder, "gpkg")
    work, size = saving("analyze", **paths, write_back=True), os.path.getsize(folder / "own.gpkg")
    before = snapshot(folder)[folder / "own.gpkg"]
    assert faults.suffer(faults.no_room_past(size - 4096, kill=True), work) == faults.KILLED
    assert (folder / "own.gpkg-journal").exists() and (folder / "own.gpkg").read_bytes() != before
    return paths, before


@pytest.mark.posix
def test_the_next_run_takes_back_half_a_commit(folder):
    paths, before = killed_in_a_commit(folder)
    assert mainbreak.analyze(**paths).summary["supplied"] == pytest.approx(5)
    assert snapshot(folder) == {folder / "own.gpkg": before}


@pytest.mark.posix
def test_the_journal_of_a_deleted_geopackage_spares_a_new_one(folder):
    killed_in_a_commit(folder)
    (folder / "own.gpkg").unlink()
    mainbreak.analyze(**ladder(), output=folder / "own.gpkg")
    faults.assert_sound(folder / "own.gpkg")
    assert "pressure" in load(f"{folder}/own.gpkg|layername=nodes")


@pytest.mark.parametrize(
    ("name", "kind"),
    [("out.gpkg", "kill in a write"), ("out", "full"), ("out", "kill")] + faults.THOROUGH * [("out.gpkg", "full")],
)
@pytest.mark.posix
def test_an_output_over_an_earlier_one(folder, name, kind):
    output, layers = folder / name, ("pipes", "nodes", "valves")
    mainbreak.build(**ladder(), output=output)
    work, files = saving("insert_nodes", **ladder(), max_spacing=20, output=output), snapshot(folder)

    def read():
        return [
            faults.contents(f"{output}|layername={each}" if output.suffix else output / f"{each}.shp")
            for each in layers
        ]

    before, after = read(), outcome(folder, work, read)
    tried = faults.kills(21) if kind == "kill" else faults.sizes(3000, 30, kill=kind != "full")
    for ending in faults.trials(folder, tried, work):
        now = read()
        if kind == "kill" and now[0] is None:  # with no pipes, it is no network
            assert any(all(each in (None, whole) for each, whole in zip(now, run)) for run in (before, after))
            mainbreak.build(**ladder(), output=output)
        else:
            assert now in {faults.DONE: [after], faults.REFUSED: [before], faults.KILLED: [before, after]}[ending]
        assert ending != faults.REFUSED or snapshot(folder) == files


@pytest.mark.posix
def test_a_new_folder_appears_in_one_step(folder):
    work = saving("build", **ladder(), output=folder / "out")
    for ending in faults.trials(folder, faults.kills(40), work):
        assert (folder / "out").exists() == (folder / "out/pipes.shp").exists() == (ending == faults.DONE)


@pytest.mark.parametrize("name", ["out.gpkg", "out/node_series.gpkg"])
def test_an_output_that_another_program_has_open(folder, name):
    output, count = folder / Path(name).parts[0], "SELECT count(DISTINCT time_s) FROM node_series"
    mainbreak.analyze(**ladder(), duration=1, output=output)
    with closing(sqlite3.connect(folder / name, isolation_level=None)) as other:
        other.execute("PRAGMA journal_mode = WAL")  # as QGIS sets it
        other.execute("UPDATE node_series SET pressure = 0")
        mainbreak.analyze(**ladder(), duration=2, output=output)
        assert other.execute(count).fetchone() == (3,)
    faults.assert_sound(folder / name)
    assert load(f"{folder / name}|layername=node_series").pressure.max() > 0


def test_an_open_output_is_put_back_if_the_write_back_fails(folder):
    paths = save(ladder(), folder, "gpkg")
    mainbreak.build(**paths, output=folder / "out.gpkg")
    with closing(sqlite3.connect(folder / "own.gpkg")) as database:
        database.execute("CREATE TRIGGER guard BEFORE UPDATE ON valves BEGIN SELECT RAISE(ABORT, 'frozen'); END")
    with closing(sqlite3.connect(folder / "out.gpkg")) as other:
        other.execute("PRAGMA journal_mode = WAL")
        before = list(other.iterdump())
        with pytest.raises(mainbreak.InputError, match="frozen"):
            mainbreak.outage(**paths, break_="B-C", output=folder / "out.gpkg", write_back=True)
        assert list(other.iterdump()) == before
