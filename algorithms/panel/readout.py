"""The numbers, valves and warnings of an answer, as the panel shows them."""

from __future__ import annotations

from html import escape

from qgis.core import QgsGeometry
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QSizePolicy, QTextBrowser, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from ...base.feedback import Rank
from ...base.messages import Message
from ...base.quantities import Quantity
from ...layers.looks.styles import ALARM
from ...schema.fields import ACTIONS
from ...tools.catalogue import TOOLS
from ...tools.explorer import Answer
from ...tools.question import Place
from ...tools.summary import count_by_kind, select_urgent
from ..language import render_for_qgis, tr
from .clicks import Valve

_URGENT_FIRST = ("close", "stuck", "keep_closed", "optional")
_ITEMS = {item.name: item for item in TOOLS["outage"].figures}
_OVER_TIME = ("broken_at", "repaired_at", "latest_repair_time", "volume_unsupplied")


def list_valves(answer: Answer) -> list[tuple[Valve, str]]:
    """Return the valves of an answer with what to do at each, the most urgent first."""
    found = []
    for wkb, fields in answer.shapes["valves"]:
        (geometry := QgsGeometry()).fromWkb(wkb)
        found.append(((fields["id"], (geometry.asPoint().x(), geometry.asPoint().y())), fields["action"]))
    return sorted(found, key=lambda each: _URGENT_FIRST.index(each[1]))


def list_corners(answer: Answer) -> list[Place]:
    """Return the corners of the boxes around the break, its valves and the what-ifs."""
    places = []
    for wkb, _ in (shape for name in ("breaks", "section", "valves", "switched") for shape in answer.shapes[name]):
        (geometry := QgsGeometry()).fromWkb(wkb)
        box = geometry.boundingBox()
        places += [(box.xMinimum(), box.yMinimum()), (box.xMaximum(), box.yMaximum())]
    return places


class Readout(QWidget):
    """The panel's first tab: the list of valves, and the numbers and warnings."""

    toggled = pyqtSignal(object)  # a valve
    sought = pyqtSignal(object)  # some places

    def __init__(self) -> None:
        super().__init__()
        self.valves, self.text = QTreeWidget(), QTextBrowser()
        self.text.setOpenLinks(False)
        self.text.anchorClicked.connect(lambda link: self.sought.emit(self._places[int(link.fragment())]))
        self.valves.setHeaderLabels([tr("Valve"), tr("Action"), tr("Stuck"), tr("If it fails, shut"), tr("Details")])
        self.valves.setRootIsDecorated(False)
        self.valves.setToolTip(tr("Double-click a valve to go to it."))
        self.valves.itemChanged.connect(lambda item: self.toggled.emit(self._valve_of(item)))
        self.valves.itemDoubleClicked.connect(lambda item: self.sought.emit([self._valve_of(item)[1]]))
        self._listed: list[Valve] = []
        self._places: list[list[Place]] = []
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 2, 2, 2)
        for widget, stretch in ((self.valves, 2), (self.text, 3)):
            layout.addWidget(widget, stretch)
        for view in (self.valves, self.text):
            view.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
            view.setMinimumHeight(90)

    def _valve_of(self, item: QTreeWidgetItem) -> Valve:
        return self._listed[self.valves.indexOfTopLevelItem(item)]

    def blank(self, error: str = "") -> None:
        """Show nothing, or an error, in place of any answer."""
        self.valves.clear()
        self.valves.hide()
        self.text.setHtml(f'<p style="color: {ALARM}; white-space: pre-wrap">{escape(error)}</p>')

    def tell(self, answer: Answer) -> None:
        """Show an answer, in the language of QGIS and the units of the answer."""
        self.blank()
        self._places = list(answer.places.values())
        stuck = answer.question.stuck
        rows, fields = list_valves(answer), {own["id"]: own for _, own in answer.shapes["valves"]}
        rows += [(valve, "stuck") for valve in stuck if valve[0] not in [name for (name, _), _ in rows]]
        self._listed = [valve for valve, _ in rows]
        for (name, _), action in rows:
            own, by_user = fields.get(name, {}), name in dict(stuck)
            doubt = f" ({tr('doubtful')})" if own.get("doubtful") else ""
            note = render_for_qgis(answer.valve_notes[name], answer.units) if name in answer.valve_notes else name
            details = note.removeprefix(name).removeprefix(": ")
            item = QTreeWidgetItem([name, tr(ACTIONS[action]) + doubt, "", own.get("backup_valves") or "", details])
            item.setToolTip(0, f"<p>{escape(note)}</p>")
            if action in ("close", "optional") or by_user:
                item.setCheckState(2, Qt.CheckState.Checked if by_user else Qt.CheckState.Unchecked)
            self.valves.addTopLevelItem(item)
        self.valves.setVisible(bool(rows))
        for column in range(self.valves.columnCount()):
            self.valves.resizeColumnToContents(column)
        blockers = [doubt.text for doubt in answer.doubts if doubt.rank is Rank.BLOCKER]
        general = [
            doubt.text for doubt in select_urgent(answer.doubts) if doubt.text not in (*blockers, *answer.warnings)
        ]
        counts, rest = count_by_kind(answer.doubts, tr), [each.text for each in answer.doubts if each.rank > Rank.RUN]
        parts = [
            f'<div style="color: {ALARM}">{_write_list(tr("Check this first"), blockers, answer)}</div>'
            * bool(blockers),
            _write_plan(answer),
            _write_table(answer),
            _write_list(tr("About this break"), [text for text in answer.warnings if text not in blockers], answer),
            _write_list(tr("About the network"), general + [counts] * bool(counts), answer),
            _write_list(tr("Guesses and repairs in the data"), rest, answer),
        ]
        self.text.setHtml("".join(parts))


def _write_plan(answer: Answer) -> str:
    """Return a line that names the plan, if the numbers are those with a plan carried out."""
    plan = answer.suggestions.find_offered(answer.question.plan) if answer.suggestions else None
    text = plan and render_for_qgis(Message("With the plan: {plan}", plan=plan.title), answer.units)
    return f"<p><b>{escape(text)}</b></p>" if text else ""


def _write_table(answer: Answer) -> str:
    """Return the main numbers of an answer as an HTML table."""
    figures, units = answer.figures, answer.units
    who = [kind for kind in ("customers", "people") if figures[f"{kind}_affected"] is not None] or ["nodes"]
    states = ("dried", "affected", "without_water_before", "low_pressure_before")
    names = [f"{kind}_{state}" for state in states for kind in who]
    rows = [(name, f"{figures[name]:,.0f}") for name in names if figures[name] or name.endswith(states[:2])]
    decimals = max(units.unit(Quantity.FLOW).decimals - 1, 0)
    rows += [("shortfall", f"{max(figures['shortfall'], 0):,.{decimals}f}")] * bool(figures["required"])
    rows += [("isolated_length", f"{figures['isolated_length']:,.0f}")]
    rows += [(name, f"{figures[name] // 0.1 / 10:,.1f}") for name in ("storage_hours",) if figures[name] is not None]
    rows += [(name, ", ".join(figures[name])) for name in ("broken_pipes", "isolated_sources") if figures[name]]
    times = ["time_of_day"] * (not figures.get("broken_at"))
    for name in (name for name in (*times, *_OVER_TIME) if figures.get(name) is not None):
        value = figures[name]
        rows.append((name, value if isinstance(value, str) else f"{value // 0.1 / 10:,.1f}"))
    cells = (
        f'<td>{escape(_ITEMS[name].caption(units).render(tr))}</td><td align="right"><b>{escape(text)}</b></td>'
        for name, text in rows
    )
    return f'<table width="100%">{"".join(f"<tr>{each}</tr>" for each in cells)}</table>'


def _write_list(title: str, warnings: list[str], answer: Answer) -> str:
    """Return warnings as HTML. One that is about features has a link, which is its number in `answer.places`."""
    numbers = {text: number for number, text in enumerate(answer.places) if answer.places[text]}
    told = "".join(
        f"<p>{escape(render_for_qgis(text, answer.units))}"
        + (f' <a href="#{numbers[text]}">{escape(tr("Show"))}</a>' if text in numbers else "")
        + "</p>"
        for text in warnings
    )
    return told and f"<h4>{escape(title)}</h4>{told}"
