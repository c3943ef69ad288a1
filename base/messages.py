"""Messages for the user, which keep their template, so that they can be shown in any language and units."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from string import Formatter
from typing import Any

from .library_errors import translate_error
from .quantities import METRIC, Amount, Quantity, UnitSystem

Translator = Callable[[str], str]
_GAPS_FOR_IDS = ("parameter", "what", "output")


class Message(str):
    """A text in English and metric units, which remembers how it was made.

    Parameters
    ----------
    template
        A literal in the syntax of `str.format`, with named gaps. `scripts/translations` finds it in the source.
    **values
        What fills the gaps. Another `Message` is translated in turn, an `Amount` is shown with its unit, and a
        `Quantity` as the symbol of its unit. Any other text is the user's, and stays as it is. But the id of
        a parameter in the gap `parameter`, `what` or `output` counts as a `Message`, so that `tools.naming` finds it.

    Examples
    --------
    >>> gap = Message("{pipe} ends {gap} short.", pipe="P7", gap=Amount(3.048, Quantity.LENGTH))
    >>> gap
    'P7 ends 3.048 m short.'
    >>> gap.render(units=UnitSystem("us"))
    'P7 ends 10 ft short.'
    """

    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, **values: Any) -> Message:
        message = super().__new__(cls, _Filler(str, METRIC).vformat(template, (), values) if values else template)
        message.template, message.values = template, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), self.values

    def __add__(self, other: str) -> Message:
        return join_messages("", (self, other))

    def __radd__(self, other: str) -> Message:
        return join_messages("", (other, self))

    def render(self, translate: Translator = str, units: UnitSystem = METRIC) -> str:
        """Translate the template, and then fill it in."""
        template = translate(self.template)
        return _Filler(translate, units).vformat(template, (), self.values) if self.values else str.__str__(template)


class _Filler(Formatter):
    def __init__(self, translate: Translator, units: UnitSystem) -> None:
        self._translate, self._units = translate, units

    def get_value(self, key: int | str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        value = super().get_value(key, args, kwargs)
        is_id = key in _GAPS_FOR_IDS and isinstance(value, str) and re.fullmatch("[A-Z_]+", value)
        return Message(str.__str__(value)) if is_id else value

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, BaseException) and len(value.args) == 1 and isinstance(value.args[0], Message):
            value = value.args[0]
        if isinstance(value, BaseException):
            return translate_error(str(value), self._translate)
        if isinstance(value, Amount):
            return value.describe(self._units, format_spec)
        if isinstance(value, Quantity):
            return self._units.unit(value).symbol
        return format(value.render(self._translate, self._units) if isinstance(value, Message) else value, format_spec)


def join_messages(separator: str, parts: Iterable[object]) -> Message:
    """Return one message from several, each of which is still translated by itself."""
    values = {f"part{number}": part for number, part in enumerate(parts)}
    return Message(separator.join(f"{{{name}}}" for name in values), **values)


def render(text: str, translate: Translator = str, units: UnitSystem = METRIC) -> str:
    """Return a text for the reader. A plain one is a template with no gaps."""
    return text.render(translate, units) if isinstance(text, Message) else translate(text)
