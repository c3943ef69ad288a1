"""The steps in the segment itself: to drain and repair it, and to refill, vent and flush it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...base.errors import listing
from ...base.messages import Message, join_messages
from ...base.quantities import METRIC, Amount, Quantity
from ...schema.options.sheet import SheetOptions
from .segments import Gate, Segment
from .site import Place, Site
from .step import Step

MAX_VENTS = 3


def describe_place(place: Place) -> Message:
    """Return 'at node N5', 'on pipe P7', or for a source 'at R1'."""
    if place.kind == "node":
        return Message("at node {id}", id=place.id)
    return Message("on pipe {id}", id=place.id) if place.kind == "pipe" else Message("at {id}", id=place.id)


def _keep_known(value: float) -> float | None:
    return None if math.isnan(value) else value


def round_off(value: float, quantity: Quantity) -> Message:
    """Return an amount with no more digits than a crew can use, in either system of units."""
    amount = Amount(value, quantity)
    if METRIC.from_si(value, quantity) >= 10:
        return Message("{amount:,.0f}", amount=amount)
    return Message("{amount:,.1f}" if METRIC.from_si(value, quantity) >= 0.5 else "{amount:,.2f}", amount=amount)


def make_drain_step(site: Site, segment: Segment) -> Step:
    """Return the step that empties a segment at its low point."""
    place, (more, through) = site.place_node(segment.low_point), segment.backdrain
    if segment.has_slope:
        parts = [Message("Drain the main at its low point, {where}.", where=describe_place(place))]
    else:
        parts = [Message("Drain the main.")]
    if math.isnan(segment.volume):
        parts.append(Message("Its volume is unknown, since a diameter is lacking."))
    else:
        parts.append(Message("It holds {volume}.", volume=round_off(segment.volume, Quantity.VOLUME)))
    if through:
        names = listing(dict.fromkeys(each.id for each in through))
        if through[0].kind != "valve":
            parts.append(Message("More drains back from the pipes beyond it."))
        elif math.isnan(more):
            parts.append(Message("More drains back from beyond {names}.", names=names))
        else:
            volume = round_off(more, Quantity.VOLUME)
            parts.append(Message("Up to {volume} more drains back from beyond {names}.", volume=volume, names=names))
    return Step("repair", "drain", place, join_messages(" ", parts), volume=_keep_known(segment.volume))


def list_repair_steps(site: Site, failed: list[Place]) -> list[Step]:
    """Return a step for each break, and for each pump or source that has `failed`."""
    links = site.model.system.network.links
    breaks, steps = site.outage.breaks.marked(links.id), []
    for link, share in zip(breaks.link.tolist(), np.nan_to_num(breaks.share, nan=0.5).tolist()):
        kind = "pipe" if links.is_pipe[link] else site.place_link(site.model.cut.main[link]).kind
        place = Place(kind, links.id[link], site.find_point(link, share))
        steps.append(Step("repair", "repair", place, Message("Repair {id}.", id=place.id)))
    for place in failed:
        steps.append(Step("repair", "repair", place, Message("Bring {id} back into service.", id=place.id)))
    return steps


def list_refill_steps(
    site: Site, segment: Segment, gate: Gate | None, source: int | None, options: SheetOptions
) -> Iterator[Step]:
    """Yield the steps that fill a segment through a `gate`, or else from a `source` in it, and that clean it."""
    inlet = gate.inner if gate else segment.low_point if source is None else source
    if gate:
        if gate.place.kind == "valve":
            told = Message("Refill slowly: open {id} a little, and further for the flushing.", id=gate.place.id)
        else:
            where = describe_place(site.place_node(inlet))
            told = Message("Refill {id} slowly from its end {where}.", id=gate.place.id, where=where)
        yield Step("refill", "refill", gate.place, told, on_boundary=True)
    elif source is not None:
        place = site.place_node(source)
        yield Step("refill", "refill", place, Message("Refill slowly from the source {id}.", id=place.id))
    else:
        told = Message("The pipes around this segment have no water yet. It fills when they do.")
        yield Step("refill", "wait", site.place_node(inlet), told)
    far_end, has_branches = segment.find_far_end(inlet)
    flushing = _make_flush_step(site.place_node(far_end), segment, has_branches, options)
    for step in (*_list_vent_steps(site, segment, far_end), flushing):
        yield _name_hydrant(step, site, segment)


def _name_hydrant(step: Step, site: Site, segment: Segment) -> Step:
    """Return a step with the segment's nearest hydrant in it. One beyond a shut valve would be of no use."""
    if (found := site.find_hydrant(step.place, segment.links, segment.nodes)) is None:
        return step
    gap = Amount(found[1], Quantity.LENGTH)
    told = Message("The nearest hydrant on the segment is {id}, {gap:,.0f} away.", id=found[0], gap=gap)
    return replace(step, instruction=join_messages(" ", [step.instruction, told]))


def _list_vent_steps(site: Site, segment: Segment, far_end: int) -> Iterator[Step]:
    summits = segment.high_points
    if not summits:
        told = Message("As it fills, let the air out at the highest hydrant. The data shows no high point.")
        yield Step("refill", "vent", site.place_node(far_end), told)
    for number, node in enumerate(summits[:MAX_VENTS], 1):
        place = site.place_node(node)
        told = Message("As it fills, let the air out at the high point {where}.", where=describe_place(place))
        if number == MAX_VENTS < len(summits):
            more = Message("Do so at the lower summits too ({count:,} more).", count=len(summits) - MAX_VENTS)
            told = join_messages(" ", [told, more])
        yield Step("refill", "vent", place, told)


def _make_flush_step(place: Place, segment: Segment, has_branches: bool, options: SheetOptions) -> Step:
    flow, volume = options.flush_velocity * segment.widest_area, options.flush_volumes * segment.volume
    parts = [Message("Flush from the hydrant or washout nearest the far end, {where}:", where=describe_place(place))]
    if math.isnan(volume):
        told = Message(
            "{velocity} for {count:g} pipe volumes. The flow and the time are unknown.",
            velocity=Amount(options.flush_velocity, Quantity.VELOCITY),
            count=options.flush_volumes,
        )
    else:
        told = Message(
            "{flow} for {minutes:,} min ({volume}).",
            flow=round_off(flow, Quantity.FLOW),
            minutes=math.ceil(volume / flow / 60 - 1e-9),
            volume=round_off(volume, Quantity.VOLUME),
        )
    parts += [told, *([Message("Flush each branch too.")] if has_branches else [])]
    figures = map(_keep_known, (flow, volume, volume / flow))
    return Step("refill", "flush", place, join_messages(" ", parts), False, *figures)
