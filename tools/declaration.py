"""How a tool is declared. One declaration gives its Processing algorithm, its command and its Python function."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from enum import Enum
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ..base.errors import InputError, Problems
from ..base.feedback import Feedback
from ..base.quantities import METRIC, UnitSystem
from ..base.translation import marked
from ..schema.options.general import OutputOptions, SetupOptions, UnitOptions
from ..schema.options.groups import RunOptions
from ..schema.options.inputs import InputOptions, ReadingOptions
from ..schema.options.scenario import BreakOptions
from ..schema.parameters import Parameter, ParameterKind, SummaryItem
from ..schema.parsing import is_blank, read_value

if TYPE_CHECKING:
    from ..layers.outputs import Result

INPUTS = InputOptions.list_parameters()
READING = ReadingOptions.list_parameters()
EPS_LAYERS = (
    *("node_series", "pipe_series", "stores", "totals", "events", "energy"),
    *("zone_series", "valve_series", "customer_series"),
)
_STUDIES = f"{__name__.rsplit('.', 2)[0]}.studies"


MAX_IN_VIEW = 8  # parameters that a dialog shows before Advanced is opened


class ToolGroup(Enum):
    """The groups of the Processing toolbox. The name of each in lower case is its id."""

    BREAKS = marked("Breaks and outages")
    CHECKS = marked("Checks of the model")
    NETWORKS = marked("Network data")
    STUDIES = marked("Pressure, quality and design")


@dataclass(frozen=True)
class Tool:
    """What a tool takes and gives. It names its study, and imports nothing that needs geopandas.

    Parameters
    ----------
    name
        Its Processing id, its function, and with hyphens its command.
    parameters
        From option groups. The first may be given by position. Those for units, the set-up and the report are added.
    layers
        The names of its output layers, each of which has an entry in `schema.output_layers`.
    figures
        The items of its summary. One that a run does not give is null.
    study
        The function that runs it, as '.module:function' under `studies`. That takes the `Inputs` (None if the tool
        has no network), the `RunOptions` and the `Feedback`, and returns a `Result` in SI.
    """

    name: str
    title: str
    help: str
    parameters: tuple[Parameter, ...]
    layers: tuple[str, ...]
    figures: tuple[SummaryItem, ...]
    study: str
    position: int = 100  # among the tools, in the command's help and the reference
    result_fields_on: tuple[str, ...] = ()  # the input layers that WRITE_BACK updates
    makes_network: bool = False  # its layers are incomplete without the tables in OUTPUT
    headline: tuple[str, ...] = ()  # the summary items that are the answer; by default the first few
    group: ToolGroup = ToolGroup.STUDIES
    in_view: tuple[str, ...] = ()  # the parameters that its dialog shows first; see `list_in_view`

    def takes(self, name: str) -> bool:
        return any(each.name == name for each in self.parameters)

    @property
    def breaks_at_once(self) -> bool:
        """Whether all of BREAK_LAYER breaks together. A tool that takes the breaks in turn gives it another label."""
        label = BreakOptions.get_parameter("break_layer").label
        return any(each.name == "break_layer" and each.label == label for each in self.parameters)

    def find_selection_parameter(self) -> Parameter | None:
        """Return the parameter that a dialog fills with the selected pipes."""
        name = "break_layer" if self.breaks_at_once else "selection_layer"
        return next((each for each in self.parameters if each.name == name), None)

    def list_in_view(self) -> tuple[Parameter, ...]:
        """Return the few parameters that a dialog shows, with the outputs last. All others are under Advanced.

        The required ones, the selected pipes, OUTPUT and the report come first, and then those in `in_view`. Any room
        that is left goes to the tool's own questions, and then to what a set-up would give.
        """
        named = [*self.in_view, *(each.name for each in self.parameters)]
        needed = [self.find_selection_parameter(), *(each for each in self.parameters if each.required)]

        def rank(each: Parameter) -> tuple[bool, bool, bool, int]:
            is_general = bool(each.group.setup_section) or each.name in ("setup", "write_back")
            is_needed = each in needed or each.name in ("output", "report")
            return not is_needed, each.name not in self.in_view, is_general, named.index(each.name)

        common = [each for each in self.parameters if not each.advanced or each in needed or each.name in self.in_view]
        chosen = sorted(common, key=rank)[:MAX_IN_VIEW]
        return tuple(sorted(chosen, key=lambda each: (each.kind is ParameterKind.OUTPUT, named.index(each.name))))

    def list_advanced(self) -> tuple[Parameter, ...]:
        """Return the parameters that are not in view, by group."""
        in_view, titles = self.list_in_view(), [each.group.title for each in self.parameters]
        others = (each for each in self.parameters if each not in in_view)
        return tuple(sorted(others, key=lambda each: titles.index(each.group.title)))

    def load_study(self) -> Callable[[Any, RunOptions, Feedback], Result]:
        module, _, function = self.study.partition(":")
        study: Callable[[Any, RunOptions, Feedback], Result] = getattr(import_module(module, _STUDIES), function)
        return study

    def read_options(self, values: Mapping[str, Any]) -> RunOptions:
        """Check the `values` of the parameters, or raise one `InputError` that lists all that are wrong."""
        units = self.read_units(values)
        checked = _read_values(self.parameters, values, units)
        given = {name for name in checked if not is_blank(values.get(name))}
        return RunOptions({each.name: each for each in self.parameters}, checked, given)

    def read_units(self, values: Mapping[str, Any]) -> UnitSystem:
        return UnitOptions(**_read_values(UnitOptions.list_parameters(), values, METRIC)).units


def _read_values(parameters: tuple[Parameter, ...], values: Mapping[str, Any], units: UnitSystem) -> dict[str, Any]:
    problems, checked = Problems(), {}
    for parameter in parameters:
        try:
            checked[parameter.name] = read_value(parameter, values.get(parameter.name), units)
        except InputError as error:
            problems.add(error.args[0])
    problems.raise_any()
    return checked


def extend_help(parameter: Parameter, sentence: str) -> Parameter:
    return replace(parameter, help=f"{parameter.help} {sentence}")


def add_general_parameters(tool: Tool) -> Tool:
    """Return the tool with the parameters for units and the report, and those that go with layers and WRITE_BACK."""
    takes_layers = any(each.kind is ParameterKind.LAYER for each in tool.parameters)
    added = (
        *(SetupOptions.list_parameters() if takes_layers else ()),
        *UnitOptions.list_parameters(),
        *(OutputOptions.list_parameters("field_prefix") if tool.takes("write_back") else ()),
        *OutputOptions.list_parameters("language", "report"),
    )
    return replace(tool, parameters=(*tool.parameters, *added))
