"""Each schema is recognised with nothing typed, and gives the answer of the same network in our own fields."""

import json

import geopandas as gpd
import mainbreak
import numpy as np
import pytest
from builders import ladder, layer, line, point, valve
from mainbreak.schema import utility_schemas as schema
from mainbreak.schema.aliases import FIELDS
from places import ROOT
from registers import answer, mentions, save_geodatabase, town, warnings_of


def same_results(given, clean, spot):
    got, expected = (mainbreak.outage(**layers, break_point=spot) for layers in (given, clean))
    assert got.summary["valves_to_close"] == expected.summary["valves_to_close"] == ["V81", "V101", "V102"]
    assert np.allclose(got.customers.pressure, expected.customers.pressure, atol=1e-3, equal_nan=True)
    assert list(got.customers.outage_zone) == list(expected.customers.outage_zone)
    assert not mentions(got.summary["warnings"], "unknown") and got.summary["doubtful_valves"] == []
    return got


def test_the_example_town_in_koreas_schema(tmp_path):
    clean, spot = town()
    pipes, valves, homes, nodes = (clean[name] for name in ("pipes", "valves", "customers", "nodes"))
    tank = nodes[nodes.kind == "tank"]
    clean["nodes"] = nodes.assign(level=nodes.max_level)  # a register has no level but the highest
    columns = {
        "WTL_PIPE_LM": (pipes, {"FTR_CDE": "SA001", "FTR_IDN": pipes.id, "SAA_CDE": "SAA004", "IST_YMD": "19950301"}),
        "WTL_VALV_PS": (valves, {"FTR_IDN": valves.id, "SAE_CDE": "SAE001", "TRO_CNT": 12, "VAL_SAF": 0.0}),
        "WTL_META_PS": (homes, {"FTR_CDE": "SA122", "HOM_NUM": homes.id, "HOM_NAM": "홍길동", "PIP_IDN": "P1"}),
        "WTL_SERV_PS": (tank, {"FTR_CDE": "SA114", "SRV_NAM": "중앙배수지", "SRV_VOL": 440.0}),
    }
    columns["WTL_PIPE_LM"][1].update(STD_DIP=pipes.diameter, MOP_CDE=np.where(pipes.diameter > 100, "MOP001", "MOP004"))
    columns["WTL_VALV_PS"][1].update(
        FTR_CDE=valves.kind.map({"valve": "SA200", "washout": "SA202", "air_valve": "SA203"}),
        OFF_CDE=valves.status.map({"open": "OFF001", "closed": "OFF002"}),
        CST_CDE=np.where(valves.operable, "CST001", "CST005"),
    )
    columns["WTL_META_PS"][1].update({"수요량": homes.demand, "표고": homes.elevation})
    columns["WTL_SERV_PS"][1].update(HGH_WAL=tank.elevation + 6, LOW_WAL=tank.elevation + 0.5)
    columns["nodes"] = (nodes[nodes.kind != "tank"], nodes.drop(columns="geometry").to_dict("series"))
    for name, (frame, own) in columns.items():
        frame[["geometry"]].assign(**own).to_file(tmp_path / f"{name}.shp", encoding="CP949")
        (tmp_path / f"{name}.cpg").unlink(missing_ok=True)
    result = same_results({"network": tmp_path}, clean, spot)
    assert set(result.customers.HOM_NAM) == {"홍길동"} and mentions(result.summary["warnings"], "Korea")
    built = mainbreak.build(tmp_path).nodes
    assert list(built["area"].dropna()) == pytest.approx([80])


def test_the_korean_example_gives_pressures_as_it_is():
    folder = ROOT / "examples" / "korea"
    result = mainbreak.analyze(folder, dem=folder / "dem.tif")
    meters, (reservoir,) = result.customers, gpd.read_file(folder / "WTL_SERV_PS.shp", encoding="CP949").HGH_WAL
    assert result.summary["supplied"] == pytest.approx(meters.HOM_CNT.sum() * 2.5 * 200 / 86400)
    assert meters["head"].between(reservoir - 5, reservoir).all()
    assert meters.pressure.between(15, 70).all()
    assert "가온초등학교" in set(meters.HOM_NAM)


def test_the_example_town_in_esris_schema(tmp_path):
    clean, spot = town()
    pipes, valves = clean["pipes"], clean["valves"]
    inches = (pipes.diameter / 25).round().astype(int)
    clean["pipes"] = pipes.assign(diameter=inches * 25.4)
    layers = {
        "wMain": pipes[["geometry"]].assign(
            FACILITYID=pipes.id, DIAMETER=inches, MATERIAL=np.where(inches > 4, 7, 9), INSTALLDATE="1995", ACTIVEFLAG=1
        ),
        "wSystemValve": valves[["geometry"]].assign(
            FACILITYID=valves.id,
            VALVETYPE=np.where(valves.kind == "air_valve", 1, 2),
            HYDRFLAG=1 * (valves.kind == "washout"),
            BYPASSVALVE=0,
            CLOCKTOCLOSE=1,
            NORMALLYOPEN=1 * (valves.status == "open"),
            OPERABLE=1 * valves.operable,
            ENABLED=1,
        ),
        "wServiceConnection": clean["customers"],
        "nodes": clean["nodes"],
    }
    flags = {
        name: {0: "False", 1: "True"} for name in ("HYDRFLAG", "NORMALLYOPEN", "OPERABLE", "ENABLED", "ACTIVEFLAG")
    }
    domains = {"MATERIAL": {7: "Ductile Iron", 9: "Polyvinyl Chloride"}, "VALVETYPE": {1: "Air Release", 2: "Gate"}}
    same_results({"network": save_geodatabase(layers, tmp_path / "water.gdb", {**flags, **domains})}, clean, spot)


# By schema: the valves' fields, as (usual, air valve, closed), and the pipes', as (usual, out of service).
CODES = {
    "Korea": ({"FTR_CDE": (200, 203, 200), "OFF_CDE": (1, 1, 2)}, {"FTR_CDE": ("SA001", "SA010"), "MOP_CDE": (4, 4)}),
    "Local Government": (
        {"VALVETYPE": ("WV", "AV", "BFV"), "VALVESTAT": ("O", "O", "C"), "LOCDESC": ("by the hydrant",) * 3},
        {"ACTIVEFLAG": (1, 0), "ENABLED": (1, 1), "PIPEMAT": ("C900", "CAS")},
    ),
    "Utility Network": (
        {
            "ASSETGROUP": ("Controllable Valve", "Flow Valve", "System Valve"),
            "presentstatus": ("Open", "Open", "Closed"),
        },
        {"lifecyclestatus": ("In Service", "Approved"), "ASSETGROUP": ("Water Main",) * 2},
    ),
    "QWAT": (
        {"fk_valve_function": (6111, 6102, 6111), "fk_status": (1301,) * 3, "closed": (False, False, True)},
        {"fk_status": (1307, 1304), "fk_function": (4105, 4105)},
    ),
    "Giswater": (
        {"nodecat_id": ("SHTFF-VALVE", "AIR VALVE", "SHTFF-VALVE"), "closed": (0, 0, 1), "buried": (0, 0, 0)},
        {"state": (1, 2), "matcat_id": ("PVC",) * 2, "dnom": (200, 200)},
    ),
    "RAEPA": (
        {"fnappaep": ("03", "02", "03"), "idappareil": None, "etat": ("ouverte", "ouverte", "fermée")},
        {"enservice": ("O", "N"), "idcana": None, "materiau": ("11", "24")},
    ),
    "INSPIRE": (
        {"appurtenanceType": ("systemValve", "airRelieveValve", "systemValve"), "closed": (0, 0, 1), "localId": None},
        {"currentStatus": ("functional", "disused"), "inspireId": None},
    ),
    "QWater": ({"DC_ID": None, "type": ("GV", "ARV", "GV"), "closed": (0, 0, 1)}, {"state": (1, 0), "DC_ID": None}),
    "OpenStreetMap": (
        {"pipeline": ("valve", None, "valve"), "emergency": (None, "fire_hydrant", None), "closed": (0, 0, 1)},
        {"man_made": ("pipeline",) * 2, "abandoned": ("no", "yes"), "osm_id": None},
    ),
}


@pytest.mark.parametrize("title", CODES)
def test_the_codes_of_each_schema(title):
    """A field with no values holds the id."""
    layers = ladder()
    old = {"id": "old", "diameter": 200.0, "roughness": 120.0, "geometry": line((0, 0), (200, 200))}
    layers["pipes"] = layer([*layers["pipes"].to_dict("records"), old])
    layers["valves"] = layer([*layers["valves"].to_dict("records"), valve("air", 450)])[["id", "geometry"]]
    for name, fields in zip(("valves", "pipes"), CODES[title]):
        frame, case = layers[name], layers[name].id.map({"air": 1, "old": 1, "ad": 2}).fillna(0).astype(int)
        own = {
            field: frame.id if values is None else [values[each] for each in case] for field, values in fields.items()
        }
        layers[name] = frame.assign(**own).drop(columns=["id"] * (None in fields.values()))
    assert answer(layers) == answer(ladder(ad={"status": "closed"}))
    told = warnings_of(layers)
    assert mentions(told, "schema", title) and not mentions(told, "unknown") and not mentions(told, "no id")


def test_koreas_pressure_valves_and_households():
    layers = ladder()
    layers["nodes"] = layers["nodes"].drop(columns="demand")
    layers["valves"] = layer([{"FTR_CDE": "SA204", "FTR_IDN": 1, "VAL_SAF": 2.5, "geometry": point(700)}])
    homes = [
        {"FTR_CDE": "SA122", "HOM_NUM": x, "HOM_CNT": count, "geometry": point(x, 5)}
        for x, count in ((90, 1), (790, 3))
    ]
    result = mainbreak.analyze(**layers, customers=layer(homes), total_demand=0.4)
    assert list(result.customers.required) == pytest.approx([0.1, 0.3])
    assert result.customers.pressure[1] == pytest.approx(25, abs=0.01)
    guessed = mainbreak.analyze(**layers, customers=layer(homes)).summary
    assert guessed["required"] == pytest.approx(4 * 2.5 * 200 / 86400) and mentions(guessed["warnings"], "household")


@pytest.mark.parametrize("path", sorted(schema.FOLDER.glob("*.json")), ids=lambda path: path.stem)
def test_a_table_names_only_layers_and_fields_that_exist(path):
    table = json.loads(path.read_text("utf-8"))
    assert table.keys() <= {"title", "marks", "enough", "layers", "codes"} and table["marks"]
    for name, own in table["layers"].items():
        assert {*schema.Schema(**own).fields, *schema.Schema(**own).units} <= set(FIELDS.get(name, ["id"]))
