"""No layer, row, digit or parameter is dropped in silence."""

import csv
import zipfile

import mainbreak
import pandas as pd
import pytest
from builders import X0, Y0, junction, ladder, layer, point, save
from mainbreak.cli import main
from mainbreak.layers.files.drivers import write_frame
from mainbreak.layers.files.quoting import split_rows
from registers import SPOT, answer, mentions, warnings_of

CLEAN = answer(ladder())
HYDRANTS = layer({"id": f"H{x}", "geometry": point(x)} for x in (350, 450))


def zipped(folder, **layers):
    save(layers, folder, "shp")
    with zipfile.ZipFile(folder / "water.zip", "w") as archive:
        for path in sorted(path for path in folder.iterdir() if path.suffix != ".zip"):
            archive.write(path, path.name)
    return str(folder / "water.zip")


def test_of_several_layers_the_one_that_is_meant_is_read_and_the_others_are_named(tmp_path):
    layers = ladder()
    path = zipped(tmp_path, hydrants=HYDRANTS, lines=layers["pipes"], water_valves=layers["valves"])
    given = {**layers, "pipes": path, "valves": path}
    assert answer(given) == CLEAN and mentions(warnings_of(given), "only the layer water_valves", "hydrants")


@pytest.mark.parametrize("suffix", ["zip", "kml", "sqlite"])
def test_several_layers_that_could_each_be_meant_are_refused(tmp_path, suffix):
    layers, path = ladder(), tmp_path / f"water.{suffix}"
    if suffix == "zip":
        zipped(tmp_path, east=HYDRANTS, west=layers["valves"])
    elif suffix == "kml":
        mark = "<Placemark><name>V</name><Point><coordinates>127.9,37</coordinates></Point></Placemark>"
        folders = "".join(f"<Folder><name>{name}</name>{mark}</Folder>" for name in ("east", "west"))
        path.write_text(f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{folders}</Document></kml>')
    else:
        import sqlite3

        with sqlite3.connect(path) as database:
            database.executescript("CREATE TABLE east (id, x, y); CREATE TABLE west (id, x, y);")
        database.close()
    with pytest.raises(mainbreak.InputError, match=r"it has: east, west\).*layername=NAME"):
        answer({**layers, "valves": path})


@pytest.mark.qgis
def test_qgis_does_not_take_the_first_of_several_layers(run, tmp_path):
    layers = ladder()
    path = zipped(tmp_path, hydrants=HYDRANTS, **layers)
    made = run("outage", PIPES=path, NODES=path, VALVES=path, BREAK_POINT=f"{SPOT.x},{SPOT.y}")
    assert made["VALVES_TO_CLOSE"] == "ab1,ab2" and "hydrants" in made["WARNINGS"]


def test_a_shapefile_with_no_table_leads_the_warnings(tmp_path):
    paths = save(ladder(), tmp_path, "shp")
    (tmp_path / "valves.dbf").unlink()
    assert "valves.shp has no valves.dbf" in warnings_of(paths)[0]


@pytest.mark.parametrize("last", [True, False])
@pytest.mark.parametrize(
    "streets", [["a", '"Big Al', "c", "d", "e"], ["High St", *'""""'], ["a", '"b', "c", 'd"', '"e, f"']]
)
def test_a_stray_quote_swallows_no_rows(tmp_path, streets, last):
    rows = [["id", "x", "y", "demand", "street"]]
    rows += [[f"c{n}", str(X0 + 320 + 20 * n), str(Y0 + 5), "0.1", street] for n, street in enumerate(streets)]
    (tmp_path / "c.csv").write_text("".join(",".join(row if last else row[::-1]) + "\n" for row in rows))
    result = mainbreak.outage(**ladder(), customers=tmp_path / "c.csv", break_point=SPOT)
    assert result.summary["customers_without_water"] == 5 and mentions(result.summary["warnings"], "stray quote", "3")


def test_a_cell_that_is_rightly_quoted_may_run_over_lines():
    rows = [["id", "x", "y", "note"], ["a", "1", "2", 'Flat 2,\n"The Oaks", High St'], ["b", "3", "4", '6"']]
    text = 'id,x,y,note\na,1,2,"Flat 2,\n""The Oaks"", High St"\nb,3,4,6"'
    assert split_rows(text, ",") == (rows, [])
    assert split_rows('a,b\n1,2\n"Elm\nSt",3', ",") == ([["a", "b"], ["1", "2"], ["Elm\nSt", "3"]], [])
    assert split_rows('id,a,b,c\n1,",",x', ",") == ([["id", "a", "b", "c"], ["1", '"', '"', "x"]], [2])


@pytest.mark.parametrize("suffix", ["gpkg", "geojson"])
def test_a_long_id_beside_a_null_keeps_its_digits(tmp_path, suffix):
    layers, first = ladder(), 2**60 + 1
    layers["valves"]["id"] = pd.array([None, *range(first, first + 6)], "Int64")
    write_frame(
        layers["valves"], tmp_path / f"v.{suffix}", *{"gpkg": ("GPKG", "v"), "geojson": ("GeoJSON", None)}[suffix], {}
    )
    given = {**layers, "valves": tmp_path / f"v.{suffix}"}
    assert answer(given, output=tmp_path / "out.gpkg")[0] == [str(first), str(first + 1)]
    assert answer({"network": tmp_path / "out.gpkg"})[0] == [str(first), str(first + 1)]


@pytest.mark.parametrize("text", ["=1+1", "\t=1+1", "\n=1+1", "\r\n @x", " +1"])
def test_a_formula_after_white_space_is_escaped(tmp_path, text):
    homes = layer([{"id": "c", "demand": 0.1, "note": text, "geometry": point(400, 5)}])
    mainbreak.outage(**ladder(), customers=homes, break_point=SPOT, notices=tmp_path / "n.csv")
    with (tmp_path / "n.csv").open(encoding="utf-8-sig", newline="") as file:
        assert next(csv.DictReader(file))["note"].startswith("'")


@pytest.mark.parametrize(
    "given",
    [
        {"peak_factor": 3},
        {"use_per_person": 150},
        {"served_share": 50},
        {"default_diameter": 100},
        {"dem_units": "ft"},
        {"trunk_diameter": 900},
        {"customer_demand": "replace"},
        {"crs": "EPSG:4326"},
        {"encoding": "cp949"},
        {"protect": "A"},
        {"required_pressure": 20, "analysis": "connectivity"},
        {"roughness_table": pd.DataFrame({"material": ["*"], "roughness": [100]})},
        {"defaults": "nodes.level=2"},
        {"defaults": "pipes.age=50"},
        {"units": "pipes.length=ft"},
        {"words": "valves.status:X=closed"},
    ],
    ids=lambda given: next(iter(given)),
)
def test_a_parameter_that_has_no_effect_is_named(given):
    assert mentions(warnings_of(ladder(), **given), next(iter(given)).upper(), "has no effect")


def test_a_parameter_that_has_an_effect_is_not():
    layers = ladder(**{"B-C": {"diameter": None, "roughness": None, "material": "CI"}}, bc={"status": "X"})
    given = {"peak_factor": 3, "use_per_person": 150, "served_share": 50, "default_diameter": 100, "valve_distance": 1}
    given.update(defaults="pipes.age=70", units="nodes.demand=l/s", words="valves.status:X=open", elevation_units="m")
    homes = layer([{"population": 4, "geometry": point(400, 5)}])
    assert not mentions(warnings_of({**layers, "customers": homes}, **given), "no effect")
    assert mainbreak.build(**layers, customers=homes, **given).pipes.roughness[2] == 75


@pytest.mark.parametrize(("default", "area"), [("diameter=15", 176.715), ("capacity=600; tanks.max_level=5", 120)])
def test_a_tanks_size_may_be_a_default(default, area):
    tanks = layer([{"id": "T", "elevation": 45.0, "level": 3.0, "geometry": point(800)}])
    nodes = mainbreak.build(**ladder(), tanks=tanks, defaults=f"tanks.{default}").nodes
    assert list(nodes["area"].dropna()) == pytest.approx([area], abs=1e-3)


def test_a_flag_that_is_given_twice(tmp_path, capsys):
    paths = save(ladder(), tmp_path, "gpkg")
    words = ["outage", "--pipes", paths["pipes"], "--nodes", paths["nodes"], "--break-point", f"{X0 + 420},{Y0}"]
    assert main([*words, "--break-point", f"{X0 + 700},{Y0}"]) == 2
    assert "--break-point is given more than once" in capsys.readouterr().err
    assert main([*words, "--max-spacing", "50", "--max-spacing", "0", "--pipes", paths["pipes"]]) == 0
    told = capsys.readouterr()
    assert "--max-spacing is given more than once" in told.err and "Nodes inserted: 0" in told.out
    assert mentions(warnings_of(ladder(), fields="pipes.id=; pipes.id=id"), "FIELDS", "twice")
    with pytest.raises(mainbreak.InputError, match="break_ and as breaks"):
        mainbreak.outage(**ladder(), break_="A-B", breaks="B-C")


def test_customers_on_a_large_main_are_named():
    layers = {**ladder(**{"A-B": {"diameter": 600.0}}), "customers": layer([junction("c", 420, 9)])}
    assert mentions(warnings_of(layers), "(id c)", "600 mm", "TRUNK_DIAMETER")
    assert not mentions(warnings_of(layers, trunk_diameter=600), "600 mm")
