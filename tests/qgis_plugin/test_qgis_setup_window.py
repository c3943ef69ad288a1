"""The set-up window, worked with the mouse in a real QGIS."""

import mainbreak
import pytest
from builders import snapshot
from places import ROOT
from qgis_programs import bare_environment, in_the_desktop, plugin_zip

KOREA = ROOT / "examples" / "korea"
LAYERS = {
    "pipes": "WTL_PIPE_LM",
    "valves": "WTL_VALV_PS",
    "customers": "WTL_META_PS",
    "tanks": "WTL_SERV_PS",
    "dem": "dem",
    "hydrants": "WTL_FIRE_PS",
    "streets": "TL_SPRD_MANAGE",
}
READY = {"valves": True, "pressures": True, "time": True}


@pytest.mark.qgis
def test_a_user_sets_a_town_up_mends_it_and_finds_it_again(tmp_path):
    layers = {"pipes": KOREA / "WTL_PIPE_LM.shp", "tanks": KOREA / "WTL_SERV_PS.shp"}
    mainbreak.analyze(**layers, analysis="connectivity", output=tmp_path / "result.gpkg")  # it is not to be guessed
    variables = {**bare_environment(tmp_path), "ZIP": plugin_zip(tmp_path), "TOWN": str(KOREA)}
    report = in_the_desktop("desktop_setup.py", tmp_path, variables)
    assert report["guessed"] == LAYERS
    assert report["guesses_shown"] == len(LAYERS)
    assert report["size"][0] <= 1100 and report["size"][1] <= 690  # it fits 1366 by 768, with a title and a task bar
    assert (report["clicks"], report["accepted"]) == (1, {"layers": LAYERS, "values": {}, "guessed": [], "lost": []})

    gap, scale = report["zoomed"]
    assert gap < 2 and scale < 1000
    assert report["joined"] and report["undone"] and report["refused"]
    assert not {"near_miss", "doubtful_valve", "stale_fix"} & set(report["mended"])
    values = report["edited"]["values"]
    fixes = {name.partition("@")[0]: pipe.partition("@")[0] for name, pipe in values["fixes"].items()}
    assert fixes.keys() == {"join:10031", "valve:20089"}
    assert fixes["valve:20089"] == str(report["picked"]) != "10065"  # which is the one proposed
    assert (values["words"], values["use_per_person"]) == ({"valves.condition:CST005": "operable"}, "250 L/day")

    assert report["cleared"] == [dict.fromkeys(READY, False), {}]
    assert report["imported"] == [report["edited"], len(LAYERS)]
    assert report["reopened"] == [report["edited"], READY, values]
    problems = mainbreak.build(setup=tmp_path / "setup.json").problems
    assert sorted(problems.feature[problems.kind == "fixed"]) == ["10031", "20089"]

    assert not report["lost"][0] and any("no longer in the project" in each for each in report["lost"][1])
    assert report["no_source"] == {"valves": True, "pressures": False, "time": False}
    assert report["stepped_aside"] and report["placed"] == [READY, True]
    assert report["asked"] == "Keep the changes to the set-up?" and report["discarded"]
    after = {path.name: content for path, content in snapshot(tmp_path / "korea").items()}
    assert all(after[each.name] == each.read_bytes() for each in KOREA.iterdir())
