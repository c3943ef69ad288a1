"""Writes town.gpkg: Hillford, a made-up town. Nothing in it is real.

A works in the west feeds a grid of streets. A tank stands on the hill in the north-east, whose
top is a little short of pressure at the best of times.
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import shapely
from mainbreak.layers.files.geopackage import add_tables

CRS = "EPSG:32631"
ORIGIN = np.array([500_000.0, 100_000.0])  # in the open sea, so that it is taken for no real place
COLUMNS, ROWS, BLOCK = 17, 11, 130.0
TRUNK_ROW, RISER_COLUMN = 4, 12
HILL = np.array([13.6, 8.4]) * BLOCK
PEAK_USE = 520 / 86400  # L/s for one person


def ground(xy: Any) -> float:
    return round(float(18 + xy[0] / 260 + 40 * np.exp(-np.sum((xy - HILL) ** 2) / 480**2)), 2)


def corner(column: int, row: int) -> Any:
    return np.array([column * BLOCK + 45 * np.sin(row / 2.2), row * BLOCK + 60 * np.sin(column / 3.1)])


def in_town(column: int, row: int) -> bool:
    inside = 0 <= column < COLUMNS and 0 <= row < ROWS
    return inside and column + row > 2 and row - column < 7 and column - row < 14


def streets(rng: np.random.Generator) -> list[tuple[tuple[int, int], tuple[int, int], int]]:
    """The ends and the diameter of each street's main."""
    found = []
    for column, row in np.ndindex(COLUMNS, ROWS):
        for other in ((column + 1, row), (column, row + 1)):
            if not (in_town(column, row) and in_town(*other)):
                continue
            eastward = other[1] == row
            trunk = (
                row == TRUNK_ROW and column < RISER_COLUMN if eastward else column == RISER_COLUMN and row >= TRUNK_ROW
            )
            over_brook = eastward and column == 7 and row not in (1, TRUNK_ROW, 9)
            left_out = not eastward and column % 3 != 0 and rng.random() < 0.3
            # An estate west of the brook hangs on one street off the trunk main.
            fenced = (
                (column == 5 and row in (2, 3))
                if eastward
                else (column in (6, 7) and row == 1) or (column, row) == (6, 3)
            )
            if (column, row, eastward) in ((7, 3, False), (7, 2, False)):
                found.append(((column, row), other, 100))
            elif trunk:
                found.append(((column, row), other, 300 if eastward else 200))
            elif not (over_brook or left_out or fenced):
                found.append(((column, row), other, 100 if eastward or column % 3 else 150))
    return found


def town() -> dict[str, gpd.GeoDataFrame]:
    rng = np.random.default_rng(7)
    mains = streets(rng)
    names = {at: f"J{number}" for number, at in enumerate(sorted({at for main in mains for at in main[:2]}), 1)}
    places = {name: corner(*at) for at, name in names.items()}
    nodes: list[dict[str, Any]] = [
        {"id": name, "kind": "junction", "elevation": ground(xy), "demand": 0.0} for name, xy in places.items()
    ]
    places.update(Works=corner(-4, TRUNK_ROW), Tank=HILL + np.array([10.0, -8.0]))
    nodes.append({"id": "Works", "kind": "reservoir", "elevation": ground(places["Works"]), "head": 84.0})
    tank = {"elevation": ground(places["Tank"]) + 9, "level": 3.0, "min_level": 0.5, "max_level": 6.0, "area": 80.0}
    nodes.append({"id": "Tank", "kind": "tank", **tank})
    links = [(names[start], names[end], diameter) for start, end, diameter in mains]
    links += [("Works", names[0, TRUNK_ROW], 350), (names[14, 9], "Tank", 80)]

    on_trunk = {node for *ends, diameter in links if diameter >= 200 for node in ends}
    pipes, valves, customers = [], [], []
    for number, (start, end, diameter) in enumerate(links, 1):
        bend = (places[start] + places[end]) / 2 + rng.normal(0, 4, 2)
        line = shapely.LineString(np.round(np.array([places[start], bend, places[end]]) + ORIGIN, 2))
        roughness = int(rng.choice([90, 100, 110])) if diameter < 200 else 125
        pipes.append({"id": f"P{number}", "diameter": diameter, "roughness": roughness, "geometry": line})
        is_street = number <= len(mains)
        for node, distance in ((start, 26.0), (end, line.length - 26)):
            branches_off_trunk = diameter < 200 and node in on_trunk
            if rng.random() < 0.55 or branches_off_trunk or not is_street:
                valve = {"id": f"V{len(valves) + 1}", "status": "open", "operable": bool(rng.random() > 0.02)}
                valves.append({**valve, "kind": "valve", "geometry": line.interpolate(distance)})
        for share in (0.27, 0.5, 0.73) if is_street else ():
            along = (places[end] - places[start]) / line.length
            xy = np.array(line.interpolate(share, normalized=True).coords[0]) + rng.choice([-16, 16]) * along[::-1] * [
                1,
                -1,
            ]
            people = int(rng.integers(8, 36))
            customer = {"id": f"C{len(customers) + 1}", "population": people, "demand": round(people * PEAK_USE, 4)}
            customers.append({**customer, "elevation": ground(xy - ORIGIN), "geometry": shapely.Point(np.round(xy, 2))})
    for node in nodes:
        node["geometry"] = shapely.Point(np.round(places[node["id"]] + ORIGIN, 2))
    layers = {"pipes": pipes, "nodes": nodes, "valves": valves, "customers": customers}
    return {name: gpd.GeoDataFrame(rows, crs=CRS) for name, rows in layers.items()}


# The layers are as a utility keeps them. This table only says that they are metric, under any UNIT_SYSTEM.
INFO = {"format_version": "1", "as_given": "pipes,nodes,valves,customers", "unit_system": "metric"}

if __name__ == "__main__":
    path = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_name("town.gpkg")
    path.unlink(missing_ok=True)
    for name, frame in town().items():
        frame.to_file(path, layer=name, VERSION="1.2", DESCRIPTION=f"Hillford, a made-up town: {name}")
    add_tables(path, {"info": [{"key": key, "value": value} for key, value in INFO.items()]}, {})
