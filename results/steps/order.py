"""Puts the work in a safe order: shut off, restore, repair, refill, and put back."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...base.messages import Message, join_messages
from ...base.quantities import Amount
from ...engine.arrays import Bools, Floats, make_mask
from ...engine.graph import label_joined_nodes
from ...engine.network import Status
from ...model.incidents import make_failure
from ...model.scenario import ChangeSetting, Fail
from ...model.valve_settings import SETTING_QUANTITIES
from ...schema.options.sheet import SheetOptions
from .cleaning import describe_place, list_refill_steps, list_repair_steps, make_drain_step
from .segments import Gate, Segment
from .site import Place, Site
from .step import Step


class WorkOrder:
    """The steps for a site whose `segments` are all shut off at once. `valve_sizes` (m) are by valve, or NaN."""

    def __init__(self, site: Site, segments: list[Segment], valve_sizes: Floats, options: SheetOptions) -> None:
        self._site, self._segments, self._valve_sizes, self._options = site, segments, valve_sizes, options
        self._gates = [gate for segment in segments for gate in segment.gates]
        self._failed_links, self._failed_nodes = _find_failed(site)
        left_open = [gate.link for gate in self._gates if not gate.is_to_shut]
        shut = site.shutoff.shut
        working = site.passes_during_work & ~self._failed_links
        self._wet_during_work = site.find_wet_nodes(working, without=self._failed_nodes)
        self._wet_as_usual = site.find_wet_nodes(working & site.may_pass, without=self._failed_nodes)
        # A switch inside a segment changes nothing, and what is in the wanted state already needs no step.
        switches = site.switches.items()
        self._opened = [link for link, event in switches if event.is_open and not shut[link] and self._changes(link)]
        self._closed = [
            link
            for link, event in switches
            if not event.is_open and site.may_pass[link] and (not shut[link] or link in left_open)
        ]
        self._pumps = self._find_pumps_to_stop()
        self._sources = np.flatnonzero(site.shutoff.nodes & site.is_source & ~self._failed_nodes).tolist()

    def list_steps(self) -> list[Step]:
        """Return all the steps in their order."""
        site, to_shut = self._site, self._sort_gates()
        failed = [site.place_link(link) for link in np.flatnonzero(self._failed_links).tolist()]
        failed += [site.place_node(node) for node in np.flatnonzero(self._failed_nodes).tolist()]
        broken = set(site.model.system.network.links.id[site.outage.breaks.link].tolist())
        wet = [segment for segment in self._segments if segment.has_pipe]
        steps = [*self._shut_off(to_shut), *map(self._restore, self._opened)]
        # Every break is repaired before any segment is filled, since one may feed another through an optional valve.
        work = [make_drain_step(site, segment) for segment in wet]
        work += list_repair_steps(site, [place for place in failed if place.kind == "source" or place.id not in broken])
        if steps and not work:
            work = [Step("repair", "wait", steps[-1].place, Message("Leave all as it is until the work is done."))]
        refills = sorted(((each, *self._choose_refill(each)) for each in wet), key=lambda choice: choice[1] is None)
        started = list[int]()
        for segment, gate, pump in refills:
            source = next((node for node in self._sources if node in segment.nodes), None)
            if source is None and all(each.is_closed for each in segment.gates):
                continue  # nothing may be opened to fill it
            first, *others = list_refill_steps(site, segment, gate, source, self._options)
            work.append(first)
            if pump is not None and pump not in started:
                place = site.place_link(pump)
                told = Message("Start the pump {id} gently, to feed the refill.", id=place.id)
                work.append(Step("refill", "start", place, told))
                started.append(pump)
            work += others
        return [*steps, *work, *self._put_back(to_shut, [gate for _, gate, _ in refills if gate], started)]

    def _choose_refill(self, segment: Segment) -> tuple[Gate | None, int | None]:
        """Return the gate to refill a segment through, and the stopped pump to start if there is no water without one.

        What has failed is back in service by then.
        """
        site = self._site
        passing = site.passes_during_work & ~make_mask(np.array(self._pumps, int), len(site.links))
        for pump in (None, *(pump for pump in self._pumps if not site.shutoff.shut[pump])):
            is_wet = site.find_wet_nodes(
                passing | make_mask(np.array([] if pump is None else [pump], int), len(passing))
            )
            if gate := segment.choose_refill(self._wet_as_usual, is_wet):
                return gate, pump
        return None, None

    def _changes(self, link: int) -> bool:
        site = self._site
        return bool(isinstance(site.switches[link], ChangeSetting) or site.is_closed[link] or site.is_automatic[link])

    def _find_pumps_to_stop(self) -> list[int]:
        """Return the pumps in a segment, and those that the shut-off leaves with no water to draw or nowhere to send
        it.
        """
        site, links, network = self._site, self._site.links, self._site.network
        may_run = site.is_pump & site.may_pass & ~self._failed_links
        if not may_run.any() or not site.shutoff.shut.any():
            return []
        drawing = ~network.nodes.is_junction | (network.nodes.emitter > 0)
        drawing[network.demands.node[network.demands.base > 0]] = True
        drawing[network.customers.node] = True

        def find_outlets(passing: Bools) -> Bools:
            part = label_joined_nodes(links, len(drawing), passing & ~site.is_pump)
            takers = np.append(np.flatnonzero(drawing), links.start[passing & (site.is_pump | (links.demand > 0))])
            return np.isin(part[links.end], part[takers])

        is_blocked = find_outlets(site.may_pass) & ~find_outlets(site.passes_during_work)
        runs_dry = (site.find_wet_nodes(site.may_pass) & ~self._wet_during_work)[links.start]
        pumps = np.flatnonzero(may_run & (site.shutoff.shut | is_blocked | runs_dry)).tolist()
        return [pump for pump in pumps if pump not in self._closed and pump not in self._opened]

    def _sort_gates(self) -> list[Gate]:
        """Return the gates to shut. Those that only a new feed reaches come first, and then the others by size."""
        links = self._site.links

        def rank(gate: Gate) -> tuple[bool, float]:
            size = self._valve_sizes[gate.place.valve] if gate.place.valve >= 0 else np.nan
            size = links.diameter[gate.link] if np.isnan(size) else size
            return bool(self._wet_as_usual[gate.outer]), -float(np.nan_to_num(size, nan=np.inf))

        return sorted((gate for gate in self._gates if gate.is_to_shut), key=rank)

    def _shut_off(self, to_shut: list[Gate]) -> Iterator[Step]:
        site = self._site
        closed_pumps = [link for link in self._closed if site.is_pump[link]]
        for place in map(site.place_link, [*self._pumps, *closed_pumps]):
            yield Step("shut", "stop", place, Message("Stop the pump {id}, and lock it off.", id=place.id))
        for place in map(site.place_node, self._sources):
            told = Message(
                "Shut off the source {id} at its own outlet. No valve lies between it and the break.", id=place.id
            )
            yield Step("shut", "shut", place, told)
        for gate in (gate for gate in self._gates if gate.is_closed):
            if gate.place.kind == "valve":
                told = Message("Check that {id} is shut. Never open it.", id=gate.place.id)
            else:
                where = describe_place(site.place_node(gate.outer))
                told = Message("Check that {id} is closed off {where}. It stays closed.", id=gate.place.id, where=where)
            yield Step("shut", "check", gate.place, told, on_boundary=True)
        for gate in to_shut:
            yield Step("shut", "shut", gate.place, self._word_shutting(gate, gate is to_shut[-1]), on_boundary=True)
        for place in (site.place_link(link) for link in self._closed if not site.is_pump[link]):
            yield Step("shut", "shut", place, Message("Shut {id}.", id=place.id))

    def _word_shutting(self, gate: Gate, is_last: bool) -> Message:
        name = gate.place.id
        if gate.place.kind != "valve":
            where = describe_place(self._site.place_node(gate.outer))
            return Message(
                "Close off {id} {where}. The data has no valve there: find the nearest.", id=name, where=where
            )
        if not self._wet_as_usual[gate.outer] and self._wet_during_work[gate.outer]:
            return Message("Shut {id}. The new feed will put water behind it.", id=name)
        if is_last and self._wet_as_usual[gate.outer]:
            return Message(
                "Shut {id}. It may stay throttled while the pit is dug, to keep pressure in the main, but must be "
                "fully shut before the next step.",
                id=name,
            )
        return Message("Shut {id}.", id=name)

    def _restore(self, link: int) -> Step:
        site = self._site
        event, place = site.switches[link], site.place_link(link)
        if isinstance(event, ChangeSetting):
            told = Message("Set {id} to {setting}.", id=place.id, setting=self._describe_setting(link, event.setting))
            return Step("restore", "set", place, told)
        if site.is_pump[link]:
            return Step("restore", "start", place, Message("Start the pump {id}, and keep it running.", id=place.id))
        return Step("restore", "open", place, Message("Open {id} slowly.", id=place.id))

    def _describe_setting(self, link: int, setting: float) -> Amount | str:
        quantity = SETTING_QUANTITIES.get(self._site.links.kind[link])
        return Amount(setting, quantity) if quantity else f"{setting:g}"

    def _put_back(self, to_shut: list[Gate], refilling: list[Gate], started: list[int]) -> Iterator[Step]:
        """Yield the steps that undo the others, in reverse, so that two zones are never joined through the segment.

        A tie within one zone does no such harm, so it is shut last, and those whom it feeds keep their water.
        """
        site = self._site
        within_zone = [link for link in self._opened if self._is_plain_tie(link)]
        undone = [step for link in reversed(self._opened) if link not in within_zone for step in self._undo(link)]
        reopened = [self._reopen(link, site.place_link(link)) for link in self._closed[::-1] if not site.is_pump[link]]
        for gate in dict.fromkeys([*refilling, *reversed(to_shut)]):
            reopened.append(self._reopen(gate.link, gate.place, gate))
        cut = site.model.cut
        closing = (int(cut.main[cut.parent[gate.link]]) for gate in to_shut if gate.place.kind != "valve")
        reopened += [_release(site.place_link(link)) for link in dict.fromkeys(closing) if site.is_automatic[link]]
        for place in map(site.place_node, self._sources):
            reopened.append(Step("put_back", "open", place, Message("Open the source {id} fully.", id=place.id)))
        pumps = [*self._pumps, *(link for link in self._closed if site.is_pump[link])]
        reopened += [
            self._reopen(link, site.place_link(link))
            for link in pumps
            if site.is_automatic[link] or link not in started
        ]
        if undone and reopened:
            hurry = Message("Go straight on: those whom it fed are short until the next steps are done.")
            undone[-1] = replace(undone[-1], instruction=join_messages(" ", [undone[-1].instruction, hurry]))
        yield from (*undone, *reopened, *(step for link in reversed(within_zone) for step in self._undo(link)))

    def _is_plain_tie(self, link: int) -> bool:
        return self._site.place_link(link).kind in ("valve", "pipe") and self._site.is_within_one_zone(link)

    def _undo(self, link: int) -> Iterator[Step]:
        """Yield the steps that put back a link which was opened, started or set."""
        site, place = self._site, self._site.place_link(link)
        if isinstance(site.switches[link], ChangeSetting):
            if not np.isnan(setting := site.links.setting[link]):
                shown = self._describe_setting(link, setting)
                yield Step("put_back", "set", place, Message("Set {id} back to {setting}.", id=place.id, setting=shown))
            if site.links.status[link] == Status.FIXED_OPEN and not site.is_automatic[link]:
                yield Step("put_back", "open", place, Message("Hold {id} fully open, as it was.", id=place.id))
        if site.is_automatic[link]:
            yield _release(place)
        elif site.is_closed[link] and site.is_pump[link]:
            yield Step("put_back", "stop", place, Message("Stop the pump {id} again.", id=place.id))
        elif site.is_closed[link]:
            yield Step("put_back", "shut", place, Message("Shut {id} again, and leave it shut.", id=place.id))

    def _reopen(self, link: int, place: Place, gate: Gate | None = None) -> Step:
        """Return the step that puts back a link which was shut or stopped."""
        site = self._site
        if gate and place.kind != "valve":
            told = Message("Open {id} fully {where}.", id=place.id, where=describe_place(site.place_node(gate.outer)))
        elif site.is_automatic[link]:
            return _release(place, gate is not None)
        elif site.is_pump[link]:
            return Step("put_back", "start", place, Message("Start the pump {id} again.", id=place.id))
        else:
            told = Message("Open {id} fully.", id=place.id)
        return Step("put_back", "open", place, told, gate is not None)


def _release(place: Place, on_boundary: bool = False) -> Step:
    told = Message("Put {id} back on its automatic control.", id=place.id)
    return Step("put_back", "release", place, told, on_boundary)


def _find_failed(site: Site) -> tuple[Bools, Bools]:
    """Return the links and the nodes that are out of order by themselves. A broken pump is not among them."""
    links, nodes = np.zeros(len(site.links), bool), np.zeros(len(site.network.nodes), bool)
    for event in site.scenario.list_events(Fail):
        if event.pumps or event.sources or event.inflows:
            faults = make_failure(site.model, replace(event, broken=None))
            links, nodes = links | faults.shut, nodes | faults.failed | faults.stopped
    return links, nodes
