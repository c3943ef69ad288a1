"""Runs a tool: reads its inputs, checks where it will write, computes, and only then writes."""

from __future__ import annotations

import codecs
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from ..base.encodings import parse_encoding
from ..base.errors import InputError
from ..base.feedback import Feedback, Rank
from ..base.messages import Message, render
from ..base.translation import translator
from ..engine.supply.pressure_demand import BUILT_IN
from ..layers.field_prefix import check_prefix
from ..layers.files.dem import read_dem
from ..layers.files.read import NETWORK_LAYERS, Reading, make_label, read_inputs, read_layer
from ..layers.files.write import check_output, write_output
from ..layers.files.write_back import check_write_back, write_back
from ..layers.from_inp import add_tcvs_as_valves
from ..layers.inputs import Inputs
from ..layers.layer import Layer, Origin
from ..layers.outputs import Result
from ..layers.plane import parse_crs
from ..layers.result_columns import Columns
from ..layers.stored_units import record_units
from ..model.preparation import find_links_with_valves
from ..results.columns import take_rows
from ..results.customer_list import read_customer_list
from ..results.finishing import finish_result
from ..schema.options.general import OutputOptions
from ..schema.options.groups import RunOptions
from ..schema.options.inputs import InputOptions, ReadingOptions
from ..schema.parameters import ParameterKind
from ..schema.parsing import is_blank
from .declaration import Tool
from .idle import warn_of_idle
from .reporting import compose_notices_csv, compose_report_html
from .setup_file import (
    INFO_KEY,
    apply_setup,
    collect_setup,
    format_setup,
    keep_units_of_layers,
    read_setup,
    warn_of_unsaved,
)


def execute(tool: Tool, values: Mapping[str, Any], feedback: Feedback) -> Result:
    """Run with `values` by parameter name, and write what they ask for."""
    with feedback.ranking():
        job = Job(tool, values, feedback)
        result = job.compute()
        job.save(result)
    return result


class Job:
    """One run, split into reading, `compute` and `save` so that QGIS can call each separately.

    Making it reads the inputs and checks the outputs. In QGIS, which owns the layers, the `caller_writes_back`,
    and lets go of the `held` outputs before they are saved.
    """

    def __init__(
        self,
        tool: Tool,
        values: Mapping[str, Any],
        feedback: Feedback,
        caller_writes_back: bool = False,
        held: Collection[Path] = (),
    ) -> None:
        self.tool, self.feedback = tool, feedback
        saved_setup = {} if is_blank(file := values.get("setup")) else read_setup(file, feedback)
        values = apply_setup(tool, values, saved_setup, str(file)) if saved_setup else values
        feedback.units = tool.read_units(values)
        keep_units_of_layers(tool, values, saved_setup, feedback)
        typed = tool.read_options(values)
        feedback.stage(0, "Reading the inputs")
        self.options, self.inputs = _read_inputs(typed, feedback)
        self.layers = self.inputs.layers if self.inputs else {}
        outputs = [each for each in tool.parameters if each.kind is ParameterKind.OUTPUT and typed.values[each.name]]
        self.files = {each.name: Path(typed.values[each.name]).expanduser() for each in outputs}
        for each in outputs:
            layers, inputs = tool.layers if each.name == "output" else (), [origin.path for origin in self.origins()]
            check_output(self.files[each.name], layers, inputs, each.key, each.choices, held)
        self.output = self.files.get("output")
        self._check_notices()
        self._setup = collect_setup(typed, saved_setup, feedback)
        if "save_setup" in self.files:
            warn_of_unsaved(self._setup, typed, feedback)
        self.writes_back = typed[OutputOptions].write_back
        self.prefix = str(typed[OutputOptions].field_prefix or "").strip()
        if self.prefix:
            check_prefix(self.prefix)
            if not (self.writes_back or caller_writes_back):
                feedback.warn("FIELD_PREFIX has no effect without WRITE_BACK. The output layers keep the usual names.")
        self._warn_of_whole_layer()
        if self.writes_back:
            if self._find_inp():
                raise InputError("WRITE_BACK: an .inp has no layers to add fields to. Import it first, or use OUTPUT.")
            check_write_back([layer for name, layer in self.layers.items() if name in tool.result_fields_on])

    def _warn_of_whole_layer(self) -> None:
        """Warn of a layer of breaks that is the whole of one of the network's layers."""
        breaks = self.options.values.get("break_layer") if self.tool.breaks_at_once else None
        if breaks is None or len(breaks) < 2:
            return
        for layer in self.layers.values():
            if len(layer) == len(breaks) and (layer.geometry == breaks.geometry).all():
                message = Message(
                    "BREAK_LAYER: all {count:,} features of {layer} break at once. If that is not meant, give only "
                    "the broken ones, as QGIS does with “Selected features only”.",
                    count=len(layer),
                    layer=layer.title,
                )
                self.feedback.warn(message, Rank.BLOCKER)

    def _check_notices(self) -> None:
        """Refuse notices that would replace one of the tables in a folder of shapefiles."""
        path = self.files.get("notices")
        beside = path and self.output and path.parent.resolve() == self.output.resolve()
        if path and beside and path.stem.lower() in self.tool.layers:
            raise InputError(
                Message("OUTPUT_NOTICES: {name} is the name of a layer in OUTPUT. Choose another name.", name=path.name)
            )

    def _find_inp(self) -> Path | None:
        network = self.options[InputOptions].network
        return None if isinstance(network, (Result, type(None))) or self.layers["pipes"].origin else Path(network)

    def origins(self) -> list[Origin]:
        """Return the files that were read."""
        layers = [*self.layers.values(), *(self.options.values[name] for name in _list_other_layers(self.options))]
        paths = self._find_inp(), getattr(self.options[InputOptions].dem, "path", None)
        origins = [layer.origin for layer in layers if isinstance(layer, Layer) and layer.origin]
        return origins + [Origin(path.expanduser()) for path in paths if path]

    def compute(self) -> Result:
        """Run the study, and return its result in the user's units."""
        inputs, options, feedback = self.inputs, self.options, self.feedback
        if inputs and options[ReadingOptions].tcv_valves:
            inputs = add_tcvs_as_valves(inputs, feedback, find_links_with_valves(inputs, options, feedback))
        result = self.tool.load_study()(inputs, options, feedback)
        self.options = options.with_assumed(feedback.assumed)
        result.language = options[OutputOptions].language or result.language
        warn_of_idle(options, inputs, feedback)
        self._add_doubts(result)
        found = {"time_of_day": feedback.assumed.get("time_of_day"), **result.summary}
        result.summary = {item.name: found.get(item.name) for item in self.tool.figures}
        result = finish_result(result, self.tool.figures, feedback.units, options[OutputOptions].language)
        if self.tool.makes_network and "setup" in options.parameters:
            self._record_setup(result)
        record_units(result, feedback.units)
        if inputs and "customers" in result.columns:
            result.customer_list = result.customer_list or read_customer_list(inputs.customers)
        return result

    def _record_setup(self, result: Result) -> None:
        """Note in a network's tables the set-up that made it, with paths relative to its file."""
        text = format_setup(self._setup, self.output.parent if self.output else Path.cwd())
        rows = [row for row in result.tables.get("info", []) if row["key"] != INFO_KEY]
        result.tables = {**result.tables, "info": [*rows, {"key": INFO_KEY, "value": text}]}

    def _add_doubts(self, result: Result) -> None:
        result.doubts, translate = self.feedback.ranked, translator(result.language)
        result.summary["warnings"] = [render(doubt.text, translate, self.feedback.units) for doubt in result.doubts]

    def columns_for_inputs(self, result: Result) -> dict[str, tuple[Layer, Columns]]:
        """Return each input layer with its result columns. Valves made from TCVs are in no input layer."""
        return {
            name: (layer, take_rows(result.columns[name], slice(len(layer))))
            for name, layer in self.layers.items()
            if name in result.columns and len(layer)
        }

    def save(self, result: Result) -> None:
        """Write every output, or none."""
        with self.saving(result):
            pass

    @contextmanager
    def saving(self, result: Result) -> Iterator[None]:
        """Put every output in place, and take them all back if the body of the `with` fails."""
        self.feedback.stage(85, "Writing")
        texts, language = dict(result.files), self.options[OutputOptions].language
        if "save_setup" in self.files:
            texts["save_setup"] = format_setup(self._setup, self.files["save_setup"].parent)
        if "report" in self.files:
            texts["report"] = compose_report_html(self.tool, self.options, result, language)
        if "notices" in self.files and "notices" not in texts:
            texts["notices"] = codecs.BOM_UTF8.decode() + compose_notices_csv(result, language)
        with ExitStack() as stack:
            for name, path in sorted(self.files.items(), key=lambda item: item[0] == "output"):
                own = result if name == "output" else Result({}, {}, text=texts[name])
                stack.enter_context(write_output(own, path, self.feedback))
            if self.writes_back:
                write_back(list(self.columns_for_inputs(result).values()), self.feedback, self.prefix)
            yield
        self._add_doubts(result)  # with those of the writing


def _list_other_layers(options: RunOptions) -> list[str]:
    """Return the parameters that are read as layers, but are no part of the network."""
    kinds = ParameterKind.LAYER, ParameterKind.TABLE, ParameterKind.CURVE
    return [name for name, each in options.parameters.items() if each.kind in kinds and name not in NETWORK_LAYERS]


def _read_inputs(options: RunOptions, feedback: Feedback) -> tuple[RunOptions, Inputs | None]:
    """Return the options with their tables and raster read, and the layers of the network if the tool takes one."""
    how, sources = options[ReadingOptions], options[InputOptions]
    crs = None if how.crs is None else parse_crs(how.crs, "CRS")
    encoding = how.encoding and parse_encoding(str(how.encoding).strip())
    reading, read = Reading(crs, encoding, feedback, tuple(how.fields or ())), dict[str, Any]()
    for name in _list_other_layers(options):
        source = options.values[name]
        if source is not None and not (name == "supply_curve" and isinstance(source, str) and source in BUILT_IN):
            read[name] = read_layer(source, make_label(name), reading)
    if sources.dem is not None:
        read["dem"] = read_dem(sources.dem)
    if "network" not in options.parameters:
        return options.with_values(**read), None
    layers = {name: getattr(sources, name) for name in NETWORK_LAYERS}
    return options.with_values(**read), read_inputs(sources.network, layers, reading)
