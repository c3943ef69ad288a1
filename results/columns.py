"""Result fields: from the pieces of the model back to one value for each of the user's features."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..engine.arrays import Bools, Floats, Ints
from ..engine.network import LinkKind
from ..engine.supply.results import DemandPoints, SupplyResults, blamed_pieces, supply_ratio
from ..engine.supply.zones import Zone, affected, zone_at, zone_names
from ..layers.lineage import Lineage
from ..layers.result_columns import Columns
from ..model.split_network import SplitNetwork
from ..schema.fields import LITRE

_NOTHING = {"f": np.nan, "b": False, "O": None}


@dataclass(frozen=True, eq=False)
class Along:
    """The worst of each link."""

    pressure: Floats
    ratio: Floats
    zone: Ints


def at_piece_ends(model: SplitNetwork, values: Floats) -> Floats:
    """A node value at the start and end of each piece, as two rows. NaN at a source, which serves nobody."""
    cut, nodes, links = model.cut, model.system.network.nodes, model.system.network.links
    at_source = [
        (cut.begin == 0) & ~nodes.is_junction[links.start[cut.parent]],
        (cut.finish == 1) & ~nodes.is_junction[links.end[cut.parent]],
    ]
    return np.where(at_source, np.nan, values[[cut.network.links.start, cut.network.links.end]])


def worst_along(model: SplitNetwork, service: SupplyResults) -> Along:
    cut, links = model.cut, model.system.network.links
    real = cut.finish > cut.begin
    wet_nodes = service.nodes.zone < Zone.CUT_OFF

    def lowest(values: Floats) -> Floats:
        at_ends = at_piece_ends(model, np.where(wet_nodes, values, np.nan))
        return np.asarray(np.fmin.reduceat(np.where(real, np.fmin(*at_ends), np.nan), cut.first))

    dry = np.maximum.reduceat(service.dry * real, cut.first)
    wet = dry == Zone.NORMAL
    pressure = lowest(service.nodes.pressure)
    between_sources = np.fmin(service.nodes.pressure[links.start], service.nodes.pressure[links.end])
    ratio = supply_ratio(
        np.add.reduceat(service.supplied, cut.first),
        np.add.reduceat(service.required, cut.first),
        np.nan_to_num(lowest(service.nodes.pressure_ratio), nan=1.0) * wet,
    )
    return Along(
        np.where(wet, np.where(np.isnan(pressure), between_sources, pressure), np.nan),
        ratio,
        np.maximum(dry, zone_at(lowest(service.nodes.progress))),
    )


def _change(before: DemandPoints | Along, caused: Bools) -> Columns:
    return {
        "pressure_before": before.pressure,
        "ratio_before": before.ratio,
        "zone_before": zone_names(before.zone),
        "caused": caused,
    }


def place_columns(now: DemandPoints, before: DemandPoints | None) -> Columns:
    return {
        "head": now.head,
        "pressure": now.pressure,
        "required": now.required / LITRE,
        "supplied": now.supplied / LITRE,
        "supply_ratio": now.ratio,
        "outage_zone": zone_names(now.zone),
        **(_change(before, now.worse_than(before)) if before else {}),
    }


def node_columns(now: SupplyResults, before: SupplyResults | None) -> Columns:
    """For every node of the model."""
    columns = place_columns(now.nodes, before.nodes if before else None)
    return {**columns, "leakage": now.leakage / LITRE, "source_flow": now.source_flow / LITRE}


def node_feature_columns(columns: Columns, lineage: Lineage, count: int) -> Columns:
    """For each of a layer's `count` features. Those that share a node each have their own demand."""
    own = taken(columns, lineage.part)
    for name in own.keys() & {"required", "supplied", "unsupplied", "unsupplied_before"}:
        own[name] = own[name] * lineage.weight
    for name in own.keys() & {"leakage", "source_flow"}:
        own[name] = np.where(lineage.own, own[name], np.nan)
    return spread(own, lineage.row, count)


def _caused_along(
    model: SplitNetwork, now: SupplyResults, before: SupplyResults, zone: Ints, zone_before: Ints
) -> Bools:
    """By link, from its worst zones and the largest fall in supply along it."""
    cut = model.cut
    real = (cut.finish > cut.begin) & blamed_pieces(cut.network.links, now.nodes.blamed, now)
    ends = at_piece_ends(model, before.nodes.pressure_ratio - now.nodes.pressure_ratio)
    fall = np.maximum.reduceat(np.nan_to_num(np.fmax(*ends)) * (real & (now.dry == Zone.NORMAL)), cut.first)
    caused = affected(zone_before, zone, fall, 0 * fall, now.nodes.margin)
    return np.asarray(caused & np.logical_or.reduceat(real, cut.first))


def link_feature_columns(
    model: SplitNetwork, now: SupplyResults, before: SupplyResults | None, lineage: Lineage, count: int
) -> Columns:
    """For each of a layer's `count` features, over all the links that it became."""
    cut, links, part = model.cut, model.system.network.links, lineage.part
    rows, first = np.unique(lineage.row, return_index=True)

    def total(by_piece: Floats, weight: Floats | float = 1.0) -> Floats:
        return np.add.reduceat(np.add.reduceat(by_piece, cut.first)[part] * weight, first)

    def worst(service: SupplyResults, along: Along) -> Along:
        least = np.minimum.reduceat(along.ratio[part], first)
        ratio = supply_ratio(total(service.supplied, lineage.weight), total(service.required, lineage.weight), least)
        return Along(
            np.minimum.reduceat(along.pressure[part], first), ratio, np.maximum.reduceat(along.zone[part], first)
        )

    by_link = worst_along(model, now)
    along, change = worst(now, by_link), {}
    if before:
        earlier = worst_along(model, before)
        caused = _caused_along(model, now, before, by_link.zone, earlier.zone)
        change = _change(worst(before, earlier), np.logical_or.reduceat(caused[part], first))
    lead, share = part[first], cut.finish - cut.begin
    flow, loss = np.where(lineage.own[first], now.flow[cut.first[lead]], np.nan), total(now.headloss)
    pump, size = links.kind[lead] == LinkKind.PUMP, np.where(links.length > 0, links.length, 1.0)[part]
    columns = {
        "flow": flow / LITRE,
        "velocity": np.abs(flow) / np.where(pump | ~(links.diameter[lead] > 0), np.nan, links.area[lead]),
        "headloss": np.where(pump, loss, np.abs(loss)),
        "pressure": along.pressure,
        "required": total(now.required, lineage.weight) / LITRE,
        "supplied": total(now.supplied, lineage.weight) / LITRE,
        "supply_ratio": along.ratio,
        "outage_zone": zone_names(along.zone),
        "dry_share": np.round(total(share * (now.dry != Zone.NORMAL), size) / total(share, size), 9),
        **change,
    }
    return spread(columns, rows, count)


def over_pieces(model: SplitNetwork, columns: Columns, lineage: Lineage, count: int) -> Columns:
    """For each of a layer's `count` features. A column is its values by piece, and the ufunc that combines them, or
    None for the mean along the feature.
    """
    cut, (rows, first), links = model.cut, np.unique(lineage.row, return_index=True), model.system.network.links
    weight = (cut.finish - cut.begin) * np.where(links.length > 0, links.length, 1.0)[cut.parent]

    def combined(values: Floats, combine: np.ufunc | None) -> Floats:
        if combine is None:
            return combined(values * weight, np.add) / combined(weight, np.add)
        return np.asarray(combine.reduceat(combine.reduceat(values, cut.first)[lineage.part], first))

    return spread({name: combined(*each) for name, each in columns.items()}, rows, count)


def taken(columns: Columns, rows: Ints | Bools | slice) -> Columns:
    return {name: values[rows] for name, values in columns.items()}


def spread(columns: Columns, rows: Ints, count: int) -> Columns:
    """Columns of `count` features with values at `rows`. The others, which are not in the model, get NULL or false."""
    whole = {name: np.full(count, _NOTHING[values.dtype.kind], values.dtype) for name, values in columns.items()}
    for name, values in columns.items():
        whole[name][rows] = values
    return whole
