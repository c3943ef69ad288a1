"""Puts the texts of a sheet into the reader's language and units."""

from __future__ import annotations

from functools import partial

from ..base.messages import Translator, render
from ..base.quantities import UnitSystem
from ..base.translation import translator


def make_translator(language: str, units: UnitSystem) -> Translator:
    """Return the `tr` of a sheet, which takes a literal or a `Message`."""
    return partial(render, translate=translator(language), units=units)
