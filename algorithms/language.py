"""The language that QGIS speaks."""

from __future__ import annotations

from qgis.core import QgsApplication

from ..layers.vocabulary.language import translator


def language() -> str:
    return str(QgsApplication.locale() or "en")


def tr(text: str) -> str:
    return translator(language())(text)
