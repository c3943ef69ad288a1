"""The search for the best plans.

It first follows the most promising leads. With few candidates, it then tries every plan that connectivity does not rule
out, so that the result is that of an exhaustive search.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations, count

import numpy as np

from ...base.errors import ConvergenceError
from ..arrays import Floats, make_mask
from .actions import Action, ActionKind, Actions, is_coherent, list_links
from .judging import Judge, Verdict
from .leads import Leads
from .outcomes import Trials
from .reach import LossBound

FEW_CANDIDATES = 10  # up to this many, every plan is tried
WANTED_PLANS = 3
COARSE = 5  # steps of a PRV's setting between the trials of a scan
# A solve takes about as long as its nodes and this many more. The limits on the trials are in that measure of work.
SOLVE_OVERHEAD, WORK_ON_LEADS, WORK_IN_ALL = 1500, 2e5, 4e7
LEAST_TRIALS = 12


@dataclass(frozen=True)
class Limits:
    """How far a search may go. With no `max_trials`, the size of the network and the length of the run decide."""

    max_actions: int
    setting_step: float = 1.0  # m; a PRV's new setting is a whole number of these
    max_trials: int | None = None


class _OutOfTrialsError(Exception):
    """The search has used the trials that it was allowed."""


class Search:
    """One search. `report` is told the number of each trial before it is run.

    Attributes
    ----------
    verdicts
        For each set of candidates that was tried, the verdict at its best settings.
    tried
        The number of trials.
    is_cut_short
        Whether the limit on the trials ended the search while a better plan was still possible.
    is_exact
        Whether no plan within the limit on the actions can restore more.
    """

    def __init__(self, trials: Trials, judge: Judge, limits: Limits, report: Callable[[int], None]) -> None:
        self._trials, self._judge, self._limits, self._report = trials, judge, limits, report
        self._candidates, self._bound = trials.candidates, LossBound(trials, judge)
        self._openers = [number for number, each in enumerate(self._candidates) if each.kind != ActionKind.SHUT]
        self._floor = self._bound.find_least_loss(self._openers)
        self.verdicts: dict[tuple[int, ...], Verdict] = {}
        self._known: dict[Actions, Verdict] = {}
        self._leads: list[tuple[float, int, int, Actions]] = []  # a heap, by the loss that each is thought to leave
        self._order, self._expanded = count(), set[Actions]()
        self._best = Verdict((), judge.loss)
        self._allowed: float = math.inf
        self.is_cut_short = self.is_exact = False

    @property
    def tried(self) -> int:
        return len(self._known)

    def run(self) -> None:
        """Search, and leave the result in `verdicts`."""
        work = self._trials.steps * (len(self._trials.network.nodes) + SOLVE_OVERHEAD)
        in_all = self._limits.max_trials or max(WORK_IN_ALL / work, 2 * LEAST_TRIALS)
        on_leads = self._limits.max_trials or max(WORK_ON_LEADS / work, LEAST_TRIALS * (1 + (self._trials.steps > 1)))
        if self._judge.compare(self._floor, self._judge.loss) < 0:
            self._expand(self._best)
            finished = self._run_within(on_leads, self._follow_leads)
            if self._count_links(self._openers) <= FEW_CANDIDATES:
                finished = self._run_within(in_all, self._try_every_plan)
                self.is_exact = finished and len(self._list_enumerated()) == len(self._candidates)
                if finished and not self.is_exact:
                    self._run_within(min(self.tried + on_leads, in_all), self._shut_valves_too)
            self.is_cut_short = not (finished or self._is_at_floor(self._best))
            self._run_within(math.inf, self._drop_needless_actions)
        self.is_exact |= self._is_at_floor(self._best)

    def _run_within(self, trials: float, search: Callable[[], None]) -> bool:
        """Run a part of the search until there have been that many `trials`, and tell whether it finished."""
        self._allowed = trials
        with suppress(_OutOfTrialsError):
            search()
            return True
        return False

    def _count_links(self, numbers: Sequence[int]) -> int:
        """Count the candidates. A closed PRV, which can be opened or set, is one."""
        return len({self._candidates[number].links for number in numbers})

    def _is_at_floor(self, verdict: Verdict) -> bool:
        """Tell whether a plan has no price, and restores all that any number of actions could."""
        return verdict.is_allowed and not verdict.empties and self._judge.compare(verdict.loss, self._floor) <= 0

    def may_gain_by_more_actions(self) -> bool:
        """Tell whether more actions than are allowed would reach somebody whom no plan within the limit reaches."""
        if self._is_at_floor(self._best) or len(self._openers) <= self._limits.max_actions:
            return False
        reached = [self._judge.loss, *(self._bound.find_least_loss(numbers) for numbers in self.verdicts)]
        cut_off = self._bound.find_least_loss(())
        return all(self._judge.compare(self._floor, loss) < 0 for loss in (cut_off, *reached))

    def _try(self, actions: Actions) -> Verdict:
        """Return the verdict on a plan with its settings as they are, and keep it if it is the best of its kind."""
        if actions not in self._known:
            if self.tried >= self._allowed:
                raise _OutOfTrialsError
            self._report(self.tried + 1)
            try:
                verdict = self._judge.assess(actions, self._trials.run(actions))
            except ConvergenceError as error:
                verdict = Verdict(actions, self._judge.loss, error=error.args[0])
            self._known[actions] = verdict
            numbers = tuple(each.candidate for each in actions)
            if numbers not in self.verdicts or self._grade(verdict) < self._grade(self.verdicts[numbers]):
                self.verdicts[numbers] = verdict
            if verdict.is_allowed and not verdict.empties and self._could_win(verdict.loss, len(actions)):
                self._best = verdict
        return self._known[actions]

    def _grade(self, verdict: Verdict) -> tuple[float, ...]:
        """Return a key by which the best setting of the same candidates sorts first."""
        loss = np.round(verdict.loss / self._judge.tolerance * 100)
        return bool(verdict.error), not verdict.is_allowed, round(verdict.excess, 2), verdict.empties, *loss

    def _could_win(self, loss: Floats, size: int) -> bool:
        """Tell whether a plan of `size` actions with this loss would be better than the best so far."""
        return (self._judge.compare(loss, self._best.loss), size) < (0, len(self._best.actions))

    def _follow_leads(self) -> None:
        while self._leads:
            actions = heapq.heappop(self._leads)[-1]
            if self._is_at_floor(self._best):  # only a shorter plan can win, but a few alternatives are wanted too
                offered = sum(each.is_allowed and self._judge.helps(each) for each in self.verdicts.values())
                if len(actions) > len(self._best.actions) - (offered >= WANTED_PLANS):
                    continue
            if actions not in self._known:
                self._expand(self._tune(actions, thorough=False))

    def _expand(self, verdict: Verdict) -> None:
        """Queue the leads from a plan that has been tried."""
        judge, actions = self._judge, verdict.actions
        room = (len(self._best.actions) if self._is_at_floor(self._best) else self._limits.max_actions) - len(actions)
        if room <= 0 or verdict.error or actions in self._expanded:
            return
        self._expanded.add(actions)
        outcome = self._trials.run(actions) if actions else judge.unaided
        leads, left = Leads(self._trials, judge, actions, outcome, room), float(judge.weigh(verdict.loss))
        if verdict.excess > 0:
            over = np.flatnonzero(judge.measure_excess(outcome))
            victims = make_mask(judge.node_of[0, over], len(self._trials.network.nodes))
            hoped = (left + float(judge.weigh(judge.loss))) / 2
            queued = [(hoped, more) for more in leads.list_shields(victims)] if verdict.relieves else []
        elif actions and not verdict.relieves:
            queued = []
        else:
            queued = [(left - lead.gain, lead.actions) for lead in leads.list_gains()]
        for hoped, more in queued:
            if is_coherent(longer := tuple(sorted((*actions, *more))), self._candidates):
                heapq.heappush(self._leads, (round(hoped, 6), len(longer), next(self._order), longer))

    def _list_enumerated(self) -> Sequence[int]:
        """Return the candidates of which every plan is tried. The valves to shut are among them only if all are few."""
        every = range(len(self._candidates))
        return every if self._count_links(every) <= FEW_CANDIDATES else self._openers

    def _try_every_plan(self) -> None:
        numbers = self._list_enumerated()
        for size in range(1, min(self._limits.max_actions, len(numbers)) + 1):
            for chosen in combinations(numbers, size):
                actions = tuple(Action(number, self._find_top(number)) for number in chosen)
                if (
                    self._could_win(self._floor, size)
                    and is_coherent(actions, self._candidates)
                    and self._could_win(self._bound.find_least_loss(chosen), size)
                    and not self._bound.has_idle_action(chosen)
                ):
                    self._tune(actions, thorough=True)

    def _shut_valves_too(self) -> None:
        """Follow the leads from the few best plans, since the valves to shut were too many to try them all."""
        relieving = [each for each in self.verdicts.values() if each.relieves]
        for verdict in sorted(relieving, key=lambda each: (float(self._judge.weigh(each.loss)), len(each.actions)))[
            :10
        ]:
            self._expand(verdict)
        self._follow_leads()

    def _drop_needless_actions(self) -> None:
        """Try the best plan without each of its actions, until none can go."""
        best = None
        while best is not self._best:
            best = self._best
            for shorter in combinations(best.actions, max(len(best.actions) - 1, 0)):
                numbers = tuple(each.candidate for each in shorter)
                if is_coherent(shorter, self._candidates) and self._could_win(
                    self._bound.find_least_loss(numbers), len(shorter)
                ):
                    self._try(shorter)

    def _find_top(self, number: int) -> float:
        """Return the highest setting (m) that a PRV may get, or 0 for another candidate."""
        _, kind, links, _ = self._candidates[number]
        top = self._judge.limit[self._trials.network.links.end[links[0]]]
        return self._round_down(top if np.isfinite(top) else 0.0) if kind == ActionKind.SET else 0.0

    def _round_down(self, setting: float) -> float:
        return math.floor(max(setting, 0.0) / self._limits.setting_step + 1e-6) * self._limits.setting_step

    def _tune(self, actions: Actions, thorough: bool) -> Verdict:
        """Try a plan, and then other settings of its PRVs, one valve at a time. Return the best verdict."""
        actions = tuple(each._replace(setting=self._round_down(each.setting)) for each in actions)
        numbers = tuple(each.candidate for each in actions)
        valves = [at for at, number in enumerate(numbers) if self._candidates[number].kind == ActionKind.SET]
        self._try(actions)
        for at in valves * (2 if thorough and len(valves) > 1 else 1):
            for setting in self._list_settings(numbers, at, thorough):
                if self._is_at_floor(self.verdicts[numbers]):
                    break
                self._try(self._with_setting(self.verdicts[numbers].actions, at, setting))
        return self.verdicts[numbers]

    def _with_setting(self, actions: Actions, at: int, setting: float) -> Actions:
        return (*actions[:at], actions[at]._replace(setting=self._round_down(setting)), *actions[at + 1 :])

    def _list_settings(self, numbers: tuple[int, ...], at: int, thorough: bool) -> Iterator[float]:
        """Yield the settings to try for one PRV of a plan. Each is tried before the next is chosen."""
        step, link, top = self._limits.setting_step, self._candidates[numbers[at]].links[0], self._find_top(numbers[at])
        outlet = self._trials.network.links.end[link]
        for _ in range(3):  # the heads behind a PRV follow its setting, so it comes down by the excess
            if not (verdict := self.verdicts[numbers]).excess > 0:
                break
            held = np.fmin(verdict.actions[at].setting, self._trials.run(verdict.actions).highest[outlet])
            yield float(held - verdict.excess)
        if not thorough:
            return
        setting = top
        while setting > -COARSE * step:
            actions = self._with_setting(self.verdicts[numbers].actions, at, setting)
            yield setting
            if not self._known[actions].error:
                outcome = self._trials.run(actions)
                if not outcome.passed[link]:  # it is closed, and so it is at every lower setting
                    break
                setting = float(np.fmin(setting, outcome.highest[outlet] + (COARSE - 1) * step))
            setting = self._round_down(setting) - COARSE * step
        for stride in (2 * step, step):
            centre = None
            while centre != (best := self.verdicts[numbers].actions[at].setting):
                centre = best
                yield from (each for each in (centre - stride, centre + stride) if 0 <= each <= top)

    def soften(self, verdict: Verdict) -> Verdict:
        """Return a plan with each PRV's setting as near its own as gives as much supply."""
        self._allowed, step, loss = math.inf, self._limits.setting_step, verdict.loss
        for at, action in enumerate(verdict.actions):
            _, kind, links, _ = self._candidates[action.candidate]
            if kind != ActionKind.SET:
                continue
            own = min(
                np.nan_to_num(self._trials.unaided.conditions.setting[links[0]]), self._find_top(action.candidate)
            )
            good, bad = round(action.setting / step), round(own / step)
            while abs(good - bad) > 1:
                middle = (good + bad) // 2
                trial = self._try(self._with_setting(verdict.actions, at, middle * step))
                is_as_good = trial.is_allowed and trial.empties <= verdict.empties
                if is_as_good and (trial.loss <= loss + self._judge.tolerance / 10).all():
                    good, verdict = middle, trial
                else:
                    bad = middle
        return verdict

    def rank_allowed(self) -> Iterator[Verdict]:
        """Yield the plans that help and break no rule, the best first. Those that empty a tank come after the rest."""
        helping = [each for each in self.verdicts.values() if each.is_allowed and self._judge.helps(each)]
        for empties in (False, True):
            yield from self._rank([each for each in helping if each.empties == empties], helping)

    def find_dearer(self) -> Verdict | None:
        """Return the best plan that empties a tank, if it restores more than any that does not."""
        first = next((each for each in self.rank_allowed() if each.empties), None)
        return first if first and self._judge.compare(first.loss, self._best.loss) < 0 else None

    def rank_refused(self) -> Iterator[Verdict]:
        """Yield the plans that would help but break a rule, the best first, and then those with no solution."""
        relieving = [each for each in self.verdicts.values() if each.relieves]
        yield from self._rank([each for each in relieving if not each.is_allowed], relieving)
        yield from sorted((each for each in self.verdicts.values() if each.error), key=lambda each: len(each.actions))

    def _rank(self, verdicts: list[Verdict], rivals: list[Verdict]) -> Iterator[Verdict]:
        """Yield the verdicts, the best first, but for those that do no better than a part of their own actions."""
        by_numbers = {tuple(action.candidate for action in each.actions): each for each in rivals}
        diameter = self._trials.network.links.diameter

        def grade(verdict: Verdict) -> tuple[float, ...]:
            risks = sum(self._candidates[action.candidate].risks for action in verdict.actions)
            narrowest = np.nan_to_num(diameter[list_links(verdict.actions, self._candidates)]).min()
            return len(verdict.actions), risks, *self._grade(verdict), round(verdict.shift, 2), -narrowest

        while verdicts:
            best = min(self._judge.keep_least_losses(verdicts), key=grade)
            verdicts.remove(best)
            numbers = [action.candidate for action in best.actions]
            parts = (by_numbers.get(part) for size in range(1, len(numbers)) for part in combinations(numbers, size))
            if not any(
                part
                and (part.empties <= best.empties)
                and (part.is_allowed or not best.is_allowed)
                and self._judge.compare(part.loss, best.loss) <= 0
                for part in parts
            ):
                yield best
