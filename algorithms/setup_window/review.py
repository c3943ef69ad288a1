"""Tries a set-up as a run would, and tells whether it is ready for valves, for pressures and for time.

A `Review` holds only plain values, so it can be made on a worker thread and shown on the main one.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from ...base.errors import Cancelled, MainbreakError
from ...base.feedback import Feedback, Rank
from ...base.messages import Message
from ...base.quantities import Amount, Quantity
from ...engine.eps.storage import Storage
from ...engine.network import NodeKind
from ...layers.findings import ERROR
from ...layers.layer import Layer
from ...layers.settings import Need
from ...model.gis_network import GisNetwork
from ...model.hydrants import place_hydrants
from ...model.preparation import assemble_network, prepare_study
from ...model.solving import make_simulator, read_steady_options
from ...results.doubts import measure_fed_share, warn_of_gaps
from ...schema.aliases import FIELDS
from ...schema.options.hydraulics import HydraulicOptions, ReservoirOptions
from ...tools.catalogue import TOOLS
from ...tools.runner import Job
from .controls import ControlKind, make_control
from .cures import TO_PROBLEMS, find_cures, split_messages
from .lacks import Lack, LackFinder, make_layer_cure
from .problems import ProblemGroup, detach_message, list_problems
from .survey import LayerSurvey, survey_layer

STAGES = ("valves", "pressures", "time")
_OF_HYDRAULICS = ("unit", "double_count")  # the kinds of finding that do not bear on which valves to shut
# Limiting the reservoirs takes a solution, so it waits until the network has all its numbers.
_UNLIMITED = {each.name: each.default_in_si for each in ReservoirOptions.list_parameters()}
_NEEDS_PRESSURES = Lack("pressures", Message("It needs pressures first."))


class Stage(NamedTuple):
    """One line of the checklist: what is lacking for it, and a sentence on what it has."""

    lacks: tuple[Lack, ...] = ()
    summary: str = ""

    @property
    def is_ready(self) -> bool:
        return not any(each.stops for each in self.lacks)


class Source(NamedTuple):
    """A source or a tank, with its numbers in SI, which are NaN where they are not known."""

    role: str  # of its layer, or '' for one that was placed on the map
    id: str
    is_tank: bool
    elevation: float
    head: float
    level: float
    area: float


@dataclass(frozen=True)
class Review:
    """All that was learnt by trying a set-up: the checklist by `STAGES`, each layer's survey, and the problems."""

    stages: dict[str, Stage]
    surveys: dict[str, LayerSurvey] = field(default_factory=dict)
    problems: list[ProblemGroup] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)

    @classmethod
    def of_failure(cls, lacks: Iterable[Lack], surveys: dict[str, LayerSurvey] | None = None) -> Review:
        """Return the review of a set-up that gives no network at all."""
        same = Stage((Lack("network", Message("It needs a network first.")),))
        return cls({"valves": Stage(tuple(lacks)), "pressures": same, "time": same}, surveys or {})


def review_setup(values: Mapping[str, Any], feedback: Feedback, notes: Iterable[str] = ()) -> Review:
    """Try a set-up, which is given as the values of a tool's parameters. Only `Cancelled` is raised.

    `notes` are what the user must know of the layers besides, such as their filters.
    """
    if values.get("pipes") is None:
        return Review.of_failure([Lack("pipes", Message("Choose the layer of pipes."), (make_layer_cure("pipes"),))])
    review = _Trial(feedback).review(values)
    valves, told = review.stages["valves"], [Lack(each, detach_message(each), stops=False) for each in notes]
    review.stages["valves"] = valves._replace(lacks=(*valves.lacks, *told))
    return review


class _Trial:
    """Assembles the network first with its gaps left open, and then, if it has none, solves it."""

    def __init__(self, feedback: Feedback) -> None:
        self._feedback = feedback
        self._surveys: dict[str, LayerSurvey] = {}

    def review(self, values: Mapping[str, Any]) -> Review:
        try:
            job = Job(TOOLS["outage"], values, self._feedback)
        except MainbreakError as error:
            return Review.of_failure(self._read_error(error))
        assert job.inputs is not None  # nosec B101 # for mypy
        self._inputs, self._options = job.inputs, job.options
        system, stoppers = self._assemble_with_gaps()
        if system is None:
            system, faults = self._assemble_for_valves()
            if system is None:
                return Review.of_failure(faults, self._surveys)
        problems = list_problems(system)
        finder = LackFinder(system, self._surveys, problems, self._feedback.units)
        doubts = [(each.kind in _OF_HYDRAULICS, self._read_problem(each)) for each in _lead(problems)]
        for_valves = [*finder.find_for_valves(), *(lack for is_hydraulic, lack in doubts if not is_hydraulic)]
        lacks = stoppers or self._find_for_pressures(finder, problems)
        for_time = list(finder.find_for_time()) if not stoppers else []
        sources = _list_sources(system)
        pressures, time_lacks = (Stage(tuple(lacks)), []) if lacks else self._solve(for_time)
        further = [lack for is_hydraulic, lack in doubts if is_hydraulic] + list(self._find_idle_hydraulics())
        stages = {
            "valves": Stage(tuple(for_valves), _describe_network(system)),
            "pressures": pressures._replace(lacks=(*pressures.lacks, *further)),
            "time": Stage((*([] if pressures.is_ready else [_NEEDS_PRESSURES]), *for_time, *time_lacks)),
        }
        return Review(stages, self._surveys, problems, sources)

    def _assemble_with_gaps(self) -> tuple[GisNetwork | None, list[Lack]]:
        """Return the network as `build` makes it, or else what stands in the way. The layers are surveyed too."""
        options = self._options.with_values(**_UNLIMITED)
        try:
            system = assemble_network(self._inputs, options, self._feedback.quiet(), Need.RECORD)
            place_hydrants(system, options)
        except MainbreakError as error:
            self._survey()
            return None, self._read_error(error)
        self._survey()
        return system, []

    def _survey(self) -> None:
        layers = {**self._options.values, **self._inputs.layers}.items()
        self._surveys = {
            name: survey_layer(each) for name, each in layers if isinstance(each, Layer) and name in FIELDS
        }

    def _assemble_for_valves(self) -> tuple[GisNetwork | None, list[Lack]]:
        """Return the network that needs no number and no source, or else what stands in the way of even that."""
        options = self._options.with_values(analysis="segment", **_UNLIMITED)
        try:
            return prepare_study(self._inputs, options, self._feedback.quiet()), []
        except MainbreakError as error:
            return None, self._read_error(error)

    def _find_for_pressures(self, finder: LackFinder, problems: list[ProblemGroup]) -> list[Lack]:
        """Return the gaps of the network, and the bad values that those do not already tell of."""
        errors = [each for each in problems if each.severity == ERROR]
        missing = [each.cause for each in errors if each.kind == "missing_value"]
        fields = {each.values.get("field") for each in missing if isinstance(each, Message)}
        lacks = list(finder.find_for_pressures(lacks_demand="demand" in fields))
        offered = {control.key for lack in lacks for control in lack.cures if control.kind is ControlKind.NUMBER}
        bad = [self._read_problem(each) for each in errors if each.kind != "missing_value"]
        return lacks + [each for each in bad if offered.isdisjoint(control.key for control in each.cures)]

    def _solve(self, for_time: list[Lack]) -> tuple[Stage, list[Lack]]:
        """Solve the intact network. Return the stage of pressures, and what else stops a run over time."""
        feedback, options = self._feedback.quiet(), self._options
        if not options[HydraulicOptions].has_hydraulics:
            options = options.with_values(analysis="pressure")
        try:
            system = prepare_study(self._inputs, options, feedback)
            known = len(feedback.doubts)
            simulator = make_simulator(system, read_steady_options(system, options, feedback), options, feedback)
            model = simulator.split()
            intact = simulator.solve_intact(model)
            warn_of_gaps(model, intact, feedback)
        except MainbreakError as error:
            return Stage(tuple(self._read_error(error))), []
        doubts = [self._read_message(each.text, False) for each in feedback.doubts[known:] if each.rank is Rank.BLOCKER]
        pressure = intact.nodes.pressure[: len(system.network.nodes)][system.network.nodes.is_junction]
        stage = Stage(tuple(doubts), _describe_pressures(pressure, measure_fed_share(model, intact)))
        try:
            if not any(each.stops for each in for_time):
                Storage(system.network)
        except MainbreakError as error:
            return stage, self._read_error(error)
        return stage, []

    def _find_idle_hydraulics(self) -> Iterator[Lack]:
        if not self._options[HydraulicOptions].has_hydraulics:
            text = Message("The analysis that is chosen gives no pressures.")
            yield Lack("analysis", text, (make_control("analysis", self._feedback.units),), stops=False)

    def _read_error(self, error: MainbreakError) -> list[Lack]:
        if isinstance(error, Cancelled):
            raise error
        return [self._read_message(each) for each in split_messages(error.args[0])]

    def _read_problem(self, group: ProblemGroup) -> Lack:
        lack = self._read_message(group.message, stops=group.severity == ERROR)
        return replace(lack, cures=lack.cures or (TO_PROBLEMS,))

    def _read_message(self, text: str, stops: bool = True) -> Lack:
        text = detach_message(text)
        cures = find_cures(text, self._surveys, self._feedback.units)
        return Lack(str(text), text, cures, stops)


def _lead(problems: list[ProblemGroup]) -> list[ProblemGroup]:
    """Return the warnings that may make the whole answer wrong."""
    return [each for each in problems if each.severity != ERROR and (each.leads or each.kind == "stale_fix")]


def _describe_network(system: GisNetwork) -> Message:
    return Message(
        "Pipe: {length:,.1f}. Valves on it: {valves:,}. Customers: {customers:,}.",
        length=Amount(float(np.nansum(system.network.links.length)), Quantity.LONG_LENGTH),
        valves=int((system.valves.link >= 0).sum()),
        customers=len(system.taps.id),
    )


def _describe_pressures(pressure: np.ndarray[Any, Any], fed_share: float | None) -> str:
    if not np.isfinite(pressure).any():
        return ""
    lowest, highest = (Amount(float(each(pressure)), Quantity.PRESSURE) for each in (np.nanmin, np.nanmax))
    return Message(
        "With no break, pressures run from {lowest:,.1f} to {highest:,.1f}, and {share:.0%} of the pipe is fed.",
        lowest=lowest,
        highest=highest,
        share=fed_share or 0.0,
    )


def _list_sources(system: GisNetwork) -> list[Source]:
    nodes = system.network.nodes
    owners, sources = system.node_lineage.owners(len(nodes)), []
    for node in np.flatnonzero(~nodes.is_junction).tolist():
        role = str(owners.layer[node])
        name = system.inputs.layers[role].ids[owners.row[node]] if role else nodes.id[node]
        numbers = [float(each[node]) for each in (nodes.elevation, nodes.head, nodes.level, nodes.area)]
        sources.append(Source._make((role, name, bool(nodes.kind[node] != NodeKind.RESERVOIR), *numbers)))
    return sources
