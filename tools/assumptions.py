"""What a report says of the options that its run was given."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from ..base.errors import counted
from ..base.messages import Translator
from ..base.quantities import UnitSystem
from ..base.translation import marked
from ..engine.network import DAY, HOUR
from ..layers.clock import write_time_of_day
from ..layers.layer import Layer
from ..layers.outputs import Result
from ..report.markup import Markup, join_markup, tag
from ..report.tables import write_grid, write_value
from ..report.wording import make_translator, word_choice
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import ReservoirOptions
from ..schema.options.scenario import BREAK_TIMES, STEPS, TimeOptions
from ..schema.parameters import ClockTime, Parameter, ParameterKind
from .declaration import Tool

_CHANGES = {
    "failed_valves": marked("Valves that will not shut"),
    "failed_pumps": marked("Pumps that fail"),
    "failed_sources": marked("Sources that fail"),
    "failed_inflows": marked("Inflows that fail"),
    "open_valves": marked("Valves to open as well"),
    "close_valves": marked("Valves to shut as well"),
    "start_pumps": marked("Pumps to start"),
    "stop_pumps": marked("Pumps to stop"),
}
_FILES = (ParameterKind.NETWORK, ParameterKind.LAYER, ParameterKind.RASTER, ParameterKind.SETUP)


def list_changes(options: RunOptions, tr: Translator) -> dict[str, list[str] | None]:
    """Return the ids of what fails or is switched, and the demand factor, by the label that the sheet's head shows."""
    names = [name for name in _CHANGES if options.is_changed(name)]
    changes: dict[str, list[str] | None] = {tr(_CHANGES[name]): options.values[name] for name in names}
    if options.is_changed("valve_settings"):
        changes[tr("New settings")] = [f"{name}={text}" for name, text in options.values["valve_settings"]]
    if options.is_changed("demand_factor"):
        changes[tr(options.parameters["demand_factor"].label)] = [f"{options.values['demand_factor']:g}"]
    return changes


def list_parameters(tool: Tool, options: RunOptions, result: Result, language: str) -> Markup:
    """Return two tables: what was given, and the defaults that had a say."""
    tr = make_translator(language, result.units)
    idle, given, usual = _list_idle(options, result), [], []
    assumed = {name: result.summary.get(name) for name in ("analysis", "isolation", "quality", "method")}
    assumed |= {"duration": (result.summary.get("duration") or 0.0) * HOUR, **options.assumed}
    assumed |= {"unit_system": result.units.name, "pressure_units": False, "flow_units": False}
    for each in tool.parameters:
        if each.kind is ParameterKind.OUTPUT or each.name in ("language", "field_prefix"):
            continue
        names = each.caption(result.units).render(tr), each.key
        value = assumed.get(each.name) if each.default is None else each.default_in_si
        if options.is_changed(each.name):
            given.append((*names, _describe(each, options.values[each.name], result.units, language)))
        elif each.name in idle or value is False:
            continue
        elif value is not None:
            usual.append((*names, _describe(each, value, result.units, language)))
        elif each.kind is not ParameterKind.LAYER and "by default" in each.help.lower():
            usual.append((*names, _find_default_sentence(each.help, tr)))
    headings = tr("Parameter"), tr("Name"), tr("Value")
    groups = {tr("As given"): given, tr("By default, or from the network"): usual}
    return join_markup(
        part for title, rows in groups.items() if rows for part in (tag("h3", title), write_grid(headings, rows))
    )


def _list_idle(options: RunOptions, result: Result) -> set[str]:
    """Return the parameters whose defaults had no say in this run."""
    idle = set[str]()
    if not options[ReservoirOptions].limited_reservoirs:
        idle |= {each.name for each in ReservoirOptions.list_parameters()}
    if result.summary.get("duration") or options[TimeOptions].duration:
        return idle | {"time_of_day"}
    return idle | {*STEPS, *BREAK_TIMES} - ({"repair_time"} if "expected_loss" in result.summary else set())


def _find_default_sentence(text: str, tr: Translator) -> str:
    """Return the sentence of a help that tells the default, if its translation keeps the sentences."""
    own, translated = text.split(". "), tr(text).split(". ")
    if len(own) != len(translated):
        return tr(text)
    return next(said for sentence, said in zip(own, translated) if "by default" in sentence.lower()).rstrip(".")


def _describe(parameter: Parameter, value: Any, units: UnitSystem, language: str) -> str:
    """Return a value as text. A file goes by its name alone, since a report travels."""
    tr = make_translator(language, units)
    if parameter.kind is ParameterKind.PAIRS:
        return "; ".join(f"{name}={text}" for name, text in value)
    if isinstance(value, ClockTime):
        return write_time_of_day(value % DAY)
    if parameter.quantity:
        return f"{units.from_si(value, parameter.quantity):.6g}"
    if parameter.kind is ParameterKind.POINT:
        return f"{value[0]:.12g}, {value[1]:.12g}" + (f" [{value[2]}]" if value[2] else "")
    if isinstance(value, Layer):
        count = tr(counted(len(value), "feature"))
        origin = [value.origin.path.name, value.origin.layer] if value.origin else []
        return ", ".join(filter(None, [*origin, count]))
    if parameter.kind in _FILES:
        path = value if isinstance(value, (str, os.PathLike)) else getattr(value, "path", None)
        return Path(path).name if isinstance(path, (str, os.PathLike)) else tr("in memory")
    return f"{value:.12g}" if isinstance(value, float) else write_value(word_choice(parameter, value, language), tr)
