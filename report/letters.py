"""The notices of a planned shutdown: a table for mail merge, and letters to print."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..base.messages import Message, Translator
from ..base.quantities import UnitSystem
from ..base.translation import marked
from ..base.typed_values import to_text
from ..engine.arrays import Floats
from ..engine.network import DAY
from ..layers.clock import Clock, write_time_of_day
from ..layers.looks.classes import Classification, MapClass, Symbol
from ..layers.looks.conditions import ALWAYS, IsTrue, OneOf
from ..layers.looks.styles import ALARM
from ..layers.outputs import Result
from ..results.streets import Streets
from .framing import MapContent
from .maps import Maps
from .markup import Markup, tag, write_bullets
from .notices import Notices
from .page import write_document
from .places import keep_results
from .tables import write_csv

MAX_STREETS = 40  # that a letter lists
_WEEKDAYS = (
    *(marked("Monday"), marked("Tuesday"), marked("Wednesday"), marked("Thursday")),
    *(marked("Friday"), marked("Saturday"), marked("Sunday")),
)
_CAUSED, _DRY = IsTrue("caused"), OneOf("outage_zone", ("isolated", "cut_off", "no_water"))
_ON_THE_MAP = {
    "zones": Classification(
        [
            MapClass(marked("No water"), Symbol("area", ALARM), _CAUSED & _DRY),
            MapClass(marked("Low pressure"), Symbol("area", "#fdb863"), _CAUSED & ~_DRY),
        ]
    ),
    "pipes": Classification([MapClass(marked("Water main"), Symbol("line", "#777777", 0.3), ALWAYS)]),
}
_STYLE = Markup("""
@page { size: A4; margin: 20mm; @bottom-right { content: none } }
body { font-size: 11.5pt; max-width: 170mm }
article + article { break-before: page }
@media screen { article + article { border-top: 1pt dashed #999; margin-top: 14mm; padding-top: 14mm } }
address { font-style: normal; min-height: 28mm; margin-bottom: 6mm }
address p { margin: 0 }
h1 { font-size: 21pt; margin-bottom: 5mm }
table { font-size: 1em; margin: 5mm 0; border-top: 1.2pt solid #111 }
th, td { padding: 2mm; border-bottom: .5pt solid #999; vertical-align: top; line-height: 1.4 }
th { width: 36mm; background: #f2f2f2 }
td { white-space: pre-wrap; overflow-wrap: anywhere }
li { margin-bottom: 1mm }
figure { margin-top: 5mm }
""")


@dataclass(frozen=True)
class Announcement:
    """What the notices say beside the result. The texts are the user's own, and may be empty."""

    day: datetime.date | None  # of the work
    area: str
    reason: str
    contact: str
    streets: Sequence[str]
    address_fields: Sequence[str]


class Letters(Notices):
    """The notices to those whom a planned shutdown affects, from its result over time.

    Times are in s after the midnight that begins the day of the work. An end that is not known is NaN.
    """

    def __init__(self, result: Result, announcement: Announcement, tr: Translator) -> None:
        super().__init__(result, tr)
        self._result, self._announcement = result, announcement
        self._rows = self._list_rows(self.caused, ("off_from", "back_by"))
        work = self._read_times([result.summary["broken_at"], result.summary["repaired_at"]])
        midnight = work[0] // DAY * DAY
        self._work = work - midnight
        self._begin, self._end = (self._read_times(self._rows[name]) - midnight for name in ("off_from", "back_by"))
        self._is_dry = self.dry[self._rows.index]

    def _read_times(self, texts: Sequence[str | None] | pd.Series) -> Floats:
        assert self._result.clock is not None  # nosec B101 # for mypy
        return np.array([self._result.clock.read(text) if text else np.nan for text in map(to_text, texts)])

    @property
    def are_needed(self) -> bool:
        """Whether anyone is to be told. With no customers, those who live along a main that is shut off always are."""
        return len(self._rows) > 0 or (not self.customer_list and bool(self._result.summary["broken_pipes"]))

    def write_csv(self, language: str) -> str:
        """Return the table for mail merge, with all of the user's own fields."""
        day, rows = self._announcement.day, self._rows
        clock, undated = Clock(0.0, day), self._tr("no date is set")
        dates = [str(day + datetime.timedelta(time // DAY)) if day else undated for time in self._begin.tolist()]
        rows = rows[["id", "priority", "notice"]].assign(
            date=dates, off_from=clock.texts(self._begin), back_by=clock.texts(self._end)
        )
        return write_csv(rows, self._tr, language, self._list_user_fields(rows.index))

    def write_html(self, language: str, streets: Streets | None, units: UnitSystem) -> str:
        """Return a page for each affected customer, or one for the area if the network has no customers."""
        tr = self._tr
        if not self.are_needed:
            pages = [tag("p", tr("The work affects no customer, so there is no letter to send."))]
        elif self.customer_list:
            given = self.customer_list.attributes.iloc[self._rows.index][list(self._announcement.address_fields)]
            pages = [self._write_to_customer(place, lines) for place, lines in enumerate(given.to_numpy(object))]
        else:
            pages = [self._write_to_area(streets, units)]
        return write_document(tr("Notice of a planned water shut-off"), language, pages, _STYLE)

    def _write_to_customer(self, place: int, lines: Sequence[object]) -> Markup:
        tr, is_dry = self._tr, bool(self._is_dry[place])
        number = tr(Message("Customer {id}", id=self._rows["id"].iloc[place]))
        address = [tag("p", text) for text in map(to_text, lines) if text]
        if is_dry:
            opening = tr("We will be working on the water supply. You will have no water for all or part of this time.")
        else:
            opening = tr("We will be working on the water supply. Your water pressure will be low during this time.")
        facts = [
            (tr("From"), self._write_time(self._begin[place])),
            (tr("Back by"), self._write_time(self._end[place])),
        ]
        advice = self._list_advice(is_dry)
        if self._rows["priority"].iloc[place]:
            advice.insert(0, tr("You are on our list of priority customers. Please contact us if you need water then."))
        return tag(
            "article",
            tag("address", *address, tag("p", number, class_="note")),
            self._write_body(is_dry, opening, facts, tr("Your premises and those nearby"), advice),
        )

    def _write_to_area(self, streets: Streets | None, units: UnitSystem) -> Markup:
        tr, result, facts = self._tr, self._result, []
        shut_off = self._work[:, None] if result.summary["broken_pipes"] else np.empty((2, 0))
        periods = np.array([self._begin, self._end])
        dry, low = np.hstack([periods[:, self._is_dry], shut_off]), periods[:, ~self._is_dry]
        for label, (begins, ends) in ((tr("No water"), dry), (tr("Low pressure"), low)):
            if len(begins):
                begin, end = self._write_time(begins.min()), self._write_time(ends.max())
                facts.append((label, tr(Message("From {begin}\nUntil {end}", begin=begin, end=end))))
        opening = tr(
            "We will be working on the water supply. This area is affected for all or part of the times below."
        )
        shown = Result({name: keep_results(result, name) for name in _ON_THE_MAP}, {}, classifications=_ON_THE_MAP)
        area_map = Maps(MapContent(shown), streets, tr, units).draw_area({"zones": _CAUSED})
        is_dry = dry.size > 0
        body = self._write_body(is_dry, opening, facts, tr("As the map shows"), self._list_advice(is_dry))
        return tag("article", body, area_map)

    def _write_body(
        self, is_dry: bool, opening: str, period: list[tuple[str, str]], unnamed_area: str, advice: list[str]
    ) -> Markup:
        """Return what every letter has: the period, the area, the reason, whom to call, and what to do."""
        tr, given = self._tr, self._announcement
        title = tr("Notice of a planned water shut-off") if is_dry else tr("Notice of low water pressure")
        undated = [] if given.day else [(tr("Date"), tr("Not yet set: ____________________"))]
        others = [
            (tr("Affected area"), given.area or self._list_streets() or unnamed_area),
            (tr("Reason"), given.reason),
            (tr("Whom to call"), given.contact),
        ]
        rows = [tag("tr", tag("th", label), tag("td", tag("b", text))) for label, text in undated + period]
        rows += [tag("tr", tag("th", label), tag("td", text)) for label, text in others if text]
        return tag("div", tag("h1", title), tag("p", opening), tag("table", *rows), write_bullets(advice))

    def _list_streets(self) -> str:
        streets = self._announcement.streets
        listed = ", ".join(streets[:MAX_STREETS])
        if len(streets) <= MAX_STREETS:
            return listed
        return self._tr(
            Message("{streets}, and {count:,} more streets", streets=listed, count=len(streets) - MAX_STREETS)
        )

    def _list_advice(self, is_dry: bool) -> list[str]:
        tr = self._tr
        return [
            tr("Store enough water beforehand for drinking, cooking and the toilet."),
            tr("Keep your taps closed, and do not run washing machines or water heaters.")
            if is_dry
            else tr("Upper floors may get little water or none."),
            tr("Afterwards the water may be cloudy or discoloured. Run a cold tap until it is clear."),
            tr("The times may change as the work goes on. We are sorry for the inconvenience."),
        ]

    def _write_time(self, time: float) -> str:
        """Return a time with its date and weekday, or if there is no date, counted from the day of the work."""
        if np.isnan(time):
            return self._tr("Not yet known")
        day, days, clock = self._announcement.day, int(time // DAY), write_time_of_day(time)
        if day:
            date = day + datetime.timedelta(days)
            weekday = Message(_WEEKDAYS[date.weekday()])
            return self._tr(Message("{date} ({weekday}) {time}", weekday=weekday, date=str(date), time=clock))
        if days > 1:
            return self._tr(Message("{time}, {days} days later", time=clock, days=days))
        return self._tr(Message("{time} on the next day", time=clock)) if days else clock
