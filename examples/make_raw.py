"""Writes the folder raw: the made-up town as a utility might keep it, with a few faults for the tutorial."""

from __future__ import annotations

from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely
from make_town import town

FOLDER = Path(__file__).with_name("raw")
MATERIALS = {90: ("CI", 1958), 100: ("CI", 1974), 110: ("DI", 1989), 125: ("DI", 2008)}
SHORT_OF_ITS_JOINT, UNMEASURED = "P149", ["P17", "P204"]


def mains(pipes: gpd.GeoDataFrame) -> gpd.GeoDataFrame:
    """Their ends miss by a few centimetres, and one by 1.5 m."""
    vertices = shapely.get_coordinates(pipes.geometry).reshape(-1, 3, 2)
    vertices += np.random.default_rng(0).uniform(-0.08, 0.08, vertices.shape)
    short = vertices[list(pipes.id).index(SHORT_OF_ITS_JOINT)]
    short[0] += 1.5 * (short[1] - short[0]) / np.hypot(*(short[1] - short[0]))
    material, year = zip(*pipes.roughness.map(MATERIALS))
    table = {"FACILITYID": pipes.id, "DIAM": pipes.diameter.mask(pipes.id.isin(UNMEASURED)), "MATERIAL": material}
    return gpd.GeoDataFrame({**table, "LAID": year}, geometry=shapely.linestrings(vertices.round(2)), crs=pipes.crs)


def meters(customers: gpd.GeoDataFrame) -> pd.DataFrame:
    table = {"Account": customers.id, "X": customers.geometry.x, "Y": customers.geometry.y}
    table.update({"Elev": customers.elevation, "Residents": customers.population})
    return pd.DataFrame({**table, "Critical": customers.id.map({"C259": "clinic", "C612": "school"})})


if __name__ == "__main__":
    layers = town()
    FOLDER.mkdir(exist_ok=True)
    names = {"id": "FACILITYID", "kind": "TYPE", "elevation": "ELEV", "head": "HGL"}
    shapes = {
        "mains": mains(layers["pipes"]),
        "fittings": layers["nodes"].drop(columns="demand").rename(columns=names).rename(columns=str.upper),
        "valves": layers["valves"]
        .rename(columns=names)
        .assign(operable=lambda own: own.operable.map({True: "Y", False: "N"}), TYPE="Gate"),
    }
    for name, frame in shapes.items():
        frame.set_geometry(frame.columns[frame.dtypes == "geometry"][0]).to_file(
            FOLDER / "assets.gpkg", layer=name, VERSION="1.2"
        )
    meters(layers["customers"]).to_csv(FOLDER / "meters.csv", sep=";", decimal=",", index=False)
