"""The language that QGIS speaks."""

from __future__ import annotations

from qgis.core import QgsApplication

from ..base.translation import known_language, translator


def language() -> str:
    """One of ours: en where we lack that of QGIS."""
    return known_language(str(QgsApplication.locale() or "en"))


def tr(text: str) -> str:
    return translator(language())(text)
