"""Turns FACTORS and GROUP_BY into the design of a sensitivity study."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.quantities import Amount, Quantity, UnitSystem
from ...base.spelling import fold_text, is_blank
from ...base.translation import marked
from ...base.typed_values import parse_typed_number, to_text
from ...base.units import UNITS, parse_amount
from ...engine.arrays import Bools, Ints, Texts
from ...engine.network import NodeKind
from ...engine.quality.chemistry import Chemistry
from ...engine.sensitivity.factors import IN_METRES, Experiment, Factor, sum_base_demands
from ...layers.field_units import spell_unit
from ...layers.layer import Layer
from ...model.split_network import SplitNetwork
from ...schema.terms import name_term

# In percent or metres. The spreads of the two pressure limits are shares of the least gap between the limits.
DEFAULT_SPREADS = {
    "roughness": 15.0,
    "diameter": 3.0,
    "demand": 20.0,
    "source_head": 1.0,
    "tank_head": 1.0,
    "inflow": 20.0,
    "min_pressure": 1 / 15,
    "required_pressure": 0.2,
    "pressure_exponent": 20.0,
    "bulk_coeff": 50.0,
    "wall_coeff": 50.0,
}
MAX_GROUPS = 50
MAX_HEAD_SPREAD = 1000.0  # m
NO_GROUP = "(none)"
_LIMITS = ("min_pressure", "required_pressure")


def design_experiment(
    model: SplitNetwork,
    asked: list[tuple[str, str]],
    field: str | None,
    chemistry: Chemistry | None,
    feedback: Feedback,
) -> Experiment:
    """Return the experiment for the `asked` factors and spreads, with a factor for each value of the `field`."""
    network, bare = model.cut.network, Experiment(model.cut.network, [], {}, {})
    members = _find_members(bare, chemistry)
    gap = float((bare.limits.required - bare.limits.minimum).min())
    spreads = _choose_spreads(
        asked, [kind for kind, both in members.items() if both[0].any() or both[1].any()], gap, feedback
    )
    groups = _read_groups(model, field) if field else (np.full(len(each), "", object) for each in members["demand"])
    names, factors, links, places = np.concatenate(list(groups)), list[Factor](), {}, {}
    for kind, spread in spreads.items():
        within = np.concatenate(members[kind])
        found, code = np.unique(names[within].astype(str), return_inverse=True)
        number = np.full(len(names), -1)
        number[within] = len(factors) + code
        size = spread if kind in IN_METRES else spread / 100
        factors += [Factor(kind, name or NO_GROUP * (len(found) > 1), size) for name in found.tolist()]
        links[kind], places[kind] = np.split(number, [len(network.links)])
    return Experiment(network, factors, links, places)


def _find_members(design: Experiment, chemistry: Chemistry | None) -> dict[str, tuple[Bools, Bools]]:
    """Return, for each kind of factor, the links and the places (nodes, then customers) that it acts on."""
    network, limits = design.network, design.limits
    nodes, links, demand = network.nodes, network.links, sum_base_demands(network)
    nowhere, no_link, pipes = demand != demand, np.zeros(len(links), bool), links.is_pipe & (links.length > 0)

    def places(of_nodes: Bools, customers: bool = False) -> Bools:
        return np.append(of_nodes, np.full(len(network.customers), customers))

    # A supply curve from a table has pressures of its own, and only Wagner's curve has an exponent.
    movable = places(nodes.is_junction, True) & ~limits.absolute
    filling = (nodes.inflow > 0) & bool(network.options.duration)
    reacting = chemistry.links if chemistry else None
    return {
        "roughness": (pipes, nowhere),
        "diameter": (pipes, nowhere),
        "demand": (links.demand > 0, demand > 0),
        "source_head": (no_link, places(~nodes.is_junction & (nodes.kind != NodeKind.TANK))),
        "tank_head": (no_link, places(nodes.kind == NodeKind.TANK)),
        "inflow": (no_link, (demand < 0) | places(filling)),
        **dict.fromkeys(_LIMITS, (no_link, movable)),
        "pressure_exponent": (no_link, movable & (limits.curve < 0)),
        "bulk_coeff": (
            pipes & (reacting.bulk != 0) if reacting else no_link,
            places(nodes.is_finite & (chemistry.nodes.bulk != 0))
            if chemistry and chemistry.kind == "chemical"
            else nowhere,
        ),
        "wall_coeff": (pipes & (reacting.wall != 0) if reacting else no_link, nowhere),
    }


def _choose_spreads(
    asked: list[tuple[str, str]], possible: list[str], gap: float, feedback: Feedback
) -> dict[str, float]:
    """Return the `asked` spreads in percent or metres, or guessed ones for every `possible` kind if none is asked.

    `gap` (m) is the least difference between a minimum and a required pressure.
    """
    spreads = {}
    for name, text in asked:
        kind = fold_text(name).replace(" ", "_")
        if kind not in DEFAULT_SPREADS:
            raise InputError(
                Message(
                    "FACTORS: '{name}' is not a factor. Use one of {factors}.",
                    name=name,
                    factors=", ".join(DEFAULT_SPREADS),
                )
            )
        if kind not in possible:
            raise InputError(
                Message(
                    "FACTORS: this run has nothing that {factor} acts on. Use one of {factors}.",
                    factor=kind,
                    factors=", ".join(possible),
                )
            )
        spreads[kind] = _read_spread(kind, text, feedback.units)
    if sum(spreads.get(kind, 0.0) for kind in _LIMITS) >= gap and spreads.keys() & set(_LIMITS):
        raise InputError(
            Message(
                "FACTORS: the minimum and the required pressure are only {gap:g} apart, so their spreads would "
                "make them cross. Narrow the spreads.",
                gap=Amount(gap, Quantity.PRESSURE),
            )
        )
    if not spreads:
        spreads = {kind: float(f"{DEFAULT_SPREADS[kind] * (gap if kind in _LIMITS else 1):.2g}") for kind in possible}
        told = (_describe_spread(kind, spread) for kind, spread in spreads.items())
        feedback.warn(
            Message(
                "These spreads are guesses: {spreads}. Give your own in FACTORS.", spreads=listing(told, len(spreads))
            )
        )
    return spreads


def quantity_of(kind: str) -> Quantity:
    """Return what the spread of a kind of factor measures."""
    return Quantity.PRESSURE if kind in _LIMITS else Quantity.HEIGHT if kind in IN_METRES else Quantity.PERCENT


def _read_spread(kind: str, text: str, units: UnitSystem) -> float:
    """Return a spread in percent or metres. A head or a pressure may carry its unit, and is else in the user's."""
    bare = text.strip("±+ ")
    if kind not in IN_METRES:
        if 0 < (spread := parse_typed_number(bare.removesuffix("%").strip())) < 100:
            return spread
        template = marked(
            "FACTORS: '{text}' is no spread for {factor}. Give a number of percent, above 0 and under 100."
        )
        raise InputError(Message(template, text=text, factor=kind))
    number, unit = parse_amount(bare, "pressure")
    spread = number * UNITS["pressure"][unit] if unit else units.to_si(number, quantity_of(kind))
    if 0 < spread < MAX_HEAD_SPREAD:
        return spread
    template = marked("FACTORS: '{text}' is no spread for {factor}. Give a number of {unit} above 0.")
    raise InputError(Message(template, text=text, factor=kind, unit=spell_unit(units.unit(quantity_of(kind)).symbol)))


def _describe_spread(kind: str, spread: float) -> Message:
    amount = Amount(spread if kind in IN_METRES else spread / 100, quantity_of(kind))
    return Message("{factor} ±{spread:.3g}", factor=name_term(kind), spread=amount)


def _read_group_names(layer: Layer, field: str) -> Texts | None:
    """Return the texts of the column of that name, or else of the column read as that field, or else None."""
    try:
        column = layer.columns.named(field, "GROUP_BY")
    except InputError:
        column = layer.column(field.lower())
    if column is None:
        return None
    codes, values = pd.factorize(layer.frame[column])
    return np.array([*("" if is_blank(text) else text for text in map(to_text, values.tolist())), ""], object)[codes]


def _read_groups(model: SplitNetwork, field: str) -> tuple[Texts, Texts]:
    """Return the group of each sub-pipe and of each place. Names that differ only in letter case are one group."""
    system, cut = model.system, model.cut
    links, nodes = np.full(len(system.network.links), "", object), np.full(len(cut.network.nodes), "", object)
    customers, had = np.full(len(cut.network.customers), "", object), False
    for name, layer in system.inputs.layers.items():
        if (
            name in ("pipes", "nodes", "sources", "tanks", "customers")
            and (texts := _read_group_names(layer, field)) is not None
        ):
            had = True
            if name == "customers":
                customers = np.append(texts, "")[system.taps.row]
            else:
                own = (system.link_lineage if name == "pipes" else system.node_lineage).within(name)
                (links if name == "pipes" else nodes)[own.part] = texts[own.row]
    if not had:
        known = listing(system.inputs.pipes.columns.names, 30)
        raise InputError(
            Message(
                "GROUP_BY: no layer has a field '{field}' (Pipes has: {known}). Name one, or clear it.",
                field=field,
                known=known,
            )
        )
    every = pd.Series(np.concatenate([links[cut.parent], nodes, customers]), dtype=object)
    every = every.groupby(every.str.casefold()).transform("first")
    if every.nunique() > MAX_GROUPS:
        raise InputError(
            Message(
                "GROUP_BY: the field {field} has {count:,} values, and the limit is {most}. Choose a field "
                "with fewer, such as the material.",
                field=field,
                count=every.nunique(),
                most=MAX_GROUPS,
            )
        )
    names: Ints = every.to_numpy(object)
    return names[: len(cut.parent)], names[len(cut.parent) :]
