"""The saved set-up: a JSON file that says which layers a utility has, and how they are read.

It has a section for each option group that names one, and in each the parameters that were given. A number is saved
with its unit, and a path relative to the file. A layer that is no file, such as one in a database, is saved as null, so
that no connection or password is ever written, and a later run must be given that layer.
"""

from __future__ import annotations

import difflib
import json
import math
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import Any

from ..base.encodings import decode
from ..base.errors import InputError, Problems, listing
from ..base.feedback import Feedback
from ..base.limits import check_size
from ..base.messages import Message
from ..base.quantities import METRIC, Quantity, UnitSystem
from ..base.typed_values import parse_typed_number
from ..layers.files import geopackage
from ..layers.layer import Layer
from ..layers.plane import parse_crs
from ..layers.tables import read_info
from ..schema.options.general import UnitOptions
from ..schema.options.groups import RunOptions
from ..schema.options.hydraulics import HydraulicOptions, ReservoirOptions
from ..schema.options.inputs import InputOptions, ReadingOptions
from ..schema.options.studies import StoreyOptions
from ..schema.parameters import Parameter, ParameterKind
from ..schema.parsing import is_blank, read_value
from .declaration import Tool

VERSION_KEY, VERSION = "mainbreak_setup", 1
INFO_KEY = "setup"  # in the table mainbreak_info of a built network
OF_FIELDS = "field_units"  # the section with the units of the layers, where those are not the units of the results
_GROUPS = (InputOptions, StoreyOptions, UnitOptions, ReadingOptions, HydraulicOptions, ReservoirOptions)
SETUP_PARAMETERS = {each.name: each for group in _GROUPS for each in group.list_parameters()}
_FILES = (ParameterKind.NETWORK, ParameterKind.LAYER, ParameterKind.RASTER, ParameterKind.TABLE, ParameterKind.CURVE)
Setup = dict[str, Any]  # by parameter: its value as a user could type it, with whole paths. None: it must be given


def read_setup(source: Any, feedback: Feedback) -> Setup:
    """Read a set-up from its .json file, or the one that a built network has recorded."""
    path = Path(source).expanduser() if isinstance(source, (str, os.PathLike)) else None
    if path is None or not path.is_file():
        raise InputError(Message("SETUP: there is no file {path}. Check the path.", path=str(source)))
    document, problems, setup = _read_document(path, feedback), Problems(), dict[str, Any]()
    sections = {group.setup_section for group in _GROUPS} | {OF_FIELDS}
    for section, entries in document.items():
        if section not in sections or not isinstance(entries, dict):
            problems.add(_describe_unknown(path, section, sorted(sections)))
            continue
        known = [
            name
            for name, each in SETUP_PARAMETERS.items()
            if each.group.setup_section == section.replace(OF_FIELDS, "units")
        ]
        for name, value in entries.items():
            if name.lower() in known and section == OF_FIELDS:
                setup.setdefault(OF_FIELDS, {})[name.lower()] = value
            elif name.lower() in known:
                setup[name.lower()] = _resolve_path(value, path) if _names_a_file(name.lower(), value) else value
            else:
                problems.add(_describe_unknown(path, name, known))
    problems.raise_any()
    return {name: value for name, value in setup.items() if value is not None or SETUP_PARAMETERS[name].kind in _FILES}


def _read_document(path: Path, feedback: Feedback) -> dict[str, Any]:
    if geopackage.is_geopackage(path):
        text = read_info(geopackage.read_tables(path) or {}, INFO_KEY) or "{}"
    else:
        check_size(path, "SETUP")
        text = decode(path.read_bytes(), path.name, feedback)
    try:
        document = json.loads(text, object_pairs_hook=_refuse_repeats)
    except json.JSONDecodeError as error:
        raise InputError(
            Message(
                "SETUP: {file} is not valid JSON at line {line}, column {column}. Check its commas, quotes and "
                "brackets, and write paths with / or with doubled backslashes.",
                file=path.name,
                line=error.lineno,
                column=error.colno,
            )
        ) from None
    version = document.pop(VERSION_KEY, None) if isinstance(document, dict) else None
    if not isinstance(version, int) or version < 1:
        raise InputError(Message("SETUP: {file} holds no Mainbreak set-up. Make one with SAVE_SETUP.", file=path.name))
    if version > VERSION:
        raise InputError(
            Message(
                "SETUP: {file} has format {version}, which is newer than this Mainbreak. Update it.",
                file=path.name,
                version=version,
            )
        )
    return dict(document)


def _refuse_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    names = [name for name, _ in pairs]
    if repeated := {name for name in names if names.count(name) > 1}:
        raise InputError(Message("SETUP: the key {names} is there twice. Keep one.", names=listing(sorted(repeated))))
    return dict(pairs)


def _describe_unknown(path: Path, key: str, known: list[str]) -> Message:
    close = difflib.get_close_matches(key.lower(), known, 1)
    cure = Message("Use one of {names}.", names=listing(known, 40))
    if key.lower() in SETUP_PARAMETERS:
        cure = Message("Put it in the section '{section}'.", section=SETUP_PARAMETERS[key.lower()].group.setup_section)
    elif close and close[0] != key:
        cure = Message("Did you mean '{name}'?", name=close[0])
    return Message("SETUP: {file} has the unknown key '{key}'. {cure}", file=path.name, key=key, cure=cure)


def _names_a_file(name: str, value: Any) -> bool:
    parameter = SETUP_PARAMETERS[name]
    is_curve = parameter.kind is ParameterKind.CURVE and str(value).strip().lower() in parameter.choices
    return parameter.kind in _FILES and isinstance(value, str) and not is_blank(value) and not is_curve


def _resolve_path(text: str, setup_path: Path) -> str:
    """Return the whole path of a file that a set-up names. One typed on Windows works elsewhere too."""
    file, bar, layer = text.partition("|")
    path = Path(file if PureWindowsPath(file).drive else file.replace("\\", "/")).expanduser()
    return f"{os.path.normpath(setup_path.resolve().parent / path)}{bar}{layer}"


def apply_setup(tool: Tool, values: Mapping[str, Any], setup: Setup, file: str) -> dict[str, Any]:
    """Return the `values` with those of the set-up where none is given. The tool takes only its own parameters."""
    given = {name for name, value in values.items() if not is_blank(value)}
    replaced = {"pipes", "nodes"} if "network" in given else {"network"} if "pipes" in given else set()
    units, problems, merged = tool.read_units(setup), Problems(), dict(values)
    for parameter in tool.parameters:
        name = parameter.name
        if name not in setup or name in given | replaced or parameter.group is not SETUP_PARAMETERS[name].group:
            continue
        try:
            merged[name] = _check_entry(parameter, setup[name], units)
        except InputError as error:
            problems.add(Message("SETUP, {file}: {error}", file=Path(file).name, error=error))
    problems.raise_any()
    return merged


def _check_entry(parameter: Parameter, value: Any, units: UnitSystem) -> Any:
    """Return the value of an entry. A number gets its unit, so that another UNIT_SYSTEM leaves its size."""
    if value is None:
        raise InputError(
            Message("{name} was no file when the set-up was saved. Give it, or put its path there.", name=parameter.key)
        )
    if _names_a_file(parameter.name, value) and not Path(path := value.partition("|")[0]).exists():
        raise InputError(
            Message(
                "{name}: there is no file {path}. Correct the set-up, or give the layer.", name=parameter.key, path=path
            )
        )
    checked = read_value(parameter, value, units)
    if parameter.name == "reservoir_inflow":
        flow = units.unit(Quantity.FLOW).symbol
        return {
            name: text if math.isnan(parse_typed_number(text)) else f"{text} {flow}" for name, text in checked or ()
        }
    return _write_number(parameter, checked, units) if parameter.quantity and checked is not None else value


def attach_units(setup: Mapping[str, Any], units: UnitSystem) -> Setup:
    """Return a set-up in which each number that is bare has its unit in `units`. A bad value is left as it is."""
    values = dict(setup)
    for name, parameter in SETUP_PARAMETERS.items():
        if values.get(name) is not None and (parameter.quantity or name == "reservoir_inflow"):
            with suppress(InputError):
                values[name] = _check_entry(parameter, values[name], units)
    return values


def settle_setup(setup: Setup, feedback: Feedback) -> Setup:
    """Return a set-up that was read from a file as a project keeps one: checked, and with one system of units.

    That system is the one in which its layers are read.
    """
    units, problems = _read_units(setup), Problems()
    for name, value in setup.items():
        if name != OF_FIELDS and value is not None:
            try:
                _check_entry(SETUP_PARAMETERS[name], value, units)
            except InputError as error:
                problems.add(error.args[0])
    problems.raise_any()
    values = attach_units(setup, units)
    if (of_fields := values.pop(OF_FIELDS, None)) is None:
        return values
    _read_units(of_fields)
    feedback.warn("This set-up had other units for its results. They are now in the units of its layers.")
    return {**{name: value for name, value in values.items() if name not in vars(UnitOptions())}, **of_fields}


def _read_units(setup: Mapping[str, Any]) -> UnitSystem:
    chosen = {each.name: read_value(each, setup.get(each.name), METRIC) for each in UnitOptions.list_parameters()}
    return UnitOptions(**chosen).units


def _write_number(parameter: Parameter, value: float, units: UnitSystem) -> str:
    assert parameter.quantity is not None  # nosec B101 # for mypy
    return f"{units.from_si(value, parameter.quantity):.12g} {units.unit(parameter.quantity).symbol}"


def keep_units_of_layers(tool: Tool, values: Mapping[str, Any], setup: Setup, feedback: Feedback) -> None:
    """Have the set-up's own layers read in the units that it was saved with, whatever the units of this run are."""
    paths = {name: value for name in ("pipes", "network", "buildings") if isinstance(value := values.get(name), str)}
    if not any(setup.get(name) == path for name, path in paths.items()):
        return
    saved = tool.read_units(setup.get(OF_FIELDS, setup))
    if any(saved.unit(each) != feedback.units.unit(each) for each in Quantity):
        feedback.units_of_setup = saved
        feedback.warn(
            "SETUP: this run has other units than the set-up. They apply to its parameters and results, and the layers "
            "and DEFAULTS are still read in the set-up's units."
        )


def collect_setup(options: RunOptions, earlier: Setup, feedback: Feedback) -> Setup:
    """Return the set-up of a run: what it was given, and what an `earlier` one has for other tools."""
    setup = {name: value for name, value in earlier.items() if name not in (*options.parameters, OF_FIELDS)}
    if saved := feedback.units_of_setup:
        chosen = {"unit_system": saved.name, "pressure_units": saved.pressure, "flow_units": saved.flow}
        setup[OF_FIELDS] = {name: unit for name, unit in chosen.items() if unit}
    for name, parameter in SETUP_PARAMETERS.items():
        if name in options.given and options.parameters[name].group is parameter.group:
            setup[name] = _describe_value(parameter, options.values[name], feedback.units)
    return setup


def _describe_value(parameter: Parameter, value: Any, units: UnitSystem) -> Any:
    if parameter.kind in _FILES:
        return value if isinstance(value, str) and value in parameter.choices else _describe_file(value)
    if parameter.quantity:
        return _write_number(parameter, value, units)
    if parameter.kind is ParameterKind.PAIRS:
        return group_pairs(value)
    if parameter.kind is ParameterKind.POINT:
        return f"{value[0]!r},{value[1]!r}" + (f" [{value[2]}]" if value[2] else "")
    if parameter.kind is ParameterKind.CRS:
        return parse_crs(value, "CRS").to_string()
    return value


def group_pairs(pairs: list[tuple[str, str]]) -> dict[str, str | list[str]]:
    """Return NAME=VALUE entries as a set-up has them, where a name with several values has a list."""
    texts: dict[str, list[str]] = {}
    for name, text in pairs:
        texts.setdefault(name, []).append(text)
    return {name: each[0] if len(each) == 1 else each for name, each in texts.items()}


def _describe_file(source: Any) -> str | None:
    """Return the whole path of a layer or raster, with the name of the layer. None if it is no file on a disk."""
    if isinstance(source, Layer):
        source = source.origin and source.origin.source
    source = source if isinstance(source, (str, os.PathLike)) else getattr(source, "__dict__", {}).get("path")
    file, bar, layer = os.fspath(source or "").partition("|")
    path = Path(file).expanduser()
    return f"{path.resolve()}{bar}{layer}" if file and path.exists() and not re.search("://", file) else None


def format_setup(setup: Setup, folder: Path) -> str:
    """Return the text of a set-up that will be saved in `folder`."""
    document: dict[str, Any] = {VERSION_KEY: VERSION}
    for name in (name for name in SETUP_PARAMETERS if name in setup):
        value = _make_relative(setup[name], folder) if _names_a_file(name, setup[name]) else setup[name]
        document.setdefault(SETUP_PARAMETERS[name].group.setup_section, {})[name] = value
    if OF_FIELDS in setup:
        document[OF_FIELDS] = setup[OF_FIELDS]
    return json.dumps(document, indent=2, ensure_ascii=False) + "\n"


def _make_relative(text: str, folder: Path) -> str:
    file, bar, layer = text.partition("|")
    try:
        file = os.path.relpath(file, folder.resolve())
    except ValueError:  # it is on another drive
        return text
    return f"{Path(file).as_posix()}{bar}{layer}"


def warn_of_unsaved(setup: Setup, options: RunOptions, feedback: Feedback) -> None:
    """Tell what a saved set-up cannot hold."""
    if lost := [Message(name.upper()) for name, value in setup.items() if value is None]:
        feedback.warn(
            Message(
                "SAVE_SETUP: {names} is no file, so a run with this set-up must be given it again.",
                names=listing(lost, 12),
            )
        )
    if any(isinstance(options.values.get(name), Layer) for name, value in setup.items() if value):
        feedback.warn(
            "SAVE_SETUP: the set-up names the layers' files. It does not keep QGIS's filters, selections, joins, value "
            "maps or unsaved edits."
        )
