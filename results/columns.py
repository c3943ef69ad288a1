"""Result columns, in SI: from the sub-pipes and nodes of the model to one value for each of the user's features."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..engine.arrays import Bools, Floats, Ints
from ..engine.network import LinkKind
from ..engine.supply.results import DemandPoints, SupplyResults, compute_supply_ratio, find_affected_sub_pipes
from ..engine.supply.zones import Zone, classify_zones, find_affected, name_zones
from ..layers.lineage import Lineage
from ..layers.result_columns import Columns
from ..model.split_network import SplitNetwork
from ..schema.fields import RESULT_FIELDS, Combine

_NULLS = {"f": np.nan, "b": False, "O": None}  # by the kind of an array
_UFUNCS = {Combine.SUM: np.add, Combine.LEAST: np.fmin, Combine.MOST: np.fmax, Combine.ANY: np.logical_or}


@dataclass(frozen=True, eq=False)
class WorstAlong:
    """The worst pressure (m), share supplied and outage zone along each link."""

    pressure: Floats
    ratio: Floats
    zone: Ints


def read_sub_pipe_ends(model: SplitNetwork, values: Floats) -> Floats:
    """Return a node value at the start and at the end of each sub-pipe, as two rows.

    The value is NaN at a source, which serves nobody.
    """
    cut, nodes, links = model.cut, model.system.network.nodes, model.system.network.links
    at_source = [
        (cut.begin == 0) & ~nodes.is_junction[links.start[cut.parent]],
        (cut.finish == 1) & ~nodes.is_junction[links.end[cut.parent]],
    ]
    return np.where(at_source, np.nan, values[[cut.network.links.start, cut.network.links.end]])


def find_worst_along(model: SplitNetwork, service: SupplyResults) -> WorstAlong:
    """Return the worst supply along each link. A link that is dry anywhere has no pressure."""
    cut, links = model.cut, model.system.network.links
    real = cut.finish > cut.begin
    wet_nodes = service.nodes.zone < Zone.CUT_OFF

    def lowest(values: Floats) -> Floats:
        at_ends = read_sub_pipe_ends(model, np.where(wet_nodes, values, np.nan))
        return np.asarray(np.fmin.reduceat(np.where(real, np.fmin(*at_ends), np.nan), cut.first))

    dry = np.maximum.reduceat(service.dry * real, cut.first)
    wet = dry == Zone.NORMAL
    pressure = lowest(service.nodes.pressure)
    between_sources = np.fmin(service.nodes.pressure[links.start], service.nodes.pressure[links.end])
    ratio = compute_supply_ratio(
        np.add.reduceat(service.supplied, cut.first),
        np.add.reduceat(service.required, cut.first),
        np.nan_to_num(lowest(service.nodes.pressure_ratio), nan=1.0) * wet,
    )
    return WorstAlong(
        np.where(wet, np.where(np.isnan(pressure), between_sources, pressure), np.nan),
        ratio,
        np.maximum(dry, classify_zones(lowest(service.nodes.progress))),
    )


def _compare(before: DemandPoints | WorstAlong, caused: Bools) -> Columns:
    """Return the columns that compare a break with the intact network."""
    return {
        "pressure_before": before.pressure,
        "ratio_before": before.ratio,
        "zone_before": name_zones(before.zone),
        "caused": caused,
    }


def make_place_columns(now: DemandPoints, before: DemandPoints | None) -> Columns:
    """Return the supply columns of nodes or customers. `before` is the intact network, if there is a break."""
    return {
        "head": now.head,
        "pressure": now.pressure,
        "required": now.required,
        "supplied": now.supplied,
        "supply_ratio": now.ratio,
        "outage_zone": name_zones(now.zone),
        **(_compare(before, now.find_affected_since(before)) if before else {}),
    }


def make_node_columns(now: SupplyResults, before: SupplyResults | None) -> Columns:
    """Return the result columns for every node of the model."""
    columns = make_place_columns(now.nodes, before.nodes if before else None)
    return {**columns, "leakage": now.leakage, "source_flow": now.source_flow}


def share_among_features(columns: Columns, lineage: Lineage, count: int) -> Columns:
    """Return node columns for a layer's `count` features. Features that share a node each keep their own demand."""
    own = take_rows(columns, lineage.part)
    for name in own:
        combine = RESULT_FIELDS[name].combine if name in RESULT_FIELDS else None
        if combine is Combine.SUM:
            own[name] = own[name] * lineage.weight
        elif combine is Combine.FIRST:
            own[name] = np.where(lineage.own, own[name], np.nan)
    return fill_rows(own, lineage.row, count)


def _find_affected_links(
    model: SplitNetwork, now: SupplyResults, before: SupplyResults, zone: Ints, zone_before: Ints
) -> Bools:
    """Return which links the break affects, from their worst zones and the largest fall in supply along them."""
    cut = model.cut
    real = (cut.finish > cut.begin) & find_affected_sub_pipes(cut.network.links, now.nodes.blamed, now)
    ends = read_sub_pipe_ends(model, before.nodes.pressure_ratio - now.nodes.pressure_ratio)
    fall = np.maximum.reduceat(np.nan_to_num(np.fmax(*ends)) * (real & (now.dry == Zone.NORMAL)), cut.first)
    caused = find_affected(zone_before, zone, fall, 0 * fall, now.nodes.margin)
    return np.asarray(caused & np.logical_or.reduceat(real, cut.first))


def make_link_columns(
    model: SplitNetwork, now: SupplyResults, before: SupplyResults | None, lineage: Lineage, count: int
) -> Columns:
    """Return the hydraulic columns for a layer's `count` features, each over all the links that the feature became."""
    cut, links, part = model.cut, model.system.network.links, lineage.part
    rows, first = np.unique(lineage.row, return_index=True)

    def total(by_piece: Floats, weight: Floats | float = 1.0) -> Floats:
        return np.add.reduceat(np.add.reduceat(by_piece, cut.first)[part] * weight, first)

    def worst(service: SupplyResults, along: WorstAlong) -> WorstAlong:
        least = np.minimum.reduceat(along.ratio[part], first)
        ratio = compute_supply_ratio(
            total(service.supplied, lineage.weight), total(service.required, lineage.weight), least
        )
        return WorstAlong(
            np.minimum.reduceat(along.pressure[part], first), ratio, np.maximum.reduceat(along.zone[part], first)
        )

    by_link = find_worst_along(model, now)
    along, change = worst(now, by_link), {}
    if before:
        earlier = find_worst_along(model, before)
        caused = _find_affected_links(model, now, before, by_link.zone, earlier.zone)
        change = _compare(worst(before, earlier), np.logical_or.reduceat(caused[part], first))
    lead, share = part[first], cut.finish - cut.begin
    flow, loss = np.where(lineage.own[first], now.flow[cut.first[lead]], np.nan), total(now.headloss)
    pump, size = links.kind[lead] == LinkKind.PUMP, np.where(links.length > 0, links.length, 1.0)[part]
    columns = {
        "flow": flow,
        "velocity": np.abs(flow) / np.where(pump | ~(links.diameter[lead] > 0), np.nan, links.area[lead]),
        "headloss": np.where(pump, loss, np.abs(loss)),
        "pressure": along.pressure,
        "required": total(now.required, lineage.weight),
        "supplied": total(now.supplied, lineage.weight),
        "supply_ratio": along.ratio,
        "outage_zone": name_zones(along.zone),
        "dry_share": np.round(total(share * (now.dry != Zone.NORMAL), size) / total(share, size), 9),
        **change,
    }
    return fill_rows(columns, rows, count)


def get_combiner(field: str) -> np.ufunc:
    """Return the function that combines two values of a field, by the `combine` of its declaration."""
    combine = RESULT_FIELDS[field].combine
    if combine not in _UFUNCS:
        raise LookupError(f"The field '{field}' has no `combine` that takes two values. See schema/fields.py.")
    return _UFUNCS[combine]


def reduce_to_features(model: SplitNetwork, values: Floats, combine: np.ufunc, lineage: Lineage) -> Floats:
    """Combine a value for each sub-pipe into one for each feature that `lineage` names, in the order of their rows."""
    first = np.unique(lineage.row, return_index=True)[1]
    return np.asarray(combine.reduceat(combine.reduceat(values, model.cut.first)[lineage.part], first))


def combine_sub_pipes(model: SplitNetwork, columns: Columns, lineage: Lineage, count: int) -> Columns:
    """Return columns for a layer's `count` features from columns by sub-pipe, each combined as its field declares."""
    cut, links = model.cut, model.system.network.links
    weight = (cut.finish - cut.begin) * np.where(links.length > 0, links.length, 1.0)[cut.parent]

    def combine(name: str, values: Floats) -> Floats:
        if RESULT_FIELDS[name].combine is not Combine.MEAN:
            return reduce_to_features(model, values, get_combiner(name), lineage)
        weighted, total = (reduce_to_features(model, each, np.add, lineage) for each in (values * weight, weight))
        return weighted / total

    return fill_rows({name: combine(name, values) for name, values in columns.items()}, np.unique(lineage.row), count)


def take_rows(columns: Columns, rows: Ints | Bools | slice) -> Columns:
    """Return some rows of each column."""
    return {name: values[rows] for name, values in columns.items()}


def fill_rows(columns: Columns, rows: Ints, count: int) -> Columns:
    """Return columns for `count` features that have the given values at `rows`.

    The other features are not in the model, and get NULL or false.
    """
    whole = {name: np.full(count, _NULLS[values.dtype.kind], values.dtype) for name, values in columns.items()}
    for name, values in columns.items():
        whole[name][rows] = values
    return whole
