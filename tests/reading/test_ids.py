"""Ids that a spreadsheet, SQL, XML or EPANET could take for something else stay text through every tool."""

import csv
from xml.etree import ElementTree

import mainbreak
import pandas as pd
import pytest
from builders import by_id, ladder, load, save
from every_section import EVERY_SECTION

ODD = ["=1+1", "<b>", "O'Neil;", "Main Street 1", "중앙로", '"; DROP TABLE pipes; --', "@a,b"]
BREAK, SHUT = "O'Neil;", ["O'Neil;", "@a,b"]  # B-C, with ab2 and be


def odd_ladder():
    return {name: frame.assign(id=ODD[: len(frame)]) for name, frame in ladder().items()}


def cells(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return {cell for row in csv.reader(file) for cell in row}


OWN = {
    "outage": {"break_": BREAK, "duration": 1, "plot_nodes": ODD[1:3]},
    "quality": {"quality": "age", "duration": 1, "plot_nodes": ODD[1:3]},
    "sensitivity": {"factors": "demand=20", "method": "one_at_a_time", "plot_nodes": ODD[1:3]},
    "skeletonize": {"protect": ODD[:6]},
}


@pytest.mark.parametrize("tool", ["analyze", "build", "insert_nodes", "criticality", "check_spacing", *OWN])
def test_through_a_tool_into_a_geopackage(tmp_path, tool):
    plot = {"plot": tmp_path / "plot.svg"} if "plot_nodes" in OWN.get(tool, ()) else {}
    getattr(mainbreak, tool)(**odd_ladder(), **OWN.get(tool, {}), **plot, output=tmp_path / "out.gpkg")
    assert set(ODD[:6]) <= set(load(f"{tmp_path}/out.gpkg|layername=nodes").id)
    assert set(ODD[:6]) <= set(load(f"{tmp_path}/out.gpkg|layername=pipes").id)
    if plot:
        assert "<b>" in "".join(ElementTree.parse(plot["plot"]).getroot().itertext())


@pytest.mark.parametrize("suffix", ["shp", "gpkg"])
def test_through_a_write_back(tmp_path, suffix):
    paths = save(odd_ladder(), tmp_path, suffix)
    assert mainbreak.outage(**paths, break_=BREAK, write_back=True).summary["valves_to_close"] == SHUT
    assert by_id(load(paths["valves"]).astype({"close": bool}), "close") == {name: name in SHUT for name in ODD}


def test_into_a_csv_and_out_of_one(tmp_path):
    mainbreak.criticality(**odd_ladder(), isolation="pipe", output=tmp_path / "out")
    assert {"'=1+1", *ODD[1:6]} <= cells(tmp_path / "out/ranking.csv") and "=1+1" not in cells(
        tmp_path / "out/ranking.csv"
    )
    table = pd.DataFrame({"scenario": ODD[:6], "breaks": ["'=1+1", *ODD[1:6]], "failed_valves": "'@a,b"})
    table.to_csv(tmp_path / "s.csv", index=False)
    result = mainbreak.scenarios(**odd_ladder(), scenarios=tmp_path / "s.csv", output=tmp_path / "o.csv")
    assert list(result.outcomes.scenario) == ODD[:6]
    assert not [cell for cell in cells(tmp_path / "o.csv") if cell.startswith(("=", "@"))]


def test_into_an_inp_and_out_of_it(tmp_path):
    mainbreak.export_inp(**odd_ladder(), tcv_valves=False, output=tmp_path / "odd.inp")
    nodes = mainbreak.analyze(tmp_path / "odd.inp", max_spacing=0).nodes
    names = ["=1+1", "<b>", "O'Neil_", "Main_Street_1", "중앙로", "___DROP_TABLE_pipes__--"]
    heads = mainbreak.analyze(**odd_ladder()).nodes["head"]
    assert by_id(nodes, "head") == pytest.approx(dict(zip(names, heads)))


def test_kept_lines_follow_a_renamed_pattern_and_curve(inp, tmp_path):
    text = EVERY_SECTION
    for name in ("price", "day", "efficiency"):
        text = text.replace(name, f'"my {name}"')
    mainbreak.export_inp(inp(text), output=tmp_path / "out.inp")
    lines = (tmp_path / "out.inp").read_text("utf-8").splitlines()
    assert {"PUMP X EFFICIENCY my_efficiency", "PUMP X PATTERN my_price", "A MASS 50 my_day"} <= set(lines)


@pytest.mark.qgis
def test_in_qgis_sinks_and_styles(core, run, tmp_path):
    paths = {name.upper(): path for name, path in save(odd_ladder(), tmp_path, "gpkg").items()}
    run("outage", **paths, BREAK=BREAK, OUTPUT=str(tmp_path / "out.gpkg"), OUTPUT_VALVES=str(tmp_path / "v.csv"))
    assert {"'=1+1", *ODD[1:6], "'@a,b"} <= cells(tmp_path / "v.csv") and "=1+1" not in cells(tmp_path / "v.csv")
    valves = core.QgsVectorLayer(f"{tmp_path}/out.gpkg|layername=valves")
    label, context = core.QgsExpression(valves.labeling().settings().fieldName), valves.createExpressionContext()
    labels = []
    for feature in valves.getFeatures(valves.renderer().rootRule().children()[0].filterExpression()):
        context.setFeature(feature)
        labels.append(label.evaluate(context))
    assert labels == SHUT
