"""The `mainbreak` command."""

from __future__ import annotations

import argparse
import json
import os
import re
import sys
from collections.abc import Sequence
from typing import Any

from . import __version__
from .engine.errors import Cancelled, ConvergenceError, InputError
from .engine.journal import Journal
from .tools.catalogue import TOOLS
from .tools.declaration import Kind, Parameter
from .tools.summary import summary_lines

BAD_INPUT, NO_CONVERGENCE, INTERRUPTED = 2, 3, 130
_PLACEHOLDERS = {
    Kind.NETWORK: "FILE",
    Kind.LAYER: "LAYER",
    Kind.RASTER: "FILE",
    Kind.TABLE: "FILE",
    Kind.CURVE: "NAME|FILE",
    Kind.TEXT: "NAME",
    Kind.PAIRS: "NAME=VALUE",
    Kind.NUMBER: "NUMBER",
    Kind.IDS: "ID",
    Kind.POINT: "X,Y",
    Kind.CRS: "CRS",
    Kind.OUTPUT: "PATH",
}


def _options(parameter: Parameter) -> dict[str, Any]:
    if parameter.kind is Kind.FLAG:
        return {"action": "store_true", "help": parameter.help}
    default = f"{parameter.default:g}" if isinstance(parameter.default, float) else parameter.default
    return {
        "action": "append" if parameter.kind in (Kind.IDS, Kind.PAIRS) else "store",
        "metavar": _PLACEHOLDERS.get(parameter.kind) or "|".join(parameter.choices),
        "help": parameter.help.replace("%", "%%") + (f" Default: {default}." if default else ""),
    }


def parser() -> argparse.ArgumentParser:
    main = argparse.ArgumentParser(prog="mainbreak", description="Who is short of water after a main break.")
    main.add_argument("--version", action="version", version=f"mainbreak {__version__}")
    commands = main.add_subparsers(metavar="TOOL", required=True)
    for tool in TOOLS.values():
        command = commands.add_parser(
            tool.name.replace("_", "-"),
            help=tool.title,
            description=tool.help,
            epilog="A LAYER is a file, or 'file.gpkg|layername=NAME'. Exit status: 2 bad input, 3 no convergence.",
            allow_abbrev=False,  # an abbreviation would stop working when a flag is added
        )
        command.set_defaults(tool=tool)
        first = tool.parameters[0].name
        command.add_argument("file", nargs="?", metavar=first.upper(), help=f"The same as --{first}.")
        advanced = command.add_argument_group("advanced")
        for parameter in tool.parameters:
            group = advanced if parameter.advanced else command
            group.add_argument("--" + parameter.name.replace("_", "-"), **_options(parameter))
        command.add_argument("--json", action="store_true", help="Print the summary as one JSON object.")
    return main


def _with_negative_values_joined(words: Sequence[str]) -> list[str]:
    """argparse would take the value in '--break-point -123.9,49.2' for a flag."""
    joined: list[str] = []
    for word in words:
        if re.match(r"-\.?\d", word) and joined and re.fullmatch(r"--[\w-]+", joined[-1]):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _say(message: str) -> None:
    print(message, file=sys.stderr)


def main(words: Sequence[str] | None = None) -> int:
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    given = parser().parse_args(_with_negative_values_joined(sys.argv[1:] if words is None else words))
    journal = Journal(lambda _, doing: _say(f"{doing}..."), lambda message: _say(f"Warning: {message}"))
    try:
        from .tools.runner import execute

        first = given.tool.parameters[0].name
        if given.file and getattr(given, first):
            raise InputError(
                f"'{given.file}' follows no flag. Repeat the flag for each value, as in --break A --break B."
            )
        result = execute(given.tool, {**vars(given), first: getattr(given, first) or given.file}, journal)
    except InputError as error:
        _say(f"Error: {error}")
        return BAD_INPUT
    except ConvergenceError as error:
        _say(f"Error: {error} Nothing was written.")
        if given.json:
            print(json.dumps({"converged": False, "error": str(error)}))
        return NO_CONVERGENCE
    except (KeyboardInterrupt, Cancelled):
        _say("Stopped.")
        return INTERRUPTED
    try:
        print(
            json.dumps(result.summary) if given.json else "\n".join(summary_lines(given.tool, result.summary)),
            flush=True,
        )
    except BrokenPipeError:  # its reader has seen enough, as `head` does
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    for parameter in given.tool.parameters:
        if parameter.kind is Kind.OUTPUT and (path := getattr(given, parameter.name)):
            _say(f"Wrote {path}")
    if not (given.output or getattr(given, "write_back", False)):
        _say("No layers were saved. Give --output to keep them.")
    return 0
