"""Reads the hydrants, and places each on the pipe that feeds it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..base.errors import InputError
from ..base.messages import Message
from ..base.quantities import Amount, Quantity
from ..base.spelling import is_blank
from ..engine.arrays import Bools, Floats, Ints, Texts, column, make_mask
from ..engine.splitting import find_end_elevations
from ..layers.layer import Layer
from ..layers.lineage import FeatureRows
from ..layers.shapes import extract_points, select_usable
from ..schema.options.groups import RunOptions
from ..schema.options.inputs import InputOptions, ReadingOptions
from .assembly.elevation import OTHER_DATUM
from .assembly.features import make_distinct
from .assembly.marked_hydrants import is_usable
from .assembly.node_fields import read_elevations
from .assembly.roles import is_among, read_roles
from .assembly.states import read_states
from .assembly.valves import INSET, is_on_retired_pipe
from .gis_network import GisNetwork, tell_of_ids
from .references import find_named_links
from .topology.spots import Spots, find_nearest_spots, find_pairs_within, project_onto_lines

OWN_VALVE = 10.0  # m; a valve or node of the type hydrant that is this near to a listed hydrant belongs to it


@dataclass(frozen=True, eq=False)
class Hydrants(FeatureRows):
    """The hydrants with their places on the GIS network, and the `layer` and `row` of each one's feature.

    Attributes
    ----------
    point
        Where the hydrant stands, on the plane.
    link, share
        The pipe that feeds it, or -1 if none does, and how far along that pipe it is, as a share of the length.
    node
        The node that it draws from if it is at the very end of its pipe, or else -1. A valve at that end lies between
        the node and the pipe.
    elevation
        In m: the stated one, or else the ground's.
    usable
        Whether it is on a pipe, and its record says nothing against it. No other hydrant may be taken to work.

    Examples
    --------
    >>> hydrants = place_hydrants(system, options)  # doctest: +SKIP
    >>> system.network.links.id[hydrants.link[hydrants.usable]]  # doctest: +SKIP
    """

    id: Texts = column("")
    point: Texts = column("")
    address: Texts = column("")
    link: Ints = column(-1)
    share: Floats = column(0.0)
    node: Ints = column(-1)
    elevation: Floats = column(np.nan)
    usable: Bools = column(True)


def place_hydrants(system: GisNetwork, options: RunOptions) -> Hydrants:
    """Return the hydrants of HYDRANTS, followed by those that the nodes and valves mark by their type.

    What is in doubt joins the network's findings, so call this before its layer of problems is made.
    """
    given, layers = options[InputOptions].hydrants, system.inputs.layers
    hydrants = Hydrants.of(0)
    if isinstance(given, Layer):
        hydrants, layers = _read_listed(given, system), {**layers, "hydrants": given}
    hydrants = _add_marked(hydrants, system, layers)
    if not len(hydrants):
        return hydrants
    system.inputs.pipes.heed("hydrant_distance")
    placer = _Placer(system, layers, replace(hydrants, id=make_distinct(hydrants.id)))
    return placer.place(options[ReadingOptions].hydrant_distance)


def _read_listed(layer: Layer, system: GisNetwork) -> Hydrants:
    """Read the layer HYDRANTS. Those that are out of service are kept, as not usable."""
    pipes = system.inputs.pipes
    layer.read_with(pipes.settings, pipes.findings)
    if not len(layer):
        layer.remark("odd_value", Message("the layer has no features"), Message("Check its filter."))
        return Hydrants.of(0)
    _check_crs(layer, system)
    usable = is_usable(read_states(layer))
    cause = Message("a state such as closed or broken, so not taken to give water")
    layer.report(~usable, "out_of_service", cause, Message("Correct the state of any that works."))
    usable &= layer.used
    in_service, layer.used = layer.used, select_usable(layer, np.ones(len(layer), bool), (0,), Message("a point"))
    layer.problems.raise_any()
    layer.used = layer.used & ~_find_other_types(layer)
    rows = np.flatnonzero(layer.used)
    layer.used = layer.used & in_service
    hydrants = Hydrants.of(
        len(rows),
        layer=layer.name,
        row=rows,
        id=layer.ids[rows],
        point=system.plane.flatten(extract_points(layer, rows), layer.frame.crs),
        address=np.array(
            ["" if is_blank(text) else " ".join(text.split()) for text in layer.texts("address")[rows]], object
        ),
        elevation=layer.filled("elevation", read_elevations(layer))[rows],
        usable=usable[rows],
    )
    tell_of_ids(layer)
    layer.tell_of_reading()
    layer.problems.raise_any()
    return hydrants


def _find_other_types(layer: Layer) -> Bools:
    """Return and report the features that are no hydrants, as in a layer that holds every kind of fitting."""
    roles = read_roles(layer)
    others = (roles == "valve") | (~is_among(roles, "", "hydrant") & (roles == "hydrant").any())
    cure = Message("If one is, say so in WORDS, as in hydrants.kind:WORD=hydrant.")
    layer.report(others, "odd_value", Message("a type that is not a hydrant's, so left out"), cure)
    return np.asarray(others)


def _check_crs(layer: Layer, system: GisNetwork) -> None:
    """Refuse a layer with no CRS beside pipes that have one. A plain table is taken to be in theirs."""
    if layer.frame.crs is not None or system.plane.crs is None:
        return
    if not layer.is_table:
        raise InputError(
            Message(
                "{label}: the layer has no CRS, so lengths and distances cannot be measured. Assign it one (a "
                "shapefile needs its .prj file), or set the parameter CRS.",
                label=layer.title,
            )
        )
    layer.findings.feedback.warn(
        Message(
            "{label}: the table is taken to be in the CRS of {other}. If not, set CRS.",
            label=layer.title,
            other=system.inputs.pipes.title,
        )
    )


def _add_marked(listed: Hydrants, system: GisNetwork, layers: dict[str, Layer]) -> Hydrants:
    """Add the hydrants among the nodes and then the valves, but for those that belong to one that is known already.

    Such a feature is the same hydrant or its valve. If it is closed or broken, the hydrant gives no water.
    """
    for name in ("nodes", "valves"):
        marked = system.marked_hydrants.take(system.marked_hydrants.layer == name)
        if not len(marked):
            continue
        layer = layers[name]
        points = system.plane.flatten(extract_points(layer, marked.row), layer.frame.crs)
        own, owner = shapely.STRtree(listed.point).query_nearest(points, max_distance=OWN_VALVE)
        shut = ~marked.usable[own]
        listed.usable[owner[shut]] = False
        cause = Message("the type hydrant and a state such as closed or broken, so that hydrant is not taken to work")
        layer.report(
            marked.row[~marked.usable], "out_of_service", cause, Message("Correct the state of any that works.")
        )
        found = Hydrants.of(len(marked), **vars(marked), id=layer.ids[marked.row], point=points)
        listed = listed.followed_by(found.take(~make_mask(own, len(marked))))
    return listed


class _Placer:
    """Puts hydrants on the pipes, and reports each doubt on the layer that the hydrant comes from."""

    def __init__(self, system: GisNetwork, layers: dict[str, Layer], hydrants: Hydrants) -> None:
        self._system, self._layers, self._hydrants = system, layers, hydrants
        self._is_pipe = system.network.links.is_pipe & (shapely.length(system.flat_lines) > 0)

    def place(self, reach: float) -> Hydrants:
        """Return the hydrants with their places on the pipes that are within `reach` (m)."""
        system, hydrants, count = self._system, self._hydrants, len(self._hydrants)
        if not self._is_pipe.any():
            return replace(hydrants, usable=np.zeros(count, bool))
        nodes = self._find_own_nodes()
        points = np.where(nodes >= 0, system.flat_points[nodes], hydrants.point)
        spots = self._choose_nearest(points, reach)
        named, retired = self._move_to_named_pipes(spots, points, reach)
        live = system.flat_lines[self._is_pipe]
        retired |= is_on_retired_pipe(system.inputs.pipes, system.plane, points, live, reach) & ~named
        far = (spots.distance > reach) & ~retired
        placed = ~far & ~retired
        self._report_unplaced(far, retired, spots.distance, reach)
        self._report_ties(spots, points, placed & ~named)

        links, length = system.network.links, shapely.length(system.flat_lines[spots.link])
        at_tip = np.minimum(spots.share, 1 - spots.share) * length < INSET / 2
        share = np.where(at_tip, np.round(spots.share), spots.share)
        node = np.where(share < 0.5, links.start[spots.link], links.end[spots.link])
        return replace(
            hydrants,
            link=np.where(placed, spots.link, -1),
            share=np.where(placed, share, 0.0),
            node=np.where(placed & at_tip, node, -1),
            elevation=self._settle_elevations(spots.link, share, placed, nodes >= 0),
            usable=hydrants.usable & placed,
        )

    def _find_own_nodes(self) -> Ints:
        """Return the node that each hydrant of the node layer has become, and -1 for the others."""
        hydrants, nodes = self._hydrants, np.full(len(self._hydrants), -1)
        if len(rows := np.flatnonzero(hydrants.layer == "nodes")):
            parts, owner = self._system.node_lineage.parts_of("nodes", hydrants.row[rows])
            nodes[rows[owner]] = parts
        return nodes

    def _choose_nearest(self, points: Texts, reach: float) -> Spots:
        """Return the spot on the nearest pipe. A hydrant that is only beside a trunk main prefers another in reach."""
        system = self._system
        spots = find_nearest_spots(points, system.flat_lines, self._is_pipe).first_of_each()
        beside = np.flatnonzero(
            system.trunk[spots.link] & (spots.distance > system.inputs.pipes.settings.snap_tolerance)
        )
        others = find_nearest_spots(points[beside], system.flat_lines, self._is_pipe & ~system.trunk).first_of_each()
        others = others.take(others.distance <= reach)
        spots.put(beside[others.point], others)
        return spots

    def _move_to_named_pipes(self, spots: Spots, points: Texts, reach: float) -> tuple[Bools, Bools]:
        """Move hydrants to the pipes that they name. Return which have moved, and which name one that is out of use."""
        hydrants, count = self._hydrants, len(points)
        if not len(listed := np.flatnonzero(hydrants.layer == "hydrants")):
            return np.zeros(count, bool), np.zeros(count, bool)
        layer, rows = self._layers["hydrants"], hydrants.row[listed]
        row, link, retired = find_named_links(layer, self._system, layer.used)
        row, link = row[self._is_pipe[link]], link[self._is_pipe[link]]
        named = project_onto_lines(points, self._system.flat_lines, np.searchsorted(rows, row), link).nearest_of_each()
        cure = Message("Correct the field {field}.", field=layer.field_name("pipe"))
        too_far = rows[named.point[named.distance > reach]]
        layer.report(too_far, "odd_value", Message("a pipe far from them, which is passed over"), cure)
        named = named.take(named.distance <= reach)
        spots.put(named.point, named)
        return make_mask(named.point, count), make_mask(listed[retired[rows]], count)

    def _report_unplaced(self, far: Bools, retired: Bools, gaps: Floats, reach: float) -> None:
        cause = Message("no pipe within {reach}, so not taken to give water", reach=Amount(reach, Quantity.LENGTH))
        cure = Message("Check their coordinates and CRS, or raise HYDRANT_DISTANCE.")
        details = np.empty(len(far), object)
        for row in np.flatnonzero(far):
            details[row] = Message("{gap:,.0f}", gap=Amount(gaps[row], Quantity.LENGTH))
        self._report(far, "unplaced", cause, cure, details)
        cause = Message("a pipe that is out of service, so not taken to give water")
        self._report(retired, "out_of_service", cause, Message("If not, name their pipe."))

    def _report_ties(self, spots: Spots, points: Texts, guessed: Bools) -> None:
        """Report the hydrants that are about as near to the side of another pipe, as at the corner of a street."""
        system, lines = self._system, np.flatnonzero(self._is_pipe)
        tolerance, rows = system.inputs.pipes.settings.snap_tolerance, np.flatnonzero(guessed)
        rows = rows[spots.distance[rows] > INSET]
        point, line = find_pairs_within(points[rows], system.flat_lines[lines], spots.distance[rows] + tolerance)
        rivals = project_onto_lines(points, system.flat_lines, rows[point], lines[line])
        own = spots.link[rivals.point]
        is_rival = (rivals.link != own) & (rivals.share > 0) & (rivals.share < 1)
        is_rival &= system.trunk[rivals.link] <= system.trunk[own]
        cause = Message("two pipes about as near, so the hydrant is put on the nearer, which is doubtful")
        cure = Message("To choose the other, name it in a field 'pipe' of HYDRANTS.")
        ids = system.network.links.id[spots.link]
        self._report(make_mask(rivals.point[is_rival], len(points)), "doubtful_join", cause, cure, ids)

    def _settle_elevations(self, link: Ints, share: Floats, placed: Bools, is_node: Bools) -> Floats:
        """Return the stated elevation (m), or else the ground. One far below the ground would flatter the pressure."""
        system, stated = self._system, self._hydrants.elevation
        start, end = (each[link] for each in find_end_elevations(system.network))
        ground = system.elevations_along(link, share, start + share * (end - start))
        if system.ground:
            surveyed = system.ground.at(shapely.get_coordinates(self._hydrants.point))
            ground = np.where(np.isnan(surveyed) | is_node, ground, surveyed)
        # Between a pipe's ends the ground may rise and fall, so a stated elevation is compared with both of them too.
        lowest, highest = (pick(ground, pick(start, end)) for pick in (np.fmin, np.fmax))
        too_low, too_high = placed & (stated < lowest - OTHER_DATUM), placed & (stated > highest + OTHER_DATUM)
        gap, cure = Amount(OTHER_DATUM, Quantity.HEIGHT), Message("Check the field and its unit, or clear it.")
        cause = Message("an elevation over {gap:.0f} below the ground of their pipe, which is passed over", gap=gap)
        self._report(too_low, "odd_value", cause, cure)
        cause = Message(
            "an elevation over {gap:.0f} above the ground of their pipe, which lowers their pressure", gap=gap
        )
        self._report(too_high, "odd_value", cause, cure)
        return np.where(placed & (np.isnan(stated) | too_low), ground, stated)

    def _report(self, wanted: Bools, kind: str, cause: Message, cure: Message, details: Texts | None = None) -> None:
        for name in dict.fromkeys(self._hydrants.layer[wanted].tolist()):
            here = wanted & (self._hydrants.layer == name)
            listed = None if details is None else details[here]
            self._layers[name].report(self._hydrants.row[here], kind, cause, cure, details=listed)
