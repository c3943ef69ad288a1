"""Draws the GeoPackage of an `outage` or `restore` run as a picture: python draw_map.py RESULT.gpkg MAP.png"""

from __future__ import annotations

import sys
from pathlib import Path

import geopandas as gpd
import numpy as np
from mainbreak.layers.files.geopackage import feature_layers
from mainbreak.layers.looks.styles import ALARM, ALREADY, GREEN, ZONE_LOOKS
from mainbreak.schema.fields import SWITCHES
from matplotlib.figure import Figure
from matplotlib.patches import Patch

LABEL = {"textcoords": "offset points", "ha": "center", "va": "center", "fontsize": 9, "zorder": 6, "parse_math": False}
LABEL["bbox"] = {"facecolor": "white", "alpha": 0.85, "linewidth": 0, "pad": 1}


def draw(result: Path, picture: Path) -> None:
    """Draw the outage zones, the pipes, the break and the valves to shut, in the colours of the QGIS styles."""
    layers = {name: gpd.read_file(result, layer=name) for name in feature_layers(result)}
    zones, pipes, nodes, breaks = (layers[name] for name in ("zones", "pipes", "nodes", "breaks"))
    figure = Figure(figsize=(14, 8), layout="constrained")
    axes = figure.subplots()
    legend = []
    for zone, look in reversed(ZONE_LOOKS.items()):
        area = zones[(zones.outage_zone == zone) & (zones.caused | (zone == "normal"))]
        lines = pipes[(pipes.outage_zone == zone) & (pipes.caused | (zone == "normal")) & pipes.dry_share.isin([0, 1])]
        alpha = 0.12 if zone == "normal" else 0.5
        if len(area):
            area.plot(ax=axes, color=look.colour, alpha=alpha, linewidth=0)
            legend.append(
                Patch(color=look.colour, alpha=alpha, label=f"{look.label}: {area.customers.sum()} customers")
            )
        if len(lines):
            lines.plot(ax=axes, color=look.colour, linewidth=2.2 * look.weight)
    already = zones[(zones.outage_zone != "normal") & ~zones.caused]
    if len(already):
        hatching = {"facecolor": "none", "edgecolor": ALREADY.colour, "hatch": "///", "linewidth": 0}
        already.plot(ax=axes, **hatching)
        legend.append(Patch(label=f"Short before the break: {already.customers.sum()} customers", **hatching))
    if len(lines := pipes[(pipes.outage_zone != "normal") & ~pipes.caused]):
        lines.plot(ax=axes, color=ALREADY.colour, linewidth=2.2 * ALREADY.weight)
    if len(partly := pipes[~pipes.dry_share.isin([0, 1])]):
        partly.plot(ax=axes, color="#4d4d4d", linewidth=0.8, linestyle="--")
    layers["section"].plot(ax=axes, color=ZONE_LOOKS["isolated"].colour, linewidth=3.5)

    marks = [(nodes[nodes.kind.str.lower() != "junction"], "Source", "s", "#56b4e9"), (breaks, "Break", "X", "white")]
    if "valves" in layers:
        marks.append((layers["valves"][layers["valves"].close], "Shut this valve", "D", ALARM))
    if "switches" in layers:
        restored = layers["restored"][layers["restored"].plan_effect == "restored"]
        restored.plot(ax=axes, color=GREEN, linewidth=2.5)
        count = (layers["customers"].plan_effect == "restored").sum()
        legend.append(Patch(color=GREEN, label=f"Restored by the plan: {count} customers"))
        marks += [(points, SWITCHES[code], "D", GREEN) for code, points in layers["switches"].groupby("switch")]
    for points, label, marker, colour in marks:
        x, y = points.geometry.x, points.geometry.y
        size = 200 if label == "Break" else 60
        legend.append(axes.scatter(x, y, size, colour, marker=marker, edgecolors="black", zorder=5, label=label))
        for name, at in zip(points.get("id", ()), points.geometry):
            away = np.array([at.x, at.y]) - breaks.geometry[0].coords[0]  # so that labels leave the break in sight
            away = np.array([0, 1]) if label == "Source" else away
            axes.annotate(name, (at.x, at.y), 22 * away / (np.hypot(*away) or 1), **LABEL)
    axes.legend(handles=legend, loc="upper left", frameon=False)
    axes.set_title(f"Break on {', '.join(breaks['pipe'])}", parse_math=False)
    axes.set_axis_off()
    figure.savefig(picture, dpi=110)


if __name__ == "__main__":
    draw(Path(sys.argv[1]), Path(sys.argv[2]))
