"""Finds the valve segment that shuts off breaks on the user's pipes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial, reduce

import numpy as np
import pandas as pd

from ..base.errors import InputError, listing
from ..base.feedback import Feedback, Rank
from ..base.messages import Message
from ..engine.arrays import Bools, Ints, Texts, make_mask
from ..engine.isolation import Shutoff, Valves, isolate_by_valves, isolate_whole_pipes
from ..engine.network import LinkKind, Status
from ..layers.layer import Layer
from .backups import find_backup_valves
from .breaks import Breaks
from .references import has_id, parse_feature_ids
from .split_network import SplitNetwork
from .topology.spots import SAME_PLACE


@dataclass(frozen=True, eq=False)
class Outage:
    """Breaks, with the valve segment that shuts them off and its boundary valves."""

    breaks: Breaks
    isolation: str | None  # None where nothing is broken
    shutoff: Shutoff
    stuck: Bools  # by valve: inoperable, and so inside the segment
    find_backups: Callable[[], Texts] | None = None
    parts: tuple[Outage, ...] = ()  # of a scenario with several isolations: the outage of each

    @cached_property
    def backups(self) -> Texts:
        """The valves to shut if each valve fails, or None. Each takes a search, so they are found on demand."""
        return self.find_backups() if self.find_backups else np.full(len(self.stuck), None, object)


def join_outages(parts: list[Outage]) -> Outage:
    """Return the outage of several isolations, which has all that is shut off at some time."""
    if len(parts) == 1:
        return parts[0]

    def find_backups() -> Texts:
        by_valve = zip(*(part.backups for part in parts))
        names = (dict.fromkeys(name for text in texts if text for name in text.split(", ")) for texts in by_valve)
        return np.array([", ".join(each) or None for each in names], object)

    methods = {part.isolation for part in parts}
    return Outage(
        reduce(Breaks.followed_by, (part.breaks for part in parts)),
        next((method for method in ("valves", "pipe") if method in methods), None),
        reduce(Shutoff.add, (part.shutoff for part in parts)),
        np.any([part.stuck for part in parts], axis=0),
        find_backups,
        tuple(parts),
    )


def read_isolation_valves(
    model: SplitNetwork, isolation: str | None, failed: list[str] | None
) -> tuple[Layer | None, Valves]:
    """Return the layer of the isolation valves, or None, and those valves with the `failed` ones inoperable."""
    inputs, sites, valves = model.system.inputs, model.system.valves, model.valves
    layer = (inputs.valves or inputs.nodes) if (sites.role == "valve").any() else None
    if not layer and (failed or isolation == "valves"):
        raise InputError(
            Message(
                "{parameter}: the network has no isolation valves. Give VALVES, or TCV_VALVES for an .inp that holds "
                "them as throttle valves.",
                parameter="FAILED_VALVES" if failed else "ISOLATION",
            )
        )
    if layer and failed:
        failing = has_id(
            parse_feature_ids(failed, [*sites.id, *sites.given_id], layer, "FAILED_VALVES"), sites.id, sites.given_id
        )
        valves = replace(valves, operable=valves.operable & ~failing)
    return layer, valves


def shut_off(
    model: SplitNetwork,
    breaks: Breaks,
    isolation: str | None,
    failed: list[str] | None,
    feedback: Feedback,
    all_breaks: Breaks | None = None,
) -> Outage:
    """Return the valve segment around the breaks, or with `isolation` 'pipe' the broken pipes alone.

    Where a scenario has several isolations, `all_breaks` are those of them all, so that one warning names them.
    """
    sites, (layer, valves) = model.system.valves, read_isolation_valves(model, isolation, failed)
    broken = find_broken_sub_pipes(model, breaks)

    if not len(breaks):
        return Outage(breaks, None, isolate_whole_pipes(model.cut, valves, broken), np.zeros(len(valves), bool))
    if isolation == "pipe" or not layer:
        warn_of_no_valves(model, isolation, failed, feedback)
        return Outage(breaks, "pipe", isolate_whole_pipes(model.cut, valves, broken), np.zeros(len(valves), bool))

    _warn_of_valves_along(model, breaks if all_breaks is None else all_breaks, feedback)
    leaky = find_own_closures(model, breaks.link)
    shutoff = isolate_by_valves(model.cut.network, valves, broken, leaky)
    if shutoff.checked.any():
        feedback.warn(
            Message(
                "The valves {names} are optional only as long as a check valve, pump or pressure valve holds water "
                "back. Shut them too if it may leak.",
                names=listing(sites.id[shutoff.checked]),
            ),
            Rank.BREAK,
        )
    stuck = ~valves.operable & (valves.link >= 0) & shutoff.links[valves.link]
    return Outage(breaks, "valves", shutoff, stuck, partial(find_backup_valves, model, valves, broken, leaky, shutoff))


def _warn_of_valves_along(model: SplitNetwork, breaks: Breaks, feedback: Feedback) -> None:
    links, sites, valves = model.system.network.links, model.system.valves, model.valves
    continued = np.concatenate([[False], links.id[1:] == links.id[:-1], [False]])
    after_start, before_end = (sites.share > 0) | continued[sites.link], (sites.share < 1) | continued[sites.link + 1]
    whole = breaks.link[np.isnan(breaks.share) & links.is_pipe[breaks.link]]
    if len(split := np.intersect1d(sites.link[after_start & before_end & (valves.link >= 0)], whole)):
        feedback.warn(
            Message(
                "There are valves along the broken {names}, and the break could be on either side of them, so the "
                "whole pipe is shut off. Give BREAK_POINT to shut off one stretch.",
                names=listing(dict.fromkeys(links.id[split].tolist())),
            ),
            Rank.BREAK,
        )


def warn_of_no_valves(model: SplitNetwork, isolation: str | None, failed: list[str] | None, feedback: Feedback) -> None:
    """Tell the user that the broken pipes close by themselves, unless ISOLATION asked for that."""
    if isolation is None:
        throttles = (model.system.network.links.kind == LinkKind.TCV).any()
        feedback.warn(
            Message("There are no isolation valves, so the broken pipe alone is closed. A real shut-off may be wider.")
            + (Message(" If the throttle valves are isolation valves, set TCV_VALVES.") if throttles else ""),
            Rank.BREAK,
        )
    elif failed:
        feedback.warn("FAILED_VALVES has no effect when ISOLATION is pipe.")


def number_pipes(model: SplitNetwork) -> Ints:
    """Return for each link a number that all the links of one pipe share."""
    links = model.system.network.links
    return np.asarray(pd.factorize(np.where(links.cut_from == "", links.id, links.cut_from))[0])


def find_own_closures(model: SplitNetwork, broken: Ints) -> Bools:
    """Return the sub-pipes at which the `broken` links' own pipes are closed.

    Nobody knows where along its pipe such a closure is, so it must not bound the segment.
    """
    links, family = model.system.network.links, number_pipes(model)
    closed = np.flatnonzero(links.is_pipe & (links.status == Status.CLOSED))
    return make_mask(model.cut.main[closed[np.isin(family[closed], family[broken])]], len(model.cut.parent))


def find_broken_sub_pipes(model: SplitNetwork, breaks: Breaks) -> Bools:
    """Return the broken sub-pipes. A pipe that is given by its id is broken all along."""
    cut, links = model.cut, model.system.network.links
    real, named = cut.finish > cut.begin, np.isnan(breaks.share)
    whole = make_mask(breaks.link[named], len(links))
    broken = (whole & links.is_pipe)[cut.parent] & real
    broken[cut.main[whole & ~links.is_pipe]] = True
    for link, share in zip(breaks.link[~named], breaks.share[~named]):
        margin = SAME_PLACE / max(model.system.flat_lines[link].length, SAME_PLACE)
        broken |= (cut.parent == link) & real & (cut.begin <= share + margin) & (cut.finish >= share - margin)
    return broken
