"""The user's own fixes: a faulty drawing with its fixes gives the answer of the clean one."""

import mainbreak
import numpy as np
import pytest
import shapely
from builders import X0, Y0, junction, ladder, layer, line, point, save, valve
from mainbreak.base.errors import InputError
from mainbreak.base.feedback import Rank
from mainbreak.schema.fixes import Fix, describe_fix, parse_fix
from places import ROOT
from registers import mentions

MAINS = {
    "west": [(0, 0), (200, 0)],
    "east": [(200, 0), (600, 0)],
    "branch": [(300, 0), (300, 300)],
    "side": [(100, 150), (300, 150), (500, 150)],
    "spur": [(600, 0), (600, -80)],
}
FAULTS = {
    "gap": {"west": [(0, 0), (197, 0)]},
    "undershoot": {"branch": [(300, 2), (300, 300)]},
    "overshoot": {"branch": [(300, -2), (300, 300)]},
    "two": {"west": [(0, 0), (197, 0)], "spur": [(600, -4), (600, -80)]},
}


def draw(tee=True, nodes=(), **changed):
    """A main from a source, and a branch that a side street crosses. With `tee`, that street is drawn joined."""
    lines = {**MAINS, **changed}
    if tee:
        lines |= {"side": MAINS["side"][:2], "side2": MAINS["side"][1:]}
    homes = {"a": (120, 160), "b": (480, 160), "c": (310, 280), "d": (500, -10), "e": (590, -70)}
    return {
        "pipes": layer(
            {"id": name, "diameter": 100, "roughness": 100, "geometry": line(*xy)} for name, xy in lines.items()
        ),
        "sources": layer([{"id": "R", "head": 60.0, "geometry": point(0)}]),
        "nodes": layer([junction("J", 300, 300), *nodes]),
        "valves": layer([valve("v1", 100), valve("v2", 300, 50), valve("v3", 400), valve("v4", 400, 150)]),
        "customers": layer({"id": name, "demand": 1.0, "geometry": point(*xy)} for name, xy in homes.items()),
    }


def run(layers, **more):
    return mainbreak.outage(**layers, **{"break_point": point(450, 150), **more})


def propose(layers, *kinds):
    problems = mainbreak.build(**layers).problems
    return list(problems[problems.kind.isin(kinds)].fix.dropna())


def assert_same_answer(got, clean, atol=1e-6):
    assert got.summary["valves_to_close"] == clean.summary["valves_to_close"]
    assert list(got.customers.outage_zone) == list(clean.customers.outage_zone)
    assert np.allclose(got.customers.pressure, clean.customers.pressure, atol=atol, equal_nan=True)
    assert not {"stale_fix", "island", "near_miss", "crossing", "unfed"} & set(got.problems.kind)


@pytest.mark.parametrize("crs", ["EPSG:32652", "EPSG:4326"])
@pytest.mark.parametrize("fault", FAULTS)
def test_the_proposed_joins_give_the_clean_answer(fault, crs):
    faulty = {name: frame.to_crs(crs) for name, frame in draw(**FAULTS[fault]).items()}
    spot = f"{X0 + 450},{Y0 + 150} [EPSG:32652]"
    clean = run({name: frame.to_crs(crs) for name, frame in draw().items()}, break_point=spot)
    fixed = run(faulty, fixes=propose(faulty, "near_miss"), break_point=spot)
    assert clean.summary["valves_to_close"] == ["v4"]
    assert_same_answer(fixed, clean, atol=1e-3)
    assert mentions(fixed.summary["warnings"], "FIXES has made")


@pytest.mark.parametrize("kind", ["crossing", "island"])
def test_a_crossing_is_joined(kind):
    assert_same_answer(run(draw(tee=False), fixes=propose(draw(tee=False), kind)), run(draw()))


def test_a_dead_end_with_its_own_node_is_joined_without_bending_the_main():
    faulty = draw(nodes=[junction("K", 300, 2, demand=0.0)], **FAULTS["undershoot"])
    fixed = run(faulty, fixes="join:branch=east")
    assert_same_answer(fixed, run(draw()), atol=0.05)  # the branch is 2 m shorter
    built = mainbreak.build(**faulty, fixes="join:branch=east").pipes
    assert built[built.id.str.startswith("east")].geometry.length.sum() == pytest.approx(400)


@pytest.mark.parametrize("gap", [0.3, 3.0])
def test_a_join_does_not_bypass_a_closed_valve_in_the_gap(gap):
    faulty = draw(west=[(0, 0), (200 - gap, 0)])
    faulty["valves"] = layer([valve("v1", 100), valve("shut", 200 - gap / 2, status="closed")])
    result = mainbreak.analyze(**faulty, fixes="join:west=east", analysis="connectivity")
    assert set(result.customers.outage_zone) == {"cut_off"}
    assert "island" not in set(result.problems.kind)


@pytest.mark.parametrize(("pipe", "expected"), [("A-D", {"ra", "ab1", "ad"}), ("A-B", {"ra", "ad", "de"})])
def test_a_valve_on_a_junction_shuts_the_pipe_of_its_fix(pipe, expected):
    layers = ladder()
    layers["valves"].loc[layers["valves"].id == "ad", "geometry"] = point(200)
    (proposed,) = propose(layers, "doubtful_valve")
    assert describe_fix(proposed).startswith("Valve ad is on pipe ")
    summary = mainbreak.outage(**layers, break_point=point(150), fixes={"valve:ad": pipe}).summary
    assert set(summary["valves_to_close"] + summary["optional_valves"]) == expected
    assert summary["doubtful_valves"] == []


def test_a_valve_far_from_its_pipe_and_a_customer_are_put_on_the_pipes_of_their_fixes():
    faulty, clean = draw(), draw()
    faulty["valves"].loc[3, "geometry"] = point(400, 162)
    clean["customers"]["pipe"] = [None, "east", None, None, None]
    fixed = run(faulty, fixes=[*propose(faulty, "unplaced"), "customer:b=east"])
    assert_same_answer(fixed, run(clean))
    assert set(fixed.customers.outage_zone) == {"normal"}
    assert list(fixed.problems[fixed.problems.kind == "fixed"].feature) == ["v4", "b"]


def test_problems_are_ranked_by_what_they_cut_off():
    faulty = draw(spur=FAULTS["two"]["spur"], side2=[(303, 150), (500, 150)], side=MAINS["side"][:2], tee=False)
    problems = mainbreak.build(
        **faulty, unit_system="us", diameter_units="mm", elevation_units="m", demand_units="l/s"
    ).problems
    misses = problems[problems.kind == "near_miss"].dropna(subset="cut_off")
    assert list(misses.cut_off * 0.3048) == pytest.approx([197, 76, 76])
    assert problems.cut_off[0] == problems.cut_off.max()


def test_fixes_survive_a_new_export_and_a_saved_set_up(tmp_path):
    faulty = draw(**FAULTS["undershoot"])
    fixes = propose(faulty, "near_miss")
    mainbreak.build(**faulty, fixes=fixes, output=tmp_path / "built.gpkg", save_setup=tmp_path / "setup.json")
    shuffled = {**faulty, "pipes": faulty["pipes"][::-1].assign(geometry=lambda own: shapely.reverse(own.geometry))}
    assert_same_answer(run(save(shuffled, tmp_path, "gpkg"), setup=tmp_path / "setup.json"), run(draw()))
    assert_same_answer(run({"network": tmp_path / "built.gpkg"}, fixes=fixes), run(draw()))
    assert mentions(run(draw(), fixes=fixes).summary["warnings"], "the drawing has already")

    renumbered = {**faulty, "pipes": faulty["pipes"].assign(id=np.roll(faulty["pipes"].id, 1))}
    result = run(renumbered, fixes=fixes)
    assert np.allclose(result.customers.pressure, run(draw()).customers.pressure, equal_nan=True)
    assert mentions(result.summary["warnings"], "ids have changed")

    unnamed = {**faulty, "pipes": faulty["pipes"].drop(columns="id")}
    assert_same_answer(
        run({**unnamed, "pipes": unnamed["pipes"][::-1]}, fixes=propose(unnamed, "near_miss")), run(draw())
    )


@pytest.mark.parametrize(
    ("fixes", "reason"),
    [
        ("join:gone=east", "no pipe gone"),
        (f"join:branch@{X0 + 305},{Y0}=east", "no pipe branch"),
        ("join:spur=west", "400.0 m apart"),
        ("join:east=east", "same pipe twice"),
        (f"valve:v4@{X0 + 397},{Y0 + 150}=side2", "no isolation valve v4"),
        ("valve:v4=east", "150.0 m apart"),
        ("valve:v1@1e300,0=west", "no isolation valve v1"),
        ("customer:b=east; customer:b=west", "a later fix"),
    ],
)
def test_a_fix_that_no_longer_fits_leads_the_warnings_even_of_a_built_network(fixes, reason):
    built = mainbreak.build(**draw(), fixes=fixes)
    for result in (built, run({"network": built})):
        assert reason in result.summary["warnings"][0] and "no longer fits" in result.summary["warnings"][0]
        assert result.doubts[0].rank is Rank.BLOCKER
        assert result.problems.kind[0] == "stale_fix"


@pytest.mark.parametrize("entry", ["weld:a=b", "join:=b", "join:a=", "valve:a@1=b", "valve:a@1,nan=b", "a=b"])
def test_a_misspelt_fix_is_refused(entry):
    with pytest.raises(InputError, match=r"FIXES: .* is not a fix"):
        mainbreak.build(**draw(), fixes=entry)


def test_any_id_fits_in_an_entry():
    fix = Fix("valve", "a=b;c@d:50%", "관로 7", (1.5, -2.0), (127.0312345, 37.5))
    assert fix.entry.count("=") == 1 and ";" not in fix.entry
    assert parse_fix(*fix.entry.split("=")) == fix
    assert describe_fix(fix.entry) == "Valve a=b;c@d:50% is on pipe 관로 7."


def test_the_fixes_of_the_korean_example_clear_its_faults():
    town = {"network": ROOT / "examples" / "korea"}
    fixes = propose(town, "near_miss", "doubtful_valve")
    assert len(fixes) == 2
    assert not {"near_miss", "doubtful_valve", "stale_fix"} & set(mainbreak.build(**town, fixes=fixes).problems.kind)
