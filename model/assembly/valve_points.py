"""Which features are isolation valves, and how each stands."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.errors import listing
from ...base.spelling import is_blank
from ...engine.arrays import Bools, Floats, Texts, column
from ...layers.layer import Layer
from ...layers.lineage import FeatureRows
from ...layers.plane import Plane
from ...layers.shapes import points_in, usable
from ...schema.words import role_of
from .roles import CONTROL_ROLES, DEVICE_ROLES, among
from .states import States

_MINOR_ROLES = ("service_valve", "bypass_valve")  # they isolate only where a pipe of their own is drawn


@dataclass(frozen=True, eq=False)
class ValvePoints(FeatureRows):
    """The rows of the valve layer, and then the valves among the nodes."""

    id: Texts = column("")
    given_id: Texts = column("")
    point: Texts = column("")  # on the plane; None for one that isolates nothing
    role: Texts = column("valve")
    closed: Bools = column(False)
    operable: Bools = column(True)
    diameter: Floats = column(np.nan)
    has_position: Bools = column(True)  # false where it is open only because nothing says otherwise
    has_state: Bools = column(True)  # as the next, also by words that are not known
    has_type: Bools = column(True)


def holds_nodes(roles: Texts) -> bool:
    """Whether a layer of valves is really one of all the nodes, where a row with no type is no valve."""
    return bool((roles == "junction").sum() > len(roles) / 4)


def read_valves(layer: Layer, roles: Texts, states: States, modelled: Bools, plane: Plane) -> ValvePoints:
    """A row for each feature of a valve layer, or for each valve of a node layer. Some are `modelled` as links."""
    isolating, can_turn = among(roles, "valve", *_MINOR_ROLES), np.ones(len(layer), bool)
    status = states.status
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
        role=np.where(isolating & ~among(roles, *_MINOR_ROLES), "valve", np.where(roles == "", "other", roles)),
        closed=status == "closed",
        operable=states.operable & can_turn,
        diameter=layer.numbers("diameter", wanted=isolating & (layer.name == "valves") & (not layer.native)),
        has_position=states.has_position,
        has_state=states.has_position | states.unread,
        has_type=(roles != "") | _has_words_for_type(layer),
    )
    return valves if layer.name == "valves" else valves.take(rows)


def _has_words_for_type(layer: Layer) -> Bools:
    found = np.zeros(len(layer), bool)
    for name in layer.columns.all("kind"):
        places, words = layer.worded("kind", name, role_of)
        found |= np.array([not is_blank(word) for word in words])[places]
    return found


def tell_of_unstated(layer: Layer, valves: ValvePoints) -> None:
    """Of the layer's `valves` that are in use, those whose state or type nothing tells."""
    if layer.native:
        return
    fields = listing(layer.columns.spare(), 15)
    for field, example, lacking, cause in (
        ("status", "open", ~valves.has_state, "no state, so taken as open, though any may be closed"),
        ("kind", "valve", ~valves.has_type, "no type, so taken as isolation valves, though any may be an air valve"),
    ):
        cure = (
            f"Fill the field {layer.field_name(field)}"
            if not lacking.all()
            else f"Name the field that tells it in FIELDS, as in {layer.name}.{field}=NAME"
            + f" (the layer also has: {fields})" * bool(fields)
        )
        cure += f", or confirm it with DEFAULTS {layer.name}.{field}={example}."
        layer.report(valves.row[lacking], "guessed_value", cause, cure, once=bool(lacking.sum() > len(valves) / 2))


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
