"""An export is in the units that are asked for, and runs in EPANET as the original does."""

import epanet_peer
import mainbreak
import numpy as np
import pytest
from epanet import toolkit as en
from epanet_versions import measure_gap, run_2_2, run_2_3
from every_section import EVERY_SECTION
from mainbreak.base.quantities import UnitSystem
from villages import rule, village

US, METRIC = UnitSystem("us"), UnitSystem("metric")
SPUR = "[JUNCTIONS]\nE 4 2\n[VALVES]\nW A E 80 PRV 30\nF A D 80 FCV 1\n"
RULES = """[RULES]
RULE level
IF TANK T LEVEL > 4.6
THEN VALVE W SETTING IS 20
RULE flow_and_pressure
IF LINK CT FLOW > 5
AND JUNCTION E PRESSURE < 25
THEN VALVE F SETTING IS 2.5
RULE head_and_demand
IF NODE T HEAD > 57.2
AND SYSTEM DEMAND > 20
THEN PUMP X STATUS IS CLOSED
"""
CHLORINE = "[QUALITY]\nR 1\n[SOURCES]\nB MASS 40\n[OPTIONS]\nQUALITY Chlorine mg/L\nTOLERANCE 0.00001\n[REACTIONS]\n"
ASKED = {
    US: (en.GPM, en.PSI),
    METRIC: (en.LPS, en.METERS),
    UnitSystem("us", flow="mgd"): (en.MGD, en.PSI),
    UnitSystem(flow="cfs"): (en.CFS, en.PSI),
    UnitSystem(pressure="kpa", flow="m3/h"): (en.CMH, en.KPA),
    UnitSystem(pressure="bar", flow="m3/s"): (en.CMS, en.BAR),
    UnitSystem(pressure="psi"): (en.LPS, en.PSI),
    UnitSystem("us", pressure="kgf/cm2", flow="gpd"): (en.GPM, en.PSI),
}


def export(path, units):
    """Return the path of the export, and the warnings."""
    out = path.with_name(f"{path.stem}_again.inp")
    asked = {"unit_system": units.name, "pressure_units": units.pressure, "flow_units": units.flow} if units else {}
    return out, " ".join(mainbreak.export_inp(path, output=out, **asked).summary["warnings"])


def read_units(path):
    with epanet_peer.opened(path) as project:
        return en.getflowunits(project), en.getoption(project, en.PRESS_UNITS)


def run_quality_and_power(path):
    """Return the quality at each node and the power (kW) of each link, for each hour of a run in EPANET."""
    with epanet_peer.opened(path) as project:
        nodes = [en.getnodeindex(project, name) for name in "ABCDT"]
        pump = en.getlinkindex(project, "X")
        return np.array(
            [
                [
                    *(en.getnodevalue(project, node, en.QUALITY) for node in nodes),
                    en.getlinkvalue(project, pump, en.ENERGY),
                ]
                for time in epanet_peer.steps_with_quality(project)
                if time % 3600 == 0
            ]
        )


def test_each_of_the_rules_changes_the_run(inp):
    whole = run_2_3(inp(village(SPUR + RULES)))
    for one in RULES.split("RULE ")[1:]:
        assert measure_gap(whole, run_2_3(inp(village(SPUR + RULES.replace(f"RULE {one}", ""))))) > 0.1


@pytest.mark.parametrize("units", ASKED, ids=str)
def test_a_run_with_rules_has_the_same_heads_in_all_units(inp, units):
    out, _ = export(path := inp(village(SPUR + RULES)), units)
    assert read_units(out) == ASKED[units]
    assert measure_gap(run_2_3(path), run_2_3(out)) < 0.01


@pytest.mark.wntr
def test_us_units_mean_the_same_to_epanet_2_2(inp):
    out, _ = export(path := inp(village(SPUR + RULES)), US)
    assert measure_gap(run_2_3(path), run_2_2(out)) < 0.01


def test_a_us_file_stays_so_unless_metric_is_asked_for(inp):
    in_feet, _ = export(path := inp(village(SPUR + RULES)), US)
    assert read_units(export(in_feet, None)[0]) == ASKED[US]
    in_metres, _ = export(in_feet, METRIC)
    assert read_units(in_metres) == ASKED[METRIC]
    assert measure_gap(run_2_3(path), run_2_3(in_metres)) < 0.01


def test_every_section_is_converted(inp):
    path = inp(EVERY_SECTION.replace('"F 1"', "F"))
    assert measure_gap(run_2_3(path), run_2_3(export(path, US)[0])) < 0.01


@pytest.mark.parametrize(
    "reactions",
    ["GLOBAL WALL -1\nWALL AB -3\nBULK BC -2", "ORDER WALL 0\nGLOBAL WALL -80", "ROUGHNESS CORRELATION -90"],
)
def test_quality_and_energy_are_converted(inp, reactions):
    path = inp(village(f"{CHLORINE}{reactions}\n[CURVES]\nE 10 40\nE 60 80\n[ENERGY]\nPUMP X EFFIC E"))
    assert run_quality_and_power(export(path, US)[0]) == pytest.approx(run_quality_and_power(path), rel=1e-3, abs=1e-4)


def test_limits_in_kept_lines_are_converted(inp):
    path = inp(village("[OPTIONS]\nHEADERROR 0.3048\n[REPORT]\nDIAMETER ABOVE 254\nHEAD PRECISION 3"))
    lines = export(path, US)[0].read_text().splitlines()
    assert {"HEADERROR 1", "DIAMETER ABOVE 10", "HEAD PRECISION 3"} <= set(lines)


@pytest.mark.parametrize(
    ("units", "words"),
    [
        (UnitSystem(pressure="kgf/cm2"), "no unit kgf/cm², so the file is in METERS"),
        (UnitSystem(pressure="bar"), "needs the unit BAR"),
        (UnitSystem(pressure="psi"), "EPANET 2.2 takes them in metres"),
    ],
)
def test_a_unit_that_an_epanet_lacks_is_warned_of(inp, units, words):
    assert words in export(inp(village(SPUR)), units)[1]


def test_a_rule_that_cannot_be_read_is_not_passed_off_in_other_units(inp):
    path = inp(village(rule("TANK T COLOUR > 1")))
    assert "COLOUR" in export(path, METRIC)[0].read_text()
    with pytest.raises(mainbreak.InputError, match=r"cannot be written in GPM.*COLOUR"):
        export(path, US)
