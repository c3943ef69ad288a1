"""Valves in doubt and their backups, a built file against its raw layers, and the order in which doubts are told."""

import geopandas as gpd
import mainbreak
import numpy as np
import pytest
from builders import CRS, X0, Y0, by_id, ladder, layer, point, save, valve
from mainbreak.cli import main
from messy import break_in, clean_town, found, jittered, spoiled, street
from pages import reported
from places import TOWN
from registers import SPOT, mentions

TEE = street(((0, 0), (400, 0)), ((200, 0), (200, 200)))


def pipes_of(*valves, **more):
    built = mainbreak.build(**TEE, valves=layer(valves), **more)
    return list(built.valves["pipe"]), list(found(built, "doubtful_valve").feature)


@pytest.mark.parametrize(
    ("place", "pipe"),
    [((200, 0), "P2"), ((200.3, 0.5), "P2"), ((200.5, 0.3), "P1_2"), ((199.6, -0.25), "P1"), ((200, -0.3), "P2")],
)
@pytest.mark.parametrize("tolerance", [0.5, 3])
def test_a_valve_at_a_tee_goes_on_the_most_plausible_leg_and_is_doubtful(place, pipe, tolerance):
    assert pipes_of(valve("V", *place), snap_tolerance=tolerance) == ([pipe], ["V"])


def test_a_leg_that_has_its_valve_does_not_get_another():
    assert pipes_of(valve("sure", 200, 2), valve("V", 200.3, 0.3)) == (["P2", "P1_2"], ["V"])
    assert sorted(pipes_of(*(valve(name, 200) for name in "abc"))[0]) == ["P1", "P1_2", "P2"]


def test_a_closed_valve_at_a_tee_leads_the_warnings_and_has_backups():
    valves = layer([valve("in", 20), valve("V", 200.3, 0.3, status="closed"), valve("up", 200, 100)])
    sources = layer(
        [{"id": name, "head": 60.0, "geometry": point(*xy)} for name, xy in (("S", (0, 0)), ("T", (200, 200)))]
    )
    result = mainbreak.outage(
        pipes=TEE["pipes"], sources=sources, valves=valves, break_point=point(100), analysis="connectivity"
    )
    assert "(id V) with the state closed" in result.summary["warnings"][0]
    assert result.summary["backup_valves"] == ["in (S)", "V (up)"]


def test_valves_surveyed_off_the_line_near_tees_are_all_used_and_mostly_rightly():
    right, count = 0, 0
    for seed in range(4):
        layers, rng = clean_town(seed), np.random.default_rng(seed)
        pipes = layers["pipes"].sample(frac=0.8, random_state=seed)
        near = [jittered(shape.interpolate(rng.choice([0.6, -0.6])), rng, 0.35) for shape in pipes.geometry]
        built = mainbreak.build(
            **{**layers, "valves": gpd.GeoDataFrame({"own": pipes.id.array}, geometry=near, crs=CRS)}
        )
        wrong = built.valves[built.valves["pipe"] != built.valves.own]
        assert built.valves["pipe"].notna().all() and set(wrong.id) <= set(found(built, "doubtful_valve").feature)
        right, count = right + len(pipes) - len(wrong), count + len(pipes)
    assert right >= 0.97 * count


def test_the_distance_that_the_valves_ask_for_is_proposed():
    valves = layer(
        [valve("on", 20), *(valve(f"V{n}", 40 + 10 * n, 0.6 + 0.05 * n) for n in range(9)), valve("far", 300, 4.5)]
    )
    summary = mainbreak.build(**TEE, valves=valves).summary
    assert summary["proposed_valve_distance"] == 1.1 and mentions(
        summary["warnings"], "1.1 m would reach 9 of these 10"
    )
    assert mainbreak.build(**TEE, valves=valves, valve_distance=1.1).summary["valves"] == 10


@pytest.mark.parametrize("pipe", ["P90", "P3", "P150"])
def test_the_backups_are_the_further_valves_of_the_ring_without_that_valve(pipe):
    result = mainbreak.outage(TOWN, break_=pipe, analysis="connectivity")
    shut, backups = result.summary["valves_to_close"], by_id(result.valves, "backup_valves")
    for name in shut:
        wider = mainbreak.outage(TOWN, break_=pipe, analysis="connectivity", failed_valves=name).summary
        further = [each for each in wider["valves_to_close"] + wider["isolated_sources"] if each not in shut]
        assert backups[name].split(", ") == further


@pytest.mark.parametrize("seed", range(8))
def test_a_built_file_gives_the_answers_of_its_raw_layers(seed, tmp_path):
    rng = np.random.default_rng(seed)
    layers = spoiled(clean_town(seed), seed)
    valves, joints = layers["valves"].to_crs(CRS), layers["nodes"].to_crs(CRS).geometry.array
    more = [
        valve(f"T{n}", 0, geometry=jittered(joints[n], rng, 1.2)) for n in rng.choice(len(joints), 12, replace=False)
    ]
    layers["valves"] = layer([*valves.to_dict("records"), *more])
    given = {"snap_tolerance": rng.choice([0.5, 3]), "valve_distance": rng.choice([0.3, 0.8, 3])}
    mainbreak.build(**layers, **given, output=tmp_path / "built.gpkg")
    for each in range(3):
        spot = break_in(clean_town(seed), each)
        raw, built = (
            mainbreak.outage(**own, break_point=spot)
            for own in ({**layers, **given}, {"network": tmp_path / "built.gpkg"})
        )
        for key in ("valves_to_close", "optional_valves", "doubtful_valves", "backup_valves", "customers_affected"):
            assert raw.summary[key] == built.summary[key], key
        assert np.allclose(raw.customers.pressure, built.customers.pressure, atol=1e-6, equal_nan=True)


@pytest.mark.parametrize("target", ["built.gpkg", "built", None])
def test_a_built_network_keeps_its_guesses_for_the_crew_sheet(tmp_path, target):
    layers = ladder(**{"B-C": {"diameter": None}, "A-D": {"diameter": None}}, ab2={"status": "ajar"})
    built = mainbreak.build(**layers, default_diameter=150, output=target and tmp_path / target)
    built = tmp_path / target if target else built
    for network in (built, mainbreak.insert_nodes(built), mainbreak.analyze(built)):
        result, page = reported("outage", network=network, break_point=SPOT)
        assert "2 features (ids B-C, A-D) with no diameter, so given the default of 150 mm" in page.text
        assert (
            result.summary["doubtful_valves"] == ["ab2"] and len(found(result, "guessed_value").feature.dropna()) == 2
        )
    other = mainbreak.outage(built, valves=ladder()["valves"], break_point=SPOT).summary
    assert not mentions(other["warnings"], "ajar") and mentions(other["warnings"], "default of 150 mm")


def test_the_sheet_puts_blockers_first_then_this_break_then_a_count():
    layers = ladder(ab2={"status": "ajar"}, de={"status": "odd"}, **{"B-C": {"diameter": None}})
    layers["valves"]["kind"], layers["nodes"]["elevation"] = "valve", 0.0
    result, page = reported("outage", **layers, break_point=SPOT, default_diameter=100)
    alerts = ["".join(item.itertext()) for item in page.body.find(".//div[@class='alert']").iter("li")]
    assert (
        "0 throughout" in alerts[0]
        and "doubtful: ab2" in alerts[1]
        and alerts[2].startswith("At this break: valves ab2,")
    )
    assert "odd values 2; guessed values 1" in page.text and result.summary["warnings"][:3] == alerts
    assert [row["Doubt"] for row in page.rows("Valves to shut")] == ["", "doubtful"]
    backup = page.rows("If the water does not stop")[0]
    assert [backup[name] for name in ("Valve", "If it fails, shut", "y")] == ["ab2", "be", f"{Y0 + 100}.00"]


def test_a_terminal_gets_the_answer_first_in_a_few_lines(tmp_path, capsys, monkeypatch):
    paths = save(ladder(**{"B-C": {"diameter": None}}), tmp_path, "gpkg")
    words = ["outage", *(each for name, path in paths.items() for each in (f"--{name}", path))]
    words += ["--break-point", f"{SPOT.x},{SPOT.y}", "--default-diameter", "100"]

    def printed(*more):
        assert main([*words, *more]) == 0
        return capsys.readouterr()

    piped = printed()
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    brief = printed()
    assert (
        brief.out.splitlines()[:2] == ["Broken pipes: A-B", "Valves to shut: ab1, ab2"] and "Warning" not in brief.err
    )
    assert len(brief.out.splitlines()) <= 12 and "no type" in brief.out and "guessed values 1" in brief.out
    assert printed("--verbose") == piped and "Iterations" in piped.out and "default of 100 mm" in piped.err
    assert "mass_residual" in printed("--json").out


def model(inp, status="", units="LPS"):
    """Three gate valves of 0.2 m at a tee, T, and a fourth in the main."""
    places = {
        "R": (0, 0),
        "A": (100, 0),
        "B": (100.2, 0),
        "W": (199.8, 0),
        "T": (200, 0),
        "E": (200.2, 0),
        "N": (200, 0.2),
    }
    places |= {"J": (400, 0), "K": (200, 200)}
    demands = {"J": "4 day", "K": "2 night"}
    junctions = "\n".join(f"{name} 10 {demands.get(name, 0)}" for name in list(places)[1:])
    return inp(
        f"[JUNCTIONS]\n{junctions}\n[RESERVOIRS]\nR 60\n[PIPES]\nP1 R A 100 200 120\nP2 B W 100 200 120\n"
        "P3 E J 200 200 120\nP4 N K 200 200 120\n[VALVES]\nG1 A B 200 TCV 0\nG2 W T 200 TCV 0\nG3 T E 200 TCV 0\n"
        f"G4 T N 200 TCV 0\n[STATUS]\n{status}\n[PATTERNS]\nday 1.5\nnight 0.5\n[OPTIONS]\nUnits {units}\n"
        "[COORDINATES]\n" + "\n".join(f"{name} {X0 + x} {Y0 + y}" for name, (x, y) in places.items()) + "\n[END]"
    )


def surveyed(north="open"):
    """All 0.8 m off, as a whole survey may be."""
    places = {"V-1": (100.1, 0), "V-2": (199.9, 0), "V-3": (200.1, 0), "V-4": (200, 0.1)}
    valves = layer(valve(name, x - 0.6, y + 0.5) for name, (x, y) in places.items())
    return valves.assign(status=["open"] * 3 + [north])


@pytest.mark.parametrize("tcv_valves", [False, True])
def test_gis_valves_are_matched_to_the_models_and_bring_their_ids_and_states(inp, tcv_valves):
    given = {"crs": CRS, "tcv_valves": tcv_valves}
    for pipe, expected in (("P2", ["V-1"]), ("P3", ["V-3"]), ("P4", ["V-4"])):
        result = mainbreak.outage(model(inp), valves=surveyed(), break_=pipe, **given)
        assert result.summary["valves_to_close"] == expected and len(result.valves) == 4
    for in_model, in_gis, supplied in (("", "closed", 6), ("G4 Closed", "open", 7), ("G4 Closed", None, 6)):
        summary = mainbreak.analyze(model(inp, in_model), valves=surveyed(in_gis), **given).summary
        assert summary["supplied"] == pytest.approx(supplied) and mentions(summary["warnings"], "own state") == bool(
            in_gis
        )


def test_the_models_other_valves_stay_beside_those_of_the_gis(inp):
    given = {"network": model(inp, "G3 Closed"), "valves": surveyed().iloc[:1], "crs": CRS, "tcv_valves": True}
    result = mainbreak.outage(**given, break_="P2")
    assert list(result.valves.id) == ["V-1", "G2", "G3", "G4"] and result.summary["supplied_before"] == pytest.approx(1)


def test_setting_an_imported_valve_to_open_opens_it(inp, tmp_path):
    imported = mainbreak.import_inp(model(inp, "G4 Closed"), crs=CRS, tcv_valves=True, output=tmp_path / "n.gpkg")
    assert mainbreak.analyze(imported).summary["supplied"] == pytest.approx(6)
    imported.valves["status"] = "open"
    edited = {
        "network": tmp_path / "n.gpkg",
        "valves": gpd.read_file(tmp_path / "n.gpkg", layer="valves").assign(status="open"),
    }
    for given in ({"network": imported}, edited, {"network": mainbreak.build(imported)}):
        assert mainbreak.analyze(**given).summary["supplied"] == pytest.approx(7)


METERS = layer(
    [
        {"id": "east", "demand": 4.4, "geometry": point(250, -9)},
        {"id": "north", "demand": 2.2, "geometry": point(209, 150)},
    ]
)


@pytest.mark.parametrize(
    ("mode", "required", "own"), [("add", 13.6, [4.4, 2.2]), ("replace", 7.7, [6.6, 1.1]), ("ignore", 7, [0, 0])]
)
def test_customers_beside_a_network_that_has_demands(inp, mode, required, own):
    given = {"network": model(inp), "customers": METERS, "crs": CRS, "customer_demand": mode}
    for result in (mainbreak.outage(**given, break_="P4"), mainbreak.outage(mainbreak.build(**given), break_="P4")):
        assert result.summary["required"] == pytest.approx(required) and list(
            result.customers.required
        ) == pytest.approx(own)
        assert ("twice" in result.summary["warnings"][0]) == (mode == "add") and list(result.customers.caused) == [
            False,
            True,
        ]


def test_meters_with_no_unit_beside_a_model_in_gpm(inp):
    given = {"network": model(inp, units="GPM"), "customers": METERS, "crs": CRS}
    first = mainbreak.analyze(**given).summary["warnings"][:2]
    assert mentions(first, "no unit", "GPM") and mentions(first, "twice")
    assert not mentions(mainbreak.analyze(**given, demand_units="gpm").summary["warnings"], "no unit")
    with pytest.raises(mainbreak.InputError, match="none to replace"):
        mainbreak.analyze(**given, customer_demand="replace", fields="customers.demand=")
