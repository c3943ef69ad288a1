"""An export opens in EPANET 2.2 and 2.3, and gives Mainbreak's heads in both."""

import mainbreak
import pytest
from builders import ladder
from epanet_versions import measure_gap, run_2_2, run_2_3, run_mainbreak
from places import TOWN
from villages import PDA, rule, village

RUNS = [run_2_3, pytest.param(run_2_2, marks=pytest.mark.wntr)]
SPUR = "[JUNCTIONS]\nE 4 2\nF 3 2\n[PIPES]\nEF E F 900 50 100\n[VALVES]\n"
KEPT = "[NOTES]\nsee the map\n[TITLE]\n[draft] 2\n[TAGS]\nold\n[REPORT]\nNODES A gone\n[REACTIONS]\nGLOBAL BULK -0,5"
# Each has the lines that are added to the village, and words of its warning.
CASES = {
    "a PRV from a reservoir": (f"{SPUR}W R E 80 PRV 15", "new junction"),
    "an FCV into a tank": ("[VALVES]\nW A T 80 FCV 4", "new junction"),
    "a PSV from a tank": ("[VALVES]\nW T D 50 PSV 3.9 90", "new junction"),
    "a PRV into a reservoir": ("[RESERVOIRS]\nS 40\n[VALVES]\nW A S 50 PRV 0 60", "new junction"),
    "a PSV from a reservoir": ("[RESERVOIRS]\nS 70\n[VALVES]\nW S D 50 PSV 5 90", "new junction"),
    "PRVs side by side": (f"{SPUR}W A E 80 PRV 30\nZ B E 80 PRV 35", "each of W, Z"),
    "PRVs in a row": (f"{SPUR}W A E 80 PRV 40\nZ E F 80 PRV 39.9", "each of W is"),
    "PSVs side by side": (f"{SPUR}W A E 80 PSV 5\nZ A F 80 PSV 6 4", "each of W, Z"),
    "an FCV after a PRV": (f"{SPUR}W A E 80 PRV 40\nZ E F 80 FCV 1", "each of W is"),
    "a PSV after an FCV": (f"{SPUR}W A E 80 FCV 9\nZ E F 80 PSV 2", "each of Z is"),
    "a valve that ends where it starts": ("[VALVES]\nW A A 80 TCV 5", "new junction"),
    "bar": (f"{PDA}PRESSURE BAR\nREQUIRED PRESSURE 7\n" + rule("NODE B PRESSURE > 5.02"), "KPA in place of BAR"),
    "psi beside L/s": (f"{PDA}PRESSURE PSI\nREQUIRED PRESSURE 90", "METERS in place of PSI"),
    "kPa with an emitter": ("[EMITTERS]\nD 0.3\n[OPTIONS]\nPRESSURE KPA", "METERS in place of KPA"),
    "a heavy fluid": (f"{PDA}SPECIFIC GRAVITY 1.2\nREQUIRED PRESSURE 70", "KPA in place of METERS"),
    "the least range of pressure": (f"{PDA}MINIMUM PRESSURE 5", ""),
    "a PCV": ("[VALVES]\nW A D 50 PCV 40 6", "TCVs"),
    "a disabled control": ("[CONTROLS]\nLINK 4a CLOSED IF NODE T ABOVE 1 DISABLED", "left out"),
    "a disabled rule": (rule("SYSTEM TIME > 1") + "\nDISABLED", "comments"),
    "backflow with no emitter": ("[OPTIONS]\nBACKFLOW ALLOWED NO", ""),
    "backflow that never happens": ("[EMITTERS]\nD 0.3\n[OPTIONS]\nBACKFLOW ALLOWED NO", "is left out"),
    "a rule in words that EPANET refuses": (
        "[RULES]\nRULE late at night\nIF SYSTEM CLOCK > 22 PM\nAND TANK T LEVEL > 4,1 m\nAND TANK T FILLTIME > 0:30\n"
        "THEN PIPE 4a STATUS IS CLOSED",
        "",
    ),
    "other lines that EPANET refuses": (KEPT, "after [END]"),
    "an id like a keyword": (
        "[JUNCTIONS]\nMULTI 4\n[PIPES]\nP A MULTI 9 99 99\n[DEMANDS]\nMULTI 2\nMULTI 3",
        "underscore",
    ),
    "a short volume curve and an unused curve": (
        "[TANKS]\nU 50 3 0 9 5 0 cone\n[PIPES]\nBU B U 500 50 100\n[CURVES]\ncone 1 50\ncone 4 400\nodd 2 1\nodd 1 1",
        "unused odd",
    ),
}
HILLTOP_LEAK = "[JUNCTIONS]\nE 90\n[PIPES]\nP A E 90 80 99\n[EMITTERS]\nE 1\n"
ONLY_2_3 = {
    "[LEAKAGE]": "[LEAKAGE]\nAB 3 0.1",
    "BACKFLOW ALLOWED NO": f"{HILLTOP_LEAK}[OPTIONS]\nBACKFLOW ALLOWED NO",
    "PCV": "[VALVES]\nW A D 50 PCV 40 6\n[CONTROLS]\nLINK W 90 AT TIME 2",
}


def export(source, folder):
    warnings = mainbreak.export_inp(source, output=folder / "out.inp").summary["warnings"]
    return folder / "out.inp", " ".join(warnings)


@pytest.mark.parametrize("run", RUNS)
@pytest.mark.parametrize("case", CASES)
def test_an_export_runs_alike_in_both_versions(inp, tmp_path, case, run):
    more, warning = CASES[case]
    out, warnings = export(path := inp(village(more)), tmp_path)
    theirs = {(time, name.lstrip("_")): head for (time, name), head in run(out).items()}
    assert measure_gap(run_mainbreak(path)[0], theirs) < 0.01
    assert warning in warnings


@pytest.mark.parametrize("run", RUNS)
def test_cubic_metres_a_second_become_litres_in_the_rules_too(inp, tmp_path, run):
    text = "[JUNCTIONS]\nA 5 0.02\n[RESERVOIRS]\nR 50\n[PIPES]\nP R A 900 150 100\n4a R A 900 150 100\n[TIMES]\n"
    path = inp(f"{text}DURATION 2\n{rule('LINK P FLOW < 0.03')}\n[OPTIONS]\nUNITS CMS\n[END]\n")
    assert measure_gap(run_2_3(path), run(export(path, tmp_path)[0])) < 0.01


@pytest.mark.parametrize("run", RUNS)
def test_a_network_with_no_junction_gets_one(inp, tmp_path, run):
    text = "[RESERVOIRS]\nR 15\n[TANKS]\nT 1 1 0 12 20\n[PIPES]\nP R T 300 100 120\n[TIMES]\nDURATION 6\n"
    path = inp(f"{text}[OPTIONS]\nUNITS LPS\n[END]\n")
    assert measure_gap(run_2_3(path), run(export(path, tmp_path)[0])) < 0.01


@pytest.mark.parametrize("need", ONLY_2_3)
def test_what_only_epanet_2_3_has_is_written_with_a_warning_where_it_matters(inp, tmp_path, need):
    out, warnings = export(path := inp(village(ONLY_2_3[need])), tmp_path)
    assert measure_gap(run_2_3(path), run_2_3(out)) < 0.01
    assert need in warnings.partition("EPANET 2.2 will not open")[2]


@pytest.mark.wntr
def test_networks_built_from_layers_open_in_epanet_2_2(tmp_path):
    mainbreak.export_inp(TOWN, output=tmp_path / "town.inp")
    mainbreak.export_inp(**ladder(), output=tmp_path / "ladder.inp")
    for path in (tmp_path / "town.inp", tmp_path / "ladder.inp"):
        assert measure_gap(run_2_3(path), run_2_2(path)) < 0.01
