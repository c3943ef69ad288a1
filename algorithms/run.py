"""One run of a tool in QGIS, and which thread does what.

QGIS's objects stay on QGIS's threads. Everything that touches pyproj stays on a thread that
Python made, because pyproj 3.7 crashes on the threads that QGIS reuses for its tasks.
"""

from __future__ import annotations

import json
import os
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorLayer,
)

from ..base.errors import Cancelled, InputError, listing
from ..base.feedback import Feedback
from ..base.messages import Message, Translator, join_messages
from ..layers.field_prefix import plan_write_back
from ..layers.files.containers import choose_layer, find_layers
from ..layers.files.geopackage import is_geopackage
from ..layers.files.read import NETWORK_LAYERS, find_network_files, make_label
from ..layers.files.write import unify_geometry, write_output
from ..layers.looks.qml import LayerStyle
from ..layers.outputs import NETWORK_PARTS, Result, warn_of_renames
from ..layers.result_columns import Update
from ..layers.series import Series
from ..layers.tables import holds_more_than_layers
from ..schema.formats import names_a_sheet
from ..schema.output_layers import get_output_layer
from ..schema.parameters import ParameterKind
from ..tools.declaration import Tool
from ..tools.runner import Job
from ..tools.setup_file import apply_setup, read_setup
from ..tools.summary import write_summary_lines
from .features import TABLES_PROPERTY, Provenance, QgisFeatures
from .language import language, tr
from .loading import ParkedLayers, add_group, list_loaded_files, open_layers, reuse_layers
from .main_thread import Value, get_main_thread
from .outputs import convert_output, name_sink
from .parameters import is_unset, read_parameter
from .raster import wrap_raster
from .sinks import Sinks
from .styling import apply_style, style_on_loading, take_sink_layers
from .write_back import Change, check_layer, is_shapefile, write_back

if TYPE_CHECKING:
    from .dialog import ToolDialog

_PATIENCE = 30.0  # s to wait for a main thread that is busy


@dataclass(frozen=True, eq=False)
class _Computed:
    """What the worker thread hands back to QGIS's thread."""

    summary: dict[str, Any]
    names: list[str]  # of the layers made
    layers: dict[str, QgisFeatures | Series]  # those that a sink wants
    tables: str
    styles: dict[str, LayerStyle]


class AlgorithmRun:
    """One run of a tool: prepared on the main thread, processed in a task, and written back on the main thread."""

    def __init__(
        self,
        tool: Tool,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        dialog: ToolDialog | None,
    ) -> None:
        """Read the parameters and open the layers. Call this on the main thread."""
        self.tool, self.algorithm, self._dialog = tool, algorithm, dialog
        self._project, self._main_thread = context.project() or QgsProject.instance(), get_main_thread()
        self._early = Feedback(on_warning=lambda _: None)  # for what is found before there is a log
        self.values = {
            parameter.name: read_parameter(parameter, algorithm, parameters, context)
            for parameter in tool.parameters
            if parameter.kind not in (ParameterKind.LAYER, ParameterKind.RASTER)
        }
        self.writes_back = "write_back" in self.values and algorithm.parameterAsBoolean(
            parameters, "WRITE_BACK", context
        )
        self.values["language"] = self.values.get("language") or language()
        self.values["write_back"] = False  # the layers are QGIS's, so QGIS writes to them
        parameters = {name: value for name, value in parameters.items() if not is_unset(value)}
        if self.writes_back and self.values.get("setup"):
            parameters = self._add_layers_of_setup(parameters)
        if "DEM" in parameters:
            self.values["dem"] = wrap_raster(algorithm.parameterAsRasterLayer(parameters, "DEM", context))
        if self.writes_back and self.values["network"] and not parameters.keys() & {"PIPES", "NODES"}:
            files = find_network_files(Path(self.values.pop("network")), self._early)
            if files is None:
                raise InputError(
                    "WRITE_BACK: an .inp has no layers to add fields to. Import it first, or use the outputs."
                )
            parameters = {**{name.upper(): str(files[name]) for name in NETWORK_LAYERS if name in files}, **parameters}

        self.sources, self.provenance = {}, {}
        self.targets: dict[str, tuple[QgsVectorLayer, bool]] = {}
        for name in (
            each.name
            for each in tool.parameters
            if each.kind is ParameterKind.LAYER and each.name.upper() in parameters
        ):
            if isinstance(value := parameters[name.upper()], str) and _is_a_container(value):
                layer_name = choose_layer(Path(value), make_label(name), self._early)
                prefix = "/vsizip/" if value.lower().endswith(".zip") else ""
                member = QgsVectorLayer(f"{prefix}{value}|layername={layer_name}", layer_name or name, "ogr")
                context.temporaryLayerStore().addMapLayer(member)  # Processing opens no path inside a zip itself
                parameters[name.upper()] = member.id()
            layer = _find_layer(algorithm, parameters, name.upper(), context)
            self.provenance[name] = Provenance.of(layer)
            if sheet := _find_sheet(parameters[name.upper()], layer, self.provenance[name]):
                if self.writes_back and name in tool.result_fields_on:
                    raise InputError(
                        Message(
                            "WRITE_BACK: {layer} is a plain table. Save it as a map layer first.",
                            layer=Message(make_label(name)),
                        )
                    )
                self.values[name] = sheet
                continue
            self.sources[name] = algorithm.parameterAsSource(parameters, name.upper(), context)
            if self.sources[name] is None:
                raise InputError(algorithm.invalidSourceError(parameters, name.upper()))
            if self.writes_back and name in tool.result_fields_on:
                check_layer(layer, make_label(name))
                self.targets[name] = layer, is_shapefile(layer)
        self.changes: list[Change] = []
        self._group_file = self._choose_group_file() if dialog and tool.layers else None

    def _choose_group_file(self) -> Path:
        """Return the GeoPackage from which a dialog loads the layers: OUTPUT if that is one, else a temporary one."""
        output = Path(self.values["output"] or "").expanduser()
        return output if is_geopackage(output) else Path(QgsProcessingUtils.generateTempFilename("layers.gpkg"))

    def _add_layers_of_setup(self, parameters: dict[str, Any]) -> dict[str, Any]:
        """Return the parameters with the set-up's layers, which QGIS must open itself in order to write to them."""
        names = [each.name for each in self.tool.parameters if each.kind is ParameterKind.LAYER]
        values, file = {**self.values, **{name: parameters.get(name.upper()) for name in names}}, self.values["setup"]
        merged = apply_setup(self.tool, values, read_setup(file, self._early), file)
        self.values.update(network=merged["network"], encoding=merged["encoding"])
        return {**parameters, **{name.upper(): merged[name] for name in names if merged[name] is not None}}

    def process(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        qgis_feedback: QgsProcessingFeedback,
        translate: Translator,
    ) -> dict[str, Any]:
        """Run the tool, fill the sinks, and return the outputs as Processing expects them."""

        def on_progress(percent: float, doing: str) -> None:
            qgis_feedback.setProgress(percent)
            qgis_feedback.setProgressText(doing)

        feedback = Feedback(on_progress, qgis_feedback.pushWarning, qgis_feedback.isCanceled, translate)
        with feedback.ranking():
            for doubt in self._early.doubts:
                feedback.warn(*doubt)
            return self._process(parameters, context, qgis_feedback, feedback)

    def _process(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        qgis_feedback: QgsProcessingFeedback,
        feedback: Feedback,
    ) -> dict[str, Any]:
        read = {
            name: QgisFeatures.read(
                source, qgis_feedback, self.provenance[name].texts(self.values["encoding"], feedback)
            )
            for name, source in self.sources.items()
        }
        self.sources.clear()  # an open reader would hold the file against the write-back
        sinks = Sinks(self.algorithm, parameters, context, self.tool.layers)
        files = {each.key: self.values[each.name] for each in self.tool.parameters if each.kind is ParameterKind.OUTPUT}
        held = self._call_patiently(partial(list_loaded_files, self._project), self._list_replaced(sinks)) or []
        with ThreadPoolExecutor(1) as worker, ExitStack() as saved:
            job, result = worker.submit(self._compute, read, sinks, held, feedback).result()
            updates = self._plan_updates(job, result, worker, qgis_feedback)
            self._title = _name_group(self.tool, result.summary, job.output)
            saved.enter_context(self._parking(sinks))
            done = worker.submit(self._save, job, result, sinks, saved).result()
            destinations = sinks.fill(done.layers, done.styles, worker, feedback)
        self._sinks = {name: (destination, done.styles[name]) for name, destination in destinations.items()}

        for name in destinations.keys() & NETWORK_PARTS - sinks.files.keys():
            if layer := QgsProcessingUtils.mapLayerFromString(destinations[name], context, False):
                layer.setCustomProperty(TABLES_PROPERTY, done.tables)
        output = self.values["output"]
        if output and self.tool.makes_network and output.lower().endswith(".gpkg"):
            for name in set(done.names) - destinations.keys():
                destinations[name] = f"{output}|layername={name}"
                if self._dialog:
                    continue
                details = QgsProcessingContext.LayerDetails(
                    tr(get_output_layer(name).title), context.project(), name_sink(name)
                )
                details.forceName = True
                context.addLayerToLoadOnCompletion(destinations[name], details)
        if not self._dialog:
            style_on_loading(context, destinations, done.styles)
        self.changes = [Change(self.targets[name][0], read[name].ids, update) for name, update in updates.items()]

        for line in write_summary_lines(self.tool, done.summary, tr, feedback.units):
            qgis_feedback.pushInfo(line)
        return {
            **{figure.name.upper(): convert_output(figure, done.summary[figure.name]) for figure in self.tool.figures},
            **{name_sink(name): destination for name, destination in destinations.items()},
            **{name: path for name, path in files.items() if path},
        }

    def _compute(
        self, read: dict[str, QgisFeatures], sinks: Sinks, held: list[Path], feedback: Feedback
    ) -> tuple[Job, Result]:
        layers = {name: self.provenance[name].layer(make_label(name), read[name], feedback) for name in read}
        job = Job(self.tool, {**self.values, **layers}, feedback, self.writes_back, held)
        sinks.check(job.origins(), job.output, held)
        if "notices" in job.files:  # a sink may be a .csv too
            sinks.check([], job.files["notices"], held)
        result = job.compute()
        if self.tool.makes_network and sinks.files and holds_more_than_layers(result.tables):
            feedback.warn(
                "Separate layer files do not hold the network's patterns, curves, controls and options. Use the "
                "GeoPackage of OUTPUT in later runs."
            )
        return job, result

    def _plan_updates(
        self, job: Job, result: Result, worker: Executor, qgis_feedback: QgsProcessingFeedback
    ) -> dict[str, Update]:
        """Return the write-back of each input layer. A dialog's user is asked before a field of theirs is renamed."""

        def plan(prefix: str) -> dict[str, Update]:
            return {
                name: plan_write_back(layer.source, columns, self.targets[name][1], prefix)
                for name, (layer, columns) in job.columns_for_inputs(result).items()
            }

        updates = worker.submit(plan, job.prefix).result() if self.writes_back else {}
        renames = [
            Message("{layer}: {old} → {new}", layer=job.layers[name].title, old=old, new=new)
            for name, update in updates.items()
            for old, new in update.renames.items()
        ]
        if renames and (dialog := self._dialog):
            listed = join_messages("; ", renames)
            prefix = self._main_thread.call(lambda: dialog.ask_for_prefix(listed), qgis_feedback.isCanceled)
            if prefix is None:
                raise Cancelled("Cancelled. Nothing was written.")
            updates = worker.submit(plan, prefix).result()
        for name, update in updates.items():
            warn_of_renames(job.layers[name], update.renames, job.feedback)
        return updates

    def _list_replaced(self, sinks: Sinks) -> list[Path]:
        """Return the files of layers that exist, and that the run will replace."""
        files = [target.path for target in sinks.files.values() if not target.layer]
        if self.values["output"]:
            output = Path(self.values["output"]).expanduser()
            files += (
                [file for file in output.iterdir() if file.stem in self.tool.layers] if output.is_dir() else [output]
            )
        return [file for file in files if file.is_file()]

    def _call_patiently(self, function: Callable[[list[Path]], Value], files: list[Path]) -> Value | None:
        """Call a function on the main thread. Return None if there are no `files`, or if that thread stays busy."""
        deadline = time.monotonic() + _PATIENCE
        return self._main_thread.call(partial(function, files), lambda: time.monotonic() > deadline) if files else None

    @contextmanager
    def _parking(self, sinks: Sinks) -> Iterator[None]:
        """Within this, the project's layers have let go of the files that the run replaces."""
        parked = self._call_patiently(partial(ParkedLayers, self._project), self._list_replaced(sinks))
        title = None
        try:
            yield
            title = self._title
        finally:
            if parked:
                self._main_thread.post(partial(parked.reopen, title))

    def _save(self, job: Job, result: Result, sinks: Sinks, saved: ExitStack) -> _Computed:
        """Convert the layers that the sinks want, and write the other files, which `saved` takes back on an error."""
        feedback = job.feedback
        layers = {name: result.layers[name] for name in sinks.wanted if name in result.layers}
        wanted: dict[str, QgisFeatures | Series] = {
            name: QgisFeatures.of(unify_geometry(frame, name, feedback)) for name, frame in layers.items()
        }
        wanted.update({name: result.series[name] for name in sinks.wanted if name in result.series})
        if self._group_file and self._group_file != job.output:
            saved.enter_context(write_output(result, self._group_file, feedback))
        saved.enter_context(job.saving(result))
        styles = {name: result.make_style(name) for name in result.names}
        return _Computed(result.summary, list(result.layers), wanted, json.dumps(result.tables), styles)

    def load_group(self, context: QgsProcessingContext) -> None:
        """After a run from a dialog, load its layers as one group. Call this on the main thread.

        A layer that the user sent to an output of its own, to be opened, is loaded from there.
        """
        if self._group_file is None:
            return
        own = take_sink_layers(context, {name: destination for name, (destination, _) in self._sinks.items()})
        for name, layer in own.items():
            apply_style(layer, self._sinks[name][1])
        layers = {**open_layers(self._group_file), **reuse_layers(self._project, self._group_file)}
        add_group(self._project, {**layers, **own}, self._title)

    def write_back(self) -> None:
        """Add the result fields to the input layers. Call this on the main thread. A second call does nothing."""
        changes, self.changes = self.changes, []
        write_back(changes)


def _name_group(tool: Tool, summary: dict[str, Any], output: Path | None) -> str:
    """Return the name of a run's group. What tells it from other runs comes first, as the Layers panel is narrow."""
    is_named = output is not None and Path(QgsProcessingUtils.tempFolder()) not in output.parents
    parts = [listing(summary.get("broken_pipes") or (), 3), output.name if output and is_named else "", tr(tool.title)]
    return " · ".join(filter(None, parts))


def _is_a_container(value: str) -> bool:
    """Tell whether `value` is the path of a file with several layers, of which QGIS would take the first."""
    return os.path.exists(value) and not names_a_sheet(value) and len(find_layers(Path(value))) > 1


def _find_sheet(value: Any, layer: QgsVectorLayer | None, provenance: Provenance) -> str | None:
    """Return the file of a spreadsheet that is no map layer. QGIS may have opened no `layer` for it."""
    if layer is None:
        return value if names_a_sheet(value) else None
    return provenance.find_sheet(layer)


def _find_layer(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], name: str, context: QgsProcessingContext
) -> QgsVectorLayer | None:
    """Return the layer of a feature source, also when only its selected features are used."""
    value = getattr(parameters[name], "source", None)
    return algorithm.parameterAsVectorLayer(
        {name: parameters[name] if value is None or callable(value) else value}, name, context
    )
