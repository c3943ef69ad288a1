"""All that the panel asks of one state of the layers: quick answers, runs over time, charts, and files."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..base.feedback import Doubt, Feedback
from ..base.translation import translator
from ..layers.looks.plots import draw_charts
from ..layers.outputs import Result
from ..results.affected import list_affected
from ..results.node_chart import chart_node
from ..results.profile import trace_profile
from ..schema.options.groups import RunOptions
from ..studies.outage.run import prepare_outage
from ..studies.restore.search import find_plans
from .catalogue import TOOLS
from .explorer import Answer, Explorer, open_explorer
from .incidents import KeptIncident, run_outage
from .question import Place, Question
from .runner import Job, execute
from .suggestions import Suggestions, describe_restoration


class Desk:
    """Works on one state of the layers, on one thread.

    Parameters
    ----------
    read_values
        Returns the values of `outage` that the set-up gives, with new layers at each call.
    list_notes
        Returns the doubts about those values, once they have been read.
    """

    def __init__(
        self, read_values: Callable[[], Mapping[str, Any]], list_notes: Callable[[], list[Doubt]] = list
    ) -> None:
        self._read_values, self._list_notes = read_values, list_notes
        self.is_cancelled: Callable[[], bool] = bool  # of the job in hand
        self.explorer: Explorer | None = None
        self._timed: tuple[Question, Result] | None = None
        self._suggested: tuple[Question, Suggestions] | None = None

    def open(self) -> Explorer:
        """Return the explorer, and build the network first if that is not done yet."""
        if self.explorer is None:
            self.explorer = open_explorer(self._read_values, lambda: self.is_cancelled(), self._list_notes)
        return self.explorer

    def answer(self, question: Question) -> Answer:
        """Return the steady state of a question, with the plans if it wants them."""
        suggestions = self.suggest(question) if question.wants_plans else None
        answer = self.open().ask(question)
        return suggestions.add_to(answer) if suggestions else answer

    def suggest(self, question: Question) -> Suggestions:
        """Return the plans that `restore` finds for a question, as if it had no plan yet."""
        explorer, unaided = self.open(), question.unaided
        if self._suggested is None or self._suggested[0] != unaided:
            if unaided.hours_followed:
                feedback = self._make_feedback()
                job = Job(TOOLS["outage"], {**self._read_values(), **explorer.values_for(unaided)}, feedback)
                assert job.inputs is not None  # nosec B101 # for mypy
                simulator, scenario = prepare_outage(job.inputs, job.options, feedback)
            else:
                simulator, scenario = explorer.pose(unaided)
            self._suggested = unaided, describe_restoration(find_plans(simulator, scenario), explorer.units)
        return self._suggested[1]

    def follow(self, steady: Answer, path: Path, language: str) -> Answer:
        """Run the question of a steady answer over time, write the result to `path`, and return it as an answer."""
        self._timed = None
        result = self.run(steady.question, {"output": str(path), "language": language})[1]
        self._timed = steady.question, result
        general = set(steady.general_warnings)
        return replace(
            steady,
            figures=result.summary,
            warnings=[doubt.text for doubt in result.doubts if doubt.text not in general],
            doubts=result.doubts,
            customers=list_affected(result.customer_list, result.columns.get("customers", {})),
        )

    def draw_node(self, question: Question, node: str, language: str) -> str:
        """Return as SVG the chart of a tank or node, for the hours that a question follows. It needs no break."""
        if self._timed is None or self._timed[0] != question:
            self._timed = None
            self._timed = question, self.run(question, {})[1] if question.is_asked else self._run_intact(question)
        return draw_charts([chart_node(self._timed[1], node)], translator(language), self.open().units)

    def draw_profile(self, question: Question, start: Place, end: Place, language: str) -> tuple[str, bytes]:
        """Return as SVG the heads and pressures between two places, and as WKB the path between them."""
        profile = trace_profile(self.open().solve(question), start, end)
        charts = [profile.chart_heads(), profile.chart_pressures()]
        return draw_charts(charts, translator(language), self.open().units), profile.path

    def run(
        self, question: Question, outputs: Mapping[str, Any], incident: KeptIncident | None = None
    ) -> tuple[RunOptions, Result]:
        """Run `outage` itself on a question, and write the `outputs` and the `incident`."""
        values = {**self._read_values(), **self.open().values_for(question), **outputs}
        feedback = self._make_feedback()
        feedback.doubts += self.suggest(question).list_doubts(question.plan) if question.plan else ()
        return run_outage(values, feedback, incident)

    def _run_intact(self, question: Question) -> Result:
        own = {"analysis": "pressure", "duration": question.hours_followed, "demand_factor": question.demand_factor}
        return execute(TOOLS["analyze"], {**self._read_values(), **own}, self._make_feedback())

    def _make_feedback(self) -> Feedback:
        feedback = Feedback(on_warning=lambda _: None, is_cancelled=lambda: self.is_cancelled())
        feedback.doubts += self.open().notes
        return feedback
