"""The zones, valves and customers over time, with a row for each span of time in which one stays the same."""

from __future__ import annotations

from itertools import groupby
from typing import NamedTuple

import numpy as np
import shapely

from ...base.feedback import Feedback
from ...engine.arrays import Bools, Ints, Texts, keep_where, rank_within_groups
from ...engine.eps.incident import Incident
from ...engine.eps.simulation import TimeStep
from ...engine.supply.results import SupplyResults, find_affected_sub_pipes
from ...engine.supply.zones import Zone, name_zones
from ...layers.result_columns import Columns
from ...layers.series import Series, SpanSeries
from ...model.isolation import Outage
from ...model.split_network import SplitNetwork
from ..feature_results import make_valve_columns
from ..polygons import dissolve, draw_patches, restore_polygons
from ..zone_layer import CLASS_CAUSED, CLASS_ZONE, classify_along, classify_places, join_stretches

STRETCH = 25.0  # m; the longest stretch of pipe that has one outage zone
MAX_STRETCHES = 200_000  # besides one for each sub-pipe; a larger network gets longer stretches
_CLOSED, _ISOLATING = 1, 2  # the bits of a valve's state; the second is set while the break is shut off


class Spans(NamedTuple):
    """The spans of time in which places keep one code, sorted by place. `begin` and `end` number the reported times."""

    place: Ints
    begin: Ints
    end: Ints
    code: Ints


class ChangeLog:
    """Keeps a small code for each of many places at each of many times, by storing only what changes."""

    def __init__(self, count: int) -> None:
        self._last = np.full(count, -1, np.int8)
        self._changes: list[tuple[Ints, Ints]] = []

    def add(self, codes: Ints) -> None:
        changed = np.flatnonzero(codes != self._last)
        self._last[changed] = codes[changed]
        self._changes.append((changed, self._last[changed]))

    def list_spans(self, may_be_odd: Bools | None = None) -> Spans:
        """Return the spans. The lowest bit of a code is cleared at every place but those that `may_be_odd`."""
        place, code = (np.concatenate(column).astype(np.intp) for column in zip(*self._changes))
        begin = np.repeat(np.arange(len(self._changes)), [len(each) for each, _ in self._changes])
        if may_be_odd is not None:
            code -= code % 2 * ~may_be_odd[place]
        order = np.argsort(place, kind="stable")
        place, begin, code = place[order], begin[order], code[order]
        new = (begin == 0) | (code != np.roll(code, 1))
        place, begin, code = place[new], begin[new], code[new]
        following = np.roll(begin, -1)
        return Spans(place, begin, np.where(following == 0, len(self._changes), following), code)


class StateRecorder:
    """Notes at each reported time the class of every customer and short stretch of pipe, and the state of every valve.

    A class is as `classify_places` gives it. Nothing is drawn until the run is over.
    """

    def __init__(self, model: SplitNetwork, incident: Incident | None) -> None:
        self._model, self._incident, cut = model, incident, model.cut
        length = shapely.length(model.system.flat_lines)[cut.parent] * (cut.finish - cut.begin)
        count = np.ceil(length / max(STRETCH, length.sum() / MAX_STRETCHES)).astype(int)
        self._piece = np.repeat(np.arange(len(count)), count)
        rank = rank_within_groups(count)
        self._low, self._high = rank / count[self._piece], (rank + 1) / count[self._piece]
        self._times: list[float] = []
        self._stretches, self._customers = ChangeLog(len(self._piece)), ChangeLog(len(cut.network.customers))
        self._valves = ChangeLog(len(model.valves))

    def add(self, moment: TimeStep, now: SupplyResults, before: SupplyResults) -> None:
        """Add one reported time."""
        model, link = self._model, self._model.valves.link
        self._times.append(moment.time)
        self._stretches.add(classify_along(model, now, before, self._piece, (self._low + self._high) / 2))
        self._customers.add(classify_places(now.customers, before.customers))
        states = _CLOSED * (moment.conditions.closed[link] & (link >= 0))
        if shutoff := self._incident and self._incident.shutoff_at(moment.time):
            # The model closes every link of the segment, but a crew closes only the valves that it must.
            shut = (link >= 0) & shutoff.shut[link]
            states = np.where(shut, _ISOLATING + _CLOSED * (shutoff.close | model.system.valves.closed), states)
        self._valves.add(states)

    def make_series(
        self,
        start: np.datetime64,
        now: SupplyResults,
        before: SupplyResults,
        outage: Outage | None,
        zone_width: float,
        feedback: Feedback,
    ) -> dict[str, Series]:
        """Return those of the three layers that have rows.

        `now` and `before` are the map of the whole run. Where that does not blame the break, no time does.
        """
        network, system = self._model.cut.network, self._model.system
        seconds = np.array([*self._times, self._times[-1] + network.options.report_step], float)
        customers = self._customers.list_spans(now.customers.find_affected_since(before.customers))
        stretches = self._stretches.list_spans(
            find_affected_sub_pipes(network.links, now.nodes.blamed, now)[self._piece]
        )
        parts = {
            "zone_series": self._draw_zones(stretches, customers, zone_width, feedback),
            "valve_series": self._list_valves(outage),
            "customer_series": self._list_customers(customers),
        }
        series: dict[str, Series] = {}
        for name, (spans, fields, shapes) in parts.items():
            if len(shapes):
                fields = {key: each for key, each in fields.items() if outage or key not in ("caused", "action")}
                series[name] = SpanSeries(
                    fields, shapes, system.plane.crs, start, seconds[spans.begin], seconds[spans.end]
                )
        return series

    def _list_customers(self, spans: Spans) -> tuple[Spans, Columns, Texts]:
        system = self._model.system
        spans = _take(spans, system.taps.row[spans.place] >= 0)
        points = system.plane.restore(system.taps.points, system.plane.crs)
        ids = keep_where(system.taps.id != "", system.taps.id)
        return spans, {"id": ids[spans.place], **_name_classes(spans.code)}, points[spans.place]

    def _list_valves(self, outage: Outage | None) -> tuple[Spans, Columns, Texts]:
        """Return the rows of the valves that are ever closed, or that a crew is told of."""
        system, spans = self._model.system, self._valves.list_spans()
        actions = make_valve_columns(self._model, outage)["action"] if outage else np.full(len(system.valves), None)
        has_action = (spans.code & _ISOLATING > 0) & actions[spans.place].astype(bool)
        shown = np.isin(spans.place, spans.place[has_action | (spans.code & _CLOSED > 0)])
        spans, has_action = _take(spans, shown), has_action[shown]
        fields = {
            "id": system.valves.id[spans.place],
            "state": np.array(["open", "closed"], object)[spans.code & _CLOSED],
            "action": keep_where(has_action, actions[spans.place]),
        }
        return spans, fields, system.plane.restore(system.valves.point[spans.place], system.plane.crs)

    def _draw_zones(
        self, stretches: Spans, customers: Spans, width: float, feedback: Feedback
    ) -> tuple[Spans, Columns, Texts]:
        """Return a polygon for each class but the normal ones, for each span of time in which its ground is the same.

        Places that are in the same class as each other at all times make one patch. The ground is shared among the
        patches once, so that each polygon is only a choice of faces.
        """
        system, cut, count = self._model.system, self._model.cut, len(self._piece)
        spans = Spans(*map(np.append, stretches, customers._replace(place=customers.place + count)))
        spans = _take(spans, CLASS_ZONE[spans.code] > Zone.NORMAL)
        if not len(spans.place):
            return spans, {}, np.empty(0, object)
        patch = _number_histories(spans, count + len(system.taps.points))
        begin, finish = (
            cut.begin[self._piece] * (1 - at) + cut.finish[self._piece] * at for at in (self._low, self._high)
        )
        link, begin, finish, line_patch = join_stretches(cut.parent[self._piece], begin, finish, patch[:count])
        lines = system.along_flat.stretches(link, begin, finish)
        faces, owner = draw_patches(lines, line_patch, system.taps.points, patch[count:], width)

        rows, polygons, drawn = [], [], dict[bytes, shapely.Geometry]()
        spans = _take(spans, np.isin(spans.place, np.unique(patch, return_index=True)[1]))  # one place of each patch
        for code in np.unique(spans.code)[::-1].tolist():
            own = _take(spans, spans.code == code)
            turns = np.union1d(own.begin, own.end).tolist()
            chosen = (
                np.isin(owner, patch[own.place[(own.begin <= at) & (at < own.end)]]).tobytes() for at in turns[:-1]
            )
            for key, group in groupby(zip(chosen, turns, turns[1:]), lambda each: each[0]):
                feedback.check_cancelled()
                times, mask = [each[1:] for each in group], np.frombuffer(key, bool)
                if mask.any():
                    drawn[key] = drawn.get(key) or restore_polygons([dissolve(faces[mask])], system.plane)[0]
                    rows.append((0, times[0][0], times[-1][1], code))
                    polygons.append(drawn[key])
        spans, shapes = Spans(*np.array(rows, int).reshape(-1, 4).T), np.empty(len(rows), object)
        shapes[:] = polygons
        return spans, _name_classes(spans.code), shapes


def _take(spans: Spans, rows: Bools) -> Spans:
    return Spans(*(column[rows] for column in spans))


def _name_classes(classes: Ints) -> Columns:
    return {"outage_zone": name_zones(CLASS_ZONE[classes]), "caused": CLASS_CAUSED[classes]}


def _number_histories(spans: Spans, count: int) -> Ints:
    """Return for each of `count` places a number that it shares with those that have the same spans, or -1 for none."""
    span = np.unique(
        (spans.begin * (spans.end.max() + 1) + spans.end) * len(CLASS_ZONE) + spans.code, return_inverse=True
    )[1]
    # Each distinct span gets a random 64-bit number, so that their sum tells one history from another.
    marks = np.random.default_rng(0).integers(0, 2**64, span.max() + 1, np.uint64)
    places, first = np.unique(spans.place, return_index=True)
    numbers = np.full(count, -1)
    numbers[places] = np.unique(np.add.reduceat(marks[span], first), return_inverse=True)[1]
    return numbers
