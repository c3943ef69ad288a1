"""The [OPTIONS] and [TIMES] sections."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..network import Options
from .syntax import BadLine, Line, clock, keyword, seconds
from .units import FLOWS, HEADLOSS, PRESSURES, US_FLOWS, Units

_WATER = Options().viscosity
_NUMBERS = {
    ("SPEC", "GRAV"): "specific_gravity",
    ("DEMA", "MULT"): "demand_multiplier",
    ("EMIT", "EXPO"): "emitter_exponent",
    ("MINI", "PRES"): "min_pressure",
    ("REQU", "PRES"): "required_pressure",
    ("PRES", "EXPO"): "pressure_exponent",
}
# Units and supply are worked out with these as divisors and powers.
BOUNDED = ("specific_gravity", "emitter_exponent", "pressure_exponent")
LEAST_OPTION, MOST_OPTION = 0.001, 50
_TIMES = {
    ("HYDR", "TIME"): "hydraulic_step",
    ("REPO", "TIME"): "report_step",
    ("RULE", "TIME"): "rule_step",
    ("PATT", "TIME"): "pattern_step",
    ("PATT", "STAR"): "pattern_start",
    ("STAR", "CLOC"): "clock_start",
}


def _key(line: Line) -> tuple[str, str]:
    return line.words[0][:4].upper(), line.optional(1)[:4].upper()


def read_option(line: Line) -> dict[str, Any] | None:
    """What a line of [OPTIONS] sets, in the file's units; None if the engine has no use for it."""
    key = _key(line)
    if key in _NUMBERS:
        name, value = _NUMBERS[key], line.value(2, "value")
        if value < 0:
            raise BadLine("the value must be positive")
        if name in BOUNDED and not LEAST_OPTION <= value <= MOST_OPTION:
            raise BadLine(f"the value must be positive, and from {LEAST_OPTION} to {MOST_OPTION}")
        return {name: value}
    if key == ("DEMA", "MODE"):
        return {"pressure_driven": keyword(line.word(2, "model"), ["DDA", "PDA"], "demand model") == "PDA"}
    if key in (("BACK", "ALLO"), ("EMIT", "BACK")):
        return {"emitter_backflow": keyword(line.word(2, "answer"), ["YES", "NO"], "answer") == "YES"}
    if key[0] == "UNIT":
        units = keyword(line.word(1, "unit"), [*FLOWS, "SI"], "flow unit")
        return {"flow_units": "LPS" if units == "SI" else units}
    if key[0] == "PRES":
        return {"pressure_units": keyword(line.word(1, "unit"), PRESSURES, "pressure unit")}
    if line.words[0].upper().startswith("HEADL"):
        return {"headloss": HEADLOSS[keyword(line.word(1, "formula"), HEADLOSS, "head-loss formula")]}
    if key[0] == "VISC":
        return {"viscosity": line.positive(1, "value")}
    return {"default_pattern": line.optional(1) or "1"} if key[0] == "PATT" else None


def read_time(line: Line) -> dict[str, Any] | None:
    key = _key(line)
    if key[0] == "DURA":
        return {"duration": seconds(line.words[1:])}
    return {_TIMES[key]: seconds(line.words[2:])} if key in _TIMES else None


def options_from(given: dict[str, Any]) -> Options:
    """Options in SI, with EPANET's defaults for those that the file leaves out."""
    flow_units = given.get("flow_units", "GPM")
    defaults = {
        "flow_units": flow_units,
        "pressure_units": "PSI" if flow_units in US_FLOWS else "METERS",
        "pressure_driven": False,
        "emitter_backflow": True,
        "required_pressure": given.get("min_pressure", 0.0) + 0.1,
        "viscosity": 1.0,
    }
    options = Options(**{**defaults, **given})
    units = Units(options)
    return replace(
        options,
        # A viscosity is relative to water's unless it is too small to be.
        viscosity=options.viscosity * (_WATER if options.viscosity > 1e-3 else units.length**2),
        min_pressure=options.min_pressure * units.pressure,
        required_pressure=options.required_pressure * units.pressure,
        hydraulic_step=given.get("hydraulic_step") or 3600.0,
        report_step=options.report_step or options.pattern_step or 3600.0,
        pattern_step=options.pattern_step or 3600.0,
    )


def option_rows(options: Options, default_pattern: str) -> list[list[Any]]:
    units = Units(options)
    rows: list[list[Any]] = [
        ["UNITS", options.flow_units],
        ["HEADLOSS", {name: code for code, name in HEADLOSS.items()}[options.headloss]],
        ["SPECIFIC GRAVITY", options.specific_gravity],
        ["VISCOSITY", options.viscosity / _WATER],
        ["PATTERN", default_pattern],
        ["DEMAND MULTIPLIER", options.demand_multiplier],
        ["EMITTER EXPONENT", options.emitter_exponent],
        ["PRESSURE", options.pressure_units],
        ["DEMAND MODEL", "PDA" if options.pressure_driven else "DDA"],
        ["MINIMUM PRESSURE", options.min_pressure / units.pressure],
        ["REQUIRED PRESSURE", options.required_pressure / units.pressure],
        ["PRESSURE EXPONENT", options.pressure_exponent],
    ]
    return rows if options.emitter_backflow else [*rows, ["BACKFLOW ALLOWED", "NO"]]


def time_rows(options: Options) -> list[list[Any]]:
    return [
        ["DURATION", clock(options.duration)],
        ["HYDRAULIC TIMESTEP", clock(options.hydraulic_step)],
        ["REPORT TIMESTEP", clock(options.report_step)],
        *([["RULE TIMESTEP", clock(options.rule_step)]] if options.rule_step else []),
        ["PATTERN TIMESTEP", clock(options.pattern_step)],
        ["PATTERN START", clock(options.pattern_start)],
        ["START CLOCKTIME", clock(options.clock_start)],
    ]
