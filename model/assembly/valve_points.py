"""Reads the isolation valves: which features are such valves, and the state of each."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.spelling import is_blank
from ...engine.arrays import Bools, Floats, Texts, column
from ...layers.layer import Layer
from ...layers.lineage import FeatureRows
from ...layers.plane import Plane
from ...layers.shapes import extract_points, select_usable
from ...schema.words import recognise_role
from .roles import CONTROL_ROLES, DEVICE_ROLES, is_among
from .states import States

_MINOR_ROLES = ("service_valve", "bypass_valve")  # these isolate only where a pipe of their own is drawn
# How messages name the roles that neither isolate nor regulate.
_ROLE_NAMES = {
    "": Message("none"),
    "air_valve": Message("air valve"),
    "hydrant": Message("hydrant"),
    "junction": Message("junction"),
    "limited_reservoir": Message("limited reservoir"),
    "pipe": Message("pipe"),
    "reservoir": Message("reservoir"),
    "tank": Message("tank"),
    "washout": Message("washout"),
}


@dataclass(frozen=True, eq=False)
class ValvePoints(FeatureRows):
    """Valves before they are placed on pipes: every row of the valve layer, and then the valves of the node layer."""

    id: Texts = column("")
    given_id: Texts = column("")
    point: Texts = column("")  # on the plane; None for a feature that isolates nothing
    role: Texts = column("valve")
    closed: Bools = column(False)
    operable: Bools = column(True)
    diameter: Floats = column(np.nan)
    has_position: Bools = column(True)  # false where the valve is open only because nothing says otherwise
    has_state: Bools = column(True)  # whether its state is filled in, even with words that are not understood
    has_type: Bools = column(True)


def holds_nodes(roles: Texts) -> bool:
    """Return whether a valve layer really holds all the nodes. In such a layer, a feature with no type is no valve."""
    return bool((roles == "junction").sum() > len(roles) / 4)


def read_valves(layer: Layer, roles: Texts, states: States, modelled: Bools, plane: Plane) -> ValvePoints:
    """Return a row for each feature of a valve layer, or for each isolation valve of a node layer.

    `modelled` marks the features that have already become links, as control valves or check valves.
    """
    isolating = is_among(roles, "valve", *_MINOR_ROLES)
    can_turn = np.ones(len(layer), bool)
    status = states.status
    if layer.name == "valves":
        layer.used = select_usable(layer, layer.used, (0, 2), "a point")
        isolating |= (roles == "tcv") | ((roles == "") & (not holds_nodes(roles)))
        # A closed control valve stops the water like any other closed valve, but a crew is not sent to operate it.
        can_turn = ~(is_among(roles, *CONTROL_ROLES, "check_valve") & (status == "closed") & ~modelled & ~isolating)
        isolating |= ~can_turn & (not layer.native)
        if not layer.native:
            _report_unused(layer, roles, ~isolating & ~modelled)
    rows = np.flatnonzero(isolating & layer.used)
    if layer.name == "nodes" and not len(rows):
        return ValvePoints.of(0)
    points = np.full(len(layer), None, object)
    points[rows] = plane.flatten(extract_points(layer, rows), layer.frame.crs)
    valves = ValvePoints.of(
        len(layer),
        layer=layer.name,
        row=range(len(layer)),
        id=layer.ids,
        given_id=layer.given_ids,
        point=points,
        role=np.where(isolating & ~is_among(roles, *_MINOR_ROLES), "valve", np.where(roles == "", "other", roles)),
        closed=status == "closed",
        operable=states.operable & can_turn,
        diameter=layer.numbers("diameter", wanted=isolating & (layer.name == "valves") & (not layer.native)),
        has_position=states.has_position,
        has_state=states.has_position | states.unread,
        has_type=(roles != "") | _has_type_words(layer),
    )
    return valves if layer.name == "valves" else valves.take(rows)


def _has_type_words(layer: Layer) -> Bools:
    """Return, by feature, whether any of its type fields is filled in, understood or not."""
    found = np.zeros(len(layer), bool)
    for name in layer.columns.all("kind"):
        places, words = layer.worded("kind", name, recognise_role)
        found |= np.array([not is_blank(word) for word in words])[places]
    return found


def report_unstated(layer: Layer, valves: ValvePoints) -> None:
    """Report those of `valves` that have no state or no type, and so were assumed to be open isolation valves."""
    if layer.native:
        return
    no_state = Message("no state, so taken as open, though any may be closed")
    no_type = Message("no type, so taken as isolation valves, though any may be an air valve")
    for field, default, lacking, cause in (
        ("status", "open", ~valves.has_state, no_state),
        ("kind", "valve", ~valves.has_type, no_type),
    ):
        cure = _advise_on_missing(layer, field, default, all_lack=bool(lacking.all()))
        layer.report(valves.row[lacking], "guessed_value", cause, cure, once=bool(lacking.sum() > len(valves) / 2))


def _advise_on_missing(layer: Layer, field: str, default: str, all_lack: bool) -> Message:
    """Return the cure for valves with nothing in `field`. If all lack it, its column may have another name."""
    key = f"{layer.name}.{field}"
    if not all_lack:
        return Message(
            "Fill the field {column}, or confirm it with DEFAULTS {key}={default}.",
            column=layer.field_name(field),
            key=key,
            default=default,
        )
    unread = listing(layer.columns.spare(), 15)
    return Message(
        "Name the field that tells it in FIELDS, as in {key}=NAME (the layer also has: {columns}), or confirm it with "
        "DEFAULTS {key}={default}."
        if unread
        else "Name the field that tells it in FIELDS, as in {key}=NAME, or confirm it with DEFAULTS {key}={default}.",
        key=key,
        columns=unread,
        default=default,
    )


def _report_unused(layer: Layer, roles: Texts, unused: Bools) -> None:
    """Report the features of the valve layer that are `unused`: neither isolation valves nor links."""
    regulating = unused & is_among(roles, *DEVICE_ROLES, "other")
    others = unused & ~regulating & layer.used
    kinds = listing(sorted({_ROLE_NAMES.get(role, role) for role in roles[others].tolist()}))
    cause = Message("a type that does not isolate ({types})", types=kinds)
    cure = Message("If one does, say so in WORDS, as in valves.kind:WORD=valve.")
    layer.report(others, "not_isolating", cause, cure, once=holds_nodes(roles))
    layer.report(
        regulating,
        "not_isolating",
        Message("a type that regulates, and no setting, so they neither isolate nor regulate"),
        Message("Give them as CONTROL_VALVES, with a kind and a setting."),
        severity="warning",
    )
