"""A summary as lines for people to read."""

from __future__ import annotations

from typing import Any

from ..layers.vocabulary.language import Translator
from .declaration import Tool


def summary_lines(tool: Tool, summary: dict[str, Any], tr: Translator = str) -> list[str]:
    """Figures that do not apply are left out, and so are the warnings, which were shown as they came."""
    shown = [figure for figure in tool.figures if summary[figure.name] is not None and figure.name != "warnings"]
    return [f"{tr(figure.label)}: {_text(summary[figure.name], tr)}" for figure in shown]


def _text(value: Any, tr: Translator) -> str:
    if isinstance(value, list):
        return ", ".join(value) or tr("none")
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, float):
        value = min(value, 0.999) if value < 1 - 1e-9 else value  # a share that is short of 1 never shows as 1
        return f"{value:.1e}" if 0 < abs(value) < 5e-4 else f"{value:.3f}".rstrip("0").rstrip(".")
    return str(value)
