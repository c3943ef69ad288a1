"""A clean network, and the same one as a utility might keep it."""

import numpy as np
import pandas as pd
import shapely
from builders import CRS, junction, layer, line, point, reservoir, valve

BLOCK = 120.0


def clean_town(seed, size=5):
    """A grid of streets with some blocks missing, dead ends, valves and customers. A street has one diameter."""
    rng = np.random.default_rng(seed)
    at = {(i, j): np.array([i, j]) * BLOCK + rng.uniform(-15, 15, 2) for i in range(size) for j in range(size)}
    bores = rng.choice([100.0, 150.0, 200.0], (2, size))
    edges = [((i, j), (i + 1, j), f"x{j}", bores[0, j]) for j in range(size) for i in range(size - 1)]
    edges += [((i, j), (i, j + 1), f"y{i}", bores[1, i]) for i in range(size) for j in range(size - 1)]
    edges = [edge for edge in edges if edge[2] in ("y0", "x0") or edge[2][0] == "x" or rng.random() < 0.6]
    at["R"] = np.array([-150.0, 0.0])
    edges.append(("R", (0, 0), "feed", 300.0))

    def name(key):
        return key if key == "R" else f"J{key[0]}{key[1]}"

    nodes = [reservoir("R", *at["R"], head=55.0)]
    for key in list(at)[:-1]:
        nodes.append(junction(name(key), *at[key], elevation=rng.uniform(5, 35), demand=rng.uniform(0.5, 2)))
    pipes, valves, customers = [], [], []
    for one, other, street, bore in edges:
        way = at[other] - at[one]
        bend = at[one] + way / 2 + rng.uniform(-6, 6, 2)
        shape = line(at[one], bend, at[other])
        pipes.append({"id": f"{name(one)}-{name(other)}", "diameter": bore, "roughness": 120.0, "street": street})
        pipes[-1]["geometry"] = shape
        for distance in (3.0, -3.0):
            if rng.random() < 0.6:
                closed = street[0] == "y" and street != "y0" and rng.random() < 0.15
                status = "closed" if closed else "open"
                valves.append(valve(f"V{len(valves)}", 0, status=status, geometry=shape.interpolate(distance)))
        beside = shapely.get_coordinates(shape.interpolate(rng.uniform(0.2, 0.4), normalized=True))[0]
        home = shapely.Point(beside + 8 * np.array([-way[1], way[0]]) / np.hypot(*way))
        customers.append({"id": f"C{len(customers)}", "demand": 0.2, "elevation": 12.0, "geometry": home})
    return {"pipes": layer(pipes), "nodes": layer(nodes), "valves": layer(valves), "customers": layer(customers)}


def merged(pipes, rng):
    """Pipes of one street drawn as one line, across their tees."""
    rows = []
    for row in pipes.to_dict("records"):
        last = rows[-1] if rows else None
        joins = last and last["street"] == row["street"] and last["geometry"].coords[-1] == row["geometry"].coords[0]
        if joins and rng.random() < 0.7:
            last["geometry"] = shapely.LineString([*last["geometry"].coords, *row["geometry"].coords[1:]])
        else:
            rows.append(row)
    return layer(rows)


def jittered(shape, rng, most):
    """A point, or the ends of a line, moved by up to `most`."""
    xy = shapely.get_coordinates(shape)
    angle = rng.uniform(0, 2 * np.pi, len(xy))
    step = most * rng.random(len(xy))[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])
    step[1:-1] = 0
    return shapely.Point((xy + step)[0]) if len(xy) == 1 else shapely.LineString(xy + step)


def spoiled(layers, seed, most=0.24):
    """Merged across tees, jittered, reversed, shuffled and reprojected."""
    rng = np.random.default_rng(seed)
    pipes = merged(layers["pipes"], rng)
    lines = [jittered(shape, rng, most) for shape in pipes.geometry]
    pipes["geometry"] = [shapely.reverse(shape) if rng.random() < 0.5 else shape for shape in lines]
    valves = layers["valves"].assign(geometry=[jittered(shape, rng, most) for shape in layers["valves"].geometry])
    spoilt = {**layers, "pipes": pipes, "valves": valves.set_crs(CRS, allow_override=True)}
    return {
        name: frame.iloc[rng.permutation(len(frame))]
        .reset_index(drop=True)
        .to_crs(int(rng.choice([4326, 3857, 32652])))
        for name, frame in spoilt.items()
    }


WORDS = {
    "cp949": {
        "id": "관리번호",
        "diameter": "관경",
        "status": "개폐여부",
        "open": "열림",
        "closed": "닫힘",
        "note": "중앙로",
    },
    "gbk": {"id": "ID", "diameter": "管径", "status": "状态", "open": "开启", "closed": "关闭", "note": "人民路"},
    "cp1252": {
        "id": "CODE",
        "diameter": "Diamètre",
        "status": "État",
        "open": "Ouverte",
        "closed": "fermée",
        "note": "Église",
    },
}


def saved_in(layers, folder, encoding):
    """As shapefiles with no .cpg, in the words of a language and with sizes as they are typed."""
    words, paths = WORDS[encoding], {}
    for name, frame in layers.items():
        frame = frame.assign(note=words["note"])
        if name == "pipes":
            forms = ["DN{:.0f}", "{:.0f} mm", "{:.0f},0", "Ø{:.0f}"][: 3 + (encoding == "cp1252")]
            frame["diameter"] = [forms[row % len(forms)].format(size) for row, size in enumerate(frame.diameter)]
        if name == "valves":
            frame["status"] = frame.status.map(words)
        paths[name] = folder / f"{name}.shp"
        frame = frame.rename(columns={key: words[key] for key in ("id", "diameter", "status")})
        frame.to_file(paths[name], encoding=encoding.upper())
        paths[name].with_suffix(".cpg").unlink(missing_ok=True)
        table = bytearray(paths[name].with_suffix(".dbf").read_bytes())
        table[29] = 0
        paths[name].with_suffix(".dbf").write_bytes(table)
    return paths


def sorted_by_id(frame, *fields):
    """The user's own features, whatever their id field is called."""
    own = frame[~frame.get("inserted", pd.Series(False, frame.index))]
    column = next(name for name in own.columns if name in ("id", "ID", "CODE", "관리번호", "관리번"))
    return own.set_index(column).sort_index()[list(fields)]


def break_in(layers, seed):
    pipes = layers["pipes"].geometry
    spot = pipes[np.random.default_rng(seed).integers(len(pipes) - 1)].interpolate(0.45, normalized=True)
    return f"{spot.x},{spot.y} [{CRS}]"


def street(*pipes, source=(0, 0), **common):
    """Keyword arguments for pipes along the given points, a source, and no node layer."""
    rows = [each if isinstance(each, dict) else {"geometry": line(*each)} for each in pipes]
    rows = [{"id": f"P{number}", "diameter": 150.0, **common, **row} for number, row in enumerate(rows, 1)]
    return {"pipes": layer(rows), "sources": layer([{"id": "S", "head": 60.0, "geometry": point(*source)}])}


def found(result, kind):
    return result.problems[result.problems.kind == kind]
