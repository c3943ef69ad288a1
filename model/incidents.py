"""From the user's breaks and failures to what is out of order in the model."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..engine.arrays import Bools, Texts, mask_of, sum_by
from ..engine.hydraulics.conditions import Faults
from ..engine.hydraulics.outlets import orifice
from ..engine.network import LinkKind
from .assembly.roles import among
from .breaks import Breaks
from .gis_network import GisNetwork
from .references import ids_among
from .split_network import SplitNetwork


def burst_sites(system: GisNetwork, breaks: Breaks) -> Breaks:
    """A broken pump or control valve stops, but does not leak."""
    marks = breaks.marked(system.network.links.id)
    marks = marks.take(system.network.links.is_pipe[marks.link])
    return replace(marks, share=np.nan_to_num(marks.share, nan=0.5))


def _named(texts: list[str] | None, ids: Texts, allowed: Bools, parameter: str, what: str) -> Bools:
    if texts and not allowed.any():
        raise InputError(
            Message("{parameter}: the network has no {what}. Clear the parameter.", parameter=parameter, what=what)
        )
    return among(ids, *ids_among(texts or [], ids[allowed], parameter, what)) & allowed


def faults_of(
    model: SplitNetwork, breaks: Breaks, pumps: list[str] | None, sources: list[str] | None, inflows: list[str] | None
) -> Faults:
    """A source that is a fixed inflow fails by stopping."""
    network, links = model.cut.network, model.system.network.links
    nodes, demands = network.nodes, network.demands
    springs = mask_of(demands.node[demands.base < 0], len(nodes))
    out = _named(pumps, links.id, links.kind == LinkKind.PUMP, "FAILED_PUMPS", "pump")
    out |= mask_of(breaks.link, len(links)) & ~links.is_pipe
    failed = _named(sources, nodes.id, ~nodes.is_junction | springs, "FAILED_SOURCES", "source or tank")
    stopped = _named(inflows, nodes.id, (nodes.inflow > 0) | springs, "FAILED_INFLOWS", "node with an inflow")
    return replace(
        Faults.none(network),
        shut=mask_of(model.cut.main[out], len(network.links)),
        failed=failed & ~springs,
        stopped=stopped | (failed & springs),
    )


def with_bursts(
    faults: Faults, model: SplitNetwork, sites: Breaks, diameter: float | None, feedback: Feedback
) -> Faults:
    """Each is a round hole of `diameter` (m), or else as wide as its pipe."""
    links = model.system.network.links
    if diameter is None and len(sites):
        feedback.warn(
            Message(
                "The burst in {names} is taken to be as wide as the pipe. Give BURST_DIAMETER for a smaller hole.",
                names=listing(dict.fromkeys(links.id[sites.link].tolist())),
            )
        )
    width = links.diameter[sites.link] if diameter is None else np.full(len(sites), diameter)
    return replace(faults, burst=sum_by(model.bursts, orifice(np.pi / 4 * width**2), len(faults.burst)))
