"""Which features are isolation valves, and how each stands."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...engine.arrays import Bools, Floats, Texts, column
from ...engine.errors import listing
from ..layer import Layer
from ..lineage import Features
from ..plane import Plane
from ..shapes import points_in, usable
from .states import CONTROL_ROLES, DEVICE_ROLES, among, operable


@dataclass(frozen=True, eq=False)
class ValvePoints(Features):
    """The rows of the valve layer, and then the valves among the nodes."""

    id: Texts = column("")
    given_id: Texts = column("")
    point: Texts = column("")  # on the plane; None for one that isolates nothing
    role: Texts = column("valve")
    closed: Bools = column(False)
    operable: Bools = column(True)
    diameter: Floats = column(np.nan)


def holds_nodes(roles: Texts) -> bool:
    """Whether a layer of valves is really one of all the nodes, where a row with no type is no valve."""
    return bool((roles == "junction").sum() > len(roles) / 4)


def read_valves(layer: Layer, roles: Texts, status: Texts, modelled: Bools, plane: Plane) -> ValvePoints:
    """A row for each feature of a valve layer, or for each valve of a node layer. Some are `modelled` as links."""
    isolating, can_turn = among(roles, "valve", "service_valve"), np.ones(len(layer), bool)
    if layer.name == "valves":
        layer.used = usable(layer, layer.used, (0, 2), "a point")
        isolating |= (roles == "tcv") | ((roles == "") & (not holds_nodes(roles)))
        # A control valve that is closed stops the water like any other, but is not for the crew.
        can_turn = ~(among(roles, *CONTROL_ROLES, "check_valve") & (status == "closed") & ~modelled & ~isolating)
        isolating |= ~can_turn & (not layer.native)
        if not layer.native:
            _tell_of_others(layer, roles, ~isolating & ~modelled)
    rows = np.flatnonzero(isolating & layer.used)
    if layer.name == "nodes" and not len(rows):
        return ValvePoints.of(0)
    points = np.full(len(layer), None, object)
    points[rows] = plane.flatten(points_in(layer, rows), layer.frame.crs)
    valves = ValvePoints.of(
        len(layer),
        layer=layer.name,
        row=range(len(layer)),
        id=layer.ids,
        given_id=layer.given_ids,
        point=points,
        role=np.where(isolating & (roles != "service_valve"), "valve", np.where(roles == "", "other", roles)),
        closed=status == "closed",
        operable=operable(layer) & (status != "inoperable") & can_turn,
        diameter=layer.stated("diameter", isolating & (layer.name == "valves") & (not layer.native)),
    )
    return valves if layer.name == "valves" else valves.take(rows)


def _tell_of_others(layer: Layer, roles: Texts, unused: Bools) -> None:
    regulating = unused & among(roles, *DEVICE_ROLES, "other")
    others = unused & ~regulating & layer.used
    kinds = listing(sorted({role.replace("_", " ") or "none" for role in roles[others].tolist()}))
    cure = "If one does, say so in WORDS, as in valves.kind:WORD=valve."
    layer.report(others, "not_isolating", f"a type that does not isolate ({kinds})", cure, once=holds_nodes(roles))
    layer.report(
        regulating,
        "not_isolating",
        "a type that regulates, and no setting, so they neither isolate nor regulate",
        "Give them as CONTROL_VALVES, with a kind and a setting.",
        severity="warning",
    )
