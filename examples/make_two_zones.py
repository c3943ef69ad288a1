"""Writes two_zones.gpkg: Hillford, and below it Southfield, a second pressure zone. Nothing in it is real.

Southfield lies lower, and has a works of its own, at the end of one main. Two closed valves part it from Hillford:
TIE1 has the whole of Hillford's pressure behind it, and TIE2 has a PRV. A small borehole pump stands by.
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from mainbreak.layers.files.geopackage import add_tables
from make_town import BLOCK, CRS, INFO, ORIGIN, PEAK_USE, corner, town

COLUMNS, ROWS = range(4, 12), range(-6, -1)
SPINE_ROW = -4
PRIORITY = {"SC40": "Southfield Hospital", "SC95": "Dialysis centre", "SC120": "Care home", "C300": "Hillford School"}


def ground(xy: Any) -> float:
    return round(float(16 + xy[1] / BLOCK * 2.6 + xy[0] / 900), 2)


def lay_out() -> tuple[dict[str, Any], list[tuple[str, str, int]]]:
    """Return the place of each junction of Southfield, and the ends and the diameter of each street's main."""
    names = {
        (column, row): f"SJ{len(ROWS) * (column - COLUMNS[0]) + row - ROWS[0] + 1}"
        for column in COLUMNS
        for row in ROWS
    }
    streets = []
    for (column, row), name in names.items():
        if (column + 1, row) in names:
            streets.append((name, names[column + 1, row], 200 if row == SPINE_ROW else 100))
        if (column, row + 1) in names and column in (4, 5, 7, 9, 11):
            streets.append((name, names[column, row + 1], 150 if column in (5, 9) else 100))
    return {name: corner(*at) for at, name in names.items()}, streets


def southfield(hillford: gpd.GeoDataFrame) -> dict[str, list[dict[str, Any]]]:
    """Return the rows that Southfield adds to each layer. `hillford` has the nodes of the town."""
    rng, (places, streets) = np.random.default_rng(11), lay_out()
    places.update(Inlet=corner(9, 0) + np.array([0, -70]), Outlet=corner(9, 0) + np.array([0, -95]))
    places.update(Wellhead=corner(12, SPINE_ROW), Gate=corner(0, SPINE_ROW), Meter=corner(3.4, SPINE_ROW))
    nodes = [{"id": name, "kind": "junction", "elevation": ground(xy), "demand": 0.0} for name, xy in places.items()]
    for name, xy, head in (("SouthWorks", corner(-0.6, SPINE_ROW), 50.0), ("Borehole", corner(12.4, SPINE_ROW), 2.0)):
        places[name] = xy
        nodes.append({"id": name, "kind": "reservoir", "elevation": min(ground(xy), head), "head": head})
    for node in nodes:
        node["geometry"] = shapely.Point(np.round(places[node["id"]] + ORIGIN, 2))
    points = {node["id"]: node["geometry"] for node in nodes}
    for name, column in (("West", 4), ("East", 9)):
        points[name] = hillford.geometry[hillford.distance(shapely.Point(corner(column, 0) + ORIGIN)).idxmin()]
    pipes: list[dict[str, Any]] = []
    valves: list[dict[str, Any]] = []

    def add_link(name: str, start: str, end: str, **fields: Any) -> Any:
        line = shapely.LineString([points[start], points[end]])
        pipes.append({"id": name, "kind": "pipe", "status": "open", **fields, "geometry": line})
        return line

    def add_valve(line: Any, distance: float, name: str = "", status: str = "open") -> None:
        valve = {"id": name or f"SV{len(valves) + 1}", "status": status, "operable": True, "kind": "valve"}
        valves.append({**valve, "geometry": line.interpolate(distance)})

    add_valve(add_link("OUTFALL", "SouthWorks", "Gate", diameter=250, roughness=125), -26)
    add_link("FEED", "Gate", "Meter", diameter=250, roughness=125)
    add_valve(add_link("INTAKE", "Meter", "SJ3", diameter=250, roughness=125), 26)
    add_valve(add_link("LINK1", "West", "SJ5", diameter=150, roughness=120), 110, "TIE1", "closed")
    add_link("LINK2", "East", "Inlet", diameter=150, roughness=120)
    add_link("PRV1", "Inlet", "Outlet", kind="prv", diameter=150, setting=32.0)
    add_valve(add_link("LINK3", "Outlet", "SJ30", diameter=150, roughness=120), 60, "TIE2", "closed")
    add_link("STANDBY", "Borehole", "Wellhead", kind="pump", status="closed", curve="borehole")
    add_valve(add_link("RISING", "Wellhead", "SJ38", diameter=100, roughness=120), -26)
    customers: list[dict[str, Any]] = []
    for number, (start, end, diameter) in enumerate(streets, 1):
        line = add_link(f"SP{number}", start, end, diameter=diameter, roughness=int(rng.choice([110, 120, 130])))
        for distance in (26, -26):
            if rng.random() < 0.6:
                add_valve(line, distance)
        across = (places[end] - places[start])[::-1] * [1, -1] / line.length
        for share in (0.27, 0.5, 0.73):
            xy = np.array(line.interpolate(share, normalized=True).coords[0]) + rng.choice([-16, 16]) * across
            people = int(rng.integers(4, 20))
            customer = {"id": f"SC{len(customers) + 1}", "population": people, "demand": round(people * PEAK_USE, 4)}
            customers.append({**customer, "elevation": ground(xy - ORIGIN), "geometry": shapely.Point(np.round(xy, 2))})
    return {"pipes": pipes, "nodes": nodes, "valves": valves, "customers": customers}


def two_zones() -> dict[str, gpd.GeoDataFrame]:
    layers = town()
    layers["pipes"] = layers["pipes"].assign(kind="pipe", status="open")
    for name, rows in southfield(layers["nodes"]).items():
        layers[name] = pd.concat([layers[name], gpd.GeoDataFrame(rows, crs=CRS)], ignore_index=True)
    ids = layers["customers"]["id"]
    layers["customers"] = layers["customers"].assign(name=ids.map(PRIORITY), priority=ids.isin(PRIORITY))
    return layers


if __name__ == "__main__":
    path = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_name("two_zones.gpkg")
    path.unlink(missing_ok=True)
    for name, frame in two_zones().items():
        frame.to_file(path, layer=name, VERSION="1.2", DESCRIPTION=f"Hillford and Southfield, made up: {name}")
    info = [{"key": key, "value": value} for key, value in INFO.items()]
    add_tables(path, {"info": info, "curves": [{"id": "borehole", "kind": "pump", "x": 3.0, "y": 34.0}]}, {})
