"""An .inp means what it means in EPANET, however it is spelled."""

import random

import epanet_peer
import mainbreak
import numpy as np
import pytest
from epanet import toolkit as en
from epanet_versions import measure_gap, run_2_2, run_2_3, run_mainbreak
from mainbreak.engine.eps.energy import tabulate_tariff
from mainbreak.engine.hydraulics.schedule import Patterns
from mainbreak.engine.inp.reader import read_inp
from mainbreak.engine.quality.stored import tabulate_quality
from respelling import respell
from villages import PDA, VILLAGE, rule, village

# Each has the lines that are added to the village, and words of its warning if it needs one.
AS_IN_2_3 = {
    "REQ": (f"{PDA}REQ PRESSURE 70", ""),
    "PRESSURE EXP": (f"{PDA}REQUIRED PRESSURE 70\nPRESSURE EXP 2", ""),
    "a minimum after the default required pressure": (f"{PDA}REQUIRED PRESSURE 0.1\nMINIMUM PRESSURE 20", ""),
    "EMITTER EXP": ("[EMITTERS]\nD 0.3\n[OPTIONS]\nEMITTER EXP 0.9", ""),
    "DEMAND FACTOR": ("[OPTIONS]\nDEMAND FACTOR 2", ""),
    "a pressure exponent of 0 that is not used": ("[OPTIONS]\nPRESSURE EXPONENT 0", "ignored"),
    "PATTERN with no value": ("[OPTIONS]\nPATTERN day\nPATTERN", "ignored"),
    "UNITS with no value": ("[OPTIONS]\nUNITS\nDEMAND MULTIPLIER", "ignored"),
    "PATTERN TIME STEP": ("[OPTIONS]\nPATTERN day\n[TIMES]\nPATTERN TIME STEP 2:00", ""),
    "START TIME": ("[TIMES]\nSTART TIME 6 AM\n[CONTROLS]\nLINK 4a CLOSED AT CLOCKTIME 8 AM", ""),
    "a negative step": ("[OPTIONS]\nPATTERN day\n[TIMES]\nPATTERN TIMESTEP -1", "ignored"),
    "the words of a control": ("[CONTROLS]\nPIPE CT CLOSED WHEN TANK T ABOVE 4.5", ""),
    "a fraction of a second": ("[CONTROLS]\nLINK 4a CLOSED AT TIME 1.0002", ""),
    "empty parts of a time": ("[CONTROLS]\nLINK 4a CLOSED AT TIME 2:", ""),
    "SPEE": ("[PUMPS]\nY R A HEAD lift SPEE 1.1", ""),
    "a pump keyword with no value": ("[PUMPS]\nY R A HEAD lift SPEED", "last word"),
    "a valve with no setting": ("[VALVES]\nW A D 50 TCV", "no setting"),
    "a valve with no type": ("[VALVES]\nW A D 50", "left out"),
    "a negative loss": ("[VALVES]\nW A D 50 TCV -4", "taken as 0"),
    "a pipe with no sizes": ("[PIPES]\nP A C", "(100, 254, 130)"),
    "a pipe with no end": ("[PIPES]\nP A", "left out"),
    "a number for a pipe's status": ("[STATUS]\n4a 0", "does nothing"),
    "a range of ids with letters": ("[STATUS]\n3 5 CLOSED", ""),
    "a range in alphabetical order": ("[STATUS]\nB BZ CLOSED", ""),
    "a wide space in an id": ("[JUNCTIONS]\n東\u30001 5 3\n[PIPES]\nP\xa01 A 東\u30001 100 80 100", ""),
    "an empty and a hexadecimal number": ('[JUNCTIONS]\nE 0 ""\n[PIPES]\nP A E 0x64 50 100', ""),
    "an empty energy pattern": ('[ENERGY]\nGLOBAL PRICE 1\nGLOBAL PATTERN ""', ""),
    "a long line of multipliers": (
        f"[PATTERNS]\nlong {'1 ' * 39} 3 3 3\n[OPTIONS]\nPATTERN long\n[TIMES]\nPATTERN START 37",
        "first 39",
    ),
    "a tank with a curve and no diameter": (
        "[TANKS]\nU 50 3 0 9 0 0 cone\n[PIPES]\nBU B U 500 100 100\n[CURVES]\ncone 0 0\ncone 9 400",
        "keeps its level",
    ),
    "a tank with no diameter and no range": ("[TANKS]\nU 50 3 0 0 0\n[PIPES]\nBU B U 500 100 100", ""),
    "clock time up to 24": (
        rule(
            "SYSTEM CLOCKTIME >= 22\nAND SYSTEM CLOCKTIME <= 24", "PUMP X STATUS IS OPEN\nELSE PUMP X STATUS IS CLOSED"
        ),
        "",
    ),
    "clock time from 24": (rule("SYSTEM CLOCKTIME >= 24"), ""),
    "clock time at 46": (rule("SYSTEM CLOCKTIME = 46"), ""),
    "a time that EPANET rounds down": (rule("SYSTEM TIME >= 1.0002"), ""),
    "a TCV is not open": (rule("VALVE V STATUS IS OPEN"), ""),
    "a TCV is active": (rule("VALVE V STATUS IS ACTIVE"), ""),
    "a PBV is active": ("[VALVES]\nW A D 50 PBV 1\n" + rule("VALVE W STATUS IS ACTIVE"), ""),
    "a TCV that was fully open stays open": (
        "[STATUS]\nV OPEN\n"
        + rule("VALVE V STATUS IS OPEN\nAND SYSTEM TIME > 2")
        + "\nRULE 2\nIF SYSTEM TIME > 1\nTHEN VALVE V SETTING IS 90",
        "",
    ),
    "a status for a setting": (rule("PUMP X SETTING IS OPEN"), ""),
    "a number for a status": (rule("PUMP X STATUS = 1"), "never holds"),
    "an order to be active": (
        "[STATUS]\nV OPEN\n" + rule("SYSTEM TIME > 1", "VALVE V STATUS IS ACTIVE"),
        "does nothing",
    ),
    "an order to close a pump that cannot lift": (
        "[PUMPS]\nY R A HEAD weak\n[CURVES]\nweak 20 20\n"
        "[CONTROLS]\nLINK X CLOSED AT TIME 2\nLINK CT CLOSED AT TIME 3\n"
        + rule("SYSTEM TIME = 1", "PUMP Y STATUS IS CLOSED"),
        "",
    ),
    "a rule with no THEN": (rule("SYSTEM TIME > 1") + "\nPRIO 2\nRULE 2\nIF SYSTEM TIME > 2", "no THEN"),
    "DISABLED before ELSE": (rule("SYSTEM TIME > 1") + "\nDISABLED\nELSE PUMP X STATUS IS CLOSED", ""),
}
AS_IN_2_2 = {
    "MULTIPLY": "[DEMANDS]\nMULTIPLY 0.5\nB 5",
    "MULTIPLY and then the option": "[DEMANDS]\nMULT 0.5\n[OPTIONS]\nDEMAND MULTIPLIER 2",
    "the option and then MULTIPLY": "[OPTIONS]\nDEMAND MULTIPLIER 2\n[DEMANDS]\nMULT 0.5",
    "a smooth pipe": "[OPTIONS]\nHEADLOSS D-W\n[PIPES]\nP A C 300 100 0",
    "a negative minor loss": "[VALVES]\nW A D 50 PRV 70 -3",
}
DEPARTURES = {
    "[CONTROLS]\nLINK 4a CLOSED IF NODE R ABOVE 50": "whatever the level",
    "[TIMES]\nPATTERN START 0:20": "PATTERN START",
    "[PUMPS]\nY R A POWER 5": "34%",
    f"{PDA}PRESSURE PSI": "EPANET 2.2 takes them in metres",
    "[EMITTERS]\nD 1\n[OPTIONS]\nPRESSURE KPA": "at 1 kPa",
    f"{PDA}SPECIFIC GRAVITY 1.2": "SPECIFIC GRAVITY",
    "[OPTIONS]\nHYDRAULICS USE old.hyd": "old.hyd",
    "[OPTIONS]\nCOLOUR 3\n[TIMES]\nSTART DATE today": "line 29 (COLOUR 3), line 31 (START DATE today)",
    rule("PIPE AB SETTING > 1"): "has no setting",
    rule("VALVE V STATUS IS OPEN", "VALVE V SETTING IS 9\nELSE VALVE V STATUS IS CLOSED"): "counts it as OPEN",
}


@pytest.mark.parametrize("case", AS_IN_2_3)
def test_a_file_means_what_it_does_in_epanet_2_3(inp, case):
    more, warning = AS_IN_2_3[case]
    path = inp(village(more))
    heads, warnings = run_mainbreak(path)
    assert measure_gap(heads, run_2_3(path)) < 0.01
    assert warning in " ".join(warnings) if warning else not warnings


@pytest.mark.wntr
@pytest.mark.parametrize("case", AS_IN_2_2)
def test_a_file_that_only_epanet_2_2_opens_means_what_it_does_there(inp, case):
    path = inp(village(AS_IN_2_2[case]))
    assert measure_gap(run_mainbreak(path)[0], run_2_2(path)) < 0.01


@pytest.mark.parametrize("seed", range(40))
def test_a_respelled_file_agrees_with_epanet(tmp_path, seed):
    (path := tmp_path / "net.inp").write_bytes(respell(random.Random(seed)).encode())
    theirs = run_2_3(path)
    assert measure_gap(run_mainbreak(path)[0], theirs) < 0.01
    mainbreak.export_inp(path, output=tmp_path / "again.inp")
    assert measure_gap(theirs, run_2_3(tmp_path / "again.inp")) < 0.01


@pytest.mark.parametrize("more", DEPARTURES, ids=DEPARTURES.values())
def test_a_departure_from_epanet_is_warned_of(inp, more):
    assert DEPARTURES[more] in " ".join(mainbreak.import_inp(inp(village(more))).summary["warnings"])


def test_an_open_pipe_with_no_water_is_open_to_a_rule(inp):
    dry = "[JUNCTIONS]\nE 1\nF 1\n[PIPES]\nAE A E 9 99 99 CLOSED\nEF E F 9 99 99\n"
    path = inp(village(dry + rule("PIPE EF STATUS IS OPEN")))
    wet = {place: head for place, head in run_mainbreak(path)[0].items() if place[1] not in "EF"}
    assert measure_gap(wet, run_2_3(path)) < 0.01


def test_a_network_with_no_junction_runs(inp):
    text = "[RESERVOIRS]\nR 15\n[TANKS]\nT 1 1 0 12 20\n[PIPES]\nP R T 300 100 120\n[TIMES]\nDURATION 6\n"
    path = inp(f"{text}[OPTIONS]\nUNITS LPS\n[END]\n")
    assert measure_gap(run_mainbreak(path)[0], run_2_3(path)) < 0.01


@pytest.mark.parametrize("text", [VILLAGE.rstrip(), VILLAGE + "[COORDINATES]\nA 1 1\n"], ids=["unended", "half drawn"])
def test_a_file_with_no_end_opens_with_a_warning(inp, text):
    heads, warnings = run_mainbreak(path := inp(text))
    assert measure_gap(heads, run_2_3(path)) < 0.01
    assert "no [END]" in warnings[0]


@pytest.mark.parametrize("last", ["P A C 300 10", "P A", "P A Z 300 100 100"])
def test_a_file_that_stops_within_a_line_is_refused(inp, last):
    with pytest.raises(mainbreak.InputError, match="truncated"):
        read_inp(inp(f"{VILLAGE}[PIPES]\n{last}"))


def test_odd_spaces_between_words_still_part_them(inp):
    text = village(rule("TANK T LEVEL > 4.5"))
    heads, warnings = run_mainbreak(inp(text.replace(" ", "\xa0"), "pasted.inp"))
    assert measure_gap(heads, run_2_3(inp(text))) < 0.01
    assert "non-breaking" in warnings[0]


def test_odd_spaces_in_a_kept_rule_still_part_its_words(inp):
    text = village(rule("TANK T LEVEL > 4.5"))
    heads, _ = run_mainbreak(inp(text.replace("TANK T LEVEL", "TANK\xa0T\xa0LEVEL"), "pasted.inp"))
    assert measure_gap(heads, run_2_3(inp(text))) < 0.01


def test_ids_that_differ_by_a_last_space_stay_apart(inp):
    more = "[JUNCTIONS]\nA\u3000 5 3\n[PIPES]\nP A A\u3000 900 50 100\n" + rule("NODE A\u3000 PRESSURE > 1")
    heads, warnings = run_mainbreak(path := inp(village(more)))
    theirs = {(time, name.replace("\u3000", "_2")): head for (time, name), head in run_2_3(path).items()}
    assert measure_gap(heads, theirs) < 0.01
    assert "renamed" in warnings[0]


def test_quality_and_energy_lines_mean_what_they_do_in_epanet(inp):
    more = (
        "[QUALITY]\nA C 0.5 9\nD\n[REACTIONS]\nGLOBAL BULK\nGLOB BULK COEFF -1\nBULK 3 5 -2\n[MIXING]\nT\nA any\n"
        "[ENERGY]\nPUMP X ENERGY PRICE 3\n[OPTIONS]\nQUALITY\nQUAL AGEING\n[TIMES]\nQUAL TIME STEP 2 MIN"
    )
    network = read_inp(path := inp(village(more)))[0]
    chemistry = tabulate_quality(network).chemistry
    with epanet_peer.opened(path) as project:
        initial = [en.getnodevalue(project, en.getnodeindex(project, name), en.INITQUAL) for name in network.nodes.id]
        bulk = [en.getlinkvalue(project, en.getlinkindex(project, name), en.KBULK) for name in network.links.id[:4]]
        price = en.getlinkvalue(project, en.getlinkindex(project, "X"), en.PUMP_ECOST)
        assert en.getqualtype(project)[0] == en.AGE
        assert chemistry.step == en.gettimeparam(project, en.QUALSTEP)
    assert chemistry.kind == "age"
    assert np.nan_to_num(chemistry.nodes.initial) == pytest.approx(initial)
    assert chemistry.links.bulk[:4] * 86400 == pytest.approx(bulk)
    assert tabulate_tariff(network, Patterns(network)).price * 3.6e6 == pytest.approx([price])
