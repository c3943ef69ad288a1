"""What a report says of the options that its run was given."""

from __future__ import annotations

import os
from dataclasses import fields
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from ..base.messages import Translator
from ..layers.clock import time_of_day
from ..layers.layer import Layer
from ..layers.outputs import Result
from ..report.markup import Markup, joined, tag
from ..report.sections import Given, is_outage
from ..report.tables import grid, shown
from ..schema.options import shared, timing
from ..schema.parameters import ClockTime, Parameter, ParameterKind
from .declaration import Tool


def read_given(arguments: SimpleNamespace) -> Given:
    return Given(**{each.name: value for each in fields(Given) if (value := getattr(arguments, each.name, None))})


def list_changes(arguments: SimpleNamespace, tr: Translator) -> dict[str, list[str] | None]:
    """Return the ids of what fails or is switched, by the label under which the sheet's head shows them."""
    return {tr(each.label): getattr(arguments, each.name, None) for each in (shared.FAILED_VALVES, *timing.FAILURES)}


def list_parameters(tool: Tool, arguments: SimpleNamespace, result: Result, tr: Translator) -> Markup:
    """What was given, and then the defaults that had a say."""
    idle = [] if getattr(arguments, "limited_reservoirs", False) else list(timing.LIMITED)
    if is_outage(result) and not result.summary["duration"]:
        idle += [*timing.COURSE, *timing.OVER_TIME]
    if "breaks" not in result.layers and "zones" in result.layers and not result.summary.get("duration"):
        idle += timing.OVER_TIME
    settled, given, usual = _settled(arguments, result), [], []
    for each in tool.parameters:
        value = getattr(arguments, each.name, None)
        if each.kind is ParameterKind.OUTPUT or each.name == "language":
            continue
        if value is not None and not (isinstance(value, (str, float, bool, list)) and value in (each.default, [])):
            given.append((tr(each.label), each.key, _text(each, value, tr)))
        elif each.name not in (other.name for other in idle):
            value = settled.get(each.name) if each.default is None else each.default
            if value is not None and value is not False:
                usual.append((tr(each.label), each.key, _text(each, value, tr)))
            elif value is None and each.kind is not ParameterKind.LAYER and "by default" in each.help.lower():
                usual.append((tr(each.label), each.key, _by_default(each.help, tr)))
    headings = tr("Parameter"), tr("Name"), tr("Value")
    groups = {tr("As given"): given, tr("By default, or from the network"): usual}
    return joined(part for title, rows in groups.items() if rows for part in (tag("h3", title), grid(headings, rows)))


def _by_default(text: str, tr: Translator) -> str:
    """The sentence of a help that tells the default, if its translation keeps the sentences."""
    own, translated = text.split(". "), tr(text).split(". ")
    if len(own) != len(translated):
        return tr(text)
    return next(said for sentence, said in zip(own, translated) if "by default" in sentence.lower()).rstrip(".")


def _settled(arguments: SimpleNamespace, result: Result) -> dict[str, Any]:
    """What the run took for the parameters that have no fixed default."""
    found = {name: result.summary.get(name) for name in ("analysis", "isolation", "duration", "quality", "method")}
    if options := getattr(arguments, "options", None):
        names = ("min_pressure", "required_pressure", "pressure_exponent", "headloss")
        found.update({name: getattr(options, name) for name in names})
        found.update(time_step=options.hydraulic_step / 60, report_step=options.report_step / 60)
    return found


def _text(parameter: Parameter, value: Any, tr: Translator) -> str:
    """A file goes by its name alone, since a report travels."""
    if parameter.kind is ParameterKind.PAIRS:
        return "; ".join(f"{name}={text}" for name, text in value)
    if isinstance(value, ClockTime):
        return time_of_day(value * 3600)
    if parameter.kind is ParameterKind.POINT:
        return f"{value[0]:.12g}, {value[1]:.12g}" + (f" [{value[2]}]" if value[2] else "")
    if isinstance(value, Layer):
        count = tr("{count} features").format(count=f"{len(value):,}")
        origin = [value.origin.path.name, value.origin.layer] if value.origin else []
        return ", ".join(filter(None, [*origin, count]))
    if parameter.kind in (ParameterKind.NETWORK, ParameterKind.LAYER, ParameterKind.RASTER):
        path = value if isinstance(value, (str, os.PathLike)) else getattr(value, "path", None)
        return Path(path).name if isinstance(path, (str, os.PathLike)) else tr("in memory")
    return f"{value:.12g}" if isinstance(value, float) else shown(value, tr)
