"""The network and its geometry while it is being assembled."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import shapely

from ...base.names import Namer
from ...engine.arrays import Bools, Floats, Ints, Texts
from ...engine.graph import label_components
from ...engine.network import Demands, Links, Nodes
from ...layers.inputs import Inputs
from ...layers.lineage import Lineage
from ...layers.plane import Plane

CONNECTOR_LENGTH = 0.1  # m; short, because a connecting pipe is there to join and should lose no head
_BY_FEATURE = ("at", "details", "fixes", "cut_off")


@dataclass(eq=False)
class Layout:
    """The nodes and links of a network under assembly, with their geometry and the features that they come from.

    The steps of assembly change a layout in place. "On the plane" means in the flat coordinates of `plane`, in metres,
    in which every distance is measured.

    Examples
    --------
    Report the nodes that no link touches:

    >>> alone = np.flatnonzero(layout.degree == 0)  # doctest: +SKIP
    >>> layout.report_nodes(alone, "island", cause, cure)  # doctest: +SKIP
    """

    inputs: Inputs
    plane: Plane
    nodes: Nodes
    xy: Floats  # by node: its position on the plane
    height: Floats  # by node: the Z (m) of its point or of a pipe that ends there, or NaN
    node_lineage: Lineage
    demands: Demands
    links: Links
    lines: Texts  # by link: its line from start node to end node, in the pipes' CRS
    flat: Texts  # by link: that line on the plane
    drawn: Texts  # by link: the line on the plane as the user drew it, which is what valves were drawn beside
    link_lineage: Lineage
    # Ids of pumps and control valves that could not be placed, though hydraulics needs them.
    unplaced: list[str] = field(default_factory=list)

    def add_nodes_at(self, nodes: Ints, ending: str) -> Ints:
        """Add a junction at the position of each of `nodes`, named after it with `ending`, and return the new rows."""
        namer = Namer(self.nodes.id.tolist())
        first = len(self.nodes)
        ids = [namer(name, ending) for name in self.nodes.id[nodes].tolist()]
        self.nodes = self.nodes.followed_by(Nodes.of(len(nodes), id=ids, elevation=self.nodes.elevation[nodes]))
        self.xy = np.concatenate([self.xy, self.xy[nodes]])
        self.height = np.append(self.height, self.height[nodes])
        return first + np.arange(len(nodes))

    def add_straight(self, links: Links) -> Ints:
        """Add links that have no drawn line, each as a straight line between its nodes, and return the new rows."""
        first = len(self.links)
        xy = self.xy[np.column_stack([links.start, links.end]).ravel()]
        flat = shapely.linestrings(xy.reshape(-1, 2, 2))
        lines = self.plane.restore(flat, self.plane.crs)
        self.lines = np.append(self.lines, shapely.force_3d(lines) if shapely.has_z(self.lines[:1]).any() else lines)
        self.flat = np.append(self.flat, flat)
        self.drawn = np.append(self.drawn, flat)
        self.links = self.links.followed_by(links)
        return first + np.arange(len(links))

    def add_connectors(self, start: Ints, end: Ints) -> None:
        """Add short pipes between nodes, each with the diameter and roughness of the widest pipe at either end."""
        if not len(start):
            return
        widest = self.widest_at(start, end)
        namer, found = Namer(self.links.id.tolist()), widest >= 0
        like = {name: np.where(found, getattr(self.links, name)[widest], np.nan) for name in ("diameter", "roughness")}
        ids = [namer(name, "_link") for name in self.nodes.id[start].tolist()]
        self.add_straight(Links.of(len(start), id=ids, start=start, end=end, length=CONNECTOR_LENGTH, **like))

    def widest_at(self, one: Ints, other: Ints) -> Ints:
        """Return, for each pair of nodes, the widest pipe with a known roughness at either node, or -1."""
        links, widest = self.links, np.full(len(self.nodes), -1)
        size = np.append(np.nan_to_num(links.diameter), -1.0)
        pipes = np.flatnonzero(links.is_pipe & ~np.isnan(links.roughness))
        pipes = np.repeat(pipes[np.argsort(size[pipes], kind="stable")], 2)
        widest[np.where(np.arange(len(pipes)) % 2, links.end[pipes], links.start[pipes])] = pipes
        return np.where(size[widest[one]] >= size[widest[other]], widest[one], widest[other])

    def keep_links(self, kept: Bools, stand_in: Ints) -> None:
        """Drop the links that are not `kept`. The features of a dropped link take the results of its `stand_in`."""
        lineage, number = self.link_lineage, np.cumsum(kept) - 1
        own = lineage.own & kept[lineage.part]
        self.link_lineage = replace(lineage, part=number[stand_in[lineage.part]], own=own, weight=lineage.weight * own)
        self.links = self.links.take(kept)
        self.lines = self.lines[kept]
        self.flat = self.flat[kept]
        self.drawn = self.drawn[kept]

    @property
    def degree(self) -> Ints:
        """The number of link ends at each node."""
        return np.bincount(np.concatenate([self.links.start, self.links.end]), minlength=len(self.nodes))

    def parts(self) -> tuple[Ints, Bools]:
        """Return, by node, its connected component and whether that has a source or tank. Closed links connect too."""
        part = label_components(len(self.nodes), self.links.start, self.links.end)
        return part, np.isin(part, part[~self.nodes.is_junction])

    def report(self, layers: Texts, rows: Ints, kind: str, cause: str, cure: str, **more: Any) -> None:
        """Report a finding at features of several layers, which are given as parallel arrays of layer and row.

        The other arguments are those of `Layer.report`. Those in `_BY_FEATURE` have an entry for each feature.
        """
        if "details" in more:  # an array of strings would drop the template of each Message
            more["details"] = np.array(more["details"], object)
        for name in sorted(set(layers.tolist()) - {""}):
            here = layers == name
            own = {key: np.asarray(value)[here] if key in _BY_FEATURE else value for key, value in more.items()}
            self.inputs.layers[name].report(rows[here], kind, cause, cure, **own)

    def report_links(self, links: Ints, kind: str, cause: str, cure: str, **more: Any) -> None:
        """Report a finding at the features that the given links come from."""
        if len(links):
            owners = self.link_lineage.owners(len(self.links))
            self.report(owners.layer[links], owners.row[links], kind, cause, cure, **more)

    def report_nodes(self, nodes: Ints, kind: str, cause: str, cure: str, **more: Any) -> None:
        """Report a finding at the features that the given nodes come from.

        A node that was made during assembly has no feature, so it is reported at a pipe that ends there.
        """
        if len(nodes):
            owners = self.node_lineage.owners(len(self.nodes))
            link = np.zeros(len(self.nodes), int)
            link[self.links.end[::-1]] = link[self.links.start[::-1]] = np.arange(len(self.links))[::-1]
            pipes = self.link_lineage.owners(len(self.links)).take(link[nodes])
            made = owners.layer[nodes] == ""
            layers = np.where(made, pipes.layer, owners.layer[nodes])
            rows = np.where(made, pipes.row, owners.row[nodes])
            self.report(layers, rows, kind, cause, cure, at=self.xy[nodes], **more)
