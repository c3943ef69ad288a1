"""Translates the plugin's texts into the language of the QGIS interface."""

from __future__ import annotations

from functools import cache

from qgis.core import QgsApplication

from ..base.errors import MainbreakError
from ..base.messages import Translator, render
from ..base.quantities import METRIC, UnitSystem
from ..base.translation import known_language, translator
from ..tools.naming import name_by_labels


def language() -> str:
    """Return the code of QGIS's language, or "en" if Mainbreak has no translation for it."""
    return known_language(str(QgsApplication.locale() or "en"))


def tr(text: str) -> str:
    """Translate a text into QGIS's language."""
    return translator(language())(text)


def render_for_qgis(text: str | MainbreakError, units: UnitSystem | None = None) -> str:
    """Return a message or an error in QGIS's language, with the label of each parameter in place of its id.

    With no `units`, an error is in those of the run that it ended, and a message is in metric units.
    """
    if isinstance(text, MainbreakError):
        return render_for_qgis(text.args[0] if text.args else "", units or text.units)
    return render(text, _name_by_labels(language()), units or METRIC)


@cache
def _name_by_labels(code: str) -> Translator:
    return name_by_labels(translator(code))
