"""Which of the user's pipes are sized, and the sizes from which each may choose."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import InputError
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.typed_values import to_text
from ...engine.arrays import Bools, Floats, Ints, make_mask, sum_by
from ...engine.sizing.problem import Sizes
from ...layers.inputs import Inputs
from ...layers.layer import Layer
from ...layers.shapes import find_dimensions
from ...model.assembly.roles import is_among
from ...model.breaks import find_breaks
from ...model.gis_network import GisNetwork
from ...model.references import has_id, parse_feature_ids
from .catalogue import Catalogue

PLANNED = Message("To take planned pipes in, set WORDS, as in pipes.status:planned=open.")
PLACEHOLDER = 0.005  # m; a diameter under this stands for none


class _NewPipes(Layer):
    """A layer in which pipes may lack a diameter, since they are about to get one."""

    def amounts(self, field: str) -> tuple[Floats, Floats, Bools]:
        """Read a diameter of 0 as none, since a shapefile often has 0 for NULL."""
        values, factors, bad = super().amounts(field)
        return np.where(values == 0, np.nan, values) if field == "diameter" else values, factors, bad

    def require(self, field: str, missing: Bools, advice: str = "", unreadable_too: bool = False) -> None:
        if field != "diameter":
            super().require(field, missing, advice, unreadable_too)


def allow_missing_diameters(inputs: Inputs) -> Inputs:
    """Return the inputs with a layer of pipes that does not complain of missing diameters."""
    given = inputs.pipes
    pipes = _NewPipes(given.label, given.source, given.origin, given.tables, given.legend)
    pipes.frame, pipes.is_table = given.frame, given.is_table
    return replace(inputs, pipes=pipes)


def read_stated_diameters(pipes: Layer) -> Floats:
    """Return the diameter (mm) that each feature states, whether the feature is in the model or not."""
    values, factors, _ = pipes.amounts("diameter")
    return values * np.where(np.isnan(factors), pipes.to_si("diameter") * 1000, factors)


@dataclass(frozen=True, eq=False)
class Scope:
    """The pipes to size.

    A feature gets one size, however many links it became. Features that are one link in the model get the same size.
    """

    row: Ints  # by pipe to size: its row in the layer
    of_link: Ints  # by link of the network: its pipe to size, or -1
    length: Floats  # m, by pipe to size
    present: Floats  # m, by pipe to size: its diameter now, or 0 for a new pipe

    def sizes(self, catalogue: Catalogue, keeping: bool) -> Sizes:
        """Return the diameters that each pipe may have, and their costs.

        With `keeping`, an existing pipe may stay at no cost, or be replaced by a wider one.
        """
        count, kept = len(catalogue), (self.present > 0) & keeping
        first = np.where(kept, np.searchsorted(catalogue.diameter, self.present * (1 + 1e-6)) - 1, 0)
        choice = np.minimum(first[:, None] + np.arange(count + keeping), count - 1)
        stays = kept[:, None] & (choice == first[:, None])
        diameter = np.where(stays, self.present[:, None], catalogue.diameter[choice])
        return Sizes(diameter, np.where(stays, 0.0, catalogue.price[choice] * self.length[:, None]))


def select_scope(system: GisNetwork, names: list[str] | None, layer: Layer | None, feedback: Feedback) -> Scope:
    """Return the pipes that are in `names` or lie in the `layer`, or all pipes if neither is given."""
    pipes, links, lineage = system.inputs.pipes, system.network.links, system.link_lineage.within("pipes")
    lineage = lineage.take(links.is_pipe[lineage.part] & (links.length[lineage.part] > 0))
    real = chosen = make_mask(lineage.row, len(pipes))
    if names or layer is not None:
        chosen = _find_named(pipes, names or []) | make_mask(
            lineage.row[_find_links_in(system, layer)[lineage.part]], len(pipes)
        )
    if not (chosen & real).any():
        raise InputError(
            Message(
                "{features} out of service, or pumps or valves, so there is nothing to size. Choose pipes that carry "
                "water, or correct their status. {planned}",
                features=pipes.describe(chosen) if chosen.any() else Message("Pipes: all features"),
                planned=PLANNED,
            )
        )
    if (chosen & ~real).any():
        feedback.warn(
            Message(
                "{features} out of service, or pumps or valves, and so not sized.",
                features=pipes.describe(chosen & ~real),
            )
        )

    own = lineage.take(lineage.own)
    owners = own.row[make_mask(lineage.part[chosen[lineage.row]], len(links))[own.part]]
    own = own.take(make_mask(owners, len(pipes))[own.row])
    row, first, pipe = np.unique(own.row, return_index=True, return_inverse=True)
    of_link = np.full(len(links), -1)
    of_link[own.part] = pipe

    new = ~(read_stated_diameters(pipes) > 0) & ("diameter" not in pipes.defaults)
    lacking = lineage.row[lineage.own & (of_link[lineage.part] < 0) & new[lineage.row]]
    cure = Message(
        "Fill the field {column}, set DEFAULT_DIAMETER, or select them too.", column=pipes.field_name("diameter")
    )
    pipes.fault(lacking, Message("no diameter, which are not among those to size"), cure)
    merged = {to_text(section["pipe"]) for section in system.inputs.tables.get("sections", [])}
    cause = Message("several sections, since they are merged pipes of a skeleton")
    pipes.fault(row[is_among(pipes.ids[row], *merged)], cause, Message("Size the whole network, or leave them out."))
    pipes.problems.raise_any()
    present = links.diameter[own.part[first]]
    length = sum_by(pipe, links.length[own.part], len(row))
    return Scope(row, of_link, length, np.where(new[row] | (present < PLACEHOLDER), 0.0, present))


def _find_named(pipes: Layer, texts: list[str]) -> Bools:
    """Return which features SELECTION names. The id of a pipe that was split names all its sub-pipes."""
    cut_from = pipes.texts("cut_from")
    names = parse_feature_ids(texts, [*pipes.ids, *pipes.given_ids, *cut_from], pipes, "SELECTION")
    if texts and not names:
        raise InputError(
            Message("SELECTION: '{text}' holds no id. Give the ids of the pipes to size, or clear it.", text=texts[0])
        )
    return has_id(names, pipes.ids, pipes.given_ids) | is_among(cut_from, *names)


def _find_links_in(system: GisNetwork, layer: Layer | None) -> Bools:
    """Return which links lie along the lines, or in the polygons, of a layer."""
    if layer is None:
        return np.zeros(len(system.network.links), bool)
    if not len(layer) or (find_dimensions(layer.geometry) == 0).any():
        raise InputError(
            Message(
                "{label}: the layer has points, or no features, or none is selected. Select the pipes to size, or "
                "give polygons around them.",
                label=layer.title,
            )
        )
    found = find_breaks(system, None, None, layer, 0.0, system.inputs.pipes.findings.feedback)
    return make_mask(found.link, len(system.network.links))
