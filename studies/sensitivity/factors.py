"""From the user's factors and grouping field to the design of a study of sensitivity."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...base.errors import InputError, listing
from ...base.feedback import Feedback
from ...base.messages import Message
from ...base.spelling import folded, is_blank
from ...base.typed_values import number_of, text_of
from ...engine.arrays import Bools, Ints, Texts
from ...engine.network import NodeKind
from ...engine.quality.chemistry import Chemistry
from ...engine.sensitivity.factors import IN_METRES, Experiment, Factor, base_demands
from ...layers.layer import Layer
from ...model.split_network import SplitNetwork

# In percent or metres. Those of the two limits are shares of the least gap between them.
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
NO_GROUP = "(none)"
_LIMITS = ("min_pressure", "required_pressure")


def design_of(
    model: SplitNetwork,
    asked: list[tuple[str, str]],
    field: str | None,
    chemistry: Chemistry | None,
    feedback: Feedback,
) -> Experiment:
    network, bare = model.cut.network, Experiment(model.cut.network, [], {}, {})
    members = _members(bare, chemistry)
    gap = float((bare.limits.required - bare.limits.minimum).min())
    spreads = _spreads(asked, [kind for kind, both in members.items() if both[0].any() or both[1].any()], gap, feedback)
    groups = _groups(model, field) if field else (np.full(len(each), "", object) for each in members["demand"])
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


def _members(design: Experiment, chemistry: Chemistry | None) -> dict[str, tuple[Bools, Bools]]:
    """The links and the places that each kind of factor acts on."""
    network, limits = design.network, design.limits
    nodes, links, demand = network.nodes, network.links, base_demands(network)
    nowhere, no_link, pipes = demand != demand, np.zeros(len(links), bool), links.is_pipe & (links.length > 0)

    def places(of_nodes: Bools, customers: bool = False) -> Bools:
        return np.append(of_nodes, np.full(len(network.customers), customers))

    # A table of pressures has limits of its own, and only Wagner's curve has an exponent.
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


def _spreads(asked: list[tuple[str, str]], possible: list[str], gap: float, feedback: Feedback) -> dict[str, float]:
    spreads = {}
    for name, text in asked:
        kind = folded(name).replace(" ", "_")
        if kind not in DEFAULT_SPREADS:
            raise InputError(
                Message(
                    "FACTORS: '{name}' is not a factor. Use one of {names}.",
                    name=name,
                    names=", ".join(DEFAULT_SPREADS),
                )
            )
        if kind not in possible:
            raise InputError(
                Message(
                    "FACTORS: this run has nothing that {kind} acts on. Use one of {names}.",
                    kind=kind,
                    names=", ".join(possible),
                )
            )
        spreads[kind] = number_of(text.strip("±+ ").removesuffix("m" if kind in IN_METRES else "%").strip())
        if not 0 < spreads[kind] < (1000 if kind in IN_METRES else 100):
            unit = "metres above 0" if kind in IN_METRES else "percent, above 0 and under 100"
            raise InputError(
                Message(
                    "FACTORS: '{text}' is no spread for {kind}. Give a number of {unit}.",
                    text=text,
                    kind=kind,
                    unit=unit,
                )
            )
    if sum(spreads.get(kind, 0.0) for kind in _LIMITS) >= gap and spreads.keys() & set(_LIMITS):
        raise InputError(
            Message(
                "FACTORS: the minimum and the required pressure are only {gap:g} m apart, so their spreads would "
                "make them cross. Narrow the spreads.",
                gap=gap,
            )
        )
    if not spreads:
        spreads = {kind: float(f"{DEFAULT_SPREADS[kind] * (gap if kind in _LIMITS else 1):.2g}") for kind in possible}
        told = (f"{kind} ±{spread:g}{unit_of(kind)}" for kind, spread in spreads.items())
        feedback.warn(
            Message("These spreads are guesses: {names}. Give your own in FACTORS.", names=listing(told, len(spreads)))
        )
    return spreads


def unit_of(kind: str) -> str:
    return " m" if kind in IN_METRES else "%"


def _texts(layer: Layer, field: str) -> Texts | None:
    """Of the column of that name, or the one that is read as that field. None if there is neither."""
    try:
        column = layer.columns.named(field, "GROUP_BY")
    except InputError:
        column = layer.column(field.lower())
    if column is None:
        return None
    codes, values = pd.factorize(layer.frame[column])
    return np.array([*("" if is_blank(text) else text for text in map(text_of, values.tolist())), ""], object)[codes]


def _groups(model: SplitNetwork, field: str) -> tuple[Texts, Texts]:
    """Of the pieces, and of the places. Names that differ only in letter case are one."""
    system, cut = model.system, model.cut
    links, nodes = np.full(len(system.network.links), "", object), np.full(len(cut.network.nodes), "", object)
    customers, had = np.full(len(cut.network.customers), "", object), False
    for name, layer in system.inputs.layers.items():
        if name in ("pipes", "nodes", "sources", "tanks", "customers") and (texts := _texts(layer, field)) is not None:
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
                "GROUP_BY: the field {field} has {nunique:,} values, and the limit is {max_groups}. Choose a field "
                "with fewer, such as the material.",
                field=field,
                nunique=every.nunique(),
                max_groups=MAX_GROUPS,
            )
        )
    names: Ints = every.to_numpy(object)
    return names[: len(cut.parent)], names[len(cut.parent) :]
