"""Mainbreak: who is short of water after a main break.

This folder is both the QGIS plugin and the Python package. It loads nothing heavy until a
tool is asked for, so that the plugin starts even where geopandas is missing. pytest
also loads this file, outside any package if the checkout's name is no identifier.
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .base.errors import Cancelled, ConvergenceError, InputError, MainbreakError
    from .layers.outputs import Result

# QGIS forgets only some of a plugin's modules when it unloads it, and the rest would outlive an update.
for _stale in [name for name in sys.modules if name.startswith(f"{__name__}.")]:
    del sys.modules[_stale]

__version__ = "0.1.0"
__all__ = ["Cancelled", "ConvergenceError", "InputError", "MainbreakError", "Result"]


def classFactory(iface: Any) -> Any:
    """The entry point that QGIS calls."""
    from .algorithms.plugin import Plugin

    return Plugin(iface)


def __getattr__(name: str) -> Any:
    """Give each tool as a function, `TOOL_NAMES`, `Result` and the errors, when they are first asked for."""
    if name == "Result":
        from .layers.outputs import Result

        return Result
    if name in __all__:
        from .base import errors

        return getattr(errors, name)
    if name == "TOOL_NAMES" or name in _list_tool_files():
        from .tools.catalogue import TOOLS
        from .tools.functions import make_function

        return tuple(TOOLS) if name == "TOOL_NAMES" else make_function(TOOLS[name])
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*globals(), *__all__, "TOOL_NAMES", *_list_tool_files()])


def _list_tool_files() -> list[str]:
    return [path.stem for path in (Path(__file__).parent / "tools" / "catalogue").glob("[a-z]*.py")]
