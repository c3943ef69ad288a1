"""Layers as a utility's register has them: in its schema, with codes, and with the labels of those codes."""

import importlib.util
import json
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import geopandas as gpd
import mainbreak
import numpy as np
import pandas as pd
from builders import ladder, point
from places import TOWN, need

SPOT = point(420)  # on the ladder, between ab1 and ab2
_WRITE_GEODATABASE = """
import json, sys
from osgeo import gdal, ogr
gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
source, domains = ogr.Open(sys.argv[1]), json.loads(sys.argv[3])
target = gdal.GetDriverByName("OpenFileGDB").Create(sys.argv[2], 0, 0, 0, 0)
for old in source:
    new = target.CreateLayer(old.GetName(), old.GetSpatialRef(), old.GetGeomType())
    for field in old.schema:
        kind = ogr.OFTInteger if field.GetType() == ogr.OFTInteger64 else field.GetType()
        made = ogr.FieldDefn(field.name, kind)
        if field.name in domains:
            name = old.GetName() + field.name
            target.AddFieldDomain(ogr.CreateCodedFieldDomain(name, "", kind, ogr.OFSTNone, domains[field.name]))
            made.SetDomainName(name)
        new.CreateField(made)
    for feature in old:
        copy = ogr.Feature(new.GetLayerDefn())
        copy.SetFrom(feature)
        new.CreateFeature(copy)
target = None
"""


def answer(layers, spot=SPOT, **more):
    """What a crew would be told of a break."""
    summary = mainbreak.outage(**layers, break_point=spot, **more).summary
    return sorted(summary["valves_to_close"]), round(summary["supplied"], 4), round(summary["supplied_before"], 4)


def warnings_of(layers, spot=SPOT, **more):
    return mainbreak.outage(**layers, break_point=spot, **more).summary["warnings"]


def mentions(warnings, *words):
    return any(all(word in warning for word in words) for warning in warnings)


def with_column(layer, column, usual, drop=(), **own):
    """The ladder, with a column whose value is `usual` but for the features that are named."""
    layers = ladder()
    frame = layers[layer].drop(columns=list(drop))
    layers[layer] = frame.assign(**{column: [own.get(name.replace("-", ""), usual) for name in frame.id]})
    return layers


def save_geodatabase(layers, path, domains):
    """`domains` has the labels of each field's codes. Only GDAL's own bindings can write those."""
    python = sys.executable if importlib.util.find_spec("osgeo") else "/usr/bin/python3"
    need(Path(python).exists() and not subprocess.run([python, "-c", "import osgeo"]).returncode, "GDAL's bindings")
    for name, frame in layers.items():
        frame.to_file(path.with_suffix(".gpkg"), layer=name)
    subprocess.run([python, "-c", _WRITE_GEODATABASE, path.with_suffix(".gpkg"), path, json.dumps(domains)], check=True)
    return path


def add_domain(path, layer, field, labels):
    """To a GeoPackage, as its standard has it."""
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(
            "CREATE TABLE IF NOT EXISTS gpkg_data_columns (table_name, column_name, name, title, "
            "description, mime_type, constraint_name)"
        )
        database.execute(
            "CREATE TABLE IF NOT EXISTS gpkg_data_column_constraints (constraint_name, constraint_type, "
            "value, min, min_is_inclusive, max, max_is_inclusive, description)"
        )
        database.execute(
            "INSERT INTO gpkg_data_columns VALUES (?, ?, NULL, NULL, NULL, NULL, ?)", [layer, field, field]
        )
        database.executemany(
            "INSERT INTO gpkg_data_column_constraints VALUES (?, 'enum', ?, NULL, NULL, NULL, NULL, ?)",
            [(field, str(code), label) for code, label in labels.items()],
        )


def town():
    """The example town with two closed valves, and with air valves and washouts on the main that breaks, P90."""
    layers = {name: gpd.read_file(TOWN, layer=name) for name in ("pipes", "nodes", "valves", "customers")}
    valves, main = layers["valves"].assign(kind="valve"), layers["pipes"].set_index("id").geometry["P90"]
    valves.loc[valves.id.isin(["V20", "V200"]), "status"] = "closed"
    others = {"id": ["A1", "W1"], "kind": ["air_valve", "washout"], "status": "open", "operable": True}
    others = gpd.GeoDataFrame(others, geometry=[main.interpolate(at, True) for at in (0.4, 0.6)], crs=valves.crs)
    layers["valves"] = pd.concat([valves, others], ignore_index=True)
    layers["pipes"] = (
        layers["pipes"]
        .assign(material=np.where(layers["pipes"].diameter > 100, "ductile iron", "PVC"), year=1995)
        .drop(columns="roughness")
    )
    return layers, main.interpolate(0.5, True)
