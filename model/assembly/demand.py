"""Puts demand on the network from customers, population polygons or one total, without losing any of it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.errors import InputError, listing
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...base.spelling import squash_text
from ...engine.arrays import Bools, Floats
from ...engine.network import Network
from ...layers.layer import Layer
from ...layers.settings import Need
from .attributes import OR_CONNECTIVITY, read_not_negative
from .customers import Taps, place_customers
from .elevation import Ground
from .fixes import warn_of_absent_customers
from .inference import FASTEST
from .layout import Layout
from .own_demands import OwnDemands
from .population import read_households, spread_population


@dataclass(frozen=True, eq=False)
class Allocation:
    """Where the customers and the population ended up, and which links are trunk mains."""

    taps: Taps
    people: Floats  # by link: the people who draw along it, or NaN if no population is known anywhere
    trunk: Bools  # by link: whether it is a trunk main, which serves no one directly


def _find_trunk_mains(pipes: Layer) -> Bools:
    """Return, by feature, whether the field `trunk` or the parameter TRUNK_MAINS marks the pipe as a trunk main."""
    trunk = pipes.flags("trunk", False)
    for name, word in pipes.settings.trunk_mains:
        column = pipes.columns.named(name, "TRUNK_MAINS")
        places, labels = pipes.labelled(column)
        fits = np.array([squash_text(word) in map(squash_text, filter(None, each)) for each in labels])[places]
        if not fits.any():
            present = sorted({label or code for code, label in labels} - {""})
            raise InputError(
                Message(
                    "TRUNK_MAINS: no pipe has '{word}' in the field {column} (it has: {values}). Give one of those.",
                    word=word,
                    column=column,
                    values=listing(present, 12),
                )
            )
        trunk = trunk | fits
    return trunk


def allocate_demand(layout: Layout, ground: Ground, stored: Network) -> Allocation:
    """Attach the customers to pipes, and spread the population and TOTAL_DEMAND over the network.

    The demand along the links of `layout` is changed in place. `stored` is the network that holds the saved options,
    patterns and curves.
    """
    inputs = layout.inputs
    links = layout.links
    settings = layout.inputs.pipes.settings
    owners = layout.link_lineage.owners(len(links))
    is_main = (owners.layer == "pipes") & links.is_pipe
    row = np.where(is_main, owners.row, 0)
    trunk = is_main & (
        _find_trunk_mains(inputs.pipes)[row] | (links.diameter >= (settings.trunk_diameter or np.inf) - 1e-9)
    )
    serving = is_main & ~trunk

    people = np.full(len(links), np.nan)
    if inputs.pipes.native and inputs.pipes.column("population"):
        share = links.length / np.maximum(np.bincount(row, links.length * is_main)[row], 1e-9)
        people = read_not_negative(inputs.pipes, "population")[row] * share * is_main
    if (is_main & (links.diameter >= (settings.trunk_diameter or np.inf) - 1e-9)).any():
        inputs.pipes.heed("trunk_diameter")
    own = OwnDemands(layout)
    if inputs.customers and settings.customer_demand == "replace":
        own.clear()
        people[:] = np.nan
    if inputs.population:
        more, demand = spread_population(inputs.population, layout, serving)
        people = np.nan_to_num(people) + more
        links.demand[:] = links.demand + demand
    taps = place_customers(inputs.customers, layout, serving, ground, stored) if inputs.customers else Taps.none()
    if settings.total_demand is not None:
        _share_total(layout, taps, serving, settings.total_demand)
    if inputs.customers:
        own.reconcile(inputs.customers, taps)
    else:
        warn_of_absent_customers(inputs)
    _report_missing_demand(layout, taps)
    _check_total(layout, taps)
    return Allocation(taps, people, trunk)


def _sum_stated_demand(layout: Layout, taps: Taps) -> float:
    """Return the total demand (m³/s) stated so far at nodes, along pipes and by customers. Inflows are left out."""
    return float(layout.demands.base.clip(0).sum() + layout.links.demand.sum() + np.nansum(taps.customers.base))


def _share_total(layout: Layout, taps: Taps, serving: Bools, total: float) -> None:
    """Share out the part of `total` (m³/s) that the layers do not account for.

    That part goes to the customers that state no demand. If there are none, it is spread by length along the `serving`
    pipes.
    """
    stated = _sum_stated_demand(layout, taps)
    base = taps.customers.base
    links = layout.links
    pipes = layout.inputs.pipes
    rest, unknown = total - stated, np.isnan(base)
    if rest < -1e-9 * total - 1e-15:
        raise InputError(
            Message(
                "TOTAL_DEMAND: the layers already state {stated:,.6g}, which is more than {total:,.6g}. "
                "Raise it or clear it, or check DEMAND_UNITS.",
                stated=Amount(stated, Quantity.FLOW),
                total=Amount(total, Quantity.FLOW),
            )
        )
    shared = Amount(rest, Quantity.FLOW)
    if unknown.any():
        layer = layout.inputs.customers
        weight = read_households(layer)[taps.row[unknown]] if layer else np.ones(unknown.sum())
        base[unknown] = max(rest, 0.0) * weight / weight.sum()
        cause = Message(
            "{flow:,.6g} of TOTAL_DEMAND goes to the one customer that has no demand"
            if len(weight) == 1
            else "{flow:,.6g} of TOTAL_DEMAND is shared by households among {count:,} customers"
            if (weight != 1).any()
            else "{flow:,.6g} of TOTAL_DEMAND is shared equally among {count:,} customers",
            flow=shared,
            count=int(unknown.sum()),
        )
    elif serving.any():
        links.demand[serving] += max(rest, 0.0) * links.length[serving] / links.length[serving].sum()
        cause = Message(
            "{flow:,.6g} of TOTAL_DEMAND is shared by length along {length:,.0f} of pipe",
            flow=shared,
            length=Amount(links.length[serving].sum(), Quantity.LENGTH),
        )
    else:
        raise InputError("TOTAL_DEMAND: no pipe can serve it. Check TRUNK_MAINS and TRUNK_DIAMETER.")
    pipes.remark("guessed_value", cause, Message("Give customers their own demands where they are known."), "info")


def _report_missing_demand(layout: Layout, taps: Taps) -> None:
    """Report customers that still have no demand, and require one if nothing in the input states any."""
    inputs, base = layout.inputs, taps.customers.base
    if (layer := inputs.customers) and (unknown := np.isnan(base)).any():
        missing = np.zeros(len(layer), bool)
        missing[taps.row[unknown]] = True
        if unknown.all() and not _sum_stated_demand(layout, taps):
            layer.require("demand", missing, Message(", or give a population or TOTAL_DEMAND") + OR_CONNECTIVITY)
        elif layer.settings.need is not Need.CONNECTIVITY:
            cure = Message("Fill the field {field}, or give TOTAL_DEMAND.", field=layer.field_name("demand"))
            cause = Message("no demand, so taken to draw nothing")
            layer.report(missing & ~layer.amounts("demand")[2], "guessed_value", cause, cure, once=bool(unknown.all()))
    elif not (inputs.customers or inputs.population or inputs.pipes.settings.total_demand is not None):
        layers = inputs.filled("nodes", "pipes")
        is_stated = any(each.column("demand") or "demand" in each.defaults for each in layers)
        if layout.nodes.is_junction.any() and not is_stated:
            layers[0].require(
                "demand", np.ones(len(layers[0]), bool), Message(", or give CUSTOMERS, POPULATION or TOTAL_DEMAND")
            )


def _check_total(layout: Layout, taps: Taps) -> None:
    """Warn if the total demand is more than the widest pipe could carry from each source: its unit may be wrong."""
    pipes = layout.inputs.pipes
    area = layout.links.area[layout.links.is_pipe]
    if pipes.settings.need is Need.CONNECTIVITY or np.isnan(area).all():
        return
    sources = max(int((~layout.nodes.is_junction).sum()), 1)
    total = _sum_stated_demand(layout, taps)
    if total > FASTEST * np.nanmax(area) * sources and not all(layer.native for layer in layout.inputs.layers.values()):
        cause = Message(
            "the demand of {total:,.0f} is more than pipes of this size can carry", total=Amount(total, Quantity.FLOW)
        )
        pipes.remark("unit", cause, Message("If it is not in {unit}, set DEMAND_UNITS.", unit=Quantity.FLOW))
