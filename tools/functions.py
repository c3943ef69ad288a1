"""Each tool as a Python function."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from functools import cache
from typing import Any

from ..base.errors import InputError
from ..base.feedback import Feedback
from ..base.messages import Message
from ..schema.options.groups import spell_field
from .declaration import Tool

_BREAK_ALIASES = ("break", "breaks")


@cache
def make_function(tool: Tool) -> Callable[..., Any]:
    """Return the tool as a function. The network may be given by position, and everything else is by keyword."""
    names = {spell_field(parameter.name): parameter.name for parameter in tool.parameters}
    signature = inspect.Signature(
        [
            inspect.Parameter(
                spell_field(parameter.name),
                inspect.Parameter.KEYWORD_ONLY if place else inspect.Parameter.POSITIONAL_OR_KEYWORD,
                default=parameter.default,
            )
            for place, parameter in enumerate(tool.parameters)
        ]
    )

    def function(*positional: Any, **keywords: Any) -> Any:
        from .runner import execute

        if len(twice := keywords.keys() & {"break_", *_BREAK_ALIASES}) > 1:
            raise InputError(
                Message(
                    "BREAK is given as {names}. List all the pipes in one of them.",
                    names=" and as ".join(sorted(twice)),
                )
            )
        keywords = {"break_" if name in _BREAK_ALIASES else name: value for name, value in keywords.items()}
        given = signature.bind(*positional, **keywords).arguments
        return execute(tool, {names[name]: value for name, value in given.items()}, Feedback())

    described = "\n".join(
        f"{spell_field(parameter.name)}\n    {parameter.caption_for_any_units()}. {parameter.help}"
        for parameter in tool.parameters
    )
    layers = ", ".join([*tool.layers, "summary"])
    function.__doc__ = f"{tool.help}\n\nParameters\n----------\n{described}\n\nReturns\n-------\nResult\n    {layers}\n"
    function.__name__ = function.__qualname__ = tool.name
    function.__signature__ = signature  # type: ignore[attr-defined]
    return function
