"""What a program can rely on: each tool's interface, and the answers from files that a release stored.

Run this with a release's own code to record it in a new folder under `released`. Never write a folder again.
"""

import inspect
import json
import shutil
import sys
import tempfile
from pathlib import Path

import mainbreak
from builders import CRS, ladder, layer, point, save, valve
from mainbreak.cli import parser
from mainbreak.tools.catalogue import TOOLS

FOLDER = Path(__file__).resolve().parent / "released"
EXAMPLES = FOLDER.parents[2] / "examples"
MODEL = """[JUNCTIONS]
A 10 1
B 10 0
C 12 2 day
D 12 0
[RESERVOIRS]
R 60
[TANKS]
T 40 3 0 5 8 0
[PIPES]
RA R A 300 150 120
BC B C 300 150 120
DT D T 100 150 120
[VALVES]
V1 A B 150 TCV 0
V2 C D 150 TCV 0
[STATUS]
V2 Closed
[PATTERNS]
day 0.5 1.5
[OPTIONS]
Units LPS
[COORDINATES]
R 400000 4100000
A 400300 4100000
B 400302 4100000
C 400600 4100000
D 400602 4100000
T 400700 4100000
[END]
"""
BREAKS = {"built": "A-B", "result": "A-B", "skeleton": "B-C", "written_back": "A-B", "imported": "BC"}


def raw_layers():
    """With a closed valve, a stuck one, an air valve, an abandoned pipe and a diameter to guess."""
    layers = ladder(de={"status": "closed"}, ab1={"operable": False}, **{"B-C": {"diameter": None}})
    rows = [*layers["valves"].to_dict("records"), valve("air", 400, type="Air valve")]
    old = {"id": "old", "status": "Abandoned", "geometry": point(600, 200).union(point(800)).convex_hull}
    homes = [{"id": f"c{x}", "demand": 0.5, "population": 3, "geometry": point(x, 9)} for x in (250, 420, 760)]
    pipes = layer([*layers["pipes"].to_dict("records"), old])
    return {**layers, "pipes": pipes, "valves": layer(rows), "customers": layer(homes)}


def results(folder):
    """A run of each tool, with the options that give it the most fields."""
    (folder / "model.inp").write_text(MODEL)
    town, broken = mainbreak.build(**raw_layers(), default_diameter=100), {"break_": "B-C"}
    timed = {"network": folder / "model.inp", "crs": CRS, "tcv_valves": True, "duration": 2}
    (folder / "scenarios.csv").write_text("scenario,breaks\none,B-C\n")
    return {
        "outage": mainbreak.outage(town, **broken, compare_demand=True),
        "outage over time": mainbreak.outage(**timed, break_="BC", repair_time=1),
        "analyze": mainbreak.analyze(town),
        "analyze over time": mainbreak.analyze(**timed),
        "criticality": mainbreak.criticality(town),
        "scenarios": mainbreak.scenarios(town, scenarios=folder / "scenarios.csv"),
        "quality": mainbreak.quality(town, **broken, quality="age", duration=3, repair_time=1),
        "sensitivity": mainbreak.sensitivity(town, **broken, samples=8),
        "size_pipes": mainbreak.size_pipes(town, catalogue=EXAMPLES / "catalogue.csv"),
        "build": town,
        "skeletonize": mainbreak.skeletonize(town, skeleton_diameter=200),
        "insert_nodes": mainbreak.insert_nodes(town),
        "import_inp": mainbreak.import_inp(folder / "model.inp", crs=CRS, tcv_valves=True),
        "export_inp": mainbreak.export_inp(town, output=folder / "town.inp"),
        "check_spacing": mainbreak.check_spacing(town),
        "storey_curve": mainbreak.storey_curve(EXAMPLES / "buildings.csv"),
        "compare_solvers": mainbreak.compare_solvers(town),
    }


def fields_of(result):
    return {"summary": sorted(result.summary), **{name: sorted(result[name].columns) for name in result.names}}


def interface_of(tool):
    """Lists of texts, so that a later release keeps the interface if its lists hold these."""
    commands = next(action.choices for action in parser()._actions if action.choices)
    flags = commands[tool.name.replace("_", "-")]._option_string_actions
    arguments = inspect.signature(getattr(mainbreak, tool.name)).parameters.values()
    return {
        "arguments": [f"{each.name}={each.default!r} ({each.kind.description})" for each in arguments],
        "flags": [f"{flag} ({type(action).__name__ == '_StoreTrueAction'})" for flag, action in flags.items()],
        "parameters": [f"{each.key}: {each.kind.name}, required {each.required}" for each in tool.parameters],
        "choices": [f"{each.key}[{at}]={name}" for each in tool.parameters for at, name in enumerate(each.choices)],
        "layers": list(tool.layers),
        "figures": [f"{each.name}: {each.kind.__name__}" for each in tool.figures],
    }


def answer_from(path):
    name = path.stem
    given = {"default_diameter": 100} if name in ("result", "written_back") else {}
    result = mainbreak.outage(path, break_=BREAKS[name], **given)
    figures = ("valves_to_close", "optional_valves", "required", "supplied", "supplied_before", "customers_affected")
    columns = {"nodes": "pressure_before", "pipes": "dry_share", "valves": "action"}
    return {
        **{figure: result.summary[figure] for figure in figures},
        **{layer: json.loads(result[layer][column].to_json(orient="values")) for layer, column in columns.items()},
    }


def record(folder):
    folder.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as scratch:
        fields = {name: fields_of(result) for name, result in results(Path(scratch)).items()}
        mainbreak.import_inp(Path(scratch, "model.inp"), crs=CRS, tcv_valves=True, output=folder / "imported.gpkg")
        own = save(raw_layers(), Path(scratch), "gpkg")
        mainbreak.outage(**own, default_diameter=100, break_="B-C", write_back=True, output=folder / "result.gpkg")
        shutil.copy(Path(scratch, "own.gpkg"), folder / "written_back.gpkg")
    mainbreak.build(**raw_layers(), default_diameter=100, output=folder / "built.gpkg")
    mainbreak.skeletonize(folder / "built.gpkg", skeleton_diameter=200, output=folder / "skeleton.gpkg")
    recorded = {
        "interface": {name: interface_of(tool) for name, tool in TOOLS.items()},
        "fields": fields,
        "answers": {name: answer_from(folder / f"{name}.gpkg") for name in BREAKS},
    }
    (folder / "recorded.json").write_text(json.dumps(recorded, indent=0) + "\n")


if __name__ == "__main__":
    record(FOLDER / sys.argv[1])
