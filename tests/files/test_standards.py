"""Coordinate systems that PROJ finds hard, and GeoPackages as GDAL's validator wants them."""

import http.server
import json
import os
import subprocess
import sys
import threading

import mainbreak
import pandas as pd
import pytest
from builders import ladder, load, save
from places import TOWN
from pyproj import CRS, network


class NoGrids(http.server.BaseHTTPRequestHandler):
    """Stands in for PROJ's server of grids, and has none."""

    def do_GET(self):
        self.server.asked.append(self.path)
        self.send_error(404)

    def log_message(self, *_):
        pass


@pytest.fixture
def grid_server():
    with http.server.HTTPServer(("127.0.0.1", 0), NoGrids) as server:
        server.asked = []
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def test_good_nad83_pipes_when_proj_cannot_download_its_grids(tmp_path, grid_server):
    assert not network.is_network_enabled()
    in_texas = {
        name: frame.set_geometry(frame.translate(220_000, -750_000)).set_crs(26914, allow_override=True)
        for name, frame in ladder().items()
    }
    paths = save({**in_texas, "valves": in_texas["valves"].to_crs(4326)}, tmp_path, "gpkg")
    variables = {
        **{name: value for name, value in os.environ.items() if "proxy" not in name.lower()},
        "PROJ_NETWORK": "ON",
        "PROJ_NETWORK_ENDPOINT": f"http://127.0.0.1:{grid_server.server_port}",
        "PROJ_USER_WRITABLE_DIRECTORY": str(tmp_path),
    }
    flags = [word for name, path in paths.items() for word in (f"--{name}", path)]
    command = [sys.executable, "-m", "mainbreak", "outage", *flags, "--break", "B-C", "--json", "--report", "r.html"]
    done = subprocess.run(command, env=variables, cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stderr
    assert grid_server.asked
    assert json.loads(done.stdout)["valves_to_close"] == ["ab2", "be"]
    latitude = in_texas["valves"].to_crs(4326).geometry[2].y
    assert f"{latitude:.4f}"[:-1] in (tmp_path / "r.html").read_text("utf-8")


@pytest.mark.parametrize("name", ["out.gpkg", "out"])
def test_a_crs_that_wkt_1_cannot_state(tmp_path, name):
    crs = CRS("EPSG:32652").to_3d() if name == "out" else CRS("+proj=eqearth +lon_0=129 +datum=WGS84").to_3d()
    layers = {name: frame.to_crs(crs) for name, frame in ladder().items()}
    mainbreak.analyze(**layers, output=tmp_path / name)
    nodes = load(f"{tmp_path}/out.gpkg|layername=nodes" if name == "out.gpkg" else str(tmp_path / "out/nodes.shp"))
    place = nodes.to_crs(32652).geometry[0]
    assert (place.x, place.y) == pytest.approx((400_000, 4_100_000), abs=0.001)


@pytest.mark.qgis  # for GDAL's own Python package
def test_results_over_time_are_valid_and_qgis_shows_one_time_in_each_frame(core, tmp_path):
    from osgeo_utils.samples.validate_gpkg import check
    from qgis.PyQt.QtCore import QDateTime, Qt

    path = tmp_path / "out.gpkg"
    mainbreak.outage(TOWN, break_="P90", duration=2, start_date="2026-04-01", output=path)
    assert check(str(path), abort_at_first_error=False, extra_checks=True, warning_as_error=True) == []
    layer = core.QgsVectorLayer(f"{path}|layername=node_series")
    layer.loadDefaultStyle()
    context = core.QgsVectorLayerTemporalContext()
    context.setLayer(layer)
    one = QDateTime.fromString("2026-04-01T01:00:00Z", Qt.DateFormat.ISODate)
    shown = layer.temporalProperties().createFilterString(
        context, core.QgsDateTimeRange(one, one.addSecs(1), True, False)
    )
    assert {feature["time_s"] for feature in layer.getFeatures(shown)} == {3600}
    totals = load(f"{path}|layername=totals")
    assert pd.Timestamp(totals["date_time"].iloc[1]).tz_localize(None) == pd.Timestamp("2026-04-01 01:00")


def test_a_style_that_declares_entities_is_not_read(tmp_path):
    paths = save(ladder(), tmp_path, "shp")
    (tmp_path / "valves.qml").write_text('<!DOCTYPE qgis [<!ENTITY a "aaaa">]><qgis>&a;</qgis>')
    assert any("declares entities" in each for each in mainbreak.analyze(**paths).summary["warnings"])
    (tmp_path / "valves.qml").write_text("<!DOCTYPE qgis PUBLIC 'qgis.dtd' 'SYSTEM'><qgis/>")
    assert not any("labels of the codes" in each for each in mainbreak.analyze(**paths).summary["warnings"])
