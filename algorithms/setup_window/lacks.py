"""Finds what an assembled network still lacks for valves, for pressures and for time, and what would supply it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from ...base.errors import listing
from ...base.messages import Message
from ...base.quantities import Amount, Quantity, UnitSystem
from ...engine.arrays import Bools, Texts
from ...engine.network import LinkKind, NodeKind, Status
from ...layers.findings import INFO
from ...model.gis_network import GisNetwork
from .controls import Control, ControlKind, Key, make_control, make_link
from .cures import MAX_INLINE, TO_PROBLEMS, find_named_parameters, make_code_cures
from .field_controls import make_column_control, make_default_control, make_source_control
from .labels import name_role
from .problems import ProblemGroup
from .survey import LayerSurvey


@dataclass(frozen=True)
class Lack:
    """Something that a set-up lacks, with the controls that supply it.

    `name` stays the same from one check to the next. A lack that does not `stop` a run only limits its answer.
    """

    name: str
    text: str
    cures: tuple[Control, ...] = ()
    stops: bool = True


def make_layer_cure(role: str) -> Control:
    """Return the drop-down of the layer that has a role. The window fills in its choices."""
    return Control(Key(role), ControlKind.CHOICE, name_role(role))


class LackFinder:
    """Looks over a network that was assembled in spite of its gaps."""

    def __init__(
        self, system: GisNetwork, surveys: Mapping[str, LayerSurvey], problems: list[ProblemGroup], units: UnitSystem
    ) -> None:
        self._doubts = [each for each in problems if each.severity != INFO]
        self._system, self._surveys, self._units = system, surveys, units
        self._nodes, self._links = system.network.nodes, system.network.links
        self._node_owners = system.node_lineage.owners(len(self._nodes))
        self._node_layers = self._node_owners.layer
        self._link_owners = system.link_lineage.owners(len(self._links))

    @property
    def has_source(self) -> bool:
        """Whether a source or a tank is on a pipe."""
        return bool((~self._nodes.is_junction[np.append(self._links.start, self._links.end)]).any())

    def find_for_valves(self) -> Iterator[Lack]:
        system = self._system
        if not len(system.valves):
            text = Message("There are no isolation valves, so a break shuts only its own pipe.")
            yield Lack("valves", text, (make_layer_cure("valves"),))
        elif not (system.valves.link >= 0).any():
            text = Message("No isolation valve is on a pipe, so a break shuts only its own pipe.")
            yield Lack("valves", text, (make_control("valve_distance", self._units),))
        if not self.has_source:
            text = Message("With no source, only the customers inside the shut-off segment are known to be dry.")
            yield Lack("segment", text, stops=False)
        if not len(system.taps.id):
            text = Message("There are no customers, so only dry pipes are shown.")
            yield Lack("customers", text, (make_layer_cure("customers"),), stops=False)
        for role in dict.fromkeys(each.role for each in self._doubts if "words" in find_named_parameters(each.cure)):
            if unknown := self._surveys[role].unknown_codes if role in self._surveys else []:
                codes = listing((each.label or each.code for each in unknown), MAX_INLINE)
                text = Message("{layer}: these codes are not understood: {codes}.", layer=name_role(role), codes=codes)
                yield Lack(f"codes/{role}", text, tuple(make_code_cures(role, self._surveys[role])), stops=False)
        if count := sum(each.total for each in self._doubts if each.kind == "near_miss"):
            text = Message("Pipes that end just short of another: {count:,}.", count=count)
            yield Lack("near_miss", text, self._offer_distance("snap_tolerance", count), stops=False)
        if count := sum(each.total for each in self._doubts if (each.role, each.kind) == ("valves", "unplaced")):
            text = Message("Valves that are on no pipe: {count:,}.", count=count)
            yield Lack("unplaced", text, self._offer_distance("valve_distance", count), stops=False)

    def _offer_distance(self, parameter: str, count: int) -> tuple[Control, ...]:
        """Return the distance that is proposed for gaps too many to fix one by one, or else a link to the problems."""
        distance = self._system.inputs.pipes.findings.proposals.get(parameter)
        if distance is None or count <= MAX_INLINE:
            return (TO_PROBLEMS,)
        label = Message("Raise it to {distance}", distance=Amount(distance, Quantity.LENGTH))
        choices = ((f"{distance:g} m", label),)
        return (replace(make_control(parameter, self._units), kind=ControlKind.OFFER, choices=choices),)

    def find_for_pressures(self, lacks_demand: bool) -> Iterator[Lack]:
        yield from self._find_source_lacks()
        yield from self._find_link_lacks()
        nodes = self._nodes
        if count := int((np.isnan(nodes.elevation) & (nodes.kind != NodeKind.RESERVOIR)).sum()):
            cures = [make_layer_cure("dem"), *self._offer_column("nodes", "elevation")]
            yield Lack(
                "elevation",
                Message("Nodes with no elevation: {count:,}. A DEM in the project can give it.", count=count),
                tuple(cures),
            )
        if lacks_demand:
            yield self._describe_lack_of_demand()

    def _find_source_lacks(self) -> Iterator[Lack]:
        nodes, units = self._nodes, self._units
        if nodes.is_junction.all():
            click = (make_control("source_point", units), make_control("source_head", units))
            yield Lack("source", Message("There is no source."), (make_layer_cure("sources"), *click))
        elif not self.has_source:
            cures = (make_control("source_distance", units), make_control("source_point", units))
            yield Lack("source_distance", Message("No source is on a pipe."), cures)
        headless = (nodes.kind == NodeKind.RESERVOIR) & np.isnan(nodes.head)
        if (headless & (self._node_layers == "")).any():
            cures = (make_control("source_point", units), make_control("source_head", units))
            yield Lack("source", Message("The source that you placed has no head."), cures)
        for role, rows in _group_by_layer(self._node_layers, headless):
            text = Message("Sources with no head (ids {names}).", names=listing(nodes.id[rows]))
            yield Lack(f"head/{role}", text, self._offer_for_sources(role, "head", rows))
        for role, rows in _group_by_layer(self._node_layers, nodes.has_level & np.isnan(nodes.level)):
            if not np.isnan(nodes.elevation[rows]).all() or not self._surveys[role].fields["head"].columns:
                text = Message("Tanks with no water depth (ids {names}).", names=listing(nodes.id[rows]))
                yield Lack(f"level/{role}", text, self._offer_for_sources(role, "level", rows))

    def _find_link_lacks(self) -> Iterator[Lack]:
        links, layers = self._links, self._link_owners.layer
        if count := len(set(self._link_owners.row[links.is_pipe & np.isnan(links.diameter) & (layers == "pipes")])):
            cures = (*self._offer_column("pipes", "diameter"), make_control("default_diameter", self._units))
            yield Lack("diameter", Message("Pipes with no diameter: {count:,}.", count=count), cures)
        undriven = (links.kind == LinkKind.PUMP) & np.isnan(links.power) & (links.curve == "")
        for role, rows in _group_by_layer(layers, undriven):
            text = Message("Pumps with no curve, power or duty point (ids {names}).", names=listing(links.id[rows]))
            yield Lack(f"pump/{role}", text, self._offer_defaults(role, "flow", "lift"))
        unset = (links.kind > LinkKind.PUMP) & (links.kind != LinkKind.GPV) & np.isnan(links.setting)
        for role, rows in _group_by_layer(layers, unset & (links.status == Status.OPEN)):
            text = Message("Control valves with no setting (ids {names}).", names=listing(links.id[rows]))
            cures = self._offer_defaults(role, "setting")
            if np.isin(links.kind[rows], (LinkKind.PRV, LinkKind.PSV, LinkKind.PBV)).all():
                cures = tuple(replace(each, quantity=Quantity.PRESSURE) for each in cures)
            yield Lack(f"setting/{role}", text, (*self._offer_column(role, "setting"), *cures))

    def _describe_lack_of_demand(self) -> Lack:
        total = make_control("total_demand", self._units, Message("Or the total demand"))
        if "customers" not in self._surveys:
            return Lack("demand", Message("There is no demand."), (make_layer_cure("customers"), total))
        people = make_default_control("customers", "population", self._units, Message("People per customer"))
        cures = (people, make_control("use_per_person", self._units), make_control("peak_factor", self._units), total)
        return Lack("demand", Message("The customers have no demand."), tuple(filter(None, cures)))

    def find_for_time(self) -> Iterator[Lack]:
        network, nodes = self._system.network, self._nodes
        unsized = nodes.is_finite & np.isnan(nodes.area) & (nodes.volume_curve == "")
        for role, rows in _group_by_layer(self._node_layers, unsized):
            text = Message("Tanks with no size (ids {names}).", names=listing(nodes.id[rows]))
            yield Lack(f"area/{role}", text, self._offer_for_sources(role, "area", rows))
        if self.has_source and not nodes.is_finite.any():
            text = Message("There is no tank, so storage never runs out.")
            yield Lack("tanks", text, (make_layer_cure("tanks"),), stops=False)
        if not network.patterns:
            yield Lack("pattern", Message("There is no pattern, so demand is the same at every hour."), stops=False)

    def _offer_column(self, role: str, field: str) -> list[Control]:
        """Return the drop-down of a field's column, if the layer is there and no column was found for the field."""
        survey = self._surveys.get(role)
        if survey is None or field not in survey.fields or survey.fields[field].columns or not survey.columns:
            return []
        return [replace(make_column_control(role, field, survey), label=Message("Field that has it"))]

    def _offer_defaults(self, role: str, *fields: str) -> tuple[Control, ...]:
        known = [field for field in fields if field in self._surveys[role].fields]
        return tuple(filter(None, (make_default_control(role, field, self._units) for field in known)))

    def _offer_for_sources(self, role: str, field: str, rows: Bools) -> tuple[Control, ...]:
        """Return a control for each source that lacks a number, or for many of them one default and a link."""
        names = self._system.inputs.layers[role].ids[self._node_owners.row[rows]]
        if len(names) <= MAX_INLINE:
            return tuple(make_source_control(role, field, name) for name in names)
        default = make_default_control(role, field, self._units, Message("The same for all"))
        return *filter(None, [default]), make_link("sources", Message("Give each its own"))


def _group_by_layer(layers: Texts, wanted: Bools) -> Iterator[tuple[str, Bools]]:
    """Yield each layer that has some of the `wanted` nodes or links, with which of them it has."""
    for name in sorted(set(layers[wanted].tolist()) - {""}):
        yield name, wanted & (layers == name)
