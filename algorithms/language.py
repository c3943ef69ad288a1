"""Translates the plugin's texts into the language of the QGIS interface."""

from __future__ import annotations

from qgis.core import QgsApplication

from ..base.translation import known_language, translator


def language() -> str:
    """Return the code of QGIS's language, or "en" if Mainbreak has no translation for it."""
    return known_language(str(QgsApplication.locale() or "en"))


def tr(text: str) -> str:
    """Translate a text into QGIS's language."""
    return translator(language())(text)
