"""Runs a tool: reads its inputs, checks where it will write, computes, and only then writes."""

from __future__ import annotations

import codecs
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from ..base.encodings import known_encoding
from ..base.errors import InputError
from ..base.feedback import Feedback
from ..base.messages import Message
from ..base.quantities import UnitSystem
from ..engine.supply.pressure_demand import BUILT_IN
from ..layers.files.dem import read_dem
from ..layers.files.read import NETWORK_LAYERS, Reading, label_of, read_inputs, read_layer
from ..layers.files.write import check_output, writing
from ..layers.files.write_back import check_write_back, write_back
from ..layers.from_inp import with_tcvs_as_valves
from ..layers.inputs import Inputs
from ..layers.layer import Layer, Origin
from ..layers.outputs import Result
from ..layers.plane import crs_from
from ..layers.result_columns import Columns
from ..layers.stored_units import record_units
from ..model.preparation import links_with_valves
from ..results.columns import taken
from ..results.customer_list import read_customer_list
from ..results.finishing import finish_result
from ..schema.parameters import ParameterKind
from .declaration import Tool
from .idle import tell_of_idle
from .reporting import NOTICES, notices_csv, report_html


def execute(tool: Tool, values: Mapping[str, Any], feedback: Feedback) -> Result:
    """Run with `values` by parameter name, and write what they ask for."""
    with feedback.ranking():
        job = Job(tool, values, feedback)
        result = job.compute()
        job.save(result)
    return result


class Job:
    """One run, in the steps that a host such as QGIS needs apart."""

    def __init__(self, tool: Tool, values: Mapping[str, Any], feedback: Feedback) -> None:
        self.tool, self.feedback = tool, feedback
        self.arguments = arguments = tool.arguments(values)
        feedback.units = UnitSystem(arguments.unit_system, arguments.pressure_units, arguments.flow_units)
        feedback.stage(0, "Reading the inputs")
        self.given = _read(tool, arguments, feedback)
        self.layers = self.given.layers if self.given else {}
        outputs = {each: getattr(arguments, each.name) for each in tool.parameters if each.kind is ParameterKind.OUTPUT}
        self.files = {each.name: Path(path).expanduser() for each, path in outputs.items() if path}
        for each in (each for each in outputs if each.name in self.files):
            layers = tool.layers if each.name == "output" else ()
            inputs = [origin.path for origin in self.origins()]
            check_output(self.files[each.name], layers, inputs, each.key, each.choices)
        self.output = self.files.get("output")
        self._check_notices()
        self.writes_back = getattr(arguments, "write_back", False)
        if self.writes_back:
            if self._inp():
                raise InputError("WRITE_BACK: an .inp has no layers to add fields to. Import it first, or use OUTPUT.")
            check_write_back([layer for name, layer in self.layers.items() if name in tool.result_fields_on])

    def _check_notices(self) -> None:
        """A folder of shapefiles has tables of its own."""
        path = self.files.get("notices")
        beside = path and self.output and path.parent.resolve() == self.output.resolve()
        if path and beside and path.stem.lower() in self.tool.layers:
            raise InputError(
                Message(
                    "{key}: {name} is the name of a layer in OUTPUT. Choose another name.",
                    key=NOTICES.key,
                    name=path.name,
                )
            )

    def _inp(self) -> Path | None:
        network = getattr(self.arguments, "network", None)
        return None if isinstance(network, (Result, type(None))) or self.layers["pipes"].origin else Path(network)

    def origins(self) -> list[Origin]:
        """The files that were read."""
        layers = [*self.layers.values(), *(getattr(self.arguments, name, None) for name in _other_layers(self.tool))]
        paths = self._inp(), getattr(getattr(self.arguments, "dem", None), "path", None)
        origins = [layer.origin for layer in layers if isinstance(layer, Layer) and layer.origin]
        return origins + [Origin(path.expanduser()) for path in paths if path]

    def compute(self) -> Result:
        inputs = self.given
        # To a tool that writes an .inp, TCV_VALVES means the reverse.
        if inputs and self.arguments.tcv_valves and self.tool.layers:
            inputs = with_tcvs_as_valves(
                inputs, self.feedback, links_with_valves(inputs, self.arguments, self.feedback)
            )
        result = self.tool.run(inputs, self.arguments, self.feedback)
        tell_of_idle(self.tool, self.arguments, getattr(self.arguments, "settings", None), self.feedback)
        self._add_doubts(result)
        hour = getattr(self.arguments, "hour", None)
        summary = {**dict.fromkeys(self.tool.optional_figures), "time_of_day": hour, **result.summary}
        result.summary = {figure.name: summary[figure.name] for figure in self.tool.figures}
        result = finish_result(result, self.tool.figures, self.feedback.units)
        record_units(result, self.feedback.units)
        if inputs and "customers" in result.columns:
            result.roll = result.roll or read_customer_list(inputs.customers)
        return result

    def _add_doubts(self, result: Result) -> None:
        result.doubts, result.summary["warnings"] = self.feedback.ranked, self.feedback.warnings

    def columns_for_inputs(self, result: Result) -> dict[str, tuple[Layer, Columns]]:
        """Each input layer with its result columns. Valves made from TCVs are in no input layer."""
        return {
            name: (layer, taken(result.columns[name], slice(len(layer))))
            for name, layer in self.layers.items()
            if name in result.columns and len(layer)
        }

    def save(self, result: Result) -> None:
        self.feedback.stage(85, "Writing")
        texts, language = dict(result.files), getattr(self.arguments, "language", None)
        if "report" in self.files:
            texts["report"] = report_html(self.tool, self.arguments, result, language)
        if "notices" in self.files:
            texts["notices"] = codecs.BOM_UTF8.decode() + notices_csv(result, language)
        with ExitStack() as stack:
            for name, path in sorted(self.files.items(), key=lambda item: item[0] == "output"):
                own = result if name == "output" else Result({}, {}, text=texts[name])
                stack.enter_context(writing(own, path, self.feedback))
            if self.writes_back:
                write_back(list(self.columns_for_inputs(result).values()), self.feedback)
        self._add_doubts(result)  # with those of the writing


def _other_layers(tool: Tool) -> list[str]:
    """The parameters that are read as layers, but are no part of the network."""
    read = (
        each.name
        for each in tool.parameters
        if each.kind in (ParameterKind.LAYER, ParameterKind.TABLE, ParameterKind.CURVE)
    )
    return [name for name in read if name not in NETWORK_LAYERS]


def _read(tool: Tool, arguments: SimpleNamespace, feedback: Feedback) -> Inputs | None:
    crs = None if arguments.crs is None else crs_from(arguments.crs, "CRS")
    encoding = arguments.encoding and known_encoding(str(arguments.encoding).strip())
    reading = Reading(crs, encoding, feedback, tuple(getattr(arguments, "fields", None) or ()))
    for name in _other_layers(tool):
        source = getattr(arguments, name)
        if source is not None and not (name == "supply_curve" and isinstance(source, str) and source in BUILT_IN):
            setattr(arguments, name, read_layer(source, label_of(name), reading))
    if getattr(arguments, "dem", None) is not None:
        arguments.dem = read_dem(arguments.dem)
    if not hasattr(arguments, "network"):
        return None
    return read_inputs(arguments.network, {name: getattr(arguments, name, None) for name in NETWORK_LAYERS}, reading)
