"""Typed groups of options, from which the flat parameters of Processing, the command and Python are made."""

from __future__ import annotations

import keyword
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, ClassVar, TypeVar

from ...base.quantities import Quantity
from ..parameters import Parameter, ParameterKind

Ids = list[str]
Pairs = list[tuple[str, str]]
Point = tuple[float, float, "str | None"]  # x, y and perhaps a CRS


def declare(kind: ParameterKind, label: str, help: str, default: Any = None, **details: Any) -> Any:
    """Declare a field of an `OptionGroup`. The `details` are further attributes of its `Parameter`."""
    parameter = Parameter("", kind, label, help, default, **details)
    return field(default=parameter.default_in_si, metadata={"parameter": parameter})


def number(
    label: str, help: str, quantity: Quantity | None = None, default: float | None = None, **details: Any
) -> Any:
    """Declare a number. Its `default` is in the metric unit of the `quantity`, and its value is in SI."""
    return declare(ParameterKind.NUMBER, label, help, default, quantity=quantity, **details)


def choice(label: str, help: str, choices: Iterable[str], default: str | None = None, **details: Any) -> Any:
    return declare(ParameterKind.CHOICE, label, help, default, choices=tuple(choices), **details)


def flag(label: str, help: str, **details: Any) -> Any:
    return declare(ParameterKind.FLAG, label, help, False, **details)


def ids(label: str, help: str, **details: Any) -> Any:
    return declare(ParameterKind.IDS, label, help, **details)


def layer(label: str, help: str, *geometries: str, **details: Any) -> Any:
    """Declare a layer of points, lines or polygons, or a plain table. A study gets it as a `Layer`."""
    return declare(ParameterKind.LAYER, label, help, choices=geometries, **details)


def spell_field(name: str) -> str:
    """Return the Python name of a parameter, which for `break` is `break_`."""
    return f"{name}_" if keyword.iskeyword(name) else name


@dataclass(frozen=True)
class OptionGroup:
    """Options that belong together. Numbers are in SI, and an option that a tool does not offer keeps its default.

    Examples
    --------
    >>> @dataclass(frozen=True)
    ... class FlushOptions(OptionGroup):
    ...     title = "Flushing"
    ...     least_velocity: float = number("Least velocity", "Slower pipes are listed.", Quantity.VELOCITY, 0.3)
    >>> [each.flag for each in FlushOptions.list_parameters()]
    ['--least-velocity']
    """

    title: ClassVar[str] = ""  # heads its flags in the command's help
    setup_section: ClassVar[str] = ""  # its section in a saved set-up, if it has one

    @classmethod
    def list_parameters(cls, *names: str, **changes: Any) -> tuple[Parameter, ...]:
        """Return the named parameters, or else all, with any `changes` that one tool makes to them."""
        declared = _declare_parameters(cls)
        return tuple(replace(declared[name], **changes) for name in names or declared)

    @classmethod
    def get_parameter(cls, name: str, **changes: Any) -> Parameter:
        return cls.list_parameters(name, **changes)[0]


def _declare_parameters(group: type) -> dict[str, Parameter]:
    named = ((each.name.removesuffix("_"), each.metadata["parameter"]) for each in fields(group))
    return {name: replace(parameter, name=name, group=group) for name, parameter in named}


Group = TypeVar("Group", bound=OptionGroup)


@dataclass(frozen=True, eq=False)
class RunOptions:
    """All the options of one run, by group: `options[BreakOptions].failed_valves`.

    Parameters
    ----------
    parameters
        Those of the tool, by name.
    values
        The checked value of each, in SI.
    given
        The names of those that the user or a set-up gave.
    assumed
        Once the run is over: the values that it took for those that were left empty, in SI.
    """

    parameters: Mapping[str, Parameter]
    values: Mapping[str, Any]
    given: set[str]
    assumed: Mapping[str, Any] = field(default_factory=dict)

    def __getitem__(self, group: type[Group]) -> Group:
        own = (name for name, parameter in self.parameters.items() if parameter.group is group)
        return group(**{spell_field(name): self.values[name] for name in own})

    def is_changed(self, name: str) -> bool:
        """Tell whether the tool has this parameter, and it is not at its default."""
        value = self.values.get(name)
        if value is None or not isinstance(value, (str, float, bool, list)):
            return value is not None
        return value not in (self.parameters[name].default_in_si, [])

    def list_changed(self, parameters: Iterable[Parameter]) -> list[str]:
        """Return the Processing names of those that are neither at their default nor 0, for a message."""
        return [each.key for each in parameters if self.is_changed(each.name) and self.values[each.name] != 0]

    def with_parameters(self, parameters: Iterable[Parameter], **values: Any) -> RunOptions:
        """Return the options as a tool that also has these `parameters` would, with checked `values` for some."""
        added = {each.name: each for each in parameters if each.name not in self.parameters}
        defaults = {name: each.default_in_si for name, each in added.items()}
        return replace(self, parameters={**self.parameters, **added}, values={**defaults, **self.values, **values})

    def with_assumed(self, assumed: Mapping[str, Any]) -> RunOptions:
        return replace(self, assumed=dict(assumed))

    def with_values(self, **values: Any) -> RunOptions:
        """Return the options with other checked values for some parameters."""
        return replace(self, values={**self.values, **values})
