"""Windows' rules for files, processes and integers. Where a system cannot show a rule, the rule is tested directly.

MAINBREAK_SHARE names a folder on a network share, in which the tests may write.
"""

import errno
import os
import re
import sqlite3
import stat
import subprocess
import sys
import tempfile
import threading
from contextlib import closing
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace
from urllib.parse import unquote, urlsplit

import mainbreak
import numpy as np
import pytest
from builders import by_id, ladder, load, save, snapshot
from mainbreak.base.feedback import Feedback
from mainbreak.cli import parser
from mainbreak.engine.arrays import Groups, pair_keys
from mainbreak.engine.batch import problem
from mainbreak.engine.batch.matrix import BatchMatrix
from mainbreak.layers.files import geopackage, safety, windows
from mainbreak.studies.criticality import workers as ranking
from mainbreak.studies.outage import workers
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.runner import Job
from places import ROOT

ON_WINDOWS = sys.platform == "win32"


def prepare(tool, **values):
    """Read the inputs and check the outputs, which is all that comes before the work."""
    return Job(TOOLS[tool], values, Feedback().quiet())


def test_the_read_only_attribute_of_a_folder_means_nothing_on_windows(tmp_path, monkeypatch):
    real_stat = Path.stat

    def stat_as_of_documents(path, **how):
        found = real_stat(path, **how)
        return os.stat_result((stat.S_IFDIR | 0o555, *found[1:])) if path == tmp_path else found

    monkeypatch.setattr(Path, "stat", stat_as_of_documents)
    monkeypatch.setattr(safety, "ON_WINDOWS", False)
    with pytest.raises(mainbreak.InputError, match="is read-only"):
        prepare("analyze", **ladder(), output=tmp_path / "out.gpkg")
    monkeypatch.setattr(safety, "ON_WINDOWS", True)
    paths = save(ladder(), tmp_path, "shp")
    mainbreak.analyze(**paths, output=tmp_path / "out.gpkg", write_back=True)
    assert "pressure" in load(paths["nodes"])
    assert "pressure" in load(f"{tmp_path}/out.gpkg|layername=nodes")


def test_a_folder_whose_access_list_denies_writing_is_refused_at_the_first_try(tmp_path, monkeypatch):
    tries = []

    def deny(path, *mode, **more):
        tries.append(path)
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(os, "mkdir", deny)
    monkeypatch.setattr(Path, "mkdir", deny)
    with pytest.raises(mainbreak.InputError, match=r"OUTPUT: .* is read-only\. Make it writable"):
        prepare("analyze", **ladder(), output=tmp_path / "out.gpkg")
    with pytest.raises(PermissionError), safety.make_scratch_beside(tmp_path / "out.gpkg"):
        pass
    assert len(tries) == 2


def test_no_folder_for_the_owner_alone_is_made_beside_the_users_files(tmp_path, monkeypatch):
    """On Windows, Python gives a folder of mode 0o700 an access list that the files made in it take with them."""
    paths, modes, real_mkdir = save(ladder(), tmp_path, "shp"), [], Path.mkdir

    def record(path, mode=0o777, **more):
        modes.append(mode)
        real_mkdir(path, mode, **more)

    monkeypatch.setattr(safety, "ON_WINDOWS", True)
    monkeypatch.setattr(Path, "mkdir", record)
    monkeypatch.delattr(tempfile, "mkdtemp")
    mainbreak.outage(**paths, break_="B-C", write_back=True, output=tmp_path / "out", report=tmp_path / "r.html")
    assert set(modes) == {0o777}


def test_a_written_back_table_keeps_its_permissions(tmp_path):
    paths, table = save(ladder(), tmp_path, "shp"), tmp_path / "nodes.dbf"

    def read_permissions():
        return table.stat().st_mode, windows.read_access_list(table)

    usual = read_permissions()
    (tmp_path / "private").mkdir(0o700)
    table.chmod(0o600)
    windows.copy_access_list(tmp_path / "private", table)
    own = read_permissions()
    assert own != usual
    mainbreak.analyze(**paths, write_back=True)
    assert "pressure" in load(paths["nodes"])
    assert read_permissions() == own


@pytest.mark.parametrize("name", [r"\\server\share\a #1%20?.gpkg", r"\\?\UNC\server\share\상수도.gpkg", r"G:\a b.gpkg"])
def test_the_uri_of_a_file_on_a_share_names_no_host(name):
    parts = urlsplit(geopackage.make_uri(PureWindowsPath(name), "ro"))
    assert (parts.scheme, parts.netloc, unquote(parts.path), parts.query) == ("file", "", name, "mode=ro")


def test_a_run_on_a_share_in_a_folder_with_an_awkward_name(tmp_path):
    with tempfile.TemporaryDirectory(
        prefix="상수도 #1 %20 &'", dir=os.environ.get("MAINBREAK_SHARE", tmp_path)
    ) as folder:
        paths, output = save(ladder(), Path(folder), "gpkg"), Path(folder, "out.gpkg")
        for _ in range(2):
            mainbreak.outage(**paths, break_="B-C", write_back=True, output=output)
        assert by_id(load(paths["nodes"]), "outage_zone")["C"] == "isolated"
        assert mainbreak.analyze(output).summary["supplied"] == pytest.approx(5)


def test_files_that_all_have_the_number_zero_are_not_all_one_file(tmp_path, monkeypatch):
    one, other, real_stat = tmp_path / "a", tmp_path / "b", Path.stat
    one.touch()
    other.touch()
    monkeypatch.setattr(Path, "stat", lambda path, **how: os.stat_result((real_stat(path)[0], *[0] * 9)))
    assert not safety.is_same_file(one, other)
    assert safety.is_same_file(one, tmp_path / "." / "a")


@pytest.mark.parametrize(
    ("parameter", "name", "held"),
    [
        ("output", "out.gpkg", "out.gpkg"),
        ("output", "out", "out/valves.dbf"),
        ("notices", "notices.csv", "notices.csv"),
        ("write_back", None, "nodes.dbf"),
    ],
)
def test_a_file_that_is_open_elsewhere_is_refused_before_the_work(tmp_path, monkeypatch, parameter, name, held):
    values = {**save(ladder(), tmp_path, "shp"), "break": "B-C", parameter: tmp_path / name if name else True}
    job = prepare("outage", **values)
    job.save(job.compute())
    before = snapshot(tmp_path)
    if not ON_WINDOWS:  # where an open file can be replaced
        monkeypatch.setattr(safety, "ON_WINDOWS", True)
        monkeypatch.setattr(safety, "can_be_replaced", lambda path: path != tmp_path / held)
    with (tmp_path / held).open("rb"), pytest.raises(mainbreak.InputError) as refusal:
        prepare("outage", **values)
    assert f"{tmp_path / held} is open in another program" in str(refusal.value)
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize("name", ["own.gpkg", "out.gpkg"])
def test_a_geopackage_with_unsaved_edits_is_refused_before_the_work(tmp_path, monkeypatch, name):
    monkeypatch.setattr(safety, "LOCK_TIMEOUT", 0.05)
    values = {**save(ladder(), tmp_path, "gpkg"), "output": tmp_path / "out.gpkg", "write_back": True}
    mainbreak.analyze(**values)
    with closing(sqlite3.connect(tmp_path / name, isolation_level=None)) as other:
        other.execute("PRAGMA journal_mode = WAL")
        other.execute("BEGIN IMMEDIATE")
        with pytest.raises(mainbreak.InputError, match=f"{name} is locked by another program"):
            prepare("analyze", **values)
        other.execute("ROLLBACK")
        assert mainbreak.analyze(**values).summary["converged"]


def test_a_pool_on_windows_has_at_most_61_processes(monkeypatch):
    if not ON_WINDOWS:
        monkeypatch.setattr(workers, "sys", SimpleNamespace(platform="win32"))
    with workers.start_processes(workers.count_workers(128), "spawn", int) as pool:
        assert pool._max_workers == 61


PARENT = """
import sys, time
from mainbreak.studies.outage.workers import start_processes

def announce():
    print("ready", flush=True)

if __name__ == "__main__":
    pool = start_processes(2, sys.argv[1], announce)
    list(pool.map(time.sleep, [60, 60]))
"""


@pytest.mark.parametrize("method", ["spawn", pytest.param("fork", marks=pytest.mark.posix)])
def test_workers_end_when_their_parent_is_killed(tmp_path, method):
    (tmp_path / "parent.py").write_text(PARENT)
    command = [sys.executable, tmp_path / "parent.py", method]
    parent = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, cwd=tmp_path)
    started = [parent.stdout.readline().strip()[:5] for _ in range(2)]
    parent.kill()
    parent.wait()
    assert started[0] == b"ready"
    reader = threading.Thread(target=parent.stdout.read, daemon=True)  # it ends once no worker holds the pipe
    reader.start()
    reader.join(20)
    assert not reader.is_alive()


def test_breaks_are_ranked_alike_by_processes_that_inherit_nothing(monkeypatch):
    alone, methods = mainbreak.criticality(**ladder(), workers=1), []

    def start_processes(count, method, *more):
        methods.append(method)
        return workers.start_processes(count, method, *more)

    monkeypatch.setattr(problem, "PART", 2)
    monkeypatch.setattr(ranking, "sys", SimpleNamespace(platform="win32", modules={}))
    monkeypatch.setattr(ranking, "start_processes", start_processes)
    together = mainbreak.criticality(**ladder(), workers=2)
    assert methods == ["spawn"]  # a pool that lost a worker would have been started again
    assert list(together["segments"]["shortfall"]) == pytest.approx(list(alone["segments"]["shortfall"]))


def test_keys_of_32_bit_numbers_do_not_overflow():
    high = np.array([70_000], np.int32)
    assert pair_keys(high, high, 70_001).tolist() == [70_000 * 70_001 + 70_000]


def test_many_groups_of_32_bit_numbers_are_joined():
    rows = np.arange(70_000, dtype=np.int32)
    joined = Groups(rows, np.ones_like(rows)).joined(rows[:-1], rows[1:])
    assert np.array_equal(joined.items.reshape(-1, 2), np.column_stack([rows[:-1], rows[1:]]))


def test_the_nodes_that_a_large_batch_eliminates_together_are_not_neighbours():
    """With more than 46,341 nodes, the product of two nodes' numbers needs more than 32 bits."""
    nodes, none = np.arange(70_000, dtype=np.int32), np.empty(0, np.int32)
    matrix = BatchMatrix(len(nodes), nodes[:-1], nodes[1:], none, none)
    chosen = matrix._choose_independent(nodes[:-1], nodes[1:], nodes >= 0, np.random.default_rng(1).random(len(nodes)))
    assert chosen.sum() > len(nodes) / 3
    assert not (chosen[:-1] & chosen[1:]).any()


def test_no_example_of_a_command_has_single_quotes_which_cmd_takes_as_text():
    helps = [each.format_help() for each in parser()._subparsers._group_actions[0].choices.values()]
    assert not [found for text in helps for found in re.findall(r"(?<!\w)'[^']*[|;\[][^']*'(?!\w)", text)]
    pages = [page.read_text("utf-8") for page in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md"))]
    assert not [found for text in pages for found in re.findall(r"(?:--[\w-]+[ =]|pip install[^`\n]* )'.*", text)]
