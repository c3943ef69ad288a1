"""Field names, words and units as utilities keep them."""

import datetime
import math

import mainbreak
import numpy as np
import pandas as pd
import pytest
from builders import by_id, junction, ladder, layer, point, valve
from mainbreak.base.units import UNITS, parse_amount
from mainbreak.model.assembly.inference import diameter_units
from mainbreak.schema.materials import recognise_material
from mainbreak.schema.words import recognise_role
from messy import found, street
from stressed_town import CLEAN, heads, stressed

FEET = "+proj=utm +zone=52 +datum=WGS84 +units=ft"


@pytest.mark.parametrize(
    ("text", "millimetres"),
    [
        *[(text, 150) for text in ("DN150", "dn 150", "150 mm", "150MM", "Ø150", "D150", "150A", "15 cm", "0,15 m")],
        *[(text, 152.4) for text in ('6"', "6 in", "6''", "6”", "6 inches", "６＂")],
        *[(text, 31.75) for text in ('1 1/4"', '1.25"', '1,25"', "1-1/4 in", "1¼", "1 1/4", '11/4"', "1.1/4")],
        ("3/4", 19.05),
        ("110,5", 110.5),
        ("160/63", 160),
        ("1 200", 1200),
        ("1,200.5", 1200.5),
        ("1.200,5", 1200.5),
        *[(text, math.nan) for text in ("1,200", "wide", "150 kg", "1_50", "", "1.2.3")],
    ],
)
def test_diameters_as_they_are_typed(text, millimetres):
    value, unit = parse_amount(text, "bore")
    assert value * UNITS["bore"][unit or "mm"] == pytest.approx(millimetres, nan_ok=True)


@pytest.mark.parametrize(
    ("values", "unit"),
    [
        ([0.1, 0.15, 0.6], "m"),
        ([0.6, 0.8, 1.2], "m"),
        ([0.75, 1, 1, 6, 8], "in"),
        ([4, 6, 8, 12, 24], "in"),
        ([8, 16, 20, 24, 30], "in"),
        ([13, 20, 25, 50, 50], "mm"),
        ([25, 32, 32, 110], "mm"),
        ([100, 150], "mm"),
        *[(values, None) for values in ([16, 20, 24, 30], [54, 60, 72], [1, 1.5], [7.5, 10, 15], [20])],
    ],
)
def test_the_units_that_diameters_can_be_in(values, unit):
    units = diameter_units(np.array(values, float))
    assert units == (unit,) if unit else len(units) > 1


@pytest.mark.parametrize(
    ("pipes", "nodes"),
    [
        (("FACILITYID", "DIAMETER", "HW_C"), ("FACILITYID", "SUBTYPE", "ELEVATION", "Demand", "HGL")),
        (("arc_id", "dint", "roughness"), ("node_id", "epa_type", "top_elev", "demand", "head")),
        (("name", "diameter", "roughness"), ("name", "node_type", "elevation", "base_deman", "base_head")),
        (("Id", "Diameter", "RoughCoeff"), ("Id", "Type", "Elevation", "BaseDem", "TotalHead")),
        (("FTR_IDN", "PIP_DIP", "유속계수"), ("관리번호", "종류", "표고", "수요량", "수두")),
        (("Identifian", "Diamètre", "Rugosité"), ("Nom", "Type", "Altitude", "Demande", "Charge")),
        (("Código", "Diámetro (mm)", "Rugosidad"), ("Nombre", "Tipo", "Cota", "Demanda", "Carga")),
    ],
)
def test_the_usual_names(pipes, nodes):
    layers = stressed()
    layers["pipes"] = layers["pipes"].rename(columns=dict(zip(("id", "diameter", "roughness"), pipes)))
    layers["nodes"] = layers["nodes"].rename(columns=dict(zip(("id", "kind", "elevation", "demand", "head"), nodes)))
    assert heads(layers) == pytest.approx(CLEAN)
    assert mainbreak.outage(**layers, break_="B-C").summary["valves_to_close"] == ["ab2", "be"]


def test_any_field_can_be_mapped_ignored_or_defaulted():
    layers = stressed()
    layers["pipes"] = (
        layers["pipes"].assign(BORE=layers["pipes"].diameter, diameter=1, length=5.0).drop(columns="roughness")
    )
    for fields in ("diameter=bore; pipes.length=", {"pipes": {"diameter": "BORE", "length": None}}):
        assert heads(layers, fields=fields, defaults=["roughness=120"]) == pytest.approx(CLEAN)
    layers = stressed()
    layers["pipes"]["diameter"] = ["8 in", "n/a", None, "0", "?", "wide"]
    assert heads(layers, default_diameter=203.2) == pytest.approx(CLEAN)
    guesses = found(mainbreak.build(**layers, default_diameter=203.2), "guessed_value")
    assert (guesses.layer == "pipes").sum() == 5


@pytest.mark.parametrize(("size", "said"), [(0.2032, "metres"), (8, "inches")])
def test_a_unit_that_is_the_only_one_to_fit_is_used_and_told(size, said):
    layers = stressed()
    layers["pipes"]["diameter"] = size
    assert heads(layers) == pytest.approx(CLEAN)
    assert any(f"read as {said}" in message for message in found(mainbreak.build(**layers), "unit").message)


def test_us_units_are_asked_for_and_then_used():
    layers = {name: frame.to_crs(FEET) for name, frame in stressed().items()}
    layers["pipes"] = layers["pipes"].assign(diameter=8, length=layers["pipes"].length)
    nodes = layers["nodes"]
    nodes[["elevation", "head"]] /= 0.3048
    nodes["demand"] *= 15.850323
    with pytest.raises(mainbreak.InputError, match=r"(?s)ELEVATION_UNITS.*DEMAND_UNITS"):
        heads(layers)
    assert heads(layers, elevation_units="ft", demand_units="gpm") == pytest.approx(CLEAN)
    layers["nodes"] = nodes.rename(columns={"elevation": "elev_ft", "head": "Head (ft)", "demand": "demand_gpm"})
    assert heads(layers) == pytest.approx(CLEAN)
    assert heads({"network": mainbreak.build(**layers)}) == pytest.approx(CLEAN)


def test_billed_use_needs_its_period():
    meters = layer([{"consumption": 86.4, "geometry": point(300, 9)}])
    with pytest.raises(mainbreak.InputError, match=r"consumption.*DEMAND_UNITS"):
        mainbreak.analyze(**ladder(), customers=meters)
    result = mainbreak.analyze(**ladder(), customers=meters, units="customers.demand=m³/d")
    assert (result.customers.required[0], result.summary["required"]) == pytest.approx((1, 6))


@pytest.mark.parametrize(
    ("field", "opened", "closed"),
    [
        *[
            ("status", *words)
            for words in (("열림", "닫힘"), ("Ouverte", "FERMÉE"), ("Abierta", "cerrada"), (True, False))
        ],
        ("closed", 0, 1),
        ("STATE", "Open", "Closed"),
        ("status", "N.O.", "N.C."),
        ("status", "Open - seasonal", "Closed - Boundary"),
        ("CurrentPosition", "Open", "Closed"),
        ("valve_closed", "false", "true"),
        ("NORMALLYOP", 1.0, 0.0),
        ("개폐여부", "개", "폐"),
    ],
)
def test_words_for_open_and_closed(field, opened, closed):
    layers = stressed()
    valves = layers["valves"].drop(columns="status")
    layers["valves"] = valves.assign(**{field: [closed if name == "de" else opened for name in valves.id]})
    assert heads(layers) == pytest.approx(heads(stressed(de={"status": "closed"})))


def test_codes_are_explained_by_the_user_and_a_stray_word_is_passed_over():
    layers = stressed()
    layers["valves"]["status"] = ["1" if name == "de" else "0" for name in layers["valves"].id]
    with pytest.raises(mainbreak.InputError, match="would close most of the layer"):
        heads(layers)
    explained = heads(layers, words="valves.status:0=open; valves.status:1=closed")
    assert explained == pytest.approx(heads(stressed(de={"status": "closed"})))
    result = mainbreak.analyze(**stressed(de={"status": "ajar"}))
    assert list(found(result, "odd_value").feature) == ["de"]


@pytest.mark.parametrize(
    "state",
    [{"status": word} for word in ("Abandoned", "désaffecté", "폐관", "fuera de servicio")]
    + [
        {"state": 2},
        {"LIFECYCLES": "Proposed"},
        {"ACTIVEFLAG": 0},
        {"ABANDONED": "Y"},
        {"status": "Abandoned in Place"},
    ],
)
def test_pipes_out_of_service_stay_in_the_output_and_out_of_the_model(state):
    layers = stressed(**{"D-E": state})
    layers["pipes"].loc[4, "diameter"] = None
    layers["valves"] = layers["valves"].query("id != 'de'")
    without = {**layers, "pipes": layers["pipes"].drop(index=4)}
    built = mainbreak.build(**layers)
    assert heads(layers) == heads(without) == pytest.approx(heads({"network": built}))
    pipes = mainbreak.analyze(**layers).pipes
    assert (
        list(pipes.outage_zone.isna()) == list(pipes.id == "D-E")
        and by_id(built.pipes, "status")["D-E"] == "out_of_service"
    )
    with pytest.raises(mainbreak.InputError, match="out of service"):
        mainbreak.outage(**layers, break_="D-E")


@pytest.mark.parametrize(
    "kind",
    [
        "Air Valve",
        "AirRelease",
        "Válvula de aire",
        "WO",
        "ventouse",
        "Washout",
        "vidange",
        "Hydrant",
        "공기밸브",
        "이토밸브",
    ],
)
def test_valves_that_do_not_isolate(kind):
    layers = ladder(ab2={"valvetype": kind, "status": "closed"}, ab1={"valvetype": "Gate Valve"})
    for given in (layers, {"network": mainbreak.build(**layers)}):
        assert mainbreak.outage(**given, break_point=point(420)).summary["valves_to_close"] == ["ab1", "be"]


@pytest.mark.parametrize("service", [{"type": "Curb stop"}, {"diameter": "DN25"}])
def test_a_service_valve_beside_a_main_does_not_shut_it(service):
    assert "ab2" not in mainbreak.outage(**ladder(ab2=service), break_point=point(420)).summary["valves_to_close"]


def test_at_a_tee_a_valve_goes_on_the_pipe_of_its_size():
    layers = ladder(**{"B-C": {"diameter": 100.0}}, bc={"diameter": "DN100", "geometry": point(600)})
    assert mainbreak.outage(**layers, break_point=point(750)).summary["valves_to_close"] == ["bc"]


def test_valves_among_the_nodes():
    rows = [junction(name, x, type=kind) for name, x, kind in (("A", 50, "Gate valve"), ("B", 90, "Air valve"))]
    layers = {**street(((0, 0), (200, 0))), "nodes": layer(rows).drop(columns="kind")}
    for given in (layers, {"network": mainbreak.build(**layers)}):
        result = mainbreak.outage(**given, break_point=point(150), analysis="connectivity")
        assert result.summary["valves_to_close"] == list(result.valves.id[result.valves.close]) == ["A"]


def test_repeated_and_missing_ids():
    layers = ladder(**{"D-E": {"id": "B-C"}, "A-D": {"id": None}})
    layers["valves"] = layer([valve("V", 100), valve("V", 700), valve(None, 500)])
    for given in (layers, {"network": mainbreak.build(**layers)}):
        result = mainbreak.outage(**given, break_="B-C", isolation="pipe")
        assert list(result.pipes.outage_zone == "isolated") == [False, False, True, False, True, False]
        assert mainbreak.outage(**given, break_point=point(750)).summary["valves_to_close"] == ["V_3"]
    result = mainbreak.outage(**layers, break_point=point(750))
    assert list(result.valves.id.fillna("")) == ["V", "V", ""] and list(result.valves.model_id) == ["V_2", "V_3", "V3"]


def test_the_length_of_an_unsplit_parent_is_not_used():
    layers = street(((0, 0), (100, 0)), ((100, 0), (250, 0)), ((250, 0), (300, 0)), length=300.0)
    assert list(mainbreak.build(**layers).pipes["length"]) == pytest.approx([100, 150, 50])


@pytest.mark.parametrize(
    ("family", "names"),
    [
        ("plastic", ["uPVC", "HDPE", "PE100", "PE-HD", "Polyéthylène 100", "PPR", "폴리에틸렌관"]),
        (
            "ductile_iron",
            ["DI", "D.I.", "Ductile Iron Poly Wrapped", "Ductile Iron", "Fonte ductile", "FD", "DCIP", "덕타일주철관"],
        ),
        ("cast_iron", ["CI", "Cast iron", "Fonte", "주철관"]),
        ("galvanized", ["GI", "Acier galvanisé", "아연도강관"]),
        ("asbestos_cement", ["AC", "Amiante Ciment", "FC"]),
        ("*", ["UN", "", "Perspex"]),
    ],
)
def test_materials(family, names):
    assert {recognise_material(name) for name in names} == {family}


@pytest.mark.parametrize(
    ("text", "role"),
    [
        ("SHTFF-VALVE110-PN16", "valve"),
        ("CHK-VALVE63", "check_valve"),
        ("REDUC_110-90", "junction"),
        ("Chair", ""),
        ("Meter Well", "junction"),
        ("Pumping main", "pipe"),
        ("PressureReducing", "prv"),
    ],
)
def test_roles(text, role):
    assert recognise_role(text) == role


def test_roughness_by_material_and_age():
    year = datetime.date.today().year
    laid = [year - 5, f"{year - 70}-03-01", f"{year - 45}0301", None, year, year]
    layers = ladder()
    layers["pipes"] = layers["pipes"].assign(
        material=["CI", "Fonte", "주철관", "PVC", "Bamboo", "PVC"],
        INSTALLDATE=pd.Series(laid, dtype=object).astype("string"),
    )
    layers["pipes"]["roughness"] = [None] * 5 + [99.0]
    assert list(mainbreak.build(**layers).pipes.roughness) == [130, 75, 85, 145, 130, 99]
    assert mainbreak.build(**layers, headloss="darcy_weisbach").pipes.roughness[0] == 0.25
    own = pd.DataFrame({"Material": ["cast iron", "cast iron", "*"], "Age": [0, 50, None], "C": [111, 66, 133]})
    assert list(mainbreak.build(**layers, roughness_table=own).pipes.roughness) == [111, 66, 111, 133, 133, 99]


def test_a_result_of_raw_layers_says_what_it_was_made_with():
    result = mainbreak.analyze(**stressed(), demand_units="m3/h")
    assert any("DEMAND_UNITS, which this one lacks" in each for each in mainbreak.analyze(result).summary["warnings"])


def test_build_keeps_the_users_values_and_is_a_fixed_point():
    layers = stressed(**{"A-B": {"street": "High", "status": "en service"}})
    layers["pipes"]["diameter"] = '8"'
    built = mainbreak.build(**layers)
    row = built.pipes.iloc[1]
    assert (row.diameter, row.diameter_in, row.status, row.status_in, row.street) == (
        203.2,
        '8"',
        "open",
        "en service",
        "High",
    )
    again = mainbreak.build(built)
    assert all(again[name].equals(built[name]) for name in ("pipes", "nodes", "valves"))


@pytest.mark.parametrize(
    ("texts", "numbers"),
    [(["1.200", "85,5"], [1200, 85.5]), (["1,200", "85.5"], [1200, 85.5]), (["1,200", "0,125"], [1.2, 0.125])],
)
def test_a_column_shows_its_decimal_mark(texts, numbers):
    meters = layer({"demand": text, "geometry": point(300, 9)} for text in texts)
    assert list(mainbreak.build(**ladder(), customers=meters).customers.demand) == numbers


def test_a_valves_state_of_0_is_asked_about():
    layers = stressed()
    layers["valves"] = layers["valves"].drop(columns="status").assign(STATE=lambda valves: 1 * (valves.id != "de"))
    with pytest.raises(mainbreak.InputError, match="could mean closed, or out of service"):
        heads(layers)
    assert heads(layers, fields="valves.status=STATE") == pytest.approx(heads(stressed(de={"status": "closed"})))


def test_a_broken_valve_is_not_shut_and_an_unknown_type_is_told():
    result = mainbreak.outage(**ladder(ab2={"status": "Broken"}, ab1={"type": "XQ"}), break_point=point(420))
    assert result.summary["valves_to_close"] == ["ab1", "be"] and list(found(result, "odd_value").feature) == ["ab1"]


def test_valve_sizes_have_a_unit_of_their_own():
    layers = ladder()
    layers["valves"]["size"] = 8
    assert mainbreak.outage(**layers, break_point=point(420)).summary["valves_to_close"] == ["ab1", "ab2"]


def test_an_empty_column_of_a_better_name_does_not_win():
    layers = stressed()
    layers["pipes"] = layers["pipes"].rename(columns={"diameter": "DN"}).assign(DINT=0)
    assert heads(layers) == pytest.approx(CLEAN)


@pytest.mark.parametrize("level", [{"level": 4.0}, {"WATER_LEVEL": 64.0}, {"NIVEAU_MAX": 66.0, "NIVEAU_MIN": 62.0}])
def test_a_tanks_level_as_a_depth_or_a_height(level, tmp_path):
    layers = {"pipes": street(((0, 0), (200, 0)))["pipes"], "nodes": layer([junction("A", 200, demand=0.0)])}
    layers["tanks"] = layer([{"elevation": 60.0, **level, "geometry": point(0)}])
    mainbreak.build(**layers, output=tmp_path / "built")
    assert [heads(given)[0] for given in (layers, {"network": tmp_path / "built"})] == pytest.approx([64, 64])


def test_a_setting_that_could_be_bar_is_asked_about():
    layers = {**ladder(), "control_valves": layer([{"type": "PRV", "consigne": 3, "geometry": point(750)}])}
    with pytest.raises(mainbreak.InputError, match="could be m or bar"):
        heads(layers)
    assert heads(layers, units="control_valves.setting=bar")[3] == pytest.approx(40.59, abs=0.01)


@pytest.mark.parametrize("target", ["built.gpkg", "built"])
def test_what_build_was_told_to_ignore_stays_ignored(tmp_path, target):
    own = {"status": "Inactive", "required_pressure": 80.0, "demand": 1.0, "population_2020": 50}
    homes = layer({**own, "geometry": shape} for shape in (point(300, 9), point(700, 9).buffer(3)))
    layers, ignored = {**ladder(), "customers": homes}, "customers.status=; customers.required_pressure="
    mainbreak.build(**layers, fields=ignored, output=tmp_path / target)
    summary = mainbreak.analyze(tmp_path / target).summary
    assert (summary["supplied"], summary["people_without_water"]) == (pytest.approx(7), None)


def test_write_back_twice_when_a_mapped_field_has_a_results_name():
    homes = layer([{"required": 2.0, "geometry": point(300, 9)}])
    for _ in range(2):
        result = mainbreak.analyze(**ladder(), customers=homes, fields="customers.demand=required", write_back=True)
        assert (result.summary["required"], homes.required_in[0]) == pytest.approx((7, 2))


def test_a_prv_among_the_valves_blocks_when_closed_and_is_never_for_the_crew():
    layers = stressed(de={"type": "PRV", "status": "closed"}, ab2={"type": "PRV"}, ad={"type": "Cap"})
    assert heads(layers) == pytest.approx(heads(stressed(de={"status": "closed"})))
    assert mainbreak.outage(**layers, break_point=point(420)).summary["valves_to_close"] == ["ab1"]


def test_raw_valves_beside_a_built_network_are_still_raw_in_its_result(tmp_path):
    layers = stressed()
    valves = layers.pop("valves").drop(columns="status").assign(closed=lambda valves: 1 * (valves.id == "de"))
    expected = heads(stressed(de={"status": "closed"}))
    mainbreak.build(**layers, output=tmp_path / "built.gpkg")
    valves.to_file(tmp_path / "built.gpkg", layer="mine")
    given = {"network": tmp_path / "built.gpkg", "valves": f"{tmp_path}/built.gpkg|layername=mine"}
    assert heads(given, output=tmp_path / "out.gpkg") == pytest.approx(expected)
    assert heads({"network": tmp_path / "out.gpkg"}) == pytest.approx(expected)
