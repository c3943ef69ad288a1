"""The CSV of the valves that a crew is sent to."""

from __future__ import annotations

import codecs

from ...base.quantities import UnitSystem
from ...base.translation import known_language
from ...layers.outputs import Result
from ...report.valves import write_valve_csv
from ...report.wording import make_translator
from ...results.finishing import finish_result


def compose_valve_list(result: Result, language: str | None, units: UnitSystem) -> str:
    """Return the text of VALVE_LIST for a result in SI. A byte-order mark tells a spreadsheet that it is UTF-8."""
    language = known_language(language or "en")
    valves = Result({name: frame.copy() for name, frame in result.layers.items() if name == "valves"}, {})
    text = write_valve_csv(finish_result(valves, (), units), make_translator(language, units), language)
    return codecs.BOM_UTF8.decode() + text
