"""Every tool, by name."""

from __future__ import annotations

from importlib import import_module

from .. import TOOL_NAMES
from .declaration import Tool
from .reporting import with_report

TOOLS: dict[str, Tool] = {name: with_report(import_module(f".{name}", __package__).TOOL) for name in TOOL_NAMES}
