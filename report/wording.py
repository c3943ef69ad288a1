"""Puts the texts of a sheet into the reader's language and units."""

from __future__ import annotations

from functools import partial
from typing import Any

import pandas as pd

from ..base.messages import Translator, render
from ..base.quantities import UnitSystem
from ..base.translation import marked, translator
from ..layers.findings import ERROR, INFO, KINDS, WARNING
from ..schema.choices import describe_choice
from ..schema.output_layers import LAYER_TITLES
from ..schema.parameters import Parameter

_SEVERITIES = {ERROR: marked("Error"), WARNING: marked("Warning"), INFO: marked("Note")}


def make_translator(language: str, units: UnitSystem) -> Translator:
    """Return the `tr` of a sheet, which takes a literal or a `Message`."""
    return partial(render, translate=translator(language), units=units)


def word_choice(parameter: Parameter | None, value: Any, language: str) -> Any:
    """Return a choice of a parameter as a sheet shows it: in English the code that a user types, and else its label."""
    return describe_choice(parameter, value) if parameter and isinstance(value, str) and language != "en" else value


def word_problems(problems: pd.DataFrame, language: str) -> pd.DataFrame:
    """Return the rows of the layer of problems with labels for their codes, in any language but English."""
    if language == "en":
        return problems
    labels = {
        "severity": _SEVERITIES,
        "kind": {name: kind.title for name, kind in KINDS.items()},
        "layer": LAYER_TITLES,
    }
    translate = translator(language)
    return problems.assign(
        **{
            column: [translate(own[code]) if code in own else code for code in problems[column]]
            for column, own in labels.items()
        }
    )
