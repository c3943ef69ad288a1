"""Every tool, by name."""

from __future__ import annotations

from importlib import import_module

from .. import TOOL_NAMES
from .declaration import Tool

TOOLS: dict[str, Tool] = {name: import_module(f".{name}", __package__).TOOL for name in TOOL_NAMES}
