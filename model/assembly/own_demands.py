"""Reconciles a network's own demands with those of a customer layer, since the two are often the same water."""

from __future__ import annotations

import numpy as np
import shapely
from scipy.spatial import KDTree

from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...base.units import UNITS, parse_unit
from ...engine.arrays import Ints, Texts, make_mask, sum_by
from ...layers import tables as stored
from ...layers.layer import Layer
from ...layers.settings import Need
from .customers import Taps
from .layout import Layout

# The range of the customers' total, as a ratio to the network's, in which the two look like the same water.
SIMILAR_RATIOS = 0.4, 2.5


class OwnDemands:
    """The demands that the nodes and pipes state, recorded before any customer is added.

    A negative demand is an inflow, and is neither counted nor cleared.
    """

    def __init__(self, layout: Layout) -> None:
        self._layout, demands = layout, layout.demands
        self._demands = demands.take(demands.base > 0)
        self._along = layout.links.demand.copy()
        self._at_nodes = sum_by(self._demands.node, self._demands.base, len(layout.nodes))
        self._total = float(self._at_nodes.sum() + self._along.sum())

    def clear(self) -> None:
        """Remove the demands at the layout's nodes and along its pipes, and keep the inflows."""
        layout = self._layout
        layout.demands = layout.demands.take(layout.demands.base < 0)
        layout.links.demand[:] = 0.0

    def reconcile(self, layer: Layer, taps: Taps) -> None:
        """Finish what CUSTOMER_DEMAND asks for once the customers are placed, and report its effect."""
        mode = layer.settings.customer_demand
        metered = float(np.nansum(taps.customers.base))
        if self._total or mode == "ignore":
            layer.heed("customer_demand")
        if mode == "replace" and self._total:
            self._replace_demands(layer, taps, metered)
        elif mode == "add" and self._total and metered and not layer.native:
            self._warn_of_sum(layer, taps, metered)

    def _find_tapped(self, taps: Taps) -> tuple[Ints, Ints]:
        """Return the links that customers draw from, and the nodes at the ends of those links."""
        links = self._layout.links
        link = np.unique(taps.customers.link[taps.customers.link >= 0])
        return link, np.union1d(links.start[link], links.end[link])

    def _warn_of_sum(self, layer: Layer, taps: Taps, metered: float) -> None:
        """Warn that the `metered` total (m³/s) is added to the network's own, which may count water twice."""
        link, node = self._find_tapped(taps)
        around = float(self._at_nodes[node].sum() + self._along[link].sum())
        # Meter readings that state no unit may well be in the model's flow unit, so both readings are tried.
        model_unit = parse_unit(stored.read_options(self._layout.inputs.tables).flow_units, "flow")
        readings = [
            metered,
            *([metered * UNITS["flow"][model_unit]] if model_unit and not layer.unit("demand") else []),
        ]
        likely = any(
            SIMILAR_RATIOS[0] * own <= each <= SIMILAR_RATIOS[1] * own
            for each in readings
            for own in (around, self._total)
        )
        cause = Message(
            "their {metered} are added to the network's own demand of {own}, which likely counts the same water twice"
            if likely
            else "their {metered} are added to the network's own demand of {own}",
            metered=Amount(metered, Quantity.FLOW),
            own=Amount(self._total, Quantity.FLOW),
        )
        cure = Message("If it is the same water, set CUSTOMER_DEMAND to replace or ignore.")
        layer.remark("double_count", cause, cure, leads=likely)

    def _replace_demands(self, layer: Layer, taps: Taps, metered: float) -> None:
        """Give customers with no pattern that of the demand that they replace, and report the replacement."""
        if not metered and layer.settings.need is not Need.CONNECTIVITY:
            layer.problems.add(
                Message(
                    "{label}: they state no demand, so there is none to replace the network's. Fill the field "
                    "{field_name}, give TOTAL_DEMAND, or set CUSTOMER_DEMAND to ignore.",
                    label=layer.label,
                    field_name=layer.field_name("demand"),
                )
            )
        no_pattern = taps.customers.pattern == ""
        taps.customers.pattern[no_pattern] = self._find_patterns(taps)[no_pattern]
        cause = Message(
            "their {metered} replace the network's own demand of {own}",
            metered=Amount(metered, Quantity.FLOW),
            own=Amount(self._total, Quantity.FLOW),
        )
        alike = SIMILAR_RATIOS[0] * self._total <= metered <= SIMILAR_RATIOS[1] * self._total
        cure = Message("If the two should agree better, check DEMAND_UNITS, and that the customers cover the network.")
        layer.remark("guessed_value", cause, cure, "info" if alike else None, leads=bool(metered) and not alike)
        unmetered = (self._at_nodes > 0) & ~make_mask(self._find_tapped(taps)[1], len(self._at_nodes))
        cause = Message("a demand that is replaced, and no customer on their pipes, so now drawing nothing")
        details = [
            Message("{demand:,.3g}", demand=Amount(demand, Quantity.FLOW)) for demand in self._at_nodes[unmetered]
        ]
        self._layout.report_nodes(
            np.flatnonzero(unmetered), "guessed_value", cause, Message("Add their meters."), details=details
        )

    def _find_patterns(self, taps: Taps) -> Texts:
        """Return, by customer, the pattern of the replaced demand that is closest to it.

        That is the pattern at the nearer end of the customer's pipe, or else at the other end, or else along the pipe,
        or else at the nearest node. Only places that had a demand count.
        """
        layout = self._layout
        demands = self._demands
        link = taps.customers.link
        links = layout.links
        demand_nodes = np.flatnonzero(self._at_nodes > 0)
        pattern = np.full(len(layout.nodes), "", object)
        order = np.argsort(demands.base, kind="stable")  # where a node has several demand categories, the largest wins
        pattern[demands.node[order]] = demands.pattern[order]
        found = np.full(len(link), "", object)
        if len(demand_nodes) and len(link):
            found = pattern[
                demand_nodes[KDTree(layout.xy[demand_nodes]).query(shapely.get_coordinates(taps.points))[1]]
            ]
        found = np.where((link >= 0) & (self._along[link] > 0), links.pattern[link], found)
        first = taps.share < 0.5
        for node in (
            np.where(first, links.end[link], links.start[link]),
            np.where(first, links.start[link], links.end[link]),
        ):
            found = np.where((link >= 0) & (self._at_nodes[node] > 0), pattern[node], found)
        return found
