"""The field mb_fields holds any number of results within a shapefile's 254 bytes, and its older forms are read."""

import mainbreak
import numpy as np
import pytest
from builders import ladder, load, save
from mainbreak.base.feedback import Feedback
from mainbreak.layers import marker
from mainbreak.layers.files.read import Reading, read_layer
from mainbreak.layers.files.write_back import write_back
from mainbreak.layers.result_columns import EarlierResults, plan_update
from mainbreak.tools.catalogue import TOOLS

MADE_UP = [f"made_up{number}" for number in range(200)]
TIMED = {"duration": 2, "repair_time": 1}
RUNS = [
    ("outage", {"break_": "B-C", "compare_demand": True}),
    ("outage", {"break_": "B-C", **TIMED}),
    ("plan_shutdown", {"break_": "B-C", "latest": 0, **TIMED}),
    ("restore", {"break_": "B-C"}),
    ("schedule_repairs", {"break_": "B-C", **TIMED}),
    ("analyze", {"duration": 2}),
    ("criticality", {"defaults": {"break_rate": 0.2}}),
    ("quality", {"break_": "B-C", "quality": "age", **TIMED}),
    ("sensitivity", {"break_": "B-C", "samples": 8}),
    ("sensitivity", {"break_": "B-C", "method": "one_at_a_time"}),
    ("analyze", {}),
]


def read(path):
    return read_layer(path, "Pipes", Reading(None, None, Feedback()))


def write_made_up(path, names):
    layer = read(path)
    write_back([(layer, {name: np.ones(len(layer)) for name in names})], Feedback())


def longest_marker(frame):
    return max(len(text.encode()) for name in frame if marker.is_marker(name) for text in frame[name].dropna())


def test_every_tool_and_200_more_fields_are_written_back_to_shapefiles_in_turn(tmp_path):
    paths = save(ladder(), tmp_path, "shp")
    own = {name: load(path) for name, path in paths.items()}
    assert {name for name, _ in RUNS} >= {tool.name for tool in TOOLS.values() if tool.result_fields_on}
    for name, options in RUNS:
        getattr(mainbreak, name)(**paths, **options, write_back=True)
    write_made_up(paths["valves"], MADE_UP)
    write_made_up(paths["pipes"], MADE_UP[:150])  # a shapefile holds only 255 fields
    before = {name: list(load(path)) for name, path in paths.items()}
    mainbreak.outage(**paths, break_="B-C", write_back=True)
    for name, path in paths.items():
        assert list(load(path)) == before[name]
        assert longest_marker(load(path)) <= 254
        assert read(path).frame.equals(own[name])
    assert load(paths["valves"])[MADE_UP].isna().all(axis=None)


def test_the_users_fields_stay_theirs_when_columns_are_added_moved_and_deleted():
    frame = ladder()["pipes"].assign(mb_more1="mine")
    own = list(frame)
    plan_update(frame, {name: np.ones(6) for name in MADE_UP}).apply(frame)
    frame = frame.drop(columns=MADE_UP[::2]).assign(made_up200=1, velocity=2.0).iloc[:, ::-1]
    assert set(frame) - set(EarlierResults.of(frame).columns.values()) == {*own, "made_up200", "velocity"}
    plan_update(frame, {"flow": np.ones(6)}).apply(frame)
    assert set(frame) - set(EarlierResults.of(frame).columns.values()) == {*own, "made_up200", "velocity"}
    assert set(frame.mb_more1) == {"mine"}


def test_a_field_of_the_users_that_shares_a_code_with_a_result_is_not_taken_for_it():
    ours, theirs = "plumless", "buckeroo"  # two words with one CRC-32
    texts = marker.write_markers([*MADE_UP, ours], {}, [theirs])
    assert marker.read_markers(texts, [*MADE_UP, ours, theirs])[0] == [*MADE_UP, ours]


def test_a_short_list_has_the_plain_names_that_the_release_reads():
    frame = ladder()["nodes"]
    plan_update(frame, {"pressure": np.ones(6), "head": np.ones(6), "supply_ratio": np.ones(6)}).apply(frame)
    assert frame.mb_fields[0] == "mainbreak:head>head_in,pressure,sup_ratio"


@pytest.mark.parametrize(
    ("text", "ours"),
    [
        ("mainbreak:#0,#53,head>head_in,zone", ["first_short", "pressure", "head", "zone"]),  # 0.1.0
        ("mainbreak:#89,#93,head>head_in", ["doubtful", "storage_hours", "head"]),  # after it
    ],
)
def test_numbered_markers_are_still_read(text, ours):
    frame = ladder()["nodes"].rename(columns={"head": "head_in"}).assign(**dict.fromkeys(ours, 1.0), mb_fields=text)
    earlier = EarlierResults.of(frame)
    assert set(earlier.columns.values()) == {*ours, "mb_fields"}
    assert earlier.moved == {"head": "head_in"}


def test_a_name_that_a_shapefile_cannot_hold_is_refused_and_changes_nothing(tmp_path):
    paths = save(ladder(), tmp_path, "shp")
    before = (tmp_path / "pipes.dbf").read_bytes()
    with pytest.raises(mainbreak.InputError, match="far_too_long_a_name is too long"):
        write_made_up(paths["pipes"], ["far_too_long_a_name"])
    assert (tmp_path / "pipes.dbf").read_bytes() == before
