"""Small tidy layers for tests."""

import geopandas as gpd
import shapely
from mainbreak.engine.inp.reader import read_inp

CRS = "EPSG:32652"
X0, Y0 = 400_000, 4_100_000


def point(x, y=0):
    return shapely.Point(X0 + x, Y0 + y)


def line(*xy):
    return shapely.LineString([point(*each) for each in xy])


def layer(rows):
    return gpd.GeoDataFrame(list(rows), crs=CRS)


def junction(name, x, y=0, **more):
    return {"id": name, "kind": "junction", "elevation": 10.0, "demand": 1.0, "geometry": point(x, y), **more}


def reservoir(name, x, y=0, head=60.0):
    return {"id": name, "kind": "reservoir", "head": head, "geometry": point(x, y)}


def valve(name, x, y=0, **more):
    return {"id": name, "status": "open", "operable": True, "geometry": point(x, y), **more}


def network(nodes, pipes, valves=(), **common):
    """Keyword arguments for a tool. `pipes` maps 'A-B' to that pipe's own attributes."""
    at = {node["id"]: node["geometry"] for node in nodes}
    rows = [
        {"id": name, "diameter": 200.0, "roughness": 120.0, **common}
        | {"geometry": shapely.LineString([at[end] for end in name.split("-")]), **own}
        for name, own in pipes.items()
    ]
    return {"nodes": layer(nodes), "pipes": layer(rows), **({"valves": layer(valves)} if valves else {})}


def ladder(**changes):
    """A loop and a dead end, with valves at the marks:

    D --x-- E
    x       x
    R -x- A -x---x- B -x- C     (D is above A, and E above B)
    """
    nodes = [reservoir("R", 0), junction("A", 200), junction("B", 600), junction("C", 800)]
    nodes += [junction("D", 200, 200), junction("E", 600, 200)]
    places = {"ra": (100, 0), "ab1": (300, 0), "ab2": (500, 0), "bc": (700, 0)}
    places |= {"ad": (200, 100), "de": (400, 200), "be": (600, 100)}
    valves = [valve(name, *xy, **changes.get(name, {})) for name, xy in places.items()]
    pipes = {name: changes.get(name, {}) for name in ("R-A", "A-B", "B-C", "A-D", "D-E", "B-E")}
    return network(nodes, pipes, valves)


def ozger(data):
    """The Ozger network as plain layers: no end nodes named, and the published lengths."""
    model, drawing = read_inp(data / "cases/ozger.inp")
    demand = dict(zip(model.demands.node, model.demands.base * 1000))
    nodes = [
        junction(name, *xy, elevation=model.nodes.elevation[row], demand=demand.get(row, 0.0))
        if name.startswith("J")
        else reservoir(name, *xy, head=60.96)
        for row, (name, xy) in enumerate(zip(model.nodes.id, drawing.points))
    ]
    links = model.links
    pipes = [
        {"id": name, "length": length, "diameter": diameter * 1000, "roughness": roughness}
        | {"geometry": line(drawing.points[start], drawing.points[end])}
        for name, start, end, length, diameter, roughness in zip(
            links.id, links.start, links.end, links.length, links.diameter, links.roughness
        )
    ]
    return {"nodes": layer(nodes), "pipes": layer(pipes)}


def by_id(frame, field):
    return dict(zip(frame["id"], frame[field]))


def save(layers, folder, suffix):
    """Write the layers as shapefiles or into one GeoPackage, and return their paths."""
    paths = {}
    for name, frame in layers.items():
        if suffix == "shp":
            frame.to_file(folder / f"{name}.shp", encoding="utf-8")
            paths[name] = str(folder / f"{name}.shp")
        else:
            frame.to_file(folder / "own.gpkg", layer=name)
            paths[name] = f"{folder / 'own.gpkg'}|layername={name}"
    return paths


def load(path):
    file, _, name = path.partition("|layername=")
    return gpd.read_file(file, layer=name) if name else gpd.read_file(file, encoding="utf-8")


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
