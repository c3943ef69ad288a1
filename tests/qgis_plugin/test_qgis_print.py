"""The print layout and its PDF."""

import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import geopandas as gpd
import mainbreak
import numpy as np
import pytest
from mainbreak.base.feedback import Feedback
from mainbreak.report.blocks import Paragraph, Table
from mainbreak.tools.catalogue import TOOLS
from mainbreak.tools.print_sheet import compose_print_sheet
from mainbreak.tools.runner import Job
from places import TOWN, need

pytestmark = pytest.mark.qgis
ODD = "[% 6*7 %] <b>$CURRENT_DATE</b>"


def read_town(crs):
    layers = {name: gpd.read_file(TOWN, layer=name).to_crs(crs) for name in ("pipes", "nodes", "valves", "customers")}
    customers = layers["customers"].assign(name=ODD, critical=lambda frame: frame.index % 50 == 0)
    parcels = customers.to_crs(32631).buffer(3).to_crs(crs)
    return {**layers, "customers": customers.set_geometry(parcels), "valves": layers["valves"].assign(address=ODD)}


@pytest.fixture
def printed(core, tmp_path):
    """Runs a break as the panel does, and gives its result, its sheet, its layout and the user's own layer."""
    from mainbreak.algorithms.loading import get_group_layers, load_group
    from mainbreak.algorithms.printing.layout import make_layout

    def compute(make_values, language):
        job = Job(TOOLS["outage"], {**make_values(), "output": tmp_path / "run.gpkg"}, Feedback())
        job.save(result := job.compute())
        return result, compose_print_sheet(job.options, result, language)

    def make(make_values, language="en", change=lambda sheet: sheet):
        with ThreadPoolExecutor(1) as pool:
            result, sheet = pool.submit(compute, make_values, language).result()
        own = project.addMapLayer(core.QgsVectorLayer(f"{TOWN}|layername=pipes", "own"))
        make.layers = get_group_layers(load_group(project, tmp_path / "run.gpkg", "Run"))
        return result, sheet, make_layout(project, change(sheet), "Sheet", [own], make.layers), own

    project = core.QgsProject.instance()
    yield make
    project.clear()


def list_items(layout, kind):
    return sorted((item for item in layout.items() if isinstance(item, kind)), key=lambda item: item.pos().y())


def read_pages(layout, path):
    from mainbreak.algorithms.printing.layout import export_pdf

    need(program := shutil.which("pdftotext", path="/usr/bin:/usr/local/bin"), "pdftotext")
    export_pdf(layout, path)
    return subprocess.check_output([program, "-raw", path, "-"], env={}).decode().split("\f")[:-1]


def measure_paper(path):
    sizes = np.array(re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", path.read_bytes()), float) * 25.4 / 72
    return np.unique(sizes.round(), axis=0).tolist()


def test_the_pdf_has_every_valve_and_customer_also_from_a_reopened_project(core, printed, tmp_path):
    def values():
        return {**read_town(4326), "break": "P90", "repair_time": 2, "time_of_day": "09:00"}

    result, _, layout, own = printed(values, change=lambda sheet: replace(sheet, title=ODD))
    project, own_id, styled = core.QgsProject.instance(), own.id(), printed.layers["valves"].renderer().dump()
    pages = read_pages(layout, tmp_path / "sheet.pdf")
    assert measure_paper(tmp_path / "sheet.pdf") == [[210, 297]]
    assert printed.layers["valves"].renderer().dump() == styled
    assert all(ODD in page and f"{number + 1} / {len(pages)}" in page for number, page in enumerate(pages))
    assert "Back by: 11:00" in pages[0] and "whole pipe" in pages[0]
    by_size = [("1", "V81"), ("2", "V117"), ("3", "V102"), ("4", "V118")]
    assert re.findall(r"(\d)\sShut (V\d+)", pages[0]) == re.findall(r"^(\d) (V\d+) Shut", pages[1], re.M) == by_size
    assert all(f"Open {name} fully" in pages[0] for _, name in by_size) and "Valves to shut" not in pages[0]
    listed, harmed = re.findall(r"\bC\d+\b", " ".join(pages)), result.customers[result.customers["caused"]]
    first = set(harmed["id"][harmed["critical"]])
    warned = result.customers["id"][result.customers["discolouration"]]
    assert set(harmed["id"]) <= set(listed) <= {*harmed["id"], *warned} and set(listed[: len(first)]) == first
    assert (
        "Severe" not in pages[0] and "Stuck" not in " ".join(pages) and "Lowest pressure nearby (m)" in " ".join(pages)
    )

    assert project.write(str(tmp_path / "saved.qgs"))
    project.clear()
    assert project.read(str(tmp_path / "saved.qgs"))
    layout = project.layoutManager().layoutByName("Sheet")
    again = read_pages(layout, tmp_path / "again.pdf")
    assert [sorted(page.split()) for page in again] == [sorted(page.split()) for page in pages]
    maps = list_items(layout, core.QgsLayoutItemMap)
    assert len(maps) == 3 and all(each.keepLayerSet() and each.layers()[-1].id() == own_id for each in maps)

    # The close-up is true to scale, and its bar says so, though the layers are in degrees.
    shut = gpd.read_file(TOWN, layer="valves").set_index("id").geometry[["V81", "V117"]]
    to_map = core.QgsCoordinateTransform(core.QgsCoordinateReferenceSystem("EPSG:32631"), maps[0].crs(), project)
    one, other = (to_map.transform(core.QgsPointXY(each.x, each.y)) for each in shut)
    assert maps[0].extent().contains(one) and maps[0].extent().contains(other)
    assert one.distance(other) == pytest.approx(shut["V81"].distance(shut["V117"]), rel=1e-3)
    assert list_items(layout, core.QgsLayoutItemScaleBar)[0].unitsPerSegment() == 50 and "50 m" in pages[0]


def test_many_valves_get_maps_in_detail_on_letter_paper(core, printed, tmp_path):
    def values():
        broken = [f"P{number}" for number in range(5, 260, 12)]
        return {"pipes": f"{TOWN}|layername=pipes", "valves": f"{TOWN}|layername=valves", "break": broken,
                "analysis": "segment", "unit_system": "us"}  # fmt: skip

    result, _, layout, _ = printed(values)
    pages, valves = read_pages(layout, tmp_path / "sheet.pdf"), result.valves[result.valves["close"]]
    assert len(valves) > 40 and measure_paper(tmp_path / "sheet.pdf") == [[216, 279]]
    listed = re.findall(r"^\d+ (V\d+) Shut", "\n".join(pages), re.M)
    assert listed == re.findall(r"\d\sShut (V\d+)", "\n".join(pages)) and sorted(listed) == sorted(valves["id"])
    assert set(valves["listed_as"]) <= set(pages[0].split())
    details = [each.extent() for each in list_items(layout, core.QgsLayoutItemMap) if "in detail" in each.id()]
    assert all(any(extent.contains(core.QgsPointXY(at.x, at.y)) for extent in details) for at in valves.geometry)
    assert " ft" in pages[0] and "Lowest pressure" not in " ".join(pages) and "lose pressure" not in pages[0]


def test_further_blocks_are_never_cut_and_a_failed_export_leaves_the_old_file(core, printed, tmp_path, monkeypatch):
    from mainbreak.algorithms.printing import layout as printing

    words = [f"w{number}w" for number in range(4000)]
    blocks = [Paragraph(" ".join(words[:2000])), Table(["Step", "Do"], [["1", " ".join(words[2000:])]], title="Steps")]

    def values():
        return {"pipes": f"{TOWN}|layername=pipes", "nodes": f"{TOWN}|layername=nodes", "break": "P90"}

    _, sheet, layout, own = printed(values, "ko", lambda sheet: replace(sheet, blocks=[*sheet.blocks, *blocks]))
    text, project = " ".join(read_pages(layout, path := tmp_path / "out" / "sheet.pdf")), core.QgsProject.instance()
    assert re.findall(r"w\d+w", text) == words and sheet.title == "현장 작업 지시서"
    layout = printing.make_layout(project, sheet, "Sheet", [own], printed.layers)
    assert project.layoutManager().layouts() == [layout]
    with pytest.raises(mainbreak.InputError, match="Breaks is not in the project"):
        printing.make_layout(project, sheet, "Sheet", [own], {"pipes": printed.layers["pipes"]})
    assert project.layoutManager().layouts() == [layout]

    def fill_the_disk(exporter, name, settings):
        with open(name, "wb") as file:
            file.write(before[:5000])
        return core.QgsLayoutExporter.ExportResult.Success

    before = path.read_bytes()
    monkeypatch.setattr(printing.QgsLayoutExporter, "exportToPdf", fill_the_disk)
    with pytest.raises(mainbreak.InputError, match="Nothing was changed"):
        printing.export_pdf(layout, path)
    assert list(path.parent.iterdir()) == [path] and path.read_bytes() == before
