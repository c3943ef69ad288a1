"""What the set-up window works out with no Qt: its guesses, its survey of fields and codes, and its checklist."""

import json
from dataclasses import replace

import mainbreak
import pytest
import shapely
from builders import ladder, layer, line, point
from mainbreak.algorithms.setup_window.checklist import Checklist
from mainbreak.algorithms.setup_window.controls import Control, ControlKind, Key, make_control
from mainbreak.algorithms.setup_window.draft import Draft
from mainbreak.algorithms.setup_window.field_controls import make_default_control
from mainbreak.algorithms.setup_window.layer_roles import LayerFacts, guess_roles
from mainbreak.algorithms.setup_window.pages import Pages
from mainbreak.algorithms.setup_window.review import review_setup
from mainbreak.algorithms.setup_window.survey import CODED_FIELDS
from mainbreak.base.errors import Cancelled
from mainbreak.base.feedback import Feedback
from mainbreak.base.quantities import METRIC, UnitSystem
from mainbreak.layers.files.read import NETWORK_LAYERS
from mainbreak.model.reading import _check_word
from mainbreak.schema.aliases import FIELDS
from mainbreak.tools.setup_file import read_setup, settle_setup
from us_units import to_us


def facts(listed, **common):
    """From 'name geometry column column; …'."""
    rows = [each.split() for each in listed.split(";")]
    return [LayerFacts(name, name, geometry, tuple(columns), name, **common) for name, geometry, *columns in rows]


def guess(layers, chosen=None):
    return {role: each.key for role, each in guess_roles(layers, chosen).items()}


@pytest.mark.parametrize(
    ("listed", "expected"),
    [
        (
            "wMain line DIAMETER; wLateralLine line DIAMETER; ssGravityMain line DIAMETER; wSystemValve point; "
            "wControlValve point; wCurbStopValve point; wHydrant point; wPump point; Road_Centerlines line",
            "pipes wMain valves wSystemValve control_valves wControlValve pumps wPump streets Road_Centerlines "
            "hydrants wHydrant",
        ),
        (
            "WTL_PIPE_LM line FTR_CDE STD_DIP; WTL_SPLY_LS line FTR_CDE STD_DIP; WTL_FIRE_PS point FTR_CDE FTR_IDN; "
            "WTL_PRES_PS point FTR_CDE FTR_IDN PRS_ALT; WTL_SERV_PS point FTR_CDE LOW_WAL",
            "pipes WTL_PIPE_LM pumps WTL_PRES_PS tanks WTL_SERV_PS hydrants WTL_FIRE_PS",
        ),
        (
            "mains line; Fire_Hydrants point; Hydrant_Valves point OPERABLE CURROPEN; Hydrant_Laterals line DIAMETER",
            "pipes mains hydrants Fire_Hydrants",
        ),
        (
            "Water_Mains line; Abandoned_Mains line; Sewer_Mains line; Main_Valves point; Air_Valves point; "
            "Main_Breaks point; Flow_Meters point; Reservoirs polygon CAPACITY; Wells point; "
            "hillshade raster; n49 raster",
            "pipes Water_Mains valves Main_Valves tanks Reservoirs sources Wells dem n49",
        ),
        (
            "상수관로 line; 제수밸브 point; 하수관로 line; 도로중심선 line",
            "pipes 상수관로 valves 제수밸브 streets 도로중심선",
        ),
        (
            "a line DIAM; b line NAME; c point OPERABLE CURROPEN; d point NAME; meters table X Y; accounts table NAME",
            "pipes a valves c customers meters",
        ),
        ("pipes line; valves_north point; valves_south point", "pipes pipes"),  # either guess could leave half out
        ("roads line; valves point", ""),
        ("a line; b line; valves point", ""),
    ],
)
def test_the_layers_are_guessed(listed, expected):
    words = expected.split()
    assert guess(facts(listed)) == dict(zip(words[::2], words[1::2]))


def test_a_result_is_no_input_and_a_built_network_is_not_mixed_with_raw_layers():
    raw = facts("mains line DIAM; fittings point; meters point; dem raster")
    results = facts("pipes line id diameter pressure mb_fields; valves point id close mb_fields; section line pipe")
    results = [replace(each, key=f"{each.key}!", is_ours=True) for each in results]
    built = facts("pipes line id diameter; nodes point id inserted mb_fields", is_ours=True, container="built.gpkg")
    own = {"pipes": "mains", "nodes": "fittings", "customers": "meters", "dem": "dem"}
    assert guess(results) == {}
    assert guess([*results, *raw]) == own
    assert guess([*(replace(each, is_visible=False) for each in built), *raw]) == own
    hidden = [replace(each, is_visible=False) for each in raw]
    assert guess([*results, *built, *hidden]) == {"pipes": "pipes", "nodes": "nodes", "dem": "dem"}


def test_the_layers_of_another_town_are_left_out_and_choices_stand():
    here = facts("a line; valves point; meters point", extent=(10, 50, 10.1, 50.1))
    layers = [*here, *facts("tanks point; dem raster", extent=(12, 50, 12.1, 50.1))]
    assert guess(layers, {"pipes": "a", "nodes": "meters"}) == {"valves": "valves"}


def review(layers, draft=None):
    return review_setup({**(draft or Draft()).values, **layers}, Feedback(on_warning=lambda _: None))


def readiness(found):
    return [stage.is_ready for stage in found.stages.values()]


def cures(found, stage):
    return {each.key: each for lack in found.stages[stage].lacks for each in lack.cures}


def type_into(draft, offered, **numbers):
    """Type each number into the control whose parameter or entry ends with its name."""
    for name, number in numbers.items():
        (control,) = (each for key, each in offered.items() if (key.entry or key.parameter).endswith(name))
        draft = draft.change(control.key, control.read_number(str(number), draft.units))
    return draft


def test_bare_layers_become_ready_by_the_cures_that_are_offered():
    layers = ladder()
    layers["pipes"] = layers["pipes"].drop(columns="diameter")
    layers["nodes"] = layers["nodes"][1:].drop(columns=["demand", "head"])
    layers["customers"] = layer({"geometry": point(x, 10)} for x in (250, 400, 750))
    found = review(layers)
    assert readiness(found) == [True, False, False]
    assert [each.name for each in found.stages["pressures"].lacks] == ["source", "diameter", "demand"]

    offered, draft = cures(found, "pressures"), Draft().change(Key("source_point"), f"{point(0).x},{point(0).y}")
    draft = type_into(draft, offered, source_head=60, default_diameter=200, population=4, use_per_person=216)
    found = review(layers, draft)
    assert readiness(found) == [True, True, True]
    assert "from 50.0 m to 50.0 m" in found.stages["pressures"].summary  # the head is 60 m, and the ground 10 m
    assert mainbreak.analyze(**layers, **draft.values).summary["required"] == pytest.approx(3 * 4 * 216 / 86400)


def test_each_tank_gets_its_own_numbers_and_a_used_cure_keeps_its_place():
    layers = ladder()
    layers["tanks"] = layer({"id": f"T{x}", "elevation": 55.0, "geometry": point(x, 200)} for x in (250, 550))
    checklist, draft, found = Checklist(), Draft(), review(layers)
    first = [row.name for row in checklist.list_rows(found, draft)]
    draft = type_into(draft, cures(found, "pressures"), T250=3)
    found = review(layers, draft)
    assert list(cures(found, "pressures")) == [("source_values", "tanks.level:T550")]
    assert [row.name for row in checklist.list_rows(found, draft)] == first

    draft = type_into(draft, cures(found, "pressures"), T550=4)
    found = review(layers, draft)
    assert readiness(found) == [True, True, False]
    assert {each.id: each.level for each in found.sources if each.is_tank} == {"T250": 3, "T550": 4}
    assert readiness(review(layers, type_into(draft, cures(found, "time"), T250=90, T550=90))) == [True, True, True]


def test_codes_are_counted_and_what_is_not_understood_stops_the_valves():
    layers = ladder()
    layers["valves"]["status"] = ["Q7", "Q7", "Q7", "Q7", "Z=1;", "open", None]
    found = review(layers)
    codes = [
        (each.code, each.features, each.meanings) for each in found.surveys["valves"].codes if each.field == "status"
    ]
    assert codes == [("Q7", 4, None), ("Z=1;", 1, None), ("open", 1, ("open",))]
    assert readiness(found) == [False, False, False]

    draft = Draft()
    for key, meaning in zip(cures(found, "valves"), ("open", "stuck closed")):
        draft = draft.change(key, meaning)
    found = review(layers, draft)
    assert readiness(found) == [True, True, True]
    assert {each.code: each.meanings for each in found.surveys["valves"].codes}["Z=1;"] == ("closed", "inoperable")


def test_every_meaning_that_is_offered_is_one_that_a_run_takes():
    offered = {
        (field, word)
        for role in NETWORK_LAYERS
        for field in FIELDS[role].keys() & CODED_FIELDS
        for word, _ in make_default_control(role, field, METRIC).choices
    }
    assert len(offered) > 50
    for field, word in offered:
        _check_word(field, word, "WORDS")


def test_the_survey_has_samples_guesses_and_inferred_units():
    layers = ladder()
    layers["pipes"] = layers["pipes"].drop(columns="diameter").assign(DIAM=[8, 8, 8, 6, 6, None])
    survey = review(layers).surveys["pipes"]
    assert survey.columns["DIAM"] == (5, 2, (("8", 3), ("6", 2)))
    assert survey.fields["diameter"] == (("DIAM",), True, "in")
    assert survey.fields["id"] == (("id",), False, "")


def test_a_unit_in_doubt_is_asked_for_and_leaves_the_valves_ready():
    layers = {
        name: frame.to_crs("+proj=utm +zone=52 +datum=WGS84 +units=ft") for name, frame in to_us(ladder()).items()
    }
    layers["pipes"]["diameter"] = 8
    found = review(layers)
    assert readiness(found) == [True, False, False]
    assert {("elevation_units", ""), ("unit_system", "")} <= set(cures(found, "pressures"))
    assert readiness(review(layers, Draft().change(Key("unit_system"), "us"))) == [True, True, True]


def test_the_problem_that_cuts_off_most_is_first_and_its_fix_can_be_undone():
    layers = ladder()
    spurs = {"short": line((250, -2), (250, -50)), "long": line((550, -2), (550, -400))}
    spurs = [{"id": name, "diameter": 100.0, "roughness": 120.0, "geometry": each} for name, each in spurs.items()]
    layers["pipes"] = layer([*layers["pipes"].to_dict("records"), *spurs])

    def near_misses(draft):
        return [
            each for group in review(layers, draft).problems if group.kind == "near_miss" for each in group.problems
        ]

    worst, other = near_misses(Draft())
    assert (worst.feature, round(worst.cut_off), other.feature) == ("long", 398, "short")
    assert point(550, -1).distance(shapely.Point(worst.place)) < 1.1
    draft = Draft().change(Key("fixes"), worst.fix)
    assert [each.feature for each in near_misses(draft)] == ["short"]
    (row,) = Pages(draft, []).list_fix_rows()
    assert row.cells[1].text == "Join pipe long to pipe A-B."
    assert draft.change(row.cells[0].key, None) == Draft()


def test_a_bad_value_is_told_with_its_control_and_a_check_can_be_cancelled():
    found = review(ladder(), Draft(values={"snap_tolerance": "far"}))
    assert list(cures(found, "valves")) == [("snap_tolerance", "")]
    with pytest.raises(Cancelled):
        review_setup(ladder(), Feedback(is_cancelled=lambda: True))


def test_a_number_keeps_its_size_in_other_units():
    draft = Draft(values={"required_pressure": 20}).change(Key("unit_system"), "us")
    control = make_control("required_pressure", draft.units)
    assert float(control.show_number(draft.get(control.key), draft.units)) == pytest.approx(28.447, abs=1e-3)
    assert control.read_number("30,5", UnitSystem("us")) == "30.5 psi"
    for typed in ("1,200", "many", "nan"):
        with pytest.raises(ValueError, match="Type a number"):
            control.read_number(typed, METRIC)
    with pytest.raises(ValueError, match="1 or more"):
        make_control("default_diameter", METRIC).read_number("0", METRIC)


def test_entries_follow_the_layers():
    values = {
        "fields": "diameter=BORE; pipes.id=NO",
        "words": {"valves.status:x": "closed"},
        "defaults": "tanks.level=2",
    }
    draft = Draft({"pipes": "a", "valves": "b"}, values)
    assert draft.get(Key("fields", "pipes.diameter")) == "BORE"
    assert draft.change(Key("words", "valves.status:X"), "open").values["words"] == {"valves.status:X": "open"}
    assert "defaults" not in draft.values_in_force
    assert draft.drop_lost_fields("pipes", ["Bore"]).values["fields"] == {"pipes.diameter": "BORE"}


def test_every_control_of_every_page_has_a_row_of_its_own_and_can_be_cleared():
    layers = ladder()
    draft = Draft(dict.fromkeys(layers, "id"), {"trunk_mains": "id=R-A", "reservoir_inflow": "R=3", "later": 1})
    pages = Pages(draft, [], review(layers))
    listed = [pages.list_field_rows(role, True) for role in layers] + [pages.list_code_rows(role) for role in layers]
    listed += [pages.list_layer_rows(), pages.list_source_rows(), pages.list_demand_rows(), pages.list_setting_rows()]
    for rows in map(list, listed):
        assert len({row.name for row in rows}) == len(rows) > 0
        for cell in (cell for row in rows for cell in row.cells if isinstance(cell, Control)):
            draft = draft if cell.kind is ControlKind.PAGE else draft.change(cell.key, None)
    assert draft == Draft()


def test_an_imported_setup_is_checked_and_takes_the_units_of_its_layers(tmp_path):
    def settle(**sections):
        (tmp_path / "a.json").write_text(json.dumps({"mainbreak_setup": 1, **sections}))
        return settle_setup(read_setup(tmp_path / "a.json", feedback), feedback)

    feedback = Feedback(on_warning=lambda _: None)
    found = settle(reading={"snap_tolerance": 2}, units={"pressure_units": "bar"}, field_units={"unit_system": "us"})
    assert found == {"snap_tolerance": "2 m", "unit_system": "us"}
    assert "other units" in feedback.warnings[0]
    with pytest.raises(mainbreak.InputError, match="SNAP_TOLERANCE"):
        settle(reading={"snap_tolerance": "far"})
