"""Gathers what the notices of a planned shutdown say, and composes those that are asked for."""

from __future__ import annotations

import codecs
import datetime
import re

import numpy as np
import shapely

from ...base.errors import InputError, listing
from ...base.feedback import Feedback, Rank
from ...base.messages import Message
from ...base.translation import known_language
from ...base.typed_values import to_text
from ...engine.arrays import Texts
from ...layers.customer_list import CustomerList
from ...layers.looks.conditions import Between, IsTrue
from ...layers.outputs import Result
from ...model.gis_network import GisNetwork
from ...report.letters import Announcement, Letters
from ...report.places import get_shapes, keep_results
from ...report.wording import make_translator
from ...results.customer_list import read_customer_list
from ...results.streets import StreetLocator, read_streets
from ...schema.options.general import OutputOptions
from ...schema.options.groups import RunOptions
from ...schema.options.shutdown import LetterOptions

# The lines of an address in their order, each with the whole names of the fields that hold it.
_WHOSE = "(cust(omer)?|owner|account|acct|occupant|contact|full|first|last|sur|hom|service|site|mail(ing)?|postal)?_?"
_ADDRESS_LINES = (
    re.compile(_WHOSE + "(name|nam|nm)|nom|nombre|owner|occupant|(수용가|고객|소유자)_?(성?명)|성명|이름"),
    re.compile("(house|street)_?(no|num|number)"),
    re.compile(_WHOSE + r"(street_?)?(add?r(ess?e?)?(_?line)?_?\d?|direcci[oó]n)|(street|road)(_?name)?|.*주소|도로명"),
    re.compile("city|town"),
    re.compile("post(al)?_?code|zip(_?code)?|우편번호"),
)
_ALONG = (0.25, 0.5, 0.75)  # where a pipe is asked for its street; its ends lie in the side streets too


class NoticeWriter:
    """Checks the options of the notices when it is made, and composes them once the outage is known."""

    def __init__(self, system: GisNetwork, options: RunOptions, day: datetime.date | None, feedback: Feedback) -> None:
        self._system, self._options, self._day, self._feedback = system, options, day, feedback
        self._given = given = options[LetterOptions]
        self._streets = read_streets(options, feedback.quiet())
        self._address_fields: list[str] = []
        if not given.letters:
            if idle := options.list_changed(LetterOptions.list_parameters()):
                feedback.warn(Message("{names}: this has no effect without OUTPUT_LETTERS.", names=listing(idle)))
        elif customers := read_customer_list(system.inputs.customers):
            self._address_fields = _choose_address_fields(customers, given.address_fields, feedback)
        elif given.address_fields:
            feedback.warn("ADDRESS_FIELDS has no effect, since there are no customers.")

    def compose(self, result: Result) -> dict[str, str]:
        """Return the text of each file of notices that is asked for, by parameter. The `result` is in SI."""
        given, outputs, feedback = self._given, self._options[OutputOptions], self._feedback
        if not (given.letters or outputs.notices):
            return {}
        if self._day is None:
            feedback.warn("The notices have no date, and say so. Set START_DATE to the day of the work.", Rank.BREAK)
        language = known_language(outputs.language or "en")
        area, reason, contact = map(to_text, (given.notice_area, given.notice_reason, given.notice_contact))
        announcement = Announcement(self._day, area, reason, contact, self._list_streets(result), self._address_fields)
        letters, files = Letters(result, announcement, make_translator(language, feedback.units)), {}
        if outputs.notices:
            files["notices"] = codecs.BOM_UTF8.decode() + letters.write_csv(language)
        if given.letters:
            files["letters"] = letters.write_html(language, self._streets, feedback.units)
            if not (announcement.area or announcement.streets) and letters.are_needed:
                feedback.warn("The letters cannot name the area. Give STREETS with their names, or NOTICE_AREA.")
        return files

    def _list_streets(self, result: Result) -> list[str]:
        """Return the streets of the affected customers, or with no customers those of the affected pipes."""
        if self._streets is None or not self._given.letters:
            return []
        plane, points = self._system.plane, list[Texts]()
        for name in ("customers",) if result.customer_list else ("section", "pipes"):
            frame = keep_results(result, name)
            if name != "section":  # which has the part that is shut off of a pipe with valves along it
                frame = frame[(IsTrue("caused") & ~Between("dry_share", 1e-10, 1.0)).select(frame)]
            shapes = plane.flatten(get_shapes(frame), frame.crs)
            if name == "customers":
                points.append(shapely.point_on_surface(shapes))
            else:
                points += [shapely.line_interpolate_point(shapes, share, normalized=True) for share in _ALONG]
        return StreetLocator(self._streets, plane).list_nearest(np.concatenate(points))


def _choose_address_fields(customers: CustomerList, named: list[str] | None, feedback: Feedback) -> list[str]:
    """Return the fields that head a letter. No other field of the user's is printed, since it may be private."""
    columns = {str(name).lower(): name for name in customers.attributes}
    if named:
        wanted = [part.strip() for text in named for part in ([text] if text.lower() in columns else text.split(","))]
        if unknown := [name for name in wanted if name and name.lower() not in columns]:
            raise InputError(
                Message(
                    "ADDRESS_FIELDS: the customers have no field {names} (they have: {columns}). Correct it.",
                    names=listing(unknown),
                    columns=listing(columns.values(), 20),
                )
            )
        return [columns[name.lower()] for name in wanted if name]
    spelt = {name: re.sub(r"[\s-]+", "_", str(name).lower()) for name in customers.descriptive}
    found = list(dict.fromkeys(name for line in _ADDRESS_LINES for name, text in spelt.items() if line.fullmatch(text)))
    if found:
        told = Message(
            "The letters are addressed from the fields {names}. To use others, set ADDRESS_FIELDS.",
            names=listing(found, 10),
        )
        feedback.warn(told)
    else:
        feedback.warn(
            "The customers have no field of names or addresses, so each letter has only the id. Set ADDRESS_FIELDS."
        )
    return found
