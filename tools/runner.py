"""Runs a tool: reads its inputs, checks where it will write, computes, and only then writes."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from ..engine.encodings import known_encoding
from ..engine.errors import InputError
from ..engine.journal import Journal
from ..engine.supply import BUILT_IN
from ..layers.files.dem import read_dem
from ..layers.files.read import NETWORK_LAYERS, Reading, label_of, read_inputs, read_layer
from ..layers.files.write import check_output, writing
from ..layers.files.write_back import check_write_back, write_back
from ..layers.from_inp import with_tcvs_as_valves
from ..layers.inputs import Inputs
from ..layers.layer import Layer, Origin
from ..layers.outputs import Result
from ..layers.ownership import Columns
from ..layers.plane import crs_from
from ..layers.results import taken
from .declaration import Tool

_OTHER_LAYERS = ("break_layer", "roughness_table", "supply_curve", "buildings", "districts")


def execute(tool: Tool, values: Mapping[str, Any], journal: Journal) -> Result:
    """Run with `values` by parameter name, and write what they ask for."""
    job = Job(tool, values, journal)
    result = job.compute()
    job.save(result)
    return result


class Job:
    """One run, in the steps that a host such as QGIS needs apart."""

    def __init__(self, tool: Tool, values: Mapping[str, Any], journal: Journal) -> None:
        self.tool, self.journal = tool, journal
        self.arguments = arguments = tool.arguments(values)
        journal.stage(0, "Reading the inputs")
        self.given = _read(arguments, journal)
        self.output = Path(arguments.output).expanduser() if arguments.output else None
        if self.output:
            check_output(self.output, tool.layers, [origin.path for origin in self.origins()])
        self.writes_back = getattr(arguments, "write_back", False)
        if self.writes_back:
            if not isinstance(arguments.network, (Result, type(None))) and self.given.pipes.origin is None:
                raise InputError("WRITE_BACK: an .inp has no layers to add fields to. Import it first, or use OUTPUT.")
            check_write_back([layer for name, layer in self.given.layers.items() if name in tool.result_fields_on])

    def origins(self) -> list[Origin]:
        """The files that were read."""
        layers = [*self.given.layers.values(), *(getattr(self.arguments, name, None) for name in _OTHER_LAYERS)]
        origins = [layer.origin for layer in layers if isinstance(layer, Layer) and layer.origin]
        if (dem := getattr(self.arguments, "dem", None)) and dem.path:
            origins.append(Origin(dem.path))
        if not isinstance(self.arguments.network, (Result, type(None))) and self.given.pipes.origin is None:
            origins.append(Origin(Path(self.arguments.network).expanduser()))
        return origins

    def compute(self) -> Result:
        inputs = self.given
        if self.arguments.tcv_valves and self.tool.layers:  # to a tool that writes an .inp, it means the reverse
            inputs = with_tcvs_as_valves(inputs, self.journal)
        result = self.tool.run(inputs, self.arguments, self.journal)
        summary = {**result.summary, "warnings": self.journal.warnings}
        result.summary = {figure.name: summary[figure.name] for figure in self.tool.figures}
        return result

    def columns_for_inputs(self, result: Result) -> dict[str, tuple[Layer, Columns]]:
        """Each input layer with its result columns. Valves made from TCVs are in no input layer."""
        return {
            name: (layer, taken(result.columns[name], slice(len(layer))))
            for name, layer in self.given.layers.items()
            if name in result.columns and len(layer)
        }

    def save(self, result: Result) -> None:
        self.journal.stage(85, "Writing")
        with writing(result, self.output, self.journal) if self.output else nullcontext():
            if self.writes_back:
                write_back(list(self.columns_for_inputs(result).values()), self.journal)


def _read(arguments: SimpleNamespace, journal: Journal) -> Inputs:
    crs = None if arguments.crs is None else crs_from(arguments.crs, "CRS")
    encoding = arguments.encoding and known_encoding(str(arguments.encoding).strip())
    reading = Reading(crs, encoding, journal, tuple(getattr(arguments, "fields", None) or ()))
    for name in _OTHER_LAYERS:
        source = getattr(arguments, name, None)
        if source is not None and not (name == "supply_curve" and isinstance(source, str) and source in BUILT_IN):
            setattr(arguments, name, read_layer(source, label_of(name), reading))
    if getattr(arguments, "dem", None) is not None:
        arguments.dem = read_dem(arguments.dem)
    return read_inputs(arguments.network, {name: getattr(arguments, name, None) for name in NETWORK_LAYERS}, reading)
