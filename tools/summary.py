"""A summary as lines for people to read."""

from __future__ import annotations

from typing import Any

from .declaration import Tool


def summary_lines(tool: Tool, summary: dict[str, Any]) -> list[str]:
    """Figures that do not apply are left out, and so are the warnings, which were shown as they came."""
    shown = [figure for figure in tool.figures if summary[figure.name] is not None and figure.name != "warnings"]
    return [f"{figure.label}: {_text(summary[figure.name])}" for figure in shown]


def _text(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(value) or "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.1e}" if 0 < abs(value) < 5e-4 else f"{value:.3f}".rstrip("0").rstrip(".")
    return str(value)
