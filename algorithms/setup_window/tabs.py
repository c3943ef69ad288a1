"""The window's pages, as tabs. Only the one in front is kept up to date."""

from __future__ import annotations

from typing import Any

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QCheckBox, QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from ...base.messages import Message
from ...layers.findings import INFO
from ..language import tr
from .draft import Draft
from .editors import DropDown, say
from .form import Form
from .labels import name_role
from .pages import Pages
from .problem_list import ProblemList

TITLES = {
    "layers": Message("Layers"),
    "fields": Message("Fields"),
    "codes": Message("Codes"),
    "sources": Message("Sources"),
    "demand": Message("Demand"),
    "settings": Message("Settings"),
    "problems": Message("Problems"),
}
_STRETCHES = {"layers": (4, 5, 6), "fields": (3, 6, 4, 4), "codes": (3, 5, 2)}  # of the columns; the others have two


class Tabs(QTabWidget):
    """Has a form for each of `TITLES`. That of the problems is the list of fixes."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._pages, self.problems = Pages(Draft(), []), ProblemList(canvas)
        self.forms = {name: Form(_STRETCHES.get(name, (1, 1))) for name in TITLES if name != "problems"}
        self.forms["problems"] = self.problems.fixes
        self.roles = {"fields": DropDown(), "codes": DropDown()}  # each chooses the layer that its page shows
        self._shows_all = QCheckBox(tr("Show all fields"))
        bodies = {
            **self.forms,
            "fields": _put_under(self.forms["fields"], self.roles["fields"], self._shows_all),
            "codes": _put_under(self.forms["codes"], self.roles["codes"]),
            "problems": self.problems,
        }
        for name, title in TITLES.items():
            self.addTab(bodies[name], say(title))
        for signal in (self.currentChanged, self._shows_all.clicked, *(each.activated for each in self.roles.values())):
            signal.connect(self._show_front)

    def show_pages(self, pages: Pages) -> None:
        self._pages = pages
        count = sum(each.severity != INFO for each in pages.review.problems) if pages.review else 0
        title = Message("Problems ({count:,})", count=count) if count else TITLES["problems"]
        self.setTabText(self.indexOf(self.problems), say(title))
        self._show_front()

    def open_page(self, name: str, role: str = "") -> None:
        """Bring a page to the front, at the layer that has a role."""
        if name in self.roles and role:
            self._show_roles(name, role)
        self.setCurrentIndex(list(TITLES).index(name))
        self._show_front()

    def _show_roles(self, name: str, wanted: str = "") -> str:
        """Fill a page's drop-down of layers, and return the role that it shows. The codes begin with the valves."""
        box, describe = self.roles[name], self._pages.describe_role if name == "codes" else name_role
        wanted = wanted or box.chosen or ("valves" if name == "codes" else "pipes")
        box.show_items([(role, say(describe(role))) for role in self._pages.surveys], wanted)
        return str(box.chosen or "")

    def _show_front(self, *_: Any) -> None:
        name, pages = list(TITLES)[self.currentIndex()], self._pages
        rows = {
            "layers": pages.list_layer_rows,
            "fields": lambda: pages.list_field_rows(self._show_roles(name), self._shows_all.isChecked()),
            "codes": lambda: pages.list_code_rows(self._show_roles(name)),
            "sources": pages.list_source_rows,
            "demand": pages.list_demand_rows,
            "settings": pages.list_setting_rows,
            "problems": pages.list_fix_rows,
        }[name]()
        self.forms[name].show_rows(pages.fill_layer_choices(list(rows)), pages.draft)
        if name == "problems":
            self.problems.show_problems(pages)


def _put_under(form: QWidget, *choosers: QWidget) -> QWidget:
    """Return a page that has a row of widgets above a form."""
    page, top = QWidget(), QHBoxLayout()
    for each in choosers:
        top.addWidget(each, int(each is choosers[0]))
    column = QVBoxLayout(page)
    column.addLayout(top)
    column.addWidget(form)
    return page
