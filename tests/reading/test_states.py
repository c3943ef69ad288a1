"""States and types: the whole phrase is read, and what cannot be read is said."""

import mainbreak
import numpy as np
import pytest
from builders import by_id, ladder, layer, line, point, save, valve
from messy import found
from registers import SPOT, add_domain, answer, mentions, save_geodatabase, warnings_of, with_column

OPEN, STUCK = answer(ladder()), answer(ladder(ab2={"operable": False}))
CLOSED = answer(ladder(ad={"status": "closed"}))
NO_PIPE = answer({**ladder(), "pipes": ladder()["pipes"].query("id != 'D-E'")})
PHRASES = {
    "open": "Open;OPENED;Open - in service;Not closed;normally closed, now open;1 - Open;Open (OK);정상 개방;Ouverte",
    "closed": "Closed;Stuck closed;Broken closed;Seized shut;Inoperable - Closed;StuckClosed;Active - Closed;not open;"
    "Out of service - closed;"
    "Will not open;Closed (boundary);Normally open - currently closed;고장(닫힘);고장폐쇄;Bloquée fermée;Cerrada",
    "stuck": "Stuck;Open - stuck;Open (broken);Open/Inoperable;Open, will not close;Won't shut;Open - cannot locate;"
    "Not operable;Non-operational;Active - out of order;열림(고장);Abierta - averiada",
    "out": "Abandoned;Service Removed;Existing - Abandoned;In service - retired 2009;No longer in use;Not yet built",
    "live": "Active;Existing;To be abandoned;Proposed abandonment;Not abandoned;In Service;폐관 예정",
}
PHRASES = {meaning: texts.split(";") for meaning, texts in PHRASES.items()}


def test_the_cases_differ():
    assert len({str(each) for each in (OPEN, STUCK, CLOSED, NO_PIPE)}) == 4


@pytest.mark.parametrize(("meaning", "phrase"), [(key, text) for key, texts in PHRASES.items() for text in texts])
def test_the_whole_phrase_is_read(meaning, phrase):
    layers, expected = {
        "open": (with_column("valves", "status", "Open", ad=phrase), OPEN),
        "closed": (with_column("valves", "status", "Open", ad=phrase), CLOSED),
        "stuck": (with_column("valves", "status", "Open", ab2=phrase), STUCK),
        "out": (with_column("pipes", "status", "Active", DE=phrase), NO_PIPE),
        "live": (with_column("pipes", "status", "Active", DE=phrase), OPEN),
    }[meaning]
    assert answer(layers) == expected and not mentions(warnings_of(layers), "known")


@pytest.mark.parametrize("phrase", ["Open - xyzzy", "Open/Closed", "Partly closed", "50% open", "Open - buried", None])
def test_a_state_that_is_not_fully_known_makes_the_valve_doubtful(phrase):
    result = mainbreak.outage(**with_column("valves", "status", "Open", ab2=phrase), break_point=SPOT)
    assert result.summary["valves_to_close"] == ["ab1", "ab2"] and result.summary["doubtful_valves"] == ["ab2"]
    assert "ab2" in result.summary["warnings"][0]


@pytest.mark.parametrize(
    ("column", "usual", "closed"),
    [
        *[(name, "Open", "Closed") for name in ("VLV_STATUS", "VALVE_POS", "OPEN_CLOSE", "VALVESTATE", "F17")],
        ("VSTAT", "O", "C"),
        ("VLV_STATUS", None, "Closed"),
        ("VLV_CLOSED", "N", "Y"),
        ("IsShut", 0, 1),
    ],
)
def test_a_status_is_found_by_its_values_and_that_is_said(column, usual, closed):
    layers = with_column("valves", column, usual, drop=["status"], ad=closed)
    assert answer(layers) == CLOSED and mentions(warnings_of(layers), column, "by its values")
    assert answer(layers, fields="valves.status=") == OPEN


def test_a_position_is_found_beside_a_status_that_only_says_active():
    layers = with_column("valves", "VLV_POS", "Open", ad="Closed")
    layers["valves"]["status"] = "Active"
    assert answer(layers) == CLOSED
    assert answer(with_column("pipes", "PIPE_STAT", "Live", DE="Abandoned")) == NO_PIPE
    assert answer(with_column("valves", "VLV_COND", "Good", ab2="Seized")) == STUCK


@pytest.mark.parametrize(
    ("name", "column", "usual", "odd"),
    [
        ("valves", "WORK_ORDER_STATUS", "Open", "Closed"),
        ("valves", "REMARKS", "by the oak", "stuck closed since May"),
        ("valves", "F17", None, "Closed"),
        ("pipes", "ACCURACY", "SURVEY", "ABANDONED"),
    ],
)
def test_a_column_about_something_else_is_not_taken_but_is_named(name, column, usual, odd):
    layers = with_column(name, column, usual, ad=odd, DE=odd)
    assert answer(layers) == OPEN and mentions(warnings_of(layers), column, "not read")


@pytest.mark.parametrize(
    ("present", "normal", "words"),
    [("presentstatus", "normalstatus", ("Open", "Closed")), ("CURROPEN", "NORMALLYOPEN", (1, 0))],
)
def test_the_present_state_wins_and_the_normal_one_fills_its_gaps(present, normal, words):
    for now, expected in ((None, CLOSED), (words[0], OPEN)):
        layers = with_column("valves", present, words[0], drop=["status"], ad=now)
        layers["valves"][normal] = [words[name == "ad"] for name in layers["valves"].id]
        assert answer(layers) == expected
    assert answer(with_column("valves", "presentstatus", "Open", ab2="Broken")) == STUCK


def test_valves_with_no_state_or_type_are_said_to_have_none_until_that_is_confirmed():
    layers = with_column("valves", "POSN", 3, drop=["status"])
    first = warnings_of(layers)[:2]
    assert mentions(first, "no state", "POSN") and mentions(first, "no type")
    assert warnings_of(layers, defaults="valves.status=open; valves.kind=valve") == []


@pytest.mark.parametrize(
    ("column", "gate", "other"),
    [
        *[("valve", "gate", other) for other in ("air release", "blow off", "Fire Hydrant")],
        *[("type", "GV", other) for other in ("BOV", "BO", "HYD", "ARV", "AV", "Hydrant GV", "pressureRelieveValve")],
        ("VLV_USE", "BFV", "ARV"),
        *[("type", gate, "Service") for gate in ("Main Line", "System", "Resilient Wedge")],
    ],
)
def test_a_type_is_found_by_its_values_and_in_abbreviations(column, gate, other):
    layers = with_column("valves", column, gate, ab2=other)
    assert answer(layers) == STUCK and not mentions(warnings_of(layers), "unknown")


def test_a_word_beside_valve_that_is_not_known_is_said():
    result = mainbreak.outage(**with_column("valves", "type", "Gate Valve", ab2="Snorkel valve"), break_point=SPOT)
    assert result.summary["doubtful_valves"] == ["ab2"] and mentions(result.summary["warnings"], "Snorkel")


def test_a_bypass_valve_with_no_bypass_drawn_neither_shuts_nor_closes_the_main():
    layers = ladder()
    layers["valves"] = layer([*layers["valves"].to_dict("records"), valve("by", 499, type="Bypass", status="closed")])
    assert answer(layers) == OPEN and mentions(warnings_of(layers), "At this break", "by", "bypass")


def test_a_service_valve_shuts_a_large_service_pipe():
    layers = ladder(bc={"type": "Service valve"}, **{"B-C": {"function": "Service"}})
    assert answer(layers, point(750))[0] == ["bc"]
    layers["pipes"] = layers["pipes"].drop(columns="function")
    assert answer(layers, point(750))[0] == ["ab2", "be"]


def coded():
    """With codes that would be misread without their labels: 1 is neither open nor in service, and 3 no size."""
    layers = with_column("valves", "status", 2, ad=1)
    old = {"id": "new", "diameter": 200, "roughness": 120.0, "geometry": line((0, 0), (200, 200))}
    layers["pipes"] = layer([*layers["pipes"].to_dict("records"), old])
    layers["pipes"] = layers["pipes"].assign(lifecyclestatus=[8] * 6 + [1], diameter=3)
    labels = {"status": {1: "Closed", 2: "Open"}, "lifecyclestatus": {1: "Proposed", 8: "In Service"}}
    return layers, {**labels, "diameter": {3: "200 mm"}}


def test_the_domains_of_a_geopackage_are_read_and_stay_with_a_result(tmp_path):
    layers, labels = coded()
    paths = save(layers, tmp_path, "gpkg")
    for field, own in labels.items():
        add_domain(tmp_path / "own.gpkg", "valves" if field == "status" else "pipes", field, own)
    assert answer(paths, output=tmp_path / "result.gpkg") == CLOSED == answer({"network": tmp_path / "result.gpkg"})
    assert answer(paths, words="valves.status:1=open") == OPEN


def test_the_domains_of_a_file_geodatabase_are_read(tmp_path):
    layers, labels = coded()
    path = save_geodatabase(layers, tmp_path / "water.gdb", labels)
    assert answer({name: f"{path}|layername={name}" for name in layers}) == CLOSED == answer({"network": path})


def test_a_subtype_chooses_the_domain():
    from mainbreak.layers.files.domains import parse_geodatabase_definitions
    from mainbreak.layers.layer import Layer
    from mainbreak.layers.legend import Legend

    def domain(name, label):
        value = f"<CodedValue><Name>{label}</Name><Code>1</Code></CodedValue>"
        return f"<Domain><DomainName>{name}</DomainName><CodedValues>{value}</CodedValues></Domain>"

    def subtype(code, name, domain):
        field = (
            f"<SubtypeFieldInfo><FieldName>assettype</FieldName><DomainName>{domain}</DomainName></SubtypeFieldInfo>"
        )
        named = f"<SubtypeName>{name}</SubtypeName><SubtypeCode>{code}</SubtypeCode>"
        return f"<Subtype>{named}<FieldInfos>{field}</FieldInfos></Subtype>"

    subtypes = subtype(2, "Controllable Valve", "shutting") + subtype(4, "Valve", "venting")
    device = (
        f"<C><Name>WaterDevice</Name><SubtypeFieldName>assetgroup</SubtypeFieldName><Subtypes>{subtypes}</Subtypes></C>"
    )
    legend = Legend(
        parse_geodatabase_definitions(
            [domain("shutting", "System"), domain("venting", "Air Release"), device], "WaterDevice"
        )
    )
    layers = with_column("valves", "ASSETGROUP", 2, ab2=4)
    layers["valves"] = Layer("Valves", layers["valves"].assign(ASSETTYPE=1), legend=legend)
    assert answer(layers) == STUCK and not mentions(warnings_of(layers), "unknown")


@pytest.mark.qgis
def test_the_value_maps_of_a_project_and_of_a_saved_style_are_read(core, run, tmp_path):
    paths = save(with_column("valves", "status", 2, ad=1), tmp_path, "shp")
    valves = core.QgsVectorLayer(paths["valves"])
    setup = core.QgsEditorWidgetSetup("ValueMap", {"map": [{"Closed": "1"}, {"Open": "2"}]})
    valves.setEditorWidgetSetup(valves.fields().indexOf("status"), setup)
    core.QgsProject.instance().addMapLayer(valves)
    made = run("outage", PIPES=paths["pipes"], NODES=paths["nodes"], VALVES=valves, BREAK_POINT=f"{SPOT.x},{SPOT.y}")
    assert (made["VALVES_TO_CLOSE"].split(","), made["SUPPLIED"]) == (CLOSED[0], pytest.approx(CLOSED[1]))
    valves.saveNamedStyle(str(tmp_path / "valves.qml"))
    assert answer(paths) == CLOSED


HEADINGS = {
    "status": ["STATUS", "VLV_STATUS", "Valve Position", "etat", "X9", "WO_STATUS"],
    "kind": ["type", "valve", "VLV_TYPE", "Function", "K2", "NEAREST"],
}
TYPES = {"valve": ["Gate", "GV", "Butterfly valve", "vanne", "Zork"], "air": ["ARV", "Air release", "ventouse", "Blip"]}
UNITS = {"Elevation (ft AMSL)": 0.3048, "ELEV_FT": 0.3048, "Elevation in metres": 1, "Elevation (fathoms)": 1.8288}


@pytest.mark.parametrize("seed", range(40))
def test_a_rephrased_network_gives_the_clean_answer_or_names_the_cause(seed):
    rng = np.random.default_rng(seed)
    clean = ladder()
    clean["nodes"]["demand"] *= 12
    valves = clean["valves"].drop(columns="operable")
    state = rng.choice(["open", "closed", "stuck"], len(valves), p=[0.7, 0.15, 0.15])
    kind = rng.choice(["valve", "air"], len(valves), p=[0.85, 0.15])
    clean["valves"] = valves.assign(status=state, kind=np.where(kind == "air", "air_valve", kind))

    def reworded(meanings, words, strange):
        chosen = {each: rng.choice([*words[each], *strange]) for each in words}
        case = rng.choice([str.upper, str.lower, str])
        return [case(str(chosen[each])) for each in meanings]

    headings = [str(rng.choice(each)) for each in (*HEADINGS.values(), list(UNITS))]
    columns = reworded(state, PHRASES, ["Frobbed"]), reworded(kind, TYPES, [])
    spoilt = {**clean, "valves": valves.drop(columns="status").assign(**dict(zip(headings, columns)))}
    spoilt["nodes"] = clean["nodes"].drop(columns="elevation")
    spoilt["nodes"][headings[2]] = clean["nodes"].elevation / UNITS[headings[2]]

    def outcome(layers):
        result = mainbreak.outage(**layers, break_point=SPOT)
        pressures = result.nodes.pressure.fillna(-1).round(4).tolist()
        return (by_id(result.valves.fillna(""), "action"), pressures), result

    causes = ["fathoms"] * ("fathoms" in headings[2]) + [name for name in headings if name in ("WO_STATUS", "NEAREST")]
    for heading, column in zip(headings, columns):
        if strange := {text for text in column if text.lower() in ("frobbed", "zork", "blip")}:
            causes += [*strange, heading]
    try:
        got, result = outcome(spoilt)
        told = " ".join(result.summary["warnings"])
    except mainbreak.InputError as error:
        got, told = None, str(error)
    assert got == outcome(clean)[0] or any(cause in told for cause in causes), (headings, columns, told)
    assert causes or not len(found(result, "odd_value"))
