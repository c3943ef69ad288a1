"""How a tool is declared. One declaration gives its Processing algorithm, its command and its Python function."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from ..base.errors import InputError, Problems
from ..base.feedback import Feedback
from ..base.quantities import METRIC, UnitSystem
from ..schema.options.general import OutputOptions, SetupOptions, UnitOptions
from ..schema.options.groups import RunOptions
from ..schema.options.inputs import InputOptions, ReadingOptions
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
    """Return the tool with the parameters for units and the report, and for the set-up if it takes layers."""
    takes_layers = any(each.kind is ParameterKind.LAYER for each in tool.parameters)
    added = (
        *(SetupOptions.list_parameters() if takes_layers else ()),
        *UnitOptions.list_parameters(),
        *OutputOptions.list_parameters("language", "report"),
    )
    return replace(tool, parameters=(*tool.parameters, *added))
