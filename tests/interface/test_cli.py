"""The command: its output, and that every mistake is a message, an exit status and no files."""

import json
import subprocess
import sys

import mainbreak
import pytest
from builders import junction, ladder, layer, network, point, reservoir, save, snapshot
from mainbreak.cli import main
from places import TOWN


def flags(paths):
    return [word for name, path in paths.items() for word in (f"--{name}", path)]


def test_json_alone_is_on_standard_output(tmp_path):
    words = [
        "outage",
        "--network",
        TOWN,
        "--break",
        "P90",
        "--break",
        "P3",
        "--output",
        tmp_path / "a/b.gpkg",
        "--json",
    ]
    done = subprocess.run([sys.executable, "-m", "mainbreak", *words], capture_output=True, text=True, cwd=tmp_path)
    summary = json.loads(done.stdout)
    assert (done.returncode, summary["converged"], summary["broken_pipes"]) == (0, True, ["P3", "P90"])
    assert "Solving" in done.stderr and (tmp_path / "a/b.gpkg").exists()


def test_a_share_short_of_one_is_not_shown_as_one(capsys):
    assert 0.9995 < mainbreak.analyze(TOWN).summary["supply_ratio"] < 1
    assert main(["analyze", str(TOWN)]) == 0
    assert "Share supplied: 0.999\n" in capsys.readouterr().out


def test_a_point_west_of_greenwich(tmp_path, capsys):
    layers = {name: frame.set_crs(32610, allow_override=True).to_crs(4326) for name, frame in ladder().items()}
    spot = layers["pipes"].geometry[1].centroid
    assert main(["outage", *flags(save(layers, tmp_path, "shp")), "--break-point", f"{spot.x},{spot.y}"]) == 0
    assert "Valves to shut: ab1, ab2\n" in capsys.readouterr().out


def test_the_declarations_load_without_the_heavy_libraries(tmp_path):
    code = "import sys, mainbreak, mainbreak.cli; mainbreak.outage; print({'numpy', 'geopandas'} & set(sys.modules))"
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, cwd=tmp_path).stdout == "set()\n"
    )


def assert_refused(folder, capsys, words, *phrases, status=2):
    before = snapshot(folder)
    assert main([str(word) for word in words]) == status
    message = capsys.readouterr().err
    assert all(phrase in message for phrase in phrases), message
    assert snapshot(folder) == before and not list(folder.rglob(".mainbreak*"))


def changed(name, change):
    layers = ladder()
    return {**layers, name: change(layers[name])}


def with_value(name, field, value, row=1):
    def change(frame):
        values = list(frame[field]) if field in frame else [None] * len(frame)
        values[row] = value
        return frame.assign(
            **{field: [str(each) if each is not None and isinstance(value, str) else each for each in values]}
        )

    return changed(name, change)


BAD_LAYERS = {
    "missing field": (
        changed("pipes", lambda f: f.drop(columns="diameter")),
        "Pipes: the field 'diameter' is missing",
        "Add it",
    ),
    "missing demand": (changed("nodes", lambda f: f.drop(columns="demand")), "the field 'demand' is missing"),
    "no elevations": (changed("nodes", lambda f: f.drop(columns="elevation")), "'elevation' is missing", "give a DEM"),
    "empty diameter": (with_value("pipes", "diameter", None), "(id A-B) with no diameter", "--default-diameter"),
    "one diameter in inches": (with_value("pipes", "diameter", 8.0), "(id A-B) with a diameter under 9 mm"),
    "inches or millimetres": (changed("pipes", lambda f: f.assign(diameter=20)), "could be in or", "--diameter-units"),
    "codes for a status": (changed("valves", lambda f: f.assign(status="X1")), "'X1'", "valves.status:X1=open"),
    "no source": (with_value("nodes", "kind", "junction", 0), "there is no source", "reservoir"),
    "no head": (with_value("nodes", "head", None, 0), "(id R) with no head"),
    "zero diameter": (
        with_value("pipes", "diameter", 0.0),
        "(id A-B) with a zero or negative diameter",
        "positive value",
    ),
    "negative diameter": (with_value("pipes", "diameter", -150.0), "(id A-B) with a zero or negative diameter"),
    "text for a number": (with_value("pipes", "diameter", "wide"), "(id A-B)", "'wide'"),
    "doubtful comma": (
        changed("pipes", lambda f: f.assign(diameter=["1,200"] + ["200"] * 5)),
        "'1,200'",
        "decimal point",
    ),
    "another formula": (changed("pipes", lambda f: f.assign(roughness=0.1)), "set --headloss"),
    "points as pipes": (changed("pipes", lambda f: f.assign(geometry=f.centroid)), "not a line"),
    "closed valve astray": (
        ladder(ab1={"status": "closed", "geometry": point(300, 9)}),
        "(id ab1) with no pipe within 0.5 m",
    ),
    "limits reversed": (with_value("nodes", "min_pressure", 20.0), "(id A) with a required pressure that is not above"),
    "wrong CRS": (changed("pipes", lambda f: f.set_crs(4326, allow_override=True)), "do not fit the layer's CRS"),
    "far customers": (
        {**ladder(), "customers": layer([{"demand": 1.0, "geometry": point(90000)}])},
        "Customers: 1 feature (row 1)",
    ),
}


@pytest.mark.parametrize("case", BAD_LAYERS)
def test_bad_layers(tmp_path, capsys, case):
    layers, *phrases = BAD_LAYERS[case]
    words = ["outage", *flags(save(layers, tmp_path, "shp")), "--break", "B-C", "--write-back"]
    assert_refused(tmp_path, capsys, [*words, "--output", tmp_path / "out.gpkg"], *phrases)


@pytest.mark.parametrize(
    ("words", "phrase"),
    [
        (["--break", "P9999"], "--break: no feature of Pipes has the id 'P9999'"),
        (["--break", "p90"], "Did you mean P90?"),
        ([], "No break is given"),
        (["--break", "P1", "P2"], "Repeat the flag"),
        (["--break", "P1", "--failed-valves", "V0"], "--failed-valves: no feature of Valves has the id 'V0'"),
        (["--break-point", "3.0,0.9"], "check its CRS"),
        (["--break-point", "here"], "is not a point"),
        (["--break", "P1", "--analysis", "0"], "not one of pressure, demand, connectivity"),
        (["--break", "P1", "--max-spacing", "-5"], "is not 0 or more"),
        (["--break", "P1", "--max-spacing", "0.001"], "Raise --max-spacing"),
        (["--break", "P1", "--min-pressure", "20"], "must be above --min-pressure"),
        (["--break", "P1", "--response-time", "4"], "Give a --duration"),
        (["--break", "P1", "--crs", "EPSG:0"], "not a known CRS"),
        (["--break", "P1", "--pipes", TOWN], "either --network, or --pipes and --nodes"),
        (["--break", "P1", "--fields", "pipes.diameter=BORE"], "has no field 'BORE'"),
        (["--break", "P1", "--fields", "pipes.girth=id"], "'girth' is not a field of pipes"),
        (["--break", "P1", "--fields", "tanks.level=id"], "names no layer that is given"),
        (["--break", "P1", "--fields", "diameter"], "is not NAME=VALUE"),
        (["--break", "P1", "--defaults", "diameter=wide"], "'wide' is not a diameter"),
        (["--break", "P1", "--units", "nodes.demand=furlongs"], "not a unit of nodes.demand"),
        (["--break", "P1", "--words", "valves.status:X=ajar"], "'ajar' is no status"),
        (["--break", "P1", "--trunk-mains", "id=Trunk"], "no pipe has 'Trunk'"),
        (["--break", "P1", "--total-demand", "1"], "the layers already state"),
        (["--break", "P1", "--source-head", "80"], "without --source-point"),
        (["--break", "P1", "--source-point", "3,4"], "needs a head"),
        (["--break", "P1", "--source-point", "3,4", "--source-head", "80"], "no pipe within 50 m"),
        (["--break", "P1", "--encoding", "klingon"], "--encoding: 'klingon' is not known"),
        (["--break", "P1", "--dem", TOWN], "cannot be read as a raster"),
        (["--break", "P1", "--valves", "nowhere.shp"], "Valves: there is no file"),
        (["--break", "P1", "--valves", f"{TOWN}|layername=taps"], "has no layer 'taps'"),
    ],
)
def test_bad_parameters(tmp_path, capsys, words, phrase):
    assert_refused(tmp_path, capsys, ["outage", "--network", TOWN, "--output", tmp_path / "out", *words], phrase)


def test_no_crs(tmp_path, capsys):
    paths = save(ladder(), tmp_path, "shp")
    (tmp_path / "pipes.prj").unlink()
    assert_refused(tmp_path, capsys, ["analyze", *flags(paths)], "Pipes: the layer has no CRS", ".prj")


def test_a_truncated_inp(tmp_path, capsys, data):
    (tmp_path / "cut.inp").write_bytes((data / "networks/Net3.inp").read_bytes()[:9000])
    words = ["import-inp", tmp_path / "cut.inp", "--output", tmp_path / "out.gpkg"]
    assert_refused(tmp_path, capsys, words, "cut.inp looks truncated", "export it again")


@pytest.mark.parametrize("name", ["junk.gpkg", "junk.inp", "junk.shp"])
def test_a_file_of_another_kind(tmp_path, capsys, name):
    (tmp_path / name).write_bytes(bytes(range(256)) * 9)
    assert_refused(tmp_path, capsys, ["analyze", tmp_path / name], name)
    assert_refused(tmp_path, capsys, ["analyze", TOWN, "--valves", tmp_path / name], name)


@pytest.mark.parametrize("name", ["out.gpkg", "shapefiles"])
@pytest.mark.posix
def test_a_read_only_folder(tmp_path, capsys, name):
    (tmp_path / "locked").mkdir(0o555)
    assert_refused(
        tmp_path, capsys, ["analyze", TOWN, "--output", tmp_path / "locked" / name], "read-only", "another place"
    )


def test_a_read_only_file(tmp_path, capsys):
    assert main(["analyze", str(TOWN), "--output", str(tmp_path / "out.gpkg")]) == 0
    (tmp_path / "out.gpkg").chmod(0o444)
    assert_refused(tmp_path, capsys, ["analyze", TOWN, "--output", tmp_path / "out.gpkg"], "out.gpkg is read-only")


def test_an_output_never_replaces_the_users_data(tmp_path, capsys, town):
    paths = save(ladder(), tmp_path, "shp")
    assert_refused(tmp_path, capsys, ["analyze", town, "--output", town], "is an input")
    assert_refused(tmp_path, capsys, ["analyze", *flags(paths), "--output", tmp_path], "is an input")
    assert_refused(tmp_path, capsys, ["analyze", *flags(paths), "--output", town], "did not write")
    assert_refused(tmp_path, capsys, ["analyze", town, "--output", tmp_path], "did not write")
    assert_refused(tmp_path, capsys, ["export-inp", *flags(paths), "--output", town], ".inp")
    assert_refused(tmp_path, capsys, ["analyze", town, "--output", tmp_path / "out.shp"], "folder for shapefiles")


def test_no_solution_is_exit_3(tmp_path, capsys):
    nodes = [reservoir("R", 0), junction("A", 100), junction("B", 110, demand=10.0)]
    paths = save(network(nodes, {"R-A": {}, "A-B": {"kind": "fcv", "setting": 5.0}}), tmp_path, "gpkg")
    words = ["analyze", *flags(paths), "--analysis", "demand", "--write-back", "--output", tmp_path / "out.gpkg"]
    assert_refused(tmp_path, capsys, words, "no demand-driven solution", status=3)
