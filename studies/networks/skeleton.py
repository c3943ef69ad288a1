"""A network reduced to a skeleton that can be saved, with a table that maps every feature to its place in it."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from ...base.quantities import Quantity
from ...engine.arrays import Bools, Floats, Ints, Texts, make_mask, sum_by
from ...engine.hydraulics.schedule import build_start_conditions
from ...engine.network import Links
from ...engine.skeleton.reduction import Reduction, ReductionLimits, SkeletonPlaces
from ...engine.skeleton.solver import SkeletonOptions, find_reducible, interpolate_head, move_demands, scale_resistance
from ...engine.splitting import find_end_elevations
from ...engine.supply.results import SupplyResults
from ...engine.supply.storeys import Buildings
from ...layers.lineage import Lineage
from ...layers.outputs import Result, make_plain_table
from ...model.assembly.customers import Taps
from ...model.assembly.sections import list_section_rows, merge_sections
from ...model.gis_network import GisNetwork
from ...model.split_network import SplitNetwork
from .network_layers import make_network_layers


def find_leeway(model: SplitNetwork, base: SupplyResults, rules: SkeletonOptions) -> ReductionLimits:
    """Return what a skeleton may merge or remove, and the heads, flows and demands that it must keep.

    A pipe with an isolation valve may be merged in series, but is never removed.
    """
    system, cut = model.system, model.cut
    network, taps, valves = system.network, system.taps.customers, system.valves
    count, links, on_pipe = len(network.nodes), network.links, taps.link >= 0
    mergeable, removable, kept = find_reducible(network, rules)
    removable &= ~make_mask(valves.link[valves.link >= 0], len(links))
    at_node, drawn = taps.node >= 0, base.customers.required
    draws = make_mask(np.append(network.demands.node[network.demands.base != 0], taps.node[at_node]), count)
    return ReductionLimits(
        mergeable,
        removable,
        kept,
        base.nodes.head[:count],
        base.flow[cut.first],
        build_start_conditions(network).at_nodes + sum_by(taps.node[at_node], drawn[at_node], count),
        np.add.reduceat(base.required, cut.first) + sum_by(taps.link[on_pipe], drawn[on_pipe], len(links)),
        (draws, (links.demand != 0) | make_mask(taps.link[on_pipe], len(links))),
    )


class MergedLinks:
    """The chains of pipes in series that a reduction leaves, as one link each."""

    def __init__(self, system: GisNetwork, reduction: Reduction) -> None:
        self.system, self.reduction, whole = system, reduction, system.network
        self.number = np.cumsum(reduction.visible) - 1  # each node's number among the nodes that stay
        chain, link = reduction.chain, reduction.link
        self.pieces = scale_resistance(whole.links, reduction.scale, whole.options.headloss).take(link)
        self.row = np.zeros(len(whole.links), int)
        self.row[link] = np.arange(len(link))
        self.length = np.bincount(chain, self.pieces.length)
        self.before = _accumulate(self.pieces.length, chain) - self.pieces.length
        self.is_merged = np.bincount(chain) > 1
        by_length = np.lexsort((-self.pieces.length, chain))
        self.lead = link[by_length[np.unique(chain[by_length], return_index=True)[1]]]

    def place(self, hosts: SkeletonPlaces) -> SkeletonPlaces:
        """Return the same places as `hosts`, but on the merged links and the nodes that stay."""
        row, on_link = self.row[hosts.link], hosts.link >= 0
        chain = self.reduction.chain[row]
        along = (
            self.before[row]
            + np.where(self.reduction.forward[row], hosts.share, 1 - hosts.share) * self.pieces.length[row]
        )
        share = np.divide(along, self.length[chain], out=hosts.share.copy(), where=self.is_merged[chain])
        return SkeletonPlaces(
            np.where(hosts.node >= 0, self.number[hosts.node], -1), np.where(on_link, chain, -1), share.clip(0, 1)
        )

    def make_links(self) -> tuple[Links, list[dict[str, object]]]:
        """Return the merged links, and the rows of the table `sections`, which keeps their differing stretches."""
        whole, pieces, chain = self.system.network, self.pieces, self.reduction.chain
        density = pieces.demand / np.maximum(pieces.length, 1e-9)
        alike = [
            values[1:] == values[:-1] for values in (chain, pieces.diameter, pieces.roughness, pieces.pattern, density)
        ]
        starts = np.append(True, ~(np.all(alike, axis=0) & (pieces.minor_loss[1:] + pieces.minor_loss[:-1] == 0)))
        section, last = np.cumsum(starts) - 1, np.append(starts[1:], True)
        sums: dict[str, Any] = {name: np.bincount(section, getattr(pieces, name)) for name in ("length", "demand")}
        sections, pipe = replace(pieces.take(starts), **sums), chain[starts]

        lead, plain = whole.links.take(self.lead), merge_sections(sections, pipe, whole.options)
        own = {
            name: getattr(plain, name)
            for name in ("length", "diameter", "roughness", "minor_loss", "demand", "pattern")
        }
        start, end = self.number[self.reduction.ends].T
        links = replace(lead, start=start, end=end, cut_from=np.where(self.is_merged, "", lead.cut_from), **own)
        drawn = np.maximum(shapely.length(self.system.flat_lines[self.reduction.link]), 1e-9)
        finish = (_accumulate(drawn, chain) / np.bincount(chain, drawn)[chain]).clip(0, 1)[last]
        start_ground, end_ground = (ground[self.reduction.link] for ground in find_end_elevations(whole))
        elevation, rows = np.where(self.reduction.forward, end_ground, start_ground)[last], np.bincount(pipe)[pipe] > 1
        table = list_section_rows(
            links.id[pipe[rows]], sections.take(rows), finish[rows], elevation[rows], whole.options.headloss
        )
        return links, table

    def make_lines(self) -> tuple[Texts, Texts]:
        """Return the links' lines in the pipes' CRS and on the plane. A merged line has the ground (m) as its Z."""
        system, reduction = self.system, self.reduction
        lines, flat = shapely.force_3d(system.lines[self.lead]), system.flat_lines[self.lead]
        rows = np.flatnonzero(self.is_merged[reduction.chain])
        if not len(rows):
            return system.lines[self.lead], flat
        link = reduction.link[rows]
        xy, piece = shapely.get_coordinates(system.lines[link], return_index=True)
        level = shapely.get_coordinates(system.flat_lines[link])
        step = np.append(0.0, np.hypot(*np.diff(level, axis=0).T) * (np.diff(piece) == 0))
        share = (_accumulate(step, piece) / np.maximum(np.bincount(piece, step)[piece], 1e-9)).clip(0, 1)
        start, end = (ground[link[piece]] for ground in find_end_elevations(system.network))
        z = np.nan_to_num(system.elevations_along(link[piece], share, start + share * (end - start)))
        order = np.lexsort((np.where(reduction.forward[rows][piece], 1, -1) * np.arange(len(piece)), piece))
        owner = np.unique(reduction.chain[rows], return_inverse=True)[1][piece]
        order = order[
            np.append(
                True, (np.diff(level[order], axis=0) != 0).any(axis=1) | (np.diff(piece) == 0) | (np.diff(owner) != 0)
            )
        ]
        lines[self.is_merged] = shapely.linestrings(np.column_stack([xy, z])[order], indices=owner[order])
        flat[self.is_merged] = shapely.linestrings(level[order], indices=owner[order])
        return lines, flat


def _accumulate(values: Floats, group: Ints) -> Floats:
    """Return the running sum of the values within each group."""
    return np.asarray(pd.Series(values).groupby(group).cumsum().to_numpy())


def make_skeleton_layers(system: GisNetwork, reduction: Reduction, base: SupplyResults) -> Result:
    """Return the layers of a skeleton and its table `mapping`. `base` is the whole network at full demand."""
    merged, whole, visible = MergedLinks(system, reduction), system.network, reduction.visible
    links, sections = merged.make_links()
    lines, flat = merged.make_lines()
    demands = whole.demands.take(visible[whole.demands.node])
    network = replace(
        whole, nodes=whole.nodes.take(visible), links=links, demands=replace(demands, node=merged.number[demands.node])
    )
    valves = merged.place(SkeletonPlaces.of(len(system.valves), link=system.valves.link, share=system.valves.share))
    nodes, pipes = system.node_lineage, system.link_lineage.take(reduction.alive[system.link_lineage.part])
    nodes, chain = nodes.take(visible[nodes.part]), reduction.chain[merged.row[pipes.part]]
    reduced = replace(
        system,
        network=network,
        lines=lines,
        flat_lines=flat,
        flat_points=system.flat_points[visible],
        node_lineage=replace(nodes, part=merged.number[nodes.part]),
        link_lineage=replace(pipes, part=chain, own=pipes.own & (merged.lead[chain] == pipes.part)),
        valves=replace(system.valves, link=valves.link, share=valves.share),
        taps=_move_customers(system, merged, base),
        people=sum_by(reduction.chain, system.people[reduction.link], 0),
        trunk=system.trunk[merged.lead],
    )
    result = make_network_layers(reduced, 0.0, is_skeleton=True)
    layers = {**result.layers, "mapping": _make_mapping(system, merged, reduced)}
    return Result(layers, result.summary, {**result.tables, "sections": sections})


def _move_customers(system: GisNetwork, merged: MergedLinks, base: SupplyResults) -> Taps:
    """Return the customers on the skeleton, followed by a customer for each demand whose node or pipe is gone.

    A customer that is moved keeps its head, because the loss on the way becomes its service loss.
    """
    whole, reduction, taps, given = system.network, merged.reduction, system.taps, system.taps.customers
    head, links = base.nodes.head[: len(whole.nodes)], whole.links
    hosts, at_node, on_pipe = (
        SkeletonPlaces.of(len(given)),
        np.flatnonzero(given.node >= 0),
        np.flatnonzero(given.link >= 0),
    )
    for rows, found in (
        (at_node, reduction.of_nodes(given.node[at_node])),
        (on_pipe, reduction.along(given.link[on_pipe], taps.share[on_pipe])),
    ):
        hosts.node[rows], hosts.link[rows], hosts.share[rows] = found.node, found.link, found.share
    moved = ((given.link >= 0) & ~reduction.alive[given.link]) | ((given.node >= 0) & ~reduction.visible[given.node])
    loss = np.where(moved, np.nan_to_num(interpolate_head(links, hosts, head) - base.customers.head), given.loss)
    elevation = np.where(np.isnan(given.elevation), base.customers.head - base.customers.pressure, given.elevation)

    more, their_hosts, item = move_demands(whole, reduction, ~reduction.visible, head)
    is_node = item < len(whole.nodes)
    link = np.where(is_node, 0, item - len(whole.nodes))
    points = np.where(
        is_node, system.flat_points[item * is_node], system.along_flat.points(link, np.full(len(link), 0.5))
    )
    hosts = merged.place(hosts.followed_by(their_hosts))
    return Taps(
        customers=replace(
            replace(given, loss=loss, elevation=elevation).followed_by(more), node=hosts.node, link=hosts.link
        ),
        id=np.append(taps.id, np.append(whole.nodes.id, links.id)[item]),
        row=np.append(taps.row, np.full(len(item), -1)),
        share=hosts.share,
        people=np.append(taps.people, np.where(is_node, np.nan, system.people[link])),
        points=np.append(taps.points, points),
        buildings=taps.buildings.followed_by(Buildings.of(len(item))),
    )


def _make_mapping(system: GisNetwork, merged: MergedLinks, reduced: GisNetwork) -> gpd.GeoDataFrame:
    """Return what became of each feature, or of each stretch of a pipe between its tees, and where it now is."""
    reduction, skeleton, tables = merged.reduction, reduced.network, []
    links = system.network.links
    length = system.inputs.pipes.findings.feedback.units.from_si(skeleton.links.length, Quantity.LENGTH)
    on_chain: Bools = make_mask(np.append(links.start, links.end)[np.tile(reduction.alive, 2)], len(reduction.visible))
    for name, layer in system.inputs.layers.items():
        if name in ("nodes", "sources", "tanks"):
            own: Lineage = system.node_lineage.within(name)
            hosts, same, there = reduction.of_nodes(own.part), reduction.visible[own.part], on_chain[own.part]
        elif name in ("pipes", "pumps", "control_valves"):
            own = system.link_lineage.within(name)
            hosts, there = reduction.along(own.part, np.full(len(own), 0.5)), reduction.alive[own.part]
            same = there & ~merged.is_merged[reduction.chain[merged.row[own.part]]] & (reduction.scale[own.part] == 1)
        else:
            continue
        hosts, absent = merged.place(hosts), np.setdiff1d(np.arange(len(layer)), own.row)
        on_pipe = hosts.link >= 0
        table = {
            "layer": name,
            "id": layer.ids[own.row],
            "action": np.select([same, there], ["kept", "merged"], "removed"),
            "to_layer": np.where(on_pipe, "pipes", "nodes"),
            "to_id": np.where(on_pipe, skeleton.links.id[hosts.link], skeleton.nodes.id[hosts.node]),
            "along": np.where(on_pipe, hosts.share * length[hosts.link], np.nan),
        }
        tables += [pd.DataFrame(table), pd.DataFrame({"layer": name, "id": layer.ids[absent], "action": "unused"})]
    return make_plain_table(pd.concat([table for table in tables if len(table)], ignore_index=True))
