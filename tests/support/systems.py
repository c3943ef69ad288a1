"""The six public systems: the commands that the manual gives for them, and how well their joints are recovered."""

import itertools
import re
import shlex
import tempfile
from pathlib import Path

import epanet_peer
import geopandas as gpd
import mainbreak
import numpy as np
import pandas as pd
import pytest
import shapely
from mainbreak.tools.explorer import Explorer, Question
from places import find_page

MANUAL = find_page("systems.md")
KY4 = ("junctions", "reservoirs", "tanks")


def commands():
    """The words of each command in the manual, by the name of its output."""
    text = MANUAL.read_text("utf-8").replace("\\\n", " ")
    found = [shlex.split(line) for line in re.findall(r"^mainbreak (.*)", text, re.M)]
    return {Path(words[words.index("--output") + 1]).stem: words for words in found}


def ky4_layers(gis, copy=""):
    nodes, sources, tanks = (gis / f"ky4/ky4_{name}.geojson" for name in KY4)
    links = {name: gis / f"ky4/ky4_{copy}{name}.geojson" for name in ("pipes", "pumps")}
    return {"nodes": nodes, "sources": sources, "tanks": tanks, **links}


def ends_of(built, id_field):
    """The first and last node of each of the user's pipes, by its id."""
    pieces = built.pipes[built.pipes.from_node.notna()]
    groups = pieces.groupby(pieces[id_field].astype(str).str.replace(r"\.0$", "", regex=True), sort=False)
    return groups.from_node.first().to_dict(), groups.to_node.last().to_dict()


def rejoined_ky4(gis, tolerance=20):
    """How many ends there are, how many go to the node that they named, and how many of the others are reported."""
    layers = ky4_layers(gis, "disconnected_")
    truth = gpd.read_file(layers["pipes"])
    layers["pipes"] = truth.drop(columns=["start_node_name", "end_node_name"])
    built = mainbreak.build(**layers, snap_tolerance=tolerance)
    wrong = [
        (name, node)
        for found, field in zip(ends_of(built, "name"), ("start_node_name", "end_node_name"))
        for name, node in zip(truth["name"], truth[field])
        if found.get(name) != node
    ]
    problems = built.problems[built.problems.kind.isin(["doubtful_join", "duplicate", "made_node"])]
    reported = [name in set(problems.feature) or node in set(problems.feature) for name, node in wrong]
    return 2 * len(truth), 2 * len(truth) - len(wrong), sum(reported)


def recovered(gis, system):
    """Of the pairs of pipes in service that name one node: how many there are, and how many geometry joins."""
    file, name, key, references = {
        "qwat": ("qwat/qwat.gpkg", "pipe", "id", ["fk_node_a", "fk_node_b"]),
        "giswater": ("giswater/giswater.gpkg", "arc", "arc_id", ["node_1", "node_2"]),
    }[system]
    pipes = gpd.read_file(gis / file, layer=name)
    pipes["key"] = pipes[key].astype(str)
    pipes = pipes[pipes.status == "en service"] if system == "qwat" else pipes[pipes.state == 1]
    pieces = mainbreak.build(pipes=pipes.drop(columns=references)).pipes
    at = pd.concat(
        [pieces[["key", end]].set_axis(["key", "node"], axis=1) for end in ("from_node", "to_node")]
    ).dropna()
    nodes = at.groupby("key").node.agg(set).to_dict()
    named = pd.concat([pipes[["key", end]].set_axis(["key", "node"], axis=1) for end in references])
    pairs = {pair for _, keys in named.groupby("node").key for pair in itertools.combinations(sorted(set(keys)), 2)}
    return len(pairs), sum(bool(nodes.get(one, set()) & nodes.get(other, set())) for one, other in pairs)


def ky4_against_epanet(data):
    """The largest difference in head, in m, from EPANET on ky4.inp at its base demands and with no controls."""
    text = (data / "networks/ky4.inp").read_text("latin-1")
    text = re.sub(r"(?s)\[CONTROLS\].*?(?=\[RULES\])", "", text)
    text = text.replace("[PATTERNS]", "[PATTERNS]\n1 1.0")  # the demands' pattern, which now starts at 1
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "ky4.inp").write_text(text, "latin-1")
        peer = epanet_peer.solve(Path(folder, "ky4.inp"))
    nodes = mainbreak.analyze(**ky4_layers(data / "gis"), analysis="demand", max_spacing=0).nodes
    assert sorted(nodes.id) == sorted(peer.head)
    return float((nodes["head"] - nodes.id.map(peer.head)).abs().max(skipna=False))


def layers_of(name):
    """The arguments of a manual's command that give its layers, to be used in the folder of the data."""
    words = commands()[name][1:]
    given = {flag[2:].replace("-", "_"): value for flag, value in zip(words[::2], words[1::2])}
    return {key: value for key, value in given.items() if key not in ("break", "output", "analysis")}


def valves_in_use(name, reach=0.5):
    """How many isolation valves in service lie within `reach` of a pipe in service, and how many of those are in use.

    They are picked from the utility's own fields, with no help from our reading of them.
    """
    layers = layers_of(name)

    def read(key):
        file, _, layer = layers[key].partition("|layername=")
        frame = gpd.read_file(file, layer=layer)
        return frame.to_crs(frame.estimate_utm_crs())

    pipes, valves = read("pipes"), read("nodes" if name == "giswater" else "valves")
    if name == "narok":
        valves = valves[valves.valvetype != "Air Valve"].rename(columns={"asset_id": "id"})
    elif name == "qwat":
        pipes = pipes[pipes.status.isin(["en service", "fictif", "autre"])]
        kinds = ["vanne réseau", "vanne branchement", "vanne bypass"]
        valves = valves[(valves.status == "en service") & valves.function.isin(kinds)]
    else:
        pipes = pipes[pipes.state == 1]
        valves = valves[(valves.state == 1) & valves.nodecat_id.str.startswith("SHTFF")].rename(
            columns={"node_id": "id"}
        )
    near = valves.iloc[shapely.STRtree(pipes.geometry).query_nearest(valves.geometry, reach, all_matches=False)[0]]
    built = mainbreak.build(**layers).valves
    return len(near), int(near.id.astype(str).isin(built.id[built["pipe"].notna()].astype(str)).sum())


def disagreements(name, folder, count=50, seed=1):
    """The random breaks whose figures, or whose valves' and customers' results, differ between raw and built."""
    layers, built = layers_of(name), Path(folder, f"{name}.gpkg")
    pipes = mainbreak.build(**layers, output=built).pipes
    pipes, rng = pipes[pipes.from_node.notna() & (pipes.kind == "pipe")], np.random.default_rng(seed)
    analysis = "pressure" if name == "giswater" else "connectivity"
    raw, saved = (Explorer({**given, "analysis": analysis}) for given in (layers, {"network": built}))
    differing = []
    for row in rng.choice(len(pipes), count, replace=False):
        spot = pipes.geometry.iloc[row].interpolate(rng.uniform(0.1, 0.9), normalized=True)
        one, other = (each.ask(Question(((spot.x, spot.y),))).figures for each in (raw, saved))
        keys = [
            key for key in one if key.endswith(("valves", "close", "sources", "affected", "water", "length", "fall"))
        ]
        if wrong := [
            key for key in keys if not key.startswith("nodes") and one[key] != pytest.approx(other[key], abs=1e-6)
        ]:
            differing.append((pipes.id.iloc[row], {key: (one[key], other[key]) for key in wrong}))
    return differing
