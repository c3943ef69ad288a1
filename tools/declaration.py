"""How a tool is declared."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from ..base.errors import InputError, Problems
from ..base.feedback import Feedback
from ..schema.parameters import Parameter, SummaryItem

if TYPE_CHECKING:
    from ..layers.outputs import Result


@dataclass(frozen=True)
class Tool:
    name: str
    title: str
    help: str
    parameters: tuple[Parameter, ...]
    layers: tuple[str, ...]
    figures: tuple[SummaryItem, ...]
    run: Callable[[Any, SimpleNamespace, Feedback], Result]  # of its `Inputs`, if it takes a network
    result_fields_on: tuple[str, ...] = ()  # the input layers that WRITE_BACK updates
    optional_figures: tuple[str, ...] = ()  # null unless the run gives them
    makes_network: bool = False  # its layers are incomplete without the tables in OUTPUT
    headline: tuple[str, ...] = ()  # the figures that are the answer; by default the first few

    def arguments(self, values: Mapping[str, Any]) -> SimpleNamespace:
        problems, checked = Problems(), {}
        for parameter in self.parameters:
            try:
                checked[parameter.name] = parameter.checked(values.get(parameter.name))
            except InputError as error:
                problems.add(str(error))
        problems.raise_any()
        return SimpleNamespace(**checked)
