"""Finds the features that the user's FIXES name, and reports each fix as applied or as one that no longer fits."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...base.translation import marked
from ...engine.arrays import Bools, Floats, Ints, Texts, keep_where
from ...layers.inputs import Inputs
from ...layers.layer import Layer
from ...layers.lineage import FeatureRows
from ...layers.plane import Plane
from ...schema.fixes import CUSTOMER, JOIN, VALVE, Fix, Place
from ..topology.hand_joins import HandJoins, locate_join
from ..topology.spots import Spots, project_onto_lines
from .layout import Layout

MOVED = 0.5  # m; a feature that is further than this from its place has been redrawn since the fix was made
UNMOVED = 0.05  # m; a feature that is this near to the place is taken for the one, whatever its id
FIX_REACH = 25.0  # m; the widest gap that a fix joins, and the furthest that it takes a valve
_MISSING = {
    JOIN: marked("no pipe {name} is in service at its place"),
    VALVE: marked("no isolation valve {name} is in service at its place"),
    CUSTOMER: marked("no customer {name} is in service at its place"),
}
_APPLIED = {
    JOIN: Message("a joint that FIXES has made"),
    VALVE: Message("the pipe that FIXES gives them"),
    CUSTOMER: Message("the pipe that FIXES gives them"),
}
_TO_UNDO = Message("To undo that, take the fix out of FIXES.")


class _Misfit(Exception):
    """A fix does not fit the layers. The argument is a `Message` with the reason."""


@dataclass(frozen=True, eq=False)
class _Candidates:
    """The shapes on the plane among which a fix's feature is looked for. A pipe may have several."""

    kind: str
    inputs: Inputs
    plane: Plane
    owners: FeatureRows
    shapes: Texts

    @cached_property
    def _names(self) -> list[Texts]:
        """Every id that each shape goes by: as given, as made, and that of the pipe which it was cut from."""
        names = np.full((3, len(self.shapes)), "", object)
        for layer in self.inputs.filled(*(set(self.owners.layer.tolist()) - {""})):
            here = self.owners.layer == layer.name
            cut_from = layer.texts("cut_from") if layer.name == "pipes" and layer.native else layer.ids
            names[:, here] = np.array([layer.given_ids, layer.ids, cut_from])[:, self.owners.row[here]]
        return list(names)

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.shapes)

    def find(self, name: str, place: Place | None, shown: str, other_than: Ints | None = None) -> tuple[Ints, bool]:
        """Return the shapes of the feature with that id and place, and whether it was found by its place alone.

        A feature that has both wins. Next comes whatever is exactly at the place, since an export may renumber a layer.
        """
        named = np.flatnonzero(np.any([each == name for each in self._names], axis=0) & bool(name))
        named = named[~shapely.is_missing(self.shapes[named])]
        found, is_renamed = named, False
        if (point := flatten_place(self.plane, place)) is not None:
            there = np.setdiff1d(
                self._tree.query(point.buffer(UNMOVED), "intersects"), () if other_than is None else other_than
            )
            near = named[shapely.distance(self.shapes[named], point) <= MOVED]
            if len(named) and self.get_layer(named[0]).native:  # building has moved it, and has kept its id
                found = named if self.kind == JOIN or not len(near) else near
            elif len(both := np.intersect1d(named, there)):
                found = both
            else:
                found, is_renamed = (there, bool(name)) if len(there) else (near, False)
        elif place:
            found = named[:0]
        if not len(found):
            raise _Misfit(Message(_MISSING[self.kind], name=shown))
        return self._list_whole_features(found, shown, may_be_several=not is_renamed), is_renamed

    def _list_whole_features(self, found: Ints, shown: str, may_be_several: bool) -> Ints:
        """Return all the shapes of the features that were `found`, or refuse a choice between several features."""
        owners = self.owners.take(found)
        is_one = len(set(zip(owners.layer.tolist(), owners.row.tolist()))) == 1
        # The flats of one building share a place, and the pieces of a built pipe share an id.
        belong_together = self.kind == CUSTOMER or (self.kind == JOIN and self.get_layer(found[0]).native)
        if not (is_one or (belong_together and may_be_several)):
            raise _Misfit(Message("several features could be {name}", name=shown))
        return np.flatnonzero((self.owners.layer == owners.layer[0]) & np.isin(self.owners.row, owners.row))

    def get_layer(self, shape: int) -> Layer:
        return self.inputs.layers[self.owners.layer[shape]]


def flatten_place(plane: Plane, place: Place | None) -> shapely.Point | None:
    """Return a place as a point on the plane, or None if there is none or it does not fit the pipes' CRS."""
    if place is None:
        return None
    xy = plane.flatten_points(np.array([place], float), plane.crs, strict=False)[0]
    return shapely.Point(xy) if np.abs(xy).max() < 1e12 else None


def _list_fixes(inputs: Inputs, kind: str) -> list[Fix]:
    return [fix for fix in inputs.pipes.settings.fixes if fix.kind == kind]


def _list_pipes(inputs: Inputs, plane: Plane, owners: FeatureRows, lines: Texts, is_pipe: Bools) -> _Candidates:
    return _Candidates(JOIN, inputs, plane, owners, keep_where(is_pipe & (owners.layer == "pipes"), lines))


def _warn_of_fix(inputs: Inputs, plane: Plane, fix: Fix, cause: str, cure: str, leads: bool) -> None:
    point = flatten_place(plane, fix.place)
    at = None if point is None else shapely.get_coordinates(point)
    inputs.pipes.remark("stale_fix", cause, cure, leads=leads, at=at)


@contextmanager
def _reporting_misfit(inputs: Inputs, plane: Plane, fix: Fix) -> Iterator[None]:
    """Within this, a fix that does not fit is given up, with a warning that leads all the others."""
    try:
        yield
    except _Misfit as misfit:
        cause = Message(
            "the fix '{fix}' no longer fits and is not applied, since {reason}",
            fix=fix.describe(),
            reason=misfit.args[0],
        )
        cure = Message("Check that place, and make the fix again or take {entry} out of FIXES.", entry=fix.entry)
        _warn_of_fix(inputs, plane, fix, cause, cure, leads=True)


def _warn_of_new_ids(inputs: Inputs, plane: Plane, fix: Fix) -> None:
    cause = Message(
        "the fix '{fix}' is applied to the features at its place, whose ids have changed", fix=fix.describe()
    )
    cure = Message("Check that they are the same features, and make the fix {entry} of FIXES again.", entry=fix.entry)
    _warn_of_fix(inputs, plane, fix, cause, cure, leads=False)


def _check_reach(gap: float, reach: float) -> None:
    if gap > reach:
        raise _Misfit(
            Message(
                "the two are {gap:,.1f} apart, and a fix reaches {reach:,.0f}",
                gap=Amount(gap, Quantity.LENGTH),
                reach=Amount(reach, Quantity.LENGTH),
            )
        )


def measure_fix_reach(inputs: Inputs) -> float:
    """Return the widest gap (m) that a fix closes. It grows with the distances that the user allows anyway."""
    return max(FIX_REACH, 2 * inputs.pipes.settings.snap_tolerance, inputs.pipes.settings.valve_distance)


def find_hand_joins(
    inputs: Inputs, plane: Plane, owners: FeatureRows, lines: Texts, is_pipe: Bools
) -> tuple[HandJoins, list[Fix]]:
    """Return where the fixes join `lines`, which belong to the features `owners`, and the fix of each joint."""
    pipes, joins, applied = _list_pipes(inputs, plane, owners, lines, is_pipe), HandJoins.of(0), []
    for fix in _list_fixes(inputs, JOIN):
        with _reporting_misfit(inputs, plane, fix):
            others, is_renamed = pipes.find(fix.pipe, fix.pipe_place, fix.pipe_name)
            own, own_is_renamed = pipes.find(fix.feature, fix.place, fix.feature_name, other_than=others)
            if np.array_equal(own, others) and len(own) == 1:
                raise _Misfit(Message("it names the same pipe twice"))
            joint = locate_join(lines, own, others, flatten_place(plane, fix.place), MOVED)
            _check_reach(joint.width[0], measure_fix_reach(inputs))
            joins = joins.followed_by(joint)
            applied.append(fix)
            if is_renamed or own_is_renamed:
                _warn_of_new_ids(inputs, plane, fix)
    return joins, applied


def report_hand_joins(layout: Layout, owners: FeatureRows, fixes: list[Fix], at: Floats, needless: Bools) -> None:
    """Report the joints that `fixes` have made `at` the pipes `owners`, and those that the drawing has anyway."""
    details = np.array([fix.pipe_name for fix in fixes], object)
    for rows, cause, cure in (
        (~needless, _APPLIED[JOIN], _TO_UNDO),
        (needless, Message("a joint in FIXES that the drawing has already"), Message("The fix can be taken out.")),
    ):
        layout.report(owners.layer[rows], owners.row[rows], "fixed", cause, cure, at=at[rows], details=details[rows])


def find_fixed_spots(layout: Layout, kind: str, owners: FeatureRows, points: Texts) -> Spots:
    """Return and report the spot of each valve or customer that a fix puts on a pipe. None stands for no such point."""
    inputs, plane, chosen = layout.inputs, layout.plane, dict[int, tuple[int, Fix]]()
    if fixes := _list_fixes(inputs, kind):
        features = _Candidates(kind, inputs, plane, owners, points)
        link_owners = layout.link_lineage.owners(len(layout.links))
        pipes = _list_pipes(inputs, plane, link_owners, layout.drawn, layout.links.is_pipe)
    for fix in fixes[::-1]:
        with _reporting_misfit(inputs, plane, fix):
            rows, own_is_renamed = features.find(fix.feature, fix.place, fix.feature_name)
            links, is_renamed = pipes.find(fix.pipe, fix.pipe_place, fix.pipe_name)
            placed = {row: _choose_link(layout, fix, points[row], links) for row in rows.tolist()}
            if any(chosen.get(row, (link,))[0] != link for row, link in placed.items()):
                raise _Misfit(Message("a later fix names another pipe"))
            chosen.update({row: (link, fix) for row, link in placed.items()})
            if is_renamed or own_is_renamed:
                _warn_of_new_ids(inputs, plane, fix)
    rows = np.array(sorted(chosen), int)
    links = np.array([chosen[row][0] for row in rows.tolist()], int)
    layout.report(
        owners.layer[rows], owners.row[rows], "fixed", _APPLIED[kind], _TO_UNDO, details=layout.links.id[links]
    )
    return project_onto_lines(points, layout.flat, rows, links)


def _choose_link(layout: Layout, fix: Fix, point: shapely.Point, links: Ints) -> int:
    """Return the one of a pipe's `links` that is nearest to a point. At a tee, the pipe's place tells the side."""
    gaps = shapely.distance(layout.flat[links], point)
    if fix.kind == VALVE:
        _check_reach(gaps.min(), measure_fix_reach(layout.inputs))
    if (on_pipe := flatten_place(layout.plane, fix.pipe_place)) is not None and fix.kind == VALVE:
        gaps = np.where(gaps <= gaps.min() + MOVED, shapely.distance(layout.flat[links], on_pipe), np.inf)
    return int(links[gaps.argmin()])


def warn_of_absent_customers(inputs: Inputs) -> None:
    """Tell of the fixes that are about customers, in a run that has none."""
    if fixes := _list_fixes(inputs, CUSTOMER):
        cause = Message("the fixes about customers are not applied, since there are none ({count:,})", count=len(fixes))
        inputs.pipes.remark("stale_fix", cause, Message("Give CUSTOMERS, or take those fixes out of FIXES."))
