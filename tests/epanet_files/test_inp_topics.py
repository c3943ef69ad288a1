"""Rules, energy and water quality are typed on the network, in SI, and are text only in storage."""

import sqlite3
from contextlib import closing

import epanet_peer
import mainbreak
import numpy as np
import pytest
from epanet import toolkit as en
from mainbreak.engine.inp.reader import read_inp
from mainbreak.engine.quality.stored import tabulate_quality
from villages import rule, village

FOOT, GPM, PSI, DAY = 0.3048, 6.30902e-5, 0.7034, 86400  # in m, m³/s, m and s
IN_US_UNITS = """[OPTIONS]
UNITS GPM
QUALITY Chlorine ug/L
[RULES]
RULE night ; saves money
IF TANK T LEVEL ABOVE 10
OR JUNCTION A PRESSURE < 30
AND PIPE AB FLOW >= 100
THEN PUMP X STATUS IS CLOSED
ELSE VALVE V SETTING IS 12
PRIORITY 3
[ENERGY]
GLOBAL PRICE 0.36
DEMAND CHARGE 5
[QUALITY]
R 800
[REACTIONS]
WALL AB -2
GLOBAL WALL -1
"""
# Each has a faulty line, and the arguments of a run that needs it.
FAULTS = {
    "RULES": (rule("TANK T COLOUR > 1"), mainbreak.analyze, {}),
    "ENERGY": ("[ENERGY]\nGLOBAL PRICE dear", mainbreak.analyze, {}),
    "REACTIONS": ("[QUALITY]\nR 1\n[REACTIONS]\nORDER WALL 7", mainbreak.quality, {"quality": "chemical"}),
}


def stored_lines(path):
    with closing(sqlite3.connect(path)) as database:
        return [line for (line,) in database.execute("SELECT line FROM mainbreak_inp")]


def test_a_rule_is_read_into_si(inp):
    (night,) = read_inp(inp(village(IN_US_UNITS)))[0].rules
    assert (night.name, night.priority, night.comment) == ("night", 3, "saves money")
    assert [(premise.id, premise.relation) for premise in night.premises] == [("T", ">"), ("A", "<"), ("AB", ">=")]
    assert [premise.value for premise in night.premises] == pytest.approx([10 * FOOT, 30 * PSI, 100 * GPM], rel=1e-4)
    assert (night.then[0].link, night.then[0].state) == ("X", "closed")
    assert (night.otherwise[0].link, night.otherwise[0].setting) == ("V", 12)


def test_energy_and_quality_are_read_into_si(inp):
    network = read_inp(inp(village(IN_US_UNITS)))[0]
    assert (network.energy.price, network.energy.demand_charge) == pytest.approx((1e-7, 0.005))
    assert network.quality.initial == pytest.approx({"R": 0.8})
    assert network.quality.reactions.pipe_wall == pytest.approx({"AB": -2 * FOOT / DAY})


def test_a_coefficient_keeps_its_typed_number_at_another_order(inp):
    chemistry = tabulate_quality(read_inp(inp(village(IN_US_UNITS)))[0], {"wall_order": 0}).chemistry
    grams_a_square_metre = 1e-6 / FOOT**2  # in 1 µg/ft²
    assert chemistry.links.wall[:2] * DAY / grams_a_square_metre == pytest.approx([-2, -1])


def test_the_stored_lines_are_in_the_units_of_the_file(inp, tmp_path):
    mainbreak.import_inp(inp(village(IN_US_UNITS)), output=tmp_path / "net.gpkg")
    typed = set(IN_US_UNITS.replace("; saves", ";saves").splitlines()[2:])
    assert sorted(stored_lines(tmp_path / "net.gpkg")) == sorted(line for line in typed if not line.startswith("["))


def test_a_steady_run_tells_how_many_rules_do_not_act(inp):
    text = village(rule("SYSTEM TIME > 1") + "\n" + rule("SYSTEM TIME > 2"))
    assert "has 2 rules" in " ".join(mainbreak.analyze(inp(text), duration=0).summary["warnings"])


@pytest.mark.parametrize("section", FAULTS)
def test_a_faulty_line_is_stored_and_stops_only_the_runs_that_need_it(inp, tmp_path, section):
    lines, tool, arguments = FAULTS[section]
    mainbreak.import_inp(inp(village(lines)), output=tmp_path / "net.gpkg")
    assert stored_lines(tmp_path / "net.gpkg") == [line for line in lines.splitlines() if not line.startswith("[")]
    assert mainbreak.analyze(tmp_path / "net.gpkg", duration=0).summary["supplied"] == pytest.approx(25)
    with pytest.raises(mainbreak.InputError, match=rf"\[{section}\].*mainbreak_inp"):
        tool(tmp_path / "net.gpkg", **arguments)


def test_a_range_of_pipes_is_followed_into_their_sub_pipes(inp, tmp_path):
    cut = mainbreak.insert_nodes(inp(village("[REACTIONS]\nBULK AB BC -2\nGLOBAL BULK -1")), max_spacing=300)
    mainbreak.export_inp(cut, output=tmp_path / "cut.inp")
    with epanet_peer.opened(tmp_path / "cut.inp") as project:
        rates = [en.getlinkvalue(project, en.getlinkindex(project, name), en.KBULK) for name in ("BC_2", "CT_2")]
    assert rates == pytest.approx([-2, -1])


def test_renamed_ids_and_patterns_are_followed(inp, tmp_path):
    more = "[PATTERNS]\nP 1 2\n[SOURCES]\nB MASS 90 P\n[ENERGY]\nPUMP X PATTERN P\n[OPTIONS]\nQUALITY Salt\n"
    plain = village(more + rule("NODE B PRESSURE > 10"))
    spaced = plain.replace(" B ", ' "B 1" ').replace("\nB ", '\n"B 1" ').replace(" P\n", ' "P 1"\n')
    mainbreak.export_inp(inp(spaced.replace("\nP ", '\n"P 1" '), "spaced.inp"), output=tmp_path / "out.inp")
    assert np.allclose(epanet_peer.whole_run(tmp_path / "out.inp"), epanet_peer.whole_run(inp(plain)), atol=1e-6)
