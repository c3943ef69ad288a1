"""The `mainbreak` command."""

from __future__ import annotations

import argparse
import json
import os
import re
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from . import __version__
from .base.errors import Cancelled, ConvergenceError, InputError
from .base.feedback import Feedback, Rank
from .base.messages import Message, Translator, render
from .base.translation import translator
from .schema.parameters import Parameter, ParameterKind
from .tools.catalogue import TOOLS
from .tools.declaration import Tool
from .tools.naming import name_by_flags
from .tools.summary import count_by_kind, select_urgent, write_headline_lines, write_summary_lines

if TYPE_CHECKING:
    from .layers.outputs import Result

BAD_INPUT, NO_CONVERGENCE, INTERRUPTED = 2, 3, 130
_KINDS_GIVEN_ONCE = (
    ParameterKind.NETWORK,
    ParameterKind.LAYER,
    ParameterKind.RASTER,
    ParameterKind.TABLE,
    ParameterKind.POINT,
    ParameterKind.SETUP,
)  # a second value of these is refused, since dropping one would lose features
_PLACEHOLDERS = {
    ParameterKind.NETWORK: "FILE",
    ParameterKind.LAYER: "LAYER",
    ParameterKind.RASTER: "FILE",
    ParameterKind.TABLE: "FILE",
    ParameterKind.CURVE: "NAME|FILE",
    ParameterKind.TEXT: "NAME",
    ParameterKind.HOUR: "HH:MM|peak",
    ParameterKind.PAIRS: "NAME=VALUE",
    ParameterKind.NUMBER: "NUMBER",
    ParameterKind.IDS: "ID",
    ParameterKind.POINT: "X,Y",
    ParameterKind.CRS: "CRS",
    ParameterKind.SETUP: "FILE",
    ParameterKind.OUTPUT: "PATH",
}


def _describe_flag(parameter: Parameter, name: Translator) -> dict[str, Any]:
    """Return argparse's settings for a parameter. A flag that is not given is None, so that a set-up can fill it."""
    text = parameter.explain().render(name).replace("%", "%%")
    if parameter.kind is ParameterKind.FLAG:
        return {"action": "store_true", "default": None, "help": text}
    if parameter.quantity:
        text = f"{parameter.caption_for_any_units()}. ".replace("%", "%%") + text
    return {
        "action": "append",  # also for a single value, so that a second one is not lost unseen
        "metavar": _PLACEHOLDERS.get(parameter.kind) or "|".join(parameter.choices),
        "help": text,
    }


def _add_flags(command: argparse.ArgumentParser, tool: Tool) -> None:
    """Add the tool's flags in groups by subject, with the common ones first."""
    groups, name = {}, name_by_flags(tool)
    for parameter in sorted(tool.parameters, key=lambda each: each.advanced):
        title = f"{parameter.group.title}, advanced" if parameter.advanced else parameter.group.title
        if title not in groups:
            groups[title] = command.add_argument_group(title)
        groups[title].add_argument(parameter.flag, **_describe_flag(parameter, name))


def parser() -> argparse.ArgumentParser:
    main = argparse.ArgumentParser(prog="mainbreak", description="Who is short of water after a main break.")
    main.add_argument("--version", action="version", version=f"mainbreak {__version__}")
    commands = main.add_subparsers(metavar="TOOL", required=True, prog="mainbreak")
    for tool in TOOLS.values():
        first = tool.parameters[0]
        command = commands.add_parser(
            tool.name.replace("_", "-"),
            help=tool.title,
            usage=f"%(prog)s [{first.key}] [flags]",
            description=name_by_flags(tool)(tool.help),
            epilog='A LAYER is a file, or "file.gpkg|layername=NAME". A NUMBER may carry its unit, as in 35psi. The '
            "exit status is 2 for bad input, and 3 if the solver does not converge.",
            allow_abbrev=False,  # an abbreviation would stop working when a flag is added
        )
        command.set_defaults(tool=tool)
        command.add_argument("file", nargs="?", metavar=first.key, help=f"The same as {first.flag}.")
        command.add_argument("--json", action="store_true", help="Print the summary as one JSON object.")
        command.add_argument("--verbose", action="store_true", help="Print every figure and warning on a terminal too.")
        _add_flags(command, tool)
    return main


def _join_negative_values(words: Sequence[str]) -> list[str]:
    """Join each negative value to its flag, since argparse would take the value in '--break-point -123.9,49.2' for a
    flag.
    """
    joined: list[str] = []
    for word in words:
        if re.match(r"-\.?\d", word) and joined and re.fullmatch(r"--[\w-]+", joined[-1]):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _say(message: str) -> None:
    print(message, file=sys.stderr)


def _read_values(tool: Tool, given: argparse.Namespace, feedback: Feedback) -> dict[str, Any]:
    """Return the values by parameter. Of two settings the last wins, which lets a script override its own."""
    values = dict(vars(given))
    for each in (
        each
        for each in tool.parameters
        if each.kind not in (ParameterKind.FLAG, ParameterKind.IDS, ParameterKind.PAIRS)
    ):
        texts, flag = values[each.name] or [None], each.flag
        values[each.name] = texts[-1]
        if len(set(texts)) > 1 and each.kind in _KINDS_GIVEN_ONCE:
            cure = Message(
                "Put the breaks in a layer for --break-layer" if each.name == "break_point" else "Merge them"
            )
            raise InputError(
                Message(
                    "{flag} is given more than once ({names}), and takes one. {cure}, or keep one.",
                    flag=flag,
                    names="; ".join(texts),
                    cure=cure,
                )
            )
        if len(set(texts)) > 1:
            feedback.warn(
                Message(
                    "{flag} is given more than once, and only the last counts: {texts}.", flag=flag, texts=texts[-1]
                ),
                Rank.BLOCKER,
            )
    first = tool.parameters[0].name
    if given.file and values[first]:
        raise InputError(
            Message(
                "'{file}' follows no flag. Repeat the flag for each value, as in --break A --break B.", file=given.file
            )
        )
    return {**values, first: values[first] or given.file}


def _show_progress(doing: str) -> None:
    """Show the stage on one line of a terminal, which the next call wipes."""
    if sys.stderr.isatty():
        print(f"\r{doing:<60.60}\r", end="", file=sys.stderr, flush=True)


def _word_warning(text: str) -> Message:
    return Message("Warning: {text}", text=text)


def _write_brief(tool: Tool, result: Result, tr: Translator) -> str:
    """Return the answer, then the doubts that bear on it, and a count of the others."""
    name = name_by_flags(tool, tr)
    lines = [
        *write_headline_lines(tool, result.summary, result.units, tr),
        "",
        *(_word_warning(render(each.text, name, result.units)).render(tr) for each in select_urgent(result.doubts)),
    ]
    if counts := count_by_kind(result.doubts, tr):
        lines.append(Message("Elsewhere in the data: {counts}.", counts=counts).render(tr))
    return "\n".join([*lines, tr("Give --verbose for every figure and warning.")])


def main(words: Sequence[str] | None = None) -> int:
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    given = parser().parse_args(_join_negative_values(sys.argv[1:] if words is None else words))
    tool, is_brief = given.tool, sys.stdout.isatty() and not (given.verbose or given.json)
    tr = translator((given.language or ["en"])[-1].strip())
    name = name_by_flags(tool, tr)

    def say_warning(text: str) -> None:
        _say(_word_warning(text).render(tr))

    feedback = Feedback(lambda _, doing: _say(f"{doing}..."), say_warning, None, name)
    if is_brief:
        feedback = Feedback(lambda _, doing: _show_progress(doing), lambda _: None, None, name)
    try:
        from .tools.runner import execute

        try:
            result = execute(tool, values := _read_values(tool, given, feedback), feedback)
        finally:
            if is_brief:
                _show_progress("")
    except (InputError, ConvergenceError) as error:
        for doubt in select_urgent(feedback.ranked) if is_brief else ():
            say_warning(render(doubt.text, name, feedback.units))
        template = "Error: {text} Nothing was written." if isinstance(error, ConvergenceError) else "Error: {text}"
        _say(Message(template, text=error.render(name)).render(tr))
        if given.json and isinstance(error, ConvergenceError):
            print(json.dumps({"converged": False, "error": str(error)}))
        return BAD_INPUT if isinstance(error, InputError) else NO_CONVERGENCE
    except (KeyboardInterrupt, Cancelled):
        _say(tr("Stopped."))
        return INTERRUPTED
    whole = (
        json.dumps(result.summary)
        if given.json
        else "\n".join(write_summary_lines(tool, result.summary, tr, result.units))
    )
    try:
        print(_write_brief(tool, result, tr) if is_brief else whole, flush=True)
    except BrokenPipeError:  # its reader has seen enough, as `head` does
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    for parameter in tool.parameters:
        if parameter.kind is ParameterKind.OUTPUT and (path := values[parameter.name]):
            _say(Message("Wrote {path}", path=path).render(tr))
    if not (values["output"] or values.get("write_back")):
        _say(tr("No layers were saved. Give --output to keep them."))
    return 0
