"""Looks up the features that the user names by id, in a parameter or in a field `pipe`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ..base.errors import InputError, listing
from ..base.messages import Message
from ..engine.arrays import Bools, Floats, Ints, Texts
from ..layers.layer import Layer, find_id_rows
from ..layers.tables import read_info
from .assembly.layout import Layout
from .assembly.roles import is_among

if TYPE_CHECKING:
    from .gis_network import GisNetwork


def find_named_links(layer: Layer, layout: Layout | GisNetwork, wanted: Bools) -> tuple[Ints, Ints, Bools]:
    """Find the links of the pipe that each `wanted` feature names in its field `pipe`, and report unknown pipes.

    Returns parallel arrays of feature rows and links, with an entry for every link of the named pipe, and a mask of the
    features whose pipe is out of service.
    """
    names = np.where(wanted, layer.texts("pipe"), "")
    pipes = layout.inputs.pipes
    rows = np.flatnonzero(names != "")
    if not len(rows):
        return rows, rows, names != ""
    asked = pd.DataFrame({"name": names[rows], "row": rows})
    known = pd.DataFrame({"name": pipes.given_ids})
    pairs = asked.merge(known.reset_index(), on="name")
    row = pairs["row"].to_numpy(int)
    pipe = pairs["index"].to_numpy(int)
    link, pair = layout.link_lineage.parts_of("pipes", pipe)
    unknown = np.setdiff1d(rows, row)
    layer.report(
        unknown,
        "odd_value",
        Message(
            "a pipe that is not in {label} ({ids}), so put on the nearest",
            label=pipes.label,
            ids=listing(names[unknown]),
        ),
        Message("Correct the field {field}, or clear it.", field=layer.field_name("pipe")),
    )
    retired = np.zeros(len(layer), bool)
    retired[np.setdiff1d(row, row[pair])] = True
    point, link = np.unique([row[pair], link], axis=1)
    return point, link, retired


def _parse_ids(texts: list[str], ids: set[str]) -> tuple[list[str], list[str], str]:
    """Return the ids in a parameter, the unknown ones among them, and a hint if those differ only in letter case.

    A text that is not itself an id is split at its commas.
    """
    parts = [part.strip() for text in texts for part in ([text] if text in ids else text.split(","))]
    unknown = [part for part in parts if part and part not in ids]
    folded = {name.lower() for name in unknown}
    alike = sorted(name for name in ids if name.lower() in folded) if unknown else []
    return (
        [part for part in parts if part],
        unknown,
        Message("Did you mean {ids}?", ids=listing(alike)) if alike else "",
    )


def parse_ids(texts: list[str], known: Texts, parameter: str, what: str) -> list[str]:
    """Return the ids given in a parameter, or raise `InputError` if one is not `known`.

    `what` is the noun for the things that the ids name, such as "node". It is translated.
    """
    names, unknown, guess = _parse_ids(texts, set(known.tolist()))
    if unknown:
        hint = guess or Message("Give one of {ids}.", ids=listing(known, 8) or Message("none"))
        raise InputError(
            Message(
                "{parameter}: no {kind} has the id {ids}. {hint}",
                parameter=parameter,
                kind=what if isinstance(what, Message) else Message(what),
                ids=listing(map(repr, unknown)),
                hint=hint,
            )
        )
    return names


def parse_feature_ids(texts: list[str], known: Iterable[str], layer: Layer, parameter: str) -> list[str]:
    """Return the ids given in a parameter, or raise `InputError` if one is not among the `known` ids of `layer`."""
    names, unknown, guess = _parse_ids(texts, set(known))
    if unknown:
        hint = guess or Message("Its ids look like {ids}.", ids=listing(layer.ids, 3))
        if "mapping" in read_info(layer.tables, "layers").split(","):
            hint += " " + Message("This is a skeleton, and its table mapping says where each feature went.")
        raise InputError(
            Message(
                "{parameter}: no feature of {label} has the id {ids}. Give a value of its field {field_name}. {hint}",
                parameter=parameter,
                label=layer.label,
                ids=listing(map(repr, unknown)),
                field_name=layer.field_name("id"),
                hint=hint,
            )
        )
    return names


def has_id(names: list[str], ids: Texts, given_ids: Texts) -> Bools:
    """Return, by feature, whether `names` has its id. A repeated id names every feature that has it."""
    return is_among(ids, *names) | is_among(given_ids, *names)


def locate_along_pipes(layer: Layer, layout: Layout) -> tuple[Ints, Ints, Floats]:
    """Locate the features of a skeleton that state how far `along` their pipe they are.

    Returns the rows of those features, the link of each, and its position as a share of that link's length.
    """
    along = layer.stated("along", layer.native)
    rows = np.flatnonzero(~np.isnan(along) & layer.used)
    pipe = find_id_rows(layout.inputs.pipes.ids, layer.texts("pipe")[rows])
    link, owner = layout.link_lineage.parts_of("pipes", pipe)
    length = layout.links.length[link]
    beyond = along[rows[owner]] - (pd.Series(length).groupby(owner).cumsum().to_numpy() - length)
    within = np.flatnonzero((beyond >= 0) & (length > 0))[::-1]
    last = within[np.unique(owner[within], return_index=True)[1]]
    return rows[owner[last]], link[last], (beyond[last] / length[last]).clip(0, 1)
