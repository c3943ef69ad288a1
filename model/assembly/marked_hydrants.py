"""Finds the features of the valve and node layers whose type says that they are hydrants."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...engine.arrays import Bools, Texts, column
from ...layers.inputs import Inputs
from ...layers.lineage import FeatureRows
from .states import States

# A built network calls such a node a junction, and keeps one of these words in the node's field `hydrant`.
USABLE, UNUSABLE = "usable", "unusable"


@dataclass(frozen=True, eq=False)
class MarkedHydrants(FeatureRows):
    """The features that are a hydrant, or a hydrant's own valve. A type such as HYD does not tell the two apart."""

    usable: Bools = column(True)


def is_usable(states: States) -> Bools:
    """Return, by feature, whether its record lets water be drawn there: it is neither closed nor broken."""
    return np.asarray(states.operable & (states.status != "closed"))


def find_marked_hydrants(inputs: Inputs, roles: Mapping[str, Texts], states: Mapping[str, States]) -> MarkedHydrants:
    """Return the hydrants among the nodes and the valves that are in service. `roles` and `states` are by layer."""
    found = MarkedHydrants.of(0)
    for layer in inputs.filled("nodes", "valves"):
        marked, usable = roles[layer.name] == "hydrant", is_usable(states[layer.name])
        if layer.native and layer.name == "nodes" and layer.column("hydrant"):
            kept = layer.texts("hydrant")
            marked, usable = marked | (kept == USABLE) | (kept == UNUSABLE), usable & (kept != UNUSABLE)
        rows = np.flatnonzero(marked & layer.used)
        found = found.followed_by(MarkedHydrants.of(len(rows), layer=layer.name, row=rows, usable=usable[rows]))
    return found
