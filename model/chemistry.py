"""Puts together what a water quality run simulates, from the network's own data, the user's fields and parameters."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from ..base.errors import InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message
from ..engine.arrays import Bools, Floats, Ints, make_mask
from ..engine.network import DAY, Topic
from ..engine.quality.chemistry import (
    AGE,
    CHEMICAL,
    MG_PER_MINUTE,
    TRACE,
    Chemistry,
    Mixing,
    NodeQuality,
    Sources,
    SourceType,
    fill_initial_values,
    select_chemistry,
)
from ..engine.quality.stored import size_wall_coefficient, tabulate_quality
from ..layers.field_units import SizeIn, measure_wall_coefficient
from ..layers.layer import Layer
from ..layers.lineage import Lineage
from ..schema.terms import name_term
from ..schema.words import DOSINGS, MIXINGS
from .assembly.roles import is_among
from .gis_network import GisNetwork
from .references import parse_ids
from .split_network import SplitNetwork


@dataclass(frozen=True)
class ChemistryChoices:
    """The user's parameters. None leaves a choice to the network. `kinetics` is as `tabulate_quality` takes it."""

    kind: str | None = None
    trace_nodes: list[str] | None = None
    source: float | None = None  # mg/L in the water of the sources that have no value of their own
    initial: float | None = None
    step: float | None = None  # s
    kinetics: dict[str, float] = field(default_factory=dict)


def compose_chemistry(system: GisNetwork, choices: ChemistryChoices, feedback: Feedback) -> Chemistry:
    """Return the chemistry for the network's own nodes and links, before any pipe is split.

    A feature's field comes first, then the feature's line in the .inp file, and then a parameter.
    """
    system.network.check_read(Topic.QUALITY)
    wall_order = tabulate_quality(system.network, choices.kinetics).chemistry.wall_order
    measure_wall = partial(measure_wall_coefficient, order=wall_order)
    if "wall_coeff" in choices.kinetics:
        in_metric = choices.kinetics["wall_coeff"] * measure_wall(feedback.units)
        choices = replace(choices, kinetics={**choices.kinetics, "wall_coeff": in_metric})
    stored = tabulate_quality(system.network, choices.kinetics)
    given = stored.chemistry
    layers = [system.inputs.layers.get(name) for name in ("nodes", "sources", "tanks")]
    dosed = any(layer and not np.isnan(layer.amounts("source_quality")[0]).all() for layer in layers)
    kind = _choose_kind(given.kind or CHEMICAL * dosed, choices, feedback)
    if (given.kind == AGE) != (kind == AGE) and given.kind != TRACE:
        if kind != TRACE and np.nan_to_num(given.nodes.initial).any():
            feedback.warn(
                Message(
                    "The network's initial qualities are not those of a run of {kind}, so they are not used.", kind=kind
                )
            )
        given.nodes.initial[:] = np.nan
    for layer in filter(None, layers):
        given = _apply_node_fields(given, layer, system, kind)
    for name in ("bulk", "wall") if kind == CHEMICAL else ():
        size_in = measure_wall if name == "wall" else None
        own = _read_field(system.inputs.pipes, f"{name}_coeff", system.link_lineage, len(given.links), -np.inf, size_in)
        values, scale = getattr(given.links, name), size_wall_coefficient(1 if name == "bulk" else given.wall_order)
        np.copyto(values, own * scale, where=~np.isnan(own))
        asked = choices.kinetics.get(f"{name}_coeff", np.nan) * scale
        if not (np.isnan(asked) or np.isclose(values, asked, atol=0)[system.network.links.is_pipe].any()):
            feedback.warn(
                Message(
                    "Every pipe has a {field} of its own, so {parameter} changes none of them.",
                    field=f"{name}_coeff",
                    parameter=f"{name.upper()}_COEFF",
                )
            )
    system.inputs.pipes.problems.raise_any()
    traced = (
        _find_traced_nodes(system, choices.trace_nodes or [stored.trace_node], feedback)
        if kind == TRACE
        else np.empty(0, int)
    )
    found = select_chemistry(_apply_defaults(given, system, choices, feedback), kind, traced)
    if kind == CHEMICAL:
        _check_chemical(found, feedback)
    return replace(found, step=choices.step or found.step)


def spread_to_sub_pipes(chemistry: Chemistry, model: SplitNetwork) -> Chemistry:
    """Return the chemistry for a split network, in which each sub-pipe has the coefficients of its pipe."""
    added = NodeQuality.of(len(model.cut.network.nodes) - len(chemistry.nodes))
    return replace(chemistry, nodes=chemistry.nodes.followed_by(added), links=chemistry.links.take(model.cut.parent))


def _choose_kind(stored: str, choices: ChemistryChoices, feedback: Feedback) -> str:
    """Return the kind of run, and refuse the parameters that would have no effect on it."""
    implied = {
        TRACE: ["TRACE_NODES"] * bool(choices.trace_nodes),
        CHEMICAL: [name.upper() for name in choices.kinetics],
    }
    implied[CHEMICAL] += ["SOURCE_QUALITY"] * (choices.source is not None)
    kind = choices.kind or next((name for name in implied if implied[name]), stored)
    if not kind:
        feedback.warn("The network has no choice of water quality, so the water's age is followed. See QUALITY.")
    idle = [each for name, names in implied.items() if name != kind for each in names]
    if idle := idle + ["INITIAL_QUALITY"] * (kind == TRACE and choices.initial is not None):
        raise InputError(
            Message(
                "{parameters}: this has no effect on a run of {kind}. Clear it, or change QUALITY.",
                parameters=listing(map(Message, idle), 9),
                kind=kind,
            )
        )
    return kind or AGE


def _read_field(
    layer: Layer, name: str, lineage: Lineage, count: int, least: float = 0.0, size_in: SizeIn | None = None
) -> Floats:
    """Return a numeric field for each of `count` nodes or links. A value below `least` is a fault."""
    values, own = layer.numbers(name, size_in=size_in), lineage.within(layer.name)
    found = np.full(count, np.nan)
    layer.fault(
        values < least,
        Message("a negative {field}", field=name_term(name)),
        Message("Correct the field {field}.", field=layer.field_name(name)),
    )
    own = own.take(~np.isnan(values[own.row]))
    found[own.part] = values[own.row]
    return found


def _apply_node_fields(given: Chemistry, layer: Layer, system: GisNetwork, kind: str) -> Chemistry:
    """Return the chemistry with a layer's initial qualities, tank mixing, reactions and sources."""
    nodes, own = given.nodes, system.node_lineage.within(layer.name)
    scales = {"mixed_share": ("mixed_share", 1.0)}
    if kind == CHEMICAL:
        scales.update(initial=("initial_quality", 1.0), bulk=("bulk_coeff", 1 / DAY))
    for name, (source, scale) in scales.items():
        values = _read_field(layer, source, system.node_lineage, len(nodes), -np.inf if name == "bulk" else 0.0)
        np.copyto(getattr(nodes, name), values * scale, where=~np.isnan(values))
    share = layer.amounts("mixed_share")[0]
    layer.fault(
        (share > 1) | (share == 0), Message("a mixed_share outside 0 to 1"), Message("Give a share such as 0.3.")
    )
    for row, word in zip(own.part, layer.meanings("mixing", MIXINGS)[own.row]):
        nodes.mixing[row] = Mixing[word.upper()] if word else nodes.mixing[row]
    strength = _read_field(layer, "source_quality", system.node_lineage, len(nodes))
    if kind != CHEMICAL or np.isnan(strength).all():
        return given
    own = own.take(~np.isnan(layer.amounts("source_quality")[0][own.row]) | ("source_quality" in layer.defaults))
    own = own.take(np.unique(own.part, return_index=True)[1])
    words, pattern = layer.meanings("source_type", DOSINGS)[own.row], layer.texts("source_pattern")[own.row]
    unknown = ~is_among(pattern, "", *system.network.patterns)
    layer.fault(
        own.row[unknown], Message("a source_pattern that the network lacks"), Message("Correct it, or clear it.")
    )
    # A source of the type concentration acts only on water that enters from outside the network.
    dry = ~_find_inflows(system)[own.part]
    cause = Message("a source_quality, but no inflow")
    cure = Message("For a booster, set source_type to setpoint, flow_paced or mass.")
    layer.fault(own.row[dry & is_among(words, "", "concentration") & (strength[own.part] > 0)], cause, cure)
    dosing = np.array([SourceType[word.upper() or "CONCENTRATION"] for word in words], int)
    strength = strength[own.part] * np.where(dosing == SourceType.MASS, MG_PER_MINUTE, 1.0)
    others = given.sources.take(~np.isin(given.sources.node, own.part))
    return replace(given, sources=others.followed_by(Sources(own.part, dosing, strength, pattern)))


def _find_inflows(system: GisNetwork) -> Bools:
    """Tell for each node whether water enters the network there."""
    nodes, demands = system.network.nodes, system.network.demands
    endless = ~nodes.is_junction & ~nodes.is_finite
    return np.asarray(make_mask(demands.node[demands.base < 0], len(nodes)) | endless | (nodes.inflow > 0))


def _apply_defaults(given: Chemistry, system: GisNetwork, choices: ChemistryChoices, feedback: Feedback) -> Chemistry:
    """Return the chemistry with SOURCE_QUALITY and INITIAL_QUALITY at the nodes that have no value of their own."""
    initial, sources, nodes = given.nodes.initial.copy(), given.sources, system.network.nodes
    inflows = _find_inflows(system)
    if choices.source is None:
        initial[np.isnan(initial) & inflows & ~nodes.is_junction] = 0.0
    else:
        own = make_mask(sources.node, len(initial)) | ((initial > 0) & ~nodes.is_junction)
        if names := listing(nodes.id[own & inflows]):
            feedback.warn(
                Message(
                    "The sources {sources} have a quality of their own, so SOURCE_QUALITY does not change them.",
                    sources=names,
                )
            )
        plain = np.flatnonzero(inflows & ~own)
        sources = sources.followed_by(Sources.of(len(plain), node=plain, strength=choices.source))
    usual = (choices.source or 0.0) if choices.initial is None else choices.initial
    initial = fill_initial_values(system.network, initial, usual)
    return replace(given, nodes=replace(given.nodes, initial=initial), sources=sources)


def _find_traced_nodes(system: GisNetwork, names: list[str], feedback: Feedback) -> Ints:
    ids = system.network.nodes.id
    if not any(names):
        sources = ids[_find_inflows(system) | ~system.network.nodes.is_junction]
        raise InputError(
            Message(
                "TRACE_NODES is missing. Name the node whose water is traced, such as {sources}.",
                sources=listing(sources),
            )
        )
    return np.flatnonzero(is_among(ids, *parse_ids(names, ids, "TRACE_NODES", "node")))


def _check_chemical(chemistry: Chemistry, feedback: Feedback) -> None:
    if not (chemistry.nodes.initial.any() or chemistry.sources.strength.any()):
        feedback.warn(
            "Nothing puts the substance into the network, so it starts at 0 everywhere. Give SOURCE_QUALITY, or fill "
            "the field source_quality."
        )
    bulk = np.append(chemistry.links.bulk, chemistry.nodes.bulk)
    if ((bulk > 0).any() and not chemistry.limit) or (chemistry.links.wall > 0).any():
        feedback.warn("Some reaction coefficients are positive, so the substance grows. For decay, make them negative.")
    if min(chemistry.bulk_order, chemistry.tank_order) < 0 and not chemistry.limit and bulk.any():
        raise InputError("BULK_ORDER: a negative order needs a half-saturation value. Give it in LIMITING_QUALITY.")
