"""A network on the map while it is being put together."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import shapely

from ...base.names import Namer
from ...engine.arrays import Bools, Floats, Ints, Texts
from ...engine.graph import components
from ...engine.network import Demands, Links, Nodes
from ...layers.inputs import Inputs
from ...layers.lineage import Lineage
from ...layers.plane import Plane

CONNECTOR_LENGTH = 0.1  # m; a connecting pipe is there to join, and not to lose head


@dataclass(eq=False)
class Layout:
    inputs: Inputs
    plane: Plane
    nodes: Nodes
    xy: Floats  # on the plane
    height: Floats  # by node: the Z of its point or of a pipe there, in m
    node_lineage: Lineage
    demands: Demands
    links: Links
    lines: Texts  # from start node to end node, in the pipes' CRS
    flat: Texts  # the same on the plane
    drawn: Texts  # on the plane as the user drew them, which is what valves were placed beside
    link_lineage: Lineage
    unplaced: list[str] = field(default_factory=list)  # the ids of pumps and valves that hydraulics cannot do without

    def add_nodes_at(self, nodes: Ints, ending: str) -> Ints:
        """A new junction on the spot of each of `nodes`."""
        namer, first = Namer(self.nodes.id.tolist()), len(self.nodes)
        ids = [namer(name, ending) for name in self.nodes.id[nodes].tolist()]
        self.nodes = self.nodes.followed_by(Nodes.of(len(nodes), id=ids, elevation=self.nodes.elevation[nodes]))
        self.xy, self.height = np.concatenate([self.xy, self.xy[nodes]]), np.append(self.height, self.height[nodes])
        return first + np.arange(len(nodes))

    def add_straight(self, links: Links) -> Ints:
        """Links that no line was drawn for."""
        first, xy = len(self.links), self.xy[np.column_stack([links.start, links.end]).ravel()]
        flat = shapely.linestrings(xy.reshape(-1, 2, 2))
        lines = self.plane.restore(flat, self.plane.crs)
        self.lines = np.append(self.lines, shapely.force_3d(lines) if shapely.has_z(self.lines[:1]).any() else lines)
        self.flat, self.drawn = np.append(self.flat, flat), np.append(self.drawn, flat)
        self.links = self.links.followed_by(links)
        return first + np.arange(len(links))

    def add_connectors(self, start: Ints, end: Ints) -> None:
        """Short pipes as wide and smooth as the widest that is at either end."""
        if not len(start):
            return
        widest = self.widest_at(start, end)
        namer, found = Namer(self.links.id.tolist()), widest >= 0
        like = {name: np.where(found, getattr(self.links, name)[widest], np.nan) for name in ("diameter", "roughness")}
        ids = [namer(name, "_link") for name in self.nodes.id[start].tolist()]
        self.add_straight(Links.of(len(start), id=ids, start=start, end=end, length=CONNECTOR_LENGTH, **like))

    def widest_at(self, one: Ints, other: Ints) -> Ints:
        """The widest pipe at either of two nodes, or -1."""
        links, widest = self.links, np.full(len(self.nodes), -1)
        size = np.append(np.nan_to_num(links.diameter), -1.0)
        pipes = np.flatnonzero(links.is_pipe & ~np.isnan(links.roughness))
        pipes = np.repeat(pipes[np.argsort(size[pipes], kind="stable")], 2)
        widest[np.where(np.arange(len(pipes)) % 2, links.end[pipes], links.start[pipes])] = pipes
        return np.where(size[widest[one]] >= size[widest[other]], widest[one], widest[other])

    def keep_links(self, kept: Bools, stand_in: Ints) -> None:
        """Drop links. The features of each now stand with its `stand_in`."""
        lineage, number = self.link_lineage, np.cumsum(kept) - 1
        own = lineage.own & kept[lineage.part]
        self.link_lineage = replace(lineage, part=number[stand_in[lineage.part]], own=own, weight=lineage.weight * own)
        self.links = self.links.take(kept)
        self.lines, self.flat, self.drawn = self.lines[kept], self.flat[kept], self.drawn[kept]

    @property
    def degree(self) -> Ints:
        return np.bincount(np.concatenate([self.links.start, self.links.end]), minlength=len(self.nodes))

    def parts(self) -> tuple[Ints, Bools]:
        """The connected part of each node, whatever is closed, and whether it has a source."""
        part = components(len(self.nodes), self.links.start, self.links.end)
        return part, np.isin(part, part[~self.nodes.is_junction])

    def report(self, layers: Texts, rows: Ints, kind: str, cause: str, cure: str, **more: Any) -> None:
        """Tell of features from several layers. `at` and `details` have a row for each."""
        if "details" in more:  # an array of strings would drop the template of each Message
            more["details"] = np.array(more["details"], object)
        for name in sorted(set(layers.tolist()) - {""}):
            here = layers == name
            own = {key: np.asarray(value)[here] if key in ("at", "details") else value for key, value in more.items()}
            self.inputs.layers[name].report(rows[here], kind, cause, cure, **own)

    def report_links(self, links: Ints, kind: str, cause: str, cure: str, **more: Any) -> None:
        if len(links):
            owners = self.link_lineage.owners(len(self.links))
            self.report(owners.layer[links], owners.row[links], kind, cause, cure, **more)

    def report_nodes(self, nodes: Ints, kind: str, cause: str, cure: str, **more: Any) -> None:
        """A node that is no feature is told of at a pipe that ends there."""
        if len(nodes):
            owners, link = self.node_lineage.owners(len(self.nodes)), np.zeros(len(self.nodes), int)
            link[self.links.end[::-1]] = link[self.links.start[::-1]] = np.arange(len(self.links))[::-1]
            pipes = self.link_lineage.owners(len(self.links)).take(link[nodes])
            made = owners.layer[nodes] == ""
            layers, rows = (
                np.where(made, pipes.layer, owners.layer[nodes]),
                np.where(made, pipes.row, owners.row[nodes]),
            )
            self.report(layers, rows, kind, cause, cure, at=self.xy[nodes], **more)
