"""A network's own demands beside those of a layer of customers, which are often the same water."""

from __future__ import annotations

import numpy as np
import shapely
from scipy.spatial import KDTree

from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...base.units import UNITS, unit_named
from ...engine.arrays import Ints, Texts, mask_of, sum_by
from ...layers import tables as stored
from ...layers.layer import Layer
from ...layers.settings import Need
from .customers import Taps
from .layout import Layout

ALIKE = 0.4, 2.5  # of the customers' total to the network's own around them


class OwnDemands:
    """What the nodes and pipes state, noted before any customer is added. An inflow is no demand."""

    def __init__(self, layout: Layout) -> None:
        self._layout, demands = layout, layout.demands
        self._demands, self._along = demands.take(demands.base > 0), layout.links.demand.copy()
        self._at_nodes = sum_by(self._demands.node, self._demands.base, len(layout.nodes))
        self._total = float(self._at_nodes.sum() + self._along.sum())

    def clear(self) -> None:
        layout = self._layout
        layout.demands, layout.links.demand[:] = layout.demands.take(layout.demands.base < 0), 0.0

    def set_beside(self, layer: Layer, taps: Taps) -> None:
        """Do what CUSTOMER_DEMAND says, and tell of it."""
        mode, metered = layer.settings.customer_demand, float(np.nansum(taps.customers.base))
        if self._total or mode == "ignore":
            layer.heed("customer_demand")
        if mode == "replace" and self._total:
            self._hand_over(layer, taps, metered)
        elif mode == "add" and self._total and metered and not layer.native:
            self._doubt_sum(layer, taps, metered)

    def _tapped(self, taps: Taps) -> tuple[Ints, Ints]:
        """The links that customers draw from, and the nodes at their ends."""
        links, link = self._layout.links, np.unique(taps.customers.link[taps.customers.link >= 0])
        return link, np.union1d(links.start[link], links.end[link])

    def _doubt_sum(self, layer: Layer, taps: Taps, metered: float) -> None:
        link, node = self._tapped(taps)
        around = float(self._at_nodes[node].sum() + self._along[link].sum())
        # Meters that state no unit may well be in that of the model.
        theirs = unit_named(stored.options_in(self._layout.inputs.tables).flow_units, "flow")
        readings = [metered, *([metered * UNITS["flow"][theirs]] if theirs and not layer.unit("demand") else [])]
        likely = any(ALIKE[0] * own <= each <= ALIKE[1] * own for each in readings for own in (around, self._total))
        cause = Message(
            "their {metered} are added to the network's own demand of {own}, which likely counts the same water twice"
            if likely
            else "their {metered} are added to the network's own demand of {own}",
            metered=Amount(metered, Quantity.FLOW),
            own=Amount(self._total, Quantity.FLOW),
        )
        cure = Message("If it is the same water, set CUSTOMER_DEMAND to replace or ignore.")
        layer.remark("double_count", cause, cure, leads=likely)

    def _hand_over(self, layer: Layer, taps: Taps, metered: float) -> None:
        if not metered and layer.settings.need is not Need.CONNECTIVITY:
            layer.problems.add(
                Message(
                    "{label}: they state no demand, so there is none to replace the network's. Fill the field "
                    "{field_name}, give TOTAL_DEMAND, or set CUSTOMER_DEMAND to ignore.",
                    label=layer.label,
                    field_name=layer.field_name("demand"),
                )
            )
        bare = taps.customers.pattern == ""
        taps.customers.pattern[bare] = self._patterns_at(taps)[bare]
        cause = Message(
            "their {metered} replace the network's own demand of {own}",
            metered=Amount(metered, Quantity.FLOW),
            own=Amount(self._total, Quantity.FLOW),
        )
        alike = ALIKE[0] * self._total <= metered <= ALIKE[1] * self._total
        cure = Message("If the two should agree better, check DEMAND_UNITS, and that the customers cover the network.")
        layer.remark("guessed_value", cause, cure, "info" if alike else None, leads=bool(metered) and not alike)
        bereft = (self._at_nodes > 0) & ~mask_of(self._tapped(taps)[1], len(self._at_nodes))
        cause = Message("a demand that is replaced, and no customer on their pipes, so now drawing nothing")
        details = [Message("{demand:,.3g}", demand=Amount(demand, Quantity.FLOW)) for demand in self._at_nodes[bereft]]
        self._layout.report_nodes(
            np.flatnonzero(bereft), "guessed_value", cause, Message("Add their meters."), details=details
        )

    def _patterns_at(self, taps: Taps) -> Texts:
        """By customer: that of the nearer end of its pipe that had a demand, else of its pipe, else of the nearest."""
        layout, demands, link = self._layout, self._demands, taps.customers.link
        links, drawing = layout.links, np.flatnonzero(self._at_nodes > 0)
        pattern = np.full(len(layout.nodes), "", object)
        order = np.argsort(demands.base, kind="stable")  # of a node's categories, the largest wins
        pattern[demands.node[order]] = demands.pattern[order]
        found = np.full(len(link), "", object)
        if len(drawing) and len(link):
            found = pattern[drawing[KDTree(layout.xy[drawing]).query(shapely.get_coordinates(taps.points))[1]]]
        found = np.where((link >= 0) & (self._along[link] > 0), links.pattern[link], found)
        first = taps.share < 0.5
        for node in (
            np.where(first, links.end[link], links.start[link]),
            np.where(first, links.start[link], links.end[link]),
        ):
            found = np.where((link >= 0) & (self._at_nodes[node] > 0), pattern[node], found)
        return found
