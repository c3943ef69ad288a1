"""The pressure profile between two places, along the shortest path through the pipes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import dijkstra

from ..base.errors import InputError
from ..base.messages import Message
from ..base.quantities import Amount, Quantity
from ..engine.arrays import Floats, Ints, Texts
from ..engine.supply.pressure_demand import read_pressure_limits
from ..engine.supply.results import SupplyResults
from ..engine.supply.zones import Zone
from ..layers.looks.plots import Chart, Line
from ..model.simulator import SteadyState
from ..model.split_network import SplitNetwork
from ..model.topology.spots import SAME_PLACE

REACH = 50.0  # m; how far from a pipe a place may be, unless the caller says otherwise
MAX_MARKS = 6
Place = tuple[float, float]  # in the pipes' CRS


@dataclass(frozen=True, eq=False)
class Profile:
    """The ground and the water along a path. Every array has a value in metres for both ends of each stretch.

    Attributes
    ----------
    distance
        From the first place, along the pipes.
    ground
        The elevation. It is NaN at a reservoir that has none.
    head, head_before
        With the break, and in the intact network. They are NaN where there is no water. With no break, `head_before`
        is None.
    required_pressure
        The pressure for full supply.
    marks
        The distance and the name of each break and each valve to shut on the way.
    path
        The path as a line in the pipes' CRS, as WKB.
    """

    distance: Floats
    ground: Floats
    head: Floats
    head_before: Floats | None
    required_pressure: Floats
    marks: list[tuple[float, str]]
    path: bytes

    @property
    def pressure(self) -> Floats:
        return self.head - self.ground

    def chart_heads(self) -> Chart:
        """Return the long section: the ground, the heads, and the head that gives the required pressure."""
        lines = self._list_lines(0 * self.distance, Message("head"))
        lines += [
            self._make_line(Message("head required"), self.ground + self.required_pressure),
            self._make_line(Message("ground"), self.ground),
        ]
        label = Message("{unit} above datum", unit=Quantity.HEIGHT)
        return self._make_chart(Message("Heads along the path"), label, Quantity.HEIGHT, lines)

    def chart_pressures(self) -> Chart:
        """Return the chart of the pressures, beside the required one."""
        lines = self._list_lines(self.ground, Message("pressure"))
        lines.append(self._make_line(Message("pressure required"), self.required_pressure))
        label = Message("{unit}", unit=Quantity.PRESSURE)
        return self._make_chart(Message("Pressure (none where cut off)"), label, Quantity.PRESSURE, lines)

    def _list_lines(self, datum: Floats, name: Message) -> list[Line]:
        """Return the lines of the heads above a `datum`. With no break there is only one, which has the `name`."""
        if self.head_before is None:
            return [self._make_line(name, self.head - datum)]
        heads = {Message("if intact"): self.head_before, Message("with the break"): self.head}
        return [self._make_line(label, head - datum) for label, head in heads.items()]

    def _make_line(self, name: Message, values: Floats) -> Line:
        return name, self.distance.tolist(), values.tolist()

    def _make_chart(self, title: Message, label: Message, quantity: Quantity, lines: list[Line]) -> Chart:
        along = Message("Distance ({unit})", unit=Quantity.LENGTH)
        return Chart(
            title,
            along,
            label,
            lines,
            self.marks,
            x_quantity=Quantity.LENGTH,
            y_quantity=quantity,
            from_zero=quantity is Quantity.PRESSURE,
        )


def chart_profile(state: SteadyState, start: Place, end: Place, reach: float = REACH) -> Chart:
    """Return the long section between two places. It is in SI, and `draw_charts` draws it in any units."""
    return trace_profile(state, start, end, reach).chart_heads()


def trace_profile(state: SteadyState, start: Place, end: Place, reach: float = REACH) -> Profile:
    """Return the profile between two places, each of which must be within `reach` (m) of a pipe.

    The path keeps to the links that are open in the intact network if it can, and else passes closed ones too.
    """
    model, cut = state.model, state.model.cut
    if state.now.solution is None:
        raise InputError(
            "A pressure profile needs pressures. Set ANALYSIS to pressure, and give the data that it needs."
        )
    piece, begin, finish = _find_path(state, _locate(model, start, reach), _locate(model, end, reach))
    length = cut.network.links.length[piece] * np.abs(finish - begin)
    if length.sum() <= SAME_PLACE:
        raise InputError("The two places of the profile are the same. Choose two that are apart.")
    covered = np.append(0.0, np.cumsum(length))
    owner, at = np.repeat(piece, 2), np.column_stack([begin, finish]).ravel()
    ends = cut.network.links.ends[:, owner]

    def interpolate(by_node: Floats) -> Floats:
        first, last = by_node[ends]
        return np.asarray(np.select([at == 0, at == 1], [first, last], first + at * (last - first)))

    def read_head(service: SupplyResults) -> Floats:
        head = service.nodes.head[ends]
        # A pipe that is closed at its start holds the head of its other end all along.
        is_still = cut.network.links.is_pipe[owner] & np.isnan(head).any(axis=0)
        return np.where(
            service.dry[owner] == Zone.NORMAL,
            np.where(is_still, np.fmax(*head), interpolate(service.nodes.head)),
            np.nan,
        )

    enters, leaves = (cut.begin[piece] + each * (cut.finish - cut.begin)[piece] for each in (begin, finish))
    return Profile(
        np.repeat(covered, 2)[1:-1],
        interpolate(cut.network.nodes.elevation),
        read_head(state.now),
        read_head(state.before) if state.outage else None,
        interpolate(read_pressure_limits(cut.network)[0].required),
        _list_marks(state, piece, enters, leaves, covered),
        shapely.to_wkb(_draw_path(model, cut.parent[piece], enters, leaves)),
    )


def _locate(model: SplitNetwork, place: Place, reach: float) -> tuple[int, float]:
    """Return the sub-pipe that is nearest to a place, and the share of its length at which the place is."""
    system, cut = model.system, model.cut
    point = system.plane.flatten(shapely.points([place]), system.plane.crs)[0]
    gaps = np.where(
        system.network.links.is_pipe & (shapely.length(system.flat_lines) > 0),
        shapely.distance(system.flat_lines, point),
        np.inf,
    )
    if not gaps.min() <= reach:
        raise InputError(
            Message(
                "There is no pipe within {reach:,.0f} of {x:.8g}, {y:.8g}. Choose a place on a pipe for the profile.",
                reach=Amount(reach, Quantity.LENGTH),
                x=place[0],
                y=place[1],
            )
        )
    link = gaps.argmin()
    share = system.flat_lines[link].project(point, normalized=True)
    own = np.flatnonzero((cut.parent == link) & (cut.finish > cut.begin))
    piece = int(own[min(np.searchsorted(cut.finish[own], share), len(own) - 1)])
    return piece, float(np.clip((share - cut.begin[piece]) / (cut.finish[piece] - cut.begin[piece]), 0, 1))


def _find_path(state: SteadyState, start: tuple[int, float], end: tuple[int, float]) -> tuple[Ints, Floats, Floats]:
    """Return the sub-pipes of the shortest path in order, and the shares at which it enters and leaves each."""
    if start[0] == end[0]:
        return np.array([start[0]]), np.array([start[1]]), np.array([end[1]])
    links, count = state.model.cut.network.links, len(state.model.cut.network.nodes)
    # The two places become the nodes `count` and `count + 1`, each with an edge to both ends of its sub-pipe.
    piece = np.append(np.arange(len(links)), [start[0], start[0], end[0], end[0]])
    begin = np.append(np.zeros(len(links)), [start[1], start[1], end[1], end[1]])
    finish = np.append(np.ones(len(links)), [0.0, 1.0, 0.0, 1.0])
    tail = np.append(links.start, [count, count, count + 1, count + 1])
    head = np.append(links.end, links.ends[:, [start[0], end[0]]].T)
    assert state.before.solution is not None  # nosec B101 # for mypy
    is_closed = state.before.solution.conditions.closed[piece] & (np.arange(len(piece)) < len(links))
    cost = links.length[piece] * np.abs(finish - begin) + SAME_PLACE + is_closed * (links.length.sum() + 1)

    pairs = np.minimum(tail, head).astype(np.int64) * (count + 2) + np.maximum(tail, head)
    order = np.lexsort((cost, pairs))
    known, first = np.unique(pairs[order], return_index=True)
    edges = order[first]  # of parallel pipes, the shortest
    graph = coo_matrix(
        (cost[edges], (tail[edges].astype(np.intc), head[edges].astype(np.intc))), (count + 2, count + 2)
    )
    previous = dijkstra(graph.tocsr(), directed=False, indices=count + 1, return_predecessors=True)[1]
    if previous[count] < 0:
        raise InputError(
            Message(
                "No pipes connect {first} and {second}, so there is no profile between them. Choose two places on the "
                "same network, or see the islands and near misses in the layer of problems.",
                first=links.id[start[0]],
                second=links.id[end[0]],
            )
        )
    nodes = [count]
    while nodes[-1] != count + 1:
        nodes.append(int(previous[nodes[-1]]))
    one, other = np.array(nodes[:-1], np.int64), np.array(nodes[1:], np.int64)
    edge = edges[np.searchsorted(known, np.minimum(one, other) * (count + 2) + np.maximum(one, other))]
    forwards = tail[edge] == one
    return piece[edge], np.where(forwards, begin[edge], finish[edge]), np.where(forwards, finish[edge], begin[edge])


def _list_marks(
    state: SteadyState, piece: Ints, begin: Floats, finish: Floats, covered: Floats
) -> list[tuple[float, str]]:
    """Return the breaks and the first few valves to shut on a path. `begin` and `finish` are shares of whole links."""
    if state.outage is None:
        return []
    model, marks = state.model, list[tuple[float, str]]()
    breaks = state.outage.breaks.marked(model.system.network.links.id)
    for link, share in zip(breaks.link, np.nan_to_num(breaks.share, nan=0.5)):
        for row in np.flatnonzero((model.cut.parent[piece] == link) & ((share - begin) * (share - finish) <= 0))[:1]:
            part = (share - begin[row]) / ((finish[row] - begin[row]) or 1.0)
            marks.append((float(covered[row] + part * (covered[row + 1] - covered[row])), Message("break")))
    for valve in np.flatnonzero(state.outage.shutoff.close & np.isin(model.valves.link, piece)):
        marks.append((float(covered[np.argmax(piece == model.valves.link[valve])]), model.system.valves.id[valve]))
    return sorted(marks[:MAX_MARKS], key=lambda mark: mark[0])


def _draw_path(model: SplitNetwork, link: Ints, begin: Floats, finish: Floats) -> shapely.LineString:
    lines: Texts = model.system.along.stretches(link, np.minimum(begin, finish), np.maximum(begin, finish))
    return shapely.LineString(shapely.get_coordinates(np.where(begin > finish, shapely.reverse(lines), lines)))
