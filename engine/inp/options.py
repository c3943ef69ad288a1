"""Reads and writes the [OPTIONS] and [TIMES] sections."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ...base.messages import Message
from ..clock import format_clock
from ..network import DAY, Options
from .syntax import BadLine, Line, keyword, match, read_closing_time
from .units import FLOWS, HEADLOSS, PRESSURES, US_FLOWS, Units

_WATER_VISCOSITY = Options().viscosity
# These options are divisors and powers in the units and the supply curve, so an extreme value would overflow.
BOUNDED = ("specific_gravity", "emitter_exponent", "pressure_exponent")
LEAST_OPTION, MAX_OPTION = 0.001, 50
MIN_PRESSURE_RANGE = 0.1  # from the minimum pressure to the required one, in the file's units
# For each first word: the usual second word, which EPANET does not look at, and the name of the option.
_NUMBERS = {
    "SPECific": ("GRAVity", "specific_gravity"),
    "DEMAnd": ("MULTiplier", "demand_multiplier"),
    "EMITter": ("EXPOnent", "emitter_exponent"),
    "MINImum": ("PRESsure", "min_pressure"),
    "REQuired": ("PRESsure", "required_pressure"),
    "PRESsure": ("EXPonent", "pressure_exponent"),
}
_TIMES = {
    "DURAtion": ("", "duration"),
    "HYDRaulic": ("TIMEstep", "hydraulic_step"),
    "RULE": ("TIMEstep", "rule_step"),
    "STARt": ("CLOCktime", "clock_start"),
}
_TIMES_BY_TWO_WORDS = {
    ("PATTern", "TIMEstep"): "pattern_step",
    ("PATTern", "STARt"): "pattern_start",
    ("REPOrt", "TIMEstep"): "report_step",
}
# The first words of the lines that set nothing in `Options`: those on water quality, and on EPANET's solver and files.
_KEPT = {
    "OPTIONS": (
        *("QUALity", "DIFFusivity", "TOLERance", "SEGMents", "HYDRaulics", "MAP", "VERIfy", "UNBAlanced", "TRIALs"),
        *("ACCUracy", "HTOL", "QTOL", "RQTOL", "CHECKFREQ", "MAXCHECK", "DAMPLIMIT", "FLOWCHANGE", "HEADERROR"),
    ),
    "TIMES": ("QUALity", "STATistic", "MINImum"),
}


def is_kept_setting(section: str, line: Line) -> bool:
    """Tell whether EPANET has a use for a line of [OPTIONS] or [TIMES] that sets nothing in `Options`."""
    is_report_start = section == "TIMES" and match(line.words[0], ["REPOrt"]) and match(line.optional(1), ["STARt"])
    return bool(is_report_start or match(line.words[0], _KEPT[section]))


def read_option(line: Line) -> dict[str, Any]:
    """Return what a line of [OPTIONS] sets, in the file's units. As in EPANET, a line with no value sets nothing."""
    if len(line.words) < 2:
        return {}
    first, second = line.words[:2]
    key = match(first, [*_NUMBERS, "UNITs", "HEADLoss", "VISCosity", "PATTern", "BACKflow"])
    if key == "UNITs":
        units = keyword(second, [*FLOWS, "SI"], "flow unit")
        return {"flow_units": "LPS" if units == "SI" else units}
    if key == "PRESsure" and not match(second, ["EXPonent"]):
        return {"pressure_units": keyword(second, PRESSURES, "pressure unit")}
    if key == "HEADLoss":
        return {"headloss": HEADLOSS[keyword(second, HEADLOSS, "head-loss formula")]}
    if key == "VISCosity":
        return {"viscosity": line.positive(1, "value")}
    if key == "PATTern":
        return {"default_pattern": second}
    if not key or len(line.words) < 3:
        return {}
    if key == "DEMAnd" and match(second, ["MODEl"]):
        return {"pressure_driven": keyword(line.words[2], ["DDA", "PDA"], "demand model") == "PDA"}
    if key == "BACKflow" or (key == "EMITter" and match(second, ["BACKflow"])):
        return {"emitter_backflow": keyword(line.words[2], ["YES", "NO"], "answer") == "YES"}
    usual, name = _NUMBERS[key]
    return _read_if_usual(second, usual, lambda: _read_number(name, line.value(2, "value")))


def _read_number(name: str, value: float) -> dict[str, Any]:
    if value < 0:
        raise BadLine("the value must be positive")
    if name == "pressure_exponent" and value == 0:  # EPANET opens this, and can run it only demand-driven
        return {}
    if name in BOUNDED and not LEAST_OPTION <= value <= MAX_OPTION:
        raise BadLine(
            Message(
                "the value must be positive, and from {least} to {most}",
                least=LEAST_OPTION,
                most=MAX_OPTION,
            )
        )
    return {name: value}


def _read_if_usual(second: str, usual: str, read: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """Call `read`. A bad value is a fault only after the usual second word, as other programs add their own lines."""
    try:
        return read()
    except BadLine:
        if second.upper().startswith(usual[:3].upper()):
            raise
        return {}


def read_time(line: Line) -> dict[str, Any]:
    """Return what a line of [TIMES] sets. A negative time sets nothing."""
    first, second = line.words[0], line.optional(1)
    words = match(first, ["PATTern", "REPOrt"]), match(second, ["TIMEstep", "STARt"])
    if words in _TIMES_BY_TWO_WORDS:
        return _read_time_as(_TIMES_BY_TWO_WORDS[words], line)
    if not (key := match(first, _TIMES)):
        return {}
    usual, name = _TIMES[key]
    return _read_if_usual(second, usual, lambda: _read_time_as(name, line))


def _read_time_as(name: str, line: Line) -> dict[str, Any]:
    return {name: time} if (time := read_closing_time(line)) >= 0 else {}


def complete_options(given: dict[str, Any]) -> Options:
    """Return the options in SI, with EPANET's defaults for those that the file leaves out."""
    flow_units = given.get("flow_units", "GPM")
    defaults = {
        "flow_units": flow_units,
        "pressure_units": "PSI" if flow_units in US_FLOWS else "METERS",
        "pressure_driven": False,
        "emitter_backflow": True,
        "required_pressure": MIN_PRESSURE_RANGE,
        "viscosity": 1.0,
    }
    options = Options(**{**defaults, **given})
    if options.required_pressure == MIN_PRESSURE_RANGE:
        options = replace(options, required_pressure=options.min_pressure + MIN_PRESSURE_RANGE)
    units = Units(options)
    return replace(
        options,
        # A viscosity is relative to water's unless it is too small to be.
        viscosity=options.viscosity * (_WATER_VISCOSITY if options.viscosity > 1e-3 else units.length**2),
        min_pressure=options.min_pressure * units.pressure,
        required_pressure=options.required_pressure * units.pressure,
        hydraulic_step=given.get("hydraulic_step") or 3600.0,
        report_step=options.report_step or options.pattern_step or 3600.0,
        pattern_step=options.pattern_step or 3600.0,
        clock_start=options.clock_start % DAY,
    )


def list_option_rows(options: Options, default_pattern: str) -> list[list[Any]]:
    """Return the rows of [OPTIONS], in the units that the options name."""
    units = Units(options)
    minimum, required = options.min_pressure / units.pressure, options.required_pressure / units.pressure
    # The least range is the default. Written out, it may be rounded to less, which EPANET refuses.
    is_wider = required - minimum > MIN_PRESSURE_RANGE + 1e-8
    rows: list[list[Any]] = [
        ["UNITS", options.flow_units],
        ["HEADLOSS", {name: code for code, name in HEADLOSS.items()}[options.headloss]],
        ["SPECIFIC GRAVITY", options.specific_gravity],
        ["VISCOSITY", options.viscosity / _WATER_VISCOSITY],
        ["PATTERN", default_pattern],
        ["DEMAND MULTIPLIER", options.demand_multiplier],
        ["EMITTER EXPONENT", options.emitter_exponent],
        ["PRESSURE", options.pressure_units],
        ["DEMAND MODEL", "PDA" if options.pressure_driven else "DDA"],
        ["MINIMUM PRESSURE", minimum],
        *([["REQUIRED PRESSURE", required]] if is_wider else []),
        ["PRESSURE EXPONENT", options.pressure_exponent],
    ]
    return rows if options.emitter_backflow else [*rows, ["BACKFLOW ALLOWED", "NO"]]


def list_time_rows(options: Options) -> list[list[Any]]:
    """Return the rows of [TIMES]."""
    return [
        ["DURATION", format_clock(options.duration)],
        ["HYDRAULIC TIMESTEP", format_clock(options.hydraulic_step)],
        ["REPORT TIMESTEP", format_clock(options.report_step)],
        *([["RULE TIMESTEP", format_clock(options.rule_step)]] if options.rule_step else []),
        ["PATTERN TIMESTEP", format_clock(options.pattern_step)],
        ["PATTERN START", format_clock(options.pattern_start)],
        ["START CLOCKTIME", format_clock(options.clock_start)],
    ]
