"""The map of a break as a few plain shapes in the pipes' CRS, which are quick to make even for a city."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import shapely

from ..engine.arrays import Bools, Ints, Texts
from ..engine.supply.results import SupplyResults
from ..engine.supply.zones import Zone, name_zones
from ..model.isolation import Outage
from ..model.split_network import SplitNetwork
from .feature_results import make_valve_columns
from .landmarks import Landmarks
from .steady import make_break_layers
from .zone_layer import CLASS_CAUSED, CLASS_ZONE, classify_places, classify_stretches, join_stretches

Shape = tuple[bytes, dict[str, Any]]  # as WKB, with its fields
Sketch = dict[str, list[Shape]]
Place = tuple[float, float]


def sketch_outage(model: SplitNetwork, now: SupplyResults, before: SupplyResults, outage: Outage) -> Sketch:
    """Return the shapes of the panel's overlay, by layer.

    `stretches` and `customers` have one shape for each outage zone but normal. `valves` has the boundary valves and the
    stuck ones.
    """
    system, cut, drawn = model.system, model.cut, make_break_layers(model, outage)
    piece, begin, finish, classes = classify_stretches(model, now, before)
    short = CLASS_ZONE[classes] > Zone.NORMAL
    link, begin, finish, classes = join_stretches(cut.parent[piece[short]], begin[short], finish[short], classes[short])
    lines = shapely.force_2d(system.along.stretches(link, begin, finish))
    at_taps = classify_places(now.customers, before.customers)
    short = CLASS_ZONE[at_taps] > Zone.NORMAL
    points = system.plane.restore(system.taps.points[short], system.plane.crs)
    return {
        "stretches": _collect_by_class(lines, classes, shapely.multilinestrings),
        "section": [(line, {}) for line in shapely.to_wkb(drawn["section"].geometry.array).tolist()],
        "customers": _collect_by_class(points, at_taps[short], shapely.multipoints),
        "breaks": [(point, {}) for point in shapely.to_wkb(drawn["breaks"].geometry.array).tolist()],
        "valves": _sketch_valves(model, outage),
    }


def sketch_doubts(near: Mapping[str, Sequence[Place]], others: Mapping[str, Sequence[Place]]) -> list[Shape]:
    """Return one shape for the doubts in the data that touch this break, and one for the others."""
    places = [[place for each in doubts.values() for place in each] for doubts in (others, near)]
    return [(shapely.to_wkb(shapely.multipoints(own)), {"near": bool(k)}) for k, own in enumerate(places) if own]


def sketch_switches(landmarks: Landmarks, switches: Sequence[tuple[str, str]]) -> list[Shape]:
    """Return a point for each valve and pump that a what-if names, with that what-if as its `action`."""
    return [
        (shapely.to_wkb(shapely.points(xy)), {"id": name, "action": parameter})
        for parameter, entry in switches
        for name in [entry.rpartition("=")[0].strip() if parameter == "valve_settings" else entry]
        for xy in landmarks.xy[(landmarks.id == name) & _find_switchable(landmarks.kind, parameter)]
    ]


def _find_switchable(kinds: Texts, parameter: str) -> Bools:
    """Return the landmarks that are pumps, if the what-if is about pumps, and else those that are not."""
    return np.asarray(np.isin(kinds, ("start_pumps", "stop_pumps")) == parameter.endswith("pumps"))


def _collect_by_class(shapes: Texts, classes: Ints, collect: Any) -> list[Shape]:
    """Collect the shapes of each class into one shape, with the worst class last."""
    return [
        (
            shapely.to_wkb(collect(shapes[classes == code])),
            {"outage_zone": name_zones(CLASS_ZONE)[code], "caused": bool(CLASS_CAUSED[code])},
        )
        for code in np.unique(classes).tolist()
    ]


def _sketch_valves(model: SplitNetwork, outage: Outage) -> list[Shape]:
    system, columns = model.system, make_valve_columns(model, outage)
    shown: Bools = outage.shutoff.boundary | outage.stuck
    points = shapely.to_wkb(system.plane.restore(system.valves.point[shown], system.plane.crs))
    table = {
        "id": system.valves.id,
        **{name: columns[name] for name in ("action", "close", "doubtful", "backup_valves")},
    }
    fields = zip(*(values[shown].tolist() for values in table.values()))
    return [(point, dict(zip(table, own))) for point, own in zip(points.tolist(), fields)]
