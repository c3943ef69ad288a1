"""Finds the pairs of jobs that together do harm which neither does alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import combinations

import geopandas as gpd
import numpy as np
import pandas as pd

from ...base.errors import ConvergenceError, InputError, listing
from ...base.feedback import Feedback, Rank
from ...base.messages import Message
from ...engine.arrays import Bools, Texts, make_mask
from ...engine.eps.blame import MIN_EXTRA_TIME
from ...engine.eps.incident import Incident
from ...engine.network import DAY
from ...layers.outputs import Result, make_plain_table
from ...model.breaks import Breaks
from ...model.incidents import make_incident
from ...model.isolation import find_broken_sub_pipes, shut_off
from ...model.scenario import Fail, Isolate, Repair, Scenario
from ...model.split_network import SplitNetwork
from ...results.customer_list import read_customer_list
from .harm import Harm, HarmMeter
from .planned_jobs import PlannedJob, name_breaks
from .starts import Places, Start

MAX_SEGMENTS = 10  # among the breaks, up to which every pair is tried
_COLUMNS = ("job", "other_job", "priority_harmed", "customers_harmed", "nodes_harmed", "pipes_harmed", "added_loss")


@dataclass(eq=False)
class _Job:
    """A job at its time. Its harm alone is measured once, when it is first needed."""

    name: str
    incident: Incident
    meter: HarmMeter

    @cached_property
    def harm(self) -> Harm:
        return self.meter.measure(self.incident)


@dataclass(frozen=True, eq=False)
class _Clash:
    """Two jobs, with the ids of those whom they harm only together, and the volume (m³) that this adds."""

    names: tuple[str, str]
    priority: list[str]
    customers: list[str]  # with the priority customers first
    junctions: list[str]
    pipes: list[str]  # that have a demand along them
    added_loss: float

    def describe_harmed(self) -> Message:
        """Return the words for the first kind of place that is harmed."""
        if self.priority:
            return Message(
                "{count:,} of the customers, with the priority customers {ids}",
                count=len(self.customers),
                ids=listing(self.priority, 10),
            )
        if self.customers:
            return Message("{count:,} of the customers ({ids})", count=len(self.customers), ids=listing(self.customers))
        if self.junctions:
            return Message("{count:,} of the junctions ({ids})", count=len(self.junctions), ids=listing(self.junctions))
        return Message("the demand along {ids}", ids=listing(self.pipes))


def check_jobs(
    result: Result,
    meter: HarmMeter,
    scenario: Scenario,
    ranked: Sequence[Start],
    planned: Sequence[PlannedJob],
    feedback: Feedback,
) -> None:
    """Try in pairs the segments of this job, and this job with each `planned` one. Add the clashes to the result."""
    checker, best = _ClashChecker(meter, scenario, feedback), ranked[0]
    segments = checker.split_job(best)
    if len(segments) < 2 and not planned:
        return
    own = list(checker.try_pairs(list(combinations(segments, 2))))
    others = list(checker.try_pairs(checker.pair_with_planned(best, planned)))
    checker.tell_of_untried(best, planned)
    for clashes, cure in (
        (own, Message("Do them at different times, or check that this is intended.")),
        (others, checker.suggest_start(ranked[1:], planned) if others else ""),
    ):
        for clash in clashes:
            told = Message(
                "The jobs {job} and {other} together do harm that neither does alone, to {harmed}. {cure}",
                job=clash.names[0],
                other=clash.names[1],
                harmed=clash.describe_harmed(),
                cure=cure,
            )
            feedback.warn(told, Rank.BREAK)
    result.layers["clashes"] = _tabulate_clashes(own + others)
    result.summary["clashing_jobs"] = [" + ".join(clash.names) for clash in own + others]


def _tabulate_clashes(clashes: Sequence[_Clash]) -> gpd.GeoDataFrame:
    rows = [
        (*each.names, *map(",".join, (each.priority, each.customers, each.junctions, each.pipes)), each.added_loss)
        for each in clashes
    ]
    return make_plain_table(pd.DataFrame(rows, columns=_COLUMNS, dtype=object).astype({"added_loss": float}))


def _group_by_segment(model: SplitNetwork, isolation: Isolate, feedback: Feedback) -> list[Breaks] | None:
    """Return the breaks of each separate valve segment, or None if there are over `MAX_SEGMENTS`."""
    breaks, groups = isolation.breaks, list[tuple[Breaks, Bools]]()
    # All the links of a pipe that is given by its id are one job.
    keys = np.where(np.isnan(breaks.share), model.system.network.links.id[breaks.link], np.arange(len(breaks)))
    for key in dict.fromkeys(keys.tolist()):
        own = breaks.take(keys == key)
        broken = find_broken_sub_pipes(model, own)
        own = reduce(Breaks.followed_by, [*(others for others, links in groups if (links & broken).any()), own])
        groups = [(others, links) for others, links in groups if not (links & broken).any()]
        shutoff = shut_off(model, own, isolation.method, list(isolation.failed_valves), feedback).shutoff
        groups.append((own, shutoff.links | broken))
        if len(groups) > MAX_SEGMENTS:
            return None
    return [own for own, _ in groups]


class _ClashChecker:
    """Makes the jobs at their times, and tries them in pairs against the intact run of the `meter`."""

    def __init__(self, meter: HarmMeter, scenario: Scenario, feedback: Feedback) -> None:
        self._meter, self._scenario, self._feedback = meter, scenario, feedback
        self._model, self._options = meter.model, meter.model.cut.network.options
        self._planned: dict[tuple[PlannedJob, float], _Job] = {}
        self._untried = 0  # the pairs that had no solution

    def _make_job(self, name: str, scenario: Scenario, time: float) -> _Job:
        incident = make_incident(self._model, scenario, self._feedback.quiet())[0]
        return _Job(name, incident.moved_by(time - incident.start), self._meter)

    def split_job(self, start: Start) -> list[_Job]:
        """Return a job for each valve segment among the breaks. Each has all the what-ifs and failures."""
        scenario, system = self._scenario, self._model.system
        groups = _group_by_segment(self._model, scenario.isolation, self._feedback.quiet())
        if groups is None:
            told = Message(
                "The job shuts off more than {most} separate segments. They are simulated all together, but not in "
                "pairs.",
                most=MAX_SEGMENTS,
            )
            self._feedback.warn(told)
        if groups is None or len(groups) < 2:
            return []

        def narrow_to(breaks: Breaks) -> Scenario:
            events = [replace(each, broken=breaks) if isinstance(each, Fail) else each for each in scenario.events]
            events = [replace(each, breaks=breaks) if isinstance(each, Isolate) else each for each in events]
            return replace(scenario, events=tuple(events))

        return [self._make_job(name_breaks(system, each), narrow_to(each), start.time) for each in groups]

    def _find_span(self, job: PlannedJob, start: Start) -> tuple[float, float]:
        """Return when a planned job begins and ends, in s from the start of the run."""
        begin = job.start + start.time - start.hour
        return begin, begin + job.repair

    def pair_with_planned(self, start: Start, planned: Sequence[PlannedJob]) -> list[tuple[_Job, _Job]]:
        """Return this job at a start beside each planned job that falls within the run."""
        isolation, pairs = self._scenario.isolation, []
        name = name_breaks(self._model.system, isolation.breaks) or "BREAK"
        ours = self._make_job(name, self._scenario, start.time)
        for job in planned:
            begin, end = self._find_span(job, start)
            if end <= 0 or begin >= self._options.duration:
                continue
            if (job, begin) not in self._planned:
                since = max(begin, 0.0)
                shut = replace(isolation, time=since, breaks=job.breaks)
                events = Fail(since, broken=job.breaks), shut, Repair(end)
                self._planned[job, begin] = self._make_job(job.name, Scenario(events), since)
            pairs.append((ours, self._planned[job, begin]))
        return pairs

    def tell_of_untried(self, start: Start, planned: Sequence[PlannedJob]) -> None:
        """Name the planned jobs that lie wholly or partly outside the run."""
        spans, duration = [(job.name, *self._find_span(job, start)) for job in planned], self._options.duration
        if before := [name for name, begin, end in spans if begin < 0 and end > -DAY]:
            told = Message(
                "The planned jobs {jobs} begin before the run does. What they draw from the tanks until then is not "
                "counted.",
                jobs=listing(before),
            )
            self._feedback.warn(told)
        if outside := [name for name, begin, end in spans if end <= -DAY or begin >= duration]:
            told = Message("The planned jobs {jobs} lie outside the run, and are not tried.", jobs=listing(outside))
            self._feedback.warn(told)

    def try_pairs(self, pairs: Sequence[tuple[_Job, _Job]], warning: bool = True) -> Iterator[_Clash]:
        """Yield the clash of each pair that has one. A pair with no solution is never taken as harmless."""
        for one, other in pairs:
            self._feedback.stage(75, Message("Trying the jobs {job} and {other}", job=one.name, other=other.name))
            try:
                if clash := self._find_clash(one, other):
                    yield clash
            except (ConvergenceError, InputError) as error:
                self._untried += 1
                told = Message(
                    "The jobs {job} and {other} could not be tried together, so they may clash. {error}",
                    job=one.name,
                    other=other.name,
                    error=error,
                )
                if warning:
                    self._feedback.warn(told, Rank.BREAK)

    def suggest_start(self, ranked: Sequence[Start], planned: Sequence[PlannedJob]) -> Message:
        """Return the words for the best of the `ranked` starts that clashes with no planned job."""
        for start in ranked:
            untried = self._untried
            if not any(self.try_pairs(self.pair_with_planned(start, planned), False)) and self._untried == untried:
                return Message(
                    "The best start that clashes with no planned job is {hour}. For its sheet and notices, set "
                    "EARLIEST "
                    "and LATEST to that.",
                    hour=start.name,
                )
        return Message("No start in the window is clear of the planned jobs. Move one of the jobs.")

    def _find_clash(self, one: _Job, other: _Job) -> _Clash | None:
        """Return who is affected or dried only by both jobs, or is dry for longer than by the two in turn."""
        both, first, second = self._meter.measure(one.incident.add(other.incident)), one.harm, other.harm
        harmed = (
            (both.affected & ~first.affected & ~second.affected)
            | (both.dried & ~first.dried & ~second.dried)
            | (both.dry_time > first.dry_time + second.dry_time + MIN_EXTRA_TIME)
        )
        places, ids = self._places, self._ids
        priority, ordinary = (
            ids[harmed & rows].tolist() for rows in (places.priority, places.customers & ~places.priority)
        )
        junctions, pipes = ids[harmed & self._junctions].tolist(), self._list_pipes(harmed)
        if not (priority or ordinary or junctions or pipes):
            return None
        added = round(both.total_lost - first.total_lost - second.total_lost, 6)
        return _Clash((one.name, other.name), priority, priority + ordinary, junctions, pipes, added)

    @cached_property
    def _places(self) -> Places:
        return Places(self._model)

    @cached_property
    def _junctions(self) -> Bools:
        """The junctions that count. Beside customers, those are only the ones with a demand of their own."""
        places, demands = self._places, self._model.cut.network.demands
        drawing = make_mask(demands.node[demands.base > 0], len(places.junctions))
        return np.asarray(places.junctions & (drawing | ~places.customers.any()))

    @cached_property
    def _ids(self) -> Texts:
        """The user's id of each row of a `Harm`."""
        system, network = self._model.system, self._model.cut.network
        customers = read_customer_list(system.inputs.customers)
        own = np.append(customers.ids if customers else np.empty(0, object), "")[system.taps.row]
        return np.concatenate([network.nodes.id, own])

    def _list_pipes(self, harmed: Bools) -> list[str]:
        """Return the pipes that have a demand along them, and a harmed node."""
        cut = self._model.cut
        links = cut.network.links
        rows = (links.demand > 0) & harmed[links.ends].any(axis=0)
        return list(dict.fromkeys(self._model.system.network.links.id[cut.parent[rows]].tolist()))
