"""Every tool, by name. Each module in this folder declares one, as `TOOL`, and is found by its file."""

from __future__ import annotations

from importlib import import_module
from pkgutil import iter_modules

from ..declaration import Tool, add_general_parameters

_DECLARED: list[Tool] = [import_module(f".{module.name}", __name__).TOOL for module in iter_modules(__path__)]
TOOLS = {tool.name: add_general_parameters(tool) for tool in sorted(_DECLARED, key=lambda tool: tool.position)}
