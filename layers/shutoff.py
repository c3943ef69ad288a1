"""From breaks on the user's pipes to the section that is shut off."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..engine.arrays import Bools, mask_of
from ..engine.errors import InputError, listing
from ..engine.isolation import Shutoff, by_pipe, by_valves
from ..engine.journal import Journal
from ..engine.network import LinkKind, Status
from .breaks import Breaks, rows_named
from .model import Model
from .topology import SAME_PLACE


@dataclass(frozen=True, eq=False)
class Outage:
    breaks: Breaks
    isolation: str
    shutoff: Shutoff
    stuck: Bools  # by valve: inoperable, and so inside the section


def shut_off(model: Model, breaks: Breaks, isolation: str | None, failed: list[str] | None, journal: Journal) -> Outage:
    layer, valves = model.system.inputs.valves, model.valves
    if not layer and (failed or isolation == "valves"):
        raise InputError(
            f"{'FAILED_VALVES' if failed else 'ISOLATION'}: the network has no isolation valves. Give VALVES, or "
            "TCV_VALVES for an .inp that holds them as throttle valves."
        )
    if layer and failed:
        failing = mask_of(rows_named(layer, failed, "FAILED_VALVES"), len(valves))
        valves = replace(valves, operable=valves.operable & ~failing)
    broken = _broken_pieces(model, breaks)

    if isolation == "pipe" or not layer:
        if isolation is None:
            throttles = (model.system.network.links.kind == LinkKind.TCV).any()
            journal.warn(
                "There are no isolation valves, so the broken pipe alone is closed. A real shut-off may be wider."
                + (" If the throttle valves are isolation valves, set TCV_VALVES." if throttles else "")
            )
        elif failed:
            journal.warn("FAILED_VALVES has no effect when ISOLATION is pipe.")
        return Outage(breaks, "pipe", by_pipe(model.cut, valves, broken), np.zeros(len(valves), bool))

    sites = model.system.valves
    midway = sites.link[(sites.share > 0) & (sites.share < 1) & (valves.link >= 0)]
    whole = breaks.link[np.isnan(breaks.share) & model.system.network.links.is_pipe[breaks.link]]
    if len(split := np.intersect1d(midway, whole)):
        journal.warn(
            f"There are valves along the broken {listing(model.system.network.links.id[split])}, and the break could "
            "be on either side of them, so the whole pipe is shut off. Give BREAK_POINT to shut off one stretch."
        )
    shutoff = by_valves(model.cut.network, valves, broken)
    return Outage(breaks, "valves", shutoff, ~valves.operable & (valves.link >= 0) & shutoff.links[valves.link])


def _broken_pieces(model: Model, breaks: Breaks) -> Bools:
    cut, links = model.cut, model.system.network.links
    real = cut.finish > cut.begin
    # Nobody knows where along a closed pipe its closure is, so water may come from either end.
    closed = links.status[breaks.link] == Status.CLOSED
    whole = np.isnan(breaks.share) | closed
    broken = mask_of(breaks.link[whole], len(links))[cut.parent] & real
    broken[cut.first[breaks.link[closed]]] = True
    for link, share in zip(breaks.link[~whole], breaks.share[~whole]):
        margin = SAME_PLACE / max(links.length[link], SAME_PLACE)
        broken |= (cut.parent == link) & real & (cut.begin <= share + margin) & (cut.finish >= share - margin)
    return broken
